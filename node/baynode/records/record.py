"""A fault record in memory, whatever revision and data type it came from."""

import unicodedata
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from baynode.common.errors import InputError, suggest

Quantity = Literal["current", "voltage"]
Rates = tuple[tuple[float, int], ...]


@dataclass(frozen=True, eq=False)
class Analogue:
    number: int  # position from 1, whatever index the file gives it
    name: str
    phase: str
    unit: str  # as written; `values` do not carry its prefix
    quantity: Quantity | None
    values: NDArray[np.float64]  # primary amperes or volts; NaN where missing
    skew_s: float  # how long after the record's sample time this channel was sampled


@dataclass(frozen=True, eq=False)
class Digital:
    number: int
    name: str
    values: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Record:
    path: Path
    station: str
    device: str
    revision: int
    data_type: str
    frequency_hz: float  # 0 when the record does not say
    start: datetime | None  # on the recorder's clock, with no time zone
    trigger: datetime | None
    rates: Rates  # (samples a second, last sample from 1) of the rows held; one rate of 0 for time stamps only
    times_s: NDArray[np.float64]  # from the first sample
    analogues: tuple[Analogue, ...]
    digitals: tuple[Digital, ...]
    warnings: tuple[str, ...]
    ahead_of_utc: timedelta = timedelta(0)  # of the recorder's clock; also 0 when the record does not say

    def channel(self, key: str) -> Analogue:
        """The analogue channel with this number from 1, or else this name."""
        key = key.strip()
        place = f'channel "{key}"'
        if not self.analogues:
            raise InputError(self.path, place, "the record has no analogue channels")
        for analogue in self.analogues:
            if str(analogue.number) == key.lstrip("0"):
                return analogue

        found = [analogue for analogue in self.analogues if analogue.name == key] or [
            analogue for analogue in self.analogues if _folded(analogue.name) == _folded(key)
        ]
        if len(found) == 1:
            return found[0]
        if found:
            numbers = ", ".join(str(analogue.number) for analogue in found)
            raise InputError(self.path, place, f"channels {numbers} share this name; give the number instead")
        by_number = f"the analogue channels are numbered 1 to {len(self.analogues)}"
        if key.isdecimal():
            raise InputError(self.path, place, by_number)
        hint = suggest(key, (analogue.name for analogue in self.analogues)) or f"; {by_number}"
        raise InputError(self.path, place, f"no analogue channel has this name{hint}")


def _folded(name: str) -> str:
    name = unicodedata.normalize("NFKC", name)  # macOS stores an accent as a character of its own
    return " ".join(name.split()).casefold()
