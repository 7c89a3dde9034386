"""Bounds the journal entries that clients can cause, so that no flood of requests pushes out the protection events."""

import collections
import enum

_HOUR_S = 3600
_HOURS_TO_FILL = 2000
"""One kind of request, at its limit, takes this long to fill the journal: 250 entries an hour by default."""
_LEAST_IN_AN_HOUR = 20


class Requests(enum.Enum):
    """Each kind has its own rate limit, so that a flood of one hides none of the others."""

    OF_WRITERS = "selections and refusals of listed writers"
    OF_OTHERS = "requests of other clients"
    FOR_REPORTS = "report settings"


class RateLimit:
    def __init__(self, max_events: int) -> None:
        self._admitted_s = collections.deque[float](maxlen=max(max_events // _HOURS_TO_FILL, _LEAST_IN_AN_HOUR))
        self.left_out = 0
        self.last_origin = ""  # of those

    def admits(self, origin: str, now_s: float) -> bool:
        if len(self._admitted_s) == self._admitted_s.maxlen and now_s - self._admitted_s[0] < _HOUR_S:
            self.left_out, self.last_origin = self.left_out + 1, origin
            return False
        self._admitted_s.append(now_s)
        return True
