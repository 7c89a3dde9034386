"""PRP and HSR (IEC 62439-3): the trailer, the supervision frame, and discarding second copies."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.wire import ethernet
from baynode.wire.ber import read_unsigned, write_fixed

LAN_A: Final = 0xA
TRAILER_OCTETS: Final = 6
SUPERVISION_ADDRESS: Final = 0x0115_4E00_0100
PRP: Final = 0x88FB
"""The trailer's suffix, and the EtherType of supervision frames."""

_LEAST_PAYLOAD_OCTETS: Final = 46
_FORGET_NS: Final = 400_000_000
_SLOTS: Final = 16384
_PRP_VERSION: Final = 1
_DISCARDS_DUPLICATES: Final = 20


class Sighting(Struct):
    key: int
    forget_ns: int


class Duplicates(Struct):
    """Frames that share a slot can let a second copy through, which the stream's own supervision then drops."""

    slots: Array[Sighting] = array(_SLOTS)


@kernel
def read_trailer(frame: Octets, length: int, header: ethernet.Header) -> tuple[int, int]:
    """The sequence number and the LAN, or -1 and 0. Data can end like a trailer, so its size must fit as well."""
    at = length - TRAILER_OCTETS
    if at >= header.apdu_stop and read_unsigned(frame, at + 4, length) == PRP:
        lan_and_size = read_unsigned(frame, at + 2, at + 4)
        if lan_and_size & 0xFFF == length - (header.apdu_start - ethernet.PREAMBLE_OCTETS):
            return read_unsigned(frame, at, at + 2), lan_and_size >> 12
    return -1, 0


@kernel
def _slot(duplicates: Duplicates, source: int, sequence: int) -> Sighting:
    return duplicates.slots[(sequence + (source & 0xFFFFFF) * 7919) % _SLOTS]


@kernel
def is_copy(duplicates: Duplicates, source: int, sequence: int, now_ns: int) -> bool:
    slot = _slot(duplicates, source, sequence)
    return slot.key == source ^ (sequence << 47) and now_ns < slot.forget_ns


@kernel
def remember(duplicates: Duplicates, source: int, sequence: int, now_ns: int) -> None:
    slot = _slot(duplicates, source, sequence)
    slot.key, slot.forget_ns = source ^ (sequence << 47), now_ns + _FORGET_NS


@kernel
def append_trailer(frame: Octets, length: int, sequence: int, lan: int) -> int:
    """Returns the new length. A short frame is padded first, or the padding would come after the trailer."""
    payload_start = 18 if read_unsigned(frame, 12, 14) == ethernet.VLAN else 14
    while length < payload_start + _LEAST_PAYLOAD_OCTETS:
        frame[length] = 0
        length += 1
    size = length + TRAILER_OCTETS - payload_start
    return write_fixed(frame, length, (sequence & 0xFFFF) << 32 | lan << 28 | size << 16 | PRP, TRAILER_OCTETS)


@kernel
def write_supervision(frame: Octets, source: int, sequence: int) -> int:
    at = write_fixed(frame, write_fixed(frame, 0, SUPERVISION_ADDRESS, 6), source, 6)
    at = write_fixed(frame, at, PRP << 32 | _PRP_VERSION << 16 | sequence & 0xFFFF, 6)
    at = write_fixed(frame, write_fixed(frame, at, _DISCARDS_DUPLICATES << 8 | 6, 2), source, 6)
    return write_fixed(frame, at, 0, 2)
