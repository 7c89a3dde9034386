"""Loss of potential (ANSI 60): the voltages have changed and the currents have not, as when a VT fuse blows."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.sequence import magnitude, squared
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.signals import timers
from baynode.signals.board import GENERAL, NEVER, is_true, set_flags
from baynode.signals.names import SPS

_FALLEN: Final = 0.8
"""Of the positive sequence. One fuse takes a third, and no zone sees load above about 0.6."""
_UNBALANCED_PU: Final = 0.2
_HEALTHY_PU: Final = 0.8
_BALANCED_PU: Final = 0.1
_SAME_CURRENT: Final = 0.1
_SAME_CURRENT_PU: Final = 0.01
"""A share of the load, and one of rated current. A dip that deep in the network moves the current by more."""
_LATCH_CYCLES: Final = 3
"""After this a change of current, such as a fault elsewhere, no longer lifts the block."""
_RESET_CYCLES: Final = 2
_CHECK_CYCLES: Final = 0.1
_UNLOADED_MS: Final = 5000
"""With no load, an open pole or a fault beyond a weak end looks like a blown fuse, but neither lasts this long."""


class Settings(MeterSettings):
    failed: str | None = None
    """An expression that also means the voltages are lost, such as the contact of the VT's miniature breaker."""


class Supervision(Node):
    lost: int = output("FuFail", SPS, "The voltages are lost, which blocks the functions that need them")
    failed: int
    check_ns: int
    checked_ns: int
    checks: int
    recent: Array[complex] = array(3)
    recent_v: float
    before: Array[complex] = array(3)  # the currents, one to two cycles ago
    before_v: float
    latch: timers.Timer
    unloaded: timers.Timer
    healthy: timers.Timer
    suspected: bool
    latched: bool


def configure(supervision: Supervision, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    wiring.use_voltages()
    supervision.failed = NEVER if settings.failed is None else wiring.input("failed", settings.failed)
    supervision.check_ns = timers.nanoseconds(_CHECK_CYCLES * wiring.cycle_ms)
    supervision.latch.delay_ns = timers.nanoseconds(_LATCH_CYCLES * wiring.cycle_ms)
    supervision.unloaded.delay_ns = timers.nanoseconds(_UNLOADED_MS)
    supervision.healthy.delay_ns = timers.nanoseconds(_RESET_CYCLES * wiring.cycle_ms)
    wiring.note(f"blocks on a loss of voltage under load{f', and on {settings.failed}' if settings.failed else ''}")


@kernel
def _same_a(meter: Meter) -> float:
    return _SAME_CURRENT * magnitude(meter.current.positive) + _SAME_CURRENT_PU * meter.rated_current_a


@kernel
def _has_same_currents(meter: Meter, earlier: Array[complex]) -> bool:
    change = 0.0
    for phase in range(3):
        change = max(change, squared(meter.currents[phase] - earlier[phase]))
    return change < _same_a(meter) ** 2


@kernel
def _looks_lost(supervision: Supervision, meter: Meter) -> bool:
    voltage, current = meter.voltage, meter.current
    fallen = magnitude(voltage.positive) < _FALLEN * supervision.before_v
    unbalanced = squared(voltage.negative) > (_UNBALANCED_PU * meter.rated_voltage_v) ** 2
    if not (fallen or unbalanced):
        return False
    for phase in range(3):
        if squared(meter.currents[phase]) < (NO_CURRENT_PU * meter.rated_current_a) ** 2:
            return False  # the pole may be open
    if fallen and _has_same_currents(meter, supervision.before):
        return True
    return unbalanced and 9 * max(squared(current.negative), squared(current.zero)) < _same_a(meter) ** 2


@kernel
def _is_unbalanced_without_cause(meter: Meter) -> bool:
    """Unless this is caught, the first step of load shows a zone a current in a loop that has no voltage."""
    unbalance = 9 * max(squared(meter.current.negative), squared(meter.current.zero))
    unbalanced = squared(meter.voltage.negative) > (_UNBALANCED_PU * meter.rated_voltage_v) ** 2
    return unbalanced and unbalance < (NO_CURRENT_PU * meter.rated_current_a) ** 2


@kernel
def _remember(supervision: Supervision, meter: Meter, healthy: bool) -> None:
    """A voltage that fades while the currents stay goes on being compared with its last healthy value."""
    supervision.before_v = supervision.recent_v
    for phase in range(3):
        supervision.before[phase] = supervision.recent[phase]
    if healthy or not _has_same_currents(meter, supervision.recent):
        supervision.recent_v = magnitude(meter.voltage.positive) if healthy else 0.0
        for phase in range(3):
            supervision.recent[phase] = meter.currents[phase]


@kernel
def _check(supervision: Supervision, meter: Meter, now_ns: int) -> None:
    if not (meter.currents_valid and meter.voltages_valid):
        # What was before a short gap still counts after it, since a fuse may blow in between.
        supervision.suspected = False
        return
    supervision.suspected = _looks_lost(supervision, meter)
    positive_v, rated_v = magnitude(meter.voltage.positive), meter.rated_voltage_v
    healthy = positive_v > _HEALTHY_PU * rated_v and squared(meter.voltage.negative) < (_BALANCED_PU * rated_v) ** 2
    supervision.latched = timers.pickup(supervision.latch, supervision.suspected, now_ns) or supervision.latched
    if timers.pickup(supervision.unloaded, _is_unbalanced_without_cause(meter), now_ns):
        supervision.latched = True
    if timers.pickup(supervision.healthy, healthy, now_ns):
        supervision.latched = False
    supervision.checks += 1
    if supervision.checks * _CHECK_CYCLES >= 1 and (supervision.latched or not supervision.suspected):
        supervision.checks = 0
        _remember(supervision, meter, healthy)


@kernel
def step(supervision: Supervision, bay: Bay) -> None:
    if bay.now_ns - supervision.checked_ns >= supervision.check_ns:
        supervision.checked_ns = bay.now_ns
        _check(supervision, bay.meters[supervision.stream], bay.now_ns)
    lost = supervision.suspected or supervision.latched or is_true(bay.board, supervision.failed)
    set_flags(bay.board, supervision.lost, GENERAL if lost else 0, True)


TVTR = NodeClass("TVTR", "Loss of potential", Settings, Supervision, configure, step)
