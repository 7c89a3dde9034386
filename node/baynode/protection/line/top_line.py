"""The top line of a quadrilateral: a loop is under it when Im[(r·Z·I - V)·P*] > 0.

If P is in phase with the current in the fault, the fault's resistance drops out. If P lags that current, resistance
shortens the reach, which is safe; if it leads, the zone overreaches. This end's I2 is in phase with it only where every
source has one angle, and a converter's I2 can have any.

The fault's current is the fall of the voltage at the fault, over the network's impedance there. That impedance's angle
is hardly over 87°. So the fall, turned back by 87°, does not lead the current, whatever feeds the fault. This P is I2
turned by the angle of the source behind, less 87°. The derivation is ours.

Where I2 is known to be a passive network's, the turn is kept between the zone's tilt and 15°, so that a test set which
does not model a source finds nearly the usual line.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, following
from baynode.measure.meter import Meter
from baynode.measure.sequence import TO_PHASE, dot, magnitude, squared
from baynode.protection.line.zone_settings import MOST_TILT_DEG, STEEPEST_SOURCE_DEG

_STEEPEST: Final = cmath.rect(1, math.radians(-STEEPEST_SOURCE_DEG))
_MOST_TILT: Final = cmath.rect(1, math.radians(MOST_TILT_DEG))
_WEAK_NEGATIVE_SEQUENCE: Final = 0.2
"""I2 over I0. Machines give about 1 in a fault on one phase. An earthed end without a source of I2 gives nearly 0."""
_TRACE_OF_EARTH: Final = 0.05
"""I0 over I2: as much as unequal CTs give."""
_STEEP_COSINE: Final = math.cos(math.radians(30))
"""At 30° from the line's impedance, an error across the top line already moves the reach twice as far."""


class Tilt(Struct):
    turn: complex
    fixed: bool  # by the user


@kernel
def _to_loop(negative: complex, loop: int) -> complex:
    return negative * (TO_PHASE[loop] if loop < AB else TO_PHASE[loop - AB] - TO_PHASE[following(loop - AB)])


@kernel
def fault_current(meter: Meter, loop: int) -> complex:
    """This end's share of it, from the sequences that load has no part in."""
    negative = _to_loop(meter.current.negative, loop)
    return negative if loop >= AB else scaled(negative + meter.current.zero, 1.5)


@kernel
def _lacks_negative(meter: Meter) -> bool:
    return squared(meter.current.negative) < _WEAK_NEGATIVE_SEQUENCE**2 * squared(meter.current.zero)


@kernel
def sequence_current(meter: Meter, loop: int) -> complex:
    """One in phase with that in the fault. The negative-sequence network is the most nearly of one angle."""
    return meter.current.zero if loop < AB and _lacks_negative(meter) else _to_loop(meter.current.negative, loop)


@kernel
def by_change(tilt: Tilt, change_a: complex, fall_v: complex, passive: bool) -> complex:
    """P, from the change of a loop's current, and the fall of its voltage at the reach point."""
    lagging = _STEEPEST * fall_v
    turn = lagging * change_a.conjugate()
    inductive = turn.real > _MOST_TILT.real * magnitude(turn)
    if not (passive or inductive):
        return lagging
    if tilt.fixed or turn.imag >= tilt.turn.imag * magnitude(turn):
        return change_a * tilt.turn
    return lagging if inductive else change_a * _MOST_TILT


@kernel
def by_negative_sequence(
    tilt: Tilt, meter: Meter, loop: int, reach_ohm: complex, sense: float, converter: bool
) -> complex:
    if tilt.fixed and loop < AB and _lacks_negative(meter):
        return scaled(meter.current.zero, sense) * tilt.turn
    change_a = scaled(_to_loop(meter.current.negative, loop), sense)
    fall_v = reach_ohm * change_a - _to_loop(meter.voltage.negative, loop)
    zero = scaled(meter.current.zero, sense)  # which only a passive network gives
    agrees = loop < AB and dot(zero, change_a) > _MOST_TILT.real * magnitude(zero * change_a)
    return by_change(tilt, change_a, fall_v, agrees or (loop >= AB and not converter))


@kernel
def may_be_earthed(meter: Meter, loop: int) -> bool:
    """A pair's share of I2 is the current in the fault only if none goes to earth. For one phase it is 60° off."""
    return loop >= AB and squared(meter.current.zero) > _TRACE_OF_EARTH**2 * squared(meter.current.negative)


@kernel
def is_steep(drop_v: complex, reference: complex) -> bool:
    """It rises nearly along the line's impedance, so that the least error of angle would carry the reach far out."""
    return dot(drop_v, reference) > _STEEP_COSINE * magnitude(drop_v * reference)


@kernel
def depth_v(beyond_v: complex, drop_v: complex, reference: complex) -> float:
    """A line that is turned past the drop would have the zone's inside beyond its reach."""
    if (drop_v * reference.conjugate()).imag <= 0:
        return -math.inf
    return (beyond_v * reference.conjugate()).imag / magnitude(reference)
