"""The time-domain elements of a forward zone, which work in the first cycle of a fault on a healthy line.

A fault can take away no more than the voltage that was there. So if the voltage at the reach point, worked out from
this end, changes by more than its peak before, the fault is nearer than that point. That needs a strong source.

With a weak one, the zone's own comparator is given the phasors that are fitted to the fault so far. Their misfit
says how wrong they may be, and the loop must be inside by more than that.

With the reach r, the first element operates when |Δv - r·(R·Δi + L·dΔi/dt)| > 1.15·√2·|V|, where V is the voltage
before the fault. Ringing and a series capacitor raise the right side. The argument above is its derivation, and the
second element is ours.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import increments, window_fit
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, NO_LOOP, following, of_loop
from baynode.measure.meter import Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import highest, magnitude
from baynode.measure.sources import may_be_converter
from baynode.measure.transient_energy import REVERSE
from baynode.protection.line.characteristic import OUTSIDE, Characteristic, Reading, Shape, depth_v
from baynode.protection.line.measurement import LineEnd

_MARGIN: Final = 1.15
"""A fault through a little resistance overshoots by 9 %; the rest is for the instruments."""
_REACH_KEPT: Final = (0.95, 0.98)
"""By each fit. The rest is for what its misfit does not show, such as the ringing that a short window lets through."""
_LEAST_CHANGE: Final = 0.5
"""Of the load: midway between a blown fuse, which changes no current, and a fault that doubles it."""
_FORGET_CYCLES: Final = 0.25
"""The misfit of a CVT that rings passes through zero while its error does not, so it is forgotten only this fast."""


class Elements(Struct):
    least_samples: int
    reading: Reading
    loop: int
    samples: int  # in a row that have been inside
    misfits_v: Array[float] = array(window_fit.FITS)  # lately


@kernel
def _capacitor_v(end: LineEnd, prefault: Prefault, loop: int) -> float:
    """The most that a series capacitor can hold by now, whether its varistor conducts or not."""
    peaks = end.increments.peak_charges
    charge = peaks[loop] if loop < AB else peaks[loop - AB] + peaks[following(loop - AB)]
    return end.line.capacitor_ahead_ohm * (charge + math.sqrt(2) * magnitude(of_loop(prefault.before.currents, loop)))


@kernel
def _exceeds_prefault(zone: Characteristic, end: LineEnd, prefault: Prefault, loop: int, earth_ohm: complex) -> bool:
    earlier, changes, reach = end.increments.earlier, end.increments.changes, zone.reach * end.line.factors[loop]
    voltage = increments.voltage(earlier, loop)
    sign = math.copysign(1.0, voltage - reach * increments.drop(earlier, loop, earth_ohm))
    # A CVT or a line that rings can swing past zero, and a CT that saturates makes a steep fall. A fault does neither.
    collapse = min(-sign * increments.voltage(changes, loop), abs(voltage))
    growing = sign * increments.of_phases(end.increments.current_changes, loop) > 0
    before = of_loop(prefault.before.voltages, loop)
    at_reach = before - scaled(end.line.z1_ohm, reach) * of_loop(prefault.before.currents, loop)
    peak_v = math.sqrt(2) * max(magnitude(before), magnitude(at_reach))
    peak_v *= max(prefault.before.peak_v / (math.sqrt(2) * highest(prefault.before.voltages)), 1.0)  # for harmonics
    drop_v = sign * reach * increments.drop(changes, loop, earth_ohm)
    ringing_v = end.increments.ringing * max(collapse - max(drop_v, 0.0), 0.0)  # the weaker the source, the more
    return growing and collapse + drop_v > _MARGIN * peak_v + ringing_v + _capacitor_v(end, prefault, loop)


@kernel
def _error_v(
    elements: Elements, zone: Characteristic, end: LineEnd, meter: Meter, earth_ohm: complex, fit: int
) -> float:
    """Of that fit's voltage at the reach point."""
    cycles, loop = end.increments.windows[fit].cycles, end.increments.loop
    unexplained_v, unexplained_drop = increments.fitted(end.increments.windows[fit].misfits, loop, earth_ohm)
    misfit = unexplained_v - scaled(unexplained_drop, end.line.factors[loop] * zone.reach)
    kept = 1 - meter.period_s * meter.tracker.nominal_hz / _FORGET_CYCLES
    scale = window_fit.error_bound(fit, 1j, cycles)
    elements.misfits_v[fit] = max(window_fit.error_bound(fit, misfit, cycles) / scale, kept * elements.misfits_v[fit])
    return elements.misfits_v[fit] * scale


@kernel
def _fitted_depth_v(
    reading: Reading, zone: Characteristic, end: LineEnd, meter: Meter, earth_ohm: complex, least_a: float, fit: int
) -> float:
    reading.voltage, drop = increments.fitted(end.increments.windows[fit].phasors, reading.loop, earth_ohm)
    reading.current = scaled(drop, end.line.factors[reading.loop] * _REACH_KEPT[fit]) / end.line.z1_ohm
    reading.converter = may_be_converter(meter, reading.current, end.distortion)
    # A blown VT fuse takes the voltage away and leaves the load, and a pole that opens takes both.
    own = increments.fitted(end.increments.windows[fit].phasors, reading.loop, 0j)[1] / end.line.z1_ohm
    if magnitude(own) < least_a or magnitude(own - reading.load) < max(
        least_a, _LEAST_CHANGE * magnitude(reading.load)
    ):
        return OUTSIDE
    if zone.kind != Shape.MHO and magnitude(reading.voltage) > zone.reach * magnitude(drop):
        return OUTSIDE
    return depth_v(zone, end.line, meter, reading)


@kernel
def step(
    elements: Elements, zone: Characteristic, end: LineEnd, meter: Meter, prefault: Prefault, least_a: float
) -> int:
    """Returns the loop that is inside, or NO_LOOP."""
    loop, inside, reading = end.increments.loop, False, elements.reading
    if end.increments.fitting and loop != NO_LOOP and end.direction.sense != REVERSE:
        earth_ohm = (end.line.k0 + zone.k0_excess) * end.line.z1_ohm
        inside = end.increments.active and _exceeds_prefault(zone, end, prefault, loop, earth_ohm)
        # The meter's sequence currents are still half load, so the loop is judged as if they said nothing.
        reading.loop, reading.balanced, reading.side = loop, True, end.side.sense
        reading.memory, reading.load = end.loops.polarising[loop], of_loop(prefault.before.currents, loop)
        for fit in range(window_fit.FITS):
            # A capacitor rings too near the system frequency for the misfit to show it.
            if window_fit.is_usable(end.increments.windows[fit], fit) and not end.line.capacitor_ohm:
                error_v = _error_v(elements, zone, end, meter, earth_ohm, fit)
                inside = inside or _fitted_depth_v(reading, zone, end, meter, earth_ohm, least_a, fit) > error_v
            else:
                elements.misfits_v[fit] = 0
    elements.samples = (elements.samples if loop == elements.loop else 0) + 1 if inside else 0
    elements.loop = loop
    return loop if elements.samples >= elements.least_samples else NO_LOOP
