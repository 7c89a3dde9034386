"""Which pole of a line end is open, and whether one is opening, from its currents and voltages alone."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.sequence import squared

NONE: Final = -1

_STOPPED: Final = 0.1
_STOPPED_CYCLES: Final = 0.05
"""A current that stays under this share of its phasor for this long may have stopped; a zero crossing takes 0.02."""
_LOW_PU: Final = 0.6
"""With no load to go by, an open pole is under this and the other two are over it. Service voltage is 0.9 or more."""
_OPEN_PU: Final = 0.01
"""A fault on another phase can cancel most of a phase's load, but hardly to this."""
_FADING_CYCLES: Final = 1.25
"""A pole's current is gone once it has left the window. One that a converter cancels takes longer."""


class Poles(Struct):
    opening: bool  # for a cycle after a pole opens, its phasors describe what is no longer there
    open_phase: int  # the one pole that is open, or NONE
    stopped_cycles: Array[float] = array(3)
    fading_cycles: Array[float] = array(3)
    had_current: Array[bool] = array(3)


@kernel
def step(poles: Poles, meter: Meter, cycles: float) -> None:
    """`cycles` is the time since the last step."""
    least, low = (NO_CURRENT_PU * meter.rated_current_a) ** 2, (_LOW_PU * meter.rated_voltage_v) ** 2
    poles.opening = False
    for phase in range(3):
        current, second, third = squared(meter.currents[phase]), (phase + 1) % 3, (phase + 2) % 3
        stopped = current > least and meter.samples[phase] ** 2 < _STOPPED**2 * current
        poles.stopped_cycles[phase] = poles.stopped_cycles[phase] + cycles if stopped else 0
        poles.opening = poles.opening or poles.stopped_cycles[phase] > _STOPPED_CYCLES
        poles.fading_cycles[phase] = 0 if current > least else poles.fading_cycles[phase] + cycles
        if current < (_OPEN_PU * meter.rated_current_a) ** 2 and poles.had_current[phase]:
            others = min(squared(meter.currents[second]), squared(meter.currents[third]))
            healthy = min(squared(meter.voltages[second]), squared(meter.voltages[third])) > low
            alone = others > least or (healthy and squared(meter.voltages[phase]) < low)
            alone = alone and poles.fading_cycles[phase] < _FADING_CYCLES
            poles.open_phase = phase if alone and poles.open_phase == NONE else NONE
            poles.had_current[phase] = False
        elif current > least:
            poles.had_current[phase] = True
            poles.open_phase = NONE if poles.open_phase == phase else poles.open_phase
