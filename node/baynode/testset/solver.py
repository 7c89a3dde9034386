"""Runs a network in time from its steady state, works its switches and hands out the meters' samples."""

import itertools
import math
from typing import Final

import numpy as np

from baynode.compiled.struct import new
from baynode.errors import suggest
from baynode.testset import companion, stepping
from baynode.testset.network import LEAKAGE_SIEMENS, PHASES, Network
from baynode.testset.stepping import Floats

ANTI_ALIAS_HZ: Final = 1200.0

_LONGEST_STEP_S: Final = 25e-6
"""Keeps the error near 1e-5 at power frequency, and under 1 % at the anti-alias filter's cut-off."""
_LEAST_STEPS_PER_SAMPLE: Final = 4
_NO_CURRENT_SIEMENS: Final = 30 * LEAKAGE_SIEMENS
"""A pole that feeds no more than the leakage of a few dozen nodes counts as carrying no current."""
_LONGEST_WAIT_CYCLES: Final = 1.25
"""Even a fully offset fault current has a zero every cycle. An unloaded line can be left with direct current alone,
which only the arc's resistance brings to an end."""


class Solver:
    """It takes the network as it stands. With `anti_alias_hz=None` the samples are not filtered."""

    def __init__(self, network: Network, samples_per_second: int, anti_alias_hz: float | None = ANTI_ALIAS_HZ) -> None:
        from baynode.compiled import native

        if samples_per_second <= 0:
            raise ValueError("samples_per_second must be above 0")
        if anti_alias_hz is not None and not anti_alias_hz > 0:
            raise ValueError("anti_alias_hz must be above 0, or None for no filter")
        self._run_to_switching = native.entry(stepping.run_to_switching, "the network solver")
        self._samples_per_second = samples_per_second
        self._samples_taken = 0
        self._equations = network.equations()
        self._states = list(network.states)
        self._breakers = dict(network.breakers)
        self._channels: list[int] = []
        self._meters: dict[str, slice] = {}
        for name, channels in network.meters.items():
            self._meters[name] = slice(len(self._channels), len(self._channels) + len(channels))
            self._channels += channels

        switches = network.switches
        self._currents = [switch.current for switch in switches]
        self._tracked = self._states + self._channels + self._currents
        self._closed = np.array([switch.starts_closed for switch in switches], np.bool_)
        self._arcing = np.zeros_like(self._closed)
        self._due_s = np.array([switch.parts_s if switch.starts_closed else switch.closes_s for switch in switches])
        self._parts_after_closing_s = [switch.parts_s for switch in switches]
        self._opened_s: dict[int, float] = {}

        self._run = self._new_run(anti_alias_hz)
        self._now = self._steady_values(self._discretise())
        self._ahead = np.zeros_like(self._now)

    @property
    def time_s(self) -> float:
        """The time of the next sample, which is when a command given now takes effect."""
        return self._samples_taken / self._samples_per_second

    def advance(self, samples: int) -> dict[str, Floats]:
        """For each meter, `samples` rows of Ia Ib Ic in amperes and Va Vb Vc in volts."""
        rows = np.empty((samples, len(self._channels)))
        flat, last = rows.reshape(-1), self._samples_taken + samples - 1
        while True:
            switch = self._run_to_switching(
                self._run, self._matrix, self._now, self._ahead, self._closed, self._arcing, self._due_s, flat, last
            )
            if switch == stepping.NO_SWITCH:
                break
            self._move(switch)
            self._resume()
        self._samples_taken += samples
        return {name: rows[:, columns].copy() for name, columns in self._meters.items()}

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
        poles = zip(PHASES, self._poles(breaker, PHASES), strict=True)
        return {pole: self._opened_s[switch] for pole, switch in poles if switch in self._opened_s}

    def _poles(self, breaker: str, poles: str) -> list[int]:
        if breaker not in self._breakers:
            raise ValueError(f"unknown breaker {breaker!r}{suggest(breaker, self._breakers)}")
        if poles.strip(PHASES):
            raise ValueError(f"unknown poles {poles!r}; use the letters A, B and C")
        return [self._breakers[breaker][PHASES.index(pole)] for pole in poles]

    def _new_run(self, anti_alias_hz: float | None) -> stepping.Run:
        run = new(stepping.Run)
        run.step_s = min(_LONGEST_STEP_S, 1 / (_LEAST_STEPS_PER_SAMPLE * self._samples_per_second))
        run.omega = math.tau * self._equations.frequency_hz
        run.samples_per_second = self._samples_per_second
        run.no_current_a = _NO_CURRENT_SIEMENS * np.abs(self._equations.emf_v).max()
        run.longest_wait_s = _LONGEST_WAIT_CYCLES / self._equations.frequency_hz
        run.low_pass_rad = math.pi * (anti_alias_hz or ANTI_ALIAS_HZ) * run.step_s
        run.channels, run.switches = len(self._channels), len(self._currents)
        run.channels_at = len(self._states)
        run.switches_at = run.channels_at + run.channels
        run.filtered_at = run.switches_at + run.switches
        run.slopes_at = run.filtered_at + run.channels
        run.sampled_at = run.channels_at if anti_alias_hz is None else run.filtered_at
        return run

    def _discretise(self) -> companion.Step:
        """Gives the loop its matrix for the switches as they now stand."""
        opened = list(itertools.compress(self._currents, ~self._closed))
        arcing = list(itertools.compress(self._currents, self._arcing))
        step = companion.discretise(self._equations, self._states, opened, arcing, self._run.step_s)
        self._matrix = step.at_end[self._tracked].ravel(order="F")
        return step

    def _steady_values(self, step: companion.Step) -> Floats:
        step_rad = self._run.omega * self._run.step_s
        phasors = companion.steady_phasors(step, self._states, step_rad)
        s = 1j * math.tan(step_rad / 2) / self._run.low_pass_rad  # jω/ωc, as the trapezoidal rule sees it
        filtered = phasors[self._channels] / (1 + stepping.BUTTERWORTH_DAMPING * s + s * s)
        return np.concatenate([phasors[self._tracked].imag, filtered.imag, (s * filtered).imag])

    def _move(self, switch: int) -> None:
        run = self._run
        overdue = run.time_s >= self._due_s[switch] + run.longest_wait_s
        self._arcing[switch] = overdue and not self._arcing[switch]
        if self._arcing[switch]:
            return
        if self._closed[switch]:
            self._opened_s[switch] = float(run.time_s)
            self._due_s[switch] = math.inf
        else:
            self._opened_s.pop(switch, None)
            self._due_s[switch] = self._parts_after_closing_s[switch]
        self._parts_after_closing_s[switch] = math.inf
        self._closed[switch] = not self._closed[switch]

    def _resume(self) -> None:
        """The channels jump at a switching; left alone they would ramp over the next step."""
        run = self._run
        angle_rad = run.omega * run.time_s
        inputs = np.append(self._now[: run.channels_at], [math.sin(angle_rad), math.cos(angle_rad)])
        self._now[run.channels_at : run.switches_at] = self._discretise().at_start[self._channels] @ inputs


def _checked(delay_s: float) -> float:
    if not delay_s >= 0:
        raise ValueError("a breaker's delay cannot be negative")
    return delay_s
