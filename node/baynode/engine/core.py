"""The engine: frames and the time go in, frames and events come out. It opens no socket and reads no clock."""

from typing import Final

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.struct import Octets
from baynode.engine import commands, device, feeds
from baynode.engine.passes import publish, run_logic, send_due
from baynode.engine.state import Engine
from baynode.protection.node import NO_STREAM
from baynode.signals.table import NEVER, set_flags, set_measurand
from baynode.streams import subscription, sv_admission, sv_ordering
from baynode.wire import ethernet, goose, redundancy, sv

_TICK_NS: Final = 20_000_000
"""The longest that the engine goes without being told the time."""
_IDLE_TICK_NS: Final = 1_000_000
"""The resolution of logic timers while no samples drive them."""


@kernel
def _stamp_now(engine: Engine) -> None:
    """For a change that no sample caused."""
    clock, table = engine.clock, engine.bay.table
    table.time_ns = clock.monotonic_ns + clock.utc_offset_ns
    table.time_quality = clock.time_quality


@kernel
def _start(engine: Engine) -> None:
    engine.started = True
    engine.logic_monotonic_ns = engine.clock.monotonic_ns
    table = engine.bay.table
    for index in range(table.point_count):
        table.points[index].time_ns = table.time_ns
        table.points[index].time_quality = table.time_quality
    device.settle_modes(engine)


@rare_kernel
def _tick(engine: Engine) -> None:
    now_ns = engine.clock.monotonic_ns
    _stamp_now(engine)
    if not engine.started:
        _start(engine)
    engine.due_ns = now_ns + _TICK_NS
    for index in range(engine.subscription_count):
        subscribed = engine.subscriptions[index]
        subscription.supervise(subscribed, engine.bay.table, now_ns)
        if subscribed.alive:
            engine.due_ns = min(engine.due_ns, subscribed.expires_ns)
    for index in range(engine.stream_count):
        feeds.supervise(engine, index)
    device.show_health(engine)
    run_logic(engine)
    send_due(engine)
    if engine.lead_stream == NO_STREAM:
        engine.due_ns = min(engine.due_ns, now_ns + _IDLE_TICK_NS)


@kernel
def _receive_sv(engine: Engine, frame: Octets) -> bool:
    subscribed = False
    for position in range(engine.sv_pdu.asdu_count):
        for index in range(engine.stream_count):
            stream = engine.streams[index]
            if sv_admission.subscribes_to(stream, frame, engine.header, engine.sv_pdu.asdus[position]):
                sv_ordering.accept(stream, frame, engine.header, engine.sv_pdu, position, engine.clock)
                subscribed = True
    return subscribed


@kernel
def _receive_goose(engine: Engine, frame: Octets) -> bool:
    subscribed = False
    engine.counters.goose_frames += 1
    _stamp_now(engine)
    for index in range(engine.subscription_count):
        each = engine.subscriptions[index]
        if subscription.subscribes_to(each, frame, engine.header, engine.goose_pdu):
            if subscription.admits(each, engine.header, engine.goose_pdu, engine.clock.monotonic_ns):
                subscription.accept(each, frame, engine.goose_pdu, engine.bay.table, engine.clock.monotonic_ns)
            if each.alive:
                engine.due_ns = min(engine.due_ns, each.expires_ns)
            subscribed = True
    if engine.bay.table.changes != engine.published_changes:
        run_logic(engine)
    return subscribed


@kernel
def _sequence_number(engine: Engine, frame: Octets, length: int, lan: int) -> int:
    """Of PRP or HSR; -1 without either."""
    sequence, named_lan = redundancy.read_trailer(frame, length, engine.header)
    if sequence >= 0 and engine.ied.channel_count > 1 and named_lan != redundancy.LAN_A + lan:
        engine.ied.channels[lan].wrong_lan += 1
    return max(sequence, engine.header.hsr_sequence)


@kernel
def _receive(engine: Engine, frame: Octets, length: int, lan: int) -> None:
    header, counters, now_ns = engine.header, engine.counters, engine.clock.monotonic_ns
    engine.ied.channels[lan].frames += 1
    engine.ied.channels[lan].heard_ns = now_ns
    verdict = ethernet.decode_header(frame, length, header)
    if verdict == ethernet.Verdict.OTHER_PROTOCOL:
        return
    well_formed = verdict == ethernet.Verdict.WELL_FORMED
    # Ahead of the streams' own supervision, to which a second copy would look like a replay.
    sequence = _sequence_number(engine, frame, length, lan) if well_formed else -1
    if sequence >= 0 and redundancy.is_copy(engine.duplicates, header.source, sequence, now_ns):
        counters.copies += 1
        return
    counters.frames += 1
    if well_formed and header.ethertype == ethernet.SV and sv.decode_sv(frame, header, engine.sv_pdu):
        subscribed = _receive_sv(engine, frame)
    elif well_formed and header.ethertype == ethernet.GOOSE and goose.decode_goose(frame, header, engine.goose_pdu):
        subscribed = _receive_goose(engine, frame)
    else:
        counters.malformed += 1
        return
    if sequence >= 0:
        redundancy.remember(engine.duplicates, header.source, sequence, now_ns)
    if not subscribed:
        counters.unsubscribed += 1


@kernel
def advance(engine: Engine, frame: Octets, length: int, now_ns: int, lan: int) -> None:
    """Moves the time on to `now_ns`, then takes in a frame of `length` octets, which may be none, from LAN 0 or 1."""
    engine.clock.monotonic_ns = max(now_ns, engine.clock.monotonic_ns)
    if engine.mailbox.done != engine.mailbox.posted and engine.started:
        _stamp_now(engine)
        commands.obey(engine)
    if engine.clock.monotonic_ns >= engine.due_ns:
        _tick(engine)
    if length:
        _receive(engine, frame, length, lan)
    for index in range(engine.stream_count):
        feed = engine.feeds[index]
        if feed.standby != NO_STREAM or feed.taken < engine.streams[index].written:
            feeds.drain(engine, index)


@kernel
def shut_down(engine: Engine) -> None:
    """Publishes every signal as false and invalid, so that peers need not wait for the last state to expire."""
    _stamp_now(engine)
    table = engine.bay.table
    for index in range(NEVER + 1, table.point_count):
        if table.points[index].bits:
            set_flags(table, index, 0, False)
        set_measurand(table, index, 0.0, 0.0, False)
    publish(engine)
