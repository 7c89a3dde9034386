"""RDIR's time-domain element: the transient energy's answer, with the phases and for as long as a scheme needs it."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.loops import AB, NO_LOOP
from baynode.measure.prefault import Prefault
from baynode.measure.transient_energy import REVERSE, REVERSE_SHARE
from baynode.protection.line.measurement import LOOP_PHASES, LineEnd
from baynode.signals.table import GENERAL

FORWARD_CYCLES: Final = 3.0
"""From the disturbance's beginning. It outlasts the wait for a block or an echo, which are 1.5 and 2 cycles."""
REVERSE_CYCLES: Final = 3.5
"""It outlasts the far end's forward."""
_LEAST_SAMPLES: Final = 2
"""In a row with one loop, before its phases are named. A further phase needs the smoothing's span more."""


class Element(Struct):
    loop: int
    samples: int
    phases: int


@kernel
def step(element: Element, end: LineEnd, prefault: Prefault, least_a: float, enabled: bool) -> tuple[int, int]:
    """Returns the flags of Fwd and of Rev."""
    direction, selection = end.direction, end.selection
    if not (enabled and end.valid and 0 < prefault.cycles < REVERSE_CYCLES):
        element.phases = element.samples = 0
        return 0, 0
    loop = end.increments.loop if end.increments.active else NO_LOOP
    element.samples = element.samples + 1 if loop == element.loop else 0
    element.loop = loop
    if direction.is_fault and direction.current_a > least_a and prefault.cycles < FORWARD_CYCLES:
        if loop != NO_LOOP and element.samples >= (end.increments.span if element.phases else 0) + _LEAST_SAMPLES:
            element.phases |= LOOP_PHASES[loop]
        elif element.phases and selection.held_pair and selection.kind == AB:
            element.phases |= LOOP_PHASES[selection.nearest]  # the fault has spread
    else:
        element.phases = 0
    behind = direction.sense == REVERSE and direction.current_a > REVERSE_SHARE * least_a
    return GENERAL | element.phases if element.phases else 0, GENERAL if behind else 0
