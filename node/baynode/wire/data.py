"""The values in a GOOSE data set: MMS Data, with the quality and time of IEC 61850-7-3."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import float32_from_bits, float32_to_bits
from baynode.compiled.struct import Octets
from baynode.wire import ber
from baynode.wire.ber import read_unsigned, write_fixed, write_head

BOOLEAN: Final = 0x83
BIT_STRING: Final = 0x84
INTEGER: Final = 0x85
UNSIGNED: Final = 0x86
FLOAT: Final = 0x87
UTC_TIME: Final = 0x91
ARRAY: Final = 0xA1
STRUCTURE: Final = 0xA2

# Quality: its 13 bits, first bit highest, in a 16-bit word.
GOOD: Final = 0x0000
INVALID: Final = 0x4000
VALIDITY: Final = 0xC000
TEST: Final = 0x0010
OPERATOR_BLOCKED: Final = 0x0008

# The last octet of a UtcTime. Its low five bits count the fraction's accurate bits.
CLOCK_NOT_SYNCHRONISED: Final = 0x20
ACCURACY_UNSPECIFIED: Final = 0x1F
UNSYNCHRONISED: Final = CLOCK_NOT_SYNCHRONISED | ACCURACY_UNSPECIFIED

TIME_OCTETS: Final = 8
SECOND_NS: Final = 1_000_000_000

_QUALITY_UNUSED_BITS: Final = 3
_DBPOS_UNUSED_BITS: Final = 6
_FLOAT32_EXPONENT_BITS: Final = 8
_FRACTION_BITS: Final = 24


@kernel
def is_quality(frame: Octets, tag: int, start: int, stop: int) -> bool:
    # Some publishers add the 14th bit of 9-2LE.
    return tag == BIT_STRING and stop - start == 3 and 2 <= int(frame[start]) <= _QUALITY_UNUSED_BITS


@kernel
def read_quality(frame: Octets, start: int) -> int:
    return read_unsigned(frame, start + 1, start + 3)


@kernel
def is_dbpos(frame: Octets, tag: int, start: int, stop: int) -> bool:
    return tag == BIT_STRING and stop - start == 2 and int(frame[start]) == _DBPOS_UNUSED_BITS


@kernel
def read_dbpos(frame: Octets, start: int) -> int:
    """0 moving, 1 open, 2 closed, 3 bad."""
    return int(frame[start + 1]) >> _DBPOS_UNUSED_BITS


@kernel
def is_float32(frame: Octets, tag: int, start: int, stop: int) -> bool:
    return tag == FLOAT and stop - start == 5 and int(frame[start]) == _FLOAT32_EXPONENT_BITS


@kernel
def read_float32(frame: Octets, start: int) -> float:
    return float32_from_bits(read_unsigned(frame, start + 1, start + 5))


@kernel
def read_time_ns(frame: Octets, start: int) -> int:
    fraction_ns = read_unsigned(frame, start + 4, start + 7) * SECOND_NS >> _FRACTION_BITS
    return read_unsigned(frame, start, start + 4) * SECOND_NS + fraction_ns


@kernel
def layout_of(frame: Octets, at: int, end: int) -> int:
    """A positive number that changes with the count, order, nesting or types of the values; or MALFORMED."""
    layout = 1
    while at < end:
        tag, start, at = ber.read_element(frame, at, end)
        detail = 0
        if tag == ber.MALFORMED:
            return ber.MALFORMED
        if tag & ber.CONSTRUCTED:
            detail = ber.count_elements(frame, start, at)
            if detail == ber.MALFORMED:
                return ber.MALFORMED
            at = start
        elif tag == BIT_STRING:
            detail = at - start
        layout = (layout * 1_000_003 + (detail << 8 | tag)) % (1 << 40) + 1
    return layout


@kernel
def write_boolean(frame: Octets, at: int, tag: int, value: bool) -> int:
    return write_fixed(frame, write_head(frame, at, tag, 1), 1 if value else 0, 1)


@kernel
def write_quality(frame: Octets, at: int, quality: int) -> int:
    return write_fixed(frame, write_head(frame, at, BIT_STRING, 3), _QUALITY_UNUSED_BITS << 16 | quality, 3)


@kernel
def write_dbpos(frame: Octets, at: int, position: int) -> int:
    content = _DBPOS_UNUSED_BITS << 8 | position << _DBPOS_UNUSED_BITS
    return write_fixed(frame, write_head(frame, at, BIT_STRING, 2), content, 2)


@kernel
def write_float32(frame: Octets, at: int, value: float) -> int:
    return write_fixed(frame, write_head(frame, at, FLOAT, 5), _FLOAT32_EXPONENT_BITS << 32 | float32_to_bits(value), 5)


@kernel
def write_time(frame: Octets, at: int, tag: int, time_ns: int, time_quality: int) -> int:
    at = write_fixed(frame, write_head(frame, at, tag, TIME_OCTETS), time_ns // SECOND_NS, 4)
    fraction = (time_ns % SECOND_NS << _FRACTION_BITS) // SECOND_NS
    return write_fixed(frame, at, fraction << 8 | time_quality, 4)
