"""Reads the signal table's ring of changes, as one event for each signal that changed."""

import dataclasses
from collections.abc import Iterator
from typing import Any

import numpy as np

from baynode.compiled.struct import as_numpy
from baynode.signals.names import Attribute, Kind, Names
from baynode.signals.table import EVENT_RING, VALUE, SignalTable
from baynode.wire.data import TEST, VALIDITY

Value = bool | int | float | str


@dataclasses.dataclass(frozen=True)
class Event:
    """A signal's change, `t_ms` after the first sample."""

    t_ms: float
    ref: str
    value: Value

    @property
    def is_quality(self) -> bool:
        return self.ref.endswith(".q")


@dataclasses.dataclass(frozen=True)
class Change:
    position: int  # in the ring; the signals of one data object that change together share it
    time_ns: int
    time_quality: int
    ref: str
    value: Value

    @property
    def is_quality(self) -> bool:
        return self.ref.endswith(".q")

    def since(self, origin_ns: int) -> Event:
        return Event(round((self.time_ns - origin_ns) / 1e6, 3), self.ref, self.value)


def present(attribute: Attribute, flags: int, value: float) -> Value:
    if attribute.kind == Kind.BOOLEAN:
        return bool(flags & attribute.flag)
    if attribute.enumeration:
        return attribute.enumeration.label(int(value))
    return float(f"{value:.6g}") if attribute.kind == Kind.FLOAT else int(value)


def quality_text(quality: int) -> str:
    return "invalid" if quality & VALIDITY else "test" if quality & TEST else "good"


class EventReader:
    """One reader's place in the ring. It may be in another thread or process than the writer."""

    def __init__(self, table: SignalTable, names: Names, position: int = 0) -> None:
        self._table = table
        self._names = names
        self.position = position
        self.missed = 0

    def seek_time(self, time_ns: int) -> None:
        """Goes to just after the last event before that time."""
        written = int(self._table.events_written)
        first = max(0, written - EVENT_RING + 1)
        times_ns = as_numpy(self._table.events)["time_ns"].take(np.arange(first, written), mode="wrap")
        self.position = first + int(np.flatnonzero(times_ns < time_ns).max(initial=-1)) + 1

    def read(self, most: int = EVENT_RING) -> list[Change]:
        return [change for position, row in self.read_rows(most) for change in self._expand(position, row)]

    def read_rows(self, most: int = EVENT_RING) -> list[tuple[int, Any]]:
        """Copies of the ring's own records, each after its position."""
        written = int(self._table.events_written)
        if written == self.position:
            return []
        first = max(self.position, written - EVENT_RING)
        written = min(written, first + most)
        rows = as_numpy(self._table.events).take(np.arange(first, written), mode="wrap")
        # The writer may have come round while we copied, and may be halfway through the oldest slot now.
        intact = min(written, max(first, int(self._table.events_written) - EVENT_RING + 1))
        self.missed += intact - self.position
        self.position = written
        return [(at, rows[at - first]) for at in range(intact, written)]

    def _expand(self, position: int, row: Any) -> Iterator[Change]:
        point, changed, flags, value, quality, time_ns, time_quality, _, quality_before = row.item()
        data_object = self._names.objects.get(point)
        if data_object is None:
            return
        if quality_text(quality) != quality_text(quality_before):
            yield Change(position, time_ns, time_quality, f"{data_object.ref}.q", quality_text(quality))
        for signal in data_object.signals:
            if changed & (signal.attribute.flag or VALUE) and signal.attribute.kind != Kind.ANGLE:
                yield Change(position, time_ns, time_quality, signal.ref, present(signal.attribute, flags, value))
