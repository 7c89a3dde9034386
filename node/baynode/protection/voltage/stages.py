"""Overvoltage (ANSI 59, 59N, 47) and undervoltage (27)."""

import enum
import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.meter import Meter
from baynode.measure.sequence import highest, squared
from baynode.protection import fuses, threshold
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked_or, output
from baynode.protection.retained import RetainedAtOnce
from baynode.settings.base import SettingError, Volts
from baynode.signals.names import ACD, ACT
from baynode.signals.table import GENERAL, NEUTRAL, PHASE_A, THREE_POLE


class Quantity(enum.IntEnum):
    PHASE = 0
    PHASE_TO_PHASE = 1
    POSITIVE_SEQUENCE = 2
    NEGATIVE_SEQUENCE = 3
    ZERO_SEQUENCE = 4
    RESIDUAL = 5


_HEALTHY_PU: Final = {Quantity.PHASE: 1, Quantity.PHASE_TO_PHASE: math.sqrt(3), Quantity.POSITIVE_SEQUENCE: 1}


class Settings(fuses.Settings, threshold.CurveSettings):
    pickup_v: Volts
    """The voltage at which the stage starts."""
    quantity: Literal[
        "phase", "phase-to-phase", "positive-sequence", "negative-sequence", "zero-sequence", "residual"
    ] = "phase"
    """Each voltage to earth or between phases; V1, V2 or V0; or 3V0. A lone channel is `phase` or `residual`."""
    phases: Literal["any", "all"] = "any"
    """How many of the three must be beyond pickup."""
    hysteresis_pct: Annotated[float, Field(ge=0.1, le=20)] = 2
    """The gap between start and reset, as a share of pickup."""


class UnderSettings(Settings):
    dead_bus_v: Volts | None = None
    """The stage is reset while every voltage to earth is below this. Default: it operates on a dead bus."""


class VoltageStage(Function):
    start: int = output("Str", ACD, "The voltage is beyond pickup")
    operate: int = output("Op", ACT, "The time has run out")
    quantity: Quantity
    elements: int
    by_highest: bool  # or else the lowest element decides
    dead_bus_v: float
    named: int  # the flags of its outputs
    stage: threshold.Stage
    vt: fuses.Detector
    vt_lost: RetainedAtOnce


def _configure(node: VoltageStage, settings: Settings, wiring: Wiring, sign: int) -> None:
    wiring.use_voltages()
    quantity = node.quantity = Quantity[settings.quantity.upper().replace("-", "_")]
    if wiring.voltage_count() == 1 and quantity not in (Quantity.PHASE, Quantity.RESIDUAL):
        raise SettingError("quantity", "needs three voltages, and the stream has one")
    node.elements = wiring.voltage_count() if quantity <= Quantity.PHASE_TO_PHASE else 1
    node.by_highest = (settings.phases == "any") == (sign > 0)
    pickup_v, healthy_v = settings.pickup_v, _HEALTHY_PU.get(quantity, 0) * wiring.rated_voltage_v
    share_pct = 100 * pickup_v / (healthy_v or wiring.rated_voltage_v)
    wiring.note(f"{settings.quantity} voltage {'above' if sign > 0 else 'below'} {pickup_v:g} V, {share_pct:.1f} %")
    if sign * (healthy_v - pickup_v) >= 0 and wiring.voltage_count() == 3:
        wiring.warn(f"pickup_v starts it on a healthy system, where this voltage is {healthy_v:.0f} V")
    if sign < 0 or quantity >= Quantity.NEGATIVE_SEQUENCE:
        fuses.configure_strict(node.vt, settings, wiring)
    dropout_v = pickup_v * (1 - sign * settings.hysteresis_pct / 100)
    confirm_ms = threshold.WINDOW_CYCLES * wiring.cycle_ms
    threshold.configure_curve(node.stage, pickup_v, dropout_v, confirm_ms, settings, wiring)


def configure_over(node: VoltageStage, settings: Settings, wiring: Wiring) -> None:
    _configure(node, settings, wiring, 1)


def configure_under(node: VoltageStage, settings: UnderSettings, wiring: Wiring) -> None:
    _configure(node, settings, wiring, -1)
    if settings.dead_bus_v is not None:
        if settings.dead_bus_v * _HEALTHY_PU.get(Quantity(node.quantity), 0) >= settings.pickup_v:
            raise SettingError("dead_bus_v", "is a voltage to earth, and must lie below pickup")
        node.dead_bus_v = settings.dead_bus_v
        wiring.note(f"reset on a dead bus, below {settings.dead_bus_v:g} V")


@kernel
def _squared_v(quantity: Quantity, element: int, meter: Meter) -> float:
    if quantity == Quantity.PHASE:
        return squared(meter.voltages[element])
    if quantity == Quantity.PHASE_TO_PHASE:
        return squared(meter.voltages[element] - meter.voltages[(element + 1) % 3])
    if quantity == Quantity.POSITIVE_SEQUENCE:
        return squared(meter.voltage.positive)
    if quantity == Quantity.NEGATIVE_SEQUENCE:
        return squared(meter.voltage.negative)
    return squared(meter.voltage.zero) * (9 if quantity == Quantity.RESIDUAL else 1)


@kernel
def _flags(node: VoltageStage, meter: Meter) -> int:
    flags = GENERAL | THREE_POLE | (NEUTRAL if node.quantity >= Quantity.ZERO_SEQUENCE else 0)
    for element in range(3 if node.elements == 3 else 0):
        named = PHASE_A << element
        if node.quantity == Quantity.PHASE_TO_PHASE:
            named |= PHASE_A << (element + 1) % 3
        level_v = node.stage.dropout if node.named & named == named else node.stage.pickup
        if node.stage.sign * (_squared_v(node.quantity, element, meter) - level_v * level_v) > 0:
            flags |= named
    return flags


@kernel
def step(node: VoltageStage, bay: Bay) -> None:
    meter, verdict = bay.meters[node.stream], threshold.by_voltages(bay.meters[node.stream])
    dead = node.dead_bus_v > 0 and meter.voltages_valid and highest(meter.voltages) < node.dead_bus_v
    lost = fuses.is_lost(node.vt, node.vt_lost, meter, bay.table, bay.now_ns)
    if is_blocked_or(bay.table, node.block, node.blocked, lost) or dead:
        verdict = threshold.RESET
    deciding = _squared_v(node.quantity, 0, meter)
    for element in range(1, node.elements):
        other = _squared_v(node.quantity, element, meter)
        deciding = max(deciding, other) if node.by_highest else min(deciding, other)
    threshold.step(node.stage, math.sqrt(deciding), verdict, bay.now_ns)
    node.named = _flags(node, meter) if node.stage.started else 0
    threshold.show(bay.table, node.stage, node.start, node.operate, node.named, meter.voltages_valid)


_OBJECTS: Final = {"pickup_v": "StrVal", "time_multiplier": "TmMult", "delay_ms": "OpDlTmms", "reset_ms": "RsDlTmms"}
PTOV = NodeClass(
    "PTOV", "Overvoltage", Settings, VoltageStage, configure_over, step, trips=True, setting_objects=_OBJECTS
)
PTUV = NodeClass(
    "PTUV", "Undervoltage", UnderSettings, VoltageStage, configure_under, step, trips=True, setting_objects=_OBJECTS
)
