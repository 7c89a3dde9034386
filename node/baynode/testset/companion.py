"""Turns the network's equations into one time step, for one position of the switches.

The rule is the two-stage diagonally implicit Runge-Kutta method (2S-DIRK). Both stages solve the same circuit of
backward Euler companion models. Like the trapezoidal rule it is of second order, but it is L-stable and remembers only
inductor currents and capacitor voltages, so a switching leaves nothing behind to chatter.

A step's inputs are the states at its start, then sin ωt and cos ωt.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.testset.network import Equations, Matrix

_STAGE: Final = 1 - math.sqrt(0.5)
"""The share of the step that each stage integrates over: the one value within the step that gives second order."""
_ARC_OHM: Final = 50.0
"""Of an arc that has found no current zero. It damps the direct current of a transmission line in a few ms."""


@dataclass(frozen=True)
class Step:
    """Matrices from the inputs to all the unknowns."""

    at_start: Matrix  # after a switching, this has the voltages as they are once they have jumped
    at_end: Matrix


def discretise(
    equations: Equations, states: list[int], open_currents: list[int], arcing_currents: list[int], step_s: float
) -> Step:
    stage_s = _STAGE * step_s
    companion = equations.storage / stage_s
    circuit = equations.static + companion
    circuit[arcing_currents, arcing_currents] += _ARC_OHM
    circuit[open_currents] = 0
    circuit[open_currents, open_currents] = 1
    sources = np.column_stack([companion[:, states], equations.emf_v.real, equations.emf_v.imag])
    response = np.linalg.solve(circuit, sources)

    count = len(states)
    omega = math.tau * equations.frequency_hz
    first = response @ _sources_turned(count, omega * stage_s)
    # The second stage sets out from where the first stage's slope leads, one stage short of the step's end.
    history = _sources_turned(count, omega * step_s)
    history[:count] += (first[states] - history[:count]) * (1 - _STAGE) / _STAGE
    second = response @ history
    return Step(at_start=(first - _STAGE * second) / (1 - _STAGE), at_end=second)


def steady_phasors(step: Step, states: list[int], step_rad: float) -> NDArray[np.complex128]:
    """The X for which every unknown follows Im(X · exp(jωt)) under this very step, which leaves no transient."""
    turn = cmath.exp(1j * step_rad)
    carried = step.at_end[:, :-2]
    forced = step.at_end[:, -2] + 1j * step.at_end[:, -1]
    state = np.linalg.solve(turn * np.eye(len(states)) - carried[states], forced[states])
    return np.asarray((carried @ state + forced) / turn, np.complex128)


def _sources_turned(states: int, angle_rad: float) -> Matrix:
    """Moves the inputs' sine and cosine on by an angle, and keeps the states."""
    matrix = np.eye(states + 2)
    cos, sin = math.cos(angle_rad), math.sin(angle_rad)
    matrix[states:, states:] = [[cos, sin], [-sin, cos]]
    return matrix
