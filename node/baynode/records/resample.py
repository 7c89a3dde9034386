"""Puts a record's channel on the uniform grid of a merging unit.

Each value comes from a cubic through the next sample and the three before it. A centred or sinc kernel would look
further ahead and show a fault before it happened; this one shows nothing until the last healthy sample has passed.
It is linear, so currents that summed to zero still do, and its error is under 0.1 % at 16 samples a cycle.
"""

import math

import numpy as np
from numpy.typing import NDArray

from baynode.common.errors import InputError
from baynode.records.record import Analogue, Record

MOST_SAMPLES = 20_000_000  # a channel: 83 minutes at 4000 a second
MOST_BLANK_S = 300
"""Without a waveform. It is sent as invalid samples, so one wild time stamp would cost gigabytes."""

_BLANK_STEP_S = 0.01
FEWEST_SAMPLES_A_CYCLE = 7.5  # 8, less room for a recorder that tracks a low frequency
_ASSUMED_FREQUENCY_HZ = 50.0
_STENCIL = 4
_CLOSEST_SPACING = 0.75  # of the interval being filled; under 1 to allow for jitter in time stamps
_REACH_PERIODS = 0.1  # how far a stretch extends past its end samples: enough for a small skew, at no loss of accuracy
_FILTERED_RATIO = 1.7  # in a slower record nothing can fold down onto the low harmonics
_LEAST_OVERSAMPLING = 16  # with less, the images that interpolation leaves would themselves fold down
_MOST_OVERSAMPLING = 4096
_BLOCK_POINTS = 2**16


def _check_length(record: Record, samples_per_second: int) -> None:
    duration_s, steps_s = float(record.times_s[-1]), np.diff(record.times_s)
    if duration_s * samples_per_second >= MOST_SAMPLES:
        raise InputError(
            record.path,
            "",
            f"lasts {duration_s:.6g} s, and the limit at {samples_per_second} samples a second is "
            f"{MOST_SAMPLES / samples_per_second:.0f} s; export a shorter record",
        )
    if (blank_s := steps_s[steps_s > _BLANK_STEP_S].sum()) > MOST_BLANK_S:
        cause = (
            f"comes {steps_s.max():.6g} s after the row before. In all, {blank_s:.6g} s of the record hold no "
            f"waveform, and the limit is {MOST_BLANK_S} s; check its rates and time stamps"
        )
        raise InputError(record.path, f"row {steps_s.argmax() + 2}", cause)


def resample(record: Record, channel: Analogue, samples_per_second: int) -> NDArray[np.float64]:
    """The channel at `k / samples_per_second` from the record's first sample; NaN where it holds no waveform."""
    _check_length(record, samples_per_second)
    values = np.full(math.floor(record.times_s[-1] * samples_per_second + 1e-6) + 1, np.nan)
    waveform = _Waveform(record, channel)
    if len(waveform.times_s):
        for first in range(0, len(values), _BLOCK_POINTS):
            block = values[first : first + _BLOCK_POINTS]
            grid_s = np.arange(first, first + len(block)) / samples_per_second - channel.skew_s
            if waveform.reaches(grid_s[0], grid_s[-1]):
                block[:] = _band_limited(waveform, grid_s, 1 / samples_per_second)
    return values


class _Waveform:
    """The samples that lie in unbroken stretches long enough to interpolate."""

    def __init__(self, record: Record, channel: Analogue) -> None:
        joined = np.concatenate(([False], _joins(record, channel), [False]))
        edges = np.flatnonzero(joined[1:] != joined[:-1])
        lengths = edges[1::2] - edges[0::2] + 1
        kept = joined[1:] | joined[:-1]
        kept[kept] = np.repeat(lengths >= _STENCIL, lengths)
        lengths = lengths[lengths >= _STENCIL]

        self.times_s = record.times_s[kept]
        self._values = channel.values[kept]
        self._lasts = np.cumsum(lengths) - 1
        self._firsts = self._lasts - lengths + 1
        begins_s, ends_s = self.times_s[self._firsts], self.times_s[self._lasts]
        self._begins_s = begins_s - _REACH_PERIODS * (self.times_s[self._firsts + 1] - begins_s)
        self._ends_s = ends_s + _REACH_PERIODS * (ends_s - self.times_s[self._lasts - 1])

    def reaches(self, first_s: float, last_s: float) -> bool:
        return bool(((self._begins_s <= last_s) & (first_s <= self._ends_s)).any())

    def at(self, times_s: NDArray[np.float64]) -> NDArray[np.float64]:
        stencil, inside = self._stencils(times_s)
        nodes_s = [self.times_s[node] for node in stencil]
        times_s = np.where(inside, times_s, np.nan)
        total = np.zeros(times_s.shape)
        for k, node_s in enumerate(nodes_s):
            term = self._values[stencil[k]]
            for other_s in nodes_s[:k] + nodes_s[k + 1 :]:
                term *= (times_s - other_s) / (node_s - other_s)
            total += term
        return total

    def period_s(self, times_s: NDArray[np.float64]) -> NDArray[np.float64]:
        """The sampling period around each time; infinite outside the stretches."""
        (*_, previous, last), inside = self._stencils(times_s)
        return np.where(inside, self.times_s[last] - self.times_s[previous], np.inf)

    def _stencils(self, times_s: NDArray[np.float64]) -> tuple[list[NDArray[np.intp]], NDArray[np.bool_]]:
        """The four samples for each time, oldest first, and whether the time lies in a stretch."""
        stretch = np.maximum(np.searchsorted(self._begins_s, times_s, "right") - 1, 0)
        inside = (self._begins_s[stretch] <= times_s) & (times_s <= self._ends_s[stretch])
        first = self._firsts[stretch]
        last = np.clip(np.searchsorted(self.times_s, times_s), first + _STENCIL - 1, self._lasts[stretch])
        # After a drop in rate, step over the crowded samples: a cubic through them would magnify their noise.
        spacing_s = _CLOSEST_SPACING * (self.times_s[last] - self.times_s[last - 1])
        second = np.maximum(np.searchsorted(self.times_s, self.times_s[last - 1] - spacing_s) - 1, first + 1)
        oldest = np.maximum(np.searchsorted(self.times_s, self.times_s[second] - spacing_s) - 1, first)
        return [oldest, second, last - 1, last], inside


def _joins(record: Record, channel: Analogue) -> NDArray[np.bool_]:
    """For each sample but the last, whether a waveform runs from it to the next."""
    longest_step_s = 1 / (FEWEST_SAMPLES_A_CYCLE * (record.frequency_hz or _ASSUMED_FREQUENCY_HZ))
    steps_s = np.diff(record.times_s)
    close = steps_s <= longest_step_s
    good = np.isfinite(channel.values)
    # A slow segment holds RMS or peak values, and its end sample may lie only one fast period from the waveform.
    first = 0
    for rate, last_sample in record.rates:
        if not rate:
            good[:-1] &= close
            good[1:] &= close
        elif 1 / rate > longest_step_s:
            good[first:last_sample] = False
        else:
            close[first : last_sample - 1] &= steps_s[first : last_sample - 1] < 1.5 / rate  # else rows are absent
        first = last_sample
    return close & good[:-1] & good[1:]


def _band_limited(waveform: _Waveform, grid_s: NDArray[np.float64], step_s: float) -> NDArray[np.float64]:
    values = waveform.at(grid_s)
    ratios = step_s / waveform.period_s(grid_s)
    oversampling = np.clip(2 * ratios, _LEAST_OVERSAMPLING, _MOST_OVERSAMPLING)
    factors = np.where(ratios > _FILTERED_RATIO, 2 ** np.ceil(np.log2(oversampling) - 1e-6), 1)
    for factor in np.unique(factors[factors > 1]):
        offsets, weights = _low_pass(int(factor))
        points = np.flatnonzero(factors == factor)
        for batch in np.array_split(points, math.ceil(len(points) * len(offsets) / _BLOCK_POINTS)):
            filtered = waveform.at(grid_s[batch, np.newaxis] + offsets * step_s) @ weights
            # Within two steps of a stretch's end the filter has too little to work on.
            values[batch] = np.where(np.isnan(filtered), values[batch], filtered)
    return values


def _low_pass(factor: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Offsets in grid steps, and their weights.

    The centred cubic kernel, widened to the grid: only two steps long each way, flat at the fundamental, and with
    fourfold zeros at the multiples of the grid rate, around which lies all that would fold onto the low harmonics.
    """
    offsets = np.arange(1 - 2 * factor, 2 * factor, dtype=np.float64) / factor
    x = np.abs(offsets)
    weights = (1 - x) * (2 - x) * np.where(x < 1, (1 + x) / 2, (3 - x) / 6)
    return offsets, weights / factor
