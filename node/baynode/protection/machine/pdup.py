"""Loss of field (ANSI 40): one offset mho circle on the negative reactance axis.

A machine without field draws its excitation from the system, so V1 / I1 settles between about -jX′d and -jXd. The stage
starts when |V1/I1 + j·(offset + diameter/2)| < diameter/2. This is the customary characteristic.
"""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.meter import NO_CURRENT_PU
from baynode.measure.sequence import squared
from baynode.protection import threshold
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked, output
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Milliseconds, Volts
from baynode.signals.names import ACD, ACT
from baynode.signals.table import GENERAL

_RESET_RATIO: Final = 1.03
"""Of the radius. A customary hysteresis, so that an impedance on the edge does not restart the timer."""
_LEAST_VOLTAGE_PU: Final = 0.2
"""A machine without field still has the system's voltage. Less is a fault, or a lost VT."""
_MOST_UNBALANCE: Final = 0.25
"""V2 over V1. A lost field is balanced, and one blown VT fuse gives 0.5."""


class Settings(threshold.Settings):
    diameter_ohm: Annotated[float, Field(ge=1e-3, le=1e5)]
    """The circle's diameter: usually the base impedance for a quick zone, and Xd for a slow one."""
    offset_ohm: Annotated[float, Field(ge=-1e5, le=1e5)]
    """From the origin down to the top of the circle: usually half of X′d. Negative, the circle takes in the origin."""
    delay_ms: Milliseconds = 500
    """Set it above the time that a stable swing spends in the circle."""
    below_v: Volts | None = None
    """It starts only while V1 is below this. Default: at any voltage."""


class FieldZone(Function):
    start: int = output("Str", ACD, "The impedance is in the circle")
    operate: int = output("Op", ACT, "The time has run out")
    centre_ohm: complex
    below_v: float
    stage: threshold.Stage  # on the distance from the centre


def configure(node: FieldZone, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    use_three_voltages(wiring)
    radius_ohm, top_ohm = settings.diameter_ohm / 2, -settings.offset_ohm
    node.centre_ohm, node.below_v = 1j * (top_ohm - radius_ohm), settings.below_v or math.inf
    times_ms = {"confirm_ms": threshold.WINDOW_CYCLES * wiring.cycle_ms, "reset_ms": settings.reset_ms}
    threshold.configure(node.stage, radius_ohm, _RESET_RATIO * radius_ohm, settings.delay_ms, **times_ms)
    wiring.note(f"X from {top_ohm:g} to {top_ohm - 2 * radius_ohm:g} ohm, {settings.delay_ms:g} ms")


@kernel
def step(node: FieldZone, bay: Bay) -> None:
    meter = bay.meters[node.stream]
    verdict = max(threshold.by_currents(meter), threshold.by_voltages(meter))
    valid = verdict == threshold.JUDGE
    if is_blocked(bay.table, node.block, node.blocked):
        verdict = threshold.RESET
    voltage, current, distance_ohm = meter.voltage.positive, meter.current.positive, math.inf
    if (
        squared(current) > (NO_CURRENT_PU * meter.rated_current_a) ** 2
        and (_LEAST_VOLTAGE_PU * meter.rated_voltage_v) ** 2 < squared(voltage) < node.below_v**2
        and squared(meter.voltage.negative) < _MOST_UNBALANCE**2 * squared(voltage)
    ):
        distance_ohm = math.sqrt(squared(voltage - node.centre_ohm * current) / squared(current))
    threshold.step(node.stage, distance_ohm, verdict, bay.now_ns)
    threshold.show(bay.table, node.stage, node.start, node.operate, GENERAL, valid)


PDUP = NodeClass(
    "PDUP",
    "Loss of field",
    Settings,
    FieldZone,
    configure,
    step,
    trips=True,
    setting_objects={"diameter_ohm": "StrVal", "offset_ohm": "OfsVal*", "delay_ms": "OpDlTmms", "reset_ms": "RsDlTmms"},
)
