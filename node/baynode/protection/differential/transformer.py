"""What a transformer adds to the core: it tells magnetising current from a fault, and has an unrestrained stage."""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import saturation, trace, zone
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.zone import Characteristic, Element, Zone, flag_of
from baynode.protection.node import Wiring
from baynode.section import SettingError
from baynode.signals.board import GENERAL, PHASES

_BLOCKING: Final = 0
_RESTRAINT: Final = 1
_COMBINED: Final = 2
_OFF: Final = 3
_METHODS: Final = {"blocking": _BLOCKING, "restraint": _RESTRAINT, "combined": _COMBINED, "off": _OFF}

_AT_LIMIT: Final = 0.999
"""A harmonic that equals its limit blocks, whichever way it is rounded."""
_MOST_OVEREXCITATION_PU: Final = 4.0
"""Odd harmonics in a larger current come from a CT that an internal fault has saturated."""
_HEAVY_OVEREXCITATION_PU: Final = 2.0
_PEAKED: Final = 1.35
"""Crest over fundamental. A core that takes so much current takes it in peaks; a CT cuts pieces from a sinusoid."""
_SLOPE_SPAN_CYCLES: Final = 0.025
_FLAT: Final = 0.12
"""Of a sinusoid's steepest slope. A gap is sought in the slope, since a saturated CT moves it away from zero."""
_NEARLY_FLAT: Final = 0.26
"""Enough to keep up a cross block: a CT's tail tilts the gap."""
_GAP_CYCLES: Final = 0.098
"""35°. A sinusoid's crest is flat for 14°, and nearly so for 30°. Inrush with 0.8 remanence leaves about 90°."""
_LEAST_SECOND: Final = 0.04
"""With less second harmonic the half-waves are alike, and the gaps are not those of inrush."""
_SIGNIFICANT: Final = 0.06
"""Of the largest phase's fundamental. A smaller second harmonic does not block the other phases."""
_LASTING_CYCLES: Final = 1.5
"""A fault shows harmonics only while it enters the window."""
_LINGER_CYCLES: Final = 3.0
"""The second harmonic of an inrush dips while a CT goes into saturation."""
_BOTH_WAYS: Final = 0.6
"""Of the unrestrained stage. No inrush swings this far both ways: such gaps are a saturated CT's."""
_SUSTAINED: Final = 0.5
"""Of the first crest. A CT that inrush saturates fills the gaps too, but it also shrinks the current."""
_PULSED: Final = 0.45
"""With this much distortion, of whatever order, a small current is a train of pulses."""
_SWING_MARGIN: Final = 1.1


class Transformer(Struct):
    method: int
    second: float
    fifth: float
    combined: float
    by_waveform: bool
    cross_block: int  # samples, as are the next three
    inrush_for: int
    linger_left: int
    faulted_for: Array[int] = array(3)
    crest: float  # of the differential current, since it appeared
    unrestrained: float  # per unit
    # Flags:
    inrush: int
    overexcited: int
    high: int


def configure(unit: Transformer, settings: Settings, curve: Characteristic, rated_a: float, wiring: Wiring) -> None:
    unit.method, unit.by_waveform = _METHODS[settings.harmonics], settings.waveform_blocking
    unit.second = _AT_LIMIT * settings.second_harmonic_pct / 100
    unit.fifth = _AT_LIMIT * settings.fifth_harmonic_pct / 100
    unit.combined = _AT_LIMIT * settings.combined_harmonic_pct / 100
    unit.cross_block = round(settings.cross_block_ms / 1000 * wiring.samples_per_second)
    unit.unrestrained = settings.unrestrained_pct / 100
    if unit.unrestrained <= curve.pickup:
        raise SettingError("unrestrained_pct", f"must be above the pickup, {100 * curve.pickup:.4g} %")
    wiring.note(f"harmonics: {settings.harmonics}; unrestrained above {unit.unrestrained * rated_a:.5g} A")


@kernel
def reset(unit: Transformer) -> None:
    unit.inrush = unit.overexcited = unit.high = unit.inrush_for = unit.linger_left = 0
    unit.faulted_for[0] = unit.faulted_for[1] = unit.faulted_for[2] = 0
    unit.crest = 0


@kernel
def _slope(core: Zone, age: int, span: int) -> float:
    steepest = 0.0
    for phase in range(3):
        differences = core.elements[phase].differences
        steepest = max(steepest, abs(trace.at(differences, age) - trace.at(differences, age + span)))
    return steepest


@kernel
def _has_gap(core: Zone, flat: float, cycle: float) -> bool:
    """Once a cycle the flux in every limb is back where it began, below the knee, and all three currents dwell."""
    span, count, amplitude = max(int(_SLOPE_SPAN_CYCLES * cycle), 1), int(cycle), 0.0
    for phase in range(3):
        differential = core.elements[phase].differential
        amplitude = max(amplitude, (differential.highest - differential.lowest) / 2)
    steepest, run, shortest = amplitude * math.tau * span / cycle, 0, max(math.ceil(_GAP_CYCLES * cycle), 3)
    for age in range(count + shortest):  # a gap may lie across the window's ends
        run = run + 1 if _slope(core, age if age < count else age - count, span) < flat * steepest else 0
        if run >= shortest:
            return True
    return False


@kernel
def _may_be_overexcitation(differential: trace.Spectrum) -> bool:
    fundamental, crest = differential.fundamental, max(differential.highest, -differential.lowest)
    cut = crest < _PEAKED * fundamental and differential.second < _LEAST_SECOND * fundamental
    return fundamental < (_HEAVY_OVEREXCITATION_PU if cut else _MOST_OVEREXCITATION_PU)


@kernel
def _by_harmonics(unit: Transformer, element: Element, curve: Characteristic) -> tuple[bool, bool]:
    """Whether they show inrush, and whether overexcitation."""
    fundamental, second = element.differential.fundamental, element.differential.second
    fifth = element.differential.fifth if _may_be_overexcitation(element.differential) else 0.0
    if unit.method == _BLOCKING:
        return second >= unit.second * fundamental, fifth >= unit.fifth * fundamental
    if unit.method == _RESTRAINT:
        second, fifth = second / unit.second, fifth / unit.fifth
        held = fundamental <= zone.bias(curve, element.restraint) + second + fifth
    else:
        held = unit.method == _COMBINED and second + fifth >= unit.combined * fundamental
    return held and second >= fifth, held and second < fifth


@kernel
def _cross_block(unit: Transformer, core: Zone, crosses: bool, gap: bool, cycle: float, elapsed: int) -> None:
    """A fault's current fills the gaps, and then each phase answers for itself."""
    unit.inrush_for = unit.inrush_for + elapsed if crosses else 0
    lasting = unit.inrush_for > _LASTING_CYCLES * cycle
    unit.linger_left = int(_LINGER_CYCLES * cycle) if lasting else max(unit.linger_left - elapsed, 0)
    for phase in range(3):
        differential = core.elements[phase].differential
        unit.crest = max(unit.crest, differential.highest, -differential.lowest)
        faulted = saturation.is_clean(differential) or differential.fundamental > _SUSTAINED * unit.crest
        unit.faulted_for[phase] = unit.faulted_for[phase] + elapsed if faulted and not gap else 0
        lingers = unit.linger_left > 0 and not faulted
        unit.inrush |= flag_of(phase, (crosses or lingers) and unit.faulted_for[phase] < unit.cross_block)


@kernel
def _recognise(unit: Transformer, core: Zone, curve: Characteristic, cycle: float, elapsed: int) -> None:
    largest = second = both_ways = 0.0
    small = True
    for phase in range(3):
        differential = core.elements[phase].differential
        largest, second = max(largest, differential.fundamental), max(second, differential.second)
        both_ways = max(both_ways, min(differential.highest, -differential.lowest))
        small = small and _may_be_overexcitation(differential)
    gap = _has_gap(core, _NEARLY_FLAT, cycle)
    unit.inrush = unit.overexcited = 0
    crosses = False
    for phase in range(3):
        differential = core.elements[phase].differential
        inrush, overexcited = _by_harmonics(unit, core.elements[phase], curve)
        pulsed = unit.by_waveform and small and differential.distortion > _PULSED * differential.fundamental
        unit.inrush |= flag_of(phase, inrush)
        unit.overexcited |= flag_of(phase, overexcited or pulsed)
        crosses = crosses or (inrush and differential.second > _SIGNIFICANT * largest)
    _cross_block(unit, core, crosses, gap, cycle, elapsed)
    if gap and unit.by_waveform:
        if both_ways > _BOTH_WAYS * unit.unrestrained:
            unit.inrush = unit.overexcited = 0
        elif _has_gap(core, _FLAT, cycle):
            if second > _LEAST_SECOND * largest:
                unit.inrush = GENERAL | PHASES
            elif small:
                unit.overexcited = GENERAL | PHASES


@kernel
def _is_high(unit: Transformer, element: Element, cycle: float) -> bool:
    """In a quarter cycle a sinusoid moves by at most √2 of its amplitude, whatever its offset."""
    now = trace.at(element.differences, 0)
    growth = min(abs(now), abs(now - trace.at(element.differences, int(cycle / 4))))
    swung = growth > _SWING_MARGIN * math.sqrt(2) * unit.unrestrained
    return element.wide and (swung or element.differential.fundamental > unit.unrestrained)


@kernel
def decide(unit: Transformer, core: Zone, curve: Characteristic, doubted: int, cycle: float, elapsed: int) -> None:
    _recognise(unit, core, curve, cycle, elapsed)
    held, was_high, unit.high = unit.inrush | unit.overexcited | doubted, unit.high, 0
    for phase in range(3):
        element, flag = core.elements[phase], flag_of(phase, True)
        high = _is_high(unit, element, cycle)
        zone.decide(core, phase, high or (element.started and held & flag != flag), curve, cycle, elapsed)
        element.operated = element.operated or (high and not zone.guard_of(core, phase).secure_left)
        unit.high |= flag_of(phase, element.operated and (high or was_high & flag == flag))
    # Each start that is held back is shown with one cause. Inrush has a fifth harmonic too.
    started, operated, _ = zone.flags(core)
    inrush = unit.inrush & started & ~operated & PHASES
    overexcited = 0 if inrush else unit.overexcited & started & ~operated & PHASES
    unit.inrush, unit.overexcited = inrush and inrush | GENERAL, overexcited and overexcited | GENERAL
