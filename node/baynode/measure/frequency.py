"""Frequency tracking, from how fast the positive-sequence phasor turns against the Fourier filter's rotor.

One estimate is made each half cycle, which cancels the ripple of unbalance. A fault or a switching operation shifts
the phase and spoils up to three estimates, so the frequency moves only when four in a row agree.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.sequence import magnitude

RANGE_HZ: Final = 6.5
"""Either side of nominal: the promised 5 Hz and a margin, yet short of mistaking 50 Hz for 60."""

_AGREEING: Final = 4
"""One more than the estimates that a phase jump can spoil."""
_AGREEMENT_HZ: Final = 0.3
"""Passes a ramp of 10 Hz/s, and no phase jump above about 2°."""
_INSISTING: Final = 8
_MISTUNED_HZ: Final = 0.7
"""Far out of tune, unbalance keeps the estimates from agreeing. Then it is enough that eight all err one way."""
_STEADY: Final = 0.03
"""A phasor that grows or shrinks by more than this in half a cycle is in a transient."""


class Tracker(Struct):
    nominal_hz: float
    frequency_hz: float  # what the filters are tuned to
    measured: bool  # whether that comes from a signal that is there now
    out_of_range: bool
    acquiring: bool  # the first estimate after a start is taken alone, to be ready in time
    has_previous: bool
    previous: complex
    tuned_hz: Array[float] = array(3)  # over the last three half cycles, newest first
    estimate_count: int
    steady_count: int
    estimates_hz: Array[float] = array(_INSISTING)


@kernel
def forget(tracker: Tracker) -> None:
    """For when the signal is gone, or is about to be another one."""
    tracker.has_previous = tracker.measured = tracker.out_of_range = False
    tracker.estimate_count = tracker.steady_count = 0


@kernel
def restart(tracker: Tracker) -> None:
    forget(tracker)
    tracker.acquiring = True
    tracker.frequency_hz = tracker.nominal_hz
    for index in range(3):
        tracker.tuned_hz[index] = tracker.nominal_hz


@kernel
def _adopt(tracker: Tracker, frequency_hz: float) -> None:
    tracker.out_of_range = abs(frequency_hz - tracker.nominal_hz) > RANGE_HZ
    tracker.measured = not tracker.out_of_range
    tracker.frequency_hz = min(max(frequency_hz, tracker.nominal_hz - RANGE_HZ), tracker.nominal_hz + RANGE_HZ)


@kernel
def _span(tracker: Tracker, count: int) -> tuple[float, float, float]:
    """The lowest, mean and highest of the last estimates."""
    lowest, total, highest = math.inf, 0.0, -math.inf
    for back in range(1, count + 1):
        estimate_hz = tracker.estimates_hz[(tracker.estimate_count - back) % _INSISTING]
        lowest, total, highest = min(lowest, estimate_hz), total + estimate_hz, max(highest, estimate_hz)
    return lowest, total / count, highest


@kernel
def _weigh(tracker: Tracker, estimate_hz: float, steady: bool) -> None:
    tracker.estimates_hz[tracker.estimate_count % _INSISTING] = estimate_hz
    tracker.estimate_count += 1
    tracker.steady_count = tracker.steady_count + 1 if steady else 0
    lowest, mean, highest = _span(tracker, _AGREEING)
    if tracker.acquiring and steady:
        _adopt(tracker, estimate_hz)
    elif tracker.steady_count >= _AGREEING and highest - lowest < _AGREEMENT_HZ:
        _adopt(tracker, mean)
    elif tracker.estimate_count >= _INSISTING:
        lowest, mean, highest = _span(tracker, _INSISTING)
        if lowest > tracker.frequency_hz + _MISTUNED_HZ or highest < tracker.frequency_hz - _MISTUNED_HZ:
            _adopt(tracker, mean)
            tracker.estimate_count = 0


@kernel
def observe(tracker: Tracker, phasor: complex, elapsed_s: float) -> None:
    """Call each half cycle."""
    tuned_hz = tracker.tuned_hz
    tuned_hz[2], tuned_hz[1], tuned_hz[0] = tuned_hz[1], tuned_hz[0], tracker.frequency_hz
    if tracker.has_previous:
        # Two one-cycle windows, half a cycle apart, weigh the rotor's last three speeds 1:2:1.
        rotor_hz = (tuned_hz[0] + 2 * tuned_hz[1] + tuned_hz[2]) / 4
        slip_hz = cmath.phase(phasor * tracker.previous.conjugate()) / (2 * math.pi * elapsed_s)
        _weigh(tracker, rotor_hz + slip_hz, abs(magnitude(phasor) / magnitude(tracker.previous) - 1) < _STEADY)
        tracker.acquiring = False
    tracker.previous = phasor
    tracker.has_previous = True
