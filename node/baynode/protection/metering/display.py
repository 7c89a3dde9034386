"""What the measuring nodes share: when to refresh, and what angles are measured from."""

import cmath
import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.meter import Meter
from baynode.measure.sequence import magnitude
from baynode.protection.node import MeterSettings, Wiring
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.signals.table import SignalTable, set_measurand

_REFERENCE_VOLTAGE_PU: Final = 0.05
"""With less, the voltage's angle is mostly instrument error, and the current is the reference."""


class Settings(MeterSettings):
    interval_ms: Annotated[float, Field(ge=5, le=60_000)] = 100
    """How often the values are refreshed."""


def configure(refresh: Pace, settings: Settings, wiring: Wiring) -> None:
    configure_pace(refresh, settings.interval_ms)
    wiring.note(f"refreshed every {settings.interval_ms:g} ms")


@kernel
def is_stale(refresh: Pace, meter: Meter, now_ns: int) -> bool:
    return is_due(refresh, meter.currents_valid + 2 * meter.voltages_valid, now_ns)


@kernel
def show_phasor(table: SignalTable, point: int, phasor: complex, meter: Meter, valid: bool) -> None:
    """The angle is from the positive-sequence voltage or, without one, the current."""
    reference = meter.voltage.positive
    if not meter.voltages_valid or magnitude(reference) < _REFERENCE_VOLTAGE_PU * meter.rated_voltage_v:
        reference = meter.current.positive
    set_measurand(table, point, magnitude(phasor), math.degrees(cmath.phase(phasor * reference.conjugate())), valid)
