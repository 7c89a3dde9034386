"""What a test set plays: shots that follow each other without a gap, each a lead-in and then the file."""

import abc
import dataclasses
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Final

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError
from baynode.simulator.grid.solver import Movement
from baynode.simulator.scenario.bus_sections import Impairment
from baynode.tools.inject.options import Options
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from baynode.wire.reading import GooseMessage

_LONGEST_LEAD_IN_S: Final = 86_400


@dataclasses.dataclass(frozen=True)
class Schedule:
    """Each is whole cycles, and whole samples of every stream."""

    grain_ns: int
    lead_in_ns: int
    period_ns: int  # from one shot to the next

    @classmethod
    def of(cls, duration_s: float, rates: Iterable[int], options: Options) -> "Schedule":
        grain_ns = SECOND_NS // math.gcd(10, *rates)

        def whole(seconds: float) -> int:
            return math.ceil(round(seconds * SECOND_NS) / grain_ns) * grain_ns

        for name, seconds in (
            ("--lead-in-ms", options.lead_in_ms / 1000),
            ("--every-s", options.every_s or 0),
            ("--until-ms", (options.until_ms or 0) / 1000),
        ):
            if not 0 <= seconds <= _LONGEST_LEAD_IN_S:
                raise InputError(name, "", "must be a time of at most a day")
        file_ns = max(whole(duration_s), grain_ns)
        lead_in_ns = whole(options.lead_in_ms / 1000) if options.every_s is None else whole(options.every_s) - file_ns
        if lead_in_ns < 0:
            raise InputError("--every-s", "", f"must be at least the {file_ns / SECOND_NS:g} s that the file lasts")
        return cls(grain_ns, lead_in_ns, lead_in_ns + file_ns)

    def after_lead_in(self, impairments: Iterable[Impairment]) -> list[Impairment]:
        """Their times count from the file's start. One that has none strikes throughout."""
        return [
            each.model_copy(update={"at_ms": each.at_ms + self.lead_in_ns / 1e6})
            if "at_ms" in each.model_fields_set or each.lasts_ms is not None
            else each
            for each in impairments
        ]


def played_s(duration_s: float, options: Options) -> float:
    return duration_s if options.until_ms is None else min(duration_s, options.until_ms / 1000)


@dataclasses.dataclass(frozen=True)
class Take:
    """One shot, as it is played. Times count from the start of its lead-in."""

    zero_s: float  # from which trips are timed
    movements: Sequence[Movement] = ()  # which grows as the breakers move


class Programme(abc.ABC):
    """It reads no clock and opens no socket. It can be played once, for any number of shots."""

    schedule: Schedule
    bays: Mapping[str, BayFile]  # which give the GOOSE that is heard its names
    simulated: bool
    timed_from: str
    lookahead_s = 0.25
    """How long before they are due its frames may be made."""

    @abc.abstractmethod
    def begin(self, number: int, start_ns: int) -> Take:
        """Starts a shot, counted from 0, once all the frames of the last have been taken."""

    @abc.abstractmethod
    def frames(self, until_ns: int) -> list[Frames]:
        """Those not yet made from before that time, which lies within the shot. An impairment can put some later."""

    def hear(self, message: GooseMessage, time_ns: int) -> None:  # noqa: B027 (an open loop hears nothing)
        pass

    def doing(self, time_s: float) -> tuple[str | None, dict[str, float]]:
        """The state at that time of a shot, and the value of whatever it ramps."""
        return None, {}
