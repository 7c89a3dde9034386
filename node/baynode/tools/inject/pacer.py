"""Sends frames at their due times, and stamps the GOOSE that it hears: a compiled loop with a thread to itself."""

import contextlib
import dataclasses
import math
import os
import threading
import time
from collections.abc import Callable, Iterator
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.bus import ports as sockets
from baynode.bus.bus import Bus
from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import acquire, copy_octets, release
from baynode.compiled.struct import Array, Octets, Struct, array, as_numpy, new
from baynode.wire import ethernet
from baynode.wire.frames import Frames

LATE_US: Final = 1000
"""A frame later than this spoils a measurement in milliseconds."""

_OUTGOING_SLOTS: Final = 8192
"""Half a second of four streams."""
_HEARD_SLOTS: Final = 1024
_IDLE_NS: Final = 500_000
"""How soon the loop notices a frame in a ring that had run empty."""
_BINS_AN_OCTAVE: Final = 16
_BINS: Final = 32 * _BINS_AN_OCTAVE


class Slot(Struct):
    time_ns: int  # monotonic: when it is due, or was received
    length: int
    frame: Octets = array(ethernet.MAX_FRAME_OCTETS)


class Rings(Struct):
    """Each counter has one writer, and only rises."""

    stop: bool
    queued: int
    sent: int
    heard: int
    collected: int
    unheard: int  # for want of a slot
    late: int
    lateness_counts: Array[int] = array(_BINS)
    header: ethernet.Header
    ports: sockets.Ports
    outgoing: Array[Slot] = array(_OUTGOING_SLOTS)
    incoming: Array[Slot] = array(_HEARD_SLOTS)


@kernel
def enqueue(rings: Rings, octets: Octets, starts: NDArray[np.int64], due_ns: NDArray[np.int64]) -> int:
    """Returns how many there was room for."""
    count = min(len(due_ns), _OUTGOING_SLOTS - (rings.queued - rings.sent))
    for index in range(count):
        slot = rings.outgoing[(rings.queued + index) % _OUTGOING_SLOTS]
        slot.time_ns, slot.length = due_ns[index], min(starts[index + 1] - starts[index], ethernet.MAX_FRAME_OCTETS)
        copy_octets(slot.frame, 0, octets[starts[index] :], slot.length)
    release()
    rings.queued += count
    return count


@kernel
def _send_if_due(rings: Rings) -> int:
    """Returns how long the loop may sleep."""
    if rings.sent == rings.queued:
        return _IDLE_NS
    acquire()
    slot = rings.outgoing[rings.sent % _OUTGOING_SLOTS]
    late_ns = sockets.monotonic_ns(rings.ports) - slot.time_ns
    if late_ns < 0:
        return min(-late_ns, 20 * _IDLE_NS)
    for port in range(rings.ports.count):
        sockets.send(rings.ports, port, slot.frame, slot.length)
    rings.lateness_counts[min(int(_BINS_AN_OCTAVE * math.log2(1 + late_ns / 1000)), _BINS - 1)] += 1
    rings.late += late_ns > 1000 * LATE_US
    release()
    rings.sent += 1
    return 0


@kernel
def _listen(rings: Rings, port: int) -> None:
    ports, held = rings.ports, rings.ports.held[port]
    held.length = 0
    sockets.receive(ports, port, False)
    verdict = ethernet.decode_header(held.frame, held.length, rings.header)
    if verdict != ethernet.Verdict.WELL_FORMED or rings.header.ethertype != ethernet.GOOSE:
        return
    if rings.heard - rings.collected == _HEARD_SLOTS:
        rings.unheard += 1
        return
    slot = rings.incoming[rings.heard % _HEARD_SLOTS]
    # The kernel stamps in UTC, which can be stepped during a long run.
    slot.time_ns, slot.length = held.received_ns - sockets.utc_ns(ports) + sockets.monotonic_ns(ports), held.length
    copy_octets(slot.frame, 0, held.frame, held.length)
    release()
    rings.heard += 1


@kernel
def pace(rings: Rings) -> None:
    while not rings.stop:
        if sockets.wait(rings.ports, _send_if_due(rings)) > 0:
            for port in range(rings.ports.count):
                if rings.ports.polls[port].returned:
                    _listen(rings, port)
        acquire()


def compiled() -> tuple[Callable[[Rings], None], Callable[..., int]]:
    from baynode.compiled import native

    return native.entry(pace, "the test set's loop"), native.entry(enqueue, "the test set's queue")


def take_priority(priority: int) -> bool:
    """For the calling thread. Returns whether it now runs in real time."""
    with contextlib.suppress(PermissionError):
        if priority:
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(priority))
    return os.sched_getscheduler(0) == os.SCHED_FIFO


def lateness_us(counts: NDArray[np.int64], share: float) -> int:
    """That share of the frames left no later than this after they were due. It errs upward, by at most 5 %."""
    index = int(np.searchsorted(counts.cumsum(), share * counts.sum()))
    return round(math.exp2((index + 1) / _BINS_AN_OCTAVE) - 1)


@dataclasses.dataclass(frozen=True)
class Pacing:
    frames: int
    median_us: int  # after their due times, as are the next two
    p99_us: int
    worst_us: int
    late_frames: int  # by more than LATE_US
    unsent_frames: int
    unheard_frames: int
    real_time: bool


class Pacer:
    """Its times are UTC as it stood at the start, carried on by the monotonic clock. It leaves the bus to be closed."""

    def __init__(self, bus: Bus, priority: int) -> None:
        self._pace, self._enqueue = compiled()
        self._rings, self._priority, self._real_time = new(Rings), priority, False
        as_numpy(self._rings.incoming).view(np.uint8).fill(0)  # so that the loop takes no page fault in it
        self._offset_ns = max(time.monotonic_ns() - time.time_ns() for _ in range(5))  # the least interrupted
        bus.attach(self._rings.ports, None)
        self._thread = threading.Thread(target=self._run, name="pacer", daemon=True)
        self._thread.start()

    def _run(self) -> None:
        self._real_time = take_priority(self._priority)
        self._pace(self._rings)

    def now_ns(self) -> int:
        return time.monotonic_ns() - self._offset_ns

    def send(self, frames: Frames) -> None:
        """In order of time, and none before those already given. It waits while the ring is full."""
        starts, due_ns = frames.starts, frames.times_ns + self._offset_ns
        while (taken := self._enqueue(self._rings, frames.octets, starts, due_ns)) < len(due_ns):
            starts, due_ns = starts[taken:], due_ns[taken:]
            time.sleep(0.005)

    @property
    def sent_until_ns(self) -> int:
        """Every frame that was given, and due before this, has gone."""
        rings, now_ns, sent = self._rings, self.now_ns(), int(self._rings.sent)
        if sent == rings.queued:
            return now_ns
        return min(now_ns, int(rings.outgoing[sent % _OUTGOING_SLOTS].time_ns) - self._offset_ns)

    def heard(self) -> Iterator[tuple[int, bytes]]:
        """The GOOSE frames since the last call, each after the time at which the kernel took it in."""
        rings = self._rings
        for number in range(rings.collected, rings.heard):
            slot = rings.incoming[number % _HEARD_SLOTS]
            yield int(slot.time_ns) - self._offset_ns, slot.frame[: slot.length].tobytes()
            rings.collected = number + 1

    def lateness_counts(self) -> NDArray[np.int64]:
        return as_numpy(self._rings.lateness_counts).copy()

    def pacing(self) -> Pacing:
        rings, counts = self._rings, self.lateness_counts()
        median_us, p99_us, worst_us = (lateness_us(counts, share) for share in (0.5, 0.99, 1))
        misses = int(rings.late), int(rings.ports.send_errors), int(rings.unheard)
        return Pacing(int(rings.sent), median_us, p99_us, worst_us, *misses, self._real_time)

    def close(self) -> None:
        self._rings.stop = True
        self._thread.join()
        ports = self._rings.ports
        for index in range(ports.count):
            if ports.kinds[index] == sockets.PEER and ports.polls[index].descriptor >= 0:
                os.close(ports.polls[index].descriptor)
