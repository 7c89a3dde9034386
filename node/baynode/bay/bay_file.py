"""Reads a bay file into validated sections. Whether they fit together is for `wiring` to find."""

import dataclasses
import functools
import itertools
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from baynode.bay import blocking
from baynode.bay.groups import Group, parse_groups
from baynode.common.errors import InputError, suggest
from baynode.engine.state import MAX_TASKS
from baynode.protection.catalogue import CLASSES
from baynode.protection.graph import Graph, GraphNode, Stream
from baynode.protection.node import AnyClass, MeterSettings, NodeSettings, ZoneSettings, written
from baynode.settings.base import Section, SettingError
from baynode.settings.line import LineData
from baynode.settings.sections import Device, GooseInput, GooseOutput, JournalLimits, MmsAccess, SvInput
from baynode.settings.tables import as_table, check_name, in_section, named_sections, parse_toml, read_settings
from baynode.settings.validation import validate

_GROUPS = ("sv", "line", "logic", "goose", "journal", "mms", "group")
_NODE_NAME = re.compile(r"(?:[A-Za-z][A-Za-z0-9_]{0,6})?(?P<class>[A-Z]{4})[0-9]{1,5}")


@dataclasses.dataclass(frozen=True)
class NodeSection:
    node_class: AnyClass
    settings: NodeSettings

    def stream(self, first: str) -> str | None:
        """The one that it measures, if any."""
        if isinstance(self.settings, ZoneSettings):
            return next(iter(self.settings.streams), first)
        if isinstance(self.settings, MeterSettings):
            return first if self.settings.stream is None else self.settings.stream
        return None


@dataclasses.dataclass(frozen=True)
class BayFile:
    source: str
    text: str
    device: Device
    streams: dict[str, SvInput]
    line: LineData | None
    nodes: dict[str, NodeSection]
    logic: dict[str, str]
    goose_out: dict[str, GooseOutput]
    goose_in: dict[str, GooseInput]
    journal: JournalLimits
    mms: MmsAccess
    groups: tuple[Group, ...]  # from group 1, which is the nodes' own sections
    without_voltages: frozenset[str] = frozenset()  # streams that a replay gives none, which only blocks their zones

    def samples_per_second(self, stream: str) -> int:
        return self.streams[stream].samples_per_second or 80 * self.device.frequency_hz

    def rated_current_a(self, stream: str | None) -> float:
        return (self.streams[stream].current_a if stream else None) or self.device.current_a

    def rated_voltage_v(self, stream: str | None) -> float:
        """Phase to earth."""
        return ((self.streams[stream].voltage_kv if stream else None) or self.device.voltage_kv) * 1000 / math.sqrt(3)

    def voltage_count(self, stream: str) -> int:
        """Three, or one. Without any, as in some replays, there are three that are never valid."""
        own = self.streams[stream]
        return len(self.streams.get(own.voltages_from or stream, own).own_voltages) or 3

    @functools.cached_property
    def graph(self) -> Graph:
        """Raises InputError for an expression that does not parse."""
        streams, nodes = {}, {}
        for index, (name, stream) in enumerate(self.streams.items()):
            rated = self.samples_per_second(name), self.rated_current_a(name), self.rated_voltage_v(name)
            has_voltages = bool(stream.own_voltages or stream.voltages_from or name in self.without_voltages)
            streams[name] = Stream(index, *rated, len(stream.currents), self.voltage_count(name), has_voltages)
        for name, node in self.nodes.items():
            declared, measured = node.node_class, node.stream(next(iter(streams), ""))
            outputs = frozenset(each.name for _, _, each in declared.outputs if node.settings.shows(each.name))
            with in_section(self.source, name):
                roles = (node.settings, *declared.roles(node.settings))
            nodes[name] = GraphNode(declared.name, measured, declared.trips, outputs, roles)
        with in_section(self.source, "logic"):
            logic = {name: written(name, text) for name, text in self.logic.items()}
        ratings = self.rated_current_a(None), self.rated_voltage_v(None)
        return Graph(1000 / self.device.frequency_hz, *ratings, self.line, streams, nodes, logic)

    @property
    def group_count(self) -> int:
        return len(self.groups)

    def group_settings(self, number: int) -> dict[str, float]:
        """All that a setting group can change, by path, with that group's values."""
        own = {
            f"{name}.{key}": getattr(node.settings, key)
            for name, node in self.nodes.items()
            for key in node.node_class.setting_objects
            if node.settings.has(key)
        }
        return own | self.groups[number - 1].values

    def with_values(self, values: Mapping[str, float | str]) -> "BayFile":
        """With those settings in the nodes' own sections. Raises InputError."""
        nodes = dict(self.nodes)
        for path, value in values.items():
            name, _, key = path.partition(".")
            node = nodes[name]
            if getattr(node.settings, key) != value:
                with in_section(self.source, name):
                    table = {**node.settings.model_dump(exclude_unset=True), key: value}
                    nodes[name] = NodeSection(node.node_class, validate(node.node_class.settings, table))
        return dataclasses.replace(self, nodes=nodes)

    def in_force(self) -> dict[str, Any]:
        """Every setting, defaults included, by its path: `PDIS1.reach_pct`."""
        sections: dict[str, Section | None] = {"": self.device, "line.": self.line, "journal.": self.journal}
        for group, named in (("sv", self.streams), ("goose.out", self.goose_out), ("goose.in", self.goose_in)):
            sections |= {f"{group}.{name}.": section for name, section in named.items()}
        sections |= {f"{name}.": node.settings for name, node in self.nodes.items()}
        settings: dict[str, Any] = {f"logic.{name}": expression for name, expression in self.logic.items()}
        sections["mms."] = self.mms
        for number, each in enumerate(self.groups[1:], 2):
            settings |= {f"group.{number}.{path}": value for path, value in {"when": each.when, **each.values}.items()}
        for prefix, section in sections.items():
            settings |= {prefix + key: value for key, value in (section.model_dump() if section else {}).items()}
        return settings

    def with_prp(self, prp: bool) -> "BayFile":
        return dataclasses.replace(self, device=self.device.model_copy(update={"prp": prp}))

    def with_stream(self, name: str, **changes: object) -> "BayFile":
        return dataclasses.replace(self, streams={**self.streams, name: self.streams[name].model_copy(update=changes)})


def _nodes(source: str, tables: dict[str, Any]) -> dict[str, NodeSection]:
    if len(tables) > MAX_TASKS:
        raise InputError(source, "", f"{len(tables)} logical nodes, and the limit is {MAX_TASKS}")
    nodes = {}
    for name, table in tables.items():
        match = _NODE_NAME.fullmatch(name)
        if not match or match["class"] not in CLASSES:
            number = re.sub(r".*\D", "", name) or "1"
            known = [*_GROUPS, *(f"{class_name}{number}" for class_name in CLASSES)]
            raise InputError(source, f"[{name}]", f"unknown section{suggest(name, known, most_listed=len(known))}")
        node_class = CLASSES[match["class"]]
        with in_section(source, name):
            nodes[name] = NodeSection(node_class, validate(node_class.settings, as_table(source, name, table)))
    for node_class in CLASSES.values():
        if node_class.always and all(node.node_class is not node_class for node in nodes.values()):
            nodes[f"{node_class.name}1"] = NodeSection(node_class, node_class.settings())
    return nodes


def _add_needed(nodes: dict[str, NodeSection], first_stream: str) -> None:
    present = {(node.node_class.name, node.stream(first_stream)) for node in nodes.values()}
    for node in list(nodes.values()):
        for needed in (CLASSES[name] for name in node.node_class.needs):
            if (needed.name, node.stream(first_stream)) not in present:
                present.add((needed.name, node.stream(first_stream)))
                name = next(name for number in itertools.count(1) if (name := f"{needed.name}{number}") not in nodes)
                nodes[name] = NodeSection(needed, validate(needed.settings, {"stream": node.stream(first_stream)}))


def _logic(source: str, table: object) -> dict[str, str]:
    logic = as_table(source, "logic", table)
    with in_section(source, "logic"):
        for name, expression in logic.items():
            check_name(name, name)
            if not isinstance(expression, str):
                raise SettingError(name, "must be an expression in quotes")
    return logic


def parse_bay(text: str, source: str) -> BayFile:
    top = parse_toml(source, text)
    groups = {name: top.pop(name) for name in _GROUPS if name in top}
    is_node = {name: isinstance(value, dict) or bool(_NODE_NAME.fullmatch(name)) for name, value in top.items()}
    with in_section(source, ""):
        device = validate(Device, {name: value for name, value in top.items() if not is_node[name]})
    nodes = _nodes(source, {name: value for name, value in top.items() if is_node[name]})
    streams = named_sections(source, "sv", groups.get("sv", {}), SvInput)
    if not streams:
        # With nothing to measure, the node is a GOOSE logic unit.
        nodes = {name: node for name, node in nodes.items() if name in top}
    else:
        _add_needed(nodes, next(iter(streams)))
    with in_section(source, "line"):
        line = validate(LineData, as_table(source, "line", groups["line"])) if "line" in groups else None
    with in_section(source, "journal"):
        journal = validate(JournalLimits, as_table(source, "journal", groups.get("journal", {})))
    with in_section(source, "mms"):
        mms = validate(MmsAccess, as_table(source, "mms", groups.get("mms", {})))
    goose = as_table(source, "goose", groups.get("goose", {}))
    for direction in goose.keys() - {"in", "out"}:
        raise InputError(source, f"[goose.{direction}]", "unknown section; write [goose.out.NAME] or [goose.in.NAME]")
    bay = BayFile(
        source=source,
        text=text,
        device=device,
        streams=streams,
        line=line,
        nodes=nodes,
        logic=_logic(source, groups.get("logic", {})),
        goose_out=named_sections(source, "goose.out", goose.get("out", {}), GooseOutput),
        goose_in=named_sections(source, "goose.in", goose.get("in", {}), GooseInput),
        journal=journal,
        mms=mms,
        groups=parse_groups(source, as_table(source, "group", groups.get("group", {})), nodes),
    )
    blocking.hasten(bay.graph, bay.streams, bay.goose_out)
    return bay


def load_bay(path: Path | str) -> BayFile:
    text = read_settings(path)
    if "scl" in (tables := parse_toml(str(path), text)):
        from baynode.scl.resolve import resolve_bay  # lxml is only for bays that need it

        text = resolve_bay(tables, Path(path))
    return parse_bay(text, str(path))
