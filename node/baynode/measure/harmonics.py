"""The harmonics of six channels, over ten cycles of the tracked frequency.

The sums grow with each sample, so that no pass takes long. A Hann window makes a small error in the frequency harmless.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import CHANNELS, scaled
from baynode.measure.meter import Meter
from baynode.measure.sequence import magnitude

HIGHEST_ORDER: Final = 40
CYCLES: Final = 10


class Spectrum(Struct):
    frequency_hz: float
    orders: int  # those below half the sample rate
    length: int
    left: int  # samples
    turn: complex
    rotor: complex
    sums: Array[complex] = array(HIGHEST_ORDER * CHANNELS)


@kernel
def begin(spectrum: Spectrum, meter: Meter) -> None:
    spectrum.frequency_hz = meter.tracker.frequency_hz
    per_cycle = meter.samples_per_second / spectrum.frequency_hz
    spectrum.orders = min(int((per_cycle - 0.5) / 2), HIGHEST_ORDER)
    spectrum.length = spectrum.left = round(CYCLES * per_cycle)
    spectrum.turn, spectrum.rotor = cmath.rect(1.0, -math.tau / per_cycle), 1
    for index in range(HIGHEST_ORDER * CHANNELS):
        spectrum.sums[index] = 0


@kernel
def step(spectrum: Spectrum, meter: Meter) -> None:
    rotor = complex(math.sqrt(2) * (1 - math.cos(math.tau * spectrum.left / spectrum.length)) / spectrum.length)
    for order in range(spectrum.orders):
        rotor *= spectrum.rotor
        for channel in range(CHANNELS):
            spectrum.sums[order * CHANNELS + channel] += scaled(rotor, meter.samples[channel])
    spectrum.rotor *= spectrum.turn
    spectrum.left -= 1


@kernel
def rms(spectrum: Spectrum, channel: int, order: int) -> float:
    return magnitude(spectrum.sums[(order - 1) * CHANNELS + channel])


@kernel
def distortion(spectrum: Spectrum, channel: int) -> float:
    """The RMS value of all but the fundamental."""
    total = 0.0
    for order in range(2, spectrum.orders + 1):
        total += rms(spectrum, channel, order) ** 2
    return math.sqrt(total)
