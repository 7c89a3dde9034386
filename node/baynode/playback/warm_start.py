"""Runs a bay through the lead-in before a record, so that it meets the first sample as a bay in service would.

The lead-in is invented, so it may settle the bay but must bring no trip nearer. Whatever would count time towards
one sits it out, and what accumulates, such as heat, is put back at its end.
"""

import dataclasses
import logging
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import cast

from baynode.bay.bay_file import BayFile
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import WiredBay, wire
from baynode.engine.passes import expression_step
from baynode.playback.merging import unit_frames
from baynode.playback.steady import Floats, continued_backwards
from baynode.protection.node import OnLeadIn
from baynode.signals.events import Change
from baynode.signals.gates import Expression
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames, merge
from baynode.wire.reading import FrameReader, GooseMessage

log = logging.getLogger(__name__)

LEAD_IN_S = 1
"""Several times what frequency tracking, the memory voltage and a dead line's timer need."""

_PICKUP = re.compile(r"(\w+)\.(Str|Op|Tr|OpIn|OpEx|OpOpn|OpCls)\.general")
_INSTANT_CYCLES = 5
"""From a cold start, an undelayed function has operated by then."""


@dataclasses.dataclass(frozen=True)
class LeadIn:
    frames: Frames
    end_ns: int  # the time of the record's first sample
    held_ns: Mapping[str, int] = dataclasses.field(default_factory=dict)
    """The nodes that would pick up on it, and how far into the record each waits."""


def with_lead_in(bay: BayFile, samples: Mapping[str, Floats], start_ns: int) -> tuple[list[Frames], int]:
    """Each unit's frames, and when they begin: before `start_ns` only if the samples begin in a steady state."""
    longer = continued_backwards(bay, samples, LEAD_IN_S)
    first_ns = start_ns - LEAD_IN_S * SECOND_NS if longer else start_ns
    return unit_frames(bay, longer or samples, first_ns), first_ns


def split_lead_in(frames: list[Frames], first_ns: int, start_ns: int) -> tuple[Frames, LeadIn | None]:
    earlier, later = merge(frames).split(start_ns - 1)
    return later, LeadIn(earlier, start_ns) if first_ns < start_ns else None


def _as_they_stand(changes: Iterable[Change], time_ns: int) -> list[Change]:
    """One change for each signal that is no longer as it began."""
    standing: dict[str, Change] = {}
    for change in changes:
        if standing.pop(change.ref, None) is None or not isinstance(change.value, bool):
            standing[change.ref] = dataclasses.replace(change, time_ns=time_ns)
    return list(standing.values())


def _latest_frames(sent: Iterable[tuple[int, bytes]], time_ns: int) -> list[tuple[int, bytes]]:
    """Each publication's state at that time."""
    reader = FrameReader()
    latest = {
        each.gocb_ref: frame for _, frame in sent for each in reader.read(frame) if isinstance(each, GooseMessage)
    }
    return [(time_ns, frame) for frame in latest.values()]


class WarmNode(OfflineNode):
    """A bay that has run through a lead-in. What stands at its end is in `changes` and `sent`, with that time."""

    def __init__(self, wired: WiredBay, lead_in: LeadIn) -> None:
        super().__init__(wired, lead_in.end_ns - LEAD_IN_S * SECOND_NS)
        self.lead_in = lead_in
        bay, tasks = wired.settings, wired.engine.tasks
        self._waiting: list[tuple[int, int]] = []  # until when, and the task
        for index, unit in enumerate(wired.units):
            node = bay.nodes.get(unit.name) if unit.step is not expression_step else None
            if node and (unit.name in lead_in.held_ns or node.node_class.on_lead_in is OnLeadIn.SITS_OUT):
                self._waiting.append((lead_in.end_ns + lead_in.held_ns.get(unit.name, 0), index))
            elif unit.step is expression_step and cast(Expression, unit.state).timed:
                self._waiting.append((lead_in.end_ns, index))
        self._waiting.sort()
        for _, index in self._waiting:
            tasks[index].suspended = True

        totals = [
            (retained, float(retained.value))
            for unit in wired.units
            for _, retained, latch in unit.retained
            if not latch
        ]
        super().feed(lead_in.frames, lead_in.end_ns - 1)
        self.lead_in_changes = self.changes
        self.changes = _as_they_stand(self.changes, lead_in.end_ns)
        self.sent = _latest_frames(self.sent, lead_in.end_ns)
        for retained, value in totals:
            retained.value = value

    def feed(self, frames: Frames, until_ns: int) -> None:
        while self._waiting and self._waiting[0][0] <= until_ns:
            time_ns, index = self._waiting.pop(0)
            earlier, frames = frames.split(time_ns - 1)
            super().feed(earlier, time_ns - 1)
            self.wired.engine.tasks[index].suspended = False
        super().feed(frames, until_ns)


def warm_node(bay: BayFile, lead_in: LeadIn, path: Path) -> WarmNode | None:
    """None if the record begins in a fault, which a lead-in would only prolong."""
    first_ns, instant_ns = lead_in.end_ns - LEAD_IN_S * SECOND_NS, _INSTANT_CYCLES * SECOND_NS / bay.device.frequency_hz
    while True:
        node, held_ns = WarmNode(wire(bay), lead_in), dict(lead_in.held_ns)
        for change in node.lead_in_changes:
            found = _PICKUP.fullmatch(change.ref)
            if not found or change.value is not True or found[1] not in bay.nodes:
                continue
            node_class, started, after_ns = bay.nodes[found[1]].node_class, found[2] == "Str", change.time_ns - first_ns
            if node_class.on_lead_in is OnLeadIn.SHOWS_FAULT or (not started and after_ns < instant_ns):
                log.warning("%s: %s is true from the start, so the bay starts cold, with no lead-in", path, change.ref)
                return None
            # Any other start is a block, such as of a power swing, which is to be warm.
            counts_time = node_class.trips or node_class.on_lead_in is OnLeadIn.TIMES_FROM_START or not started
            if counts_time and node_class.on_lead_in is not OnLeadIn.REPEATS:
                # It waits as long as it took to start from cold, and so its delay ends when it would have then.
                held_ns.setdefault(found[1], after_ns if after_ns < instant_ns else 0)
        if held_ns == lead_in.held_ns:
            return node
        lead_in = dataclasses.replace(lead_in, held_ns=held_ns)
