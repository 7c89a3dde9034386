"""Parses an expression into a tree, and turns a tree into gates.

either     = both {"or" both}
both       = negated {"and" negated}
negated    = "not" negated | "(" either ")" | "true" | "false" | call | signal [comparison number]
"""

import dataclasses
import functools
import itertools
import math
import re
from collections.abc import Callable

from baynode.common.errors import suggest
from baynode.signals.gates import MAX_GATES, Expression, Operation
from baynode.signals.names import Kind, Signal, SignalError
from baynode.signals.table import GENERAL
from baynode.signals.terms import TRUE, Call, Constant, Ref, Term
from baynode.signals.timers import nanoseconds

MAX_NESTING = 40
MAX_DELAY_MS = 86_400_000

_TOKEN = re.compile(
    r"(?P<number>-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?)|(?P<name>[A-Za-z_]\w*(?:\.\w+)*)|(?P<symbol>[<>=!]=|\S)", re.ASCII
)
_EDGE_MS = 2
"""Longer than the slowest stream's sample, or a node that runs on samples could miss an edge between two."""
_TIMERS = {"pickup": Operation.PICKUP, "dropoff": Operation.DROPOFF, "pulse": Operation.PULSE}
_OPERATORS = {
    "and": Operation.AND,
    "or": Operation.OR,
    "latch": Operation.LATCH,
    "not": Operation.NOT,
    "valid": Operation.VALID,
}
_FUNCTIONS = (*_TIMERS, "latch", "rise", "fall", "valid")
KEYWORDS = frozenset({"and", "or", "not", "true", "false", *_FUNCTIONS})
_OTHER_SPELLINGS = {"&": "and", "*": "and", "|": "or", "+": "or", "!": "not", "~": "not", "=": "=="}
_RANGES: dict[str, Callable[[float], tuple[float, float]]] = {
    "<": lambda limit: (-math.inf, math.nextafter(limit, -math.inf)),
    "<=": lambda limit: (-math.inf, limit),
    ">": lambda limit: (math.nextafter(limit, math.inf), math.inf),
    ">=": lambda limit: (limit, math.inf),
    "==": lambda limit: (limit, limit),
    "!=": lambda limit: (limit, limit),
}


@dataclasses.dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    column: int


class _Parser:
    def __init__(self, text: str) -> None:
        self._matches = _TOKEN.finditer(text)
        self._end = _Token("end", "", len(text) + 1)
        self._token = self._end
        self._depth = 0
        self._advance()

    def parse(self) -> Term:
        term = self._either()
        if self._token is not self._end:
            raise self._unexpected('"and" or "or"')
        return term

    def _advance(self) -> _Token:
        taken, match = self._token, next(self._matches, None)
        self._token = _Token(match.lastgroup or "", match[0], match.start() + 1) if match else self._end
        return taken

    def _accept(self, text: str) -> bool:
        found = self._token.text.lower() == text
        if found:
            self._advance()
        return found

    def _expect(self, text: str) -> None:
        if not self._accept(text):
            raise self._unexpected(f'"{text}"')

    def _unexpected(self, wanted: str) -> SignalError:
        found = f'"{self._token.text}"' if self._token.text else "the end"
        hint = f'; write "{_OTHER_SPELLINGS[self._token.text]}"' if self._token.text in _OTHER_SPELLINGS else ""
        return SignalError(f"at character {self._token.column}, expected {wanted} but found {found}{hint}")

    def _number(self) -> float:
        if self._token.kind != "number":
            raise self._unexpected("a number")
        return float(self._advance().text)

    def _joined(self, operator: str, operand: Callable[[], Term]) -> Term:
        operands = [operand()]
        while self._accept(operator):
            operands.append(operand())
        return Call(operator, tuple(operands)) if len(operands) > 1 else operands[0]

    def _either(self) -> Term:
        return self._joined("or", lambda: self._joined("and", self._negated))

    def _negated(self) -> Term:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise SignalError(f"nested more than {MAX_NESTING} deep")
        if self._accept("not"):
            term = ~self._negated()
        elif self._accept("("):
            term = self._either()
            self._expect(")")
        else:
            term = self._named()
        self._depth -= 1
        return term

    def _named(self) -> Term:
        word = self._token.text.lower()
        if self._token.kind != "name" or word in ("and", "or"):
            raise self._unexpected("a signal")
        name = self._advance().text
        if word in ("true", "false"):
            return Constant(word == "true")
        if not self._accept("("):
            return Ref(name, self._advance().text, self._number()) if self._token.text in _RANGES else Ref(name)
        if word not in _FUNCTIONS:
            raise SignalError(f"no function {name}{suggest(name, _FUNCTIONS)}")
        operands, delay_ms = [self._either()], None
        if word == "latch":
            self._expect(",")
            operands.append(self._either())
        elif word in _TIMERS:
            self._expect(",")
            if not 0 <= (delay_ms := self._number()) <= MAX_DELAY_MS:
                raise SignalError(f"the time of {word} must be 0 to {MAX_DELAY_MS} ms")
        self._expect(")")
        return Call(word, tuple(operands), delay_ms)


@functools.lru_cache(maxsize=4096)
def parse(text: str) -> Term:
    """Raises SignalError."""
    return _Parser(text).parse()


def fill_gates(expression: Expression, root: Term, find: Callable[[str], Signal]) -> list[int]:
    """Returns the points that the gates read. Raises SignalError."""
    points, gates, count = [], expression.gates, itertools.count()

    def add(operation: Operation, delay_ms: float = 0, **fields: float) -> int:
        if (index := next(count)) == MAX_GATES:
            raise SignalError(f"more than {MAX_GATES} signals and operators; split it over signals in [logic]")
        gate = gates[index]
        gate.operation = operation
        for name, value in fields.items():
            setattr(gate, name, value)
        if operation in _TIMERS.values():
            expression.timed, gate.timer.delay_ns = True, nanoseconds(delay_ms)
        return index

    def read(term: Ref) -> int:
        signal = find(term.ref)
        points.append(signal.point)
        kind, flag = signal.attribute.kind, signal.attribute.flag
        if kind == Kind.BOOLEAN:
            if term.relation:
                raise SignalError(f"{signal.ref} is true or false, and cannot be compared with a number")
            return add(Operation.SIGNAL, point=signal.point, flag=flag)
        if kind not in (Kind.FLOAT, Kind.INTEGER, Kind.DBPOS) or flag:
            hint = "; use valid() on the signal itself" if kind == Kind.QUALITY else ""
            raise SignalError(f"{signal.ref} cannot be used in an expression{hint}")
        if not term.relation:
            raise SignalError(f"expected a comparison such as > 100 after the number {signal.ref}")
        low, high = _RANGES[term.relation](term.limit)
        within = add(Operation.WITHIN, point=signal.point, low=low, high=high)
        return add(Operation.NOT, first=within) if term.relation == "!=" else within

    def gate_of(term: Term) -> int:
        match term:
            case Ref():
                return read(term)
            case Call("rise" | "fall" as edge, (operand,)):
                return add(Operation.PULSE, _EDGE_MS, first=gate_of(operand if edge == "rise" else ~operand))
            case Call(name, (operand,), delay_ms):
                return add((_OPERATORS | _TIMERS)[name], delay_ms or 0, first=gate_of(operand))
            case Call(name, operands):
                result = gate_of(operands[0])
                for operand in operands[1:]:
                    result = add(_OPERATORS[name], first=result, second=gate_of(operand))
                return result
        return add(Operation.CONSTANT, bits=GENERAL if term == TRUE else 0, known=True)

    expression.gate_count, expression.changes_seen = gate_of(root) + 1, -1
    return points
