"""The verdict, in words."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from baynode.records.verdict import Trip
from baynode.reports.findings import Findings
from baynode.reports.samples import PHASES
from baynode.reports.wording import UNKNOWN, amount, clock_quality, listed, number, utc


@dataclasses.dataclass(frozen=True)
class Fact:
    label: str
    value: str
    detail: str = ""


@dataclasses.dataclass(frozen=True)
class Summary:
    tone: str  # trip, start or quiet
    headline: str
    cause: str
    facts: list[Fact]
    cautions: list[str]


def poles_text(trip: Trip) -> str:
    return "three poles" if len(trip.poles) == 3 else f"pole {listed(trip.poles)}"


def _titled(findings: Findings, names: list[str]) -> str:
    nodes = findings.disturbance.bay.nodes
    return listed(f"{name} ({nodes[name].node_class.title.lower()})" if name in nodes else name for name in names)


def _fault_type(phases: str) -> str:
    poles = "–".join({"AC": "CA"}.get(phases.rstrip("N"), phases.rstrip("N")))
    if not poles:
        return "Earth fault"
    return f"{'Phase ' if len(poles) == 1 else ''}{poles}{' to earth' if 'N' in phases else ''}"


def _opening(findings: Findings) -> tuple[str, str, str]:
    if findings.trips:
        trip, later = findings.trips[0], len(findings.trips) - 1
        cause = f"By {_titled(findings, trip.functions)}." if trip.functions else f"By the trip input of {trip.node}."
        more = f" The record holds {later + 1} trips; these figures are for the first." if later else ""
        return "trip", f"Trip of {poles_text(trip)}", cause + more
    nodes = list(findings.disturbance.bay.nodes)
    if standing := findings.history.risen(nodes, "Tr"):
        return "trip", "Trip before this record", f"{listed(standing)} was already tripping at the first sample."
    if findings.operated_ms:
        return "start", "No trip", f"{_titled(findings, [*findings.operated_ms])} operated, but no trip was given."
    if findings.started_ms:
        return "start", "No trip", f"{_titled(findings, [*findings.started_ms])} started, and did not operate."
    seen = " The samples show a disturbance." if findings.disturbed else ""
    return "quiet", "No trip", f"No protection function started.{seen}"


def _timing(findings: Findings) -> Iterator[Fact]:
    disturbance, inception_ms, decided_ms = findings.disturbance, findings.inception_ms, findings.decided_ms
    label = "Trip" if findings.trips else "Operation" if findings.operated_ms else "Start"
    moments_ms = [*(trip.t_ms for trip in findings.trips), *findings.operated_ms.values()]
    moments_ms += findings.started_ms.values()
    seen = bool(moments_ms) and math.isfinite(moments_ms[0])
    if not seen:
        label = "Record" if inception_ms is None else "Disturbance"
    date, time = utc(disturbance.origin_ns, decided_ms)
    quality = clock_quality(disturbance.time_quality)
    yield Fact(f"{label} time", f"{time} UTC", f"{date}, at {number(decided_ms)} ms; {quality}")
    if seen:
        label = f"{'Start delay' if label == 'Start' else 'Operate time'} (estimate)"
        if inception_ms is None:
            yield Fact(label, UNKNOWN, "the samples show no clear inception")
        else:
            detail = f"from inception at {number(inception_ms)} ms, estimated from the samples"
            yield Fact(label, f"{number(decided_ms - inception_ms)} ms", detail)


def _current(findings: Findings) -> Iterator[Fact]:
    during, samples = findings.during, findings.meter.samples
    if during and np.isfinite(during.currents_a).any():
        phase = int(np.nanargmax(np.abs(during.currents_a)))
        until_ms = max([during.t_ms, *findings.stopped_ms.values()])
        peak = amount(samples.currents.peak(samples.rows(findings.began_ms, until_ms)), "A")
        residual = amount(abs(during.currents_a.sum()), "A")
        yield Fact(
            "Fault current" if findings.phases else "Largest current",
            amount(abs(during.currents_a[phase]), "A"),
            f"RMS, phase {PHASES[phase]}; residual {residual}; highest sample {peak}",
        )


def _location(findings: Findings) -> Iterator[Fact]:
    line, distance_km = findings.disturbance.bay.line, findings.distance_km
    if line and distance_km is not None:
        share = f"{number(100 * distance_km / line.length_km)} % of {line.length_km:g} km"
        outside = "" if 0 <= distance_km <= line.length_km else ", so outside the line"
        ends = ("this end alone", "both ends", "all three ends")[min(max(findings.located_from, 1), 3) - 1]
        yield Fact("Location", f"{number(distance_km)} km", f"{share}{outside}; measured from {ends}")
    elif line and findings.trips:
        yield Fact("Location", UNKNOWN, "no result from a fault locator")


def _interruption(findings: Findings) -> Iterator[Fact]:
    stopped_ms, trips = findings.stopped_ms, findings.trips
    poles = trips[0].poles if trips else ""
    unstopped = [pole for pole in poles if pole not in stopped_ms]
    if stopped_ms:
        last_ms = max([stopped_ms[pole] for pole in poles if pole in stopped_ms] or stopped_ms.values())
        details = [", ".join(f"{phase} at {number(each)} ms" for phase, each in stopped_ms.items())]
        if findings.inception_ms is not None:
            details.append(f"{number(last_ms - findings.inception_ms)} ms after inception")
        if unstopped:
            details.append(f"not seen in {listed(unstopped)}")
        value = f"at {number(last_ms)} ms"
        if trips:
            value = (
                f"{number(abs(last_ms - trips[0].t_ms))} ms {'after' if last_ms >= trips[0].t_ms else 'before'} trip"
            )
        yield Fact("Current stopped", value, "; ".join(details))
    elif trips and findings.meter.samples.currents.mapped:
        remaining_ms = max(findings.meter.samples.last_ms - trips[0].t_ms, 0)
        yield Fact("Current stopped", "Not seen", f"the record ends {remaining_ms:.0f} ms after the trip")


def _cautions(findings: Findings) -> Iterator[str]:
    meter, during = findings.meter, findings.during
    counts = {each.symbol: np.count_nonzero(each.invalid) for each in meter.samples.quantities}
    if invalid := [f"{count} {'current' if symbol == 'I' else 'voltage'}" for symbol, count in counts.items() if count]:
        yield f"Missing or unfit for use: {listed(invalid)} samples, of {meter.samples.count}."
    if meter.samples.lacks_voltage and findings.disturbance.bay.line:
        yield f"sv.{meter.samples.name} has no voltage throughout the record."
    if during and findings.inception_ms is not None and during.t_ms - findings.inception_ms < meter.cycle_ms:
        yield "Less than a cycle of the fault was measured, so its phasors and impedance are only rough."


def summarise(findings: Findings) -> Summary:
    facts = [*_timing(findings), *_current(findings), *_location(findings), *_interruption(findings)]
    if findings.phases:
        tripped = f"{poles_text(findings.trips[0])} tripped" if findings.trips else "as the started functions saw it"
        facts.insert(0, Fact("Fault", _fault_type(findings.phases), tripped))
    return Summary(*_opening(findings), facts, list(_cautions(findings)))
