"""The node's Prometheus metrics, read from shared memory at each scrape."""

import itertools
from collections.abc import Iterable, Iterator
from importlib.metadata import version

from prometheus_client import CollectorRegistry
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric

from baynode.engine.live import LATENCY_BOUNDS_NS
from baynode.station.station import Station
from baynode.wire.data import SECOND_NS

Rows = Iterable[tuple[tuple[str, ...], float | None]]
"""Label values and a value. None, for invalid, leaves the series out."""

_SV_COUNTERS = {
    "received": "Samples taken in.",
    "lost": "Samples that were not there when needed.",
    "late": "Samples that came after their turn; each was also counted as lost.",
    "duplicate": "Samples that came again.",
    "invalid": "Samples with bad quality, or that did not match the settings.",
    "simulated": "Samples with the simulation bit, followed or not.",
    "overridden": "Real samples ignored while simulated ones are followed.",
    "second_publisher": "Samples ignored for coming from a second source address.",
    "wrong_source": "Samples dropped for not coming from `source_mac`.",
    "wild": "Samples far off the curve, replaced from their neighbours.",
    "frozen": "Samples refused because every channel stood still.",
    "unsynchronised": "Samples with smpSynch 0.",
    "restarted": "Samples that began a new run, after an outage or a jump of smpCnt.",
}
_GOOSE_COUNTERS = {
    "received": ("frames_received", "Frames believed."),
    "out_of_order": ("frames_out_of_order", "Frames refused for an older counter."),
    "duplicate": ("frames_duplicate", "Frames that came again."),
    "invalid": ("frames_invalid", "Frames whose data could not be used."),
    "simulated": ("frames_simulated", "Frames marked as simulated, followed or not."),
    "overridden": ("frames_overridden", "Real frames ignored while simulated ones are followed."),
    "wrong_source": ("frames_wrong_source", "Frames dropped for not coming from `source_mac`."),
    "states_missed": ("states_missed", "State changes of which no frame came."),
    "expiries": ("expiries", "Times that the time allowed to live ran out."),
}
# By data object: the metric, what it is, the label for the object's parts, and the factor to the base unit.
_MEASUREMENTS = {
    "A": ("current_amperes", "RMS current of the fundamental.", "phase", 1),
    "PhV": ("voltage_volts", "RMS voltage to earth.", "phase", 1),
    "PPV": ("line_voltage_volts", "RMS voltage between phases.", "phase", 1),
    "SeqA": ("sequence_current_amperes", "Symmetrical components of the current.", "sequence", 1),
    "SeqV": ("sequence_voltage_volts", "Symmetrical components of the voltage.", "sequence", 1),
    "Hz": ("frequency_hertz", "System frequency.", "", 1),
    "TotW": ("active_power_watts", "Active power into the line.", "", 1),
    "TotVAr": ("reactive_power_vars", "Reactive power into the line.", "", 1),
    "TotVA": ("apparent_power_voltamperes", "Apparent power.", "", 1),
    "TotPF": ("power_factor_ratio", "Power factor.", "", 1),
    "FltDiskm": ("fault_distance_meters", "Distance to the last fault.", "", 1000),
}
_PARTS = {"res": "residual", "c1": "positive", "c2": "negative", "c3": "zero"}


class NodeCollector:
    def __init__(self, station: Station) -> None:
        self._station, self._view = station, station.view
        self._ied = station.view.bay.device.ied
        self._version = version("baynode")

    def collect(self) -> Iterator[Metric]:
        parts = (self._node, self._functions, self._measurements, self._streams, self._goose, self._loop, self._keeping)
        for part in parts:
            yield from part()

    def _family(self, name: str, meaning: str, labels: tuple[str, ...], rows: Rows) -> Metric:
        kind = CounterMetricFamily if name.endswith("_total") else GaugeMetricFamily
        family = kind(f"baynode_{name}", meaning, labels=("ied", *labels))
        for values, value in rows:
            if value is not None:
                family.add_metric((self._ied, *values), float(value))
        return family

    def _single(self, name: str, meaning: str, value: float | None) -> Metric:
        return self._family(name, meaning, (), [((), value)])

    def _node(self) -> Iterator[Metric]:
        view, process = self._view, self._view.shared.process
        yield self._family("build_info", "The version that is running.", ("version",), [((self._version,), 1)])
        yield self._single("in_service", "1 when /readyz says that the bay is protected.", view.readiness().in_service)
        yield self._single("start_time_seconds", "When the protection process started.", process.started_ns / SECOND_NS)
        yield self._single("link_up", "1 when the process bus has a link.", process.link_up)
        yield self._single("clock_synchronised", "1 when the host's clock is synchronised.", view.clock_synchronised)
        yield self._single("clock_steps_total", "Steps of the host's clock.", self._station.counter_alarms.clock_steps)
        yield self._family("mode_info", "The device's behaviour.", ("mode",), [((view.behaviour,), 1)])
        yield self._single("setting_group", "The number of the group in force.", view.active_group)
        lans = list(zip("AB", view.engine.ied.channels, strict=False))[: view.engine.ied.channel_count]
        yield self._family(
            "lan_frames_total", "Frames heard on each LAN.", ("lan",), (((n,), c.frames) for n, c in lans)
        )
        crossed = (((name,), channel.wrong_lan) for name, channel in lans)
        yield self._family(
            "lan_crossed_frames_total", "Frames whose PRP trailer names the other LAN.", ("lan",), crossed
        )
        signals = (((ref,), value) for ref, value in view.signals().items())
        yield self._family("signal", "User and received signals; absent while invalid.", ("ref",), signals)

    def _functions(self) -> Iterator[Metric]:
        functions = {(each.name, each.ln_class): each for each in self._view.functions()}
        columns: dict[str, tuple[str, list[float | None]]] = {
            "starts_total": ("Times that Str rose.", [each.starts for each in functions.values()]),
            "trips_total": ("Times that Op rose; for a PTRC, Tr.", [each.trips for each in functions.values()]),
            "last_trip_timestamp_seconds": (
                "When it last did so.",
                [each.last_trip_ns and each.last_trip_ns / SECOND_NS for each in functions.values()],
            ),
            "function_valid": ("1 when it has the data that it needs.", [each.valid for each in functions.values()]),
            "function_blocked": ("1 when its `block` holds.", [each.blocked for each in functions.values()]),
        }
        for name, (meaning, values) in columns.items():
            yield self._family(name, meaning, ("ln", "ln_class"), zip(functions, values, strict=True))

    def _measurements(self) -> Iterator[Metric]:
        measurements = [((*each.ref.split("."), ""), each.value) for each in self._view.measurements()]
        for data_object, (name, meaning, label, factor) in _MEASUREMENTS.items():
            rows = [
                ((ln, _PARTS.get(part, part.removeprefix("phs"))) if label else (ln,), value and value * factor)
                for (ln, found, part, *_), value in measurements
                if found == data_object
            ]
            yield self._family(name, f"{meaning} Absent while invalid.", ("ln", label) if label else ("ln",), rows)
        others = [
            ((*each.ref.split(".", 1), each.unit), each.value)
            for each in self._view.measurements()
            if each.ref.split(".")[1] not in _MEASUREMENTS
        ]
        yield self._family(
            "measurement", "Any other measurement. Absent while invalid.", ("ln", "object", "unit"), others
        )

    def _streams(self) -> Iterator[Metric]:
        streams, labels = self._view.streams(), ("stream",)
        yield self._family("sv_up", "1 while its frames come.", labels, (((each.name,), each.live) for each in streams))
        infos = (((each.name, each.sv_id, each.cause), 1) for each in streams)
        yield self._family("sv_info", "Its svID, and what is wrong with it.", (*labels, "sv_id", "cause"), infos)
        synchs = (((each.name,), each.smp_synch) for each in streams)
        yield self._family(
            "sv_synchronisation", "smpSynch: 0 none, 1 local, 2 global, or a clock's number.", labels, synchs
        )
        for counter, meaning in _SV_COUNTERS.items():
            rows = (((each.name,), each.counters[counter]) for each in streams)
            yield self._family(f"sv_samples_{counter}_total", meaning, labels, rows)

    def _goose(self) -> Iterator[Metric]:
        subscriptions, labels = self._view.subscriptions(), ("subscription",)
        ups = (((each.name,), each.live) for each in subscriptions)
        yield self._family("goose_up", "1 while the subscription's signals can be used.", labels, ups)
        infos = (((each.name, each.gocb_ref, each.cause), 1) for each in subscriptions)
        yield self._family(
            "goose_info", "Its gocbRef, and what is wrong with it.", (*labels, "gocb_ref", "cause"), infos
        )
        for counter, (name, meaning) in _GOOSE_COUNTERS.items():
            rows = (((each.name,), each.counters[counter]) for each in subscriptions)
            yield self._family(f"goose_{name}_total", meaning, labels, rows)
        publications, labels = self._view.publications(), ("publication",)
        sent = (((each.name,), each.frames_sent) for each in publications)
        yield self._family("goose_frames_sent_total", "Frames published, repeats included.", labels, sent)
        states = (((each.name,), each.st_num) for each in publications)
        yield self._family("goose_states_sent_total", "States published: its stNum.", labels, states)

    def _loop(self) -> Iterator[Metric]:
        shared, counters = self._view.shared, self._view.engine.counters
        yield self._single("loop_heartbeat_age_seconds", "Since the loop last ran.", self._view.heartbeat_age_s)
        yield self._single("loop_real_time", "1 when the loop has real-time priority.", shared.process.real_time)
        yield self._single("memory_locked", "1 when its memory is locked.", shared.process.memory_locked)
        yield self._single("frames_received_total", "SV and GOOSE frames that reached the loop.", counters.frames)
        yield self._single("frames_goose_total", "Of those, the GOOSE frames.", counters.goose_frames)
        yield self._single("frames_malformed_total", "Of those, the malformed.", counters.malformed)
        yield self._single("frames_unsubscribed_total", "Of those, other nodes' traffic.", counters.unsubscribed)
        yield self._single("frames_discarded_total", "Second copies, of PRP or HSR.", counters.copies)
        yield self._single("kernel_drops_total", "Frames that the kernel had no room for.", shared.process.kernel_drops)
        yield self._single("send_errors_total", "Frames that could not be sent.", shared.service.ports.send_errors)
        overdue = shared.service.latency_counts[len(LATENCY_BOUNDS_NS)]
        yield self._single("frames_overdue_total", "Frames that waited over 100 ms for the loop.", overdue)
        meaning = "From the kernel's receipt of a frame until its pass has run and any GOOSE has been sent."
        latency = HistogramMetricFamily("baynode_frame_latency_seconds", meaning, labels=("ied",))
        bounds = [*(f"{bound_ns / SECOND_NS:g}" for bound_ns in LATENCY_BOUNDS_NS), "+Inf"]
        buckets = list(zip(bounds, itertools.accumulate(map(float, shared.service.latency_counts)), strict=True))
        latency.add_metric((self._ied,), buckets, shared.service.latency_total_ns / SECOND_NS)
        yield latency

    def _keeping(self) -> Iterator[Metric]:
        station, event_logger, recorder = self._station, self._station.event_logger, self._station.recorder
        restarts = self._view.shared.process.station_restarts
        backlog = self._view.engine.bay.table.events_written - event_logger.position
        yield self._single("station_restarts_total", "Times that the station process was started again.", restarts)
        yield self._single(
            "ring_overruns_total", "Changes overwritten before they were journalled.", event_logger.events_missed
        )
        yield self._single("ring_backlog", "Changes waiting to be journalled.", backlog)
        yield self._single("journal_up", "1 while the journal can be written.", not event_logger.failure)
        yield self._single("journal_entries_total", "The id of the journal's last entry.", event_logger.last_id)
        yield self._single("records_made_total", "Disturbance records stored.", recorder.made)
        yield self._single("records_lost_total", "Disturbance records that could not be.", recorder.lost)
        stored_bytes = sum(sum(each.files.values()) for each in recorder.store.records.values())
        yield self._single("records_bytes", "The disk that the records take.", stored_bytes)
        yield self._single("mms_clients", "Connected MMS clients; absent without a server.", station.mms_clients)
        yield self._single("mqtt_up", "1 while the broker is connected; absent without one.", station.mqtt_connected)
        unsent = None if station.mqtt_connected is None else max(event_logger.last_id - station.mqtt_published_id, 0)
        yield self._single("mqtt_backlog", "Journal entries that the broker has not acknowledged.", unsent)


def registry_for(station: Station) -> CollectorRegistry:
    registry = CollectorRegistry()
    registry.register(NodeCollector(station))
    return registry
