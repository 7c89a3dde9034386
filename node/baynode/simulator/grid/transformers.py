"""A transformer as three separate cores, each with a winding of every side.

The core lies behind the first winding's resistance, and all the leakage is in the others. So the air-core inductance
is the one that the first side sees.
"""

import cmath
import dataclasses
import itertools
import math
from collections.abc import Sequence

import numpy as np

from baynode.simulator.grid.network import EARTH, PHASES, Core, Matrix, Network, Places, Port, Switch

_NEXT = np.roll(np.eye(3), 1, axis=1)
_POSITIVE = np.exp(-2j * np.pi / 3 * np.arange(3))
_CORE_LOSS_PU = 0.001


@dataclasses.dataclass(frozen=True)
class Winding:
    bus: str
    voltage_kv: float
    connection: str  # Y, D or Z
    clock: int  # it lags the first winding by this many times 30°
    neutral_ohm: float | None  # None if it is not earthed
    earth: int = EARTH  # or the live node of a coil


def _couplings(connection: str) -> list[tuple[Matrix, Matrix]]:
    """Ways to connect it: the windings' voltages from those of the terminals, and from those of the cores."""
    differences = [np.eye(3) - _NEXT, np.eye(3) - _NEXT.T]
    if connection == "D":
        shapes = [(each, math.sqrt(3) * np.eye(3)) for each in differences]
    else:
        shapes = [(np.eye(3), each / math.sqrt(3)) for each in differences] if connection == "Z" else [(np.eye(3),) * 2]
    ways = itertools.product(range(3), (1, -1), shapes)
    return [(outer, sign * inner @ np.linalg.matrix_power(_NEXT, turns)) for turns, sign, (outer, inner) in ways]


def _phase_a(coupling: tuple[Matrix, Matrix]) -> complex:
    """At the terminal, for a unit voltage on the first core."""
    return complex((coupling[1] @ _POSITIVE)[0] / (coupling[0] @ _POSITIVE)[0])


class Transformer:
    def __init__(
        self,
        network: Network,
        windings: Sequence[Winding],
        rating_mva: float,
        leakages_pu: Sequence[float],  # between windings 1 and 2; with three, also 1 and 3, and 2 and 3
        resistance_pu: float,  # of each winding
        cores: Sequence[Core],
    ) -> None:
        self._network, self._windings, self._omega = network, windings, math.tau * network.nominal_hz
        self._base_v = [each.voltage_kv * 1e3 / math.sqrt(3) for each in windings]
        self._phase_va, self._leakage_pu, self._resistance_pu = rating_mva * 1e6 / 3, leakages_pu[0], resistance_pu
        self._emfs = network.unknowns(3)  # of the cores, in volts of the first side's phase to earth
        self._stars: list[int | None] = []
        self._turns: list[Matrix] = []
        self.neutral_currents: list[int | None] = []  # from earth into each star point

        reference = _phase_a(_couplings(windings[0].connection)[0])
        currents = [self._add_winding(index, reference) for index in range(len(windings))]
        reactances_pu = np.diag([0, *leakages_pu[: len(windings) - 1]]).astype(float)
        if len(windings) == 3:
            reactances_pu[1, 2] = reactances_pu[2, 1] = (leakages_pu[0] + leakages_pu[1] - leakages_pu[2]) / 2
            if np.linalg.det(reactances_pu[1:, 1:]) <= 0:
                raise ValueError("no transformer has these three leakages: one is too large for the other two")
        for first, second in itertools.product(range(len(windings)), repeat=2):
            henries = reactances_pu[first, second] * self._winding_v(first) * self._winding_v(second) / self._phase_va
            network.stamp(currents[first], currents[second], henries / self._omega, storage=True)
        if windings[0].connection == "Z":  # its zero sequence passes the cores by
            henries = leakages_pu[0] * self._base_v[0] ** 2 / self._phase_va / self._omega
            network.stamp(currents[0], currents[0], np.full((3, 3), henries / 3), storage=True)
        self._add_cores(cores)

    def _winding_v(self, index: int) -> float:
        return self._base_v[index] * (math.sqrt(3) if self._windings[index].connection == "D" else 1)

    def _add_winding(self, index: int, reference: complex) -> Places:
        network, winding = self._network, self._windings[index]
        wanted = reference * cmath.rect(1, -winding.clock * math.pi / 6)
        found = [each for each in _couplings(winding.connection) if abs(_phase_a(each) - wanted) < 1e-6]
        if not found:
            raise ValueError(f"no such pair of windings has the clock number {winding.clock}")
        outer, inner = found[0]
        currents = network.unknowns(3, stored=index > 0 or winding.connection == "Z")
        network.stamp(currents, currents, self._resistance_pu * self._winding_v(index) ** 2 / self._phase_va)
        network.connect(currents, network.bus(winding.bus), outer.T)
        self._turns.append(inner * self._base_v[index] / self._base_v[0])
        network.connect(currents, self._emfs, -self._turns[-1].T)
        star = None if winding.connection == "D" else network.nodes(1)[0]
        if star is not None:
            network.connect(currents, [star], -np.ones((1, 3)))
        earthed = star is not None and winding.neutral_ohm is not None
        self._stars.append(star)
        self.neutral_currents.append(
            network.contact(winding.earth, star or 0, winding.neutral_ohm or 0) if earthed else None
        )
        return currents

    def _add_cores(self, cores: Sequence[Core]) -> None:
        network, peak_a = self._network, math.sqrt(2) * self._phase_va / self._base_v[0]
        fluxes = network.unknowns(3, stored=True)  # per unit
        network.stamp(fluxes, fluxes, math.sqrt(2) * self._base_v[0] / self._omega, storage=True)
        network.stamp(fluxes, self._emfs, -1)
        network.stamp(self._emfs, self._emfs, _CORE_LOSS_PU * self._phase_va / self._base_v[0] ** 2)
        network.stamp(self._emfs, fluxes, cores[0].magnetising_pu * peak_a)
        for flux, emf, core in zip(fluxes, self._emfs, cores, strict=True):
            network.ports.append(Port(flux, 1, {emf: peak_a}, core))

    def add_fault(self, index: int, phase: str, share: float, ohm: float, *, to_earth: bool, at: Switch) -> None:
        """That share of a winding's turns is shorted on itself; or, counted from the star point, through earth.

        Their leakage is taken to go with their number, not its square, since few turns couple loosely with the rest.
        """
        network, star = self._network, self._stars[index]
        if to_earth and star is None:
            raise ValueError("a delta winding has no star point to count from; put the fault on its terminal")
        current = network.unknowns(1, stored=True)
        base_ohm = share * self._winding_v(index) ** 2 / self._phase_va
        network.stamp(current, current, self._leakage_pu * base_ohm / self._omega, storage=True)
        network.stamp(current, current, self._resistance_pu * base_ohm + ohm)
        network.connect(current, self._emfs, -share * self._turns[index][[PHASES.index(phase)]].T)
        if to_earth and star is not None:
            network.connect(current, [star], -1)
        network.switches.append(dataclasses.replace(at, current=current[0]))
