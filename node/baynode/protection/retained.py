"""Numbers that outlast a restart and a test: lockouts, counters and thermal levels.

A node declares them as the last fields of its state, and uses `read_retained` and `retain`. They begin at zero.
"""

import functools
import zlib
from collections.abc import Callable, Iterator
from typing import Any, Final, get_args, get_type_hints

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct, dtype_of
from baynode.signals.table import GENERAL, SignalTable

BASIS: Final = "basis"
"""The name of a `Retained` that `set_basis` fills. The fields after it are restored only while it is unchanged."""


class Retained(Struct):
    """It is stored every minute, and at a clean stop."""

    value: float
    trial: float  # stands in for it while the node is off, under test or fed by a test set
    on_trial: bool
    simulated: int  # by default the SimSt of the node's stream. A lockout has none, and the trip that goes out is real


class RetainedAtOnce(Retained):
    """It is stored as soon as it changes."""


def set_basis(basis: Retained, settings: str) -> None:
    """`settings` spells out those that give the retained numbers their meaning."""
    basis.value = 1 + zlib.crc32(settings.encode())  # zero is not stored


@kernel
def read_retained(retained: Retained, table: SignalTable) -> float:
    on_trial = table.quality_flags != 0 or table.points[retained.simulated].bits & GENERAL != 0
    if on_trial and not retained.on_trial:
        retained.trial = retained.value
    retained.on_trial = on_trial
    return retained.trial if on_trial else retained.value


@kernel
def retain(retained: Retained, value: float) -> None:
    """After `read_retained`, in the same step."""
    if retained.on_trial:
        retained.trial = value
    else:
        retained.value = value


_hints_of: Callable[[type], dict[str, Any]] = functools.cache(get_type_hints)


def _fields(state: type[Struct]) -> dict[str, type[Retained]]:
    items = {name: (get_args(hint) or (hint,))[0] for name, hint in _hints_of(state).items()}
    found = {name: item for name, item in items.items() if isinstance(item, type) and issubclass(item, Retained)}
    if list(items)[len(items) - len(found) :] != list(found):
        raise TypeError(f"{state.__name__}: what is retained must come after every other field")
    return found


def retained_octets(described: type[Struct]) -> int:
    """How many, at the end of the state, a fresh start must leave alone."""
    layout, first = dtype_of(described), next(iter(_fields(described)), None)
    return layout.itemsize - layout.fields[first][1] if first and layout.fields else 0


def retained_in(described: type[Struct], state: Struct) -> Iterator[tuple[str, Retained, bool]]:
    """The name of each, itself, and whether it is stored at once."""
    for name, kind in _fields(described).items():
        field, at_once = getattr(state, name), kind is RetainedAtOnce
        if dtype_of(described)[name].shape:
            yield from ((f"{name}.{index}", each, at_once) for index, each in enumerate(field))
        else:
            yield name, field, at_once
