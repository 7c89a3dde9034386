"""The inputs that nodes take from each other by default."""

from collections.abc import Iterable

from baynode.common.errors import suggest
from baynode.protection import roles
from baynode.protection.graph import Graph, Wanted
from baynode.protection.node import Wiring
from baynode.settings.base import SettingError
from baynode.signals.names import BLOCKED, OFF, TEST, TEST_BLOCKED
from baynode.signals.table import NEVER
from baynode.signals.terms import Ref, Term, any_of


def named(graph: Graph, key: str, name: str, role: type[Wanted]) -> Wanted:
    """The node that a setting names."""
    present = graph.having(role)
    if name not in present:
        raise SettingError(key, f"no section [{name}]{suggest(name, present)}")
    return present[name]


def beside(wiring: Wiring, role: type[Wanted], data_object: str) -> int:
    """The point of that data object in the one such node on this stream. With none, one that is always false."""
    names = list(wiring.graph.having(role, wiring.stream))
    if len(names) > 1:
        ln_class = wiring.graph.nodes[names[0]].ln_class
        raise SettingError("", f"its stream has both {names[0]} and {names[1]}, and may have only one {ln_class}")
    return wiring.point(f"{names[0]}.{data_object}") if names else NEVER


def any_output(nodes: Iterable[str], *data_objects: str) -> Term:
    """With no data object, the nodes' names alone."""
    suffixes = [f".{each}" for each in data_objects] or [""]
    return any_of(*(Ref(name + suffix) for name in nodes for suffix in suffixes))


def controllers(graph: Graph, breaker: str) -> list[str]:
    return [name for name, each in graph.having(roles.Controller).items() if each.breaker == breaker]


def reclosers(graph: Graph, breaker: str) -> list[str]:
    return [name for name, each in graph.having(roles.Recloser).items() if each.breaker == breaker]


def latching(graph: Graph) -> list[str]:
    return [name for name, each in graph.having(roles.TripLogic).items() if each.latched]


def close_commands(graph: Graph, breaker: str) -> Term:
    return any_output([*controllers(graph, breaker), *reclosers(graph, breaker)], "OpCls")


def out_of_service(*nodes: str) -> Term:
    """Off or under test, so that their trips and lockouts cannot be seen."""
    return any_of(*(Ref(f"{name}.Beh", ">=", TEST) for name in nodes))


def heeded(wiring: Wiring, *nodes: str) -> Term:
    """One of them is in service, or under test together with the node that asks."""
    testing = out_of_service(wiring.name)
    return any_of(*(any_of(Ref(f"{x}.Beh", "<", TEST), Ref(f"{x}.Beh", "<", OFF) & testing) for x in nodes))


def outputs_blocked(*nodes: str) -> Term:
    return any_of(*(Ref(f"{name}.Beh", "==", mode) for name in nodes for mode in (BLOCKED, TEST_BLOCKED)))
