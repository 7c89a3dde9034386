"""Takes each stream's samples, with their partners from another stream, through the meter and the pass."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.engine.passes import run_pass
from baynode.engine.standby import fail_over
from baynode.engine.state import Engine
from baynode.measure import history
from baynode.measure import meter as metering
from baynode.protection.node import NO_STREAM
from baynode.signals.table import GENERAL, set_flags, set_measurand, set_status
from baynode.streams import alignment, screen, sv_stream
from baynode.streams.sv_stream import Cause, SvStream, note_cause, sample_at
from baynode.wire.data import SECOND_NS

_LONGEST_BACKLOG_NS: Final = 2 * SECOND_NS
_SYNCHRONISED_TIME_QUALITY: Final = 10
"""Bits of accuracy, about 1 ms: a stamp is good to the sample, whatever the merging unit's clock can do."""


@kernel
def _stream_ns(samples: int, rate: int) -> int:
    return samples // rate * SECOND_NS + samples % rate * SECOND_NS // rate


@kernel
def _keep_time(engine: Engine, index: int, rate: int) -> None:
    """An outage is timed by the monotonic clock. Its samples, lost or late, must not then count a second time."""
    feed, now_ns = engine.feeds[index], engine.clock.monotonic_ns
    feed.samples += 1
    step_ns = _stream_ns(feed.samples, rate) - feed.clock_ns
    if index == engine.lead_stream:
        engine.logic_ns += now_ns - engine.logic_monotonic_ns if feed.counted_ns > 0 else step_ns
        engine.logic_monotonic_ns = now_ns
    feed.clock_ns, feed.passed_ns, feed.counted_ns = feed.clock_ns + step_ns, now_ns, max(feed.counted_ns - step_ns, 0)


@kernel
def _show_status(engine: Engine, index: int) -> None:
    feed, stream, table = engine.feeds[index], engine.streams[index], engine.bay.table
    cause = sv_stream.present_cause(stream, engine.clock.monotonic_ns)
    set_flags(table, feed.status_point, GENERAL if stream.live else 0, True)
    set_status(table, feed.cause_point, 0, float(cause), True)


@kernel
def _show_details(engine: Engine, index: int) -> None:
    feed, stream, table = engine.feeds[index], engine.streams[index], engine.bay.table
    cause = sv_stream.present_cause(stream, engine.clock.monotonic_ns)
    mismatched = Cause.WRONG_CHANNEL_COUNT <= cause <= Cause.WRONG_SAMPLE_RATE
    set_flags(table, feed.simulated_point, GENERAL if stream.live and stream.taken_over else 0, True)
    set_flags(table, feed.commissioning_point, GENERAL if mismatched else 0, True)
    set_measurand(table, feed.expected_rev_point, float(stream.conf_rev), 0.0, stream.conf_rev >= 0)
    set_measurand(table, feed.received_rev_point, float(stream.received_rev), 0.0, stream.live or mismatched)


@kernel
def _set_live(engine: Engine, index: int, live: bool) -> None:
    engine.feeds[index].live = live
    metering.interrupt(engine.bay.meters[index])
    engine.lead_stream = NO_STREAM
    for other in range(engine.stream_count - 1, -1, -1):
        if engine.feeds[other].live:
            engine.lead_stream = other


@kernel
def _load(engine: Engine, index: int, first: int, stream: SvStream, screened: screen.Screen) -> None:
    samples = engine.bay.meters[index].samples
    for channel in range(first, first + 3):
        samples[channel] = screened.last[channel] * stream.per_count[channel]


@kernel
def _screen(engine: Engine, index: int, screened: screen.Screen, stream: SvStream, at: int) -> int:
    """Returns the quality flags of what is invalid in that sample."""
    quality_flags, cause = sample_at(stream, at).quality_flags, screen.take(screened, stream, at)
    unusable = sv_stream.unusable(quality_flags, engine.ied.quality_flags != 0)
    if unusable & ~quality_flags:
        cause = Cause.TEST_QUALITY
    # What is marked as bad already may hold anything.
    if cause == Cause.TEST_QUALITY or (cause != Cause.NONE and not unusable & engine.feeds[index].needed):
        sv_stream.note_screened(engine.streams[engine.feeds[index].source], cause, engine.clock.monotonic_ns)
    return sv_stream.CURRENTS_INVALID | sv_stream.VOLTAGES_INVALID if cause == Cause.FROZEN else unusable


@kernel
def _voltage_source(engine: Engine, index: int) -> SvStream:
    return engine.streams[engine.feeds[engine.feeds[index].voltage_stream].source]


@kernel
def _load_voltages(engine: Engine, index: int, partner_index: int) -> bool:
    """From another stream. Returns whether they are fit for use."""
    stream, partner = engine.streams[index], _voltage_source(engine, index)
    if partner_index < 0:
        cause = Cause.NOT_SYNCHRONISED if partner_index == history.UNSYNCHRONISED else Cause.VOLTAGES_MISSING
        note_cause(stream, cause, engine.clock.monotonic_ns)
        return False
    screened = engine.feeds[index].voltage_screen
    unusable = _screen(engine, index, screened, partner, partner_index) & sv_stream.VOLTAGES_INVALID
    _load(engine, index, 3, partner, screened)
    return (
        not unusable and not sample_at(partner, partner_index).quality_flags & sv_stream.FIRST
    )  # a restart breaks the window


@kernel
def drain(engine: Engine, index: int) -> None:
    """Runs a pass for every sample of the stream that is ready."""
    feed, clock = engine.feeds[index], engine.clock
    meter, table = engine.bay.meters[index], engine.bay.table
    while True:
        if feed.standby != NO_STREAM:
            fail_over(engine, index)
        stream = engine.streams[feed.source]
        if feed.taken >= stream.written or screen.must_wait(feed.screen, stream, feed.taken):
            return
        sample = sample_at(stream, feed.taken)
        partner_index = feed.taken
        if feed.voltage_stream != index:
            partner = _voltage_source(engine, index)
            partner_index = alignment.partner_of(feed.alignment, sample, partner, clock.monotonic_ns)
            if partner_index >= 0 and screen.must_wait(feed.voltage_screen, partner, partner_index):
                patient = clock.monotonic_ns < sample.arrival_ns + feed.alignment.wait_ns
                partner_index = history.NOT_YET if patient else history.MISSING
            if partner_index == history.NOT_YET:
                engine.due_ns = min(engine.due_ns, sample.arrival_ns + feed.alignment.wait_ns)
                return
        if not feed.live:
            _set_live(engine, index, True)
            feed.counted_ns = min(clock.monotonic_ns - feed.passed_ns, _LONGEST_BACKLOG_NS) if feed.samples else 0
            engine.due_ns = min(engine.due_ns, stream.arrival_ns + stream.timeout_ns)
        if sample.quality_flags & sv_stream.FIRST:
            metering.restart(meter)

        unusable = _screen(engine, index, feed.screen, stream, feed.taken)
        _load(engine, index, 0, stream, feed.screen)
        if feed.voltage_stream == index:
            _load(engine, index, 3, stream, feed.screen)
            voltages_fit = not unusable & sv_stream.VOLTAGES_INVALID
        else:
            voltages_fit = _load_voltages(engine, index, partner_index)
        meter.history.smp_cnt = sample.smp_cnt
        meter.history.clock = alignment.clock_of(feed.alignment, sample.smp_synch)
        metering.step(meter, not unusable & sv_stream.CURRENTS_INVALID, voltages_fit)
        if meter.tracks_voltage and meter.tracker.out_of_range:
            note_cause(stream, Cause.FREQUENCY_OUT_OF_RANGE, clock.monotonic_ns)

        feed.taken += 1
        _keep_time(engine, index, stream.samples_per_second)
        table.time_ns = sample.time_ns
        globally_timed = sample.quality_flags & sv_stream.GLOBALLY_TIMED
        table.time_quality = _SYNCHRONISED_TIME_QUALITY if globally_timed else clock.time_quality
        _show_status(engine, index)
        run_pass(engine, index, feed.clock_ns)


@kernel
def supervise(engine: Engine, index: int) -> None:
    """Blocks the functions of a stream that has stopped."""
    feed, stream = engine.feeds[index], engine.streams[index]
    if stream.live and engine.clock.monotonic_ns >= stream.arrival_ns + stream.timeout_ns:
        stream.live = False
    if stream.live:
        engine.due_ns = min(engine.due_ns, stream.arrival_ns + stream.timeout_ns)
    _show_status(engine, index)
    _show_details(engine, index)
    if feed.standby != NO_STREAM:
        fail_over(engine, index)
    source = engine.streams[feed.source]
    if feed.live and not source.live:
        feed.taken = source.written
        _set_live(engine, index, False)
        run_pass(engine, index, feed.clock_ns)
