"""Builds the logical nodes and expressions of a bay, and puts them in the order in which signals flow."""

import dataclasses
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import Any, TypeVar, cast

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError
from baynode.compiled.struct import Octets, Struct, mapped, new, octets_of
from baynode.engine.passes import expression_step
from baynode.engine.state import Engine
from baynode.protection.node import (
    NO_STREAM,
    Bay,
    FunctionSettings,
    Measurement,
    Wiring,
    ZoneSettings,
    find_stream,
    written,
)
from baynode.protection.retained import Retained, retained_in, retained_octets
from baynode.settings.base import SettingError
from baynode.settings.tables import in_section
from baynode.signals.expression import KEYWORDS, fill_gates
from baynode.signals.gates import Expression, Operation
from baynode.signals.names import Control, Kind, Names, Signal, SignalError, named_by_user
from baynode.signals.table import GENERAL
from baynode.signals.terms import Term

Result = TypeVar("Result")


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
    connections: dict[Hashable, Any] = dataclasses.field(default_factory=dict)  # what `configure` asked for, and got
    other_streams: list[str] = dataclasses.field(default_factory=list)
    stand_ins: dict[str, int] | None = None  # in a type test: by key, the points that replace its inputs
    retained: list[tuple[str, Retained, bool]] = dataclasses.field(default_factory=list)  # as `retained_in` gives them
    retained_octets: int = 0


@dataclasses.dataclass
class Configuration:
    """What one setting group's values come to."""

    images: dict[Unit, Octets] = dataclasses.field(default_factory=dict)  # of the states
    notes: dict[str, list[str]] = dataclasses.field(default_factory=dict)
    pinned: dict[str, str] = dataclasses.field(default_factory=dict)
    warnings: list[str] = dataclasses.field(default_factory=list)  # each begins with its section


class NodeBuilder:
    """Connects the nodes once, in `build`. After that, `configure` can only give them other numbers."""

    def __init__(self, engine: Engine, names: Names, bay: BayFile) -> None:
        self.engine, self.names, self.bay, self.graph = engine, names, bay, bay.graph
        self.nodes: dict[str, Unit] = {}
        self.expressions: list[Unit] = []
        self.measurements: dict[tuple[Measurement, str | None], Unit] = {}
        self.measurement_warnings: list[str] = []
        self.connected = False
        self._declared: dict[str, Octets] = {}  # each node's state before it has any setting

    def configure(self, in_force: BayFile) -> Configuration:
        """Raises InputError."""
        made = Configuration()
        for name, section in in_force.nodes.items():
            unit = self.nodes[name]
            state: Any = mapped(section.node_class.state, self._declared[name].copy()) if self.connected else unit.state
            wiring = _Wiring(self, unit, self.graph.nodes[name].stream, in_force)
            with in_section(self.bay.source, name):
                if isinstance(section.settings, FunctionSettings) and section.settings.block is not None:
                    state.block = wiring.input("block", section.settings.block)
                section.node_class.configure(state, section.settings, wiring)
            if not self.connected:
                unit.other_streams, unit.on_every_pass = wiring.other_streams, wiring.on_every_pass
            made.images[unit], made.notes[name] = octets_of(state).copy(), wiring.notes
            made.pinned |= wiring.pinned
            made.warnings += (f"[{name}]: {each}" for each in wiring.warnings)
        made.warnings += self.measurement_warnings
        return made

    def build(self, on_bench: str | None = None) -> tuple[list[Unit], Configuration]:
        # Every output is named before any input is looked up, so the order of the sections does not matter.
        for name in self.bay.nodes:
            with in_section(self.bay.source, name):
                self._declare(name)
        if on_bench:
            self.nodes[on_bench].stand_ins = {}
        with in_section(self.bay.source, "logic"):
            if self.graph.logic:
                self.names.add_node("GAPC1", "User signals")
            points = {name: self._declare_signal(name, number) for number, name in enumerate(self.graph.logic, 1)}
            signals = [self.expression(name, term, "Op", points[name]) for name, term in self.graph.logic.items()]
            for unit in signals:
                unit.owner = "GAPC1"
        first = self.configure(self.bay)
        self.connected = True
        for number, group in enumerate(self.bay.groups, 1):
            with in_section(self.bay.source, f"group.{number}"):
                if group.when is not None:
                    when = self.expression("when", written("when", group.when), "Op")
                    (self.engine.groups.conditions[number - 1],) = when.writes
        _in_flow_order(signals, self._refuse_circle)
        units = [*self.measurements.values(), *self.nodes.values(), *self.expressions]
        return _in_flow_order(units, lambda _unit: None), first

    def _refuse_circle(self, unit: Unit) -> None:
        raise InputError(self.bay.source, f"[logic] {unit.name}", "depends on itself; to hold a signal, use latch()")

    def _declare(self, name: str) -> None:
        node_class, settings = self.bay.nodes[name].node_class, self.bay.nodes[name].settings
        node, state = self.graph.nodes[name], new(node_class.state)
        for stream in settings.streams if isinstance(settings, ZoneSettings) else ():
            self.engine.feeds[find_stream(self.graph, "streams", stream).index].protects = True
        state.stream = NO_STREAM if node.stream is None else find_stream(self.graph, "stream", node.stream).index
        unit = self.nodes[name] = Unit(name, node_class.title, node_class.step, state, int(state.stream), owner=name)
        unit.retained = list(retained_in(node_class.state, state))
        unit.retained_octets = retained_octets(node_class.state)
        for _, retained, _ in unit.retained if unit.stream != NO_STREAM else ():
            retained.simulated = self.engine.feeds[unit.stream].simulated_point
        self.names.nodes[name] = node_class.title
        self.names.add_mode(name, settings.mode)
        if node_class.trips and unit.stream != NO_STREAM:
            self.engine.feeds[unit.stream].protects = True
        for field, index, output in node_class.outputs:
            if output.name not in node.outputs:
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
        self._declared[name] = octets_of(state).copy()

    def _declare_signal(self, name: str, number: int) -> int:
        if name.lower() in KEYWORDS or name in self.names.nodes or name in self.bay.goose_in:
            raise SettingError(name, "that name is taken by an operator, a logical node or a subscription")
        point = self.names.add(name, named_by_user(Kind.BOOLEAN), name)
        self.names.add_alias(f"GAPC1.Ind{number}", point)
        return point

    def expression(self, key: str, term: Term, bare: str, output: int | None = None) -> Unit:
        def find(ref: str) -> Signal:
            return self.names.find(f"{ref}.{bare}" if ref in self.bay.nodes else ref)

        state = new(Expression)
        try:
            reads = fill_gates(state, term, find)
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


class _Wiring(Wiring):
    def __init__(self, builder: NodeBuilder, unit: Unit, stream: str | None, in_force: BayFile) -> None:
        super().__init__(unit.name, stream, builder.graph, in_force.graph)
        self._builder, self._unit, self._names = builder, unit, builder.names

    def _once(self, key: str, request: Hashable, connect: Callable[[], Result]) -> Result:
        made = self._unit.connections
        if (key, request) not in made:
            if self._builder.connected:
                raise SettingError(key, "these values need another input than group 1's, which a group cannot give")
            try:
                made[key, request] = connect()
            except SignalError as error:
                raise SettingError(key, str(error)) from None
        return cast(Result, made[key, request])

    def _stand_in(self, stand_ins: dict[str, int], key: str) -> int:
        """A key that is asked for again becomes `key.2`, and so on."""
        earlier = sum(each == key or each.rpartition(".")[0] == key for each in stand_ins)
        point = stand_ins[f"{key}.{earlier + 1}" if earlier else key] = self._names.add_unnamed()
        return point

    def input(self, key: str, expression: str | Term, bare: str = "Op", *, late: bool = False) -> int:
        def connect() -> int:
            unit = self._builder.expression(key, term, bare)
            unit.owner = self.name
            self._unit.reads += [] if late else unit.writes
            return unit.writes[0]

        if self._unit.stand_ins is not None:
            return self._stand_in(self._unit.stand_ins, key)
        term = written(key, expression) if isinstance(expression, str) else expression
        return self._once(key, (term, bare, late), connect)

    def point(self, ref: str) -> int:
        def connect() -> int:
            self._unit.reads.append(self._names.find(ref).point)
            return self._unit.reads[-1]

        return self._once("", ref, connect)

    def number(self, key: str, ref: str) -> int:
        if self._unit.stand_ins is not None:
            return self._stand_in(self._unit.stand_ins, key)
        attribute = self._once(key, ref, lambda: self._names.find(ref.strip()).attribute)
        if attribute.kind not in (Kind.FLOAT, Kind.INTEGER) or attribute.flag:
            raise SettingError(key, f'{ref} is not a number; a received signal needs type = "float"')
        return self.point(ref.strip())

    def measurement(self, wanted: Measurement, stream: str | None = None) -> int:
        def connect() -> int:
            if (wanted, name) not in made:
                state = new(wanted.state)
                index = state.stream = self.graph.streams[name].index
                unit = made[wanted, name] = Unit(wanted.title, wanted.title, wanted.step, state, index, slot=len(made))
                unit.writes.append(self._names.add_unnamed())  # only to put it ahead of its readers
                wiring = _Wiring(self._builder, unit, name, self._builder.bay)
                wanted.configure(state, wiring)
                unit.other_streams = wiring.other_streams
                self._builder.measurement_warnings += (f"[{unit.name}]: {each}" for each in wiring.warnings)
            self._unit.reads += made[wanted, name].writes
            return made[wanted, name].slot or 0

        made, name = self._builder.measurements, stream or self.stream or ""
        return self._once("", (wanted, name), connect)

    def beats(self, point: int) -> list[int]:
        def connect() -> Iterator[int]:
            sources = behind_logic([point], self._builder.expressions)
            for each, _ in zip(self._builder.engine.subscriptions, self._builder.bay.goose_in, strict=False):
                if any(each.inputs[index].point in sources for index in range(each.input_count)):
                    each.beat_point = each.beat_point or self._names.add_unnamed()
                    yield int(each.beat_point)

        return self._once("", point, lambda: list(connect()))

    def take_commands(self, key: str, ref: str, data_object: str) -> None:
        self._once(key, (ref, data_object), lambda: self._names.route_commands(ref, f"{self.name}.{data_object}"))
