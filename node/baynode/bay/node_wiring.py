"""Builds the logical nodes and expressions of a bay, and puts them in the order in which signals flow."""

import dataclasses
import re
from collections.abc import Callable, Collection, Iterable
from typing import Any

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError, suggest
from baynode.compiled.struct import Struct, new
from baynode.engine.passes import expression_step
from baynode.engine.state import Engine
from baynode.protection.node import NO_STREAM, Bay, FunctionSettings, Measurement, MeterSettings, ZoneSettings
from baynode.protection.retained import Kept, retained_in, retained_octets
from baynode.settings.base import Section, SettingError
from baynode.settings.line import LineData
from baynode.settings.tables import in_section
from baynode.signals.board import GENERAL, NEVER
from baynode.signals.expression import KEYWORDS, parse_into
from baynode.signals.gates import Expression, Operation
from baynode.signals.names import Control, Kind, Names, Signal, SignalError, named_by_user


@dataclasses.dataclass(eq=False)
class Unit:
    """A step, its state and the points that it reads and writes."""

    name: str
    title: str
    step: Callable[[Any, Bay], None]
    state: Struct
    stream: int = NO_STREAM  # the one that it measures
    on_every_pass: bool = False  # and not only on that stream's
    owner: str = "LLN0"  # whose mode it follows
    slot: int | None = None  # of a measurement, in `Bay.measurements`
    writes: list[int] = dataclasses.field(default_factory=list)
    reads: list[int] = dataclasses.field(default_factory=list)
    notes: list[str] = dataclasses.field(default_factory=list)
    other_streams: list[str] = dataclasses.field(default_factory=list)
    stand_ins: dict[str, int] | None = None  # in a type test: by key, the points that replace its inputs
    retained: list[tuple[str, Kept, bool]] = dataclasses.field(default_factory=list)  # as `retained_in` gives them
    retained_octets: int = 0


class NodeBuilder:
    def __init__(self, engine: Engine, names: Names, bay: BayFile, warnings: list[str]) -> None:
        self.engine, self.names, self.bay, self.warnings = engine, names, bay, warnings
        self.nodes: dict[str, Unit] = {}
        self.expressions: list[Unit] = []
        self.measurements: dict[tuple[Measurement, int], Unit] = {}

    def build(self, on_bench: str | None = None) -> list[Unit]:
        # Every output is named before any input is looked up, so the order of the sections does not matter.
        for name in self.bay.nodes:
            with in_section(self.bay.source, name):
                self._declare(name)
        if on_bench:
            self.nodes[on_bench].stand_ins = {}
        with in_section(self.bay.source, "logic"):
            if self.bay.logic:
                self.names.add_node("GAPC1", "User signals")
            points = {name: self._declare_signal(name, number) for number, name in enumerate(self.bay.logic, 1)}
            signals = [self.expression(name, text, "Op", points[name]) for name, text in self.bay.logic.items()]
            for unit in signals:
                unit.owner = "GAPC1"
        for name, section in self.bay.nodes.items():
            with in_section(self.bay.source, name):
                wiring, state = _Wiring(self, self.nodes[name]), self.nodes[name].state
                if isinstance(section.settings, FunctionSettings) and section.settings.block is not None:
                    state.block = wiring.input("block", section.settings.block)  # type: ignore[attr-defined]
                section.node_class.configure(state, section.settings, wiring)
        for number, group in enumerate(self.bay.groups, 1):
            with in_section(self.bay.source, f"group.{number}"):
                if group.when is not None:
                    (self.engine.groups.conditions[number - 1],) = self.expression("when", group.when, "Op").writes
        _in_flow_order(signals, self._refuse_circle)
        units = [*self.measurements.values(), *self.nodes.values(), *self.expressions]
        return _in_flow_order(units, lambda _unit: None)

    def _refuse_circle(self, unit: Unit) -> None:
        raise InputError(self.bay.source, f"[logic] {unit.name}", "depends on itself; to hold a signal, use latch()")

    def _declare(self, name: str) -> None:
        node_class, settings = self.bay.nodes[name].node_class, self.bay.nodes[name].settings
        state = new(node_class.state)
        state.stream = self.stream_index(settings.stream) if isinstance(settings, MeterSettings) else NO_STREAM
        if isinstance(settings, ZoneSettings):
            state.stream = self.stream_index(next(iter(settings.streams), None), "streams")
            for stream in settings.streams:
                self.engine.feeds[self.stream_index(stream, "streams")].protects = True
        unit = self.nodes[name] = Unit(name, node_class.title, node_class.step, state, int(state.stream), owner=name)
        unit.retained, unit.retained_octets = (
            list(retained_in(node_class.state, state)),
            retained_octets(node_class.state),
        )
        for _, retained, _ in unit.retained if unit.stream != NO_STREAM else ():
            retained.simulated = self.engine.feeds[unit.stream].simulated_point
        self.names.nodes[name] = node_class.title
        self.names.add_mode(name, settings.mode)
        if node_class.trips and unit.stream != NO_STREAM:
            self.engine.feeds[unit.stream].protects = True
        for field, index, output in node_class.outputs():
            if not settings.shows(output.name):
                continue
            initial = 0 if output.control in (Control.STORED, Control.PULSE) else None
            details = {
                "unit": output.unit,
                "control": output.control,
                "initial": initial,
                "extension": output.extension,
            }
            unit.writes.append(self.names.add(f"{name}.{output.name}", output.data_class, output.meaning, **details))
            if index is None:
                setattr(state, field, unit.writes[-1])
            else:
                getattr(state, field)[index] = unit.writes[-1]

    def stream_index(self, name: str | None, key: str = "stream") -> int:
        streams = list(self.bay.streams)
        if not streams:
            raise SettingError("", "needs sampled values; add a section like [sv.local]")
        if name is not None and name not in streams:
            raise SettingError(key, f"no stream {name}{suggest(name, streams)}")
        return 0 if name is None else streams.index(name)

    def _declare_signal(self, name: str, number: int) -> int:
        if name.lower() in KEYWORDS or name in self.names.nodes or name in self.bay.goose_in:
            raise SettingError(name, "that name is taken by an operator, a logical node or a subscription")
        point = self.names.add(name, named_by_user(Kind.BOOLEAN), name)
        self.names.add_alias(f"GAPC1.Ind{number}", point)
        return point

    def expression(self, key: str, text: str, bare: str, output: int | None = None) -> Unit:
        def find(ref: str) -> Signal:
            return self.names.find(f"{ref}.{bare}" if ref in self.bay.nodes else ref)

        state = new(Expression)
        try:
            reads = parse_into(state, text, find)
        except SignalError as error:
            raise SettingError(key, str(error)) from None
        unit = Unit(key, "expressions", expression_step, state, reads=reads)
        gate = state.gates[0]
        if output is None and state.gate_count == 1 and gate.operation == Operation.SIGNAL and gate.flag == GENERAL:
            unit.writes = reads  # a lone signal can be read where it is
            return unit
        state.output = self.names.add_unnamed() if output is None else output
        unit.writes.append(int(state.output))
        self.expressions.append(unit)
        return unit


def sources_of(points: Iterable[int], units: Iterable[Unit]) -> list[Unit]:
    """Those of the units that the points depend on, however indirectly."""
    writer = {point: unit for unit in units for point in unit.writes}
    found, pending = dict[Unit, None](), list(points)
    while pending:
        if (unit := writer.get(pending.pop())) and unit not in found:
            found[unit] = None
            pending += unit.reads
    return list(found)


def behind_logic(points: Collection[int], units: Iterable[Unit]) -> set[int]:
    """Those points, and all that the expressions among the units make them of."""
    expressions = (unit for unit in units if unit.step is expression_step)
    return set(points).union(*(unit.reads for unit in sources_of(points, expressions)))


def _in_flow_order(units: list[Unit], on_circle: Callable[[Unit], None]) -> list[Unit]:
    """Each unit after those it reads. Where signals run in a circle, one link carries the last pass's value."""
    writer = {point: unit for unit in units for point in unit.writes}
    ordered: dict[Unit, None] = {}
    for first in units:
        path = {first: iter(first.reads)} if first not in ordered else {}
        while path:
            unit = next(reversed(path))
            source = next((writer[point] for point in path[unit] if point in writer), None)
            if source is None:
                ordered[path.popitem()[0]] = None
            elif source in path:
                on_circle(source)
            elif source not in ordered:
                path[source] = iter(source.reads)
    return list(ordered)


class _Wiring:
    """The `Wiring` of one node."""

    def __init__(self, builder: NodeBuilder, unit: Unit) -> None:
        self._builder, self._unit, self._bay = builder, unit, builder.bay
        self.name, self.logic = unit.name, builder.bay.logic
        self.has_line = builder.bay.line is not None
        self.cycle_ms = 1000 / builder.bay.device.frequency_hz
        self._stream = None if unit.stream == NO_STREAM else list(self._bay.streams)[unit.stream]
        self.rated_current_a = self._bay.rated_current_a(self._stream)
        self.rated_voltage_v = self._bay.rated_voltage_v(self._stream)

    @property
    def samples_per_second(self) -> int:
        assert self._stream
        return self._bay.samples_per_second(self._stream)

    @property
    def line(self) -> LineData:
        if self._bay.line is None:
            raise SettingError("", "needs a [line] section, with length_km, z1_ohm and z0_ohm")
        return self._bay.line

    @property
    def trips(self) -> bool:
        expressions = (getattr(self.settings_of(name), "trip", None) for name in self.nodes_of("PTRC"))
        return any(each is None or re.search(rf"\b{self._unit.name}\b(?!\.Str)", each) for each in expressions)

    def _require(self, key: str, name: str | None, *, currents: bool = False, voltages: bool = False) -> None:
        assert name
        stream = self._bay.streams[name]
        if currents and not stream.currents:
            raise SettingError(key, f"sv.{name} has no currents")
        if voltages and not stream.own_voltages and not stream.voltages_from and name not in self._bay.without_voltages:
            raise SettingError(key, f"sv.{name} has no voltages; give it `voltages` or `voltages_from`")

    def use_currents(self) -> None:
        self._require("stream", self._stream, currents=True)

    def use_voltages(self) -> None:
        self._require("stream", self._stream, voltages=True)

    def run_on_every_pass(self) -> None:
        self._unit.on_every_pass = True

    def voltage_count(self, stream: str | None = None) -> int:
        return self._bay.voltage_count(stream or self._stream or "")

    def other_stream(self, key: str, name: str, *, currents: bool = False, voltages: bool = False) -> int:
        index = self._builder.stream_index(name, key)
        self._require(key, name, currents=currents, voltages=voltages)
        if self._bay.samples_per_second(name) != self.samples_per_second:
            raise SettingError(key, f"sv.{name} has another sample rate than sv.{self._stream}")
        self._unit.other_streams.append(name)
        return index

    def voltages_of(self, node_name: str) -> int:
        stream = self._builder.nodes[node_name].stream if node_name in self._builder.nodes else NO_STREAM
        return stream if stream != NO_STREAM and self.voltage_count(list(self._bay.streams)[stream]) == 3 else NO_STREAM

    def current_channels(self, name: str) -> int:
        return len(self._bay.streams[name].currents)

    def measurement(self, wanted: Measurement) -> int:
        made, stream = self._builder.measurements, self._unit.stream
        if (wanted, stream) not in made:
            state = new(wanted.state)
            state.stream = stream
            unit = made[wanted, stream] = Unit(wanted.title, wanted.title, wanted.step, state, stream, slot=len(made))
            unit.writes.append(self._builder.names.add_unnamed())  # only to put it ahead of its readers
            wanted.configure(state, _Wiring(self._builder, unit))
        self._unit.reads += made[wanted, stream].writes
        return made[wanted, stream].slot or 0

    def measurement_of(self, node_name: str, wanted: Measurement) -> int:
        other = self._builder.nodes[node_name]
        slot = _Wiring(self._builder, other).measurement(wanted)
        self._unit.reads += self._builder.measurements[wanted, other.stream].writes
        return slot

    def _stand_in(self, stand_ins: dict[str, int], key: str) -> int:
        """A key that is asked for again becomes `key.2`, and so on."""
        earlier = sum(each == key or each.rpartition(".")[0] == key for each in stand_ins)
        point = stand_ins[f"{key}.{earlier + 1}" if earlier else key] = self._builder.names.add_unnamed()
        return point

    def input(self, key: str, expression: str, bare: str = "Op", *, late: bool = False) -> int:
        if self._unit.stand_ins is not None:
            return self._stand_in(self._unit.stand_ins, key)
        unit = self._builder.expression(key, expression, bare)
        unit.owner = self._unit.name
        self._unit.reads += [] if late else unit.writes
        return unit.writes[0]

    def beats(self, point: int) -> list[int]:
        sources = behind_logic([point], self._builder.expressions)
        points = []
        for each, _ in zip(self._builder.engine.subscriptions, self._bay.goose_in, strict=False):
            if any(each.inputs[index].point in sources for index in range(each.input_count)):
                each.beat_point = each.beat_point or self._builder.names.add_unnamed()
                points.append(int(each.beat_point))
        return points

    def beside(self, class_name: str, data_object: str) -> int:
        names = self.nodes_of(class_name, same_stream=True)
        if len(names) > 1:
            raise SettingError("", f"its stream has both {names[0]} and {names[1]}, and may have only one {class_name}")
        return self.point(f"{names[0]}.{data_object}") if names else NEVER

    def point(self, ref: str) -> int:
        self._unit.reads.append(self._builder.names.find(ref).point)
        return self._unit.reads[-1]

    def number(self, key: str, ref: str) -> int:
        if self._unit.stand_ins is not None:
            return self._stand_in(self._unit.stand_ins, key)
        try:
            signal = self._builder.names.find(ref.strip())
        except SignalError as error:
            raise SettingError(key, str(error)) from None
        if signal.attribute.kind not in (Kind.FLOAT, Kind.INTEGER) or signal.attribute.flag:
            raise SettingError(key, f'{ref} is not a number; a received signal needs type = "float"')
        return self.point(ref.strip())

    def take_commands(self, key: str, ref: str, data_object: str) -> None:
        try:
            self._builder.names.route_commands(ref, f"{self._unit.name}.{data_object}")
        except SignalError as error:
            raise SettingError(key, str(error)) from None

    def any_of(self, data_object: str, *, same_stream: bool = False) -> str:
        refs = [
            f"{name}.{data_object}"
            for name, unit in self._builder.nodes.items()
            if self._bay.nodes[name].node_class.trips and (not same_stream or unit.stream == self._unit.stream)
        ]
        return " or ".join(ref for ref in refs if ref in self._builder.names) or "false"

    def nodes_of(self, class_name: str, *, same_stream: bool = False) -> list[str]:
        names = [name for name, section in self._bay.nodes.items() if section.node_class.name == class_name]
        return [name for name in names if not same_stream or self._builder.nodes[name].stream == self._unit.stream]

    def settings_of(self, node_name: str) -> Section | None:
        return self._bay.nodes[node_name].settings if node_name in self._bay.nodes else None

    def note(self, text: str) -> None:
        self._unit.notes.append(text)

    def warn(self, text: str) -> None:
        self._builder.warnings.append(f"{self._bay.source}: [{self._unit.name}]: {text}")
