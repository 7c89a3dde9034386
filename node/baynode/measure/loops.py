"""The six distance loops of a line, and the choice of those that hold the fault.

Memory polarisation makes healthy loops pick up for close faults, and an earth loop overreaches for a fault between
two phases and earth, so a zone looks only at the selected loops.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import NO_CURRENT_PU, Meter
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
_SETTLE_CYCLES: Final = 0.3
"""At its very beginning any fault can look like one on a single phase, for up to a quarter of a cycle."""
_STOPPED: Final = 0.1
_STOPPED_CYCLES: Final = 0.05
"""A current that stays under this share of its phasor for this long may have stopped; a zero crossing takes 0.02."""
_TO_PAIR: Final = (1 - A2) / math.sqrt(3)
"""Vab leads Va by 30°."""
_SECTOR_CORE: Final = math.cos(math.radians(30))


class Loops(Struct):
    wanted: bool
    rated_z1_ohm: complex  # of the whole line, at nominal frequency
    rated_z0_ohm: complex
    frequency_hz: float
    z1_ohm: complex  # at that frequency, so that a reach stays the same length of line
    k0: complex

    valid: bool
    voltages: Array[complex] = array(LOOPS)
    currents: Array[complex] = array(LOOPS)
    # A loop is inside a mho of reach r, per unit of the line, when restraint < r·torque. Torque is negative in reverse.
    restraints: Array[float] = array(LOOPS)
    torques: Array[float] = array(LOOPS)
    earthed: bool
    nearest: int
    other_pair: int  # selected beside an earth loop: it holds load alone, unless there is a second fault
    balanced: bool  # then all three phase loops are selected
    selection: int  # an earth loop, or AB for any phase loop, since those take turns at being nearest
    unchanged_cycles: float
    stopped_cycles: Array[float] = array(3)
    settled: bool  # the selection can be acted on


def configure(loops: Loops, z1_ohm: complex, z0_ohm: complex) -> None:
    loops.wanted = True
    loops.rated_z1_ohm, loops.rated_z0_ohm = z1_ohm, z0_ohm


@kernel
def _tune(loops: Loops, frequency_hz: float, nominal_hz: float) -> None:
    loops.frequency_hz = frequency_hz
    loops.z1_ohm = complex(loops.rated_z1_ohm.real, loops.rated_z1_ohm.imag * frequency_hz / nominal_hz)
    z0_ohm = complex(loops.rated_z0_ohm.real, loops.rated_z0_ohm.imag * frequency_hz / nominal_hz)
    loops.k0 = (z0_ohm - loops.z1_ohm) / (3 * loops.z1_ohm)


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
        for loop, reference in ((phase, polarising), (AB + phase, polarising * _TO_PAIR)):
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
    earthed = zero > max(least_a, negative) or squared(voltage.zero) > _EARTH_VOLTAGE_SHARE**2 * squared(
        voltage.negative
    )
    if earthed and squared(voltage.negative) > least_v:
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
    loops.nearest = loops.other_pair = nearest_pair
    if not loops.earthed:
        return
    # 0° means AG or BCG, 120° BG or CAG, and -120° CG or ABG.
    phase, cosine = AG, angle.real
    for other, centre in ((BG, A), (CG, A2)):
        if dot(angle, centre) > cosine:
            phase, cosine = other, dot(angle, centre)
    pair = AB + (phase + 1) % 3
    pole_open = squared(meter.currents[phase]) < (NO_CURRENT_PU * meter.rated_current_a) ** 2
    if cosine > _SECTOR_CORE * magnitude(angle):
        loops.nearest, loops.other_pair = pair if pole_open else _nearer(loops, phase, pair), pair
    elif not pole_open and _resistance_ohm(loops, phase) < _resistance_ohm(loops, nearest_pair):
        # Resistance to earth turns a fault on two phases towards the next sector, but leaves their loop on the line.
        loops.nearest, loops.other_pair = phase, pair


@kernel
def _pole_is_opening(loops: Loops, meter: Meter, cycles: float) -> bool:
    """For a cycle after a pole opens, its phasors describe a current and a voltage that are no longer there."""
    opening = False
    least = (NO_CURRENT_PU * meter.rated_current_a) ** 2
    for phase in range(3):
        remembered = squared(meter.currents[phase])
        stopped = remembered > least and meter.samples[phase] ** 2 < _STOPPED**2 * remembered
        loops.stopped_cycles[phase] = loops.stopped_cycles[phase] + cycles if stopped else 0
        opening = opening or loops.stopped_cycles[phase] > _STOPPED_CYCLES
    return opening


@kernel
def step(loops: Loops, meter: Meter) -> None:
    loops.valid = meter.currents_valid and meter.voltages_valid
    if not loops.valid:
        return
    if loops.frequency_hz != meter.tracker.frequency_hz:
        _tune(loops, meter.tracker.frequency_hz, meter.tracker.nominal_hz)
    _measure(loops, meter)
    _select(loops, meter)
    cycles = meter.period_s * meter.tracker.nominal_hz
    selection = min(loops.nearest, AB)
    loops.unchanged_cycles = loops.unchanged_cycles + cycles if selection == loops.selection else 0
    loops.selection = selection
    loops.settled = not _pole_is_opening(loops, meter, cycles) and loops.unchanged_cycles >= _SETTLE_CYCLES


@kernel
def is_selected(loops: Loops, loop: int) -> bool:
    return loop == loops.nearest or loop == loops.other_pair or (loops.balanced and loop >= AB)
