"""Looks for the part of a cycle in which a transformer takes no magnetising current, and measures what flows then.

A saturated CT moves that gap away from zero, so neither measure here uses the current's level. The first is the dwell
criterion, applied to the slope. It can take a fault's crest for a gap, and that is just where an inductive fault's
crest lies. The second is ours. A sinusoid A·cos θ has

    A² = (di/dθ)² + (d²i/dθ²)²

at every θ, so this local amplitude shows it even at its crest. From three means x0, x1, x2 that are h apart,

    di/dθ = (x0 - x2) / (2 sin h),   d²i/dθ² = (x0 - 2·x1 + x2) / (2 - 2 cos h).

Its least value in a cycle is near zero for inrush, and is the fault's current if there is one beneath the inrush.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection.differential import trace
from baynode.protection.differential.zone import Zone

_SLOPE_SPAN_CYCLES: Final = 0.025
"""9°: a quarter of the shortest gap, and two samples at the usual rate, which halves the noise."""
_FLAT: Final = 0.12
"""Of a sinusoid's steepest slope, which is under this only within 7° of its crest."""
_GAP_CYCLES: Final = 0.098
"""35°. A sinusoid's crest is flat for 14°. Inrush with 0.8 remanence leaves about 90°."""
_SPACING_CYCLES: Final = 0.05
"""h, 18°. The three means span 45°, which fits in the gap. Closer ones would magnify noise."""
_MEAN_OF_SPACING: Final = 0.75
"""The width of each mean, in h: as wide as lets all three fit in the gap."""


@kernel
def _slope(core: Zone, age: int, span: int) -> float:
    steepest = 0.0
    for phase in range(3):
        differences = core.elements[phase].screened
        steepest = max(steepest, abs(trace.at(differences, age) - trace.at(differences, age + span)))
    return steepest


@kernel
def has_gap(core: Zone, amplitude: float, cycle: float) -> bool:
    """Whether all three differential currents were flat together in the last cycle."""
    span, count = max(int(_SLOPE_SPAN_CYCLES * cycle), 1), int(cycle)
    steepest, run, shortest = amplitude * math.tau * span / cycle, 0, max(math.ceil(_GAP_CYCLES * cycle), 3)
    for age in range(count + shortest):  # a gap may lie across the window's ends
        run = run + 1 if _slope(core, age if age < count else age - count, span) < _FLAT * steepest else 0
        if run >= shortest:
            return True
    return False


@kernel
def least_amplitude(core: Zone, cycle: float) -> float:
    """The least, over the last cycle, of the three phases' largest local amplitude."""
    spacing = max(round(_SPACING_CYCLES * cycle), 1)
    width, angle = max(round(_MEAN_OF_SPACING * spacing), 1), math.tau * spacing / cycle
    per_slope, per_bend = 1 / (2 * math.sin(angle) * width), 1 / ((2 - 2 * math.cos(angle)) * width)
    least = math.inf
    for first in range(0, int(cycle), max(spacing // 4, 1)):
        largest = 0.0
        for phase in range(3):
            differences, slope, bend = core.elements[phase].screened, 0.0, 0.0
            for age in range(first, first + width):
                newer, older = trace.at(differences, age), trace.at(differences, age + 2 * spacing)
                slope += newer - older
                bend += newer - 2 * trace.at(differences, age + spacing) + older
            largest = max(largest, (per_slope * slope) ** 2 + (per_bend * bend) ** 2)
        least = min(least, largest)
    return math.sqrt(least)
