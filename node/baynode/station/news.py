"""Passes the loop's bell on to the station's tasks and threads."""

import asyncio
import contextlib
from collections.abc import Callable

from baynode.daemon.bell import Ear, ring, until_beat_s

_BATCH_S = 0.02
"""After a ring, further ones wait this long, so that a storm of events costs no more than fifty wake-ups a second."""


async def set_or_beat(event: asyncio.Event) -> None:
    """Until it is set, or the next beat."""
    with contextlib.suppress(TimeoutError):
        async with asyncio.timeout(until_beat_s()):
            await event.wait()


class News:
    def __init__(self, bell: int) -> None:
        self.listeners: list[Callable[[], None]] = []
        self._bell, self._ear, self._loop = bell, Ear(bell), asyncio.get_running_loop()
        self._listen()

    def _listen(self) -> None:
        self._loop.add_reader(self._ear, self._tell)

    def _tell(self) -> None:
        self._ear.wait(0)
        self._loop.remove_reader(self._ear)
        self._loop.call_later(_BATCH_S, self._listen)
        for listener in self.listeners:
            listener()

    def ring(self) -> None:
        """For news of the station's own, from any thread."""
        ring(self._bell)


class Follower:
    """One task's place in the news."""

    def __init__(self, news: News) -> None:
        self._rung = asyncio.Event()
        news.listeners.append(self._rung.set)

    async def wait(self) -> None:
        """Until a ring since the last wait, or the next beat."""
        await set_or_beat(self._rung)
        self._rung.clear()
