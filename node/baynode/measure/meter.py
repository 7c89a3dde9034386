"""Everything measured at one point: three currents, three voltages, and whether to believe them."""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import fourier, frequency, history, memory, mimic
from baynode.measure.sequence import Sequence, resolve, squared

NO_CURRENT_PU: Final = 0.05
"""The customary least current of a protection function: five times a class 5P CT's error at rated current."""
BRIEF_S: Final = 0.1
"""Delayed stages keep their time through an interruption this short. Otherwise a gap every second would stop them."""
_TRACKING_VOLTAGE_PU: Final = 0.3
_TRACKING_CURRENT_PU: Final = 0.05
"""The frequency follows the voltage while there is enough of it, and otherwise the current."""
_FARTHEST_APART_S: Final = 0.025
"""Of two streams whose phasors are used together."""
_MEMORY_OUTAGE_S: Final = 0.2
"""After the voltages have been unusable for longer, the memory's angle cannot be trusted."""


class Meter(Struct):
    """Phasors are RMS primary values. They share a reference that turns with the system frequency."""

    samples_per_second: int
    period_s: float
    rated_current_a: float
    rated_voltage_v: float  # phase to earth

    samples: Array[float] = array(fourier.CHANNELS)
    currents_valid: bool
    voltages_valid: bool
    currents: Array[complex] = array(3)
    voltages: Array[complex] = array(3)
    current: Sequence
    voltage: Sequence

    fit_currents: int  # samples in a row
    fit_voltages: int
    unusable_current_s: float
    unusable_voltage_s: float
    settling: int  # samples until the filters have caught up with the first frequency estimate
    since_estimate: int
    tracks_voltage: bool
    memory: memory.Memory
    tracker: frequency.Tracker
    mimic: mimic.Mimic
    fourier: fourier.Fourier
    history: history.History


def configure(
    meter: Meter, samples_per_second: int, nominal_hz: float, rated_a: float, rated_v: float, offset_decay_s: float
) -> None:
    meter.samples_per_second = samples_per_second
    meter.period_s = 1 / samples_per_second
    meter.rated_current_a = rated_a
    meter.rated_voltage_v = rated_v
    meter.tracker.nominal_hz = nominal_hz
    fourier.configure(meter.fourier, samples_per_second, nominal_hz - frequency.RANGE_HZ)
    history.configure(meter.history, samples_per_second, nominal_hz - frequency.RANGE_HZ)
    mimic.configure(meter.mimic, samples_per_second, nominal_hz, offset_decay_s)
    memory.configure(meter.memory, samples_per_second, nominal_hz, rated_v)
    restart(meter)


@kernel
def _tune(meter: Meter) -> None:
    fourier.tune(meter.fourier, meter.tracker.frequency_hz)
    mimic.tune(meter.mimic, meter.tracker.frequency_hz)


@kernel
def interrupt(meter: Meter) -> None:
    """Nothing is valid until the window has filled again."""
    meter.currents_valid = meter.voltages_valid = False
    meter.fit_currents = meter.fit_voltages = meter.history.unbroken = 0


@kernel
def briefly_invalid(meter: Meter, needs_voltages: bool) -> bool:
    if needs_voltages and not meter.voltages_valid:
        return max(meter.unusable_current_s, meter.unusable_voltage_s) < BRIEF_S
    return not meter.currents_valid and meter.unusable_current_s < BRIEF_S


@rare_kernel
def restart(meter: Meter) -> None:
    """Nothing is valid until a cycle has been filtered, the frequency found, and a cycle filtered at that."""
    interrupt(meter)
    meter.settling = 0
    meter.unusable_current_s = meter.unusable_voltage_s = _MEMORY_OUTAGE_S
    meter.memory.dead = False
    meter.since_estimate = meter.samples_per_second
    frequency.restart(meter.tracker)
    _tune(meter)


@kernel
def _window(meter: Meter) -> int:
    """The samples that a phasor depends on."""
    return meter.fourier.whole_samples + 1 + meter.mimic.span


@kernel
def half_cycle_phasor(meter: Meter, channel: int) -> complex:
    """As `currents` and then `voltages`, but over half a cycle: twice as quick, and less selective."""
    past = meter.mimic.past_weight * fourier.half_cycle(meter.fourier, channel, meter.mimic.span)
    if channel < 3:
        return meter.mimic.current_gain * (fourier.half_cycle(meter.fourier, channel, 0) - past)
    return meter.mimic.voltage_gain * (fourier.half_cycle(meter.fourier, channel, 0) + past)


@kernel
def turn_towards(meter: Meter, other: Meter) -> complex:
    """What refers the other's phasors to this one's reference, or 0 unless one clock took both their samples."""
    own, theirs, rate = meter.history, other.history, meter.samples_per_second
    ahead = (theirs.smp_cnt - own.smp_cnt + rate // 2) % rate - rate // 2
    if own.clock == history.NO_CLOCK or own.clock != theirs.clock or abs(ahead) > _FARTHEST_APART_S * rate:
        return 0j
    turn = meter.fourier.rotor * other.fourier.rotor.conjugate()
    return turn * cmath.rect(1.0, -math.tau * other.tracker.frequency_hz * ahead / rate) if ahead else turn


@kernel
def _has_current(meter: Meter) -> bool:
    """If that cannot be known, the line is not taken for dead."""
    largest = max(squared(meter.currents[0]), squared(meter.currents[1]), squared(meter.currents[2]))
    return not meter.currents_valid or largest > (NO_CURRENT_PU * meter.rated_current_a) ** 2


@rare_kernel
def _track(meter: Meter, currents_filled: bool, voltages_filled: bool) -> None:
    tracker = meter.tracker
    acquiring = tracker.acquiring
    by_voltage = (
        voltages_filled and squared(meter.voltage.positive) > (_TRACKING_VOLTAGE_PU * meter.rated_voltage_v) ** 2
    )
    by_current = (
        currents_filled and squared(meter.current.positive) > (_TRACKING_CURRENT_PU * meter.rated_current_a) ** 2
    )
    by_voltage = by_voltage and not meter.memory.dead
    first_look = meter.since_estimate > meter.fourier.lap or (by_voltage and not meter.tracks_voltage)
    if by_voltage != meter.tracks_voltage or not (by_voltage or by_current):
        frequency.forget(tracker)
    meter.tracks_voltage = by_voltage
    if by_voltage or by_current:
        phasor = meter.voltage.positive if by_voltage else meter.current.positive
        frequency.observe(tracker, phasor, meter.since_estimate * meter.period_s)
        _tune(meter)
    # The second look ends acquisition whatever it found, or a dead line would never be protected.
    if not first_look or not (by_voltage or by_current):
        tracker.acquiring = False
    if acquiring and not tracker.acquiring:
        meter.settling = _window(meter)
    meter.since_estimate = 0


@kernel
def step(meter: Meter, currents_fit: bool, voltages_fit: bool) -> None:
    """Takes in `meter.samples`."""
    fitness = (history.CURRENTS_FIT if currents_fit else 0) | (history.VOLTAGES_FIT if voltages_fit else 0)
    history.append(meter.history, meter.samples, fitness)
    fourier.step(meter.fourier, meter.samples)
    mimic.step(meter.mimic, meter.fourier.phasors, meter.currents, meter.voltages)
    resolve(meter.currents, meter.current)
    resolve(meter.voltages, meter.voltage)

    meter.fit_currents = meter.fit_currents + 1 if currents_fit else 0
    meter.fit_voltages = meter.fit_voltages + 1 if voltages_fit else 0
    currents_filled = meter.fit_currents >= _window(meter)
    voltages_filled = meter.fit_voltages >= _window(meter)
    meter.settling = max(0, meter.settling - 1)
    meter.since_estimate += 1
    if not (currents_filled or voltages_filled):
        frequency.forget(meter.tracker)
    elif 2 * meter.since_estimate >= meter.fourier.whole_samples + meter.fourier.part_sample - 0.5:
        _track(meter, currents_filled, voltages_filled)

    ready = not meter.tracker.acquiring and meter.settling == 0
    meter.currents_valid = ready and currents_filled
    # Far from the tuned frequency an impedance is meaningless, while a current merely reads a little off.
    meter.voltages_valid = ready and voltages_filled and not (meter.tracks_voltage and meter.tracker.out_of_range)
    meter.unusable_current_s = 0 if meter.currents_valid else meter.unusable_current_s + meter.period_s
    if meter.voltages_valid:
        if meter.unusable_voltage_s >= _MEMORY_OUTAGE_S:
            memory.load(meter.memory, meter.voltage.positive)
        meter.unusable_voltage_s = 0
        memory.step(meter.memory, meter.voltage.positive, _has_current(meter), _window(meter))
    else:
        meter.unusable_voltage_s += meter.period_s
