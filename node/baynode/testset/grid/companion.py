"""Turns the network's equations into one time step, for one position of the switches.

The rule is the two-stage diagonally implicit Runge-Kutta method (2S-DIRK). Both stages solve the same circuit of
backward Euler companion models. Like the trapezoidal rule it is of second order, but it is L-stable and remembers only
inductor currents and capacitor voltages, so a switching leaves nothing behind to chatter.

A step's inputs are the states at its start; each source's sine and cosine at its end; and the nonlinear currents of
the first stage, then of the second.
"""

import dataclasses
import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.testset.grid.network import Matrix, Network

_STAGE: Final = 1 - math.sqrt(0.5)
"""The share of the step that each stage integrates over: the one value within the step that gives second order."""
_ARC_OHM: Final = 50.0
"""Of an arc that has found no current zero. It damps the direct current of a transmission line in a few ms."""


@dataclasses.dataclass(frozen=True)
class Step:
    """Matrices from the inputs to all the unknowns."""

    first_stage: Matrix
    at_end: Matrix

    def at_start(self, places: list[int]) -> Matrix:
        """After a switching, this has the voltages as they are once they have jumped."""
        return (self.first_stage[places] - _STAGE * self.at_end[places]) / (1 - _STAGE)


class Companion:
    def __init__(self, network: Network, step_s: float) -> None:
        self._states, self._step_s, self._emfs = list(network.states), step_s, list(network.emfs)
        static, storage = network.assemble()
        self._circuit = static + storage / (_STAGE * step_s)
        self._ports = len(network.ports)
        drives = np.zeros((network.size, 2 * len(self._emfs) + self._ports))
        for index, emf in enumerate(self._emfs):
            drives[emf.rows, 2 * index], drives[emf.rows, 2 * index + 1] = emf.phasors_v.real, emf.phasors_v.imag
        for column, port in enumerate(network.ports, 2 * len(self._emfs)):
            drives[list(port.rows), column] = [-amperes for amperes in port.rows.values()]
        self._drives = np.column_stack([storage[:, self._states] / (_STAGE * step_s), drives])

    def step(self, open_currents: list[int], arcing_currents: list[int]) -> Step:
        circuit, count = self._circuit.copy(), len(self._states)
        circuit[arcing_currents, arcing_currents] += _ARC_OHM
        circuit[open_currents] = 0
        circuit[open_currents, open_currents] = 1
        drives = self._drives.copy()
        drives[open_currents] = 0
        response = np.linalg.solve(circuit, drives)

        width = response.shape[1]
        early, late = np.eye(width, width + self._ports), np.eye(width, width + self._ports)
        for index, emf in enumerate(self._emfs):
            back_rad, pair = math.tau * emf.frequency_hz * (1 - _STAGE) * self._step_s, count + 2 * index
            cos, sin = math.cos(back_rad), math.sin(back_rad)
            early[pair : pair + 2, pair : pair + 2] = [[cos, -sin], [sin, cos]]
        late[width - self._ports :] = np.roll(late[width - self._ports :], self._ports, axis=1)
        first = response @ early
        # The second stage sets out from where the first stage's slope leads, one stage short of the step's end.
        late[:count] += (first[self._states] - late[:count]) * (1 - _STAGE) / _STAGE
        return Step(first, response @ late)

    def steady_phasors(self, step: Step) -> NDArray[np.complex128]:
        """A column for each EMF: the X for which every unknown follows Im(X · exp(jωt)) under this very step."""
        count, phasors = len(self._states), np.zeros((len(step.at_end), len(self._emfs)), complex)
        for frequency_hz in {emf.frequency_hz for emf in self._emfs}:
            turn = np.exp(1j * math.tau * frequency_hz * self._step_s)
            own = np.flatnonzero([emf.frequency_hz == frequency_hz for emf in self._emfs])
            starts = np.exp(1j * np.radians([self._emfs[index].angle_deg for index in own]))
            forced = (step.at_end[:, count + 2 * own] + 1j * step.at_end[:, count + 2 * own + 1]) * starts * turn
            carried = step.at_end[:, :count]
            states = np.linalg.solve(turn * np.eye(count) - carried[self._states], forced[self._states])
            phasors[:, own] = (carried @ states + forced) / turn
        return phasors
