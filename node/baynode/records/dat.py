"""COMTRADE data rows, in text or binary, as raw numbers."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from baynode.common.errors import InputError
from baynode.common.text import decode
from baynode.records.cfg import AnalogueSpec, Config, spreadsheet_hint

_BINARY_TYPES = {"BINARY": "<i2", "BINARY32": "<i4", "FLOAT32": "<f4"}
_MISSING_STAMP = 0xFFFFFFFF
_BLOCK_FIELDS = 1_000_000  # text is parsed in blocks, because a status takes eight bytes until it is a bool


@dataclass(frozen=True)
class Rows:
    numbers: NDArray[np.float64]
    stamps: NDArray[np.float64]  # NaN where missing
    analogues: NDArray[np.float64]  # [channel, row], unscaled, NaN where missing
    digitals: NDArray[np.bool_]  # [channel, row]


def parse_rows(path: Path, data: bytes, first_line: int, config: Config, warnings: list[str]) -> Rows:
    if config.data_type == "ASCII":
        rows = _text_rows(path, decode(data).text, first_line, config, warnings)
    else:
        rows = _binary_rows(path, data, config, warnings)
    for raw, spec in zip(rows.analogues, config.analogues, strict=True):
        raw[np.isin(raw, _missing_markers(config, spec)) | np.isinf(raw)] = np.nan
    return rows


def _missing_markers(config: Config, spec: AnalogueSpec) -> list[float]:
    old = config.revision == 1991
    markers: dict[str, list[float]] = {
        "ASCII": [999_999 if old else 99_999],
        "BINARY": [-(2**15), -1] if old else [-(2**15)],
        "BINARY32": [-(2**31)],
        "FLOAT32": [float(np.finfo(np.float32).min)],
    }
    # Inside the channel's declared range a marker is an ordinary value: 1991's 0xFFFF is also -1.
    return [
        marker
        for marker in markers[config.data_type]
        if not (spec.raw_min < marker < spec.raw_max or marker == spec.raw_min == -1)
    ]


def _binary_rows(path: Path, data: bytes, config: Config, warnings: list[str]) -> Rows:
    digital_count = len(config.digital_names)
    layout = np.dtype(
        [
            ("number", "<u4"),
            ("stamp", "<u4"),
            ("analogues", _BINARY_TYPES[config.data_type], (len(config.analogues),)),
            ("digitals", "u1", (2 * math.ceil(digital_count / 16),)),
        ]
    )
    count, stray_bytes = _whole_rows(data, layout.itemsize)
    if not count:
        raise InputError(path, "row 1", f"the data holds no whole row of {layout.itemsize} bytes")
    table = np.frombuffer(data, layout, count)

    # Binary rows have no separators, so their sample numbers are the only sign that the layout is right.
    numbers = table["number"].astype(np.float64)
    jumps = np.flatnonzero(~np.isin(np.diff(numbers), (0, 1)))
    if 2 * len(jumps) >= count:
        row = jumps[0] + 1
        raise InputError(
            path,
            f"row {row + 1}",
            f"sample number {numbers[row]:.0f} follows {numbers[row - 1]:.0f}, so this is not {config.data_type} data "
            f"of {len(config.analogues)} analogue and {digital_count} digital channels, as the configuration says",
        )
    if stray_bytes:
        warnings.append(f"ignored {stray_bytes} bytes after row {count} of the data: they are not a whole row")

    stamps = np.where(table["stamp"] == _MISSING_STAMP, np.nan, table["stamp"])
    stamps[1:] += 2.0**32 * np.cumsum(np.diff(stamps) < -(2**31))  # nanosecond stamps wrap after 4.3 s
    digitals = np.unpackbits(table["digitals"].T, axis=0, count=digital_count, bitorder="little")
    with np.errstate(invalid="ignore"):  # a signalling NaN is one more missing value
        analogues = table["analogues"].T.astype(np.float64, order="C")
    return Rows(numbers, stamps, analogues, np.ascontiguousarray(digitals).view(np.bool_))


def _whole_rows(data: bytes, row_bytes: int) -> tuple[int, int]:
    """How many rows there are, and how many bytes follow them that are not 0x1A padding."""
    end = len(data.rstrip(b"\x1a"))
    # A row may end in 0x1A by chance, but hardly in three of them.
    count = min(end + 2, len(data)) // row_bytes
    # Rows of zeros are the unused part of a block: a real row has a sample number or a stamp.
    count = min(count, math.ceil(len(data[:end].rstrip(b"\x00")) / row_bytes))
    return count, max(end - count * row_bytes, 0)


def _text_rows(path: Path, text: str, first_line: int, config: Config, warnings: list[str]) -> Rows:
    first_digital = 2 + len(config.analogues)
    width = first_digital + len(config.digital_names)
    lines = [(number, line) for number, line in enumerate(text.split("\n"), first_line) if line.strip(" \t,")]
    if not lines:
        raise InputError(path, f"line {first_line}", "the data holds no rows")
    if len(lines) > 1 and _is_cut(path, *lines[-1], width, first_digital, _ends_early(text, len(lines), config)):
        warnings.append(f"ignored line {lines.pop()[0]} of the data: it is not a whole row")

    leading, digitals = [], []
    block_rows = _BLOCK_FIELDS // width
    for first in range(0, len(lines), block_rows):
        block = _text_block(path, lines[first : first + block_rows], width, first_digital)
        leading.append(block[:, :first_digital].T.copy())
        digitals.append(block[:, first_digital:].T == 1)
    columns = np.concatenate(leading, axis=1)
    return Rows(columns[0], columns[1], columns[2:], np.concatenate(digitals, axis=1))


def _ends_early(text: str, row_count: int, config: Config) -> bool:
    return not text.endswith("\n") and row_count < config.rates[-1][1]


def _is_cut(path: Path, number: int, line: str, width: int, first_digital: int, ends_early: bool) -> bool:
    try:
        _text_row(path, number, line, width, first_digital)
    except InputError:
        return True
    # A number that lost its last digits is still a number; a status is whole if it is there at all.
    return ends_early and width == first_digital


def _text_block(path: Path, lines: list[tuple[int, str]], width: int, first_digital: int) -> NDArray[np.float64]:
    try:
        block = np.loadtxt([line for _, line in lines], delimiter=",", comments=None, ndmin=2)
        if block.shape == (len(lines), width) and np.isin(block[:, first_digital:], (0, 1)).all():
            return block
    except ValueError:
        pass  # blank fields or a fault: the slower way reads the first and names the second
    return np.array([_text_row(path, number, line, width, first_digital) for number, line in lines])


def _text_row(path: Path, number: int, line: str, width: int, first_digital: int) -> list[float]:
    fields = [field.strip() for field in line.split(",")]
    if len(fields) < width or any(fields[width:]):
        raise InputError(
            path,
            f"line {number}",
            f"expected {width} comma-separated fields (sample number, time stamp, {first_digital - 2} analogue and "
            f"{width - first_digital} digital values), found {len(fields)}{spreadsheet_hint(line)}",
        )
    values = []
    for column, field in enumerate(fields[:width]):
        try:
            values.append(float(field) if field else math.nan)
        except ValueError:
            cause = f"field {column + 1} is not a number: {field[:40]!r}{spreadsheet_hint(field)}"
            raise InputError(path, f"line {number}", cause) from None
        if column >= first_digital and values[-1] not in (0, 1):
            channel = column - first_digital + 1
            raise InputError(path, f"line {number}", f"digital channel {channel} must be 0 or 1, not {field[:40]!r}")
    return values
