"""What a logical node class declares, and what its step can see.

A class is one module: a `Settings` section, a state struct that names its outputs, `configure` to fill the one from
the other, and a `step` kernel. Adding it to `catalogue` is all that the rest of the program needs.
"""

import abc
import dataclasses
import enum
import functools
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Final, Generic, TypeVar, get_type_hints

from baynode.common.errors import suggest
from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Shape, Struct, array
from baynode.measure.meter import Meter
from baynode.protection.graph import Graph, Stream
from baynode.protection.roles import Role
from baynode.settings.base import Mode, Section, SettingError
from baynode.settings.line import LineData
from baynode.signals.expression import parse
from baynode.signals.names import SPS, Control, DataClass, SignalError
from baynode.signals.table import GENERAL, SignalTable, is_true, is_valid, set_flags, set_status
from baynode.signals.terms import Term

MAX_STREAMS: Final = 32
NO_STREAM: Final = -1
MAX_MEASUREMENTS: Final = 4 * MAX_STREAMS


class Refusal(enum.IntEnum):
    """Why a command is not carried out, by the numbers of AddCause in IEC 61850-7-2."""

    NONE = 25
    NOT_SUPPORTED = 1
    BLOCKED_BY_SWITCHING_HIERARCHY = 2
    INVALID_POSITION = 4
    POSITION_REACHED = 5
    BLOCKED_BY_MODE = 8
    BLOCKED_BY_PROCESS = 9
    BLOCKED_BY_INTERLOCKING = 10
    BLOCKED_BY_SYNCHROCHECK = 11
    COMMAND_ALREADY_IN_EXECUTION = 12
    TIME_LIMIT_OVER = 16
    OBJECT_ALREADY_SELECTED = 19
    NO_ACCESS_AUTHORITY = 20
    INCONSISTENT_PARAMETERS = 26


class Command(Struct):
    """For one pass, a command to a data object whose control is SWITCH."""

    point: int
    value: float
    check_only: bool
    refusal: Refusal


class Bay(Struct):
    """Everything a step may read. It writes its own state and its own outputs."""

    now_ns: int  # protection time: it advances with the samples, and by the monotonic clock only when there are none
    command: Command
    meters: Array[Meter] = array(MAX_STREAMS)
    measurements: Array[int] = array(MAX_MEASUREMENTS)  # the addresses of their states
    table: SignalTable


@dataclasses.dataclass(frozen=True)
class Output:
    """Declares a field that holds the point of a data object."""

    name: str
    data_class: DataClass
    meaning: str
    unit: str = ""
    control: Control | None = None
    extension: bool = False  # the standard's class has no such object


@dataclasses.dataclass(frozen=True)
class Outputs(Shape):
    """Declares an array of them."""

    parts: tuple[Output, ...]


def output(
    name: str,
    data_class: DataClass,
    meaning: str,
    unit: str = "",
    control: Control | None = None,
    *,
    extension: bool = False,
) -> Any:
    return Output(name, data_class, meaning, unit, control, extension)


def outputs(name: str, parts: tuple[str, ...], data_class: DataClass, meaning: str, unit: str) -> Any:
    return Outputs(len(parts), None, tuple(Output(f"{name}.{part}", data_class, meaning, unit) for part in parts))


def each_pole(name: str, data_class: DataClass, meaning: str, unit: str = "") -> Any:
    """Three extensions, whose names end in A, B and C."""
    return Outputs(3, None, tuple(Output(name + pole, data_class, meaning, unit, extension=True) for pole in "ABC"))


class Node(Struct):
    stream: int  # the step runs on each sample of this stream; with NO_STREAM or if it asks, on every pass


class Function(Node):
    """A node that can be blocked."""

    block: int
    blocked: int = output("Blk", SPS, "It is blocked, such as by a `block` that is true or unknown")


class NodeSettings(Section):
    mode: Mode = "on"
    """Its Mod, until a command changes it."""

    def has(self, key: str) -> bool:
        """Whether that setting has a value, and an effect."""
        return getattr(self, key) is not None

    def shows(self, output: str) -> bool:
        """Whether the node has that output with these settings. Its step must not set one that it lacks."""
        return True


class MeterSettings(NodeSettings):
    stream: str | None = None
    """The `[sv.*]` stream to measure. Default: the first."""


class ZoneSettings(NodeSettings):
    streams: list[str]
    """The `[sv.*]` streams around the zone, each positive into it. The node runs on the samples of the first."""


class FunctionSettings(NodeSettings):
    block: str | None = None
    """An expression that blocks and resets the function while it is true or unknown."""


@dataclasses.dataclass(frozen=True)
class Measurement:
    """What several nodes need of one stream beyond its meter. It runs once for each sample, ahead of them."""

    title: str
    state: type[Node]
    configure: Callable[[Any, "Wiring"], None]
    step: Callable[[Any, Bay], None]


def written(key: str, text: str) -> Term:
    """The expression that a setting holds."""
    try:
        return parse(text)
    except SignalError as error:
        raise SettingError(key, str(error)) from None


def if_written(key: str, text: str | None) -> Term | None:
    return written(key, text) if text else None


class Wiring(abc.ABC):
    """What `configure` can ask for. Each call raises SettingError if the bay cannot provide it.

    Connections are made once, from `graph`, which has group 1's settings. `configure` then runs again for each other
    setting group, and gets the same points. Only a number may be taken from `in_force`, which has that group's.
    """

    def __init__(self, name: str, stream: str | None, graph: Graph, in_force: Graph) -> None:
        self.name, self.stream, self.graph, self.in_force = name, stream, graph, in_force
        self.cycle_ms = graph.cycle_ms
        rated = graph.streams[stream] if stream else graph
        self.rated_current_a, self.rated_voltage_v = rated.rated_current_a, rated.rated_voltage_v
        self.other_streams: list[str] = []
        self.on_every_pass = False
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.pinned: dict[str, str] = {}  # by path, the defaults that `in_force` alone would not give

    @property
    def samples_per_second(self) -> int:
        return self.graph.streams[self.stream or ""].samples_per_second

    @property
    def line(self) -> LineData:
        if self.graph.line is None:
            raise SettingError("", "needs a [line] section, with length_km, z1_ohm and z0_ohm")
        return self.graph.line

    def _require(self, key: str, name: str, *, currents: bool = False, voltages: bool = False) -> Stream:
        stream = find_stream(self.graph, key, name)
        if currents and not stream.current_count:
            raise SettingError(key, f"sv.{name} has no currents")
        if voltages and not stream.has_voltages:
            raise SettingError(key, f"sv.{name} has no voltages; give it `voltages` or `voltages_from`")
        return stream

    def use_currents(self) -> None:
        """Declares that the node's stream must carry currents."""
        self._require("stream", self.stream or "", currents=True)

    def use_voltages(self) -> None:
        self._require("stream", self.stream or "", voltages=True)

    def run_on_every_pass(self) -> None:
        """Keeps the node running while its own stream has stopped. `Bay.now_ns` is then the logic's time."""
        self.on_every_pass = True

    def voltage_count(self, stream: str | None = None) -> int:
        """Of that stream, or the node's own."""
        return self.graph.streams[stream or self.stream or ""].voltage_count

    def other_stream(self, key: str, name: str, *, currents: bool = False, voltages: bool = False) -> int:
        """The index of a further stream that the node reads. It must have the sample rate of the node's own."""
        stream = self._require(key, name, currents=currents, voltages=voltages)
        if stream.samples_per_second != self.samples_per_second:
            raise SettingError(key, f"sv.{name} has another sample rate than sv.{self.stream}")
        self.other_streams.append(name)
        return stream.index

    def default(self, key: str, choose: Callable[[Graph], Term]) -> Term:
        """For a default input that depends on numbers which a setting group can change."""
        fixed, otherwise = choose(self.graph), choose(self.in_force)
        if otherwise != fixed:
            self.pinned[f"{self.name}.{key}"] = str(fixed)
            self.warn(f'`{key}` stays "{fixed}", though these values would make it "{otherwise}"; set it to be sure')
        return fixed

    def note(self, text: str) -> None:
        """Tells `baynode check` what the settings come to."""
        self.notes.append(text)

    def warn(self, text: str) -> None:
        self.warnings.append(text)

    @abc.abstractmethod
    def input(self, key: str, expression: str | Term, bare: str = "Op", *, late: bool = False) -> int:
        """The point that holds an expression. In it, the name of a node alone means its data object `bare`.

        A `late` one may be a pass behind. That is for what follows from the node's own outputs, such as a trip.
        """

    @abc.abstractmethod
    def point(self, ref: str) -> int:
        """The point of a data object, which the node reads as it is."""

    @abc.abstractmethod
    def number(self, key: str, ref: str) -> int:
        """The point of a signal that is a number, such as a received temperature."""

    @abc.abstractmethod
    def measurement(self, wanted: Measurement, stream: str | None = None) -> int:
        """Has that made on that stream, or the node's own, and returns its place in `Bay.measurements`."""

    @abc.abstractmethod
    def beats(self, point: int) -> list[int]:
        """For each subscription that an input depends on, a point that counts its frames. Zero, if they come rarely."""

    @abc.abstractmethod
    def take_commands(self, key: str, ref: str, data_object: str) -> None:
        """Has commands to another node's `ref` come to this node's `data_object`."""


def find_stream(graph: Graph, key: str, name: str) -> Stream:
    if not graph.streams:
        raise SettingError("", "needs sampled values; add a section like [sv.local]")
    if name not in graph.streams:
        raise SettingError(key, f"no stream {name}{suggest(name, graph.streams)}")
    return graph.streams[name]


class OnLeadIn(enum.Enum):
    """How a node takes the invented steady state that a replay plays before a record."""

    USUAL = enum.auto()  # it waits for the record if it would operate, or as a protection function if it would start
    TIMES_FROM_START = enum.auto()  # it waits if it would start, though it is no protection function
    SITS_OUT = enum.auto()  # it always waits, since it times a command and gives no start by which to tell
    REPEATS = enum.auto()  # it never waits, since it only repeats other nodes
    SHOWS_FAULT = enum.auto()  # if it starts, the record begins in a fault and gets no lead-in


Settings = TypeVar("Settings", bound=NodeSettings)
State = TypeVar("State", bound=Node)


@dataclasses.dataclass(frozen=True)
class NodeClass(Generic[Settings, State]):
    name: str
    title: str
    settings: type[Settings]
    state: type[State]
    configure: Callable[[State, Settings, Wiring], None]
    step: Callable[[State, Bay], None]
    trips: bool = False  # a protection function: PTRC follows its Op by default
    roles: Callable[[Settings], Iterable[Role]] = lambda _: ()
    on_lead_in: OnLeadIn = OnLeadIn.USUAL
    needs: tuple[str, ...] = ()  # classes of which its stream gets one with the defaults, if it has none
    always: bool = False  # a bay with no section of this class gets one with the defaults
    # The numbers that setting groups can change, and their data objects. A * marks a name that the standard lacks.
    setting_objects: Mapping[str, str] = dataclasses.field(default_factory=dict)

    @functools.cached_property
    def outputs(self) -> list[tuple[str, int | None, Output]]:
        """Each output, after its field and its index in that."""
        found: list[tuple[str, int | None, Output]] = []
        for field in get_type_hints(self.state):
            declared = getattr(self.state, field, None)
            if isinstance(declared, Output):
                found.append((field, None, declared))
            elif isinstance(declared, Outputs):
                found += ((field, index, part) for index, part in enumerate(declared.parts))
        return found


AnyClass = NodeClass[Any, Any]


@kernel
def is_blocked(table: SignalTable, block: int, blocked: int) -> bool:
    """Reads a Function's `block` and shows it on `blocked`. Not knowing counts as blocked."""
    result = is_true(table, block) or not is_valid(table, block)
    set_flags(table, blocked, GENERAL if result else 0, True)
    return result


@kernel
def is_blocked_or(table: SignalTable, block: int, blocked: int, also: bool) -> bool:
    if also:
        set_flags(table, blocked, GENERAL, True)
    return also or is_blocked(table, block, blocked)


@kernel
def set_start(table: SignalTable, point: int, flags: int, direction: int, valid: bool) -> None:
    set_status(table, point, flags, float(direction) if flags else 0.0, valid)
