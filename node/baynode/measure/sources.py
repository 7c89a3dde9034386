"""What the sequence quantities say of the source that feeds a fault, and so how far they can be believed.

A machine is a voltage behind an inductance, in every sequence. A converter gives whatever current its control orders,
which may be no negative sequence at all, or a little at another frequency.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.measure.distortion import Distortion
from baynode.measure.meter import Meter
from baynode.measure.sequence import highest, magnitude, squared

_STIFF_PU: Final = 0.5
"""I2 over V2, per unit. IEEE 2800 plants give about 2 on their own rating, and plants without I2 under 0.3."""
_WEAK_SHARE: Final = 0.4
"""I2 over I1. A source that is weaker than that carries little load, so its I2 is about as large as its I1."""
_BALANCED_FALL: Final = 0.2
"""V2 over the fall of V1. It is 1 for a fault on one phase or between two, and over 0.25 for two and earth."""
_LOWEST_LOAD_PU: Final = 0.85
"""A little under the lowest service voltage, 0.9. Once the memory has faded, the fall of V1 is counted from here."""
_CONVERTER_PU: Final = 1.3
"""Of rated current. A plant as large as its line gives 1.2."""
_CROWBAR_PU: Final = 3.0
_CROWBAR_DISTORTION: Final = 0.08
"""A doubly fed plant on its crowbar gives that much, at its rotor's frequency. A slip of 6 % distorts this much."""


@kernel
def is_undistorted(meter: Meter, errors: Distortion) -> bool:
    """The fault fills the window, no CT is saturated, and no crowbar feeds it."""
    return errors.phase_a < _CROWBAR_DISTORTION * highest(meter.currents)


@kernel
def may_be_converter(meter: Meter, loop_a: complex, errors: Distortion) -> bool:
    """`loop_a` is a distance loop's current, which is √3 times a phase's between phases and about as much to earth."""
    most_pu = _CONVERTER_PU if is_undistorted(meter, errors) else _CROWBAR_PU
    return squared(loop_a) < 3 * (most_pu * meter.rated_current_a) ** 2


@kernel
def has_negative_sequence(meter: Meter, weak_share: float = _WEAK_SHARE) -> bool:
    """Whether I2 is the network's answer to V2, and not a converter's leftover or the error of saturated CTs."""
    current, voltage = squared(meter.current.negative), squared(meter.voltage.negative)
    stiff = current * meter.rated_voltage_v**2 > _STIFF_PU**2 * voltage * meter.rated_current_a**2
    return (stiff or current > weak_share**2 * squared(meter.current.positive)) and not has_balanced_dip(meter)


@kernel
def has_balanced_dip(meter: Meter) -> bool:
    unbalance = max(squared(meter.voltage.negative), squared(meter.voltage.zero))
    # The memory fades in a fault that stands.
    below_v = _LOWEST_LOAD_PU * meter.rated_voltage_v - magnitude(meter.voltage.positive)
    return unbalance < (_BALANCED_FALL * max(magnitude(meter.memory.voltage - meter.voltage.positive), below_v)) ** 2
