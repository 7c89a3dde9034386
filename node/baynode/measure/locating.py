"""Where on a line the voltages from its ends meet.

Each end gives the change in one sequence's voltage and current, with the current into the line. The fault's resistance,
load and mutual coupling then play no part. A line is its series impedance and its shunt admittance, and a place on it
is a share of its length.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.measure.sequence import squared

_BEYOND: Final = 0.1
"""A fault at one end can seem to lie a little past it."""
_HALVINGS: Final = 20
"""They narrow the place to a millionth of the line."""


@kernel
def carried(voltage: complex, current: complex, z_ohm: complex, y_siemens: complex) -> tuple[complex, complex]:
    """At the far end of a healthy stretch, by the long-line equations."""
    angle2 = z_ohm * y_siemens
    cosh, sinh_ratio = 1 + angle2 / 2 * (1 + angle2 / 12 * (1 + angle2 / 30)), 1 + angle2 / 6 * (1 + angle2 / 20)
    return voltage * cosh - z_ohm * current * sinh_ratio, current * cosh - y_siemens * voltage * sinh_ratio


@kernel
def aligned(near: tuple[complex, complex], far: tuple[complex, complex], z_ohm: complex, y_siemens: complex) -> float:
    """For phasors with one reference. Without capacitance it is (VS - VR + Z·IR) / (Z·(IS + IR))."""
    far_v, far_a = carried(far[0], far[1], z_ohm, y_siemens)
    if near[1] + far_a == 0:
        return math.nan
    tangent = (near[0] - far_v) / (z_ohm * (near[1] + far_a))
    angle2 = z_ohm * y_siemens * tangent * tangent
    return (tangent * (1 + angle2 * (1 / 3 + angle2 * (1 / 5 + angle2 * (1 / 7 + angle2 / 9))))).real


@kernel
def unaligned(near: tuple[complex, complex], far: tuple[complex, complex], z_ohm: complex, y_siemens: complex) -> float:
    """From the sizes alone: each end's voltage grows towards the fault. NaN if they meet nowhere on the line."""
    low, high = -_BEYOND, 1 + _BEYOND
    for _ in range(_HALVINGS):
        share = (low + high) / 2
        from_near, _ = carried(near[0], near[1], z_ohm * share, y_siemens * share)
        from_far, _ = carried(far[0], far[1], z_ohm * (1 - share), y_siemens * (1 - share))
        low, high = (share, high) if squared(from_near) < squared(from_far) else (low, share)
    return math.nan if low == -_BEYOND or high == 1 + _BEYOND else (low + high) / 2


@kernel
def joined(one: tuple[complex, complex], other: tuple[complex, complex]) -> tuple[complex, complex]:
    """Two healthy legs have one voltage at the tee, which aligns them. Together they are the third leg's far end."""
    return one[0], one[1] + (other[1] * one[0] / other[0] if other[0] != 0 else 0j)
