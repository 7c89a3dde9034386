"""Pilot schemes (ANSI 85). An input that is invalid neither permits nor trips."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.earth_sector import shows_other_phases
from baynode.measure.transient_energy import REVERSE
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.control.xcbr import poles_of
from baynode.protection.line import zone_settings
from baynode.protection.line.measurement import LINE_MEASUREMENT, line_end_at
from baynode.protection.line.scheme_settings import MAX_PEERS, Kind, Settings
from baynode.protection.node import (
    NO_STREAM,
    Bay,
    Function,
    FunctionSettings,
    NodeClass,
    Wiring,
    if_written,
    is_blocked,
    output,
    written,
)
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.board import (
    GENERAL,
    NEVER,
    PHASE_A,
    PHASES,
    THREE_POLE,
    Board,
    flags_of,
    is_true,
    is_valid,
    set_flags,
)
from baynode.signals.names import ACT, SPS
from baynode.signals.terms import FALSE, Ref, any_of
from baynode.signals.timers import Timer

_GUARD_CYCLES: Final = 5
_STRETCH_MS: Final = 100
"""In a cross-country fault, the far end's poles must open and this end's phasors settle before it can choose a pole."""
_COORDINATION_CYCLES: Final = 1.5
_LOSS_CYCLES: Final = 0.5
_ECHO_BARRED_CYCLES: Final = 10
_FRESH_KEY_CYCLES: Final = 1.25
"""A second fault keys the far end sooner than this end's phasors show it. One pole is chosen only once they must."""
_STEADY_PHASE_CYCLES: Final = 0.5
_MAX_BLOCK_SOURCES: Final = 8


class Peer(Struct):
    receive: int
    was_heard: bool
    loss: Timer
    window: Timer


class BlockSource(Struct):
    beat: int
    frames_before: float  # until the coordination time ran out


class Scheme(Function):
    permit: int = output("TxPrm", ACT, "Permission for the far end, with the phases")
    send_multi: int = output("TxPrmMul", ACT, "The second key: more than one phase", extension=True)
    send_block: int = output("TxBlk", ACT, "The block for the far end")
    send_direct: int = output("TxTr", ACT, "The direct trip for the far end")
    permitted: int = output("RxPrm1", ACT, "Permission from the far end")
    held_back: int = output("RxBlk1", ACT, "Its block")
    transferred: int = output("RxTr1", ACT, "Its direct trip")
    echoing: int = output("EchoWei", SPS, "An echo is being sent")
    weak_trip: int = output("EchoWeiOp", SPS, "And the weak end trips")
    channel_live: int = output("ChLiv", SPS, "Every received signal is valid", extension=True)
    operate: int = output("Op", ACT, "The scheme trips")
    kind: Kind
    forward: int
    reverse: int
    blind: int  # a reverse element is blocked or out of service
    watches_side: bool
    line_end: int
    underreach: int
    send_trip: int
    receive_block: int
    receive_trip: int
    receive_multi: int
    receive_phases: Array[int] = array(3)
    weak_infeed: int
    weak_stream: int  # whose voltages that goes by, or NO_STREAM
    has_echo: bool
    peer_count: int
    peers: Array[Peer] = array(MAX_PEERS)
    source_count: int
    sources: Array[BlockSource] = array(_MAX_BLOCK_SOURCES)

    guards: Array[Timer] = array(3)
    stretch: Timer
    coordination: Timer
    saw_forward: Timer
    echo_delay: Timer
    echo: Timer
    after_echo: Timer
    fresh_key: Timer
    steady_phase: Timer
    keyed: int  # flags, for as long as the permission lasts
    seen: int
    tripped: int  # phases, in this fault
    was_behind: bool
    changes_seen: int


def _roles(settings: Settings) -> list[roles.Role]:
    forward, kind = if_written("forward", settings.forward), settings.kind
    sends_block, trips_far_end = kind in (Kind.DCB, Kind.HYBRID), kind in (Kind.DTT, Kind.DUTT, Kind.HYBRID)
    return [roles.PilotScheme(forward, sends_block, trips_far_end), roles.ClearsLineFaults()]


def _check_zones(settings: Settings, wiring: Wiring) -> None:
    zones = wiring.in_force.having(zone_settings.Settings)
    for key, text in {
        "forward": settings.forward,
        "reverse": settings.reverse,
        "underreach": settings.underreach,
    }.items():
        term = if_written(key, text) or FALSE
        if isinstance(term, Ref) and (zone := zones.get(term.ref.partition(".")[0])):
            if (zone.direction == "reverse") != (key == "reverse"):
                raise SettingError(key, f"{text} is a {zone.direction} zone")
            if key == "underreach" and zone.reach_pct >= 100:
                wiring.warn(f"`underreach` is {text}, which reaches past the far bus")
        if key != "underreach" and any(".Op" in ref for ref in term.refs()):
            wiring.warn(f"`{key}` waits for the delay of an Op; name the node alone, which means its Str")
    if not settings.reverse and settings.kind >= Kind.POTT:
        wiring.warn("has no `reverse`, so clearing a fault on a parallel line can trip this one")


def _connect(scheme: Scheme, settings: Settings, wiring: Wiring) -> None:
    for key in ("forward", "reverse", "underreach", "weak_infeed", "send_trip", "receive_block", "receive_multi"):
        text = getattr(settings, key)
        setattr(scheme, key, wiring.input(key, text, bare="Op" if key == "send_trip" else "Str") if text else NEVER)
    graph = wiring.graph
    weak = sorted(graph.sources(if_written("weak_infeed", settings.weak_infeed)) & graph.nodes.keys())
    streams = (graph.streams[stream] for name in weak if (stream := graph.nodes[name].stream))
    scheme.weak_stream = next((each.index for each in streams if each.voltage_count == 3), NO_STREAM)
    behind = graph.sources(if_written("reverse", settings.reverse))
    elements = sorted(behind & graph.having(FunctionSettings).keys())
    # Such a zone or element has a line end's measurement, which may know of a fault behind that it does not start for.
    by_line = sorted(behind & graph.having(roles.MeasuresLine).keys())
    scheme.watches_side = settings.echo and bool(by_line)
    scheme.line_end = wiring.measurement(LINE_MEASUREMENT, graph.nodes[by_line[0]].stream) if scheme.watches_side else 0
    blind = any_of(*(any_of(Ref(f"{name}.Blk"), ~links.heeded(wiring, name)) for name in elements))
    needs_sight = elements and (settings.echo or settings.kind in (Kind.DCB, Kind.HYBRID))
    scheme.blind = wiring.input("blind", blind) if needs_sight else NEVER
    received, trips = settings.receive or [], [settings.receive_trip] if settings.receive_trip else []
    if settings.kind <= Kind.DUTT:
        received, trips = [], received
    elif settings.kind == Kind.DCB:
        scheme.receive_block = wiring.input("receive", any_of(*(written("receive", each) for each in received)))
        received = []
    if trips:
        key = "receive" if settings.kind <= Kind.DUTT else "receive_trip"
        scheme.receive_trip = wiring.input(key, any_of(*(written(key, each) for each in trips)))
    scheme.peer_count = len(received)
    for peer, text in zip(scheme.peers, received, strict=False):
        peer.receive = wiring.input("receive", text)
    for phase, text in enumerate(settings.receive_phases or ()):
        scheme.receive_phases[phase] = wiring.input("receive_phases", text)
    beats = wiring.beats(scheme.receive_block)
    if len(beats) > _MAX_BLOCK_SOURCES:
        raise SettingError("", f"is blocked by {len(beats)} subscriptions, and the limit is {_MAX_BLOCK_SOURCES}")
    scheme.source_count = len(beats)
    for source, beat in zip(scheme.sources, beats, strict=False):
        source.beat = beat


def configure(scheme: Scheme, settings: Settings, wiring: Wiring) -> None:
    settings.check_keys()
    _check_zones(settings, wiring)
    _connect(scheme, settings, wiring)
    kind, cycle_ms = settings.kind, wiring.cycle_ms
    scheme.kind, scheme.has_echo, scheme.changes_seen = kind, settings.echo, -1
    stretch_ms = _STRETCH_MS * (kind >= Kind.TWO_KEY) if settings.key_stretch_ms is None else settings.key_stretch_ms
    for each, given_ms, cycles in (
        *((guard, settings.reversal_guard_ms, _GUARD_CYCLES + stretch_ms / cycle_ms) for guard in scheme.guards),
        *((peer.window, settings.window_ms, {Kind.DCUB: 9, Kind.HYBRID: 10}.get(kind, 0)) for peer in scheme.peers),
        *((peer.loss, None, _LOSS_CYCLES) for peer in scheme.peers),
        (scheme.stretch, stretch_ms, 0),
        (scheme.coordination, settings.coordination_ms, _COORDINATION_CYCLES),
        (scheme.echo_delay, settings.echo_delay_ms, 2),
        (scheme.echo, settings.echo_ms, 4),
        (scheme.saw_forward, None, _ECHO_BARRED_CYCLES),
        (scheme.after_echo, None, _ECHO_BARRED_CYCLES),
        (scheme.fresh_key, None, _FRESH_KEY_CYCLES),
        (scheme.steady_phase, None, _STEADY_PHASE_CYCLES),
    ):
        each.delay_ns = timers.nanoseconds(cycles * cycle_ms if given_ms is None else given_ms)
    heard = ", ".join(settings.receive_phases or settings.receive or ["nothing"])
    keyed_by = settings.underreach if kind in (Kind.DUTT, Kind.PUTT) else settings.forward or settings.send_trip
    wiring.note(f"{settings.scheme.upper()}: goes by {keyed_by or 'nothing'} here, and by {heard} from the far end")
    if settings.reverse:
        wiring.note(f"{settings.reverse} blocks it, and for {scheme.guards[0].delay_ns / 1e6:.4g} ms after it resets")


@kernel
def _is_single(flags: int) -> bool:
    phases = flags & PHASES
    return phases != 0 and phases & (phases - 1) == 0


@kernel
def _guarded_phases(scheme: Scheme, reverse: int, now_ns: int) -> int:
    """When one breaker of a parallel line opens first, this end turns from reverse to forward while the far end's
    permission is still on its way. An earth fault behind guards only its own phase, since another may be ahead."""
    guarded = 0
    for phase in range(3):
        behind = reverse != 0 and (not _is_single(reverse) or reverse & PHASE_A << phase != 0)
        guarded |= PHASE_A << phase if timers.dropoff(scheme.guards[phase], behind, now_ns) else 0
    return guarded


@kernel
def _unless_guarded(flags: int, guarded: int) -> int:
    return 0 if poles_of(flags) & guarded else flags


@kernel
def _listen(scheme: Scheme, board: Board, now_ns: int) -> tuple[bool, bool, bool]:
    """Whether all peers permit, a lost one counting for its window; whether any does; and whether all are heard."""
    every, some = scheme.peer_count > 0, False
    heard = is_valid(board, scheme.receive_block) and is_valid(board, scheme.receive_multi)
    for phase in range(3):
        heard = heard and is_valid(board, scheme.receive_phases[phase])
    for index in range(scheme.peer_count):
        peer = scheme.peers[index]
        valid, permits = is_valid(board, peer.receive), is_true(board, peer.receive)
        peer.was_heard = peer.was_heard or valid
        in_window = timers.pulse(peer.window, timers.pickup(peer.loss, peer.was_heard and not valid, now_ns), now_ns)
        every, some, heard = every and (permits or (in_window and not valid)), some or permits, heard and valid
    return every, some, heard


@kernel
def _confirmed(scheme: Scheme, board: Board, coordinated: bool) -> bool:
    """A far end that has just been cut off sends no block either. So one that repeats often must be heard once more."""
    confirmed = coordinated
    for index in range(scheme.source_count):
        source = scheme.sources[index]
        frames = board.points[source.beat].value
        if not coordinated:
            source.frames_before = frames
        confirmed = confirmed and (frames == 0 or frames != source.frames_before)
    return confirmed


@kernel
def _received_phases(scheme: Scheme, board: Board) -> int:
    phases = 0
    for phase in range(3):
        phases |= PHASE_A << phase if is_true(board, scheme.receive_phases[phase]) else 0
    return phases


@kernel
def _echo(scheme: Scheme, permitted: bool, forward: bool, sighted: bool, able: bool, now_ns: int) -> bool:
    """After an echo it is barred for a while, or the two ends would hold each other up."""
    # The delay is for `reverse` to pick up, which it cannot while this end has no samples.
    asked = timers.pickup(scheme.echo_delay, permitted and sighted, now_ns)
    barred = timers.dropoff(scheme.saw_forward, forward, now_ns) or scheme.after_echo.running
    echo = timers.pulse(scheme.echo, scheme.has_echo and able and asked and not barred, now_ns)
    timers.dropoff(scheme.after_echo, echo or (asked and scheme.after_echo.running), now_ns)
    return echo and able


@kernel
def _weak_infeed(scheme: Scheme, bay: Bay) -> int:
    """An undervoltage stage asks for three poles on its own account. With a permission, its phases choose the pole,
    unless the voltages show a second faulted phase that has stayed above the stage's level."""
    flags = flags_of(bay.board, scheme.weak_infeed) & ~THREE_POLE
    for phase in range(3 if scheme.weak_stream != NO_STREAM else 0):
        if flags & PHASES == PHASE_A << phase and shows_other_phases(bay.meters[scheme.weak_stream], phase):
            flags |= THREE_POLE
    return flags


@kernel
def _two_key(scheme: Scheme, board: Board, local: int, underreach: int, permitted: bool, now_ns: int) -> int:
    """Several phases here and one there are two faults, so it waits for the far poles to open and part them."""
    multi, fresh = is_true(board, scheme.receive_multi), timers.pickup(scheme.fresh_key, permitted, now_ns)
    steady = timers.pickup(scheme.steady_phase, _is_single(local) and (local ^ scheme.seen) & PHASES == 0, now_ns)
    scheme.seen = local
    scheme.tripped = scheme.tripped | underreach & PHASES if permitted or underreach else 0
    # One key is for one pole. Once that has tripped, what is left in view is the other line's fault.
    if permitted and (multi or (fresh and steady and _is_single(local | scheme.tripped))):
        scheme.tripped |= local & PHASES
        return local
    return 0


@kernel
def _per_phase(local: int, phases: int) -> int:
    if local and phases and not _is_single(local) and not _is_single(phases):
        return local  # the ends may have found different pairs in a fault on all three
    return local & (phases | ~PHASES) if local & phases else 0


@kernel
def _is_timing(scheme: Scheme) -> bool:
    timing = (
        scheme.stretch.running or scheme.saw_forward.running or scheme.echo_delay.running or scheme.after_echo.running
    )
    for index in range(3):
        timing = timing or scheme.guards[index].running
    for index in range(scheme.peer_count):
        timing = timing or scheme.peers[index].loss.running
    return timing


@kernel
def step(scheme: Scheme, bay: Bay) -> None:
    board, now_ns, kind = bay.board, bay.now_ns, scheme.kind
    behind = scheme.watches_side and line_end_at(bay.measurements[scheme.line_end]).side.sense == REVERSE
    if scheme.changes_seen == board.changes and behind == scheme.was_behind and not _is_timing(scheme):
        return
    scheme.was_behind = behind
    scheme.changes_seen = board.changes
    blocked = is_blocked(board, scheme.block, scheme.blocked)
    valid = is_valid(board, scheme.forward) and is_valid(board, scheme.reverse) and is_valid(board, scheme.underreach)
    able = valid and not blocked
    guarded = _guarded_phases(scheme, flags_of(board, scheme.reverse), now_ns)
    underreach = flags_of(board, scheme.underreach) if able else 0
    local = _unless_guarded(flags_of(board, scheme.forward), guarded) if able else 0
    permitted, any_permits, heard = _listen(scheme, board, now_ns)
    phases, held_back = _received_phases(scheme, board), is_true(board, scheme.receive_block)
    blind = is_true(board, scheme.blind)
    sighted = valid and not blind
    echo = _echo(
        scheme, any_permits and not behind, is_true(board, scheme.forward), sighted, able and not guarded, now_ns
    )

    key = underreach | (local if kind >= Kind.POTT else 0) if kind >= Kind.PUTT else 0
    stretched = timers.dropoff(scheme.stretch, key != 0, now_ns) and able
    scheme.keyed = key | _unless_guarded(scheme.keyed, guarded) if stretched else 0
    direct = flags_of(board, scheme.send_trip) | (underreach if kind in (Kind.DUTT, Kind.HYBRID) else 0)
    blocks = kind in (Kind.DCB, Kind.HYBRID)

    transferred = GENERAL if is_true(board, scheme.receive_trip) else 0
    if kind <= Kind.DUTT and phases:
        transferred = GENERAL | phases
    if kind == Kind.TWO_KEY:
        aided = _two_key(scheme, board, local, underreach, permitted, now_ns)
    elif kind == Kind.PER_PHASE:
        aided = _per_phase(local, phases) if permitted or not scheme.peer_count else 0
    else:
        # A far end that comes back in mid-fault is heard before its reverse elements have picked up.
        coordinated = timers.pickup(scheme.coordination, local != 0 and heard, now_ns)
        unblocked = _confirmed(scheme, board, coordinated) and blocks and not held_back
        aided = local if unblocked or (any_permits if kind == Kind.PUTT else permitted) else 0
    weak = _weak_infeed(scheme, bay) if echo and permitted else 0

    set_flags(board, scheme.permit, scheme.keyed | (GENERAL if echo else 0), valid)
    set_flags(
        board, scheme.send_multi, GENERAL if key and kind == Kind.TWO_KEY and not _is_single(scheme.keyed) else 0, valid
    )
    # An end that cannot look behind it must hold the other back.
    set_flags(board, scheme.send_block, GENERAL if blocks and (guarded or blocked or blind) else 0, valid)
    set_flags(board, scheme.send_direct, 0 if blocked else direct, direct != 0 or is_valid(board, scheme.send_trip))
    permission = GENERAL | phases if any_permits or (phases and kind == Kind.PER_PHASE) else 0
    set_flags(board, scheme.permitted, permission, heard or permission != 0)
    set_flags(board, scheme.held_back, GENERAL if held_back else 0, is_valid(board, scheme.receive_block))
    set_flags(board, scheme.transferred, transferred, transferred != 0 or is_valid(board, scheme.receive_trip))
    set_flags(board, scheme.echoing, GENERAL if echo else 0, valid)
    set_flags(board, scheme.weak_trip, GENERAL if weak else 0, valid)
    set_flags(board, scheme.channel_live, GENERAL if heard and is_valid(board, scheme.receive_trip) else 0, True)
    # A lost channel leaves Op good and false: the zones still trip, so the trip signal stays trustworthy.
    operate = (
        0 if blocked else aided | weak | (GENERAL | PHASES if transferred == GENERAL and not aided else transferred)
    )
    set_flags(board, scheme.operate, operate, valid or operate != 0)


PSCH = NodeClass(
    "PSCH",
    "Pilot scheme",
    Settings,
    Scheme,
    configure,
    step,
    trips=True,
    roles=_roles,
    setting_objects={"reversal_guard_ms": "RvGrdTmms*", "coordination_ms": "CrdTmms", "window_ms": "UnBlkTmms"},
)
