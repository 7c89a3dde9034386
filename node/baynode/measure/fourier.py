"""The full-cycle Fourier filter, for any sample rate and a frequency that moves.

Each sample is turned back by a rotor that runs at the tracked frequency, and the result is averaged over one cycle
of that frequency, whole or not. A steady signal so gives a steady RMS phasor.

The average is the difference of two running sums. They start again from zero on every lap of their ring, so
rounding errors cannot build up, however long the node runs.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array

CHANNELS: Final = 6
MAX_LAP: Final = 512


class Fourier(Struct):
    period_s: float
    lap: int  # longer than the longest window
    whole_samples: int
    part_sample: float
    scale: float
    turn: complex  # of the rotor, each sample
    rotor: complex
    position: int
    phasors: Array[complex] = array(CHANNELS)
    totals: Array[complex] = array(CHANNELS)
    last_lap_totals: Array[complex] = array(CHANNELS)
    sums: Array[complex] = array(MAX_LAP * CHANNELS)


def configure(fourier: Fourier, samples_per_second: int, lowest_hz: float) -> None:
    fourier.period_s = 1 / samples_per_second
    fourier.lap = math.ceil(samples_per_second / lowest_hz) + 2
    if fourier.lap > MAX_LAP:
        raise ValueError(f"{samples_per_second} samples a second do not fit the Fourier filter")
    fourier.rotor = 1


@kernel
def tune(fourier: Fourier, frequency_hz: float) -> None:
    window = 1 / (frequency_hz * fourier.period_s)
    fourier.whole_samples = int(window)
    fourier.part_sample = window - fourier.whole_samples
    fourier.scale = math.sqrt(2) / window
    fourier.turn = cmath.exp(-2j * math.pi / window)


@kernel
def scaled(phasor: complex, factor: float) -> complex:
    """Half the work of `phasor * factor`, which is compiled as a complex product."""
    return complex(phasor.real * factor, phasor.imag * factor)


@kernel
def _earlier_sum(fourier: Fourier, position: int, channel: int) -> complex:
    if position >= 0:
        return fourier.sums[position * CHANNELS + channel]
    return fourier.sums[(position + fourier.lap) * CHANNELS + channel] - fourier.last_lap_totals[channel]


@kernel
def half_cycle(fourier: Fourier, channel: int, age: int) -> complex:
    """The phasor over the half cycle that ended `age` samples ago. It passes direct current and even harmonics."""
    window = (fourier.whole_samples + fourier.part_sample) / 2
    end, part = fourier.position - age, window - int(window)
    before = scaled(_earlier_sum(fourier, end - int(window), channel), 1 - part)
    before += scaled(_earlier_sum(fourier, end - int(window) - 1, channel), part)
    return scaled(_earlier_sum(fourier, end, channel) - before, 2 * fourier.scale)


@kernel
def step(fourier: Fourier, samples: Array[float]) -> None:
    fourier.position += 1
    fourier.rotor *= fourier.turn
    if fourier.position == fourier.lap:
        fourier.position = 0
        fourier.rotor = scaled(fourier.rotor, 1 / abs(fourier.rotor))
        for channel in range(CHANNELS):
            fourier.last_lap_totals[channel] = fourier.totals[channel]
            fourier.totals[channel] = 0
    position, rotor, part = fourier.position, fourier.rotor, fourier.part_sample
    window_start = position - fourier.whole_samples
    for channel in range(CHANNELS):
        total = fourier.totals[channel] + scaled(rotor, samples[channel])
        fourier.totals[channel] = fourier.sums[position * CHANNELS + channel] = total
        before = scaled(_earlier_sum(fourier, window_start, channel), 1 - part)
        before += scaled(_earlier_sum(fourier, window_start - 1, channel), part)
        fourier.phasors[channel] = scaled(total - before, fourier.scale)
