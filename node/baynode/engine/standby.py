"""Failover between a stream and its standby."""

from baynode.compiled.kernel import kernel
from baynode.engine.state import Engine
from baynode.measure import meter as metering
from baynode.signals.board import GENERAL, set_flags
from baynode.streams import alignment, sv_stream
from baynode.streams.sv_stream import Sample, sample_at


@kernel
def _is_useless(engine: Engine, index: int, sample: Sample) -> bool:
    return sv_stream.unusable(sample.marks, engine.ied.marks != 0) & engine.feeds[index].needed != 0


@kernel
def fail_over(engine: Engine, index: int) -> None:
    """Changes to the other stream if the one in use is silent or bad and that one is not. It never goes back idly."""
    feed, now_ns = engine.feeds[index], engine.clock.monotonic_ns
    other_index = feed.standby if feed.source == index else index
    source, other = engine.streams[feed.source], engine.streams[other_index]
    if feed.taken < source.written:
        failing = _is_useless(engine, index, sample_at(source, feed.taken))
    else:
        failing = not source.live or now_ns - source.arrival_ns > feed.alignment.wait_ns
    # When a test set takes over the first stream, the functions follow it, and never fall back to real samples.
    called_back = other_index == index and other.taken_over and not source.taken_over
    if not (failing or called_back) or (source.taken_over and not other.taken_over):
        return
    fresh = other.live and now_ns - other.arrival_ns <= feed.alignment.wait_ns
    if not fresh or _is_useless(engine, index, sample_at(other, other.written - 1)):
        return
    same = alignment.MISSING
    if feed.live and source.taken_over == other.taken_over:
        same = alignment.partner_of(feed.alignment, sample_at(source, feed.taken - 1), other, now_ns)
    if same == alignment.NOT_YET:
        return
    # On one clock the filters carry straight on, with no sample lost.
    feed.source, feed.taken, feed.resumed_at = other_index, same + 1 if same >= 0 else other.written - 1, 0
    if same < 0:
        metering.restart(engine.bay.meters[index])
    set_flags(engine.bay.board, feed.standby_point, GENERAL if other_index != index else 0, True)
