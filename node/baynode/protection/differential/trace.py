"""The last two cycles of one current, and what can be read from them.

Nothing here is recursive: a quiet zone only appends, and no error can build up. Values are in per unit of the rated
peak, so an amplitude is also an RMS value in per unit. `cycle` is the samples in a cycle, whole or not.
"""

import cmath
import math
from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import MAX_LAP, scaled
from baynode.measure.sequence import magnitude, squared

_LENGTH: Final = 2 * MAX_LAP


class Trace(Struct):
    written: int
    values: Array[float] = array(_LENGTH, np.float32)


class Spectrum(Struct):
    """Of one cycle."""

    fundamental: float
    second: float
    fifth: float
    distortion: float  # all but the fundamental and the mean, as an amplitude
    highest: float
    lowest: float


@kernel
def append(trace: Trace, value: float) -> None:
    trace.values[trace.written & (_LENGTH - 1)] = value
    trace.written += 1


@kernel
def at(trace: Trace, age: int) -> float:
    return float(trace.values[(trace.written - 1 - age) & (_LENGTH - 1)])


@kernel
def put(trace: Trace, age: int, value: float) -> None:
    trace.values[(trace.written - 1 - age) & (_LENGTH - 1)] = value


@kernel
def between(trace: Trace, age: float) -> float:
    """At an age that need not be whole."""
    whole = int(age)
    return at(trace, whole) + (age - whole) * (at(trace, whole + 1) - at(trace, whole))


@kernel
def rise(trace: Trace, age: float) -> float:
    """How far the newest value is above that one."""
    return at(trace, 0) - between(trace, age)


@kernel
def fall(trace: Trace, cycle: float) -> float:
    """Of a magnitude, from both half a cycle and a cycle ago. One outlier cannot feign that."""
    return -max(rise(trace, cycle / 2), rise(trace, cycle))


@kernel
def _weight(age: int, cycle: float) -> float:
    return min(cycle - age, 1.0) / cycle


@kernel
def rectified(trace: Trace, cycle: float, newest_age: int) -> float:
    """The mean of a trace of magnitudes, scaled so that a sinusoid's gives its amplitude."""
    total = 0.0
    for age in range(int(cycle)):
        total += at(trace, newest_age + age)
    return math.pi / 2 * (total + cycle % 1 * at(trace, newest_age + int(cycle))) / cycle


@kernel
def phasor_of(trace: Trace, cycle: float) -> complex:
    """Its angle is that at the newest sample."""
    total, rotor, turn = 0j, 1 + 0j, cmath.rect(1.0, math.tau / cycle)
    for age in range(int(cycle) + 1):
        total += scaled(rotor, 2 * at(trace, age) * _weight(age, cycle))
        rotor *= turn
    return total


@kernel
def analyse(trace: Trace, cycle: float, spectrum: Spectrum) -> None:
    first = second = fifth = 0j
    mean = power = highest = lowest = 0.0
    rotor, turn = 1 + 0j, cmath.rect(1.0, math.tau / cycle)
    for age in range(int(cycle) + 1):
        value = at(trace, age)
        weighted, twice = value * _weight(age, cycle), rotor * rotor
        first += scaled(rotor, 2 * weighted)
        second += scaled(twice, 2 * weighted)
        fifth += scaled(twice * twice * rotor, 2 * weighted)
        mean, power = mean + weighted, power + weighted * value
        highest, lowest = max(highest, value), min(lowest, value)
        rotor *= turn
    spectrum.fundamental = magnitude(first)
    spectrum.second, spectrum.fifth = magnitude(second), magnitude(fifth)
    spectrum.distortion = math.sqrt(max(2 * (power - mean * mean) - squared(first), 0.0))
    spectrum.highest, spectrum.lowest = highest, lowest
