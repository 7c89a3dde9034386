"""One SV subscription: its ring of samples, its counters, and what is wrong with it."""

import enum
from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.wire import ethernet

SAMPLE_RING: Final = 32768
CHANNELS: Final = 6
"""Ia, Ib, Ic, Va, Vb, Vc."""
NOT_MAPPED: Final = -1
MAX_BRIDGED: Final = 2
"""Lost samples in a row. At 80 a cycle, even a straight line across two errs by only 0.6 % of a sinusoid's peak."""

# A sample's quality flags.
CURRENTS_INVALID: Final = 1
VOLTAGES_INVALID: Final = 2
LOST: Final = 4  # bridged, unless it is also invalid
FIRST: Final = 8  # not continuous with the sample before it
GLOBALLY_TIMED: Final = 16
CURRENTS_TEST: Final = 32
VOLTAGES_TEST: Final = 64

NO_SOURCE: Final = -1
CAUSE_HOLD_NS: Final = 100_000_000
"""Keeps a flickering fault from filling the journal."""


class Cause(enum.IntEnum):
    """Why a stream cannot be used in full."""

    NO_FRAMES = 0
    NONE = 1
    SAMPLES_LOST = 2
    BAD_QUALITY = 3
    WRONG_CHANNEL_COUNT = 4
    WRONG_CONF_REV = 5
    WRONG_SAMPLE_RATE = 6
    SIMULATED = 7
    VOLTAGES_MISSING = 8
    NOT_SYNCHRONISED = 9
    FREQUENCY_OUT_OF_RANGE = 10
    TEST_QUALITY = 11
    WILD_SAMPLE = 12
    FROZEN = 13
    WRONG_SOURCE = 14
    SECOND_PUBLISHER = 15
    COUNTER_JUMPED = 16


class Sample(Struct):
    counts: Array[int] = array(CHANNELS, np.int32)
    smp_cnt: int
    smp_synch: int
    quality_flags: int
    time_ns: int  # when it was taken, in UTC
    arrival_ns: int


class Counters(Struct):
    """Of samples. Received and lost add up to what was sent; a late one has also been counted as lost."""

    received: int
    lost: int
    late: int
    duplicate: int
    invalid: int  # received with bad quality, or refused for not matching the settings
    simulated: int
    overridden: int  # real samples, while simulated ones are followed
    second_publisher: int
    wrong_source: int  # not from the pinned address
    wild: int
    frozen: int
    unsynchronised: int
    restarted: int  # the first of a new run, after an outage or a jump of smpCnt


class SvStream(Struct):
    sv_id: Octets = array(ethernet.MAX_NAME_OCTETS)
    sv_id_length: int
    destination: int
    appid: int
    pinned_source: int  # or ANY
    conf_rev: int
    channel_count: int
    channels: Array[int] = array(CHANNELS)
    per_count: Array[float] = array(CHANNELS)
    samples_per_second: int
    timeout_ns: int

    may_simulate: bool
    taken_over: bool  # by a simulated frame; from then on the real ones are ignored
    live: bool
    received_rev: int
    source: int
    smp_cnt: int  # of the newest sample
    arrival_ns: int
    taken_ns: int  # the newest sample's time on the monotonic clock, free of network jitter
    strays: int
    stray_smp_cnt: int
    clashed: bool  # a smpCnt has come again with other values, since the newest sample
    first_of_source: int  # `written` when it was first followed
    contested: int  # samples still to be doubted, since the rival came with it and may be the right one
    rival: int  # the last other address heard while the stream was live
    rival_run: int  # its samples, since a third address was heard
    rival_samples: int  # since the newest sample
    rival_until_ns: int
    wrong_rate_until_ns: int
    cause: Cause
    cause_until_ns: int
    first_time_ns: int
    counters: Counters
    run_start: int  # `written` at the last FIRST sample
    written: int
    ring: Array[Sample] = array(SAMPLE_RING)


@kernel
def sample_at(stream: SvStream, index: int) -> Sample:
    return stream.ring[index & (SAMPLE_RING - 1)]


@kernel
def note_cause(stream: SvStream, cause: Cause, now_ns: int) -> None:
    stream.cause = cause
    stream.cause_until_ns = now_ns + CAUSE_HOLD_NS


@kernel
def note_screened(stream: SvStream, cause: Cause, now_ns: int) -> None:
    stream.counters.wild += cause == Cause.WILD_SAMPLE
    stream.counters.frozen += cause == Cause.FROZEN
    note_cause(stream, cause, now_ns)


@kernel
def present_cause(stream: SvStream, now_ns: int) -> Cause:
    if now_ns < stream.wrong_rate_until_ns:
        return Cause.WRONG_SAMPLE_RATE
    if now_ns < stream.cause_until_ns:
        return stream.cause
    if now_ns < stream.rival_until_ns or (stream.contested and stream.live):
        return Cause.SECOND_PUBLISHER if stream.pinned_source == ethernet.ANY else Cause.WRONG_SOURCE
    return Cause.NONE if stream.live else Cause.NO_FRAMES


@kernel
def unusable(quality_flags: int, testing: bool) -> int:
    """CURRENTS_INVALID and VOLTAGES_INVALID, counting test values as invalid unless the device is under test."""
    return (quality_flags if testing else quality_flags | quality_flags // CURRENTS_TEST) & (
        CURRENTS_INVALID | VOLTAGES_INVALID
    )
