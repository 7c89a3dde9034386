"""The report's tables, as text."""

import dataclasses
import itertools
import json
from collections.abc import Iterator

import numpy as np

from baynode.reports.findings import Findings, Snapshot
from baynode.reports.history import split_ref
from baynode.reports.phasors import sequence
from baynode.reports.samples import Quantity, samples_of
from baynode.reports.summary import poles_text
from baynode.reports.wording import UNKNOWN, amount, angle, clipped, listed, number, utc
from baynode.signals.events import Event

Row = list[str]

_MOST_EVENT_ROWS, _MOST_BEFORE_DECISION = 250, 80
_MOST_TRIPS = 20
_LONGEST_SETTING = 300
_NO_ANGLE_PU = 0.002
_WORDS = {"Str": ("started", "reset"), "Op": ("operated", "reset"), "Tr": ("trip", "trip ended")}


@dataclasses.dataclass(frozen=True)
class Listing:
    rows: list[Row]
    left_out: int


@dataclasses.dataclass(frozen=True)
class SettingGroup:
    name: str
    title: str
    notes: list[str]
    values: list[str]


def reference_turn(findings: Findings) -> tuple[str, complex]:
    """The phasor that angles count from, and the factor that turns it to 0°."""
    samples = findings.meter.samples
    for snapshot, when in ((findings.before, " before the fault"), (findings.during, " during the fault")):
        if snapshot:
            for quantity, phasors in ((samples.voltages, snapshot.voltages_v), (samples.currents, snapshot.currents_a)):
                if abs(phasors[0]) > 10 * _NO_ANGLE_PU * quantity.rated:
                    return f"{quantity.symbol}a{when if findings.disturbed else ''}", abs(phasors[0]) / phasors[0]
    return "a cosine that peaks at the first sample", 1


def _phasor_cells(quantity: Quantity, snapshot: Snapshot, turn: complex) -> list[Row]:
    phasors = (snapshot.currents_a if quantity.symbol == "I" else snapshot.voltages_v) * turn
    return [
        [amount(abs(each), quantity.unit), angle(each) if abs(each) > _NO_ANGLE_PU * quantity.rated else UNKNOWN]
        for each in (*phasors, *sequence(phasors))
    ]


def phasor_tables(findings: Findings) -> list[list[Row]]:
    """For currents and voltages: a name, then a magnitude and an angle for each snapshot."""
    snapshots, (_, turn) = list(filter(None, (findings.before, findings.during))), reference_turn(findings)
    tables = []
    for quantity in findings.meter.samples.quantities if snapshots else []:
        columns = [_phasor_cells(quantity, snapshot, turn) for snapshot in snapshots]
        rows = zip("abc120", *columns, strict=True)
        tables.append([[quantity.symbol + suffix, *itertools.chain(*cells)] for suffix, *cells in rows])
    return tables


def trip_listing(findings: Findings) -> Listing:
    rows = [
        [
            number(trip.t_ms),
            utc(findings.disturbance.origin_ns, trip.t_ms)[1],
            f"{trip.node}, {poles_text(trip)}",
            listed(trip.functions) or UNKNOWN,
            UNKNOWN if trip.distance_km is None else f"{trip.loop} at {number(trip.distance_km)} km",
        ]
        for trip in findings.trips[:_MOST_TRIPS]
    ]
    return Listing(rows, len(findings.trips) - len(rows))


def _change_text(findings: Findings, data_object: str, events: list[Event], unit: str) -> str:
    values = {split_ref(event.ref)[1]: event.value for event in events}
    main = next((values[each] for each in ("general", "stVal", "") if each in values), None)
    rose, fell = _WORDS.get(data_object.partition(".")[2], ("on", "off"))
    if main is False:
        return fell
    if isinstance(main, float):
        return f"{main:.4g} {unit}" if abs(main) < 1000 else f"{main:.0f} {unit}"
    if main is not None and main is not True:
        return str(main)
    letters = findings.history.letters(data_object, events[0].t_ms)
    direction = findings.history.value(f"{data_object}.dirGeneral", events[0].t_ms)
    details = ", ".join(str(each) for each in (" ".join(letters), direction) if each and each != "unknown")
    return ": ".join(filter(None, (rose if main else "now", details)))


def _changes(events: list[Event]) -> Iterator[list[Event]]:
    """The events of one row: a data object's signals, or all the qualities, that changed together."""
    for _, together in itertools.groupby(events, lambda event: event.t_ms):
        rows: dict[object, list[Event]] = {}
        for event in together:
            rows.setdefault((event.value,) if event.is_quality else split_ref(event.ref)[0], []).append(event)
        yield from rows.values()


def event_listing(findings: Findings) -> Listing:
    """Each row begins with its kind. Of very many, those round the decision are kept."""
    disturbance, inception_ms = findings.disturbance, findings.inception_ms
    units = {each.ref: each.unit.replace("ohm", "Ω") for each in findings.wired.names.objects.values()}
    changes = list(_changes(disturbance.events))
    earlier = sum(events[0].t_ms < findings.decided_ms for events in changes)
    first = max(0, min(earlier - _MOST_BEFORE_DECISION, len(changes) - _MOST_EVENT_ROWS))
    rows = []
    for events in changes[first : first + _MOST_EVENT_ROWS]:
        time_ms, names = events[0].t_ms, list(dict.fromkeys(split_ref(event.ref)[0] for event in events))
        since = UNKNOWN if inception_ms is None else number(time_ms - inception_ms, 2, "+")
        times = [number(time_ms, 2), since, utc(disturbance.origin_ns, time_ms)[1]]
        if events[0].is_quality:
            others = f" and {len(names) - 1} more" if len(names) > 1 else ""
            rows.append(["quality", *times, names[0] + others, "", f"quality {events[0].value}"])
            continue
        node = disturbance.bay.nodes.get(names[0].partition(".")[0])
        kind = "trip" if names[0].endswith(".Tr") and any(event.value is True for event in events) else "change"
        change = _change_text(findings, names[0], events, units.get(names[0], ""))
        rows.append([kind, *times, names[0], node.node_class.title if node else "", change])
    return Listing(rows, len(changes) - len(rows))


def stream_rows(findings: Findings) -> list[Row]:
    rows = []
    for name, settings in findings.disturbance.bay.streams.items():
        samples = samples_of(findings.disturbance, name)
        peaks = [
            amount(each.peak(), each.unit) if each.mapped and not each.invalid.all() else UNKNOWN
            for each in (samples.currents, samples.voltages)
        ]
        invalid = max(np.count_nonzero(each.invalid) for each in samples.quantities)
        lender = f" (sv.{settings.voltages_from})" if settings.voltages_from else ""
        rows.append([f"sv.{name}", settings.sv_id, peaks[0], peaks[1] + lender, str(invalid)])
    return rows


def setting_groups(findings: Findings) -> list[SettingGroup]:
    """Defaults included. A setting that has no value is left out."""
    bay = findings.disturbance.bay
    notes = dict(findings.wired.configuration.notes)
    if line := bay.line:
        k0 = (line.z0 / line.z1 - 1) / 3
        impedances = (f"{name} {abs(z):.4g} ohm at {angle(z)}" for name, z in (("Z1", line.z1), ("Z0", line.z0)))
        notes["line"] = [f"{', '.join(impedances)}, k0 {abs(k0):.3f} at {angle(k0)}"]
    values: dict[str, list[str]] = {name: [] for name in ("", *(["line"] if line else []), *bay.nodes)}
    for path, value in bay.in_force().items():
        section, _, key = path.rpartition(".")
        if value is not None:
            spelled = f"{value:.10g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
            values.setdefault(section, []).append(clipped(f"{key} = {spelled}", _LONGEST_SETTING))
    return [
        SettingGroup(
            name or bay.device.ied,
            bay.nodes[name].node_class.title if name in bay.nodes else "",
            [clipped(note, _LONGEST_SETTING) for note in notes.get(name, [])],
            each,
        )
        for name, each in values.items()
    ]
