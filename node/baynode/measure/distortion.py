"""How far each current's phasor may be wrong, going by how ill its window holds one sinusoid.

The two halves of a sinusoid's cycle give the same phasor. A CT that an offset saturates errs in one half only, and so
does a window that holds the beginning of a second fault. With an error e in one half, the full-cycle phasor is out by
e/2, and differs from the half-cycle one by as much. So that difference is the error bound. The derivation is ours.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.meter import Meter, half_cycle_phasor
from baynode.measure.sequence import magnitude

_FORGET_CYCLES: Final = 0.5
"""The difference passes through zero twice a cycle, while the error lies half in each half."""
_MARGIN: Final = 3
"""A CT that is deep in saturation errs in both halves, and then shows as little as a third of its error."""


class Distortion(Struct):
    phase_a: float  # the largest of the three
    residual_a: float


@kernel
def outweighs(sequence: complex, error_a: float) -> bool:
    """Whether a sequence current is beyond that error, of which a third goes into each sequence."""
    return 3 * magnitude(sequence) > _MARGIN * error_a


@kernel
def step(distortion: Distortion, meter: Meter, cycles: float) -> None:
    """`cycles` is the time since the last step."""
    kept, largest, residual = max(1 - cycles / _FORGET_CYCLES, 0.0), 0.0, 0j
    for phase in range(3):
        difference = half_cycle_phasor(meter, phase) - meter.currents[phase]
        largest, residual = max(largest, magnitude(difference)), residual + difference
    distortion.phase_a = max(largest, kept * distortion.phase_a)
    distortion.residual_a = max(magnitude(residual), kept * distortion.residual_a)
