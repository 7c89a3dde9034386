"""What both soaks count, and how they judge it."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from bench.harness import Results
from bench.soak.line import FAULT_MS, Fault

_GROWTH_MB = 3
"""One byte kept for every frame would come to 4 MB in a quarter of an hour."""


@dataclasses.dataclass
class Trips:
    external: int = 0
    missed: int = 0
    other: int = 0
    times_ms: list[float] = dataclasses.field(default_factory=list)

    def judge(self, fault: Fault, trips_ms: Sequence[float]) -> None:
        """Of one bay in one slot, timed from the fault. A trip counts only while the fault lasts."""
        timely = [each for each in trips_ms if fault.internal and 0 < each < FAULT_MS][:1]
        self.times_ms += timely
        self.external += not fault.internal
        self.missed += fault.internal and not timely
        self.other += len(trips_ms) - len(timely)

    def show(self, results: Results) -> None:
        made, times_ms = len(self.times_ms), self.times_ms or [np.nan]
        figure = f"{made} of {made + self.missed}, after {min(times_ms):.1f} to {max(times_ms):.1f} ms"
        results.show("expected trips", figure, "none missed", made > 0 and not self.missed)
        results.show("other trips", f"{self.other}, with {self.external} external faults", "none", not self.other)


def show_memory(results: Results, name: str, readings_mb: Sequence[float]) -> None:
    """The first quarter is left for the rings and caches to fill."""
    quarters = [float(np.median(each)) for each in np.array_split(readings_mb, 4)]
    figure = f"{', '.join(f'{each:.1f}' for each in quarters)} MB, by quarters"
    results.show(name, figure, f"under {_GROWTH_MB} MB more than in the second", quarters[3] - quarters[1] < _GROWTH_MB)
