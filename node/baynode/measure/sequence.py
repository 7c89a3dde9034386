"""Symmetrical components, for ABC rotation and referred to phase A."""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct
from baynode.measure.fourier import scaled

A: Final = cmath.rect(1, 2 * math.pi / 3)
"""The operator a: a turn of 120°."""
A2: Final = A.conjugate()
TO_PHASE: Final = (1 + 0j, A, A2)
"""Refers a negative-sequence phasor of phase A to each phase."""


class Sequence(Struct):
    zero: complex
    positive: complex
    negative: complex


@kernel
def resolve(phases: Array[complex], sequence: Sequence) -> None:
    sequence.zero = scaled(phases[0] + phases[1] + phases[2], 1 / 3)
    sequence.positive = scaled(phases[0] + A * phases[1] + A2 * phases[2], 1 / 3)
    sequence.negative = scaled(phases[0] + A2 * phases[1] + A * phases[2], 1 / 3)


@kernel
def squared(phasor: complex) -> float:
    return phasor.real * phasor.real + phasor.imag * phasor.imag


@kernel
def magnitude(phasor: complex) -> float:
    """As `abs`, without its slow guard against an overflow that amperes and volts cannot reach."""
    return math.sqrt(squared(phasor))


@kernel
def highest(phases: Array[complex]) -> float:
    return math.sqrt(max(squared(phases[0]), squared(phases[1]), squared(phases[2])))


@kernel
def dot(first: complex, second: complex) -> float:
    """Re[first · second*], the torque of a phase comparator."""
    return first.real * second.real + first.imag * second.imag
