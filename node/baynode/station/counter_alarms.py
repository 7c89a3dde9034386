"""Turns the loop's counters into alarms, so that what is over in a millisecond still reaches the journal."""

import math
from collections.abc import Callable

from baynode.bay.bay_file import BayFile
from baynode.daemon.shared import Shared
from baynode.engine.live import LATENCY_BOUNDS_NS

HOLD_S = 30
"""An alarm stands this long after its last cause, so that one that keeps recurring is one journal entry."""
_LEAST_STEP_NS = 1_000_000
"""Slewing moves both of the host's clocks alike, and the loop reads their difference to 0.1 ms."""
_STORM_FRAMES = 2000
"""In a second. A change in each of 128 subscriptions makes about 1200."""

_OF_STREAMS = {
    "lost": "samples lost",
    "late": "samples came after their turn",
    "duplicate": "samples came again",
    "wild": "wild samples replaced",
    "frozen": "frozen samples",
    "restarted": "restarts, after an outage or a jump of smpCnt",
    "unsynchronised": "samples with smpSynch 0",
    "second_publisher": "samples from a second source address",
    "wrong_source": "samples not from source_mac",
}
_OF_SUBSCRIPTIONS = {
    "out_of_order": "frames with an older counter, as from a restarted or second publisher",
    "duplicate": "frames came again",
    "states_missed": "states missed",
    "wrong_source": "frames not from source_mac",
}


class Holds:
    """An alarm for each counter, which stands for `HOLD_S` after the counter has moved."""

    def __init__(self, shared: Shared, counts: Callable[[], dict[str, tuple[int, str]]]) -> None:
        self._counts = counts
        self._alarms: dict[str, tuple[float, str]] = {}  # until when each stands, and why
        # What an earlier station process has journalled need not be told again.
        counted = counts() if shared.process.station_restarts else {}
        self._before = {ref: count for ref, (count, _) in counted.items()}

    def look(self, now_s: float) -> dict[str, tuple[bool, str]]:
        conditions = {}
        for ref, (count, meaning) in self._counts().items():
            if (more := count - self._before.get(ref, 0)) > 0:
                self._before[ref], self._alarms[ref] = count, (now_s + HOLD_S, f"{meaning}: {more}")
            until_s, detail = self._alarms.get(ref, (-math.inf, ""))
            conditions[ref] = (now_s < until_s, detail)
        return conditions


class CounterAlarms:
    def __init__(self, bay: BayFile, shared: Shared) -> None:
        self._bay, self._shared = bay, shared
        self.clock_steps = self._storms = self._offset_ns = 0
        self._second = (-math.inf, 0)  # when it began, and the GOOSE frames until then
        self._holds = Holds(shared, self._counts)

    def _counts(self) -> dict[str, tuple[int, str]]:
        engine, overdue = self._shared.engine, self._shared.service.latency_counts[len(LATENCY_BOUNDS_NS)]
        counts = {
            "alarm.loop_late": (int(overdue), "frames waited over 100 ms for the loop"),
            "alarm.clock_step": (self.clock_steps, "steps of the host's clock"),
            "alarm.goose_storm": (self._storms, f"seconds with over {_STORM_FRAMES} GOOSE frames"),
        }
        for name, stream in zip(self._bay.streams, engine.streams, strict=False):
            for key, meaning in _OF_STREAMS.items():
                counts[f"alarm.sv.{name}.{key}"] = (int(getattr(stream.counters, key)), meaning)
        for name, subscription in zip(self._bay.goose_in, engine.subscriptions, strict=False):
            for key, meaning in _OF_SUBSCRIPTIONS.items():
                counts[f"alarm.goose.{name}.{key}"] = (int(getattr(subscription.counters, key)), meaning)
        return counts

    def _watch_clock(self) -> None:
        before_ns, self._offset_ns = self._offset_ns, int(self._shared.engine.clock.utc_offset_ns)
        self.clock_steps += before_ns != 0 and abs(self._offset_ns - before_ns) >= _LEAST_STEP_NS

    def _watch_goose(self, now_s: float) -> None:
        (since_s, before), frames = self._second, int(self._shared.engine.counters.goose_frames)
        if now_s - since_s >= 0.9:  # a look that is due after a second may come a little early
            self._storms += (frames - before) / (now_s - since_s) > _STORM_FRAMES
            self._second = (now_s, frames)

    def look(self, now_s: float) -> dict[str, tuple[bool, str]]:
        """Whether each alarm stands, and why. Call it more than once a second."""
        self._watch_clock()
        self._watch_goose(now_s)
        return self._holds.look(now_s)
