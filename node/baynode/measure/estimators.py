"""The textbook's phasor estimators, each as a complex filter on the samples.

Such a filter gives Y = P·X + Q·X* for a sinusoid of phasor X. P and Q are worked out for the tracked frequency and
taken out again, so every estimator is exact for a steady fundamental, and they differ only in what else they pass.

The cosine filter is that of "Introduction to Practical Power System Protection". Most of the others are in Muchayi
(1993), a study of distance protection.
"""

import cmath
import dataclasses
import math
from collections.abc import Callable
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array, as_numpy
from baynode.measure import history
from baynode.measure.fourier import CHANNELS, scaled
from baynode.measure.meter import Meter
from baynode.measure.sequence import squared

Taps = NDArray[np.complex128]
"""Oldest sample first. With A·sin(ωt + φ) they give about A∠φ, at some instant in the window."""

MAX_TAPS: Final = 1024
SHORT_SAMPLES: Final = 12
"""The three-sample methods space their samples as if there were this many in a cycle. Closer, they amplify noise."""
_SHORT_CORNER: Final = 6
"""Times the nominal frequency: half that sample rate."""
_LES_HARMONICS: Final = 5
"""A customary choice. With the straight line it makes 12 unknowns, far fewer than a cycle has samples."""
_TAIL: Final = 1e-4
"""Of the response's peak. The taps are scaled again once the tail is cut off, so it costs no gain."""


def _angles(count: int, per_cycle: float) -> NDArray[np.float64]:
    return np.arange(count, dtype=np.float64) * math.tau / per_cycle


def full_cycle(per_cycle: float) -> Taps:
    angles = _angles(round(per_cycle), per_cycle)
    return np.asarray((np.sin(angles) + 1j * np.cos(angles)) * 2 / len(angles))


def half_cycle(per_cycle: float) -> Taps:
    return 2 * full_cycle(per_cycle)[: round(per_cycle / 2)]


def cosine(per_cycle: float) -> Taps:
    """The cosine half of the Fourier filter, and the same a quarter of a cycle earlier."""
    wave, quarter = full_cycle(per_cycle).imag[::-1], np.zeros(round(per_cycle / 4))
    return np.asarray(np.append(quarter, wave) + 1j * np.append(wave, quarter))


def rectangular(per_cycle: float) -> Taps:
    waves = full_cycle(per_cycle)
    signs = np.sign(waves.real.round(12)) + 1j * np.sign(waves.imag.round(12))
    return np.asarray(signs / (np.abs(waves.real).sum() * len(waves) / 2))


def least_squares(per_cycle: float) -> Taps:
    """Fits a straight line, for the decaying offset, and five harmonics."""
    angles = _angles(round(per_cycle) + 1, per_cycle)
    angles -= angles.mean()
    waves = [wave(harmonic * angles) for harmonic in range(1, _LES_HARMONICS + 1) for wave in (np.sin, np.cos)]
    rows = np.linalg.pinv(np.column_stack([*waves, np.ones_like(angles), angles]))
    return np.asarray(rows[0] + 1j * rows[1])


def spacing(per_cycle: float) -> int:
    return max(round(per_cycle / SHORT_SAMPLES), 1)


def _three_samples(per_cycle: float, weights: Callable[[float], list[complex]]) -> Taps:
    taps = np.zeros(2 * spacing(per_cycle) + 1, complex)
    taps[:: spacing(per_cycle)] = weights(spacing(per_cycle) * math.tau / per_cycle)
    return taps


def mann_morrison(per_cycle: float) -> Taps:
    """The sample and its first derivative."""
    return _three_samples(per_cycle, lambda step: [-0.5 / step, 1j, 0.5 / step])


def gilcrest(per_cycle: float) -> Taps:
    """The first and second derivatives."""
    return _three_samples(per_cycle, lambda step: [-0.5 / step - 1j / step**2, 2j / step**2, 0.5 / step - 1j / step**2])


def anti_alias(corner_hz: float, samples_per_second: float) -> NDArray[np.float64]:
    """The response of four equal real poles, by the bilinear transform, for as long as it matters. Oldest first."""
    pole = math.tau * corner_hz / math.sqrt(2**0.25 - 1) / (2 * samples_per_second)
    decays = ((1 - pole) / (1 + pole)) ** np.arange(MAX_TAPS)
    response = section = np.convolve([1, 1], decays)[:MAX_TAPS] * pole / (1 + pole)
    for _ in range(3):
        response = np.convolve(response, section)[:MAX_TAPS]
    kept = response[: np.flatnonzero(np.abs(response) > _TAIL * response.max())[-1] + 1]
    return np.asarray(kept[::-1] / kept.sum())


@dataclasses.dataclass(frozen=True)
class Method:
    taps: Callable[[float], Taps] | None  # None for the meter's own phasors
    confirm_cycles: float  # how long a loop must stay in a zone to be believed
    corner: float | None = None  # of its default anti-alias filter, in multiples of the nominal frequency


RL_FIT: Final = "r-l"
METHODS: Final = {
    "mimic": Method(None, 0.1),
    "full-cycle": Method(full_cycle, 0.1),
    "half-cycle": Method(half_cycle, 0.35),
    "cosine": Method(cosine, 0.1),
    "least-squares": Method(least_squares, 0.25),
    "rectangular": Method(rectangular, 0.1),
    "mann-morrison": Method(mann_morrison, 0.35, _SHORT_CORNER),
    "gilcrest": Method(gilcrest, 0.35, _SHORT_CORNER),
    RL_FIT: Method(None, 0.35, _SHORT_CORNER),
}


class Estimator(Struct):
    """With no taps, it passes on the meter's phasors."""

    tap_count: int
    frequency_hz: float
    direct: complex  # X = direct·Y + image·Y*
    image: complex
    valid: bool
    phasors: Array[complex] = array(CHANNELS)
    taps: Array[complex] = array(MAX_TAPS)  # newest first


def configure(estimator: Estimator, taps: Taps) -> None:
    estimator.tap_count = len(taps)
    as_numpy(estimator.taps)[: len(taps)] = taps[::-1]


@kernel
def _tune(estimator: Estimator, meter: Meter) -> None:
    estimator.frequency_hz = meter.tracker.frequency_hz
    back, turned, gain, leak = cmath.rect(1.0, -math.tau * estimator.frequency_hz * meter.period_s), 1 + 0j, 0j, 0j
    for age in range(estimator.tap_count):
        gain, leak = gain + estimator.taps[age] * turned, leak + estimator.taps[age] * turned.conjugate()
        turned *= back
    scale = math.sqrt(2) / (squared(gain) - squared(leak))
    estimator.direct, estimator.image = scaled(gain.conjugate(), scale), scaled(leak, -scale)


@kernel
def step(estimator: Estimator, meter: Meter) -> None:
    phasors = estimator.phasors
    filled = min(meter.fit_currents, meter.fit_voltages) >= estimator.tap_count
    estimator.valid = meter.currents_valid and meter.voltages_valid and filled
    if not estimator.tap_count:
        for phase in range(3):
            phasors[phase], phasors[3 + phase] = meter.currents[phase], meter.voltages[phase]
        return
    if estimator.frequency_hz != meter.tracker.frequency_hz:
        _tune(estimator, meter)
    for channel in range(CHANNELS):
        total = 0j
        for age in range(estimator.tap_count):
            total += scaled(estimator.taps[age], history.value(meter.history, age, channel))
        phasors[channel] = (estimator.direct * total + estimator.image * total.conjugate()) * meter.fourier.rotor
