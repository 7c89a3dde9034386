"""The differential core: the sum of a zone's currents against half the sum of their magnitudes, by phase.

It is the percentage-restrained differential with two slopes (Introduction to Practical Power System Protection, on 87L
and 87T). The rectified restraint is ours: it is the usual (|I1| + |I2|) / 2 for sinusoids, and an offset adds to it.
Over the last cycle,

    Id = |fundamental of Σi|,   Ir = π/2 · mean of Σ|i| / 2,
    start if Id > max(pickup, slope1 · min(Ir, breakpoint) + slope2 · max(Ir - breakpoint, 0)).

`outliers` screens Σi first, and `saturation` says how long a start must last.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import outliers, saturation, trace
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.differential.trace import Spectrum, Trace
from baynode.protection.node import MAX_STREAMS, Wiring
from baynode.signals.table import GENERAL, PHASE_A

RESET_RATIO: Final = 0.9
"""A decaying offset makes the fundamental ripple by about a tenth, which must not make an output chatter."""
_ACTIVATION: Final = 0.5
"""Of pickup. While every sample is under this, no phasor can be above two thirds of it, and none is worked out."""
_CONFIRM_CYCLES: Final = 0.05
"""Of a start, while no CT is expected to saturate: time for a rise of the outflow to show."""
_OUTFLOW_IN_FAULT: Final = 0.15
"""Of the differential current. Infeeds that are 17° apart pass this much between them at its zeros."""
_MIXED_OUTFLOW_IN_FAULT: Final = 1.2
"""The same where phases are mixed, whose shares in a fault can oppose one another."""
_UNMATCHED_IN_FAULT: Final = 10.0
"""A CT that is still right errs by less than a tenth, so a larger differential current beside it is a fault."""
_CURRENT_IN_FAULT: Final = 3.0
"""Of the differential current. A fault on one phase in the zone changes no CT's current by more than 1.5 times it."""
_UNWATCHED_CYCLES: Final = 0.5
"""After a gap in the samples. A start as soon as this may belong to an external fault that began unseen."""
_ALL_INWARD: Final = 1.85
"""Of the restraint. Then no current leaves, not even through a saturated CT. With no outflow at all the ratio is 2."""


class Characteristic(Struct):
    """In per unit."""

    pickup: float
    slope1: float
    slope2: float
    breakpoint: float
    activation: float
    hidden_error: float  # the largest error that CTs can make with no outflow
    confirm_cycles: float
    external_hold: int  # samples


class Element(Struct):
    differences: Trace
    screened: Trace  # the last cycle of them, without outliers
    sums: Trace  # half the sum of the magnitudes
    outflows: Trace
    through_currents: Trace  # where the phases are mixed, the largest of all
    differential: Spectrum
    restraint: float
    secure: bool  # the secure mode: a saturated CT may explain the differential current
    confirm_cycles: float
    started: bool
    start_shown: bool  # with hysteresis, for the journal
    confirmed: int  # samples
    operated: bool


class Zone(Struct):
    signs: Array[float] = array(MAX_STREAMS)  # of each terminal; 0 if it is not in the zone
    phases: int
    segregated: bool  # each element depends on one CT at each terminal
    cycle: float  # samples
    filled: int  # valid samples in a row
    valid: bool
    unwatched_left: int  # samples, as is the next
    active_left: int  # while it runs, the phasors are worked out
    hold: saturation.Hold
    unmatched: Trace  # what the CTs carry and the elements leave out
    outflow: float  # the largest of all, where the phases are mixed
    elements: Array[Element] = array(3)


def configure_characteristic(curve: Characteristic, settings: Settings, rated_a: float, wiring: Wiring) -> None:
    curve.pickup = settings.pickup_a / rated_a if settings.pickup_a else (settings.pickup_pct or 0) / 100
    curve.slope1, curve.slope2 = (settings.slope1_pct or 0) / 100, (settings.slope2_pct or 0) / 100
    curve.breakpoint, curve.confirm_cycles = settings.breakpoint_pct / 100, _CONFIRM_CYCLES
    curve.activation = _ACTIVATION * min(curve.pickup, (settings.sequence_pickup_a or 1e9) / rated_a)
    machine = settings.kind in ("generator", "motor", "reactor")
    curve.hidden_error = saturation.MACHINE_ERROR_PU if machine else saturation.LOAD_PU
    curve.external_hold = round((settings.external_hold_ms or 0) / 1000 * wiring.samples_per_second)
    wiring.note(
        f"{settings.kind} zone of {', '.join(settings.streams)}: above {curve.pickup * rated_a:.4g} A, "
        f"{curve.pickup:.3g} x rated; slope {curve.slope1:.0%}, then {curve.slope2:.0%} "
        f"from {curve.breakpoint * rated_a:.5g} A"
    )


def configure(zone: Zone, terminals: Terminals) -> None:
    """With every terminal in it."""
    zone.phases = 1 if terminals.residual else 3
    zone.segregated = not (terminals.residual or terminals.mixed)
    for place in range(terminals.count):
        zone.signs[place] = 1


@kernel
def bias(curve: Characteristic, restraint: float) -> float:
    """The differential current that so much restraint explains."""
    return curve.slope1 * min(restraint, curve.breakpoint) + curve.slope2 * max(restraint - curve.breakpoint, 0.0)


@kernel
def expects_saturation(zone: Zone, phase: int) -> bool:
    return saturation.is_on(zone.hold, phase if zone.segregated else 0, zone.cycle)


@kernel
def reset(zone: Zone) -> None:
    for phase in range(3):
        element = zone.elements[phase]
        element.started = element.start_shown = element.operated = False
        element.confirmed = 0


@kernel
def interrupt(zone: Zone) -> None:
    zone.filled, zone.valid, zone.active_left = 0, False, 0
    reset(zone)


@kernel
def _new_differential(zone: Zone, cycle: float) -> float:
    """The largest of any phase. Neither a standing offset counts, nor an outlier of a cycle ago."""
    largest = 0.0
    for phase in range(zone.phases):
        element = zone.elements[phase]
        new = min(abs(trace.at(element.differences, 0)), abs(trace.rise(element.differences, cycle)))
        largest = max(largest, new, element.differential.fundamental)
    return largest


@kernel
def _watch(zone: Zone, curve: Characteristic, cycle: float) -> None:
    """Starts the hold on a change of the outflow that no internal fault can have caused."""
    hold, differential = zone.hold, _new_differential(zone, cycle)
    for phase in range(zone.phases):
        element, place = zone.elements[phase], phase if zone.segregated else 0
        rise, fall = trace.rise(element.outflows, cycle / 2), trace.fall(element.outflows, cycle)
        change, heavy_rise = fall - _CURRENT_IN_FAULT * differential, rise - differential
        if zone.segregated:
            change = max(change, rise - _OUTFLOW_IN_FAULT * element.differential.fundamental)
        else:
            rise_beside, fall_beside = trace.rise(zone.unmatched, cycle / 2), trace.fall(zone.unmatched, cycle)
            beside = max(rise_beside, fall_beside) - _UNMATCHED_IN_FAULT * differential
            change = max(change, beside, rise - _MIXED_OUTFLOW_IN_FAULT * differential)
            heavy_rise = max(heavy_rise, rise_beside - _CURRENT_IN_FAULT * differential)
        if saturation.has_risen(hold, phase, change, cycle):
            saturation.hold_lightly(hold, place, cycle, curve.external_hold)
        if expects_saturation(zone, phase):
            outflow = trace.at(element.outflows, 0) if zone.segregated else zone.outflow
            saturation.follow(hold, place, heavy_rise, outflow, element.started, cycle, curve.external_hold)


@kernel
def unbalance(terminals: Terminals, difference: float, slope: float) -> float:
    """At the instant for which the slope holds, which is half its span ago."""
    return saturation.unbalance(difference - slope * math.pi * terminals.slope_span / terminals.cycle, slope)


@kernel
def _take_slopes(zone: Zone, terminals: Terminals) -> None:
    """A transformer's CT errs in several elements, and the zero sequence that it carries is in none."""
    largest = steepest = unmatched = 0.0
    for phase in range(zone.phases):
        element, slope, total = zone.elements[phase], 0.0, 0.0
        for place in range(terminals.count):
            share = zone.signs[place] * terminals.each[place].slopes[phase]
            slope, total = slope + share, total + abs(share)
        through = (total - abs(slope)) / 2
        if zone.segregated:
            through -= unbalance(terminals, trace.at(element.differences, 0), slope)
        trace.append(element.through_currents, through)
        largest, steepest = max(largest, through), max(steepest, abs(slope))
    if terminals.mixed:
        for place in range(terminals.count):
            unmatched += terminals.each[place].unmatched_slope
        for phase in range(3):
            trace.put(zone.elements[phase].through_currents, 0, max(largest, unmatched - steepest))


@kernel
def take(zone: Zone, terminals: Terminals, curve: Characteristic) -> None:
    """Adds up the terminals' present instant."""
    a = b = c = sum_a = sum_b = sum_c = unmatched = 0.0
    for place in range(terminals.count):
        sign, terminal = zone.signs[place], terminals.each[place]
        if sign:
            if not terminal.valid:
                interrupt(zone)
                return
            currents = terminal.currents
            a, b, c = a + sign * currents[0], b + sign * currents[1], c + sign * currents[2]
            sum_a, sum_b, sum_c = sum_a + abs(currents[0]), sum_b + abs(currents[1]), sum_c + abs(currents[2])
            unmatched += terminal.unmatched
    largest = max(abs(a), abs(b), abs(c))
    zone.outflow = unmatched - largest
    for phase, (difference, total) in enumerate(((a, sum_a), (b, sum_b), (c, sum_c))):
        element = zone.elements[phase]
        trace.append(element.differences, difference)
        trace.append(element.sums, total / 2)
        trace.append(element.outflows, (total - abs(difference)) / 2)
        zone.outflow = max(zone.outflow, trace.at(element.outflows, 0))
    trace.append(zone.unmatched, unmatched)
    _take_slopes(zone, terminals)
    zone.filled, zone.cycle = zone.filled + 1, terminals.cycle
    zone.active_left, zone.unwatched_left = max(zone.active_left - 1, 0), max(zone.unwatched_left - 1, 0)
    if not (zone.valid and terminals.settled):
        zone.unwatched_left = int(_UNWATCHED_CYCLES * terminals.cycle) + 1
    zone.valid = zone.valid or zone.filled > terminals.cycle + 1
    saturation.keep_time(zone.hold)
    if zone.valid and largest > curve.activation:
        zone.active_left = 2 * int(terminals.cycle)
    if zone.valid and zone.unwatched_left < _UNWATCHED_CYCLES * terminals.cycle:
        _watch(zone, curve, terminals.cycle)


@kernel
def cycles_by_shape(zone: Zone, element: Element, cycle: float) -> float:
    largest = max(element.restraint, trace.rectified(zone.unmatched, cycle, 0))
    return saturation.cycles_by_shape(element.differential, element.restraint, largest)


@kernel
def set_wait(zone: Zone, element: Element, cycles: float) -> None:
    """In the secure mode. Only a heavy current can silence a CT, or drive it from one knee to the other."""
    light = not zone.hold.heavy_left and cycles < saturation.NEVER
    element.confirm_cycles = saturation.SHAPE_CONFIRM_CYCLES if light else cycles


@kernel
def measure(zone: Zone, curve: Characteristic, cycle: float) -> None:
    """Works out the last cycle, starts the elements, and says how long each start must last."""
    for phase in range(zone.phases):
        element, place = zone.elements[phase], phase if zone.segregated else 0
        outliers.screen(element.screened, element.differences, cycle)
        trace.analyse(element.screened, cycle, element.differential)
        element.restraint = trace.rectified(element.sums, cycle, 0)
        element.started = element.differential.fundamental > max(curve.pickup, bias(curve, element.restraint))
        flows_out = element.differential.fundamental < _ALL_INWARD * element.restraint
        if element.started and zone.unwatched_left and flows_out:
            zone.hold.heavy_left = curve.external_hold
        element.secure = saturation.explains(zone.hold, place, element.differential, cycle)
        element.confirm_cycles = curve.confirm_cycles
        if element.secure:
            cycles = saturation.cycles_by_swing(element.screened, element.through_currents, curve.hidden_error, cycle)
            set_wait(zone, element, min(cycles, cycles_by_shape(zone, element, cycle)))


@kernel
def confirm(zone: Zone, phase: int, wanted: bool, curve: Characteristic, cycle: float, elapsed: int) -> None:
    """Confirms an element's wish to operate. It then holds until the differential current has gone."""
    element = zone.elements[phase]
    element.confirmed = element.confirmed + elapsed if wanted and element.confirm_cycles < saturation.NEVER else 0
    held = element.operated and element.differential.fundamental > RESET_RATIO * curve.pickup
    element.operated = held or element.confirmed - elapsed >= element.confirm_cycles * cycle
    near = element.differential.fundamental > RESET_RATIO * max(curve.pickup, bias(curve, element.restraint))
    element.start_shown = element.started or element.operated or (element.start_shown and near)


@kernel
def flag_of(phase: int, state: bool) -> int:
    return GENERAL | PHASE_A << phase if state else 0


@kernel
def flags(zone: Zone) -> tuple[int, int]:
    """The phases that have started, and those that have operated."""
    started = operated = 0
    for phase in range(zone.phases):
        element = zone.elements[phase]
        started |= flag_of(phase, element.start_shown)
        operated |= flag_of(phase, element.operated)
    return started, operated


@kernel
def held_phases(zone: Zone) -> int:
    """Those that expect a CT to saturate."""
    held = 0
    for phase in range(zone.phases):
        held |= flag_of(phase, expects_saturation(zone, phase))
    return held


@kernel
def has_phase(phases: int, phase: int) -> bool:
    return phases & PHASE_A << phase != 0
