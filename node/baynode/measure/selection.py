"""The choice of the loops that hold the fault.

Memory polarisation makes healthy loops pick up for close faults, and an earth loop overreaches for a fault between
two phases and earth, so a zone looks only at the selected loops.

The source may be a converter, so the choice rests on the line: a faulted loop's voltage, V - m·Z·I, comes to zero at
the fault, or as near as its resistance allows. Of the phase loops, the one that comes nearest is chosen. The sector of
an earth fault names one phase, whose earth loop takes its place if no phase loop comes as near. The method is ours.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure import cross_country, earth_sector, poles, sources
from baynode.measure.distortion import Distortion
from baynode.measure.fourier import scaled
from baynode.measure.loops import (
    AB,
    AG,
    BC,
    BG,
    CA,
    CG,
    NO_LOOP,
    LineModel,
    Loops,
    following,
    least_voltage,
    nearest_share,
    of_loop,
    voltage_at,
)
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import highest, magnitude, squared

ONE_PHASE: Final = 0.05
SEVERAL_PHASES: Final = 0.12
"""The least change between two phases over the greatest, squared: 0 for one phase, and 0.25 or more otherwise."""

_BALANCED: Final = 0.25
"""Negative over positive sequence. A fault between two phases gives about 1."""
_BALANCED_PU: Final = 0.2
"""Of V2, for a converter's sake. A fault between two phases gives 0.5, and a CVT's transient under 0.15."""
_SPARED: Final = 1.2
_SPARED_PU: Final = 0.1
"""A pair's least voltage must be over that many times the earth loop's, and this. One faulted phase leaves a pair 1.5
times its own and 0.86 at least, or 0.3 when a crowbar drags every voltage down. Two leave their pair nothing."""
_SETTLE_CYCLES: Final = 0.3
"""At its very beginning any fault can look like one on a single phase, for up to a quarter of a cycle."""
_SHRINK_CYCLES: Final = 1.1
"""Faults spread, and seldom shrink. One phase after two is believed only once the whole window says so."""
_STEADY: Final = 0.2
"""The currents' distortion, of the largest. It is over this while a fault fills the window."""
_ON_LINE_PU: Final = 0.4
"""The least voltage of a faulted pair along the line. Load leaves over 0.8, and a fault on one phase 0.5."""
_ALONE: Final = 2
"""A phase's current over each other one's. Two faulted phases carry within 1.5 of each other."""
_UNCHANGED: Final = 0.7
"""The other two phases' change over the greatest: 0 for one faulted phase, or 0.5 with a converter, and 1 for all."""
_FAULTED_PU: Final = 0.7
"""Of a phase's voltage in a cross-country fault. A healthy phase keeps about 0.9 or more."""
_BOTH_PHASES: Final = 0.5
"""With a pole open, of the larger of the other two phases' changes."""
_UNBALANCED_PU: Final = 0.1
"""Of V2. Half of this, and the fault has gone."""
_COLLAPSED_PAIR_PU: Final = 0.55
"""Of the pair that an earth loop leaves out. An earth fault on one of its own phases leaves 0.58."""
_FAULT_CURRENT_PU: Final = 3.0
"""In the pair that an earth loop leaves out. Load gives less, and so does a crowbar when one phase is faulted."""
_TWO_EARTH_LOOPS: Final = 6


class Selection(Struct):
    by_increments: bool
    earthed: bool
    nearest: int
    second: int  # the same, or the loop of a second fault elsewhere
    balanced: bool  # then the fault holds all three phases
    kind: int  # an earth loop; AB for any phase loop, since those take turns at being nearest; or a further number
    unchanged_cycles: float
    pole_open: bool
    held_pair: bool  # it had settled on a fault between phases
    settled: bool  # it can be acted on
    began_between_phases: bool  # with no earth, so that an earth loop can only be a further fault's
    several_phases: bool  # are faulted, although an earth loop is nearest


@kernel
def _nearer(loops: Loops, first: int, second: int) -> int:
    """The loop that the smaller mho contains, in either direction."""
    if abs(loops.restraints[second] * loops.torques[first]) < abs(loops.restraints[first] * loops.torques[second]):
        return second
    return first


@kernel
def extremes(ab: float, bc: float, ca: float) -> tuple[int, int, float]:
    """Of the changes between phases: the phase that the least leaves out, the greatest's loop, and their ratio."""
    least, greatest = min(ab, bc, ca), max(ab, bc, ca)
    phase = CG if ab == least else AG if bc == least else BG
    return phase, AB if ab == greatest else BC if bc == greatest else CA, least / greatest if greatest else 1.0


@kernel
def _change(meter: Meter, prefault: Prefault, line: LineModel, loop: int) -> float:
    """Of the voltage at the line's far end, which is large whether the source is strong or weak."""
    voltage = of_loop(meter.voltages, loop) - of_loop(prefault.before.voltages, loop)
    return squared(voltage - line.z1_ohm * (of_loop(meter.currents, loop) - of_loop(prefault.before.currents, loop)))


@kernel
def _voltage_change(loops: Loops, line: LineModel, meter: Meter, prefault: Prefault, pair: int) -> float:
    """Squared, and at the dividing impedance, so that it is as large for a fault behind as for one ahead."""
    rated = math.sqrt(3) * meter.rated_voltage_v / max(magnitude(meter.memory.voltage), 1.0)
    before = scaled(loops.polarising[pair], rated)
    if prefault.age:
        before = of_loop(prefault.before.voltages, pair) - line.dividing_ohm * of_loop(prefault.before.currents, pair)
    return squared(before - loops.voltages[pair] + line.dividing_ohm * loops.currents[pair])


@kernel
def _faulted_pair(loops: Loops, line: LineModel, meter: Meter, prefault: Prefault, errors: Distortion) -> int:
    """The one with the least voltage at the fault, and so with the least resistance in it to mislead a zone.
    A capacitor hides where the fault is, so then it is the one that changed most."""
    if line.capacitor_ohm:
        ab, bc = _voltage_change(loops, line, meter, prefault, AB), _voltage_change(loops, line, meter, prefault, BC)
        return extremes(ab, bc, _voltage_change(loops, line, meter, prefault, CA))[1]
    strongest = extremes(squared(loops.currents[AB]), squared(loops.currents[BC]), squared(loops.currents[CA]))[1]
    if sources.may_be_converter(meter, loops.currents[strongest], errors):
        ab, bc, ca = least_voltage(loops, line, AB), least_voltage(loops, line, BC), least_voltage(loops, line, CA)
    else:  # so large a current can take a healthy pair through zero, further on
        share = nearest_share(loops, line, strongest)
        ab, bc = squared(voltage_at(loops, line, AB, share)), squared(voltage_at(loops, line, BC, share))
        ca = squared(voltage_at(loops, line, CA, share))
    return AB if ab <= min(bc, ca) else BC if bc <= ca else CA


@kernel
def _is_alone(
    loops: Loops, line: LineModel, meter: Meter, prefault: Prefault, phase: int, in_core: bool, nearest: int
) -> bool:
    """Whether an earth fault in that phase's sector holds no other phase. `nearest` is the faulted pair if it does."""
    pair, own = AB + following(phase), squared(meter.currents[phase])
    others = max(squared(meter.currents[following(phase)]), squared(meter.currents[following(following(phase))]))
    if own < (NO_CURRENT_PU * meter.rated_current_a) ** 2 or (in_core and nearest == pair):
        return False
    spare_v = least_voltage(loops, line, nearest) - _SPARED_PU * meter.rated_voltage_v
    spared = spare_v > _SPARED * least_voltage(loops, line, phase) or (in_core and own > _ALONE**2 * others)
    if line.capacitor_ohm:  # a varistor keeps a faulted pair's voltage from zero
        change = _voltage_change(loops, line, meter, prefault, pair)
        return spared and change < _UNCHANGED**2 * _voltage_change(loops, line, meter, prefault, nearest)
    return spared and (not in_core or _nearer(loops, phase, pair) == phase)


@kernel
def _by_increments(selection: Selection, line: LineModel, meter: Meter, prefault: Prefault) -> None:
    ab, bc, ca = (
        _change(meter, prefault, line, AB),
        _change(meter, prefault, line, BC),
        _change(meter, prefault, line, CA),
    )
    phase, pair, ratio = extremes(ab, bc, ca)
    selection.nearest = selection.second = phase if ratio < ONE_PHASE else pair if ratio > SEVERAL_PHASES else NO_LOOP


@kernel
def _part_cross_country(selection: Selection, loops: Loops, line: LineModel, meter: Meter, prefault: Prefault) -> None:
    low = (_FAULTED_PU * meter.rated_voltage_v) ** 2
    for phase in range(3):
        other = following(phase)
        faulted = max(squared(meter.voltages[phase]), squared(meter.voltages[other])) < low
        wanted = faulted or AB + phase in (selection.nearest, selection.second)
        if wanted and cross_country.are_opposed(loops, line, meter, prefault, AB + phase):
            if faulted and squared(meter.voltages[following(other)]) > low:
                selection.nearest, selection.second, selection.kind = phase, other, _TWO_EARTH_LOOPS + phase
                return
            selection.second = NO_LOOP
            if selection.nearest == AB + phase:
                selection.nearest = selection.kind = NO_LOOP


@kernel
def _with_pole_open(line: LineModel, meter: Meter, prefault: Prefault, open_phase: int) -> int:
    """The sequence quantities then come from the open pole as much as from any fault."""
    first = following(open_phase)
    one, other = squared(meter.currents[first]), squared(meter.currents[following(first)])
    if prefault.age:
        one, other = _change(meter, prefault, line, first), _change(meter, prefault, line, following(first))
    return (
        AB + first
        if min(one, other) > _BOTH_PHASES**2 * max(one, other)
        else first
        if one > other
        else following(first)
    )


@kernel
def _is_steady(meter: Meter, errors: Distortion) -> bool:
    return errors.phase_a < _STEADY * highest(meter.currents)


@kernel
def _find_further_phases(selection: Selection, meter: Meter, errors: Distortion) -> None:
    """Two faults together can have the sequences of one on a single phase. That loop measures, but picks no pole."""
    unbalance_pu = magnitude(meter.voltage.negative) / meter.rated_voltage_v
    if selection.pole_open or unbalance_pu < _UNBALANCED_PU / 2:
        selection.began_between_phases = False
    elif selection.settled and _is_steady(meter, errors) and not selection.earthed and unbalance_pu > _UNBALANCED_PU:
        selection.began_between_phases = sources.has_negative_sequence(meter) or selection.began_between_phases
    selection.several_phases = selection.began_between_phases
    if 0 <= selection.kind < AB and not selection.pole_open:
        pair = AB + following(selection.kind)
        pair_v = magnitude(of_loop(meter.voltages, pair)) / math.sqrt(3)
        pair_a = magnitude(of_loop(meter.currents, pair)) / math.sqrt(3)
        collapsed = sources.is_undistorted(meter, errors) and pair_v < _COLLAPSED_PAIR_PU * meter.rated_voltage_v
        least_a = max(_FAULT_CURRENT_PU * meter.rated_current_a, _BOTH_PHASES * highest(meter.currents))
        selection.several_phases |= collapsed or pair_a > least_a


@kernel
def step(
    selection: Selection,
    loops: Loops,
    line: LineModel,
    meter: Meter,
    prefault: Prefault,
    switching: poles.Poles,
    errors: Distortion,
    cycles: float,
) -> None:
    kind, current = selection.kind, meter.current
    selection.earthed = earth_sector.is_earthed(meter, line)
    selection.balanced = (
        not selection.earthed
        and squared(current.negative) < _BALANCED**2 * squared(current.positive)
        and squared(meter.voltage.negative) < (_BALANCED_PU * meter.rated_voltage_v) ** 2
    )
    selection.nearest = selection.second = _faulted_pair(loops, line, meter, prefault, errors)
    selection.pole_open = switching.open_phase != poles.NONE
    on_line = least_voltage(loops, line, selection.nearest) < _ON_LINE_PU * math.sqrt(3) * meter.rated_voltage_v
    if selection.pole_open:
        selection.balanced = False
        selection.nearest = selection.second = _with_pole_open(line, meter, prefault, switching.open_phase)
    elif selection.by_increments and prefault.age:
        _by_increments(selection, line, meter, prefault)
    # A capacitor can cancel V0 and turn the sector, so there a pair stays chosen while its voltage shows the fault.
    elif selection.earthed and not (line.capacitor_ohm and selection.held_pair and on_line):
        phase, in_core = earth_sector.find(line, meter, errors)
        if _is_alone(loops, line, meter, prefault, phase, in_core, selection.nearest):
            selection.nearest = selection.second = phase
    selection.kind = min(selection.nearest, AB)
    if selection.earthed and not selection.pole_open and not selection.held_pair:
        _part_cross_country(selection, loops, line, meter, prefault)
    selection.unchanged_cycles = selection.unchanged_cycles + cycles if selection.kind == kind else 0
    shrunk = selection.held_pair and selection.kind < AB
    selection.settled = not switching.opening and selection.unchanged_cycles >= (
        _SHRINK_CYCLES if shrunk else _SETTLE_CYCLES
    )
    if selection.settled:
        steady = _is_steady(meter, errors) and meter.memory.usable
        selection.held_pair = selection.kind == AB and on_line and (steady or selection.held_pair)
    _find_further_phases(selection, meter, errors)


@kernel
def is_cross_country(selection: Selection) -> bool:
    return selection.kind >= _TWO_EARTH_LOOPS


@kernel
def faulted_loop(selection: Selection, loops: Loops) -> int:
    """The one to locate on. Of two faults on either side of the relay, it is that of the one ahead."""
    if is_cross_country(selection) and loops.torques[selection.second] > loops.torques[selection.nearest]:
        return selection.second
    return AB if selection.balanced else selection.nearest


@kernel
def is_selected(selection: Selection, loops: Loops, loop: int, sense: float) -> bool:
    """For a zone that looks ahead, with a `sense` of 1, or behind."""
    if is_cross_country(selection) and loops.torques[loop] * sense < 0:
        return False
    return loop in (selection.nearest, selection.second)
