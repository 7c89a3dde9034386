"""Evaluates an expression, which `expression` has turned into a list of gates.

Logic has three values. An invalid signal is unknown, and so is any result that depends on it: `not x` of a lost
signal is no reason to trip. A true result also carries the phases of the signals that made it true.
"""

import enum
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.signals import timers
from baynode.signals.table import (
    GENERAL,
    NEUTRAL,
    PHASES,
    SignalTable,
    flags_of,
    is_absent,
    is_valid,
    set_flags,
    value_of,
)

MAX_GATES: Final = 512


class Operation(enum.IntEnum):
    CONSTANT = 0
    SIGNAL = 1
    WITHIN = 2
    NOT = 3
    AND = 4
    OR = 5
    VALID = 6
    LATCH = 7
    PICKUP = 8
    DROPOFF = 9
    PULSE = 10


class Gate(Struct):
    operation: Operation
    first: int  # the inputs are earlier gates
    second: int
    point: int
    flag: int
    low: float  # WITHIN holds from low to high, inclusive
    high: float
    timer: timers.Timer
    armed: bool  # PULSE: the input was known to be false
    bits: int  # the result: 0, or GENERAL and any phases
    known: bool


class Expression(Struct):
    output: int
    timed: bool
    changes_seen: int
    gate_count: int
    gates: Array[Gate] = array(MAX_GATES)


@kernel
def _either(first: int, second: int) -> int:
    """A true input that names no phase must not be narrowed to the other's phase."""
    if (first and not first & PHASES) or (second and not second & PHASES):
        return (first | second) & (GENERAL | NEUTRAL)
    return first | second


@kernel
def _combine(gate: Gate, first: Gate, second: Gate, now_ns: int) -> None:
    operation = gate.operation
    true = first.bits != 0
    false = first.known and not true
    known = first.known
    if operation == Operation.NOT:
        gate.bits = GENERAL if false else 0
    elif operation == Operation.AND:
        gate.bits = first.bits | second.bits if true and second.bits else 0
        known = false or (second.known and not second.bits)
    elif operation == Operation.OR:
        gate.bits = _either(first.bits, second.bits)
        known = first.known and second.known
    elif operation == Operation.VALID:
        gate.bits = GENERAL if first.known else 0
        known = True
    elif operation == Operation.LATCH:
        gate.bits = 0 if second.bits else _either(gate.bits, first.bits)
        known = True
    elif operation == Operation.PICKUP:
        gate.bits = first.bits if timers.pickup(gate.timer, true, now_ns) else 0
    elif operation == Operation.DROPOFF:
        gate.bits = (first.bits or gate.bits) if timers.dropoff(gate.timer, true, now_ns) else 0
    else:
        # A signal that is true when it first becomes valid has not risen.
        rose = timers.pulse(gate.timer, true and gate.armed, now_ns)
        gate.armed = false
        gate.bits = (first.bits or gate.bits) if rose else 0
    gate.known = known or gate.bits != 0


@kernel
def evaluate(expression: Expression, table: SignalTable, now_ns: int) -> None:
    if not expression.timed and expression.changes_seen == table.changes:
        return
    expression.changes_seen = table.changes
    for index in range(expression.gate_count):
        gate = expression.gates[index]
        if gate.operation == Operation.SIGNAL:
            flags = flags_of(table, gate.point)
            gate.bits = GENERAL | (flags if gate.flag == GENERAL else gate.flag) if flags & gate.flag else 0
            gate.known = is_valid(table, gate.point)
        elif gate.operation == Operation.WITHIN:
            gate.known = is_valid(table, gate.point) and not is_absent(table, table.points[gate.point])
            gate.bits = GENERAL if gate.known and gate.low <= value_of(table, gate.point) <= gate.high else 0
        elif gate.operation != Operation.CONSTANT:
            _combine(gate, expression.gates[gate.first], expression.gates[gate.second], now_ns)
    result = expression.gates[expression.gate_count - 1]
    set_flags(table, expression.output, result.bits, result.known)
