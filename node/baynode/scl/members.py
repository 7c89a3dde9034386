"""What the members of a data set consist of, by the type templates."""

import dataclasses
import itertools
from collections.abc import Iterator

from baynode.common.errors import InputError
from baynode.scl.station import ControlBlock, Part, Reference, Station
from baynode.settings.sections import MOST_VALUES

MAX_TYPE_DEPTH = 12
MAX_PARTS = 10_000
"""Visited for one member. Types that repeat each other could otherwise describe billions."""
UNKNOWN = "unknown"
ARRAY = "Array"
"""One whose length the templates do not give, or that no frame could hold."""

_TYPES_BY_NAME = {"general": "BOOLEAN", "q": "Quality", "t": "Timestamp", "f": "FLOAT32", "i": "INT32"}


def lies_within(path: str, outer: str) -> bool:
    """Whether it is `outer`, a part of it, or an element such as `outer(3)`."""
    return f"{path}.".startswith((f"{outer}.", f"{outer}("))


@dataclasses.dataclass(frozen=True)
class Leaf:
    """One plain value in a frame."""

    position: int
    route: tuple[int, ...]  # its index in each structure or array, from the member inwards
    ld_inst: str
    path: str  # from the logical node on
    b_type: str

    def __str__(self) -> str:
        return f"{self.ld_inst}/{self.path}"

    def is_within(self, data: Reference) -> bool:
        return self.ld_inst == data.ld_inst and lies_within(self.path, data.path)


def _parts(station: Station, parent: Part) -> dict[str, Part]:
    tag = {"LN": "LNodeType", "DO": "DOType", "Struct": "DAType"}.get(parent.b_type, "")
    return station.templates.get((tag, parent.type_id), {})


def _sized(part: Part, siblings: dict[str, Part]) -> Part:
    holder = siblings.get(part.length)
    return part._replace(length=holder.value) if holder and holder.value else part


def _find(station: Station, ied: str, ld_inst: str, path: str) -> Part | None:
    node, *names = path.split(".")
    part = Part("LN", station.ieds[ied].node_types.get((ld_inst, node), ""), "", None)
    for name, bracket, _ in (each.partition("(") for each in names):
        parts = _parts(station, part)
        if name not in parts:
            return None
        part = parts[name]._replace(length="") if bracket else _sized(parts[name], parts)
    return part


def configured_value(station: Station, ied: str, ld_inst: str, path: str) -> str | None:
    """The instance's value of a scaling attribute, or else its type's."""
    part = _find(station, ied, ld_inst, path)
    return station.ieds[ied].scaling.get((ld_inst, path)) or (part.value if part else None)


def member_leaves(station: Station, block: ControlBlock, position: int) -> list[Leaf]:
    member, visits = block.members[position], itertools.count()

    def visit() -> None:
        if next(visits) >= MAX_PARTS:
            raise InputError(station.path, f"line {block.line}", f"{member} has more than {MAX_PARTS} parts")

    def elements(part: Part, path: str, route: tuple[int, ...]) -> Iterator[Leaf]:
        first = list(walk(part._replace(length=""), "", (*route, 0)))
        length = int(part.length) if part.length.isdecimal() and len(part.length) < 10 else 0
        if first and not 0 < length * len(first) <= MOST_VALUES:
            yield Leaf(position, route, member.ld_inst, path, ARRAY)
            return
        for index, leaf in itertools.product(range(length if first else 0), first):
            visit()
            inner = (*route, index, *leaf.route[len(route) + 1 :])
            yield dataclasses.replace(leaf, route=inner, path=f"{path}({index}){leaf.path}")

    def walk(part: Part, path: str, route: tuple[int, ...]) -> Iterator[Leaf]:
        if len(route) > MAX_TYPE_DEPTH:
            cause = f"the type of {member} contains itself, or is nested more than {MAX_TYPE_DEPTH} deep"
            raise InputError(station.path, f"line {block.line}", cause)
        if part.length:
            yield from elements(part, path, route)
            return
        if part.b_type not in ("LN", "DO", "Struct"):
            yield Leaf(position, route, member.ld_inst, path, part.b_type)
            return
        if not (parts := _parts(station, part)):
            yield Leaf(position, route, member.ld_inst, path, UNKNOWN)
        index = 0
        for name, inner in parts.items():
            visit()
            if inner.fc in ("", member.fc) and (
                found := list(walk(_sized(inner, parts), f"{path}.{name}", (*route, index)))
            ):
                yield from found
                index += 1

    part = _find(station, block.ied, member.ld_inst, member.path)
    guessed = _TYPES_BY_NAME.get(member.da_name.rpartition(".")[2], UNKNOWN)
    found = list(walk(part, member.path, ())) if part else []
    return found or [Leaf(position, (), member.ld_inst, member.path, guessed)]


def leaves(station: Station, block: ControlBlock) -> list[Leaf]:
    return [leaf for position in range(len(block.members)) for leaf in member_leaves(station, block, position)]
