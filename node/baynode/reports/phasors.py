"""The node's measurement over again in NumPy: full-cycle Fourier behind the mimic, at the signal's frequency."""

import dataclasses
import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baynode.measure.frequency import RANGE_HZ
from baynode.measure.mimic import Mimic
from baynode.reports.samples import PHASES, Quantity, Samples
from baynode.settings.line import LineData

Phasors = NDArray[np.complex128]  # RMS; the last axis is the phase
LOOPS = ("AG", "BG", "CG", "AB", "BC", "CA")

_A = np.exp(2j * np.pi / 3)
_TO_SEQUENCE = np.array([[1, _A, _A**2], [1, _A**2, _A], [1, 1, 1]]).T / 3
_TRACKING_CYCLES = 10
_TRACKING_PU = {"V": 0.3, "I": 0.05}
_AGREEMENT_HZ = 0.3
_LEAST_LOOP_CURRENT_PU = 0.02
"""Below this an impedance is only noise."""


def sequence(phasors: Phasors) -> Phasors:
    """Positive, negative and zero."""
    return np.asarray(phasors @ _TO_SEQUENCE, np.complex128)


@dataclasses.dataclass(frozen=True)
class Meter:
    samples: Samples
    mimic_span_ms: float
    mimic_decay: float
    nominal_hz: float
    measured_hz: float | None = None

    @property
    def frequency_hz(self) -> float:
        return self.measured_hz or self.nominal_hz

    @property
    def cycle_ms(self) -> float:
        return 1000 / self.frequency_hz

    @property
    def window_ms(self) -> float:
        """How far back a phasor looks."""
        return self.cycle_ms + self.mimic_span_ms + self.samples.period_ms

    def phasors(self, quantity: Quantity, times_ms: ArrayLike) -> Phasors:
        """Of the windows that end at those times. NaN where a window has an invalid or missing sample."""
        period_ms = self.samples.period_ms
        rows = np.rint((np.asarray(times_ms) - self.samples.first_ms) / period_ms).astype(np.intp)
        cycle, span = self.cycle_ms / period_ms, max(1, round(self.mimic_span_ms / period_ms))
        turn = 2j * np.pi / cycle
        ages = np.arange(math.ceil(cycle))
        fourier = np.minimum(cycle - ages, 1) * np.exp(turn * ages) * math.sqrt(2) / cycle
        past_weight = -self.mimic_decay if quantity.symbol == "I" else self.mimic_decay
        mimic = np.r_[1, np.zeros(span - 1), past_weight] / (1 + past_weight * np.exp(-turn * span))
        weights = np.convolve(fourier, mimic)
        windows = quantity.usable(rows[..., np.newaxis] - np.arange(len(weights)))
        filtered = np.einsum("...sp,s->...p", windows, weights)
        return np.asarray(filtered * np.exp(-turn * rows)[..., np.newaxis], np.complex128)

    def at_frequency(self, rated_ohm: complex) -> complex:
        return complex(rated_ohm.real, rated_ohm.imag * self.frequency_hz / self.nominal_hz)

    def impedances_ohm(self, line: LineData, loop: str, times_ms: ArrayLike) -> Phasors:
        currents = self.phasors(self.samples.currents, times_ms)
        voltages = self.phasors(self.samples.voltages, times_ms)
        first = PHASES.index(loop[0])
        if loop[1] == "G":
            k0 = (self.at_frequency(line.z0) / self.at_frequency(line.z1) - 1) / 3
            voltage, current = voltages[..., first], currents[..., first] + k0 * currents.sum(axis=-1)
        else:
            second = PHASES.index(loop[1])
            voltage, current = (each[..., first] - each[..., second] for each in (voltages, currents))
        flowing = np.abs(current) > _LEAST_LOOP_CURRENT_PU * self.samples.currents.rated
        return np.asarray(np.where(flowing, voltage / np.where(flowing, current, 1), np.nan), np.complex128)


def _slip_hz(meter: Meter, quantity: Quantity, from_ms: float) -> float | None:
    """How fast the positive sequence turns. A fault spoils a few of the estimates, so the median is taken."""
    step_ms = round(meter.cycle_ms / 2 / meter.samples.period_ms) * meter.samples.period_ms
    positive = sequence(meter.phasors(quantity, from_ms + step_ms * np.arange(2 * _TRACKING_CYCLES)))[:, 0]
    strong = np.abs(positive) > _TRACKING_PU[quantity.symbol] * quantity.rated
    slips_hz = np.angle(positive[1:] * positive[:-1].conj())[strong[1:] & strong[:-1]] * 1000 / (2 * np.pi * step_ms)
    if not len(slips_hz) or np.median(np.abs(slips_hz - np.median(slips_hz))) > _AGREEMENT_HZ:
        return None
    return float(np.median(slips_hz))


def tuned_meter(samples: Samples, mimic: Mimic, nominal_hz: float, moment_ms: float) -> Meter:
    """To the frequency before that moment, or else after it; from the voltage, or else the current."""
    nominal = Meter(samples, float(mimic.span_s) * 1000, float(mimic.decay), nominal_hz)
    for from_ms in (moment_ms - (_TRACKING_CYCLES + 1) * nominal.cycle_ms, moment_ms):
        for quantity in reversed(samples.quantities):
            slip_hz = _slip_hz(nominal, quantity, from_ms)
            if slip_hz is not None and abs(slip_hz) <= RANGE_HZ:
                rough = dataclasses.replace(nominal, measured_hz=nominal_hz + slip_hz)
                rest_hz = _slip_hz(rough, quantity, from_ms) or 0
                return dataclasses.replace(rough, measured_hz=rough.frequency_hz + rest_hz)
    return nominal
