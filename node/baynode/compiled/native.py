"""Compiles entry points: the kernels that Python calls, and the steps that the pass calls by address."""

import contextlib
import functools
import logging
from collections.abc import Callable, Iterator
from typing import Any, cast, get_args, get_origin, get_type_hints

import numba
import numpy as np
from numba.core import event
from numba.extending import register_jitable

from baynode.compiled import cache, linking, lowering, primitives
from baynode.compiled.kernel import Function, unregistered
from baynode.compiled.struct import Struct, address_of, dtype_of

log = logging.getLogger(__name__)

# Without Numba's runtime, a kernel that allocates fails to compile. Division by zero gives inf, as in C.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_SCALARS = {bool: numba.boolean, int: numba.int64, float: numba.float64, complex: numba.complex128}

INTERPRETED = bool(numba.config.DISABLE_JIT)

_steps: list[object] = []  # their code is unloaded when they are collected


@functools.cache
def _numba_type(hint: Any) -> Any:
    if get_origin(hint) is np.ndarray:
        item = get_args(get_args(hint)[1])[0]
        return numba.types.Array(numba.from_dtype(np.dtype(item)), 1, "C")
    if issubclass(hint, Struct):
        return numba.from_dtype(dtype_of(hint))
    return _SCALARS[hint]


def _argument_types(function: Callable[..., Any]) -> tuple[Any, ...]:
    return tuple(_numba_type(hint) for name, hint in get_type_hints(function).items() if name != "return")


class _Progress(event.Listener):  # type: ignore[misc]
    """Speaks only when the cache misses."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.spoken = False

    def on_start(self, _event: object) -> None:
        if not self.spoken:
            self.spoken = True
            log.info("compiling %s (first start only)", self.what)

    def on_end(self, _event: object) -> None:
        pass


@contextlib.contextmanager
def _compiling(function: Callable[..., Any], what: str) -> Iterator[None]:
    lowering.register()
    while unregistered:
        register_jitable(no_cfunc_wrapper=True, **_OPTIONS)(unregistered.pop())
    locators = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{cache.__name__}.Locator"
    try:
        with cache.locked(function), linking.whole_program(), event.install_listener("numba:run_pass", _Progress(what)):
            yield
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = locators


def _through_cache(function: Callable[..., Any], what: str, build: Callable[[bool], Any]) -> Any:
    with _compiling(function, what):
        try:
            return build(True)
        except OSError as error:
            # A full or read-only disk must not keep the bay unprotected.
            log.warning("cannot store compiled code in %s: %s", cache.folder(function), error.strerror)
            return build(False)


@functools.cache
def _entry(function: Callable[..., Any], what: str) -> Any:
    if INTERPRETED:
        return function
    types = _argument_types(function)
    return _through_cache(
        function, what, lambda cached: numba.njit(types, cache=cached, nogil=True, **_OPTIONS)(function)
    )


def entry(function: Function, what: str) -> Function:
    """`function`, compiled for its annotations: structs, scalars and one-dimensional arrays. It releases the GIL."""
    return cast(Function, _entry(function, what))


@functools.cache
def step_address(function: Callable[[Any, Any], None], what: str) -> int:
    """Compiles `function(state, context)` on its own, for `primitives.call_step`.

    Numba optimises a callee again inside every caller, so linking the logical nodes into the loop would make the
    compile time grow several times faster than their number.
    """
    if INTERPRETED:
        primitives.interpreted[id(function)] = function
        return id(function)
    signature = numba.void(*_argument_types(function))
    step = _through_cache(function, what, lambda cached: numba.cfunc(signature, cache=cached, **_OPTIONS)(function))
    _steps.append(step)
    return int(step.address)


def state_address(state: Struct) -> int:
    """For `primitives.call_step`."""
    address = address_of(state)
    if INTERPRETED:
        primitives.interpreted[address] = state
    return address
