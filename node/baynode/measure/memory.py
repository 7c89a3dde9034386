"""Memory voltage: the positive sequence as it was, to give direction when a close fault leaves no voltage.

Each half cycle Vm = a·Vm + (1 - a)·V1, as in "Introduction to Practical Power System Protection". Here the same decay
is spread over every sample. The hold and the watch for a dead line are ours.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.fourier import scaled
from baynode.measure.sequence import dot, magnitude, squared

KEPT_EACH_HALF_CYCLE: Final = 15 / 16
"""The book's a: a time constant of about eight cycles."""

_USABLE_PU: Final = 0.04
"""Below this, the angle of a voltage is mostly instrument error."""
_HOLD_PU: Final = 0.1
_HOLD_S: Final = 2.0
"""Decay pauses this long at _HOLD_PU, so that a delayed zone can time out on a fault with no voltage."""
_RETURNED: Final = 2
"""Times the memory. A voltage that is so much larger has come back, and the memory is charged afresh."""
_HEALTHY_PU: Final = 0.8
_STALE_COSINE: Final = 0.5
"""A healthy voltage more than 60° from the memory has come from another source."""
_FADING: Final = 0.98
"""Of the voltage's recent level. It catches a line that rings down with a time constant of up to 7 s."""
_DEAD_CYCLES: Final = 1.5
"""Longer than any fault takes to show its current, and shorter than the tracker takes to follow the ringing."""


class Memory(Struct):
    rated_v: float
    period_s: float
    gain: float
    dead_after_s: float
    voltage: complex
    level_v: float  # of the positive sequence, smoothed like the memory but blind to its angle
    held_s: float
    dead: bool  # the line is open: its voltage is gone, or ringing down at a frequency of its own
    changing_s: float  # how long it has looked otherwise than `dead` says
    recharging: int  # samples until the filter's window holds nothing but the new voltage
    usable: bool


def configure(memory: Memory, samples_per_second: int, nominal_hz: float, rated_v: float) -> None:
    memory.rated_v = rated_v
    memory.period_s = 1 / samples_per_second
    memory.gain = 1 - math.pow(KEPT_EACH_HALF_CYCLE, 2 * nominal_hz / samples_per_second)
    memory.dead_after_s = _DEAD_CYCLES / nominal_hz


@kernel
def load(memory: Memory, positive: complex) -> None:
    """From a full window."""
    memory.voltage = positive
    memory.level_v = magnitude(positive)
    memory.dead = False
    memory.changing_s = memory.held_s = memory.recharging = 0


@kernel
def _watch_for_dead_line(memory: Memory, present_v: float, has_current: bool) -> None:
    memory.level_v += memory.gain * (present_v - memory.level_v)
    looks_dead = present_v < max(_FADING * memory.level_v, _HOLD_PU * memory.rated_v)
    memory.changing_s = memory.changing_s + memory.period_s if looks_dead != memory.dead and not has_current else 0
    if has_current:
        memory.dead = False
    elif memory.changing_s > memory.dead_after_s:
        memory.dead = looks_dead


@kernel
def step(memory: Memory, positive: complex, has_current: bool, window: int) -> None:
    rated = memory.rated_v**2
    present, remembered = squared(positive), squared(memory.voltage)
    _watch_for_dead_line(memory, math.sqrt(present), has_current)
    returned = present > _RETURNED**2 * remembered and present > _USABLE_PU**2 * rated
    healthy = present > _HEALTHY_PU**2 * rated
    stale = healthy and dot(positive, memory.voltage) < _STALE_COSINE * math.sqrt(present * remembered)
    if memory.dead or (not memory.recharging and (returned or stale)):
        memory.recharging = window

    if memory.recharging:
        memory.recharging -= 1
        memory.voltage = positive
    elif present > _USABLE_PU**2 * rated or remembered > _HOLD_PU**2 * rated:
        memory.voltage += scaled(positive - memory.voltage, memory.gain)
        memory.held_s = 0
    elif memory.held_s < _HOLD_S:
        memory.held_s += memory.period_s
    else:
        memory.voltage = 0
    memory.usable = not memory.recharging and squared(memory.voltage) > _USABLE_PU**2 * rated
