"""What the points on the board are called, after IEC 61850-7-3 and 7-4."""

import dataclasses
import enum
from collections.abc import Mapping

from baynode.errors import suggest
from baynode.signals import board


class Kind(enum.IntEnum):
    """Which part of a point a signal is, and so how GOOSE carries it."""

    BOOLEAN = 0
    FLOAT = 1
    INTEGER = 2
    DBPOS = 3
    ANGLE = 4
    QUALITY = 5
    TIME = 6


@dataclasses.dataclass(frozen=True)
class Attribute:
    name: str  # empty if the data object's own reference names it
    kind: Kind
    flag: int = 0
    aliases: tuple[str, ...] = ()
    labels: Mapping[int, str] | None = None


@dataclasses.dataclass(frozen=True)
class DataClass:
    """A common data class. The first attribute is the main one. Each also has `q` and `t`."""

    name: str
    attributes: tuple[Attribute, ...]


def _labels(names: type[enum.IntEnum]) -> dict[int, str]:
    return {member.value: member.name.lower().replace("_", " ") for member in names}


class Direction(enum.IntEnum):
    UNKNOWN = 0
    FORWARD = 1
    BACKWARD = 2


_PHASE_FLAGS = (
    Attribute("general", Kind.BOOLEAN, board.GENERAL),
    Attribute("phsA", Kind.BOOLEAN, board.PHASE_A),
    Attribute("phsB", Kind.BOOLEAN, board.PHASE_B),
    Attribute("phsC", Kind.BOOLEAN, board.PHASE_C),
    Attribute("neut", Kind.BOOLEAN, board.NEUTRAL),
)
ACT = DataClass("ACT", _PHASE_FLAGS)
ACD = DataClass("ACD", (*_PHASE_FLAGS, Attribute("dirGeneral", Kind.INTEGER, labels=_labels(Direction))))
SPS = DataClass("SPS", (Attribute("stVal", Kind.BOOLEAN, board.GENERAL),))
MV = DataClass("MV", (Attribute("", Kind.FLOAT, aliases=("mag", "mag.f")),))
CMV = DataClass(
    "CMV",
    (
        Attribute("", Kind.FLOAT, aliases=("cVal.mag", "cVal.mag.f")),
        Attribute("cVal.ang", Kind.ANGLE, aliases=("cVal.ang.f",)),
    ),
)


def enumerated(labels: type[enum.IntEnum] | Mapping[int, str]) -> DataClass:
    by_value = labels if isinstance(labels, Mapping) else _labels(labels)
    return DataClass("ENS", (Attribute("stVal", Kind.INTEGER, labels=by_value),))


def named_by_user(kind: Kind) -> DataClass:
    """A received or user signal, which goes by its bare name."""
    name = {Kind.BOOLEAN: "SPS", Kind.FLOAT: "MV", Kind.INTEGER: "INS", Kind.DBPOS: "DPS"}[kind]
    flag = board.GENERAL if kind == Kind.BOOLEAN else 0
    return DataClass(name, (Attribute("", kind, flag, aliases=("mag.f",) if kind == Kind.FLOAT else ("stVal",)),))


@dataclasses.dataclass(frozen=True)
class Signal:
    ref: str
    point: int
    attribute: Attribute


@dataclasses.dataclass(frozen=True)
class DataObject:
    ref: str
    point: int
    data_class: DataClass
    unit: str = ""

    @property
    def signals(self) -> list[Signal]:
        return [self.signal(attribute) for attribute in self.data_class.attributes]

    def signal(self, attribute: Attribute) -> Signal:
        return Signal(f"{self.ref}.{attribute.name}" if attribute.name else self.ref, self.point, attribute)


class SignalError(ValueError):
    """A reference or an expression that cannot be used."""


class Names:
    """Hands out points, and finds them again by reference."""

    def __init__(self) -> None:
        self.objects: dict[int, DataObject] = {}
        self.point_count = board.NEVER + 1
        self._signals: dict[str, Signal] = {}

    def add_unnamed(self) -> int:
        if self.point_count == board.MAX_POINTS:
            raise SignalError(f"the bay has more than {board.MAX_POINTS} signals")
        self.point_count += 1
        return self.point_count - 1

    def add(self, ref: str, data_class: DataClass, unit: str = "") -> int:
        if ref in self._signals:
            raise SignalError(f"{ref} is already the name of a signal")
        added = DataObject(ref, self.add_unnamed(), data_class, unit)
        self.objects[added.point] = added
        self._signals[ref] = added.signals[0]
        for attribute in (*data_class.attributes, Attribute("q", Kind.QUALITY), Attribute("t", Kind.TIME)):
            for name in filter(None, (attribute.name, *attribute.aliases)):
                self._signals[f"{ref}.{name}"] = added.signal(attribute)
        return added.point

    def __contains__(self, ref: str) -> bool:
        return ref in self._signals

    def find(self, ref: str) -> Signal:
        """The reference of a data object finds its main attribute."""
        if ref not in self._signals:
            alike = (each for each in self._signals if each.endswith((".q", ".t")) == ref.endswith((".q", ".t")))
            raise SignalError(f"no signal {ref}{suggest(ref, alike)}")
        return self._signals[ref]
