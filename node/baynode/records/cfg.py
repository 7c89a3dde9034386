"""The COMTRADE configuration: what the channels are, and how the data is laid out."""

import math
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from baynode.common.errors import InputError, suggest
from baynode.records.record import Rates

MOST_CHANNELS = 20_000
MOST_RATES = 999
DATA_TYPES = ("ASCII", "BINARY", "BINARY32", "FLOAT32")
_RATE_RANGE = (1e-6, 1e10)  # samples a second: from trend logs to travelling-wave recorders, with room to spare

_DATE = re.compile(r"(\d{1,4}) *[/.-] *(\d{1,2}) *[/.-] *(\d{1,4})")
_TIME = re.compile(r"(\d{1,2}) *: *(\d{1,2}) *: *([0-5]?\d|60)(?:[.:](\d*))?")
_TIME_CODE = re.compile(r"([+-]?)(0?\d|1[0-4])(?:h([0-5]\d)?)?t?", re.IGNORECASE)


@dataclass(frozen=True)
class AnalogueSpec:
    name: str
    phase: str
    unit: str
    multiplier: float
    offset: float
    skew_s: float
    raw_min: float
    raw_max: float
    to_primary: float


@dataclass(frozen=True)
class Config:
    station: str
    device: str
    revision: int
    analogues: tuple[AnalogueSpec, ...]
    digital_names: tuple[str, ...]
    frequency_hz: float
    rates: Rates
    start: datetime | None
    trigger: datetime | None
    data_type: str
    stamp_unit_s: float
    ahead_of_utc: timedelta


class _Lines:
    """The lines that are not blank, as trimmed fields, with errors that name the line."""

    def __init__(self, path: Path, text: str, first_line: int, warnings: list[str]) -> None:
        self._path = path
        self._warnings = warnings
        self._lines = text.split("\n")
        self._first_line = first_line
        self._taken = 0

    def take(self, what: str) -> list[str]:
        if not self.peek():
            raise self.error(f"the configuration ends before {what}")
        while not self._lines[self._taken].strip():
            self._taken += 1
        self._taken += 1
        return [field.strip(" \t\x00\xa0") for field in self._lines[self._taken - 1].split(",")]

    def peek(self, ahead: int = 0) -> str:
        """A coming line, or "" at the end."""
        for index in range(self._taken, len(self._lines)):
            if line := self._lines[index].strip():
                if not ahead:
                    return line
                ahead -= 1
        return ""

    def number(self, field: str, what: str, *, blank: float | None = None) -> float:
        if not field and blank is not None:
            return blank
        try:
            value = float(field)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self.error(f"{what} must be a number, not {field[:40]!r}")
        return value

    def count(self, field: str, what: str, most: int) -> int:
        value = self.number(field, what)
        if not (value.is_integer() and 0 <= value <= most):
            raise self.error(f"{what} must be a whole number from 0 to {most}, not {field[:40]}")
        return int(value)

    def error(self, cause: str) -> InputError:
        return InputError(self._path, self._place() if self._taken else "", cause)

    def warn(self, cause: str) -> None:
        self._warnings.append(f"{self._place()} of the configuration: {cause}")

    def _place(self) -> str:
        return f"line {self._first_line + self._taken - 1}"


def spreadsheet_hint(line: str) -> str:
    """The tail of a message about a line that has the marks of a spreadsheet's export."""
    found = [name for mark, name in ((";", "semicolons"), ("\t", "tabs"), ('"', "quotes")) if mark in line.strip()]
    return f"; the line has {found[0]}, so save the file with plain commas and decimal points" if found else ""


def parse_config(path: Path, text: str, first_line: int, warnings: list[str]) -> Config:
    lines = _Lines(path, text, first_line, warnings)
    station, device, revision = _identity(lines)
    analogue_count, digital_count = _channel_counts(lines)
    analogues = tuple(_analogue(lines, number) for number in range(1, analogue_count + 1))
    digital_names = tuple(_digital_name(lines, number) for number in range(1, digital_count + 1))
    frequency_hz = _frequency_hz(lines)
    rates = _rates(lines)
    start, start_in_ns = _instant(lines, "the time of the first sample", revision)
    trigger, trigger_in_ns = _instant(lines, "the trigger time", revision)
    data_type = _data_type(lines)
    stamp_unit_s = (1e-9 if start_in_ns or trigger_in_ns else 1e-6) * _time_multiplier(lines, rates)
    return Config(
        station=station,
        device=device,
        revision=revision,
        analogues=analogues,
        digital_names=digital_names,
        frequency_hz=frequency_hz,
        rates=rates,
        start=start,
        trigger=trigger,
        data_type=data_type,
        stamp_unit_s=stamp_unit_s,
        ahead_of_utc=_time_code(lines),
    )


def _identity(lines: _Lines) -> tuple[str, str, int]:
    station, *rest = lines.take("the station name")
    while rest and not rest[-1]:
        rest.pop()
    if len(rest) >= 2 and re.fullmatch(r"(19|20)\d\d", rest[-1]):
        return station, ",".join(rest[:-1]), int(rest[-1])
    return station, ",".join(rest), 1991


def _channel_counts(lines: _Lines) -> tuple[int, int]:
    line = ",".join(lines.take("the channel counts"))
    match = re.fullmatch(r"(\d+),(\d+) *[AА],(\d+) *D,*", line, re.IGNORECASE)
    if not match:
        raise lines.error(
            f"expected COMTRADE channel counts such as 12,8A,4D, not {line[:40]!r}{spreadsheet_hint(line)}"
        )
    total, analogue, digital = (lines.count(field, "a channel count", MOST_CHANNELS) for field in match.groups())
    if not analogue + digital:
        raise lines.error("the record has no channels")
    if total != analogue + digital:
        lines.warn(f"{total} channels is not the sum of {analogue} analogue and {digital} digital")
    return analogue, digital


def _analogue(lines: _Lines, number: int) -> AnalogueSpec:
    fields = lines.take(f"analogue channel {number}")
    while len(fields) > 10 and not fields[-1]:
        fields.pop()
    if len(fields) not in (10, 12, 13):
        raise lines.error(
            f"analogue channel {number} has {len(fields)} fields, not 13 (10 in the 1991 revision); "
            "check the channel counts, and look for a comma inside a name or a number"
        )
    _, name, phase, _, unit, multiplier, offset, skew_us, raw_min, raw_max, *transformer = fields
    return AnalogueSpec(
        name=name,
        phase=phase,
        unit=unit,
        multiplier=lines.number(multiplier, "the multiplier"),
        offset=lines.number(offset, "the offset", blank=0.0),
        skew_s=lines.number(skew_us, "the skew", blank=0.0) * 1e-6,
        raw_min=lines.number(raw_min, "the minimum", blank=0.0),
        raw_max=lines.number(raw_max, "the maximum", blank=0.0),
        to_primary=_to_primary(lines, *transformer),
    )


def _to_primary(lines: _Lines, primary: str = "", secondary: str = "", side: str = "") -> float:
    if side.upper() in ("", "P", "Р", "PRIMARY"):  # the second is Cyrillic
        return 1.0
    if side.upper() not in ("S", "SECONDARY"):
        raise lines.error(f"the last field must be P for primary or S for secondary values, not {side[:40]!r}")
    rated_primary = lines.number(primary, "the primary rating", blank=0.0)
    rated_secondary = lines.number(secondary, "the secondary rating", blank=0.0)
    if rated_primary <= 0 or rated_secondary <= 0:
        lines.warn("no usable transformer ratio, so the channel stays in secondary values")
        return 1.0
    return rated_primary / rated_secondary


def _digital_name(lines: _Lines, number: int) -> str:
    fields = lines.take(f"digital channel {number}")
    if len(fields) < 2:
        raise lines.error(f"expected digital channel {number}, not {fields[0][:40]!r}; check the channel counts")
    return fields[1]


def _frequency_hz(lines: _Lines) -> float:
    # The frequency may be left blank; the line after next is then already a sample rate.
    if "," not in lines.peek() and "," in lines.peek(1).rstrip(","):
        return 0.0
    field, *rest = lines.take("the line frequency")
    if any(rest):
        raise lines.error("expected the line frequency alone; check the channel counts")
    frequency_hz = lines.number(field, "the line frequency", blank=0.0)
    if frequency_hz < 0:
        raise lines.error(f"the line frequency cannot be {field}")
    return frequency_hz


def _rates(lines: _Lines) -> Rates:
    count = lines.count(lines.take("the number of sample rates")[0], "the number of sample rates", MOST_RATES)
    if not count and _DATE.match(lines.peek()):
        return ((0.0, 0),)
    rates = []
    for _ in range(max(count, 1)):
        fields = lines.take("the sample rates")
        if len(fields) < 2 or any(fields[2:]):
            raise lines.error("expected a sample rate and its last sample, such as 4000,2400")
        rate = lines.number(fields[0], "the sample rate")
        if rate and not _RATE_RANGE[0] <= rate <= _RATE_RANGE[1]:
            raise lines.error(f"{fields[0]} samples a second is not a possible rate")
        rates.append((rate, lines.count(fields[1], "the last sample", 9_999_999_999)))
    if not count or not all(rate for rate, _ in rates):
        return ((0.0, rates[-1][1]),)
    return tuple(rates)


def _instant(lines: _Lines, what: str, revision: int) -> tuple[datetime | None, bool]:
    """The date and time, and whether it is written to the nanosecond, which makes that the unit of the stamps."""
    if lines.peek().upper() in DATA_TYPES:
        return None, False
    fields = lines.take(what)
    if not any(fields):
        return None, False
    date = _DATE.fullmatch(fields[0])
    time = _TIME.fullmatch(".".join(field for field in fields[1:] if field))
    fraction = (time[4] or "") if time else ""
    midnight = _midnight(lines, date, revision) if date and time else None
    if not (midnight and time and int(time[1]) < 24 and int(time[2]) < 60):
        lines.warn(f"{what}, {','.join(fields)[:40]!r}, is not a date and time")
        return None, len(fraction) > 6
    hours, minutes, seconds = map(int, time.groups()[:3])
    microseconds = int(fraction[:6].ljust(6, "0"))
    return midnight + timedelta(0, seconds, microseconds, minutes=minutes, hours=hours), len(fraction) > 6


def _midnight(lines: _Lines, date: re.Match[str], revision: int) -> datetime | None:
    day, month, year = map(int, date.groups())
    if len(date[1]) == 4:
        year, day = day, year
    else:
        if revision == 1991:
            day, month = month, day
        if len(date[3]) <= 2:
            year += 1900 if year >= 69 else 2000
        if day <= 12 < month <= 31:
            day, month = month, day
            lines.warn(f"{date[0]} has day and month the wrong way round for the {revision} revision")
    try:
        return datetime(year, month, day) if year < 9999 else None
    except ValueError:
        return None


def _data_type(lines: _Lines) -> str:
    field = lines.take("the data type")[0]
    if field.upper() not in DATA_TYPES:
        raise lines.error(f"unknown data type {field[:40]!r}{suggest(field[:40], DATA_TYPES)}")
    return field.upper()


def _time_multiplier(lines: _Lines, rates: Rates) -> float:
    if not lines.peek():
        return 1.0
    field = lines.take("the time multiplier")[0]
    try:
        multiplier = lines.number(field, "the time multiplier", blank=1.0)
        if not 1e-12 <= multiplier <= 1e12:
            raise lines.error(f"the time multiplier cannot be {field}")
    except InputError:
        if not rates[0][0]:
            raise
        return 1.0  # the rates give the times, so a careless value does no harm
    return multiplier


def _time_code(lines: _Lines) -> timedelta:
    """How far the record's times are ahead of UTC, such as -5h30. Only the 2013 revision says."""
    code = _TIME_CODE.fullmatch(lines.peek().partition(",")[0].strip())
    if not code:
        return timedelta(0)
    return timedelta(hours=int(code[2]), minutes=int(code[3] or 0)) * (-1 if code[1] == "-" else 1)
