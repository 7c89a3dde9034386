"""The commonest study, without a scenario file: a line between two sources, with a breaker and a unit at each end."""

import dataclasses
from collections.abc import Sequence
from typing import Literal

from baynode.simulator.grid.instruments import Floats
from baynode.simulator.plant import Plant
from baynode.simulator.scenario.file import Table, overlaid, parse_scenario


@dataclasses.dataclass(frozen=True)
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
    near_converter: Table | None = None  # the keys of [source.NAME.converter], in place of that source's impedances
    far_converter: Table | None = None
    c1_uf: float = 0  # of the whole line
    c0_uf: float = 0
    travelling_waves: bool = False  # in place of pi sections; needs the capacitances
    parallel: bool = False  # a second, identical line between the same buses, with its own breakers
    line_side_vt: bool = True
    breaker_ms: float = 30  # from the command to contact parting
    unit: Table = dataclasses.field(default_factory=dict)  # further keys for each [unit.NAME], such as `cvt`
    extra: Table = dataclasses.field(default_factory=dict)  # laid over the whole scenario


@dataclasses.dataclass(frozen=True)
class Fault:
    kind: str  # "AG", "BC", "BCG", "ABC", ...
    at_pct: float  # from the near end; 0 and 100 are just on the line side of the CTs. Ignored on a bus
    start_s: float
    resistance_ohm: float = 0  # to earth for earth faults; between the phases for AB, BC and CA; per phase for ABC
    place: Literal["line", "parallel", "near bus", "far bus"] = "line"
    end_s: float | None = None  # it goes out at its next current zero after this
    extra: Table = dataclasses.field(default_factory=dict, hash=False)  # further keys, such as `arc_kv`


def _parts(ohm: complex) -> list[float]:
    return [float(ohm.real), float(ohm.imag)]


def _source_table(converter: Table | None, z1_ohm: complex, z0_ohm: complex, angle_deg: float) -> Table:
    if converter:
        return {"converter": converter}
    return {"z1_ohm": _parts(z1_ohm), "z0_ohm": _parts(z0_ohm), "angle_deg": angle_deg}


def _fault_table(fault: Fault) -> Table:
    table = {"kind": fault.kind, "at": fault.place, "start_ms": fault.start_s * 1000}
    table |= {"resistance_ohm": fault.resistance_ohm} | ({} if "bus" in fault.place else {"at_pct": fault.at_pct})
    table |= fault.extra
    return table if fault.end_s is None else table | {"lasts_ms": (fault.end_s - fault.start_s) * 1000}


def scenario_tables(line: TwoSourceLine, faults: Sequence[Fault]) -> Table:
    """The breakers and the units are `near` and `far`, and with a parallel line `parallel_near` and `parallel_far`."""
    circuits = {"line": "", "parallel": "parallel_"} if line.parallel else {"line": ""}
    ends = {prefix + end: (name, f"{end} bus") for name, prefix in circuits.items() for end in ("near", "far")}
    constants = {"z1_ohm": _parts(line.z1_ohm), "z0_ohm": _parts(line.z0_ohm), "c1_uf": line.c1_uf, "c0_uf": line.c0_uf}
    constants |= {"model": "travelling-wave"} if line.travelling_waves else {}
    sources = {
        "near": _source_table(line.near_converter, line.near_z1_ohm, line.near_z0_ohm, 0),
        "far": _source_table(line.far_converter, line.far_z1_ohm, line.far_z0_ohm, -line.load_angle_deg),
    }
    tables = {
        "frequency_hz": line.frequency_hz,
        "actual_hz": line.actual_hz,
        "voltage_kv": line.voltage_kv,
        "source": {f"{end}_source": {"bus": f"{end} bus", **keys} for end, keys in sources.items()},
        "line": {name: {"buses": ["near bus", "far bus"], **constants} for name in circuits},
        "breaker": {end: {"bus": bus, "feeds": name} for end, (name, bus) in ends.items()},
        "unit": {end: {"breaker": end, "vt": "feeder" if line.line_side_vt else "bus", **line.unit} for end in ends},
        "fault": {f"F{number}": _fault_table(each) for number, each in enumerate(faults, 1)},
    }
    return overlaid(tables, line.extra)


class LineStudy:
    def __init__(self, line: TwoSourceLine, faults: Sequence[Fault], samples_per_second: int) -> None:
        scenario = parse_scenario(scenario_tables(line, faults), "the line study")
        self._plant = Plant(scenario, dict.fromkeys(scenario.unit, samples_per_second))
        self._solver, self._breaker_s = self._plant.solver, line.breaker_ms / 1000

    @property
    def time_s(self) -> float:
        """The time of the next sample, which is when a command given now takes effect."""
        return self._plant.time_s

    def advance(self, samples: int) -> dict[str, Floats]:
        """For each end, rows of Ia Ib Ic in amperes from the bus into the line, then Va Vb Vc in volts.

        The first sample ever is at t = 0, and phase A of the near EMF is √2·E·sin ωt, unless it is a converter's.
        """
        return self._plant.advance(self.time_s + samples / self._plant.rate)

    def open(self, end: str, poles: str = "ABC") -> None:
        """Gives the trip command now. Repeating it changes nothing."""
        self._solver.open(end, poles, self._breaker_s)

    def close(self, end: str, poles: str = "ABC") -> None:
        """Closes at once those of the poles that are open."""
        self._solver.close(end, poles)

    def opened_s(self, end: str) -> dict[str, float]:
        """When the current stopped, for each pole that is open."""
        return self._solver.opened_s(end)
