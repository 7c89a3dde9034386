"""Breaker failure (ANSI 50BF), by pole: trips the breaker again, and then its neighbours.

A pole has failed if it still conducts `delay_ms` after its trip began. The modes for fault current, for current that
comes later and for low current follow "Introduction to Practical Power System Protection". `current_check` says whether
a pole conducts.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.meter import Meter, turn_towards
from baynode.measure.sequence import squared
from baynode.protection import roles
from baynode.protection.breaker import current_check, failure_modes
from baynode.protection.breaker.failure_settings import Settings
from baynode.protection.control import links
from baynode.protection.control.xcbr import CLOSED, OPEN, commanded_poles, find_poles, poles_at
from baynode.protection.node import (
    NO_STREAM,
    Bay,
    Function,
    NodeClass,
    OnLeadIn,
    Wiring,
    if_written,
    is_blocked,
    output,
)
from baynode.protection.retained import Retained, read_retained, retain
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.names import ACD, ACT, MV
from baynode.signals.table import GENERAL, PHASE_A, PHASES, SignalTable, flags_of, is_true, set_flags, set_measurand
from baynode.signals.terms import FALSE, Ref, Term

_DEFAULT_PICKUP_PU: Final = 0.2
"""A customary setting: four times the least current that counts, and well under the usual fault currents."""
_WATCH_CYCLES: Final = 0.25
"""How often the modes that need no trip are looked at."""


class Pole(Struct):
    started: timers.Timer
    retrip: timers.Timer
    conducting: timers.Timer
    low_current: timers.Timer


class BreakerFailure(Function):
    started: int = output("Str", ACD, "These poles are tripped and have not opened yet")
    retrip: int = output("OpIn", ACT, "Trips this breaker again")
    failed: int = output("OpEx", ACT, "Trips the neighbours; it names the failed poles")
    not_closed: int = output("ClsFail", ACT, "These poles did not close", extension=True)
    flashed: int = output("FlashOv", ACT, "These poles have flashed over", extension=True)
    overheated: int = output("ResOp", ACT, "These poles' resistors are too hot", extension=True)
    heat: int = output("ResHeat", MV, "The hottest resistor, against its limit", "%", extension=True)
    start: int
    low_current_start: int
    closing: int
    by_contact: bool
    positions: Array[int] = array(3)
    fault_current: current_check.CurrentCheck
    low_current: current_check.CurrentCheck
    poles: Array[Pole] = array(3)
    pulse: timers.Timer
    failed_poles: int
    busy: bool

    watch_samples: int  # 0 without any of these modes
    until_watch: int
    other_side: int
    across: Array[complex] = array(3)
    fail_to_close: failure_modes.FailToClose
    flashover: failure_modes.Flashover
    resistor: failure_modes.Resistor
    idle_poles: int
    flashed_poles: int
    hot_poles: int
    heat_j: Array[Retained] = array(3)


def _start_input(wiring: Wiring, key: str, expression: Term) -> int:
    if wiring.name in wiring.graph.sources(expression):
        raise SettingError(key, f"depends on {wiring.name} itself, which would then keep itself started")
    return wiring.input(key, expression, bare="Tr")


def _configure_trip_modes(node: BreakerFailure, settings: Settings, wiring: Wiring) -> None:
    graph = wiring.graph
    others = [name for name in graph.having(roles.TripLogic) if wiring.name not in graph.sources(Ref(name))]
    if not others and not settings.start:
        raise SettingError("start", "is needed, since the bay has no PTRC that this node does not trip itself")
    start, pickup_a = if_written("start", settings.start) or links.any_output(others), settings.pickup_a
    pickup_a = pickup_a or _DEFAULT_PICKUP_PU * wiring.rated_current_a
    if settings.retrip_ms >= settings.delay_ms:
        raise SettingError("retrip_ms", f"must be less than delay_ms, {settings.delay_ms:g}")
    if (settings.sequential_ms or 0) > settings.delay_ms:
        raise SettingError("sequential_ms", f"must not be more than delay_ms, {settings.delay_ms:g}")
    if (settings.low_current_a or 0) > pickup_a:
        raise SettingError("low_current_a", f"must not be more than pickup_a, {pickup_a:g}")
    node.start, node.by_contact = _start_input(wiring, "start", start), settings.by_contact
    current_check.configure(node.fault_current, pickup_a, wiring)
    current_check.configure(node.low_current, settings.low_current_a or 0, wiring)
    node.pulse.delay_ns = timers.nanoseconds(settings.pulse_ms)
    for pole in node.poles:
        pole.started.delay_ns = timers.nanoseconds(settings.delay_ms)
        pole.retrip.delay_ns = timers.nanoseconds(settings.retrip_ms)
        pole.conducting.delay_ns = timers.nanoseconds(settings.sequential_ms or settings.delay_ms)
        pole.low_current.delay_ns = timers.nanoseconds(settings.low_current_ms)
    wiring.note(
        f"above {pickup_a:g} A after {start}: retrip at {settings.retrip_ms:g} ms, "
        f"the neighbours at {settings.delay_ms:g} ms"
    )
    signs = [f"above {settings.low_current_a:g} A"] if settings.low_current_a else []
    signs += ["closed by its contact"] if settings.by_contact else []
    if signs:
        low_start = if_written("low_current_start", settings.low_current_start) or start
        node.low_current_start = _start_input(wiring, "low_current_start", low_start)
        wiring.note(f"{' or '.join(signs)}: the neighbours at {settings.low_current_ms:g} ms")
    elif settings.low_current_start:
        raise SettingError("low_current_start", "needs `low_current_a` or `by_contact`")


def _configure_watch(node: BreakerFailure, settings: Settings, wiring: Wiring) -> None:
    node.other_side = NO_STREAM
    if settings.other_side:
        wiring.use_voltages()
        node.other_side = wiring.other_stream("other_side", settings.other_side, voltages=True)
        if node.other_side == node.stream or {wiring.voltage_count(), wiring.voltage_count(settings.other_side)} != {3}:
            raise SettingError("other_side", "must be another stream, and both need three voltages")
    if settings.fail_to_close_ms or settings.flashover_ms or settings.resistor_ohm:
        node.watch_samples = round(_WATCH_CYCLES * wiring.cycle_ms / 1000 * wiring.samples_per_second)
    closing = if_written("closing", settings.closing) or links.close_commands(wiring.graph, settings.breaker)
    node.closing = wiring.input("closing", closing, bare="OpCls")
    if settings.fail_to_close_ms:
        if closing == FALSE:
            raise SettingError("closing", f"is needed, since no CSWI or RREC closes {settings.breaker}")
        failure_modes.configure_fail_to_close(node.fail_to_close, settings.fail_to_close_ms)
        wiring.note(f"a pole that stays idle for {settings.fail_to_close_ms:g} ms after {closing}")
    if settings.flashover_ms:
        failure_modes.configure_flashover(node.flashover, settings.flashover_ms, settings, wiring)
        wiring.note(f"flashover for {settings.flashover_ms:g} ms")
    if settings.resistor_ohm:
        if not settings.other_side:
            raise SettingError("resistor_ohm", "needs `other_side`, for the voltage across the breaker")
        interval_s = node.watch_samples / wiring.samples_per_second
        failure_modes.configure_resistor(node.resistor, settings.resistor_ohm, settings, interval_s, wiring.cycle_ms)
        wiring.note(f"{settings.resistor_mj:g} MJ in a resistor of {settings.resistor_ohm:g} ohm")


def configure(node: BreakerFailure, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    if settings.by_contact or settings.flashover_ms:
        find_poles(node.positions, wiring, settings.breaker)
    _configure_trip_modes(node, settings, wiring)
    _configure_watch(node, settings, wiring)


@kernel
def _with_general(poles: int) -> int:
    return GENERAL | poles if poles else 0


@kernel
def _measure_across(node: BreakerFailure, bay: Bay) -> None:
    """Zero, if it cannot be known."""
    meter, other = bay.meters[node.stream], bay.meters[node.other_side]
    turn = turn_towards(meter, other) if meter.voltages_valid and other.voltages_valid else 0j
    for pole in range(3):
        node.across[pole] = meter.voltages[pole] - other.voltages[pole] * turn if turn != 0 else 0j


@kernel
def _heat_resistors(node: BreakerFailure, meter: Meter, table: SignalTable, enabled: bool, now_ns: int) -> None:
    resistor, hottest_j, node.hot_poles = node.resistor, 0.0, 0
    for pole in range(3):
        new_j = failure_modes.resistor_heat_j(resistor, meter, pole, node.across[pole] if enabled else 0j, now_ns)
        heat_j = read_retained(node.heat_j[pole], table) * resistor.cooling + new_j
        retain(node.heat_j[pole], heat_j)
        hottest_j = max(hottest_j, heat_j)
        if new_j > 0 and heat_j >= resistor.limit_j:
            node.hot_poles |= PHASE_A << pole
    set_measurand(table, node.heat, round(100 * hottest_j / resistor.limit_j), 0.0, True)


@kernel
def _watch(node: BreakerFailure, bay: Bay, enabled: bool) -> None:
    meter, table, now_ns = bay.meters[node.stream], bay.table, bay.now_ns
    level_a, carrying = node.low_current.level_a or node.fault_current.level_a, 0
    for pole in range(3):
        if enabled and squared(meter.currents[pole]) > level_a**2:
            carrying |= PHASE_A << pole
    closing = is_true(table, node.closing)
    if node.other_side != NO_STREAM:
        _measure_across(node, bay)
    if node.fail_to_close.window.delay_ns:
        untripped = enabled and not is_true(table, node.start)
        idle = failure_modes.fail_to_close(node.fail_to_close, meter, carrying, closing, untripped, now_ns)
        node.idle_poles = (node.idle_poles or idle) if carrying else 0
    if node.flashover.after_close.delay_ns:
        opened = poles_at(table, node.positions, OPEN) if enabled else 0
        node.flashed_poles = failure_modes.flashover(node.flashover, node.across, opened, carrying, closing, now_ns)
    if node.resistor.ohm:
        _heat_resistors(node, meter, table, enabled, now_ns)


@kernel
def _time_poles(node: BreakerFailure, bay: Bay, tripped: int, tripped_low: int) -> tuple[int, int, int]:
    """The poles that have started, that are due a retrip, and that have failed."""
    meter, now_ns, fault, low = bay.meters[node.stream], bay.now_ns, node.fault_current, node.low_current
    current_check.step(fault, meter, tripped, now_ns)
    current_check.step(low, meter, tripped_low if low.level_a else 0, now_ns)
    closed = poles_at(bay.table, node.positions, CLOSED) & tripped_low if node.by_contact else 0
    started, retrip, failed = 0, 0, 0
    for index in range(3):
        pole, flag = node.poles[index], PHASE_A << index
        heavy, light = fault.lately & flag != 0, (low.lately | closed) & flag != 0
        heavy_now, light_now = fault.flowing & flag, (low.flowing | closed) & flag
        overdue = timers.pickup(pole.started, tripped & flag != 0, now_ns)
        if timers.pickup(pole.conducting, heavy, now_ns) and overdue:
            failed |= heavy_now
        if timers.pickup(pole.low_current, light, now_ns):
            failed |= light_now
        if timers.pickup(pole.retrip, heavy or light, now_ns):
            retrip |= heavy_now | light_now | flags_of(bay.table, node.retrip) & flag
        if heavy or light:
            started |= flag
    return started, retrip, failed


@kernel
def step(node: BreakerFailure, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    blocked = is_blocked(table, node.block, node.blocked)
    if node.watch_samples:
        node.until_watch -= 1
        if node.until_watch <= 0:
            node.until_watch = node.watch_samples
            _watch(node, bay, meter.currents_valid and not blocked)
        if blocked or not meter.currents_valid:
            node.idle_poles = node.flashed_poles = node.hot_poles = 0
    # The poles that did close are tripped, and are then timed like any others.
    tripped = 0 if blocked else PHASES if node.idle_poles else commanded_poles(table, node.start)
    tripped_low = 0 if blocked else tripped if node.idle_poles else commanded_poles(table, node.low_current_start)
    started, retrip, failed = 0, 0, 0
    if tripped or tripped_low or node.busy:
        started, retrip, failed = _time_poles(node, bay, tripped, tripped_low)
    node.busy = tripped != 0 or tripped_low != 0

    failed |= node.flashed_poles | node.hot_poles | node.failed_poles & started
    if not meter.history.unbroken:  # the stream has stopped, and no later pass would end the pulse
        started = retrip = failed = 0
        timers.reset(node.pulse)
    pulsing = timers.pulse(node.pulse, failed != 0, bay.now_ns) and not blocked
    node.failed_poles = node.failed_poles | failed if failed or pulsing else 0
    if node.failed_poles or node.idle_poles:
        retrip = PHASES
    valid = meter.currents_valid
    set_flags(table, node.started, _with_general(started), valid or started != 0)
    set_flags(table, node.retrip, _with_general(retrip), valid or retrip != 0)
    set_flags(table, node.failed, _with_general(node.failed_poles), valid or node.failed_poles != 0)
    set_flags(table, node.not_closed, _with_general(node.idle_poles), valid)
    set_flags(table, node.flashed, _with_general(node.flashed_poles), valid)
    set_flags(table, node.overheated, _with_general(node.hot_poles), valid)


RBRF = NodeClass(
    "RBRF",
    "Breaker failure",
    Settings,
    BreakerFailure,
    configure,
    step,
    on_lead_in=OnLeadIn.TIMES_FROM_START,
    setting_objects={"pickup_a": "DetValA", "delay_ms": "FailTmms", "retrip_ms": "TPTrTmms"},
)
