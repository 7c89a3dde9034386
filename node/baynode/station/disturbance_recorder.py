"""Takes the node's disturbance records, stores them, and makes their reports."""

import asyncio
import collections
import contextlib
import itertools
import logging
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from baynode.common.errors import InputError
from baynode.records.recorder import Recorder, Recording, recorder_of
from baynode.records.store import RecordStore, StoredRecord
from baynode.station.event_logger import EventLogger
from baynode.station.notifications import Subscriber
from baynode.station.view import NodeView

log = logging.getLogger(__name__)

_POLL_S = 0.1
_RETRY_S = 1.0
_MOST_WAITING_BYTES = 64 << 20


def _bytes(recording: Recording) -> int:
    return sum(each.values.nbytes for each in recording.disturbance.streams.values())


class DisturbanceRecorder:
    """While the disk fails, records wait in memory. One that cannot be kept is journalled as lost."""

    def __init__(self, view: NodeView, event_logger: EventLogger, state_folder: Path) -> None:
        self._name, settings = recorder_of(view.bay) or ("", None)
        self.store = RecordStore(state_folder, settings.keep_mb * 1e6 if settings else float("inf"))
        self.failure: str | None = None
        self.made = self.lost = 0
        self._view, self._event_logger = view, event_logger
        self._run_ns = int(view.shared.process.started_ns)
        self._waiting: collections.deque[Recording] = collections.deque()
        self._store_thread = ThreadPoolExecutor(1, "records")
        self._unreportable: set[str] = set()

    async def run(self, finishing: asyncio.Event) -> None:
        loop = asyncio.get_running_loop()
        await loop.run_in_executor(self._store_thread, self.store.scan)
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(self._event_logger.opened.wait(), _RETRY_S)
        run_ns, position = self._event_logger.notes.get("recorder", (0, 0))
        recorder = Recorder(
            self._view.bay,
            self._view.names,
            self._view.engine,
            position if run_ns == self._run_ns else 0,
            self._view.bay_in_force,
        )
        subscriber = Subscriber(self._event_logger.notifications)
        async with asyncio.TaskGroup() as tasks:
            # Apart, so that samples are copied out of the rings on time however slow the disk is.
            found = list(self.store.records.values())
            slow_work = [
                tasks.create_task(each)
                for each in (self._journal_overlooked(found), self._store_forever(), self._report_forever())
            ]
            while not finishing.is_set():
                self._take(recorder.poll())
                await (asyncio.sleep(_POLL_S) if recorder.recording else subscriber.wait())
            self._take(recorder.poll(last=True))
            while self._waiting and not self.failure:
                await asyncio.sleep(_POLL_S / 10)
            for task in slow_work:
                task.cancel()
        while self._waiting:
            self._lose(self._waiting.popleft(), self.failure or "the node stopped")

    def _take(self, recordings: list[Recording]) -> None:
        for recording in recordings:
            if all(np.isnan(each.values).all() for each in recording.disturbance.streams.values()):
                self._lose(recording, "there were no samples, or they were overwritten while the station was down")
            elif self._waiting and sum(map(_bytes, self._waiting)) > _MOST_WAITING_BYTES:
                self._lose(recording, self.failure or "too many records were waiting for the disk")
            else:
                self._waiting.append(recording)
                self._event_logger.notifications.notify()

    def _lose(self, recording: Recording, cause: str) -> None:
        name = recording.disturbance.source
        if name not in self.store.records:
            self.lost += 1
            log.warning("record %s is lost: %s", name, cause)
            self._event_logger.add("gap", f"{self._name}.RcdMade", 1, f"record {name} is lost: {cause}")
        if not self._waiting:
            self._event_logger.remember("recorder", [self._run_ns, recording.position])

    async def _store_forever(self) -> None:
        subscriber = Subscriber(self._event_logger.notifications)
        while True:
            if not self._waiting:
                await subscriber.wait()
                continue
            recording = self._waiting[0]
            try:
                stored = await asyncio.wrap_future(self._store_thread.submit(self.store.add, recording.disturbance))
            except OSError as error:
                if not self.failure:
                    log.warning(
                        "cannot write records in %s: %s; they wait in memory", self.store.folder, error.strerror
                    )
                self.failure = error.strerror or str(error)
                await asyncio.sleep(_RETRY_S)
                continue
            self.failure = None
            self._waiting.popleft()
            self._event_logger.remember("recorder", [self._run_ns, recording.position])
            if stored:
                self.made += 1
                self._journal(stored)

    def _journal(self, record: StoredRecord) -> None:
        self._event_logger.add("record", f"{self._name}.RcdMade", record.name, record.verdict)

    async def _journal_overlooked(self, found: list[StoredRecord]) -> None:
        """A kill can fall between storing a record and committing its entry."""
        await self._event_logger.opened.wait()
        if found and self._name and (journalled := await self._event_logger.values_of("record")):
            # The entry of a record that is older than the journal may have been dropped since.
            since_ns, names = journalled
            newest = itertools.takewhile(lambda x: x.name not in names and x.trigger_ns >= since_ns, reversed(found))
            for record in reversed(list(newest)):
                self._journal(record)

    async def _report_forever(self) -> None:
        """Newest first. It works from the stored record, so a report that a restart interrupted is made afterwards."""
        subscriber = Subscriber(self._event_logger.notifications)
        while True:
            records = reversed(self.store.records.values())
            pending = (each.name for each in records if f"{each.name}.html" not in each.files)
            name = next((each for each in pending if each not in self._unreportable), None)
            if name is None:
                await subscriber.wait()
                continue
            try:
                html = await asyncio.to_thread(self._render, name)
            except Exception as error:  # whatever is wrong with one report, the records must go on
                log.warning("no report for %s: %s", name, error, exc_info=not isinstance(error, InputError | OSError))
                self._unreportable.add(name)
                continue
            while name in self.store.records:
                with contextlib.suppress(OSError):
                    await asyncio.wrap_future(self._store_thread.submit(self.store.add_report, name, html))
                    break
                if not self.store.path(name, ".cfg").exists():
                    self._unreportable.add(name)
                    break
                await asyncio.sleep(_RETRY_S)

    def _render(self, name: str) -> str:
        from baynode.reports import render_report

        return render_report(self.store.load(name))
