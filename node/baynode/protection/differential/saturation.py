"""Says when a CT may be saturated, and which differential currents no saturated CT can have made.

The method is ours. It rests on the outflow, the current that enters the zone by some CTs and leaves by others:

    o = (Σ|i| - |Σi|) / 2

1. A fault in the zone draws current inward at every terminal, so it cannot raise the outflow. A CT is right until its
   flux, the integral of its current, reaches the knee. So the outflow of an external fault rises before any CT errs,
   and a rise o(t) - o(t - T/2) starts the hold. An offset shows in that difference for as long as it lasts.
2. A CT's error has the sign of its flux. To err the other way it must first carry the charge that takes its flux from
   one knee to the other, and that charge is outflow. So a differential current that swings both ways with little
   outflow is a fault, whatever its shape.
3. A CT errs during a part of each cycle only, so its error is distorted. A clean sinusoid is a fault.
4. The error cannot exceed the current that the CT should carry. After a light rise, such as a step of load, a large
   differential current is a fault.

The exception is a silent CT, which an offset holds in saturation while a smaller alternating current flows. Its
error is that current, clean and without outflow. It is no larger than load, and ends as the offset decays.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import trace
from baynode.protection.differential.trace import Spectrum, Trace

_RISE_PU: Final = 0.2
"""Of the outflow. Noise of 3.5 % of the rated peak stays under it; a fault of twice rated passes it in 1.5 ms."""
_RISE_CYCLES: Final = 0.04
"""For so long: more than a noisy sample, and over well before 3 ms."""
_FULL_RISE_PU: Final = 0.17
"""A rise that is less than this above the limit needs longer, in proportion."""
_HEAVY_RISE_PU: Final = 1.2
"""More than a step of load."""
_FRESH_CYCLES: Final = 2.0
"""For so long a light rise may be the beginning of a heavy one, which a CT near its knee has cut short."""
_LIGHT_ERROR_PU: Final = 2.5
"""The crest of load and a light rise together."""
_LOAD_PU: Final = 1.5
"""The most that a silent CT, or the decaying tail of a saturated one, is taken to hide."""
_HEAVY_PU: Final = 2.0
"""Without an offset, no protection CT saturates under this current. More is a fault that still stands."""

_SWING_OVER_OUTFLOW: Final = 2.5
"""Beyond `_LOAD_PU`. CTs that saturate in 3 ms reach about 1.5, with an inductive burden."""
_SWING_CYCLES: Final = 0.75
"""The shortest stretch that is judged. Two CTs that saturate one after the other turn the error round sooner."""
_OTHER_POLARITY: Final = 0.3
"""Of the larger crest. A CT that an offset saturates errs in one direction only."""
_CLEAN: Final = 0.07
"""Distortion. The error of a CT that is saturated for three quarters of the time has 12 %."""
_CLEAN_UNDER_OUTFLOW: Final = 0.03
"""With an inductive burden, a CT that a heavy through current keeps saturated has an error of under 7 %."""
_MOST_DISTORTION: Final = 0.5
"""A small machine's fault current has up to 45 %, in odd harmonics."""
_SYMMETRICAL: Final = 0.15
"""Second harmonic. The pulses that an offset causes, in a CT or in a transformer, have more."""

SWING_CONFIRM_CYCLES: Final = 0.25
SHAPE_CONFIRM_CYCLES: Final = 0.5
SILENT_CONFIRM_CYCLES: Final = 5.0
"""Longer than a CT stays silent."""
NEVER: Final = math.inf


class Guard(Struct):
    """Times are in samples."""

    risen: Array[float] = array(3)  # by phase; 1 starts the hold
    light_left: Array[int] = array(3)
    heavy_left: int  # for all phases, since a fault on one leaves an offset in the others


@kernel
def count_down(guard: Guard) -> None:
    guard.heavy_left = max(guard.heavy_left - 1, 0)
    for phase in range(3):
        guard.light_left[phase] = max(guard.light_left[phase] - 1, 0)


@kernel
def has_risen(guard: Guard, phase: int, rise: float, cycle: float) -> bool:
    """Takes each sample's rise of the outflow. It needs two samples at least."""
    step = min((rise - _RISE_PU) / _FULL_RISE_PU, 1.0) / max(int(_RISE_CYCLES * cycle), 2)
    guard.risen[phase] = min(max(guard.risen[phase] + step, 0.0), 1.0)
    return guard.risen[phase] > 0.999


@kernel
def is_heavy(guard: Guard, phase: int, rise: float, outflow: float, started: bool) -> bool:
    """Whether a light hold becomes a heavy one, or a heavy one begins again."""
    stands = guard.heavy_left > 0 and started and outflow > _HEAVY_PU
    return stands or (guard.light_left[phase] > 0 and rise > _HEAVY_RISE_PU)


@kernel
def holds(guard: Guard, phase: int) -> bool:
    return guard.heavy_left > 0 or guard.light_left[phase] > 0


@kernel
def explains(guard: Guard, phase: int, differential: Spectrum, cycle: float, hold: int) -> bool:
    """Whether the through current that was seen can have caused so large an error."""
    left = guard.light_left[phase]
    small = max(differential.highest, -differential.lowest) < _LIGHT_ERROR_PU
    return guard.heavy_left > 0 or (left > 0 and (small or hold - left < _FRESH_CYCLES * cycle))


@kernel
def swings_unopposed(currents: Trace, outflows: Trace, beyond: float, cycle: float) -> bool:
    """Whether, over the last 0.75 to 1 cycle, min(highest, -lowest) > beyond + 2.5 max(o)."""
    highest = lowest = trace.at(currents, 0)
    outflow = 0.0
    for age in range(int(cycle)):
        if age == int(cycle / 2) and highest - lowest < beyond:  # it has ended, and left a tail
            return False
        highest, lowest = max(highest, trace.at(currents, age)), min(lowest, trace.at(currents, age))
        outflow = max(outflow, trace.at(outflows, age))
        if age + 1 >= _SWING_CYCLES * cycle and min(highest, -lowest) > beyond + _SWING_OVER_OUTFLOW * outflow:
            return True
    return False


@kernel
def is_symmetrical(current: Spectrum) -> bool:
    return current.second < _SYMMETRICAL * current.fundamental


@kernel
def cycles_by_swing(differences: Trace, outflows: Trace, cycle: float) -> float:
    """For how long the differential current must stay as it is, to be a fault."""
    return SWING_CONFIRM_CYCLES if swings_unopposed(differences, outflows, _LOAD_PU, cycle) else NEVER


@kernel
def cycles_by_shape(differential: Spectrum, restraint: float, largest_current: float) -> float:
    """Likewise. `largest_current` includes what the CTs carry and the restraint leaves out."""
    fundamental, crests = differential.fundamental, (differential.highest, -differential.lowest)
    if min(crests) < _OTHER_POLARITY * max(crests):
        return NEVER
    clean = _CLEAN if restraint < max(_HEAVY_PU, fundamental) else _CLEAN_UNDER_OUTFLOW
    if differential.distortion < clean * fundamental:
        return SHAPE_CONFIRM_CYCLES if fundamental > _LOAD_PU else SILENT_CONFIRM_CYCLES
    steady = is_symmetrical(differential) and differential.distortion < _MOST_DISTORTION * fundamental
    return SILENT_CONFIRM_CYCLES if steady and largest_current < _HEAVY_PU else NEVER
