"""The station battery: its voltage, and earth faults on a supply that is earthed through a balanced divider."""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.protection import threshold
from baynode.protection.analogue import Analogue, configure_analogue, read_analogue
from baynode.protection.node import Bay, Node, NodeClass, NodeSettings, Wiring, output
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals.names import MV, SPS
from baynode.signals.table import GENERAL, set_flags, set_measurand

_HYSTERESIS: Final = 0.005
"""A customary value for a battery's alarms: 0.55 V in 110 V."""
_LOW_PU: Final = 0.9
_HIGH_PU: Final = 1.15
"""Above the float charge, which is about 1.1."""
_LEAST_PU: Final = 0.25
"""With less across the battery, how it divides means nothing."""

DcVolts = Annotated[float, Field(ge=1, le=2000)]


class Settings(NodeSettings):
    voltage: str
    """The signal with the voltage across the battery."""
    positive_to_earth: str | None = None
    """The signal with the voltage from its positive pole to earth. Default: no earth-fault alarms."""
    rated_v: DcVolts
    """Its nominal voltage."""
    low_v: DcVolts | None = None
    """Default: 90 % of rated."""
    high_v: DcVolts | None = None
    """Default: 115 % of rated."""
    earth_ratio: Annotated[float, Field(ge=1.01, le=1.9)] = 1.03
    """The positive pole is healthy within this factor of half the voltage, either way."""
    delay_ms: Milliseconds = 10_000
    """Of each alarm. It outlasts the sag while a breaker's spring is wound."""


class Battery(Node):
    shown_v: int = output("Vol", MV, "Across the battery", "V")
    is_high: int = output("BatHi", SPS, "The voltage is high")
    is_low: int = output("BatLo", SPS, "The voltage is low")
    positive_earthed: int = output("PosGndAlm", SPS, "An earth fault on the positive pole", extension=True)
    negative_earthed: int = output("NegGndAlm", SPS, "An earth fault on the negative pole", extension=True)
    least_v: float
    voltage: Analogue
    to_earth: Analogue
    high: threshold.Stage
    low: threshold.Stage
    positive: threshold.Stage
    negative: threshold.Stage


def configure(node: Battery, settings: Settings, wiring: Wiring) -> None:
    rated_v, ratio = settings.rated_v, settings.earth_ratio
    low_v, high_v = settings.low_v or _LOW_PU * rated_v, settings.high_v or _HIGH_PU * rated_v
    if low_v >= high_v:
        raise SettingError("low_v", f"must be below the high alarm, at {high_v:g} V")
    node.least_v, plausible_v = _LEAST_PU * rated_v, (-rated_v, 3 * rated_v)
    configure_analogue(node.voltage, wiring, "voltage", settings.voltage, plausible_v)
    configure_analogue(node.to_earth, wiring, "positive_to_earth", settings.positive_to_earth, plausible_v)
    levels = (node.high, high_v, 1), (node.low, low_v, -1), (node.negative, ratio, 1), (node.positive, 1 / ratio, -1)
    for stage, level, sign in levels:
        threshold.configure(stage, level, level * (1 - sign * _HYSTERESIS), settings.delay_ms)
    wiring.note(f"healthy from {low_v:g} to {high_v:g} V")


@kernel
def _alarm(stage: threshold.Stage, point: int, value: float, valid: bool, bay: Bay) -> None:
    threshold.step(stage, value, threshold.JUDGE if valid else threshold.RESET, bay.now_ns)
    set_flags(bay.table, point, GENERAL if stage.operated else 0, valid)


@kernel
def step(node: Battery, bay: Bay) -> None:
    read_analogue(node.voltage, bay.table)
    read_analogue(node.to_earth, bay.table)
    volts, valid = node.voltage.value, node.voltage.valid
    set_measurand(bay.table, node.shown_v, volts, 0.0, valid)
    _alarm(node.high, node.is_high, volts, valid, bay)
    _alarm(node.low, node.is_low, volts, valid, bay)
    divided = valid and node.to_earth.valid and volts > node.least_v
    of_half = 2 * node.to_earth.value / volts if divided else 1.0
    _alarm(node.positive, node.positive_earthed, of_half, divided, bay)
    _alarm(node.negative, node.negative_earthed, of_half, divided, bay)


ZBAT = NodeClass(
    "ZBAT",
    "Station battery",
    Settings,
    Battery,
    configure,
    step,
    setting_objects={"low_v": "LoBatVol", "high_v": "HiBatVol"},
)
