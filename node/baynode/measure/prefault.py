"""Notices a disturbance, as samples that differ from those a cycle before, and keeps the phasors from before it."""

import math
from typing import Final

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history
from baynode.measure.fourier import CHANNELS
from baynode.measure.meter import Meter

HOLD_CYCLES: Final = 6
"""A fault and its clearing are one disturbance, and both are compared with the load before them."""

_LEAST_PU: Final = 0.03
"""Of the rated peak, over and above twice what the samples have lately differed by."""
_STANDING_MARGIN: Final = 2
"""Noise, or a slow swing, does not double its largest difference within a cycle."""
_CALM_PU: Final = 0.15
"""With more than this, as in a swing or the first cycles of a fault, the last cycle says too little about the next."""
_CALM_HALF_CYCLES: Final = 3
"""As many as `change_pu` holds, so that the standing difference is never taken from an earlier disturbance."""


class Phasors(Struct):
    currents: Array[complex] = array(3)
    voltages: Array[complex] = array(3)
    peak_v: float  # the largest voltage sample of a half cycle, harmonics and all


class Prefault(Struct):
    age: int  # in samples, 1 at the first of a disturbance; 0 while there is none
    cycles: float  # the same
    before: Phasors  # half a cycle to a cycle old, and held during a disturbance
    recent: Phasors

    frequency_hz: float
    whole_samples: int  # in a cycle
    near_weight: float  # of the two samples around the instant a cycle ago, exact for the fundamental
    far_weight: float
    per_amp: float
    per_volt: float
    since_half_cycle: int
    peak_v: float  # in this one
    calm: int  # half cycles
    change_pu: Array[float] = array(3)  # the largest of this half cycle and the two before


@rare_kernel
def _tune(prefault: Prefault, meter: Meter) -> None:
    part, step_rad = meter.fourier.part_sample, math.tau * meter.tracker.frequency_hz * meter.period_s
    prefault.frequency_hz, prefault.whole_samples = meter.tracker.frequency_hz, meter.fourier.whole_samples
    prefault.near_weight = math.sin((1 - part) * step_rad) / math.sin(step_rad)
    prefault.far_weight = math.sin(part * step_rad) / math.sin(step_rad)
    prefault.per_amp, prefault.per_volt = math.sqrt(0.5) / meter.rated_current_a, math.sqrt(0.5) / meter.rated_voltage_v


@kernel
def a_cycle_before(prefault: Prefault, meter: Meter, age: int, channel: int) -> float:
    near = history.value(meter.history, age + prefault.whole_samples, channel)
    far = history.value(meter.history, age + prefault.whole_samples + 1, channel)
    return prefault.near_weight * near + prefault.far_weight * far


@kernel
def _end_half_cycle(prefault: Prefault, meter: Meter) -> None:
    changes = prefault.change_pu
    prefault.calm = prefault.calm + 1 if changes[0] < _CALM_PU else 0
    prefault.since_half_cycle, changes[0], changes[1], changes[2] = 0, 0.0, changes[0], changes[1]
    if not prefault.age:
        prefault.before.peak_v, prefault.recent.peak_v = prefault.recent.peak_v, prefault.peak_v
    prefault.peak_v = 0
    for phase in range(0 if prefault.age else 3):
        prefault.before.currents[phase] = prefault.recent.currents[phase]
        prefault.before.voltages[phase] = prefault.recent.voltages[phase]
        prefault.recent.currents[phase], prefault.recent.voltages[phase] = meter.currents[phase], meter.voltages[phase]


@kernel
def step(prefault: Prefault, meter: Meter) -> None:
    if not (meter.currents_valid and meter.voltages_valid):
        prefault.age = prefault.calm = 0
        return
    if prefault.frequency_hz != meter.tracker.frequency_hz:
        _tune(prefault, meter)
    change_pu = 0.0
    for channel in range(CHANNELS):
        change = abs(meter.samples[channel] - a_cycle_before(prefault, meter, 0, channel))
        change_pu = max(change_pu, change * (prefault.per_amp if channel < 3 else prefault.per_volt))
    prefault.peak_v = max(prefault.peak_v, abs(meter.samples[3]), abs(meter.samples[4]), abs(meter.samples[5]))
    prefault.change_pu[0] = max(prefault.change_pu[0], change_pu)

    if prefault.age > HOLD_CYCLES * prefault.whole_samples:
        prefault.age, prefault.calm = 0, min(prefault.calm, _CALM_HALF_CYCLES - 2)  # until the phasors are fresh
    elif prefault.age or (
        prefault.calm >= _CALM_HALF_CYCLES and change_pu > _LEAST_PU + _STANDING_MARGIN * prefault.change_pu[2]
    ):
        prefault.age += 1
    prefault.cycles = prefault.age * meter.period_s * prefault.frequency_hz
    prefault.since_half_cycle += 1
    if 2 * prefault.since_half_cycle >= prefault.whole_samples:
        _end_half_cycle(prefault, meter)
