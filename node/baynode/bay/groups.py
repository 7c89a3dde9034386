"""The `[group.N]` sections of a bay file: what each further setting group changes, and when it applies."""

import dataclasses
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from baynode.common.errors import InputError, suggest
from baynode.engine.state import MAX_GROUPS

if TYPE_CHECKING:
    from baynode.bay.bay_file import NodeSection


@dataclasses.dataclass(frozen=True)
class Group:
    when: str | None
    values: dict[str, float]  # by path


def _values(source: str, place: str, name: str, table: object, nodes: Mapping[str, "NodeSection"]) -> dict[str, float]:
    if name not in nodes or not isinstance(table, dict):
        cause = f"is not a logical node's section{suggest(name, [*nodes, 'when'])}"
        raise InputError(source, f"[{place}] {name}", cause)
    node = nodes[name]
    for key in table:
        if key not in node.node_class.setting_objects:
            cause = f"a setting group cannot change this{suggest(key, node.node_class.setting_objects)}"
            raise InputError(source, f"[{place}.{name}] {key}", cause)
        if not node.settings.has(key):
            raise InputError(source, f"[{place}.{name}] {key}", f"must be set in [{name}] as well")
    return {f"{name}.{key}": value for key, value in table.items()}


def parse_groups(source: str, tables: dict[str, Any], nodes: Mapping[str, "NodeSection"]) -> tuple[Group, ...]:
    groups = [Group(None, {})]
    for number in sorted(tables, key=lambda text: (len(text), text)):
        place, table = f"group.{number}", tables[number]
        if number != str(len(groups) + 1) or len(groups) == MAX_GROUPS or not isinstance(table, dict):
            cause = f"groups are sections numbered from 2 to {MAX_GROUPS} without gaps; the nodes' own are group 1"
            raise InputError(source, f"[{place}]", cause)
        if not isinstance(table.get("when", ""), str):
            raise InputError(source, f"[{place}] when", "must be an expression in quotes")
        changes = (_values(source, place, name, each, nodes) for name, each in table.items() if name != "when")
        groups.append(Group(table.get("when"), {path: value for each in changes for path, value in each.items()}))
    return tuple(groups)
