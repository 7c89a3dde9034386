"""Stale machine code would protect with a method that is no longer in the source, so every edit must show."""

import sys
import types

import pytest

from baynode.compiled.fingerprint import fingerprint

LIBRARY = """
import enum
from baynode.compiled.primitives import c_function, struct_at
from baynode.compiled.struct import Array, Struct, array

PICKUP_PU = 1.5
WEIGHTS = (1.0, 2.0)
UNUSED = 1
system_call = c_function("getpid")

class Curve(enum.IntEnum):
    STANDARD = 0
    STEEP = 1

class Timer(Struct):
    delay_ns: int

class Stage(Struct):
    currents: Array[float] = array(3)
    curve: Curve
    timer: Timer

class Meter(Struct):
    voltage: float

meter_at = struct_at(Meter)

def deepest(current, margin=0.1):
    return current * WEIGHTS[0] + margin

def starts(stage):
    return deepest(stage.currents[0]) > PICKUP_PU and stage.curve == Curve.STEEP

def recurs(count):
    return recurs(count - 1) if count else system_call() + meter_at(0).voltage

def uncalled():
    return 1
"""
NODE = """
from baynode import trial_library
from baynode.trial_library import Stage, recurs

def step(stage: Stage) -> bool:
    return trial_library.starts(stage) and recurs(2) > 0
"""


@pytest.fixture
def name_of(monkeypatch):
    def load(name, source):
        module = types.ModuleType(f"baynode.{name}")
        monkeypatch.setitem(sys.modules, module.__name__, module)
        monkeypatch.setattr(sys.modules["baynode"], name, module, raising=False)
        exec(source, vars(module))
        return module

    def name_of(old="", new=""):
        assert old in LIBRARY + NODE
        load("trial_library", LIBRARY.replace(old, new))
        return fingerprint(load("trial_node", NODE.replace(old, new)).step)

    return name_of


EDITS = {
    "the step": ("recurs(2) > 0", "recurs(2) >= 0"),
    "a literal": ("recurs(2)", "recurs(3)"),
    "a kernel called through its module": ("> PICKUP_PU", "< PICKUP_PU"),
    "a kernel two calls down": ("+ margin", "- margin"),
    "a kernel that calls itself": ("count - 1", "count - 2"),
    "a default argument": ("margin=0.1", "margin=0.2"),
    "a constant": ("PICKUP_PU = 1.5", "PICKUP_PU = 1.6"),
    "a constant's type": ("(1.0, 2.0)", "(1, 2)"),
    "an enumeration's number": ("STEEP = 1", "STEEP = 2"),
    "a field that is read": ("meter_at(0).voltage", "meter_at(0).current"),
    "an array's length": ("array(3)", "array(4)"),
    "the order of fields": ("    curve: Curve\n    timer: Timer", "    timer: Timer\n    curve: Curve"),
    "an inner struct": ("delay_ns: int", "delay_ns: float"),
    "a struct that is read by address": ("voltage: float", "voltage: complex"),
    "a C function": ("getpid", "getppid"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_of_anything_that_is_compiled_in_changes_the_name(name_of, edit):
    assert name_of(*EDITS[edit]) != name_of()


@pytest.mark.parametrize(
    "edit",
    [("UNUSED = 1", "UNUSED = 2"), ("return 1", "return 2"), ("def starts", "# A remark.\n\ndef starts")],
    ids=["an unused constant", "an uncalled function", "a comment"],
)
def test_any_other_edit_does_not(name_of, edit):
    assert name_of(*edit) == name_of()


@pytest.mark.parametrize("switch", ["NUMBA_BOUNDSCHECK", "NUMBA_OPT"])
def test_the_compilers_switches_change_the_name(name_of, monkeypatch, switch):
    monkeypatch.delenv(switch, raising=False)
    usual = name_of()
    monkeypatch.setenv(switch, "1")
    assert name_of() != usual
