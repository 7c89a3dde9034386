"""A test set in real time: the merging units and breakers at the ends of a simulated line."""

import dataclasses
import math
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from baynode.engine.bus_wiring import control_block, local_mac
from baynode.settings.bay_file import BayFile
from baynode.testset.line_study import Fault, LineStudy, TwoSourceLine
from baynode.testset.merging_unit import MergingUnit
from baynode.wire.data import SECOND_NS
from baynode.wire.reading import FrameReader, GooseMessage

_POLES = {"general": "ABC", "phsA": "A", "phsB": "B", "phsC": "C"}


class Link(Protocol):
    def send(self, frame: bytes) -> None: ...
    def receive(self, timeout_s: float) -> bytes | None: ...


@dataclasses.dataclass(frozen=True)
class Command:
    end: str
    poles: str
    time_s: float


def poles_to_open(bay: BayFile, message: GooseMessage) -> str:
    """What a breaker makes of a frame: the poles that a trip names, or all three if it names none."""
    for name, publication in bay.goose_out.items():
        if control_block(bay, name) == message.gocb_ref:
            members = zip(publication.members, message.values, strict=False)
            tripped = [ref.rpartition(".")[2] for ref, member in members if ".Tr." in ref and member.value is True]
            return "".join(_POLES.get(part, "") for part in [each for each in tripped if each != "general"] or tripped)
    return ""


class Rig:
    """`bays` gives the bay file at each end of the line. Its first stream is the one that is sent.

    With `batch_s`, that much of each stream is sent at a time, which takes less CPU and delays samples by as much.
    """

    def __init__(
        self, link: Link, line: TwoSourceLine, faults: Sequence[Fault], bays: Mapping[str, BayFile], batch_s: float = 0
    ) -> None:
        self._link, self._line, self._bays = link, line, bays
        first = next(iter(bays.values()))
        self._rate = first.samples_per_second(next(iter(first.streams)))
        self._batch = max(round(batch_s * self._rate), 1)
        self._reader = FrameReader()
        self._units: dict[str, MergingUnit] = {}
        self._start_s = 0.0
        self.study = LineStudy(line, faults, self._rate)
        self.commands: list[Command] = []
        self.start_ns = 0

    def run(self, duration_s: float, should_stop: Callable[[], bool] = lambda: False) -> None:
        # A tenth of a second is a sampling instant at every rate.
        self.start_ns = (time.time_ns() // (SECOND_NS // 10) + 1) * (SECOND_NS // 10)
        self._start_s = time.monotonic() + (self.start_ns - time.time_ns()) / SECOND_NS
        self._units = {
            end: MergingUnit(next(iter(bay.streams.values())), self._rate, self.start_ns, local_mac(end))
            for end, bay in self._bays.items()
        }
        self.resume(duration_s, should_stop)

    def resume(self, until_s: float, should_stop: Callable[[], bool] = lambda: False) -> None:
        """Carries on after `run`, until that time in the study."""
        while (left := round((until_s - self.study.time_s) * self._rate)) > 0 and not should_stop():
            self._listen((self._batch - 1) / self._rate - self._behind_s())
            # When it falls behind, it catches up with all the samples that are due.
            due = min(math.floor(self._behind_s() * self._rate) + 1, left)
            if due >= min(self._batch, left):
                values = self.study.advance(due)
                for frames in zip(*(unit.frames(values[end]) for end, unit in self._units.items()), strict=True):
                    for _, frame in frames:
                        self._link.send(frame)

    def renew(self, faults: Sequence[Fault]) -> None:
        """Follows the study with another from its own time 0. After whole cycles of load, the streams show no seam."""
        self._start_s += self.study.time_s
        self.start_ns += round(self.study.time_s * SECOND_NS)
        self.study = LineStudy(self._line, faults, self._rate)
        self.commands = []

    def _behind_s(self) -> float:
        return time.monotonic() - self._start_s - self.study.time_s

    def _listen(self, timeout_s: float) -> None:
        while frame := self._link.receive(max(timeout_s, 0)):
            timeout_s = 0
            for message in self._reader.read(frame):
                if isinstance(message, GooseMessage):
                    self._obey(message)

    def _obey(self, message: GooseMessage) -> None:
        for end, bay in self._bays.items():
            poles = poles_to_open(bay, message)
            if poles and not any(each.end == end and each.poles == poles for each in self.commands):
                self.commands.append(Command(end, poles, self.study.time_s))
                self.study.open(end, poles)
