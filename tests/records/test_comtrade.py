from datetime import datetime

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from baynode.common.errors import InputError
from baynode.records.comtrade import is_record, read_record
from tests.records.samples import CURRENT, CURRENT_A, DATA_TYPES, ROWS, VOLTAGE_V, cfg_text, dat_bytes, stamped, write

every_data_type = pytest.mark.parametrize("data_type", DATA_TYPES)


def assert_is_the_sample(record, count=6):
    assert_allclose(record.times_s, np.arange(count) / 1000)
    assert record.channel("IA").values.tolist() == CURRENT_A[:count]
    assert record.channel("VA").values.tolist() == VOLTAGE_V[:count]
    assert record.digitals[1].values.tolist() == [False, False, False, True, True, True][:count]
    assert record.rates == ((1000, count),)


def refusal(path):
    with pytest.raises(InputError) as caught:
        read_record(path)
    return str(caught.value)


@every_data_type
def test_every_data_type_gives_the_same_record(tmp_path, data_type):
    record = read_record(write(tmp_path, data_type=data_type))
    assert_is_the_sample(record)
    assert (record.station, record.device, record.revision, record.frequency_hz) == ("North", "Recorder", 1999, 50)
    assert not record.warnings


@every_data_type
@pytest.mark.parametrize("size", ["", ": {}"])
def test_a_combined_file_reads_like_the_pair(tmp_path, data_type, size):
    rows = dat_bytes(data_type=data_type)
    head = f"--- file type: CFG ---\n{cfg_text(data_type=data_type)}--- file type: HDR ---\nnotes\n"
    head += f"--- file type: DAT {data_type}{size.format(len(rows))} ---\r\n"
    (tmp_path / "fault.cff").write_bytes(head.encode() + rows + (b"\r\n" if size else b""))
    record = read_record(tmp_path / "fault.cff")
    assert_is_the_sample(record)
    assert not record.warnings


def test_either_file_opens_the_pair_whatever_the_case(tmp_path):
    cfg = write(tmp_path).rename(tmp_path / "FAULT.Cfg")
    for path in (cfg, tmp_path / "fault.dat"):
        assert is_record(path)
        assert_is_the_sample(read_record(path))
    assert not is_record(tmp_path / "fault.pcap")


@every_data_type
@pytest.mark.parametrize("count", [1, 128])
def test_padding_is_read_as_the_clean_file(tmp_path, data_type, count):
    cfg = write(tmp_path, data_type=data_type, dat=dat_bytes(data_type=data_type) + b"\x1a" * count)
    cfg.write_bytes(cfg.read_bytes() + b"\x1a" * count)
    record = read_record(cfg)
    assert_is_the_sample(record)
    assert not record.warnings


def test_a_last_value_that_looks_like_padding_is_kept(tmp_path):
    rows = [(1, 0, (0x1A1A,), ())]
    record = read_record(write(tmp_path, rows, analogues=[CURRENT], digital_count=0, data_type="BINARY"))
    assert record.channel("IA").values.tolist() == [0.5 * 0x1A1A + 1]


def test_blank_lines_are_read_as_the_clean_file(tmp_path):
    record = read_record(write(tmp_path, dat=dat_bytes().replace(b"\r\n", b"\r\r\n \n")))
    assert_is_the_sample(record)
    assert not record.warnings


def test_a_status_only_record_is_read(tmp_path):
    rows = [(n + 1, 0, (), [int(k == n) for k in range(17)]) for n in range(17)]
    record = read_record(write(tmp_path, rows, analogues=(), digital_count=17, data_type="BINARY", rates="1\n1000,17"))
    assert_array_equal([digital.values for digital in record.digitals], np.eye(17))
    with pytest.raises(InputError, match="no analogue channels"):
        record.channel("1")


@every_data_type
def test_an_extra_row_is_read_with_a_warning(tmp_path, data_type):
    record = read_record(write(tmp_path, data_type=data_type, rates="1\n1000,5"))
    assert_is_the_sample(record)
    assert "declares 5 samples but the data holds 6" in record.warnings[0]


@every_data_type
def test_two_stray_bytes_are_ignored_with_a_warning(tmp_path, data_type):
    record = read_record(write(tmp_path, data_type=data_type, dat=dat_bytes(data_type=data_type) + b"7\xff"))
    assert_is_the_sample(record)
    assert "whole row" in record.warnings[0]


@every_data_type
@pytest.mark.parametrize("padding", [b"", b"\x1a" * 64], ids=["bare", "padded"])
def test_a_cut_row_is_ignored_with_a_warning(tmp_path, data_type, padding):
    record = read_record(write(tmp_path, data_type=data_type, dat=dat_bytes(data_type=data_type)[:-3] + padding))
    assert_is_the_sample(record, count=5)
    assert "whole row" in record.warnings[0]


def test_a_number_cut_short_is_not_taken_for_a_smaller_one(tmp_path):
    record = read_record(write(tmp_path, analogues=[CURRENT], digital_count=0, dat=b"1,0,1000\n2,1000,10"))
    assert record.channel("IA").values.tolist() == [501]


def test_a_lost_row_moves_no_later_sample(tmp_path):
    record = read_record(write(tmp_path, ROWS[:2] + ROWS[3:]))
    assert_allclose(record.times_s, [0, 0.001, 0.003, 0.004, 0.005])
    assert "absent" in record.warnings[1]


@pytest.mark.parametrize(
    ("revision", "data_type", "limits", "raw", "missing"),
    [
        ("", "ASCII", "0,999900", 999999, True),
        ("", "ASCII", "0,999900", 99999, False),
        ("", "BINARY", "0,4095", -1, True),
        ("", "BINARY", "-2048,2047", -1, False),
        ("1999", "ASCII", "-32767,32767", 99999, True),
        ("1999", "ASCII", "-999999,999999", 99999, False),
        ("1999", "BINARY", "-32768,32767", -32768, True),
        ("2013", "ASCII", "-32767,32767", "", True),
        ("2013", "BINARY32", "-99998,99998", -(2**31), True),
        ("2013", "BINARY32", "-99998,99998", -32768, False),
        ("2013", "FLOAT32", "-1,1", -3.4028234e38, True),
        ("2013", "FLOAT32", "-1,1", float("inf"), True),
    ],
)
def test_missing_value_markers(tmp_path, revision, data_type, limits, raw, missing):
    channel = f"1,IA,,,A,1,0,0,{limits}"
    rows = [(1, 0, (raw,), (0, 0))]
    record = read_record(write(tmp_path, rows, identity=f"N,R,{revision}", analogues=[channel], data_type=data_type))
    assert_array_equal(record.channel("IA").values, [np.nan if missing else raw])


@pytest.mark.parametrize(
    ("unit", "quantity", "factor"),
    [
        (" A", "current", 1),
        ("Amps", "current", 1),
        ("kA", "current", 1e3),
        ("mA", "current", 1e-3),
        ("кА", "current", 1e3),
        ("В", "voltage", 1),
        ("KV", "voltage", 1e3),
        ("кВ", "voltage", 1e3),
        ("mV", "voltage", 1e-3),
        ("kVA", None, 1),
        ("kvar", None, 1),
        ("", None, 1),
    ],
)
def test_values_are_primary_amperes_and_volts(tmp_path, unit, quantity, factor):
    channel = f"1,X,,,{unit},0.5,1,25,-32767,32767,1600,5,s"
    analogue = read_record(write(tmp_path, [(1, 0, (8,), (0, 0))], analogues=[channel])).channel("X")
    assert (analogue.quantity, analogue.unit) == (quantity, unit.strip())
    assert analogue.values[0] == pytest.approx((0.5 * 8 + 1) * 1600 / 5 * factor)
    assert analogue.skew_s == pytest.approx(25e-6)


@pytest.mark.parametrize(
    ("revision", "written", "meant", "warned"),
    [
        ("1999", "03/04/2021,10:20:30.25", datetime(2021, 4, 3, 10, 20, 30, 250000), False),
        ("2001", "03/04/20,10:20:30", datetime(2020, 4, 3, 10, 20, 30), False),
        ("", "03/04/95,10:20:30.000001", datetime(1995, 3, 4, 10, 20, 30, 1), False),
        ("2013", "03/04/2021,10:20:30.123456789", datetime(2021, 4, 3, 10, 20, 30, 123456), False),
        ("1999", "04/23/2021,10:20:30", datetime(2021, 4, 23, 10, 20, 30), True),
        ("1999", "00/00/0000,00:00:00.000000", None, True),
        ("2013", ",", None, False),
    ],
)
def test_dates(tmp_path, revision, written, meant, warned):
    record = read_record(write(tmp_path, identity=f"N,R,{revision}", start=written))
    assert (record.start, record.trigger, bool(record.warnings)) == (meant, meant, warned)


@pytest.mark.parametrize(("fraction", "multiplier", "unit_s"), [("000000", "2.5", 2.5e-6), ("000000000", "1", 1e-9)])
def test_a_record_without_a_rate_is_timed_by_its_stamps(tmp_path, fraction, multiplier, unit_s):
    rows = stamped([100, 200, 350, 400, 900, 901])
    cfg = write(tmp_path, rows, rates="0\n0,6", start=f"03/04/2021,10:20:30.{fraction}", multiplier=multiplier)
    assert_allclose(read_record(cfg).times_s, np.array([0, 100, 250, 300, 800, 801]) * unit_s)


def test_binary_stamps_may_wrap(tmp_path):
    rows = stamped([(2**32 - 2500 + 1000 * n) % 2**32 for n in range(6)])
    assert_allclose(read_record(write(tmp_path, rows, rates="0\n0,6", data_type="BINARY")).times_s, np.arange(6) / 1000)


@pytest.mark.parametrize(
    ("rates", "stamps_ms", "times_ms"),
    [
        pytest.param("1000,3\n100,6", [0, 1, 2, 12, 22, 32], [0, 1, 2, 12, 22, 32], id="new rate spans the change"),
        pytest.param("1000,3\n100,6", [0, 1, 2, 3, 13, 23], [0, 1, 2, 3, 13, 23], id="old rate spans the change"),
        pytest.param("1000,3\n100,6", [0] * 6, [0, 1, 2, 12, 22, 32], id="no stamps"),
        pytest.param("1000,4\n100,2", [0] * 6, [0, 1, 2, 3, 13, 23], id="counts in place of last samples"),
    ],
)
def test_a_change_of_rate(tmp_path, rates, stamps_ms, times_ms):
    record = read_record(write(tmp_path, stamped([1000 * t for t in stamps_ms]), rates=f"2\n{rates}"))
    assert_allclose(record.times_s * 1000, times_ms)


def test_a_blank_frequency_is_unknown(tmp_path):
    record = read_record(write(tmp_path, frequency=""))
    assert_is_the_sample(record)
    assert record.frequency_hz == 0


def test_channels_are_found_by_number_or_name(tmp_path):
    names = ["Ia", "IA", "Bus  Va", "Spare", "Spare"]
    channels = [f"9,{name} ,,,A,1,0,0,0,9" for name in names]
    record = read_record(write(tmp_path, [(1, 0, (0,) * 5, (0, 0))], analogues=channels))
    assert [record.channel(key).number for key in ("Ia", " IA", "bus va", "5")] == [1, 2, 3, 5]
    for key, message in [("ia", "1, 2"), ("Spare", "4, 5"), ("Bus Vb", "did you mean"), ("0", "1 to 5"), ("", "name")]:
        with pytest.raises(InputError, match=message):
            record.channel(key)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rates": "1\nnan,6"}, "fault.cfg: line 9: the sample rate must be a number"),
        ({"rates": "1\n-50,6"}, "fault.cfg: line 9: -50 samples a second"),
        ({"rates": "99999999\n1000,6"}, "fault.cfg: line 8: the number of sample rates"),
        ({"digital_count": 20_001}, "fault.cfg: line 2: a channel count must be a whole number from 0 to 20000"),
        ({"analogues": ["1,IA,A,,A,0,5,1,0,-9,9,1,1,P"]}, "fault.cfg: line 3: analogue channel 1 has 14 fields"),
        ({"data_type": "BINRY", "dat": b""}, "line 12: unknown data type 'BINRY'; did you mean BINARY?"),
        ({"dat": b""}, "fault.dat: line 1: the data holds no rows"),
        ({"dat": b"1,0,1,1,0,0\n\n2,0,x,1,0,0\n3,0,1,1,0,0\n"}, "fault.dat: line 3: field 3 is not a number"),
        ({"dat": b"1,0,1,1,0\n2,0,1,1,0\n"}, "fault.dat: line 1: expected 6 comma-separated fields"),
        ({"dat": b"1,0,1,1,0,7\n2,0,1,1,0,0\n"}, "fault.dat: line 1: digital channel 2 must be 0 or 1"),
        ({"dat": b"1,0,1,1,,0\n2,0,1,1,0,0\n"}, "fault.dat: line 1: digital channel 1 must be 0 or 1"),
        ({"data_type": "BINARY", "dat": dat_bytes(data_type="BINARY32")}, "fault.dat: row 2: sample number"),
        ({"rates": "0\n0,6", "rows": stamped([0, 1, 2, 2, 3, 4])}, "fault.dat: row 4: time stamp 2 is not later"),
        ({"rates": "0\n0,6", "rows": stamped([0, "", 2, 3, 4, 5])}, "fault.dat: row 2: no usable time stamp"),
    ],
)
def test_a_fault_in_the_file_is_named_with_its_place(tmp_path, change, message):
    assert message in refusal(write(tmp_path, **change))


def test_an_absurd_sample_count_reserves_no_memory(tmp_path):
    assert_is_the_sample(read_record(write(tmp_path, rates="1\n1000,9999999999")))


def test_files_that_cannot_be_used(tmp_path):
    assert "No such file" in refusal(tmp_path / "absent.cfg")
    (tmp_path / "folder.cff").mkdir()
    assert "is a directory" in refusal(tmp_path / "folder.cff")
    cfg = write(tmp_path)
    with cfg.with_suffix(".dat").open("wb") as sparse:
        sparse.truncate(2**30)
    assert "limit of 512 MiB" in refusal(cfg)
    cfg.with_suffix(".dat").unlink()
    assert "needs fault.dat" in refusal(cfg)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=200, deadline=None)
@given(
    data_type=st.sampled_from(DATA_TYPES),
    rates=st.sampled_from(["2\n1000,3\n500,6", "0\n0,6"]),
    at=st.integers(0, 400),
    removed=st.sampled_from([0, 1, 4, 1000]),
    added=st.binary(max_size=4) | st.sampled_from([b",", b"\n", b"-", b"nan", b"e308", b"9" * 5000]),
)
def test_damage_gives_a_record_or_an_input_error(tmp_path_factory, data_type, rates, at, removed, added):
    head = f"--- file type: CFG ---\n{cfg_text(data_type=data_type, rates=rates)}--- file type: DAT ---\n"
    data = head.encode() + dat_bytes(data_type=data_type)
    path = tmp_path_factory.getbasetemp() / "damaged.cff"
    path.write_bytes(data[:at] + added + data[at + removed :])
    try:
        record = read_record(path)
    except InputError:
        return
    assert (np.diff(record.times_s) > 0).all()
