"""One GOOSE subscription: decides which frames to believe, and turns their values into signals.

While the last frame is alive, older counters are refused, and a refused frame changes nothing. After it expires
any counter is accepted, which is how a restarted publisher gets back in.
"""

import enum
import math
from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.signals.names import Kind
from baynode.signals.table import GENERAL, NEVER, UNKNOWN_IF_ABSENT, SignalTable, set_flags, set_measurand, set_status
from baynode.wire import ber, data, ethernet
from baynode.wire.ber import read_element
from baynode.wire.goose import MAX_COUNTER, GoosePdu

MAX_INPUTS: Final = 128
MAX_ROUTE: Final = 8
"""The deepest of the standard's classes, a harmonic's magnitude, needs five steps."""
UNBOUND: Final = -1
NEXT_QUALITY: Final = -1
NO_QUALITY: Final = -2

_INVALIDATING: Final = data.VALIDITY | data.OPERATOR_BLOCKED
PROMPT_LIFE_MS: Final = 100
"""A publisher whose frames never live longer than this repeats often enough for a trip to wait for its next."""
_WRONG_SOURCE_HOLD_NS: Final = 12_000_000_000
"""Outlasts the slowest usual heartbeat, so that the warning does not flicker."""


class Cause(enum.IntEnum):
    """Why a subscription's signals cannot be used."""

    NO_FRAMES = 0
    NONE = 1
    EXPIRED = 2
    NEEDS_COMMISSIONING = 3
    WRONG_CONF_REV = 4
    DATA_SET_CHANGED = 5
    WRONG_MEMBER_TYPE = 6
    MEMBER_MISSING = 7
    CHANGE_WITHOUT_ST_NUM = 8
    SIMULATED = 9
    WRONG_SOURCE = 10


class Input(Struct):
    point: int
    kind: Kind
    position: int  # or UNBOUND
    route: Array[int] = array(MAX_ROUTE, np.int16)  # an index for each structure or array; zeros follow
    quality_position: int
    value: float  # from the frame in hand, until all of it has been checked
    valid: bool
    test: bool


class Counters(Struct):
    """Of frames, but for `states_missed`."""

    received: int
    states_missed: int
    out_of_order: int
    duplicate: int
    invalid: int
    simulated: int
    overridden: int  # real frames, while simulated ones are followed
    expiries: int
    wrong_source: int  # not from the pinned address


class Subscription(Struct):
    gocb_ref: Octets = array(ethernet.MAX_NAME_OCTETS)
    gocb_ref_length: int
    destination: int
    appid: int
    pinned_source: int  # or ANY
    conf_rev: int  # ANY until the first usable frame, if the settings give none
    entries: int
    input_count: int
    inputs: Array[Input] = array(MAX_INPUTS)
    status_point: int
    cause_point: int
    simulated_point: int
    commissioning_point: int
    expected_rev_point: int
    received_rev_point: int
    st_num_point: int
    beat_point: int  # NEVER, unless a node asks. It counts the frames of a publisher that repeats often

    may_simulate: bool
    taken_over: bool  # by a simulated frame; from then on the real ones are ignored
    alive: bool
    received_rev: int
    expires_ns: int
    longest_life_ms: int  # the most time allowed to live since it was last lost
    wrong_source_until_ns: int
    cause: Cause
    layout: int  # of the first usable frame
    st_num: int
    sq_num: int
    counters: Counters


@kernel
def subscribes_to(subscription: Subscription, frame: Octets, header: ethernet.Header, pdu: GoosePdu) -> bool:
    return ethernet.addressed_to(header, subscription.destination, subscription.appid) and ber.same_octets(
        frame, pdu.gocb_ref_start, pdu.gocb_ref_stop, subscription.gocb_ref, subscription.gocb_ref_length
    )


@kernel
def _nth(frame: Octets, at: int, end: int, position: int) -> tuple[int, int, int]:
    for _ in range(position):
        _, _, at = read_element(frame, at, end)
    return read_element(frame, at, end)


@kernel
def _next_quality(frame: Octets, at: int, end: int) -> int:
    """Data sets list a data object's values, then its quality, then its time. Without a quality, it is good."""
    while at < end:
        tag, start, at = read_element(frame, at, end)
        if data.is_quality(frame, tag, start, at):
            return data.read_quality(frame, start)
        if tag == data.UTC_TIME:
            break
    return data.GOOD


@kernel
def _own_quality(frame: Octets, at: int, end: int, otherwise: int) -> int:
    """Of a structure. A whole data object has one; a part of one, such as `mag`, shares that of what is around it."""
    while at < end:
        tag, start, at = read_element(frame, at, end)
        if data.is_quality(frame, tag, start, at):
            return data.read_quality(frame, start)
    return otherwise


@kernel
def _read_value(frame: Octets, tag: int, start: int, stop: int, wanted: Input) -> bool:
    if wanted.kind == Kind.BOOLEAN and tag == data.BOOLEAN and stop - start == 1:
        wanted.value = 1.0 if frame[start] else 0.0
    elif wanted.kind == Kind.INTEGER and tag == data.INTEGER and 1 <= stop - start <= 5:
        wanted.value = ber.read_signed(frame, start, stop)
    elif wanted.kind == Kind.INTEGER and tag == data.UNSIGNED and 1 <= stop - start <= 5:
        wanted.value = ber.read_unsigned(frame, start, stop)
    elif wanted.kind == Kind.DBPOS and data.is_dbpos(frame, tag, start, stop):
        wanted.value = data.read_dbpos(frame, start)
    elif wanted.kind == Kind.FLOAT and data.is_float32(frame, tag, start, stop):
        wanted.value = data.read_float32(frame, start)
    else:
        return False
    return True


@kernel
def _read_input(frame: Octets, pdu: GoosePdu, wanted: Input) -> Cause:
    tag, start, stop = _nth(frame, pdu.data_start, pdu.data_stop, wanted.position)
    quality = _next_quality(frame, stop, pdu.data_stop)
    depth = 0
    while tag in (data.STRUCTURE, data.ARRAY):
        if tag == data.STRUCTURE:
            quality = _own_quality(frame, start, stop, quality)
        tag, start, stop = _nth(frame, start, stop, int(wanted.route[depth]) if depth < MAX_ROUTE else 0)
        depth += 1
    for unused in range(depth, MAX_ROUTE):
        if wanted.route[unused]:
            return Cause.MEMBER_MISSING
    if tag == ber.MALFORMED:
        return Cause.MEMBER_MISSING
    if not _read_value(frame, tag, start, stop, wanted):
        return Cause.WRONG_MEMBER_TYPE

    if wanted.quality_position == NO_QUALITY:
        quality = data.GOOD
    elif wanted.quality_position != NEXT_QUALITY:
        tag, start, stop = _nth(frame, pdu.data_start, pdu.data_stop, wanted.quality_position)
        if not data.is_quality(frame, tag, start, stop):
            return Cause.MEMBER_MISSING if tag == ber.MALFORMED else Cause.WRONG_MEMBER_TYPE
        quality = data.read_quality(frame, start)
    wanted.test = quality & data.TEST != 0
    wanted.valid = not quality & _INVALIDATING and math.isfinite(wanted.value)
    return Cause.NONE


@kernel
def _read_inputs(subscription: Subscription, frame: Octets, pdu: GoosePdu, is_repeat: bool) -> Cause:
    if pdu.needs_commissioning:
        return Cause.NEEDS_COMMISSIONING
    if subscription.conf_rev != ethernet.ANY and pdu.conf_rev != subscription.conf_rev:
        return Cause.WRONG_CONF_REV
    if subscription.entries != ethernet.ANY and pdu.entries != subscription.entries:
        return Cause.DATA_SET_CHANGED
    if subscription.layout and pdu.layout != subscription.layout:
        return Cause.DATA_SET_CHANGED
    if is_repeat and subscription.cause == Cause.CHANGE_WITHOUT_ST_NUM:
        return Cause.CHANGE_WITHOUT_ST_NUM
    for index in range(subscription.input_count):
        wanted = subscription.inputs[index]
        if wanted.position == UNBOUND:
            continue
        value, valid = wanted.value, wanted.valid
        cause = _read_input(frame, pdu, wanted)
        if cause != Cause.NONE:
            return cause
        if (
            is_repeat
            and subscription.cause == Cause.NONE
            and (wanted.valid != valid or (valid and wanted.value != value))
        ):
            return Cause.CHANGE_WITHOUT_ST_NUM
    return Cause.NONE


@kernel
def show(subscription: Subscription, table: SignalTable) -> None:
    """Puts the subscription's state and signals on the signal table."""
    usable = subscription.cause == Cause.NONE
    set_flags(table, subscription.status_point, GENERAL if usable else 0, True)
    set_status(table, subscription.cause_point, 0, float(subscription.cause), True)
    set_flags(table, subscription.simulated_point, GENERAL if usable and subscription.taken_over else 0, True)
    mismatched = Cause.NEEDS_COMMISSIONING <= subscription.cause <= Cause.MEMBER_MISSING
    set_flags(table, subscription.commissioning_point, GENERAL if mismatched else 0, True)
    set_measurand(table, subscription.expected_rev_point, float(subscription.conf_rev), 0.0, subscription.conf_rev >= 0)
    set_measurand(table, subscription.received_rev_point, float(subscription.received_rev), 0.0, subscription.alive)
    set_measurand(table, subscription.st_num_point, float(subscription.st_num), 0.0, subscription.alive)
    if subscription.beat_point != NEVER:
        prompt = usable and subscription.longest_life_ms <= PROMPT_LIFE_MS
        set_measurand(table, subscription.beat_point, float(subscription.counters.received), 0.0, prompt)
    quality_flags = table.quality_flags
    for index in range(subscription.input_count):
        wanted = subscription.inputs[index]
        accepts_test = table.accepts_test or table.points[wanted.point].quality_flags & data.TEST != 0
        valid = usable and wanted.valid and (accepts_test or not wanted.test)
        table.quality_flags = UNKNOWN_IF_ABSENT | (data.TEST if valid and wanted.test else 0)
        if wanted.kind == Kind.BOOLEAN:
            set_flags(table, wanted.point, GENERAL if wanted.value else 0, valid)
        elif wanted.kind == Kind.FLOAT:
            set_measurand(table, wanted.point, wanted.value, 0.0, valid)
        else:
            set_status(table, wanted.point, 0, wanted.value, valid)
    table.quality_flags = quality_flags


@kernel
def _steps_ahead(counter: int, last: int) -> int:
    """Negative if `counter` is older. Counters run in a circle from 1, entered from 0."""
    steps = counter - last
    if abs(steps) > MAX_COUNTER // 2:
        steps += MAX_COUNTER if steps < 0 else -MAX_COUNTER
    return steps


@kernel
def _is_fresh(subscription: Subscription, pdu: GoosePdu) -> bool:
    counters = subscription.counters
    states = _steps_ahead(pdu.st_num, subscription.st_num)
    # A new state counts whatever its sqNum, since its first frame may have been lost.
    steps = states or _steps_ahead(pdu.sq_num, subscription.sq_num)
    if steps < 0:
        counters.out_of_order += 1
    elif steps == 0:
        counters.duplicate += 1
    elif states > 1:
        counters.states_missed += states - 1
    return steps > 0


@kernel
def admits(subscription: Subscription, header: ethernet.Header, pdu: GoosePdu, now_ns: int) -> bool:
    """A test set has an address of its own, so simulated frames are for Sim to admit."""
    if pdu.simulated or ethernet.comes_from(header, subscription.pinned_source):
        return True
    subscription.counters.wrong_source += 1
    subscription.wrong_source_until_ns = now_ns + _WRONG_SOURCE_HOLD_NS
    if not subscription.alive:
        subscription.cause = Cause.WRONG_SOURCE
    return False


@kernel
def accept(subscription: Subscription, frame: Octets, pdu: GoosePdu, table: SignalTable, now_ns: int) -> None:
    if pdu.simulated:
        subscription.counters.simulated += 1
        if not subscription.may_simulate:
            if not subscription.alive:
                subscription.cause = Cause.SIMULATED
                show(subscription, table)
            return
        if not subscription.taken_over:
            subscription.taken_over, subscription.alive = True, False  # the test set has counters of its own
    elif subscription.taken_over:
        subscription.counters.overridden += 1
        return
    if subscription.alive and not _is_fresh(subscription, pdu):
        return
    is_repeat = subscription.alive and pdu.st_num == subscription.st_num
    subscription.cause = _read_inputs(subscription, frame, pdu, is_repeat)
    if subscription.cause == Cause.NONE:
        if not pdu.simulated:
            subscription.conf_rev = pdu.conf_rev
            subscription.layout = pdu.layout
        subscription.counters.received += 1
    else:
        subscription.counters.invalid += 1
    earlier_ms = subscription.longest_life_ms if subscription.alive else 0
    subscription.longest_life_ms = max(earlier_ms, pdu.time_allowed_to_live_ms)
    subscription.alive = True
    subscription.expires_ns = now_ns + pdu.time_allowed_to_live_ms * 1_000_000
    subscription.received_rev = pdu.conf_rev
    subscription.st_num = pdu.st_num
    subscription.sq_num = pdu.sq_num
    show(subscription, table)


@kernel
def allow_simulation(subscription: Subscription, allowed: bool) -> None:
    subscription.may_simulate = allowed
    if subscription.taken_over and not allowed:
        subscription.taken_over = subscription.alive = False
        subscription.cause = Cause.NO_FRAMES


@kernel
def supervise(subscription: Subscription, table: SignalTable, now_ns: int) -> None:
    if subscription.alive and now_ns >= subscription.expires_ns:
        subscription.alive = False
        subscription.cause = Cause.EXPIRED
        subscription.counters.expiries += 1
    show(subscription, table)
