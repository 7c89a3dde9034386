"""The direction of a disturbance, from its first milliseconds.

The changes Δv and Δi from a cycle before are those that the fault alone would drive into a network with no sources.
Such a network can only take energy, whatever its resistances, inductances and capacitances. So the energy

    E = ∫ Δv·Δi dt,   summed over the three pairs of phases,

flows away from the fault: it is negative for a fault ahead, and positive for one behind. A series capacitor changes
nothing in this. A converter is such a network too, until its control has answered. The derivation is ours.

Taking the pairs leaves out the zero sequence, which a parallel line induces. Δv is taken a tenth of the way along the
line, so that there is one however strong the source is.

An inductance gives its energy back within half a cycle. So the first clear answer is kept.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure import increments
from baynode.measure.increments import Increments
from baynode.measure.loops import AB, LOOPS, NO_LOOP, LineModel, of_loop
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import dot, magnitude

FORWARD: Final = 1
REVERSE: Final = -1
UNKNOWN: Final = 0
REVERSE_SHARE: Final = 0.5
"""Of each threshold for a fault ahead. Whatever one end takes for forward, the other must be able to see behind it."""
_DECIDING_CYCLES: Final = 0.35
"""After this, a current that has only begun to change is a converter's own doing."""

_ALONG: Final = 0.1
"""Of the line. Even an infinite source leaves a Δv there, and a fault behind has the same sign all along the line."""
_LEAST_CORRELATION: Final = 0.5
"""Of Δv with Δi. An inductance gives 0.64 or more for a quarter of a cycle, and ringing gives about 0."""
_LEAST_VOLTAGE_PU: Final = 0.01
"""Of Δv. With an infinite source, the least fault that `_FAULT_PU` admits gives a tenth of that, or 0.015."""
_SMOOTHED_NOISE: Final = 0.5
"""Of the largest change before the disturbance. Smoothing leaves under 0.4 of it in a pair."""
_LEAST_SAMPLES: Final = 3
"""In a row. An outlier that the screen has let through has the wrong energy for fewer."""
_FAULT_PU: Final = 0.15
"""The voltage that a fault takes from the far end, per unit of the peak. A load or a reactor takes under 0.1."""
_CLOSING_PU: Final = 0.65
"""The same on an idle line, whose far breaker may be closing across up to 35°, which gives 0.6."""
_IDLE_PU: Final = 0.02
"""Of rated power. The losses of a line that is open at its far end are under this."""


class Direction(Struct):
    sense: int  # FORWARD, REVERSE or UNKNOWN
    is_fault: bool  # and no switching could have made the disturbance
    current_a: float  # the largest change so far, as the RMS of a sinusoid with that peak
    noise_pu: float
    energy: float
    voltage_squares: float
    current_squares: float
    agreeing: int  # samples in a row, with the sign of the sense that they point to


@kernel
def _weigh(direction: Direction, signals: Increments, meter: Meter) -> None:
    voltage_v = 0.0
    for pair in range(AB, LOOPS):
        voltage = increments.voltage(signals.changes, pair) - _ALONG * increments.drop(signals.changes, pair, 0j)
        current = increments.of_phases(signals.current_changes, pair)
        direction.energy += voltage * current
        direction.voltage_squares += voltage * voltage
        direction.current_squares += current * current
        voltage_v = max(voltage_v, abs(voltage) / math.sqrt(6))
        direction.current_a = max(direction.current_a, abs(current) / math.sqrt(6))
    sense, share = (FORWARD, 1.0) if direction.energy < 0 else (REVERSE, REVERSE_SHARE)
    clear = (
        direction.energy**2 > (share * _LEAST_CORRELATION) ** 2 * direction.voltage_squares * direction.current_squares
        and direction.current_a > (share * NO_CURRENT_PU + direction.noise_pu) * meter.rated_current_a
        and voltage_v > share * _LEAST_VOLTAGE_PU * meter.rated_voltage_v
    )
    direction.agreeing = (direction.agreeing if direction.agreeing * sense > 0 else 0) + sense if clear else 0
    if direction.sense == UNKNOWN and abs(direction.agreeing) >= _LEAST_SAMPLES:
        direction.sense = sense


@kernel
def _is_idle(meter: Meter, prefault: Prefault) -> bool:
    before, least = prefault.before, _IDLE_PU * meter.rated_voltage_v * meter.rated_current_a
    idle = False
    for phase in range(3):
        idle = idle or abs(dot(before.voltages[phase], before.currents[phase])) < least
    return idle


@kernel
def _shows_fault(signals: Increments, meter: Meter, prefault: Prefault, line: LineModel) -> bool:
    """A fault takes voltage away and raises the current. Opening a breaker lowers the current, and closing one or
    switching a series capacitor moves the voltage by no more than stood across it."""
    loop = signals.loop
    before_v, load_a = (
        magnitude(of_loop(prefault.before.voltages, loop)),
        magnitude(of_loop(prefault.before.currents, loop)),
    )
    change = increments.voltage(signals.changes, loop) - increments.drop(signals.changes, loop, line.k0 * line.z1_ohm)
    taken_v = -change * math.copysign(math.sqrt(0.5), increments.voltage(signals.earlier, loop))
    least_v = (_CLOSING_PU if _is_idle(meter, prefault) else _FAULT_PU) * before_v + 2 * line.capacitor_ohm * load_a
    drop = increments.drop(signals.earlier, loop, 0j) + increments.drop(signals.changes, loop, 0j)
    return taken_v > least_v and abs(drop) > math.sqrt(2) * magnitude(line.z1_ohm) * load_a


@kernel
def step(direction: Direction, signals: Increments, meter: Meter, prefault: Prefault, line: LineModel) -> None:
    if prefault.age <= 1:
        direction.sense, direction.is_fault, direction.agreeing = UNKNOWN, False, 0
        direction.energy = direction.voltage_squares = direction.current_squares = direction.current_a = 0.0
        direction.noise_pu = _SMOOTHED_NOISE * prefault.change_pu[2]
    if signals.active and prefault.cycles < _DECIDING_CYCLES:
        _weigh(direction, signals, meter)
    if signals.active and signals.loop != NO_LOOP and direction.sense == FORWARD and not direction.is_fault:
        direction.is_fault = _shows_fault(signals, meter, prefault, line)
