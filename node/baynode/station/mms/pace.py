"""Shares the station process among MMS clients, by making a host that asks too fast wait. It does no I/O."""

import logging
import math

log = logging.getLogger(__name__)

REQUESTS_PER_S = 500
BURST_REQUESTS = 5000
"""Five times what it takes to browse a line bay and read its attributes one by one."""
_OCTETS_OF_A_REQUEST = 256
"""A longer one names many variables, and is as much work as several."""
_LOG_PAUSE_S = 60


class Pace:
    """The allowance is the host's, or a client would gain a new one with each connection."""

    def __init__(self) -> None:
        self._whole_at_s: dict[str, float] = {}  # when each host will have its whole burst again
        self._tidy_at_s = self._quiet_until_s = -math.inf

    def wait_s(self, host: str, octets: int, now_s: float) -> float:
        """Counts a request of that length, and says how long to hold it."""
        burst_s = BURST_REQUESTS / REQUESTS_PER_S
        if now_s >= self._tidy_at_s:
            self._whole_at_s = {each: at_s for each, at_s in self._whole_at_s.items() if at_s > now_s}
            self._tidy_at_s = now_s + burst_s
        cost_s = math.ceil(octets / _OCTETS_OF_A_REQUEST) / REQUESTS_PER_S
        self._whole_at_s[host] = max(self._whole_at_s.get(host, now_s), now_s) + cost_s
        wait_s = max(self._whole_at_s[host] - burst_s - now_s, 0)
        if wait_s and now_s >= self._quiet_until_s:
            self._quiet_until_s = now_s + _LOG_PAUSE_S
            log.warning("MMS %s is over the limit of %d requests a second, and has to wait", host, REQUESTS_PER_S)
        return wait_s
