"""One logical node on the test bench: real frames into the real engine, and the test set in place of its inputs."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Any, Final

from baynode.bay.bay_file import BayFile, NodeSection
from baynode.bay.node_wiring import sources_of
from baynode.bay.offline import OfflineNode, Snapshot
from baynode.bay.wiring import wire_for_bench
from baynode.protection.node import NO_STREAM
from baynode.signals import table
from baynode.signals.events import Event, Value
from baynode.tools.typetest.sender import START_NS, Sender
from baynode.tools.typetest.states import Impossible, Input, State, Wave
from baynode.wire.data import SECOND_NS, VALIDITY

LONGEST_SHOT_S: Final = 600
"""A minute takes about half a second to run."""
_PIECE_S: Final = 1
"""Made and sent at once. It bounds the memory, and how long a shot runs on after `until`."""
_FLAGS: Final = {"A": table.PHASE_A, "B": table.PHASE_B, "C": table.PHASE_C, "N": table.NEUTRAL}


@dataclasses.dataclass(frozen=True)
class Outcome:
    """What a shot did. A signal is named within the node, as "Op" or "Op.phsA", or in full. States count from 0."""

    bench: "Bench"
    starts_ms: list[float]  # of the states
    events: list[Event]
    points: Any  # a copy of the signal table's, at the end

    def changes(self, signal: str) -> list[Event]:
        ref = self.bench.ref(signal)
        return [event for event in self.events if event.ref == ref]

    def when(self, signal: str, value: Value, state: int = 1) -> float | None:
        """Milliseconds from the beginning of that state until the signal next took the value."""
        times_ms = (x.t_ms - self.starts_ms[state] for x in self.changes(signal) if x.value == value)
        return next((each for each in times_ms if each > -1e-3), None)

    def rose(self, signal: str, state: int = 1) -> float | None:
        return self.when(signal, True, state)

    def ever(self, signal: str) -> bool:
        return any(event.value is True for event in self.changes(signal))

    def last(self, signal: str) -> Value | None:
        """The value of a status at the end. None if it never changed."""
        return next((event.value for event in reversed(self.changes(signal))), None)

    def phases(self, data_object: str) -> str:
        """All that it ever named, as "AB"."""
        return "".join(phase for phase in "ABC" if self.ever(f"{data_object}.phs{phase}"))

    def reading(self, signal: str, *, angle: bool = False) -> float | None:
        """A number at the end, or its angle in degrees. None if it is invalid."""
        point = self.points[self.bench.names.find(self.bench.ref(signal)).point]
        return None if point.quality & VALIDITY else float(point.angle_deg if angle else point.value)


def _in_service(bay: BayFile) -> BayFile:
    """Modes are a matter of operation, and not of the settings under test."""
    on = {"mode": "on"}
    nodes = {name: NodeSection(x.node_class, x.settings.model_copy(update=on)) for name, x in bay.nodes.items()}
    return dataclasses.replace(bay, nodes=nodes, device=bay.device.model_copy(update=on))


class Bench:
    """Only the node runs, with what it reads other than through its inputs. Those are false until a state sets them.

    Every shot begins with the bay as it was wired, so no result depends on the shots before it.
    """

    def __init__(self, bay: BayFile, name: str) -> None:
        self.bay, self.name = bay, name
        self.settings: Any = bay.nodes[name].settings
        self._wired = wire_for_bench(_in_service(bay), name)
        self.names = self._wired.names
        unit = self._wired.nodes[name]
        self.inputs = unit.stand_ins or {}  # only those that the settings connect
        running = list(dict.fromkeys([unit, *sources_of(unit.reads, self._wired.units)]))
        every = list(bay.streams)
        self.sources = [each.name for each in running[1:] if each.name in bay.nodes]  # the nodes that run with it
        own = [every[each.stream] for each in running if each.stream != NO_STREAM] or every[:1]
        self._streams = list(dict.fromkeys([*own, *(name for each in running for name in each.other_streams)]))
        self._sender = Sender(bay, self._streams)

        self.stream = own[0] if own else ""
        self.hz, self.cycle_ms = bay.device.frequency_hz, 1000 / bay.device.frequency_hz
        self.rated_a, self.rated_v = bay.rated_current_a(self.stream), bay.rated_voltage_v(self.stream)
        self.sample_ms = 1000 / bay.samples_per_second(self.stream) if own else 1.0
        self.shots = 0

        self._node = OfflineNode(self._wired, START_NS)
        for task, each in zip(self._wired.engine.tasks, self._wired.units, strict=False):
            if each not in running:
                task.suspended = True
        for key in self.inputs:
            self._drive(key, False)
        self._snapshot = Snapshot(self._wired)

    def ref(self, signal: str) -> str:
        """Raises SignalError, so that a misspelt name cannot pass as a signal that never moved."""
        return self.names.find(signal if signal in self.names and "." in signal else f"{self.name}.{signal}").ref

    def _drive(self, key: str, value: Input) -> None:
        point, engine = self.inputs[key] if key in self.inputs else self.names.find(key).point, self._wired.engine
        for task, unit in zip(engine.tasks, self._wired.units, strict=False):
            if point in unit.writes and unit.name != self.name:
                task.suspended = True
        flags, number = 0, 0.0
        if isinstance(value, str):
            flags = table.GENERAL | sum(_FLAGS[each] for each in value)
        elif isinstance(value, bool):
            flags = table.GENERAL if value else 0
        elif value is not None:
            number = value
        table.set_status(engine.bay.table, point, flags, number, value is not None)

    def _pieces(self, states: Sequence[State], waves: Sequence[Wave]) -> Iterator[tuple[float, float]]:
        """Enters each state in turn, and gives the times to send."""
        start_s = 0.0
        for state in states:
            for wave in waves:
                wave.enter(state, start_s)
            for key, value in state.inputs.items():
                self._drive(key, value)
            stop_s = start_s + state.ms / 1000
            for piece in range(math.ceil(state.ms / 1000 / _PIECE_S)):
                yield start_s + piece * _PIECE_S, min(start_s + (piece + 1) * _PIECE_S, stop_s)
            start_s = stop_s

    def shoot(self, states: Sequence[State], *, until: str | None = None, turn_deg: float = 0) -> Outcome:
        """`until` ends it soon after that signal rises. `turn_deg` moves the point on the wave. Raises Impossible."""
        starts_ms = [sum(state.ms for state in states[:index]) for index in range(len(states) + 1)]
        if not starts_ms[-1] <= 1000 * LONGEST_SHOT_S:
            raise Impossible(f"would last {starts_ms[-1] / 1000:.0f} s, and a shot may last {LONGEST_SHOT_S} s")
        node, bay, last_ref = self._node, self.bay, until and self.ref(until)
        node.rewind(self._snapshot)
        waves = {
            name: Wave(
                name, name == self.stream, bay.samples_per_second(name), bay.rated_voltage_v(name), self.hz, turn_deg
            )
            for name in self._streams
        }
        for first_s, stop_s in self._pieces(states, list(waves.values())):
            first = {name: wave.index_at(first_s) for name, wave in waves.items()}
            frames = self._sender.frames(first, {name: wave.between(first_s, stop_s) for name, wave in waves.items()})
            stop_ns, seen = START_NS + round(stop_s * SECOND_NS) - 1, len(node.changes)
            node.feed(frames, max(stop_ns, int(frames.times_ns.max(initial=0))))
            if any(change.ref == last_ref and change.value is True for change in node.changes[seen:]):
                break
        self.shots += 1
        points: Any = self._wired.engine.bay.table.points
        events = [change.since(START_NS) for change in node.changes]
        return Outcome(self, starts_ms, events, points[: self.names.point_count].copy())
