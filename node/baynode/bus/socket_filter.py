"""Socket filters in classic BPF, with which the kernel drops other nodes' traffic before it can wake the loop.

The kernel has removed the outer VLAN tag by then. What a filter cannot judge, it passes to the engine: a second tag,
HSR, and a PDU that does not begin as expected.
"""

import ctypes
import dataclasses
import socket
import struct
from collections.abc import Iterable, Sequence

from baynode.wire import ethernet, redundancy

Instruction = tuple[int, int, int, int]
"""The operation, how far to jump if true and if false, and the operand."""

_SO_ATTACH_FILTER = 26
_LOAD = {4: 0x20, 2: 0x28, 1: 0x30}  # by width, from the frame's start
_FROM_X = 0x20  # added to a load
_SET_A, _SET_X, _ADD, _ADD_X, _A_TO_X = 0x00, 0x01, 0x04, 0x0C, 0x07
_LOAD_LENGTH, _SAVE_X, _RESTORE_X = 0x80, 0x03, 0x61
_JUMP, _IF_EQUAL, _IF_AT_LEAST, _IF_OVER_X, _RETURN = 0x05, 0x15, 0x35, 0x2D, 0x06
_PASS: Instruction = (_RETURN, 0, 0, ethernet.MAX_FRAME_OCTETS)
_DROP: Instruction = (_RETURN, 0, 0, 0)
_ETHERTYPE_AT, _APPID_AT, _APDU_AT = 12, 14, 22
_LONG_FORM = 0x80
_SHORTEST_OCTETS = 60
"""Of a whole frame. The way to the name is shorter, which matters since a load past the end drops the frame."""
# The tags on the way to the name: savPdu, noASDU, seqASDU, ASDU, svID; and goosePdu, gocbRef.
_PATHS = {ethernet.SV: (0x60, 0x80, 0xA2, 0x30, 0x80), ethernet.GOOSE: (0x61, 0x80)}
_NO_ASDU_STEP = 1


@dataclasses.dataclass(frozen=True)
class Wanted:
    """A subscription. An SV frame goes by the svID of its first ASDU."""

    ethertype: int
    name: bytes
    destination: int | None
    appid: int | None


def _load(width: int, at: int, *, from_x: bool = False) -> Instruction:
    return _LOAD[width] + _FROM_X * from_x, 0, 0, at


def _find_name(ethertype: int) -> list[Instruction]:
    """Leaves X on the last octet of the name's length."""
    program = [(_LOAD_LENGTH, 0, 0, 0), (_IF_AT_LEAST, 1, 0, _SHORTEST_OCTETS), _PASS, (_SET_X, 0, 0, _APDU_AT)]
    for step, tag in enumerate(_PATHS[ethertype]):
        program += [_load(1, 0, from_x=True), (_IF_EQUAL, 1, 0, tag), _PASS, _load(1, 1, from_x=True)]
        if (ethertype, step) == (ethernet.SV, _NO_ASDU_STEP):  # over it, and not into it
            program += [(_IF_AT_LEAST, 0, 1, _LONG_FORM), _PASS]
        else:
            program += [(_IF_AT_LEAST, 1, 0, _LONG_FORM), (_SET_A, 0, 0, _LONG_FORM), (_ADD, 0, 0, -_LONG_FORM % 2**32)]
        onward = 2 if step + 1 < len(_PATHS[ethertype]) else 1
        program += [(_ADD, 0, 0, onward), (_ADD_X, 0, 0, 0), (_A_TO_X, 0, 0, 0)]
    # A name that runs past the frame's end is for the engine to count as malformed.
    program += [(_SAVE_X, 0, 0, 0), _load(1, 0, from_x=True), (_ADD_X, 0, 0, 0), (_A_TO_X, 0, 0, 0)]
    return [*program, (_LOAD_LENGTH, 0, 0, 0), (_IF_OVER_X, 1, 0, 0), _PASS, (_RESTORE_X, 0, 0, 0)]


def _compare(octets: bytes, at: int, *, from_x: bool = False) -> Iterable[tuple[Instruction, int]]:
    while octets:
        width = next(each for each in _LOAD if each <= len(octets))
        yield _load(width, at, from_x=from_x), int.from_bytes(octets[:width])
        octets, at = octets[width:], at + width


def _rule(wanted: Wanted) -> list[Instruction]:
    """Passes the frame, or falls through. The length comes first, so that no load passes the frame's end."""
    tests = [
        *_compare(bytes([len(wanted.name)]), 0, from_x=True),
        *_compare(wanted.name, 1, from_x=True),
        *_compare(b"" if wanted.destination is None else wanted.destination.to_bytes(6), 0),
        *_compare(b"" if wanted.appid is None else wanted.appid.to_bytes(2), _APPID_AT),
    ]
    program = []
    for done, (load, value) in enumerate(tests, 1):
        program += [load, (_IF_EQUAL, 0, 2 * (len(tests) - done) + 1, value)]
    return [*program, _PASS]


def _passing(ethertypes: Sequence[int]) -> list[Instruction]:
    passed = (*ethertypes, ethernet.VLAN, ethernet.HSR)
    return [_load(2, _ETHERTYPE_AT), *(x for each in passed for x in ((_IF_EQUAL, 0, 1, each), _PASS))]


def by_type(*ethertypes: int) -> list[Instruction]:
    return [*_passing(ethertypes), _DROP]


def by_subscription(wanted: Sequence[Wanted]) -> list[Instruction]:
    program = _passing([redundancy.PRP])
    for ethertype in _PATHS:
        rules = [x for each in dict.fromkeys(wanted) if each.ethertype == ethertype for x in _rule(each)]
        block = [*_find_name(ethertype), *rules, _DROP]
        program += [(_IF_EQUAL, 1, 0, ethertype), (_JUMP, 0, 0, len(block)), *block]
    return [*program, _DROP]


def attach(sock: socket.socket, program: Sequence[Instruction]) -> None:
    """Raises OSError if it is longer than the kernel allows."""
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *instruction) for instruction in program))
    sock.setsockopt(socket.SOL_SOCKET, _SO_ATTACH_FILTER, struct.pack("HP", len(program), ctypes.addressof(code)))
