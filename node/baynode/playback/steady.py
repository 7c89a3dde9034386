"""Continues the steady waveform with which a record begins, backwards in time. The method is ours.

Over the steady rows, each channel is split by least squares into a periodic part and a remainder:

    x(t) = Σ a_h·cos(2π·h·f·t) + b_h·sin(2π·h·f·t) + r(t),   h = 0 to 13

Before the first sample the periodic part simply runs on, and the remainder is mirrored to and fro: r(-t) = r(t).
So the join has no step, and the lead-in is as noisy as the record; after a clean one, a function that learns the
noise would take the record's first sample for a fault. At a given f all this is linear, so currents that summed to
zero still do.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.playback.inception import first_disturbance, rated_peaks

Floats = NDArray[np.float64]

SKEW_S = 0.002
"""Skew leaves a channel blank for less than this at the record's ends."""
MOST_CYCLES = 4
"""More would measure the frequency better, but further from the join."""
_MARGIN_CYCLES = 0.2
"""A fault that begins at a zero of its current is noticed up to this late."""
_LEAST_CYCLES = 1.25
"""A cycle gives the shape, and only what follows shows that it repeats, and how soon."""
_HARMONICS = 13
_LIVE_PU = 0.05
"""Of the rated peak. Below it a waveform may be mostly noise, which has no frequency."""
_FREQUENCY_RANGE = 0.12
_CHANGE_OF_RATED, _CHANGE_OF_OWN = 0.02, 0.04
"""Together, the most by which a steady waveform differs from the cycle before. Between two equal sources that is a
slip of about 0.5 Hz; inrush and a fault's decaying offset are far over it."""
_OVER_NOISE = 3
"""Times the median of the noise. At 16 samples a cycle, that is 4.5 standard deviations of what averaging leaves."""
_SLIP_HZ = 0.02
"""Two voltages whose frequencies differ by more are of two systems, as across a breaker that is to be synchronised."""


def _basis(rows: NDArray[np.int64], per_cycle: float) -> Floats:
    harmonics = np.arange(1, min(_HARMONICS, math.floor(per_cycle / 2) - 1) + 1)
    angles = math.tau / per_cycle * np.outer(rows, harmonics)
    return np.column_stack([np.ones(len(rows)), np.cos(angles), np.sin(angles)])


class _Opening:
    """A stream's first rows, per unit, from where skew no longer blanks any to the first gap or disturbance."""

    def __init__(self, bay: BayFile, name: str, values: Floats) -> None:
        self.rate, self._peaks = bay.samples_per_second(name), rated_peaks(bay, name)
        per_cycle = self.rate / bay.device.frequency_hz
        head = values[: round((MOST_CYCLES + _MARGIN_CYCLES) * per_cycle)]
        self._present = np.isfinite(head[min(math.ceil(SKEW_S * self.rate), len(head) - 1)])
        alike = (np.isfinite(head) == self._present).all(axis=1)
        self.first = int(np.argmax(alike))
        self.stop = self.first + int(np.argmin(np.append(alike[self.first :], False)))
        self.end_s = (first_disturbance(head[: self.stop], bay, name) or self.stop) / self.rate
        self._values_pu = (head / self._peaks)[:, self._present]
        self._is_voltage = np.flatnonzero(self._present) >= 3

    def until(self, end_s: float) -> tuple[NDArray[np.int64], Floats]:
        rows = np.arange(self.first, min(round(end_s * self.rate), self.stop))
        return rows, self._values_pu[rows]

    def level_pu(self, end_s: float, voltages: bool) -> float:
        return math.sqrt(2) * float(self.until(end_s)[1][:, self._is_voltage == voltages].std(axis=0).max(initial=0))

    def frequency_hz(self, end_s: float, nominal_hz: float, voltages: bool) -> float:
        """By Gauss-Newton. An error in f shows as t times the fundamental's derivative."""
        rows, values = self.until(end_s)
        values, frequency_hz = values[:, self._is_voltage == voltages], nominal_hz
        for _ in range(6):
            basis = _basis(rows, self.rate / frequency_hz)
            inverse, sine = np.linalg.pinv(basis), basis.shape[1] // 2 + 1
            terms = inverse @ values
            slope = np.outer(basis[:, 1], terms[sine]) - np.outer(basis[:, sine], terms[1])
            slope *= math.tau * rows[:, np.newaxis] / self.rate
            slope -= basis @ (inverse @ slope)
            frequency_hz += float(np.sum(slope * values) / max(np.sum(slope**2), 1e-18))
            frequency_hz = float(np.clip(frequency_hz, *(nominal_hz * (1 + np.array([-1, 1]) * _FREQUENCY_RANGE))))
        return frequency_hz

    def is_steady(self, end_s: float, frequency_hz: float) -> bool:
        """By how each sample differs from the cycle before, averaged over a quarter of a cycle."""
        rows, values = self.until(end_s)
        per_cycle = self.rate / frequency_hz
        later = rows[rows >= rows[0] + per_cycle]
        span = min(round(per_cycle / 4), len(later))
        if span < per_cycle / 8:
            return False
        for column, is_voltage in zip(values.T, self._is_voltage, strict=True):
            changes = column[later - rows[0]] - np.interp(later - per_cycle, rows, column)
            means = np.convolve(changes, np.ones(span) / span, "valid")
            noise_pu = np.median(np.abs(changes - np.pad(means, ((span - 1) // 2, span // 2), "edge")))
            allowed_pu = _CHANGE_OF_RATED + _CHANGE_OF_OWN * self.level_pu(end_s, is_voltage) + _OVER_NOISE * noise_pu
            if np.abs(means).max() > allowed_pu:
                return False
        return True

    def continued(self, end_s: float, frequency_hz: float, count: int) -> Floats:
        """`count` rows before the record, and then those that skew left blank."""
        rows, values = self.until(end_s)
        basis, earlier = _basis(rows, self.rate / frequency_hz), np.arange(-count, self.first)
        terms = np.linalg.lstsq(basis, values, rcond=None)[0]
        remainder = np.pad(values - basis @ terms, ((len(earlier), 0), (0, 0)), "reflect")[: len(earlier)]
        continued = np.full((len(earlier), len(self._peaks)), np.nan)
        continued[:, self._present] = _basis(earlier, self.rate / frequency_hz) @ terms + remainder
        continued *= self._peaks
        return continued


def _frequencies_hz(bay: BayFile, openings: Mapping[str, _Opening], end_s: float) -> dict[str, float]:
    """One for all: over a second, the least difference would turn the currents of a zone against each other."""
    nominal_hz = common_hz = float(bay.device.frequency_hz)
    loaded = {name: each for name, each in openings.items() if each.level_pu(end_s, False) > _LIVE_PU}
    sources = {bay.streams[name].voltages_from or name for name in loaded}
    serving = {name: each for name, each in openings.items() if name in sources}
    for candidates, voltages in ((serving, True), (loaded, False), (openings, True)):
        live = [each for each in candidates.values() if each.level_pu(end_s, voltages) > _LIVE_PU]
        if live:
            common_hz = max(live, key=lambda x: x.level_pu(end_s, voltages)).frequency_hz(end_s, nominal_hz, voltages)
            break
    found = dict.fromkeys(openings, common_hz)
    for name, each in openings.items():
        if name not in loaded and name not in serving and each.level_pu(end_s, True) > _LIVE_PU:
            own_hz = each.frequency_hz(end_s, nominal_hz, True)
            found[name] = own_hz if abs(own_hz - common_hz) > _SLIP_HZ else common_hz
    return found


def continued_backwards(bay: BayFile, samples: Mapping[str, Floats], lead_s: float) -> dict[str, Floats] | None:
    """Each stream's rows of Ia to Vc, with `lead_s` more before them. None unless all begin in a steady state."""
    openings = {name: _Opening(bay, name, values) for name, values in samples.items()}
    cycle_s = 1 / bay.device.frequency_hz
    longest_s = min(each.end_s for each in openings.values()) - _MARGIN_CYCLES * cycle_s
    least_s = max(each.first / each.rate for each in openings.values()) + _LEAST_CYCLES * cycle_s
    for end_s in np.arange(longest_s, least_s - 1e-9, -cycle_s / 2).tolist():
        found_hz = _frequencies_hz(bay, openings, end_s)
        if all(each.is_steady(end_s, found_hz[name]) for name, each in openings.items()):
            return {
                name: np.vstack(
                    [each.continued(end_s, found_hz[name], round(lead_s * each.rate)), samples[name][each.first :]]
                )
                for name, each in openings.items()
            }
    return None
