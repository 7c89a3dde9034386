"""Saturating cores, varistors and arcs. The linear network sees each as a source, found by Newton's rule."""

import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.simulator.grid.network import Core

MAX_PORTS: Final = 48
VARISTOR_EXPONENT: Final = 25
LIVE_FLUX_PU: Final = 0.02
"""Until its flux has moved by this, a core keeps its remanence and draws no current for it."""

_SETTLED_PU: Final = 1e-4
"""The error after a correction this small is of the order of its square."""
_MOST_ROUNDS: Final = 60
_IDLE_PU: Final = 0.3
"""Under this voltage a varistor's current is less than 1e-13 of its rated one."""


class Element(Struct):
    """A core's curve is a hyperbola through the origin and the rated point, with the air core as its asymptote."""

    is_core: bool
    is_arc: bool
    knee_pu: float
    air_core_pu: float
    bend: float
    at_origin_pu: float
    linear_pu: float  # the part of the current that the linear network has already
    remanence_pu: float
    dead: bool
    argument_pu: float
    current_pu: float
    slope: float
    correction: float


class Elements(Struct):
    count: int
    each: Array[Element] = array(MAX_PORTS)
    jacobian: Array[float] = array(MAX_PORTS * MAX_PORTS)


def configure_core(element: Element, core: Core, dead: bool) -> None:
    air, rated = core.air_core_pu, core.magnetising_pu
    element.is_core, element.knee_pu, element.air_core_pu, element.linear_pu = True, core.knee_pu, air, rated
    element.at_origin_pu = origin = rated * (air * rated + core.knee_pu - 1) / (1 - 2 * air * rated)
    element.bend = 4 * air * origin * (air * origin + core.knee_pu)
    element.dead, element.remanence_pu = dead, core.remanence_pu if dead else 0


@kernel
def _evaluate(element: Element) -> None:
    argument = element.argument_pu
    if element.is_arc:
        # On a flat of the curve the true slope would make Newton's rule leap to and fro. So the voltage is an unknown
        # too, in v·√(1 + i²) = i. That gives a slope which is the true one only once the two agree.
        size, voltage = math.sqrt(1 + argument * argument), min(max(element.current_pu, -1.0), 1.0)
        element.current_pu, element.slope = argument / size, (1 - voltage * argument / size) / size
    elif not element.is_core:
        power = argument ** (VARISTOR_EXPONENT - 1)
        element.current_pu, element.slope = power * argument, VARISTOR_EXPONENT * power
    elif not element.dead:
        flux = argument + element.remanence_pu
        over = abs(flux) - element.knee_pu
        root = math.sqrt(over * over + element.bend)
        size = (root + over) / (2 * element.air_core_pu) - element.at_origin_pu
        element.current_pu = math.copysign(size, flux) - element.linear_pu * argument
        element.slope = (1 + over / root) / (2 * element.air_core_pu) - element.linear_pu


@kernel
def _eliminate(elements: Elements) -> None:
    """Solves for the corrections. The network is passive, so no pivot is small."""
    count, jacobian, each = elements.count, elements.jacobian, elements.each
    for pivot in range(count):
        for row in range(count):
            if row != pivot:
                factor = jacobian[row * count + pivot] / jacobian[pivot * count + pivot]
                for column in range(pivot + 1, count):
                    jacobian[row * count + column] -= factor * jacobian[pivot * count + column]
                each[row].correction -= factor * each[pivot].correction
    for row in range(count):
        each[row].correction /= jacobian[row * count + row]


@kernel
def idle(elements: Elements, unloaded: NDArray[np.float64]) -> bool:
    """Whether all are varistors that carry nothing, as they mostly are. If so, they need no solving."""
    for row in range(elements.count):
        if elements.each[row].is_core or elements.each[row].is_arc or abs(unloaded[row]) > _IDLE_PU:
            return False
    for row in range(elements.count):
        elements.each[row].argument_pu, elements.each[row].current_pu = unloaded[row], 0.0
    return True


@kernel
def solve(elements: Elements, unloaded: NDArray[np.float64], response: NDArray[np.float64], stride: int) -> None:
    """`unloaded` has the arguments without these currents, and `response[stride * m + n]` what m adds to n."""
    count, each = elements.count, elements.each
    for _ in range(_MOST_ROUNDS):
        for row in range(count):
            _evaluate(each[row])
        for row in range(count):
            each[row].correction = unloaded[row] - each[row].argument_pu
            for column in range(count):
                gain = response[stride * column + row]
                each[row].correction += gain * each[column].current_pu
                elements.jacobian[row * count + column] = (1.0 if row == column else 0.0) - gain * each[column].slope
        _eliminate(elements)
        largest = 0.0
        for row in range(count):
            element = each[row]
            largest = max(largest, abs(element.correction))
            element.argument_pu += element.correction
            element.current_pu += element.slope * element.correction
            element.dead = element.dead and abs(element.argument_pu) < LIVE_FLUX_PU
        if largest < _SETTLED_PU:
            return
