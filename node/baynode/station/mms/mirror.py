"""Keeps the served values equal to the signal table's. Every event passes through, so that reports miss none."""

import time
import types
from typing import Any

import numpy as np

from baynode.compiled.struct import as_numpy
from baynode.signals.events import EventReader
from baynode.station.mms.library import Handle, lib
from baynode.station.mms.served_model import ServedModel
from baynode.station.view import NodeView
from baynode.streams.publication import write_signal

_MEASURE_EVERY_S = 0.5
_BUFFERED = ("INS",)
"""These change without an event, as measurements do, but are in the reports that wait for a client."""
_MEASURED = ("MV", "CMV", "BCR")
_BATCH = 200


def _as_point(row: Any) -> Any:
    return types.SimpleNamespace(**{"angle_deg": 0.0, **dict(zip(row.dtype.names, row.item(), strict=True))})


class Mirror:
    def __init__(self, server: Handle, model: ServedModel, view: NodeView) -> None:
        self._server, self._model, self._view, self._table = server, model, view, view.engine.bay.table
        self._buffered, self._measured = (
            [each.point for each in view.names.objects.values() if each.data_class.name in classes]
            for classes in (_BUFFERED, _MEASURED)
        )
        self._shown: dict[Handle, bytes] = {}
        self._scratch = np.zeros(16, np.uint8)
        self._buffered_due_s = self._measured_due_s = 0.0
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._events = EventReader(self._table, self._view.names, int(self._table.events_written))
        self._copy(list(self._model.signals))

    def _copy(self, indices: list[int]) -> None:
        self._show(dict(zip(indices, map(_as_point, as_numpy(self._table.points)[indices]), strict=True)))

    def _show(self, points: dict[int, Any]) -> None:
        changed = []
        for leaf, point in ((leaf, points[index]) for index in points for leaf in self._model.signals.get(index, ())):
            assert leaf.attribute.signal
            attribute = leaf.attribute.signal.attribute
            content = self._scratch[: write_signal(self._scratch, 0, attribute.kind, attribute.flag, point)].tobytes()
            if self._shown.get(leaf.handle) != content:
                self._shown[leaf.handle] = content
                changed.append((leaf, lib.MmsValue_decodeMmsData(content, 0, len(content), None)))
        if not changed:
            return
        # The library reports at once when a member triggers twice, so all of it must be new before the first trigger.
        triggers = {(leaf.owner, leaf.attribute.trigger): leaf for leaf, _ in changed if leaf.attribute.trigger}
        triggering = set(triggers.values())
        lib.IedServer_lockDataModel(self._server)
        for leaf, value in sorted(changed, key=lambda each: each[0] in triggering):
            if leaf in triggering:
                lib.IedServer_updateAttributeValue(self._server, leaf.handle, value)
            else:
                lib.MmsValue_update(lib.IedServer_getAttributeValue(self._server, leaf.handle), value)
            lib.MmsValue_delete(value)
        lib.IedServer_unlockDataModel(self._server)

    def _refresh(self, has_clients: bool) -> None:
        now_s = time.monotonic()
        if now_s >= self._buffered_due_s:
            self._buffered_due_s = now_s + _MEASURE_EVERY_S
            self._copy(self._buffered)
        if has_clients and now_s >= self._measured_due_s:
            self._measured_due_s = now_s + _MEASURE_EVERY_S
            self._copy(self._measured)

    def follow(self, *, has_clients: bool) -> bool:
        """Returns whether there were events."""
        rows, pending = self._events.read_rows(_BATCH), dict[int, Any]()
        for _, row in rows:
            event = _as_point(row)
            if event.point in pending:
                self._show(pending)
                lib.IedServer_performPeriodicTasks(self._server)  # reports that change before this one hides it
                pending.clear()
            pending[event.point] = event
        self._show(pending)
        if self._events.missed:
            self._start_afresh()
        elif len(rows) < _BATCH:
            self._refresh(has_clients)
        return bool(rows)
