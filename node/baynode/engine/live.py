"""Drives an engine from a live bus: the protection loop, compiled from `recvmsg` to `send`."""

from typing import Final

from baynode.bus import ports as bus
from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import acquire
from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.engine.core import advance, shut_down
from baynode.engine.passes import warm_caches
from baynode.engine.spin import Spin, rest_ns, watch_for_fault
from baynode.engine.state import Engine
from baynode.protection.node import NO_STREAM
from baynode.wire import redundancy

LATENCY_BOUNDS_NS: Final = tuple(
    1000 * bound_us for bound_us in (10, 20, 30, 50, 100, 200, 500, 1000, 3000, 10_000, 100_000)
)
_LIFE_CHECK_NS: Final = 2_000_000_000
_BEHIND_NS: Final = 4_000_000
_WARMING_NS: Final = 2_000_000
"""A virtual machine's neighbours empty its caches within 10 ms."""


class Service(Struct):
    """What the loop shares with the rest of the daemon, beside the engine."""

    stop: bool
    heartbeat_ns: int  # monotonic
    # From the kernel's receipt of a frame until its pass has run and any GOOSE has been sent.
    latency_total_ns: int
    latency_counts: Array[int] = array(len(LATENCY_BOUNDS_NS) + 1)
    prp_sequence: int
    supervision_sequence: int
    supervision_due_ns: int
    warming_due_ns: int
    notifier: int  # an eventfd, written after a pass that made events has sent its frames
    rung_for: int  # so many events
    spin: Spin
    ports: bus.Ports


@kernel
def _send(engine: Engine, service: Service, frame: Octets, length: int) -> None:
    service.prp_sequence += 1
    for port in range(service.ports.count):
        whole = length
        if engine.ied.channel_count > 1:
            whole = redundancy.append_trailer(frame, length, service.prp_sequence, redundancy.LAN_A + port)
        bus.send(service.ports, port, frame, whole)


@kernel
def transmit_step(service: Service, engine: Engine) -> None:
    for index in range(engine.outbox_count):
        _send(engine, service, engine.outbox[index].octets, engine.outbox[index].length)
    engine.outbox_count = 0


@kernel
def _transmit(engine: Engine, service: Service) -> None:
    transmit_step(service, engine)
    if engine.ied.channel_count > 1 and engine.clock.monotonic_ns >= service.supervision_due_ns:
        service.supervision_due_ns = engine.clock.monotonic_ns + _LIFE_CHECK_NS
        service.supervision_sequence += 1
        frame = engine.outbox[0].octets
        length = redundancy.write_supervision(frame, engine.ied.source_mac, service.supervision_sequence)
        _send(engine, service, frame, length)
    if service.rung_for != engine.bay.table.events_written:
        service.rung_for = engine.bay.table.events_written
        bus.notify(service.notifier)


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
def _take_frame(engine: Engine, service: Service, port: int) -> None:
    held = service.ports.held[port]
    # The kernel stamps in UTC. A step of that clock cannot take ours past now, nor `advance` back.
    service.heartbeat_ns = _read_clocks(engine, service.ports)
    arrival_ns = min(held.received_ns - engine.clock.utc_offset_ns, service.heartbeat_ns)
    engine.clock.behind = service.heartbeat_ns - arrival_ns > _BEHIND_NS
    advance(engine, held.frame, held.length, arrival_ns, port if engine.ied.channel_count > 1 else 0)
    held.length = 0
    _transmit(engine, service)
    _count_latency(service, bus.monotonic_ns(service.ports) - engine.clock.monotonic_ns)
    if service.spin.on_fault:
        watch_for_fault(service.spin, engine)
    if service.heartbeat_ns >= service.warming_due_ns:
        service.warming_due_ns = service.heartbeat_ns + _WARMING_NS
        warm_caches(engine)


@kernel
def _poll(engine: Engine, service: Service, after_frame: bool) -> None:
    """Fetches a frame from each port that has one, waiting until the engine is due if none is held."""
    ports = service.ports
    now_ns = service.heartbeat_ns = _read_clocks(engine, ports)
    idle = bus.oldest_held(ports) < 0
    wait_ns = max(engine.due_ns - now_ns, 0) if idle else 0
    if now_ns < service.spin.until_ns:
        wait_ns = min(wait_ns, rest_ns(service.spin, ports, now_ns, after_frame))
    ready = bus.wait(ports, wait_ns)
    if ready == 0 and idle and now_ns + wait_ns >= engine.due_ns:
        # Only with nothing queued may time pass unseen: after a stall, streams are late and not lost.
        engine.clock.behind = False
        advance(engine, ports.held[0].frame, 0, max(now_ns, engine.due_ns), 0)
        _transmit(engine, service)
    for port in range(ports.count if ready > 0 else 0):
        if ports.polls[port].returned and not ports.held[port].length:
            bus.receive(ports, port, False)


@kernel
def serve(engine: Engine, service: Service) -> None:
    ports = service.ports
    engine.clock.monotonic_ns = _read_clocks(engine, ports)
    port = -1
    plain = ports.count == 1 and ports.kinds[0] == bus.WIRE
    while not service.stop:
        # While samples keep the time, a plain blocking read wakes a few microseconds sooner than a poll.
        if plain and port == 0 and engine.lead_stream != NO_STREAM and service.heartbeat_ns >= service.spin.until_ns:
            bus.receive(ports, 0, True)
        else:
            _poll(engine, service, port >= 0)
        # In the order of arrival, or a backlog on one LAN would make the other's samples seem to jump ahead.
        port = bus.oldest_held(ports)
        if port >= 0:
            _take_frame(engine, service, port)
        acquire()
    shut_down(engine)
    _transmit(engine, service)
