"""Passes the loop's notifications on to the station's tasks and threads."""

import asyncio
import contextlib
from collections.abc import Callable

from baynode.daemon.notification import Listener, notify, until_beat_s

_BATCH_S = 0.02
"""After one, further ones wait this long, so that a storm of events costs at most fifty wake-ups a second."""


async def set_or_beat(event: asyncio.Event) -> None:
    """Until it is set, or the next beat."""
    with contextlib.suppress(TimeoutError):
        async with asyncio.timeout(until_beat_s()):
            await event.wait()


class Notifications:
    def __init__(self, notifier: int) -> None:
        self.listeners: list[Callable[[], None]] = []
        self._notifier, self._listener, self._loop = notifier, Listener(notifier), asyncio.get_running_loop()
        self._listen()

    def _listen(self) -> None:
        self._loop.add_reader(self._listener, self._tell)

    def _tell(self) -> None:
        self._listener.wait(0)
        self._loop.remove_reader(self._listener)
        self._loop.call_later(_BATCH_S, self._listen)
        for listener in self.listeners:
            listener()

    def notify(self) -> None:
        """For events of the station's own, from any thread."""
        notify(self._notifier)


class Subscriber:
    """One task's subscription to the notifications."""

    def __init__(self, notifications: Notifications) -> None:
        self._notified = asyncio.Event()
        notifications.listeners.append(self._notified.set)

    async def wait(self) -> None:
        """Until a notification since the last wait, or the next beat."""
        await set_or_beat(self._notified)
        self._notified.clear()
