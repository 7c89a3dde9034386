"""The sequence of events, in SQLite."""

import contextlib
import dataclasses
import json
import sqlite3
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar

from baynode.common.errors import InputError
from baynode.common.utc import utc_text

SCHEMA_VERSION = 1
FILE_NAME = "journal.sqlite"

Kind = Literal["signal", "quality", "alarm", "command", "setting", "start", "stop", "record", "gap"]

Row = TypeVar("Row")

_CLOCK_NOT_SYNCHRONISED = 0x20
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_TOOBIG)
_EVENT_TYPES = (int, int, int, str, str, str, str)
_SCHEMA = (
    # AUTOINCREMENT never gives an id twice, so that subscribers can tell repeats by it.
    """CREATE TABLE events (
        id INTEGER PRIMARY KEY AUTOINCREMENT, time_ns INTEGER NOT NULL, time_quality INTEGER NOT NULL,
        kind TEXT NOT NULL, ref TEXT NOT NULL, value TEXT NOT NULL, detail TEXT NOT NULL)""",
    "CREATE INDEX events_by_time ON events (time_ns)",
    "CREATE TABLE notes (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
)


@dataclasses.dataclass(frozen=True)
class Entry:
    time_ns: int
    time_quality: int  # the last octet of a UtcTime
    kind: Kind
    ref: str
    value: Any
    detail: str = ""
    id: int = 0  # given by the journal, without gaps

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "time": utc_text(self.time_ns),
            "time_quality": "not synchronised" if self.time_quality & _CLOCK_NOT_SYNCHRONISED else "synchronised",
            "kind": self.kind,
            "ref": self.ref,
            "value": self.value,
            "detail": self.detail,
        }


class _RowError(sqlite3.DatabaseError):
    """SQLite has no checksums, and hands over whatever a damaged row now holds."""


def is_damage(error: Exception) -> bool:
    """As against a failure that may pass, such as a full disk."""
    return isinstance(error, _RowError) or getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGED


def _checked(rows: sqlite3.Cursor, types: tuple[type, ...], make: Callable[..., Row]) -> Iterator[Row]:
    try:
        for row in rows:
            if tuple(map(type, row)) != types:
                raise TypeError
            yield make(*row)
    except (TypeError, json.JSONDecodeError, sqlite3.OperationalError) as error:
        rows.close()  # or the file would stay open after the journal is closed
        # Python's own complaint of text that is not UTF-8 has no code.
        raise error if hasattr(error, "sqlite_errorcode") else _RowError("a row is damaged") from None


def _entry(id: int, time_ns: int, time_quality: int, kind: Kind, ref: str, value: str, detail: str) -> Entry:
    return Entry(time_ns, time_quality, kind, ref, json.loads(value), detail, id)


def _glob(pattern: str) -> str:
    """`*` and `?` are wild, and nothing else is."""
    return pattern.replace("[", "[[]")


class Journal:
    """For one thread. Failures of the disk are sqlite3.Error."""

    def __init__(self, state_folder: Path, *, writing: bool) -> None:
        self.path = state_folder / FILE_NAME
        self._database = self._connect("mode=rwc" if writing else "mode=ro")
        try:
            if writing:
                self._prepare()
            else:
                self._prepare_to_read()
        except BaseException:
            self.close()
            raise

    def _connect(self, parameters: str) -> sqlite3.Connection:
        return sqlite3.connect(f"{self.path.absolute().as_uri()}?{parameters}", uri=True, isolation_level=None)

    def _version(self) -> int:
        (version,) = self._database.execute("PRAGMA user_version").fetchone()
        if version > SCHEMA_VERSION:
            cause = f"its schema is version {version}, and this baynode knows up to {SCHEMA_VERSION}; upgrade baynode"
            raise InputError(self.path, "", cause)
        return int(version)

    def _prepare(self) -> None:
        version = self._version()
        # Readers never hold up the writer, and an event that has been committed survives a power cut.
        self._database.execute("PRAGMA journal_mode = WAL")
        self._database.execute("PRAGMA synchronous = FULL")
        self._database.execute("PRAGMA journal_size_limit = 8000000")
        if not version:
            with self._transaction():
                for statement in _SCHEMA:
                    self._database.execute(statement)
                self._database.execute("INSERT INTO notes VALUES ('journal', ?)", [json.dumps(uuid.uuid4().hex)])
                self._database.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")

    def _prepare_to_read(self) -> None:
        try:
            version = self._version()
        except sqlite3.OperationalError:
            # A closed journal in a folder that we may not write to: SQLite cannot make its index of the log there.
            if self.path.with_name(f"{FILE_NAME}-wal").exists():
                raise
            self._database.close()
            self._database = self._connect("immutable=1")
            version = self._version()
        if not version and not self._database.execute("SELECT 1 FROM sqlite_master").fetchone():
            self._database.execute(_SCHEMA[0].replace("TABLE", "TEMP TABLE"))  # the node was killed as it made the file

    @contextlib.contextmanager
    def _transaction(self) -> Iterator[None]:
        self._database.execute("BEGIN IMMEDIATE")
        with self._database:
            yield

    def append(self, entries: Sequence[Entry], notes: Mapping[str, Any], keep: int) -> list[Entry]:
        """All or nothing. Returns the entries with their ids, and drops all but the last `keep`."""
        stored = []
        with self._transaction():
            for entry in entries:
                row = (entry.time_ns, entry.time_quality, entry.kind, entry.ref, json.dumps(entry.value), entry.detail)
                cursor = self._database.execute("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)", row)
                stored.append(dataclasses.replace(entry, id=cursor.lastrowid or 0))
            if stored:
                self._database.execute("DELETE FROM events WHERE id <= ?", [stored[-1].id - keep])
            rows = [(key, json.dumps(value)) for key, value in notes.items()]
            self._database.executemany("INSERT OR REPLACE INTO notes VALUES (?, ?)", rows)
        return stored

    def notes(self) -> dict[str, Any]:
        rows = self._database.execute("SELECT key, value FROM notes")
        return dict(_checked(rows, (str, str), lambda key, value: (key, json.loads(value))))

    def select(
        self,
        *,
        after_id: int = 0,
        since_ns: int | None = None,
        until_ns: int | None = None,
        refs: Sequence[str] = (),
        kinds: Sequence[str] = (),
        first: int = -1,
        last: int | None = None,
    ) -> Iterable[Entry]:
        """In the order of their ids. A ref is a pattern, and also matches all that lies below it."""
        conditions, parameters = ["id > ?"], list[object]([after_id])
        for condition, bound in (("time_ns >= ?", since_ns), ("time_ns <= ?", until_ns)):
            if bound is not None:
                conditions.append(condition)
                parameters.append(bound)
        if refs:
            conditions.append(" OR ".join(["ref GLOB ? OR ref GLOB ?"] * len(refs)))
            parameters += [pattern for ref in refs for pattern in (_glob(ref), f"{_glob(ref)}.*")]
        if kinds:
            conditions.append(" OR ".join(["kind = ?"] * len(kinds)))
            parameters += kinds
        query = f"SELECT * FROM events WHERE ({') AND ('.join(conditions)}) ORDER BY id"
        query = f"{query} LIMIT ?" if last is None else f"SELECT * FROM ({query} DESC LIMIT ?) ORDER BY id"
        rows = self._database.execute(query, [*parameters, first if last is None else last])
        return _checked(rows, _EVENT_TYPES, _entry)

    def close(self) -> None:
        self._database.close()
