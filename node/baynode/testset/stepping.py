"""The solver's compiled loop: it steps the network until a switch moves or enough samples are taken.

A step in which a switch moves is cut short at that instant by interpolation, and stepping resumes from there. So the
steps keep to no grid, and samples are interpolated too.
"""

import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct

Floats = NDArray[np.float64]

NO_SWITCH: Final = -1
BUTTERWORTH_DAMPING: Final = math.sqrt(2)


class Run(Struct):
    time_s: float
    step_s: float
    omega: float  # rad/s
    samples_per_second: float
    samples_taken: int
    no_current_a: float  # a switch that carries less need not wait for a zero
    longest_wait_s: float  # for a current zero, before the arc has to force one
    low_pass_rad: float  # the cut-off's angle over half a step
    channels: int
    switches: int
    # The vector of values starts with the states. Its other parts start here:
    channels_at: int
    switches_at: int  # their currents
    filtered_at: int
    slopes_at: int  # of the filtered channels, divided by the cut-off in rad/s
    sampled_at: int  # either channels_at or filtered_at


@kernel
def _solve(run: Run, matrix: Floats, now: Floats, ahead: Floats) -> None:
    """The matrix is stored by columns, which lets the inner loop use vector instructions."""
    rows, states = run.filtered_at, run.channels_at
    sin, cos = math.sin(run.omega * run.time_s), math.cos(run.omega * run.time_s)
    by_sin, by_cos = matrix[states * rows :], matrix[(states + 1) * rows :]
    for row in range(rows):
        ahead[row] = by_sin[row] * sin + by_cos[row] * cos
    for state in range(states):
        column, value = matrix[state * rows :], now[state]
        for row in range(rows):
            ahead[row] += column[row] * value


@kernel
def _low_pass(run: Run, now: Floats, ahead: Floats) -> None:
    """The merging unit's anti-alias filter: second-order Butterworth, by the trapezoidal rule."""
    angle = run.low_pass_rad
    gain = angle / (1 + BUTTERWORTH_DAMPING * angle + angle * angle)
    for channel in range(run.channels):
        raw, filtered, slope = run.channels_at + channel, run.filtered_at + channel, run.slopes_at + channel
        mean_input = (now[raw] + ahead[raw]) / 2
        change = 2 * gain * (mean_input - now[filtered] - (BUTTERWORTH_DAMPING + angle) * now[slope])
        ahead[slope] = now[slope] + change
        ahead[filtered] = now[filtered] + angle * (now[slope] + ahead[slope])


@kernel
def _current_zero_s(run: Run, parts_s: float, now_a: float, ahead_a: float) -> float:
    """When a pole whose contacts part at `parts_s` stops conducting in this step, or else infinity."""
    if max(abs(now_a), abs(ahead_a)) <= run.no_current_a:
        return max(parts_s, run.time_s)
    if now_a != 0 and now_a * ahead_a <= 0:
        zero_s = run.time_s + run.step_s * (now_a / (now_a - ahead_a))
        if zero_s >= parts_s:
            return zero_s
    return math.inf


@kernel
def run_to_switching(
    run: Run,
    matrix: Floats,
    now: Floats,
    ahead: Floats,
    closed: NDArray[np.bool_],
    arcing: NDArray[np.bool_],
    due_s: Floats,
    samples: Floats,
    last_sample: int,
) -> int:
    """Fills `samples`, whose final row is `last_sample`. Returns early with a switch that moves at `run.time_s`."""
    while run.samples_taken <= last_sample:
        _solve(run, matrix, now, ahead)
        _low_pass(run, now, ahead)

        moving, end_s = NO_SWITCH, run.time_s + run.step_s
        for switch in range(run.switches):
            moves_s = due_s[switch]
            if closed[switch] and moves_s <= end_s:
                moves_s = _current_zero_s(run, moves_s, now[run.switches_at + switch], ahead[run.switches_at + switch])
                if not arcing[switch]:
                    moves_s = min(moves_s, due_s[switch] + run.longest_wait_s)
            if moves_s <= end_s:
                moving, end_s = switch, moves_s

        sample_s = run.samples_taken / run.samples_per_second
        if sample_s <= end_s:
            share = (sample_s - run.time_s) / run.step_s
            row_at = len(samples) - (last_sample + 1 - run.samples_taken) * run.channels
            for channel in range(run.channels):
                index = run.sampled_at + channel
                samples[row_at + channel] = now[index] + share * (ahead[index] - now[index])
            run.samples_taken += 1

        share = 1.0 if moving == NO_SWITCH else (end_s - run.time_s) / run.step_s
        for index in range(len(now)):
            now[index] += share * (ahead[index] - now[index])
        run.time_s = end_s
        if moving != NO_SWITCH:
            return moving
    return NO_SWITCH
