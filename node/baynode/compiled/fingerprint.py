"""Names an entry point's machine code after all that goes into it.

Numba notices edits only in an entry point's own file. This follows its calls, and takes in every constant that they
use and the layout of every struct, so that a change recompiles what it affects and nothing else.
"""

import enum
import functools
import hashlib
import os
import types
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, get_type_hints

from baynode.compiled import primitives
from baynode.compiled.struct import Struct, dtype_of

_NUMBA_SWITCHES = ("NUMBA_BOUNDSCHECK", "NUMBA_OPT")
_COMPILER = ("linking.py", "lowering.py", "native.py")


def _is_ours(name: str) -> bool:
    return name.partition(".")[0] == "baynode"


def _used_by(function: types.FunctionType) -> Iterator[tuple[str, object]]:
    """Its globals. Which attribute goes with which module does not show, so every possible pair counts."""
    names = function.__code__.co_names
    for name in filter(function.__globals__.__contains__, names):
        value = function.__globals__[name]
        if not isinstance(value, types.ModuleType):
            yield name, value
        elif _is_ours(value.__name__):
            yield from ((f"{name}.{inner}", vars(value)[inner]) for inner in names if inner in vars(value))


def _describe(value: Any, seen: dict[object, int]) -> Iterator[object]:
    if isinstance(value, type) and issubclass(value, Struct):
        yield dtype_of(value)
    elif isinstance(value, enum.EnumMeta):
        yield value.__module__, list[object](value)
    elif isinstance(value, int | float | complex | str | tuple):
        yield value
    elif not isinstance(value, types.FunctionType) or not _is_ours(value.__module__):
        return
    elif value in primitives.c_functions:
        yield primitives.c_functions[value]
    elif value in primitives.struct_views:
        yield dtype_of(primitives.struct_views[value])
    elif value in seen:
        yield seen[value]
    else:
        seen[value], code = len(seen), value.__code__
        # Cached code names the module of each function, and imports it when it is loaded.
        yield value.__module__, code.co_code, code.co_names, code.co_consts, value.__defaults__
        for name, used in _used_by(value):
            yield name
            yield from _describe(used, seen)


@functools.cache
def fingerprint(function: Callable[..., Any]) -> str:
    digest = hashlib.sha256(repr([os.environ.get(name) for name in _NUMBA_SWITCHES]).encode())
    for name in _COMPILER:
        digest.update(Path(__file__).with_name(name).read_bytes())
    for value in (function, *get_type_hints(function).values()):
        digest.update(repr(list(_describe(value, {}))).encode())
    return digest.hexdigest()[:20]
