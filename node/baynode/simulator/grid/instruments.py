"""What lies between a primary quantity and its sample: a CT that saturates, a CVT, and the anti-alias filter."""

import dataclasses
import functools
import math
from typing import Final

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array, as_numpy

Floats = NDArray[np.float64]

MAX_ORDER: Final = 8

_CT_EXPONENT: Final = 21
"""Of the flux, in the exciting current: the slope of a silicon-steel core above its knee."""
_CT_ERROR_AT_KNEE: Final = 0.1
_CT_LINEAR_PU: Final = 0.4
"""Below this flux the exciting current is under a billionth."""
# A CVT's parts, per unit of its stack's reactance. With these the active kind's transient lasts about two cycles.
_CVT_REACTOR_LOSS: Final = 0.1
_CVT_TANK_REACTANCE: Final = 3.6
_CVT_TANK_RESISTOR: Final = 2.7


@dataclasses.dataclass(frozen=True, eq=False)
class Filter:
    """A transfer function in s/ω, where ω is the nominal angular frequency. Filters are slow to make, so are cached."""

    numerator: Polynomial = dataclasses.field(default_factory=lambda: Polynomial([1.0]))
    denominator: Polynomial = dataclasses.field(default_factory=lambda: Polynomial([1.0]))

    def then(self, other: "Filter") -> "Filter":
        return Filter(self.numerator * other.numerator, self.denominator * other.denominator)


UNFILTERED: Final = Filter()


@functools.lru_cache
def butterworth(harmonic: float) -> Filter:
    """Of the second order, with its corner at that multiple of the nominal frequency."""
    return Filter(denominator=Polynomial([1, math.sqrt(2) / harmonic, harmonic**-2]))


@functools.lru_cache
def four_poles(harmonic: float) -> Filter:
    """Equal and real, likewise."""
    return Filter(denominator=Polynomial([1, math.sqrt(2**0.25 - 1) / harmonic]) ** 4)


@functools.lru_cache
def cvt(burden_pu: float, anti_alias: Filter, *, active: bool) -> Filter:
    """The stack and its tuning reactor feed the burden.

    Active ferroresonance suppression adds a resistor behind a tank that blocks the nominal frequency.
    """
    s = Polynomial([0, 1])
    series = s * s + _CVT_REACTOR_LOSS * s + 1  # the impedance, times s
    shunt, below = Polynomial([burden_pu]), Polynomial([1.0])  # the admittance is their ratio
    if active:
        below = _CVT_TANK_RESISTOR * (s * s + 1) + _CVT_TANK_REACTANCE * s
        shunt = burden_pu * below + s * s + 1
    return Filter(s * below * (1 + _CVT_REACTOR_LOSS * burden_pu), s * below + series * shunt).then(anti_alias)


@dataclasses.dataclass(frozen=True)
class Instrument:
    place: int  # of the unknown that it measures
    sign: float = 1
    response: Filter | None = None  # with the anti-alias filter. Default: the solver's own filter alone
    saturation_a: float | None = None  # the symmetrical RMS current that takes a CT to its knee
    remanence_pu: float = 0


class Channel(Struct):
    """Its values stand in the solver's vector from `at`: the flux, the filter's input and output, and its states."""

    at: int
    saturation_a: float  # peak; 0 for none
    step_rad: float
    order: int
    carried: Array[float] = array(MAX_ORDER * MAX_ORDER)
    driven: Array[float] = array(MAX_ORDER)
    weights: Array[float] = array(MAX_ORDER)


FLUX: Final = 0
INPUT: Final = 1
OUTPUT: Final = 2
STATES: Final = 3


@dataclasses.dataclass(frozen=True)
class Stepped:
    """A filter as one step of the trapezoidal rule, driven by the mean of its input."""

    carried: Floats
    driven: Floats
    weights: Floats

    @classmethod
    def of(cls, response: Filter, step_rad: float) -> "Stepped":
        below = response.denominator.coef
        order, unit = len(below) - 1, np.eye(len(below) - 1)
        if not order:
            return cls(unit, np.zeros(0), np.zeros(0))
        slopes = np.eye(order, k=1)
        slopes[-1] = -below[:-1] / below[-1]
        inverse = np.linalg.inv(unit - slopes * step_rad / 2)
        weights = np.zeros(order)
        weights[: len(response.numerator.coef)] = response.numerator.coef
        return cls(inverse @ (unit + slopes * step_rad / 2), inverse[:, -1] * step_rad / below[-1], weights)

    def steady(self, turn: complex) -> NDArray[np.complex128]:
        """The phasors of the output and then the states, for a unit input that turns by that in a step."""
        states = np.linalg.solve(turn * np.eye(len(self.driven)) - self.carried, self.driven * (1 + turn) / 2)
        return np.append(self.weights @ states if len(states) else 1, states)

    def store(self, channel: Channel) -> None:
        order = channel.order = len(self.driven)
        as_numpy(channel.carried).reshape(MAX_ORDER, MAX_ORDER)[:order, :order] = self.carried
        as_numpy(channel.driven)[:order], as_numpy(channel.weights)[:order] = self.driven, self.weights


@functools.lru_cache
def stepped(response: Filter, step_rad: float, turns: tuple[complex, ...]) -> tuple[Stepped, NDArray[np.complex128]]:
    """With a row for each turn, of the steady phasors of its input, output and states."""
    made = Stepped.of(response, step_rad)
    return made, np.array([np.append(1, made.steady(turn)) for turn in turns])


@kernel
def _exciting_pu(flux_pu: float) -> float:
    return _CT_ERROR_AT_KNEE * flux_pu**_CT_EXPONENT


@kernel
def _through_ct(channel: Channel, mean_a: float, now: Floats, ahead: Floats) -> float:
    """The flux integrates the current in the burden. Returns the current that the core takes."""
    unloaded_pu = flux_pu = now[channel.at + FLUX] + channel.step_rad * mean_a / channel.saturation_a
    correction = 1.0 if abs(flux_pu) > _CT_LINEAR_PU else 0.0
    while abs(correction) > 1e-7:
        taken = channel.step_rad * _exciting_pu(flux_pu)
        correction = (flux_pu + taken - unloaded_pu) / (1 + _CT_EXPONENT * taken / flux_pu)
        flux_pu -= correction
    ahead[channel.at + FLUX] = flux_pu
    return float(channel.saturation_a * (unloaded_pu - flux_pu) / channel.step_rad)


@kernel
def step(channel: Channel, primary: int, now: Floats, ahead: Floats) -> None:
    at, order, value = channel.at, channel.order, ahead[primary]
    if channel.saturation_a:
        value -= _through_ct(channel, (now[primary] + value) / 2, now, ahead)
    ahead[at + INPUT] = value
    mean, output = (now[at + INPUT] + value) / 2, 0.0
    before, after = now[at + STATES :], ahead[at + STATES :]
    for row in range(order):
        state = channel.driven[row] * mean
        for column in range(order):
            state += channel.carried[row * MAX_ORDER + column] * before[column]
        after[row] = state
        output += channel.weights[row] * state
    ahead[at + OUTPUT] = output if order else value
