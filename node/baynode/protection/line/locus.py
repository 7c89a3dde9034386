"""Follows the positive-sequence impedance. In a swing it glides; in a fault it jumps and then stands.

Z = V1 / I1 is taken each quarter of a cycle. It glides while it moves, and each step is much like the last. The method
is ours.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import struct_at
from baynode.measure.fourier import scaled
from baynode.measure.sequence import magnitude, squared
from baynode.protection.node import Bay, Measurement, Node, Wiring
from baynode.protection.voltage.channels import use_three_voltages

STEP_CYCLES: Final = 0.25
"""At a slip of 7 Hz, the angle between the sources moves by 13° in a step at 50 Hz."""
MOVED_PU: Final = 0.01
"""Of the impedance of rated load."""

GLIDING_STEPS: Final = 6
"""Longer than a fault takes to fill the filter's window, during which it glides too."""
_SAME_STEP: Final = 0.5
"""Of the larger of two steps. A slip of 7 Hz changes them by less."""
_NOISE: Final = 0.02
"""Of the impedance: about the errors of a CT and a VT together. A step within it is neither a jump nor movement."""
_NOISE_FLOOR_PU: Final = 0.1
"""Of rated load's impedance. Nearer the origin the voltage is small, and its noise shrinks no further."""
_LEAST_CURRENT_PU: Final = 0.1
"""Twice the least current that counts. With less, a healthy voltage gives over ten times rated load's impedance."""
_FORGET_S: Final = 0.5
"""With `MOVED_PU`, a drift counts as movement from 2 % of rated load's impedance in a second."""


class Locus(Node):
    fresh: bool  # it has taken a step at this sample
    valid: bool
    known: bool  # there is current enough for an impedance
    impedance_ohm: complex
    step_ohm: complex
    smooth_steps: int
    moving_steps: int
    origin_ohm: complex  # where it has lately come from
    gliding: bool
    rated_ohm: float
    step_s: float
    since_s: float


locus_at = struct_at(Locus)


def configure(locus: Locus, wiring: Wiring) -> None:
    wiring.use_currents()
    use_three_voltages(wiring)
    locus.rated_ohm = wiring.rated_voltage_v / wiring.rated_current_a
    locus.step_s = round(STEP_CYCLES * wiring.cycle_ms * wiring.samples_per_second / 1000) / wiring.samples_per_second


@kernel
def step(locus: Locus, bay: Bay) -> None:
    meter = bay.meters[locus.stream]
    valid = meter.currents_valid and meter.voltages_valid
    locus.since_s += meter.period_s
    locus.fresh = locus.since_s > locus.step_s - meter.period_s / 2 or valid != locus.valid
    if not locus.fresh:
        return
    locus.since_s, locus.valid = 0.0, valid
    locus.known = valid and squared(meter.current.positive) > (_LEAST_CURRENT_PU * meter.rated_current_a) ** 2
    impedance_ohm = meter.voltage.positive / meter.current.positive if locus.known else 0j
    step_ohm = impedance_ohm - locus.impedance_ohm
    noise_ohm = _NOISE * max(magnitude(impedance_ohm), _NOISE_FLOOR_PU * locus.rated_ohm)
    allowed_ohm = _SAME_STEP * max(magnitude(step_ohm), magnitude(locus.step_ohm)) + noise_ohm
    smooth = locus.known and magnitude(step_ohm - locus.step_ohm) < allowed_ohm
    locus.smooth_steps = locus.smooth_steps + 1 if smooth else 0
    # A slow swing shows only in the way that it has come. The first steps may be the tail of a jump, and are left out.
    forgotten = 1.0 if locus.smooth_steps < GLIDING_STEPS - 1 else locus.step_s / _FORGET_S
    locus.origin_ohm += scaled(impedance_ohm - locus.origin_ohm, forgotten)
    moving = magnitude(step_ohm) > noise_ohm or magnitude(impedance_ohm - locus.origin_ohm) > MOVED_PU * locus.rated_ohm
    locus.moving_steps = locus.moving_steps + 1 if smooth and moving else 0
    locus.gliding = locus.moving_steps >= GLIDING_STEPS
    locus.impedance_ohm, locus.step_ohm = impedance_ohm, step_ohm


LOCUS = Measurement("Impedance locus", Locus, configure, step)
