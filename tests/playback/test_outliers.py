"""One outlier in a slow record is mended before resampling widens it. Nothing that a power system does is."""

import numpy as np
import pytest

from baynode import load_bay, replay
from baynode.bay.bay_file import parse_bay
from baynode.records.comtrade import read_record
from baynode.records.outliers import mended
from tests.playback.test_other_recorders import CHANNELS, TWO_CTS, ZONE, poles, record
from tests.records.reports import earth_fault
from tests.sheet import State, waves

RATE = 800
LOAD = waves(State(300), rate=RATE)


def slow(folder, values, channels=CHANNELS, rate=RATE):
    return record(folder, values, channels, rates=f"1\n{rate},{len(values)}")


def found_in(source, least=lambda _channel: 0):
    return {
        each.name: rows
        for each in source.analogues
        if (rows := mended(source, each, least(each), source.frequency_hz)[1])
    }


def plus(values, rows, sizes, column=0):
    values = values.copy()
    values[rows, column] += sizes
    return values


@pytest.mark.parametrize("row", [5, 100, 104, 236])
@pytest.mark.parametrize("size_a", [400, -50_000])
def test_an_outlier_is_put_back_on_the_wave(tmp_path, row, size_a):
    source = read_record(slow(tmp_path, plus(LOAD, row, size_a)))
    channel, rows = mended(source, source.analogues[0], 200, 50)
    assert rows == [row]
    assert channel.values == pytest.approx(LOAD[:, 0], abs=4)


@pytest.mark.parametrize(
    "values",
    [
        *(waves(State(100 + 1.25 * shift), earth_fault(100), rate=RATE) for shift in range(0, 8, 2)),
        plus(LOAD, [100, 101], 5000),
        plus(LOAD, slice(100, None, 8), 5000 * (-1) ** np.arange(18)),
        plus(LOAD, slice(100, None, 16), 5000 * 0.7 ** np.arange(9)),
        plus(LOAD, slice(100, 106), 5000 * (-0.5) ** np.arange(6)),
        plus(plus(LOAD, 100, 5000), slice(100, None), -50_000, column=3),
        plus(plus(LOAD, 100, 5000), 100, -5000, column=1),
    ],
    ids=[
        *(f"a fault at {45 * shift} deg" for shift in range(4)),
        *("two samples", "a saturated CT", "inrush", "a ringing", "a restrike", "a flashover between phases"),
    ],
)
def test_what_a_power_system_does_is_left_alone(tmp_path, values):
    assert not found_in(read_record(slow(tmp_path, values)), lambda _channel: 200)


def test_the_pulses_of_a_real_arc_in_a_residual_current_are_left_alone(corpus):
    """The phase currents are too coarse to show them, and the record has no voltages."""
    assert not found_in(read_record(corpus / "comtrade/fmt_2013_binary_cff_sirius.cff"), lambda _channel: 0.2)


def test_a_travelling_wave_is_left_alone(tmp_path):
    values = plus(waves(State(2), rate=1_000_000), 1000, 500)
    assert not found_in(read_record(slow(tmp_path, values, rate=1_000_000)), lambda _channel: 200)


def test_an_outlier_trips_no_zone_and_is_named(tmp_path, caplog):
    path = slow(tmp_path, np.hstack([plus(LOAD, 120, 30_000)[:, :3], -LOAD[:, :3]]), CHANNELS[:3] * 2)
    assert not poles(replay(parse_bay(TWO_CTS + ZONE, "bay.toml"), path, maps={"a": [1, 2, 3], "b": [4, 5, 6]}))
    assert "channel 1 'IA' has a wild sample at 150.0 ms" in caplog.text


def test_the_laboratory_generator_holds_for_its_wild_neutral_sample(corpus, caplog):
    folder = corpus.parent / "cases/generators"
    path = folder / "g3_TM_5_ZN_INF_TYPE_ABCG_POSEXTERN_ACT2400_REA0000.cfg"
    maps = {"term": [1, 2, 3, 4, 5, 6], "star": [7, 8, 9], "neutral": [10]}
    assert not [x for x in replay(load_bay(folder / "g3.toml"), path, maps=maps) if x.ref.startswith("PDIF2.Op")]
    assert "'IN' has a wild sample at 56.2" in caplog.text


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["model", "series", "waves", "feeders"])
def test_no_sample_of_a_restrike_a_saturated_ct_inrush_or_a_travelling_wave_is_mended(corpus, folder):
    """Whatever the ratings, since no error is too small here."""
    paths = sorted((corpus.parent / "cases" / folder).rglob("*.cfg"))
    assert paths
    assert not {path.name: found for path in paths if (found := found_in(read_record(path)))}
