"""The solver's compiled loop: it steps the network until a switch moves or enough samples are taken.

A step in which a switch moves is cut short at that instant by interpolation, and stepping resumes from there. So the
steps keep to no grid, and samples are interpolated too.
"""

import math
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.testset.grid import converters, instruments, nonlinear, sources
from baynode.testset.grid.instruments import Floats

NO_SWITCH: Final = -1
MAX_SOURCES: Final = 32
MAX_CHANNELS: Final = 320


class Run(Struct):
    time_s: float
    step_s: float
    samples_per_second: float
    samples_taken: int
    no_current_a: float  # a switch that carries less need not wait for a zero
    longest_wait_s: float  # for a current zero, before the arc has to force one
    source_count: int
    converter_count: int
    channel_count: int
    switch_count: int
    # The vector of values starts with the states. Its other parts start here:
    primaries_at: int
    switches_at: int  # their currents
    watched_at: int  # what the converters measure
    ports_at: int  # their arguments in the first stage, then in the second
    instruments_at: int  # all before this comes from the matrix
    waves: Array[sources.Wave] = array(MAX_SOURCES)
    controls: Array[converters.Control] = array(converters.MAX_CONVERTERS)
    channels: Array[instruments.Channel] = array(MAX_CHANNELS)
    elements: nonlinear.Elements


@kernel
def _add_column(run: Run, matrix: Floats, index: int, value: float, ahead: Floats) -> None:
    """The matrix is stored by columns, which lets this use vector instructions."""
    column = matrix[index * run.instruments_at :]
    for row in range(run.instruments_at):
        ahead[row] += column[row] * value


@kernel
def source_inputs(run: Run, source: int) -> tuple[float, float]:
    """Its sine and cosine at the end of the coming step."""
    for index in range(run.converter_count):
        if run.controls[index].source == source:
            return run.controls[index].emf.imag, run.controls[index].emf.real
    return sources.sine_and_cosine(run.waves[source], run.time_s + run.step_s)


@kernel
def _solve(run: Run, matrix: Floats, now: Floats, ahead: Floats) -> None:
    rows, states, ports = run.instruments_at, run.primaries_at, run.elements.count
    for row in range(rows):
        ahead[row] = 0
    for state in range(states):
        _add_column(run, matrix, state, now[state], ahead)
    for source in range(run.source_count):
        sine, cosine = source_inputs(run, source)
        _add_column(run, matrix, states + 2 * source, sine, ahead)
        _add_column(run, matrix, states + 2 * source + 1, cosine, ahead)
    for stage in range(2 if ports else 0):
        row, column = run.ports_at + stage * ports, states + 2 * run.source_count + stage * ports
        nonlinear.solve(run.elements, ahead[row:], matrix[column * rows + row :], rows)
        for port in range(ports):
            _add_column(run, matrix, column + port, run.elements.each[port].current_pu, ahead)
    for channel in range(run.channel_count):
        instruments.step(run.channels[channel], run.primaries_at + channel, now, ahead)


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

        moving, end_s = NO_SWITCH, run.time_s + run.step_s
        for switch in range(run.switch_count):
            moves_s = due_s[switch]
            if closed[switch] and moves_s <= end_s:
                moves_s = _current_zero_s(run, moves_s, now[run.switches_at + switch], ahead[run.switches_at + switch])
                if not arcing[switch]:
                    moves_s = min(moves_s, due_s[switch] + run.longest_wait_s)
            if moves_s <= end_s:
                moving, end_s = switch, max(moves_s, run.time_s)

        sample_s = run.samples_taken / run.samples_per_second
        if sample_s <= end_s:
            share = (sample_s - run.time_s) / run.step_s
            row_at = len(samples) - (last_sample + 1 - run.samples_taken) * run.channel_count
            for channel in range(run.channel_count):
                index = run.channels[channel].at + instruments.OUTPUT
                samples[row_at + channel] = now[index] + share * (ahead[index] - now[index])
            run.samples_taken += 1

        share = 1.0 if moving == NO_SWITCH else (end_s - run.time_s) / run.step_s
        for index in range(len(now)):
            now[index] += share * (ahead[index] - now[index])
        for index in range(run.converter_count):
            converters.advance(run.controls[index], now, share * run.step_s, run.step_s)
        run.time_s = end_s
        if moving != NO_SWITCH:
            return moving
    return NO_SWITCH
