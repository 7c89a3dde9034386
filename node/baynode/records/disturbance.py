"""A stretch of a bay's samples and events: what a record is written from, and what a fault report shows."""

import dataclasses

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.signals.events import Event, Value

PHASE_CHANNELS = ("Ia", "Ib", "Ic", "Va", "Vb", "Vc")


@dataclasses.dataclass(frozen=True)
class Waveforms:
    values: NDArray[np.float64]  # a row for each sample, of PHASE_CHANNELS in primary A and V; NaN where there was none
    invalid: NDArray[np.bool_]  # a row for each sample: whether the currents, and the voltages, were invalid


@dataclasses.dataclass(frozen=True)
class Disturbance:
    bay: BayFile
    source: str  # the name of the record or file
    origin_ns: int  # in UTC; every time in milliseconds counts from here
    time_quality: int
    samples_per_second: int
    first_sample_ms: float
    trigger_ms: float | None
    streams: dict[str, Waveforms]  # all of one length
    initial: dict[str, Value]  # every signal that makes events, and every `.q` of those, at the first sample
    events: list[Event]

    @property
    def times_ms(self) -> NDArray[np.float64]:
        count = len(next(iter(self.streams.values())).values)
        return self.first_sample_ms + np.arange(count, dtype=np.float64) * (1000 / self.samples_per_second)

    def traces(self, refs: list[str]) -> dict[str, NDArray[np.float64]]:
        """Each signal's value at each sample, as a number. A quality is 1 unless invalid."""
        times_ms = self.times_ms
        traces = {ref: np.full(len(times_ms), _number(self.initial[ref])) for ref in refs}
        for event in self.events:
            if event.ref in traces:
                # Stamps are rounded to the microsecond, so allow for that before moving on to the next sample.
                traces[event.ref][np.searchsorted(times_ms, event.t_ms - 0.002) :] = _number(event.value)
        return traces


def _number(value: Value) -> float:
    return float(value != "invalid") if isinstance(value, str) else float(value)
