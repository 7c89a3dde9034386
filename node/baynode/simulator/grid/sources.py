"""Balanced EMFs whose frequency, size and angle can ramp."""

import dataclasses
import math
from collections.abc import Sequence
from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array

MAX_CHANGES: Final = 16


@dataclasses.dataclass(frozen=True)
class Change:
    """A ramp to new values. It begins after the one before has ended."""

    at_s: float
    over_s: float
    frequency_hz: float | None = None
    voltage_pu: float | None = None
    angle_deg: float | None = None


@dataclasses.dataclass(frozen=True)
class Emf:
    rows: Sequence[int]  # the equations that it drives
    peak_v: float
    angle_deg: float
    frequency_hz: float
    changes: tuple[Change, ...]
    order: int = 1  # of the harmonic, which decides its sequence

    @property
    def phasors_v(self) -> np.ndarray:
        """The EMFs are Im[phasor · exp(j·angle)], with the angle from `wave`."""
        return np.asarray(self.peak_v * np.exp(-2j * np.pi / 3 * self.order * np.arange(3)))

    def harmonic(self, order: int, share: float) -> "Emf":
        def times(value: float | None) -> float | None:
            return None if value is None else order * value

        changes = tuple(
            dataclasses.replace(x, frequency_hz=times(x.frequency_hz), angle_deg=times(x.angle_deg))
            for x in self.changes
        )
        return Emf(self.rows, share * self.peak_v, order * self.angle_deg, order * self.frequency_hz, changes, order)


class Piece(Struct):
    from_s: float
    angle_rad: float
    omega: float  # rad/s
    chirp: float  # half the rise of omega in a second
    size_pu: float
    growth_per_s: float


class Wave(Struct):
    piece: int
    pieces: Array[Piece] = array(2 * MAX_CHANGES + 2)


def configure(wave: Wave, emf: Emf) -> None:
    for piece in wave.pieces:
        piece.from_s = math.inf
    pieces, time_s, turned_rad = iter(wave.pieces), 0.0, 0.0
    now = np.array([emf.frequency_hz, 1, emf.angle_deg])

    def ramp(over_s: float, then: np.ndarray) -> None:
        piece, (hz_per_s, growth_per_s, deg_per_s) = next(pieces), (then - now) / (over_s or 1)
        piece.from_s, piece.angle_rad = time_s, turned_rad + math.radians(now[2])
        piece.omega, piece.chirp = math.tau * now[0] + math.radians(deg_per_s), math.pi * hz_per_s
        piece.size_pu, piece.growth_per_s = now[1], growth_per_s

    for change in emf.changes:
        given = (change.frequency_hz, change.voltage_pu, change.angle_deg)
        target = np.array([old if new is None else new for old, new in zip(now, given, strict=True)])
        for over_s, then in ((change.at_s - time_s, now), (change.over_s, target)):
            ramp(over_s, then)
            time_s, turned_rad, now = time_s + over_s, turned_rad + math.pi * (now[0] + then[0]) * over_s, then
    ramp(0, now)


@kernel
def sine_and_cosine(wave: Wave, time_s: float) -> tuple[float, float]:
    """Each times the size."""
    while wave.pieces[wave.piece + 1].from_s <= time_s:
        wave.piece += 1
    piece = wave.pieces[wave.piece]
    since_s = time_s - piece.from_s
    angle_rad = piece.angle_rad + (piece.omega + piece.chirp * since_s) * since_s
    size_pu = piece.size_pu + piece.growth_per_s * since_s
    return size_pu * math.sin(angle_rad), size_pu * math.cos(angle_rad)
