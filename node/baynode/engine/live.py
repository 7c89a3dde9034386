"""Drives an engine from a live bus: the protection loop, compiled from `recvmsg` to `send`."""

from typing import Final

from baynode.bus import ports as bus
from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import acquire
from baynode.compiled.struct import Array, Struct, array
from baynode.engine.core import advance, shut_down
from baynode.engine.state import Engine
from baynode.protection.node import NO_STREAM

LATENCY_BOUNDS_NS: Final = tuple(
    1000 * bound_us for bound_us in (10, 20, 30, 50, 100, 200, 500, 1000, 3000, 10_000, 100_000)
)


class Service(Struct):
    """What the loop shares with the rest of the daemon, beside the engine."""

    stop: bool
    heartbeat_ns: int  # monotonic
    # From the kernel's receipt of a frame until its pass has run and any GOOSE has been sent.
    latency_total_ns: int
    latency_counts: Array[int] = array(len(LATENCY_BOUNDS_NS) + 1)
    ports: bus.Ports


@kernel
def _transmit(engine: Engine, ports: bus.Ports) -> None:
    for index in range(engine.outbox_count):
        bus.send(ports, engine.outbox[index].octets, engine.outbox[index].length)
    engine.outbox_count = 0


@kernel
def _read_clocks(engine: Engine, ports: bus.Ports) -> int:
    """Returns the monotonic time."""
    while True:
        before_ns, utc_ns, after_ns = bus.monotonic_ns(ports), bus.utc_ns(ports), bus.monotonic_ns(ports)
        if after_ns - before_ns < 100_000:  # otherwise we were preempted between the two clocks
            engine.clock.utc_offset_ns = utc_ns - after_ns
            return after_ns


@kernel
def _count_latency(service: Service, latency_ns: int) -> None:
    bucket = 0
    while bucket < len(LATENCY_BOUNDS_NS) and latency_ns > LATENCY_BOUNDS_NS[bucket]:
        bucket += 1
    service.latency_counts[bucket] += 1
    service.latency_total_ns += latency_ns


@kernel
def _take_frame(engine: Engine, service: Service, index: int, waiting: bool) -> bool:
    ports = service.ports
    length = bus.receive(ports, index, waiting)
    if length:
        # The kernel stamps in UTC. A step of that clock cannot take ours past now, nor `advance` back.
        service.heartbeat_ns = _read_clocks(engine, ports)
        advance(engine, ports.frame, length, min(ports.received_ns - engine.clock.utc_offset_ns, service.heartbeat_ns))
        _transmit(engine, ports)
        _count_latency(service, bus.monotonic_ns(ports) - engine.clock.monotonic_ns)
    return length > 0


@kernel
def _poll(engine: Engine, service: Service) -> bool:
    """Waits for a frame until the engine is due. Returns whether one came."""
    ports = service.ports
    now_ns = service.heartbeat_ns = _read_clocks(engine, ports)
    ready = bus.wait(ports, max(engine.due_ns - now_ns, 0))
    if ready == 0:
        # Only with nothing queued may time pass unseen: after a stall, streams are late and not lost.
        advance(engine, ports.frame, 0, max(now_ns, engine.due_ns))
        _transmit(engine, ports)
    taken = False
    for index in range(ports.count if ready > 0 else 0):
        if ports.polls[index].returned and _take_frame(engine, service, index, False):
            taken = True
    return taken


@kernel
def serve(engine: Engine, service: Service) -> None:
    ports = service.ports
    engine.clock.monotonic_ns = _read_clocks(engine, ports)
    flowing = False
    while not service.stop:
        # While samples keep the time, a plain blocking read wakes a few microseconds sooner than a poll.
        if flowing and engine.lead_stream != NO_STREAM and ports.count == 1 and ports.kinds[0] == bus.WIRE:
            flowing = _take_frame(engine, service, 0, True)
        else:
            flowing = _poll(engine, service)
        acquire()
    shut_down(engine)
    _transmit(engine, ports)
