"""The elements of a data model."""

import dataclasses
from collections.abc import Iterator
from typing import Literal

from baynode.signals.names import Control, Enumeration, Signal

LOGICAL_DEVICE = "PROT"
STANDARD_NAMESPACE = "IEC 61850-7-4:2007B"
OWN_NAMESPACE = "baynode:2026A"


@dataclasses.dataclass(frozen=True)
class DataAttribute:
    """A leaf takes its value from one of `signal`, `setting` and `value`; with none, the MMS server keeps it."""

    name: str
    fc: str  # SG stands for SE as well: the same attribute, in the group being edited
    basic_type: str  # as in SCL: BOOLEAN, INT32, Enum, Struct and so on
    trigger: Literal["", "dchg", "qchg", "dupd"] = ""
    enumeration: Enumeration | None = None
    parts: tuple["DataAttribute", ...] = ()
    signal: Signal | None = None
    setting: str | None = None  # a path in the bay file, such as PDIS1.reach_pct
    value: str | float | bool | None = None  # a constant; for an Enum, its number

    def leaves(self, path: str) -> Iterator[tuple[str, "DataAttribute"]]:
        if not self.parts:
            yield f"{path}.{self.name}", self
        for part in self.parts:
            yield from part.leaves(f"{path}.{self.name}")


@dataclasses.dataclass(frozen=True)
class DataObject:
    name: str
    cdc: str
    attributes: tuple[DataAttribute, ...] = ()
    parts: tuple["DataObject", ...] = ()  # they come before the attributes
    description: str = ""
    control: Control | None = None

    def leaves(self, path: str) -> Iterator[tuple[str, DataAttribute]]:
        for each in (*self.parts, *self.attributes):
            yield from each.leaves(f"{path}.{self.name}")  # type: ignore[attr-defined]


@dataclasses.dataclass(frozen=True)
class Input:
    """What a system tool may bind: an ExtRef."""

    address: str  # intAddr
    service: Literal["GOOSE", "SMV"]
    description: str
    ln_class: str | None = None
    data_object: str | None = None
    attribute: str | None = None


@dataclasses.dataclass(frozen=True)
class LogicalNode:
    prefix: str
    ln_class: str
    instance: str  # empty for LLN0
    description: str
    objects: tuple[DataObject, ...]

    @property
    def name(self) -> str:
        return f"{self.prefix}{self.ln_class}{self.instance}"

    def leaves(self) -> Iterator[tuple[str, DataAttribute]]:
        """With their dotted paths: MMXU1.A.phsA.cVal.mag.f."""
        for each in self.objects:
            yield from each.leaves(self.name)


@dataclasses.dataclass(frozen=True)
class Entry:
    """A member of a data set: an FCDA."""

    node: str
    data_object: str  # with any part: A.phsA
    attribute: str  # empty for the whole object
    fc: str


@dataclasses.dataclass(frozen=True)
class ReportControl:
    name: str
    data_set: str
    buffered: bool
    instances: int  # named with 01, 02 and so on
    conf_rev: int
    buffer_ms: int
    integrity_ms: int


@dataclasses.dataclass(frozen=True)
class GooseControl:
    name: str  # also that of its section in the bay file, which has the address and times
    data_set: str


@dataclasses.dataclass(frozen=True)
class Device:
    """One logical device. Its data sets, control blocks, setting groups and inputs all belong to LLN0."""

    ied: str
    nodes: tuple[LogicalNode, ...]  # LLN0 first
    data_sets: dict[str, tuple[Entry, ...]]
    reports: tuple[ReportControl, ...]
    publications: tuple[GooseControl, ...]
    inputs: tuple[Input, ...]
    setting_groups: int
