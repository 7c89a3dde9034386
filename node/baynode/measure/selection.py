"""The choice of the loops that hold the fault.

Memory polarisation makes healthy loops pick up for close faults, and an earth loop overreaches for a fault between
two phases and earth, so a zone looks only at the selected loops.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure import poles
from baynode.measure.loops import AB, AG, BC, BG, CA, CG, NO_LOOP, LineModel, Loops, following, of_loop
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import A2, A, dot, magnitude, squared

ONE_PHASE: Final = 0.05
SEVERAL_PHASES: Final = 0.12
"""The least change between two phases over the greatest, squared: 0 for one phase, and 0.25 or more otherwise."""

_MIN_SEQUENCE_CURRENT_PU: Final = 0.008
_MIN_SEQUENCE_VOLTAGE_PU: Final = 0.02
"""About twice the standing unbalance of protection-class VTs."""
_CT_ERROR: Final = 0.05
"""Of the positive sequence: the false zero or negative sequence that unequal CTs can show."""
_EARTH_CURRENT_SHARE: Final = 0.2
_EARTH_VOLTAGE_SHARE: Final = 0.5
"""Of the negative sequence. With less zero sequence than this, two phases are faulted and earth barely matters."""
_BALANCED: Final = 0.25
"""Negative over positive sequence. A fault between two phases gives about 1."""
_SETTLE_CYCLES: Final = 0.3
"""At its very beginning any fault can look like one on a single phase, for up to a quarter of a cycle."""
_SECTOR_CORE: Final = math.cos(math.radians(30))
_FAULTED_PU: Final = 0.7
_OPPOSED_SHARE: Final = 0.2
_OPPOSED_COSINE: Final = 0.3
_BOTH_PHASES: Final = 0.5
"""With a pole open, of the larger of the other two phases' changes."""
_TWO_EARTH_LOOPS: Final = 6


class Selection(Struct):
    by_increments: bool
    earthed: bool
    nearest: int
    second: int  # beside an earth loop: the pair that holds load alone, or the loop of a second fault elsewhere
    balanced: bool  # then all three phase loops are selected
    kind: int  # an earth loop; AB for any phase loop, since those take turns at being nearest; or a further number
    unchanged_cycles: float
    settled: bool  # it can be acted on


@kernel
def _nearer(loops: Loops, first: int, second: int) -> int:
    """The loop that the smaller mho contains, in either direction."""
    if abs(loops.restraints[second] * loops.torques[first]) < abs(loops.restraints[first] * loops.torques[second]):
        return second
    return first


@kernel
def _resistance_ohm(loops: Loops, line: LineModel, loop: int) -> float:
    """How far the loop's impedance lies to either side of the line's."""
    drop = line.z1_ohm * loops.currents[loop]
    across = abs((loops.voltages[loop] * drop.conjugate()).imag)
    return across * magnitude(line.z1_ohm) / max(squared(drop), 1e-12)


@kernel
def _sequence_angle(meter: Meter) -> complex:
    """A phasor at arg(zero) - arg(negative), or 0 if earth is not involved."""
    current, voltage = meter.current, meter.voltage
    least_a = max((_MIN_SEQUENCE_CURRENT_PU * meter.rated_current_a) ** 2, _CT_ERROR**2 * squared(current.positive))
    zero, negative = squared(current.zero), squared(current.negative)
    if min(zero, negative) > max(least_a, _EARTH_CURRENT_SHARE**2 * max(zero, negative)):
        return current.zero * current.negative.conjugate()
    # A weak or unearthed source gives only one of the two currents, but the voltages show the same angle.
    unbalance = squared(voltage.negative)
    earthed = zero > max(least_a, negative) or squared(voltage.zero) > _EARTH_VOLTAGE_SHARE**2 * unbalance
    if earthed and unbalance > (_MIN_SEQUENCE_VOLTAGE_PU * meter.rated_voltage_v) ** 2:
        return voltage.zero * voltage.negative.conjugate()
    return 0j


@kernel
def _by_sequence_angle(selection: Selection, loops: Loops, line: LineModel, meter: Meter, angle: complex) -> None:
    # 0° means AG or BCG, 120° BG or CAG, and -120° CG or ABG.
    phase, cosine = AG, angle.real
    for other, centre in ((BG, A), (CG, A2)):
        if dot(angle, centre) > cosine:
            phase, cosine = other, dot(angle, centre)
    pair = AB + following(phase)
    idle = squared(meter.currents[phase]) < (NO_CURRENT_PU * meter.rated_current_a) ** 2
    if cosine > _SECTOR_CORE * magnitude(angle):
        selection.nearest, selection.second = pair if idle else _nearer(loops, phase, pair), pair
    elif not idle and _resistance_ohm(loops, line, phase) < _resistance_ohm(loops, line, selection.nearest):
        # Resistance to earth turns a fault on two phases towards the next sector, but leaves their loop on the line.
        selection.nearest, selection.second = phase, pair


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
def _by_increments(selection: Selection, line: LineModel, meter: Meter, prefault: Prefault) -> None:
    ab, bc, ca = (
        _change(meter, prefault, line, AB),
        _change(meter, prefault, line, BC),
        _change(meter, prefault, line, CA),
    )
    phase, pair, ratio = extremes(ab, bc, ca)
    selection.nearest = selection.second = phase if ratio < ONE_PHASE else pair if ratio > SEVERAL_PHASES else NO_LOOP


@kernel
def _are_opposed(loops: Loops, line: LineModel, meter: Meter, prefault: Prefault, pair: int) -> bool:
    """One of the two phases feeds a fault ahead, and the other one behind."""
    first, second = pair - AB, following(pair - AB)
    one, other = meter.currents[first], meter.currents[second]
    if prefault.age:
        one, other = one - prefault.before.currents[first], other - prefault.before.currents[second]
    if min(squared(one), squared(other)) < _OPPOSED_SHARE**2 * max(squared(one), squared(other)):
        return False
    unit = _OPPOSED_COSINE * magnitude(line.z1_ohm) * magnitude(meter.memory.voltage)
    ahead = dot(line.z1_ohm * one, loops.polarising[first]) / (unit * magnitude(one))
    other_ahead = dot(line.z1_ohm * other, loops.polarising[second]) / (unit * magnitude(other))
    return max(ahead, other_ahead) > 1 and min(ahead, other_ahead) < -1


@kernel
def _part_cross_country(selection: Selection, loops: Loops, line: LineModel, meter: Meter, prefault: Prefault) -> None:
    """Earth faults on two phases, one on each side of the relay, are two faults and not one between the phases."""
    low = (_FAULTED_PU * meter.rated_voltage_v) ** 2
    for phase in range(3):
        other = following(phase)
        faulted = max(squared(meter.voltages[phase]), squared(meter.voltages[other])) < low
        wanted = faulted or AB + phase in (selection.nearest, selection.second)
        if wanted and _are_opposed(loops, line, meter, prefault, AB + phase):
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
def step(
    selection: Selection,
    loops: Loops,
    line: LineModel,
    meter: Meter,
    prefault: Prefault,
    switching: poles.Poles,
    cycles: float,
) -> None:
    kind, angle, current = selection.kind, _sequence_angle(meter), meter.current
    selection.earthed = angle != 0
    selection.balanced = not selection.earthed and squared(current.negative) < _BALANCED**2 * squared(current.positive)
    selection.nearest = selection.second = _nearer(loops, _nearer(loops, AB, BC), CA)
    if switching.open_phase != poles.NONE:
        selection.balanced = False
        selection.nearest = selection.second = _with_pole_open(line, meter, prefault, switching.open_phase)
    elif selection.by_increments and prefault.age:
        _by_increments(selection, line, meter, prefault)
    elif selection.earthed:
        _by_sequence_angle(selection, loops, line, meter, angle)
    selection.kind = min(selection.nearest, AB)
    if selection.earthed and switching.open_phase == poles.NONE:
        _part_cross_country(selection, loops, line, meter, prefault)
    selection.unchanged_cycles = selection.unchanged_cycles + cycles if selection.kind == kind else 0
    selection.settled = not switching.opening and selection.unchanged_cycles >= _SETTLE_CYCLES


@kernel
def faulted_loop(selection: Selection, loops: Loops) -> int:
    """The one to locate on. Of two faults on either side of the relay, it is that of the one ahead."""
    if selection.kind >= _TWO_EARTH_LOOPS and loops.torques[selection.second] > loops.torques[selection.nearest]:
        return selection.second
    return AB if selection.balanced else selection.nearest


@kernel
def is_selected(selection: Selection, loop: int) -> bool:
    return loop == selection.nearest or loop == selection.second or (selection.balanced and loop >= AB)
