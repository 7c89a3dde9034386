"""Has Numba optimise an entry point as one program.

Left alone, it optimises each kernel and makes machine code for it, then does both again inside every caller, and
keeps each callable from outside. Here a kernel stays in LLVM's intermediate form until an entry point takes it in as
a private function. So the kernels of the per-sample path can merge, and their loops unroll.

This leans on Numba's private library class, which is why pyproject.toml has an upper bound on its version.
"""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from llvmlite.binding import Linkage
from numba.core.codegen import JITCodeLibrary
from numba.core.registry import cpu_target

from baynode.compiled.kernel import rare

_WRAPPERS = ("cfunc.", "_ZN7cpython")


def _mangled(function: Callable[..., Any]) -> str:
    return "_ZN" + "".join(f"{len(part)}{part}" for part in (*function.__module__.split("."), function.__name__))


class _NoEnvironment:
    """The code generator, for a library that has no machine code to keep an environment in."""

    def __init__(self, generator: Any) -> None:
        self._generator = generator

    def set_env(self, _name: str, _environment: object) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(self._generator, name)


class _Library(JITCodeLibrary):  # type: ignore[misc]
    _only_linked = False

    @property
    def codegen(self) -> Any:
        return _NoEnvironment(self._codegen) if self._only_linked else self._codegen

    def _optimize_final_module(self) -> None:
        functions = [each for each in self._final_module.functions if not each.is_declaration]
        self._only_linked = not any(each.name.startswith(_WRAPPERS) for each in functions)
        if self._only_linked:
            return
        apart = tuple(map(_mangled, rare))
        for function in functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
            if function.name.startswith(apart):
                function.add_function_attribute("noinline")
        super()._optimize_final_module()

    def _finalize_final_module(self) -> None:
        if self._only_linked:
            self._finalize_dynamic_globals()
            self._finalized = True
        else:
            super()._finalize_final_module()


@contextlib.contextmanager
def whole_program() -> Iterator[None]:
    generator = cpu_target.target_context.codegen()
    generator._library_class = _Library
    try:
        yield
    finally:
        del generator._library_class
