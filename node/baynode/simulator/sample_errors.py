"""What a unit adds to its instruments' signals: noise, offsets and outliers."""

import numpy as np

from baynode.simulator.grid.instruments import Floats
from baynode.simulator.scenario.bus_sections import CHANNELS, Unit

_BEHIND = 2
"""A value is a cubic through the next of a slow recorder's samples and the three before, as in a replay."""


def has_errors(unit: Unit) -> bool:
    return any(
        (unit.noise_a, unit.noise_v, unit.neutral_noise_a, *unit.offsets_a, unit.neutral_offset_a, unit.outliers)
    )


class SampleErrors:
    """They do not depend on how many samples are asked for at a time."""

    def __init__(self, unit: Unit, samples_per_second: int, chance: np.random.Generator) -> None:
        self._rate, self._chance = samples_per_second, chance
        self._drawn_rate = unit.recorder_samples_per_second or samples_per_second
        columns = 6 if unit.neutral_of is None else 7
        neutral_noise_a = unit.noise_a if unit.neutral_noise_a is None else unit.neutral_noise_a
        self._noise = np.array([*[unit.noise_a] * 3, *[unit.noise_v] * 3, neutral_noise_a])[:columns]
        self._offsets = np.array([*unit.offsets_a, 0, 0, 0, unit.neutral_offset_a])[:columns]
        self._outliers = [
            (round(each.at_ms / 1000 * self._drawn_rate), CHANNELS.index(each.channel), each.size)
            for each in unit.outliers
        ]
        self._taken = self._drawn = 0
        self._kept = np.zeros((_BEHIND + 2, columns))  # the last that were drawn

    def _draw(self, count: int) -> Floats:
        errors: Floats = self._noise * self._chance.standard_normal((count, len(self._noise)))
        for row, column, size in self._outliers:
            if 0 <= row - self._drawn < count:
                errors[row - self._drawn, column] += size
        self._drawn += count
        return errors

    def take(self, count: int) -> Floats:
        """Those of the next rows."""
        if self._drawn_rate == self._rate or not count:
            return np.asarray(self._draw(count) + self._offsets)
        before, past = np.divmod((self._taken + np.arange(count)) * self._drawn_rate, self._rate)
        first, x = self._drawn - len(self._kept), past[:, None] / self._rate
        drawn = np.vstack([self._kept, self._draw(before[-1] + 2 - self._drawn)])
        self._taken, self._kept = self._taken + count, drawn[-len(self._kept) :]
        a, b, c, d = (drawn[before - first + node] for node in range(-_BEHIND, 2))
        cubic = (x + 1) * x * ((x + 2) * d - (x - 1) * a) / 6 + (x + 2) * (x - 1) * (x * b - (x + 1) * c) / 2
        return np.asarray(cubic + self._offsets)
