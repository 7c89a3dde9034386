"""Mends single outliers at a record's own rate, since resampling would widen them past a stream's screen.

The method is ours. A sample's error is its distance from the cubic through its four neighbours:

    e[n] = x[n] - (4·(x[n-1] + x[n+1]) - (x[n-2] + x[n+2])) / 6

One outlier of size d adds d·(1/6, -2/3, 1, -2/3, 1/6) to the errors around it, and putting it on the cubic takes
all of that away. So it is mended only if

- that leaves the channel smooth for a cycle each way. An edge or a ringing leaves errors beside it, and the spikes of
  a saturated CT, of inrush or of a rectifier come again within a cycle;
- the channel carries on as before, which it does not after the pulse with which an arc strikes or goes out; and
- no other channel is disturbed at that instant. What happens in a power system, such as a restrike, shows in several.
"""

import dataclasses

import numpy as np
from numpy.typing import NDArray

from baynode.records.record import Analogue, Record
from baynode.records.resample import FEWEST_SAMPLES_A_CYCLE

Floats = NDArray[np.float64]

_SIGNATURE = np.array([1, -4, 6, -4, 1]) / 6
_OVER_ROUGHNESS = 6
"""Times the largest error left. A step reaches 1.8, and the sharpest real pulse in the public records 5.3."""
_REACH_CYCLES = 1.1
_EDGE_OF_WAVE, _EDGE_OF_ERROR = 0.5, 0.05
"""Together, the change of the fundamental that marks an edge. A machine's fault current decays by less in a cycle."""
_WITNESS_OVER_ROUGHNESS = 3
"""Another channel is disturbed if its error is this many times its largest of the cycle before."""
_WITNESS_OF_PEAK = 0.01
"""And this much of the largest value of its quantity, which the last bit of an idle channel is not."""
_SHORTEST_STEP_S = 40e-6
"""In a faster record one sample can be a travelling wave, and the resampler's filter shrinks an outlier."""
_UNEVEN = 0.1
"""Of a step: room for rounded time stamps, but not for a change of rate or an absent row."""


def _errors(values: Floats) -> Floats:
    """NaN for the two at each end."""
    errors = np.full(len(values), np.nan)
    if len(values) >= len(_SIGNATURE):
        errors[2:-2] = np.convolve(values, _SIGNATURE, "valid")
    return errors


def _largest(values: Floats) -> float:
    return float(np.nanmax(np.abs(values), initial=0))


def _is_edge(record: Record, channel: Analogue, row: int, error: float, nominal_hz: float) -> bool:
    """By the fundamental of the cycle on each side, where the record has both."""
    count = round(1 / nominal_hz / (record.times_s[row + 1] - record.times_s[row]))
    if not count <= row < len(record.times_s) - count:
        return False
    before, after = (
        2 * np.mean(channel.values[rows] * np.exp(-2j * np.pi * nominal_hz * record.times_s[rows]))
        for rows in (slice(row - count, row), slice(row + 1, row + 1 + count))
    )
    return bool(abs(after - before) > _EDGE_OF_WAVE * min(abs(before), abs(after)) + _EDGE_OF_ERROR * abs(error))


def _is_witnessed(record: Record, channel: Analogue, row: int, reach: int) -> bool:
    rows = slice(first := max(row - reach - 4, 0), row + 5)
    peaks: dict[str | None, float] = {}
    for each in record.analogues:
        peaks[each.quantity] = max(peaks.get(each.quantity, 0), _largest(each.values[rows]))
    for other in (each for each in record.analogues if each.number != channel.number):
        before, around = np.split(_errors(other.values[rows]), [row - first - 2])
        if _largest(around) > _WITNESS_OVER_ROUGHNESS * _largest(before) + _WITNESS_OF_PEAK * peaks[other.quantity]:
            return True
    return False


def mended(record: Record, channel: Analogue, least: float, nominal_hz: float) -> tuple[Analogue, list[int]]:
    """The channel without its outliers, and their rows. An error under `least`, in A or V, is left alone."""
    errors = _errors(channel.values)
    rows = np.flatnonzero(np.abs(errors) > least)
    steps_s = np.diff(record.times_s[rows[:, np.newaxis] + np.arange(-2, 3)])
    step_s = steps_s.mean(axis=1)
    even = (np.ptp(steps_s, axis=1) <= _UNEVEN * step_s) & (step_s >= _SHORTEST_STEP_S)
    even &= step_s * nominal_hz * FEWEST_SAMPLES_A_CYCLE <= 1
    rows, reaches = rows[even], np.ceil(_REACH_CYCLES / nominal_hz / step_s[even]).astype(int)
    for distance in range(1, reaches.max(initial=0) + 1):
        for offset in (-distance, distance):
            left = errors.take(rows + offset, mode="clip")
            if distance <= 2:
                left = np.nan_to_num(left - _SIGNATURE[2 + offset] * errors[rows], nan=np.inf if distance == 1 else 0)
            rough = (np.abs(left) > np.abs(errors[rows]) / _OVER_ROUGHNESS) & (distance <= reaches)
            rows, reaches = rows[~rough], reaches[~rough]
    found = zip(rows.tolist(), reaches.tolist(), strict=True)
    outliers = [row for row, reach in found if not _is_witnessed(record, channel, row, reach)]
    outliers = [row for row in outliers if not _is_edge(record, channel, row, errors[row], nominal_hz)]
    if not outliers:
        return channel, []
    values = channel.values.copy()
    values[outliers] -= errors[outliers]
    return dataclasses.replace(channel, values=values), outliers
