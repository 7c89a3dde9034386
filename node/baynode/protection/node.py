"""What a logical node class declares, and what its step can see.

A class is one module: a `Settings` section, a state struct that names its outputs, `configure` to fill the one from
the other, and a `step` kernel. Adding it to `catalogue` is all that the rest of the program needs.
"""

import dataclasses
import enum
from collections.abc import Callable, Iterator, Mapping
from typing import Any, Final, Protocol, get_type_hints

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Shape, Struct, array
from baynode.measure.meter import Meter
from baynode.settings.base import Mode, Section
from baynode.settings.line import LineData
from baynode.signals.board import GENERAL, Board, is_true, is_valid, set_flags, set_status
from baynode.signals.names import SPS, Control, DataClass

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
    board: Board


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


class Wiring(Protocol):
    """What `configure` can ask for. Each call raises SettingError if the bay cannot provide it."""

    @property
    def name(self) -> str:
        """The node's own."""

    @property
    def logic(self) -> Mapping[str, str]:
        """The expressions of `[logic]`, by name."""

    @property
    def cycle_ms(self) -> float: ...

    @property
    def rated_current_a(self) -> float:
        """Of the node's stream, as are the next two."""

    @property
    def rated_voltage_v(self) -> float:
        """Phase to earth."""

    @property
    def samples_per_second(self) -> int: ...

    @property
    def has_line(self) -> bool: ...

    @property
    def line(self) -> LineData: ...

    @property
    def trips(self) -> bool:
        """Whether a PTRC follows this node's Op directly."""

    def use_currents(self) -> None:
        """Declares that the node's stream must carry currents."""

    def use_voltages(self) -> None: ...

    def run_on_every_pass(self) -> None:
        """Keeps the node running while its own stream has stopped. `Bay.now_ns` is then the logic's time."""

    def voltage_count(self, stream: str | None = None) -> int:
        """Of that stream, or the node's own: three, or one for a stream such as a neutral's."""

    def other_stream(self, key: str, name: str, *, currents: bool = False, voltages: bool = False) -> int:
        """The index of a further stream that the node reads. It must have the sample rate of the node's own."""

    def voltages_of(self, node_name: str) -> int:
        """The index of the stream that another node measures, if that has three voltages; or else NO_STREAM."""

    def current_channels(self, name: str) -> int:
        """How many currents that stream carries."""

    def measurement(self, wanted: Measurement) -> int:
        """Has that made on the node's stream, and returns its place in `Bay.measurements`."""

    def measurement_of(self, node_name: str, wanted: Measurement) -> int:
        """The same on another node's stream."""

    def input(self, key: str, expression: str, bare: str = "Op", *, late: bool = False) -> int:
        """The point that holds an expression. In it, the name of a node alone means its data object `bare`.

        A `late` one may be a pass behind. That is for what follows from the node's own outputs, such as a trip.
        """

    def beats(self, point: int) -> list[int]:
        """For each subscription that an input depends on, a point that counts its frames. Zero, if they come rarely."""

    def beside(self, class_name: str, data_object: str) -> int:
        """The point of that data object in the one such node on this stream. With none, one that is always false."""

    def point(self, ref: str) -> int:
        """The point of a data object, which the node reads as it is."""

    def number(self, key: str, ref: str) -> int:
        """The point of a signal that is a number, such as a received temperature."""

    def take_commands(self, key: str, ref: str, data_object: str) -> None:
        """Has commands to another node's `ref` come to this node's `data_object`."""

    def any_of(self, data_object: str, *, same_stream: bool = False) -> str:
        """The expression for that data object of any protection function."""

    def nodes_of(self, class_name: str, *, same_stream: bool = False) -> list[str]: ...

    def settings_of(self, node_name: str) -> Section | None: ...

    def note(self, text: str) -> None:
        """Tells `baynode check` what the settings come to."""

    def warn(self, text: str) -> None: ...


@dataclasses.dataclass(frozen=True)
class NodeClass:
    name: str
    title: str
    settings: type[NodeSettings]
    state: type[Node]
    configure: Callable[[Any, Any, Wiring], None]
    step: Callable[[Any, Bay], None]
    trips: bool = False  # a protection function: PTRC follows its Op by default
    needs: tuple[str, ...] = ()  # classes of which its stream gets one with the defaults, if it has none
    always: bool = False  # a bay with no section of this class gets one with the defaults
    # The numbers that setting groups can change, and their data objects. A * marks a name that the standard lacks.
    setting_objects: Mapping[str, str] = dataclasses.field(default_factory=dict)

    def outputs(self) -> Iterator[tuple[str, int | None, Output]]:
        """Each output, after its field and its index in that."""
        for field in get_type_hints(self.state):
            declared = getattr(self.state, field, None)
            if isinstance(declared, Output):
                yield field, None, declared
            elif isinstance(declared, Outputs):
                yield from ((field, index, part) for index, part in enumerate(declared.parts))


@kernel
def is_blocked(board: Board, block: int, blocked: int) -> bool:
    """Reads a Function's `block` and shows it on `blocked`. Not knowing counts as blocked."""
    result = is_true(board, block) or not is_valid(board, block)
    set_flags(board, blocked, GENERAL if result else 0, True)
    return result


@kernel
def is_blocked_or(board: Board, block: int, blocked: int, also: bool) -> bool:
    if also:
        set_flags(board, blocked, GENERAL, True)
    return also or is_blocked(board, block, blocked)


@kernel
def set_start(board: Board, point: int, flags: int, direction: int, valid: bool) -> None:
    set_status(board, point, flags, float(direction) if flags else 0.0, valid)
