"""Finds the booleans that rise in anybody's GOOSE, and sums up their times over many shots."""

import collections
import dataclasses
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Final

import numpy as np

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import control_block
from baynode.common.errors import InputError, suggest
from baynode.wire.reading import GooseMessage, Value

Position = tuple[int, ...]
"""In a data set, from 0, and then within its structures."""

_MOST_PUBLISHERS: Final = 1024
_BY_POSITION: Final = re.compile(r"(.+):([0-9]{1,4}(?:\.[0-9]{1,4})*)")
_ELEMENTS: Final = {"Tr": ("general", "phsA", "phsB", "phsC"), "Op": ("general",), "Str": ("general",)}


def _true_in(values: Sequence[Value], within: Position = ()) -> Iterator[Position]:
    for index, each in enumerate(values):
        if isinstance(each.value, list):
            yield from _true_in(each.value, (*within, index))
        elif each.value is True:
            yield (*within, index)


def _names(bays: Mapping[str, BayFile]) -> dict[tuple[str, Position], str]:
    names: dict[tuple[str, Position], str] = {}
    for bay_name, bay in bays.items():
        for block, publication in bay.goose_out.items():
            for index, member in enumerate(each.strip().removesuffix("[ST]") for each in publication.members):
                names[control_block(bay, block), (index,)] = f"{bay_name}.{member}"
                for inner, element in enumerate(_ELEMENTS.get(member.rpartition(".")[2], ())):
                    names[control_block(bay, block), (index, inner)] = f"{bay_name}.{member}.{element}"
    return names


class Stopwatch:
    """Each of `wanted` is `GOCBREF:POSITION`, or a bay's member or the start of one. With none, all count."""

    def __init__(self, bays: Mapping[str, BayFile], wanted: Sequence[str] = ()) -> None:
        self._names = _names(bays)
        self._wanted = {place for each in wanted for place in self._places(each)}
        self._last: dict[str, tuple[bytes, set[Position]]] = {}

    def _places(self, text: str) -> list[tuple[str, Position]]:
        if match := _BY_POSITION.fullmatch(text):
            return [(match[1], tuple(map(int, match[2].split("."))))]
        places = [
            place
            for place, name in self._names.items()
            if any(f"{each}.".startswith(f"{text}.") for each in (name, name.partition(".")[2]))
        ]
        if not places:
            cause = (
                f"is neither GOCBREF:POSITION nor a member that a bay publishes{suggest(text, self._names.values())}"
            )
            raise InputError("--trip", text, cause)
        return places

    @property
    def publishers(self) -> list[str]:
        """Those heard so far."""
        return list(self._last)

    @property
    def unheard(self) -> list[str]:
        """Those that were named, and have been silent."""
        return sorted({block for block, _ in self._wanted} - self._last.keys())

    def _name(self, block: str, position: Position) -> str:
        for known in range(len(position), 0, -1):
            if name := self._names.get((block, position[:known])):
                return ".".join([name, *map(str, position[known:])])
        return f"{block}:{'.'.join(map(str, position))}"

    def rises(self, message: GooseMessage) -> list[str]:
        block, last = message.gocb_ref, self._last.get(message.gocb_ref)
        if last[0] == message.octets if last else len(self._last) == _MOST_PUBLISHERS:
            return []
        true = set(_true_in(message.values))
        self._last[block] = message.octets, true
        # A slow heartbeat can leave the trip as the first frame heard. A repeat, or a start, shows no change.
        before = last[1] if last else set() if message.sq_num == 0 and message.st_num > 1 else true
        return [
            self._name(block, position)
            for position in sorted(true - before)
            if not self._wanted or any((block, position[:n]) in self._wanted for n in range(1, len(position) + 1))
        ]


@dataclasses.dataclass(frozen=True)
class Spread:
    count: int
    median: float
    least: float
    most: float


class Tally:
    """It counts equal values together, so that rounded ones take no more room as a run goes on."""

    def __init__(self) -> None:
        self._counts = collections.Counter[float]()

    def add(self, value: float) -> None:
        self._counts[value] += 1

    def spread(self) -> Spread:
        values = sorted(self._counts)
        ranks = np.cumsum([self._counts[each] for each in values])
        low, high = (values[np.searchsorted(ranks, rank, "right")] for rank in ((ranks[-1] - 1) // 2, ranks[-1] // 2))
        return Spread(int(ranks[-1]), round((low + high) / 2, 5), values[0], values[-1])
