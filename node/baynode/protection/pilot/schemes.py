"""The nine pilot schemes as a table: what each sends, what it receives, and how it decides."""

import dataclasses
import enum
from typing import Final


class Sent(enum.Flag):
    PERMISSION_BY_UNDERREACH = enum.auto()
    PERMISSION_BY_FORWARD = enum.auto()
    TRIP_BY_UNDERREACH = enum.auto()
    BLOCK = enum.auto()


class Received(enum.Enum):
    """What the key `receive` stands for."""

    TRIP = enum.auto()
    PERMISSION = enum.auto()
    BLOCK = enum.auto()


class Decision(enum.IntEnum):
    """What a forward element needs from the far end, to trip at once."""

    EVERY_PERMISSION = 0
    ANY_PERMISSION = 1
    TWO_KEYS = 2
    ITS_PHASE = 3


@dataclasses.dataclass(frozen=True)
class Scheme:
    sends: Sent
    receives: Received
    needs: tuple[str, ...]  # keys
    takes: tuple[str, ...]  # further keys; every scheme takes `send_trip`
    decision: Decision = Decision.EVERY_PERMISSION
    window_cycles: float = 0  # for which a lost channel permits
    stretch_ms: float = 0


_UNBLOCKING_CYCLES: Final = 9
_HYBRID_CYCLES: Final = 10
"""A fault that takes the channel with it is cleared within these. Both are the usual starting values."""
_STRETCH_MS: Final = 100
"""In a cross-country fault, the far end's poles must open and this end's phasors settle before it can choose a pole."""

_OVERREACHING: Final = Sent.PERMISSION_BY_UNDERREACH | Sent.PERMISSION_BY_FORWARD
_ECHO: Final = ("echo", "weak_infeed", "echo_delay_ms", "echo_ms")
_GUARDED: Final = ("reverse", "reversal_guard_ms", "underreach", "receive_trip")

SCHEMES: Final = {
    "dtt": Scheme(Sent(0), Received.TRIP, (), ("receive", "receive_phases")),
    "dutt": Scheme(Sent.TRIP_BY_UNDERREACH, Received.TRIP, ("underreach",), ("receive", "receive_phases")),
    "putt": Scheme(
        Sent.PERMISSION_BY_UNDERREACH,
        Received.PERMISSION,
        ("underreach", "forward", "receive"),
        _GUARDED,
        Decision.ANY_PERMISSION,
    ),
    "dcb": Scheme(
        Sent.BLOCK,
        Received.BLOCK,
        ("forward", "reverse", "receive"),
        ("reversal_guard_ms", "receive_trip", "coordination_ms"),
    ),
    "pott": Scheme(_OVERREACHING, Received.PERMISSION, ("forward", "receive"), (*_GUARDED, *_ECHO, "key_stretch_ms")),
    "dcub": Scheme(
        _OVERREACHING,
        Received.PERMISSION,
        ("forward", "receive"),
        (*_GUARDED, *_ECHO, "key_stretch_ms", "window_ms"),
        window_cycles=_UNBLOCKING_CYCLES,
    ),
    "hybrid": Scheme(
        _OVERREACHING | Sent.TRIP_BY_UNDERREACH | Sent.BLOCK,
        Received.PERMISSION,
        ("forward", "reverse", "receive", "receive_block"),
        (*_GUARDED, *_ECHO, "coordination_ms", "window_ms"),
        window_cycles=_HYBRID_CYCLES,
    ),
    "two-key": Scheme(
        _OVERREACHING,
        Received.PERMISSION,
        ("forward", "underreach", "receive", "receive_multi"),
        (*_GUARDED, "key_stretch_ms"),
        Decision.TWO_KEYS,
        stretch_ms=_STRETCH_MS,
    ),
    "per-phase": Scheme(
        _OVERREACHING,
        Received.PERMISSION,
        ("forward", "receive_phases"),
        (*_GUARDED, "receive", "key_stretch_ms"),
        Decision.ITS_PHASE,
        stretch_ms=_STRETCH_MS,
    ),
}
