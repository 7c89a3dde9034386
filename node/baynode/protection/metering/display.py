"""What the measuring nodes share: when to refresh, and what angles are measured from."""

import cmath
import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.meter import Meter
from baynode.measure.sequence import magnitude
from baynode.protection.node import MeterSettings, Wiring
from baynode.signals.board import Board, set_measurand
from baynode.signals.timers import nanoseconds

_REFERENCE_VOLTAGE_PU: Final = 0.05


class Settings(MeterSettings):
    interval_ms: Annotated[float, Field(ge=5, le=60_000)] = 100
    """How often the values are refreshed."""


class Refresh(Struct):
    interval_ns: int
    due_ns: int
    currents_valid: bool
    voltages_valid: bool


def configure(refresh: Refresh, settings: Settings, wiring: Wiring) -> None:
    refresh.interval_ns = nanoseconds(settings.interval_ms)
    wiring.note(f"refreshed every {settings.interval_ms:g} ms")


@kernel
def is_due(refresh: Refresh, meter: Meter, now_ns: int) -> bool:
    """A change of validity does not wait."""
    same = refresh.currents_valid == meter.currents_valid and refresh.voltages_valid == meter.voltages_valid
    if same and now_ns < refresh.due_ns:
        return False
    refresh.due_ns = now_ns + refresh.interval_ns
    refresh.currents_valid, refresh.voltages_valid = meter.currents_valid, meter.voltages_valid
    return True


@kernel
def show_phasor(board: Board, point: int, phasor: complex, meter: Meter, valid: bool) -> None:
    """The angle is from the positive-sequence voltage or, without one, the current."""
    reference = meter.voltage.positive
    if not meter.voltages_valid or magnitude(reference) < _REFERENCE_VOLTAGE_PU * meter.rated_voltage_v:
        reference = meter.current.positive
    set_measurand(board, point, magnitude(phasor), math.degrees(cmath.phase(phasor * reference.conjugate())), valid)
