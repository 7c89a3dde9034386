"""How numbers, times and foreign text are written."""

import cmath
import math
from collections.abc import Iterable

import numpy as np

from baynode.wire.data import ACCURACY_UNSPECIFIED, CLOCK_NOT_SYNCHRONISED

UNKNOWN = "–"
_MOST_LISTED = 6


def number(value: float, decimals: int = 1, sign: str = "") -> str:
    return f"{value:{sign}z.{decimals}f}".replace("-", "−")


def amount(value: float, unit: str) -> str:
    """Amperes or volts."""
    if not math.isfinite(value):
        return UNKNOWN
    if value < 999.5:
        return f"{value:.0f} {unit}"
    return f"{value / 1000:.{2 if value < 100_000 else 1}f} k{unit}"


def angle(phasor: complex) -> str:
    return f"{number(math.degrees(cmath.phase(phasor)))}°"


def impedance(value_ohm: complex) -> str:
    decimals = 2 if abs(value_ohm) < 100 else 1
    reactance = f"{'−' if value_ohm.imag < 0 else '+'} j{abs(value_ohm.imag):.{decimals}f}"
    return f"{number(value_ohm.real, decimals)} {reactance} Ω"


def utc(origin_ns: int, time_ms: float) -> tuple[str, str]:
    """The date, and the time of day to 0.1 ms."""
    tenths = (origin_ns + round(time_ms * 1e6) + 50_000) // 100_000
    date, _, time = str(np.datetime64(tenths * 100, "us")).partition("T")
    return date, time[:-2]


def clock_quality(time_quality: int) -> str:
    bits = time_quality & ACCURACY_UNSPECIFIED
    if time_quality & CLOCK_NOT_SYNCHRONISED:
        return "clock not known to be synchronised"
    if bits == ACCURACY_UNSPECIFIED:
        return "clock synchronised, accuracy unspecified"
    return f"clock synchronised to within {float(f'{1000 / 2**bits:.2g}'):g} ms"


def listed(names: Iterable[str]) -> str:
    items = list(names)
    if len(items) > _MOST_LISTED:
        items[_MOST_LISTED - 1 :] = [f"{len(items) - _MOST_LISTED + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most]} … ({len(text) - most} more characters)"


def visible(text: str) -> str:
    """Spells out control characters, and the bytes of a file name that are not UTF-8."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in "\n\t" else c.encode("unicode_escape").decode() for c in text)
