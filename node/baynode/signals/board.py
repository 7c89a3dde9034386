"""The present value of every signal in a bay, and the ring of their changes."""

from typing import Final

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.primitives import release
from baynode.compiled.struct import Array, Struct, array
from baynode.wire.data import GOOD, INVALID, TEST, VALIDITY

MAX_POINTS: Final = 8192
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

VALUE: Final = 32
"""Beside the flags that an event says have changed: so has the number."""

# In the three bits of a quality that are not sent.
SWITCHED_OFF: Final = 1
UNKNOWN_IF_ABSENT: Final = 2
SENT_QUALITY: Final = 0xFFF8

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
    # For the output of a node with no step of its own, such as LGOS or GGIO:
    behaviour_point: int
    marks: int  # what that Beh adds to the quality


class Event(Struct):
    point: int
    changed: int
    bits: int
    value: float
    quality: int
    time_ns: int
    time_quality: int
    value_before: float
    quality_before: int


class Board(Struct):
    time_ns: int  # stamps the changes of the pass under way
    time_quality: int
    marks: int  # of the node that is running, TEST or SWITCHED_OFF; they go into the quality of all that it sets
    accepts_test: bool  # some node is under test
    changes: int  # only ever counts up, so that a reader can tell whether to look again
    point_count: int
    points: Array[Point] = array(MAX_POINTS)
    # The writer never waits for a reader: one that falls a whole ring behind can count what it missed.
    events_written: int
    events: Array[Event] = array(EVENT_RING)


@kernel
def is_absent(board: Board, point: Point) -> bool:
    """A node in service takes no notice of one that is off or under test."""
    return point.quality & (SWITCHED_OFF | TEST & ~board.marks) != 0


@kernel
def flags_of(board: Board, index: int) -> int:
    """None, if the point is invalid."""
    point = board.points[index]
    return 0 if is_absent(board, point) else point.bits


@kernel
def value_of(board: Board, index: int) -> float:
    point = board.points[index]
    return 0.0 if is_absent(board, point) else point.value


@kernel
def is_true(board: Board, index: int) -> bool:
    return flags_of(board, index) & GENERAL != 0


@kernel
def is_valid(board: Board, index: int) -> bool:
    """A function that is absent counts as not having operated. Any other absent signal is unknown."""
    point = board.points[index]
    return not point.quality & (UNKNOWN_IF_ABSENT if is_absent(board, point) else VALIDITY)


@kernel
def _quality(board: Board, index: int, valid: bool) -> int:
    marks = board.marks | board.points[index].marks
    return marks | (GOOD if valid and not marks & SWITCHED_OFF else INVALID)


@kernel
def _stamp(board: Board, point: Point) -> None:
    point.time_ns = board.time_ns
    point.time_quality = board.time_quality
    board.changes += 1


@rare_kernel
def _change(board: Board, index: int, flags: int, value: float, quality: int, changed: int) -> None:
    point = board.points[index]
    event = board.events[board.events_written % EVENT_RING]
    event.point = index
    event.changed = changed | (point.bits ^ flags)
    event.value_before, event.quality_before = point.value, point.quality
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
    point, quality = board.points[index], _quality(board, index, valid)
    if quality & VALIDITY:
        flags, value = 0, 0.0
    if flags != point.bits or value != point.value or quality != point.quality:
        _change(board, index, flags, value, quality, VALUE if value != point.value else 0)


@kernel
def set_flags(board: Board, index: int, flags: int, valid: bool) -> None:
    set_status(board, index, flags, 0.0, valid)


@kernel
def report(board: Board, index: int, value: float) -> None:
    """Sets a result that is an event even when it equals the last one."""
    if not board.marks & SWITCHED_OFF:
        _change(board, index, 0, value, _quality(board, index, True), VALUE)


@kernel
def set_measurand(board: Board, index: int, value: float, angle_deg: float, valid: bool) -> None:
    """Sets a point that moves all the time, and so makes no events."""
    point, quality = board.points[index], _quality(board, index, valid)
    if quality & VALIDITY:
        value, angle_deg = 0.0, 0.0
    if value != point.value or angle_deg != point.angle_deg or quality != point.quality:
        point.value = value
        point.angle_deg = angle_deg
        point.quality = quality
        _stamp(board, point)
