"""The parts that a logical node can play for others. Its class declares them, and others find it in the `Graph`."""

from dataclasses import dataclass

from baynode.signals.terms import Term


@dataclass(frozen=True)
class TripLogic:
    """It has Op, Tr and Lockout."""

    trip: Term | None  # None if it follows every protection function
    latched: bool
    single_pole: bool


@dataclass(frozen=True)
class Breaker:
    by_pole: bool


@dataclass(frozen=True)
class Controller:
    """It has OpOpn and OpCls."""

    breaker: str


@dataclass(frozen=True)
class Recloser:
    breaker: str
    trip_logic: str


@dataclass(frozen=True)
class PilotScheme:
    forward: Term | None
    sends_block: bool
    trips_far_end: bool  # a direct trip is how it clears a line fault


@dataclass(frozen=True)
class VtSupervision:
    """It has FuFail and FuStr."""

    failed: str | None


class ClearsLineFaults:
    """A recloser follows its trips by default."""


class MeasuresLine:
    """Its stream has a line end's measurement."""


Role = TripLogic | Breaker | Controller | Recloser | PilotScheme | VtSupervision | ClearsLineFaults | MeasuresLine
