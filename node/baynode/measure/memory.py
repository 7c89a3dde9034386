"""Memory voltage: the positive sequence as it was, to give direction when a close fault leaves no voltage."""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.fourier import scaled
from baynode.measure.sequence import dot, squared

KEPT_EACH_HALF_CYCLE: Final = 15 / 16

_USABLE_PU: Final = 0.04
"""Below this, the angle of a voltage is mostly instrument error."""
_HOLD_PU: Final = 0.1
_HOLD_S: Final = 2.0
"""Decay pauses this long at _HOLD_PU, so that a delayed zone can time out on a fault with no voltage."""
_HEALTHY_PU: Final = 0.8
_STALE_COSINE: Final = 0.5
"""A healthy voltage more than 60° from the memory has come from another source."""


class Memory(Struct):
    rated_v: float
    period_s: float
    gain: float
    voltage: complex
    held_s: float
    usable: bool


def configure(memory: Memory, samples_per_second: int, nominal_hz: float, rated_v: float) -> None:
    memory.rated_v = rated_v
    memory.period_s = 1 / samples_per_second
    memory.gain = 1 - math.pow(KEPT_EACH_HALF_CYCLE, 2 * nominal_hz / samples_per_second)


@kernel
def step(memory: Memory, positive: complex) -> None:
    rated = memory.rated_v**2
    present, remembered = squared(positive), squared(memory.voltage)
    healthy = present > _HEALTHY_PU**2 * rated
    returned = present > 4 * remembered and present > _HOLD_PU**2 * rated
    if returned or (healthy and dot(positive, memory.voltage) < _STALE_COSINE * math.sqrt(present * remembered)):
        memory.voltage = positive
    elif present > _USABLE_PU**2 * rated or remembered > _HOLD_PU**2 * rated:
        memory.voltage += scaled(positive - memory.voltage, memory.gain)
        memory.held_s = 0
    elif memory.held_s < _HOLD_S:
        memory.held_s += memory.period_s
    else:
        memory.voltage = 0
    memory.usable = squared(memory.voltage) > _USABLE_PU**2 * rated
