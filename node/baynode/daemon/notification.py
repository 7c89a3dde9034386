"""How the loop says that there are new events, so that a quiet node need not poll for them.

The notifier is an eventfd that is never read. Each listener has an edge-triggered epoll, and so misses none.
"""

import os
import select
import time

_IDLE_S = 1.0
"""A listener looks round this often unasked."""


def until_beat_s(period_s: float = _IDLE_S) -> float:
    """How long to sleep. Most of what an idle task costs is its waking to cold caches, so all wake together."""
    left_s = -time.monotonic() % period_s
    return left_s if left_s > period_s / 100 else left_s + period_s  # a timer may run out a little early


def new_notifier() -> int:
    return os.eventfd(0, os.EFD_NONBLOCK | os.EFD_CLOEXEC)


def notify(notifier: int) -> None:
    os.eventfd_write(notifier, 1)


class Listener:
    def __init__(self, notifier: int) -> None:
        self._epoll = select.epoll()
        self._epoll.register(notifier, select.EPOLLIN | select.EPOLLET)

    def fileno(self) -> int:
        return self._epoll.fileno()

    def wait(self, timeout_s: float | None = None, *, pause_s: float = 0) -> None:
        """Until a notification since the last wait, or else the next beat. A pause makes one batch of a burst."""
        if pause_s:
            time.sleep(pause_s)
        self._epoll.poll(until_beat_s() if timeout_s is None else timeout_s)
