"""The state of a running node, read from its shared memory. Values may be of different passes."""

import dataclasses
import time
from collections.abc import Iterator
from typing import Any

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import control_block
from baynode.bay.in_force import flattened
from baynode.bay.wiring import wire
from baynode.daemon.overrides import Overrides
from baynode.daemon.shared import Shared, document_text, text_of
from baynode.signals.events import present
from baynode.signals.names import DataObject
from baynode.signals.table import GENERAL, PHASE_A, Point
from baynode.streams.sv_stream import present_cause, sample_at
from baynode.wire.data import CLOCK_NOT_SYNCHRONISED, SECOND_NS, VALIDITY

HEARTBEAT_LIMIT_S = 1.0
"""The loop beats at least every 20 ms."""


@dataclasses.dataclass(frozen=True)
class Function:
    name: str
    ln_class: str
    title: str
    protects: bool  # as against the trip logic, which only passes operations on
    behaviour: str  # on, blocked, test, test/blocked or off
    valid: bool
    blocked: bool
    started: bool
    operated: bool
    locked_out: bool
    phases: str
    starts: int | None
    trips: int
    last_trip_ns: int | None
    settings: list[str]


@dataclasses.dataclass(frozen=True)
class Stream:
    name: str
    sv_id: str
    live: bool
    cause: str  # "none" when all is well
    mismatch: str
    smp_synch: int | None
    counters: dict[str, int]


@dataclasses.dataclass(frozen=True)
class Subscription:
    name: str
    gocb_ref: str
    live: bool
    cause: str
    mismatch: str
    st_num: int
    counters: dict[str, int]


@dataclasses.dataclass(frozen=True)
class Publication:
    name: str
    gocb_ref: str
    st_num: int
    frames_sent: int


@dataclasses.dataclass(frozen=True)
class Measurement:
    ref: str  # such as MMXU1.A.phsA
    value: float | None  # None while invalid
    angle_deg: float | None  # None unless it is a valid phasor
    unit: str


@dataclasses.dataclass(frozen=True)
class Readiness:
    in_service: bool
    reasons: list[str]  # why not
    warnings: list[str]  # what is amiss without putting the bay out of service


def _counters(record: Any) -> dict[str, int]:
    return dict(zip(record.dtype.names, record.item(), strict=True))


def _blamed(read: list[Stream]) -> dict[str, str]:
    """Which of the streams that an invalid function reads are the reason, and why."""
    failing = {each.name: each.mismatch or each.cause for each in read if each.cause != "none"}
    unpaired = {each.name: "not synchronised" for each in read if each.smp_synch == 0 and len(read) > 1}
    return failing or unpaired or {each.name: "filters settling" for each in read[:1]}


class NodeView:
    def __init__(self, bay: BayFile, shared: Shared, bus_name: str) -> None:
        # Wiring is deterministic, so doing it again gives the names of the points in the other process.
        wired = self._wired = wire(bay)
        self.bay, self.names, self.shared, self.bus_name = bay, wired.names, shared, bus_name
        self.engine, self._points = shared.engine, shared.engine.bay.table.points
        self._noted_values, self._noted = bay.group_settings(1), wired.configuration.notes
        self._overrides = Overrides()
        self._objects = {each.ref: each for each in wired.names.objects.values()}
        of_nodes = (each for ref, each in self._objects.items() if ref.partition(".")[0] in bay.nodes)
        self._measured = [each for each in of_nodes if each.data_class.name in ("MV", "CMV", "BCR")]

    def _point(self, ref: str) -> Point:
        return self._points[self._objects[ref].point]

    def _is_true(self, ref: str) -> bool:
        return ref in self._objects and bool(self._point(ref).bits & GENERAL)

    def _label(self, ref: str) -> str:
        return str(present(self._objects[ref].data_class.attributes[0], 0, self._point(ref).value))

    def _cause(self, supervisor: str, unshown: int) -> str:
        """A supervising node that is off shows nothing, and yet its stream or subscription carries on."""
        ref = f"{supervisor}.Cause"
        value = unshown if self._label(f"{supervisor}.Beh") == "off" else self._point(ref).value
        return str(present(self._objects[ref].data_class.attributes[0], 0, value))

    @property
    def heartbeat_age_s(self) -> float | None:
        """None until the loop has started."""
        heartbeat_ns = int(self.shared.service.heartbeat_ns)
        return max(time.monotonic_ns() - heartbeat_ns, 0) / SECOND_NS if heartbeat_ns else None

    @property
    def loop_failure(self) -> str | None:
        """None while the loop is beating."""
        age_s = self.heartbeat_age_s
        if self.shared.service.stop:
            return "the node is stopping"
        if age_s is None:
            return "the protection loop is starting"
        return f"the protection loop has not run for {age_s:.1f} s" if age_s > HEARTBEAT_LIMIT_S else None

    @property
    def time_quality(self) -> int:
        return int(self.engine.clock.time_quality)

    @property
    def clock_synchronised(self) -> bool:
        return not self.time_quality & CLOCK_NOT_SYNCHRONISED

    @property
    def active_group(self) -> int:
        return max(int(self.engine.groups.active), 1)

    @property
    def behaviour(self) -> str:
        return self._label("LLN0.Beh")

    def group_settings(self, number: int) -> dict[str, float]:
        """By path, with any edits."""
        if text := document_text(self.shared.process.overrides):
            self._overrides = Overrides.decode(text)
        return self._overrides.group_settings(self.bay, number)

    def bay_in_force(self) -> BayFile:
        """With the values of the active group in the nodes' own sections, and no groups."""
        values = self.group_settings(self.active_group)
        if self.bay.group_count == 1 and values == self.bay.group_settings(1):
            return self.bay
        return flattened(self._wired, values, self.active_group)

    def _notes(self, name: str) -> list[str]:
        values = self.group_settings(self.active_group)
        if values != self._noted_values:
            self._noted_values, self._noted = values, self._wired.configured(values).notes
        return self._noted[name]

    def _streams_of(self, name: str) -> list[str]:
        """Its own first."""
        read = (self.bay.graph.nodes[name].stream, *self._wired.nodes[name].other_streams)
        return list(dict.fromkeys(filter(None, read)))

    def functions(self) -> list[Function]:
        outputs = {name: [f"{name}.{each}" for each in ("Tr", "Op", "OpEx")] for name in self.bay.nodes}
        trips = {name: next((ref for ref in refs if ref in self._objects), None) for name, refs in outputs.items()}
        return [self._function(name, ref) for name, ref in trips.items() if ref]

    def _function(self, name: str, trip_ref: str) -> Function:
        node_class, trip = self.bay.nodes[name].node_class, self._point(trip_ref)
        start = self._point(f"{name}.Str") if f"{name}.Str" in self._objects else None
        bits = int(trip.bits) or (int(start.bits) if start is not None else 0)
        return Function(
            name=name,
            ln_class=node_class.name,
            title=node_class.title,
            protects=node_class.trips,
            behaviour=self._label(f"{name}.Beh"),
            valid=bool(self.engine.started and not trip.quality & VALIDITY),
            blocked=self._is_true(f"{name}.Blk"),
            started=self._is_true(f"{name}.Str"),
            operated=bool(trip.bits & GENERAL),
            locked_out=self._is_true(f"{name}.Lockout"),
            phases="".join(phase for index, phase in enumerate("ABC") if bits & PHASE_A << index),
            starts=None if start is None else int(start.rises),
            trips=int(trip.rises),
            last_trip_ns=int(trip.rose_ns) or None,
            settings=self._notes(name),
        )

    def streams(self) -> list[Stream]:
        streams = []
        for index, (name, settings) in enumerate(self.bay.streams.items()):
            stream = self.engine.streams[index]
            streams.append(
                Stream(
                    name=name,
                    sv_id=settings.sv_id,
                    live=bool(stream.live),
                    cause=self._cause(f"LSVS{index + 1}", present_cause(stream, self.engine.clock.monotonic_ns)),
                    mismatch="" if stream.live else text_of(self.shared.process.stream_mismatches[index]),
                    smp_synch=int(sample_at(stream, stream.written - 1).smp_synch) if stream.live else None,
                    counters=_counters(stream.counters),
                )
            )
        return streams

    def subscriptions(self) -> list[Subscription]:
        subscriptions = []
        for index, (name, settings) in enumerate(self.bay.goose_in.items()):
            subscription = self.engine.subscriptions[index]
            cause = self._cause(f"LGOS{index + 1}", subscription.cause)
            live = cause == "none"
            subscriptions.append(
                Subscription(
                    name=name,
                    gocb_ref=settings.gocb_ref,
                    live=live,
                    cause=cause,
                    mismatch="" if live else text_of(self.shared.process.subscription_mismatches[index]),
                    st_num=int(subscription.st_num),
                    counters=_counters(subscription.counters),
                )
            )
        return subscriptions

    def publications(self) -> list[Publication]:
        return [
            Publication(name, control_block(self.bay, name), int(each.message.st_num), int(each.frames_sent))
            for name, each in zip(self.bay.goose_out, self.engine.publications, strict=False)
        ]

    def measurements(self) -> list[Measurement]:
        """Of the logical nodes, the last fault's location among them."""
        beating = self.loop_failure is None
        return [self._measurement(each, beating) for each in self._measured]

    def _measurement(self, data_object: DataObject, beating: bool) -> Measurement:
        point = self._point(data_object.ref)
        valid = beating and not point.quality & VALIDITY
        angle_deg = float(point.angle_deg) if valid and data_object.data_class.name == "CMV" else None
        return Measurement(data_object.ref, float(point.value) if valid else None, angle_deg, data_object.unit)

    def signals(self) -> dict[str, bool | None]:
        """The user's own and the received booleans. None is invalid."""
        received = [f"{name}.{signal}" for name, each in self.bay.goose_in.items() for signal in each.signals]
        refs = [ref for ref in (*self.bay.logic, *received) if self._objects[ref].data_class.name == "SPS"]
        return {ref: None if self._point(ref).quality & VALIDITY else self._is_true(ref) for ref in refs}

    def readiness(self) -> Readiness:
        """In service when the loop runs, its link is up, and every function has the data that it needs."""
        if failure := self.loop_failure:
            return Readiness(False, [failure], [])
        functions, streams = self.functions(), self.streams()
        reasons = [] if self.shared.process.link_up else [f"{self.bus_name}: link down"]
        warnings = list(self._warnings(functions))
        if self.behaviour not in ("on", "blocked"):
            reasons.append(f"the device's mode is {self.behaviour}")
        taken = (name for name, each in zip(self.bay.streams, self.engine.streams, strict=False) if each.taken_over)
        reasons += [f"sv.{name}: taken over by simulated samples" for name in taken]
        invalid = [each.name for each in functions if not each.valid and each.behaviour != "off"]
        by_name = {each.name: each for each in streams}
        blamed = {name: _blamed([by_name[each] for each in self._streams_of(name)]) for name in invalid}
        for stream in streams:
            if stranded := [name for name in invalid if stream.name in blamed[name]]:
                cause = blamed[stranded[0]][stream.name]
                reasons.append(f"sv.{stream.name}: {cause}; out of service: {', '.join(stranded)}")
            elif stream.cause != "none":
                (warnings if functions else reasons).append(f"sv.{stream.name}: {stream.mismatch or stream.cause}")
        if not reasons:
            reasons += [f"{name}: its inputs are invalid" for name in invalid if not blamed[name]]
        for group in ([each for each in functions if each.protects], [each for each in functions if not each.protects]):
            if group and not reasons and all(each.blocked or each.behaviour not in ("on", "blocked") for each in group):
                idle = ", ".join(each.name for each in group)
                reasons.append(f"nothing can trip while these are blocked, off or under test: {idle}")
        return Readiness(not reasons, reasons, warnings)

    def _warnings(self, functions: list[Function]) -> Iterator[str]:
        for subscription in self.subscriptions():
            if not subscription.live:
                yield f"goose.in.{subscription.name}: {subscription.mismatch or subscription.cause}"
        yield from (f"{each.name} is blocked" for each in functions if each.blocked)
        modes = {
            name: self._label(f"{name}.Beh") for name in (*(each.name for each in functions), *self.names.stepless)
        }
        yield from (f"{name} is in mode {mode}" for name, mode in modes.items() if mode != self.behaviour)
        if self.behaviour == "blocked":
            yield "the device's mode is blocked, which does not stop its trip GOOSE"
        if self._is_true("LPHD1.Sim"):
            yield "simulated frames may take over"
        if self.bay.device.prp and modes["LCCH1"] != "off":
            channels = (("A", "LCCH1.ChLiv"), ("B", "LCCH1.RedChLiv"))
            yield from (f"LAN {lan} is silent" for lan, ref in channels if not self._is_true(ref))
