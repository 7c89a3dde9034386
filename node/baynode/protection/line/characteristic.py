"""The comparators of a distance zone. Each gives a depth: by how many volts a loop is inside the zone's reach."""

import cmath
import enum
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, LineModel, following
from baynode.measure.meter import Meter
from baynode.measure.sequence import A2, A, dot, magnitude, squared
from baynode.protection.line.zone_settings import DIRECTION_DEG, Settings
from baynode.protection.node import Wiring

OUTSIDE: Final = -math.inf
TO_PHASE: Final = (1 + 0j, A, A2)
"""Refers a negative-sequence phasor of phase A to each phase."""

_FORWARD: Final = cmath.rect(1, math.radians(DIRECTION_DEG))
_USABLE_PU: Final = 0.04
_WEAK_NEGATIVE_SEQUENCE: Final = 0.2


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
    k0_excess: complex  # the zone's k0, less the line's
    tilt: complex
    earth_blinder_ohm: float
    phase_blinder_ohm: float
    load_ohm: float
    load_cosine: float


def configure(zone: Characteristic, settings: Settings, wiring: Wiring) -> None:
    line, rated_ohm = wiring.line, wiring.rated_voltage_v / wiring.rated_current_a
    zone.kind, zone.polarisation = Shape[settings.characteristic.upper()], Polarisation[settings.polarisation.upper()]
    zone.sense, zone.reach = 1 if settings.direction == "forward" else -1, settings.reach_pct / 100
    zone.k0_excess, zone.tilt = settings.k0_on(line) - line.k0, settings.tilt
    zone.earth_blinder_ohm = settings.blinder_ohm(line, rated_ohm, earth=True)
    zone.phase_blinder_ohm = settings.blinder_ohm(line, rated_ohm, earth=False)
    zone.load_ohm, zone.load_cosine = settings.load_ohm or math.inf, math.cos(math.radians(settings.load_angle_deg))


@kernel
def fault_current(meter: Meter, loop: int) -> complex:
    """This end's share of it, from the sequences that load has no part in."""
    current = meter.current
    if loop >= AB:
        return current.negative * (TO_PHASE[loop - AB] - TO_PHASE[following(loop - AB)])
    return scaled(current.negative * TO_PHASE[loop] + current.zero, 1.5)


@kernel
def reactance_reference(meter: Meter, loop: int) -> complex:
    """A current in phase with that in the fault. The negative-sequence network is the most nearly of one angle."""
    if loop >= AB:
        return fault_current(meter, loop)
    weak = squared(meter.current.negative) < _WEAK_NEGATIVE_SEQUENCE**2 * squared(meter.current.zero)
    return meter.current.zero if weak else meter.current.negative * TO_PHASE[loop]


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
def depth_v(
    zone: Characteristic,
    line: LineModel,
    meter: Meter,
    loop: int,
    voltage: complex,
    current: complex,
    memory: complex,
    balanced: bool,
) -> float:
    """Negative beyond the reach, and OUTSIDE on any other side. `memory` is turned to the loop."""
    current = scaled(current, zone.sense)
    drop = line.z1_ohm * current
    beyond = scaled(drop, zone.reach) - voltage  # at the reach point, reversed
    if dot(drop if zone.kind == Shape.MHO else current * _FORWARD, memory) <= 0:
        return OUTSIDE
    # The loop's factor is for the line's impedance, and not for that of the load or the fault.
    measured = scaled(current, 1 / line.factors[loop])
    if balanced and _is_load(zone, voltage, measured):
        return OUTSIDE
    blinder_ohm = zone.earth_blinder_ohm if loop < AB else zone.phase_blinder_ohm
    if blinder_ohm < math.inf:
        in_fault = scaled(measured, 0.5) if balanced else fault_current(meter, loop)
        if abs((voltage * drop.conjugate()).imag) > blinder_ohm * abs((in_fault * drop.conjugate()).imag):
            return OUTSIDE
    if zone.kind == Shape.MHO:
        polarising = _polarising(zone, meter, loop, voltage, memory)
        return dot(beyond, polarising) / magnitude(polarising)
    # Load can outweigh a resistive fault behind the relay, but the negative sequence then shows the line ahead.
    negative = line.z1_ohm * meter.current.negative
    if not balanced and (dot(meter.voltage.negative, negative) > squared(negative) / 2) == (zone.sense > 0):
        return OUTSIDE
    if zone.kind == Shape.IMPEDANCE:
        return zone.reach * magnitude(drop) - magnitude(voltage)
    plain = balanced or zone.kind == Shape.REACTANCE
    reference = (current if plain else scaled(reactance_reference(meter, loop), zone.sense)) * zone.tilt
    return (beyond * reference.conjugate()).imag / magnitude(reference)
