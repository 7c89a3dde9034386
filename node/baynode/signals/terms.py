"""An expression as a tree. `expression.parse` makes one from text, and a node builds its default inputs from these."""

import dataclasses
from collections.abc import Iterator
from typing import Final


class Term:
    """`a & b` and `~a` stand for `and` and `not`. It prints as a bay file would spell it."""

    def refs(self) -> Iterator[str]:
        """The signals that it reads, from left to right."""
        yield from ()

    def __and__(self, other: "Term") -> "Term":
        return Call("and", (self, other))

    def __invert__(self) -> "Term":
        return Call("not", (self,))


@dataclasses.dataclass(frozen=True)
class Constant(Term):
    value: bool

    def __str__(self) -> str:
        return str(self.value).lower()


@dataclasses.dataclass(frozen=True)
class Ref(Term):
    """A signal, or a node's name alone. A number needs a `relation` to a `limit`."""

    ref: str
    relation: str = ""
    limit: float = 0

    def refs(self) -> Iterator[str]:
        yield self.ref

    def __str__(self) -> str:
        return f"{self.ref} {self.relation} {self.limit:.15g}" if self.relation else self.ref


@dataclasses.dataclass(frozen=True)
class Call(Term):
    """An operator or a function."""

    name: str
    operands: tuple[Term, ...]
    delay_ms: float | None = None

    def refs(self) -> Iterator[str]:
        for each in self.operands:
            yield from each.refs()

    def __str__(self) -> str:
        if self.name not in ("and", "or", "not"):
            delay = [] if self.delay_ms is None else [f"{self.delay_ms:.15g}"]
            return f"{self.name}({', '.join([*map(str, self.operands), *delay])})"
        mixed = {"and", "or"} - {self.name}
        parts = [f"({x})" if isinstance(x, Call) and x.name in mixed else str(x) for x in self.operands]
        return f"not {parts[0]}" if self.name == "not" else f" {self.name} ".join(parts)


TRUE: Final = Constant(True)
FALSE: Final = Constant(False)


def any_of(*terms: Term | None) -> Term:
    """False if none is given."""
    given = tuple(filter(None, terms))
    return Call("or", given) if len(given) > 1 else next(iter(given), FALSE)


def valid(term: Term) -> Term:
    return Call("valid", (term,))


def surely(term: Term) -> Term:
    """False, and not unknown, while the term is unknown."""
    return term & valid(term)


def timed(function: str, term: Term, delay_ms: float) -> Term:
    return Call(function, (term,), delay_ms)
