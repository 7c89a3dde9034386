"""A loop's impedance from the line's differential equation, v = R·i + L·di/dt, on two adjacent intervals.

The decaying offset obeys that equation too, so it does no harm. Harmonics and shunt capacitance do.
"""

import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array, as_numpy
from baynode.measure import history
from baynode.measure.estimators import MAX_TAPS
from baynode.measure.fourier import CHANNELS
from baynode.measure.meter import Meter

_ILL_POSED: Final = 0.01
"""Of the determinant's terms. With less left of them, the two intervals say the same thing twice."""


class RlFit(Struct):
    spacing: int  # of its three samples; 0 if it is not in use
    resistive_earth: float  # (R0 - R1) / R1
    inductive_earth: float
    tap_count: int
    taps: Array[float] = array(MAX_TAPS)  # of the anti-alias filter, newest first
    samples: Array[float] = array(3 * CHANNELS)  # oldest first
    impedances_ohm: Array[complex] = array(6)


def configure(fit: RlFit, spacing: int, taps: NDArray[np.float64], z1_ohm: complex, z0_ohm: complex) -> None:
    fit.spacing, fit.tap_count = spacing, len(taps)
    as_numpy(fit.taps)[: len(taps)] = taps[::-1]
    fit.inductive_earth = z0_ohm.imag / z1_ohm.imag - 1
    fit.resistive_earth = z0_ohm.real / z1_ohm.real - 1 if z1_ohm.real else fit.inductive_earth


@kernel
def _loop_samples(fit: RlFit, instant: int, loop: int) -> tuple[float, float, float]:
    """The voltage, and the currents for the resistance and for the inductance."""
    samples, at, phase = fit.samples, instant * CHANNELS, loop % 3
    voltage, current = samples[at + 3 + phase], samples[at + phase]
    if loop >= 3:
        current -= samples[at + (phase + 1) % 3]
        return voltage - samples[at + 3 + (phase + 1) % 3], current, current
    zero = (samples[at] + samples[at + 1] + samples[at + 2]) / 3
    return voltage, current + fit.resistive_earth * zero, current + fit.inductive_earth * zero


@kernel
def step(fit: RlFit, meter: Meter) -> None:
    for instant in range(3):
        for channel in range(CHANNELS):
            total = 0.0
            for age in range(fit.tap_count):
                total += fit.taps[age] * history.value(meter.history, (2 - instant) * fit.spacing + age, channel)
            fit.samples[instant * CHANNELS + channel] = total
    # ω·ΔT/2 in the textbook. The tangent undoes the trapezoidal rule's error at the fundamental.
    to_reactance = math.tan(math.pi * meter.tracker.frequency_hz * meter.period_s * fit.spacing)
    for loop in range(6):
        v0, r0, l0 = _loop_samples(fit, 0, loop)
        v1, r1, l1 = _loop_samples(fit, 1, loop)
        v2, r2, l2 = _loop_samples(fit, 2, loop)
        first, second = (r1 + r2) * (l1 - l0), (r0 + r1) * (l2 - l1)
        if abs(first - second) > _ILL_POSED * (abs(first) + abs(second)):
            resistance = (v1 + v2) * (l1 - l0) - (v0 + v1) * (l2 - l1)
            reactance = to_reactance * ((r1 + r2) * (v0 + v1) - (r0 + r1) * (v1 + v2))
            fit.impedances_ohm[loop] = complex(resistance / (first - second), reactance / (first - second))
