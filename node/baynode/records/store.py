"""The records under a state folder: one folder each, which appears whole or not at all."""

import contextlib
import dataclasses
import json
import shutil
from pathlib import Path
from typing import Any

import numpy as np

from baynode.bay.bay_file import load_bay
from baynode.common.durable import sync_folder, write_whole
from baynode.records.comtrade import read_record
from baynode.records.disturbance import Disturbance, Waveforms
from baynode.records.verdict import trips_in
from baynode.records.writer import encode_record, invalid_name, waveform_name
from baynode.signals.events import Event

FORMAT_VERSION = 1
SUFFIXES = (".cfg", ".dat", ".hdr", ".json", ".html")


@dataclasses.dataclass(frozen=True)
class StoredRecord:
    name: str
    trigger_ns: int
    duration_ms: float
    verdict: str
    tripped: bool
    files: dict[str, int]  # the size of each, by file name


def _sidecar(disturbance: Disturbance) -> bytes:
    """What COMTRADE has no place for: exact event times, and results such as the location."""
    trips = trips_in(disturbance.events, disturbance.bay)
    return json.dumps(
        {
            "version": FORMAT_VERSION,
            "origin_ns": disturbance.origin_ns,
            "time_quality": disturbance.time_quality,
            "trigger_ms": disturbance.trigger_ms,
            "duration_ms": float(disturbance.times_ms[-1]),
            "tripped": bool(trips),
            "verdict": " ".join(trip.sentence() for trip in trips[:3]) or "No trip.",
            "initial": disturbance.initial,
            "events": [dataclasses.asdict(event) for event in disturbance.events],
        }
    ).encode()


class RecordStore:
    """One thread changes it. Any may read `records`, which is replaced and never modified."""

    def __init__(self, state_folder: Path, keep_bytes: float) -> None:
        self.folder = state_folder / "records"
        self.records: dict[str, StoredRecord] = {}  # oldest first
        self._scratch = state_folder / ".baynode-scratch"  # it is emptied, so no user must come upon its name
        self._keep_bytes = keep_bytes

    def scan(self) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)
        found = filter(None, map(self._describe, self.folder.glob("*/")))
        self.records = {record.name: record for record in sorted(found, key=lambda record: record.trigger_ns)}

    def path(self, name: str, suffix: str) -> Path:
        return self.folder / name / f"{name}{suffix}"

    def add(self, disturbance: Disturbance) -> StoredRecord | None:
        """None if it is listed already. Raises OSError, leaves no part behind, and can then be tried again."""
        name = disturbance.source
        if name in self.records:
            return None
        if not (self.folder / name).exists():
            self._write(name, disturbance)
        sync_folder(self.folder)
        return self._note(name)

    def _write(self, name: str, disturbance: Disturbance) -> None:
        files = {".json": _sidecar(disturbance), **encode_record(disturbance)}
        self._prune(self._keep_bytes - sum(map(len, files.values())), spare=0)
        try:
            (self._scratch / name).mkdir(parents=True)
            for suffix, content in files.items():
                write_whole(self._scratch / name / f"{name}{suffix}", content, self._scratch / "part")
            sync_folder(self._scratch / name)
            self.folder.mkdir(exist_ok=True)
            (self._scratch / name).rename(self.folder / name)
        finally:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def add_report(self, name: str, html: str) -> None:
        try:
            self._scratch.mkdir(exist_ok=True)
            write_whole(self.path(name, ".html"), html.encode(), self._scratch / "part")
        finally:
            shutil.rmtree(self._scratch, ignore_errors=True)
        self._note(name)
        self._prune(self._keep_bytes, spare=1)

    def load(self, name: str) -> Disturbance:
        """With the settings that were in force then. Raises InputError or OSError."""
        sidecar = json.loads(self.path(name, ".json").read_bytes())
        record, bay = read_record(self.path(name, ".cfg")), load_bay(self.path(name, ".hdr"))
        analogues = {channel.name: channel.values for channel in record.analogues}
        digitals = {channel.name: channel.values for channel in record.digitals}
        absent = np.full(len(record.times_s), np.nan)
        streams = {
            stream: Waveforms(
                np.column_stack([analogues.get(waveform_name(stream, channel), absent) for channel in range(6)]),
                np.column_stack([digitals.get(invalid_name(stream, group), np.isnan(absent)) for group in range(2)]),
            )
            for stream in bay.streams
        }
        return Disturbance(
            bay=bay,
            source=name,
            origin_ns=sidecar["origin_ns"],
            time_quality=sidecar["time_quality"],
            samples_per_second=round(record.rates[0][0]),
            first_sample_ms=0,
            trigger_ms=sidecar["trigger_ms"],
            streams=streams,
            initial=sidecar["initial"],
            events=[Event(**event) for event in sidecar["events"]],
        )

    def _describe(self, folder: Path) -> StoredRecord | None:
        """None for anything that is not one of our records, which is then left alone."""
        try:
            sidecar: dict[str, Any] = json.loads(self.path(folder.name, ".json").read_bytes())
            paths = [self.path(folder.name, suffix) for suffix in SUFFIXES]
            return StoredRecord(
                name=folder.name,
                trigger_ns=sidecar["origin_ns"] + round(sidecar["trigger_ms"] * 1e6),
                duration_ms=sidecar["duration_ms"],
                verdict=sidecar["verdict"],
                tripped=sidecar["tripped"],
                files={path.name: path.stat().st_size for path in paths if path.exists()},
            )
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def _note(self, name: str) -> StoredRecord | None:
        record = self._describe(self.folder / name)
        if record:
            self.records = {**self.records, name: record}
        return record

    def _prune(self, most_bytes: float, spare: int) -> None:
        """Removes the oldest, but not the last `spare`."""
        records = dict(self.records)
        while len(records) > spare and sum(sum(each.files.values()) for each in records.values()) > most_bytes:
            oldest = records.pop(next(iter(records)))
            self.records = dict(records)
            # Moved out first, so that no part of a record is ever left in view.
            with contextlib.suppress(FileNotFoundError):
                (self.folder / oldest.name).rename(self._scratch)
            shutil.rmtree(self._scratch, ignore_errors=True)
