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
    quality_flags: int  # what that Beh adds to the quality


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


class SignalTable(Struct):
    time_ns: int  # stamps the changes of the pass under way
    time_quality: int
    quality_flags: (
        int  # of the node that is running, TEST or SWITCHED_OFF; they go into the quality of all that it sets
    )
    accepts_test: bool  # some node is under test
    changes: int  # only ever counts up, so that a reader can tell whether to look again
    point_count: int
    points: Array[Point] = array(MAX_POINTS)
    # The writer never waits for a reader: one that falls a whole ring behind can count what it missed.
    events_written: int
    events: Array[Event] = array(EVENT_RING)


@kernel
def is_absent(table: SignalTable, point: Point) -> bool:
    """A node in service takes no notice of one that is off or under test."""
    return point.quality & (SWITCHED_OFF | TEST & ~table.quality_flags) != 0


@kernel
def flags_of(table: SignalTable, index: int) -> int:
    """None, if the point is invalid."""
    point = table.points[index]
    return 0 if is_absent(table, point) else point.bits


@kernel
def value_of(table: SignalTable, index: int) -> float:
    point = table.points[index]
    return 0.0 if is_absent(table, point) else point.value


@kernel
def is_true(table: SignalTable, index: int) -> bool:
    return flags_of(table, index) & GENERAL != 0


@kernel
def is_valid(table: SignalTable, index: int) -> bool:
    """A function that is absent counts as not having operated. Any other absent signal is unknown."""
    point = table.points[index]
    return not point.quality & (UNKNOWN_IF_ABSENT if is_absent(table, point) else VALIDITY)


@kernel
def _quality(table: SignalTable, index: int, valid: bool) -> int:
    quality_flags = table.quality_flags | table.points[index].quality_flags
    return quality_flags | (GOOD if valid and not quality_flags & SWITCHED_OFF else INVALID)


@kernel
def _stamp(table: SignalTable, point: Point) -> None:
    point.time_ns = table.time_ns
    point.time_quality = table.time_quality
    table.changes += 1


@rare_kernel
def _change(table: SignalTable, index: int, flags: int, value: float, quality: int, changed: int) -> None:
    point = table.points[index]
    event = table.events[table.events_written % EVENT_RING]
    event.point = index
    event.changed = changed | (point.bits ^ flags)
    event.value_before, event.quality_before = point.value, point.quality
    if flags & ~point.bits & GENERAL:
        point.rises += 1
        point.rose_ns = table.time_ns
    event.bits = point.bits = flags
    event.value = point.value = value
    event.quality = point.quality = quality
    event.time_ns = table.time_ns
    event.time_quality = table.time_quality
    _stamp(table, point)
    release()
    table.events_written += 1


@kernel
def set_status(table: SignalTable, index: int, flags: int, value: float, valid: bool) -> None:
    """Sets a point whose every change is an event. Invalid, it reads false and zero."""
    point, quality = table.points[index], _quality(table, index, valid)
    if quality & VALIDITY:
        flags, value = 0, 0.0
    if flags != point.bits or value != point.value or quality != point.quality:
        _change(table, index, flags, value, quality, VALUE if value != point.value else 0)


@kernel
def set_flags(table: SignalTable, index: int, flags: int, valid: bool) -> None:
    set_status(table, index, flags, 0.0, valid)


@kernel
def report(table: SignalTable, index: int, value: float) -> None:
    """Sets a result that is an event even when it equals the last one."""
    if not table.quality_flags & SWITCHED_OFF:
        _change(table, index, 0, value, _quality(table, index, True), VALUE)


@kernel
def set_measurand(table: SignalTable, index: int, value: float, angle_deg: float, valid: bool) -> None:
    """Sets a point that moves all the time, and so makes no events."""
    point, quality = table.points[index], _quality(table, index, valid)
    if quality & VALIDITY:
        value, angle_deg = 0.0, 0.0
    if value != point.value or angle_deg != point.angle_deg or quality != point.quality:
        point.value = value
        point.angle_deg = angle_deg
        point.quality = quality
        _stamp(table, point)
