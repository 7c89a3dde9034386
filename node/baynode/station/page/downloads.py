"""Sends a record's files, singly or zipped, a piece at a time so that their size does not matter."""

import asyncio
import contextlib
import io
import os
import time
import zipfile
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import BinaryIO
from urllib.parse import quote

from aiohttp import hdrs, web

from baynode.records.store import RecordStore
from baynode.station.page.connections import Connection

Pieces = Generator[bytes, None, None]
"""The first piece is empty, and says that the files are open. Pruning can do them no harm from then on."""

MOST_FILES, MOST_ZIPS = 8, 2
_PIECE_BYTES = 64 << 10
_PIECE_PAUSE_S = 0.01
"""About 6 MB/s for each download, which leaves the disk and the processor to the recorder."""
_REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox"
_TEXT = "text/plain; charset=utf-8"
_TYPES = {".cfg": _TEXT, ".hdr": _TEXT, ".json": "application/json", ".html": "text/html; charset=utf-8"}


class _Spout(io.RawIOBase):
    """It cannot seek, so that `zipfile` writes each byte once and in order."""

    def __init__(self) -> None:
        self._held = b""

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._held += data
        return len(data)

    def take(self) -> bytes:
        taken, self._held = self._held, b""
        return taken


def _read(file: BinaryIO) -> Pieces:
    while piece := file.read(_PIECE_BYTES):
        yield piece


def _file_pieces(path: Path, headers: dict[str, str]) -> Pieces:
    with path.open("rb") as file:
        # Not the size that the store lists: a user may have edited the file, to replay it with other settings.
        headers["Content-Length"] = str(os.fstat(file.fileno()).st_size)
        yield b""
        yield from _read(file)


def _zip_pieces(paths: list[Path], time_ns: int) -> Pieces:
    # A zip has no dates before 1980, and a host without a clock starts in 1970.
    date = max(time.gmtime(time_ns // 10**9)[:6], (1980, 1, 1, 0, 0, 0))
    spout = _Spout()
    with contextlib.ExitStack() as stack:
        files = {path.name: stack.enter_context(path.open("rb")) for path in paths}
        yield b""
        with zipfile.ZipFile(spout, "w") as archive:
            for name, file in files.items():
                entry = zipfile.ZipInfo(name, date)
                entry.compress_type, entry.external_attr = zipfile.ZIP_DEFLATED, 0o100644 << 16
                with archive.open(entry, "w") as member:
                    for piece in _read(file):
                        member.write(piece)
                        yield spout.take()
    yield spout.take()


def _attachment(name: str) -> dict[str, str]:
    return {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, errors='replace')}"}


class Downloads:
    """Text from a request is only ever a key to look up. Paths come from the store."""

    def __init__(self, store: RecordStore) -> None:
        self._store = store
        # Its own, so that a slow disk holds up neither the event loop nor the threads of the other services.
        self._thread = ThreadPoolExecutor(1, "downloads")
        self._file_slots, self._zip_slots = asyncio.Semaphore(MOST_FILES), asyncio.Semaphore(MOST_ZIPS)

    async def send_file(self, request: web.Request) -> web.StreamResponse:
        record = self._store.records.get(request.match_info["name"])
        name = next((each for each in record.files if each == request.match_info["file"]), None) if record else None
        if not record or not name:
            raise web.HTTPNotFound(text="no such record or file\n")
        path = self._store.path(record.name, Path(name).suffix)
        headers = {"Content-Security-Policy": _REPORT_POLICY} if path.suffix == ".html" else _attachment(name)
        headers["Content-Type"] = _TYPES.get(path.suffix, "application/octet-stream")
        return await self._send(request, headers, _file_pieces(path, headers), self._file_slots)

    async def send_zip(self, request: web.Request) -> web.StreamResponse:
        record = self._store.records.get(request.match_info["name"])
        if not record:
            raise web.HTTPNotFound(text="no such record\n")
        paths = [self._store.path(record.name, Path(name).suffix) for name in record.files]
        headers = {"Content-Type": "application/zip", **_attachment(f"{record.name}.zip")}
        return await self._send(request, headers, _zip_pieces(paths, record.trigger_ns), self._zip_slots)

    async def _send(
        self, request: web.Request, headers: dict[str, str], pieces: Pieces, slots: asyncio.Semaphore
    ) -> web.StreamResponse:
        if slots.locked():
            raise web.HTTPServiceUnavailable(text="too many downloads; try again\n", headers={"Retry-After": "2"})
        async with slots:
            try:
                await self._open(pieces)
                response = web.StreamResponse(headers=headers)
                response.force_close()
                await response.prepare(request)
                if request.method == hdrs.METH_GET:
                    await self._pour(request, pieces, response)
                return response
            finally:
                self._thread.submit(pieces.close)

    async def _next(self, pieces: Pieces) -> bytes | None:
        return await asyncio.wrap_future(self._thread.submit(lambda: next(pieces, None)))

    async def _open(self, pieces: Pieces) -> None:
        try:
            await self._next(pieces)
        except FileNotFoundError:
            raise web.HTTPNotFound(text="the record has been removed\n") from None
        except OSError as error:
            raise web.HTTPServiceUnavailable(text=f"cannot read the record: {error.strerror}\n") from None

    async def _pour(self, request: web.Request, pieces: Pieces, response: web.StreamResponse) -> None:
        connection = request.transport.get_protocol() if request.transport else None
        if not isinstance(connection, Connection):
            return  # the client has gone
        try:
            while (piece := await self._next(pieces)) is not None:
                await response.write(piece)
                connection.note_progress()
                await asyncio.sleep(_PIECE_PAUSE_S)
        except OSError:
            connection.drop()  # so that part of a file does not pass for all of it
