"""Which side of a line end the fault is on, whatever feeds it.

A zone's own direction compares the current with the remembered voltage, which holds for a machine behind an
inductance. A converter's current can take any angle, and a series capacitor can invert it. Two things hold regardless:
the transient energy, and the impedance of a passive sequence network,

    Re[(V - Zd·I)·(Z·I)*] < 0 for a fault ahead,

where Z is the line's impedance in that sequence and Zd the dividing impedance of `LineData`. The first gives the side
at once, and the second keeps it up to date. A balanced fault has no second, so its side stands until it has gone.

A fault on three phases that follows an unbalanced one behind may be a second fault, on the line. It is taken for one
if its current is a machine's from the start and stays so: Z·I within 45° of the remembered voltage. For a fault behind,
a plant on the line would have to draw reactive power. It does so only in passing, once its angle has drifted.

The sequence impedance element is that of "Introduction to Practical Power System Protection". The rest is ours.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure import distortion, sources
from baynode.measure.distortion import Distortion
from baynode.measure.loops import AB, LOOPS, NO_LOOP, LineModel, of_loop
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.prefault import Prefault
from baynode.measure.selection import Selection, is_cross_country
from baynode.measure.sequence import dot, highest, magnitude, squared
from baynode.measure.transient_energy import FORWARD, REVERSE, UNKNOWN, Direction

_RESTRAINT: Final = 0.1
"""Of I1: twice the false sequence of unequal CTs."""
_WEAK_SHARE: Final = 0.75
"""I2 over I1, for a weak source's I2 to count. A plant whose I2 drifts reaches 0.5, and must not overturn the side."""
_CONFIRM_CYCLES: Final = 0.65
"""While the window holds a balanced step, a false negative sequence can point the wrong way for this long."""
_RINGING_CYCLES: Final = 2.5
_RINGING_SHARE: Final = 0.5
"""A capacitor rings with the line below the system frequency. That can turn an I2 of under this share of I1 round, for
up to two cycles at a time, so such an I2 must stand for longer to overturn a fault behind."""
_FAULT_PU: Final = 0.2
"""A disturbance that moves the voltage and the line's drop by less brings no load into a zone."""
_HEALTHY_PU: Final = 0.8
_LOAD_PU: Final = 1.5
"""With more voltage than that and less current than this, the line carries load."""
_FILLED_CYCLES: Final = 1.25
"""Until then the phasors may still look like load."""
_ALONG_COSINE: Final = math.cos(math.radians(45))
"""A machine's Z·I is off the memory by the load angle, up to 30°, and by the difference of the impedances' angles."""
_ALONG_CYCLES: Final = 2.0
"""A crowbar's current that turns quickly enough to get there in time has passed through in less."""
_OFF_CYCLES: Final = 1.5
"""The window takes a cycle to fill with the second fault. Only until then can a machine's current point elsewhere."""


class Side(Struct):
    sense: int  # FORWARD, REVERSE or UNKNOWN
    last_sense: int  # the same, also while a fault on each side or an open pole leaves no one answer
    by_sequence: bool  # and not remembered
    sequence_sense: int
    sequence_cycles: float  # for which that has stood
    energy_sense: int
    was_unbalanced: bool  # the fault that `last_sense` was found for
    along_cycles: float  # since then, of a balanced current that feeds the line as a machine would
    off_cycles: float  # and of one that does not
    loop_behind: int  # the earth loop of a fault behind, until the disturbance is over; or NO_LOOP


@kernel
def _by_impedance(
    meter: Meter, voltage: complex, current: complex, line_ohm: complex, dividing_ohm: complex, error_a: float
) -> int:
    least = max((NO_CURRENT_PU * meter.rated_current_a / 3) ** 2, _RESTRAINT**2 * squared(meter.current.positive))
    if squared(current) < least or not distortion.outweighs(current, error_a):
        return UNKNOWN
    return FORWARD if dot(voltage - dividing_ohm * current, line_ohm * current) < 0 else REVERSE


@kernel
def _by_sequences(meter: Meter, line: LineModel, selection: Selection, errors: Distortion) -> int:
    """The negative sequence comes first, since a parallel line induces zero sequence."""
    voltage, current = meter.voltage, meter.current
    if sources.has_negative_sequence(meter, _WEAK_SHARE):
        return _by_impedance(meter, voltage.negative, current.negative, line.z1_ohm, line.dividing_ohm, errors.phase_a)
    if selection.earthed and not sources.has_balanced_dip(meter):
        return _by_impedance(
            meter, voltage.zero, current.zero, line.rated_z0_ohm, line.dividing_zero_ohm, errors.residual_a
        )
    return UNKNOWN


@kernel
def _is_over(meter: Meter, prefault: Prefault, line: LineModel) -> bool:
    """The fault has gone, or the disturbance was none."""
    if prefault.age:
        change, before = 0.0, prefault.before
        for pair in range(AB, LOOPS):
            drop = line.z1_ohm * (of_loop(meter.currents, pair) - of_loop(before.currents, pair))
            change = max(change, squared(drop), squared(of_loop(meter.voltages, pair) - of_loop(before.voltages, pair)))
        return prefault.cycles > _FILLED_CYCLES and change < 3 * (_FAULT_PU * meter.rated_voltage_v) ** 2
    lowest = min(squared(meter.voltages[0]), squared(meter.voltages[1]), squared(meter.voltages[2]))
    # No current alone does not tell, since a crowbar's dies away and its converter then starts again.
    is_load = highest(meter.currents) < _LOAD_PU * meter.rated_current_a
    return meter.memory.dead or (is_load and lowest > (_HEALTHY_PU * meter.rated_voltage_v) ** 2)


@kernel
def _is_second_fault(side: Side, meter: Meter, line: LineModel, cycles: float) -> bool:
    """Whether a balanced fault on the line has followed the one behind. A capacitor can invert the memory."""
    after_unbalanced = side.last_sense == REVERSE and side.was_unbalanced
    if line.capacitor_ohm or not (after_unbalanced and sources.has_balanced_dip(meter)):
        side.along_cycles = side.off_cycles = 0.0
        return False
    drop, memory = line.z1_ohm * meter.current.positive, meter.memory.voltage
    if meter.memory.usable and dot(memory, drop) > _ALONG_COSINE * magnitude(memory * drop):
        side.along_cycles += cycles
    else:
        side.along_cycles, side.off_cycles = 0.0, side.off_cycles + side.along_cycles + cycles
    return side.along_cycles > _ALONG_CYCLES and side.off_cycles < _OFF_CYCLES


@kernel
def step(
    side: Side,
    energy: Direction,
    meter: Meter,
    prefault: Prefault,
    line: LineModel,
    selection: Selection,
    errors: Distortion,
    cycles: float,
) -> None:
    sense = UNKNOWN if selection.pole_open else _by_sequences(meter, line, selection, errors)
    side.sequence_cycles = side.sequence_cycles + cycles if sense == side.sequence_sense else 0.0
    side.sequence_sense = sense
    decided, side.energy_sense = energy.sense not in (UNKNOWN, side.energy_sense), energy.sense
    small = squared(meter.current.negative) < _RINGING_SHARE**2 * squared(meter.current.positive)
    may_ring = line.capacitor_ohm > 0 and small and side.last_sense == REVERSE and sense == FORWARD
    side.by_sequence = sense != UNKNOWN and side.sequence_cycles > (_RINGING_CYCLES if may_ring else _CONFIRM_CYCLES)
    side.was_unbalanced = side.was_unbalanced or selection.earthed
    second_fault, over = _is_second_fault(side, meter, line, cycles), _is_over(meter, prefault, line)
    if side.by_sequence:
        side.last_sense, side.was_unbalanced = sense, True
    elif decided:
        side.last_sense, side.was_unbalanced = energy.sense, False
    elif second_fault or (over and not selection.held_pair):
        side.last_sense, side.was_unbalanced = UNKNOWN, False
    earth_fault = selection.settled and selection.kind < AB and not selection.pole_open
    if side.last_sense == UNKNOWN and over:
        side.loop_behind = NO_LOOP
    elif side.last_sense == REVERSE and side.loop_behind == NO_LOOP and earth_fault:
        side.loop_behind = selection.kind
    # A crowbar's current dies away, which looks like an opening pole while the fault behind still stands.
    pole_open = selection.pole_open and not (selection.held_pair and side.sense == REVERSE)
    side.sense = UNKNOWN if is_cross_country(selection) or pole_open else side.last_sense
