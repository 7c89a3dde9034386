"""The level detector that the overcurrent stages share.

A stage picks up when the full-cycle phasors with and without the mimic filter both exceed its pickup. Each overshoots
where the other does not. A quick stage also picks up on 1.4 times that in half a cycle. The combination is ours.
"""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.common.errors import suggest
from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import magnitude, squared
from baynode.protection import rdir
from baynode.protection.node import FunctionSettings, MeterSettings, Wiring
from baynode.protection.overcurrent import quantity
from baynode.protection.overcurrent.quantity import Quantity
from baynode.settings.base import Amperes, SettingError
from baynode.signals import timers
from baynode.signals.table import GENERAL, NEUTRAL, NEVER, PHASE_A, PHASES, THREE_POLE, SignalTable, flags_of

RESET_RATIO: Final = 0.95
"""The customary one for overcurrent."""

_QUICK_MARGIN: Final = 1.4
"""Over pickup, for half-cycle phasors. With an offset or 20 % of second harmonic they read up to 1.3 times high."""
_QUICK_FROM: Final = 0.5
"""Of pickup. The full-cycle phasor must bear out a quick start this far."""
_SECOND_PHASE: Final = 0.6
"""A phase with this share of the largest current may be faulted too, although it is below pickup."""
_CONFIRM_CYCLES: Final = 0.05
"""Four samples at 80 a cycle, so that no single sample starts a stage. It costs 1 ms at 50 Hz."""
_CONFIRM_NEGATIVE_CYCLES: Final = 1.25
"""While the filter's window holds a balanced step, it shows a negative sequence that is not there."""


class Settings(FunctionSettings, MeterSettings):
    pickup_a: Amperes
    """The current above which the stage starts. It resets below 95 % of this."""
    quantity: Literal["phase", "residual", "negative-sequence"] = "phase"
    """Each phase current, 3I0 or 3I2."""
    restraint_pct: Annotated[float, Field(ge=0, le=100)] = 10
    """A negative-sequence stage also needs I2 above this share of I1."""
    direction: Literal["any", "forward", "reverse"] = "any"
    """The stage sees only current that flows this way."""
    directed_by: str | None = None
    """The RDIR that says which way. Default: the first on its stream for the same quantity."""


class Detector(Struct):
    quantity: Quantity
    quick: bool  # it also starts on half a cycle of a current well above pickup
    elements: int  # three phases, or one
    direction: int  # the point of an RDIR's Fwd or Rev, or NEVER
    pickup_a: float
    restraint: float
    confirm: timers.Timer
    multiples: Array[float] = array(3)  # of pickup
    picked_up: Array[bool] = array(3)


def _direction(settings: Settings, wiring: Wiring) -> int:
    if settings.direction == "any":
        if settings.directed_by is not None:
            raise SettingError("directed_by", 'needs direction = "forward" or "reverse"')
        return NEVER
    wanted = settings.quantity.replace("residual", "zero-sequence")
    present = wiring.graph.having(rdir.Settings, wiring.stream)
    suited = (name for name, each in present.items() if each.quantity == wanted)
    name = settings.directed_by or next(suited, None)
    if name is None:
        raise SettingError("direction", f'needs a section like [RDIR1] on its stream, with quantity = "{wanted}"')
    if name not in present:
        raise SettingError("directed_by", f"its stream has no such RDIR{suggest(name, present)}")
    return wiring.point(f"{name}.{'Fwd' if settings.direction == 'forward' else 'Rev'}")


def configure(detector: Detector, settings: Settings, wiring: Wiring, *, quick: bool = False) -> None:
    wiring.use_currents()
    detector.quantity = Quantity[settings.quantity.upper().replace("-", "_")]
    detector.elements = 3 if detector.quantity == Quantity.PHASE else 1
    detector.direction = _direction(settings, wiring)
    # After half a cycle, the direction may still be that of the load.
    detector.quick = quick and detector.quantity != Quantity.NEGATIVE_SEQUENCE and settings.direction == "any"
    detector.pickup_a = settings.pickup_a
    detector.restraint = settings.restraint_pct / 100
    cycles = _CONFIRM_NEGATIVE_CYCLES if detector.quantity == Quantity.NEGATIVE_SEQUENCE else _CONFIRM_CYCLES
    detector.confirm.delay_ns = timers.nanoseconds(cycles * wiring.cycle_ms)
    wiring.note(
        f"{settings.quantity} current above {settings.pickup_a:g} A, "
        f"{settings.pickup_a / wiring.rated_current_a:.3g} x rated"
    )


@kernel
def _measure(detector: Detector, meter: Meter, element: int) -> bool:
    """Whether the element is picked up. It notes the multiple."""
    measured, pickup_a, held = detector.quantity, detector.pickup_a, detector.picked_up[element]
    current_a = magnitude(quantity.phasor(measured, element, meter.currents))
    detector.multiples[element] = current_a / pickup_a
    quick_a = 0.0
    if detector.quick and _QUICK_FROM * pickup_a < current_a:
        quick_a = quantity.half_cycle_a(measured, element, meter)
    if current_a <= pickup_a and quick_a <= _QUICK_MARGIN * pickup_a:
        # After a quick start, the half cycle holds the stage until the full cycle has caught up.
        return bool(held) and (current_a > RESET_RATIO * pickup_a or quick_a > pickup_a)

    # The plain phasor overshoots when the current has an offset, and the mimic's when it steps without one.
    plain_a = magnitude(quantity.phasor(measured, element, meter.fourier.phasors))
    return bool(held) or min(current_a, plain_a) > pickup_a or quick_a > _QUICK_MARGIN * pickup_a


@kernel
def is_idle(detector: Detector, meter: Meter) -> bool:
    """Far below pickup, as nearly always, and with nothing left to reset: `step` would give 0."""
    idle = not detector.confirm.running
    for element in range(detector.elements):
        current = quantity.phasor(detector.quantity, element, meter.currents)
        idle = idle and squared(current) < (_QUICK_FROM * detector.pickup_a) ** 2
    return idle


@kernel
def step(detector: Detector, meter: Meter, table: SignalTable, enabled: bool, now_ns: int) -> int:
    """Returns the flags of a confirmed start."""
    if detector.quantity == Quantity.NEGATIVE_SEQUENCE:
        enabled = enabled and squared(meter.current.negative) > detector.restraint**2 * squared(meter.current.positive)
        # Out of tune, the filter leaks the positive sequence into the negative.
        enabled = enabled and not meter.tracker.out_of_range
    # The direction gates the input. Joining the two outputs would be a race when the current reverses.
    allowed, flags = GENERAL if detector.direction == NEVER else flags_of(table, detector.direction), 0
    for element in range(detector.elements):
        in_direction = allowed & (PHASE_A << element if allowed & PHASES and detector.elements > 1 else GENERAL) != 0
        detector.picked_up[element] = _measure(detector, meter, element) and enabled and in_direction
        if not in_direction:
            detector.multiples[element] = 0
        if detector.picked_up[element]:
            flags |= GENERAL
            if detector.quantity == Quantity.PHASE:
                flags |= PHASE_A << element
            elif detector.quantity == Quantity.RESIDUAL:
                flags |= NEUTRAL
    if flags and detector.quantity == Quantity.PHASE:
        a, b, c = detector.multiples[0], detector.multiples[1], detector.multiples[2]
        if a + b + c - max(a, b, c) - min(a, b, c) > _SECOND_PHASE * max(a, b, c):
            flags |= THREE_POLE
    return flags if timers.pickup(detector.confirm, flags != 0, now_ns) else 0
