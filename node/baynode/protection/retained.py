"""Numbers that outlast a restart and a test: lockouts, counters and thermal levels.

A node declares them as the last fields of its state, and uses `recall` and `keep`. They begin at zero.
"""

import functools
import zlib
from collections.abc import Callable, Iterator
from typing import Any, Final, get_args, get_type_hints

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct, dtype_of
from baynode.signals.board import GENERAL, Board

BASIS: Final = "basis"
"""The name of a `Kept` that `set_basis` fills. The fields after it are restored only while it is unchanged."""


class Kept(Struct):
    """It is stored every minute, and at a clean stop."""

    value: float
    trial: float  # stands in for it while the node is off, under test or fed by a test set
    on_trial: bool
    simulated: int  # by default the SimSt of the node's stream. A lockout has none, and the trip that goes out is real


class KeptAtOnce(Kept):
    """It is stored as soon as it changes."""


def set_basis(basis: Kept, settings: str) -> None:
    """`settings` spells out those that give the kept numbers their meaning."""
    basis.value = 1 + zlib.crc32(settings.encode())  # zero is not stored


@kernel
def recall(kept: Kept, board: Board) -> float:
    on_trial = board.marks != 0 or board.points[kept.simulated].bits & GENERAL != 0
    if on_trial and not kept.on_trial:
        kept.trial = kept.value
    kept.on_trial = on_trial
    return kept.trial if on_trial else kept.value


@kernel
def keep(kept: Kept, value: float) -> None:
    """After `recall`, in the same step."""
    if kept.on_trial:
        kept.trial = value
    else:
        kept.value = value


_hints_of: Callable[[type], dict[str, Any]] = functools.cache(get_type_hints)


def _fields(state: type[Struct]) -> dict[str, type[Kept]]:
    items = {name: (get_args(hint) or (hint,))[0] for name, hint in _hints_of(state).items()}
    found = {name: item for name, item in items.items() if isinstance(item, type) and issubclass(item, Kept)}
    if list(items)[len(items) - len(found) :] != list(found):
        raise TypeError(f"{state.__name__}: what is kept must come after every other field")
    return found


def retained_octets(described: type[Struct]) -> int:
    """How many, at the end of the state, a fresh start must leave alone."""
    layout, first = dtype_of(described), next(iter(_fields(described)), None)
    return layout.itemsize - layout.fields[first][1] if first and layout.fields else 0


def retained_in(described: type[Struct], state: Struct) -> Iterator[tuple[str, Kept, bool]]:
    """The name of each, itself, and whether it is stored at once."""
    for name, kind in _fields(described).items():
        field, at_once = getattr(state, name), kind is KeptAtOnce
        if dtype_of(described)[name].shape:
            yield from ((f"{name}.{index}", each, at_once) for index, each in enumerate(field))
        else:
            yield name, field, at_once
