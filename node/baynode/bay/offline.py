"""Drives an engine from frames in memory, in their own time and as fast as it will go."""

from collections.abc import Iterator, Mapping
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray

from baynode.bay.wiring import WiredBay
from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Octets, Struct, array, dtype_of, new
from baynode.engine.core import advance
from baynode.engine.state import OUTBOX_FRAMES, Engine, OutgoingFrame
from baynode.signals.events import Change
from baynode.signals.table import EVENT_RING
from baynode.wire.ber import write_octets
from baynode.wire.frames import Frames

_SENT_FRAMES: Final = 2 * OUTBOX_FRAMES


class Run(Struct):
    next_frame: int
    until_ns: int
    sent_count: int
    sent_ns: Array[int] = array(_SENT_FRAMES)
    sent: Array[OutgoingFrame] = array(_SENT_FRAMES)


@kernel
def _collect(engine: Engine, run: Run) -> None:
    for index in range(engine.outbox_count):
        frame, copy = engine.outbox[index], run.sent[run.sent_count]
        copy.length = write_octets(copy.octets, 0, frame.octets, frame.length)
        run.sent_ns[run.sent_count] = engine.clock.monotonic_ns
        run.sent_count += 1
    engine.outbox_count = 0


@kernel
def run_frames(
    engine: Engine, run: Run, octets: Octets, starts: NDArray[np.int64], times_ns: NDArray[np.int64]
) -> bool:
    """True on reaching `run.until_ns`; False when the frames sent or the events must be read first."""
    events_limit = engine.bay.table.events_written + EVENT_RING // 2
    while run.sent_count + OUTBOX_FRAMES <= _SENT_FRAMES and engine.bay.table.events_written < events_limit:
        index = run.next_frame
        start, stop, now_ns = 0, 0, engine.due_ns
        if index < len(times_ns) and times_ns[index] <= min(now_ns, run.until_ns):
            start, stop, now_ns = starts[index], starts[index + 1], times_ns[index]
            run.next_frame += 1
        elif now_ns > run.until_ns:
            return True
        advance(engine, octets[start:stop], stop - start, now_ns, 0)
        _collect(engine, run)
    return False


class OfflineNode:
    """A bay whose clock is the time of the frames that it is given. `changes` and `sent` collect what it does."""

    def __init__(self, wired: WiredBay, start_ns: int) -> None:
        from baynode.compiled import native

        wired.link()
        self.wired = wired
        self.changes: list[Change] = []
        self.sent: list[tuple[int, bytes]] = []
        self._run_frames = native.entry(run_frames, "the engine")
        self._run = new(Run)
        self._events = wired.event_reader()
        wired.engine.due_ns = start_ns

    def rewind(self, snapshot: "Snapshot") -> None:
        """Also forgets the changes and frames collected."""
        snapshot.restore()
        self.changes, self.sent = [], []
        self._events.position = int(self.wired.engine.bay.table.events_written)

    def feed(self, frames: Frames, until_ns: int) -> None:
        """Runs up to and including `until_ns`. Frames after that are not used."""
        run = self._run
        run.next_frame, run.until_ns = 0, until_ns
        finished = False
        while not finished:
            finished = self._run_frames(self.wired.engine, run, frames.octets, frames.starts, frames.times_ns)
            self.changes += self._events.read()
            for index in range(run.sent_count):
                frame = run.sent[index]
                self.sent.append((int(run.sent_ns[index]), frame.octets[: frame.length].tobytes()))
            run.sent_count = 0


def _writable(struct: Any) -> Octets:
    """Of a struct that `new` made."""
    octets: Octets = struct.base.view(np.uint8)
    return octets


def _parts_in_use(octets: Octets, layout: Any, lengths: Mapping[str, int]) -> Iterator[Octets]:
    """The octets of a struct, less the unused ends of the arrays that `lengths` names."""
    for name, (dtype, offset) in layout.fields.items():
        if name in ("bay", "table"):
            yield from _parts_in_use(octets[offset:], dtype, lengths)
        else:
            yield octets[offset : offset + (lengths[name] * dtype.base.itemsize if name in lengths else dtype.itemsize)]


class Snapshot:
    """A linked bay as it is now. Going back to it takes far less time than wiring the bay again."""

    def __init__(self, wired: WiredBay) -> None:
        engine = wired.engine
        lengths = dict.fromkeys(("streams", "feeds", "meters"), engine.stream_count) | {
            "tasks": engine.task_count,
            "publications": engine.publication_count,
            "subscriptions": engine.subscription_count,
            "points": engine.bay.table.point_count,
            "events": min(engine.bay.table.events_written, EVENT_RING),
            "outbox": engine.outbox_count,
        }
        parts = [
            *_parts_in_use(_writable(engine), dtype_of(Engine), lengths),
            *(_writable(unit.state) for unit in wired.units),
        ]
        self._copies = [(part, part.copy()) for part in parts]

    def restore(self) -> None:
        for part, copy in self._copies:
            part[:] = copy
