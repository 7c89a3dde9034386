import ctypes

import pytest

from baynode.compiled import native
from baynode.compiled.struct import Array, Int16, Octets, Struct, array, dtype_of, mapped, new, plain


class Inner(Struct):
    ready: bool
    phasor: complex


class Outer(Struct):
    short: Int16
    inner: Inner
    label: Octets = array(3)
    levels: Array[float] = array(2)


class InnerInC(ctypes.Structure):
    _fields_ = (("ready", ctypes.c_bool), ("phasor", ctypes.c_double * 2))


class OuterInC(ctypes.Structure):
    _fields_ = (
        ("short", ctypes.c_int16),
        ("inner", InnerInC),
        ("label", ctypes.c_uint8 * 3),
        ("levels", ctypes.c_double * 2),
    )


def test_a_struct_is_laid_out_as_in_c():
    in_c = OuterInC(-7, InnerInC(True, (3, 4)), (1, 2, 3), (0.5, 1.5))
    ours = mapped(Outer, in_c)
    assert dtype_of(Outer).itemsize == ctypes.sizeof(OuterInC)
    assert (ours.short, ours.inner.ready, ours.inner.phasor) == (-7, True, 3 + 4j)
    assert (list(ours.label), list(ours.levels)) == ([1, 2, 3], [0.5, 1.5])


def test_a_misspelt_field_is_an_error():
    with pytest.raises(AttributeError, match="no field levls"):
        _ = new(Outer).levls


def test_a_field_that_numpy_would_hide_is_refused():
    class Hidden(Struct):
        size: int

    with pytest.raises(TypeError, match=r"Hidden\.size"):
        dtype_of(Hidden)


def divide(outer: Outer, by: float) -> float:
    outer.levels[1] = abs(outer.inner.phasor) / by
    return outer.levels[1]


def test_compiled_code_works_on_the_same_memory_and_divides_by_zero_as_c_does(tmp_path, monkeypatch):
    monkeypatch.setenv("BAYNODE_CACHE_DIR", str(tmp_path))
    outer, in_python, compiled = new(Outer), plain(Outer), native.entry(divide, "a test")
    outer.inner.phasor = in_python.inner.phasor = 3 + 4j
    assert compiled(outer, 2) == outer.levels[1] == divide(in_python, 2) == 2.5
    assert compiled(outer, 0) == float("inf")
