"""What can go wrong with a stream of sampled values, on purpose."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from baynode.simulator.scenario.bus_sections import Impairment
from baynode.wire.frames import Frames

_FIRST_COLUMNS = {"both": (0, 3), "currents": (0,), "voltages": (3,), "open-ct": (0,), "blown-fuse": (3,)}


class Impairments:
    """Their times count from `start_ns`, which may be moved on to have them strike again."""

    def __init__(self, impairments: Sequence[Impairment], start_ns: int, chance: np.random.Generator) -> None:
        self._impairments, self.start_ns, self._chance = impairments, start_ns, chance
        self._last_row: NDArray[np.float64] | None = None
        self._frames_seen = 0

    def _striking(self, times_ns: NDArray[np.int64], *kinds: str) -> Iterator[tuple[Impairment, NDArray[np.bool_]]]:
        for each in (each for each in self._impairments if each.kind in kinds):
            since_ns = times_ns - self.start_ns - round(each.at_ms * 1e6)
            during = (since_ns >= 0) & (since_ns < (np.inf if each.lasts_ms is None else each.lasts_ms * 1e6))
            yield each, during & (self._chance.random(len(times_ns)) * 100 < each.share_pct)

    def spoil_values(self, values: NDArray[np.float64], times_ns: NDArray[np.int64]) -> NDArray[np.float64]:
        """Rows of Ia Ib Ic Va Vb Vc and any more. NaN stands for invalid."""
        values = values.copy()
        for each, hit in self._striking(times_ns, "invalid", "freeze", "wild", "blown-fuse", "open-ct"):
            firsts = _FIRST_COLUMNS.get(each.kind) or _FIRST_COLUMNS[each.quantity]
            columns = np.array([first + "ABC".index(phase) for first in firsts for phase in each.phases], int)
            if each.kind == "freeze":
                held = np.vstack([values[:1] if self._last_row is None else self._last_row, values])
                latest = np.maximum.accumulate(np.where(hit, 0, np.arange(1, len(hit) + 1)))
                values[:, columns] = held[np.ix_(latest, columns)]
            elif each.kind == "wild":
                values[np.ix_(hit, columns)] += each.size
            else:
                values[np.ix_(hit, columns)] = np.nan if each.kind == "invalid" else 0
        self._last_row = values[-1:] if len(values) else self._last_row
        return values

    def unsynchronised(self, times_ns: NDArray[np.int64]) -> NDArray[np.bool_]:
        hits = [hit for _, hit in self._striking(times_ns, "unsynchronised")]
        return np.asarray(np.any([np.zeros(len(times_ns), bool), *hits], axis=0))

    def spoil_frames(self, frames: Frames, period_ns: int) -> Frames:
        """In the order of their new times, some of which lie ahead."""
        copies, times_ns = np.ones(len(frames), np.int64), frames.times_ns.copy()
        numbers, self._frames_seen = self._frames_seen + np.arange(len(frames)), self._frames_seen + len(frames)
        for each, hit in self._striking(frames.times_ns, "drop", "delay", "duplicate", "reorder"):
            if each.kind == "delay":
                times_ns[hit] += round(each.delay_ms * 1e6)
            elif each.kind == "reorder":  # every second frame falls behind the next
                times_ns[hit & (numbers % 2 == 0)] += period_ns * 3 // 2
            else:
                copies[hit] *= 2 if each.kind == "duplicate" else 0
        kept = np.repeat(np.arange(len(frames)), copies)
        return Frames(frames.octets, frames.starts, times_ns).picked(kept[np.argsort(times_ns[kept], kind="stable")])
