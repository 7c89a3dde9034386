"""Fills the page's templates from the station's state."""

import itertools
import time
from importlib.metadata import version
from urllib.parse import quote

import jinja2

from baynode.records.journal import Entry
from baynode.records.store import StoredRecord
from baynode.station.page import phasors, wording
from baynode.station.station import Station
from baynode.station.view import Function, Readiness

_EVENTS_SHOWN = 100
_RECORDS_SHOWN = 5
_RECORDS_EACH_SHEET = 100


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("baynode.station.page"),
        autoescape=True,
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        angle=wording.angle,
        event_value=wording.event_value,
        grouped=wording.count,
        measurement_name=wording.measurement_name,
        moment=wording.moment,
        quantity=wording.quantity,
        segment=lambda name: quote(name, safe="", errors="replace"),
        span=wording.span,
        synchronisation=wording.synchronisation,
    )
    return environment


def _verdict(readiness: Readiness, functions: list[Function]) -> tuple[str, str]:
    """The headline's tone and words."""
    if not readiness.in_service:
        return "bad", "Not protected"
    if not any(each.protects for each in functions):
        return "idle", "In service, without protection functions"
    return ("warn", "Protected, with warnings") if readiness.warnings else ("good", "Protected")


class Pages:
    def __init__(self, station: Station) -> None:
        self._station, self._device = station, station.view.bay.device
        self._environment = _environment()
        self._environment.globals.update(device=self._device, version=version("baynode"))

    def status(self) -> bytes:
        station, view = self._station, self._station.view
        functions, measured = view.functions(), phasors.by_node(view.measurements(), self._device)
        readiness = station.readiness()
        tone, verdict = _verdict(readiness, functions)
        return self._render(
            "status.html",
            root="",
            now_ns=time.time_ns(),
            started_ns=int(view.shared.process.started_ns),
            bus_name=view.bus_name,
            clock_synchronised=view.clock_synchronised,
            mqtt_connected=station.mqtt_connected,
            readiness=readiness,
            tone=tone,
            verdict=verdict,
            running=view.loop_failure is None,
            functions=functions,
            last_trip_ns=max((each.last_trip_ns or 0 for each in functions), default=0),
            streams=view.streams(),
            subscriptions=view.subscriptions(),
            publications=view.publications(),
            signals=view.signals(),
            measured=[(node, values, phasors.diagram(node, values, self._device)) for node, values in measured.items()],
            events=self._events(),
            records=self._records(0, _RECORDS_SHOWN),
            record_count=len(station.recorder.store.records),
        )

    def records(self, sheet: int) -> bytes:
        """Sheets count from 1, the newest."""
        total, skipped = len(self._station.recorder.store.records), (sheet - 1) * _RECORDS_EACH_SHEET
        return self._render(
            "records.html",
            root="../",
            records=self._records(skipped, _RECORDS_EACH_SHEET),
            record_count=total,
            sheet=sheet,
            has_older=total > skipped + _RECORDS_EACH_SHEET,
        )

    def _render(self, template: str, **values: object) -> bytes:
        return self._environment.get_template(template).render(values).encode(errors="replace")

    def _records(self, skipped: int, most: int) -> list[StoredRecord]:
        newest_first = reversed(self._station.recorder.store.records.values())
        return list(itertools.islice(newest_first, skipped, skipped + most))

    def _events(self) -> list[Entry]:
        """Newest first. Quality changes have an allowance of their own, as they are usually hidden."""
        left = {True: _EVENTS_SHOWN, False: _EVENTS_SHOWN}
        events = []
        for entry in reversed(self._station.event_logger.recent):
            if not left[False]:
                break
            if left[is_quality := entry.kind == "quality"]:
                left[is_quality] -= 1
                events.append(entry)
        return events
