"""Screens samples of good quality for two things that no power system does.

An outlier lies far off the curve, while the next is back on it. A suspect waits for that next one, so a real
fault's first sample is late by one, and nothing after it is. Frozen values stand still in every channel at once.

A bridge to or from an outlier is an outlier too, so only samples that were received count as "the next".
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.streams.sv_stream import CHANNELS, FIRST, LOST, MAX_BRIDGED, Cause, Sample, SvStream, sample_at

_LEAST_PU: Final = 0.2
"""Of the rated peak. A smaller error moves a phasor by under 1 % of rated."""
_OVER_ROUGHNESS: Final = 3
"""Times what the channel has lately been off the curve, as by harmonics at a low sample rate."""
_ROUGHNESS_CYCLES: Final = 0.25
"""The time constant of that memory. It bridges the peaks of a harmonic, and forgets a fault's edge within a cycle."""
_RETURNED: Final = 0.25
"""The next sample is this much nearer the curve. After a real step it is at least as far."""
_FROZEN_CYCLES: Final = 0.05
"""Even at its crest a wave moves by 1 % in this time, and no function is quicker."""


class Screen(Struct):
    bend: float  # 2·cos of a sample's angle: a sinusoid has x[n] = bend·x[n-1] - x[n-2]
    least_counts: Array[float] = array(CHANNELS)
    kept: float  # of the roughness, from one sample to the next
    roughness: Array[float] = array(CHANNELS)
    most_repeats: int
    repeats: int
    seen: int
    last: Array[float] = array(CHANNELS)  # the newest counts, as they are to be used
    before: Array[float] = array(CHANNELS)


def configure(screen: Screen, stream: SvStream, nominal_hz: float, rated_a: float, rated_v: float) -> None:
    screen.bend = 2 * math.cos(math.tau * nominal_hz / stream.samples_per_second)
    screen.kept = math.exp(-nominal_hz / stream.samples_per_second / _ROUGHNESS_CYCLES)
    screen.most_repeats = max(round(_FROZEN_CYCLES * stream.samples_per_second / nominal_hz), 2)
    for channel in range(CHANNELS):
        per_count = abs(stream.per_count[channel // 3 * 3])
        screen.least_counts[channel] = _LEAST_PU * math.sqrt(2) * (rated_a if channel < 3 else rated_v) / per_count


@kernel
def _is_suspect(screen: Screen, sample: Sample, channel: int) -> bool:
    expected = screen.bend * screen.last[channel] - screen.before[channel]
    allowed = screen.least_counts[channel] + _OVER_ROUGHNESS * screen.roughness[channel]
    return screen.seen > 1 and abs(sample.counts[channel] - expected) > allowed


@kernel
def _next_received(stream: SvStream, index: int) -> int:
    """After `index`. The search ends where a gap proves too long to bridge."""
    later = index + 1
    while later <= index + MAX_BRIDGED and later < stream.written and sample_at(stream, later).quality_flags & LOST:
        later += 1
    return later


@kernel
def _off_curve(screen: Screen, stream: SvStream, index: int, later: int, channel: int) -> float:
    """How far the sample at `later` is from the curve that led up to `index`."""
    before, last = screen.before[channel], screen.last[channel]
    for _ in range(index, later + 1):
        before, last = last, screen.bend * last - before
    return abs(sample_at(stream, later).counts[channel] - last)


@kernel
def _is_outlier(screen: Screen, stream: SvStream, index: int, channel: int) -> bool:
    """Of a suspect. One that a long gap follows is not believed, since all is about to be blocked anyway."""
    suspect = index
    for _ in range(
        2 if sample_at(stream, index).quality_flags & LOST else 1
    ):  # a bridge, then the sample that it leads to
        witness = _next_received(stream, suspect)
        if sample_at(stream, witness).quality_flags & LOST:
            return True
        off = _off_curve(screen, stream, index, suspect, channel)
        if _off_curve(screen, stream, index, witness, channel) < _RETURNED * off:
            return True
        suspect = witness
    return False


@kernel
def must_wait(screen: Screen, stream: SvStream, index: int) -> bool:
    sample, suspect = sample_at(stream, index), False
    for channel in range(CHANNELS):
        suspect = suspect or _is_suspect(screen, sample, channel)
    judged = _next_received(stream, index) if sample.quality_flags & LOST else index
    return suspect and judged + 1 == stream.written and not sample.quality_flags & FIRST


@kernel
def take(screen: Screen, stream: SvStream, index: int) -> Cause:
    """Puts that sample in `screen.last`, mended if it is an outlier."""
    sample, mended, stepped, moved, large = sample_at(stream, index), False, False, False, False
    if sample.quality_flags & FIRST:
        screen.seen = 0
    for channel in range(CHANNELS):
        count, last = float(sample.counts[channel]), screen.last[channel]
        expected = screen.bend * last - screen.before[channel]
        if _is_suspect(screen, sample, channel):
            following = sample_at(stream, index + 1)
            if _is_outlier(screen, stream, index, channel):
                by_gap = (sample.quality_flags | following.quality_flags) & LOST
                count, mended = expected if by_gap else (last + following.counts[channel]) / screen.bend, True
            else:
                stepped = True
        off = abs(count - expected) if screen.seen > 1 else 0.0
        screen.roughness[channel] = max(off, screen.kept * screen.roughness[channel])
        screen.before[channel], screen.last[channel] = last, count
        moved, large = moved or count != last, large or abs(count) > screen.least_counts[channel]
    screen.seen += 1
    screen.repeats = screen.repeats + 1 if large and not moved else 0
    if screen.repeats >= screen.most_repeats:
        return Cause.FROZEN
    # In a real step one channel may cross its old curve again by chance. Mending that does no harm, and is no news.
    return Cause.WILD_SAMPLE if mended and not stepped else Cause.NONE
