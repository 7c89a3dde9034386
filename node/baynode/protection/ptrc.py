"""Trip conditioning (ANSI 94): which poles to open, and for how long to say so."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection.node import Bay, Function, FunctionSettings, NodeClass, Wiring, is_blocked, output
from baynode.section import Milliseconds
from baynode.signals import timers
from baynode.signals.board import (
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
from baynode.signals.names import ACD, ACT

_SINGLE_POLES: Final = (PHASE_A, PHASE_B, PHASE_C)


class Settings(FunctionSettings):
    trip: str | None = None
    """An expression, in which a node's name means its `Op`. Default: any protection function."""
    single_pole: bool = False
    """Open one pole when the trip names exactly one phase. Any other trip opens three."""
    three_pole: str | None = None
    """An expression that makes every trip three-pole while it is true or unknown."""
    min_pulse_ms: Milliseconds = 150
    """`Tr` lasts at least this long."""
    latched: bool = False
    """`Tr` stays until it is reset, by `LLN0.LEDRs` or by `reset`, or the node restarts."""
    reset: str | None = None
    """An expression that resets a latched trip."""
    reclaim_ms: Milliseconds = 2000
    """For this long after a trip, another opens three poles. Set it above the recloser's dead time."""


class TripLogic(Function):
    started: int = output("Str", ACD, "Any protection function has started")
    operate: int = output("Op", ACT, "`trip` is true")
    command: int = output("Tr", ACT, "The trip, with the poles to open")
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


def configure(logic: TripLogic, settings: Settings, wiring: Wiring) -> None:
    trip = wiring.any_of("Op") if settings.trip is None else settings.trip
    logic.trip = wiring.input("trip", trip)
    logic.start = wiring.input("trip", wiring.any_of("Str"))
    logic.three_pole = NEVER if settings.three_pole is None else wiring.input("three_pole", settings.three_pole)
    logic.latched = settings.latched
    logic.reset = wiring.input("reset", f"LLN0.LEDRs or ({settings.reset})" if settings.reset else "LLN0.LEDRs")
    logic.single_pole = settings.single_pole
    logic.pulse.delay_ns = timers.nanoseconds(settings.min_pulse_ms)
    logic.after_trip.delay_ns = timers.nanoseconds(settings.reclaim_ms)
    wiring.note(f"trips on {trip}")
    wiring.note(
        f"{'one or three poles' if settings.single_pole else 'three poles'}, {settings.min_pulse_ms:g} ms at least"
    )


@kernel
def step(logic: TripLogic, bay: Bay) -> None:
    board = bay.board
    flags = 0 if is_blocked(board, logic.block, logic.blocked) else flags_of(board, logic.trip)
    # Just after a trip, a new one is the fault spreading or a reclosure onto it.
    again = timers.dropoff(logic.after_trip, logic.tripping, bay.now_ns) and not logic.tripping
    new_poles = False
    if flags:
        poles = logic.poles | flags & PHASES
        allowed = logic.single_pole and is_valid(board, logic.three_pole) and not is_true(board, logic.three_pole)
        if again or not allowed or flags & THREE_POLE or not flags & PHASES or poles not in _SINGLE_POLES:
            poles = PHASES
        new_poles, logic.poles = poles != logic.poles, poles
    if new_poles:
        timers.reset(logic.pulse)
    logic.held = logic.latched and (flags != 0 or (logic.held and not is_true(board, logic.reset)))
    logic.tripping = timers.pulse(logic.pulse, new_poles, bay.now_ns) or flags != 0 or logic.held
    if not logic.tripping:
        logic.poles = 0

    valid = is_valid(board, logic.trip)
    set_flags(board, logic.started, flags_of(board, logic.start), is_valid(board, logic.start))
    set_flags(board, logic.operate, flags, valid)
    # A trip that has begun runs its full pulse, even if the data fails meanwhile.
    set_flags(board, logic.command, GENERAL | logic.poles if logic.tripping else 0, valid or logic.tripping)


PTRC = NodeClass(
    "PTRC", "Trip logic", Settings, TripLogic, configure, step, setting_objects={"min_pulse_ms": "TrPlsTmms"}
)
