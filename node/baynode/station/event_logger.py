"""Moves events from the ring into the journal. Whatever is shown or published comes from here, once committed."""

import asyncio
import collections
import contextlib
import logging
import sqlite3
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar

from baynode.common.errors import InputError
from baynode.records.journal import FILE_NAME, Entry, Journal, Kind, is_damage
from baynode.signals.events import Change, EventReader
from baynode.station.notifications import Notifications, Subscriber, set_or_beat
from baynode.station.view import NodeView

log = logging.getLogger(__name__)

Result = TypeVar("Result")

RECENT_ENTRIES = 300
_RETRY_S = 0.5
_BATCH = 2000
_MOST_WAITING = 10_000
_CARRIED_NOTES = ("alarms", "recorder")
"""They are about the node, and stay true when its journal is replaced."""
_MODES = (".Mod.stVal", ".Beh.stVal")


def _entry(change: Change) -> Entry:
    kind: Kind = (
        "quality"
        if change.is_quality
        else "alarm"
        if change.ref.startswith(("LSVS", "LGOS", "LCCH", "LTMS", "LLN0.Health")) and not change.ref.endswith(_MODES)
        else "signal"
    )
    return Entry(change.time_ns, change.time_quality, kind, change.ref, change.value)


class EventLogger:
    """While the disk fails, events wait in the ring. If that overflows, a `gap` entry counts what went."""

    def __init__(self, view: NodeView, state_folder: Path, notifications: Notifications) -> None:
        self.notifications = notifications
        self.recent: collections.deque[Entry] = collections.deque(maxlen=RECENT_ENTRIES)  # oldest first
        self.notes: dict[str, Any] = {}  # as committed; "journal" is the journal's own identity
        self.opened = asyncio.Event()  # `notes` and `recent` have been loaded
        self.failure: str | None = None
        self.position = 0  # in the ring, as committed
        self.events_missed = 0
        self._view, self._folder = view, state_folder
        self._journal: Journal | None = None
        self._damage: Exception | None = None
        self._thread = ThreadPoolExecutor(1, "journal")
        self._waiting: list[Entry] = []
        self._waiting_notes: dict[str, Any] = {}
        self._turned_away = 0
        self._committed = asyncio.Event()
        self._run_ns = int(view.shared.process.started_ns)

    @property
    def last_id(self) -> int:
        return self.recent[-1].id if self.recent else 0

    def add(self, kind: Kind, ref: str, value: Any, detail: str = "", time_ns: int | None = None) -> None:
        """Journals something that the loop did not see."""
        if len(self._waiting) < _MOST_WAITING:
            self._waiting.append(self._made(kind, ref, value, detail, time_ns))
        else:
            self._turned_away += 1
        self.notifications.notify()

    def remember(self, key: str, value: Any) -> None:
        """Stores a note, in the same commit as the entries added so far."""
        self._waiting_notes[key] = value
        self.notifications.notify()

    async def read(self, after_id: int, most: int) -> list[Entry]:
        """Empty if the journal cannot be read just now. Retention may have dropped the first ids."""
        if self.recent and after_id + 1 >= self.recent[0].id:
            return [entry for entry in self.recent if entry.id > after_id][:most]
        return await self._query(lambda journal: list(journal.select(after_id=after_id, first=most))) or []

    async def values_of(self, kind: Kind) -> tuple[int, set[Any]] | None:
        """The time of the oldest entry, and all the values of one kind. None if it is empty or cannot be read."""

        def look(journal: Journal) -> tuple[int, set[Any]] | None:
            oldest = list(journal.select(first=1))
            return (oldest[0].time_ns, {each.value for each in journal.select(kinds=[kind])}) if oldest else None

        return await self._query(look)

    async def next_commit(self) -> None:
        """Or the next beat."""
        await set_or_beat(self._committed)

    def wake_readers(self) -> None:
        self._committed.set()
        self._committed.clear()

    async def run(self, finishing: asyncio.Event) -> None:
        subscriber = Subscriber(self.notifications)
        while not finishing.is_set():
            await (subscriber.wait() if await self.flush() else asyncio.sleep(_RETRY_S))

    async def flush(self) -> bool:
        """Commits all there is. Returns whether it could. Not to be called while `run` runs."""
        try:
            if damage := self._damage:
                self._damage = None
                raise damage
            if not self._journal:
                await self._open()
            while await self._commit():
                pass
        except (sqlite3.Error, ValueError, OSError, InputError) as error:
            if str(error) != self.failure:
                log.warning("cannot write the journal in %s: %s; events wait in memory", self._folder, error)
            self.failure = str(error)
            if is_damage(error) and (kept := await self._in_thread(self._set_aside)):
                self._carry_over()
                self.add("gap", "journal", None, f"the journal was damaged, and has been renamed to {kept}")
            return False
        return True

    async def close(self) -> None:
        if self._journal:
            await self._in_thread(self._journal.close)

    def _made(self, kind: Kind, ref: str, value: Any, detail: str = "", time_ns: int | None = None) -> Entry:
        return Entry(time_ns or time.time_ns(), self._view.time_quality, kind, ref, value, detail)

    def _in_thread(self, work: Callable[[], Result]) -> "asyncio.Future[Result]":
        return asyncio.get_running_loop().run_in_executor(self._thread, work)

    async def _query(self, work: Callable[[Journal], Result]) -> Result | None:
        try:
            return await self._in_thread(lambda: work(self._journal) if self._journal else None)
        except (sqlite3.Error, ValueError) as error:
            # Appending may never touch the damaged page, so the next commit is told.
            self._damage = error if is_damage(error) else None
            return None

    async def _open(self) -> None:
        def load() -> tuple[Journal, dict[str, Any], list[Entry]]:
            self._folder.mkdir(parents=True, exist_ok=True)
            journal = Journal(self._folder, writing=True)
            try:
                return journal, journal.notes(), list(journal.select(last=RECENT_ENTRIES))
            except (sqlite3.Error, ValueError):
                journal.close()
                raise

        self._journal, self.notes, recent = await self._in_thread(load)
        self.recent.clear()
        self.recent.extend(recent)
        if self.notes.get("run") == self._run_ns:
            self.position, self.events_missed = self.notes["position"], self.notes["missed"]
        self.opened.set()

    def _set_aside(self) -> str | None:
        """A damaged journal is kept for repair, and a new one begun."""
        if self._journal:
            self._journal.close()
            self._journal = None
        kept = f"damaged-{time.time_ns() // 10**9}-"
        with contextlib.suppress(OSError):
            for path in self._folder.glob(f"{FILE_NAME}*"):
                path.rename(path.with_name(kept + path.name))
            log.error("the journal is damaged, and has been renamed to %s", kept + FILE_NAME)
            return kept + FILE_NAME
        return None

    def _carry_over(self) -> None:
        """The new journal takes this run from its beginning, as far as the ring still can, and the standing alarms."""
        carried = {key: self.notes.pop(key) for key in _CARRIED_NOTES if key in self.notes}
        detail = "it stood when the journal was replaced"
        self._waiting[:0] = [self._made("alarm", ref, True, detail) for ref in carried.get("alarms", [])]
        self.position, self._waiting_notes = 0, carried | self._waiting_notes

    def _beginning(self) -> Iterator[Entry]:
        """The entries that open a run: how the last one ended, the start, and each setting that has changed."""
        if self.notes.get("running"):
            detail = "the last run did not stop cleanly, and may have had events after its last entry"
            yield self._made("gap", "journal", None, detail, self._run_ns)
        detail = f"baynode {version('baynode')} on {self._view.bus_name}"
        yield self._made("start", self._view.bay.device.ied, True, detail, self._run_ns)
        if "settings" in self.notes:
            before, now = self.notes["settings"], self._view.bay.in_force()
            for key in {**now, **before}:
                if before.get(key) != now.get(key):
                    was = "was not set" if before.get(key) is None else f"was {before[key]}"
                    yield self._made("setting", key, now.get(key), was, self._run_ns)

    async def _commit(self) -> bool:
        """One batch. Returns whether there was anything to commit."""
        journal, entries, notes = self._journal, list[Entry](), dict[str, Any]()
        assert journal
        if self.notes.get("run") != self._run_ns:
            entries += self._beginning()
            notes = {"run": self._run_ns, "running": True, "settings": self._view.bay.in_force()}
        reader = EventReader(self._view.engine.bay.table, self._view.names, self.position)
        changes = reader.read(_BATCH)
        # Our own entries follow the ring's, so that a stop comes after the last event.
        caught_up = reader.position == self._view.engine.bay.table.events_written or len(changes) < _BATCH // 2
        waiting, turned_away = (list(self._waiting), self._turned_away) if caught_up else ([], 0)
        notes |= self._waiting_notes if caught_up else {}
        if missed := reader.missed + turned_away:
            detail = "changes of data objects were lost while the journal could not keep up"
            entries.append(self._made("gap", "journal", missed, detail, changes[0].time_ns if changes else None))
        entries += [*map(_entry, changes), *waiting]
        if not entries and not notes and reader.position == self.position:
            return False
        notes |= {"position": reader.position, "missed": self.events_missed + missed}

        stored = await self._in_thread(lambda: journal.append(entries, notes, self._view.bay.journal.max_events))
        if self.failure:
            log.info("the journal is being written again")
        self.failure, self.position, self.events_missed = None, reader.position, notes["missed"]
        self.notes |= notes
        self._waiting_notes = {
            key: value for key, value in self._waiting_notes.items() if (key, value) not in notes.items()
        }
        del self._waiting[: len(waiting)]
        self._turned_away -= turned_away
        self.recent.extend(stored)
        self.wake_readers()
        return True
