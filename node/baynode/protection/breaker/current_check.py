"""Whether a pole still conducts, known within half a cycle of its interruption.

A phasor takes over a cycle to fall, and longer while a CT's stored flux drains away through the burden. That tail is an
exponential. Of three equally spaced values of an exponential, the middle one squared equals the product of the other
two, while for a sinusoid it exceeds it by a constant that gives the amplitude. Differences of samples are used, so
that a standing offset drops out too.

With d0, d1 and d2 for three differences an angle θ apart, a current of peak Î gives d1² - d0·d2 = (2·Î·sin(θ/2)·sin
θ)². The method is ours.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history
from baynode.measure.meter import Meter, briefly_invalid
from baynode.measure.sequence import squared
from baynode.protection.node import Wiring
from baynode.signals import timers
from baynode.signals.table import PHASE_A

_SPAN_CYCLES: Final = 0.125
"""θ is 45°. The four samples then cover 3/8 of a cycle, so an interruption shows within half of one."""
_QUICK_SHARE: Final = 0.5
"""The quick estimate is rough, so it only has to reach this share of the level. The phasor gives the accuracy."""
_LEAST_BEND: Final = 0.1
"""Of the middle value squared. A sinusoid has at least 0.5, and noise on a steep tail far less."""
_GAP_CYCLES: Final = 1.0
"""A saturated CT gives nothing for most of each cycle, which must not restart a timer."""


class CurrentCheck(Struct):
    span: int  # samples
    level_a: float
    least_excess: float
    last_seen: int
    flowing: int  # the flags of the poles that conduct now
    lately: int  # and of those that did within the last cycle
    gaps: Array[timers.Timer] = array(3)


def configure(check: CurrentCheck, level_a: float, wiring: Wiring) -> None:
    per_cycle = wiring.samples_per_second * wiring.cycle_ms / 1000
    check.span, check.level_a = max(round(_SPAN_CYCLES * per_cycle), 2), level_a
    angle = math.tau * check.span / per_cycle
    check.least_excess = (_QUICK_SHARE * math.sqrt(2) * level_a * 2 * math.sin(angle / 2) * math.sin(angle)) ** 2
    for gap in check.gaps:
        gap.delay_ns = timers.nanoseconds(_GAP_CYCLES * wiring.cycle_ms)


@kernel
def _alternates(check: CurrentCheck, past: history.History, pole: int) -> bool:
    second, third = history.value(past, check.span, pole), history.value(past, 2 * check.span, pole)
    newest, middle = history.value(past, 0, pole) - second, second - third
    oldest = third - history.value(past, 3 * check.span, pole)
    return middle * middle - newest * oldest > max(check.least_excess, _LEAST_BEND * middle * middle)


@kernel
def step(check: CurrentCheck, meter: Meter, watched: int, now_ns: int) -> None:
    """Looks at the poles whose flags are in `watched`."""
    seen, check.lately = 0, 0
    for pole in range(3):
        flag = PHASE_A << pole
        if not watched & flag:
            timers.reset(check.gaps[pole])
            continue
        above = meter.currents_valid and squared(meter.currents[pole]) > check.level_a**2
        if above and _alternates(check, meter.history, pole):
            seen |= flag
        # Two samples in a row, so that one stray value is not taken for current.
        flows = seen & check.last_seen & flag != 0
        # Lost samples stop no timer, but nothing operates until the current is seen again.
        unseen = check.gaps[pole].running and briefly_invalid(meter, False)
        if timers.dropoff(check.gaps[pole], flows or unseen, now_ns):
            check.lately |= flag
    check.flowing, check.last_seen = seen & check.last_seen, seen
