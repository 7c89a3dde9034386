"""Records from real devices, against the `comtrade` package and what their own channels show."""

import comtrade
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from baynode.records.comtrade import read_record
from baynode.records.resample import resample

ENCODINGS = {
    "dfr_110kv_out_of_step.cfg": "cp1251",
    "dfr_220kv_ag_end_x.cfg": "gbk",
    "fmt_1999_ge850_timestamps.cfg": "utf-8",
    "fmt_2013_ascii_ag.cfg": "utf-8",
    "fmt_2013_ascii_cff.cff": "utf-8",
    "fmt_2013_binary32_ag.cfg": "utf-8",
    "fmt_2013_binary_cff_sirius.cff": "utf-8",
    "fmt_2013_float32_cff.cff": "utf-8",
    "fmt_2013_float32_transformer.cfg": "utf-8",
    "fmt_2013_latin1.cfg": "latin-1",
    "ge_c60_bg.cfg": "utf-8",
    "generator_dfr_external_fault.cfg": "utf-8",
    "motor_8mw_start.cfg": "cp866",
    "mv_earth_fault.cfg": "cp866",
    "sel311l_69kv_cg_87l.cfg": "utf-8",
    "sel421_230kv_cg.cfg": "utf-8",
    "transformer_inrush.cfg": "cp1251",
}


def read_with_peer(path, encoding):
    peer = comtrade.Comtrade(ignore_warnings=True, use_double_precision=True, use_numpy_arrays=True)
    if path.suffix == ".cff":
        return peer.load(str(path), encoding=encoding)
    cfg, dat = path.read_text(encoding), path.with_suffix(".dat").read_bytes()
    peer.read(cfg, [line for line in dat.decode().splitlines() if line] if "\nASCII" in cfg else dat)
    return peer


@pytest.mark.parametrize("name", ENCODINGS)
def test_agrees_with_the_comtrade_package(corpus, name):
    record = read_record(corpus / "comtrade" / name)
    peer = read_with_peer(corpus / "comtrade" / name, ENCODINGS[name])
    count = peer.total_samples

    assert (record.station, record.device) == (peer.station_name, peer.rec_dev_id)
    assert [analogue.name for analogue in record.analogues] == peer.analog_channel_ids
    assert [digital.name for digital in record.digitals] == peer.status_channel_ids
    assert_array_equal([digital.values[:count] for digital in record.digitals], peer.status)
    if len(record.rates) == 1:
        assert_allclose(record.times_s[:count], peer.time - peer.time[0], atol=1e-9)
    for ours, spec, values in zip(record.analogues, peer.cfg.analog_channels, peer.analog, strict=True):
        if name.startswith("sel311l") and ours.name in ("IAY", "IBY", "ICY"):
            values = np.nan  # 999999 throughout, which the package takes for a value
        ratio = spec.primary / spec.secondary if spec.pors.upper() == "S" else 1
        assert_allclose(ours.values[:count], values * ratio * (1000 if spec.uu == "kV" else 1), rtol=1e-6, atol=1e-9)


def test_times_hold_across_changes_of_rate(corpus):
    record = read_record(corpus / "comtrade/dfr_220kv_ag_end_x.cfg")
    first_rises_ms = {d.name[-3:]: 1000 * record.times_s[d.values.argmax()] for d in record.digitals if d.values.any()}
    assert first_rises_ms["重合闸"] == pytest.approx(1273, abs=0.5)  # reclose
    assert record.times_s[1280] == pytest.approx(0.400)


def test_slow_segments_of_a_recorder_leave_no_trace(corpus):
    record = read_record(corpus / "comtrade/dfr_220kv_ag_end_x.cfg")
    volts = resample(record, record.channel("2"), 4000)
    assert_array_equal(np.flatnonzero(np.diff(np.isnan(volts))) / 4, [399.5, 1119.75, 1579.5])
    for end in (1599, 6319):
        # The bus voltage is steady, so the cycle up to the slow segment repeats the one before it.
        assert_allclose(volts[end - 80 : end], volts[end - 160 : end - 80], atol=0.01 * 188e3)


def test_a_230_kv_line_reads_in_primary_volts(corpus):
    record = read_record(corpus / "comtrade/sel421_230kv_cg.dat")
    before_the_fault = resample(record, record.channel("7"), 4800)[:320]
    assert np.sqrt(3 * np.mean(before_the_fault**2)) == pytest.approx(230e3, rel=0.05)
