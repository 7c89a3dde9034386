"""One zone of distance protection (ANSI 21).

A zone starts when a loop that `selection` has chosen has a positive depth in `characteristic`, or when `incremental`
finds it inside. With the transient guard, the depth must exceed an error bound. An error e that turns or decays within
a time T moves the phasor at about e / T, so the bound is T·|d(V - r·Z·I)/dt|. The guard is ours.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.measure.estimators import METHODS
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, LOOPS, NO_LOOP, following, of_loop
from baynode.measure.meter import NO_CURRENT_PU, Meter, briefly_invalid
from baynode.measure.selection import is_cross_country, is_selected
from baynode.measure.sequence import highest, magnitude, squared
from baynode.measure.sources import is_undistorted, may_be_converter
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.disturbance import watch_at
from baynode.protection.line import characteristic, incremental, rpsb
from baynode.protection.line.measurement import (
    LINE_MEASUREMENT,
    LOOP_PHASES,
    SNAPSHOT_CYCLES,
    SNAPSHOTS,
    LineEnd,
    line_end_at,
)
from baynode.protection.line.zone_settings import Settings
from baynode.protection.node import (
    Bay,
    Function,
    NodeClass,
    OnLeadIn,
    Wiring,
    is_blocked_or,
    output,
    set_start,
)
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.names import ACD, ACT, Direction
from baynode.signals.table import (
    GENERAL,
    NEUTRAL,
    NEVER,
    PHASES,
    THREE_POLE,
    is_true,
    set_flags,
)

_CONFIRM_CYCLES: Final = 0.05
"""Of the time-domain elements, whose signals are smoothed already."""
_LEAST_SAMPLES: Final = 3
"""The same at a low sample rate, so that one outlier and its neighbour start nothing."""
_HOLD_CYCLES: Final = 0.5
"""Carries the zone timer over the change of loop when a fault spreads."""
_HANDOVER_CYCLES: Final = 1.5
"""From the fault's beginning. A start by the time-domain elements stands until the phasors have caught up."""
_MIN_UNBALANCE: Final = 0.5
"""Of the minimum current. A blown VT fuse selects an earth loop too, but leaves the currents balanced."""
_ERROR_CYCLES: Final = 0.8
"""An error that is off the system frequency, or dying away, moves a phasor by its own size within this time."""
_WORST_CVT_SHARE: Final = 0.3
"""Of the voltage's collapse: the most that a CVT's transient adds to a full-cycle phasor."""
_GUARD_CYCLES: Final = 6
"""A loop that stays inside this long is believed, since a transient would have swung it out again."""
_SERIES_MARGIN: Final = 0.9
"""Of the reactance that the capacitor leaves up to the far bus: the top of zone 1's customary 80 to 90 %."""


class Zone(Function):
    start: int = output("Str", ACD, "A selected loop is inside the zone")
    operate: int = output("Op", ACT, "A selected loop has been inside for `delay_ms`")
    line_end: int
    potential_lost: int
    potential_suspect: int
    swing: int
    area: characteristic.Characteristic
    reading: characteristic.Reading
    direction: Direction
    min_current_a: float
    has_incremental: bool
    incremental: incremental.Elements
    worst_error: float  # as a share of the voltage's collapse; 0 without the transient guard
    confirm: timers.Timer
    guard: timers.Timer
    hold: timers.Timer
    delay: timers.Timer
    kind: int  # of the selection
    bits: int
    ahead_of_phasors: bool
    operated: bool


def _secure_reach_pct(settings: Settings, wiring: Wiring) -> float:
    """A zone that trips at once must stay short of the far bus, as that is seen through a series capacitor."""
    line = wiring.line
    most_pct = 100 * _SERIES_MARGIN * (1 - line.capacitor_ahead_ohm / line.z1.imag)
    if settings.delay_ms or not wiring.graph.trips_directly(wiring.name):
        return settings.reach_pct
    if settings.direction == "reverse" or settings.reach_pct >= 100:
        wiring.warn("trips at once for faults outside the line; give it `delay_ms`, unless that is meant")
    elif line.capacitor_ahead_ohm and settings.reach_pct > most_pct:
        if line.series_capacitor_at is not None:
            wiring.warn(f"would reach past the far bus through the series capacitor, so it is held to {most_pct:.0f} %")
            return max(most_pct, 0)
        wiring.warn(f"can reach past the far bus through the series capacitor; keep it under {most_pct:.0f} %")
    return settings.reach_pct


def _describe(settings: Settings, wiring: Wiring) -> None:
    line, reach = wiring.line, settings.reach_pct / 100
    reach_ohm, angle = cmath.polar(reach * line.z1)
    wiring.note(
        f"{settings.characteristic}, {settings.direction} {reach_ohm:.4g} ohm at {math.degrees(angle):.1f} deg, "
        f"{reach * line.length_km:.4g} km, after {settings.delay_ms:g} ms"
    )


def configure(zone: Zone, settings: Settings, wiring: Wiring) -> None:
    line, method = wiring.line, METHODS[wiring.line.estimator]
    if settings.incremental and settings.direction == "reverse":
        raise SettingError("incremental", "works only in a forward zone")
    for key, applies in (("polarisation", settings.characteristic == "mho"), ("tilt_deg", settings.has_top_line)):
        if key in settings.model_fields_set and not applies:
            raise SettingError(key, f'has no effect with characteristic = "{settings.characteristic}"')
    settings = settings.model_copy(update={"reach_pct": _secure_reach_pct(settings, wiring)})
    zone.line_end = wiring.measurement(LINE_MEASUREMENT)
    zone.potential_lost, zone.potential_suspect = (
        links.beside(wiring, roles.VtSupervision, "FuFail"),
        links.beside(wiring, roles.VtSupervision, "FuStr"),
    )
    zone.swing = links.beside(wiring, rpsb.Settings, "BlkZn") if settings.swing_block else NEVER
    characteristic.configure(zone.area, settings, wiring)
    zone.direction = Direction.FORWARD if settings.direction == "forward" else Direction.BACKWARD
    zone.min_current_a = settings.min_current_a or NO_CURRENT_PU * wiring.rated_current_a
    usually = settings.is_instant
    zone.incremental.least_samples = max(
        round(_CONFIRM_CYCLES * wiring.cycle_ms * wiring.samples_per_second / 1000), _LEAST_SAMPLES
    )
    zone.has_incremental = usually if settings.incremental is None else settings.incremental
    if settings.is_instant if settings.transient_guard is None else settings.transient_guard:
        bounded = not line.series_capacitor_ohm and method.confirm_cycles == METHODS["mimic"].confirm_cycles
        zone.worst_error = _WORST_CVT_SHARE if bounded else math.inf
    for timer, cycles in (
        (zone.confirm, method.confirm_cycles),
        (zone.guard, _GUARD_CYCLES),
        (zone.hold, _HOLD_CYCLES),
    ):
        timer.delay_ns = timers.nanoseconds(cycles * wiring.cycle_ms)
    zone.delay.delay_ns = timers.nanoseconds(settings.delay_ms)
    _describe(settings, wiring)


@kernel
def _carries_fault_current(zone: Zone, meter: Meter, loop: int) -> bool:
    least = zone.min_current_a**2
    if loop >= AB:
        return min(squared(meter.currents[loop - AB]), squared(meter.currents[following(loop - AB)])) > least
    unbalance = 9 * max(squared(meter.current.zero), squared(meter.current.negative))
    return squared(meter.currents[loop]) > least and unbalance > _MIN_UNBALANCE**2 * least


@kernel
def _movement_v(end: LineEnd, loop: int, ohm: complex) -> float:
    """Of V - ohm·I, in a cycle. Two errors can cancel each other's movement for a moment, but not for long."""
    most, later = 0.0, end.loops.voltages[loop] - ohm * end.loops.currents[loop]
    for age in range(SNAPSHOTS):
        snapshot = end.snapshots[(end.newest - age) % SNAPSHOTS]
        then = snapshot.voltages[loop] - ohm * snapshot.currents[loop]
        most, later = max(most, squared(later - then)), then
    return math.sqrt(most) / SNAPSHOT_CYCLES


@kernel
def _error_v(zone: Zone, end: LineEnd, loop: int) -> float:
    """How wrong the voltage at the reach point may be, going by how fast it still moves. Movement that leaves V/I still
    is the source's own, such as a crowbar's, and no error."""
    reach_ohm = scaled(end.line.z1_ohm, zone.area.reach * zone.area.sense)
    seen_ohm = end.loops.voltages[loop] / end.loops.currents[loop] if end.loops.currents[loop] else reach_ohm
    rate = min(_movement_v(end, loop, reach_ohm), _movement_v(end, loop, seen_ohm))
    healthy = scaled(end.loops.polarising[loop], 1 if loop < AB else math.sqrt(3))
    return min(_ERROR_CYCLES * rate, zone.worst_error * magnitude(healthy - end.loops.voltages[loop]))


@kernel
def _is_measurable(meter: Meter, end: LineEnd, loop: int) -> bool:
    """At a weak end that is earthed, a pair's current can be the small difference of two that are mostly I0. It is
    then as wrong as it is large, if either CT saturates."""
    cancelled = loop >= AB and magnitude(end.loops.currents[loop]) < highest(meter.currents)
    return not cancelled or is_undistorted(meter, end.distortion)


@kernel
def _phases_inside(zone: Zone, meter: Meter, end: LineEnd) -> tuple[int, int]:
    """Those of the loops that are inside, and of those that are so beyond doubt."""
    loops, reading, phases, sure = end.loops, zone.reading, 0, 0
    reading.balanced, reading.side, reading.side_is_fresh = end.selection.balanced, end.side.sense, end.side.by_sequence
    reading.two_faults = is_cross_country(end.selection)
    for loop in range(LOOPS):
        if is_selected(end.selection, loops, loop, zone.area.sense) and _carries_fault_current(zone, meter, loop):
            reading.loop, reading.voltage = loop, loops.voltages[loop]
            reading.memory = loops.polarising[loop] if meter.memory.usable else 0j
            own_earth_return = scaled(zone.area.k0_excess * loops.residual, end.line.factors[loop] * (loop < AB))
            reading.current = loops.currents[loop] + own_earth_return
            reading.converter = may_be_converter(meter, reading.current, end.distortion)
            reading.load = of_loop(end.load_a, loop)
            reading.current_error = end.distortion.phase_a / highest(meter.currents) if zone.worst_error else 0.0
            depth_v = characteristic.depth_v(zone.area, end.line, meter, reading)
            if depth_v > 0:
                named = PHASES if reading.balanced else LOOP_PHASES[loop]
                phases |= named
                believed = not zone.worst_error or (
                    depth_v > _error_v(zone, end, loop) and _is_measurable(meter, end, loop)
                )
                sure |= named if believed else 0
    return phases, sure


@kernel
def _name_phases(zone: Zone, phases: int, kind: int, earthed: bool) -> None:
    # The phase loops of one fault take turns at being nearest, so their phases add up.
    kept = zone.bits & PHASES if kind == zone.kind else 0
    zone.bits, zone.kind = GENERAL | phases | kept | (NEUTRAL if earthed else 0), kind
    if zone.area.sense < 0:
        zone.bits |= THREE_POLE  # the fault is not on the line that would be reclosed


@kernel
def step(zone: Zone, bay: Bay) -> None:
    meter, end, now_ns = bay.meters[zone.stream], line_end_at(bay.measurements[zone.line_end]), bay.now_ns
    if not end.fresh:
        return
    lost, prefault = is_true(bay.table, zone.potential_lost), watch_at(bay.measurements[end.watch]).prefault
    blocked = is_blocked_or(
        bay.table,
        zone.block,
        zone.blocked,
        is_true(bay.table, zone.potential_suspect) or is_true(bay.table, zone.swing),
    )
    if not blocked and briefly_invalid(meter, True):
        set_flags(bay.table, zone.start, 0, False)
        set_flags(bay.table, zone.operate, 0, False)
        zone.operated = zone.ahead_of_phasors = False
        return
    enabled = end.valid and not blocked
    phases, sure = _phases_inside(zone, meter, end) if enabled else (0, 0)
    if timers.pickup(zone.guard, phases != 0, now_ns) or (zone.bits and not zone.ahead_of_phasors):
        sure = phases
    inside = timers.pickup(zone.confirm, sure != 0, now_ns)
    confirmed = inside and end.selection.settled
    if confirmed:
        # A fault behind holds its phase's voltage down, so that loop also starts for a fault between phases ahead.
        several = end.selection.several_phases or end.selection.kind == end.side.loop_behind
        hidden = THREE_POLE if several and end.selection.kind < AB else 0
        _name_phases(zone, sure | hidden, end.selection.kind, end.selection.earthed)
    elif zone.has_incremental and enabled and (zone.ahead_of_phasors or not zone.bits):
        loop = incremental.step(zone.incremental, zone.area, end, meter, prefault, zone.min_current_a)
        if loop != NO_LOOP:
            _name_phases(zone, LOOP_PHASES[loop], min(loop, AB), loop < AB or end.increments.earthed)
            zone.ahead_of_phasors = True
    zone.ahead_of_phasors = zone.ahead_of_phasors and enabled and 0 < prefault.cycles < _HANDOVER_CYCLES
    if not enabled:
        timers.reset(zone.hold)
    if not timers.dropoff(zone.hold, zone.ahead_of_phasors or (inside and zone.bits != 0), now_ns):
        zone.bits = 0
    end.wanted = end.wanted or phases != 0 or zone.bits != 0

    # The hold must not make a zone time out on a fault that has just been cleared.
    timed_out = timers.pickup(zone.delay, zone.bits != 0, now_ns)
    zone.operated = timed_out and (confirmed or zone.ahead_of_phasors or zone.operated)
    set_start(bay.table, zone.start, zone.bits, zone.direction, end.valid and not lost)
    set_flags(bay.table, zone.operate, zone.bits if zone.operated else 0, end.valid and not lost)


PDIS = NodeClass(
    "PDIS",
    "Distance zone",
    Settings,
    Zone,
    configure,
    step,
    trips=True,
    roles=lambda each: [roles.MeasuresLine(), *([roles.ClearsLineFaults()] if each.is_instant else [])],
    on_lead_in=OnLeadIn.SHOWS_FAULT,
    needs=("TVTR",),
    setting_objects={
        "reach_pct": "PctRch",
        "delay_ms": "OpDlTmms",
        "min_current_a": "PhStr",
        "earth_blinder_ohm": "RisGndRch",
        "phase_blinder_ohm": "RisPhRch",
        "k0": "K0Fact",
        "k0_angle_deg": "K0FactAng",
        "load_ohm": "RisLod",
    },
)
