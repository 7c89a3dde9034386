"""One GOOSE publication: a new state whenever a member changes, then repeats at a doubling interval."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import copy_memory, pointer
from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.signals.names import Kind
from baynode.signals.table import NEVER, SENT_QUALITY, Point, SignalTable
from baynode.wire import ber, data, ethernet, goose

MAX_MEMBERS: Final = 256
MAX_PARTS: Final = 512
"""Signals, with the beginnings and ends of the structures that hold them."""
OPEN: Final = -1
CLOSE: Final = -2
STRUCTURE_OCTETS: Final = 4
_MAX_DEPTH: Final = 8
MEMBER_OCTETS: Final = {
    Kind.BOOLEAN: 3,
    Kind.FLOAT: 7,
    Kind.ANGLE: 7,
    Kind.INTEGER: 8,
    Kind.DBPOS: 4,
    Kind.QUALITY: 5,
    Kind.TIME: 10,
}
"""The most that a member of each kind takes in a frame."""

MIN_TIME_TO_LIVE_MS: Final = 50
"""Twice a 4 ms repeat would let one scheduling delay, at either end, drop a permissive in mid-fault."""


class Part(Struct):
    kind: int  # a Kind, OPEN or CLOSE
    point: int
    flag: int
    unmarked: bool  # its quality is not in the data set, so nobody could tell that it is a test


class Publication(Struct):
    trips: bool
    min_time_ms: int
    max_time_ms: int
    part_count: int
    parts: Array[Part] = array(MAX_PARTS)
    openings: Array[int] = array(_MAX_DEPTH)
    message: goose.Message
    scratch: Octets = array(ethernet.MAX_PAYLOAD_OCTETS)
    wait_ms: int  # after the next frame
    due_ns: int
    frames_sent: int


@kernel
def _close_structure(values: Octets, opening: int, stop: int) -> int:
    """Room was left for the longest head, so the content moves up to the one that it needs."""
    length = stop - opening - STRUCTURE_OCTETS
    start = ber.write_head(values, opening, data.STRUCTURE, length)
    copy_memory(pointer(values) + start, pointer(values) + opening + STRUCTURE_OCTETS, length)
    return start + length


@kernel
def write_signal(values: Octets, at: int, kind: int, flag: int, point: Point) -> int:
    """As MMS Data."""
    if kind == Kind.BOOLEAN:
        return data.write_boolean(values, at, data.BOOLEAN, point.bits & flag != 0)
    if kind == Kind.QUALITY:
        return data.write_quality(values, at, point.quality & SENT_QUALITY)
    if kind == Kind.TIME:
        return data.write_time(values, at, data.UTC_TIME, point.time_ns, point.time_quality)
    if kind == Kind.INTEGER:
        return ber.write_integer(values, at, data.INTEGER, int(point.value) if point.bits & flag == flag else 0)
    if kind == Kind.DBPOS:
        return data.write_dbpos(values, at, int(point.value))
    return data.write_float32(values, at, point.value if kind == Kind.FLOAT else point.angle_deg)


@kernel
def _encode_members(publication: Publication, table: SignalTable) -> int:
    values, at, depth = publication.scratch, 0, 0
    for index in range(publication.part_count):
        member = publication.parts[index]
        if member.kind == OPEN:
            publication.openings[depth] = at
            at, depth = at + STRUCTURE_OCTETS, depth + 1
        elif member.kind == CLOSE:
            depth -= 1
            at = _close_structure(values, publication.openings[depth], at)
        else:
            withheld = member.unmarked and table.points[member.point].quality & data.TEST != 0
            at = write_signal(values, at, member.kind, member.flag, table.points[NEVER if withheld else member.point])
    return at


@kernel
def refresh(publication: Publication, table: SignalTable, now_ns: int) -> None:
    """Begins a new state, due at once, if any member differs from the last one sent."""
    message = publication.message
    length = _encode_members(publication, table)
    if message.st_num and ber.same_octets(publication.scratch, 0, length, message.values, message.values_length):
        return
    message.values_length = ber.write_octets(message.values, 0, publication.scratch, length)
    message.st_num = goose.next_counter(message.st_num)
    message.sq_num = 0
    message.time_ns = table.time_ns
    message.time_quality = table.time_quality
    publication.wait_ms = publication.min_time_ms
    publication.due_ns = now_ns


@kernel
def emit(publication: Publication, frame: Octets, now_ns: int) -> int:
    """Encodes the frame that is due, schedules the next, and returns the length."""
    message = publication.message
    message.time_allowed_to_live_ms = max(2 * publication.wait_ms, MIN_TIME_TO_LIVE_MS)
    length = goose.encode_goose(message, frame)
    publication.due_ns = now_ns + publication.wait_ms * 1_000_000
    if message.sq_num:
        publication.wait_ms = min(2 * publication.wait_ms, publication.max_time_ms)
    message.sq_num = goose.next_counter(message.sq_num)
    publication.frames_sent += 1
    return length
