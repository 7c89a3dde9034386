"""A three-phase network, written down as the equations `storage · dx/dt + static · x = Im(emf · exp(jωt))`.

This is modified nodal analysis: x holds node voltages, branch and switch currents, and capacitor voltages. Each
element adds its unknowns and stamps its blocks. The row of a node voltage sums the currents that leave the node.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.errors import suggest

Matrix = NDArray[np.float64]

PHASES: Final = "ABC"
FAULT_KINDS: Final = ("AG", "BG", "CG", "AB", "BC", "CA", "ABG", "BCG", "CAG", "ABC", "ABCG")

LEAKAGE_SIEMENS: Final = 1e-9
"""From every node to earth, so that a floating line has a voltage. It draws 0.1 mA at 220 kV."""
_CONTACT_OHM: Final = 1e-6
"""The least resistance of a switch, so that bolted faults in parallel share their current in a defined way."""
_DAMPING_S: Final = 10e-6
"""RC of a capacitance and its series resistor, which stands in for the losses that skin effect and earth return add.
Ringing at 1 kHz decays with a time constant of 5 ms, and the charging current turns by only 0.2° at 50 Hz."""

_EACH_PHASE: Final = np.eye(3)
_ONE: Final = np.eye(1)


@dataclass(frozen=True)
class Equations:
    """With every switch closed."""

    storage: Matrix
    static: Matrix
    emf_v: NDArray[np.complex128]
    frequency_hz: float


@dataclass(frozen=True)
class Switch:
    current: int  # its place in x
    starts_closed: bool
    closes_s: float = math.inf
    parts_s: float = math.inf  # it opens at the first current zero after this


def _phase_matrix(positive: float, zero: float) -> Matrix:
    """Self and mutual terms of a transposed element."""
    return positive * _EACH_PHASE + (zero - positive) / 3


class Network:
    """Impedances are given at `nominal_hz`; the sources run at `actual_hz`. A bus exists once it is named."""

    def __init__(self, nominal_hz: float, actual_hz: float | None = None) -> None:
        self._nominal_hz = nominal_hz
        self._actual_hz = nominal_hz if actual_hz is None else actual_hz
        if not (self._nominal_hz > 0 and self._actual_hz > 0):
            raise ValueError("the frequency must be above 0 Hz")
        self.states: list[int] = []  # the unknowns that store energy
        self.switches: list[Switch] = []
        self.breakers: dict[str, range] = {}  # places in `switches`
        self.meters: dict[str, list[int]] = {}  # the unknowns Ia Ib Ic Va Vb Vc
        self._size = 0
        self._buses: dict[str, int] = {}
        self._storage: list[tuple[int, int, Matrix]] = []
        self._static: list[tuple[int, int, Matrix]] = []
        self._emf_v: dict[int, complex] = {}

    def source(self, bus: str, voltage_kv: float, angle_deg: float, z1_ohm: complex, z0_ohm: complex) -> None:
        """An earthed star of EMFs behind an impedance. Phase A is a sine that starts at `angle_deg`."""
        current = self._series_impedance(z1_ohm, z0_ohm)
        self._connect(current, self._bus(bus), -_EACH_PHASE)
        peak_v = voltage_kv * 1e3 * math.sqrt(2 / 3)
        for phase in range(3):
            self._emf_v[current + phase] = cmath.rect(peak_v, math.radians(angle_deg - 120 * phase))

    def branch(self, start: str, end: str, z1_ohm: complex, z0_ohm: complex) -> None:
        current = self._series_impedance(z1_ohm, z0_ohm)
        self._connect(current, self._bus(start), _EACH_PHASE)
        self._connect(current, self._bus(end), -_EACH_PHASE)

    def capacitance(self, bus: str, c1_uf: float, c0_uf: float) -> None:
        if c1_uf < 0 or c0_uf < 0:
            raise ValueError("a capacitance cannot be negative")
        node, voltage = self._bus(bus), self._unknowns(3)
        self.states += range(voltage, voltage + 3)
        self._storage.append((node, voltage, _phase_matrix(c1_uf, c0_uf) * 1e-6))
        # The bus voltage is the capacitor's own plus the drop across the damping resistor.
        self._storage.append((voltage, voltage, _DAMPING_S * _EACH_PHASE))
        self._static += [(voltage, voltage, _EACH_PHASE), (voltage, node, -_EACH_PHASE)]

    def breaker(self, name: str, start: str, end: str, *, closed: bool = True) -> None:
        self.breakers[name] = range(len(self.switches), len(self.switches) + 3)
        for phase in range(3):
            current = self._contact(self._bus(start) + phase, self._bus(end) + phase, 0)
            self.switches.append(Switch(current, closed))

    def meter(self, breaker: str, bus: str) -> None:
        """Measures the current through a breaker, from its start to its end, and the voltage of a bus."""
        currents = [self.switches[pole].current for pole in self.breakers[breaker]]
        self.meters[breaker] = currents + [self._buses[bus] + phase for phase in range(3)]

    def fault(
        self,
        bus: str,
        kind: str,
        start_s: float,
        end_s: float | None = None,
        phase_ohm: float = 0,
        earth_ohm: float = 0,
    ) -> None:
        """Each faulted phase joins a star point through `phase_ohm`, and the star point earth through `earth_ohm`."""
        if kind not in FAULT_KINDS:
            raise ValueError(f"unknown kind of fault {kind!r}{suggest(kind, FAULT_KINDS)}")
        if not (phase_ohm >= 0 and earth_ohm >= 0):
            raise ValueError("a fault resistance cannot be negative")
        parts_s = math.inf if end_s is None else end_s
        if not 0 <= start_s <= parts_s:
            raise ValueError("a fault must start at 0 s or later, and cannot end before it starts")
        star = self._nodes(1)
        if kind.endswith("G"):
            self._static.append((star, star, _ONE / max(earth_ohm, _CONTACT_OHM)))
        for phase in kind.removesuffix("G"):
            current = self._contact(self._bus(bus) + PHASES.index(phase), star, phase_ohm)
            self.switches.append(Switch(current, False, start_s, parts_s))

    def equations(self) -> Equations:
        emf_v = np.zeros(self._size, np.complex128)
        emf_v[list(self._emf_v)] = list(self._emf_v.values())
        return Equations(self._assemble(self._storage), self._assemble(self._static), emf_v, self._actual_hz)

    def _assemble(self, blocks: list[tuple[int, int, Matrix]]) -> Matrix:
        matrix = np.zeros((self._size, self._size))
        for row, column, block in blocks:
            matrix[row : row + len(block), column : column + len(block)] += block
        return matrix

    def _unknowns(self, count: int) -> int:
        self._size += count
        return self._size - count

    def _nodes(self, count: int) -> int:
        first = self._unknowns(count)
        self._static.append((first, first, LEAKAGE_SIEMENS * np.eye(count)))
        return first

    def _bus(self, name: str) -> int:
        if name not in self._buses:
            self._buses[name] = self._nodes(3)
        return self._buses[name]

    def _connect(self, current: int, node: int, leaving: Matrix) -> None:
        """The current enters the node's sum, and the node's voltage drives the current."""
        self._static += [(node, current, leaving), (current, node, -leaving)]

    def _series_impedance(self, z1_ohm: complex, z0_ohm: complex) -> int:
        if not all(part >= 0 for part in (z1_ohm.real, z1_ohm.imag, z0_ohm.real, z0_ohm.imag)):
            raise ValueError(f"Z1 = {z1_ohm:g} Ω, Z0 = {z0_ohm:g} Ω: resistance and reactance cannot be negative")
        current = self._unknowns(3)
        self.states += range(current, current + 3)
        inductance_h = _phase_matrix(z1_ohm.imag, z0_ohm.imag) / (math.tau * self._nominal_hz)
        self._storage.append((current, current, inductance_h))
        self._static.append((current, current, _phase_matrix(z1_ohm.real, z0_ohm.real)))
        return current

    def _contact(self, start: int, end: int, resistance_ohm: float) -> int:
        current = self._unknowns(1)
        self._static.append((current, current, max(resistance_ohm, _CONTACT_OHM) * _ONE))
        self._connect(current, start, _ONE)
        self._connect(current, end, -_ONE)
        return current
