"""Cuts disturbances out of an engine's rings. It only reads them, so it can be in another process."""

import dataclasses
import math
from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.compiled.struct import as_numpy
from baynode.engine.state import Engine
from baynode.protection import rdre
from baynode.records.disturbance import Disturbance, Waveforms
from baynode.signals import table
from baynode.signals.events import Change, EventReader, Value, present, quality_text
from baynode.signals.names import Kind, Names
from baynode.streams import sv_stream
from baynode.streams.sv_stream import SAMPLE_RING, SvStream
from baynode.wire.data import SECOND_NS

_MS = 1_000_000
_INVALID = (sv_stream.CURRENTS_INVALID, sv_stream.VOLTAGES_INVALID)
_WRITER_AHEAD = 4400
"""More samples than the writer fills in before it publishes their count."""


def recorder_of(bay: BayFile) -> tuple[str, rdre.Settings] | None:
    found = ((name, node.settings) for name, node in bay.nodes.items() if isinstance(node.settings, rdre.Settings))
    return next(found, None) if bay.streams else None


class _Tap:
    """Copies one stream's samples before the ring comes round to them."""

    def __init__(self, stream: SvStream, testing: bool) -> None:
        self._stream, self._testing = stream, testing
        self._position = 0
        self._blocks: list[NDArray[Any]] = []

    def copy(self) -> None:
        written = int(self._stream.written)
        first = max(self._position, written - SAMPLE_RING)
        block = as_numpy(self._stream.ring).take(np.arange(first, written), mode="wrap")
        intact = max(first, int(self._stream.written) + _WRITER_AHEAD - SAMPLE_RING)
        block = block[intact - first :]
        if len(block):
            if intact != self._position:
                block["quality_flags"][0] |= sv_stream.FIRST
            self._blocks.append(block)
        self._position = written

    def on_grid(self, first_ns: int, anchor_ns: int, count: int, rate: int) -> Waveforms:
        """Within an unbroken run the samples are placed by count, from the one nearest `anchor_ns`."""
        values, invalid = np.full((count, sv_stream.CHANNELS), np.nan), np.ones((count, 2), bool)
        samples = np.concatenate(self._blocks) if self._blocks else as_numpy(self._stream.ring)[:0]
        step = rate / int(self._stream.samples_per_second)
        for run in filter(len, np.split(samples, np.flatnonzero(samples["quality_flags"] & sv_stream.FIRST))):
            anchor = int(np.argmin(np.abs(run["time_ns"] - anchor_ns)))
            places = (
                round((run["time_ns"][anchor] - first_ns) * rate / SECOND_NS) + (np.arange(len(run)) - anchor) * step
            )
            grid = np.arange(max(math.ceil(places[0]), 0), min(math.floor(places[-1]) + 1, count))
            quality_flags = run["quality_flags"][np.searchsorted(places, grid - 1e-6)]
            for channel in range(sv_stream.CHANNELS):
                if self._stream.channels[channel] != sv_stream.NOT_MAPPED:
                    scaled = np.interp(grid, places, run["counts"][:, channel]) * self._stream.per_count[channel]
                    lost = sv_stream.LOST | _INVALID[channel // 3]
                    values[grid, channel] = np.where(quality_flags & lost == lost, np.nan, scaled)
            invalid[grid] = (
                sv_stream.unusable(cast(int, quality_flags[:, np.newaxis]), self._testing) & np.array(_INVALID) != 0
            )
        return Waveforms(values, invalid)


def _state_before(engine: Engine, names: Names, position: int) -> dict[str, Value]:
    """Every signal as it was before that event, by undoing the later ones."""
    shared = engine.bay.table
    points = as_numpy(shared.points)[: names.point_count].copy()
    written = int(shared.events_written)
    first = max(0, written - table.EVENT_RING + 1)
    events = as_numpy(shared.events).take(np.arange(first, written), mode="wrap")
    later = events[max(position - first, 0) :][::-1]
    points["bits"][later["point"]] = later["bits"] ^ later["changed"]
    points["value"][later["point"]] = later["value_before"]
    points["quality"][later["point"]] = later["quality_before"]

    state: dict[str, Value] = {}
    for each in names.objects.values():
        signals = [signal for signal in each.signals if signal.attribute.kind not in (Kind.FLOAT, Kind.ANGLE)]
        bits, value = int(points["bits"][each.point]), float(points["value"][each.point])
        state |= {signal.ref: present(signal.attribute, bits, value) for signal in signals}
        if signals:
            state[f"{each.ref}.q"] = quality_text(int(points["quality"][each.point]))
    return state


class Cut:
    """One disturbance, while its samples are being copied."""

    def __init__(self, bay: BayFile, names: Names, engine: Engine) -> None:
        self._bay, self._names, self._engine = bay, names, engine
        self._taps = {
            name: _Tap(engine.streams[index], bool(engine.ied.quality_flags)) for index, name in enumerate(bay.streams)
        }
        self.copy()

    def copy(self) -> None:
        for tap in self._taps.values():
            tap.copy()

    def finish(self, source: str, anchor_ns: int, before_ms: float, after_ms: float, time_quality: int) -> Disturbance:
        """With its origin at the first sample, and its trigger at `anchor_ns`."""
        self.copy()
        rate = max(self._bay.samples_per_second(name) for name in self._taps)
        before = round(before_ms * rate / 1000)
        first_ns, count = anchor_ns - before * SECOND_NS // rate, before + round(after_ms * rate / 1000) + 1
        reader = EventReader(self._engine.bay.table, self._names)
        reader.seek_time(first_ns)
        initial = _state_before(self._engine, self._names, reader.position)
        changes = [each for each in reader.read() if each.time_ns <= anchor_ns + after_ms * _MS]
        return Disturbance(
            bay=self._bay,
            source=source,
            origin_ns=first_ns,
            time_quality=time_quality,
            samples_per_second=rate,
            first_sample_ms=0,
            trigger_ms=before * 1000 / rate,
            streams={name: tap.on_grid(first_ns, anchor_ns, count, rate) for name, tap in self._taps.items()},
            initial=initial,
            events=[change.since(first_ns) for change in changes],
        )


@dataclasses.dataclass(frozen=True)
class Recording:
    disturbance: Disturbance
    position: int  # in the event ring, after its end: where to resume


class Recorder:
    """Follows the RDRE's `RcdStr`. Poll it soon after each event, and at least every second."""

    def __init__(
        self,
        bay: BayFile,
        names: Names,
        engine: Engine,
        position: int = 0,
        in_force: Callable[[], BayFile] | None = None,
    ) -> None:
        self._bay, self._names, self._engine = bay, names, engine
        self._in_force = in_force or (lambda: bay)
        self._events = EventReader(engine.bay.table, names, position)
        self._open: tuple[Change, Cut] | None = None

    @property
    def recording(self) -> bool:
        return self._open is not None

    def poll(self, *, last: bool = False) -> list[Recording]:
        """The records that have ended. With `last`, also the one under way."""
        recorder = recorder_of(self._bay)
        if recorder is None:
            return []
        name, settings = recorder
        ended = []
        for change in self._events.read():
            if change.ref == f"{name}.RcdStr.stVal":
                if self._open:
                    ended.append(self._close(*self._open, settings, change.time_ns, change.position + 1))
                self._open = (change, Cut(self._in_force(), self._names, self._engine)) if change.value else None
        if self._open and last:
            ended.append(self._close(*self._open, settings, int(self._engine.bay.table.time_ns), self._events.position))
            self._open = None
        elif self._open:
            self._open[1].copy()
        return ended

    def _close(self, trigger: Change, cut: Cut, settings: rdre.Settings, end_ns: int, position: int) -> Recording:
        after_ms = (end_ns - trigger.time_ns) / _MS
        if not 0 <= after_ms <= settings.max_ms + 100:
            after_ms = settings.post_ms  # the wall clock has stepped
        stamp = np.datetime_as_string(np.datetime64(trigger.time_ns, "ns"), "ms").replace("-", "").replace(":", "")
        name = f"{self._bay.device.ied}_{stamp.replace('.', '_')}Z"
        return Recording(cut.finish(name, trigger.time_ns, settings.pre_ms, after_ms, trigger.time_quality), position)
