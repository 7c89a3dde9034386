"""The line zone (ANSI 87L): four ways to compare its ends, sequence elements, and its charging current.

The comparisons are from Introduction to Practical Power System Protection. Each also needs the core's pickup.

    percentage         the core
    alpha plane        restrain if 1/R ≤ |k| ≤ R and |arg(-k)| ≤ angle / 2, with k = (ΣI - Imax) / Imax
    phase comparison   operate if some end has a polarity that no other opposes, for the coincidence angle
    charge comparison  operate if |ΣQ| > the core's threshold at Σ|Q| / 2, with Q = ∫i dt over paired half-waves

Setting the largest end against the others, for three ends, is ours. The sequence elements apply the alpha plane or the
slopes to 3I2 and 3I0, which hold no load. The charging current is that of the line's capacitance matrix:

    i = C1·dv/dt + (C0 - C1)·dv0/dt
"""

import enum
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history
from baynode.measure.sequence import A2, dot, magnitude
from baynode.protection.differential import common, saturation, terminals, trace, zone
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.differential.trace import Trace
from baynode.protection.differential.zone import RESET_RATIO, Characteristic, Zone, flag_of
from baynode.protection.node import Bay, Wiring, output
from baynode.signals.names import ACT
from baynode.signals.table import GENERAL, NEUTRAL, PHASES, THREE_POLE, set_flags


class Comparison(enum.IntEnum):
    PERCENTAGE = 0
    ALPHA_PLANE = 1
    PHASE_COMPARISON = 2
    CHARGE_COMPARISON = 3


_MAX_ENDS: Final = 3

_SQUARING_LEVEL: Final = 0.1
"""Of pickup. Below it an end has no polarity, so an open end does not block."""
_SHORTEST_HALF_WAVE_CYCLES: Final = 0.36
"""6 ms at 60 Hz. A shorter one is ringing, or the minor loop of an offset current."""
_SEQUENCE_CONFIRM_CYCLES: Final = 1.0
"""By then the window holds the fault alone, and its phases can be told."""
_SEQUENCE_BIAS: Final = 0.5
"""Of the phase's own. One CT's error on a heavy balanced current is a sequence current with no sequence restraint."""
_LEAST_UNBALANCE: Final = 0.5
"""Of the largest phase's differential current. While a balanced one changes, the filter leaks some into 3I2."""
_SECOND_PHASE: Final = 0.4
"""A phase with this share of the largest differential current is faulted too. A healthy one has only its charging
current, and a wrong guess opens three poles, which is the safe side."""


class End(Struct):
    gives_voltage: bool
    currents: Array[Trace] = array(3)
    phasors: Array[complex] = array(3)


class Line(Struct):
    method: Comparison
    radius: float
    least_cosine: float  # of the angle from 180° at which the alpha plane still restrains
    coincidence_cycles: float
    negative: bool
    zero: bool
    sequence_pickup: float  # per unit
    own_siemens: float  # amperes for a volt of change between two samples, in the phase itself
    common_siemens: float  # and in the mean of the three
    uncompensated: float  # per unit; it raises the pickup while there is no voltage
    without_voltage_left: int  # samples, as is the next
    sequence_confirmed: int
    sequence_flags: int
    end_count: int
    ends: Array[End] = array(_MAX_ENDS)


class LineZone(common.Common):
    by_sequence: int = output("SeqOp", ACT, "Line: a sequence element has operated", extension=True)
    line: Line


def configure(node: LineZone, settings: Settings, wiring: Wiring) -> None:
    line, curve, rated_a = node.line, node.whole.curve, node.rated_a
    line.method, line.end_count = Comparison[settings.characteristic.upper().replace("-", "_")], len(settings.streams)
    line.radius, line.least_cosine = settings.alpha_radius, math.cos(math.radians(settings.alpha_angle_deg / 2))
    line.coincidence_cycles = settings.coincidence_deg / 360
    line.negative, line.zero = settings.sequences in ("both", "negative"), settings.sequences in ("both", "zero")
    line.sequence_pickup = settings.sequence_pickup_a / rated_a if settings.sequence_pickup_a else curve.pickup
    wiring.note(f"{settings.characteristic}; sequence elements: {settings.sequences}")
    if settings.charging_c1_uf:
        c1_f = settings.charging_c1_uf / 1e6
        c0_f = c1_f if settings.charging_c0_uf is None else settings.charging_c0_uf / 1e6
        line.own_siemens = c1_f * wiring.samples_per_second
        line.common_siemens = (c0_f - c1_f) * wiring.samples_per_second
        for name in settings.voltage_streams or settings.streams[:1]:
            line.ends[settings.place_of("voltage_streams", name)].gives_voltage = True
            wiring.other_stream("voltage_streams", name, voltages=True)
        charging_a = math.tau * 1000 / wiring.cycle_ms * c1_f * wiring.rated_voltage_v
        line.uncompensated = charging_a / rated_a
        wiring.note(f"{charging_a:.4g} A of charging current is subtracted")
        if line.uncompensated > min(curve.pickup, line.sequence_pickup):
            wiring.warn(f"the pickup is below the {charging_a:.4g} A of charging current, so a blown VT fuse trips")


@kernel
def _has_voltage(line: Line, cts: Terminals, place: int, bay: Bay) -> bool:
    terminal = cts.each[place]
    past, wanted = bay.meters[terminal.stream].history, history.VOLTAGES_FIT
    usable = line.ends[place].gives_voltage and terminal.valid
    return usable and history.is_fit(past, terminal.age, wanted) and history.is_fit(past, terminal.age + 1, wanted)


@kernel
def _subtract_charging(line: Line, cts: Terminals, bay: Bay) -> None:
    """Each end that has a voltage takes an equal share of C·dv/dt."""
    sharers = 0
    for place in range(line.end_count):
        sharers += _has_voltage(line, cts, place, bay)
    line.without_voltage_left = max(line.without_voltage_left - 1, 0) if sharers else int(cts.cycle) + 1
    for place in range(line.end_count):
        if _has_voltage(line, cts, place, bay):
            terminal = cts.each[place]
            past, share, mean_v = bay.meters[terminal.stream].history, abs(terminal.per_ampere) / sharers, 0.0
            for phase in range(3):
                step_v = history.value(past, terminal.age, 3 + phase) - history.value(past, terminal.age + 1, 3 + phase)
                terminal.currents[phase] -= share * line.own_siemens * step_v
                mean_v += step_v / 3
            for phase in range(3):
                terminal.currents[phase] -= share * line.common_siemens * mean_v


@kernel
def _take(line: Line, cts: Terminals, bay: Bay) -> None:
    """Ahead of the zone."""
    if line.own_siemens:
        _subtract_charging(line, cts, bay)
    for place in range(line.end_count):
        for phase in range(3):
            trace.append(line.ends[place].currents[phase], cts.each[place].currents[phase])


@kernel
def _operates(line: Line, curve: Characteristic, first: complex, second: complex, third: complex) -> bool:
    """On the ends' phasors. The alpha plane sets the largest against the sum of the others."""
    total = first + second + third
    if line.method != Comparison.ALPHA_PLANE:
        return magnitude(total) > zone.bias(curve, (magnitude(first) + magnitude(second) + magnitude(third)) / 2)
    largest = first if magnitude(first) > magnitude(second) else second
    largest = largest if magnitude(largest) > magnitude(third) else third
    one, other = magnitude(largest), magnitude(total - largest)
    in_ring = max(one, other) <= line.radius * min(one, other)
    return not (in_ring and dot(largest, largest - total) >= line.least_cosine * one * other)


@kernel
def _coincides(line: Line, phase: int, level: float, cycle: float) -> bool:
    """Whether, in the last cycle, some end had a polarity for long enough that no other end opposed."""
    run, last = 0, 0
    for age in range(int(cycle)):
        positive = negative = False
        for place in range(line.end_count):
            value = trace.at(line.ends[place].currents[phase], age)
            positive, negative = positive or value > level, negative or value < -level
        polarity = (1 if positive else 0) - (1 if negative else 0)
        run, last = run + 1 if polarity == last else 1, polarity
        if polarity and run >= line.coincidence_cycles * cycle:
            return True
    return False


@kernel
def _half_wave(currents: Trace, age: int, cycle: float) -> tuple[float, int]:
    """The charge of the one that holds that sample, as a sinusoid's amplitude, and the age of its middle."""
    sign, newest, oldest, charge = trace.at(currents, age), age, age, trace.at(currents, age)
    while newest > 0 and trace.at(currents, newest - 1) * sign > 0:
        newest -= 1
        charge += trace.at(currents, newest)
    while oldest < age + cycle and trace.at(currents, oldest + 1) * sign > 0:
        oldest += 1
        charge += trace.at(currents, oldest)
    whole = oldest - newest + 1 >= _SHORTEST_HALF_WAVE_CYCLES * cycle
    return math.pi * charge / cycle if whole else 0.0, (newest + oldest) // 2


@kernel
def _charges_differ(line: Line, phase: int, curve: Characteristic, cycle: float) -> bool:
    """Takes the last whole half-wave of the strongest end, and those of the others at its middle."""
    strongest, middle = 0.0, 0
    for place in range(line.end_count):
        charge, age = _half_wave(line.ends[place].currents[phase], int(cycle / 2), cycle)
        if abs(charge) > strongest:
            strongest, middle = abs(charge), age
    total = magnitudes = 0.0
    for place in range(line.end_count if strongest else 0):
        charge = _half_wave(line.ends[place].currents[phase], middle, cycle)[0]
        total, magnitudes = total + charge, magnitudes + abs(charge)
    return abs(total) > max(curve.pickup, zone.bias(curve, magnitudes / 2))


@kernel
def _compare(line: Line, phase: int, curve: Characteristic, cycle: float) -> bool:
    if line.method == Comparison.PHASE_COMPARISON:
        return _coincides(line, phase, _SQUARING_LEVEL * curve.pickup, cycle)
    if line.method == Comparison.CHARGE_COMPARISON:
        return _charges_differ(line, phase, curve, cycle)
    return _operates(line, curve, line.ends[0].phasors[phase], line.ends[1].phasors[phase], line.ends[2].phasors[phase])


@kernel
def _sequence_of(end: End, turn: complex) -> complex:
    return end.phasors[0] + turn * (end.phasors[1] + turn * end.phasors[2])


@kernel
def _sequence_operates(line: Line, curve: Characteristic, turn: complex, pickup: float) -> bool:
    """In 3I0 with a turn of 1, and in 3I2 with a²."""
    ends = line.ends
    first, second, third = _sequence_of(ends[0], turn), _sequence_of(ends[1], turn), _sequence_of(ends[2], turn)
    return magnitude(first + second + third) > pickup and _operates(line, curve, first, second, third)


@kernel
def _decide_sequences(line: Line, core: Zone, curve: Characteristic, raised: float, cycle: float, elapsed: int) -> None:
    worst_phase, pickup = 0, line.sequence_pickup + raised
    for phase in range(1, 3):
        if core.elements[phase].differential.fundamental > core.elements[worst_phase].differential.fundamental:
            worst_phase = phase
    worst = core.elements[worst_phase]
    largest = worst.differential.fundamental
    if line.sequence_flags and largest > RESET_RATIO * pickup:
        return
    enough = largest > max(pickup, _SEQUENCE_BIAS * zone.bias(curve, worst.restraint))
    possible = enough and worst.confirm_cycles < saturation.NEVER
    least = max(pickup, _LEAST_UNBALANCE * largest)
    zero = possible and line.zero and _sequence_operates(line, curve, 1 + 0j, least)
    negative = possible and line.negative and _sequence_operates(line, curve, A2, least)
    line.sequence_confirmed = line.sequence_confirmed + elapsed if zero or negative else 0
    line.sequence_flags = 0
    if line.sequence_confirmed > max(_SEQUENCE_CONFIRM_CYCLES, worst.confirm_cycles) * cycle:
        flags = GENERAL | NEUTRAL if zero else GENERAL
        for phase in range(3):
            flags |= flag_of(phase, core.elements[phase].differential.fundamental > _SECOND_PHASE * largest)
        phases = flags & PHASES
        line.sequence_flags = flags | THREE_POLE if phases & (phases - 1) else flags


@kernel
def _reset(line: Line) -> None:
    line.sequence_flags = line.sequence_confirmed = 0


@kernel
def _decide(line: Line, whole: common.SupervisedZone, cycle: float) -> None:
    curve, raised = whole.curve, line.uncompensated if line.without_voltage_left else 0.0
    for phase in range(3):
        for place in range(line.end_count):
            line.ends[place].phasors[phase] = trace.phasor_of(line.ends[place].currents[phase], cycle)
        element = whole.core.elements[phase]
        enough = element.differential.fundamental > curve.pickup + raised
        element.started = enough and (
            element.started if line.method == Comparison.PERCENTAGE else _compare(line, phase, curve, cycle)
        )
    common.confirm_starts(whole, cycle)
    if whole.ct_blocked:
        _reset(line)
    else:
        _decide_sequences(line, whole.core, curve, raised, cycle, whole.elapsed)


@kernel
def step(node: LineZone, bay: Bay, blocked: bool) -> None:
    line, core = node.line, node.whole.core
    terminals.find_cycle(node.terminals, bay)
    while terminals.take_next(node.terminals, bay):
        _take(line, node.terminals, bay)
        if common.advance(node):
            _decide(line, node.whole, node.terminals.cycle)
        if common.apply_block(node.whole, blocked):
            _reset(line)
    if common.interrupt_if_stopped(node, bay):
        _reset(line)
    started, operated = zone.flags(core)
    common.show(node, bay.table, started, operated | line.sequence_flags)
    set_flags(bay.table, node.by_sequence, line.sequence_flags, core.valid)
