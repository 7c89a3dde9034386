"""The device around the functions: modes, simulation, health, the clock's quality and the channels."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import copy_memory
from baynode.engine.state import Engine
from baynode.measure import meter as metering
from baynode.protection.node import NO_STREAM
from baynode.signals.names import BLOCKED, OFF, ON, TEST, TEST_BLOCKED
from baynode.signals.table import GENERAL, NEVER, SWITCHED_OFF, UNKNOWN_IF_ABSENT, set_flags, set_measurand, set_status
from baynode.streams import subscription, sv_admission, sv_stream
from baynode.wire import data

HEALTH_OK: Final = 1
HEALTH_WARNING: Final = 2
HEALTH_ALARM: Final = 3
CHANNEL_SILENCE_NS: Final = 5_000_000_000
"""Longer than two PRP supervision intervals, or the slowest usual GOOSE heartbeat."""

_GLOBAL_CLOCK: Final = 2


@kernel
def behaviour_of(own: int, device: int) -> int:
    """Off wins. Otherwise test and blocked each apply if either mode has them."""
    if own == OFF or device == OFF:
        return OFF
    test = own >= TEST or device >= TEST
    blocked = own in (BLOCKED, TEST_BLOCKED) or device in (BLOCKED, TEST_BLOCKED)
    return (TEST if test else ON) + (1 if blocked else 0)


@kernel
def _quality_flags(behaviour: int) -> int:
    return SWITCHED_OFF if behaviour == OFF else data.TEST if behaviour >= TEST else 0


@kernel
def _follows_simulation(engine: Engine) -> bool:
    follows = False
    for index in range(engine.stream_count):
        follows = follows or engine.streams[index].taken_over
    for index in range(engine.subscription_count):
        follows = follows or engine.subscriptions[index].taken_over
    return follows


@kernel
def _settle_stepless_nodes(engine: Engine, device_mode: int) -> None:
    table = engine.bay.table
    for index in range(engine.ied.stepless_count):
        node = engine.ied.stepless[index]
        behaviour = behaviour_of(int(table.points[node.mode_point].value), device_mode)
        set_status(table, node.behaviour_point, 0, float(behaviour), True)
    for index in range(table.point_count):
        point = table.points[index]
        if point.behaviour_point != NEVER:
            # Not false, as a function's would be: `not LGOS1.St` must not come true because LGOS1 is switched off.
            quality_flags = _quality_flags(int(table.points[point.behaviour_point].value))
            point.quality_flags = quality_flags | UNKNOWN_IF_ABSENT if quality_flags else 0
    engine.due_ns = engine.clock.monotonic_ns  # a tick sets their outputs again


@kernel
def settle_modes(engine: Engine) -> None:
    """After any Mod or Sim has changed. Whatever leaves test or simulation starts afresh, so that no trip lingers."""
    table, device = engine.bay.table, engine.ied
    table.quality_flags = 0
    device_mode = int(table.points[device.mode_point].value)
    set_status(table, device.behaviour_point, 0, float(device_mode), True)
    _settle_stepless_nodes(engine, device_mode)
    simulating = table.points[device.simulation_point].bits != 0
    left_simulation = not simulating and _follows_simulation(engine)
    left_test = device.quality_flags != 0 and _quality_flags(device_mode) != data.TEST
    device.quality_flags = _quality_flags(device_mode) & data.TEST

    table.accepts_test = device.quality_flags != 0
    for index in range(engine.task_count):
        task = engine.tasks[index]
        behaviour = behaviour_of(int(table.points[task.mode_point].value), device_mode)
        set_status(table, task.behaviour_point, 0, float(behaviour), True)
        if (task.quality_flags and task.quality_flags != _quality_flags(behaviour)) or left_simulation:
            copy_memory(task.state_address, task.fresh_address, task.state_octets)
        task.quality_flags = _quality_flags(behaviour)
        table.accepts_test = table.accepts_test or task.quality_flags == data.TEST

    for index in range(engine.stream_count):
        sv_admission.allow_simulation(engine.streams[index], simulating)
        if left_test or left_simulation:
            metering.restart(engine.bay.meters[index])
            engine.feeds[index].patient_from_ns = engine.clock.monotonic_ns
    for index in range(engine.subscription_count):
        subscription.allow_simulation(engine.subscriptions[index], simulating)
    if left_test or left_simulation:
        engine.groups.active = 0  # as at the start, since a test signal may have chosen it
    table.quality_flags = device.quality_flags
    table.changes += 1


@kernel
def _show_channels(engine: Engine) -> bool:
    """Returns whether all are live."""
    all_live = True
    for index in range(engine.ied.channel_count):
        channel = engine.ied.channels[index]
        live = not channel.link_down and channel.frames > 0
        live = live and engine.clock.monotonic_ns - channel.heard_ns < CHANNEL_SILENCE_NS
        set_flags(engine.bay.table, channel.live_point, GENERAL if live else 0, True)
        all_live = all_live and live
    return all_live


@kernel
def show_health(engine: Engine) -> None:
    table, device = engine.bay.table, engine.ied
    health = HEALTH_OK if _show_channels(engine) else HEALTH_WARNING
    for index in range(engine.subscription_count):
        each = engine.subscriptions[index]
        if each.cause != subscription.Cause.NONE or engine.clock.monotonic_ns < each.wrong_source_until_ns:
            health = HEALTH_WARNING
    for index in range(engine.stream_count):
        if sv_stream.present_cause(engine.streams[index], engine.clock.monotonic_ns) != sv_stream.Cause.NONE:
            health = max(health, HEALTH_WARNING)
        feed = engine.feeds[index]
        if feed.protects and not feed.live:
            health = HEALTH_ALARM
        if feed.standby != NO_STREAM:
            set_flags(table, feed.standby_point, GENERAL if feed.source != index else 0, True)
    set_status(table, device.health_point, 0, float(health), True)

    quality = engine.clock.time_quality
    set_measurand(table, device.accuracy_point, float(quality & data.ACCURACY_UNSPECIFIED), 0.0, True)
    set_status(
        table, device.synchronisation_point, 0, 0.0 if quality & data.CLOCK_NOT_SYNCHRONISED else _GLOBAL_CLOCK, True
    )
