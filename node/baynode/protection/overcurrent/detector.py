"""The level detector that the overcurrent stages share."""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import A2, A, magnitude, squared
from baynode.protection.node import FunctionSettings, MeterSettings, Wiring
from baynode.section import Amperes
from baynode.signals import timers
from baynode.signals.board import GENERAL, NEUTRAL, PHASE_A, THREE_POLE

RESET_RATIO: Final = 0.95

_PHASE: Final = 0
_RESIDUAL: Final = 1
_NEGATIVE_SEQUENCE: Final = 2
_QUANTITIES: Final = {"phase": _PHASE, "residual": _RESIDUAL, "negative-sequence": _NEGATIVE_SEQUENCE}

_SECOND_PHASE: Final = 0.6
"""A phase with this share of the largest current may be faulted too, although it is below pickup."""
_CONFIRM_CYCLES: Final = 0.05
_CONFIRM_NEGATIVE_CYCLES: Final = 1.25
"""While the filter's window holds a balanced step, it shows a negative sequence that is not there."""


class Settings(FunctionSettings, MeterSettings):
    pickup_a: Amperes
    """The current above which the stage starts. It resets below 95 % of this."""
    quantity: Literal["phase", "residual", "negative-sequence"] = "phase"
    """Each phase current, 3I0 or 3I2."""
    restraint_pct: Annotated[float, Field(ge=0, le=100)] = 10
    """A negative-sequence stage also needs I2 above this share of I1."""


class Detector(Struct):
    quantity: int
    elements: int  # three phases, or one
    pickup_a: float
    restraint: float
    confirm: timers.Timer
    multiples: Array[float] = array(3)  # of pickup
    picked_up: Array[bool] = array(3)


def configure(detector: Detector, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    detector.quantity = _QUANTITIES[settings.quantity]
    detector.elements = 3 if detector.quantity == _PHASE else 1
    detector.pickup_a = settings.pickup_a
    detector.restraint = settings.restraint_pct / 100
    cycles = _CONFIRM_NEGATIVE_CYCLES if detector.quantity == _NEGATIVE_SEQUENCE else _CONFIRM_CYCLES
    detector.confirm.delay_ns = timers.nanoseconds(cycles * wiring.cycle_ms)
    wiring.note(
        f"{settings.quantity} current above {settings.pickup_a:g} A, "
        f"{settings.pickup_a / wiring.rated_current_a:.3g} x rated"
    )


@kernel
def _operating_current(detector: Detector, phases: Array[complex], element: int) -> complex:
    if detector.quantity == _PHASE:
        return phases[element]
    if detector.quantity == _RESIDUAL:
        return phases[0] + phases[1] + phases[2]
    return phases[0] + A2 * phases[1] + A * phases[2]


@kernel
def step(detector: Detector, meter: Meter, enabled: bool, now_ns: int) -> int:
    """Returns the flags of a confirmed start."""
    if detector.quantity == _NEGATIVE_SEQUENCE:
        enabled = enabled and squared(meter.current.negative) > detector.restraint**2 * squared(meter.current.positive)
        # Out of tune, the filter leaks the positive sequence into the negative.
        enabled = enabled and not meter.tracker.out_of_range
    flags = 0
    for element in range(detector.elements):
        multiple = magnitude(_operating_current(detector, meter.currents, element)) / detector.pickup_a
        if detector.picked_up[element]:
            picked_up = multiple > RESET_RATIO
        else:
            # The plain phasor overshoots when the current has an offset, and the mimic's when it steps without one.
            plain = meter.fourier.phasors
            picked_up = multiple > 1 and magnitude(_operating_current(detector, plain, element)) > detector.pickup_a
        detector.multiples[element] = multiple
        detector.picked_up[element] = picked_up and enabled
        if detector.picked_up[element]:
            flags |= GENERAL
            if detector.quantity == _PHASE:
                flags |= PHASE_A << element
            elif detector.quantity == _RESIDUAL:
                flags |= NEUTRAL
    if flags and detector.quantity == _PHASE:
        a, b, c = detector.multiples[0], detector.multiples[1], detector.multiples[2]
        if a + b + c - max(a, b, c) - min(a, b, c) > _SECOND_PHASE * max(a, b, c):
            flags |= THREE_POLE
    return flags if timers.pickup(detector.confirm, flags != 0, now_ns) else 0
