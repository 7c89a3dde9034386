"""A line between two sources, with faults, and a breaker and a merging unit at each end."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final, Literal

import numpy as np
from numpy.typing import NDArray

from baynode.errors import suggest
from baynode.testset.network import Network
from baynode.testset.solver import Solver

_PI_SECTIONS: Final = 4
"""Enough for the first two resonances of a line, which on a short line lie above the anti-alias filter's cut-off."""
_SECTION_TRAVEL_S: Final = 100e-6
"""A longer line gets more sections, of about 30 km overhead, so that each stays a tenth of a wavelength at 1 kHz."""


@dataclass(frozen=True)
class TwoSourceLine:
    """Primary ohms at the nominal frequency."""

    frequency_hz: float = 50
    actual_hz: float | None = None  # the sources' frequency, if not nominal
    voltage_kv: float = 220
    z1_ohm: complex = 2.206 + 16.12j
    z0_ohm: complex = 9.382 + 32.77j
    near_z1_ohm: complex = 1.2 + 16j
    near_z0_ohm: complex = 2.4 + 24j
    far_z1_ohm: complex = 1.2 + 16j
    far_z0_ohm: complex = 2.4 + 24j
    load_angle_deg: float = 10  # the near source leads the far one
    c1_uf: float = 0  # of the whole line
    c0_uf: float = 0
    parallel: bool = False  # a second, identical, uncoupled line between the same buses, with its own breakers
    line_side_vt: bool = True
    breaker_ms: float = 30  # from the command to contact parting


@dataclass(frozen=True)
class Fault:
    kind: str  # "AG", "BC", "BCG", "ABC", ...
    at_pct: float  # from the near end; 0 and 100 are just on the line side of the CTs. Ignored on a bus
    start_s: float
    resistance_ohm: float = 0  # to earth for earth faults; between the phases for AB, BC and CA; per phase for ABC
    place: Literal["line", "parallel", "near bus", "far bus"] = "line"
    end_s: float | None = None  # it goes out at its next current zero after this


class LineStudy:
    """The ends are "near" and "far", and with a parallel line also "parallel near" and "parallel far"."""

    def __init__(self, line: TwoSourceLine, faults: Sequence[Fault], samples_per_second: int) -> None:
        self._solver = Solver(build_network(line, faults), samples_per_second)
        self._breaker_s = line.breaker_ms / 1000

    @property
    def time_s(self) -> float:
        """The time of the next sample, which is when a command given now takes effect."""
        return self._solver.time_s

    def advance(self, samples: int) -> dict[str, NDArray[np.float64]]:
        """For each end, rows of Ia Ib Ic in amperes from the bus into the line, then Va Vb Vc in volts.

        The first sample ever is at t = 0, and phase A of the near EMF is √2·E·sin ωt.
        """
        return self._solver.advance(samples)

    def open(self, end: str, poles: str = "ABC") -> None:
        """Gives the trip command now. Repeating it changes nothing."""
        self._solver.open(end, poles, self._breaker_s)

    def close(self, end: str, poles: str = "ABC") -> None:
        """Closes at once those of the poles that are open."""
        self._solver.close(end, poles)

    def opened_s(self, end: str) -> dict[str, float]:
        """When the current stopped, for each pole that is open."""
        return self._solver.opened_s(end)


def build_network(line: TwoSourceLine, faults: Sequence[Fault]) -> Network:
    network = Network(line.frequency_hz, line.actual_hz)
    network.source("near bus", line.voltage_kv, 0, line.near_z1_ohm, line.near_z0_ohm)
    network.source("far bus", line.voltage_kv, -line.load_angle_deg, line.far_z1_ohm, line.far_z0_ohm)
    end_prefixes = {"line": "", "parallel": "parallel "} if line.parallel else {"line": ""}
    for fault in faults:
        _add_fault(network, fault, list(end_prefixes))
    for circuit, prefix in end_prefixes.items():
        _add_sections(network, line, circuit, [fault.at_pct for fault in faults if fault.place == circuit])
        for end, at_pct in (("near", 0), ("far", 100)):
            bus, terminal = f"{end} bus", _point(circuit, at_pct)
            network.breaker(prefix + end, bus, terminal)
            network.meter(prefix + end, terminal if line.line_side_vt else bus)
    return network


def _point(circuit: str, at_pct: float) -> str:
    """Names a bus on a line. Points that only rounding tells apart are one."""
    return f"{circuit} at {abs(at_pct):.6f} %"


def _add_fault(network: Network, fault: Fault, circuits: list[str]) -> None:
    places = [*circuits, "near bus", "far bus"]
    if fault.place not in places:
        hint = "; set parallel=True on the line" if fault.place == "parallel" else suggest(fault.place, places)
        raise ValueError(f"no place {fault.place!r} for a fault{hint}")
    bus: str = fault.place
    if fault.place in circuits:
        if not 0 <= fault.at_pct <= 100:
            raise ValueError(f"a fault at {fault.at_pct} % is off the line; at_pct runs from 0 to 100")
        bus = _point(fault.place, fault.at_pct)
    if fault.kind.endswith("G"):
        phase_ohm, earth_ohm = 0.0, fault.resistance_ohm
    else:
        phase_ohm, earth_ohm = fault.resistance_ohm / (1 if fault.kind == "ABC" else 2), 0.0
    network.fault(bus, fault.kind, fault.start_s, fault.end_s, phase_ohm, earth_ohm)


def _add_sections(network: Network, line: TwoSourceLine, circuit: str, faults_pct: list[float]) -> None:
    """Cuts the line at every fault, and into pi sections if it has capacitance."""
    charged = bool(line.c1_uf or line.c0_uf)
    travel_s = math.sqrt(abs(line.z1_ohm.imag * line.c1_uf) * 1e-6 / (math.tau * line.frequency_hz))
    sections = max(_PI_SECTIONS, travel_s / _SECTION_TRAVEL_S) if charged else 1
    cuts_pct = [0.0]
    for start_pct, end_pct in itertools.pairwise(sorted({0, 100, *(round(pct, 6) for pct in faults_pct)})):
        count = math.ceil(sections * (end_pct - start_pct) / 100)
        cuts_pct += [start_pct + (end_pct - start_pct) * (cut + 1) / count for cut in range(count)]

    shunt_shares = dict.fromkeys(cuts_pct, 0.0)
    for start_pct, end_pct in itertools.pairwise(cuts_pct):
        share = (end_pct - start_pct) / 100
        network.branch(_point(circuit, start_pct), _point(circuit, end_pct), share * line.z1_ohm, share * line.z0_ohm)
        shunt_shares[start_pct] += share / 2
        shunt_shares[end_pct] += share / 2
    if charged:
        for at_pct, share in shunt_shares.items():
            network.capacitance(_point(circuit, at_pct), share * line.c1_uf, share * line.c0_uf)
