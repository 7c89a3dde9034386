"""Failover between a stream and its standby."""

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.engine.state import Engine
from baynode.measure import history
from baynode.measure import meter as metering
from baynode.signals.table import GENERAL, set_flags
from baynode.streams import alignment, sv_stream
from baynode.streams.sv_stream import Sample, SvStream, sample_at


@kernel
def _lacking(engine: Engine, index: int, sample: Sample) -> int:
    return sv_stream.unusable(sample.quality_flags, engine.ied.quality_flags != 0) & engine.feeds[index].needed


@kernel
def _is_better(engine: Engine, index: int, other: SvStream) -> bool:
    """Than the stream in use: it has all that one has, and more."""
    feed = engine.feeds[index]
    source, lacking = engine.streams[feed.source], 0
    silent = engine.clock.monotonic_ns - max(source.arrival_ns, feed.patient_from_ns) > feed.alignment.wait_ns
    if silent or feed.screen.repeats >= feed.screen.most_repeats:
        lacking = feed.needed
    elif feed.taken < source.written:
        lacking = _lacking(engine, index, sample_at(source, feed.taken))
    other_lacks = _lacking(engine, index, sample_at(other, other.written - 1))
    return other_lacks != lacking and not other_lacks & ~lacking


@rare_kernel
def fail_over(engine: Engine, index: int) -> None:
    """Changes to the other stream if the one in use is silent or bad and that one is not. It never goes back idly."""
    feed, now_ns = engine.feeds[index], engine.clock.monotonic_ns
    other_index = feed.standby if feed.source == index else index
    source, other = engine.streams[feed.source], engine.streams[other_index]
    if not other.live or now_ns - other.arrival_ns > feed.alignment.wait_ns:
        return
    if not feed.samples and not feed.patient_from_ns:
        feed.patient_from_ns = now_ns
    if source.taken_over != other.taken_over:
        # The functions follow a test set that has taken over the first stream. No failure mixes real and simulated.
        if other_index != index or not other.taken_over:
            return
    elif not _is_better(engine, index, other):
        return
    same = history.MISSING
    if feed.live and source.live and source.taken_over == other.taken_over:
        same = alignment.partner_of(feed.alignment, sample_at(source, feed.taken - 1), other, now_ns)
    if same == history.NOT_YET:
        return
    # On one clock the filters carry straight on, with no sample lost.
    feed.source, feed.taken, feed.counted_ns = other_index, same + 1 if same >= 0 else other.written - 1, 0
    feed.screen.repeats = 0
    if same < 0:
        metering.restart(engine.bay.meters[index])
    set_flags(engine.bay.table, feed.standby_point, GENERAL if other_index != index else 0, True)
