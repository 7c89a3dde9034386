"""What a scheme hears from the far ends. A signal that is invalid neither permits nor trips."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.node import Wiring, written
from baynode.protection.pilot.schemes import Received
from baynode.protection.pilot.settings import MAX_PEERS, Settings
from baynode.signals import timers
from baynode.signals.table import GENERAL, NEVER, PHASE_A, SignalTable, is_true, is_valid
from baynode.signals.terms import any_of

_LOSS_CYCLES: Final = 0.5
"""A channel counts as lost only after this, so that a late frame opens no unblocking window."""


class Peer(Struct):
    permission: int
    was_heard: bool
    loss: timers.Timer
    window: timers.Timer


class Channel(Struct):
    block: int
    trip: int
    second_key: int
    phases: Array[int] = array(3)
    phases_trip: bool  # and do not permit
    peer_count: int
    peers: Array[Peer] = array(MAX_PEERS)


def configure(channel: Channel, settings: Settings, wiring: Wiring) -> None:
    def either(key: str, texts: list[str], bare: str = "Op") -> int:
        return wiring.input(key, any_of(*(written(key, each) for each in texts)), bare) if any(texts) else NEVER

    scheme, received = settings.principle, settings.receive or []
    channel.block = either("receive_block", [settings.receive_block or ""], "Str")
    channel.second_key = either("receive_multi", [settings.receive_multi or ""], "Str")
    channel.trip = either("receive_trip", [settings.receive_trip or ""])
    match scheme.receives:
        case Received.TRIP:
            channel.trip, channel.phases_trip = either("receive", received), True
        case Received.BLOCK:
            channel.block = either("receive", received)
        case Received.PERMISSION:
            channel.peer_count = len(received)
            for peer, text in zip(channel.peers, received, strict=False):
                peer.permission = wiring.input("receive", text)
                peer.loss.delay_ns = timers.nanoseconds(_LOSS_CYCLES * wiring.cycle_ms)
                peer.window.delay_ns = timers.given_or(settings.window_ms, scheme.window_cycles * wiring.cycle_ms)
    for phase, text in enumerate(settings.receive_phases or ()):
        channel.phases[phase] = wiring.input("receive_phases", text)


@kernel
def listen(channel: Channel, table: SignalTable, now_ns: int) -> tuple[bool, bool, bool]:
    """Whether all peers permit, a lost one counting for its window; whether any does; and whether all are heard."""
    every, some = channel.peer_count > 0, False
    heard = is_valid(table, channel.block) and is_valid(table, channel.second_key)
    for phase in range(3):
        heard = heard and is_valid(table, channel.phases[phase])
    for index in range(channel.peer_count):
        peer = channel.peers[index]
        valid, permits = is_valid(table, peer.permission), is_true(table, peer.permission)
        peer.was_heard = peer.was_heard or valid
        in_window = timers.pulse(peer.window, timers.pickup(peer.loss, peer.was_heard and not valid, now_ns), now_ns)
        every, some, heard = every and (permits or (in_window and not valid)), some or permits, heard and valid
    return every, some, heard


@kernel
def received_phases(channel: Channel, table: SignalTable) -> int:
    phases = 0
    for phase in range(3):
        phases |= PHASE_A << phase if is_true(table, channel.phases[phase]) else 0
    return phases


@kernel
def direct_trip(channel: Channel, table: SignalTable, phases: int) -> int:
    """Its flags, which name poles only if the far end did."""
    if channel.phases_trip and phases:
        return GENERAL | phases
    return GENERAL if is_true(table, channel.trip) else 0


@kernel
def is_timing(channel: Channel) -> bool:
    timing = False
    for index in range(channel.peer_count):
        timing = timing or channel.peers[index].loss.running
    return timing
