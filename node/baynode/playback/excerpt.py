"""The part of a replay that its report shows."""

import dataclasses

from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.common.errors import InputError
from baynode.playback.replay import Outcome
from baynode.playback.warm_start import WarmNode
from baynode.records.disturbance import Disturbance
from baynode.records.recorder import Cut
from baynode.records.verdict import trips_in
from baynode.wire.data import UNSYNCHRONISED

_BEFORE_MS, _AFTER_MS, _LONGEST_MS = 500, 1000, 30_000
_RECLOSING_MS = 10_000
"""Further trips within this time are part of the same event."""
_STEP_NS = 500_000_000
"""Well within the time that the sample ring holds."""


def excerpt(outcome: Outcome) -> Disturbance:
    """Around the first trip and the start that led to it; or else the first start; or else the beginning."""
    bay = outcome.wired.settings
    if not bay.streams:
        raise InputError(bay.source, "", "has no [sv.NAME] section, so there are no waveforms to report")
    starts_ms = [event.t_ms for event in outcome.events if event.ref.endswith(".Str.general") and event.value]
    trips_ms = [trip.t_ms for trip in trips_in(outcome.events)]
    moment_ms = next(iter([*trips_ms, *starts_ms]), None)
    anchor_ms = max(moment_ms or 0, 0)
    began_ms = max((each for each in starts_ms if each <= anchor_ms), default=anchor_ms)
    began_ms = min((each for each in starts_ms if began_ms - _BEFORE_MS < each <= anchor_ms), default=anchor_ms)
    first_ms = max(began_ms - _BEFORE_MS, anchor_ms - _LONGEST_MS, 0)
    final_ms = max((each for each in trips_ms if each < anchor_ms + _RECLOSING_MS), default=anchor_ms)
    last_ms = max(min(final_ms + _AFTER_MS, outcome.duration_ms), anchor_ms)

    # The rings hold only the end of a long file, so the engine runs again while the samples are copied.
    wired, start_ns = wire(bay), int(outcome.received.times_ns[0])
    node, cut = WarmNode(wired, outcome.lead_in) if outcome.lead_in else OfflineNode(wired, start_ns), None
    first_ns, last_ns = (outcome.origin_ns + round(ms * 1e6) for ms in (first_ms, last_ms))
    for until_ns in [*range(max(first_ns, start_ns), last_ns, _STEP_NS), last_ns]:
        node.feed(outcome.received.between(start_ns, until_ns), until_ns)
        start_ns = until_ns + 1
        cut = cut or Cut(bay, wired.names, wired.engine)
        cut.copy()
    assert cut
    anchor_ns = outcome.origin_ns + round(anchor_ms * 1e6)
    taken = cut.finish(outcome.source.path.name, anchor_ns, anchor_ms - first_ms, last_ms - anchor_ms, UNSYNCHRONISED)
    shift_ms = (taken.origin_ns - outcome.origin_ns) / 1e6
    return dataclasses.replace(
        taken,
        origin_ns=outcome.origin_ns,
        first_sample_ms=shift_ms,
        trigger_ms=None if moment_ms is None else began_ms,
        events=[dataclasses.replace(event, t_ms=round(event.t_ms + shift_ms, 3)) for event in taken.events],
    )
