"""The transformer zone (ANSI 87T). It tells magnetising current from a fault, and has an unrestrained stage.

With I1, I2 and I5 the harmonics of the differential current, a phase is held back by

    blocking:   I2 ≥ k2·I1 (inrush) or I5 ≥ k5·I1 (overexcitation),
    restraint:  I1 ≤ the slopes' threshold + I2 / k2 + I5 / k5,
    combined:   I2 + I5 ≥ k·I1.

Blocking, cross blocking and the unrestrained stage, I1 > its setting, are from Introduction to Practical Power System
Protection, and the combined factor from Kumar (1999). Restraint turns each limit into a share of the threshold.
The rest is ours. Once a cycle the flux in every limb is below the knee, and no magnetising current flows (`gaps`).

| In that part of the cycle | Means | So |
|---|---|---|
| All three currents are flat | Magnetising current alone | All phases are blocked |
| They are a sinusoid of half the whole current | No inrush to speak of | The cross block runs out for a clean phase |
| They are a sinusoid above rated current | A fault beneath the inrush | No phase is blocked, after a time |
"""

import enum
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.differential import common, gaps, saturation, terminals, trace, zone
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.zone import Characteristic, Element, Zone, flag_of
from baynode.protection.node import Bay, Wiring, output
from baynode.settings.base import SettingError
from baynode.signals.names import ACT
from baynode.signals.table import GENERAL, PHASES, set_flags


class Harmonics(enum.IntEnum):
    BLOCKING = 0
    RESTRAINT = 1
    COMBINED = 2
    OFF = 3


_AT_LIMIT: Final = 0.999
"""A harmonic that equals its limit blocks, whichever way it is rounded."""
_MOST_OVEREXCITATION_PU: Final = 4.0
"""Odd harmonics in a larger current come from a CT that an internal fault has saturated."""
_HEAVY_OVEREXCITATION_PU: Final = 2.0
"""The same for a current that is not peaked. A flux of 1.5 takes only 0.7 with an air-core reactance of 20 %."""
_PEAKED: Final = 1.35
"""Crest over fundamental. A core that takes so much current takes it in peaks; a CT cuts pieces from a sinusoid."""
_LEAST_SECOND: Final = 0.04
"""With less second harmonic the half-waves are alike, and the gaps are not those of inrush."""
_SIGNIFICANT: Final = 0.06
"""Of the largest phase's fundamental. A smaller second harmonic does not block the other phases."""
_LASTING_CYCLES: Final = 1.5
"""A fault shows harmonics only for the cycle in which it enters the window. This leaves half a cycle more."""
_DROPOUT_CYCLES: Final = 3.0
"""The second harmonic of an inrush dips while a CT goes into saturation."""
_BOTH_WAYS: Final = 0.6
"""Of the unrestrained stage. No inrush swings this far both ways: such gaps are a saturated CT's."""
_GAPLESS: Final = 0.5
"""The least local amplitude over the whole amplitude. A sinusoid has 1, and inrush next to nothing."""
_CLEAN: Final = 0.1
"""Distortion. CTs that an inrush saturates can fill its gaps, but they leave no phase a sinusoid."""
_FILLED_PU: Final = 1.0
"""A least local amplitude above this is a fault's. Inrush has under 0.5, but for a cycle as its CTs saturate."""
_FILLED_CYCLES: Final = 3.0
"""For so long at that level, or for `cross_block_ms` if that is longer. A larger one needs less, in proportion."""
_TWO_GAPS_CYCLES: Final = 1.1
"""But never less than this. An outlier can fill one gap, which shows for a cycle."""
_OTHER_ORDERS: Final = 0.2
"""Of the distortion. Pulses have harmonics of every order. The second or fifth alone is left to its own limit."""
_CONFIRM_CYCLES: Final = 0.1
"""Longer than the harmonics of an inrush dip while it enters the window."""
_PULSED: Final = 0.45
"""With this much distortion, of whatever order, a small current is a train of pulses."""
_SWING_MARGIN: Final = 1.1
"""The unrestrained stage's test on samples is set a tenth higher, so that its fundamental decides near the setting."""


class Transformer(Struct):
    method: Harmonics
    second: float
    fifth: float
    combined: float
    by_waveform: bool
    cross_block: int  # samples, as are the next four
    inrush_for: int
    dropout_left: int
    gapless_for: int
    filled_for: int
    filled: float  # the sum, over the samples, of the fault current that fills the gaps
    unrestrained: float  # per unit
    # Flags:
    inrush: int
    overexcited: int
    high: int


class TransformerZone(common.Common):
    unrestrained: int = output("UnRstOp", ACT, "Transformer: the unrestrained stage has operated", extension=True)
    inrush: int = output("InrBlk", ACT, "Transformer: a start is taken for inrush", extension=True)
    overexcited: int = output("OvExBlk", ACT, "Transformer: a start is taken for overexcitation", extension=True)
    transformer: Transformer


def configure(node: TransformerZone, settings: Settings, wiring: Wiring) -> None:
    unit, curve, rated_a = node.transformer, node.whole.curve, node.rated_a
    unit.method, unit.by_waveform = Harmonics[settings.harmonics.upper()], settings.waveform_blocking
    unit.second = _AT_LIMIT * settings.second_harmonic_pct / 100
    unit.fifth = _AT_LIMIT * settings.fifth_harmonic_pct / 100
    unit.combined = _AT_LIMIT * settings.combined_harmonic_pct / 100
    unit.cross_block = round(settings.cross_block_ms / 1000 * wiring.samples_per_second)
    unit.unrestrained, curve.confirm_cycles = settings.unrestrained_pct / 100, _CONFIRM_CYCLES
    if unit.unrestrained <= curve.pickup:
        raise SettingError("unrestrained_pct", f"must be above the pickup, {100 * curve.pickup:.4g} %")
    wiring.note(f"harmonics: {settings.harmonics}; unrestrained above {unit.unrestrained * rated_a:.5g} A")


@kernel
def _reset(unit: Transformer) -> None:
    unit.inrush = unit.overexcited = unit.high = 0
    unit.inrush_for = unit.dropout_left = unit.gapless_for = unit.filled_for = 0
    unit.filled = 0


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
    if unit.method == Harmonics.BLOCKING:
        return second >= unit.second * fundamental, fifth >= unit.fifth * fundamental
    if unit.method == Harmonics.RESTRAINT:
        second, fifth = second / unit.second, fifth / unit.fifth
        held = fundamental <= zone.bias(curve, element.restraint) + second + fifth
    else:
        held = unit.method == Harmonics.COMBINED and second + fifth >= unit.combined * fundamental
    return held and second >= fifth, held and second < fifth


@kernel
def _cross_block(unit: Transformer, core: Zone, crosses: bool, gapless: bool, cycle: float, elapsed: int) -> None:
    # While an external fault flows, its CTs' errors and its ending make harmonics, and the hold guards against those.
    through_fault = core.hold.heavy_left > 0 and core.outflow > saturation.LOAD_PU
    unit.inrush_for = unit.inrush_for + elapsed if crosses and not through_fault else 0
    lasting = unit.inrush_for > _LASTING_CYCLES * cycle
    unit.dropout_left = int(_DROPOUT_CYCLES * cycle) if lasting else max(unit.dropout_left - elapsed, 0)
    unit.gapless_for = unit.gapless_for + elapsed if gapless else 0
    for phase in range(3 if unit.cross_block and (crosses or unit.dropout_left) else 0):
        differential = core.elements[phase].differential
        clean = differential.distortion < _CLEAN * differential.fundamental
        unit.inrush |= flag_of(phase, not (clean and unit.gapless_for >= unit.cross_block))


@kernel
def _is_filled(unit: Transformer, fault: float, cycle: float, elapsed: int) -> bool:
    unit.filled_for = unit.filled_for + elapsed if fault > _FILLED_PU else 0
    unit.filled = unit.filled + elapsed * fault if unit.filled_for else 0.0
    enough = unit.filled > _FILLED_PU * max(_FILLED_CYCLES * cycle, unit.cross_block)
    return enough and unit.filled_for > _TWO_GAPS_CYCLES * cycle


@kernel
def _has_other_orders(differential: trace.Spectrum) -> bool:
    return differential.second**2 + differential.fifth**2 < (1 - _OTHER_ORDERS**2) * differential.distortion**2


@kernel
def _recognise(unit: Transformer, core: Zone, curve: Characteristic, cycle: float, elapsed: int) -> None:
    largest = second = both_ways = amplitude = 0.0
    small, most_distorted = True, core.elements[0].differential
    for phase in range(3):
        differential = core.elements[phase].differential
        largest, second = max(largest, differential.fundamental), max(second, differential.second)
        both_ways = max(both_ways, min(differential.highest, -differential.lowest))
        amplitude = max(amplitude, (differential.highest - differential.lowest) / 2)
        small = small and _may_be_overexcitation(differential)
        if differential.distortion > most_distorted.distortion:
            most_distorted = differential
    unit.inrush = unit.overexcited = 0
    crosses = False
    for phase in range(3):
        differential = core.elements[phase].differential
        inrush, overexcited = _by_harmonics(unit, core.elements[phase], curve)
        pulsed = unit.by_waveform and small and differential.distortion > _PULSED * differential.fundamental
        unit.inrush |= flag_of(phase, inrush)
        unit.overexcited |= flag_of(phase, overexcited or pulsed)
        crosses = crosses or (inrush and differential.second > _SIGNIFICANT * largest)
    least = gaps.least_amplitude(core, cycle)
    _cross_block(unit, core, crosses, least > _GAPLESS * amplitude, cycle, elapsed)
    if not unit.by_waveform:
        return
    gap = gaps.has_gap(core, amplitude, cycle)
    if gap and second > _LEAST_SECOND * largest:
        unit.inrush = GENERAL | PHASES
    elif gap and small:
        unit.overexcited = GENERAL | PHASES
    if _is_filled(unit, min(least, largest), cycle, elapsed) and _has_other_orders(most_distorted):
        # Overexcitation can fill its own gaps, with six pulses a cycle. It has no second harmonic.
        unit.inrush, unit.overexcited = 0, 0 if crosses else unit.overexcited
    if gap and both_ways > _BOTH_WAYS * unit.unrestrained:
        unit.inrush = unit.overexcited = 0


@kernel
def _is_high(unit: Transformer, element: Element, cycle: float) -> bool:
    """In a quarter cycle a sinusoid moves by at most √2 of its amplitude, whatever its offset."""
    now = trace.at(element.screened, 0)
    growth = min(abs(now), abs(now - trace.at(element.screened, int(cycle / 4))))
    swung = growth > _SWING_MARGIN * math.sqrt(2) * unit.unrestrained
    return swung or element.differential.fundamental > unit.unrestrained


@kernel
def _decide(unit: Transformer, whole: common.SupervisedZone, cycle: float) -> None:
    core, curve, elapsed = whole.core, whole.curve, whole.elapsed
    _recognise(unit, core, curve, cycle, elapsed)
    held, was_high, unit.high = unit.inrush | unit.overexcited | whole.ct_blocked, unit.high, 0
    for phase in range(3):
        element, flag = core.elements[phase], flag_of(phase, True)
        high = _is_high(unit, element, cycle)
        zone.confirm(core, phase, high or (element.started and held & flag != flag), curve, cycle, elapsed)
        element.operated = element.operated or (high and not core.hold.heavy_left)
        unit.high |= flag_of(phase, element.operated and (high or was_high & flag == flag))
    # Each start that is held back is shown with one cause. Inrush has a fifth harmonic too.
    started, operated = zone.flags(core)
    inrush = unit.inrush & started & ~operated & PHASES
    overexcited = 0 if inrush else unit.overexcited & started & ~operated & PHASES
    unit.inrush, unit.overexcited = inrush and inrush | GENERAL, overexcited and overexcited | GENERAL


@kernel
def step(node: TransformerZone, bay: Bay, blocked: bool) -> None:
    unit, core = node.transformer, node.whole.core
    terminals.find_cycle(node.terminals, bay)
    while terminals.take_next(node.terminals, bay):
        if common.advance(node):
            _decide(unit, node.whole, node.terminals.cycle)
        if common.apply_block(node.whole, blocked):
            _reset(unit)
    if common.interrupt_if_stopped(node, bay):
        _reset(unit)
    started, operated = zone.flags(core)
    common.show(node, bay.table, started, common.three_pole(operated))
    set_flags(bay.table, node.unrestrained, common.three_pole(unit.high), core.valid)
    set_flags(bay.table, node.inrush, unit.inrush, core.valid)
    set_flags(bay.table, node.overexcited, unit.overexcited, core.valid)
