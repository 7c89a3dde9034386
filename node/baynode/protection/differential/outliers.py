"""Leaves single outliers out of a differential current, however far resampling has widened them.

The method is ours. Interpolation turns one wrong sample of a record into a pulse that rises for one of the record's
sample periods, falls for the next, and rings for two more. A fault current goes on for longer. With the change
x(t) = d(t) - d(t - T) from a cycle before, and its greatest value at p, the peak is an outlier if

    x(p - W) < 0.2 x(p)   and   x(p + W) < 0.2 x(p),   with W = 0.075 T.

From p - W to p + 3W the samples of the cycle before then stand in, wherever they are smaller. Until p + W has come,
the first condition decides alone. So a fault is hidden for its first 1.25 W to 1.8 W (2 to 3 ms), and no longer.

The traces keep what was measured. A train of real pulses is therefore replaced once at most, with its own like.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection.differential import trace
from baynode.protection.differential.trace import Trace

_RISE_CYCLES: Final = 0.075
"""W. One sample period of a record with 13 samples a cycle; most records have 16 or more."""
_RING_RISES: Final = 3
"""In W. A cubic interpolation uses a sample for three of the record's periods after it."""
_FLANK: Final = 0.2
"""A pulse has nothing left at W from its peak. A half-wave has 0.89, and a CT that saturates in 3 ms leaves 0.25."""
_MOST_A_CYCLE: Final = 2
"""More pulses than this in a cycle are a waveform, and are left in it."""
_LEAST_PU: Final = 0.1
"""A smaller pulse moves the fundamental by about 1 % of rated."""


@kernel
def _change(screened: Trace, measured: Trace, age: int, cycle: float) -> float:
    return trace.at(screened, age) - trace.between(measured, age + cycle)


@kernel
def _replace_largest(screened: Trace, measured: Trace, rise: int, cycle: float) -> bool:
    """A peak that has left the last cycle still counts, while it rings into it."""
    peak_age, peak = 0, 0.0
    for age in range(int(cycle) + 1 + 2 * rise):
        now, before = trace.at(screened, age), trace.between(measured, age + cycle)
        if abs(now) > abs(before) and abs(now - before) > abs(peak):
            peak_age, peak = age, now - before
    if abs(peak) < _LEAST_PU or _change(screened, measured, peak_age + rise, cycle) / peak > _FLANK:
        return False
    if peak_age >= rise and _change(screened, measured, peak_age - rise, cycle) / peak > _FLANK:
        return False
    for age in range(max(peak_age - _RING_RISES * rise, 0), peak_age + rise + 1):
        before = trace.between(measured, age + cycle)
        if abs(before) < abs(trace.at(screened, age)):
            trace.put(screened, age, before)
    return True


@kernel
def screen(screened: Trace, measured: Trace, cycle: float) -> None:
    """Fills `screened` with the last 1.2 cycles or more of `measured`."""
    rise = math.ceil(_RISE_CYCLES * cycle)
    for age in range(int(cycle) + 1 + _RING_RISES * rise):
        trace.put(screened, age, trace.at(measured, age))
    for _ in range(_MOST_A_CYCLE):
        if not _replace_largest(screened, measured, rise, cycle):
            return
