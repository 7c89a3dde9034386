"""A pilot scheme (ANSI 85). `schemes` has the table of what each kind sends and needs.

local = forward, in the phases that the reversal guard does not hold
Op    = (local and the far end's aid) or weak infeed or a direct trip
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.control.xcbr import poles_of
from baynode.protection.line import zone_settings
from baynode.protection.node import Bay, Function, FunctionSettings, NodeClass, Wiring, if_written, is_blocked, output
from baynode.protection.pilot import blocking, channel, echo, pole_choice
from baynode.protection.pilot.pole_choice import is_single
from baynode.protection.pilot.schemes import Decision, Received, Sent
from baynode.protection.pilot.settings import Settings
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.names import ACT, SPS
from baynode.signals.table import GENERAL, NEVER, PHASE_A, PHASES, SignalTable, flags_of, is_true, is_valid, set_flags
from baynode.signals.terms import FALSE, Ref, any_of

_GUARD_CYCLES: Final = 5
"""It outlasts the reset of the far end's forward elements, which takes up to 3 cycles, and the channel's delay."""


class Pilot(Function):
    permit: int = output("TxPrm", ACT, "Permission for the far end, with the phases")
    send_multi: int = output("TxPrmMul", ACT, "The second key: more than one phase", extension=True)
    send_block: int = output("TxBlk", ACT, "The block for the far end")
    send_direct: int = output("TxTr", ACT, "The direct trip for the far end")
    permitted: int = output("RxPrm1", ACT, "Permission from the far end")
    held_back: int = output("RxBlk1", ACT, "Its block")
    transferred: int = output("RxTr1", ACT, "Its direct trip")
    echoing: int = output("EchoWei", SPS, "An echo is being sent")
    weak_trip: int = output("EchoWeiOp", SPS, "The echoing end trips on weak infeed")
    channel_live: int = output("ChLiv", SPS, "Every received signal is valid", extension=True)
    operate: int = output("Op", ACT, "The scheme trips")
    forward: int
    reverse: int
    blind: int  # a reverse element is blocked or out of service
    underreach: int
    send_trip: int

    underreach_permits: bool
    forward_permits: bool
    underreach_trips: bool
    blocks: bool
    decision: Decision
    channel: channel.Channel
    blocking: blocking.Blocking
    echo: echo.Echo
    two_keys: pole_choice.TwoKeys

    guards: Array[timers.Timer] = array(3)
    stretch: timers.Timer
    keyed: int  # flags, for as long as the permission lasts
    was_behind: bool
    changes_seen: int


def _roles(settings: Settings) -> list[roles.Role]:
    forward, scheme = if_written("forward", settings.forward), settings.principle
    trips_far_end = scheme.receives == Received.TRIP or Sent.TRIP_BY_UNDERREACH in scheme.sends
    return [roles.PilotScheme(forward, Sent.BLOCK in scheme.sends, trips_far_end), roles.ClearsLineFaults()]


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
    if not settings.reverse and Sent.PERMISSION_BY_FORWARD in settings.principle.sends:
        wiring.warn("has no `reverse`, so clearing a fault on a parallel line can trip this one")


def _connect(node: Pilot, settings: Settings, wiring: Wiring) -> None:
    def given(key: str, text: str | None, bare: str = "Str") -> int:
        return wiring.input(key, text, bare) if text else NEVER

    node.forward, node.reverse = given("forward", settings.forward), given("reverse", settings.reverse)
    node.underreach = given("underreach", settings.underreach)
    node.send_trip = given("send_trip", settings.send_trip, "Op")
    behind = wiring.graph.sources(if_written("reverse", settings.reverse))
    elements = sorted(behind & wiring.graph.having(FunctionSettings).keys())
    blind = any_of(*(any_of(Ref(f"{name}.Blk"), ~links.heeded(wiring, name)) for name in elements))
    node.blind = wiring.input("blind", blind) if elements and (settings.echo or node.blocks) else NEVER


def configure(node: Pilot, settings: Settings, wiring: Wiring) -> None:
    settings.check_keys()
    _check_zones(settings, wiring)
    scheme = settings.principle
    node.underreach_permits = Sent.PERMISSION_BY_UNDERREACH in scheme.sends
    node.forward_permits = Sent.PERMISSION_BY_FORWARD in scheme.sends
    node.underreach_trips, node.blocks = Sent.TRIP_BY_UNDERREACH in scheme.sends, Sent.BLOCK in scheme.sends
    node.decision, node.changes_seen = scheme.decision, -1
    _connect(node, settings, wiring)
    channel.configure(node.channel, settings, wiring)
    blocking.configure(node.blocking, settings, wiring, node.channel.block)
    echo.configure(node.echo, settings, wiring)
    pole_choice.configure(node.two_keys, wiring.cycle_ms)
    node.stretch.delay_ns = timers.given_or(settings.key_stretch_ms, scheme.stretch_ms)
    guard_ms = _GUARD_CYCLES * wiring.cycle_ms + node.stretch.delay_ns / 1e6
    for guard in node.guards:
        guard.delay_ns = timers.given_or(settings.reversal_guard_ms, guard_ms)

    heard = ", ".join(settings.receive_phases or settings.receive or ["nothing"])
    keyed_by = settings.forward if node.forward_permits or node.blocks else settings.underreach or settings.send_trip
    wiring.note(f"{settings.scheme.upper()}: goes by {keyed_by or 'nothing'} here, and by {heard} from the far end")
    if settings.reverse:
        wiring.note(f"{settings.reverse} blocks it, and for {node.guards[0].delay_ns / 1e6:.4g} ms after it resets")


@kernel
def _guarded_phases(node: Pilot, reverse: int, now_ns: int) -> int:
    """When one breaker of a parallel line opens first, this end turns from reverse to forward while the far end's
    permission is still on its way. An earth fault behind guards only its own phase, since another may be ahead."""
    guarded = 0
    for phase in range(3):
        behind = reverse != 0 and (not is_single(reverse) or reverse & PHASE_A << phase != 0)
        guarded |= PHASE_A << phase if timers.dropoff(node.guards[phase], behind, now_ns) else 0
    return guarded


@kernel
def _unless_guarded(flags: int, guarded: int) -> int:
    return 0 if poles_of(flags) & guarded else flags


@kernel
def _is_timing(node: Pilot) -> bool:
    guarding = node.guards[0].running or node.guards[1].running or node.guards[2].running
    return guarding or node.stretch.running or echo.is_timing(node.echo) or channel.is_timing(node.channel)


@kernel
def _aided(node: Pilot, table: SignalTable, local: int, underreach: int, every: bool, some: bool, now_ns: int) -> int:
    """What of `local` the far ends permit."""
    if node.decision == Decision.TWO_KEYS:
        second_key = is_true(table, node.channel.second_key)
        return pole_choice.by_two_keys(node.two_keys, local, underreach, every, second_key, now_ns)
    if node.decision == Decision.ITS_PHASE:
        phases = channel.received_phases(node.channel, table)
        return pole_choice.by_phase(local, phases) if every or not node.channel.peer_count else 0
    return local if (some if node.decision == Decision.ANY_PERMISSION else every) else 0


@kernel
def _send_permission(node: Pilot, table: SignalTable, key: int, echoing: bool, valid: bool) -> None:
    several = key != 0 and node.decision == Decision.TWO_KEYS and not is_single(node.keyed)
    set_flags(table, node.permit, node.keyed | (GENERAL if echoing else 0), valid)
    set_flags(table, node.send_multi, GENERAL if several else 0, valid)


@kernel
def _show_channel(node: Pilot, table: SignalTable, some: bool, heard: bool) -> int:
    """Returns the flags of a direct trip that has been received."""
    phases, hears_trip = channel.received_phases(node.channel, table), is_valid(table, node.channel.trip)
    permission = GENERAL | phases if some or (phases and node.decision == Decision.ITS_PHASE) else 0
    transferred, block = channel.direct_trip(node.channel, table, phases), node.channel.block
    set_flags(table, node.permitted, permission, heard or permission != 0)
    set_flags(table, node.held_back, GENERAL if is_true(table, block) else 0, is_valid(table, block))
    set_flags(table, node.transferred, transferred, transferred != 0 or hears_trip)
    return transferred


@kernel
def step(node: Pilot, bay: Bay) -> None:
    table, now_ns, behind = bay.table, bay.now_ns, echo.is_fault_behind(node.echo, bay)
    if node.changes_seen == table.changes and behind == node.was_behind and not _is_timing(node):
        return
    node.was_behind, node.changes_seen = behind, table.changes
    blocked, blind = is_blocked(table, node.block, node.blocked), is_true(table, node.blind)
    valid = is_valid(table, node.forward) and is_valid(table, node.reverse) and is_valid(table, node.underreach)
    able = valid and not blocked
    guarded = _guarded_phases(node, flags_of(table, node.reverse), now_ns)
    underreach = flags_of(table, node.underreach) if able else 0
    local = _unless_guarded(flags_of(table, node.forward), guarded) if able else 0
    every, some, heard = channel.listen(node.channel, table, now_ns)

    aided = _aided(node, table, local, underreach, every, some, now_ns)
    # A far end that comes back in mid-fault is heard before its reverse elements have picked up.
    if node.blocks and blocking.has_waited(node.blocking, table, local != 0 and heard, now_ns):
        aided = aided if is_true(table, node.channel.block) else local
    # The echo's delay is for `reverse` to pick up, which it cannot while this end has no samples.
    asked = some and not behind and valid and not blind
    echoing = echo.step(node.echo, asked, is_true(table, node.forward), able and not guarded, now_ns)
    weak = echo.weak_infeed(node.echo, bay) if echoing and every else 0

    key = (underreach if node.underreach_permits else 0) | (local if node.forward_permits else 0)
    stretched = timers.dropoff(node.stretch, key != 0, now_ns) and able
    node.keyed = key | _unless_guarded(node.keyed, guarded) if stretched else 0
    direct = flags_of(table, node.send_trip) | (underreach if node.underreach_trips else 0)
    _send_permission(node, table, key, echoing, valid)
    # An end that cannot look behind it must hold the other back.
    set_flags(table, node.send_block, GENERAL if node.blocks and (guarded or blocked or blind) else 0, valid)
    set_flags(table, node.send_direct, 0 if blocked else direct, direct != 0 or is_valid(table, node.send_trip))

    transferred = _show_channel(node, table, some, heard)
    set_flags(table, node.echoing, GENERAL if echoing else 0, valid)
    set_flags(table, node.weak_trip, GENERAL if weak else 0, valid)
    set_flags(table, node.channel_live, GENERAL if heard and is_valid(table, node.channel.trip) else 0, True)
    if transferred == GENERAL and not aided:
        transferred |= PHASES
    # A lost channel leaves Op good and false: the zones still trip, so the trip signal stays trustworthy.
    operate = 0 if blocked else aided | weak | transferred
    set_flags(table, node.operate, operate, valid or operate != 0)


PSCH = NodeClass(
    "PSCH",
    "Pilot scheme",
    Settings,
    Pilot,
    configure,
    step,
    trips=True,
    roles=_roles,
    setting_objects={"reversal_guard_ms": "RvGrdTmms*", "coordination_ms": "CrdTmms", "window_ms": "UnBlkTmms"},
)
