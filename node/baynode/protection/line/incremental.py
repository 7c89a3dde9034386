"""The time-domain elements of a forward zone, which work in the first cycle of a fault on a healthy line.

A fault can take away no more than the voltage that was there. So if the voltage at the reach point, worked out from
this end, changes by more than its peak before, the fault is nearer than that point. That needs a strong source.

With a weak one, the zone's own comparator is given the phasors that are fitted to the fault so far. Their misfit
says how wrong they may be, and the loop must be inside by more than that.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure import onset
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, NO_LOOP, following, of_loop
from baynode.measure.meter import Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import magnitude
from baynode.protection.line.characteristic import Characteristic, Shape, depth_v
from baynode.protection.line.measurement import LineEnd

_MARGIN: Final = 1.15
"""A fault through a little resistance overshoots by 9 %; the rest is for the instruments."""
_REACH_KEPT: Final = 0.95
_BOW: Final = 2.0
_TWIST: Final = 3.0
"""A phasor fitted over w cycles is out by at most bow/w² + twist/w³ times these, for an error that is 20 % or more off
the system frequency or dies away within a cycle."""
_FORGET_CYCLES: Final = 0.25
"""The misfit of a CVT that rings passes through zero while its error does not, so it is forgotten only this fast."""


class Elements(Struct):
    least_samples: int
    loop: int
    samples: int  # in a row that have been inside
    misfit_v: float  # lately


@kernel
def _current_change(end: LineEnd, loop: int) -> float:
    changes = end.onset.current_changes
    return changes[loop] if loop < AB else changes[loop - AB] - changes[following(loop - AB)]


@kernel
def _exceeds_prefault(zone: Characteristic, end: LineEnd, prefault: Prefault, loop: int, earth_ohm: complex) -> bool:
    earlier, changes, reach = end.onset.earlier, end.onset.changes, zone.reach * end.line.factors[loop]
    voltage = onset.voltage(earlier, loop)
    sign = math.copysign(1.0, voltage - reach * onset.drop(earlier, loop, earth_ohm))
    # A CVT or a line that rings can swing past zero, and a CT that saturates makes a steep fall. A fault does neither.
    collapse = min(-sign * onset.voltage(changes, loop), abs(voltage))
    growing = sign * _current_change(end, loop) > 0
    before = of_loop(prefault.before.voltages, loop)
    at_reach = before - scaled(end.line.z1_ohm, reach) * of_loop(prefault.before.currents, loop)
    peak_v = math.sqrt(2) * max(magnitude(before), magnitude(at_reach))
    return growing and collapse + sign * reach * onset.drop(changes, loop, earth_ohm) > _MARGIN * peak_v


@kernel
def _doubt_v(elements: Elements, zone: Characteristic, end: LineEnd, meter: Meter, earth_ohm: complex) -> float:
    cycles, loop = end.onset.fitted_cycles, end.onset.loop
    unexplained_v, unexplained_drop = onset.fitted(end.onset.misfits, loop, earth_ohm)
    misfit = unexplained_v - scaled(unexplained_drop, end.line.factors[loop] * zone.reach)
    kept = 1 - meter.period_s * meter.tracker.nominal_hz / _FORGET_CYCLES
    elements.misfit_v = max(_BOW * abs(misfit.real) * cycles + _TWIST * abs(misfit.imag), kept * elements.misfit_v)
    return elements.misfit_v / cycles**3


@kernel
def _fits_inside(
    zone: Characteristic,
    end: LineEnd,
    meter: Meter,
    prefault: Prefault,
    earth_ohm: complex,
    least_a: float,
    doubt_v: float,
) -> bool:
    loop = end.onset.loop
    voltage, drop = onset.fitted(end.onset.phasors, loop, earth_ohm)
    current = scaled(drop, end.line.factors[loop] * _REACH_KEPT) / end.line.z1_ohm
    load = of_loop(prefault.before.currents, loop)
    # A blown VT fuse takes the voltage away and leaves the load.
    if magnitude(current - load) < max(least_a, magnitude(load) / 2):
        return False
    # The meter's sequence currents are still half load, so the loop is judged as if they said nothing.
    return depth_v(zone, end.line, meter, loop, voltage, current, end.loops.polarising[loop], True) > doubt_v and (
        zone.kind == Shape.MHO or magnitude(voltage) < zone.reach * magnitude(drop)
    )


@kernel
def step(
    elements: Elements, zone: Characteristic, end: LineEnd, meter: Meter, prefault: Prefault, least_a: float
) -> int:
    """Returns the loop that is inside, or NO_LOOP."""
    loop, inside = end.onset.loop, False
    if end.onset.active and loop != NO_LOOP:
        earth_ohm = (end.line.k0 + zone.k0_excess) * end.line.z1_ohm
        inside = _exceeds_prefault(zone, end, prefault, loop, earth_ohm)
        if end.onset.fitted_cycles >= onset.FIT_FROM_CYCLES:
            doubt_v = _doubt_v(elements, zone, end, meter, earth_ohm)
            inside = inside or _fits_inside(zone, end, meter, prefault, earth_ohm, least_a, doubt_v)
        else:
            elements.misfit_v = 0
    elements.samples = (elements.samples if loop == elements.loop else 0) + 1 if inside else 0
    elements.loop = loop
    return loop if elements.samples >= elements.least_samples else NO_LOOP
