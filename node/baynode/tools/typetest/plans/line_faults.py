"""Faults on a line, as phasors and as the transient solver's samples."""

import cmath
import dataclasses
import math
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray

from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.states import Impossible, Phasors, State, from_sequences, polar
from baynode.tools.typetest.trials import Shot

KINDS: Final = ("AG", "BG", "CG", "AB", "BC", "CA", "ABC")
HEALTHY_MS: Final = 100
_TRACKING_MS: Final = 200
"""Of healthy voltage, for a frequency other than nominal to be followed."""
_OPEN_END_OHM: Final = 1e5j
_STEP_US: Final = 100
"""A line with no capacitance has nothing faster than the anti-alias filter."""


def loop_factor(bench: Bench, kind: str) -> float:
    """Of a line that is not transposed. In a fault on three phases, the loop with the greatest reaches furthest."""
    assert bench.bay.line
    factors = bench.bay.line.loop_factors
    return max(factors[3:]) if kind == "ABC" else factors[KINDS.index(kind)]


def _special_turn(kind: str) -> complex:
    """The sequence networks are joined for the phase that the fault is symmetrical about."""
    special = kind[0] if "G" in kind else next((x for x in "ABC" if x not in kind), "A")
    return polar(1, 120 * "ABC".index(special))


def _into_fault(kind: str, emf: complex, ohm_1: complex, ohm_0: complex) -> tuple[complex, complex, complex]:
    """The positive, negative and zero sequences of phase A, from the networks as the fault sees them."""
    turn = _special_turn(kind)
    if kind == "ABC":
        return emf / ohm_1, 0j, 0j
    if "G" in kind:
        current = emf / (2 * ohm_1 + ohm_0)
        return current, current / turn**2, current / turn
    return emf / (2 * ohm_1), -emf / (2 * ohm_1) / turn**2, 0j


@dataclasses.dataclass(frozen=True)
class Radial:
    """Fed from one end. The source has the line's angles, and `source_pu` times its impedances. There is no load."""

    bench: Bench
    source_pu: float
    hz: float
    behind: bool = False  # the relay faces the source

    def _at_frequency(self, ohm: complex) -> complex:
        return complex(ohm.real, ohm.imag * self.hz / self.bench.hz)

    @property
    def z1(self) -> complex:
        assert self.bench.bay.line
        return self._at_frequency(self.bench.bay.line.z1)

    @property
    def z0(self) -> complex:
        assert self.bench.bay.line
        return self._at_frequency(self.bench.bay.line.z0)

    def phasors(self, kind: str, loop_ohm: complex) -> Phasors:
        """Of a fault at which the loop measures that impedance. `kind` is "AG", "BC", "ABC" or the like."""
        source_1, source_0 = self.source_pu * self.z1, self.source_pu * self.z0
        emf, ohm_1 = self.bench.rated_v, source_1 + loop_ohm
        i1, i2, i0 = _into_fault(kind, emf, ohm_1, ohm_1 * self.z0 / self.z1)
        voltages = from_sequences(emf - source_1 * i1, -source_1 * i2, -source_0 * i0)
        return Phasors([-x if self.behind else x for x in from_sequences(i1, i2, i0)], voltages)

    def shot(self, phasors: Phasors, ms: float, **details: Any) -> Shot:
        """The healthy line, then the fault, with the offset that keeps its currents from jumping."""
        offset_ms = 1000 * self.z1.imag / (math.tau * self.hz * max(self.z1.real, self.z1.imag / 100))
        healthy = State(HEALTHY_MS if self.hz == self.bench.hz else _TRACKING_MS, hz=self.hz)
        return [healthy, State(ms, *phasors, hz=self.hz, offset_ms=offset_ms, **details)]

    def transient(self, kind: str, at_pu: float, inception_deg: float, ms: float, *, cvt: bool) -> Shot:
        """A solid fault at that multiple of the line's length, from the solver."""
        bench, length_pu, line = self.bench, max(at_pu, 1), self.bench.bay.line
        assert line
        if max(self.source_pu, length_pu) * max(abs(line.z1), abs(line.z0)) > _OPEN_END_OHM.imag / 5:
            raise Impossible("the impedances are beyond the solver's range")
        system = TwoSourceLine(
            frequency_hz=bench.hz,
            actual_hz=self.hz,
            voltage_kv=bench.rated_v * 3**0.5 / 1000,
            z1_ohm=length_pu * line.z1,
            z0_ohm=length_pu * line.z0,
            near_z1_ohm=self.source_pu * line.z1,
            near_z0_ohm=self.source_pu * line.z0,
            far_z1_ohm=_OPEN_END_OHM,
            far_z0_ohm=_OPEN_END_OHM,
            load_angle_deg=0,
            unit={"cvt": {}} if cvt else {},
            extra={"step_us": _STEP_US},
        )
        healthy_ms = HEALTHY_MS + inception_deg / 360 * 1000 / self.hz
        fault = Fault(kind, 100 * at_pu / length_pu, healthy_ms / 1000)
        study = LineStudy(system, [fault], bench.bay.samples_per_second(bench.stream))
        rows = study.advance(round((healthy_ms + ms) / bench.sample_ms) + 2)["near"]
        rows[:, :3] *= -1 if self.behind else 1
        at = math.ceil(healthy_ms / bench.sample_ms - 1e-6)
        return [State(healthy_ms, samples={bench.stream: rows[:at]}), State(ms, samples={bench.stream: rows[at:]})]


@dataclasses.dataclass(frozen=True)
class Stretch:
    """Of line, between two numbered nodes."""

    nodes: tuple[int, int]
    z1_ohm: complex
    y1_siemens: complex = 0


@dataclasses.dataclass(frozen=True)
class Meshed:
    """Fed from every end. The first nodes are the ends, each with its source, and the last is the fault's place."""

    stretches: list[Stretch]
    emfs: list[complex]
    sources_ohm: list[complex]
    zero_ratio: complex  # Z0 over Z1, of every part

    def _impedances(self, *, charging: bool) -> NDArray[np.complex128]:
        count = 1 + max(max(each.nodes) for each in self.stretches)
        admittances = np.zeros((count, count), complex)
        for end, ohm in enumerate(self.sources_ohm):
            admittances[end, end] = 1 / ohm
        for each in self.stretches:
            angle = cmath.sqrt(each.z1_ohm * each.y1_siemens * charging)  # of the long-line equations
            series = (angle / cmath.sinh(angle) if angle else 1) / each.z1_ohm
            admittances[np.ix_(each.nodes, each.nodes)] += series * np.where(np.eye(2), cmath.cosh(angle), -1)
        return np.asarray(np.linalg.inv(admittances), complex)

    def phasors(self, kind: str | None = None, fault_ohm: float = 0) -> list[Phasors]:
        """At each end, with the currents into the line. With no `kind`, those of the load."""
        ohms_1, ohms_0 = self._impedances(charging=True), self._impedances(charging=False) * self.zero_ratio
        loaded = ohms_1[:, : len(self.emfs)] @ np.divide(self.emfs, self.sources_ohm)
        i1 = i2 = i0 = 0j
        if kind:
            each_ohm = fault_ohm if "G" in kind else fault_ohm / 2
            i1, i2, i0 = _into_fault(kind, loaded[-1], ohms_1[-1, -1] + each_ohm, ohms_0[-1, -1] + each_ohm)
        found = []
        for end, (emf, ohm) in enumerate(zip(self.emfs, self.sources_ohm, strict=True)):
            v1, v2, v0 = loaded[end] - ohms_1[end, -1] * i1, -ohms_1[end, -1] * i2, -ohms_0[end, -1] * i0
            currents = from_sequences((emf - v1) / ohm, -v2 / ohm, -v0 / (ohm * self.zero_ratio))
            found.append(Phasors(currents, from_sequences(v1, v2, v0)))
        return found
