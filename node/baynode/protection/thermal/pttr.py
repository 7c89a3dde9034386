"""Thermal overload (ANSI 49), and a generator's negative-sequence heating (46)."""

import enum
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import waveform
from baynode.measure.meter import Meter
from baynode.measure.sequence import magnitude
from baynode.protection import threshold
from baynode.protection.analogue import Analogue, configure_analogue, read_analogue
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked,
    output,
)
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import Retained, RetainedAtOnce, read_retained, retain, set_basis
from baynode.protection.thermal import cable, generator, motor, overhead_line, transformer
from baynode.protection.thermal.core import MAX_BODIES, Heat
from baynode.settings.base import Section, SettingError
from baynode.signals.names import ACT, MV, SPS
from baynode.signals.table import GENERAL, set_flags, set_measurand


class Model(enum.IntEnum):
    TRANSFORMER = 0
    LINE = 1
    CABLE = 2
    MOTOR = 3
    GENERATOR = 4


_KEYS: Final[dict[Model, type[Section]]] = {
    Model.TRANSFORMER: transformer.Settings,
    Model.LINE: overhead_line.Settings,
    Model.CABLE: cable.Settings,
    Model.MOTOR: motor.Settings,
    Model.GENERATOR: generator.Settings,
}
_MAX_C: Final = {Model.TRANSFORMER: 140, Model.LINE: 80, Model.CABLE: 90}
"""Customary limits: gas bubbles at a hot spot, the sag and annealing of aluminium, and XLPE's rating."""
_RESET_RATIO: Final = 0.98
"""A replica's level is smooth, so a little hysteresis is enough."""


class Common(FunctionSettings, MeterSettings):
    model: Literal["transformer", "motor", "generator", "line", "cable"]
    """What is protected. Each model takes only the keys that name it."""
    alarm_pct: Annotated[float, Field(ge=10, le=100)] = 90
    """The level of `AlmThm`."""
    restart_pct: Annotated[float, Field(ge=5, le=98)] = 80
    """After a trip, `BlkThm` lasts until the level has fallen to this."""


class Settings(
    cable.Settings, overhead_line.Settings, generator.Settings, motor.Settings, transformer.Settings, Common
):
    pass


class Lasting(Struct):
    """The least of three cycles' values. No step of the current, and no burst of outliers, spoils three."""

    last: float
    before: float


class Replica(Function):
    operate: int = output("Op", ACT, "The level has reached 100 %")
    alarm: int = output("AlmThm", SPS, "The level is above `alarm_pct`")
    too_hot: int = output("BlkThm", SPS, "It is too hot to be switched on")
    level: int = output("TmpRl", MV, "The level: temperature over `max_c`, or a machine's heat over its limit", "%")
    temperature: int = output("Tmp", MV, "Of the hot spot or the conductor; invalid for a machine", "°C")
    sensor_failed: int = output("SnsAlm", SPS, "A received value is invalid, and its fallback in use", extension=True)
    model: Model
    max_c: float
    pace: Pace
    ambient: Analogue
    oil: Analogue
    wind: Analogue
    sun: Analogue
    lasting: Array[Lasting] = array(3)
    heat: Heat
    transformer: transformer.Transformer
    line: overhead_line.OverheadLine
    cable: cable.Cable
    motor: motor.Motor
    generator: generator.Generator
    trip_stage: threshold.Stage
    alarm_stage: threshold.Stage
    restart_pct: float
    basis: Retained
    cooling_down: RetainedAtOnce  # from a trip until `restart_pct`
    ambient_k: Retained  # what the rises count from, as its excess over `ambient_c`
    bodies: Array[Retained] = array(MAX_BODIES)


def _configure_model(node: Replica, settings: Settings, rated_a: float) -> str:
    if node.model == Model.TRANSFORMER:
        return transformer.configure(node.transformer, settings, rated_a)
    if node.model == Model.LINE:
        return overhead_line.configure(node.line, settings, node.max_c)
    if node.model == Model.CABLE:
        return cable.configure(node.cable, settings, node.max_c)
    if node.model == Model.MOTOR:
        return motor.configure(node.motor, settings, rated_a)
    return generator.configure(node.generator, settings, rated_a)


def configure(node: Replica, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    model = node.model = Model[settings.model.upper()]
    for key in sorted(settings.model_fields_set - Common.model_fields.keys() - _KEYS[model].model_fields.keys()):
        raise SettingError(key, f"has no effect on the model of a {settings.model}")
    if model in _MAX_C:
        node.max_c = settings.max_c or _MAX_C[model]
        if node.max_c <= settings.ambient_c:
            raise SettingError("max_c", "must be above ambient_c")
        wiring.note(f"operates at {node.max_c:g} °C")
    wiring.note(f"{settings.model}: {_configure_model(node, settings, settings.rated_a or wiring.rated_current_a)}")
    # A motor's heat is a multiple of its thermal resistance. For the other models that is zero.
    set_basis(node.basis, f"{settings.model} {node.motor.resistance_s:g}")
    configure_pace(node.pace, wiring.cycle_ms)
    configure_analogue(node.ambient, wiring, "ambient", settings.ambient, (-60, 70), settings.ambient_c)
    configure_analogue(node.oil, wiring, "oil", settings.oil, (-60, 150))
    configure_analogue(node.wind, wiring, "wind", settings.wind, (0, 60), settings.wind_m_per_s)
    configure_analogue(node.sun, wiring, "sun", settings.sun, (0, 1500), settings.sun_w_per_m2)
    threshold.configure(node.trip_stage, 100, 100 * _RESET_RATIO)
    threshold.configure(node.alarm_stage, settings.alarm_pct, settings.alarm_pct * _RESET_RATIO)
    node.restart_pct = settings.restart_pct


@kernel
def _lasting(values: Lasting, value: float) -> float:
    least = min(value, values.last, values.before)
    values.before, values.last = values.last, value
    return least


@kernel
def _negative_a(meter: Meter) -> float:
    """Beyond the tracker's range, a filter tuned to f0 shows |f - f0| / (f + f0) of I1 as I2. That heats nothing."""
    tracker, leak = meter.tracker, 0.0
    if tracker.out_of_range:
        mean_hz = 0.0
        for estimate_hz in tracker.estimates_hz:
            mean_hz += estimate_hz / len(tracker.estimates_hz)
        leak = abs(mean_hz - tracker.frequency_hz) / (abs(mean_hz) + tracker.frequency_hz)
    return max(magnitude(meter.current.negative) - leak * magnitude(meter.current.positive), 0.0)


@kernel
def _advance(node: Replica, elapsed_s: float) -> float:
    """Returns the level."""
    heat = node.heat
    if node.model == Model.MOTOR:
        return motor.advance(node.motor, heat, elapsed_s)
    if node.model == Model.GENERATOR:
        return generator.advance(node.generator, heat, elapsed_s)
    if node.model == Model.LINE:
        return overhead_line.advance(node.line, heat, node.wind.value, node.sun.value, elapsed_s) / node.max_c
    if node.model == Model.CABLE:
        return cable.advance(node.cable, heat, elapsed_s) / node.max_c
    if node.oil.valid:
        heat.bodies[transformer.OIL] = node.oil.value - heat.ambient_c
    return transformer.advance(node.transformer, heat, elapsed_s) / node.max_c


@kernel
def step(node: Replica, bay: Bay) -> None:
    meter, table, heat = bay.meters[node.stream], bay.table, node.heat
    valid = meter.currents_valid
    if not is_due(node.pace, valid, bay.now_ns):
        return
    failed = read_analogue(node.ambient, table) | read_analogue(node.oil, table)
    failed |= read_analogue(node.wind, table) | read_analogue(node.sun, table)
    heat.ambient_c = node.ambient.value
    if valid:
        heat.current_a = _lasting(node.lasting[0], waveform.largest_current_a(meter) if node.max_c else 0.0)
        heat.positive_a = _lasting(node.lasting[1], magnitude(meter.current.positive))
        heat.negative_a = _lasting(node.lasting[2], _negative_a(meter))
    # Plant follows its surroundings slowly, so a step of the ambient, as when a sensor fails, moves no temperature.
    ambient_k = heat.ambient_c - node.ambient.fallback
    step_k = ambient_k - read_retained(node.ambient_k, table)
    retain(node.ambient_k, ambient_k)
    for body in range(MAX_BODIES):
        over_oil = node.model == Model.TRANSFORMER and body == transformer.WINDING
        heat.bodies[body] = read_retained(node.bodies[body], table) - (0.0 if over_oil else step_k)
    # A brief gap is bridged with the last current. Through a longer one the plant neither warms nor cools.
    level_pct = 100 * _advance(node, 0.0 if threshold.by_currents(meter) == threshold.RESET else node.pace.elapsed_s)
    for body in range(MAX_BODIES):
        retain(node.bodies[body], heat.bodies[body])

    blocked = is_blocked(table, node.block, node.blocked)
    threshold.step(node.trip_stage, level_pct, threshold.RESET if blocked else threshold.JUDGE, bay.now_ns)
    threshold.step(node.alarm_stage, level_pct, threshold.JUDGE, bay.now_ns)
    cooling_down = level_pct > (node.restart_pct if read_retained(node.cooling_down, table) else 100.0)
    retain(node.cooling_down, 1.0 if cooling_down else 0.0)
    too_hot = cooling_down or (node.model == Model.MOTOR and motor.is_too_hot_to_start(node.motor, heat))
    set_flags(table, node.operate, GENERAL if node.trip_stage.operated else 0, valid)
    set_flags(table, node.alarm, GENERAL if node.alarm_stage.operated else 0, valid)
    set_flags(table, node.too_hot, GENERAL if too_hot else 0, valid)
    set_flags(table, node.sensor_failed, GENERAL if failed else 0, valid)
    set_measurand(table, node.level, level_pct, 0.0, valid)
    set_measurand(table, node.temperature, level_pct / 100 * node.max_c, 0.0, valid and node.max_c > 0)


PTTR = NodeClass(
    "PTTR",
    "Thermal overload",
    Settings,
    Replica,
    configure,
    step,
    trips=True,
    setting_objects={"rated_a": "StrVal", "max_c": "TmpMax", "alarm_pct": "AlmVal", "restart_pct": "DropoutVal"},
)
