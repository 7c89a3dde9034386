"""Power-swing blocking (ANSI 68), and its releases for a fault during the swing.

A swing is an impedance that glides, as `locus` defines it, near the zones. That test is ours. The three releases follow
"Introduction to Practical Power System Protection": negative sequence, an impedance that stands on the line, and with a
pole open, I0 out of its sector.
"""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure import poles
from baynode.measure.meter import Meter
from baynode.measure.sequence import TO_PHASE, dot, magnitude, squared
from baynode.protection.line import zone_settings
from baynode.protection.line.locus import GLIDING_STEPS, LOCUS, MOVED_PU, STEP_CYCLES, Locus, locus_at
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals import timers
from baynode.signals.names import ACD, SPS
from baynode.signals.table import GENERAL, PHASES, set_flags

_WATCHED_REACHES: Final = 2
"""A mho's memory lags in a swing, which takes it well outside its circle."""
_UNBALANCED: Final = 0.2
"""I2 over I1: twice the customary restraint. A swing is balanced, and an unbalanced fault without load gives about
1."""
_LEAST_UNBALANCE_PU: Final = 0.03
"""Of I2, for when the swing takes I1 through zero. As 3I2 it is about twice the least current that counts."""
_UNBALANCED_PU: Final = 0.1
"""Of V2: five times a healthy network's."""
_LOAD_CENTRE_PU: Final = 0.85
"""Sources that are under 64° apart carry load, however near a long zone's radius that comes."""
_FAULT_CENTRE_PU: Final = 0.5
"""A swing is beyond 120° before it gets here, and so has been seen on its way."""
_RISEN_PU: Final = 0.05
_RINGING_PU: Final = 0.3
"""The voltage rises by less than these during a fault: by a converter's support, and by a capacitor's ringing."""
_FAULT_CYCLES: Final = 10
"""Longer than a CT takes to come out of saturation. It ends a fault that left a very strong source's voltage alone."""
_SECTOR_COSINE: Final = 0.5
"""60° to either side, half the way to the next phase's sector. An open pole alone gives about 0°."""
_BLINDER: Final = 0.15
"""Of the watched radius, to either side of the line: room for an arc."""
_STANDING_CYCLES: Final = 3
"""The least time to stand: twice what `GLIDING_STEPS` take to show a glide."""
_STANDING_MARGIN: Final = 3
"""Over the time that the swing needs to show movement. It may slow to a third of its speed and still be no fault."""
_LONGEST_STAND_NS: Final = 500_000_000
"""However slow the swing was, a fault on three phases is released within about a customary zone 2 time."""
_UNSEEN_CYCLES: Final = 5
"""An impedance that is near when the samples return may have swung there. A slip of 0.5 Hz shows within this time."""


class Settings(MeterSettings):
    radius_ohm: Annotated[float, Field(gt=0, le=1e4)] | None = None
    """A swing counts once it is this near the relay. Default: twice the furthest point of the zones that it blocks."""
    hold_ms: Milliseconds = 400
    """The block outlasts the swing by this, which bridges the way out and back in."""
    max_block_ms: Milliseconds = 2000
    """The longest that the block lasts after the impedance has stopped within the radius."""
    release_ms: Milliseconds = 100
    """Unbalance lifts the block after this. It gives the next line time to clear its own fault."""


class Blocking(Node):
    start: int = output("Str", ACD, "There is a swing")
    zones_blocked: int = output("BlkZn", SPS, "There is a swing and no fault, so the zones are blocked")
    locus: int
    radius_ohm: float
    along: complex  # the line's direction
    least_stand_ns: int
    hold: timers.Timer
    longest: timers.Timer
    unbalance: timers.Timer
    standing: timers.Timer
    unseen: timers.Timer
    fault: timers.Timer
    fault_level_pu: float
    risen_pu: float
    balanced_steps: int
    steps_within: int  # the zones
    saw_it_come: bool
    poles: poles.Poles


def configure(blocking: Blocking, settings: Settings, wiring: Wiring) -> None:
    line, rated_ohm = wiring.line, wiring.rated_voltage_v / wiring.rated_current_a
    zones = wiring.in_force.having(zone_settings.Settings, wiring.stream)
    extents_ohm = {
        name: float(abs(zone.outline(line, rated_ohm, earth=False)).max())
        for name, zone in zones.items()
        if zone.swing_block
    }
    if not extents_ohm and settings.radius_ohm is None:
        raise SettingError("radius_ohm", "missing, and there is no zone on this stream to take it from")
    blocking.locus, blocking.along = wiring.measurement(LOCUS), line.z1 / abs(line.z1)
    blocking.radius_ohm = settings.radius_ohm or _WATCHED_REACHES * max(extents_ohm.values())
    blocking.least_stand_ns = timers.nanoseconds(_STANDING_CYCLES * wiring.cycle_ms)
    blocking.unseen.delay_ns = timers.nanoseconds(_UNSEEN_CYCLES * wiring.cycle_ms)
    blocking.risen_pu = _RINGING_PU if line.series_capacitor_ohm else _RISEN_PU
    blocking.fault.delay_ns = timers.nanoseconds(_FAULT_CYCLES * wiring.cycle_ms)
    blocking.hold.delay_ns = timers.nanoseconds(settings.hold_ms)
    blocking.longest.delay_ns = timers.nanoseconds(settings.max_block_ms)
    blocking.unbalance.delay_ns = timers.nanoseconds(settings.release_ms)
    blocking.poles.open_phase = poles.NONE
    if blocking.radius_ohm > rated_ohm:
        wiring.warn(
            f"its radius of {blocking.radius_ohm:.4g} ohm reaches rated load at {rated_ohm:.4g} ohm, "
            "so heavy load that moves can block the zones; give a smaller `radius_ohm`, or shorten the zones"
        )
    wiring.note(f"blocks {', '.join(extents_ohm) or 'no zone'} for a swing within {blocking.radius_ohm:.4g} ohm")


@kernel
def _has_unbalanced_fault(meter: Meter, open_phase: int) -> bool:
    current = meter.current
    least = max(_UNBALANCED**2 * squared(current.positive), (_LEAST_UNBALANCE_PU * meter.rated_current_a) ** 2)
    if squared(current.negative) < least:  # a converter keeps its currents balanced
        return (
            open_phase == poles.NONE and squared(meter.voltage.negative) > (_UNBALANCED_PU * meter.rated_voltage_v) ** 2
        )
    if open_phase == poles.NONE:
        return True
    # An open pole alone keeps I0 in phase with that phase's I2, however the systems swing.
    negative = current.negative * TO_PHASE[open_phase]
    return dot(current.zero, negative) < _SECTOR_COSINE * magnitude(current.zero) * magnitude(negative)


@kernel
def _has_balanced_fault(blocking: Blocking, locus: Locus, now_ns: int) -> bool:
    """The impedance stands on the line for longer than the swing, at its last speed, would need to show movement."""
    if locus.gliding:
        crossing_s = _STANDING_MARGIN * MOVED_PU * locus.rated_ohm * locus.step_s / max(magnitude(locus.step_ohm), 1e-9)
        blocking.standing.delay_ns = max(int(min(crossing_s * 1e9, _LONGEST_STAND_NS)), blocking.least_stand_ns)
    across_ohm = abs((locus.impedance_ohm * blocking.along.conjugate()).imag)
    on_line = locus.known and across_ohm < _BLINDER * blocking.radius_ohm
    return timers.pickup(blocking.standing, on_line and not locus.gliding, now_ns)


@kernel
def _centre_voltage_pu(blocking: Blocking, meter: Meter, locus: Locus) -> float:
    """The least voltage along the line's direction, which is cos(δ/2) between two sources at an angle δ."""
    across_ohm = abs((locus.impedance_ohm * blocking.along.conjugate()).imag)
    return across_ohm * magnitude(meter.current.positive) / meter.rated_voltage_v


@kernel
def _is_in_fault(blocking: Blocking, meter: Meter, on_line: bool, now_ns: int) -> bool:
    """An impedance that has jumped into the zones is a fault's, however a CT, a converter or a capacitor moves it next.
    The fault is over once the voltage has risen."""
    level_pu = magnitude(meter.voltage.positive) / meter.rated_voltage_v
    if on_line:
        blocking.fault_level_pu = level_pu
    elif level_pu > blocking.fault_level_pu + blocking.risen_pu:
        timers.reset(blocking.fault)
    return timers.dropoff(blocking.fault, on_line, now_ns)


@kernel
def step(blocking: Blocking, bay: Bay) -> None:
    meter, locus, now_ns = bay.meters[blocking.stream], locus_at(bay.measurements[blocking.locus]), bay.now_ns
    if not locus.fresh:
        return
    poles.step(blocking.poles, meter, STEP_CYCLES)
    unbalanced = locus.valid and _has_unbalanced_fault(meter, blocking.poles.open_phase)
    centre_pu, radii = _centre_voltage_pu(blocking, meter, locus), magnitude(locus.impedance_ohm) / blocking.radius_ohm
    within_zones = locus.known and radii < 1 / _WATCHED_REACHES
    near = within_zones or (locus.known and radii < 1 and centre_pu < _LOAD_CENTRE_PU)
    blocking.balanced_steps = 0 if unbalanced else blocking.balanced_steps + 1
    gliding = locus.gliding and blocking.balanced_steps >= GLIDING_STEPS
    swung_in = blocking.hold.running or not blocking.saw_it_come or (gliding and not blocking.fault.running)
    blocking.steps_within = blocking.steps_within + 1 if within_zones else 0
    on_line = within_zones and not swung_in and (centre_pu < _FAULT_CENTRE_PU or blocking.steps_within < GLIDING_STEPS)
    in_fault = _is_in_fault(blocking, meter, on_line, now_ns)
    detected = near and gliding and not in_fault
    lingering = timers.dropoff(blocking.longest, detected, now_ns) and near
    swinging = timers.dropoff(blocking.hold, detected, now_ns) or lingering
    released = timers.pickup(blocking.unbalance, unbalanced, now_ns)
    released = _has_balanced_fault(blocking, locus, now_ns) or released
    watched = timers.pickup(blocking.unseen, locus.valid, now_ns)
    blocking.saw_it_come = locus.valid and (blocking.saw_it_come or watched or not near)
    doubted = near and not unbalanced and not blocking.saw_it_come
    # The zones are blind without data anyway, and the swing may still be there when it returns.
    set_flags(bay.table, blocking.start, GENERAL | PHASES if swinging else 0, locus.valid)
    set_flags(bay.table, blocking.zones_blocked, GENERAL if doubted or (swinging and not released) else 0, True)


RPSB = NodeClass(
    "RPSB",
    "Power-swing blocking",
    Settings,
    Blocking,
    configure,
    step,
    setting_objects={"radius_ohm": "SwgVal", "max_block_ms": "UnBlkTmms"},
)
