"""Annotated classes that describe NumPy records.

mypy checks the attributes, Numba receives a plain struct by reference, and plain Python reads the same memory.
"""

import dataclasses
import enum
import mmap
import types
import typing
from collections.abc import Iterator
from typing import Annotated, Any, Generic, Protocol, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Item = TypeVar("Item")
Described = TypeVar("Described", bound="Struct")

Octets = NDArray[np.uint8]
# For the structs of the C library.
Int16 = Annotated[int, np.int16]
Int32 = Annotated[int, np.int32]

_SCALARS: dict[type, type] = {bool: np.bool_, int: np.int64, float: np.float64, complex: np.complex128}
_HUGE_OCTETS = 1 << 22
"""From here NumPy asks for huge pages, and clearing those is slow for a struct that is mostly never touched."""
_dtypes: dict[type, np.dtype[Any]] = {}


class Struct:
    """Base of a record description. It is never instantiated: `new` makes one, all zero."""


class _Record(np.void):  # type: ignore[misc]
    """As np.record, which makes and checks a new view of each inner struct, and so is several times slower."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except ValueError:
            raise AttributeError(f"the struct has no field {name}") from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value


class Array(Protocol, Generic[Item]):
    """A field of fixed length, declared as `name: Array[float] = array(3)`."""

    def __getitem__(self, index: int, /) -> Item: ...
    def __setitem__(self, index: int, value: Item, /) -> None: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Item]: ...


@dataclasses.dataclass(frozen=True)
class Shape:
    length: int
    stored_as: type | None


def array(length: int, stored_as: type | None = None) -> Any:
    """Gives an array field its length, and optionally a narrower NumPy type for its items."""
    return Shape(length, stored_as)


def _layout(hint: Any, declared: object = None) -> np.dtype[Any]:
    if isinstance(declared, Shape):
        item = declared.stored_as or (np.uint8 if hint == Octets else typing.get_args(hint)[0])
        # Numba has no arrays of booleans inside a record.
        return np.dtype((_layout(np.uint8 if item is bool else item), (declared.length,)))
    if typing.get_origin(hint) is Annotated:
        hint = typing.get_args(hint)[1]
    if not issubclass(hint, Struct):
        scalar: np.dtype[Any] = np.dtype(np.int64 if issubclass(hint, enum.IntEnum) else _SCALARS.get(hint, hint))
        return scalar
    fields = []
    for name, field in typing.get_type_hints(hint, include_extras=True).items():
        if hasattr(_Record, name):
            raise TypeError(f"{hint.__name__}.{name} would be hidden by NumPy's own attribute of that name")
        fields.append((name, _layout(field, getattr(hint, name, None))))
    return np.dtype(fields, align=True)


def _with_attributes(layout: np.dtype[Any]) -> np.dtype[Any]:
    """Makes every struct in it a `_Record`. That forgets their alignment, so it comes after the layout is fixed."""
    if layout.subdtype:
        return np.dtype((_with_attributes(layout.base), layout.shape))
    if not layout.fields:
        return layout
    fields: Any = {
        "names": list(layout.fields),
        "formats": [_with_attributes(field[0]) for field in layout.fields.values()],
        "offsets": [field[1] for field in layout.fields.values()],
        "itemsize": layout.itemsize,
    }
    return np.dtype((_Record, np.dtype(fields, align=True)))


def dtype_of(struct: type[Struct]) -> np.dtype[Any]:
    """The dtype of a description, aligned as in C. Inherited fields come first."""
    if struct not in _dtypes:
        _dtypes[struct] = _with_attributes(_layout(struct))
    return _dtypes[struct]


def new(struct: type[Described]) -> Described:
    layout = dtype_of(struct)
    if layout.itemsize >= _HUGE_OCTETS:
        return mapped(struct, mmap.mmap(-1, layout.itemsize, mmap.MAP_PRIVATE))
    return cast(Described, np.zeros(1, layout)[0])


def mapped(struct: type[Described], memory: Any) -> Described:
    """A struct that lives in `memory`, such as a shared mapping."""
    return cast(Described, np.frombuffer(memory, dtype_of(struct), count=1)[0])


def plain(struct: type[Described]) -> Described:
    """A small struct as Python objects, on which uncompiled kernels run several times faster than on a record."""

    def build(dtype: np.dtype[Any]) -> Any:
        if dtype.subdtype:
            return [build(dtype.base) for _ in range(dtype.shape[0])]
        if dtype.names:
            return types.SimpleNamespace(**{name: build(dtype[name]) for name in dtype.names})
        return dtype.type(0).item()

    return cast(Described, build(dtype_of(struct)))


def octets_of(struct: Struct) -> Octets:
    return np.frombuffer(cast(Any, struct), np.uint8)


def address_of(struct: Struct) -> int:
    return int(octets_of(struct).ctypes.data)


def as_numpy(field: Array[Any]) -> NDArray[Any]:
    """An array field as what it really is, for slicing outside the kernels."""
    return cast(NDArray[Any], field)


def store(field: Octets, content: bytes) -> int:
    """Copies `content` to the front of a field and returns its length."""
    field[: len(content)] = np.frombuffer(content, np.uint8)
    return len(content)
