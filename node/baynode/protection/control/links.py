"""How the nodes round one breaker find each other in the bay file."""

import re

from baynode.common.errors import suggest
from baynode.protection.node import Wiring
from baynode.settings.base import SettingError
from baynode.signals.names import BLOCKED, OFF, TEST, TEST_BLOCKED

_FIRST_NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


def any_true(*expressions: str | None) -> str:
    parts = [each for each in expressions if each]
    return " or ".join(f"({each})" if " " in each and len(parts) > 1 else each for each in parts) or "false"


def require_node(wiring: Wiring, key: str, name: str, class_name: str) -> None:
    if name not in wiring.nodes_of(class_name):
        raise SettingError(key, f"no section [{name}]{suggest(name, wiring.nodes_of(class_name))}")


def nodes_with(wiring: Wiring, class_name: str, key: str, value: object) -> list[str]:
    return [name for name in wiring.nodes_of(class_name) if getattr(wiring.settings_of(name), key) == value]


def sources(wiring: Wiring, expression: str) -> set[str]:
    """The nodes, subscriptions and user signals that it reads, also by way of `[logic]` and of a PTRC's `trip`."""
    found: set[str] = set()
    texts = [expression]
    while texts:
        for name in set(_FIRST_NAME.findall(texts.pop())) - found:
            found.add(name)
            if name in wiring.nodes_of("PTRC"):
                texts.append(getattr(wiring.settings_of(name), "trip", None) or wiring.any_of("Op"))
            texts.append(wiring.logic.get(name, ""))
    return found


def close_commands(wiring: Wiring, breaker: str) -> str:
    nodes = (name for kind in ("CSWI", "RREC") for name in nodes_with(wiring, kind, "breaker", breaker))
    return any_true(*(f"{name}.OpCls" for name in nodes))


def open_commands(wiring: Wiring, breaker: str) -> list[str]:
    return [f"{name}.OpOpn" for name in nodes_with(wiring, "CSWI", "breaker", breaker)]


def out_of_service(*nodes: str) -> str:
    """Off or under test, so that their trips and lockouts cannot be seen."""
    return any_true(*(f"{name}.Beh >= {TEST}" for name in nodes))


def heeded(wiring: Wiring, *nodes: str) -> str:
    """One of them is in service, or under test together with the node that asks."""
    asker = f"{wiring.name}.Beh"
    return any_true(*(f"{name}.Beh < {TEST} or {name}.Beh < {OFF} and {asker} >= {TEST}" for name in nodes))


def outputs_blocked(*nodes: str) -> str:
    return any_true(*(f"{name}.Beh == {mode}" for name in nodes for mode in (BLOCKED, TEST_BLOCKED)))
