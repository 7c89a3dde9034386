"""Turns the network's equations into one time step, for one position of the switches.

The rule is the two-stage diagonally implicit Runge-Kutta method (2S-DIRK). Both stages solve the same circuit of
backward Euler companion models. Like the trapezoidal rule it is of second order, but it is L-stable and remembers only
inductor currents and capacitor voltages, so a switching leaves nothing behind to chatter.

A step's inputs are the states at its start; each source's sine and cosine at its end; the travelling waves that arrive
in the first stage, then in the second; and the nonlinear currents likewise.

The first stage's wave lies on the straight line between the arrivals at the step's start and end. For x' = f = Ax + u,
a step h then gives Δx = h · (mean f + K · Δf / 2), with K = 1 - 1 / (1 - STAGE² · hA). That is the trapezoidal rule and
a loss, so a passive network reflects no more than arrives. A wave read at the stage's own time lacks this bound.
"""

import dataclasses
import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.simulator.grid import waves
from baynode.simulator.grid.network import Matrix, Network

STAGE: Final = 1 - math.sqrt(0.5)
"""The share of the step that each stage integrates over: the one value within the step that gives second order."""
_ARC_OHM: Final = 50.0
"""Of an arc that has found no current zero. It damps the direct current of a transmission line in a few ms."""


@dataclasses.dataclass(frozen=True)
class Step:
    """Matrices from the inputs to all the unknowns."""

    first_stage: Matrix
    at_end: Matrix

    def at_start(self, places: NDArray[np.intp]) -> Matrix:
        """After a switching, this has the voltages as they are once they have jumped."""
        return (self.first_stage[places] - STAGE * self.at_end[places]) / (1 - STAGE)


class Companion:
    def __init__(self, network: Network, step_s: float) -> None:
        self._states, self._step_s = np.array(network.states, np.intp), step_s
        self._emfs, self._waves = list(network.emfs), list(network.waves)
        static, storage = network.assemble()
        self._circuit = static + storage / (STAGE * step_s)
        count, lines, ports = len(self._states), len(self._waves), len(network.ports)
        self._waves_at = waves_at = count + 2 * len(self._emfs)
        self._drives = drives = np.zeros((network.size, waves_at + lines + ports))
        drives[:, :count] = storage[:, self._states] / (STAGE * step_s)
        for index, emf in enumerate(self._emfs):
            phasors_v, pair = emf.phasors_v, count + 2 * index
            drives[emf.rows, pair], drives[emf.rows, pair + 1] = phasors_v.real, phasors_v.imag
        for column, wave in enumerate(self._waves, waves_at):
            drives[wave.current, column], drives[wave.sent, column] = -1, 1
        for column, port in enumerate(network.ports, waves_at + lines):
            drives[list(port.rows), column] = [-amperes for amperes in port.rows.values()]

        # From the step's inputs to the drives of each stage.
        unit, ports_at = np.eye(waves_at + 2 * lines + 2 * ports), waves_at + 2 * lines
        self._early = unit[[*range(waves_at + lines), *range(ports_at, ports_at + ports)]]
        self._late = unit[[*range(waves_at), *range(waves_at + lines, ports_at), *range(ports_at + ports, len(unit))]]
        for index, emf in enumerate(self._emfs):
            back_rad, pair = math.tau * emf.frequency_hz * (1 - STAGE) * step_s, count + 2 * index
            cos, sin = math.cos(back_rad), math.sin(back_rad)
            self._early[pair : pair + 2, pair : pair + 2] = [[cos, -sin], [sin, cos]]

    def step(self, open_currents: NDArray[np.intp], arcing_currents: NDArray[np.intp]) -> Step:
        circuit, count = self._circuit.copy(), len(self._states)
        circuit[arcing_currents, arcing_currents] += _ARC_OHM
        circuit[open_currents] = 0
        circuit[open_currents, open_currents] = 1
        drives = self._drives.copy()
        drives[open_currents] = 0
        response = np.linalg.solve(circuit, drives)
        first, late = response @ self._early, self._late.copy()
        # The second stage sets out from where the first stage's slope leads, one stage short of the step's end.
        late[:count] += (first[self._states] - late[:count]) * (1 - STAGE) / STAGE
        return Step(first, response @ late)

    def steady_phasors(self, step: Step) -> NDArray[np.complex128]:
        """A column for each EMF: the X for which every unknown follows Im(X · exp(jωt)) under this very step."""
        count, phasors = len(self._states), np.zeros((len(step.at_end), len(self._emfs)), complex)
        lines, remembered = len(self._waves), np.array([*self._states, *(x.sent for x in self._waves)], np.intp)
        for frequency_hz in {emf.frequency_hz for emf in self._emfs}:
            omega = math.tau * frequency_hz
            own = np.flatnonzero([emf.frequency_hz == frequency_hz for emf in self._emfs])
            starts = np.exp(1j * np.radians([self._emfs[index].angle_deg for index in own]))
            forced = (step.at_end[:, count + 2 * own] + 1j * step.at_end[:, count + 2 * own + 1]) * starts
            carried = step.at_end[:, :count] * np.exp(-1j * omega * self._step_s)
            if lines:
                start, end = (waves.steady_gains(self._waves, x, omega, self._step_s) for x in (self._step_s, 0))
                gains = [start + STAGE * (end - start), end]
                by_waves = step.at_end[:, self._waves_at : self._waves_at + 2 * lines] @ np.vstack(gains)
                carried = np.hstack([carried, by_waves])
            memory = np.linalg.solve(np.eye(len(remembered)) - carried[remembered], forced[remembered])
            phasors[:, own] = carried @ memory + forced
        return phasors
