"""Lines that run side by side, as coupled pi sections or travelling waves, cut at every fault and capacitor."""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.common.errors import suggest
from baynode.settings.base import SettingError
from baynode.settings.tables import in_section
from baynode.simulator.grid import towers, waves
from baynode.simulator.grid.network import EARTH, PHASES, Matrix, Network, Switch, impedance_matrix, phase_matrix
from baynode.simulator.scenario.file import Scenario
from baynode.simulator.scenario.plant_sections import OPEN_KINDS, Line, SeriesCapacitor

_PI_SECTIONS: Final = 4
"""Enough for the first two resonances of a line, which on a short line lie above the anti-alias filter's cut-off."""
_SECTION_TRAVEL_S: Final = 100e-6
"""A longer line gets more sections, of about 30 km overhead, so that each stays a tenth of a wavelength at 1 kHz."""
_MOST_LOSS: Final = 0.1
"""Of a travelling-wave section: a mode's resistance over its surge impedance. Lumped at an end, it reflects 2.5 %."""
_WAVE_SECTIONS: Final = 2
"""At least, between two cuts. With all the resistance at its ends, a piece would ring for half as long as it should."""
_SECTION_STEPS: Final = 4
"""No piece is split into sections shorter than this, since each one's interpolation blunts the front."""

Constants = tuple[NDArray[np.complex128], Matrix]
"""Ohms and farads of the whole length."""


def _check_line(scenario: Scenario, line: Line) -> None:
    """Refuses what would be ignored, or silently misread."""
    if (line.tower is None) == (line.z1_ohm is None):
        raise SettingError("z1_ohm", "give either this or `tower`")
    if line.tower is not None and line.tower not in scenario.tower:
        raise SettingError("tower", f"no [tower.{line.tower}]{suggest(line.tower, scenario.tower)}")
    for key in ("z0_ohm", "z0m_ohm", "c1_uf", "c0_uf") if line.tower else ("offset_m",):
        if getattr(line, key):
            raise SettingError(key, f"has no meaning {'with' if line.tower else 'without'} a `tower`")
    if line.beside is None:
        if line.tower and not line.length_km:
            raise SettingError("length_km", "missing; a line with a tower needs it")
        if line.z0m_ohm:
            raise SettingError("beside", "missing; `z0m_ohm` needs the line to which this one is coupled")
        return
    lead = scenario.line[line.beside]
    if "model" in line.model_fields_set and line.model != lead.model:
        raise SettingError("model", f"must be that of {line.beside}, to which it is coupled")
    if (line.tower is None) != (lead.tower is None):
        raise SettingError("beside", "coupled lines both have towers, or both have sequence data")
    if not (line.tower or line.z0m_ohm):
        raise SettingError("z0m_ohm", "missing; a line `beside` another needs it")
    if line.buses == lead.buses[::-1]:
        raise SettingError("buses", f"must be in the same order as those of {line.beside}")
    if line.tower and line.length_km not in (None, lead.length_km):
        raise SettingError("length_km", f"must be that of {line.beside}, to which it is coupled all along")


def corridors(scenario: Scenario) -> list[list[str]]:
    leads = {name: [name] for name, line in scenario.line.items() if line.beside is None}
    for name, line in scenario.line.items():
        with in_section(scenario.origin, f"line.{name}"):
            if line.beside is not None and line.beside not in leads:
                raise SettingError("beside", f"must name a line that has no `beside`{suggest(line.beside, leads)}")
            _check_line(scenario, line)
            if line.beside is not None:
                leads[line.beside].append(name)
    return list(leads.values())


def _from_towers(scenario: Scenario, lines: Sequence[Line]) -> Constants:
    phases, earth_wires = [], {}
    for line in lines:
        tower = scenario.tower[line.tower or ""]
        if min(height_m for _, height_m in (*tower.phases_m, *tower.earth_wires_m)) <= 1:
            raise SettingError("tower", "has a conductor on the ground")
        wire = tower.radius_cm / 100, tower.ohm_per_km, tower.bundle, tower.bundle_spacing_cm / 100
        phases += [towers.Conductor(x_m + line.offset_m, height_m, *wire) for x_m, height_m in tower.phases_m]
        for x_m, height_m in tower.earth_wires_m:  # two circuits on one tower name the same ones
            place = x_m + line.offset_m, height_m
            earth_wires[place] = towers.Conductor(*place, tower.earth_wire_radius_cm / 100, tower.earth_wire_ohm_per_km)
    first, length_km = scenario.tower[lines[0].tower or ""], lines[0].length_km
    assert length_km
    ohms, farads = towers.line_constants(
        phases, [*earth_wires.values()], first.earth_ohm_m, scenario.study.frequency_hz
    )
    if lines[0].transposed:
        ohms, farads = towers.transposed(ohms), towers.transposed(farads)
    return ohms * length_km, farads * length_km * first.capacitance


def _from_sequences(lines: Sequence[Line]) -> Constants:
    ohms, farads = np.zeros((3 * len(lines),) * 2, complex), np.zeros((3 * len(lines),) * 2)
    for index, line in enumerate(lines):
        own, z1_ohm = slice(3 * index, 3 * index + 3), line.z1_ohm or []
        ohms[own, own] = impedance_matrix(complex(*z1_ohm), complex(*(line.z0_ohm or z1_ohm)))
        farads[own, own] = phase_matrix(line.c1_uf, line.c1_uf if line.c0_uf is None else line.c0_uf) * 1e-6
        if index and line.z0m_ohm:
            ohms[own, :3] = ohms[:3, own] = complex(*line.z0m_ohm) / 3
    if np.linalg.eigvalsh(ohms.imag).min() <= 0 or np.linalg.eigvalsh(ohms.real).min() < -1e-9:
        raise SettingError("z0m_ohm", "the mutual resistance and reactance must be less than the lines' own")
    return ohms, farads


def constants_of(scenario: Scenario, names: Sequence[str]) -> Constants:
    lines = [scenario.line[name] for name in names]
    return _from_towers(scenario, lines) if lines[0].tower else _from_sequences(lines)


def add_series_capacitor(network: Network, start: str, end: str, capacitor: SeriesCapacitor) -> None:
    varistor = (capacitor.varistor_kv * 1e3, capacitor.varistor_a) if capacitor.varistor_kv else None
    network.series_capacitor(start, end, capacitor.x_ohm, varistor)


def _wave_sections(loss: float, steps: float) -> int:
    return max(min(max(math.ceil(loss / _MOST_LOSS), _WAVE_SECTIONS), int(steps / _SECTION_STEPS)), 1)


def _rounded(at_pct: float | None) -> float:
    """Places that only rounding tells apart are one."""
    return round(at_pct or 0, 6)


class Corridor:
    """`terminal` gives the bus at which a line ends, behind any breaker."""

    def __init__(
        self, network: Network, scenario: Scenario, names: Sequence[str], terminal: Callable[[str, str], str]
    ) -> None:
        self._network, self._scenario = network, scenario
        self.points: dict[tuple[str, float], str] = {}  # by line and place: the bus beyond anything in series there
        ohms, farads = constants_of(scenario, names)
        if scenario.line[names[0]].model == "pi":
            sections, shortest_wave = self._pi_sections(ohms, farads), math.inf
            cuts_pct = self._cuts_pct(names, lambda pct: math.ceil(sections * pct / 100))
        else:
            loss, shortest_wave = self._loss_and_shortest_wave(ohms, farads)
            cuts_pct = self._cuts_pct(names, lambda pct: _wave_sections(loss * pct / 100, pct / 100 / shortest_wave))
        arriving = [self._lay_out(name, cuts_pct, terminal) for name in names]
        shares = np.diff(cuts_pct) / 100
        lumped = np.where(shares < shortest_wave, shares, 0)

        def nodes(buses: Sequence[str]) -> list[int]:
            return [node for bus in buses for node in network.bus(bus)]

        for index, at_pct in enumerate(cuts_pct):
            here = nodes([self.points[name, at_pct] for name in names])
            if index < len(shares):
                there = nodes([each[index + 1] for each in arriving])
                if lumped[index]:
                    network.series(here, there, shares[index] * ohms)
                else:
                    network.wave_line(here, there, shares[index] * ohms, shares[index] * farads)
            if (share := lumped[max(index - 1, 0) : index + 1].sum() / 2) and farads.any():
                network.capacitors(here, [EARTH] * len(here), share * farads)

    def point(self, name: str, at_pct: float | None) -> str:
        return self.points[name, _rounded(at_pct)]

    def _pi_sections(self, ohms: NDArray[np.complex128], farads: Matrix) -> float:
        henries = (ohms[0, 0] - ohms[0, 1]).imag / (math.tau * self._network.nominal_hz)
        travel_s = math.sqrt(abs(henries * (farads[0, 0] - farads[0, 1])))
        return max(_PI_SECTIONS, travel_s / _SECTION_TRAVEL_S) if farads.any() else 1

    def _loss_and_shortest_wave(self, ohms: NDArray[np.complex128], farads: Matrix) -> tuple[float, float]:
        """The latter is the share of the length that the fastest wave covers in a step. A shorter piece is a pi."""
        if np.linalg.eigvalsh(farads).min() <= 1e-9 * farads.max():
            raise SettingError("model", "travelling waves need capacitance in every sequence; give `c1_uf` and `c0_uf`")
        travels_s, to_phases = waves.modes(ohms.imag / (math.tau * self._network.nominal_hz), farads)
        loss = float(np.diag(to_phases.T @ ohms.real @ to_phases).max())
        return loss, self._scenario.study.step_us / 1e6 / float(travels_s[0])

    def _cuts_pct(self, names: Sequence[str], sections: Callable[[float], int]) -> list[float]:
        scenario = self._scenario
        wanted = [each.at_pct for each in scenario.fault.values() if each.at in names]
        wanted += [each.at_pct for each in scenario.series_capacitor.values() if each.line in names]
        cuts_pct = [0.0]
        for start_pct, end_pct in itertools.pairwise(sorted({0, 100, *map(_rounded, wanted)})):
            count = min(sections(end_pct - start_pct), 1000)
            cuts_pct += [*(start_pct + (end_pct - start_pct) * cut / count for cut in range(1, count)), end_pct]
        return cuts_pct

    def _lay_out(self, name: str, cuts_pct: list[float], terminal: Callable[[str, str], str]) -> list[str]:
        """Puts in what lies in series, and returns the bus at which each section arrives."""
        network, scenario, line = self._network, self._scenario, self._scenario.line[name]
        ends = [terminal(name, bus) if line.state == "in-service" else f"{name} at {bus}" for bus in line.buses]
        arriving = []
        for at_pct in cuts_pct:
            capacitors = [
                x for x in scenario.series_capacitor.values() if (x.line, _rounded(x.at_pct)) == (name, at_pct)
            ]
            breaks = [
                each
                for each in scenario.fault.values()
                if (each.at, _rounded(each.at_pct)) == (name, at_pct) and each.kind in OPEN_KINDS
            ]
            chain = [f"{name} at {at_pct} %, {link}" for link in range(len(capacitors) + len(breaks) + 1)]
            if at_pct in (0, 100):
                chain[-1 if at_pct else 0] = ends[at_pct == 100]
            links = itertools.pairwise(chain)
            for capacitor in capacitors:
                add_series_capacitor(network, *next(links), capacitor)
            for fault in breaks:
                for phase, *pair in zip(PHASES, *map(network.bus, next(links)), strict=True):
                    current = network.contact(*pair)
                    if phase in fault.kind.removeprefix("open-").upper():
                        network.switches.append(Switch(current, True, parts_s=fault.start_ms / 1000))
            arriving.append(chain[0])
            self.points[name, at_pct] = chain[-1]
        for end in ends if line.state == "earthed" else ():
            for node in network.bus(end):
                network.contact(node, EARTH)
        return arriving
