"""Leaves single wild samples out of a differential current, however far resampling has widened them.

The method is ours. Interpolation turns one wrong sample of a record into a pulse that rises for one of the record's
sample periods, falls for the next, and rings for two more. A fault current goes on for longer. With the change
x(t) = d(t) - d(t - T) from a cycle before, and its greatest value at p, the peak is an outlier if

    x(p - W) < 0.2 x(p)   and   x(p + W) < 0.2 x(p),   with W = 0.075 T.

From p - W to p + 3W the samples of the cycle before then stand in, wherever they are smaller. Until p + W has come,
the first condition decides alone. So a fault is hidden for its first 1.25 W to 1.8 W (2 to 3 ms), and no longer.

The traces keep what was measured. A train of real pulses is therefore mended once at most, with its own like.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection.differential import trace
from baynode.protection.differential.trace import Trace

_RISE_CYCLES: Final = 0.075
"""W. One sample period of a record with 13 samples a cycle; most records have 16 or more."""
_RING_RISES: Final = 3
_FLANK: Final = 0.2
"""A pulse has nothing left at W from its peak. A half-wave has 0.89, and a CT that saturates in 3 ms leaves 0.25."""
_MOST_A_CYCLE: Final = 2
_LEAST_PU: Final = 0.1
"""A smaller pulse moves the fundamental by about 1 % of rated."""


@kernel
def _change(mended: Trace, measured: Trace, age: int, cycle: float) -> float:
    return trace.at(mended, age) - trace.between(measured, age + cycle)


@kernel
def _mend_largest(mended: Trace, measured: Trace, rise: int, cycle: float) -> bool:
    """A peak that has left the last cycle still counts, while it rings into it."""
    peak_age, peak = 0, 0.0
    for age in range(int(cycle) + 1 + 2 * rise):
        now, before = trace.at(mended, age), trace.between(measured, age + cycle)
        if abs(now) > abs(before) and abs(now - before) > abs(peak):
            peak_age, peak = age, now - before
    if abs(peak) < _LEAST_PU or _change(mended, measured, peak_age + rise, cycle) / peak > _FLANK:
        return False
    if peak_age >= rise and _change(mended, measured, peak_age - rise, cycle) / peak > _FLANK:
        return False
    for age in range(max(peak_age - _RING_RISES * rise, 0), peak_age + rise + 1):
        before = trace.between(measured, age + cycle)
        if abs(before) < abs(trace.at(mended, age)):
            trace.put(mended, age, before)
    return True


@kernel
def mend(mended: Trace, measured: Trace, cycle: float) -> None:
    """Fills `mended` with the last 1.2 cycles or more of `measured`."""
    rise = math.ceil(_RISE_CYCLES * cycle)
    for age in range(int(cycle) + 1 + _RING_RISES * rise):
        trace.put(mended, age, trace.at(measured, age))
    for _ in range(_MOST_A_CYCLE):
        if not _mend_largest(mended, measured, rise, cycle):
            return
