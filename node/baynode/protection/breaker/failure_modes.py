"""The failures of a breaker that no trip precedes: a pole that does not close, flashes over, or leaves its resistor in.

They work on phasors, so they need not run on every sample. Poles go in and out as flags.

A pole has not closed if |I| < (|Ia| + |Ib| + |Ic|) / 8. It has flashed over if it conducts after standing open. Its
resistor's heat is ∫Re[ΔV·I*] dt, less the cooling. All three follow "Introduction to Practical Power System
Protection".
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import dot, magnitude, squared
from baynode.protection.breaker.failure_settings import Settings
from baynode.protection.node import Wiring
from baynode.signals import timers
from baynode.signals.table import PHASE_A, PHASES

_CLOSING_MS: Final = 500
"""Any breaker has closed, and said so, this long after the command."""
_OPEN_POLE_SHARE: Final = 1 / 8
"""Of the sum of the three currents. A closed pole carries a third, and an open one nothing."""
_FAULT_PU: Final = 2
"""More current than this after a close is a fault or inrush, whose unbalance says nothing of the poles."""
_SETTLED_MS: Final = 100
"""Open and without current. A restrike while the pole is still opening comes sooner, and is left to the trip's
timer."""
_COLLAPSE_CYCLES: Final = 2
"""The arc takes the voltage across the pole away before the current's phasor has risen."""
_LEAST_DROP_PU: Final = 0.03
"""Two VTs can differ by this much."""
_LEAST_VOLTAGE_PU: Final = 0.1
"""A side with less has a blown fuse or a fault."""
_RESISTANCE_SPREAD: Final = 1.5
"""Voltage over current must be within this factor of the resistor, or the drop is an error of measurement."""
_MIXED_CYCLES: Final = 1.5
"""For this long after any switching, the phasors mix an open pole's voltage with a closed one's current."""


class FailToClose(Struct):
    window: timers.Timer
    unbalanced: timers.Timer


class Flashover(Struct):
    least_across_v: float
    after_close: timers.Timer
    settled: Array[timers.Timer] = array(3)
    stressed: Array[timers.Timer] = array(3)
    arcing: Array[timers.Timer] = array(3)


class Resistor(Struct):
    ohm: float
    limit_j: float
    interval_s: float
    cooling: float  # the share of the heat that is left after one interval
    lasting: Array[timers.Timer] = array(3)
    unconfirmed_j: Array[float] = array(3)


def configure_fail_to_close(mode: FailToClose, delay_ms: float) -> None:
    mode.unbalanced.delay_ns = timers.nanoseconds(delay_ms)
    mode.window.delay_ns = timers.nanoseconds(_CLOSING_MS + delay_ms)


def configure_flashover(mode: Flashover, delay_ms: float, settings: Settings, wiring: Wiring) -> None:
    mode.least_across_v = settings.flashover_pct / 100 * wiring.rated_voltage_v if settings.other_side else 0
    mode.after_close.delay_ns = timers.nanoseconds(_CLOSING_MS)
    for pole in range(3):
        mode.settled[pole].delay_ns = timers.nanoseconds(_SETTLED_MS)
        mode.stressed[pole].delay_ns = timers.nanoseconds(_COLLAPSE_CYCLES * wiring.cycle_ms)
        mode.arcing[pole].delay_ns = timers.nanoseconds(delay_ms)


def configure_resistor(mode: Resistor, ohm: float, settings: Settings, interval_s: float, cycle_ms: float) -> None:
    mode.ohm, mode.limit_j, mode.interval_s = ohm, settings.resistor_mj * 1e6, interval_s
    for timer in mode.lasting:
        timer.delay_ns = timers.nanoseconds(_MIXED_CYCLES * cycle_ms)
    mode.cooling = math.exp(-interval_s / (60 * settings.cooling_min))


@kernel
def fail_to_close(mode: FailToClose, meter: Meter, carrying: int, closing: bool, enabled: bool, now_ns: int) -> int:
    # Only from all poles open: after a one-pole reclosure, that pole carries nothing until the far end closes too.
    watching = timers.pulse(mode.window, closing and not carrying, now_ns) and enabled
    mode.window.running = watching
    idle = 0
    if watching and carrying:
        a, b, c = magnitude(meter.currents[0]), magnitude(meter.currents[1]), magnitude(meter.currents[2])
        for pole, current_a in enumerate((a, b, c)):
            if current_a < _OPEN_POLE_SHARE * (a + b + c) and max(a, b, c) < _FAULT_PU * meter.rated_current_a:
                idle |= PHASE_A << pole
    return idle if timers.pickup(mode.unbalanced, idle != 0, now_ns) else 0


@kernel
def flashover(mode: Flashover, across: Array[complex], opened: int, carrying: int, closing: bool, now_ns: int) -> int:
    """`opened` has the poles that report open. Current in all three is a close whose contacts were not reported."""
    if timers.dropoff(mode.after_close, closing, now_ns) or carrying == PHASES:
        opened = 0
    failed = 0
    for pole in range(3):
        flag = PHASE_A << pole
        settled = timers.pickup(mode.settled[pole], opened & ~carrying & flag != 0, now_ns)
        stressed = settled and squared(across[pole]) >= mode.least_across_v**2
        may_strike = timers.dropoff(mode.stressed[pole], stressed, now_ns) or mode.arcing[pole].running
        if timers.pickup(mode.arcing[pole], may_strike and opened & carrying & flag != 0, now_ns):
            failed |= flag
    return failed


@kernel
def _resistor_power_w(mode: Resistor, meter: Meter, pole: int, across: complex) -> float:
    """Zero unless the drop across the pole looks like that of the resistor."""
    own, current, rated_v = meter.voltages[pole], meter.currents[pole], meter.rated_voltage_v
    if squared(across) < (_LEAST_DROP_PU * rated_v) ** 2:
        return 0.0
    if min(squared(own), squared(own - across)) < (_LEAST_VOLTAGE_PU * rated_v) ** 2:
        return 0.0
    power_w, expected_w = abs(dot(across, current)), mode.ohm * squared(current)
    return power_w if expected_w / _RESISTANCE_SPREAD < power_w < expected_w * _RESISTANCE_SPREAD else 0.0


@kernel
def resistor_heat_j(mode: Resistor, meter: Meter, pole: int, across: complex, now_ns: int) -> float:
    """Since the last call. The heat of the first cycles is held back until the drop has proved real."""
    power_w = _resistor_power_w(mode, meter, pole, across)
    heat_j = mode.unconfirmed_j[pole] + power_w * mode.interval_s if power_w > 0 else 0.0
    real = timers.pickup(mode.lasting[pole], power_w > 0, now_ns)
    mode.unconfirmed_j[pole] = 0.0 if real else heat_j
    return heat_j if real else 0.0
