"""Runs a network in time from its steady state, works its switches and hands out the meters' samples."""

import cmath
import dataclasses
import itertools
import math
from collections.abc import Iterable
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.common.errors import suggest
from baynode.compiled.struct import as_numpy, new
from baynode.simulator.grid import converters, instruments, nonlinear, sources, stepping, waves
from baynode.simulator.grid.companion import Companion, Step
from baynode.simulator.grid.instruments import Filter, Floats
from baynode.simulator.grid.network import LEAKAGE_SIEMENS, PHASES, Network

ANTI_ALIAS_HZ: Final = 1200.0
STEP_S: Final = 25e-6
"""Keeps the error near 1e-5 at power frequency, and under 1 % at the anti-alias filter's cut-off."""

_LEAST_STEPS_PER_SAMPLE: Final = 2
_NO_CURRENT_SIEMENS: Final = 30 * LEAKAGE_SIEMENS
"""A pole that feeds no more than the leakage of a few dozen nodes counts as carrying no current."""
_LONGEST_WAIT_CYCLES: Final = 1.25
"""Even a fully offset fault current has a zero every cycle. An unloaded line can be left with direct current alone,
which only the arc's resistance brings to an end."""


@dataclasses.dataclass(frozen=True)
class Movement:
    time_s: float
    breaker: str
    pole: str
    closed: bool


class Solver:
    """It takes the network as it stands. With `anti_alias_hz=None` plain instruments are not filtered."""

    def __init__(
        self,
        network: Network,
        samples_per_second: int,
        anti_alias_hz: float | None = ANTI_ALIAS_HZ,
        step_s: float = STEP_S,
    ) -> None:
        if samples_per_second <= 0:
            raise ValueError("samples_per_second must be above 0")
        if anti_alias_hz is not None and not anti_alias_hz > 0:
            raise ValueError("anti_alias_hz must be above 0, or None for no filter")
        self.movements: list[Movement] = []
        self._samples_per_second, self._samples_taken = samples_per_second, 0
        self._network, self._breakers = network, dict(network.breakers)
        self._instruments = [each for meter in network.meters.values() for each in meter]
        stops = itertools.accumulate(map(len, network.meters.values()))
        self._meters = {
            name: slice(stop - len(each), stop)
            for (name, each), stop in zip(network.meters.items(), stops, strict=True)
        }
        self._signs = np.array([each.sign for each in self._instruments])

        switches = network.switches
        self._currents = np.array([switch.current for switch in switches], np.intp)
        self._closed = np.array([switch.starts_closed for switch in switches], np.bool_)
        self._arcing = np.zeros_like(self._closed)
        self._due_s = np.array([switch.parts_s if switch.starts_closed else switch.closes_s for switch in switches])
        self._parts_after_closing_s = [switch.parts_s for switch in switches]

        self._watched = [place for each in network.converters for place in (*each.voltages, *each.currents)]
        self._gaps = {index: each.restrike for index, each in enumerate(switches) if each.restrike}
        self._watched += [switches[index].node for index in self._gaps]
        primaries, sent = [each.place for each in self._instruments], [each.sent for each in network.waves]
        self._tracked = np.array([*network.states, *primaries, *sent, *self._currents, *self._watched], np.intp)
        self._arguments = np.array([port.argument for port in network.ports], np.intp)
        self._bases = np.array([port.base for port in network.ports]).reshape(-1, 1)

        self._run = self._new_run(min(step_s, 1 / (_LEAST_STEPS_PER_SAMPLE * samples_per_second)))
        self._companion = Companion(network, self._run.step_s)
        self.steady = self._settle(self._companion.steady_phasors(self._discretise()))
        self._now = self._start(
            instruments.butterworth(anti_alias_hz / network.nominal_hz) if anti_alias_hz else instruments.UNFILTERED
        )
        self._ahead, self._inputs = self._now.copy(), np.zeros(len(self._matrix) // self._run.instruments_at)
        self._history = waves.configure(self._run.lines, network.waves, self.steady, self._run.step_s)

    @property
    def time_s(self) -> float:
        """The time of the next sample, which is when a command given now takes effect."""
        return self._samples_taken / self._samples_per_second

    def advance(self, samples: int) -> dict[str, Floats]:
        """For each meter, `samples` rows of its instruments' amperes and volts."""
        from baynode.compiled import native

        run_to_switching = native.entry(stepping.run_to_switching, "the network solver")
        rows = np.empty((samples, len(self._instruments)))
        flat, last = rows.reshape(-1), self._samples_taken + samples - 1
        while True:
            values = self._history, self._inputs, self._now, self._ahead
            switch = run_to_switching(
                self._run, self._matrix, *values, self._closed, self._arcing, self._due_s, flat, last
            )
            if switch == stepping.NO_SWITCH:
                break
            self._move(switch)
            self._resume()
        self._samples_taken += samples
        rows *= self._signs
        return {name: rows[:, columns] for name, columns in self._meters.items()}

    def postpone(self, switches: Iterable[int], by_s: float) -> None:
        for switch in switches:
            self._due_s[switch] += by_s
            self._parts_after_closing_s[switch] += by_s

    def open(self, breaker: str, poles: str = PHASES, delay_s: float = 0) -> None:
        """The contacts part after the delay, and each pole conducts until its next current zero."""
        parts_s = self.time_s + _checked(delay_s)
        for switch in self._poles(breaker, poles):
            if self._closed[switch]:
                self._due_s[switch] = min(self._due_s[switch], parts_s)
            elif self._due_s[switch] < math.inf:
                self._parts_after_closing_s[switch] = min(self._parts_after_closing_s[switch], parts_s)

    def close(self, breaker: str, poles: str = PHASES, delay_s: float = 0) -> None:
        """A pole that still conducts ignores this, so a trip once begun is always completed."""
        closes_s = self.time_s + _checked(delay_s)
        for switch in self._poles(breaker, poles):
            if not self._closed[switch]:
                self._due_s[switch] = min(self._due_s[switch], closes_s)

    def opened_s(self, breaker: str) -> dict[str, float]:
        """When the current stopped, for each pole that has opened and not closed again."""
        last = {each.pole: each for each in self.movements if each.breaker == breaker}
        return {pole: last[pole].time_s for pole in PHASES if pole in last and not last[pole].closed}

    def _poles(self, breaker: str, poles: str) -> list[int]:
        if breaker not in self._breakers:
            raise ValueError(f"unknown breaker {breaker!r}{suggest(breaker, self._breakers)}")
        if poles.strip(PHASES):
            raise ValueError(f"unknown poles {poles!r}; use the letters A, B and C")
        return [self._breakers[breaker][PHASES.index(pole)] for pole in poles]

    def _new_run(self, step_s: float) -> stepping.Run:
        run, network = new(stepping.Run), self._network
        arcs = ", and arcs, one to a phase" if any(port.is_arc for port in network.ports) else ""
        for what, count, limit in (
            ("sources", len(network.emfs), stepping.MAX_SOURCES),
            ("converters", len(network.converters), converters.MAX_CONVERTERS),
            ("faults that restrike", len(self._gaps), stepping.MAX_GAPS),
            ("measured channels", len(self._instruments), stepping.MAX_CHANNELS),
            (f"cores and varistors, three to an element{arcs}", len(network.ports), nonlinear.MAX_PORTS),
            ("travelling waves, six to a piece of line", len(network.waves), waves.MAX_WAVES),
        ):
            if count > limit:
                raise ValueError(f"the network has {count} {what}, and the limit is {limit}")
        run.step_s, run.samples_per_second = step_s, self._samples_per_second
        run.no_current_a = _NO_CURRENT_SIEMENS * max(emf.peak_v for emf in network.emfs)
        run.longest_wait_s = _LONGEST_WAIT_CYCLES / network.emfs[0].frequency_hz
        run.source_count, run.elements.count = len(network.emfs), len(network.ports)
        run.channel_count, run.switch_count = len(self._instruments), len(self._currents)
        run.primaries_at = len(network.states)
        run.sent_at = run.primaries_at + run.channel_count
        run.switches_at = run.sent_at + len(network.waves)
        run.watched_at, run.converter_count = run.switches_at + run.switch_count, len(network.converters)
        run.ports_at = run.watched_at + len(self._watched)
        run.instruments_at = run.ports_at + 2 * run.elements.count
        for wave, emf in zip(run.emfs, network.emfs, strict=False):
            sources.configure(wave, emf)
        run.gap_count = len(self._gaps)
        for index, (switch, restrike) in enumerate(self._gaps.items()):
            gap = run.gaps[index]
            gap.switch, gap.level_v, gap.at = switch, restrike.level_v, run.ports_at - run.gap_count + index
        return run

    def _discretise(self) -> Step:
        """Gives the loop its matrix for the switches as they now stand."""
        step = self._companion.step(self._currents[~self._closed], self._currents[self._arcing])
        arguments = [stage[self._arguments] / self._bases for stage in (step.first_stage, step.at_end)]
        self._matrix = np.vstack([step.at_end[self._tracked], *arguments]).ravel(order="F")
        return step

    def _settle(self, by_emf: NDArray[np.complex128]) -> dict[float, NDArray[np.complex128]]:
        """The phasors of every unknown by frequency, with each converter at its current."""
        run, plants = self._run, self._network.converters
        frequencies_hz = np.array([emf.frequency_hz for emf in self._network.emfs])
        sizes, own = np.ones(len(frequencies_hz), complex), [each.emf for each in plants]
        if plants:
            in_step, sizes[own] = frequencies_hz == frequencies_hz[0], 0
            sizes[own] = converters.load_flow(plants, by_emf @ (sizes * in_step), by_emf[:, own])
        steady = {float(hz): by_emf @ (sizes * (frequencies_hz == hz)) for hz in set(frequencies_hz)}
        for index, each in enumerate(plants):
            control, hz = run.controls[index], frequencies_hz[each.emf]
            converters.configure(control, each, sizes[each.emf], steady[hz], math.tau * hz, run.step_s)
            control.at = run.watched_at + 6 * index
        return steady

    def _start(self, anti_alias: Filter) -> Floats:
        """The values at time 0."""
        run, network = self._run, self._network
        at_zero = sum(self.steady.values(), np.zeros(network.size, complex))
        for element, port in zip(run.elements.each, network.ports, strict=False):
            element.argument_pu, element.is_arc = at_zero[port.argument].imag / port.base, port.is_arc
            if port.core:
                nonlinear.configure_core(element, port.core, abs(at_zero[port.argument]) < nonlinear.LIVE_FLUX_PU)
        parts = [at_zero[self._tracked].imag, np.zeros(2 * len(network.ports))]
        step_s, at = float(run.step_s), int(run.instruments_at)
        step_rad = math.tau * network.nominal_hz * step_s
        turns = tuple(cmath.rect(1, math.tau * hz * step_s) for hz in self.steady)
        steady, harmonics = np.array([*self.steady.values()]), np.array([*self.steady]) / network.nominal_hz
        for channel, each in zip(run.channels, self._instruments, strict=False):
            made, gains = instruments.stepped(each.response or anti_alias, step_rad, turns)
            made.store(channel)
            channel.at, flux_pu = at, each.remanence_pu
            if each.saturation_a:
                peak_a = math.sqrt(2) * each.saturation_a
                channel.saturation_a, channel.step_rad = peak_a, step_rad
                flux_pu -= float(steady[:, each.place].real @ (1 / harmonics)) / peak_a
            parts += [np.array([flux_pu]), (steady[:, each.place] @ gains).imag]
            at += 1 + len(parts[-1])
        return np.concatenate(parts)

    def _move(self, switch: int) -> None:
        run = self._run
        overdue = self._closed[switch] and run.time_s >= self._due_s[switch] + run.longest_wait_s
        self._arcing[switch] = overdue and not self._arcing[switch]
        if self._arcing[switch]:
            return
        if switch in self._gaps:
            self._move_gap(switch)
            return
        self._due_s[switch] = math.inf if self._closed[switch] else self._parts_after_closing_s[switch]
        self._parts_after_closing_s[switch] = math.inf
        closed = self._closed[switch] = not self._closed[switch]
        for name, poles in self._breakers.items():
            if switch in poles:
                self.movements.append(Movement(float(run.time_s), name, PHASES[poles.index(switch)], closed))

    def _move_gap(self, switch: int) -> None:
        restrike, time_s, end_s = self._gaps[switch], self._run.time_s, self._parts_after_closing_s[switch]
        gap = self._run.gaps[list(self._gaps).index(switch)]
        if self._closed[switch]:
            self._closed[switch], self._due_s[switch] = False, time_s + restrike.after_s
        elif gap.struck and time_s >= end_s:
            self._due_s[switch] = math.inf
        else:
            self._closed[switch], self._due_s[switch], gap.struck = True, min(time_s + restrike.burns_s, end_s), True

    def _resume(self) -> None:
        """The channels jump at a switching; left alone they would ramp over the next step."""
        run, now, inputs, ports = self._run, self._now, self._inputs, len(self._network.ports)
        inputs[len(inputs) - 2 * ports : len(inputs) - ports] = inputs[len(inputs) - ports :]
        jumping = slice(run.primaries_at, run.switches_at)
        jumps = self._discretise().at_start(self._tracked[jumping]) @ inputs - now[jumping]
        now[jumping] += jumps
        channels, jumps = as_numpy(run.channels)[: len(self._instruments)], jumps[: len(self._instruments)]
        now[channels["at"] + instruments.INPUT] += jumps
        now[channels["at"] + instruments.OUTPUT] += jumps * (channels["order"] == 0)
        run.jumped = True


def _checked(delay_s: float) -> float:
    if not delay_s >= 0:
        raise ValueError("a breaker's delay cannot be negative")
    return delay_s
