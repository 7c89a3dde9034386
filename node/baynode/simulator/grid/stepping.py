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
from baynode.simulator.grid import converters, instruments, nonlinear, sources, waves
from baynode.simulator.grid.companion import STAGE
from baynode.simulator.grid.instruments import Floats

NO_SWITCH: Final = -1
MAX_SOURCES: Final = 32
MAX_CHANNELS: Final = 320
MAX_GAPS: Final = 16


class Gap(Struct):
    """A fault that restrikes."""

    switch: int
    at: int  # of its voltage in the vector of values
    level_v: float
    struck: bool  # the first strike needs no voltage


class Run(Struct):
    time_s: float
    step_s: float
    samples_per_second: float
    samples_taken: int
    jumped: bool  # a switch has just moved
    no_current_a: float  # a switch that carries less need not wait for a zero
    longest_wait_s: float  # for a current zero, before the arc has to force one
    source_count: int
    converter_count: int
    channel_count: int
    switch_count: int
    gap_count: int
    # The vector of values starts with the states. Its other parts start here:
    primaries_at: int
    sent_at: int  # the travelling waves that leave the lines' ends
    switches_at: int  # their currents
    watched_at: int  # what the converters measure, and then the gaps' voltages
    ports_at: int  # their arguments in the first stage, then in the second
    instruments_at: int  # all before this comes from the matrix
    emfs: Array[sources.Wave] = array(MAX_SOURCES)
    controls: Array[converters.Control] = array(converters.MAX_CONVERTERS)
    channels: Array[instruments.Channel] = array(MAX_CHANNELS)
    gaps: Array[Gap] = array(MAX_GAPS)
    elements: nonlinear.Elements
    lines: waves.Lines


@kernel
def _add_columns(run: Run, matrix: Floats, first: int, stop: int, inputs: Floats, ahead: Floats) -> None:
    """The matrix is stored by columns, which lets this use vector instructions. Four at a time spare most stores."""
    rows = run.instruments_at
    while first + 4 <= stop:
        one, two = matrix[first * rows :], matrix[(first + 1) * rows :]
        three, four = matrix[(first + 2) * rows :], matrix[(first + 3) * rows :]
        a, b, c, d = inputs[first], inputs[first + 1], inputs[first + 2], inputs[first + 3]
        for row in range(rows):
            ahead[row] = ahead[row] + one[row] * a + two[row] * b + three[row] * c + four[row] * d
        first += 4
    for index in range(first, stop):
        column, value = matrix[index * rows :], inputs[index]
        for row in range(rows):
            ahead[row] += column[row] * value


@kernel
def _gather(run: Run, now: Floats, history: Floats, inputs: Floats) -> None:
    """The inputs of the coming step, but for the nonlinear currents."""
    states, lines = run.primaries_at, run.lines
    for state in range(states):
        inputs[state] = now[state]
    for source in range(run.source_count):
        at = states + 2 * source
        inputs[at], inputs[at + 1] = sources.sine_and_cosine(run.emfs[source], run.time_s + run.step_s)
    for index in range(run.converter_count):
        control = run.controls[index]
        at = states + 2 * control.source
        inputs[at], inputs[at + 1] = control.emf.imag, control.emf.real
    at = states + 2 * run.source_count
    for wave in range(lines.count):
        at_start = waves.arriving(lines, history, wave, run.time_s)
        at_end = waves.arriving(lines, history, wave, run.time_s + run.step_s)
        # Only a straight line over the step keeps the network passive; see `companion`.
        inputs[at + wave], inputs[at + lines.count + wave] = at_start + STAGE * (at_end - at_start), at_end


@kernel
def _solve(run: Run, matrix: Floats, inputs: Floats, now: Floats, ahead: Floats) -> None:
    rows, ports = run.instruments_at, run.elements.count
    for row in range(rows):
        ahead[row] = 0
    _add_columns(run, matrix, 0, len(inputs) - 2 * ports, inputs, ahead)
    for stage in range(2 if ports else 0):
        row, column = run.ports_at + stage * ports, len(inputs) - (2 - stage) * ports
        idle = nonlinear.idle(run.elements, ahead[row:])
        if not idle:
            nonlinear.solve(run.elements, ahead[row:], matrix[column * rows + row :], rows)
        for port in range(ports):
            inputs[column + port] = run.elements.each[port].current_pu
        if not idle:
            _add_columns(run, matrix, column, column + ports, inputs, ahead)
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
def _strike_s(run: Run, switch: int, due_s: float, now: Floats, ahead: Floats) -> float:
    """When an open switch that is due closes: at once, unless it is a gap that waits for its voltage."""
    for index in range(run.gap_count):
        gap = run.gaps[index]
        if gap.switch == switch and gap.struck and abs(now[gap.at]) < gap.level_v:
            if abs(ahead[gap.at]) < gap.level_v:
                return math.inf
            share = (math.copysign(gap.level_v, ahead[gap.at]) - now[gap.at]) / (ahead[gap.at] - now[gap.at])
            return max(due_s, float(run.time_s + share * run.step_s))
    return due_s


@kernel
def run_to_switching(
    run: Run,
    matrix: Floats,
    history: Floats,
    inputs: Floats,
    now: Floats,
    ahead: Floats,
    closed: NDArray[np.bool_],
    arcing: NDArray[np.bool_],
    due_s: Floats,
    samples: Floats,
    last_sample: int,
) -> int:
    """Fills `samples`, whose final row is `last_sample`. Returns early with a switch that moves at `run.time_s`."""
    if run.lines.count and run.jumped:
        waves.record(run.lines, history, run.time_s, now[run.sent_at :])
    run.jumped = False
    moving = NO_SWITCH
    while True:
        _gather(run, now, history, inputs)
        if moving != NO_SWITCH or run.samples_taken > last_sample:
            return moving
        _solve(run, matrix, inputs, now, ahead)

        end_s = run.time_s + run.step_s
        for switch in range(run.switch_count):
            moves_s = due_s[switch]
            if closed[switch] and moves_s <= end_s:
                moves_s = _current_zero_s(run, moves_s, now[run.switches_at + switch], ahead[run.switches_at + switch])
                if not arcing[switch]:
                    moves_s = min(moves_s, due_s[switch] + run.longest_wait_s)
            elif moves_s <= end_s:
                moves_s = _strike_s(run, switch, moves_s, now, ahead)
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
        if run.lines.count:
            waves.record(run.lines, history, end_s, now[run.sent_at :])
