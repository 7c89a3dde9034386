"""Builds the logical nodes and expressions of a bay, and puts them in the order in which signals flow."""

import dataclasses
import re
from collections.abc import Callable
from typing import Any

from baynode.compiled.struct import Struct, new
from baynode.engine.passes import expression_step
from baynode.engine.state import Engine
from baynode.errors import InputError, suggest
from baynode.measure import loops
from baynode.protection.node import NO_STREAM, Bay, FunctionSettings, MeterSettings
from baynode.section import Section, SettingError
from baynode.settings.bay_file import BayFile, in_section
from baynode.settings.sections import LineData
from baynode.signals.board import GENERAL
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
    stream: int = NO_STREAM
    owner: str = "LLN0"  # whose mode it follows
    writes: list[int] = dataclasses.field(default_factory=list)
    reads: list[int] = dataclasses.field(default_factory=list)
    notes: list[str] = dataclasses.field(default_factory=list)


class NodeBuilder:
    def __init__(self, engine: Engine, names: Names, bay: BayFile, warnings: list[str]) -> None:
        self.engine, self.names, self.bay, self.warnings = engine, names, bay, warnings
        self.nodes: dict[str, Unit] = {}
        self.expressions: list[Unit] = []

    def build(self) -> list[Unit]:
        # Every output is named before any input is looked up, so the order of the sections does not matter.
        for name in self.bay.nodes:
            with in_section(self.bay.source, name):
                self._declare(name)
        with in_section(self.bay.source, "logic"):
            if self.bay.logic:
                self.names.add_node("GAPC1", "User signals")
            points = {name: self._declare_signal(name, number) for number, name in enumerate(self.bay.logic, 1)}
            signals = [self.expression(name, text, "Op", points[name]) for name, text in self.bay.logic.items()]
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
        return _in_flow_order([*self.nodes.values(), *self.expressions], lambda _unit: None)

    def _refuse_circle(self, unit: Unit) -> None:
        raise InputError(self.bay.source, f"[logic] {unit.name}", "depends on itself; to hold a signal, use latch()")

    def _declare(self, name: str) -> None:
        node_class, settings = self.bay.nodes[name].node_class, self.bay.nodes[name].settings
        state = new(node_class.state)
        state.stream = self._stream_index(settings.stream) if isinstance(settings, MeterSettings) else NO_STREAM
        unit = self.nodes[name] = Unit(name, node_class.title, node_class.step, state, int(state.stream), name)
        self.names.nodes[name] = node_class.title
        self.names.add_mode(name, settings.mode)
        if node_class.trips and unit.stream != NO_STREAM:
            self.engine.feeds[unit.stream].protects = True
        for field, index, output in node_class.outputs():
            initial = 0 if output.control in (Control.STORED, Control.PULSE) else None
            details = {"unit": output.unit, "control": output.control, "initial": initial}
            unit.writes.append(self.names.add(f"{name}.{output.name}", output.data_class, output.meaning, **details))
            if index is None:
                setattr(state, field, unit.writes[-1])
            else:
                getattr(state, field)[index] = unit.writes[-1]

    def _stream_index(self, name: str | None) -> int:
        streams = list(self.bay.streams)
        if not streams:
            raise SettingError("", "needs sampled values; add a section like [sv.local]")
        if name is not None and name not in streams:
            raise SettingError("stream", f"no stream {name}{suggest(name, streams)}")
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
        self.cycle_ms = 1000 / builder.bay.device.frequency_hz
        self.rated_current_a = builder.bay.device.current_a

    @property
    def line(self) -> LineData:
        if self._bay.line is None:
            raise SettingError("", "needs a [line] section, with length_km, z1_ohm and z0_ohm")
        return self._bay.line

    @property
    def trips(self) -> bool:
        expressions = (getattr(self.settings_of(name), "trip", None) for name in self.nodes_of("PTRC"))
        return any(each is None or re.search(rf"\b{self._unit.name}\b(?!\.Str)", each) for each in expressions)

    def use_currents(self) -> None:
        name, stream = list(self._bay.streams.items())[self._unit.stream]
        if not stream.currents:
            raise SettingError("stream", f"sv.{name} has no currents")

    def use_loops(self) -> None:
        self.use_currents()
        name, stream = list(self._bay.streams.items())[self._unit.stream]
        if not stream.own_voltages and not stream.voltages_from and name not in self._bay.without_voltages:
            raise SettingError("stream", f"sv.{name} has no voltages; give it `voltages` or `voltages_from`")
        loops.configure(self._builder.engine.bay.loops[self._unit.stream], self.line.z1, self.line.z0)

    def input(self, key: str, expression: str, bare: str = "Op") -> int:
        unit = self._builder.expression(key, expression, bare)
        unit.owner = self._unit.name
        self._unit.reads += unit.writes
        return unit.writes[0]

    def point(self, ref: str) -> int:
        self._unit.reads.append(self._builder.names.find(ref).point)
        return self._unit.reads[-1]

    def any_of(self, data_object: str, *, same_stream: bool = False) -> str:
        refs = [
            f"{name}.{data_object}"
            for name, unit in self._builder.nodes.items()
            if self._bay.nodes[name].node_class.trips and (not same_stream or unit.stream == self._unit.stream)
        ]
        return " or ".join(ref for ref in refs if ref in self._builder.names) or "false"

    def nodes_of(self, class_name: str) -> list[str]:
        return [name for name, section in self._bay.nodes.items() if section.node_class.name == class_name]

    def settings_of(self, node_name: str) -> Section | None:
        return self._bay.nodes[node_name].settings if node_name in self._bay.nodes else None

    def note(self, text: str) -> None:
        self._unit.notes.append(text)

    def warn(self, text: str) -> None:
        self._builder.warnings.append(f"{self._bay.source}: [{self._unit.name}]: {text}")
