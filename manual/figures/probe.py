"""Injects waveforms into the real engine, as a test set would, and searches for the edge of a characteristic."""

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from baynode import Event
from baynode.bay.bay_file import parse_bay
from baynode.bay.offline import OfflineNode, Snapshot
from baynode.bay.wiring import wire
from baynode.simulator.merging_unit import MergingUnit
from baynode.wire.frames import merge

Floats = NDArray[np.float64]
Phasors = NDArray[np.complex128]

RATE = 4000
RATED_V, RATED_A = 220e3 / math.sqrt(3), 1600
BALANCED: Phasors = np.exp(-2j * np.pi * np.arange(3) / 3)
PHASE_A: Phasors = np.array([1, 0, 0], complex)
LINE = "[line]\nlength_km = 52.27\nz1_ohm = [2.206, 16.12]\nz0_ohm = [9.382, 32.77]\n"
_START_NS = 1_700_000_000 * 10**9


def polar(size: float, angle_deg: float) -> complex:
    return cmath.rect(size, math.radians(angle_deg))


def times_s(ms: float) -> Floats:
    return np.arange(round(ms * RATE / 1000), dtype=float) / RATE


def held(ms: float, currents: Phasors | complex = 0, voltages: Phasors | complex = RATED_V) -> Phasors:
    """A row of six RMS phasors for each sample. One number stands for a balanced set."""
    sets = [each if isinstance(each, np.ndarray) else each * BALANCED for each in (currents, voltages)]
    return np.tile(np.concatenate(sets), (len(times_s(ms)), 1))


def moving(currents: ArrayLike, voltages: ArrayLike) -> Phasors:
    """The same for balanced sets, from phase A's phasors at each sample."""
    return np.hstack([np.outer(np.asarray(each, complex), BALANCED) for each in (currents, voltages)])


def waves(*states: Phasors) -> Floats:
    phasors = np.vstack(states)
    turn = np.exp(2j * np.pi * 50 * np.arange(len(phasors)) / RATE)
    return np.asarray(math.sqrt(2) * (phasors * turn[:, None]).real)


class Probe:
    """A 220 kV, 50 Hz bay with the given sections."""

    def __init__(self, sections: str, streams: Sequence[str] = ("local",), voltage_kv: float = 220) -> None:
        text = f'ied = "BAY1"\nvoltage_kv = {voltage_kv}\ncurrent_a = {RATED_A}\n'
        text += "".join(f'[sv.{name}]\nsv_id = "{name}"\n' for name in streams)
        self.bay = parse_bay(text + sections, "a figure's bay")
        self._wired = wire(self.bay)
        self._node = OfflineNode(self._wired, _START_NS)
        self._fresh = Snapshot(self._wired)

    def shoot(self, *samples: Floats) -> list[Event]:
        """Runs a fresh engine on each stream's rows of Ia Ib Ic Va Vb Vc."""
        self._node.rewind(self._fresh)
        units = [MergingUnit(stream, RATE, _START_NS, 0x020000000001) for stream in self.bay.streams.values()]
        frames = merge([unit.frames(rows) for unit, rows in zip(units, samples, strict=True)])
        self._node.feed(frames, int(frames.times_ns[-1]))
        return [change.since(_START_NS) for change in self._node.changes]

    def ends_true(self, ref: str, *samples: Floats) -> bool:
        self._wired.names.find(ref)  # a misspelt name must not pass as a signal that stayed false
        return [False, *(event.value for event in self.shoot(*samples) if event.ref == ref)][-1] is True

    def reading(self, ref: str) -> float:
        """Of a measurement, after the last shot."""
        return float(self._wired.engine.bay.table.points[self._wired.names.find(ref).point].value)


def rose_ms(events: Sequence[Event], ref: str) -> float:
    return next((event.t_ms for event in events if event.ref == ref and event.value is True), math.nan)


def edge(operates: Callable[[complex], bool], inside: complex, outside: complex) -> complex:
    """The point between the two at which the function stops operating, found by halving."""
    if not operates(inside) or operates(outside):
        raise ValueError(f"the characteristic has no edge between {inside} and {outside}")
    for _ in range(10):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if operates(middle) else (inside, middle)
    return (inside + outside) / 2


def outline(operates: Callable[[complex], bool], centre: complex, beyond: float, rays: int = 48) -> list[complex]:
    return [edge(operates, centre, centre + polar(beyond, 360 * ray / rays)) for ray in range(rays)]
