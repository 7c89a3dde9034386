"""The present value of every signal in a bay, and the ring of their changes."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import release
from baynode.compiled.struct import Array, Struct, array
from baynode.wire.data import GOOD, INVALID

MAX_POINTS: Final = 4096
EVENT_RING: Final = 65536

# The flags in a point's bits. A single-point status uses GENERAL alone.
GENERAL: Final = 1
PHASE_A: Final = 2
PHASE_B: Final = 4
PHASE_C: Final = 8
NEUTRAL: Final = 16
PHASES: Final = PHASE_A | PHASE_B | PHASE_C

THREE_POLE: Final = 128
"""No signal, but a warning to the trip logic: the phases named are not a selection of the faulted ones."""

# What else an event can say has changed.
VALUE: Final = 32
QUALITY: Final = 64

NEVER: Final = 0
"""The point that is always false and good, for inputs left unconnected."""


class Point(Struct):
    """One data object: its booleans and its number share a quality and a time, as in IEC 61850-7-3."""

    bits: int
    value: float
    angle_deg: float
    quality: int
    time_ns: int  # of the last change, in UTC
    time_quality: int
    rises: int  # of GENERAL
    rose_ns: int


class Event(Struct):
    point: int
    changed: int
    bits: int
    value: float
    quality: int
    time_ns: int
    time_quality: int


class Board(Struct):
    time_ns: int  # stamps the changes of the pass under way
    time_quality: int
    changes: int  # only ever counts up, so that a reader can tell whether to look again
    point_count: int
    points: Array[Point] = array(MAX_POINTS)
    # The writer never waits for a reader: one that falls a whole ring behind can count what it missed.
    events_written: int
    events: Array[Event] = array(EVENT_RING)


@kernel
def is_true(board: Board, index: int) -> bool:
    """An invalid point is never true."""
    return board.points[index].bits & GENERAL != 0


@kernel
def is_valid(board: Board, index: int) -> bool:
    return board.points[index].quality == GOOD


@kernel
def _stamp(board: Board, point: Point) -> None:
    point.time_ns = board.time_ns
    point.time_quality = board.time_quality
    board.changes += 1


@kernel
def _change(board: Board, index: int, flags: int, value: float, quality: int, changed: int) -> None:
    point = board.points[index]
    event = board.events[board.events_written % EVENT_RING]
    event.point = index
    event.changed = changed | (point.bits ^ flags) | (QUALITY if quality != point.quality else 0)
    if flags & ~point.bits & GENERAL:
        point.rises += 1
        point.rose_ns = board.time_ns
    event.bits = point.bits = flags
    event.value = point.value = value
    event.quality = point.quality = quality
    event.time_ns = board.time_ns
    event.time_quality = board.time_quality
    _stamp(board, point)
    release()
    board.events_written += 1


@kernel
def set_status(board: Board, index: int, flags: int, value: float, valid: bool) -> None:
    """Sets a point whose every change is an event. Invalid, it reads false and zero."""
    point = board.points[index]
    if not valid:
        flags, value = 0, 0.0
    quality = GOOD if valid else INVALID
    if flags != point.bits or value != point.value or quality != point.quality:
        _change(board, index, flags, value, quality, VALUE if value != point.value else 0)


@kernel
def set_flags(board: Board, index: int, flags: int, valid: bool) -> None:
    set_status(board, index, flags, 0.0, valid)


@kernel
def report(board: Board, index: int, value: float) -> None:
    """Sets a result that is an event even when it equals the last one."""
    _change(board, index, 0, value, GOOD, VALUE)


@kernel
def set_measurand(board: Board, index: int, value: float, angle_deg: float, valid: bool) -> None:
    """Sets a point that moves all the time, and so makes no events."""
    point = board.points[index]
    if not valid:
        value, angle_deg = 0.0, 0.0
    quality = GOOD if valid else INVALID
    if value != point.value or angle_deg != point.angle_deg or quality != point.quality:
        point.value = value
        point.angle_deg = angle_deg
        point.quality = quality
        _stamp(board, point)
