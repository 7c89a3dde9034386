"""Whether a motor is stopped, starting or running, from its current."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.meter import Meter
from baynode.measure.sequence import highest
from baynode.protection import threshold
from baynode.protection.node import FunctionSettings, MeterSettings, Wiring
from baynode.settings.base import Amperes
from baynode.signals import timers

UNKNOWN: Final = 0
STOPPED: Final = 1
STARTING: Final = 2
RUNNING: Final = 3

STOPPED_PU: Final = 0.1
"""Below any motor's current at no load."""
STALL_PU: Final = 2.5
"""Between any overload and a locked rotor's 6 or so. The thermal model changes to starting at the same current."""
_RUN_UP_PU: Final = 1.25
"""A start is over below this: a little above the usual service factor of 1.15."""
_SETTLE_MS: Final = 100
"""Outlasts the pause of a star-delta or autotransformer starter."""


class Settings(FunctionSettings, MeterSettings):
    rated_a: Amperes | None = None
    """The motor's full-load current. Default: the stream's."""


class MotorState(Struct):
    rated_a: float
    current_pu: float  # of the highest phase
    state: int
    most_running_pu: float  # of a motor whose start was not seen to begin
    seen_stopped: bool  # since the state was last unknown
    flowing: timers.Timer
    stopped: timers.Timer
    run_up: timers.Timer


def configure(motor: MotorState, settings: Settings, wiring: Wiring, stall_pu: float = STALL_PU) -> None:
    wiring.use_currents()
    motor.rated_a, motor.most_running_pu = settings.rated_a or wiring.rated_current_a, stall_pu
    motor.flowing.delay_ns = timers.nanoseconds(threshold.WINDOW_CYCLES * wiring.cycle_ms)
    motor.stopped.delay_ns = motor.run_up.delay_ns = timers.nanoseconds(_SETTLE_MS)


@kernel
def step(motor: MotorState, meter: Meter, now_ns: int) -> bool:
    """Returns whether a start has just begun. A motor found with current is running, unless that is a stall's."""
    before, verdict = motor.state, threshold.by_currents(meter)
    if verdict == threshold.HOLD:
        return False
    valid, motor.current_pu = verdict == threshold.JUDGE, highest(meter.currents) / motor.rated_a
    flowing = timers.pickup(motor.flowing, valid and motor.current_pu >= STOPPED_PU, now_ns)
    stopped = timers.pickup(motor.stopped, valid and motor.current_pu < STOPPED_PU, now_ns)
    loaded = flowing and motor.current_pu < (_RUN_UP_PU if motor.seen_stopped else motor.most_running_pu)
    run_up = timers.pickup(motor.run_up, loaded, now_ns)
    if not valid:
        motor.state, motor.seen_stopped = UNKNOWN, False
    elif stopped or (before == UNKNOWN and motor.current_pu < STOPPED_PU):
        motor.state, motor.seen_stopped = STOPPED, True
    elif run_up:
        motor.state = RUNNING
    elif flowing and (before == STOPPED or (before == UNKNOWN and not loaded)):
        motor.state = STARTING
    return before == STOPPED and motor.state == STARTING
