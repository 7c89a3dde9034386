"""The first cycle of a fault, in the time domain. A Fourier window still holds load then; these quantities do not.

Each is a voltage: one that is measured, or the drop R·i + L·di/dt that a current makes along the line. For a bolted
fault the one is a fixed share of the other at every instant, whatever the offset in the current.

Besides the samples and their changes from a cycle before, there are phasors from a least-squares fit over all the
samples since the fault began. With each goes its misfit: the slow part of what the sinusoid leaves unexplained, such as
a CVT's transient. Ringing and noise are quick, and average out.
"""

import cmath
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, NO_LOOP, LineModel, following
from baynode.measure.meter import Meter
from baynode.measure.prefault import Prefault, a_cycle_before
from baynode.measure.selection import ONE_PHASE, SEVERAL_PHASES, extremes
from baynode.measure.sequence import squared

# The signals: three drops of the phase currents, three voltages, and the residual current and its slope over ω.
VOLTAGES: Final = 3
RESIDUAL: Final = 6
RESIDUAL_SLOPE: Final = 7
SIGNALS: Final = 8

FIT_FROM_CYCLES: Final = 0.3
"""A shorter window cannot tell a sinusoid from anything else that is smooth."""
_TERMS: Final = 4
"""Cosine, sine, a constant and a ramp."""
_LEAST_SPAN_CYCLES: Final = 0.05
_MOST_SPAN_CYCLES: Final = 0.25
_HEALTHY_PU: Final = 0.7
_EARTH_SHARE: Final = 0.1
"""Of the change in the faulted phase against the others: the least that all three share in an earth fault."""
_DISTINCT: Final = 1.6
_AHEAD_COSINE: Final = 0.5


class Onset(Struct):
    span: int  # in samples, of each of the two moving averages that smooth the signals
    active: bool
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

    fitted: int  # samples
    fitted_cycles: float
    gram: Array[float] = array(_TERMS * _TERMS)
    moments: Array[float] = array(SIGNALS * _TERMS)
    phasors: Array[complex] = array(SIGNALS)
    misfits: Array[complex] = array(SIGNALS)  # RMS: its bow, and its twist
    terms: Array[float] = array(_TERMS)
    factor: Array[float] = array(_TERMS * _TERMS)


def configure(onset: Onset, samples_per_cycle: float, round_trip_cycles: float) -> None:
    """Waves run to the fault and back. An average over that time leaves what the line's R and L would give."""
    onset.span = math.ceil(min(max(round_trip_cycles, _LEAST_SPAN_CYCLES), _MOST_SPAN_CYCLES) * samples_per_cycle)


@kernel
def _smooth(onset: Onset, meter: Meter, prefault: Prefault, line: LineModel) -> None:
    """Both averages together weigh the samples as a triangle. Its slope is the difference of two plain sums."""
    span, half_rad = onset.span, math.pi * prefault.frequency_hz * meter.period_s
    gain = math.sin(half_rad) ** 2 / math.sin(span * half_rad) ** 2
    slope_gain = gain / math.sin(2 * half_rad)
    for signal in (RESIDUAL, RESIDUAL_SLOPE):
        onset.earlier[signal] = onset.changes[signal] = 0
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
            onset.earlier[channel], onset.changes[channel] = level_before, change
            continue
        onset.current_changes[channel] = change
        onset.earlier[channel] = line.z1_ohm.real * level_before + line.z1_ohm.imag * slope_before
        onset.changes[channel] = line.z1_ohm.real * change + line.z1_ohm.imag * slope_change
        onset.earlier[RESIDUAL] += level_before
        onset.earlier[RESIDUAL_SLOPE] += slope_before
        onset.changes[RESIDUAL] += change
        onset.changes[RESIDUAL_SLOPE] += slope_change


@kernel
def voltage(signals: Array[float], loop: int) -> float:
    own = signals[VOLTAGES + loop % 3]
    return own if loop < AB else own - signals[VOLTAGES + following(loop - AB)]


@kernel
def drop(signals: Array[float], loop: int, earth_ohm: complex) -> float:
    """Along the whole line. `earth_ohm` is k0·Z1."""
    if loop >= AB:
        return signals[loop - AB] - signals[following(loop - AB)]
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
def _accumulate(onset: Onset, earth_ohm: complex) -> None:
    """The selection goes by the voltage's change at the far end, which is large for a strong source or a weak one."""
    changes, zero = onset.changes, 0.0
    for phase in range(3):
        zero += (voltage(changes, phase) - drop(changes, phase, earth_ohm)) / 3
    onset.zero_energy += zero * zero
    for phase in range(3):
        own, before = drop(changes, phase, earth_ohm), voltage(onset.earlier, phase)
        onset.pair_energies[phase] += (voltage(changes, AB + phase) - drop(changes, AB + phase, earth_ohm)) ** 2
        onset.zero_products[phase] += zero * (voltage(changes, phase) - own - zero)
        onset.drop_energies[phase] += own * own
        onset.voltage_energies[phase] += before * before
        onset.forward_products[phase] += own * before


@kernel
def _is_ahead(onset: Onset, phase: int) -> bool:
    whole = math.sqrt(onset.drop_energies[phase] * onset.voltage_energies[phase])
    return onset.forward_products[phase] > _AHEAD_COSINE * whole


@kernel
def _select(onset: Onset) -> int:
    ab, bc, ca = onset.pair_energies[0], onset.pair_energies[1], onset.pair_energies[2]
    phase, pair, ratio = extremes(ab, bc, ca)
    greatest = max(ab, bc, ca)
    onset.earthed = onset.zero_energy > _EARTH_SHARE**2 * greatest
    # At one instant a fault on three phases, or on the other two, looks the same but for the zero sequence.
    if ratio < ONE_PHASE and onset.zero_products[phase] > _EARTH_SHARE * greatest * 4 / 9:
        return phase
    if ratio < SEVERAL_PHASES:
        return NO_LOOP
    distinct = greatest > _DISTINCT * (ab + bc + ca - greatest - ratio * greatest)
    # Two earth faults may lie on either side of the relay.
    both_ahead = _is_ahead(onset, pair - AB) and _is_ahead(onset, following(pair - AB))
    return pair if not onset.earthed or (distinct and both_ahead) else NO_LOOP


@kernel
def _factorise(onset: Onset) -> None:
    """Cholesky's factor of the Gram matrix makes the terms orthonormal, in their order."""
    for row in range(_TERMS):
        for column in range(row + 1):
            rest = onset.gram[row * _TERMS + column]
            for inner in range(column):
                rest -= onset.factor[row * _TERMS + inner] * onset.factor[column * _TERMS + inner]
            own = math.sqrt(max(rest, 1e-18)) if row == column else rest / onset.factor[column * _TERMS + column]
            onset.factor[row * _TERMS + column] = own


@kernel
def _fit(onset: Onset, meter: Meter, prefault: Prefault) -> None:
    terms, factor, step_cycles = onset.terms, onset.factor, prefault.frequency_hz * meter.period_s
    rotor = meter.fourier.rotor * cmath.rect(math.sqrt(2), math.tau * step_cycles * onset.span)  # as delayed as they
    onset.fitted += 1
    onset.fitted_cycles = onset.fitted * step_cycles
    terms[0], terms[1], terms[2], terms[3] = rotor.real, rotor.imag, 1.0, onset.fitted_cycles
    for row in range(_TERMS):
        for column in range(_TERMS):
            onset.gram[row * _TERMS + column] += terms[row] * terms[column]
        for signal in range(SIGNALS):
            onset.moments[signal * _TERMS + row] += terms[row] * (onset.earlier[signal] + onset.changes[signal])
    if onset.fitted_cycles < FIT_FROM_CYCLES:
        return
    _factorise(onset)
    for signal in range(SIGNALS):
        for row in range(_TERMS):
            rest = onset.moments[signal * _TERMS + row]
            for column in range(row):
                rest -= factor[row * _TERMS + column] * terms[column]
            terms[row] = rest / factor[row * _TERMS + row]
        sine = terms[1] / factor[_TERMS + 1]
        onset.phasors[signal] = complex((terms[0] - factor[_TERMS] * sine) / factor[0], sine)
        onset.misfits[signal] = scaled(complex(terms[2], terms[3]), 1 / math.sqrt(onset.fitted))


@kernel
def _begin(onset: Onset, meter: Meter, prefault: Prefault) -> None:
    """Only a healthy line's voltage bounds what a fault can take away."""
    onset.active, onset.fitted, onset.fitted_cycles, onset.zero_energy = True, 0, 0.0, 0.0
    for phase in range(3):
        onset.active = (
            onset.active and squared(prefault.before.voltages[phase]) > (_HEALTHY_PU * meter.rated_voltage_v) ** 2
        )
        onset.pair_energies[phase] = onset.zero_products[phase] = onset.forward_products[phase] = 0
        onset.drop_energies[phase] = onset.voltage_energies[phase] = 0
    for index in range(_TERMS * _TERMS):
        onset.gram[index] = 0
    for index in range(SIGNALS * _TERMS):
        onset.moments[index] = 0


@kernel
def step(onset: Onset, meter: Meter, prefault: Prefault, line: LineModel) -> None:
    if prefault.age == 1:
        _begin(onset, meter, prefault)
    onset.active = onset.active and 0 < prefault.age < prefault.whole_samples
    if onset.active:
        _smooth(onset, meter, prefault, line)
        _accumulate(onset, line.k0 * line.z1_ohm)
        onset.loop = _select(onset)
        if prefault.age > 2 * onset.span + 1:  # one more, for the merging unit's filter
            _fit(onset, meter, prefault)
