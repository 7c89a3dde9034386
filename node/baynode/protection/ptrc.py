"""Trip conditioning (ANSI 94): which poles to open, and for how long to say so."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection import roles
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    NodeClass,
    OnLeadIn,
    Wiring,
    if_written,
    is_blocked,
    output,
    written,
)
from baynode.protection.retained import RetainedAtOnce, read_retained, retain
from baynode.settings.base import Milliseconds
from baynode.signals import timers
from baynode.signals.names import ACD, ACT, SPS, Enumeration
from baynode.signals.table import (
    GENERAL,
    NEVER,
    PHASE_A,
    PHASE_B,
    PHASE_C,
    PHASES,
    THREE_POLE,
    flags_of,
    is_true,
    is_valid,
    set_flags,
)
from baynode.signals.terms import FALSE, Ref, Term, any_of, surely

_SINGLE_POLES: Final = (PHASE_A, PHASE_B, PHASE_C)

# What a recloser's TrBeh asks of the next trip.
ONE_POLE: Final = 1
THREE_POLES: Final = 3
TRIP_BEHAVIOURS = Enumeration(
    "TripBehaviourKind", {ONE_POLE: "Single Pole Tripping", THREE_POLES: "Three Pole Tripping"}
)


class Settings(FunctionSettings):
    trip: str | None = None
    """An expression, in which a node's name means its `Op`. Default: any protection function, or pole discrepancy."""
    single_pole: bool = False
    """Open one pole when the trip names exactly one phase. Any other trip opens three."""
    three_pole: str | None = None
    """An expression that makes every trip three-pole while it is true or unknown, as an unready recloser does."""
    min_pulse_ms: Milliseconds = 150
    """`Tr` lasts at least this long."""
    latched: bool = False
    """`Tr` and `Lockout` stay until `LLN0.LEDRs` or `reset`. After a restart or a test, only `Lockout` does."""
    reset: str | None = None
    """An expression that resets a latched trip."""
    reclaim_ms: Milliseconds = 2000
    """For this long after a trip, another opens three poles. Set it above the recloser's dead time."""


class TripLogic(Function):
    started: int = output("Str", ACD, "Any protection function has started")
    operate: int = output("Op", ACT, "`trip` is true")
    command: int = output("Tr", ACT, "The trip, with the poles to open")
    locked_out: int = output("Lockout", SPS, "A `latched` trip has not been reset; it bars closing", extension=True)
    start: int
    trip: int
    three_pole: int
    single_pole: bool
    latched: bool
    reset: int
    held: bool
    pulse: timers.Timer
    after_trip: timers.Timer
    poles: int
    tripping: bool
    lockout: RetainedAtOnce


def _trip(settings: Settings) -> Term | None:
    return None if settings.trip is None else written("trip", settings.trip)


def configure(logic: TripLogic, settings: Settings, wiring: Wiring) -> None:
    graph, given = wiring.graph, _trip(settings)
    by_pole = [name for name, each in graph.having(roles.Breaker).items() if each.by_pole and not given]
    reclosers = [name for name, each in graph.having(roles.Recloser).items() if each.trip_logic == wiring.name]
    # A lost position must not make the trip invalid, since the functions still work.
    also = [*(f"{name}.Dsc" for name in by_pole), *(f"{name}.OpOpn" for name in reclosers)]
    trip = any_of(given or graph.any_function("Op"), *(surely(Ref(each)) for each in also))
    unready = (Ref(f"{name}.TrBeh", "!=", ONE_POLE) for name in reclosers)
    three_pole = any_of(if_written("three_pole", settings.three_pole), *unready)
    logic.trip = wiring.input("trip", trip)
    logic.start = wiring.input("trip", graph.any_function("Str"))
    logic.three_pole = NEVER if three_pole == FALSE else wiring.input("three_pole", three_pole)
    logic.latched = settings.latched
    logic.reset = wiring.input("reset", any_of(Ref("LLN0.LEDRs"), if_written("reset", settings.reset)))
    logic.single_pole = settings.single_pole
    logic.pulse.delay_ns = timers.nanoseconds(settings.min_pulse_ms)
    logic.after_trip.delay_ns = timers.nanoseconds(settings.reclaim_ms)
    wiring.note(f"trips on {trip}")
    wiring.note(
        f"{'one or three poles' if settings.single_pole else 'three poles'}, {settings.min_pulse_ms:g} ms at least"
    )


@kernel
def step(logic: TripLogic, bay: Bay) -> None:
    table = bay.table
    flags = 0 if is_blocked(table, logic.block, logic.blocked) else flags_of(table, logic.trip)
    # Just after a trip, a new one is the fault spreading or a reclosure onto it.
    again = timers.dropoff(logic.after_trip, logic.tripping, bay.now_ns) and not logic.tripping
    new_poles = False
    if flags:
        poles = logic.poles | flags & PHASES
        allowed = logic.single_pole and is_valid(table, logic.three_pole) and not is_true(table, logic.three_pole)
        if again or not allowed or flags & THREE_POLE or not flags & PHASES or poles not in _SINGLE_POLES:
            poles = PHASES
        new_poles, logic.poles = poles != logic.poles, poles
    if new_poles:
        timers.reset(logic.pulse)
    stands = read_retained(logic.lockout, table) != 0 and not is_true(table, logic.reset)
    locked_out = logic.latched and (flags != 0 or stands)
    retain(logic.lockout, 1.0 if locked_out else 0.0)
    logic.held = locked_out and (flags != 0 or logic.held)  # a lockout that is restored makes no new trip
    logic.tripping = timers.pulse(logic.pulse, new_poles, bay.now_ns) or flags != 0 or logic.held
    if not logic.tripping:
        logic.poles = 0

    valid = is_valid(table, logic.trip)
    set_flags(table, logic.started, flags_of(table, logic.start), is_valid(table, logic.start))
    set_flags(table, logic.operate, flags, valid)
    set_flags(table, logic.locked_out, GENERAL if locked_out else 0, True)
    # A trip that has begun runs its full pulse, even if the data fails meanwhile.
    set_flags(table, logic.command, GENERAL | logic.poles if logic.tripping else 0, valid or logic.tripping)


PTRC = NodeClass(
    "PTRC",
    "Trip logic",
    Settings,
    TripLogic,
    configure,
    step,
    roles=lambda each: [roles.TripLogic(_trip(each), each.latched, each.single_pole)],
    on_lead_in=OnLeadIn.REPEATS,
    setting_objects={"min_pulse_ms": "TrPlsTmms"},
)
