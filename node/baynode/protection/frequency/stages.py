"""Overfrequency, underfrequency and rate of change of frequency (ANSI 81O, 81U, 81R).

A stage compares f, or (f(t) - f(t - T)) / T over its window T, with its pickup. `system_frequency` derives f.
"""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure import system_frequency
from baynode.measure.system_frequency import LONGEST_WINDOW_MS, RANGE_HZ, Estimator
from baynode.protection import threshold
from baynode.protection.frequency.measurement import BUS_FREQUENCY, bus_frequency_at
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked, output
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals.names import ACD, ACT, MV, SPS
from baynode.signals.table import GENERAL, set_flags, set_measurand

_HYSTERESIS_HZ: Final = 0.02
"""A customary value: a tenth of the 0.2 Hz that commonly parts two stages of load shedding."""
_RATE_RESET_RATIO: Final = 0.8
"""Wider than the customary 0.95, since a rate is noisy: over 100 ms, an error of 10 mHz is 0.1 Hz/s."""
_CONFIRM_CYCLES: Final = 0.9
"""Three medians in a row."""
_VOLTAGE_HYSTERESIS_PU: Final = 0.02
"""A customary value, so that a voltage that stands at the limit does not make the block chatter."""


class Supervised(threshold.Settings):
    delay_ms: Milliseconds = 100
    """From the measured crossing of pickup. With less, two phase jumps in quick succession can operate it."""
    least_voltage_pct: Annotated[float, Field(ge=10, le=95)] = 70
    """The stage is reset while the positive-sequence voltage is below this share of rated."""


class Settings(Supervised):
    pickup_hz: Annotated[float, Field(ge=35, le=75)]
    """The frequency at which the stage starts. It resets 20 mHz nearer to nominal."""


class RateSettings(Supervised):
    pickup_hz_per_s: Annotated[float, Field(ge=0.1, le=20)]
    """The rate at which the stage starts. It resets at 80 % of this."""
    direction: Literal["falling", "rising", "either"] = "falling"
    """Which way the frequency must move."""
    window_ms: Annotated[float, Field(ge=40, le=LONGEST_WINDOW_MS)] = 100
    """The rate is the mean over this time."""


class Supervision(Function):
    start: int = output("Str", ACD, "The measurement is beyond pickup")
    operate: int = output("Op", ACT, "The time has run out")
    no_voltage: int = output("BlkV", SPS, "The voltage is too low")
    measurement: int
    least_pu: float
    low: bool
    stage: threshold.Stage


class FrequencyStage(Supervision):
    frequency: int = output("Hz", MV, "Frequency", "Hz", extension=True)


class RateStage(Supervision):
    rate: int = output("HzRte", MV, "Rate of change of frequency", "Hz/s", extension=True)
    half_cycles: int
    sign: float  # 0 for either


def _configure(node: Supervision, settings: Supervised, wiring: Wiring, pickup: float, dropout: float) -> None:
    wiring.use_voltages()
    node.measurement, node.least_pu = wiring.measurement(BUS_FREQUENCY), settings.least_voltage_pct / 100
    confirm_ms = _CONFIRM_CYCLES * wiring.cycle_ms
    threshold.configure(
        node.stage, pickup, dropout, settings.delay_ms, confirm_ms=confirm_ms, reset_ms=settings.reset_ms
    )
    wiring.note(f"{settings.delay_ms:g} ms, with the voltage above {settings.least_voltage_pct:g} %")


def _configure_level(node: FrequencyStage, settings: Settings, wiring: Wiring, sign: int) -> None:
    nominal_hz, side = 1000 / wiring.cycle_ms, "above" if sign > 0 else "below"
    if not _HYSTERESIS_HZ < sign * (settings.pickup_hz - nominal_hz) < RANGE_HZ:
        raise SettingError("pickup_hz", f"must lie {side} {nominal_hz:g} Hz, by {_HYSTERESIS_HZ} to {RANGE_HZ} Hz")
    wiring.note(f"{side} {settings.pickup_hz:g} Hz")
    _configure(node, settings, wiring, settings.pickup_hz, settings.pickup_hz - sign * _HYSTERESIS_HZ)


def configure_over(node: FrequencyStage, settings: Settings, wiring: Wiring) -> None:
    _configure_level(node, settings, wiring, 1)


def configure_under(node: FrequencyStage, settings: Settings, wiring: Wiring) -> None:
    _configure_level(node, settings, wiring, -1)


def configure_rate(node: RateStage, settings: RateSettings, wiring: Wiring) -> None:
    node.half_cycles = round(2 * settings.window_ms / wiring.cycle_ms)
    node.sign = {"falling": -1, "rising": 1, "either": 0}[settings.direction]
    pickup = settings.pickup_hz_per_s
    wiring.note(f"{pickup:g} Hz/s, {settings.direction}, over {node.half_cycles * wiring.cycle_ms / 2:.0f} ms")
    _configure(node, settings, wiring, pickup, _RATE_RESET_RATIO * pickup)


@kernel
def _judge(node: Supervision, bay: Bay, estimator: Estimator, value: float, known: bool) -> bool:
    """Returns whether the value is fit to show."""
    if estimator.fit:
        node.low = estimator.voltage_pu < node.least_pu + (_VOLTAGE_HYSTERESIS_PU if node.low else 0)
    verdict = threshold.JUDGE
    if is_blocked(bay.table, node.block, node.blocked) or node.low or not known:
        verdict = threshold.RESET
    elif not estimator.fit or estimator.stale_votes or system_frequency.is_dying(estimator):
        verdict = threshold.HOLD
    threshold.step(node.stage, value, verdict, bay.now_ns)
    threshold.show(bay.table, node.stage, node.start, node.operate, GENERAL, estimator.fit)
    set_flags(bay.table, node.no_voltage, GENERAL if node.low else 0, estimator.fit)
    return estimator.fit and known and not node.low


@kernel
def step(node: FrequencyStage, bay: Bay) -> None:
    estimator = bus_frequency_at(bay.measurements[node.measurement]).estimator
    valid = _judge(node, bay, estimator, estimator.frequency_hz, system_frequency.is_known(estimator))
    set_measurand(bay.table, node.frequency, estimator.frequency_hz, 0.0, valid)


@kernel
def step_rate(node: RateStage, bay: Bay) -> None:
    estimator = bus_frequency_at(bay.measurements[node.measurement]).estimator
    known = system_frequency.is_known(estimator) and estimator.trail_count > node.half_cycles
    rate = system_frequency.rate_hz_per_s(estimator, node.half_cycles)
    valid = _judge(node, bay, estimator, node.sign * rate if node.sign else abs(rate), known)
    set_measurand(bay.table, node.rate, rate, 0.0, valid)


_SHARED: Final = {"least_voltage_pct": "BlkVal", "delay_ms": "OpDlTmms", "reset_ms": "RsDlTmms"}
_OBJECTS: Final = {"pickup_hz": "StrVal", **_SHARED}
PTOF = NodeClass(
    "PTOF", "Overfrequency", Settings, FrequencyStage, configure_over, step, trips=True, setting_objects=_OBJECTS
)
PTUF = NodeClass(
    "PTUF", "Underfrequency", Settings, FrequencyStage, configure_under, step, trips=True, setting_objects=_OBJECTS
)
PFRC = NodeClass(
    "PFRC",
    "Rate of change of frequency",
    RateSettings,
    RateStage,
    configure_rate,
    step_rate,
    trips=True,
    setting_objects={"pickup_hz_per_s": "StrVal", **_SHARED},
)
