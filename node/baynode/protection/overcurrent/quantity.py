"""The current that a stage measures: one phase, 3I0 or 3I2. Each is an element of its detector."""

import enum

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array
from baynode.measure import fourier
from baynode.measure.meter import Meter, half_cycle_phasor
from baynode.measure.sequence import A2, A, magnitude


class Quantity(enum.IntEnum):
    PHASE = 0
    RESIDUAL = 1
    NEGATIVE_SEQUENCE = 2


@kernel
def phasor(quantity: Quantity, element: int, phases: Array[complex]) -> complex:
    if quantity == Quantity.PHASE:
        return phases[element]
    if quantity == Quantity.RESIDUAL:
        return phases[0] + phases[1] + phases[2]
    return phases[0] + A2 * phases[1] + A * phases[2]


@kernel
def half_cycle_a(quantity: Quantity, element: int, meter: Meter) -> float:
    """Of a phase or the residual: the lesser of the half-cycle phasors with and without the mimic."""
    first, stop = (element, element + 1) if quantity == Quantity.PHASE else (0, 3)
    plain = mimicked = 0j
    for phase in range(first, stop):
        plain += fourier.half_cycle(meter.fourier, phase, 0)
        mimicked += half_cycle_phasor(meter, phase)
    return min(magnitude(plain), magnitude(mimicked))
