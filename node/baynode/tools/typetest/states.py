"""What a test set puts out: states and ramps of phasors, and the samples that they come to."""

import cmath
import dataclasses
import math
from collections.abc import Mapping, Sequence
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from baynode.simulator.grid.instruments import Floats

Three = Sequence[complex]
NONE: Final = (0j, 0j, 0j)

Input = bool | int | float | str | None
"""True or false; the phases of a true signal, as "A" or "BCN"; a number, such as a position; None for invalid."""


class Impossible(Exception):
    """The settings ask for a shot that cannot be made. The trial is listed as skipped, with this reason."""


def polar(magnitude: float, angle_deg: float = 0) -> complex:
    return cmath.rect(magnitude, math.radians(angle_deg))


def from_sequences(positive: complex = 0, negative: complex = 0, zero: complex = 0) -> Three:
    return [zero + positive * polar(1, -120 * phase) + negative * polar(1, 120 * phase) for phase in range(3)]


def balanced(magnitude: float, angle_deg: float = 0) -> Three:
    return from_sequences(polar(magnitude, angle_deg))


def one_phase(phasor: complex, phase: int = 0) -> Three:
    return [phasor if each == phase else 0j for each in range(3)]


class Phasors(NamedTuple):
    """Of one stream, in RMS primary values. A stream with one channel sends the first."""

    currents: Three = NONE
    voltages: Three | None = None  # rated and balanced, with phase A at 0°


@dataclasses.dataclass(frozen=True, eq=False)
class State:
    """A shot is a row of these. A meter needs about 60 ms to become valid, so the first should last 100 ms."""

    ms: float
    currents: Three = NONE  # of the node's own stream, as in Phasors
    voltages: Three | None = None
    _: dataclasses.KW_ONLY
    streams: Mapping[str, Phasors] = dataclasses.field(default_factory=dict)  # any stream, by name
    hz: float | None = None  # nominal
    ramp: bool = False  # the phasors and the frequency move here in a straight line from the state before
    harmonics: Mapping[int, float] = dataclasses.field(default_factory=dict)  # by order, as shares of each current
    voltage_harmonics: Mapping[int, float] = dataclasses.field(default_factory=dict)
    offset_ms: float = 0  # the time constant of an offset that keeps the currents from jumping; 0 for none
    samples: Mapping[str, Floats] = dataclasses.field(default_factory=dict)  # rows of Ia to Vc, in place of phasors
    # From here on. By the key of one of the node's inputs, such as "block", or by the reference of a signal.
    inputs: Mapping[str, Input] = dataclasses.field(default_factory=dict)


class Wave:
    """One stream's samples through a shot. At time 0 the phasors are turned by `turn_deg`."""

    def __init__(self, name: str, own: bool, rate: int, rated_v: float, nominal_hz: float, turn_deg: float) -> None:
        self._name, self._own, self.rate, self._nominal_hz = name, own, rate, nominal_hz
        self._healthy = balanced(rated_v)
        self._state, self._start_s, self._start_rad = State(0), 0.0, math.radians(turn_deg)
        self._to = self._from = self._phasors(self._state)
        self._to_hz = self._from_hz = nominal_hz
        self._offset_a = np.zeros(3)

    def _phasors(self, state: State) -> NDArray[np.complex128]:
        own = Phasors(state.currents, state.voltages) if self._own else Phasors()
        currents, voltages = state.streams.get(self._name, own)
        return np.array(
            [math.sqrt(2) * x for x in (*currents, *(self._healthy if voltages is None else voltages))], complex
        )

    def _angle_rad(self, elapsed_s: Floats) -> Floats:
        hz_per_s = (self._to_hz - self._from_hz) * 1000 / self._state.ms if self._state.ms else 0
        return self._start_rad + math.tau * (self._from_hz + hz_per_s * elapsed_s / 2) * elapsed_s

    def _values(self, elapsed_s: Floats) -> Floats:
        state, turn, phasors = self._state, np.exp(1j * self._angle_rad(elapsed_s))[:, None], self._to
        if state.ramp and state.ms:
            phasors = self._from + (self._to - self._from) * (elapsed_s * 1000 / state.ms)[:, None]
        turning = phasors * turn
        values: Floats = turning.real.copy()
        for columns, harmonics in ((slice(0, 3), state.harmonics), (slice(3, 6), state.voltage_harmonics)):
            for order, share in harmonics.items():
                if 2 * order * self._to_hz < self.rate:  # a merging unit filters out the rest
                    values[:, columns] += (
                        share * abs(turning[:, columns]) * np.cos(order * np.angle(turning[:, columns]))
                    )
        if state.offset_ms:
            values[:, :3] += self._offset_a * np.exp(-elapsed_s * 1000 / state.offset_ms)[:, None]
        return values

    def enter(self, state: State, start_s: float) -> None:
        ended_s = np.array([start_s - self._start_s])
        last_a, self._start_rad = self._values(ended_s)[0, :3], float(self._angle_rad(ended_s)[0])
        hz, phasors = state.hz or self._nominal_hz, self._phasors(state)
        self._from, self._from_hz = (self._to, self._to_hz) if state.ramp else (phasors, hz)
        self._state, self._start_s, self._to, self._to_hz = state, start_s, phasors, hz
        self._offset_a = np.zeros(3)
        self._offset_a = last_a - self._values(np.zeros(1))[0, :3]

    def index_at(self, time_s: float) -> int:
        """Of the first sample at or after that time."""
        return math.ceil(time_s * self.rate - 1e-6)

    def between(self, first_s: float, stop_s: float) -> Floats:
        """Rows of Ia, Ib, Ic, Va, Vb and Vc, within the present state."""
        indices = np.arange(self.index_at(first_s), self.index_at(stop_s))
        if self._name in self._state.samples:
            return self._state.samples[self._name][indices - self.index_at(self._start_s), :6]
        return self._values(indices / self.rate - self._start_s)
