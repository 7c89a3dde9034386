"""Detects an external fault before a CT saturates, and says what may still trip afterwards.

A CT is right for the first milliseconds of a fault. So an external fault raises the restraint first and the
differential current later, while an internal one raises both at once.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.differential.trace import Spectrum

_DISTURBANCE_PU: Final = 0.2
"""The change in a cycle that starts the race. A fully offset fault of twice rated current passes it in 1.5 ms."""
_THROUGH_SHARE: Final = 0.35
"""A differential current under this share of the restraint is mismatch. An internal fault gives 2."""
_RACE_CYCLES: Final = 0.04
"""The lead that wins: longer than noise, and over well before 3 ms."""
_RECOVERY_CYCLES: Final = 1.5
"""A saturated CT is right again for a while in every cycle."""
_HEAVY_PU: Final = 2.0
"""Through current above this is a fault that still stands, and a start then renews the hold."""
_OTHER_POLARITY: Final = 0.3
"""Of the larger peak. A CT that an offset saturates errs in one direction only."""
_CLEAN: Final = 0.07
"""The distortion of a sinusoid. The error of a CT that is saturated for three quarters of the time has 12 %."""
_INWARD: Final = 1.4
_MOST_DISTORTION: Final = 0.3
"""With the CTs of two terminals saturated, there may be no time when both are right. Their errors are ragged."""


class Guard(Struct):
    """Times are in samples."""

    external_run: int
    internal_run: int
    through_run: int
    internal_left: int
    secure_left: int
    since_through: int


@kernel
def race_length(cycle: float) -> int:
    return max(int(_RACE_CYCLES * cycle), 2)


@kernel
def race(guard: Guard, differential_change: float, restraint_change: float, cycle: float, hold: int) -> None:
    external = restraint_change > _DISTURBANCE_PU and differential_change < _THROUGH_SHARE * restraint_change
    internal = differential_change > max(_DISTURBANCE_PU, restraint_change)
    guard.external_run = guard.external_run + 1 if external else 0
    guard.internal_run = guard.internal_run + 1 if internal else 0
    if guard.internal_run >= race_length(cycle):
        guard.internal_left = int(cycle)
    elif guard.external_run >= race_length(cycle) and not guard.internal_left:
        guard.secure_left = hold


@kernel
def follow(guard: Guard, differential: float, restraint: float, started: bool, cycle: float, hold: int) -> None:
    """Takes the newest magnitudes, and keeps the time."""
    guard.internal_left = max(guard.internal_left - 1, 0)
    if not guard.secure_left:
        guard.since_through = 0
        return
    guard.secure_left -= 1
    guard.since_through += 1
    through = restraint > _DISTURBANCE_PU and differential < _THROUGH_SHARE * restraint
    guard.through_run = guard.through_run + 1 if through else 0
    if guard.through_run >= race_length(cycle):
        guard.since_through = 0
        if restraint > _HEAVY_PU and started:
            guard.secure_left = hold


@kernel
def is_clean(differential: Spectrum) -> bool:
    return differential.distortion < _CLEAN * differential.fundamental


@kernel
def permits(guard: Guard, differential: Spectrum, restraint: float, cycle: float, segregated: bool) -> bool:
    """Whether no CT can have made that current. Where the phases' CTs are mixed, they need not recover together."""
    if not guard.secure_left:
        return True
    peaks = differential.highest, -differential.lowest
    never_through = segregated and guard.since_through > _RECOVERY_CYCLES * cycle
    all_inward = differential.fundamental > max(_INWARD * restraint, differential.distortion / _MOST_DISTORTION)
    # With an inductive burden, a CT that a heavy through current keeps saturated has a clean error too.
    clean = is_clean(differential) and (restraint < _HEAVY_PU or differential.fundamental > restraint)
    return min(peaks) > _OTHER_POLARITY * max(peaks) and (clean or (never_through and all_inward))
