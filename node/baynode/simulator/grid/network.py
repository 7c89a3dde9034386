"""A three-phase network, written down as the equations `storage · dx/dt + static · x = emf(t) - nonlinear(x)`.

This is modified nodal analysis: x holds node voltages, branch and switch currents, capacitor voltages and fluxes. Each
element adds its unknowns and stamps its blocks. The row of a node voltage sums the currents that leave the node.
"""

import dataclasses
import math
from collections.abc import Sequence
from typing import Final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baynode.common.errors import suggest
from baynode.simulator.grid.converters import Converter, Design
from baynode.simulator.grid.instruments import Instrument
from baynode.simulator.grid.sources import Change, Emf
from baynode.simulator.grid.waves import Wave, modes

Matrix = NDArray[np.float64]
Places = Sequence[int]
"""Of unknowns in x."""

PHASES: Final = "ABC"
FAULT_KINDS: Final = ("AG", "BG", "CG", "AB", "BC", "CA", "ABG", "BCG", "CAG", "ABC", "ABCG")
EARTH: Final = -1
MAX_UNKNOWNS: Final = 2000

LEAKAGE_SIEMENS: Final = 1e-9
"""From every node to earth, so that a floating line has a voltage. It draws 0.1 mA at 220 kV."""
_CONTACT_OHM: Final = 1e-6
"""The least resistance of a switch, so that bolted faults in parallel share their current in a defined way."""
_TRANSFORMER_X_OVER_R: Final = 30
_ARC_TURNS_A: Final = 1.0
"""An arc's voltage is its full size times i / √(i² + this²): a square wave, with edges that Newton's rule can take."""
_DAMPING_S: Final = 10e-6
"""RC of a capacitance and its series resistor, which stands in for the losses that skin effect and earth return add.
Ringing at 1 kHz decays with a time constant of 5 ms, and the charging current turns by only 0.2° at 50 Hz."""


@dataclasses.dataclass(frozen=True)
class Restrike:
    burns_s: float
    after_s: float
    level_v: float


@dataclasses.dataclass(frozen=True)
class Switch:
    current: int  # its place in x
    starts_closed: bool
    closes_s: float = math.inf
    parts_s: float = math.inf  # it opens at the first current zero after this
    restrike: Restrike | None = None  # until `parts_s`
    node: int = EARTH  # whose voltage makes it restrike


@dataclasses.dataclass(frozen=True)
class Core:
    """A magnetising curve, per unit of the rated peaks."""

    knee_pu: float
    air_core_pu: float
    magnetising_pu: float
    remanence_pu: float


@dataclasses.dataclass(frozen=True)
class Port:
    """A nonlinear current. It depends on one unknown, divided by `base`, and stands in some equations."""

    argument: int
    base: float
    rows: dict[int, float]  # amperes in each equation, for one per unit
    core: Core | None = None  # a varistor or an arc, without
    is_arc: bool = False  # its argument is a current, and it stands for volts


def phase_matrix(positive: float, zero: float) -> Matrix:
    """Self and mutual terms of a transposed element."""
    return positive * np.eye(3) + (zero - positive) / 3


def impedance_matrix(z1_ohm: complex, z0_ohm: complex) -> NDArray[np.complex128]:
    if not all(part >= 0 for part in (z1_ohm.real, z1_ohm.imag, z0_ohm.real, z0_ohm.imag)):
        raise ValueError(f"Z1 = {z1_ohm:g} Ω, Z0 = {z0_ohm:g} Ω: resistance and reactance cannot be negative")
    return phase_matrix(z1_ohm.real, z0_ohm.real) + 1j * phase_matrix(z1_ohm.imag, z0_ohm.imag)


class Network:
    """Impedances are given at `nominal_hz`. A bus exists once it is named."""

    def __init__(self, nominal_hz: float, actual_hz: float | None = None) -> None:
        self.nominal_hz = nominal_hz
        self._actual_hz = nominal_hz if actual_hz is None else actual_hz
        if not (nominal_hz > 0 and self._actual_hz > 0):
            raise ValueError("the frequency must be above 0 Hz")
        self.size = 0
        self.states: list[int] = []  # the unknowns that store energy
        self.emfs: list[Emf] = []
        self.converters: list[Converter] = []
        self.waves: list[Wave] = []
        self.ports: list[Port] = []
        self.switches: list[Switch] = []
        self.breakers: dict[str, range] = {}  # places in `switches`
        self.meters: dict[str, list[Instrument]] = {}
        self.buses: dict[str, Places] = {}
        self._terms: list[tuple[bool, int, int, float]] = []  # whether of `storage`, the row, the column, the value

    def unknowns(self, count: int, *, stored: bool = False) -> Places:
        if self.size + count > MAX_UNKNOWNS:
            raise ValueError(f"the network needs more than the limit of {MAX_UNKNOWNS} voltages and currents")
        places = range(self.size, self.size + count)
        self.size += count
        self.states += places if stored else []
        return places

    def stamp(self, rows: Places, columns: Places, block: ArrayLike, *, storage: bool = False) -> None:
        """A number is that multiple of the unit matrix."""
        if isinstance(block, int | float):
            self._terms += [(storage, row, column, block) for row, column in zip(rows, columns, strict=True)]
            return
        for row, values in zip(rows, np.asarray(block, float).tolist(), strict=True):
            self._terms += [(storage, row, column, x) for column, x in zip(columns, values, strict=True) if x]

    def nodes(self, count: int) -> Places:
        places = self.unknowns(count)
        self.stamp(places, places, LEAKAGE_SIEMENS)
        return places

    def bus(self, name: str) -> Places:
        if name not in self.buses:
            self.buses[name] = self.nodes(3)
        return self.buses[name]

    def connect(self, currents: Places, nodes: Places, leaving: ArrayLike) -> None:
        """The currents enter the nodes' sums, and the nodes' voltages drive the currents."""
        self.stamp(nodes, currents, leaving)
        self.stamp(currents, nodes, -leaving if isinstance(leaving, int | float) else -np.transpose(leaving))

    def series(self, starts: Places, ends: Places, impedance_ohm: NDArray[np.complex128]) -> Places:
        """Coupled resistances and inductances. Returns their currents, from start to end."""
        currents = self.unknowns(len(starts), stored=True)
        self.stamp(currents, currents, impedance_ohm.imag / (math.tau * self.nominal_hz), storage=True)
        self.stamp(currents, currents, impedance_ohm.real)
        self.connect(currents, starts, 1)
        self.connect(currents, ends, -1)
        return currents

    def capacitors(self, starts: Places, ends: Places, farads: Matrix | float, damping_s: float = _DAMPING_S) -> Places:
        """Returns their voltages."""
        voltages = self.unknowns(len(starts), stored=True)
        # The voltage between the nodes is the capacitor's own plus the drop across the damping resistor.
        self.stamp(voltages, voltages, damping_s, storage=True)
        self.stamp(voltages, voltages, 1)
        for nodes, sign in ((starts, 1), (ends, -1)):
            self.stamp(nodes, voltages, sign * farads, storage=True)
            self.stamp(voltages, nodes, -sign)
        return voltages

    def wave_line(self, starts: Places, ends: Places, impedance_ohm: NDArray[np.complex128], farads: Matrix) -> None:
        """No mode may travel it in less than the solver's step."""
        travels_s, to_phases = modes(impedance_ohm.imag / (math.tau * self.nominal_hz), farads)
        count, first = len(starts), len(self.waves)
        for nodes, other_end in ((starts, first + count), (ends, first)):
            currents, sent = self.unknowns(count), self.unknowns(count)
            self.stamp(currents, currents, np.eye(count) + to_phases.T @ impedance_ohm.real @ to_phases / 2)
            self.connect(currents, nodes, to_phases)
            self.stamp(sent, sent, 1)
            self.stamp(sent, currents, -2)
            self.waves += map(Wave, currents, sent, range(other_end, other_end + count), travels_s.tolist())

    def contact(self, start: int, end: int, resistance_ohm: float = 0) -> int:
        """Returns its current. It is always closed, unless it is made a Switch."""
        current = self.unknowns(1)
        self.stamp(current, current, max(resistance_ohm, _CONTACT_OHM))
        self.connect(current, [start], 1)
        self.connect(current, [end], -1)
        return current[0]

    def total(self, places: Places) -> int:
        """An unknown that is the sum of these."""
        total = self.unknowns(1)
        self.stamp(total, [*total, *places], [[1, *[-1] * len(places)]])
        return total[0]

    def source(
        self,
        bus: str,
        voltage_kv: float,
        angle_deg: float,
        z1_ohm: complex,
        z0_ohm: complex,
        frequency_hz: float | None = None,
        changes: Sequence[Change] = (),
        star: Places | None = None,
    ) -> Places:
        """EMFs behind an impedance, from `star` or from earth. Phase A is a sine that starts at `angle_deg`."""
        currents = self.series(star or [EARTH] * 3, self.bus(bus), impedance_matrix(z1_ohm, z0_ohm))
        peak_v = voltage_kv * 1e3 * math.sqrt(2 / 3)
        self.emfs.append(Emf(currents, peak_v, angle_deg, frequency_hz or self._actual_hz, tuple(changes)))
        return currents

    def converter(self, name: str, bus: str, design: Design, *, earthed: bool) -> Places:
        """It starts at the frequency of the first source. Its zero sequence is that of its transformer."""
        if not self.emfs:
            raise ValueError("a converter needs a source that is not one, to start in step with")
        z0_pu = design.transformer_pu * complex(1 / _TRANSFORMER_X_OVER_R, 1)
        ohms = design.impedance_pu * design.base_ohm, z0_pu * design.base_ohm
        star = None if earthed else [self.nodes(1)[0]] * 3
        currents = self.source(bus, design.voltage_kv, 0, *ohms, self.emfs[0].frequency_hz, star=star)
        self.converters.append(Converter(name, design, len(self.emfs) - 1, self.bus(bus), currents))
        return currents

    def series_capacitor(self, start: str, end: str, x_ohm: float, varistor: tuple[float, float] | None) -> None:
        """The varistor is given by a point of its curve, in peak volts and amperes."""
        starts, ends = self.bus(start), self.bus(end)
        voltages = self.capacitors(starts, ends, 1 / (math.tau * self.nominal_hz * x_ohm), damping_s=0)
        if varistor:
            level_v, current_a = varistor
            for voltage, first, second in zip(voltages, starts, ends, strict=True):
                self.ports.append(Port(voltage, level_v, {first: current_a, second: -current_a}))

    def breaker(
        self, name: str, start: str, end: str, *, closed: bool = True, poles_ohm: Sequence[float] = (0, 0, 0)
    ) -> None:
        self.breakers[name] = range(len(self.switches), len(self.switches) + 3)
        for pole in zip(self.bus(start), self.bus(end), poles_ohm, strict=True):
            self.switches.append(Switch(self.contact(*pole), closed))

    def breaker_currents(self, name: str) -> Places:
        """From its start to its end."""
        return [self.switches[pole].current for pole in self.breakers[name]]

    def fault(
        self,
        bus: str,
        kind: str,
        start_s: float,
        end_s: float | None = None,
        phase_ohm: float = 0,
        earth_ohm: float = 0,
        arc_v: float = 0,
        restrike: Restrike | None = None,
    ) -> None:
        """Each faulted phase joins a star point through `phase_ohm`, and the star point earth through `earth_ohm`."""
        if kind not in FAULT_KINDS:
            raise ValueError(f"unknown kind of fault {kind!r}{suggest(kind, FAULT_KINDS)}")
        if not (phase_ohm >= 0 and earth_ohm >= 0):
            raise ValueError("a fault resistance cannot be negative")
        parts_s = math.inf if end_s is None else end_s
        if not 0 <= start_s <= parts_s:
            raise ValueError("a fault must start at 0 s or later, and cannot end before it starts")
        star = self.nodes(1)
        if kind.endswith("G"):
            self.stamp(star, star, 1 / max(earth_ohm, _CONTACT_OHM))
        for phase in kind.removesuffix("G"):
            node = self.bus(bus)[PHASES.index(phase)]
            current = self.contact(node, star[0], phase_ohm)
            self.switches.append(Switch(current, False, start_s, parts_s, restrike, node))
            if arc_v:
                self.ports.append(Port(current, _ARC_TURNS_A, {current: arc_v}, is_arc=True))

    def assemble(self) -> tuple[Matrix, Matrix]:
        """`static` and `storage`, with every switch closed."""
        matrices = np.zeros((2, self.size + 1, self.size + 1))  # the last row and column take what EARTH is given
        *places, values = zip(*self._terms, strict=True)
        np.add.at(matrices, tuple(np.array(places, np.intp)), values)
        return matrices[0, :-1, :-1], matrices[1, :-1, :-1]
