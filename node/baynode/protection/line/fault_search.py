"""Finds a fault's steadiest half cycle, and in it the changes at each end and the distance from this one:

    m = Im[V·P*] / Im[Z1·I·P*]

With the loop's current for P, that is the reactance method. Takagi's takes a P in phase with the current in the fault,
so that the fault resistance drops out.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, NO_LOOP, of_loop
from baynode.measure.meter import Meter, turn_towards
from baynode.measure.selection import faulted_loop
from baynode.measure.sequence import Sequence, magnitude, resolve
from baynode.protection.line.location_settings import MAX_ENDS, Method
from baynode.protection.line.measurement import LineEnd
from baynode.protection.line.top_line import sequence_current
from baynode.protection.node import Bay

NEAREST: Final = -0.1
FARTHEST: Final = 1.5
"""Per unit of the line. A result outside these is not this line's fault."""
_UNBALANCED: Final = 0.3
"""The change of I2 over that of I1. Both divide between the ends alike, so all come to the same choice."""
_UNSURE: Final = 0.02
"""Per unit of the line: the error of a location from one end."""
_RINGING: Final = 0.003
"""Per unit of the line, in the steadiest half cycle. A plain line's reading moves by under half of this."""
_THREE_PHASE: Final = 7
_ESTIMATES: Final = 8


class Load(Struct):
    rotor: complex  # the meter's reference when they were taken
    frequency_hz: float
    sample: int
    currents: Array[complex] = array(3)
    voltages: Array[complex] = array(3)


class End(Struct):
    stream: int
    leg_ohm: complex  # to the tee, and its share of the line's capacitance
    leg_share: float
    recent: Load
    load: Load
    load_current: Sequence
    load_voltage: Sequence
    drift: complex  # of the reference, from the load to the best estimate


class Estimate(Struct):
    loop: int
    distance: float  # per unit of the line, from this end alone
    hidden: float  # how much further that is, if it lies beyond the series capacitor
    impedance_ohm: complex
    # The changes at each end, in the negative sequence or else the positive. All zero for an end that is not heard.
    voltages: Array[complex] = array(MAX_ENDS)
    currents: Array[complex] = array(MAX_ENDS)


class Search(Struct):
    method: Method
    clocks_agree: bool
    capacitor_ohm: float  # in the line, if its place is known
    capacitor_at: float  # per unit
    end_count: int
    ends: Array[End] = array(MAX_ENDS)
    estimate_count: int
    estimates: Array[Estimate] = array(_ESTIMATES)
    best: Estimate
    best_spread: float
    ringing: float  # how far the distances that `best` averages lie from it
    turn: complex  # from the far end's reference to ours, by the clock


@kernel
def remember_load(search: Search, bay: Bay, first: bool) -> None:
    for index in range(search.end_count):
        end, meter = search.ends[index], bay.meters[search.ends[index].stream]
        for phase in range(3):
            end.load.currents[phase] = meter.currents[phase] if first else end.recent.currents[phase]
            end.load.voltages[phase] = meter.voltages[phase] if first else end.recent.voltages[phase]
            end.recent.currents[phase], end.recent.voltages[phase] = meter.currents[phase], meter.voltages[phase]
        end.load.rotor = meter.fourier.rotor if first else end.recent.rotor
        end.load.frequency_hz = meter.tracker.frequency_hz if first else end.recent.frequency_hz
        end.load.sample = meter.history.written if first else end.recent.sample
        end.recent.rotor, end.recent.frequency_hz = meter.fourier.rotor, meter.tracker.frequency_hz
        end.recent.sample = meter.history.written
        resolve(end.load.currents, end.load_current)
        resolve(end.load.voltages, end.load_voltage)


@kernel
def _drift(load: Load, meter: Meter) -> complex:
    """What refers the load to the meter's present reference, which a fault's phase jump pulls a little off."""
    if not load.frequency_hz:
        return 1 + 0j
    cycles = load.frequency_hz * meter.period_s * (meter.history.written - load.sample)
    cycles += (meter.tracker.frequency_hz / load.frequency_hz - 1) / 2  # a phasor is half a cycle old
    return meter.fourier.rotor * load.rotor.conjugate() * cmath.rect(1.0, math.tau * cycles)


@kernel
def _measure_ends(search: Search, bay: Bay, estimate: Estimate) -> None:
    own, load = bay.meters[search.ends[0].stream].current, search.ends[0].load_current
    negative = magnitude(own.negative - load.negative) > _UNBALANCED * magnitude(own.positive - load.positive)
    for index in range(search.end_count):
        end, meter = search.ends[index], bay.meters[search.ends[index].stream]
        if not (meter.currents_valid and meter.voltages_valid):
            estimate.voltages[index] = estimate.currents[index] = 0
        elif negative:
            estimate.voltages[index] = meter.voltage.negative - end.load_voltage.negative
            estimate.currents[index] = meter.current.negative - end.load_current.negative
        else:
            drift = _drift(end.load, meter)
            estimate.voltages[index] = meter.voltage.positive - end.load_voltage.positive * drift
            estimate.currents[index] = meter.current.positive - end.load_current.positive * drift


@kernel
def _estimate(search: Search, meter: Meter, end: LineEnd, estimate: Estimate) -> None:
    loop, estimate.loop = faulted_loop(end.selection, end.loops), 0
    if loop == NO_LOOP:
        return
    voltage, current = end.loops.voltages[loop], end.loops.currents[loop]
    if search.method == Method.REACTANCE:
        reference = current
    elif loop >= AB:
        reference = of_loop(meter.currents, loop) - of_loop(search.ends[0].load.currents, loop)
    else:
        reference = sequence_current(meter, loop)
    line_drop = (end.line.z1_ohm * current * reference.conjugate()).imag
    if line_drop != 0:
        estimate.loop = _THREE_PHASE if end.selection.balanced else loop + 1
        estimate.distance = (voltage * reference.conjugate()).imag / line_drop
        through_v = -1j * search.capacitor_ohm / end.line.speed * of_loop(meter.currents, loop)
        estimate.hidden = -(through_v * reference.conjugate()).imag / line_drop
        estimate.impedance_ohm = scaled(voltage / current, end.line.factors[loop])


@kernel
def _spread(search: Search, newest: Estimate, z1_ohm: complex) -> float:
    """Of the last estimates, as a share of the line."""
    spread, total_a = 0.0, 1e-9
    for end in range(search.end_count):
        total_a += magnitude(newest.currents[end])
    for index in range(_ESTIMATES):
        estimate = search.estimates[index]
        if estimate.loop != newest.loop or not newest.loop:
            return math.inf
        moved = abs(estimate.distance - newest.distance) if search.method < Method.UNALIGNED else 0.0
        for end in range(search.end_count):
            moved += magnitude(estimate.currents[end] - newest.currents[end]) / total_a
            if search.method >= Method.UNALIGNED:
                moved += magnitude((estimate.voltages[end] - newest.voltages[end]) / z1_ohm) / total_a
        spread = max(spread, moved)
    return spread


@kernel
def _average(search: Search, loop: int) -> None:
    best = search.best
    best.loop, best.distance, best.hidden, best.impedance_ohm = loop, 0.0, 0.0, 0j
    for end in range(MAX_ENDS):
        best.voltages[end] = best.currents[end] = 0
    for index in range(_ESTIMATES):
        estimate = search.estimates[index]
        best.distance += estimate.distance / _ESTIMATES
        best.hidden += estimate.hidden / _ESTIMATES
        best.impedance_ohm += scaled(estimate.impedance_ohm, 1 / _ESTIMATES)
        for end in range(search.end_count):
            best.voltages[end] += scaled(estimate.voltages[end], 1 / _ESTIMATES)
            best.currents[end] += scaled(estimate.currents[end], 1 / _ESTIMATES)
    search.ringing = 0.0
    for index in range(_ESTIMATES):
        search.ringing = max(search.ringing, abs(search.estimates[index].distance - best.distance))


@kernel
def step(search: Search, bay: Bay, end: LineEnd) -> None:
    meter, newest = bay.meters[search.ends[0].stream], search.estimates[search.estimate_count % _ESTIMATES]
    search.estimate_count += 1
    _estimate(search, meter, end, newest)
    _measure_ends(search, bay, newest)
    spread = _spread(search, newest, end.line.z1_ohm) if search.estimate_count >= _ESTIMATES else math.inf
    plausible = search.method >= Method.UNALIGNED or NEAREST - abs(newest.hidden) <= newest.distance <= FARTHEST
    if spread < search.best_spread and plausible:
        search.best_spread = spread
        _average(search, newest.loop)
        for index in range(search.end_count):
            search.ends[index].drift = _drift(search.ends[index].load, bay.meters[search.ends[index].stream])
        search.turn = turn_towards(meter, bay.meters[search.ends[1].stream]) if search.clocks_agree else 0j


@kernel
def is_beyond_capacitor(search: Search) -> bool:
    """A reading just short of the capacitor fits a fault on either side. One beyond it makes the reading ring."""
    best, at = search.best, search.capacitor_at
    if not search.capacitor_ohm or best.distance + best.hidden < at - _UNSURE:
        return False
    return not at or not -_UNSURE < best.distance < at + _UNSURE or search.ringing > _RINGING
