"""Whether a fault involves earth, and about which phase it is symmetrical.

At the fault, the zero and negative sequences are in phase for AG and BCG, and 120° apart for the other phases. That is
so for the currents and for the voltages. A converter leaves I2 out, and a saturated CT makes an I0 and an I2 of its
own, but neither turns the voltages. A fault on a neighbouring line does that, and spares the currents.

The sectors of arg(I0) - arg(I2) are the phase selection of "Introduction to Practical Power System Protection". Falling
back on the voltages is ours.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.measure import distortion, sources
from baynode.measure.distortion import Distortion
from baynode.measure.loops import AB, AG, BG, CG, LineModel, following, of_loop
from baynode.measure.meter import Meter
from baynode.measure.sequence import A2, A, dot, magnitude, squared

_CORE_COSINE: Final = math.cos(math.radians(30))
"""Resistance to earth turns a fault on two phases by up to 80°, and so to 40° from the next sector's centre."""

_MIN_CURRENT_PU: Final = 0.008
"""Of I0 or I2. As 3I0 it is 0.024, just under the 0.025 that a zone's earth loop needs by default."""
_MIN_VOLTAGE_PU: Final = 0.02
"""About twice the standing unbalance of protection-class VTs."""
_CT_ERROR: Final = 0.05
"""Of the positive sequence: the false zero or negative sequence that unequal CTs can show."""
_EARTH_CURRENT_SHARE: Final = 0.2
_EARTH_VOLTAGE_SHARE: Final = 0.25
"""Of the negative sequence. With less zero sequence than this, two phases are faulted and earth barely matters."""
_LEAST_ZERO_CURRENT_SHARE: Final = 0.1
"""I0 over I2. The grid gives all the I2 of a fault at a plant, whose transformer can take six times the grid's I0."""
_LEAST_ZERO_SHARE: Final = 0.1
"""V0 over V2. Unequal VTs give under 0.07, and a source's Z0 is hardly under a tenth of its Z2 unless I0 is large."""
_STRONG_EARTH: Final = 1.2
"""I0 over I2. One CT that gives nothing at all makes them equal."""
_HEALTHY_PAIR_PU: Final = 0.65
"""A fault on the third phase leaves a pair over 0.8, and a bolted one on both of its own 0."""


@kernel
def _is_measurable(meter: Meter, voltage: complex) -> bool:
    return squared(voltage) > (_MIN_VOLTAGE_PU * meter.rated_voltage_v) ** 2


@kernel
def is_earthed(meter: Meter, line: LineModel) -> bool:
    current, voltage = meter.current, meter.voltage
    least_a = max((_MIN_CURRENT_PU * meter.rated_current_a) ** 2, _CT_ERROR**2 * squared(current.positive))
    zero, negative, unbalance = squared(current.zero), squared(current.negative), squared(voltage.negative)
    measurable = _is_measurable(meter, voltage.negative)
    if sources.has_balanced_dip(meter) and not line.capacitor_ohm:
        return False
    if zero < max(least_a, _LEAST_ZERO_CURRENT_SHARE**2 * negative):  # an unearthed source gives no I0
        return measurable and squared(voltage.zero) > _EARTH_VOLTAGE_SHARE**2 * unbalance
    # Saturated CTs make an I0, but no V0. A capacitor can cancel a true V0.
    confirmed = squared(voltage.zero) > _LEAST_ZERO_SHARE**2 * unbalance or zero > _STRONG_EARTH**2 * negative
    return (confirmed or line.inverting_ohm > 0) if measurable else negative > least_a


@kernel
def _at_fault(meter: Meter, line: LineModel, voltage: complex, current: complex, dividing_ohm: complex) -> complex:
    """A phasor at the angle of that sequence's voltage at the fault. The voltage here will do, unless there is too
    little or a capacitor has inverted it."""
    return voltage if _is_measurable(meter, voltage) and not line.capacitor_ohm else voltage - dividing_ohm * current


@kernel
def _sector(zero: complex, negative: complex) -> tuple[int, float]:
    angle = zero * negative.conjugate()
    phase, along = AG, angle.real
    for other, centre in ((BG, A), (CG, A2)):
        if dot(angle, centre) > along:
            phase, along = other, dot(angle, centre)
    return phase, along / max(magnitude(angle), 1e-12)


@kernel
def find(line: LineModel, meter: Meter, errors: Distortion) -> tuple[int, bool]:
    """The phase, and whether the angle is in the core of its sector. By the currents, where they are beyond doubt."""
    current, voltage = meter.current, meter.voltage
    phase, cosine = _sector(current.zero, current.negative)
    clean = distortion.outweighs(current.zero, errors.residual_a) and sources.has_negative_sequence(meter)
    enough = squared(current.zero) > _EARTH_CURRENT_SHARE**2 * squared(current.negative)
    if not (clean and enough and cosine > _CORE_COSINE):
        zero = _at_fault(meter, line, voltage.zero, current.zero, line.dividing_zero_ohm)
        phase, cosine = _sector(zero, _at_fault(meter, line, voltage.negative, current.negative, line.dividing_ohm))
    return phase, cosine > _CORE_COSINE


@kernel
def shows_other_phases(meter: Meter, phase: int) -> bool:
    """By the voltages alone: whether there is a fault, and it is not one of that phase to earth."""
    voltage = meter.voltage
    if squared(of_loop(meter.voltages, AB + following(phase))) < 3 * (_HEALTHY_PAIR_PU * meter.rated_voltage_v) ** 2:
        return True
    found, cosine = _sector(voltage.zero, voltage.negative)
    earthed = squared(voltage.zero) > _LEAST_ZERO_SHARE**2 * squared(voltage.negative)
    return _is_measurable(meter, voltage.negative) and not (earthed and found == phase and cosine > _CORE_COSINE)
