"""Marks the functions that run inside the compiled loop.

A kernel stays an ordinary function: tests and tools call it as Python, and Numba is not even imported until
`native` compiles an entry point that uses it.
"""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

unregistered: list[Callable[..., Any]] = []
rare: list[Callable[..., Any]] = []


def kernel(function: Function) -> Function:
    """The function may not allocate, raise or touch a Python object. Compiled, it checks no array bounds."""
    unregistered.append(function)
    return function


def rare_kernel(function: Function) -> Function:
    """One that few samples need. It is never merged into its callers, which so stay small enough to merge in turn."""
    rare.append(function)
    return kernel(function)
