"""The differential core: the sum of a zone's currents against half the sum of their magnitudes, by phase."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import saturation, trace
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.differential.trace import Spectrum, Trace
from baynode.protection.node import MAX_STREAMS, Wiring
from baynode.signals.board import GENERAL, PHASE_A

RESET_RATIO: Final = 0.9
_WAKING: Final = 0.5
"""Of pickup. While every sample is under this, no phasor can be above two thirds of it, and none is worked out."""
_NARROWEST_CYCLES: Final = 0.08
"""A differential current that is present for less of the cycle is a burst of bad samples."""
_CONFIRM_CYCLES: Final = 0.1
_SECURE_CONFIRM_CYCLES: Final = 0.5
_LOAD_PU: Final = 1.5
_LOAD_CONFIRM_CYCLES: Final = 5.0
"""After an external fault, a lasting offset can silence one side's CTs for cycles. The load then looks like a fault."""
_DOUBT_CYCLES: Final = 0.5
"""After a gap in the samples. A start as soon as this may belong to an external fault that began unseen."""
_ALL_INWARD: Final = 1.85
"""Of the restraint. Then no current leaves, not even through a saturated CT."""


class Characteristic(Struct):
    """In per unit."""

    pickup: float
    slope1: float
    slope2: float
    breakpoint: float
    waking: float
    external_hold: int  # samples


class Element(Struct):
    differences: Trace
    sums: Trace  # half the sum of the magnitudes
    guard: saturation.Guard
    differential: Spectrum
    restraint: float
    wide: bool
    permitted: bool  # by the guard
    started: bool
    start_shown: bool  # with hysteresis, for the journal
    confirmed: int  # samples
    operated: bool


class Zone(Struct):
    signs: Array[float] = array(MAX_STREAMS)  # of each terminal; 0 if it is not in the zone
    phases: int
    segregated: bool  # each element depends on one CT at each terminal
    filled: int  # fit samples in a row
    valid: bool
    doubt_left: int  # samples, as is the next
    awake_left: int
    unmatched: Trace
    elements: Array[Element] = array(3)


def configure_characteristic(curve: Characteristic, settings: Settings, rated_a: float, wiring: Wiring) -> None:
    curve.pickup = settings.pickup_a / rated_a if settings.pickup_a else (settings.pickup_pct or 0) / 100
    curve.slope1, curve.slope2 = (settings.slope1_pct or 0) / 100, (settings.slope2_pct or 0) / 100
    curve.breakpoint = settings.breakpoint_pct / 100
    curve.waking = _WAKING * min(curve.pickup, (settings.sequence_pickup_a or 1e9) / rated_a)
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
def guard_of(zone: Zone, phase: int) -> saturation.Guard:
    return zone.elements[phase if zone.segregated else 0].guard


@kernel
def reset(zone: Zone) -> None:
    for phase in range(3):
        element = zone.elements[phase]
        element.started = element.start_shown = element.operated = False
        element.confirmed = 0


@kernel
def interrupt(zone: Zone) -> None:
    zone.filled, zone.valid, zone.awake_left = 0, False, 0
    reset(zone)


@kernel
def _watch(zone: Zone, curve: Characteristic, cycle: float) -> None:
    """Feeds each phase's guard, or the one guard with the largest of all."""
    differential = restraint = differential_change = restraint_change = 0.0
    started = False
    if not zone.segregated:
        restraint_change = trace.change(zone.unmatched, cycle)
    for phase in range(zone.phases):
        element, guard = zone.elements[phase], guard_of(zone, phase)
        differential = max(differential, abs(trace.at(element.differences, 0)))
        restraint = max(restraint, trace.at(element.sums, 0))
        differential_change = max(differential_change, trace.change(element.differences, cycle))
        restraint_change = max(restraint_change, trace.change(element.sums, cycle))
        started = started or element.started
        if differential > curve.waking:
            zone.awake_left = 2 * int(cycle)
        if zone.segregated or phase == zone.phases - 1:
            if zone.doubt_left < _DOUBT_CYCLES * cycle:
                saturation.race(guard, differential_change, restraint_change, cycle, curve.external_hold)
            saturation.follow(guard, differential, restraint, started, cycle, curve.external_hold)
            differential = restraint = differential_change = restraint_change = 0.0
            started = False


@kernel
def take(zone: Zone, terminals: Terminals, curve: Characteristic) -> None:
    """Adds up the terminals' present instant."""
    a = b = c = sum_a = sum_b = sum_c = unmatched = 0.0
    for place in range(terminals.count):
        sign, terminal = zone.signs[place], terminals.each[place]
        if sign:
            if not terminal.fit:
                interrupt(zone)
                return
            currents = terminal.currents
            a, b, c = a + sign * currents[0], b + sign * currents[1], c + sign * currents[2]
            sum_a, sum_b, sum_c = sum_a + abs(currents[0]), sum_b + abs(currents[1]), sum_c + abs(currents[2])
            unmatched += terminal.unmatched
    for phase, (difference, total) in enumerate(((a, sum_a), (b, sum_b), (c, sum_c))):
        trace.append(zone.elements[phase].differences, difference)
        trace.append(zone.elements[phase].sums, total / 2)
    trace.append(zone.unmatched, unmatched / 2)
    zone.filled += 1
    zone.awake_left, zone.doubt_left = max(zone.awake_left - 1, 0), max(zone.doubt_left - 1, 0)
    if not (zone.valid and terminals.settled):
        zone.doubt_left = int(_DOUBT_CYCLES * terminals.cycle) + 1
    zone.valid = zone.valid or zone.filled > terminals.cycle + 1
    if zone.valid:
        _watch(zone, curve, terminals.cycle)


@kernel
def _is_wide(differences: Trace, level: float, cycle: float) -> bool:
    count = 0
    for age in range(int(cycle)):
        count += abs(trace.at(differences, age)) > level
    return count > max(_NARROWEST_CYCLES * cycle, 2.0)


@kernel
def measure(zone: Zone, curve: Characteristic, cycle: float) -> None:
    """Works out the last cycle, and starts the elements by the dual-slope characteristic."""
    for phase in range(zone.phases):
        element, guard = zone.elements[phase], guard_of(zone, phase)
        trace.analyse(element.differences, cycle, element.differential)
        element.restraint = trace.rectified(element.sums, cycle, 0)
        element.wide = _is_wide(element.differences, curve.waking, cycle)
        threshold = max(curve.pickup, bias(curve, element.restraint))
        element.started = element.wide and element.differential.fundamental > threshold
        if element.started and zone.doubt_left and element.differential.fundamental < _ALL_INWARD * element.restraint:
            guard.secure_left = curve.external_hold
        element.permitted = saturation.permits(guard, element.differential, element.restraint, cycle, zone.segregated)


@kernel
def confirm_cycles(zone: Zone, phase: int) -> float:
    if not guard_of(zone, phase).secure_left:
        return _CONFIRM_CYCLES
    return _SECURE_CONFIRM_CYCLES if zone.elements[phase].differential.fundamental > _LOAD_PU else _LOAD_CONFIRM_CYCLES


@kernel
def decide(zone: Zone, phase: int, wanted: bool, curve: Characteristic, cycle: float, elapsed: int) -> None:
    """Confirms an element's wish to operate. It then holds until the differential current has gone."""
    element = zone.elements[phase]
    element.confirmed = element.confirmed + elapsed if wanted and element.permitted else 0
    held = element.operated and element.differential.fundamental > RESET_RATIO * curve.pickup
    element.operated = held or element.confirmed - elapsed >= confirm_cycles(zone, phase) * cycle
    near = element.differential.fundamental > RESET_RATIO * max(curve.pickup, bias(curve, element.restraint))
    element.start_shown = element.started or element.operated or (element.start_shown and near)


@kernel
def flag_of(phase: int, state: bool) -> int:
    return GENERAL | PHASE_A << phase if state else 0


@kernel
def flags(zone: Zone) -> tuple[int, int, int]:
    """The phases that have started, that have operated, and that expect a CT to saturate."""
    started = operated = secure = 0
    for phase in range(zone.phases):
        element = zone.elements[phase]
        started |= flag_of(phase, element.start_shown)
        operated |= flag_of(phase, element.operated)
        secure |= flag_of(phase, guard_of(zone, phase).secure_left > 0)
    return started, operated, secure


@kernel
def names(phases: int, phase: int) -> bool:
    return phases & PHASE_A << phase != 0
