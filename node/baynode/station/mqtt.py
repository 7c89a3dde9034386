"""Publishes the node's events, status and measurements."""

import asyncio
import contextlib
import hashlib
import json
import logging
import math
import socket
import time
from collections.abc import AsyncIterator, Mapping
from typing import Any, NoReturn

import aiomqtt
from aiomqtt.exceptions import MqttConnectError

from baynode.common.errors import InputError
from baynode.common.utc import utc_text
from baynode.daemon.handover import MqttOptions
from baynode.daemon.notification import until_beat_s
from baynode.records.journal import Entry
from baynode.station.mqtt_options import Credentials, Destination, load_credentials, parse_url
from baynode.station.station import Station

log = logging.getLogger(__name__)

_KEEP_ALIVE_S = 10
_ANSWER_S = 10
_FIRST_PAUSE_S, _LONGEST_PAUSE_S = 0.25, 5.0
_STEADY_S = 2
"""An outage is over when a connection has lasted this long."""
_BOOKMARK_S = 0.25
"""Each move of the bookmark is a commit, so they are batched."""
_STATUS_INTERVAL_S = 1.0
_MEASUREMENT_INTERVAL_S = 1.0
_WINDOW = 64
"""Events in flight: enough to hide the round trip, and few enough that the other topics are not held up."""
_NOTE = "mqtt"
_WILL = {
    "online": False,
    "in_service": None,  # the bay may well be protected still
    "reasons": ["the connection to the node was lost"],
    "warnings": [],
    "time": None,
}


def _encode(fields: Mapping[str, Any]) -> str:
    try:
        return json.dumps(fields, allow_nan=False)
    except ValueError:
        return json.dumps(json.loads(json.dumps(fields), parse_constant=lambda _name: None))


def _now() -> str:
    return utc_text(time.time_ns())


class _Connection(aiomqtt.Client):
    """One connection, for the topics under `root`. All that reaches into aiomqtt's private parts is here."""

    def __init__(self, destination: Destination, credentials: Credentials, root: str) -> None:
        self._root, self._socket_error = root, ""
        # The libraries would log at every try, but only their log has the cause of a TLS alert.
        library_log = logging.Logger("mqtt", logging.ERROR)
        library_log.addFilter(self._keep_error)
        super().__init__(
            destination.host,
            destination.port,
            username=credentials.username,
            password=credentials.password,
            tls_context=credentials.tls,
            # 23 letters and digits are all that a broker has to accept.
            identifier=f"baynode{hashlib.sha256(root.encode()).hexdigest()[:16]}",
            clean_session=True,
            will=aiomqtt.Will(f"{root}/status", _encode(_WILL), qos=1, retain=True),
            keepalive=_KEEP_ALIVE_S,
            timeout=_ANSWER_S,
            max_inflight_messages=_WINDOW + 1,
            socket_options=[(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)],
            logger=library_log,
        )
        self._disconnected.add_done_callback(lambda ended: ended.cancelled() or ended.exception())

    def _keep_error(self, record: logging.LogRecord) -> bool:
        self._socket_error = record.getMessage()
        return False

    def _on_disconnect(self, *arguments: Any, **keywords: Any) -> None:
        if not self._connected.done():  # aiomqtt would wait out its timeout
            self._connected.set_exception(aiomqtt.MqttError(self._socket_error or "it closed the connection"))
            self._connected.exception()  # or asyncio logs it when nobody waits any more
        elif not self._connected.cancelled():
            super()._on_disconnect(*arguments, **keywords)

    @contextlib.asynccontextmanager
    async def opened(self) -> AsyncIterator[None]:
        """Unless the block ends well there is no DISCONNECT, which would make the broker discard the will."""
        try:
            await self.__aenter__()
            yield
            await self.__aexit__(None, None, None)
        finally:
            if isinstance(link := self._client.socket(), socket.socket):
                with contextlib.suppress(OSError):
                    socket.socket.shutdown(link, socket.SHUT_RDWR)  # below TLS; paho sees the end and closes it

    async def send(self, topic: str, fields: Mapping[str, Any], *, qos: int, retain: bool = False) -> None:
        # Not aiomqtt's timeout: its wait_for can swallow a cancellation before Python 3.12.
        async with asyncio.timeout(_ANSWER_S):
            await self.publish(f"{self._root}/{topic}", _encode(fields), qos, retain, timeout=math.inf)

    async def raise_when_lost(self) -> None:
        with contextlib.suppress(aiomqtt.MqttError):
            async for _unasked in self.messages:
                pass
        raise aiomqtt.MqttError(self._socket_error or "the connection was lost")


class _Bookmark:
    """How far the broker has acknowledged the journal. The id itself is `station.mqtt_published_id`."""

    def __init__(self, station: Station) -> None:
        self.journal: str | None = None  # None until one is open
        self._station, self._event_logger = station, station.event_logger
        self._stored_id = self._last_id = 0

    def follow_journal(self) -> None:
        journal = self._event_logger.notes.get("journal")
        if journal != self.journal:
            if (unsent := self._last_id - self._station.mqtt_published_id) > 0:
                self._event_logger.add(
                    "gap", "mqtt", unsent, f"journal {self.journal} was replaced before these were sent"
                )
            # The note names its journal, since one that waited for the disk may be committed to the next.
            noted_journal, noted_id = self._event_logger.notes.get(_NOTE, (None, 0))
            self.journal = journal
            self._station.mqtt_published_id = self._stored_id = noted_id if noted_journal == journal else 0
        self._last_id = self._event_logger.last_id

    def advance(self, journal: str | None, entry_id: int) -> None:
        if journal == self.journal:
            self._station.mqtt_published_id = entry_id

    def store(self) -> None:
        if self._stored_id != self._station.mqtt_published_id:
            self._stored_id = self._station.mqtt_published_id
            self._event_logger.remember(_NOTE, [self.journal, self._stored_id])

    async def keep(self) -> NoReturn:
        """Apart from any connection, so that the backlog is known during an outage too."""
        try:
            while True:
                self.follow_journal()
                self.store()
                await (
                    self._event_logger.next_commit() if self._stored_id == self._last_id else asyncio.sleep(_BOOKMARK_S)
                )
        finally:
            self.store()


class _Session:
    """What is sent over one connection."""

    def __init__(self, station: Station, bookmark: _Bookmark, connection: _Connection) -> None:
        self._station, self._bookmark, self._connection = station, bookmark, connection
        self._view, self._event_logger = station.view, station.event_logger

    async def run(self, finishing: asyncio.Event) -> None:
        async with asyncio.TaskGroup() as tasks:
            watch = tasks.create_task(self._connection.raise_when_lost())
            reports = [] if finishing.is_set() else [self._report_status(), self._report_measurements()]
            reporting = [tasks.create_task(each) for each in reports]
            while not finishing.is_set():
                if not await self._send_events() and not finishing.is_set():
                    await self._event_logger.next_commit()
            for task in reporting:
                task.cancel()
            while await self._send_events():
                pass
            reason = "stopped" if self._view.shared.process.stopped else "protection process lost"
            await self._send_status({"online": False, "in_service": False, "reasons": [reason], "warnings": []})
            watch.cancel()

    async def _send_events(self) -> bool:
        """One window. Returns whether there may be more."""
        self._bookmark.follow_journal()
        journal, after_id = self._bookmark.journal, self._station.mqtt_published_id
        entries = await self._event_logger.read(after_id, _WINDOW)
        if journal != self._event_logger.notes.get("journal"):
            return True
        if not entries:
            return False
        if dropped := entries[0].id - after_id - 1:
            entries = [self._gap(dropped, entries[0]), *entries[: _WINDOW - 1]]
        origin = {"ied": self._view.bay.device.ied, "journal": journal}
        async with asyncio.TaskGroup() as tasks:
            # Tasks start in the order of their making, and each queues its message before it first waits.
            sends = [tasks.create_task(self._connection.send("events", e.as_json() | origin, qos=1)) for e in entries]
            for entry, acknowledged in zip(entries, sends, strict=True):
                await acknowledged
                self._bookmark.advance(journal, entry.id)
        return True

    def _gap(self, dropped: int, oldest: Entry) -> Entry:
        """It takes the id of the last entry dropped. Whoever has that id already has missed nothing."""
        detail = f"entries {oldest.id - dropped} to {oldest.id - 1} left the journal before they were sent"
        return Entry(oldest.time_ns, oldest.time_quality, "gap", "mqtt", dropped, detail, oldest.id - 1)

    async def _send_status(self, status: Mapping[str, Any]) -> None:
        await self._connection.send("status", {**status, "time": _now()}, qos=1, retain=True)

    async def _report_status(self) -> None:
        sent = None
        while True:
            now = self._station.readiness()
            if now != sent:
                await self._send_status(
                    {"online": True, "in_service": now.in_service, "reasons": now.reasons, "warnings": now.warnings}
                )
            sent = now
            await asyncio.sleep(until_beat_s(_STATUS_INTERVAL_S))

    async def _report_measurements(self) -> None:
        while True:
            measurements = {
                each.ref: {"value": each.value, "unit": each.unit, "angle_deg": each.angle_deg}
                for each in self._view.measurements()
            }
            await self._connection.send("measurements", measurements, qos=0)
            await asyncio.sleep(until_beat_s(_MEASUREMENT_INTERVAL_S))


def _first(error: BaseException) -> BaseException:
    return _first(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else error


class _Publisher:
    """Connects again and again, and says so once for each outage."""

    def __init__(self, station: Station, options: MqttOptions, bookmark: _Bookmark) -> None:
        self._station, self._options, self._bookmark = station, options, bookmark
        self._destination = parse_url(options.url)
        self._root = f"{self._destination.prefix}/{station.view.bay.device.ied}"
        self._pause_s = _FIRST_PAUSE_S
        self._causes_logged: set[str] = set()

    async def run(self, finishing: asyncio.Event) -> None:
        while True:
            last_try = finishing.is_set()
            try:
                await self._connect_and_publish(finishing)
            except* (aiomqtt.MqttError, OSError, InputError) as errors:
                self._note_failure(_first(errors))
            else:
                return
            if last_try:
                return
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(self._pause_s):
                    await finishing.wait()
            self._pause_s = min(2 * self._pause_s, _LONGEST_PAUSE_S)

    async def _connect_and_publish(self, finishing: asyncio.Event) -> None:
        credentials = await asyncio.to_thread(load_credentials, self._options, self._destination)
        connection = _Connection(self._destination, credentials, self._root)
        async with connection.opened():
            self._station.mqtt_connected = True
            steady = asyncio.get_running_loop().call_later(
                _STEADY_S if self._causes_logged else 0, self._note_success, connection.identifier
            )
            try:
                await _Session(self._station, self._bookmark, connection).run(finishing)
            finally:
                steady.cancel()
                self._station.mqtt_connected = False

    def _note_success(self, client_id: str) -> None:
        log.info("publishing %s/ to the MQTT broker at %s, as client %s", self._root, self._destination, client_id)
        self._pause_s = _FIRST_PAUSE_S
        self._causes_logged.clear()

    def _note_failure(self, error: BaseException) -> None:
        cause = str(error) or f"no answer in {_ANSWER_S} s"
        # Later in an outage, only what waiting will not cure is worth logging.
        needs_attention = isinstance(error, InputError | MqttConnectError) or "[SSL" in cause
        if not self._causes_logged or (needs_attention and cause not in self._causes_logged):
            log.warning("cannot publish to the MQTT broker at %s: %s; events wait for it", self._destination, cause)
            self._causes_logged.add(cause)


async def publish_mqtt(station: Station, options: MqttOptions, finishing: asyncio.Event) -> None:
    """Until `finishing`, and then until the last events are out. The event logger must flush once more afterwards."""
    station.mqtt_connected = False
    bookmark = _Bookmark(station)
    async with asyncio.TaskGroup() as tasks:
        keeping = tasks.create_task(bookmark.keep())
        await _Publisher(station, options, bookmark).run(finishing)
        keeping.cancel()
