"""What the phasors leave out, worked out on demand from a meter's last cycle of samples."""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.measure import history
from baynode.measure.fourier import scaled
from baynode.measure.meter import Meter
from baynode.measure.sequence import magnitude

EARTH: Final = -1
"""In place of a channel."""


@kernel
def _weight(meter: Meter, age: int) -> float:
    """The trapezoidal rule over one tracked cycle, which ends between two samples."""
    whole, part = meter.fourier.whole_samples, meter.fourier.part_sample
    if age < whole:
        return 1.0 if age else 0.5
    return 0.5 + part - part * part / 2 if age == whole else part * part / 2


@kernel
def rms(meter: Meter, channel: int, less: int) -> float:
    """Of one channel less another, with all harmonics."""
    total = 0.0
    for age in range(meter.fourier.whole_samples + 2):
        sample = history.value(meter.history, age, channel)
        if less != EARTH:
            sample -= history.value(meter.history, age, less)
        total += _weight(meter, age) * sample * sample
    return math.sqrt(total / (meter.fourier.whole_samples + meter.fourier.part_sample))


@kernel
def largest_current_a(meter: Meter) -> float:
    return max(rms(meter, 0, EARTH), rms(meter, 1, EARTH), rms(meter, 2, EARTH))


@kernel
def residual_harmonic_v(meter: Meter, tuned: Meter, order: int) -> float:
    """In the sum of the voltages, at the frequency of `tuned`: a neutral has no voltage to track."""
    total, rotor, turn, past = 0j, 1 + 0j, tuned.fourier.turn**order, meter.history
    for age in range(tuned.fourier.whole_samples + 2):
        sample = history.value(past, age, 3) + history.value(past, age, 4) + history.value(past, age, 5)
        total += scaled(rotor, _weight(tuned, age) * sample)
        rotor *= turn
    return magnitude(total) * tuned.fourier.scale
