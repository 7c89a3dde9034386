"""The six distance loops of a line, and the choice of those that hold the fault.

Memory polarisation makes healthy loops pick up for close faults, and an earth loop overreaches for a fault between
two phases and earth, so a zone looks only at the selected loops.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import A2, A, dot, magnitude, squared

AG: Final = 0
BG: Final = 1
CG: Final = 2
AB: Final = 3
BC: Final = 4
CA: Final = 5
LOOPS: Final = 6

_MIN_SEQUENCE_CURRENT_PU: Final = 0.015
_MIN_SEQUENCE_VOLTAGE_PU: Final = 0.02
"""About twice the standing unbalance of protection-class CTs and VTs."""
_CT_ERROR: Final = 0.05
"""Of the positive sequence: the false zero or negative sequence that unequal CTs can show."""
_EARTH_CURRENT_SHARE: Final = 0.2
_EARTH_VOLTAGE_SHARE: Final = 0.5
"""Of the negative sequence. With less zero sequence than this, two phases are faulted and earth barely matters."""
_BALANCED: Final = 0.25
"""Negative over positive sequence. A fault between two phases gives about 1."""
_SECTOR_CORE: Final = math.cos(math.radians(30))


class Loops(Struct):
    wanted: bool
    z1_ohm: complex  # the whole line
    k0: complex

    valid: bool
    voltages: Array[complex] = array(LOOPS)
    currents: Array[complex] = array(LOOPS)
    # A loop is inside a mho of reach r, per unit of the line, when restraint < r·torque. Torque is negative in reverse.
    restraints: Array[float] = array(LOOPS)
    torques: Array[float] = array(LOOPS)
    earthed: bool
    nearest: int
    balanced: bool  # then all three phase loops are selected, and otherwise `nearest` alone


def configure(loops: Loops, z1_ohm: complex, z0_ohm: complex) -> None:
    loops.wanted = True
    loops.z1_ohm = z1_ohm
    loops.k0 = (z0_ohm - z1_ohm) / (3 * z1_ohm)


@kernel
def _measure(loops: Loops, meter: Meter) -> None:
    earth_return = 3 * loops.k0 * meter.current.zero
    polarising = meter.memory.voltage
    for phase in range(3):
        following = phase + 1 if phase < 2 else 0
        loops.voltages[phase] = meter.voltages[phase]
        loops.currents[phase] = meter.currents[phase] + earth_return
        loops.voltages[AB + phase] = meter.voltages[phase] - meter.voltages[following]
        loops.currents[AB + phase] = meter.currents[phase] - meter.currents[following]
        for loop, reference in ((phase, polarising), (AB + phase, polarising * (1 - A2))):
            loops.restraints[loop] = dot(loops.voltages[loop], reference)
            loops.torques[loop] = dot(loops.z1_ohm * loops.currents[loop], reference)
        polarising *= A2


@kernel
def _nearer(loops: Loops, first: int, second: int) -> int:
    """The loop that the smaller mho contains, in either direction."""
    if abs(loops.restraints[second] * loops.torques[first]) < abs(loops.restraints[first] * loops.torques[second]):
        return second
    return first


@kernel
def _resistance_ohm(loops: Loops, loop: int) -> float:
    """How far the loop's impedance lies to either side of the line's."""
    drop = loops.z1_ohm * loops.currents[loop]
    across = abs((loops.voltages[loop] * drop.conjugate()).imag)
    return across * magnitude(loops.z1_ohm) / max(squared(drop), 1e-12)


@kernel
def _sequence_angle(meter: Meter) -> complex:
    """A phasor at arg(zero) - arg(negative), or 0 if earth is not involved."""
    current, voltage = meter.current, meter.voltage
    least_a = max((_MIN_SEQUENCE_CURRENT_PU * meter.rated_current_a) ** 2, _CT_ERROR**2 * squared(current.positive))
    zero, negative = squared(current.zero), squared(current.negative)
    if min(zero, negative) > max(least_a, _EARTH_CURRENT_SHARE**2 * max(zero, negative)):
        return current.zero * current.negative.conjugate()
    # A weak or unearthed source gives only one of the two currents, but the voltages show the same angle.
    least_v = (_MIN_SEQUENCE_VOLTAGE_PU * meter.rated_voltage_v) ** 2
    zero, negative = squared(voltage.zero), squared(voltage.negative)
    if negative > least_v and zero > _EARTH_VOLTAGE_SHARE**2 * negative:
        return voltage.zero * voltage.negative.conjugate()
    return 0j


@kernel
def _select(loops: Loops, meter: Meter) -> None:
    nearest_pair = _nearer(loops, _nearer(loops, AB, BC), CA)
    angle = _sequence_angle(meter)
    loops.earthed = angle != 0
    loops.balanced = not loops.earthed and squared(meter.current.negative) < _BALANCED**2 * squared(
        meter.current.positive
    )
    loops.nearest = nearest_pair
    if not loops.earthed:
        return
    # 0° means AG or BCG, 120° BG or CAG, and -120° CG or ABG.
    phase, cosine = AG, angle.real
    for other, centre in ((BG, A), (CG, A2)):
        if dot(angle, centre) > cosine:
            phase, cosine = other, dot(angle, centre)
    if cosine > _SECTOR_CORE * magnitude(angle):
        loops.nearest = _nearer(loops, phase, AB + (phase + 1) % 3)
    elif _resistance_ohm(loops, phase) < _resistance_ohm(loops, nearest_pair):
        # Resistance to earth turns a fault on two phases towards the next sector, but leaves their loop on the line.
        loops.nearest = phase


@kernel
def step(loops: Loops, meter: Meter) -> None:
    loops.valid = meter.currents_valid and meter.voltages_valid
    if loops.valid:
        _measure(loops, meter)
        _select(loops, meter)


@kernel
def is_selected(loops: Loops, loop: int) -> bool:
    return loop == loops.nearest or (loops.balanced and loop >= AB)
