"""One zone of distance protection (ANSI 21): a memory-polarised mho on the selected loops."""

import cmath
import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.loops import AB, LOOPS, Loops, is_selected
from baynode.measure.meter import Meter, briefly_invalid
from baynode.measure.sequence import squared
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked,
    output,
    set_start,
)
from baynode.section import Amperes, Milliseconds
from baynode.signals import timers
from baynode.signals.board import GENERAL, NEUTRAL, PHASE_A, PHASE_B, PHASE_C, PHASES, THREE_POLE, set_flags
from baynode.signals.names import ACD, ACT, Direction

_LOOP_PHASES: Final = (PHASE_A, PHASE_B, PHASE_C, PHASE_A | PHASE_B, PHASE_B | PHASE_C, PHASE_C | PHASE_A)

_CONFIRM_CYCLES: Final = 0.1
"""Rides through the ripple that travelling waves and noise leave on the phasors."""
_HOLD_CYCLES: Final = 0.5
"""Carries the zone timer over the change of loop when a fault spreads."""
_MIN_CURRENT_PU: Final = 0.1
_MIN_UNBALANCE: Final = 0.5
"""Of the minimum current. A blown VT fuse selects an earth loop too, but leaves the currents balanced."""


class Settings(FunctionSettings, MeterSettings):
    reach_pct: Annotated[float, Field(ge=1, le=2000)]
    """The diameter of the mho, as a share of the line's `z1_ohm`."""
    delay_ms: Milliseconds = 0
    """From start to operation."""
    direction: Literal["forward", "reverse"] = "forward"
    """Forward is into the line."""
    min_current_a: Amperes | None = None
    """Each phase of the loop must carry this much. Default: 10 % of rated."""


class Zone(Function):
    start: int = output("Str", ACD, "A selected loop is inside the zone")
    operate: int = output("Op", ACT, "And has been for `delay_ms`")
    reach: float
    direction: Direction
    min_current_a: float
    confirm: timers.Timer
    hold: timers.Timer
    delay: timers.Timer
    selection: int
    bits: int
    operated: bool


def configure(zone: Zone, settings: Settings, wiring: Wiring) -> None:
    wiring.use_loops()
    zone.reach = settings.reach_pct / 100
    zone.direction = Direction.FORWARD if settings.direction == "forward" else Direction.BACKWARD
    zone.min_current_a = settings.min_current_a or _MIN_CURRENT_PU * wiring.rated_current_a
    zone.confirm.delay_ns = timers.nanoseconds(_CONFIRM_CYCLES * wiring.cycle_ms)
    zone.hold.delay_ns = timers.nanoseconds(_HOLD_CYCLES * wiring.cycle_ms)
    zone.delay.delay_ns = timers.nanoseconds(settings.delay_ms)
    reach_ohm, angle = cmath.polar(zone.reach * wiring.line.z1)
    wiring.note(
        f"{settings.direction} {reach_ohm:.4g} ohm at {math.degrees(angle):.1f} deg, "
        f"{zone.reach * wiring.line.length_km:.4g} km, after {settings.delay_ms:g} ms"
    )
    if (settings.direction == "reverse" or settings.reach_pct >= 100) and not settings.delay_ms and wiring.trips:
        wiring.warn("trips at once for faults outside the line; give it `delay_ms`, or leave it out of `trip`")


@kernel
def _carries_fault_current(zone: Zone, meter: Meter, loop: int) -> bool:
    least = zone.min_current_a**2
    if loop >= AB:
        return min(squared(meter.currents[loop - AB]), squared(meter.currents[(loop + 1) % 3])) > least
    unbalance = 9 * max(squared(meter.current.zero), squared(meter.current.negative))
    return squared(meter.currents[loop]) > least and unbalance > _MIN_UNBALANCE**2 * least


@kernel
def _phases_inside(zone: Zone, meter: Meter, loops: Loops) -> int:
    phases = 0
    for loop in range(LOOPS):
        if is_selected(loops, loop):
            torque = loops.torques[loop] if zone.direction == Direction.FORWARD else -loops.torques[loop]
            if (
                torque > 0
                and loops.restraints[loop] < zone.reach * torque
                and _carries_fault_current(zone, meter, loop)
            ):
                phases |= _LOOP_PHASES[loop]
    return phases


@kernel
def step(zone: Zone, bay: Bay) -> None:
    meter, loops, now_ns = bay.meters[zone.stream], bay.loops[zone.stream], bay.now_ns
    blocked = is_blocked(bay.board, zone.block, zone.blocked)
    if not blocked and briefly_invalid(meter, True):
        set_flags(bay.board, zone.start, 0, False)
        set_flags(bay.board, zone.operate, 0, False)
        zone.operated = False
        return
    enabled = loops.valid and not blocked
    phases = _phases_inside(zone, meter, loops) if enabled and meter.memory.usable else 0
    inside = timers.pickup(zone.confirm, phases != 0, now_ns)
    confirmed = inside and loops.settled
    if confirmed:
        # The phase loops of one fault take turns at being nearest, so their phases add up.
        kept = zone.bits & PHASES if loops.selection == zone.selection else 0
        zone.bits = GENERAL | phases | kept | (NEUTRAL if loops.earthed else 0)
        if zone.direction == Direction.BACKWARD:
            zone.bits |= THREE_POLE  # the fault is not on the line that would be reclosed
        zone.selection = loops.selection
    if not enabled:
        timers.reset(zone.hold)
    if not timers.dropoff(zone.hold, inside and zone.bits != 0, now_ns):
        zone.bits = 0

    # The hold must not make a zone time out on a fault that has just been cleared.
    zone.operated = timers.pickup(zone.delay, zone.bits != 0, now_ns) and (confirmed or zone.operated)
    set_start(bay.board, zone.start, zone.bits, zone.direction, loops.valid)
    set_flags(bay.board, zone.operate, zone.bits if zone.operated else 0, loops.valid)


PDIS = NodeClass(
    "PDIS",
    "Distance zone",
    Settings,
    Zone,
    configure,
    step,
    trips=True,
    setting_objects={"reach_pct": "PctRch", "delay_ms": "OpDlTmms", "min_current_a": "PhStr"},
)
