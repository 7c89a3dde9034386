"""The fault locator: when to search, what to exchange with the far end, and what to report."""

import enum
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure.fourier import scaled
from baynode.measure.loops import NAMES
from baynode.measure.sequence import magnitude
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.line import fault_search, several_ends
from baynode.protection.line.fault_search import FARTHEST, NEAREST
from baynode.protection.line.location_settings import MAX_ENDS, Method, Settings
from baynode.protection.line.measurement import LINE_MEASUREMENT, LineEnd, line_end_at
from baynode.protection.node import Bay, Node, NodeClass, Wiring, output
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.names import INS, MV, Enumeration, enumerated
from baynode.signals.table import SignalTable, is_true, is_valid, report, set_measurand, value_of

_LOOP_LITERALS = [f"Phase{each}" for each in ("AtoGround", "BtoGround", "CtoGround", "AtoB", "BtoC", "CtoA")]
_LOOPS = Enumeration(
    "FaultLoopKind", dict(enumerate([*_LOOP_LITERALS, "Others"], 1)), dict(enumerate((*NAMES, "ABC"), 1))
)

_ESTIMATE_CYCLES: Final = 1 / 16
"""The search compares eight estimates, which then cover half a cycle."""
_SEARCH_CYCLES: Final = 3
"""The steadiest half cycle in this time is used. By its end a breaker may have opened."""
_SETTLED: Final = 0.001
"""Of the line. Estimates that agree to a tenth of a per cent end the search early."""
_LOAD_CYCLES: Final = 2
"""The load is taken at least this long before the start, which lags the fault."""
_PEER_WAIT_NS: Final = 200_000_000
"""From the start. The far end needs up to three cycles and its channel's delay; this is over three times that
search."""


class Phase(enum.IntEnum):
    WAITING = 0
    SEARCHING = 1
    FOUND = 2
    AWAITING_PEER = 3
    REPORTED = 4


class Locator(Node):
    distance: int = output("FltDiskm", MV, "The distance to the last fault", "km")
    loop: int = output("FltLoop", enumerated(_LOOPS), "Its loop")
    resistance: int = output("FltR", MV, "The resistance that loop measured", "ohm")
    reactance: int = output("FltX", MV, "The reactance that loop measured", "ohm")
    ends_used: int = output("FltEnds", INS, "How many ends the location comes from", extension=True)
    leg: int = output("FltLeg", INS, "With a tee: 1 for this end's leg, 2 the far end's, 3 the third's", extension=True)
    source_a: int = output("SrcA", MV, "For the far end: this end's current, for a second", "A", extension=True)
    source_r: int = output("SrcR", MV, "For the far end: the resistance behind this end", "ohm", extension=True)
    source_x: int = output("SrcX", MV, "For the far end: the reactance behind this end", "ohm", extension=True)
    start: int
    trigger: int
    line_end: int
    has_peer: bool
    peer: Array[int] = array(3)
    length_km: float
    admittance_siemens: complex
    cycle_ns: int

    load_ns: int
    phase: Phase
    triggered: bool
    began_ns: int
    estimate_ns: int
    search: fault_search.Search
    offered: timers.Timer


def _configure_ends(locator: Locator, settings: Settings, wiring: Wiring) -> None:
    line, tee, ends = wiring.line, wiring.line.tee, locator.search.ends
    if settings.remote and (settings.peer or (len(settings.remote) == 2) != bool(tee)):
        raise SettingError("remote", "names one stream, or two if the [line] has a `tee`; and then there is no `peer`")
    if settings.peer and tee:
        raise SettingError("peer", "cannot locate on a line with a tee; give `remote`")
    others = [wiring.other_stream("remote", name, currents=True, voltages=True) for name in settings.remote]
    if len({int(locator.stream), *others}) <= len(others):
        raise SettingError("remote", "each end needs a stream of its own")
    locator.search.end_count = 1 + len(others)
    for end, stream in zip(ends, [int(locator.stream), *others], strict=False):
        end.stream = stream
    if tee:
        if tee.at_km >= line.length_km:
            raise SettingError("", "[line] tee.at_km must be less than length_km")
        for end, km in zip(ends, (tee.at_km, line.length_km - tee.at_km, tee.length_km), strict=True):
            end.leg_share, end.leg_ohm = km / line.length_km, km / line.length_km * line.z1
        ends[2].leg_ohm = complex(*tee.z1_ohm) if tee.z1_ohm else ends[2].leg_ohm
    locator.has_peer = settings.peer is not None
    for index, ref in enumerate(settings.peer or ()):
        locator.peer[index] = wiring.number("peer", ref)


def configure(locator: Locator, settings: Settings, wiring: Wiring) -> None:
    line = wiring.line
    locator.line_end = wiring.measurement(LINE_MEASUREMENT)
    _configure_ends(locator, settings, wiring)
    usual = Method.BY_CLOCK if settings.remote else Method.UNALIGNED if settings.peer else Method.TAKAGI
    locator.search.method = Method[settings.method.upper()] if settings.method else usual
    if (locator.search.method >= Method.UNALIGNED) != bool(settings.remote or settings.peer):
        raise SettingError("method", "the two-ended methods go with `remote` or `peer`, and the others without")
    if locator.search.method == Method.ALIGNED and len(settings.remote) != 1:
        raise SettingError("method", "aligned needs one `remote` stream")
    locator.start = wiring.input("start", settings.start or wiring.graph.any_function("Str", wiring.stream), bare="Str")
    logics = wiring.graph.having(roles.TripLogic)
    trips = links.any_output(logics) if logics else wiring.graph.any_function("Op")
    locator.trigger = wiring.input("trigger", settings.trigger or trips)
    locator.length_km, locator.search.clocks_agree = line.length_km, settings.clocks_agree
    if isinstance(line.series_capacitor_at, float) and line.series_capacitor_at < 100:
        locator.search.capacitor_ohm, locator.search.capacitor_at = (
            line.series_capacitor_ohm,
            line.series_capacitor_at / 100,
        )
    locator.admittance_siemens = 1j * math.tau * line.c1_uf / 1000 / wiring.cycle_ms
    locator.cycle_ns, locator.offered.delay_ns = timers.nanoseconds(wiring.cycle_ms), timers.nanoseconds(1000)
    ends = 1 + len(settings.remote) + bool(settings.peer)
    wiring.note(
        f"locates on {line.length_km:g} km from {ends} end{'s' * (ends > 1)}, after {settings.trigger or trips}"
    )


@kernel
def _report(locator: Locator, table: SignalTable, end: LineEnd) -> None:
    """If another end is not heard, or the voltages do not meet on the line, this end's own result stands."""
    best, ends, distance, leg = locator.search.best, locator.search.end_count + locator.has_peer, math.nan, 0
    heard = best.voltages[1] != 0 and (ends == 2 or best.voltages[2] != 0)
    if heard and ends == 2:
        distance = several_ends.from_two_ends(
            locator.search, end.line.z1_ohm, scaled(locator.admittance_siemens, end.line.speed), end.line.speed
        )
    elif heard:
        distance, leg = several_ends.from_three_ends(locator.search, end.line.speed, locator.admittance_siemens)
    if math.isnan(distance) or (ends == 2 and not NEAREST <= distance <= 1 - NEAREST):
        distance, ends = best.distance + (best.hidden if fault_search.is_beyond_capacitor(locator.search) else 0), 1
    if ends > 1 or NEAREST <= distance <= FARTHEST:
        if locator.search.method >= Method.UNALIGNED:
            report(table, locator.ends_used, float(ends))
        if ends == MAX_ENDS:
            report(table, locator.leg, float(leg + 1))
        report(table, locator.loop, float(best.loop))
        report(table, locator.resistance, best.impedance_ohm.real)
        report(table, locator.reactance, best.impedance_ohm.imag)
        report(table, locator.distance, distance * locator.length_km)


@kernel
def _offer(locator: Locator, table: SignalTable, valid: bool) -> None:
    """The far end must not take an old fault's values for this one's, so they do not last."""
    best = locator.search.best
    behind_ohm = -best.voltages[0] / best.currents[0] if valid else 0j
    set_measurand(table, locator.source_a, magnitude(best.currents[0]), 0.0, valid)
    set_measurand(table, locator.source_r, behind_ohm.real, 0.0, valid)
    set_measurand(table, locator.source_x, behind_ohm.imag, 0.0, valid)


@kernel
def _hears_peer(locator: Locator, table: SignalTable) -> bool:
    heard = is_valid(table, locator.peer[0]) and is_valid(table, locator.peer[1]) and is_valid(table, locator.peer[2])
    current_a = locator.search.best.currents[1] = value_of(table, locator.peer[0]) if heard else 0.0
    behind_ohm = complex(value_of(table, locator.peer[1]), value_of(table, locator.peer[2]))
    locator.search.best.voltages[1] = -current_a * behind_ohm
    return heard


@kernel
def _conclude(locator: Locator, table: SignalTable, now_ns: int) -> None:
    found = math.isfinite(locator.search.best_spread) and locator.search.best.currents[0] != 0
    locator.phase = Phase.FOUND if not locator.triggered else Phase.AWAITING_PEER if found else Phase.REPORTED
    if locator.phase == Phase.AWAITING_PEER:
        _offer(locator, table, True)
        timers.pulse(locator.offered, True, now_ns)


@kernel
def step(locator: Locator, bay: Bay) -> None:
    end, table, now_ns = line_end_at(bay.measurements[locator.line_end]), bay.table, bay.now_ns
    if locator.offered.running and not timers.pulse(locator.offered, False, now_ns):
        _offer(locator, table, False)
    trigger = is_true(table, locator.trigger)
    active = end.valid and (trigger or is_true(table, locator.start))
    # A delayed trip searches again, since the fault that started the function may not be the one that tripped it.
    if (locator.phase == Phase.WAITING and active) or (locator.phase == Phase.FOUND and trigger):
        locator.phase, locator.began_ns, locator.triggered = Phase.SEARCHING, now_ns, False
        locator.search.estimate_count, locator.search.best_spread = 0, math.inf

    if locator.phase == Phase.SEARCHING:
        end.wanted, locator.triggered = True, locator.triggered or trigger
        if active and end.fresh and now_ns - locator.estimate_ns >= _ESTIMATE_CYCLES * locator.cycle_ns:
            locator.estimate_ns = now_ns
            fault_search.step(locator.search, bay, end)
        overdue = now_ns - locator.began_ns >= _SEARCH_CYCLES * locator.cycle_ns
        if not active or overdue or locator.search.best_spread < _SETTLED:
            _conclude(locator, table, now_ns)
    if locator.phase == Phase.AWAITING_PEER:
        if not locator.has_peer or _hears_peer(locator, table) or now_ns - locator.began_ns > _PEER_WAIT_NS:
            _report(locator, table, end)
            locator.phase = Phase.REPORTED
    elif not active:
        first = locator.phase != Phase.WAITING or not end.valid
        if first or now_ns - locator.load_ns >= _LOAD_CYCLES * locator.cycle_ns:
            locator.load_ns = now_ns
            fault_search.remember_load(locator.search, bay, first)
        locator.phase = Phase.WAITING


RFLO = NodeClass("RFLO", "Fault locator", Settings, Locator, configure, step)
