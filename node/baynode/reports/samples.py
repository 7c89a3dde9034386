"""One stream as its functions see it. A record can be 40 MB a stream, so these are views and never copies."""

import dataclasses
import functools

import numpy as np
from numpy.typing import NDArray

from baynode.records.disturbance import Disturbance

Floats = NDArray[np.float64]
Span = tuple[float, float]  # from and until, in ms
PHASES = "ABC"
_UNWIRED_PU = 0.005
"""The noise of a voltage input with no VT."""


@dataclasses.dataclass(frozen=True)
class Quantity:
    """Three currents, or three voltages."""

    symbol: str
    unit: str
    rated: float  # RMS, of one phase
    mapped: bool  # whether the bay file gives the stream these channels
    values: Floats
    invalid: NDArray[np.bool_]

    def usable(self, rows: NDArray[np.intp]) -> Floats:
        """Those rows, with NaN for any that is invalid or outside the record."""
        inside = rows.clip(0, len(self.values) - 1)
        return np.where((self.invalid[inside] | (inside != rows))[..., np.newaxis], np.nan, self.values[inside])

    def peak(self, rows: slice = slice(None)) -> float:
        values = self.values[rows]
        return float(max(np.fmax.reduce(values, None, initial=0), -np.fmin.reduce(values, None, initial=0)))


@dataclasses.dataclass(frozen=True)
class Samples:
    name: str
    currents: Quantity
    voltages: Quantity
    first_ms: float
    period_ms: float

    @functools.cached_property
    def lacks_voltage(self) -> bool:
        """A bay with currents only seldom says so, since its merging unit sends eight channels all the same."""
        voltages = self.voltages
        return self.currents.mapped and voltages.mapped and voltages.peak() < _UNWIRED_PU * voltages.rated

    @property
    def quantities(self) -> list[Quantity]:
        """Those that there is something to show of."""
        if self.lacks_voltage:
            return [self.currents]
        return [each for each in (self.currents, self.voltages) if each.mapped]

    @property
    def count(self) -> int:
        return len(self.currents.values)

    @property
    def last_ms(self) -> float:
        return self.time_ms(self.count - 1)

    def time_ms(self, row: float) -> float:
        return self.first_ms + row * self.period_ms

    def row(self, time_ms: float) -> int:
        """The nearest, which may be outside the record."""
        return round((time_ms - self.first_ms) / self.period_ms)

    def rows(self, from_ms: float, until_ms: float) -> slice:
        first, stop = np.clip([self.row(from_ms), self.row(until_ms) + 1], 0, self.count)
        return slice(int(first), int(stop))


def samples_of(disturbance: Disturbance, name: str) -> Samples:
    device, settings = disturbance.bay.device, disturbance.bay.streams[name]
    own, lender = disturbance.streams[name], disturbance.streams[settings.voltages_from or name]
    rated_kv = disturbance.bay.streams[settings.voltages_from or name].voltage_kv or device.voltage_kv
    rated_v, has_voltages = rated_kv * 1000 / 3**0.5, bool(settings.voltages_from or settings.voltages)
    return Samples(
        name=name,
        currents=Quantity("I", "A", device.current_a, bool(settings.currents), own.values[:, :3], own.invalid[:, 0]),
        voltages=Quantity("V", "V", rated_v, has_voltages, lender.values[:, 3:], lender.invalid[:, 1]),
        first_ms=disturbance.first_sample_ms,
        period_ms=1000 / disturbance.samples_per_second,
    )
