"""The blocking principle: a forward element trips once it has waited for a block, and none has come."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.node import Wiring
from baynode.protection.pilot.settings import Settings
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.table import SignalTable

_COORDINATION_CYCLES: Final = 1.5
"""The far end's reverse zone takes up to 1.1 cycles more than this end's forward element. The rest is the channel's."""
_MAX_SOURCES: Final = 8


class Source(Struct):
    beat: int
    frames_before: float  # until the coordination time ran out


class Blocking(Struct):
    coordination: timers.Timer
    source_count: int
    sources: Array[Source] = array(_MAX_SOURCES)


def configure(blocking: Blocking, settings: Settings, wiring: Wiring, block: int) -> None:
    beats = wiring.beats(block)
    if len(beats) > _MAX_SOURCES:
        raise SettingError("", f"is blocked by {len(beats)} subscriptions, and the limit is {_MAX_SOURCES}")
    blocking.source_count = len(beats)
    for source, beat in zip(blocking.sources, beats, strict=False):
        source.beat = beat
    blocking.coordination.delay_ns = timers.given_or(settings.coordination_ms, _COORDINATION_CYCLES * wiring.cycle_ms)


@kernel
def has_waited(blocking: Blocking, table: SignalTable, forward: bool, now_ns: int) -> bool:
    """A far end that has just been cut off sends no block either. So one that repeats often must be heard once more."""
    coordinated = confirmed = timers.pickup(blocking.coordination, forward, now_ns)
    for index in range(blocking.source_count):
        source = blocking.sources[index]
        frames = table.points[source.beat].value
        if not coordinated:
            source.frames_before = frames
        confirmed = confirmed and (frames == 0 or frames != source.frames_before)
    return confirmed
