"""Frequency for protection: quick, over a wide range, and deaf to phase jumps.

The voltages' space vector is turned back at the nominal frequency, and averaged over a cycle and again over half a
cycle. That leaves the positive sequence, and its turn in half a cycle is one estimate. A phase jump spoils at most four
estimates, so the frequency is the median of nine.

With φ for that turn, f = f0·(1 + φ/π). The method is ours.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import scaled
from baynode.measure.meter import Meter
from baynode.measure.sequence import A2, A, magnitude

RANGE_HZ: Final = 15
"""Either side of nominal."""
LONGEST_WINDOW_MS: Final = 500
"""Of a rate of change. It is the longest in customary use."""

_BLOCKS: Final = 8  # in a cycle
_HALF: Final = _BLOCKS // 2
_SPAN: Final = _BLOCKS + _HALF - 1  # of the two averages
_VOTES: Final = 9
"""The fewest among which four spoilt estimates are a minority."""
_TRAIL: Final = 64  # half cycles: the longest window, at 60 Hz
_DISTURBED: Final = 0.02
"""A voltage that changes by more than this in half a cycle is in a fault or a switching, and gives no estimate."""
_FALLING: Final = 0.002
"""In each half cycle: a time constant of 5 s. Motors that keep a dead bus alive lose their flux faster."""
_FALLS: Final = 4
"""Half cycles in a row. Noise falls and rises by turns, and a dying bus shows before the five votes that move the
median."""
_PATIENCE: Final = 20
"""Half cycles without an estimate, after which the old ones are forgotten."""


class Estimator(Struct):
    nominal_hz: float
    block_samples: float
    scale: float  # from the weighted blocks to per unit
    turn: complex
    rotor: complex
    taken: int
    filled: float  # samples in the block under way
    block: complex
    block_count: int
    blocks: Array[complex] = array(_SPAN)
    previous: complex
    falls: int  # half cycles in a row
    missed: int  # likewise
    stale_votes: int  # how many more estimates it takes to outvote those from before a miss
    estimate_count: int
    estimates_hz: Array[float] = array(_VOTES)
    trail_count: int
    stale_trail: int  # how many of the newest in the trail come from stale votes
    trail_hz: Array[float] = array(_TRAIL)  # the frequency at each half cycle

    fit: bool  # the samples are
    voltage_pu: float
    frequency_hz: float


def configure(estimator: Estimator, samples_per_second: int, nominal_hz: float, rated_v: float, phases: int) -> None:
    estimator.nominal_hz = nominal_hz
    estimator.block_samples = samples_per_second / nominal_hz / _BLOCKS
    estimator.scale = math.sqrt(2) / (phases * rated_v * estimator.block_samples * _BLOCKS * _HALF)
    estimator.turn, estimator.rotor = cmath.rect(1, -math.tau * nominal_hz / samples_per_second), 1


@kernel
def is_known(estimator: Estimator) -> bool:
    return estimator.trail_count > 0 and abs(estimator.frequency_hz - estimator.nominal_hz) <= RANGE_HZ


@kernel
def is_dying(estimator: Estimator) -> bool:
    return estimator.falls >= _FALLS


@kernel
def rate_hz_per_s(estimator: Estimator, half_cycles: int) -> float:
    """`trail_count` must exceed `half_cycles`."""
    earlier_hz = estimator.trail_hz[(estimator.trail_count - 1 - half_cycles) % _TRAIL]
    return (estimator.frequency_hz - earlier_hz) * 2 * estimator.nominal_hz / half_cycles


@kernel
def _median_hz(estimator: Estimator) -> float:
    """The least estimate that most do not exceed."""
    median_hz = math.inf
    for candidate in range(_VOTES):
        votes = 0
        for other in range(_VOTES):
            votes += estimator.estimates_hz[other] <= estimator.estimates_hz[candidate]
        if 2 * votes > _VOTES:
            median_hz = min(median_hz, estimator.estimates_hz[candidate])
    return median_hz


@kernel
def _mend_trail(estimator: Estimator) -> None:
    """The trail stood still and then jumped. Left so, the jump would count as a steep rate."""
    newest, span = estimator.trail_count - 1, min(estimator.stale_trail + 1, estimator.trail_count - 1, _TRAIL - 1)
    change_hz = estimator.frequency_hz - estimator.trail_hz[(newest - span) % _TRAIL]
    for age in range(1, span):
        estimator.trail_hz[(newest - age) % _TRAIL] = estimator.frequency_hz - change_hz * age / span


@kernel
def _estimate(estimator: Estimator) -> None:
    phasor = 0j
    for age in range(_SPAN):
        weight = min(age + 1, _HALF, _SPAN - age) * estimator.scale
        phasor += scaled(estimator.blocks[(estimator.block_count - age) % _SPAN], weight)
    size_pu, before_pu = magnitude(phasor), magnitude(estimator.previous)
    half_turn = cmath.phase(phasor * estimator.previous.conjugate())
    estimator.previous = phasor
    estimator.falls = estimator.falls + 1 if estimator.fit and size_pu < (1 - _FALLING) * before_pu else 0
    estimator.voltage_pu = size_pu
    estimator.missed += 1
    if estimator.fit and abs(size_pu - before_pu) < _DISTURBED * size_pu:
        estimator.estimates_hz[estimator.estimate_count % _VOTES] = estimator.nominal_hz * (1 + half_turn / math.pi)
        estimator.estimate_count += 1
        estimator.missed = 0
    estimator.stale_votes = _VOTES // 2 + 1 if estimator.missed else max(estimator.stale_votes - 1, 0)
    if estimator.missed > _PATIENCE:
        estimator.estimate_count = estimator.trail_count = 0
    if estimator.estimate_count >= _VOTES:
        estimator.frequency_hz = estimator.trail_hz[estimator.trail_count % _TRAIL] = _median_hz(estimator)
        estimator.trail_count += 1
        if estimator.stale_trail and not estimator.stale_votes:
            _mend_trail(estimator)
    estimator.stale_trail = estimator.stale_trail + 1 if estimator.stale_votes and estimator.trail_count else 0


@kernel
def step(estimator: Estimator, meter: Meter) -> None:
    estimator.fit = meter.fit_voltages > (_SPAN + _HALF) * estimator.block_samples + 1
    if meter.history.unbroken <= 1:  # the stream has stopped or restarted
        estimator.estimate_count = estimator.trail_count = 0
    if estimator.taken == meter.history.written:  # a pass without a sample
        return
    estimator.taken = meter.history.written
    estimator.rotor *= estimator.turn
    vector = (meter.samples[3] + scaled(A, meter.samples[4]) + scaled(A2, meter.samples[5])) * estimator.rotor
    estimator.block += vector
    estimator.filled += 1
    if estimator.filled < estimator.block_samples:
        return
    estimator.filled -= estimator.block_samples
    carried = scaled(vector, estimator.filled)
    estimator.block_count += 1
    estimator.blocks[estimator.block_count % _SPAN], estimator.block = estimator.block - carried, carried
    if estimator.block_count % _HALF == 0:
        estimator.rotor = scaled(estimator.rotor, 1 / magnitude(estimator.rotor))
        _estimate(estimator)
