"""Parses an expression into gates.

either     = both {"or" both}
both       = negated {"and" negated}
negated    = "not" negated | "(" either ")" | "true" | "false" | call | signal [comparison number]
"""

import dataclasses
import math
import re
from collections.abc import Callable

from baynode.common.errors import suggest
from baynode.signals.board import GENERAL
from baynode.signals.gates import MAX_GATES, Expression, Gate, Operation
from baynode.signals.names import Kind, Signal, SignalError
from baynode.signals.timers import nanoseconds

MAX_NESTING = 40
MAX_DELAY_MS = 86_400_000

_TOKEN = re.compile(
    r"(?P<number>-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?)|(?P<name>[A-Za-z_]\w*(?:\.\w+)*)|(?P<symbol>[<>=!]=|\S)", re.ASCII
)
_EDGE_MS = 2
"""Longer than the slowest stream's sample, or a node that runs on samples could miss an edge between two."""
_TIMERS = {"pickup": Operation.PICKUP, "dropoff": Operation.DROPOFF, "pulse": Operation.PULSE}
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


def names_in(text: str) -> list[str]:
    """Its signals and keywords, without parsing it."""
    return [each["name"] for each in _TOKEN.finditer(text) if each["name"]]


@dataclasses.dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    column: int


class _Parser:
    def __init__(self, text: str, find: Callable[[str], Signal], expression: Expression) -> None:
        self._matches = _TOKEN.finditer(text)
        self._end = _Token("end", "", len(text) + 1)
        self._token = self._end
        self._find = find
        self._expression = expression
        self._depth = 0
        self.points: list[int] = []
        self._advance()

    def parse(self) -> None:
        self._either()
        if self._token is not self._end:
            raise self._unexpected('"and" or "or"')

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

    def _add(self, operation: Operation, first: int = 0, second: int = 0) -> int:
        index = int(self._expression.gate_count)
        if index == MAX_GATES:
            raise SignalError(f"more than {MAX_GATES} signals and operators; split it over signals in [logic]")
        self._expression.gate_count += 1
        self._last.operation, self._last.first, self._last.second = operation, first, second
        return index

    @property
    def _last(self) -> Gate:
        return self._expression.gates[self._expression.gate_count - 1]

    def _either(self) -> int:
        result = self._both()
        while self._accept("or"):
            result = self._add(Operation.OR, result, self._both())
        return result

    def _both(self) -> int:
        result = self._negated()
        while self._accept("and"):
            result = self._add(Operation.AND, result, self._negated())
        return result

    def _negated(self) -> int:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise SignalError(f"nested more than {MAX_NESTING} deep")
        if self._accept("not"):
            result = self._add(Operation.NOT, self._negated())
        elif self._accept("("):
            result = self._either()
            self._expect(")")
        else:
            result = self._named()
        self._depth -= 1
        return result

    def _named(self) -> int:
        word = self._token.text.lower()
        if self._token.kind != "name" or word in ("and", "or"):
            raise self._unexpected("a signal")
        name = self._advance().text
        if word in ("true", "false"):
            result = self._add(Operation.CONSTANT)
            self._last.bits, self._last.known = GENERAL if word == "true" else 0, True
            return result
        if self._accept("("):
            if word not in _FUNCTIONS:
                raise SignalError(f"no function {name}{suggest(name, _FUNCTIONS)}")
            result = self._call(word)
            self._expect(")")
            return result
        return self._signal(self._find(name))

    def _call(self, function: str) -> int:
        first = self._either()
        if function == "valid":
            return self._add(Operation.VALID, first)
        if function == "latch":
            self._expect(",")
            return self._add(Operation.LATCH, first, self._either())
        self._expression.timed = True
        if function in ("rise", "fall"):
            return self._timer(
                Operation.PULSE, first if function == "rise" else self._add(Operation.NOT, first), _EDGE_MS
            )
        self._expect(",")
        delay_ms = self._number()
        if not 0 <= delay_ms <= MAX_DELAY_MS:
            raise SignalError(f"the time of {function} must be 0 to {MAX_DELAY_MS} ms")
        return self._timer(_TIMERS[function], first, delay_ms)

    def _timer(self, operation: Operation, source: int, delay_ms: float) -> int:
        result = self._add(operation, source)
        self._last.timer.delay_ns = nanoseconds(delay_ms)
        return result

    def _signal(self, signal: Signal) -> int:
        kind = signal.attribute.kind
        self.points.append(signal.point)
        if kind == Kind.BOOLEAN:
            result = self._add(Operation.SIGNAL)
            self._last.point, self._last.flag = signal.point, signal.attribute.flag
            return result
        if kind not in (Kind.FLOAT, Kind.INTEGER, Kind.DBPOS) or signal.attribute.flag:
            hint = "; use valid() on the signal itself" if kind == Kind.QUALITY else ""
            raise SignalError(f"{signal.ref} cannot be used in an expression{hint}")
        if self._token.text not in _RANGES:
            raise self._unexpected(f"a comparison such as > 100 after the number {signal.ref}")
        comparison = self._advance().text
        result = self._add(Operation.WITHIN)
        self._last.point = signal.point
        self._last.low, self._last.high = _RANGES[comparison](self._number())
        return self._add(Operation.NOT, result) if comparison == "!=" else result


def parse_into(expression: Expression, text: str, find: Callable[[str], Signal]) -> list[int]:
    """Fills in the gates, and returns the points that they read. Raises SignalError."""
    parser = _Parser(text, find, expression)
    parser.parse()
    expression.changes_seen = -1
    return parser.points
