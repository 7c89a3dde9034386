"""An event loop whose clock stands still while there is work, and then jumps to the next timer."""

import asyncio
import selectors


class _Selector(selectors.DefaultSelector):
    now_s = 0.0

    def select(self, timeout=None):
        ready = super().select(0)
        if not ready and timeout is None:
            ready = super().select(20)
            assert ready, "every task waits, and no timer is set"
        self.now_s += 0 if ready else timeout
        return ready


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self):
        self._clock = _Selector()
        super().__init__(self._clock)

    def time(self):
        return self._clock.now_s


def run_in_simulated_time(coroutine):
    """For Unix sockets, which deliver within the call that sends. TCP may not, and the clock would jump past it."""
    with asyncio.Runner(loop_factory=_Loop) as runner:
        return runner.run(coroutine)


def now_s():
    return asyncio.get_running_loop().time()
