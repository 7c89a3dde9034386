"""A run of Ethernet frames with their times, laid out for a compiled loop."""

import heapq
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

    def __len__(self) -> int:
        return len(self.times_ns)

    def __iter__(self) -> Iterator[tuple[int, bytes]]:
        starts = self.starts.tolist()
        for time_ns, start, end in zip(self.times_ns.tolist(), starts[:-1], starts[1:], strict=True):
            yield time_ns, self.octets[start:end].tobytes()


def merge(runs: list[Frames]) -> Frames:
    """In order of time; frames of one time keep the order of `runs`."""
    if len(runs) == 1:
        return runs[0]
    return Frames.of(heapq.merge(*runs, key=lambda timed: timed[0]))
