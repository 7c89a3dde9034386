"""What only the samples can tell: when a fault began, and when a current stopped."""

import math

import numpy as np

from baynode.reports.phasors import Meter
from baynode.reports.samples import Floats

_LEAST_CHANGE_PU = 0.05
"""A smaller change from one cycle to the next is no disturbance."""
_CLEAR_CHANGE = 0.25
"""Of the largest change: well inside the fault. Its beginning is then sought backwards."""
_NOISE_MARGIN, _NOISE_FLOOR_PU = 2, 0.005
_NO_CURRENT_PU = (0.01, 0.05)
"""Half the load, within these bounds: a light load that flows on after the fault must not pass for an open pole."""
_REMNANT = 0.04
"""Of the peak current: the tail that a CT and the merging unit's filter leave after the pole has opened."""


def _changes_pu(meter: Meter, rows: slice) -> Floats:
    """Each sample against the one a cycle before, in the channel where they differ most."""
    cycle = meter.cycle_ms / meter.samples.period_ms
    whole, part, now = int(cycle), cycle % 1, np.arange(rows.start, rows.stop)
    changes_pu = np.full(len(now), np.nan)
    for quantity in meter.samples.quantities:
        earlier = (1 - part) * quantity.usable(now - whole) + part * quantity.usable(now - whole - 1)
        change = np.fmax.reduce(np.abs(quantity.usable(now) - earlier), axis=1)
        changes_pu = np.fmax(changes_pu, change / (math.sqrt(2) * quantity.rated))
    return changes_pu


def find_inception_ms(meter: Meter, from_ms: float, until_ms: float) -> float | None:
    """The first sample of a sudden change. None unless a steady half cycle can be seen before it."""
    rows = meter.samples.rows(from_ms, until_ms)
    changes_pu = _changes_pu(meter, rows)
    largest_pu = np.fmax.reduce(changes_pu, initial=0)
    if largest_pu < _LEAST_CHANGE_PU:
        return None
    clear = int(np.argmax(changes_pu > _CLEAR_CHANGE * largest_pu))
    half_cycle = round(meter.cycle_ms / 2 / meter.samples.period_ms)
    before_pu = changes_pu[:clear][np.isfinite(changes_pu[:clear])]
    if len(before_pu) < half_cycle:
        return None
    noise_pu = before_pu[: len(before_pu) // half_cycle * half_cycle].reshape(-1, half_cycle).max(axis=1).min()
    threshold_pu = max(_NOISE_MARGIN * noise_pu, _NOISE_FLOOR_PU)
    if threshold_pu > 2 * _CLEAR_CHANGE * largest_pu:
        return None
    # A change passes through zero too, so only a run of quiet samples is the time before the fault.
    run = max(2, half_cycle // 2)
    quiet = np.flatnonzero(np.convolve(changes_pu[:clear] <= threshold_pu, np.ones(run, int), "valid") == run)
    if not len(quiet) or not np.isfinite(changes_pu[quiet[-1] : clear]).all():
        return None
    return meter.samples.time_ms(rows.start + int(quiet[-1]) + run)


def find_stop_ms(meter: Meter, phase: int, load_a: float, from_ms: float, until_ms: float) -> float | None:
    """When a current that was flowing fell to nothing for a cycle. Missing samples are not an open pole."""
    samples, rows = meter.samples, meter.samples.rows(from_ms, until_ms)
    current_a, invalid = samples.currents.values[rows, phase], samples.currents.invalid[rows]
    half_cycle = round(meter.cycle_ms / 2 / samples.period_ms)
    whole = len(current_a) // half_cycle * half_cycle
    # The swing rather than the value, since a CT goes on giving a decaying offset.
    swings_a = np.ptp(current_a[:whole].reshape(-1, half_cycle), axis=1)
    swings_a[invalid[:whole].reshape(-1, half_cycle).any(axis=1)] = np.nan
    lowest_a, highest_a = (each * samples.currents.rated for each in _NO_CURRENT_PU)
    least_a = math.sqrt(2) * max(lowest_a, float(np.fmin(load_a / 2, highest_a)))
    dead, has_flowed = swings_a < least_a, np.logical_or.accumulate(swings_a > 2 * least_a)
    stops = np.flatnonzero((dead & has_flowed)[:-1] & dead[1:])
    if not len(stops):
        return None
    stop = int(stops[0]) * half_cycle
    first = max(0, stop - 3 * half_cycle)
    last_a = np.abs(current_a[first:stop] - current_a[stop])
    if invalid[first:stop].any() or not np.isfinite(last_a).all() or not last_a.any():
        return None
    flowing = np.flatnonzero(last_a > max(_REMNANT * last_a.max(), min(least_a, last_a.max()) / 4))
    return samples.time_ms(rows.start + first + int(flowing[-1]) + 1)
