"""Reverse power, and forward overpower (ANSI 32).

It starts when ±3·Re[V1·I1*] exceeds the pickup, with the sign of its direction.
"""

import cmath
import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.sequence import dot
from baynode.protection import fuses, threshold
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked_or, output, set_start
from baynode.protection.retained import RetainedAtOnce
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Milliseconds
from baynode.signals.names import ACD, ACT, Direction
from baynode.signals.table import GENERAL, set_flags

_RESET_RATIO: Final = 0.9
"""Wider than the customary 0.95, since motoring power is a small part of what the CTs and VTs measure."""


class Settings(fuses.Settings, threshold.Settings):
    pickup_kw: Annotated[float, Field(gt=0, le=1e7)]
    """The three-phase, positive-sequence power at which it starts. It resets below 90 % of this."""
    direction: Literal["reverse", "forward"] = "reverse"
    """Forward is the way that the CTs count as positive: out of a generator."""
    delay_ms: Milliseconds = 5000
    """Set it above the swings that follow synchronising or a fault."""
    correction_deg: Annotated[float, Field(ge=-10, le=10)] = 0
    """Added to the current's angle, to cancel the errors of the CTs and VTs."""


class PowerStage(Function):
    start: int = output("Str", ACD, "The power is above pickup")
    operate: int = output("Op", ACT, "The time has run out")
    direction: int
    weight: complex  # turns I1 so that its product with V1 is the power in the set direction, in kW
    stage: threshold.Stage
    vt: fuses.Detector
    vt_lost: RetainedAtOnce


def configure(node: PowerStage, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    use_three_voltages(wiring)
    fuses.configure_strict(node.vt, settings, wiring)
    forward, pickup_kw = settings.direction == "forward", settings.pickup_kw
    node.direction = Direction.FORWARD if forward else Direction.BACKWARD
    node.weight = cmath.rect((3 if forward else -3) / 1000, math.radians(settings.correction_deg))
    times_ms = {"confirm_ms": threshold.WINDOW_CYCLES * wiring.cycle_ms, "reset_ms": settings.reset_ms}
    threshold.configure(node.stage, pickup_kw, _RESET_RATIO * pickup_kw, settings.delay_ms, **times_ms)
    share_pct = 1e5 * pickup_kw / (3 * wiring.rated_voltage_v * wiring.rated_current_a)
    wiring.note(f"{settings.direction}, {pickup_kw:g} kW ({share_pct:.2g} % of rated) for {settings.delay_ms:g} ms")


@kernel
def step(node: PowerStage, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    verdict = max(threshold.by_currents(meter), threshold.by_voltages(meter))
    valid = verdict == threshold.JUDGE
    lost = fuses.is_lost(node.vt, node.vt_lost, meter, table, bay.now_ns)
    if is_blocked_or(table, node.block, node.blocked, lost):
        verdict = threshold.RESET
    threshold.step(node.stage, dot(meter.voltage.positive, meter.current.positive * node.weight), verdict, bay.now_ns)
    set_start(table, node.start, GENERAL if node.stage.started else 0, node.direction, valid)
    set_flags(table, node.operate, GENERAL if node.stage.operated else 0, valid)


PDOP = NodeClass(
    "PDOP",
    "Reverse power",
    Settings,
    PowerStage,
    configure,
    step,
    trips=True,
    setting_objects={"pickup_kw": "StrVal", "delay_ms": "OpDlTmms", "reset_ms": "RsDlTmms"},
)
