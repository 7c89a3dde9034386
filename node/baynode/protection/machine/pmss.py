"""A motor's start supervision (ANSI 48), locked rotor (14) and stall while running (51LR).

A start is too long when ∫(I / starting current)² dt reaches `max_start_s`, since the rotor's heat goes with I²t.
"""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.protection import threshold
from baynode.protection.machine import motor_state
from baynode.protection.machine.motor_state import RUNNING, STARTING
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked, output
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.settings.base import Milliseconds, Seconds, SettingError
from baynode.signals import timers
from baynode.signals.names import ACD, ACT, SPS
from baynode.signals.table import GENERAL, is_true, is_valid, set_flags

_RESET_RATIO: Final = 0.95
"""The customary one for overcurrent."""
_MOST_OF_START: Final = 2
"""No start draws this many times its setting. More is a fault or an outlier, and counts as this."""


class Settings(motor_state.Settings):
    start_pu: Annotated[float, Field(ge=1.5, le=15)] = 6
    """The starting current at rated voltage, in multiples of `rated_a`."""
    max_start_s: Seconds = 10
    """The longest start at that current. The limit is on I²t, so at a lower voltage a start may take longer."""
    turning: str | None = None
    """An expression from a speed switch, true once the rotor turns."""
    locked_rotor_ms: Milliseconds = 2000
    """It operates when `turning` has been false for this long in a start."""
    stall_pu: Annotated[float, Field(ge=1.3, le=15)] = motor_state.STALL_PU
    """The current of a stall after the start."""
    stall_ms: Milliseconds = 2000
    """How long a stall may last. Set it above the time to regain speed after a voltage dip."""


class StartSupervision(Function):
    start: int = output("Str", ACD, "The running motor's current is above `stall_pu`")
    operate: int = output("Op", ACT, "A start has taken too long, or the rotor is locked or stalled")
    starting: int = output("MotStrSt", SPS, "A start is under way", extension=True)
    start_pu: float
    max_start_s: float
    used_s: float  # the I²t of this start, as time at `start_pu`
    has_switch: bool
    turning: int
    locked: timers.Timer
    pace: Pace
    motor: motor_state.MotorState
    stall: threshold.Stage


def configure(node: StartSupervision, settings: Settings, wiring: Wiring) -> None:
    motor_state.configure(node.motor, settings, wiring, settings.stall_pu)
    configure_pace(node.pace, wiring.cycle_ms / 4)
    node.start_pu, node.max_start_s = settings.start_pu, settings.max_start_s
    if settings.turning is not None:
        node.has_switch, node.turning = True, wiring.input("turning", settings.turning)
    elif "locked_rotor_ms" in settings.model_fields_set:
        raise SettingError("locked_rotor_ms", "has no effect without `turning`")
    node.locked.delay_ns = timers.nanoseconds(settings.locked_rotor_ms)
    stall_pu, confirm_ms = settings.stall_pu, threshold.WINDOW_CYCLES * wiring.cycle_ms
    threshold.configure(node.stall, stall_pu, _RESET_RATIO * stall_pu, settings.stall_ms, confirm_ms=confirm_ms)
    wiring.note(f"a start may draw {settings.start_pu * node.motor.rated_a:g} A for {settings.max_start_s:g} s")
    wiring.note(f"a stall is {stall_pu * node.motor.rated_a:g} A for {settings.stall_ms:g} ms")


@kernel
def step(node: StartSupervision, bay: Bay) -> None:
    meter, table, motor = bay.meters[node.stream], bay.table, node.motor
    valid = meter.currents_valid
    if not is_due(node.pace, valid, bay.now_ns):
        return
    motor_state.step(motor, meter, bay.now_ns)
    blocked = is_blocked(table, node.block, node.blocked)
    starting = motor.state == STARTING and not blocked
    heating = min(motor.current_pu / node.start_pu, _MOST_OF_START) ** 2
    node.used_s = node.used_s + heating * node.pace.elapsed_s if starting else 0.0
    at_rest = node.has_switch and is_valid(table, node.turning) and not is_true(table, node.turning)
    locked = timers.pickup(node.locked, starting and at_rest, bay.now_ns)
    verdict = threshold.by_currents(meter) if motor.state == RUNNING and not blocked else threshold.RESET
    threshold.step(node.stall, motor.current_pu, verdict, bay.now_ns)
    operate = node.used_s >= node.max_start_s or locked or node.stall.operated
    set_flags(table, node.start, GENERAL if node.stall.started else 0, valid)
    set_flags(table, node.operate, GENERAL if operate else 0, valid)
    set_flags(table, node.starting, GENERAL if motor.state == STARTING else 0, valid)


PMSS = NodeClass(
    "PMSS",
    "Motor start and stall",
    Settings,
    StartSupervision,
    configure,
    step,
    trips=True,
    setting_objects={"start_pu": "SetA", "max_start_s": "MaxStrTm*", "stall_pu": "StlVal*", "stall_ms": "StlTmms*"},
)
