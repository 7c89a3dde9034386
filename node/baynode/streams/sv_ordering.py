"""Puts a stream's samples in order by smpCnt, and bridges small gaps."""

from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.primitives import release
from baynode.compiled.struct import Octets
from baynode.streams.clock import Clock
from baynode.streams.sv_admission import admits
from baynode.streams.sv_stream import (
    CHANNELS,
    CURRENTS_INVALID,
    CURRENTS_TEST,
    FIRST,
    GLOBALLY_TIMED,
    LOST,
    MAX_BRIDGED,
    NO_SOURCE,
    NOT_MAPPED,
    VOLTAGES_INVALID,
    VOLTAGES_TEST,
    Cause,
    Sample,
    SvStream,
    note_cause,
    sample_at,
)
from baynode.wire import ethernet, sv
from baynode.wire.data import SECOND_NS

_STRAYS_TO_RESTART: Final = 4
"""This many refused samples in sequence are a restarted counter, and not one damaged frame."""
_STRAY_WAIT_NS: Final = 3_000_000
"""While the followed sequence is fresher than this, it is still running and the strays are copies."""
_EARLY_LIMIT_NS: Final = 20_000_000
"""A jump of smpCnt that runs further ahead of the arrival time than this is not lost samples."""
_RESUME_WITHIN_NS: Final = 150_000_000
"""Shorter than the 0.2 s for which a meter trusts its memory voltage through an outage."""
_TRANSIT_LIMIT_NS: Final = 20_000_000
"""A synchronised sample's own time is believed while our clock agrees this closely on which second it is in."""
_DRIFT_ALLOWANCE: Final = 1.0001
"""A free-running merging unit may be 100 ppm slower than our clock."""
_WRONG_RATE_HOLD_NS: Final = 1_100_000_000
"""A wrong rate shows once a second, when smpCnt wraps."""


@kernel
def _is_stray_run(stream: SvStream, smp_cnt: int) -> bool:
    follows = (smp_cnt - stream.stray_smp_cnt) % stream.samples_per_second == 1
    stream.strays = stream.strays + 1 if follows else 1
    stream.stray_smp_cnt = smp_cnt
    return stream.strays >= _STRAYS_TO_RESTART


@kernel
def _differs(stream: SvStream, frame: Octets, asdu: sv.Asdu, held: Sample) -> bool:
    for index in range(CHANNELS):
        channel = stream.channels[index]
        if channel != NOT_MAPPED and sv.read_channel(frame, asdu, channel)[0] != held.counts[index]:
            return True
    return False


@kernel
def _count_old(stream: SvStream, frame: Octets, asdu: sv.Asdu, behind: int) -> None:
    held = sample_at(stream, stream.written - 1 - behind)
    if behind >= stream.written or held.smp_cnt != asdu.smp_cnt or held.quality_flags & LOST:
        stream.counters.late += 1
        return
    stream.counters.duplicate += 1
    # The unit's clock has stepped back, or two units share an address. One further behind is never taken for this one.
    if behind * SECOND_NS <= _EARLY_LIMIT_NS * stream.samples_per_second and _differs(stream, frame, asdu, held):
        stream.clashed = True


@kernel
def _read_sample(stream: SvStream, frame: Octets, asdu: sv.Asdu, sample: Sample) -> bool:
    """Returns whether any channel in use has bad quality."""
    bad_quality = False
    sample.quality_flags = 0
    for index in range(CHANNELS):
        count, quality = 0, sv.INVALID
        if stream.channels[index] != NOT_MAPPED:
            count, quality = sv.read_channel(frame, asdu, stream.channels[index])
            bad_quality = bad_quality or quality & sv.INVALIDATING != 0
        sample.counts[index] = count
        if quality & sv.INVALIDATING:
            sample.quality_flags |= CURRENTS_INVALID if index < 3 else VOLTAGES_INVALID
        if quality & sv.TEST:
            sample.quality_flags |= CURRENTS_TEST if index < 3 else VOLTAGES_TEST
    return bad_quality


@kernel
def _stamp(stream: SvStream, sample: Sample, utc_offset_ns: int) -> None:
    sample.time_ns = stream.taken_ns + utc_offset_ns
    if sample.smp_synch == sv.SYNCH_GLOBAL:
        into_second_ns = sample.smp_cnt * SECOND_NS // stream.samples_per_second
        transit_ns = (sample.time_ns - into_second_ns + SECOND_NS // 2) % SECOND_NS - SECOND_NS // 2
        if abs(transit_ns) < _TRANSIT_LIMIT_NS:
            sample.time_ns -= transit_ns
            sample.quality_flags |= GLOBALLY_TIMED
    elif not sample.smp_synch:
        stream.counters.unsynchronised += 1


@rare_kernel
def _fill_gap(stream: SvStream, gap: int, after: Sample) -> None:
    """Draws a straight line across the lost samples. Beyond MAX_BRIDGED they only keep the time."""
    before = sample_at(stream, stream.written - 1)
    invalid = CURRENTS_INVALID | VOLTAGES_INVALID
    if gap <= MAX_BRIDGED:
        invalid &= before.quality_flags | after.quality_flags
    for step in range(1, gap + 1):
        sample = sample_at(stream, stream.written - 1 + step)
        share = step / (gap + 1)
        for index in range(CHANNELS):
            sample.counts[index] = round(before.counts[index] * (1 - share) + after.counts[index] * share)
        sample.smp_cnt = (before.smp_cnt + step) % stream.samples_per_second
        sample.smp_synch = after.smp_synch
        sample.quality_flags = (
            LOST
            | invalid
            | (before.quality_flags | after.quality_flags) & (GLOBALLY_TIMED | CURRENTS_TEST | VOLTAGES_TEST)
        )
        sample.time_ns = after.time_ns - (gap + 1 - step) * SECOND_NS // stream.samples_per_second
        sample.arrival_ns = after.arrival_ns


@kernel
def _resumes(stream: SvStream, header: ethernet.Header, now_ns: int) -> bool:
    """After a short outage the same merging unit carries on, and the frequency and memory voltage still hold."""
    return stream.written > 0 and header.source == stream.source and now_ns - stream.arrival_ns < _RESUME_WITHIN_NS


@kernel
def _restart(stream: SvStream, gap: int, now_ns: int) -> None:
    if stream.written and stream.source != NO_SOURCE:
        # smpCnt cannot show whole seconds of outage; the arrival time can, to within a tenth.
        rate = stream.samples_per_second
        unexplained_s = (now_ns - stream.arrival_ns) / SECOND_NS - gap / rate
        stream.counters.lost += max(0, gap + int(np.floor(unexplained_s + 0.1)) * rate)
        stream.counters.restarted += 1
        if stream.live:
            note_cause(stream, Cause.COUNTER_JUMPED, now_ns)
    stream.run_start = stream.written


@kernel
def accept(
    stream: SvStream, frame: Octets, header: ethernet.Header, pdu: sv.SvPdu, position: int, clock: Clock
) -> None:
    """Takes the ASDU at `position` in the frame into the ring, or counts why not."""
    asdu = pdu.asdus[position]
    now_ns = clock.monotonic_ns
    rate = stream.samples_per_second
    if not admits(stream, header, asdu, now_ns):
        return
    if asdu.smp_cnt >= rate:
        stream.counters.invalid += 1
        if _is_stray_run(stream, asdu.smp_cnt):
            stream.wrong_rate_until_ns = now_ns + _WRONG_RATE_HOLD_NS
        return

    gap = asdu.smp_cnt - stream.smp_cnt - 1
    if gap < 0:
        gap += rate
    period_ns = SECOND_NS / rate
    latest_ns = now_ns - int((pdu.asdu_count - 1 - position) * period_ns)
    expected_ns = stream.taken_ns + int((gap + 1) * period_ns * _DRIFT_ALLOWANCE)
    if stream.written and stream.source != NO_SOURCE and rate - gap <= pdu.asdu_count:
        _count_old(stream, frame, asdu, rate - 1 - gap)  # the last frame again, as from a frozen merging unit
        return
    implausible = gap > MAX_BRIDGED and (gap > rate // 2 or expected_ns > latest_ns + _EARLY_LIMIT_NS)
    overdue = expected_ns < latest_ns - _EARLY_LIMIT_NS  # so the counter has stood still, or started afresh
    restarts = not stream.live and (implausible or overdue or not _resumes(stream, header, now_ns))
    if stream.live and implausible:
        if asdu.smp_cnt == 0 and stream.smp_cnt + 1 in sv.STANDARD_RATES:
            stream.wrong_rate_until_ns = now_ns + _WRONG_RATE_HOLD_NS
        restarts = _is_stray_run(stream, asdu.smp_cnt) and now_ns - stream.arrival_ns > _STRAY_WAIT_NS
        if not restarts:
            _count_old(stream, frame, asdu, rate - 1 - gap)
            return

    # A small step of the unit's clock turns every phasor, which the memory voltage would take for a fault.
    # Forwards, it skips samples that there was no time to lose.
    if gap:
        restarts = restarts or (gap > MAX_BRIDGED and expected_ns > latest_ns + MAX_BRIDGED * period_ns)
    else:
        restarts = restarts or stream.clashed
    if restarts:
        _restart(stream, gap, now_ns)
        gap, expected_ns = 0, latest_ns
    stream.live = True
    if header.source != stream.source:
        stream.source, stream.first_of_source, stream.contested = header.source, stream.written, 0
    stream.contested = max(stream.contested - 1, 0)
    stream.smp_cnt = asdu.smp_cnt
    stream.arrival_ns = now_ns
    stream.taken_ns = min(expected_ns, latest_ns)
    doubtful = restarts and stream.clashed  # it may be either unit's
    stream.strays, stream.rival_samples, stream.clashed = 0, 0, False
    stream.counters.received += 1

    sample = sample_at(stream, stream.written + gap)
    if _read_sample(stream, frame, asdu, sample):
        stream.counters.invalid += 1
        note_cause(stream, Cause.BAD_QUALITY, now_ns)
    if doubtful or stream.contested or now_ns < stream.wrong_rate_until_ns:
        sample.quality_flags |= CURRENTS_INVALID | VOLTAGES_INVALID
    if restarts:
        sample.quality_flags |= FIRST
    sample.smp_cnt = asdu.smp_cnt
    sample.smp_synch = asdu.smp_synch
    sample.arrival_ns = now_ns
    _stamp(stream, sample, clock.utc_offset_ns)
    if gap:
        _fill_gap(stream, gap, sample)
        stream.counters.lost += gap
        if gap > MAX_BRIDGED:
            note_cause(stream, Cause.SAMPLES_LOST, now_ns)
    if not stream.written:
        stream.first_time_ns = sample.time_ns
    release()
    stream.written += gap + 1
