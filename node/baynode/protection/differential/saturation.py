"""Says when a CT may be saturated, and which differential currents no saturated CT can have made.

The method is ours. It rests on the outflow, the current that enters the zone by some CTs and leaves by others:

    o = (Σ|i| - |Σi|) / 2

1. A fault in the zone draws current inward at every terminal, so it cannot raise the outflow. A CT is right until its
   flux, the integral of its current, reaches the knee. So the outflow of an external fault rises before any CT errs,
   and a rise o(t) - o(t - T/2) starts the hold. An offset shows in that difference for as long as it lasts. A fall
   with no differential current starts it too, since a current that collapses also leaves flux behind.
2. A CT's error has the sign of its flux, and is no larger than the through current. To err the other way, its flux
   must cross from one knee to the other, and meanwhile it is right. That begins near a zero of the current, where
   A·sin θ has the slope A. So however soon the CT saturates again, the outflow of the slopes shows the through current:

       o' = (Σ|i'| - |Σi'|) / 2,   through = o' - 0.75 √(d² + d'²),   with d = Σi and ' = d/dθ.

   A differential current that swings both ways by more than this through current is a fault, whatever its shape, and
   whether or not the external fault still stands. The last term discounts the instants at which the currents do not
   balance. It is left out where an element mixes the phases, whose three CTs need never be right together.
3. A CT errs during a part of each cycle only, so its error is distorted. A clean sinusoid is a fault.
4. The error cannot exceed the current that the CT should carry. After a light rise, such as a step of load, a large
   differential current is a fault.

| Hold | Begins with | A start must then last |
|---|---|---|
| None | | 0.05 cycles |
| Light | A rise of 0.2 pu | 0.5 cycles, by rule 2 or 3; but see rule 4 |
| Heavy | A rise of 1.2 pu | 0.4 or 1 cycle by rule 2, 0.5 by rule 3, and 5 if a silent CT could cause it |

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
"""A rise that is less than this above the limit needs longer, in proportion, so that noise averages out."""
_HEAVY_RISE_PU: Final = 1.2
"""A step of load is at most rated current, and this leaves a fifth more."""
_FRESH_CYCLES: Final = 2.0
"""For so long a light rise may be the beginning of a heavy one, which a CT near its knee has cut short."""
_SATURATES_WITHIN_CYCLES: Final = 0.5
"""A CT that a rise saturates does so within that half-wave."""
_LIGHT_ERROR_PU: Final = 2.5
"""The crest of load and a light rise together, with a tenth to spare: 1 + 1.2 pu."""
LOAD_PU: Final = 1.5
"""The most that a silent CT, or the decaying tail of a saturated one, is taken to hide: full load and a half."""
MACHINE_ERROR_PU: Final = 3.5
"""Likewise in a machine. Its offset can hold the CTs on both sides in saturation for many cycles, and one with an
inductive burden then still gives a third of a through current that is at most ten times rated."""
_HEAVY_PU: Final = 2.0
"""Without an offset, no protection CT saturates under this current. More is a fault that still stands."""

_SWING_OVER_THROUGH: Final = 1.9
"""One CT's error has a ratio of 1. A transformer's three have √3, since matching spreads each slope over two phases."""
_UNBALANCE: Final = 0.75
"""So a fault as large as the through current trips. At 1, so can several CTs that saturate in turn."""
_SWING_CYCLES: Final = 0.75
"""The shorter stretch that is judged. With its confirmation it is over a cycle, in which every CT is right once."""
_OTHER_POLARITY: Final = 0.3
"""Of the larger crest. A CT that an offset saturates errs in one direction only."""
_CLEAN: Final = 0.07
"""Distortion. The error of a CT that is saturated for three quarters of the time has 12 %."""
_CLEAN_UNDER_OUTFLOW: Final = 0.03
"""Where more than load flows out. A CT with an inductive burden that stays saturated has an error of 3 to 7 %."""
_MOST_DISTORTION: Final = 0.5
"""A small machine's fault current can have well over 30 %, in odd harmonics."""
_SYMMETRICAL: Final = 0.15
"""Second harmonic. The pulses that an offset causes, in a CT or in a transformer, have more."""

_SWING_CONFIRM_CYCLES: Final = 0.4
"""With `_SWING_CYCLES` it spans 1.15 cycles."""
_SLOW_SWING_CONFIRM_CYCLES: Final = 1.0
"""Over a whole cycle, which holds the two crests of CTs that saturate in turn for most of the next."""
SHAPE_CONFIRM_CYCLES: Final = 0.5
"""An error that enters the window can look clean for a moment. Within half a cycle its next pulse shows."""
SILENT_CONFIRM_CYCLES: Final = 5.0
"""A CT stays silent while the offset exceeds the load. In this time an offset with X/R = 15 falls to an eighth."""
NEVER: Final = math.inf


class Hold(Struct):
    """Times are in samples."""

    risen: Array[float] = array(3)  # by phase; 1 starts the hold
    fresh_left: Array[int] = array(3)
    light_left: int
    light_for: int
    heavy_left: int


@kernel
def keep_time(hold: Hold) -> None:
    hold.heavy_left, hold.light_left = max(hold.heavy_left - 1, 0), max(hold.light_left - 1, 0)
    hold.light_for = hold.light_for + 1 if hold.light_left else 0
    for phase in range(3):
        hold.fresh_left[phase] = min(max(hold.fresh_left[phase] - 1, 0), hold.light_left)


@kernel
def has_risen(hold: Hold, phase: int, rise: float, cycle: float) -> bool:
    """Takes each sample's rise of the outflow. It needs two samples at least."""
    step = min((rise - _RISE_PU) / _FULL_RISE_PU, 1.0) / max(int(_RISE_CYCLES * cycle), 2)
    hold.risen[phase] = min(max(hold.risen[phase] + step, 0.0), 1.0)
    return hold.risen[phase] > 0.999


@kernel
def hold_lightly(hold: Hold, phase: int, cycle: float, duration: int) -> None:
    hold.light_left, hold.fresh_left[phase] = duration, min(int(_FRESH_CYCLES * cycle), duration)


@kernel
def is_on(hold: Hold, phase: int, cycle: float) -> bool:
    """A fault on one phase leaves an offset in the others, so a hold is for all.

    A light one spreads only after a cycle, since a fault in a line also raises the through current of healthy phases.
    """
    return hold.heavy_left > 0 or hold.fresh_left[phase] > 0 or hold.light_for > cycle


@kernel
def follow(hold: Hold, phase: int, rise: float, outflow: float, started: bool, cycle: float, duration: int) -> None:
    """During a hold. A start just after a rise is its CT's error, however light the rise looked."""
    if started and hold.fresh_left[phase] > (_FRESH_CYCLES - _SATURATES_WITHIN_CYCLES) * cycle:
        hold.fresh_left[phase] = int(_FRESH_CYCLES * cycle)
    if rise > _HEAVY_RISE_PU or (started and outflow > _HEAVY_PU):
        hold.heavy_left = duration


@kernel
def explains(hold: Hold, phase: int, differential: Spectrum, cycle: float) -> bool:
    """Whether the through current that was seen can have caused so large an error."""
    small = max(differential.highest, -differential.lowest) < _LIGHT_ERROR_PU
    return hold.heavy_left > 0 or hold.fresh_left[phase] > 0 or (small and is_on(hold, phase, cycle))


@kernel
def unbalance(differential: float, slope: float) -> float:
    """The last term of rule 2."""
    return _UNBALANCE * math.sqrt(differential**2 + slope**2)


@kernel
def cycles_by_swing(currents: Trace, through_currents: Trace, beyond: float, cycle: float) -> float:
    """For how long min(highest, -lowest) > beyond + 1.9 through must hold, to be a fault.

    Narrow pulses, from a CT that the fault itself saturates, show both crests at all times only over a whole cycle.
    """
    highest = lowest = through = 0.0
    swings = False
    for age in range(int(cycle)):
        highest, lowest = max(highest, trace.at(currents, age)), min(lowest, trace.at(currents, age))
        through = max(through, trace.at(through_currents, age))
        swings = min(highest, -lowest) > beyond + _SWING_OVER_THROUGH * through
        if swings and age + 1 == int(_SWING_CYCLES * cycle):
            return _SWING_CONFIRM_CYCLES
    return _SLOW_SWING_CONFIRM_CYCLES if swings else NEVER


@kernel
def is_symmetrical(current: Spectrum) -> bool:
    """Whether its half-waves are alike."""
    return current.second < _SYMMETRICAL * current.fundamental


@kernel
def is_steady(current: Spectrum) -> bool:
    """Whether they are also no mere pulses."""
    return is_symmetrical(current) and current.distortion < _MOST_DISTORTION * current.fundamental


@kernel
def cycles_by_shape(differential: Spectrum, restraint: float, largest_current: float) -> float:
    """For how long it must stay as it is, to be a fault. `largest_current` includes what the restraint leaves out."""
    fundamental, crests = differential.fundamental, (differential.highest, -differential.lowest)
    if min(crests) < _OTHER_POLARITY * max(crests):
        return NEVER
    clean = _CLEAN if restraint - fundamental / 2 < LOAD_PU else _CLEAN_UNDER_OUTFLOW
    if differential.distortion < clean * fundamental:
        return SHAPE_CONFIRM_CYCLES if fundamental > LOAD_PU else SILENT_CONFIRM_CYCLES
    return SILENT_CONFIRM_CYCLES if is_steady(differential) and largest_current < _HEAVY_PU else NEVER
