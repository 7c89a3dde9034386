"""A bay as its logical nodes see each other: streams, nodes with their roles, and parsed logic."""

import dataclasses
import functools
from collections.abc import Iterable, Mapping
from typing import TypeVar

from baynode.protection.roles import Role, TripLogic
from baynode.settings.base import Section
from baynode.settings.line import LineData
from baynode.signals.terms import Ref, Term, any_of

Wanted = TypeVar("Wanted", bound=Role | Section)


@dataclasses.dataclass(frozen=True)
class Stream:
    index: int
    samples_per_second: int
    rated_current_a: float
    rated_voltage_v: float  # phase to earth
    current_count: int
    voltage_count: int  # three, or one for a stream such as a neutral's
    has_voltages: bool


@dataclasses.dataclass(frozen=True)
class GraphNode:
    ln_class: str
    stream: str | None  # the one that it measures
    trips: bool
    outputs: frozenset[str]
    roles: tuple[Role | Section, ...]  # its own settings are among them


@dataclasses.dataclass(frozen=True)
class Graph:
    cycle_ms: float
    rated_current_a: float  # of the bay, for a node with no stream
    rated_voltage_v: float
    line: LineData | None
    streams: Mapping[str, Stream]
    nodes: Mapping[str, GraphNode]
    logic: Mapping[str, Term]

    def having(self, role: type[Wanted], stream: str | None = None) -> dict[str, Wanted]:
        """By name, the nodes that have that role or those settings. With a stream, only those that measure it."""
        nodes = ((name, node) for name, node in self.nodes.items() if stream in (None, node.stream))
        return {name: each for name, node in nodes for each in node.roles if isinstance(each, role)}

    def functions(self, data_object: str, stream: str | None = None) -> list[str]:
        """The protection functions that have that output."""
        nodes = ((name, node) for name, node in self.nodes.items() if stream in (None, node.stream))
        return [name for name, node in nodes if node.trips and data_object in node.outputs]

    def any_function(self, data_object: str, stream: str | None = None) -> Term:
        return any_of(*(Ref(f"{name}.{data_object}") for name in self.functions(data_object, stream)))

    def trips_directly(self, name: str) -> bool:
        """Whether a trip logic follows that node's operation, with no user signal between."""
        paths = (ref.split(".") for trip in self._trips.values() for ref in trip.refs())
        return any(path[0] == name and path[1:2] != ["Str"] for path in paths)

    def reads(self, term: Term) -> list[str]:
        """Its references, and then those of the user signals among them."""
        return _followed(term.refs(), self._user_signals)

    def sources(self, term: Term | None) -> set[str]:
        """The nodes, subscriptions and user signals that it reads, also by way of `[logic]` and of a trip logic."""
        refs = _followed(term.refs() if term else (), self._user_signals | self._trips)
        return {ref.partition(".")[0] for ref in refs}

    @functools.cached_property
    def _user_signals(self) -> dict[str, Term]:
        """Each also goes by its place in the data model."""
        return {**self.logic, **{f"GAPC1.Ind{number}": Ref(name) for number, name in enumerate(self.logic, 1)}}

    @functools.cached_property
    def _trips(self) -> dict[str, Term]:
        every = self.any_function("Op")
        return {name: logic.trip or every for name, logic in self.having(TripLogic).items()}


def _followed(refs: Iterable[str], definitions: Mapping[str, Term]) -> list[str]:
    found, opened = list(refs), set[str]()
    for ref in found:  # which grows meanwhile
        path = ref.split(".")
        for name in {path[0], ".".join(path[:2])} - opened:
            opened.add(name)
            found += definitions[name].refs() if name in definitions else ()
    return list(dict.fromkeys(found))
