"""A scenario's primary plant in time: its faults, what is done by hand, and its instruments' samples."""

import cmath
import collections
import math
import zlib
from collections.abc import Mapping

import numpy as np

from baynode.common.errors import InputError
from baynode.simulator.grid.instruments import Floats
from baynode.simulator.grid.solver import Solver
from baynode.simulator.sample_errors import SampleErrors, has_errors
from baynode.simulator.scenario.elements import Elements
from baynode.simulator.scenario.file import Scenario

MAX_COMMON_RATE = 1_200_000
"""The solver samples at a multiple of every unit's rate."""
_DEAD_PU = 1e-4


def chance(scenario: Scenario, purpose: str) -> np.random.Generator:
    """One for each purpose, so that a change to one part of a scenario leaves the others' draws alone."""
    return np.random.default_rng([scenario.study.seed, zlib.crc32(purpose.encode())])


class Plant:
    """`rates` gives each unit's samples a second. Raises InputError."""

    def __init__(self, scenario: Scenario, rates: Mapping[str, int]) -> None:
        self._scenario, self.rates = scenario, dict(rates)
        self.rate = math.lcm(*rates.values()) if rates else 4000
        if self.rate > MAX_COMMON_RATE:
            listed = " and ".join(map(str, sorted(set(rates.values()))))
            cause = f"units at {listed} samples a second have no common multiple within the limit of {MAX_COMMON_RATE}"
            raise InputError(scenario.origin, "", cause)
        elements = Elements(scenario)
        self.warnings = elements.warnings
        try:
            self.solver = Solver(elements.network, self.rate, step_s=scenario.study.step_us / 1e6)
        except ValueError as error:  # which a singular matrix is too
            raise InputError(scenario.origin, "", f"cannot be solved: {error}") from None
        self.starts_closed = {
            name: elements.network.switches[poles[0]].starts_closed for name, poles in elements.network.breakers.items()
        }
        self.faults_s = {name: self._time_fault(elements, name) for name in scenario.fault}
        self._taken = 0
        spoilt = {name: unit for name, unit in scenario.unit.items() if has_errors(unit)}
        self._errors = {name: SampleErrors(x, rates[name], chance(scenario, name)) for name, x in spoilt.items()}
        by_hand = ((name, each) for name, breaker in scenario.breaker.items() for each in breaker.operations)
        self._operations = collections.deque(sorted(by_hand, key=lambda each: each[1].at_ms))

    def _time_fault(self, elements: Elements, name: str) -> float:
        fault = self._scenario.fault[name]
        start_s, nodes = fault.start_ms / 1000, elements.fault_nodes[name]
        if fault.inception_deg is None or not elements.fault_switches[name]:
            return start_s
        signs, emf = np.array([1, -1][: len(nodes)]), elements.network.emfs[0]
        voltages = {hz: signs @ x[list(nodes.values())] for hz, x in self.solver.steady.items()}
        if max(map(abs, voltages.values())) < _DEAD_PU * emf.peak_v:  # it is energised later, so go by the first source
            turn = cmath.rect(1, math.radians(emf.angle_deg))
            voltages = {emf.frequency_hz: signs @ emf.phasors_v[list(nodes)] * turn}
        hz = max(voltages, key=lambda each: abs(voltages[each]))
        turn_rad = math.radians(fault.inception_deg) - cmath.phase(voltages[hz]) - math.tau * hz * start_s
        wait_s = (turn_rad + 1e-9) % math.tau / (math.tau * hz)
        self.solver.postpone(elements.fault_switches[name], wait_s)
        return start_s + wait_s

    @property
    def time_s(self) -> float:
        return self.solver.time_s

    def _solve(self, stop: int) -> dict[str, Floats]:
        pieces = []
        while self._operations and (due := math.floor(self._operations[0][1].at_ms / 1000 * self.rate)) < stop:
            pieces.append(self.solver.advance(max(due - round(self.time_s * self.rate), 0)))
            name, operation = self._operations.popleft()
            delay_s = max(operation.at_ms / 1000 - self.time_s, 0)
            self.solver.open(name, operation.open, delay_s)
            self.solver.close(name, operation.close + operation.flashover, delay_s)
        pieces.append(self.solver.advance(stop - round(self.time_s * self.rate)))
        rows = {name: np.concatenate([x[name] for x in pieces]) for name in pieces[0]} if pieces[1:] else pieces[0]
        # These would go out as invalid samples, and a blocked bay would pass every case in which it must hold.
        if not all(np.isfinite(each).all() for each in rows.values()):
            cause = f"cannot be solved beyond {1000 * self.time_s:.0f} ms; check its values, or shorten `step_us`"
            raise InputError(self._scenario.origin, "", cause)
        return rows

    def advance(self, until_s: float) -> dict[str, Floats]:
        """Each unit's samples from before that time, as rows of Ia Ib Ic Va Vb Vc, then any neutral current."""
        first, self._taken = self._taken, max(math.ceil(until_s * self.rate - 1e-6), self._taken)
        rows = {}
        for name, fine in self._solve(self._taken).items():
            every = self.rate // self.rates[name]
            rows[name] = fine[-first % every :: every]
            if name in self._errors:
                rows[name] = rows[name] + self._errors[name].take(len(rows[name]))
        return rows
