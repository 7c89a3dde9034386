"""Runs a bay on a file, through the same decoder and engine as on a live bus."""

import dataclasses
import logging
from collections.abc import Mapping, Sequence
from pathlib import Path

from baynode.bay.bay_file import BayFile
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import WiredBay, wire
from baynode.bus.capture import Capture
from baynode.common.errors import InputError, suggest
from baynode.playback import from_capture, from_record
from baynode.playback.source import read_and_warn
from baynode.playback.warm_start import LeadIn, warm_node
from baynode.records.record import Record
from baynode.signals.events import Event
from baynode.wire.frames import Frames, merge

log = logging.getLogger(__name__)

Maps = Mapping[str, Sequence[str | int]]


@dataclasses.dataclass(frozen=True)
class Outcome:
    source: Capture | Record
    wired: WiredBay
    origin_ns: int  # of the first sample
    duration_ms: float
    events: list[Event]  # changes of quality among them
    received: Frames
    sent: Frames
    lead_in: LeadIn | None  # what came before `received`

    def traffic(self) -> Frames:
        """The node's GOOSE, with the SV made from a record."""
        return self.sent if isinstance(self.source, Capture) else merge([self.received, self.sent])


def checked_maps(bay: BayFile, maps: Maps) -> dict[str, list[str]]:
    for name, keys in maps.items():
        if name not in bay.streams:
            raise InputError("--map", "", f"{bay.source} has no stream {name}{suggest(name, bay.streams)}")
        currents, voltages = len(bay.streams[name].currents), len(bay.streams[name].own_voltages)
        if currents == 3 and len(keys) not in (3, 6, 3 + voltages):
            raise InputError(
                "--map", name, f"give three currents, then optionally three voltages, not {len(keys)} channels"
            )
        if currents != 3 and len(keys) not in (currents, currents + voltages):
            has = f"{currents} current{'s' * (currents != 1)} and {voltages} voltage{'s' * (voltages != 1)}"
            raise InputError("--map", name, f"that stream has {has}, so give those and not {len(keys)} channels")
    return {name: [str(key).strip() for key in keys] for name, keys in maps.items()}


def run_file(bay: BayFile, path: Path, maps: Maps, until_ms: float | None) -> Outcome:
    wire(bay)  # an error in the settings comes before any in the file
    keys = checked_maps(bay, maps)
    source = read_and_warn(path)
    if isinstance(source, Capture):
        bay, frames = from_capture.apply_maps(bay, source, keys), from_capture.steady_frames(source)
        lead_in = from_capture.lead_in_of(bay, frames)
    elif not bay.streams:
        raise InputError(bay.source, "", "has no [sv.NAME] section to play a record into")
    else:
        bay, frames, lead_in = from_record.frames_of(bay, source, keys)
    start_ns, end_ns = int(frames.times_ns[0]), int(frames.times_ns[-1])
    warm = warm_node(bay, lead_in, path) if lead_in else None
    node = warm or OfflineNode(wire(bay), start_ns)
    wired = node.wired
    for warning in wired.warnings:
        log.warning("%s", warning)

    node.feed(frames, end_ns)
    if isinstance(source, Capture):
        from_capture.explain_what_was_not_heard(wired, source)
    heard = [stream for stream in wired.engine.streams if stream.written]
    origin_ns = start_ns if warm else int(min((stream.first_time_ns for stream in heard), default=start_ns))
    if until_ms is not None and until_ms * 1e6 < end_ns - origin_ns:
        end_ns = origin_ns + round(until_ms * 1e6)
        frames = frames.between(start_ns, max(end_ns, start_ns))
    changes = [change for change in node.changes if until_ms is None or change.time_ns - origin_ns <= until_ms * 1e6]
    return Outcome(
        source=source,
        wired=wired,
        origin_ns=origin_ns,
        duration_ms=(end_ns - origin_ns) / 1e6,
        events=[change.since(origin_ns) for change in changes],
        received=frames,
        sent=Frames.of(timed for timed in node.sent if timed[0] <= end_ns),
        lead_in=warm.lead_in if warm else None,
    )


def replay(bay: BayFile, path: Path | str, *, maps: Maps | None = None, until_ms: float | None = None) -> list[Event]:
    """The events that `baynode replay --json` prints. `maps` is `--map`, as in `{"local": [1, 2, 3]}`."""
    return [event for event in run_file(bay, Path(path), maps or {}, until_ms).events if not event.is_quality]
