"""Admits HTTP clients at a pace, and in numbers, that leave the event loop free for the journal."""

import asyncio
import collections
import logging
import math
import socket
import time
from collections.abc import Callable
from typing import cast

from aiohttp.http import HttpProcessingError

MOST_CONNECTIONS = 128
PATIENCE_S = 10
"""To send a request and take the answer, or to take the next piece of a download."""
_MOST_REQUEST_BYTES = 32 << 10
_SEND_BUFFER_BYTES = 128 << 10
"""Left to itself, the kernel would hold megabytes for each client that does not read."""
_BACKLOG = 1024
"""A probe that finds this queue full loses a second before it tries again."""
_ACCEPT_PAUSE_S = 0.002
"""A few times what a cached answer costs, so the loop is mostly idle even in a flood."""
_ACCEPT_RETRY_S = 0.1
_LOG_PAUSE_S = 60


class QuietAboutClients(logging.Filter):
    """A bad request is the client's affair. A fault of ours is logged, but no client can repeat it to fill the log."""

    _quiet_until_s = -math.inf

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if isinstance(error, HttpProcessingError | ConnectionError) or time.monotonic() < self._quiet_until_s:
            return False
        self._quiet_until_s = time.monotonic() + _LOG_PAUSE_S
        return True


class Connection(asyncio.Protocol):
    """Stands between a socket and the HTTP protocol, and cuts off a client that is slow or says too much."""

    def __init__(self, http: asyncio.Protocol, host: str, everyone: set["Connection"]) -> None:
        self.host = host
        self._http, self._everyone = http, everyone
        self._received_bytes = 0

    @property
    def deadline_s(self) -> float:
        return self._timer.when()

    def note_progress(self) -> None:
        self._timer.cancel()
        self._start_timer()

    def drop(self) -> None:
        self._everyone.discard(self)
        self._transport.abort()

    def _start_timer(self) -> None:
        self._timer = asyncio.get_running_loop().call_later(PATIENCE_S, self.drop)

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self._start_timer()
        self._everyone.add(self)
        self._http.connection_made(transport)

    def data_received(self, data: bytes) -> None:
        self._received_bytes += len(data)
        if self._received_bytes > _MOST_REQUEST_BYTES:
            self.drop()
            return
        try:
            self._http.data_received(data)
        except ValueError:  # aiohttp lets this out for some malformed URLs, and asyncio would log each
            self.drop()

    def pause_writing(self) -> None:
        self._http.pause_writing()

    def resume_writing(self) -> None:
        self._http.resume_writing()

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()
        self._everyone.discard(self)
        self._http.connection_lost(exc)


def _make_room(connections: set[Connection]) -> None:
    """The newcomer may be a health probe, so it is the greediest host that loses its idlest connection."""
    if len(connections) >= MOST_CONNECTIONS:
        held = collections.Counter(each.host for each in connections)
        min(connections, key=lambda each: (-held[each.host], each.deadline_s)).drop()


async def accept_forever(listener: socket.socket, make_http: Callable[[], asyncio.Protocol]) -> None:
    loop, connections = asyncio.get_running_loop(), set[Connection]()

    async def admit(client: socket.socket, host: str) -> None:
        _make_room(connections)
        await loop.connect_accepted_socket(lambda: Connection(make_http(), host, connections), client)

    listener.setblocking(False)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
    listener.listen(_BACKLOG)
    try:
        while True:
            try:
                client, address = await loop.sock_accept(listener)
                await admit(client, address[0])
            except OSError:  # no descriptor to spare, or the client has gone already
                await asyncio.sleep(_ACCEPT_RETRY_S)
            await asyncio.sleep(_ACCEPT_PAUSE_S)
    finally:
        for connection in list(connections):
            connection.drop()
