"""The first cycle of a fault, in the time domain. A Fourier window still holds load then; these quantities do not.

Each is a voltage: one that is measured, or the drop R·i + L·di/dt that a current makes along the line. For a bolted
fault the one is a fixed share of the other at every instant, whatever the offset in the current.

Besides the samples and their changes from a cycle before, there are phasors that are fitted to the fault so far.

The faulted loop follows from the energies ∫(Δv - Δdrop)² dt of the three pairs. They stand as 1:0:1 for AG, as
0.25:1:0.25 for BC and as 1:1:1 for three phases. Those ratios are from "Introduction to Practical Power System
Protection". Taking them at the far end, and the test of the zero sequence, are ours.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history, window_fit
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, NO_LOOP, LineModel, following
from baynode.measure.meter import Meter
from baynode.measure.prefault import Prefault, a_cycle_before
from baynode.measure.selection import ONE_PHASE, SEVERAL_PHASES, extremes
from baynode.measure.sequence import A2, A, highest, magnitude, squared
from baynode.measure.window_fit import SIGNALS

# The signals: three drops of the phase currents, three voltages, and the residual current and its slope over ω.
VOLTAGES: Final = 3
RESIDUAL: Final = 6
RESIDUAL_SLOPE: Final = 7

FITTING_CYCLES: Final = 1.45
"""By then the Fourier filter has caught up."""
_LEAST_SPAN_CYCLES: Final = 0.05
"""Even on a short line, the slope needs the noise smoothed. This delays the signals by 1 ms at 50 Hz."""
_MOST_SPAN_CYCLES: Final = 0.25
"""The round trip of 700 km at 50 Hz. The signals are delayed by the span, so a longer one would leave no speed."""
_HEALTHY_PU: Final = 0.7
_LOAD_PU: Final = 2.0
_BALANCED_PU: Final = 0.05
"""Less voltage, more current or more V2 than these three is a fault that stands already."""
_EARTH_SHARE: Final = 0.1
"""Of the change in the faulted phase against the others: the least that all three share in an earth fault."""
_DISTINCT: Final = 1.6
"""The greatest pair's energy over the next. A fault between two phases gives 4, and one on all three gives 1."""
_AHEAD_COSINE: Final = 0.5
"""Of a phase's change of drop with its voltage before: about 1 for a bolted fault ahead, and negative for one
behind."""


class Increments(Struct):
    span: int  # in samples, of each of the two moving averages that smooth the signals
    ringing: float  # what they leave of a line's ringing, where its end is as good as open
    active: bool  # for the first cycle, after which the changes mean something else
    fitting: bool
    from_load: bool  # the last disturbance began on a healthy line
    loop: int  # the faulted one, once that is plain
    earthed: bool
    earlier: Array[float] = array(SIGNALS)  # a cycle before
    changes: Array[float] = array(SIGNALS)
    current_changes: Array[float] = array(3)

    # Sums over the disturbance so far:
    pair_energies: Array[float] = array(3)
    zero_energy: float
    zero_products: Array[float] = array(3)
    drop_energies: Array[float] = array(3)
    voltage_energies: Array[float] = array(3)
    forward_products: Array[float] = array(3)
    charges: Array[float] = array(3)  # ∫Δi·ω dt, which times a capacitor's reactance is the change of its voltage
    peak_charges: Array[float] = array(3)

    windows: Array[window_fit.Window] = array(window_fit.FITS)


def configure(increments: Increments, samples_per_cycle: float, round_trip_cycles: float) -> None:
    """Waves run to the fault and back. An average over that time leaves what the line's R and L would give.
    An open end doubles the ringing's period, and two such averages then leave (2/π)² of it."""
    increments.span = math.ceil(min(max(round_trip_cycles, _LEAST_SPAN_CYCLES), _MOST_SPAN_CYCLES) * samples_per_cycle)
    increments.ringing = min(2 / math.pi * round_trip_cycles * samples_per_cycle / increments.span, 1) ** 2


@kernel
def _smooth(increments: Increments, meter: Meter, prefault: Prefault, line: LineModel) -> None:
    """Both averages together weigh the samples as a triangle. Its slope is the difference of two plain sums."""
    span, half_rad = increments.span, math.pi * prefault.frequency_hz * meter.period_s
    gain = math.sin(half_rad) ** 2 / math.sin(span * half_rad) ** 2
    slope_gain = gain / math.sin(2 * half_rad)
    for signal in (RESIDUAL, RESIDUAL_SLOPE):
        increments.earlier[signal] = increments.changes[signal] = 0
    for channel in range(6):
        level = slope = level_before = slope_before = 0.0
        for age in range(2 * span + 1):
            now, before = history.value(meter.history, age, channel), a_cycle_before(prefault, meter, age, channel)
            weight = gain * (span - abs(age - span))
            level, level_before = level + weight * now, level_before + weight * before
            weight = (
                slope_gain * (0 if age == span else 1 if age < span else -1) * (0.5 if age % (2 * span) == 0 else 1)
            )
            slope, slope_before = slope + weight * now, slope_before + weight * before
        change, slope_change = level - level_before, slope - slope_before
        if channel >= VOLTAGES:
            increments.earlier[channel], increments.changes[channel] = level_before, change
            continue
        increments.current_changes[channel] = change
        increments.earlier[channel] = line.z1_ohm.real * level_before + line.z1_ohm.imag * slope_before
        increments.changes[channel] = line.z1_ohm.real * change + line.z1_ohm.imag * slope_change
        increments.earlier[RESIDUAL] += level_before
        increments.earlier[RESIDUAL_SLOPE] += slope_before
        increments.changes[RESIDUAL] += change
        increments.changes[RESIDUAL_SLOPE] += slope_change


@kernel
def of_phases(signals: Array[float], loop: int) -> float:
    """Without any earth return."""
    return signals[loop] if loop < AB else signals[loop - AB] - signals[following(loop - AB)]


@kernel
def voltage(signals: Array[float], loop: int) -> float:
    own = signals[VOLTAGES + loop % 3]
    return own if loop < AB else own - signals[VOLTAGES + following(loop - AB)]


@kernel
def drop(signals: Array[float], loop: int, earth_ohm: complex) -> float:
    """Along the whole line. `earth_ohm` is k0·Z1."""
    if loop >= AB:
        return of_phases(signals, loop)
    return signals[loop] + earth_ohm.real * signals[RESIDUAL] + earth_ohm.imag * signals[RESIDUAL_SLOPE]


@kernel
def fitted(signals: Array[complex], loop: int, earth_ohm: complex) -> tuple[complex, complex]:
    """A loop's voltage and drop, from `phasors` or `misfits`."""
    if loop >= AB:
        first, second = loop - AB, following(loop - AB)
        return signals[VOLTAGES + first] - signals[VOLTAGES + second], signals[first] - signals[second]
    earth_return = scaled(signals[RESIDUAL], earth_ohm.real) + scaled(signals[RESIDUAL_SLOPE], earth_ohm.imag)
    return signals[VOLTAGES + loop], signals[loop] + earth_return


@kernel
def _accumulate(increments: Increments, earth_ohm: complex, step_rad: float) -> None:
    """The selection goes by the voltage's change at the far end, which is large for a strong source or a weak one."""
    changes, zero = increments.changes, 0.0
    for phase in range(3):
        zero += (voltage(changes, phase) - drop(changes, phase, earth_ohm)) / 3
    increments.zero_energy += zero * zero
    for phase in range(3):
        own, before = drop(changes, phase, earth_ohm), voltage(increments.earlier, phase)
        increments.pair_energies[phase] += (voltage(changes, AB + phase) - drop(changes, AB + phase, earth_ohm)) ** 2
        increments.zero_products[phase] += zero * (voltage(changes, phase) - own - zero)
        increments.drop_energies[phase] += own * own
        increments.voltage_energies[phase] += before * before
        increments.forward_products[phase] += own * before
        increments.charges[phase] += increments.current_changes[phase] * step_rad
        increments.peak_charges[phase] = max(increments.peak_charges[phase], abs(increments.charges[phase]))


@kernel
def _is_ahead(increments: Increments, phase: int) -> bool:
    whole = math.sqrt(increments.drop_energies[phase] * increments.voltage_energies[phase])
    return increments.forward_products[phase] > _AHEAD_COSINE * whole


@kernel
def _select(increments: Increments) -> int:
    ab, bc, ca = increments.pair_energies[0], increments.pair_energies[1], increments.pair_energies[2]
    phase, pair, ratio = extremes(ab, bc, ca)
    greatest = max(ab, bc, ca)
    increments.earthed = increments.zero_energy > _EARTH_SHARE**2 * greatest
    # At one instant a fault on three phases, or on the other two, looks the same but for the zero sequence.
    if ratio < ONE_PHASE and increments.zero_products[phase] > _EARTH_SHARE * greatest * 4 / 9:
        return phase
    if ratio < SEVERAL_PHASES:
        return NO_LOOP
    distinct = greatest > _DISTINCT * (ab + bc + ca - greatest - ratio * greatest)
    # Two earth faults may lie on either side of the relay.
    both_ahead = _is_ahead(increments, pair - AB) and _is_ahead(increments, following(pair - AB))
    return pair if not increments.earthed or (distinct and both_ahead) else NO_LOOP


@kernel
def _fit(increments: Increments, meter: Meter, prefault: Prefault) -> None:
    step_cycles = prefault.frequency_hz * meter.period_s
    rotor = meter.fourier.rotor * cmath.rect(
        math.sqrt(2), math.tau * step_cycles * increments.span
    )  # as delayed as they
    since = prefault.age - (2 * increments.span + 1)  # one more, for the merging unit's filter
    for fit in range(window_fit.FITS):
        if since * step_cycles > window_fit.WAIT_CYCLES[fit]:
            window_fit.add(increments.windows[fit], fit, increments.earlier, increments.changes, rotor, step_cycles)


@kernel
def _begin(increments: Increments, meter: Meter, prefault: Prefault, in_fault: bool) -> None:
    """Only a healthy line's voltage bounds what a fault can take away."""
    before, increments.zero_energy = prefault.before, 0.0
    negative_v = magnitude(before.voltages[0] + A2 * before.voltages[1] + A * before.voltages[2]) / 3
    balanced = negative_v < _BALANCED_PU * meter.rated_voltage_v
    increments.from_load = balanced and not in_fault and highest(before.currents) < _LOAD_PU * meter.rated_current_a
    for phase in range(3):
        increments.from_load = (
            increments.from_load and squared(before.voltages[phase]) > (_HEALTHY_PU * meter.rated_voltage_v) ** 2
        )
        increments.pair_energies[phase] = increments.zero_products[phase] = increments.forward_products[phase] = 0
        increments.drop_energies[phase] = increments.voltage_energies[phase] = 0
        increments.charges[phase] = increments.peak_charges[phase] = 0
    for fit in range(window_fit.FITS):
        window_fit.clear(increments.windows[fit])


@kernel
def step(increments: Increments, meter: Meter, prefault: Prefault, line: LineModel, in_fault: bool) -> None:
    """`in_fault` if the phasors show a fault between phases already."""
    if prefault.age == 1:
        _begin(increments, meter, prefault, in_fault)
        increments.fitting = increments.from_load
    increments.fitting = increments.fitting and 0 < prefault.cycles < FITTING_CYCLES
    increments.active = increments.fitting and prefault.age < prefault.whole_samples
    if increments.fitting:
        _smooth(increments, meter, prefault, line)
    if increments.active:
        _accumulate(increments, line.k0 * line.z1_ohm, math.tau * meter.tracker.nominal_hz * meter.period_s)
        increments.loop = _select(increments)
    if increments.fitting:
        _fit(increments, meter, prefault)
