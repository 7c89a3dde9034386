"""Annotated classes that describe NumPy records.

mypy checks the attributes, Numba receives a plain struct by reference, and plain Python reads the same memory.
"""

import dataclasses
import enum
import functools
import typing
from collections.abc import Iterator
from typing import Any, Generic, Protocol, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Item = TypeVar("Item")
Described = TypeVar("Described", bound="Struct")

Octets = NDArray[np.uint8]

_SCALARS: dict[type, type] = {bool: np.bool_, int: np.int64, float: np.float64, complex: np.complex128}


class Struct:
    """Base of a record description. It is never instantiated: `new` makes one, all zero."""


class Array(Protocol, Generic[Item]):
    """A field of fixed length, declared as `name: Array[float] = array(3)`."""

    def __getitem__(self, index: int, /) -> Item: ...
    def __setitem__(self, index: int, value: Item, /) -> None: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Item]: ...


@dataclasses.dataclass(frozen=True)
class _Shape:
    length: int
    stored_as: type | None


def array(length: int, stored_as: type | None = None) -> Any:
    """Gives an array field its length, and optionally a narrower NumPy type for its items."""
    return _Shape(length, stored_as)


def _field_dtype(hint: Any, declared: object) -> np.dtype[Any]:
    if isinstance(declared, _Shape):
        item = declared.stored_as or (np.uint8 if hint == Octets else typing.get_args(hint)[0])
        return np.dtype((_field_dtype(item, None), (declared.length,)))
    if issubclass(hint, Struct):
        return dtype_of(hint)
    if issubclass(hint, enum.IntEnum):
        return np.dtype(np.int64)
    return np.dtype(_SCALARS.get(hint, hint))


@functools.cache
def dtype_of(struct: type[Struct]) -> np.dtype[Any]:
    """The aligned dtype of a description. Inherited fields come first."""
    fields = []
    for name, hint in typing.get_type_hints(struct).items():
        if hasattr(np.record, name):
            raise TypeError(f"{struct.__name__}.{name} would be hidden by NumPy's own attribute of that name")
        fields.append((name, _field_dtype(hint, getattr(struct, name, None))))
    return np.dtype((np.record, np.dtype(fields, align=True)))


def new(struct: type[Described]) -> Described:
    return cast(Described, np.zeros(1, dtype_of(struct))[0])


def mapped(struct: type[Described], memory: Any) -> Described:
    """A struct that lives in `memory`, such as a shared mapping."""
    return cast(Described, np.frombuffer(memory, dtype_of(struct), count=1)[0])


def address_of(struct: Struct) -> int:
    return int(np.frombuffer(cast(Any, struct), np.uint8).ctypes.data)


def as_numpy(field: Array[Any]) -> NDArray[Any]:
    """An array field as what it really is, for slicing outside the kernels."""
    return cast(NDArray[Any], field)
