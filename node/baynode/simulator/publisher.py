"""A GOOSE publisher outside the loop, for the devices that a test set stands in for."""

import collections
import math
from collections.abc import Sequence

import numpy as np

from baynode.bay.bus_wiring import local_mac
from baynode.compiled.struct import new
from baynode.settings.sections import GooseInput, mac_number, source_for
from baynode.wire import ber, data, ethernet, goose
from baynode.wire.frames import Frames
from baynode.wire.reading import DBPOS

Reading = bool | int | float | str
"""A string is a double-point position."""

_DEFAULT_MAC = "01-0C-CD-01-00-00"
_SHORTEST_MS, _LONGEST_MS, _LEAST_LIFE_MS = 4, 1000, 500


def encode_values(message: goose.Message, values: Sequence[Reading], valid: Sequence[bool]) -> None:
    """Each is followed by its quality."""
    at = 0
    for value, good in zip(values, valid, strict=True):
        if isinstance(value, bool):
            at = data.write_boolean(message.values, at, data.BOOLEAN, value)
        elif isinstance(value, str):
            at = data.write_dbpos(message.values, at, DBPOS.index(value))
        elif isinstance(value, int):
            at = ber.write_integer(message.values, at, data.INTEGER, min(max(value, -(2**31)), 2**32 - 1))
        else:
            at = data.write_float32(message.values, at, value)
        at = data.write_quality(message.values, at, data.GOOD if good else data.INVALID)
    message.values_length, message.entries = at, 2 * len(values)


class Publisher:
    """It sends what that subscription expects."""

    def __init__(self, wanted: GooseInput, *, simulated: bool = False) -> None:
        self._message, self._frame = new(goose.Message), np.zeros(2 * ethernet.MAX_FRAME_OCTETS, np.uint8)
        source = local_mac(wanted.gocb_ref) if simulated else source_for(wanted, local_mac(wanted.gocb_ref))
        address = ethernet.Address(mac_number(wanted.mac or _DEFAULT_MAC), source, wanted.appid or 0)
        goose.prepare(self._message, address, wanted.gocb_ref, wanted.gocb_ref.replace("$GO$", "$"), wanted.gocb_ref)
        self._message.conf_rev, self._message.simulated = 1 if wanted.conf_rev is None else wanted.conf_rev, simulated
        self._changes = collections.deque[tuple[int, Sequence[Reading]]]()
        self._due_ns: float = math.inf
        self._wait_ms = _SHORTEST_MS

    def change(self, time_ns: int, values: Sequence[Reading]) -> None:
        """In order of time. With no values, it falls silent."""
        self._changes.append((time_ns, values))

    def frames(self, until_ns: int) -> Frames:
        """Those not yet sent from before that time."""
        message, sent = self._message, []
        while True:
            if self._changes and self._changes[0][0] < until_ns and self._changes[0][0] <= self._due_ns:
                message.time_ns, values = self._changes.popleft()
                message.st_num, message.sq_num = message.st_num + 1, 0
                encode_values(message, values, [True] * len(values))
                self._due_ns, self._wait_ms = int(message.time_ns) if values else math.inf, _SHORTEST_MS
            elif self._due_ns < until_ns:
                message.time_allowed_to_live_ms = max(2 * self._wait_ms, _LEAST_LIFE_MS)
                sent.append((int(self._due_ns), self._frame[: goose.encode_goose(message, self._frame)].tobytes()))
                self._due_ns += self._wait_ms * 1_000_000
                message.sq_num, self._wait_ms = message.sq_num + 1, min(2 * self._wait_ms, _LONGEST_MS)
            else:
                return Frames.of(sent)
