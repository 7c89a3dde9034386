"""Finds a lost VT: the voltages have changed and the currents have not.

Distance must be blocked by any such change. A voltage stage needs the strict test, which asks for what only blown fuses
leave, because a load of constant current also keeps its current in a true collapse.

A VT is lost if V1 has fallen while each current is as it was a cycle or two before, or if there is V2 with neither I2
nor I0. That principle is customary. The strict test and the allowances for converters are ours.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.sequence import magnitude, squared
from baynode.protection import roles
from baynode.protection.node import Wiring
from baynode.protection.retained import RetainedAtOnce, read_retained, retain
from baynode.settings.base import Section
from baynode.signals import timers
from baynode.signals.table import NEVER, SignalTable, is_true

_FALLEN: Final = 0.8
"""Of the positive sequence. One fuse takes a third, and no zone sees load above about 0.6."""
_UNBALANCED_PU: Final = 0.2
"""Of V2. One or two blown fuses give 0.33, and a healthy network about 0.02."""
_HEALTHY_PU: Final = 0.8
_BALANCED_PU: Final = 0.1
"""A healthy voltage has more V1 and less V2 than these two. One blown fuse leaves 0.67 and 0.33."""
_SAME_CURRENT: Final = 0.1
_SAME_CURRENT_PU: Final = 0.01
"""A share of the load, and one of rated current. A dip that deep in the network moves the current by more."""
_UNMOVED: Final = 0.1
"""Of that change. A fault moves a converter's current by more before its control has caught it."""
_FUSE_ZERO_SHARE: Final = 0.5
"""V0 over V2. One or two blown fuses of VTs in star give 1, and a fault between two phases 0."""
_LATCH_CYCLES: Final = 3
"""After this a change of current, such as a fault elsewhere, no longer lifts the block."""
_RESET_CYCLES: Final = 2
"""Of healthy voltage. It outlasts the 1.25 cycles in which the filter's window still holds the step."""
_CHECK_CYCLES: Final = 0.1
"""A third of the time that the choice of a loop takes to settle, so that waiting for a check delays the block
little."""
_UNLOADED_MS: Final = 5000
"""With no load, an open pole or a fault beyond a weak end looks like a blown fuse, but neither lasts this long."""
_GONE_PU: Final = 0.1
"""No load keeps its current at this voltage."""
_REVERSED_PU: Final = 0.75
"""A blown fuse gives the most V2 with VTs in open delta: 0.58 of the voltage. More is a reversed supply."""
_LOAD_UNBALANCE: Final = 0.15
"""I2 over I1. A true V2 of `_UNBALANCED_PU` drives at least 0.2 through a load."""


class Settings(Section):
    fuse_block: bool = True
    """A lost VT blocks it, if that could operate it."""


class Detector(Struct):
    enabled: bool
    strict: bool
    failed: int
    check_ns: int
    checked_ns: int
    checks: int
    begun: bool
    recent: Array[complex] = array(3)
    recent_v: float
    before: Array[complex] = array(3)  # the currents, one to two cycles ago
    before_v: float
    latch: timers.Timer
    unloaded: timers.Timer
    healthy: timers.Timer
    was_healthy: timers.Timer
    currents_answered: bool  # they changed when the voltages did
    suspected: bool
    latched: bool


def configure(detector: Detector, failed: str | None, wiring: Wiring) -> None:
    detector.enabled = wiring.voltage_count() == 3  # a lone voltage always looks unbalanced
    detector.failed = wiring.input("failed", failed) if failed is not None else NEVER
    detector.check_ns = timers.nanoseconds(_CHECK_CYCLES * wiring.cycle_ms)
    detector.latch.delay_ns = detector.was_healthy.delay_ns = timers.nanoseconds(_LATCH_CYCLES * wiring.cycle_ms)
    detector.unloaded.delay_ns = timers.nanoseconds(_UNLOADED_MS)
    detector.healthy.delay_ns = timers.nanoseconds(_RESET_CYCLES * wiring.cycle_ms)


def configure_strict(detector: Detector, settings: Settings, wiring: Wiring) -> None:
    """It shares `failed` with the stream's TVTR, if there is one."""
    if settings.fuse_block and wiring.voltage_count() == 3:
        beside = wiring.graph.having(roles.VtSupervision, wiring.stream).values()
        configure(detector, next((each.failed for each in beside), None), wiring)
        detector.strict = True


@kernel
def _same_a(meter: Meter) -> float:
    return _SAME_CURRENT * magnitude(meter.current.positive) + _SAME_CURRENT_PU * meter.rated_current_a


@kernel
def _has_same_currents(meter: Meter, earlier: Array[complex], share: float = 1.0) -> bool:
    change = 0.0
    for phase in range(3):
        change = max(change, squared(meter.currents[phase] - earlier[phase]))
    return change < (share * _same_a(meter)) ** 2


@kernel
def _is_loaded(meter: Meter) -> bool:
    """In every phase, so that no pole is open."""
    least = min(squared(meter.currents[0]), squared(meter.currents[1]), squared(meter.currents[2]))
    return least >= (NO_CURRENT_PU * meter.rated_current_a) ** 2


@kernel
def _looks_lost(detector: Detector, meter: Meter) -> bool:
    voltage, current = meter.voltage, meter.current
    fallen = magnitude(voltage.positive) < _FALLEN * detector.before_v
    unbalanced = squared(voltage.negative) > (_UNBALANCED_PU * meter.rated_voltage_v) ** 2
    if not ((fallen or unbalanced) and _is_loaded(meter)):
        return False
    if fallen and _has_same_currents(meter, detector.before):
        return True
    # A converter keeps its currents balanced in a fault between two phases too, but that leaves no zero sequence.
    is_fault = detector.currents_answered and squared(voltage.zero) < _FUSE_ZERO_SHARE**2 * squared(voltage.negative)
    return (
        unbalanced and not is_fault and 9 * max(squared(current.negative), squared(current.zero)) < _same_a(meter) ** 2
    )


@kernel
def _is_unbalanced_without_cause(meter: Meter) -> bool:
    """Unless this is caught, the first step of load shows a zone a current in a loop that has no voltage."""
    unbalance = 9 * max(squared(meter.current.negative), squared(meter.current.zero))
    unbalanced = squared(meter.voltage.negative) > (_UNBALANCED_PU * meter.rated_voltage_v) ** 2
    return unbalanced and unbalance < (NO_CURRENT_PU * meter.rated_current_a) ** 2


@kernel
def _remember(detector: Detector, meter: Meter, healthy: bool) -> None:
    """A voltage that fades while the currents stay goes on being compared with its last healthy value."""
    detector.before_v = detector.recent_v
    for phase in range(3):
        detector.before[phase] = detector.recent[phase]
    if healthy or not _has_same_currents(meter, detector.recent):
        detector.recent_v = magnitude(meter.voltage.positive) if healthy else 0.0
        for phase in range(3):
            detector.recent[phase] = meter.currents[phase]


@kernel
def _is_left_by_fuses(meter: Meter) -> bool:
    negative_pu = magnitude(meter.voltage.negative) / meter.rated_voltage_v
    gone = magnitude(meter.voltage.positive) < _GONE_PU * meter.rated_voltage_v
    return (gone or negative_pu > _UNBALANCED_PU) and negative_pu < _REVERSED_PU


@kernel
def _was_lost_before_start(meter: Meter) -> bool:
    """There is no earlier state to compare with."""
    balanced = squared(meter.current.negative) < _LOAD_UNBALANCE**2 * squared(meter.current.positive)
    return balanced and _is_loaded(meter) and _is_left_by_fuses(meter)


@kernel
def _check(detector: Detector, meter: Meter, now_ns: int) -> None:
    if not (meter.currents_valid and meter.voltages_valid):
        # What was before a short gap still counts after it, since a fuse may blow in between.
        detector.suspected = False
        return
    positive_v, rated_v = magnitude(meter.voltage.positive), meter.rated_voltage_v
    healthy = positive_v > _HEALTHY_PU * rated_v and squared(meter.voltage.negative) < (_BALANCED_PU * rated_v) ** 2
    just_healthy = timers.dropoff(detector.was_healthy, healthy, now_ns) and detector.before_v > 0
    answered = just_healthy and not _has_same_currents(meter, detector.before)
    detector.currents_answered = not healthy and (detector.currents_answered or answered)
    detector.suspected = _looks_lost(detector, meter) and (not detector.strict or _is_left_by_fuses(meter))
    detector.latched = timers.pickup(detector.latch, detector.suspected, now_ns) or detector.latched
    if detector.strict:
        detector.latched = detector.latched or (not detector.begun and _was_lost_before_start(meter))
    elif timers.pickup(detector.unloaded, _is_unbalanced_without_cause(meter), now_ns):
        detector.latched = True
    if timers.pickup(detector.healthy, healthy, now_ns):
        detector.latched = False
    detector.begun = True
    detector.checks += 1
    if detector.checks * _CHECK_CYCLES >= 1 and (detector.latched or not detector.suspected):
        detector.checks = 0
        _remember(detector, meter, healthy)


@kernel
def is_certain(detector: Detector, meter: Meter, table: SignalTable) -> bool:
    """Of a loss that `is_lost` has found: no converter can be holding its current through a fault."""
    return detector.latched or is_true(table, detector.failed) or _has_same_currents(meter, detector.before, _UNMOVED)


@kernel
def is_lost(detector: Detector, latch: RetainedAtOnce, meter: Meter, table: SignalTable, now_ns: int) -> bool:
    """Call it for each sample. The latch is retained, since a fresh start has no healthy voltage to compare with."""
    detector.latched = read_retained(latch, table) != 0 and detector.enabled
    if detector.enabled and now_ns - detector.checked_ns >= detector.check_ns:
        detector.checked_ns = now_ns
        _check(detector, meter, now_ns)
    retain(latch, 1.0 if detector.latched else 0.0)
    return detector.suspected or detector.latched or is_true(table, detector.failed)
