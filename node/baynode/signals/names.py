"""What the points on the signal table are called, after IEC 61850-7-3 and 7-4."""

import dataclasses
import enum
import functools
from collections.abc import Mapping
from typing import Any, Final

from baynode.common.errors import suggest
from baynode.signals import table


class Kind(enum.IntEnum):
    """Which part of a point a signal is, and so how GOOSE carries it."""

    BOOLEAN = 0
    FLOAT = 1
    INTEGER = 2
    DBPOS = 3
    ANGLE = 4
    QUALITY = 5
    TIME = 6


class Control(enum.Enum):
    """What a command to a data object does."""

    STORED = enum.auto()  # sets it, until the next command and across restarts
    PULSE = enum.auto()  # makes it true for one pass
    SWITCH = enum.auto()  # goes to its node, which may refuse; select before operate


@dataclasses.dataclass(frozen=True, eq=False)
class Enumeration:
    name: str  # as in the standard's namespace, if it is from there
    literals: Mapping[int, str]
    short: Mapping[int, str] | None = None  # for events, where the standard's are unwieldy

    @classmethod
    def of(cls, name: str, members: type[enum.IntEnum]) -> "Enumeration":
        return cls(name, {member.value: member.name.lower().replace("_", " ") for member in members})

    def label(self, value: int) -> str | int:
        return (self.short or self.literals).get(value, value)


@dataclasses.dataclass(frozen=True)
class Attribute:
    name: str  # empty if the data object's own reference names it
    kind: Kind
    flag: int = 0  # a number with a flag is zero while that is not set
    aliases: tuple[str, ...] = ()
    enumeration: Enumeration | None = None


@dataclasses.dataclass(frozen=True)
class DataClass:
    """A common data class. The first attribute is the main one. Each also has `q` and `t`."""

    name: str
    attributes: tuple[Attribute, ...]
    extras: tuple[Attribute, ...] = ()  # they say nothing new, and so make no events

    @functools.cached_property
    def suffixes(self) -> dict[str, Attribute]:
        """What may follow a data object's reference. With nothing, it names the main attribute."""
        every = (*self.attributes, *self.extras, QUALITY, TIME)
        return {"": every[0]} | {f".{name}": each for each in every for name in (each.name, *each.aliases) if name}


class Direction(enum.IntEnum):
    UNKNOWN = 0
    FORWARD = 1
    BACKWARD = 2


ON: Final = 1
BLOCKED: Final = 2
TEST: Final = 3
TEST_BLOCKED: Final = 4
OFF: Final = 5
MODES = Enumeration(
    "BehaviourModeKind", {ON: "on", BLOCKED: "blocked", TEST: "test", TEST_BLOCKED: "test/blocked", OFF: "off"}
)
_PHASE_DIRECTIONS = Enumeration.of("PhaseFaultDirectionKind", Direction)
_DIRECTIONS = Enumeration("FaultDirectionKind", {**_PHASE_DIRECTIONS.literals, 3: "both"})

QUALITY = Attribute("q", Kind.QUALITY)
TIME = Attribute("t", Kind.TIME)
_PHASE_FLAGS = (
    Attribute("general", Kind.BOOLEAN, table.GENERAL),
    Attribute("phsA", Kind.BOOLEAN, table.PHASE_A),
    Attribute("phsB", Kind.BOOLEAN, table.PHASE_B),
    Attribute("phsC", Kind.BOOLEAN, table.PHASE_C),
    Attribute("neut", Kind.BOOLEAN, table.NEUTRAL),
)
ACT = DataClass("ACT", _PHASE_FLAGS)
ACD = DataClass(
    "ACD",
    (*_PHASE_FLAGS, Attribute("dirGeneral", Kind.INTEGER, enumeration=_DIRECTIONS)),
    tuple(
        Attribute(f"dir{each.name[0].upper()}{each.name[1:]}", Kind.INTEGER, each.flag, enumeration=_PHASE_DIRECTIONS)
        for each in _PHASE_FLAGS[1:]
    ),
)
SPS = DataClass("SPS", (Attribute("stVal", Kind.BOOLEAN, table.GENERAL),))
SPC = DataClass("SPC", SPS.attributes)
DPC = DataClass("DPC", (Attribute("stVal", Kind.DBPOS),))
INS = DataClass("INS", (Attribute("stVal", Kind.INTEGER),))
BCR = DataClass("BCR", (Attribute("actVal", Kind.INTEGER),))
MV = DataClass("MV", (Attribute("", Kind.FLOAT, aliases=("mag", "mag.f")),))
CMV = DataClass(
    "CMV",
    (
        Attribute("", Kind.FLOAT, aliases=("cVal.mag", "cVal.mag.f")),
        Attribute("cVal.ang", Kind.ANGLE, aliases=("cVal.ang.f",)),
    ),
)


def enumerated(enumeration: Enumeration, name: str = "ENS") -> DataClass:
    return DataClass(name, (Attribute("stVal", Kind.INTEGER, enumeration=enumeration),))


def named_by_user(kind: Kind) -> DataClass:
    """A received or user signal, which goes by its bare name."""
    name = {Kind.BOOLEAN: "SPS", Kind.FLOAT: "MV", Kind.INTEGER: "INS", Kind.DBPOS: "DPC"}[kind]
    flag = table.GENERAL if kind == Kind.BOOLEAN else 0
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
    meaning: str = ""
    unit: str = ""
    control: Control | None = None
    extension: bool = False  # not in the standard's class
    initial: float | None = None  # it is valid from the start, with this value or these flags
    commanded_through: str | None = None  # another node's data object, which takes this one's commands

    @functools.cached_property
    def signals(self) -> list[Signal]:
        return [self.signal(attribute) for attribute in self.data_class.attributes]

    def signal(self, attribute: Attribute) -> Signal:
        return Signal(f"{self.ref}.{attribute.name}" if attribute.name else self.ref, self.point, attribute)


class SignalError(ValueError):
    """A reference or an expression that cannot be used."""


class Names:
    """Hands out points, and finds them again by reference."""

    def __init__(self) -> None:
        self.nodes: dict[str, str] = {}  # the title of each logical node
        self.stepless: list[str] = []  # the nodes that have a mode and no step, such as LGOS1
        self.objects: dict[int, DataObject] = {}
        self.modelled: dict[str, DataObject] = {}  # by path in the data model, where a point may stand more than once
        self.point_count = table.NEVER + 1
        self._signals: dict[str, tuple[DataObject, Attribute]] = {}

    def add_unnamed(self) -> int:
        if self.point_count == table.MAX_POINTS:
            raise SignalError(f"the bay has more than {table.MAX_POINTS} signals")
        self.point_count += 1
        return self.point_count - 1

    def add(self, ref: str, data_class: DataClass, meaning: str = "", **details: Any) -> int:
        """`details` are further fields of DataObject."""
        added = DataObject(ref, self.add_unnamed(), data_class, meaning, **details)
        self.objects[added.point] = added
        self.add_alias(ref, added.point)
        return added.point

    def add_alias(self, ref: str, point: int) -> None:
        if ref in self._signals:
            raise SignalError(f"{ref} is already the name of a signal")
        named = self.objects[point]
        if "." in ref and ref.partition(".")[0] in self.nodes:
            self.modelled[ref] = named
        for suffix, attribute in named.data_class.suffixes.items():
            self._signals[ref + suffix] = named, attribute

    def add_node(self, name: str, title: str) -> None:
        """A logical node with no section or step of its own."""
        self.nodes[name] = title
        self.stepless.append(name)
        self.add_mode(name, "on")

    def add_mode(self, node: str, mode: str) -> tuple[int, int]:
        """The points of its Mod and its Beh."""
        number = next(value for value, literal in MODES.literals.items() if literal == mode)
        own = self.add(f"{node}.Mod", enumerated(MODES, "ENC"), "Mode", control=Control.STORED, initial=number)
        return own, self.add(f"{node}.Beh", enumerated(MODES), "Behaviour", initial=ON)

    def route_commands(self, ref: str, through: str) -> None:
        """Makes a status controllable, in the way that `through` is."""
        status, control = self.modelled[ref], self.modelled[through].control
        if status.commanded_through:
            raise SignalError(f"{ref} is already controlled by {status.commanded_through}")
        routed = dataclasses.replace(status, control=control, commanded_through=through)
        self.objects[status.point] = self.modelled[ref] = routed

    def __contains__(self, ref: str) -> bool:
        return ref in self._signals

    def find(self, ref: str) -> Signal:
        """The reference of a data object finds its main attribute."""
        if ref not in self._signals:
            alike = (each for each in self._signals if each.endswith((".q", ".t")) == ref.endswith((".q", ".t")))
            raise SignalError(f"no signal {ref}{suggest(ref, alike)}")
        named, attribute = self._signals[ref]
        return named.signal(attribute)
