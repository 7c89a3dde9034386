from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from baynode.common.errors import InputError
from baynode.records.record import Analogue, Record
from baynode.records.resample import resample

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def wave(times_s, frequency_hz=50):
    return np.cos(2 * np.pi * frequency_hz * times_s + 0.7)


def resampled(times_s, values, rates, *, grid=4000, skew_s=0.0):
    channel = Analogue(1, "IA", "A", "A", "current", values, skew_s)
    record = Record(Path("r.cfg"), "", "", 1999, "ASCII", 50.0, None, None, rates, times_s, (channel,), (), ())
    result = resample(record, channel, grid)
    return np.arange(len(result)) / grid, result


def sampled(signal, rate, *, duration_s=0.2, skew_s=0.0, grid=4000):
    times_s = np.arange(round(rate * duration_s) + 1) / rate
    return resampled(times_s, signal(times_s + skew_s), ((rate, len(times_s)),), grid=grid, skew_s=skew_s)


@pytest.mark.parametrize("grid", [800, 4000, 14400])
@pytest.mark.parametrize("rate", [800, 1000, 1200, 3200, 5760, 10_000, 100_000])
def test_the_fundamental_is_within_a_tenth_of_a_percent_at_every_instant(rate, grid):
    grid_s, values = sampled(wave, rate, grid=grid)
    assert grid_s[-1] == pytest.approx(0.2)
    assert_allclose(values, wave(grid_s), atol=1e-3)


def test_a_record_already_on_the_grid_is_unchanged():
    noise = np.random.default_rng(1).normal(size=801)
    assert_allclose(sampled(lambda _: noise, 4000)[1], noise, atol=1e-9)


@pytest.mark.parametrize(("skew_s", "unknown"), [(20e-6, []), (400e-6, [0, 1]), (-400e-6, [799, 800])])
def test_skew_is_removed(skew_s, unknown):
    grid_s, values = sampled(wave, 1200, skew_s=skew_s)
    expected = wave(grid_s)
    expected[unknown] = np.nan
    assert_allclose(values, expected, atol=1e-3)


@pytest.mark.parametrize(("rate", "quiet_until_s"), [(800, 0.1), (2000, 0.1), (50_000, 0.0995)])
def test_a_fault_does_not_show_early(rate, quiet_until_s):
    grid_s, values = sampled(lambda times_s: 1.0 * (times_s > 0.1), rate)
    assert_allclose(values[grid_s <= quiet_until_s], 0, atol=1e-9)
    assert_allclose(values[grid_s > 0.104], 1)


@pytest.mark.parametrize("rate", [8000, 9600, 10_000, 12_800, 20_000, 25_600, 30_000, 200_000])
def test_a_tone_near_the_grid_rate_does_not_fold_onto_the_fundamental(rate):
    grid_s, values = sampled(lambda times_s: wave(times_s) + wave(times_s, 3950), rate)
    cycle = slice(80, 160)
    harmonics = np.abs(np.fft.rfft(values[cycle] - wave(grid_s[cycle]))) / 40
    assert harmonics[:8].max() < 0.005


def test_a_drop_in_rate_magnifies_no_noise():
    times_s = np.concatenate((np.arange(2000) / 20_000, 0.1 + np.arange(100) / 1000))
    noise = 0.01 * (-1) ** np.arange(len(times_s))
    grid_s, values = resampled(times_s, wave(times_s) + noise, ((20_000, 2001), (1000, 2100)))
    assert_allclose(values, wave(grid_s), atol=0.02)


def test_uneven_time_stamps_are_followed():
    times_s = np.concatenate(([0], np.cumsum(np.random.default_rng(1).uniform(0.0005, 0.0007, 300))))
    grid_s, values = resampled(times_s, wave(times_s), ((0, 301),))
    assert_allclose(values, wave(grid_s), atol=1e-3)


@pytest.mark.parametrize("how", ["marked missing", "row absent"])
def test_a_missing_sample_is_not_bridged(how):
    times_s = np.arange(200) / 1000
    if how == "row absent":
        times_s = np.delete(times_s, 100)
    grid_s, values = resampled(times_s, np.where(times_s == 0.1, np.nan, wave(times_s)), ((1000, len(times_s)),))
    assert_allclose(values, np.where(abs(grid_s - 0.1) < 0.0009, np.nan, wave(grid_s)), atol=1e-3)


@pytest.mark.parametrize("rates", [((1000, 100), (50, 105), (1000, 205)), ((0, 205),)], ids=["rates", "stamps"])
def test_a_slow_segment_is_blank_and_does_not_bleed(rates):
    times_s = np.concatenate((np.arange(100), 100 + 20 * np.arange(5), 181 + np.arange(100))) / 1000
    recorded = wave(times_s)
    recorded[100:105] = 1e6
    grid_s, values = resampled(times_s, recorded, rates)
    assert_allclose(values, np.where((grid_s > 0.099) & (grid_s < 0.181), np.nan, wave(grid_s)), atol=1e-3)


@pytest.mark.parametrize(("rate", "duration_s"), [(300, 0.2), (1000, 0), (1000, 0.002)])
def test_too_few_samples_hold_no_waveform(rate, duration_s):
    assert_array_equal(sampled(wave, rate, duration_s=duration_s)[1], np.nan)


def test_a_day_long_trend_is_refused():
    with pytest.raises(InputError, match="limit at 4000 samples a second is 5000 s"):
        sampled(wave, 1 / 3600, duration_s=86_400)
