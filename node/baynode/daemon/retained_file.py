"""Stores what the nodes keep, from a thread of its own, so that the loop never waits for the disk."""

import json
import logging
import math
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from baynode.bay.bay_file import BayFile
from baynode.bay.wiring import WiredBay
from baynode.common.durable import sync_folder, write_whole
from baynode.common.errors import InputError
from baynode.daemon.notification import Listener
from baynode.protection.differential import settings as differential
from baynode.protection.retained import BASIS
from baynode.signals.table import PHASE_A

log = logging.getLogger(__name__)

FILE_NAME = "kept.json"
FORMAT_VERSION = 1
_BATCH_S = 0.02
_COUNTERS_S = 60
"""A kill loses at most this much of a counter, and flash memory is not worn out."""
_RETRY_S = 1


def _decode(content: bytes) -> dict[str, float]:
    """Raises ValueError."""
    try:
        fields = json.loads(content)
        if fields["version"] != FORMAT_VERSION:
            raise ValueError(f"its format is version {fields['version']}, and this baynode knows {FORMAT_VERSION}")
        values = {name: float(value) for name, value in fields["values"].items()}
    except (KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        raise ValueError("it is not a node's kept state") from None
    for name in (name for name, value in values.items() if not math.isfinite(value)):
        raise ValueError(f"{name} is not a number")
    return values


def _restored(bay: BayFile, name: str, value: float) -> str:
    node, field, *index = name.split(".")
    if field == "vt_lost":
        return f"{node}: its VT had failed, and counts as failed until the voltages are healthy"
    if field == "failed_cts":
        bar = dict(enumerate(bay.graph.having(differential.Settings)[node].zones, 1)).get(int(index[0]))
        phases = [phase for place, phase in enumerate("ABC") if int(value) & PHASE_A << place]
        circuit = f"a CT circuit of zone {bar}" if bar else "a CT circuit"
        where = f"{'phase' if len(phases) == 1 else 'phases'} {', '.join(phases)}"
        return f"{node}: {circuit} had failed, in {where}; CTAlm stands until the zone is seen balanced"
    return f"{name} is restored"


def _outdated(wired: WiredBay, stored: dict[str, float]) -> Iterator[str]:
    """The names from each basis on that has changed. A file that lacks a node's basis is trusted."""
    for unit in wired.units:
        changed = False
        for field, retained, _ in unit.retained:
            name = f"{unit.name}.{field}"
            changed = changed or (field == BASIS and stored.get(name, retained.value) != retained.value)
            if changed:
                yield name


class RetainedFile:
    """Restores the nodes' values, so it is made before the loop starts. Raises InputError."""

    def __init__(self, wired: WiredBay, folder: Path) -> None:
        self._path, self._failing = folder / FILE_NAME, False
        found = [
            (f"{unit.name}.{name}", retained, at_once)
            for unit in wired.units
            for name, retained, at_once in unit.retained
        ]
        self._retained = {name: retained for name, retained, _ in found}
        self._urgent = {name: retained for name, retained, at_once in found if at_once}
        self._stored = self._load()
        outdated = set(_outdated(wired, self._stored))
        for name, value in self._stored.items():
            if name in outdated or name not in self._retained:
                lacking = "the settings that it was for" if name in outdated else "its node"
                if not name.endswith(f".{BASIS}"):
                    log.warning("%s was %g, and is dropped, since the bay file no longer has %s", name, value, lacking)
                continue
            self._retained[name].value = value
            if name in self._urgent:
                log.warning("%s", _restored(wired.settings, name, value))

    def _load(self) -> dict[str, float]:
        try:
            return _decode(self._path.read_bytes())
        except (FileNotFoundError, NotADirectoryError):
            return {}
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            advice = "remove it to start without its lockouts, counters and blocks for failed CTs and VTs"
            raise InputError(self._path, "", f"cannot be used: {cause}; {advice}") from None

    def store(self) -> None:
        """If anything has changed."""
        present = {name: float(retained.value) for name, retained in self._retained.items()}
        values = {name: value for name, value in present.items() if value and math.isfinite(value)}
        try:
            if values != self._stored:
                content = json.dumps({"version": FORMAT_VERSION, "values": values}).encode()
                write_whole(self._path, content, self._path.with_suffix(".json.new"))
                sync_folder(self._path.parent)
        except OSError as error:
            if not self._failing:
                log.error(
                    "%s: %s; a restart would forget new lockouts, counts and failed CTs and VTs",
                    self._path,
                    error.strerror,
                )
            self._failing = True
        else:
            self._stored, self._failing = values, False

    def serve(self, stopping: threading.Event, listener: Listener) -> None:
        """What must be kept at once also shows as an event."""
        due_s = time.monotonic() + _COUNTERS_S
        while not stopping.wait(_RETRY_S if self._failing else _BATCH_S):
            listener.wait()
            changed = any(retained.value != self._stored.get(name, 0) for name, retained in self._urgent.items())
            if changed or self._failing or time.monotonic() >= due_s:
                self.store()
                due_s = time.monotonic() + _COUNTERS_S
        self.store()
