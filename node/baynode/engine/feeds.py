"""Takes each stream's samples, with their partners from another stream, through the meter and the pass."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.engine.passes import run_pass
from baynode.engine.state import Engine
from baynode.measure import loops
from baynode.measure import meter as metering
from baynode.protection.node import NO_STREAM
from baynode.signals.board import GENERAL, set_flags, set_status
from baynode.streams import alignment, sv_stream
from baynode.streams.sv_stream import Cause, Sample, SvStream, note_cause, sample_at
from baynode.wire.data import SECOND_NS

_SYNCHRONISED_TIME_QUALITY: Final = 10
"""Bits of accuracy, about 1 ms: a stamp is good to the sample, whatever the merging unit's clock can do."""


@kernel
def _stream_ns(samples: int, rate: int) -> int:
    return samples // rate * SECOND_NS + samples % rate * SECOND_NS // rate


@kernel
def show_status(engine: Engine, index: int) -> None:
    feed, board = engine.feeds[index], engine.bay.board
    cause = sv_stream.present_cause(engine.streams[index], engine.clock.monotonic_ns)
    set_flags(board, feed.status_point, GENERAL if feed.live else 0, True)
    set_status(board, feed.cause_point, 0, float(cause), True)


@kernel
def _set_live(engine: Engine, index: int, live: bool) -> None:
    engine.feeds[index].live = live
    metering.interrupt(engine.bay.meters[index])
    engine.bay.loops[index].valid = False
    engine.lead_stream = NO_STREAM
    for other in range(engine.stream_count - 1, -1, -1):
        if engine.feeds[other].live:
            engine.lead_stream = other


@kernel
def _load(engine: Engine, index: int, first: int, stream: SvStream, sample: Sample) -> None:
    samples = engine.bay.meters[index].samples
    for channel in range(first, first + 3):
        samples[channel] = sample.counts[channel] * stream.per_count[channel]


@kernel
def _load_voltages(engine: Engine, index: int, partner_index: int) -> bool:
    """Returns whether they are fit for use."""
    stream, partner = engine.streams[index], engine.streams[engine.feeds[index].voltage_stream]
    if partner_index < 0:
        cause = Cause.NOT_SYNCHRONISED if partner_index == alignment.UNSYNCHRONISED else Cause.VOLTAGES_MISSING
        note_cause(stream, cause, engine.clock.monotonic_ns)
        return False
    sample = sample_at(partner, partner_index)
    _load(engine, index, 3, partner, sample)
    # A partner that has restarted breaks the voltages' window. Our own restart has emptied it already.
    restarted = engine.feeds[index].voltage_stream != index and sample.marks & sv_stream.FIRST != 0
    return not restarted and not sample.marks & sv_stream.VOLTAGES_UNFIT


@kernel
def drain(engine: Engine, index: int) -> None:
    """Runs a pass for every sample of the stream that is ready."""
    feed, stream, clock = engine.feeds[index], engine.streams[index], engine.clock
    meter, board = engine.bay.meters[index], engine.bay.board
    while feed.taken < stream.written:
        sample = sample_at(stream, feed.taken)
        partner_index = feed.taken
        if feed.voltage_stream != index:
            partner = engine.streams[feed.voltage_stream]
            partner_index = alignment.partner_of(feed.alignment, sample, partner, clock.monotonic_ns)
            if partner_index == alignment.NOT_YET:
                engine.due_ns = min(engine.due_ns, sample.arrival_ns + feed.alignment.wait_ns)
                return
        if not feed.live:
            _set_live(engine, index, True)
            feed.resumed_at = stream.written
            engine.due_ns = min(engine.due_ns, stream.arrival_ns + stream.timeout_ns)
        if sample.marks & sv_stream.FIRST:
            metering.restart(meter)

        _load(engine, index, 0, stream, sample)
        voltages_fit = _load_voltages(engine, index, partner_index)
        metering.step(meter, not sample.marks & sv_stream.CURRENTS_UNFIT, voltages_fit)
        if meter.tracks_voltage and meter.tracker.out_of_range:
            note_cause(stream, Cause.FREQUENCY_OUT_OF_RANGE, clock.monotonic_ns)
        if engine.bay.loops[index].wanted:
            loops.step(engine.bay.loops[index], meter)

        feed.taken += 1
        before_ns, feed.clock_ns = feed.clock_ns, _stream_ns(feed.taken, stream.samples_per_second)
        if index == engine.lead_stream:
            # The time of an outage has been counted already, by the monotonic clock.
            engine.logic_ns += feed.clock_ns - before_ns if feed.taken >= feed.resumed_at else 0
            engine.logic_monotonic_ns = clock.monotonic_ns
        board.time_ns = sample.time_ns
        globally_timed = sample.marks & sv_stream.GLOBALLY_TIMED
        board.time_quality = _SYNCHRONISED_TIME_QUALITY if globally_timed else clock.time_quality
        show_status(engine, index)
        run_pass(engine, index, feed.clock_ns)


@kernel
def supervise(engine: Engine, index: int) -> None:
    """Blocks the functions of a stream that has stopped."""
    stream = engine.streams[index]
    if stream.live and engine.clock.monotonic_ns >= stream.arrival_ns + stream.timeout_ns:
        stream.live = False
        engine.feeds[index].taken = stream.written
        _set_live(engine, index, False)
        show_status(engine, index)
        run_pass(engine, index, engine.feeds[index].clock_ns)
    elif stream.live:
        engine.due_ns = min(engine.due_ns, stream.arrival_ns + stream.timeout_ns)
    else:
        show_status(engine, index)
