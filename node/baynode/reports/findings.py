"""What the events and the samples together say about the first trip, or else the first start."""

import dataclasses
import math

import numpy as np

from baynode.bay.wiring import WiredBay, wire
from baynode.protection.differential import settings as differential
from baynode.protection.graph import Graph
from baynode.protection.line import zone_settings
from baynode.protection.node import NO_STREAM
from baynode.records.disturbance import Disturbance
from baynode.records.verdict import Trip, trips_in
from baynode.reports.history import History
from baynode.reports.instants import find_inception_ms, find_stop_ms
from baynode.reports.phasors import LOOPS, Meter, Phasors, tuned_meter
from baynode.reports.samples import PHASES, Span, samples_of

_START_LAG_CYCLES = 4
"""A function starts within two cycles of a fault, and the search needs steady signal before that."""
_UNPROMPTED_SEARCH_MS = 2000
_SAME_FAULT_CYCLES = 3
"""A trip or an opening this close to the first trip belongs to the same fault."""
_EARTH_SHARE = 0.1
"""Of the largest phase current: more residual current than unequal CTs explain."""


@dataclasses.dataclass(frozen=True)
class Snapshot:
    t_ms: float  # the end of the filter's window
    currents_a: Phasors
    voltages_v: Phasors


@dataclasses.dataclass(frozen=True)
class Findings:
    disturbance: Disturbance
    wired: WiredBay
    history: History
    meter: Meter  # of the stream shown
    trips: list[Trip]
    started_ms: dict[str, float]  # by function, earliest first
    operated_ms: dict[str, float]
    disturbed: bool  # whether a function or the samples show that anything happened
    inception_ms: float | None
    began_ms: float  # the inception, or the best that stands in for it
    decided_ms: float  # the trip, or else the first operation or start
    ended_ms: float | None
    stopped_ms: dict[str, float]  # by phase
    before: Snapshot | None  # in an undisturbed record, the only one
    during: Snapshot | None
    phases: str  # faulted, and N for earth
    loop: str | None
    distance_km: float | None
    located_from: int  # so many ends
    zones: dict[str, zone_settings.Settings]  # on the stream shown


def _streams_of_functions(graph: Graph) -> dict[str, int]:
    functions = {name: node.stream for name, node in graph.nodes.items() if node.trips}
    return {name: graph.streams[stream].index if stream else NO_STREAM for name, stream in functions.items()}


def _streams_of_busbars(disturbance: Disturbance, history: History) -> dict[str, int]:
    """A busbar has no stream of its own, so it is shown by the largest current among the feeders that it tripped."""

    def peak_a(stream: str, at_ms: float) -> float:
        samples, cycle_ms = samples_of(disturbance, stream), 1000 / bay.device.frequency_hz
        return samples.currents.peak(samples.rows(at_ms, at_ms + cycle_ms))

    bay, found = disturbance.bay, {}
    for name, zone in bay.graph.having(differential.Settings).items():
        if zone.kind != "busbar":
            continue
        if spans := history.spans(f"{name}.Op.general") or history.spans(f"{name}.Str.general"):
            feeders, at_ms = zone.streams, max(spans[0][0], disturbance.first_sample_ms)
            tripped = [x for n, x in enumerate(feeders, 1) if history.span_at(f"{name}.OpFdr{n}.general", at_ms)]
            peaks_a = {each: peak_a(each, at_ms) for each in tripped or feeders}
            found[name] = list(bay.streams).index(max(peaks_a, key=peaks_a.__getitem__))
    return found


def _snapshot(meter: Meter, times_ms: list[float]) -> Snapshot | None:
    """At the first of those times that has a phasor."""
    currents_a, voltages_v = (
        meter.phasors(each, times_ms) for each in (meter.samples.currents, meter.samples.voltages)
    )
    known = np.isfinite(currents_a).sum(axis=1) + np.isfinite(voltages_v).sum(axis=1)
    best = int(np.argmax(known))
    return Snapshot(times_ms[best], currents_a[best], voltages_v[best]) if known[best] else None


def _steadiest_first(meter: Meter, from_ms: float, until_ms: float) -> list[float]:
    times_ms = np.linspace(from_ms, until_ms, 17)
    quantity = meter.samples.quantities[0]
    drift = meter.phasors(quantity, times_ms) - meter.phasors(quantity, times_ms - meter.cycle_ms / 4)
    return [float(each) for each in times_ms[np.argsort(np.abs(drift).sum(axis=1), kind="stable")]]


def _during(meter: Meter, began_ms: float, decided_ms: float, ended_ms: float | None) -> Snapshot | None:
    """From the decision on, once the window holds nothing but the fault, and before a pole opens."""
    earliest_ms = max(began_ms + meter.window_ms, decided_ms)
    latest_ms = min(earliest_ms + meter.cycle_ms, meter.samples.last_ms)
    if ended_ms is not None:
        latest_ms = min(latest_ms, ended_ms - meter.cycle_ms / 10)
    return _snapshot(meter, _steadiest_first(meter, min(earliest_ms, latest_ms), latest_ms))


def _faulted_phases(
    history: History, zones: list[str], functions: list[str], decided_ms: float, during: Snapshot | None
) -> str:
    # The zones come first, since overcurrent names any phase that carries enough.
    for names in (zones, functions):
        for time_ms in (max(during.t_ms, decided_ms) if during else decided_ms, decided_ms):
            letters = {letter for name in names for letter in history.letters(f"{name}.Str", time_ms)}
            if letters and during and abs(during.currents_a.sum()) > _EARTH_SHARE * np.abs(during.currents_a).max():
                letters.add("N")
            if letters:
                return "".join(sorted(letters))
    return ""


def _loop(meter: Meter, disturbance: Disturbance, located: str | None, phases: str, at_ms: float) -> str | None:
    """The locator's; or else that of the faulted phases; or else the one with the least impedance."""
    line, poles = disturbance.bay.line, phases.rstrip("N")
    if line is None or len(meter.samples.quantities) < 2:
        return None
    named = (located or {"AC": "CA"}.get(poles, poles + "G"))[:2]
    if named in LOOPS:
        return named
    sizes_ohm = np.array([abs(meter.impedances_ohm(line, loop, at_ms)) for loop in LOOPS])
    return LOOPS[int(np.nanargmin(sizes_ohm))] if np.isfinite(sizes_ohm).any() else None


def _location(disturbance: Disturbance, from_ms: float, until_ms: float) -> tuple[str | None, float | None, int]:
    results = {
        event.ref.partition(".")[2]: event.value
        for event in reversed(disturbance.events)
        if from_ms <= event.t_ms < until_ms and event.ref.endswith((".FltLoop.stVal", ".FltDiskm", ".FltEnds.stVal"))
    }
    loop, distance_km, ends = results.get("FltLoop.stVal"), results.get("FltDiskm"), results.get("FltEnds.stVal", 1)
    return None if loop is None else str(loop), None if distance_km is None else float(distance_km), int(ends)


def _stream_that_led(streams: dict[str, int], leaders: list[str]) -> int:
    """A pilot scheme measures nothing itself, so it is shown by the function that started with it."""
    return next((streams[name] for name in leaders if streams.get(name, NO_STREAM) != NO_STREAM), 0)


def _inception_ms(meter: Meter, prompt_ms: float | None) -> float | None:
    if prompt_ms is None:
        return find_inception_ms(meter, meter.samples.first_ms, meter.samples.first_ms + _UNPROMPTED_SEARCH_MS)
    return find_inception_ms(meter, prompt_ms - _START_LAG_CYCLES * meter.cycle_ms, prompt_ms)


def _before(meter: Meter, began_ms: float, *, exact: bool) -> Snapshot | None:
    lead_cycles = 0.25 if exact else 2
    return _snapshot(meter, [began_ms - (lead_cycles + back) * meter.cycle_ms for back in range(4)])


def _undisturbed(meter: Meter, from_ms: float) -> Snapshot | None:
    return _snapshot(meter, [from_ms + meter.window_ms + cycles * meter.cycle_ms for cycles in (0, -1, 1, 2, 5, 10)])


def _stops_ms(meter: Meter, phases: str, before: Snapshot | None, search: Span) -> dict[str, float]:
    loads_a = np.abs(before.currents_a) if before else np.full(3, np.nan)
    stops_ms = {
        phase: find_stop_ms(meter, number, loads_a[number], *search)
        for number, phase in enumerate(PHASES)
        if phase in phases
    }
    return {phase: each for phase, each in stops_ms.items() if each is not None}


def _end_ms(meter: Meter, stopped_ms: dict[str, float], starts: list[Span], earliest_ms: float) -> float | None:
    """When a pole opened; or else when the fault went, which its starts outlast by about the filter's window."""
    opened_ms = min(stopped_ms.values(), default=math.inf)
    reset_ms = max((until_ms for _, until_ms in starts), default=math.inf)
    ended_ms = opened_ms if opened_ms <= reset_ms else max(reset_ms - meter.window_ms, earliest_ms)
    return ended_ms if math.isfinite(ended_ms) else None


def examine(disturbance: Disturbance) -> Findings:
    bay, first_ms = disturbance.bay, disturbance.first_sample_ms
    wired, history, trips = wire(bay), History(disturbance), trips_in(disturbance.events, bay)
    streams = _streams_of_functions(bay.graph) | _streams_of_busbars(disturbance, history)
    started_ms, operated_ms = history.risen([*streams], "Str"), history.risen([*streams], "Op")
    moments_ms = [*(trip.t_ms for trip in trips), *operated_ms.values(), *started_ms.values()]
    decided_ms = max(moments_ms[0], first_ms) if moments_ms else None

    starts = {name: span for name in started_ms if (span := history.span_at(f"{name}.Str.general", decided_ms or 0))}
    index = _stream_that_led(streams, [*(trips[0].functions if trips else operated_ms), *starts])
    starts = {name: span for name, span in starts.items() if streams[name] == index}
    zones = bay.graph.having(zone_settings.Settings, list(bay.streams)[index])
    prompt_ms = min((from_ms for from_ms, _ in starts.values()), default=decided_ms)
    prompt_ms = disturbance.trigger_ms if prompt_ms is None else max(prompt_ms, first_ms)

    samples, mimic = samples_of(disturbance, list(bay.streams)[index]), wired.engine.bay.meters[index].mimic
    meter = tuned_meter(samples, mimic, bay.device.frequency_hz, first_ms if prompt_ms is None else prompt_ms)
    inception_ms = _inception_ms(meter, prompt_ms)
    began_ms = next(each for each in (inception_ms, prompt_ms, first_ms) if each is not None)
    disturbed = decided_ms is not None or inception_ms is not None
    decided_ms = began_ms if decided_ms is None else decided_ms
    before = _before(meter, began_ms, exact=inception_ms is not None) if disturbed else _undisturbed(meter, began_ms)

    later_ms = (trip.t_ms for trip in trips if trip.t_ms > decided_ms + _SAME_FAULT_CYCLES * meter.cycle_ms)
    next_ms = next(later_ms, math.inf)
    search = (max(began_ms, decided_ms - _SAME_FAULT_CYCLES * meter.cycle_ms), min(next_ms, samples.last_ms))
    stopped_ms = _stops_ms(meter, trips[0].poles if trips else PHASES, before, search) if disturbed else {}
    ended_ms = _end_ms(meter, stopped_ms, [*starts.values()], max(decided_ms, began_ms + meter.window_ms))
    during = _during(meter, began_ms, decided_ms, ended_ms) if disturbed else None
    phases = _faulted_phases(history, [*zones], [*starts], decided_ms, during)
    located, distance_km, ends = _location(disturbance, decided_ms, next_ms)
    return Findings(
        disturbance=disturbance,
        wired=wired,
        history=history,
        meter=meter,
        trips=trips,
        started_ms=started_ms,
        operated_ms=operated_ms,
        disturbed=disturbed,
        inception_ms=inception_ms,
        began_ms=began_ms,
        decided_ms=decided_ms,
        ended_ms=ended_ms,
        stopped_ms=stopped_ms,
        before=before,
        during=during,
        phases=phases,
        loop=_loop(meter, disturbance, located, phases, during.t_ms) if during else None,
        distance_km=distance_km,
        located_from=ends,
        zones=zones,
    )
