"""Noise, offsets, outliers and the neutral's CT."""

import numpy as np
import pytest

from tests.testset.plants import FEEDER, plant

NEUTRAL = 'unit.MU01.neutral_of = "grid"'


def currents(keys, stops_s=(0.1,)):
    """Of a line without load, so that they are the errors alone."""
    running = plant(FEEDER, NEUTRAL, f"unit.MU01 = {{ {keys} }}")
    return np.vstack([running.advance(each)["MU01"] for each in stops_s])[:, [0, 1, 2, 6]]


def test_an_outlier_is_one_sample_of_one_channel():
    expected = np.zeros((400, 4))
    expected[200, 3] = -26
    assert currents('outliers = [{ at_ms = 50.1, channel = "in", size = -26 }]') == pytest.approx(expected, abs=0.01)


def test_a_slow_recorders_outlier_is_widened_by_the_cubic_through_its_samples():
    rows = currents('outliers = [{ at_ms = 50, channel = "ib", size = 100 }], recorder_samples_per_second = 800')
    recorded = 100.0 * (np.arange(80) == 40)
    for row in range(180, 230):
        nodes = np.arange(-2, 2) + row // 5
        cubic = np.polynomial.Polynomial.fit(nodes, recorded[nodes], 3)
        assert rows[row, 1] == pytest.approx(cubic(row / 5), abs=0.01)
    assert np.count_nonzero(rows[:, 1] > 50) >= 5


def test_noise_and_offsets_have_their_sizes():
    rows = currents("noise_a = 2, neutral_noise_a = 9, offsets_a = [1, 0, -3], neutral_offset_a = 5", [2])
    assert rows.std(axis=0) == pytest.approx([2, 2, 2, 9], rel=0.03)
    assert rows.mean(axis=0) == pytest.approx([1, 0, -3, 5], abs=0.3)


def test_a_slow_recorders_noise_lies_in_its_band_however_the_samples_are_asked_for():
    keys = "noise_a = 2, recorder_samples_per_second = 960"
    rows = currents(keys, [2])
    assert currents(keys, [0.0002, 0.0002, 0.0005, 0.0007, 0.31, 2]) == pytest.approx(rows)
    power = abs(np.fft.rfft(rows[:, 0])) ** 2
    assert rows.std() == pytest.approx(2, rel=0.1)
    assert power[: 2 * 600].sum() > 0.9 * power.sum()


def test_a_neutral_ct_saturates_as_a_phase_ct_with_the_same_current():
    core = "ratio = 500, knee_v = 40, burden_ohm = 4, remanence_pu"
    cts = f"unit.MU01 = {{ ct = {{ {core} = [0.5, 0, 0] }}, neutral_ct = {{ {core} = 0.5 }} }}"
    fault = 'fault.F1 = { kind = "AG", at = "R", start_ms = 20 }'
    rows, perfect = (plant(FEEDER, NEUTRAL, fault, each).advance(0.1)["MU01"] for each in (cts, ""))
    assert perfect[:, 6] == pytest.approx(perfect[:, 0], abs=0.01)
    assert rows[:, 6] == pytest.approx(rows[:, 0], abs=0.1)
    assert abs(rows - perfect)[:, 6].max() > 0.5 * abs(perfect[:, 6]).max()
