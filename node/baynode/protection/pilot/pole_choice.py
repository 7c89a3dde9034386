"""The two schemes that choose the right pole when each of two parallel lines has a fault on another phase."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.signals import timers
from baynode.signals.table import PHASES

_FRESH_KEY_CYCLES: Final = 1.25
"""A second fault keys the far end sooner than this end's phasors show it. One pole is chosen only once they must."""
_STEADY_PHASE_CYCLES: Final = 0.5
"""While a second fault fills the window, the selection can name one phase alone for up to 0.3 cycle."""


class TwoKeys(Struct):
    fresh_key: timers.Timer
    steady_phase: timers.Timer
    seen: int
    tripped: int  # phases, in this fault


def configure(keys: TwoKeys, cycle_ms: float) -> None:
    keys.fresh_key.delay_ns = timers.nanoseconds(_FRESH_KEY_CYCLES * cycle_ms)
    keys.steady_phase.delay_ns = timers.nanoseconds(_STEADY_PHASE_CYCLES * cycle_ms)


@kernel
def is_single(flags: int) -> bool:
    phases = flags & PHASES
    return phases != 0 and phases & (phases - 1) == 0


@kernel
def by_two_keys(keys: TwoKeys, local: int, underreach: int, permitted: bool, second_key: bool, now_ns: int) -> int:
    """Several phases here and one there are two faults, so it waits for the far poles to open and part them."""
    fresh = timers.pickup(keys.fresh_key, permitted, now_ns)
    steady = timers.pickup(keys.steady_phase, is_single(local) and (local ^ keys.seen) & PHASES == 0, now_ns)
    keys.seen = local
    keys.tripped = keys.tripped | underreach & PHASES if permitted or underreach else 0
    # One key is for one pole. Once that has tripped, what is left in view is the other line's fault.
    if permitted and (second_key or (fresh and steady and is_single(local | keys.tripped))):
        keys.tripped |= local & PHASES
        return local
    return 0


@kernel
def by_phase(local: int, phases: int) -> int:
    if local and phases and not is_single(local) and not is_single(phases):
        return local  # the ends may have found different pairs in a fault on all three
    return local & (phases | ~PHASES) if local & phases else 0
