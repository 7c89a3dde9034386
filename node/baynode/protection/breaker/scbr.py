"""Breaker supervision: contact wear, operating times, and the trip circuit (ANSI 74)."""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import squared
from baynode.protection import roles
from baynode.protection.button import Button, is_pressed
from baynode.protection.control import links
from baynode.protection.control.xcbr import CLOSED, OPEN, commanded_poles, find_poles, poles_at
from baynode.protection.node import (
    Bay,
    MeterSettings,
    Node,
    NodeClass,
    Wiring,
    each_pole,
    output,
)
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import Retained, read_retained, retain
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals import timers
from baynode.signals.names import MV, SPC, SPS, Control
from baynode.signals.table import (
    GENERAL,
    PHASE_A,
    PHASES,
    SignalTable,
    is_true,
    is_valid,
    report,
    set_flags,
    set_measurand,
    value_of,
)
from baynode.signals.terms import Ref, any_of

_INTERVAL_CYCLES: Final = 0.25
_LOOKBACK: Final = 12
"""Intervals. The current was interrupted within three cycles before the contact says so."""
_GIVE_UP_NS: Final = 5_000_000_000
"""A breaker travels in about 0.1 s. A stroke that has lasted fifty times as long has no time worth reporting."""

OperatingTime = Annotated[float, Field(ge=5, le=2000)]


class Settings(MeterSettings):
    breaker: str = "XCBR1"
    """The breaker that it supervises."""
    exponent: Annotated[float, Field(ge=1, le=3)] = 2
    """Each opening adds the pole's current, in kA, to this power."""
    wear_limit: Annotated[float, Field(gt=0, le=1e12)] = 20_000
    """The sum at which the contacts are worn out, from the maker's curve: 20 openings at 31.5 kA are about 20,000."""
    warning_pct: Annotated[float, Field(gt=0, le=100)] = 80
    """The share of `wear_limit` that raises `AbrWrn`."""
    most_operations: Annotated[int, Field(ge=1, le=10_000_000)] = 10_000
    """The breaker's `OpCnt` that raises `OpCntAlm`."""
    opening: str | None = None
    """An expression for any command to open. Default: every PTRC's `Tr`, and the CSWI's."""
    closing: str | None = None
    """An expression for any command to close. Default: that of the breaker's CSWI or RREC."""
    opening_ms: OperatingTime = 80
    """The longest time from a command to open until the slowest pole reports open."""
    closing_ms: OperatingTime = 150
    """The longest time from a command to close until the slowest pole reports closed."""
    coil: str | None = None
    """An expression that is true while the trip coil has continuity and supply."""
    trip_wiring: str | None = None
    """An expression for a monitor across the trip contact, which must be true exactly while the breaker is closed."""
    circuit_ms: Milliseconds = 500
    """How long `coil` or `trip_wiring` may be wrong. The time of a trip does not count."""


class Stroke(Struct):
    """Times one direction of travel."""

    command: int
    goal: int
    limit_ns: int
    commanded: int
    under_way: int  # the flags of the poles
    since_ns: int
    slow: bool


class Supervision(Node):
    coil_energised: int = output("ColOpn", SPS, "A command to open stands")
    circuit_alarm: int = output("ColAlm", SPS, "The trip circuit is broken")
    worst_wear: int = output("AccmAbr", MV, "The wear of the worst pole", "%")
    pole_wear: Array[int] = each_pole("AccmAbr", MV, "The wear of one pole", "%")
    wear_warning: int = output("AbrWrn", SPS, "A pole has reached `warning_pct`")
    wear_alarm: int = output("AbrAlm", SPS, "A pole is worn out")
    wear_reset: int = output("AbrRs", SPC, "Clears the wear and `OpTmAlm`", control=Control.PULSE, extension=True)
    interrupted: int = output("SwA", MV, "The largest current of the last opening", "A")
    opening_time: int = output("OpTmOpn", MV, "How long the last opening took", "ms")
    closing_time: int = output("OpTmCls", MV, "How long the last closing took", "ms")
    time_alarm: int = output("OpTmAlm", SPS, "One of them was too slow, or never ended")
    count_alarm: int = output("OpCntAlm", SPS, "The breaker has made `most_operations`")
    positions: Array[int] = array(3)
    operations: int
    coil: int
    trip_wiring: int
    has_trip_wiring: bool
    exponent: float
    wear_limit: float
    warning_pct: float
    most_operations: int
    opening: Stroke
    closing: Stroke
    broken: timers.Timer

    pace: Pace
    changes_seen: int
    reset: Button
    slot: int
    recent: Array[float] = array(3 * _LOOKBACK)  # squared currents
    parting_a: Array[float] = array(3)
    closed: int
    not_yet_open: int
    largest_a: float
    wear: Array[Retained] = array(3)


def configure(node: Supervision, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    find_poles(node.positions, wiring, settings.breaker)
    if settings.trip_wiring and not settings.coil:
        raise SettingError("trip_wiring", 'needs `coil` as well; write coil = "true" if that is not monitored')
    node.operations, node.most_operations = wiring.point(f"{settings.breaker}.OpCnt"), settings.most_operations
    commands = (Ref(f"{name}.OpOpn") for name in links.controllers(wiring.graph, settings.breaker))
    opening = settings.opening or any_of(*map(Ref, wiring.graph.having(roles.TripLogic)), *commands)
    closing = settings.closing or links.close_commands(wiring.graph, settings.breaker)
    node.opening.command, node.opening.goal = wiring.input("opening", opening, bare="Tr"), OPEN
    node.closing.command, node.closing.goal = wiring.input("closing", closing, bare="OpCls"), CLOSED
    node.opening.limit_ns = timers.nanoseconds(settings.opening_ms)
    node.closing.limit_ns = timers.nanoseconds(settings.closing_ms)
    node.coil = wiring.input("coil", settings.coil or "true")
    if settings.trip_wiring:
        node.trip_wiring, node.has_trip_wiring = wiring.input("trip_wiring", settings.trip_wiring), True
    node.broken.delay_ns = timers.nanoseconds(settings.circuit_ms)
    node.exponent, node.wear_limit, node.warning_pct = settings.exponent, settings.wear_limit, settings.warning_pct
    node.reset.point = node.wear_reset
    wiring.run_on_every_pass()  # only the wear needs samples, and the rest goes on without
    configure_pace(node.pace, _INTERVAL_CYCLES * wiring.cycle_ms)
    wiring.note(f"{settings.breaker} is worn out at a sum of {settings.wear_limit:g} kA^{settings.exponent:g}")
    wiring.note(f"trip circuit by {settings.coil}" if settings.coil else "the trip circuit is not supervised")


@kernel
def _remember_currents(node: Supervision, meter: Meter) -> None:
    node.slot = (node.slot + 1) % _LOOKBACK
    for pole in range(3):
        # The plain phasor overshoots when the current has an offset, and the mimic's when it stops.
        smaller = min(squared(meter.currents[pole]), squared(meter.fourier.phasors[pole]))
        node.recent[pole * _LOOKBACK + node.slot] = smaller if meter.currents_valid else 0.0


@kernel
def _count_wear(node: Supervision, table: SignalTable, cleared: bool) -> None:
    closed, opened, worst_pct = poles_at(table, node.positions, CLOSED), poles_at(table, node.positions, OPEN), 0.0
    if closed == PHASES:
        node.largest_a = 0.0
    for pole in range(3):
        flag, wear = PHASE_A << pole, read_retained(node.wear[pole], table)
        if node.closed & ~closed & flag:
            largest = 0.0
            for slot in range(_LOOKBACK):
                largest = max(largest, node.recent[pole * _LOOKBACK + slot])
            node.parting_a[pole] = math.sqrt(largest)
        if node.not_yet_open & opened & flag:
            wear += (node.parting_a[pole] / 1000) ** node.exponent
            if node.parting_a[pole] >= node.largest_a:
                node.largest_a = node.parting_a[pole]
                report(table, node.interrupted, node.largest_a)
        wear = 0.0 if cleared else wear
        retain(node.wear[pole], wear)
        set_measurand(table, node.pole_wear[pole], 100 * wear / node.wear_limit, 0.0, True)
        worst_pct = max(worst_pct, 100 * wear / node.wear_limit)
    node.closed, node.not_yet_open = closed, (node.not_yet_open | closed) & ~opened
    set_measurand(table, node.worst_wear, worst_pct, 0.0, True)
    set_flags(table, node.wear_warning, GENERAL if worst_pct >= node.warning_pct else 0, True)
    set_flags(table, node.wear_alarm, GENERAL if worst_pct >= 100 else 0, True)


@kernel
def _time(stroke: Stroke, positions: Array[int], table: SignalTable, result: int, now_ns: int) -> None:
    commanded = commanded_poles(table, stroke.command)
    if not stroke.under_way:
        leaving = poles_at(table, positions, OPEN + CLOSED - stroke.goal)
        stroke.under_way, stroke.since_ns = commanded & ~stroke.commanded & leaving, now_ns
    stroke.commanded, taken_ns = commanded, now_ns - stroke.since_ns
    if not stroke.under_way:
        return
    if not stroke.under_way & ~poles_at(table, positions, stroke.goal):
        stroke.under_way, stroke.slow = 0, taken_ns > stroke.limit_ns
        report(table, result, taken_ns / 1e6)
    elif taken_ns > _GIVE_UP_NS or not is_valid(table, positions[0]):
        stroke.under_way = 0
    elif taken_ns > stroke.limit_ns:
        stroke.slow = True


@kernel
def _watch_circuit(node: Supervision, table: SignalTable, now_ns: int) -> None:
    known, healthy = is_valid(table, node.coil), is_true(table, node.coil)
    if node.has_trip_wiring and healthy:
        known = is_valid(table, node.trip_wiring) and is_valid(table, node.positions[0])
        wrong_when = OPEN if is_true(table, node.trip_wiring) else CLOSED
        healthy = poles_at(table, node.positions, wrong_when) != PHASES
    # The trip contact shorts the monitor. An alarm that stands already stays.
    tripping = is_true(table, node.opening.command)
    broken = known and not healthy and (not tripping or is_true(table, node.circuit_alarm))
    set_flags(table, node.circuit_alarm, GENERAL if timers.pickup(node.broken, broken, now_ns) else 0, known)
    set_flags(table, node.coil_energised, GENERAL if tripping else 0, True)


@kernel
def step(node: Supervision, bay: Bay) -> None:
    table = bay.table
    if is_due(node.pace, True, bay.now_ns):
        _remember_currents(node, bay.meters[node.stream])
    elif node.changes_seen == table.changes:
        return
    node.changes_seen = table.changes
    cleared = is_pressed(node.reset, table)
    if cleared:
        node.opening.slow = node.closing.slow = False
    _count_wear(node, table, cleared)
    _time(node.opening, node.positions, table, node.opening_time, bay.now_ns)
    _time(node.closing, node.positions, table, node.closing_time, bay.now_ns)
    _watch_circuit(node, table, bay.now_ns)
    set_flags(table, node.time_alarm, GENERAL if node.opening.slow or node.closing.slow else 0, True)
    set_flags(table, node.count_alarm, GENERAL if value_of(table, node.operations) >= node.most_operations else 0, True)


SCBR = NodeClass("SCBR", "Breaker supervision", Settings, Supervision, configure, step)
