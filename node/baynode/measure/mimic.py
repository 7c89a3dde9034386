"""The mimic filter, which removes the decaying offset from the current phasors.

On samples it is i[n] - d·i[n - span], where the offset decays by d over the span. For an R-L line that is the
integral of the voltage drop over the span, so the voltages get the matching v[n] + d·v[n - span]. Voltage over
current then stays right even while the window is half full, as when a breaker opens.

The Fourier filter is linear, so this is done to its output, with the gain at the tracked frequency divided out.

The currents' filter is that of "Introduction to Practical Power System Protection". The matching one for the voltages
is ours.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import CHANNELS

_SPAN_CYCLES: Final = 0.1
"""A span of one sample would amplify noise and travelling waves; a longer one only adds delay."""
_MAX_SPAN: Final = 64


class Mimic(Struct):
    span: int
    span_s: float
    decay: float
    past_weight: complex
    current_gain: complex
    voltage_gain: complex
    position: int
    past: Array[complex] = array(CHANNELS * _MAX_SPAN)


def configure(mimic: Mimic, samples_per_second: int, nominal_hz: float, time_constant_s: float) -> None:
    mimic.span = max(1, round(_SPAN_CYCLES * samples_per_second / nominal_hz))
    mimic.span_s = mimic.span / samples_per_second
    mimic.decay = math.exp(-mimic.span_s / time_constant_s)


@kernel
def tune(mimic: Mimic, frequency_hz: float) -> None:
    mimic.past_weight = mimic.decay * cmath.exp(-2j * math.pi * frequency_hz * mimic.span_s)
    mimic.current_gain = 1 / (1 - mimic.past_weight)
    mimic.voltage_gain = 1 / (1 + mimic.past_weight)


@kernel
def step(mimic: Mimic, phasors: Array[complex], currents: Array[complex], voltages: Array[complex]) -> None:
    mimic.position = mimic.position + 1 if mimic.position + 1 < mimic.span else 0
    past, slot = mimic.past, CHANNELS * mimic.position
    for phase in range(3):
        currents[phase] = mimic.current_gain * (phasors[phase] - mimic.past_weight * past[slot + phase])
        voltages[phase] = mimic.voltage_gain * (phasors[3 + phase] + mimic.past_weight * past[slot + 3 + phase])
    for channel in range(CHANNELS):
        past[slot + channel] = phasors[channel]
