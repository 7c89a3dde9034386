"""The comparators of a distance zone. Each gives a depth: by how many volts a loop is inside the zone's reach.

With the fault at m and the reach at r, per unit of the line Z, a loop measures V = m·Z·I + Vf, where Vf is the voltage
across the fault. So the voltage that is left beyond the reach point is

    r·Z·I - V = (r - m)·Z·I - Vf.

A mho takes this along a polarising voltage. It cannot overreach as long as both Z·I and Vf have a positive part along
that. Vf lags the voltage before the fault by 0° to 90°, so the memory will do wherever Z·I lies within 90° of it, as
a machine's does. `_off_memory_depth_v` has the rest, and `_weak_end_depth_v` allows for load, which turns Vf further.
A quadrilateral takes it across Vf instead: see `top_line`.

The mho and its memory polarisation are those of "Introduction to Practical Power System Protection". The depth, and the
rules for converters and weak ends, are ours.
"""

import cmath
import enum
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, LineModel, following
from baynode.measure.meter import Meter
from baynode.measure.sequence import dot, magnitude, squared
from baynode.measure.sources import has_balanced_dip, has_negative_sequence
from baynode.protection.line import top_line
from baynode.protection.line.zone_settings import DIRECTION_DEG, Settings
from baynode.protection.node import Wiring

OUTSIDE: Final = -math.inf

_FORWARD: Final = cmath.rect(1, math.radians(DIRECTION_DEG))
_USABLE_PU: Final = 0.04
"""Below this, the angle of a voltage is mostly instrument error, and the memory polarises instead."""
_OFF_MEMORY_COSINE: Final = 0.35
"""Of Z·I against the memory. A machine's bolted fault gives over 0.85."""
_OFFSET: Final = 0.25
"""Of the reach: how far a circle that the memory does not polarise extends behind the relay."""
_ERROR_IN_TILT: Final = 0.05
"""The error of the currents that a tilt of 3° allows for. Saturation and a second fault give over 0.15."""
_EARTH_SHARE: Final = 0.2
"""I0 over I2. With less, a fault between two phases counts as clear of earth for the blinders."""
_LAGGING: Final = cmath.rect(1, math.radians(-75))
"""Within 90° of any Vf, also of one that leads the memory by the 15° of an imported load."""
_MOST_LAG: Final = cmath.rect(1, math.radians(-25))
"""The far source feeds Vf, and can lag this end by the load angle. So Vf lags the memory by up to 115°."""
_WEAK_SIR: Final = 8
"""The source's drop over the zone's. With a stronger source, 25° of Vf is less than the fifth that zone 1 leaves."""


class Shape(enum.IntEnum):
    MHO = 0
    QUADRILATERAL = 1
    REACTANCE = 2
    IMPEDANCE = 3


class Polarisation(enum.IntEnum):
    MEMORY = 0
    CROSS = 1
    SELF = 2


class Characteristic(Struct):
    kind: Shape
    polarisation: Polarisation
    sense: float  # 1 forward, -1 in reverse
    reach: float  # per unit of the line
    delayed: bool
    k0_excess: complex  # the zone's k0, less the line's
    tilt: top_line.Tilt
    earth_blinder_ohm: float
    phase_blinder_ohm: float
    load_ohm: float
    load_cosine: float


class Reading(Struct):
    """What is known of one loop. The currents count as positive into the line."""

    loop: int
    voltage: complex
    current: complex
    load: complex  # the current before the fault, or 0 if that is not known
    memory: complex  # of one phase, turned to the loop; 0 if there is none
    balanced: bool  # or the meter's sequence quantities are of no use yet
    side: int  # of the fault: 1 ahead, -1 behind, or 0 if that is not known
    side_is_fresh: bool
    converter: bool  # may be what feeds it
    two_faults: bool  # one on each side of the relay, so that I2 is not this one's
    current_error: float  # as a share of the currents


def configure(zone: Characteristic, settings: Settings, wiring: Wiring) -> None:
    line, rated_ohm = wiring.line, wiring.rated_voltage_v / wiring.rated_current_a
    zone.kind, zone.polarisation = Shape[settings.characteristic.upper()], Polarisation[settings.polarisation.upper()]
    zone.sense, zone.reach = 1 if settings.direction == "forward" else -1, settings.reach_pct / 100
    zone.k0_excess, zone.delayed = settings.k0_on(line) - line.k0, settings.delay_ms > 0
    zone.tilt.turn, zone.tilt.fixed = settings.tilt, settings.tilt_deg is not None
    zone.earth_blinder_ohm = settings.blinder_ohm(line, rated_ohm, earth=True)
    zone.phase_blinder_ohm = settings.blinder_ohm(line, rated_ohm, earth=False)
    zone.load_ohm, zone.load_cosine = settings.load_ohm or math.inf, math.cos(math.radians(settings.load_angle_deg))


@kernel
def _polarising(zone: Characteristic, meter: Meter, loop: int, voltage: complex, memory: complex) -> complex:
    chosen = voltage
    if zone.polarisation == Polarisation.CROSS:
        second = following(loop % 3)
        third = meter.voltages[following(second)]
        chosen = 1j * (meter.voltages[second] - third) if loop < AB else -1j * third
    usable = zone.polarisation != Polarisation.MEMORY and squared(chosen) > (_USABLE_PU * meter.rated_voltage_v) ** 2
    # A self-polarised mho needs no more than a voltage that is not zero, since the memory gives its direction.
    return (
        chosen
        if usable or (zone.polarisation == Polarisation.SELF and voltage != 0 and dot(voltage, memory) > 0)
        else memory
    )


@kernel
def _is_load(zone: Characteristic, voltage: complex, current: complex) -> bool:
    power = voltage * current.conjugate()
    return squared(voltage) > zone.load_ohm**2 * squared(current) and abs(power.real) > zone.load_cosine * magnitude(
        power
    )


@kernel
def _is_beside(zone: Characteristic, line: LineModel, meter: Meter, reading: Reading, drop: complex) -> bool:
    """In the load's wedge, or outside the blinders."""
    # The loop's factor is for the line's impedance, and not for that of the load or the fault.
    loop, measured = reading.loop, scaled(reading.current, 1 / line.factors[reading.loop])
    if reading.balanced and _is_load(zone, reading.voltage, measured):
        return True
    blinder_ohm = zone.earth_blinder_ohm if loop < AB else zone.phase_blinder_ohm
    if blinder_ohm == math.inf:
        return False
    # Earth takes over part of the negative sequence in a fault on two phases.
    whole = loop < AB or squared(meter.current.zero) < _EARTH_SHARE**2 * squared(meter.current.negative)
    by_sequence = whole and not reading.balanced and has_negative_sequence(meter)
    in_fault = top_line.fault_current(meter, loop) if by_sequence else scaled(measured, 0.5)
    return abs((reading.voltage * drop.conjugate()).imag) > blinder_ohm * abs((in_fault * drop.conjugate()).imag)


@kernel
def _off_memory_depth_v(
    zone: Characteristic, reading: Reading, drop: complex, memory: complex, inverted: complex
) -> float:
    """For a fault that is known to be on the zone's side, with a current that no machine would give. The zone is then
    an offset mho. A charging converter's Z·I is still on the side of Vf, so a zone without delay may use it too. A
    leading current's is not: resistance in a fault beyond the line would look just like a shorter distance."""
    beyond, lagging = scaled(drop, zone.reach) - reading.voltage, memory * _LAGGING
    if not (zone.delayed or min(dot(drop, lagging), dot(beyond, lagging)) > 0):
        return OUTSIDE
    polarising = reading.voltage + scaled(drop, _OFFSET * zone.reach) + inverted
    return dot(beyond, polarising) / max(magnitude(polarising), 1e-9)


@kernel
def _weak_end_depth_v(zone: Characteristic, voltage: complex, drop: complex, memory: complex) -> float:
    """A weak source expands a mho until its edge at the reach is nearly straight, and Vf outweighs the line's drop.
    Like a top line, that edge must not rise. So a loop must be short of the reach along Z·I and a lagging V."""
    beyond = scaled(drop, zone.reach) - voltage
    depth = dot(beyond, drop) / magnitude(drop)
    turn = voltage * memory.conjugate()
    if turn.imag < 0 and squared(memory - voltage) > (_WEAK_SIR * zone.reach) ** 2 * squared(drop):
        lagging = voltage if turn.real > _MOST_LAG.real * magnitude(turn) else memory * _MOST_LAG
        depth = min(depth, dot(beyond, lagging) / magnitude(lagging))
    return depth


@kernel
def _shape_depth_v(
    zone: Characteristic, line: LineModel, meter: Meter, reading: Reading, drop: complex, memory: complex
) -> float:
    voltage, current = reading.voltage, scaled(reading.current, zone.sense)
    beyond = scaled(drop, zone.reach) - voltage
    # The memory alone would let in a converter's current with an impedance far behind the relay.
    behind = zone.reach + line.capacitor_ohm / magnitude(line.z1_ohm)
    if reading.converter and dot(voltage, drop) < -behind * squared(drop):
        return OUTSIDE
    by_line = dot(drop, memory) > 0 and (zone.kind == Shape.MHO or reading.converter or reading.side * zone.sense > 0)
    if not (by_line or (zone.kind != Shape.MHO and dot(current * _FORWARD, memory) > 0)):
        return OUTSIDE
    if zone.kind == Shape.MHO:
        polarising = _polarising(zone, meter, reading.loop, voltage, memory)
        depth = dot(beyond, polarising) / magnitude(polarising)
        if reading.converter and not zone.delayed:
            return min(depth, _weak_end_depth_v(zone, voltage, drop, memory))
        return depth
    if zone.kind == Shape.IMPEDANCE:
        return zone.reach * magnitude(drop) - magnitude(voltage)
    plain = current * zone.tilt.turn
    if zone.kind == Shape.REACTANCE:
        reference = plain
    elif reading.balanced or has_balanced_dip(meter):
        change_a = scaled(reading.current - reading.load, zone.sense)
        reference = top_line.by_change(zone.tilt, change_a, memory + beyond, not reading.converter)
    else:
        reach_ohm = scaled(line.z1_ohm, zone.reach) + 1j * line.inverting_ohm
        reference = top_line.by_negative_sequence(
            zone.tilt, meter, reading.loop, reach_ohm, zone.sense, reading.converter
        )
    depth = top_line.depth_v(beyond, drop, reference)
    # Turning the line must not raise it on the left, nor over a capacitor's share of resistance, which goes with I.
    on_left = (voltage * drop.conjugate()).imag > 0
    misleading = (
        reading.two_faults or top_line.may_be_earthed(meter, reading.loop) or top_line.is_steep(drop, reference)
    )
    if misleading or (not zone.tilt.fixed and (line.capacitor_ohm or on_left)):
        depth = min(depth, top_line.depth_v(beyond, drop, plain))
    # An error of the currents turns the line by as much.
    return depth - max(reading.current_error - _ERROR_IN_TILT, 0.0) * magnitude(beyond)


@kernel
def depth_v(zone: Characteristic, line: LineModel, meter: Meter, reading: Reading) -> float:
    """Negative beyond the reach, and OUTSIDE on any other side."""
    current, agrees = scaled(reading.current, zone.sense), reading.side * zone.sense
    drop, memory = line.z1_ohm * current, scaled(reading.memory, 1 if reading.loop < AB else math.sqrt(3))
    doubtful = line.inverting_ohm > 0 or reading.converter
    # Load can outweigh a resistive fault behind the relay, which would take any shape but a mho forward.
    if (agrees < 0 and (doubtful or (reading.side_is_fresh and zone.kind != Shape.MHO))) or _is_beside(
        zone, line, meter, reading, drop
    ):
        return OUTSIDE
    # With a capacitor's drop added, the memory is as it would be without the capacitor.
    inverted = 1j * line.inverting_ohm * current if agrees > 0 else 0j
    depth = _shape_depth_v(zone, line, meter, reading, drop, memory + inverted) if memory else OUTSIDE
    if (
        agrees > 0
        and doubtful
        and dot(drop, memory + inverted) <= _OFF_MEMORY_COSINE * magnitude(drop * (memory + inverted))
    ):
        depth = max(depth, _off_memory_depth_v(zone, reading, drop, memory, inverted))
    return depth
