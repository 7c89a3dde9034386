"""Listens to the bus when a subscription is silent, and logs which setting differs from what is there."""

import dataclasses
import logging
import threading
import time
from collections.abc import Callable

from baynode.bay.bay_file import BayFile
from baynode.bay.mismatch import explain_stream, explain_subscription
from baynode.bay.wiring import WiredBay
from baynode.bus.bus import Bus
from baynode.bus.survey import Survey
from baynode.common.errors import InputError
from baynode.daemon.shared import Process, Text, set_text, text_of
from baynode.streams import subscription
from baynode.wire import ethernet

log = logging.getLogger(__name__)

_GRACE_S = 0.5
_LOOKS = 12
"""Of a second each, which outlasts the slowest usual GOOSE heartbeat."""
_FRAMES_EACH_LOOK = 300
"""Enough to name every stream, at little cost however busy the bus."""
_LONGEST_PAUSE_S = 60

Explain = Callable[[BayFile, str, Survey, str], str | None]


def _silent_streams(wired: WiredBay) -> list[str]:
    return [name for index, name in enumerate(wired.settings.streams) if not wired.engine.streams[index].live]


def _silent_subscriptions(wired: WiredBay) -> list[str]:
    causes = (each.cause for each in wired.engine.subscriptions)
    return [
        name for name, cause in zip(wired.settings.goose_in, causes, strict=False) if cause != subscription.Cause.NONE
    ]


@dataclasses.dataclass
class _Watch:
    _wired: WiredBay
    _bus: Bus
    _group: str
    _ethertype: int
    _silent: Callable[[WiredBay], list[str]]
    _explain: Explain
    _said: dict[str, Text]  # by name; the station process shows these too

    def run(self, stopping: threading.Event) -> None:
        pause_s = _GRACE_S
        while not stopping.wait(pause_s):
            silent = self._silent(self._wired)
            for name in self._said.keys() - silent:
                self._said[name].length = 0
            if not silent:
                pause_s = _GRACE_S
                continue
            try:
                self._investigate(stopping)
            except (OSError, InputError):
                pause_s = _GRACE_S  # the link is down, which the daemon has logged
            else:
                pause_s = min(4 * pause_s, _LONGEST_PAUSE_S) if self._silent(self._wired) else _GRACE_S

    def _investigate(self, stopping: threading.Event) -> None:
        survey = Survey()
        for _ in range(_LOOKS):
            self._look(survey, stopping)
            silent = self._silent(self._wired)
            if stopping.is_set() or not silent:
                return
            for name in silent:
                text = self._explain(self._wired.settings, name, survey, f"on {self._bus.name}")
                before = text_of(self._said[name])
                set_text(self._said[name], text or "")
                if text and text_of(self._said[name]) != before:
                    log.warning("%s.%s: %s", self._group, name, text)

    def _look(self, survey: Survey, stopping: threading.Event) -> None:
        end_s, frames = time.monotonic() + 1, 0
        with self._bus.listen(self._ethertype) as next_frame:
            while frames < _FRAMES_EACH_LOOK and time.monotonic() < end_s and not stopping.is_set():
                frame = next_frame(0.1)
                if frame and self._ethertype.to_bytes(2) in frame[12:18]:
                    # Without times: this thread is too slow and too late for them to give a sample rate.
                    survey.add(0, frame)
                    frames += 1
        stopping.wait(max(end_s - time.monotonic(), 0))


def watch_for_silence(wired: WiredBay, bus: Bus, process: Process, stopping: threading.Event) -> list[threading.Thread]:
    streams = dict(zip(wired.settings.streams, process.stream_mismatches, strict=False))
    subscriptions = dict(zip(wired.settings.goose_in, process.subscription_mismatches, strict=False))
    watches = (
        _Watch(wired, bus, "sv", ethernet.SV, _silent_streams, explain_stream, streams),
        _Watch(wired, bus, "goose.in", ethernet.GOOSE, _silent_subscriptions, explain_subscription, subscriptions),
    )
    threads = [threading.Thread(target=watch.run, args=(stopping,), name="silence", daemon=True) for watch in watches]
    for thread in threads:
        thread.start()
    return threads
