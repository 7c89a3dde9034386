"""The mimic filter, which removes the decaying offset from the current phasors.

On samples it is y[n] = x[n] - d·x[n - span], where the offset decays by d over the span. The Fourier filter is
linear, so the same can be done to its output, with the gain and phase at the tracked frequency divided out.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array

_SPAN_CYCLES: Final = 0.1
"""A span of one sample would amplify noise and travelling waves; a longer one only adds delay."""
_MAX_SPAN: Final = 64


class Mimic(Struct):
    span: int
    span_s: float
    decay: float
    present_gain: complex
    past_gain: complex
    position: int
    past: Array[complex] = array(3 * _MAX_SPAN)


def configure(mimic: Mimic, samples_per_second: int, nominal_hz: float, time_constant_s: float) -> None:
    mimic.span = max(1, round(_SPAN_CYCLES * samples_per_second / nominal_hz))
    mimic.span_s = mimic.span / samples_per_second
    mimic.decay = math.exp(-mimic.span_s / time_constant_s)


@kernel
def tune(mimic: Mimic, frequency_hz: float) -> None:
    past = mimic.decay * cmath.exp(-2j * math.pi * frequency_hz * mimic.span_s)
    mimic.present_gain = 1 / (1 - past)
    mimic.past_gain = past * mimic.present_gain


@kernel
def step(mimic: Mimic, phasors: Array[complex], filtered: Array[complex]) -> None:
    """Filters the first three of `phasors`."""
    mimic.position = mimic.position + 1 if mimic.position + 1 < mimic.span else 0
    for phase in range(3):
        slot = 3 * mimic.position + phase
        filtered[phase] = mimic.present_gain * phasors[phase] - mimic.past_gain * mimic.past[slot]
        mimic.past[slot] = phasors[phase]
