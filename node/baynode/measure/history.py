"""A meter's last samples, and how to find those that another meter took at the same instants."""

from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import CHANNELS

CYCLES: Final = 2.5
"""How far back it reaches, at the least."""
_MAX_ROWS: Final = 2048

CURRENTS_FIT: Final = 1
VOLTAGES_FIT: Final = 2
NO_CLOCK: Final = 0

# What `partner_age` returns in place of an age.
NOT_YET: Final = -1
MISSING: Final = -2
UNSYNCHRONISED: Final = -3


class History(Struct):
    """An age counts samples back from the newest, which is 0."""

    samples_per_second: int
    mask: int  # only as much of the ring is used as the rate needs, so that it stays in the processor's cache
    written: int
    unbroken: int  # how many of the newest follow one another
    smp_cnt: int  # of the newest
    clock: int  # which clock took it; samples of one clock with one smpCnt are of one instant
    fitness: Array[int] = array(_MAX_ROWS, np.uint8)
    clocks: Array[int] = array(_MAX_ROWS, np.uint8)
    values: Array[float] = array(_MAX_ROWS * CHANNELS)


def configure(history: History, samples_per_second: int, lowest_hz: float) -> None:
    history.samples_per_second = samples_per_second
    history.mask = (1 << int(CYCLES * samples_per_second / lowest_hz).bit_length()) - 1


@kernel
def append(history: History, samples: Array[float], fitness: int) -> None:
    """`smp_cnt` and `clock` have been set for it."""
    row = history.written & history.mask
    for channel in range(CHANNELS):
        history.values[row * CHANNELS + channel] = samples[channel]
    history.fitness[row], history.clocks[row] = fitness, history.clock
    history.written += 1
    history.unbroken = min(history.unbroken + 1, history.mask + 1)


@kernel
def _row(history: History, age: int) -> int:
    return (history.written - 1 - age) & history.mask


@kernel
def value(history: History, age: int, channel: int) -> float:
    """Channels 0 to 2 are the currents, and 3 to 5 the voltages."""
    return history.values[_row(history, age) * CHANNELS + channel]


@kernel
def is_fit(history: History, age: int, wanted: int) -> bool:
    return age < history.unbroken and int(history.fitness[_row(history, age)]) & wanted == wanted


@kernel
def partner_age(lead: History, age: int, other: History) -> int:
    """In `other`, of the sample taken with that of `lead`. They must have one sample rate."""
    if age >= lead.unbroken or not other.unbroken:
        return MISSING
    clock, rate = lead.clocks[_row(lead, age)], lead.samples_per_second
    if clock == NO_CLOCK or clock != other.clock:
        return UNSYNCHRONISED
    behind = other.smp_cnt - lead.smp_cnt + age
    if behind < -rate // 2:
        behind += rate
    elif behind > rate // 2:
        behind -= rate
    if behind < 0:
        return NOT_YET
    if behind >= other.unbroken:
        return MISSING
    return behind if other.clocks[_row(other, behind)] == clock else UNSYNCHRONISED
