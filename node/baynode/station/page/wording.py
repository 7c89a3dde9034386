"""How the page spells numbers, times and names."""

import json
import math

from baynode.common.utc import utc_text

ABSENT = "–"
_PREFIXES = ((1e9, "G"), (1e6, "M"), (1e3, "k"))
_DECIMALS_WITHOUT_PREFIX = {"Hz": 3, "km": 1, "ohm": 2, "%": 2, "°C": 1, "Hz/s": 2, "s": 3, "": 3}
_SYNCHRONISATION = {None: ABSENT, 0: "none", 1: "local", 2: "global"}
_QUANTITIES = {
    "Hz": "Frequency",
    "TotW": "Active power",
    "TotVAr": "Reactive power",
    "TotVA": "Apparent power",
    "TotPF": "Power factor",
    "FltDiskm": "Distance to the last fault",
    "FltR": "Its resistance",
    "FltX": "Its reactance",
}
_SYMBOLS = {"A": "I", "SeqA": "I", "PhV": "V", "PPV": "V", "SeqV": "V"}
_SUBSCRIPTS = {"c1": "1", "c2": "2", "c3": "0", "res": " res"}


def _signed(value: float, decimals: int) -> str:
    return f"{value:z.{decimals}f}".replace("-", "−")


def quantity(value: float | None, unit: str) -> str:
    if value is None or not math.isfinite(value):
        return ABSENT
    if unit in _DECIMALS_WITHOUT_PREFIX:
        return f"{_signed(value, _DECIMALS_WITHOUT_PREFIX[unit])} {unit}".rstrip()
    factor, prefix = next((each for each in _PREFIXES if abs(value) >= each[0]), (1, ""))
    return f"{_signed(value / factor, 2 if prefix and abs(value) < 100 * factor else 1)} {prefix}{unit}"


def angle(angle_deg: float | None) -> str:
    return "" if angle_deg is None else f"{_signed(angle_deg, 1)}°"


def count(number: int | None) -> str:
    return ABSENT if number is None else f"{number:,}".replace(",", "\N{NARROW NO-BREAK SPACE}")


def moment(time_ns: int | None, decimals: int = 3) -> str:
    """In UTC."""
    if time_ns is None:
        return ABSENT
    seconds, _, fraction = utc_text(time_ns).replace("T", " ").partition(".")
    return f"{seconds}.{fraction[:decimals]}" if decimals else seconds


def span(duration_ns: int) -> str:
    seconds = max(duration_ns, 0) // 10**9
    for unit_s, unit in ((86_400, "days"), (3600, "h"), (60, "min")):
        if seconds >= 2 * unit_s:
            return f"{seconds // unit_s} {unit}"
    return f"{seconds} s"


def synchronisation(smp_synch: int | None) -> str:
    return _SYNCHRONISATION.get(smp_synch, f"clock {smp_synch}")


def event_value(value: object) -> str:
    return ABSENT if value is None else value if isinstance(value, str) else json.dumps(value)


def measurement_name(ref: str) -> str:
    """`MMXU1.A.phsB` is Ib."""
    data_object, _, part = ref.partition(".")[2].partition(".")
    if data_object in _SYMBOLS:
        return _SYMBOLS[data_object] + _SUBSCRIPTS.get(part, part.removeprefix("phs").lower())
    return _QUANTITIES.get(data_object, ref.partition(".")[2])
