"""A motor's restart inhibition (ANSI 66)."""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.protection.control import links
from baynode.protection.machine import motor_state
from baynode.protection.machine.motor_state import STARTING, STOPPED
from baynode.protection.node import Bay, Function, NodeClass, Wiring, if_written, is_blocked, output
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import Retained, read_retained, retain
from baynode.protection.thermal import pttr
from baynode.settings.base import Seconds
from baynode.signals.names import INS, SPS
from baynode.signals.table import GENERAL, NEVER, SignalTable, is_true, is_valid, set_flags, set_status
from baynode.signals.terms import any_of

_MOST_STARTS: Final = 10


class Settings(motor_state.Settings):
    max_starts: Annotated[int, Field(ge=1, le=_MOST_STARTS)] = 3
    """In any `period_s`."""
    period_s: Seconds = 3600
    """How long a start is remembered."""
    rest_s: Annotated[float, Field(ge=0, le=86_400)] = 0
    """The least time from a stop to the next start."""
    too_hot: str | None = None
    """An expression that bars a start while it is true or unknown. Default: `BlkThm` of any PTTR."""
    emergency: str | None = None
    """An expression that allows a start regardless."""


class RestartInhibition(Function):
    inhibit: int = output("StrInh", SPS, "The motor is stopped, and may not be started")
    wait: int = output("StrInhTmm", INS, "Until the count and the rest allow a start", "min")
    starts_left: int = output("StrRsvCnt", INS, "Starts that the count still allows", extension=True)
    max_starts: int
    period_s: float
    rest_s: float
    too_hot: int
    emergency: int
    pace: Pace
    motor: motor_state.MotorState
    resting_s: Retained
    remembered_s: Array[Retained] = array(_MOST_STARTS)  # for how much longer each start counts


def configure(node: RestartInhibition, settings: Settings, wiring: Wiring) -> None:
    motor_state.configure(node.motor, settings, wiring)
    configure_pace(node.pace, wiring.cycle_ms)
    node.max_starts, node.period_s, node.rest_s = settings.max_starts, settings.period_s, settings.rest_s
    replicas = wiring.graph.having(pttr.Settings)
    too_hot = if_written("too_hot", settings.too_hot) or links.any_output(replicas, "BlkThm")
    # A replica that is off or under test shows no heat.
    unseen = (~links.heeded(wiring, name) for name in replicas if name in wiring.graph.sources(too_hot))
    node.too_hot = wiring.input("too_hot", any_of(too_hot, *unseen)) if settings.too_hot or replicas else NEVER
    node.emergency = NEVER if settings.emergency is None else wiring.input("emergency", settings.emergency)
    wiring.note(f"{settings.max_starts} starts in {settings.period_s:g} s, after {settings.rest_s:g} s of rest")


@kernel
def _count_down(retained: Retained, table: SignalTable, elapsed_s: float) -> float:
    left_s = max(read_retained(retained, table) - elapsed_s, 0.0)
    retain(retained, left_s)
    return left_s


@kernel
def step(node: RestartInhibition, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    valid = meter.currents_valid
    if not is_due(node.pace, valid, bay.now_ns):
        return
    began = motor_state.step(node.motor, meter, bay.now_ns)
    oldest, wait_s, starts_left = 0, math.inf, 0
    for index in range(node.max_starts):
        left_s = _count_down(node.remembered_s[index], table, node.pace.elapsed_s)
        starts_left += left_s == 0
        if left_s < wait_s:
            oldest, wait_s = index, left_s
    resting_s = _count_down(node.resting_s, table, node.pace.elapsed_s)
    if began:
        retain(node.remembered_s[oldest], node.period_s)
    if node.motor.state >= STARTING:
        retain(node.resting_s, node.rest_s)
    stopped = node.motor.state == STOPPED
    wait_s = max(wait_s, resting_s) if stopped else wait_s
    barred = wait_s > 0 or is_true(table, node.too_hot) or not is_valid(table, node.too_hot)
    excused = is_blocked(table, node.block, node.blocked) or is_true(table, node.emergency)
    set_flags(table, node.inhibit, GENERAL if stopped and barred and not excused else 0, valid)
    set_status(table, node.wait, 0, float(math.ceil(wait_s / 60)), valid)
    set_status(table, node.starts_left, 0, float(starts_left), valid)


PMRI = NodeClass(
    "PMRI",
    "Motor restart inhibition",
    Settings,
    RestartInhibition,
    configure,
    step,
    setting_objects={"period_s": "StrPerTm*", "rest_s": "RestTm*"},
)
