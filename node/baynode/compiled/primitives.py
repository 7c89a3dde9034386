"""What kernels need and Python cannot say: calls by address, memory order, and the C library.

The bodies here serve `NUMBA_DISABLE_JIT=1` and direct calls from tests; `lowering` holds the compiled forms.
"""

import ctypes
import struct
from collections.abc import Callable
from typing import Any, cast

import numpy as np

from baynode.compiled.struct import Described, Octets, Struct

interpreted: dict[int, Any] = {}
"""Uncompiled steps and their states, by the address that stands for them."""

_libc = ctypes.CDLL(None, use_errno=True)


def call_step(code_address: int, state_address: int, context: Struct) -> None:
    """Runs a step from `native.step_address`."""
    interpreted[code_address](interpreted[state_address], context)


struct_views: dict[Callable[..., Any], type[Struct]] = {}
"""The struct of each function made by `struct_at`."""


def struct_at(struct: type[Described]) -> Callable[[int], Described]:
    """A function that gives the struct at an address, for a step to read the state of another."""

    def view(address: int) -> Described:
        return cast(Described, interpreted[address])

    struct_views[view] = struct
    return view


def release() -> None:
    """Another process that sees a later store also sees every earlier one."""


def acquire() -> None:
    """Later loads read memory afresh."""


def pointer(memory: Any) -> int:
    """The address of a struct or an array, for the C library."""
    return int(np.frombuffer(memory, np.uint8).ctypes.data)


def octet(frame: Octets, at: int) -> int:
    """`frame[at]`, without Python's rule for negative indices, which keeps neighbouring loads from joining."""
    if at < 0:
        raise IndexError(at)
    return int(frame[at])


def copy_octets(target: Octets, at: int, source: Octets, length: int) -> None:
    target[at : at + length] = source[:length]


def copy_memory(target_address: int, source_address: int, length: int) -> None:
    ctypes.memmove(int(target_address), int(source_address), int(length))


def float32_from_bits(bits: int) -> float:
    return float(struct.unpack("<f", struct.pack("<I", bits))[0])


def float32_to_bits(value: float) -> int:
    with np.errstate(over="ignore"):
        return int(np.float32(value).view(np.uint32))


c_functions: dict[Callable[..., int], tuple[str, int]] = {}
"""The name and the result's width in bits of each function made by `c_function`."""


def c_function(name: str, result_bits: int = 32) -> Callable[..., int]:
    """A C library function that takes integers and addresses, and returns minus errno when it fails."""

    def call(*arguments: int) -> int:
        function = _libc[name]
        function.restype = ctypes.c_int32 if result_bits == 32 else ctypes.c_int64
        result = function(*(ctypes.c_int64(int(argument)) for argument in arguments))
        return -ctypes.get_errno() if result == -1 else int(result)

    c_functions[call] = (name, result_bits)
    return call
