"""A run of Ethernet frames with their times, laid out for a compiled loop."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Frames:
    """Frame `k` is `octets[starts[k]:starts[k + 1]]`, seen at the Unix time `times_ns[k]`."""

    octets: NDArray[np.uint8]
    starts: NDArray[np.int64]
    times_ns: NDArray[np.int64]

    @classmethod
    def of(cls, timed_frames: Iterable[tuple[int, bytes]]) -> Self:
        # A bytearray, because Numba gives a read-only array another type and would compile the loop again for it.
        octets = bytearray()
        starts = [0]
        times_ns = []
        for time_ns, frame in timed_frames:
            octets.extend(frame)
            starts.append(len(octets))
            times_ns.append(time_ns)
        return cls(np.frombuffer(octets, np.uint8), np.array(starts, np.int64), np.array(times_ns, np.int64))

    def between(self, first_ns: int, last_ns: int) -> "Frames":
        """Inclusive, of frames that are in order of time."""
        first, stop = np.searchsorted(self.times_ns, first_ns), np.searchsorted(self.times_ns, last_ns, "right")
        return Frames(self.octets, self.starts[first : stop + 1], self.times_ns[first:stop])

    def split(self, last_ns: int) -> tuple["Frames", "Frames"]:
        """Those up to and including that time, and the rest."""
        at = self.times_ns.searchsorted(last_ns, "right")
        earlier = Frames(self.octets, self.starts[: at + 1], self.times_ns[:at])
        return earlier, Frames(self.octets, self.starts[at:], self.times_ns[at:])

    def picked(self, indices: NDArray[np.int64]) -> "Frames":
        firsts, stops = self.starts[indices], self.starts[indices + 1]
        # Frames that follow each other are copied together.
        begins_run = firsts != np.roll(stops, 1)
        begins_run[:1] = True
        source, octets = self.octets.data, bytearray()
        for first, stop in zip(firsts[begins_run], stops[np.roll(begins_run, -1)], strict=True):
            octets += source[first:stop]
        starts = np.concatenate([[0], np.cumsum(stops - firsts)])
        return Frames(np.frombuffer(octets, np.uint8), starts, self.times_ns[indices])

    def __len__(self) -> int:
        return len(self.times_ns)

    def __iter__(self) -> Iterator[tuple[int, bytes]]:
        starts = self.starts.tolist()
        for time_ns, start, end in zip(self.times_ns.tolist(), starts[:-1], starts[1:], strict=True):
            yield time_ns, self.octets[start:end].tobytes()


def merge(runs: list[Frames]) -> Frames:
    """In order of time; frames of one time keep the order of `runs`."""
    runs = [each for each in runs if len(each)]
    if len(runs) <= 1:
        return runs[0] if runs else Frames.of(())
    octets = np.concatenate([each.octets[each.starts[0] : each.starts[-1]] for each in runs])
    starts = np.concatenate([[0], *(np.diff(each.starts) for each in runs)]).cumsum()
    times_ns = np.concatenate([each.times_ns for each in runs])
    return Frames(octets, starts, times_ns).picked(np.argsort(times_ns, kind="stable"))
