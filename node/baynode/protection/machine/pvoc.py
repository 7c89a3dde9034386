"""Inadvertent energisation (ANSI 50/27): overcurrent that is armed while the machine stands dead."""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.meter import NO_CURRENT_PU
from baynode.measure.sequence import highest
from baynode.protection import fuses, threshold
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked_or,
    output,
)
from baynode.protection.retained import RetainedAtOnce
from baynode.settings.base import Amperes, Milliseconds
from baynode.signals import timers
from baynode.signals.names import ACD, ACT, SPS
from baynode.signals.table import GENERAL, set_flags

_RESET_RATIO: Final = 0.95
"""The customary one for overcurrent."""


class Settings(fuses.Settings, FunctionSettings, MeterSettings):
    pickup_a: Amperes | None = None
    """The current in any phase at which it operates while armed. Default: half the rated current."""
    dead_pct: Annotated[float, Field(ge=5, le=90)] = 50
    """The machine is dead while it has no current, and every phase is below this share of rated voltage."""
    arm_ms: Annotated[float, Field(ge=100, le=3_600_000)] = 5000
    """How long it must have been dead."""
    disarm_ms: Annotated[Milliseconds, Field(ge=100)] = 250
    """How long it stays armed once voltage or current has come."""


class DeadMachine(Function):
    start: int = output("Str", ACD, "Current has come while it was armed")
    operate: int = output("Op", ACT, "Current has come while it was armed; there is no delay")
    armed: int = output("ArmSt", SPS, "The machine has been dead for `arm_ms`", extension=True)
    dead_v: float
    is_armed: bool
    arm: timers.Timer
    disarm: timers.Timer
    stage: threshold.Stage
    vt: fuses.Detector
    vt_lost: RetainedAtOnce


def configure(node: DeadMachine, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    wiring.use_voltages()
    fuses.configure_strict(node.vt, settings, wiring)
    node.dead_v = settings.dead_pct / 100 * wiring.rated_voltage_v
    node.arm.delay_ns, node.disarm.delay_ns = map(timers.nanoseconds, (settings.arm_ms, settings.disarm_ms))
    pickup_a, confirm_ms = settings.pickup_a or wiring.rated_current_a / 2, threshold.WINDOW_CYCLES * wiring.cycle_ms
    threshold.configure(node.stage, pickup_a, _RESET_RATIO * pickup_a, confirm_ms=confirm_ms)
    wiring.note(f"above {pickup_a:g} A, after {settings.arm_ms:g} ms below {node.dead_v:.0f} V")


@kernel
def step(node: DeadMachine, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    verdict = max(threshold.by_currents(meter), threshold.by_voltages(meter))
    valid, current_a = verdict == threshold.JUDGE, highest(meter.currents)
    lost = fuses.is_lost(node.vt, node.vt_lost, meter, table, bay.now_ns)
    if is_blocked_or(table, node.block, node.blocked, lost) or verdict == threshold.RESET:
        timers.reset(node.arm)
        timers.reset(node.disarm)
        node.is_armed = False
    elif valid:
        # Asking for no current as well keeps a lost VT from arming it on a loaded machine.
        dead = current_a < NO_CURRENT_PU * meter.rated_current_a and highest(meter.voltages) < node.dead_v
        armed = timers.dropoff(node.disarm, timers.pickup(node.arm, dead, bay.now_ns), bay.now_ns)
        node.is_armed = armed or node.stage.operated
    threshold.step(node.stage, current_a, verdict if node.is_armed else threshold.RESET, bay.now_ns)
    threshold.show(table, node.stage, node.start, node.operate, GENERAL, valid)
    set_flags(table, node.armed, GENERAL if node.is_armed else 0, valid)


PVOC = NodeClass(
    "PVOC",
    "Inadvertent energisation",
    Settings,
    DeadMachine,
    configure,
    step,
    trips=True,
    setting_objects={"pickup_a": "StrVal*", "dead_pct": "BlkVal*"},
)
