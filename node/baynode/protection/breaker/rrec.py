"""Automatic reclosing (ANSI 79), of one pole or three, with several shots."""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.protection import roles
from baynode.protection.breaker import failure_settings, rsyn
from baynode.protection.breaker import reclosing_states as states
from baynode.protection.breaker.reclosing_states import (
    ABORTED,
    CLOSING,
    DEAD_TIME,
    NOT_READY,
    READY,
    RECLAIM,
    SUCCESSFUL,
    TRIPPED,
    UNSUCCESSFUL,
)
from baynode.protection.control import links
from baynode.protection.control.xcbr import CLOSED, OPEN, find_poles, poles_at
from baynode.protection.graph import Graph
from baynode.protection.node import (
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
from baynode.protection.ptrc import ONE_POLE, THREE_POLES, TRIP_BEHAVIOURS
from baynode.protection.retained import RetainedAtOnce, read_retained, retain
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals import terms, timers
from baynode.signals.names import ACT, INS, SPS, enumerated
from baynode.signals.table import GENERAL, PHASES, SignalTable, flags_of, is_true, set_flags, set_status
from baynode.signals.terms import FALSE, Ref, Term, any_of, surely

MAX_SHOTS: Final = 5

_SHOWN_SUCCESSFUL_NS: Final = 1_000_000_000
"""Long enough for a client that polls to see it."""
_SKEW_MS: Final = 2
"""A function and the PTRC that follows it may be seen a pass apart."""
_OPEN_PULSE_MS: Final = 50
"""It need only be seen by the PTRC, which holds the trip for its own pulse."""

DeadTime = Annotated[float, Field(ge=50, le=3_600_000)]


class Settings(FunctionSettings):
    breaker: str = "XCBR1"
    """The breaker that it closes."""
    trip_logic: str = "PTRC1"
    """The PTRC whose trips it follows. A trip by any other locks it out."""
    start: str | None = None
    """The trips that may be reclosed, as an expression. Default: PIOC, PTOC, PSCH, line PDIF and undelayed PDIS."""
    enable: str = "true"
    """An expression that switches it on. Unknown is off."""
    poles: Literal["three", "one", "one-or-three"] = "three"
    """Which trips it recloses. Only the first shot can be of one pole."""
    dead_ms: DeadTime = 500
    """From the opening of three poles to the first command to close."""
    one_pole_dead_ms: DeadTime = 1000
    """From the opening of one pole to the command to close it."""
    later_dead_ms: Annotated[list[DeadTime], Field(max_length=MAX_SHOTS - 1, default=[])]
    """The dead time of each further shot."""
    evolving: bool = True
    """A trip in a one-pole dead time begins a three-pole one, if `poles` allows. Otherwise it locks out."""
    reclaim_ms: DeadTime = 10_000
    """A trip this soon after a reclosure takes the next shot, or locks out."""
    ready_ms: Milliseconds = 5000
    """How long the breaker must have been closed first, so that a close by hand onto a fault is not repeated."""
    breaker_ready: str = "true"
    """An expression, such as a charged spring, that must be true at the first trip and at each close."""
    synchronism: str | None = None
    """An expression that a three-pole close waits for, in which an RSYN's name means its `Rel`. Default: the RSYN."""
    wait_ms: Annotated[float, Field(ge=200, le=3_600_000)] = 2000
    """How long it waits for the trip to end and the poles to open, and after the dead time for leave to close."""
    pulse_ms: Annotated[float, Field(ge=50, le=5000)] = 300
    """`OpCls` lasts until the breaker has closed, which must be within this time."""
    reset: str | None = None
    """An expression that ends a lockout. So do `LLN0.LEDRs`, and a close by hand that holds for `ready_ms`."""


class Recloser(Function):
    close: int = output("OpCls", ACT, "The command to close")
    shown_state: int = output("AutoRecSt", enumerated(states.STATES), "Where it is in its cycle")
    shown_shot: int = output("RecCyc", INS, "The shot under way; 0 outside a cycle")
    trip_behaviour: int = output("TrBeh", enumerated(TRIP_BEHAVIOURS), "How many poles its PTRC may open")
    one_pole_open: int = output("OnePole", SPS, "A one-pole cycle is under way", extension=True)
    open_rest: int = output("OpOpn", ACT, "It has given up with a pole open, so its PTRC trips all", extension=True)
    locked_out: int = output("Lockout", SPS, "It will not reclose until it is reset", extension=True)
    positions: Array[int] = array(3)
    trip: int
    trip_cause: int
    start: int
    final: int
    enable: int
    hidden: int
    protected: int
    breaker_ready: int
    synchronism: int
    reset: int

    one_pole: bool
    three_poles: bool
    evolving: bool
    shots: int
    one_pole_dead_ns: int
    dead_ns: Array[int] = array(MAX_SHOTS)
    reclaim_ns: int
    wait_ns: int
    pulse_ns: int

    state: int
    since_ns: int
    shot: int
    poles: int  # those tripped in this shot
    started: bool
    was_open: bool  # since it locked out
    must_open_rest: bool
    dead: timers.Timer
    in_service: timers.Timer
    other_cause: timers.Timer
    open_pulse: timers.Timer
    lockout: RetainedAtOnce  # the state, or 0


def about_to_close(graph: Graph, breaker: str) -> Term:
    """A recloser of that breaker is between a trip and its close."""
    names = links.reclosers(graph, breaker)
    return any_of(*(Ref(f"{name}.AutoRecSt", "==", each) for name in names for each in (TRIPPED, DEAD_TIME, CLOSING)))


def _can_trip(wiring: Wiring, name: str) -> Term:
    """`valid` is not enough: it also holds for a function that is off, and for a scheme whose elements are."""
    graph, able = wiring.graph, terms.valid(Ref(name)) & links.heeded(wiring, name)
    scheme = graph.having(roles.PilotScheme).get(name)
    elements = sorted(graph.sources(scheme.forward) & graph.nodes.keys()) if scheme else []
    return able & links.heeded(wiring, *elements) if elements else able


def _configure_inputs(node: Recloser, settings: Settings, wiring: Wiring) -> Term:
    """Returns what starts it."""

    def usual_start(graph: Graph) -> Term:
        reclosed = graph.having(roles.ClearsLineFaults)
        return links.any_output(name for name in functions if name in reclosed)

    graph, logic, breaker = wiring.graph, settings.trip_logic, settings.breaker
    causes, logics = graph.sources(Ref(logic)), graph.having(roles.TripLogic)
    functions = [name for name in graph.functions("Op") if name in causes]
    start = if_written("start", settings.start) or wiring.default("start", usual_start)
    if not settings.start and start == FALSE:
        raise SettingError("start", f"is needed, since {logic} trips on no function that is reclosed by default")
    starting = graph.sources(start)
    node.start = wiring.input("start", start)
    able = [_can_trip(wiring, name) for name in functions if name in starting] or [terms.valid(start)]
    node.protected = wiring.input("start", any_of(*able))
    node.trip, node.trip_cause = wiring.point(f"{logic}.Tr"), wiring.point(f"{logic}.Op")

    final: list[Term] = [Ref(name) for name in functions if name not in starting]
    final += [Ref(f"{name}.Tr") for name in logics if name != logic]
    final += [links.any_output([name], "OpEx", "ClsFail") for name in graph.having(failure_settings.Settings)]
    final.append(Ref(f"{breaker}.Dsc"))
    # Beside a permissive or blocking scheme, a direct trip means a failed breaker or faulted plant at the far end.
    final += [
        surely(Ref(f"{name}.RxTr1")) for name, x in graph.having(roles.PilotScheme).items() if not x.trips_far_end
    ]
    node.final = wiring.input("trip_logic", any_of(*final))
    bars = any_of(
        links.any_output(logics, "Lockout"),
        *(Ref(f"{name}.OpOpn") for name in links.controllers(graph, breaker)),
        links.any_output([breaker], "Loc", "BlkCls"),
        links.outputs_blocked(breaker, wiring.name),
    )
    node.enable = wiring.input("enable", written("enable", settings.enable) & ~bars)
    node.hidden = wiring.input("enable", links.out_of_service(logic, *links.latching(graph)))
    node.breaker_ready = wiring.input("breaker_ready", settings.breaker_ready)
    node.reset = wiring.input("reset", any_of(Ref("LLN0.LEDRs"), if_written("reset", settings.reset)))
    return start


def configure(node: Recloser, settings: Settings, wiring: Wiring) -> None:
    breaker = find_poles(node.positions, wiring, settings.breaker)
    logic = links.named(wiring.graph, "trip_logic", settings.trip_logic, roles.TripLogic)
    node.one_pole, node.three_poles = settings.poles != "three", settings.poles != "one"
    if logic.latched:
        raise SettingError("trip_logic", f"{settings.trip_logic} is latched, so none of its trips can be reclosed")
    if node.one_pole and not breaker.by_pole:
        raise SettingError("poles", f"one pole needs `pole_positions` or `poles_closed` in [{settings.breaker}]")
    if node.one_pole and not logic.single_pole:
        raise SettingError("poles", f"one pole needs `single_pole = true` in [{settings.trip_logic}]")
    if settings.later_dead_ms and not node.three_poles:
        raise SettingError("later_dead_ms", 'further shots are of three poles, so they need poles = "one-or-three"')
    checks = wiring.graph.having(rsyn.Settings)
    if len(checks) > 1 and not settings.synchronism:
        raise SettingError("synchronism", f"must say which of {' and '.join(checks)} to wait for")
    synchronism = settings.synchronism or next(iter(checks), "true")
    node.synchronism = wiring.input("synchronism", synchronism, bare="Rel")
    start, dead_ms = _configure_inputs(node, settings, wiring), [settings.dead_ms, *settings.later_dead_ms]

    node.state, node.evolving, node.shots = NOT_READY, settings.evolving, len(dead_ms)
    for shot, each in enumerate(dead_ms):
        node.dead_ns[shot] = timers.nanoseconds(each)
    node.one_pole_dead_ns = timers.nanoseconds(settings.one_pole_dead_ms)
    node.reclaim_ns, node.wait_ns = timers.nanoseconds(settings.reclaim_ms), timers.nanoseconds(settings.wait_ms)
    node.pulse_ns, node.in_service.delay_ns = (
        timers.nanoseconds(settings.pulse_ms),
        timers.nanoseconds(settings.ready_ms),
    )
    node.other_cause.delay_ns, node.open_pulse.delay_ns = (
        timers.nanoseconds(_SKEW_MS),
        timers.nanoseconds(_OPEN_PULSE_MS),
    )
    wiring.note(f"recloses {settings.breaker} after {start}")
    if node.one_pole:
        wiring.note(f"one pole after {settings.one_pole_dead_ms:g} ms")
    if node.three_poles:
        check = "with no synchronism check" if synchronism == "true" else f"if {synchronism}"
        wiring.note(f"three poles after {', then '.join(f'{each:g}' for each in dead_ms)} ms, {check}")


@kernel
def _while_open(node: Recloser, table: SignalTable, tripped: int, now_ns: int) -> int:
    """The conditions from the trip to the end of the dead time."""
    may_evolve = node.evolving and node.poles != PHASES
    node.poles |= tripped
    node.started = node.started or is_true(table, node.start)
    single = node.poles != PHASES
    reclosable = node.one_pole and node.shot == 1 if single else node.three_poles
    opened, closed = poles_at(table, node.positions, OPEN), poles_at(table, node.positions, CLOSED)
    as_tripped = opened == node.poles and closed == PHASES & ~node.poles
    node.dead.delay_ns = node.one_pole_dead_ns if single else node.dead_ns[node.shot - 1]
    elapsed = timers.pickup(node.dead, as_tripped, now_ns)
    released = is_true(table, node.protected) and (single or is_true(table, node.synchronism))
    return (
        states.STARTED * node.started
        | states.RECLOSABLE * reclosable
        | states.MAY_EVOLVE * may_evolve
        | states.OPEN_AS_TRIPPED * as_tripped
        | states.MAY_CLOSE * (elapsed and released)
    )


@kernel
def _is_time_over(node: Recloser, now_ns: int) -> bool:
    lasted_ns = now_ns - node.since_ns
    if node.state == DEAD_TIME:
        return now_ns - node.dead.since_ns > node.dead.delay_ns + node.wait_ns
    if node.state == TRIPPED:
        return lasted_ns > node.wait_ns
    if node.state == CLOSING:
        return lasted_ns > node.pulse_ns
    return lasted_ns >= (node.reclaim_ns if node.state == RECLAIM else _SHOWN_SUCCESSFUL_NS)


@kernel
def _conditions(node: Recloser, table: SignalTable, enabled: bool, tripped: int, now_ns: int) -> int:
    closed = poles_at(table, node.positions, CLOSED)
    other_cause = is_true(table, node.trip_cause) and not is_true(table, node.start)
    final = timers.pickup(node.other_cause, other_cause, now_ns) or is_true(table, node.final)
    in_cycle = 0
    if node.state in (TRIPPED, DEAD_TIME) and enabled and not final:
        in_cycle = _while_open(node, table, tripped, now_ns)
    elif node.state in (UNSUCCESSFUL, ABORTED):
        node.was_open = node.was_open or poles_at(table, node.positions, OPEN) == PHASES
    return (
        in_cycle
        | states.ENABLED * enabled
        | states.RESET * is_true(table, node.reset)
        | states.TRIP * (tripped != 0)
        | states.FINAL_TRIP * final
        | states.BREAKER_READY * is_true(table, node.breaker_ready)
        | states.ALL_CLOSED * (closed == PHASES)
        | states.SOME_CLOSED * (closed != 0)
        | states.IN_SERVICE * timers.pickup(node.in_service, closed == PHASES and not tripped, now_ns)
        | states.WAS_OPEN * node.was_open
        | states.SHOT_LEFT * (node.shot < node.shots)
        | states.TIME_OVER * _is_time_over(node, now_ns)
    )


@kernel
def _enter(node: Recloser, state: int, tripped: int, now_ns: int) -> None:
    if state == TRIPPED and node.state != DEAD_TIME:
        node.shot, node.poles, node.started = node.shot + 1, tripped, False
    if state in (UNSUCCESSFUL, ABORTED):
        node.was_open, node.must_open_rest = False, node.poles not in (0, PHASES)
    if state not in (TRIPPED, DEAD_TIME, CLOSING):
        node.poles = 0
        node.shot = node.shot if state == RECLAIM else 0
    if state != DEAD_TIME:
        timers.reset(node.dead)
    node.state, node.since_ns = state, now_ns


@kernel
def step(node: Recloser, bay: Bay) -> None:
    table, now_ns = bay.table, bay.now_ns
    stored = read_retained(node.lockout, table)
    if stored != 0:
        node.state = UNSUCCESSFUL if stored == UNSUCCESSFUL else ABORTED
    enabled = not is_blocked(table, node.block, node.blocked) and is_true(table, node.enable)
    enabled = enabled and (table.quality_flags != 0 or not is_true(table, node.hidden))
    tripped = flags_of(table, node.trip) & PHASES
    state = states.next_state(node.state, _conditions(node, table, enabled, tripped, now_ns))
    if state != node.state:
        _enter(node, state, tripped, now_ns)
    locked_out = state in (UNSUCCESSFUL, ABORTED)
    retain(node.lockout, float(state) if locked_out else 0.0)

    # A line must not stay on two phases.
    stranded = False
    if node.must_open_rest:
        stranded = poles_at(table, node.positions, OPEN) != 0 and poles_at(table, node.positions, CLOSED) != 0
        node.must_open_rest = locked_out and not stranded
    set_flags(table, node.open_rest, GENERAL if timers.pulse(node.open_pulse, stranded, now_ns) else 0, True)
    single = node.poles not in (0, PHASES)
    may_trip_one = node.one_pole and (state in (READY, SUCCESSFUL) or (state == TRIPPED and single))
    set_status(table, node.trip_behaviour, 0, float(ONE_POLE if may_trip_one else THREE_POLES), True)
    set_flags(table, node.one_pole_open, GENERAL if single else 0, True)
    set_flags(table, node.close, GENERAL | PHASES if state == CLOSING else 0, True)
    set_flags(table, node.locked_out, GENERAL if locked_out else 0, True)
    set_status(table, node.shown_state, 0, float(state), True)
    set_status(table, node.shown_shot, 0, float(node.shot), True)


RREC = NodeClass(
    "RREC",
    "Reclosing",
    Settings,
    Recloser,
    configure,
    step,
    roles=lambda each: [roles.Recloser(each.breaker, each.trip_logic)],
    setting_objects={
        "dead_ms": "Rec3Tmms1",
        "one_pole_dead_ms": "Rec1Tmms1",
        "reclaim_ms": "RclTmms",
        "ready_ms": "RdyTmms",
    },
)
