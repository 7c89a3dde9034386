"""The part of ASN.1 BER that SV and GOOSE use. Readers trust no length that they have not checked against `end`."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import copy_octets, octet
from baynode.compiled.struct import Octets

MALFORMED: Final = -1
CONSTRUCTED: Final = 0x20

_LONG_FORM: Final = 0x80
_MULTI_OCTET_TAG: Final = 0x1F


@kernel
def read_unsigned(frame: Octets, start: int, stop: int) -> int:
    value = 0
    for offset in range(stop - start):  # in this form, a fixed width unrolls
        value = (value << 8) | octet(frame, start + offset)
    return value


@kernel
def read_signed(frame: Octets, start: int, stop: int) -> int:
    value = -1 if frame[start] & 0x80 else 0
    for at in range(start, stop):
        value = (value << 8) | int(frame[at])
    return value


@kernel
def read_element(frame: Octets, at: int, end: int) -> tuple[int, int, int]:
    """The tag at `at`, and where its content starts and stops. The tag is MALFORMED unless it all fits by `end`."""
    if at + 2 > end:
        return MALFORMED, end, end
    tag = octet(frame, at)
    length = octet(frame, at + 1)
    start = at + 2
    if length & _LONG_FORM:
        width = length - _LONG_FORM
        if not 1 <= width <= 4 or start + width > end:
            return MALFORMED, end, end
        length = read_unsigned(frame, start, start + width)
        start += width
    if start + length > end or tag & _MULTI_OCTET_TAG == _MULTI_OCTET_TAG:
        return MALFORMED, end, end
    return tag, start, start + length


@kernel
def count_elements(frame: Octets, at: int, end: int) -> int:
    """How many elements exactly fill `at` to `end`, or MALFORMED."""
    count = 0
    while at < end:
        tag, _, at = read_element(frame, at, end)
        if tag == MALFORMED:
            return MALFORMED
        count += 1
    return count


@kernel
def same_octets(frame: Octets, start: int, stop: int, wanted: Octets, wanted_length: int) -> bool:
    if stop - start != wanted_length:
        return False
    # From the back, because that is where the names in one station differ.
    for index in range(wanted_length - 1, -1, -1):  # noqa: SIM110 (a generator would allocate)
        if octet(frame, start + index) != octet(wanted, index):
            return False
    return True


@kernel
def write_octets(frame: Octets, at: int, content: Octets, length: int) -> int:
    """Each writer returns the position after what it wrote."""
    copy_octets(frame, at, content, length)
    return at + length


@kernel
def write_fixed(frame: Octets, at: int, value: int, width: int) -> int:
    stop = at + width
    for index in range(stop - 1, at - 1, -1):
        frame[index] = value & 0xFF
        value >>= 8
    return stop


@kernel
def head_width(length: int) -> int:
    return 2 if length < 0x80 else 3 if length < 0x100 else 4


@kernel
def write_head(frame: Octets, at: int, tag: int, length: int) -> int:
    frame[at] = tag
    width = head_width(length) - 2
    frame[at + 1] = _LONG_FORM + width if width else length
    return write_fixed(frame, at + 2, length, width)


@kernel
def integer_width(value: int) -> int:
    """The fewest octets in two's complement, so 128 takes two."""
    width = 1
    while not -1 <= value >> (8 * width - 1) <= 0:
        width += 1
    return width


@kernel
def write_integer(frame: Octets, at: int, tag: int, value: int) -> int:
    width = integer_width(value)
    return write_fixed(frame, write_head(frame, at, tag, width), value, width)


def element(tag: int, content: bytes) -> bytes:
    """One encoded element, for the parts of a frame that are built once."""
    width = head_width(len(content)) - 2
    length = bytes([_LONG_FORM + width]) + len(content).to_bytes(width) if width else bytes([len(content)])
    return bytes([tag]) + length + content
