"""Busbar zones (ANSI 87B): the core for each bar, with the terminals that `replica` gives it, and a check zone.

    bar trips = its zone operates and (the check zone operates in that phase, or is switched off, or has no samples)

The check zone sums every feeder, wherever it is said to be, so a wrong disconnector position cannot unbalance it.
Without `zones` there is one fixed zone, which is the core alone.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import common, machine, replica, terminals, zone
from baynode.protection.differential.settings import MAX_BARS, Settings
from baynode.protection.node import MAX_STREAMS, Bay, Output, Outputs, Wiring, output
from baynode.signals.names import ACT, SPS
from baynode.signals.table import GENERAL, PHASES, SignalTable, set_flags

_CHECK_ZONE_SLOPE: Final = 0.5
"""Of the bars' slopes. The load of a healthy bar restrains the check zone too, and can double its restraint."""


def _numbered(name: str, count: int, meaning: str) -> Array[int]:
    parts = tuple(Output(f"{name}{number + 1}", ACT, meaning, extension=True) for number in range(count))
    return Outputs(count, None, parts)  # type: ignore[return-value]


class Busbar(Struct):
    needs_check: bool
    replica: replica.Replica
    bars: Array[common.SupervisedZone] = array(MAX_BARS)
    trips: Array[int] = array(MAX_BARS)  # flags


class BusbarZone(common.Common):
    checked: int = output("ChkZnOp", ACT, "Busbar: the check zone has operated", extension=True)
    merged: int = output("ZnMrg", SPS, "Busbar: disconnectors join two bars", extension=True)
    position_alarm: int = output("PosAlm", SPS, "Busbar: a disconnector is neither open nor closed", extension=True)
    bar_trips: Array[int] = _numbered("OpZn", MAX_BARS, "Busbar: the fault is in that one of `zones`")
    feeder_trips: Array[int] = _numbered("OpFdr", MAX_STREAMS, "Busbar: that one of `streams` is on a faulted bar")
    busbar: Busbar


def configure(node: BusbarZone, settings: Settings, wiring: Wiring) -> None:
    busbar = node.busbar
    replica.configure(busbar.replica, settings, wiring)
    busbar.needs_check = settings.check_zone
    for bar in range(len(settings.zones)):
        busbar.bars[bar].curve = node.whole.curve
        zone.configure(busbar.bars[bar].core, node.terminals)
    if settings.zones:
        wiring.run_on_every_pass()  # a stream that stops takes only its own bar out of service
        node.whole.curve.slope1 *= _CHECK_ZONE_SLOPE
        node.whole.curve.slope2 *= _CHECK_ZONE_SLOPE


@kernel
def _follow_replica(node: BusbarZone, table: SignalTable) -> None:
    busbar = node.busbar
    if replica.update(busbar.replica, table):
        for bar in range(busbar.replica.bar_count):
            for place in range(node.terminals.count):
                busbar.bars[bar].core.signs[place] = replica.sign_in(busbar.replica, bar, place)


@kernel
def _step_check_zone(node: BusbarZone, blocked: bool) -> None:
    """Only a feeder that is both isolated and silent is left out."""
    for place in range(node.terminals.count):
        feeder = node.busbar.replica.feeders[place]
        counts = not feeder.from_bar and (feeder.bars != 0 or node.terminals.each[place].valid)
        node.whole.core.signs[place] = 1.0 if counts else 0.0
    if common.advance(node):
        node.whole.ct_blocked = 0  # a failed CT blocks its own bar, and the check zone must stay free for the others
        common.confirm_starts(node.whole, node.terminals.cycle)
    common.apply_block(node.whole, blocked)


@kernel
def _step_bar(node: BusbarZone, bar: int, blocked: bool) -> None:
    busbar, own = node.busbar, node.busbar.bars[bar]
    if common.take(own, node.terminals):
        for other in range(busbar.replica.bar_count):
            if busbar.replica.joined[bar] >> other & 1:  # it has that bar's CTs too
                own.circuits.failed |= busbar.bars[other].circuits.failed
        if common.measure(own, node.limits, node.terminals.cycle):
            common.confirm_starts(own, node.terminals.cycle)
    common.apply_block(own, blocked)


@kernel
def _show_bars(node: BusbarZone, table: SignalTable) -> None:
    busbar, check = node.busbar, node.whole.core
    # One feeder's lost stream takes the check zone with it, and must not leave the other bars unprotected.
    released = zone.flags(check)[1] if busbar.needs_check and check.valid else GENERAL | PHASES
    started = operated = held = failed = 0
    valid = True
    for bar in range(busbar.replica.bar_count):
        own = busbar.bars[bar]
        starts, trips = zone.flags(own.core)
        trips = trips & released if trips & released & PHASES else 0
        busbar.trips[bar] = common.three_pole(trips)
        started, operated = started | starts | trips, operated | busbar.trips[bar]
        held, failed = held | zone.held_phases(own.core), failed | own.circuits.failed
        valid = valid and own.core.valid
    common.show_readings(node, table)
    common.show_flags(node, table, started, operated, held, failed, valid)


@kernel
def _show_trips(node: BusbarZone, table: SignalTable) -> None:
    """A feeder's trip is valid while every zone that it is in can operate."""
    busbar, bars, whole = node.busbar, node.busbar.replica.bar_count, node.whole.core
    operated = zone.flags(whole)[1]
    set_flags(table, node.checked, operated, whole.valid)
    set_flags(table, node.merged, GENERAL if busbar.replica.merged else 0, True)
    set_flags(table, node.position_alarm, GENERAL if busbar.replica.position_unknown else 0, True)
    for bar in range(bars):
        set_flags(table, node.bar_trips[bar], busbar.trips[bar], busbar.bars[bar].core.valid)
    for place in range(node.terminals.count):
        flags, valid = (0, True) if bars else (common.three_pole(operated), whole.valid)
        for bar in range(bars):
            if busbar.replica.feeders[place].bars & busbar.replica.joined[bar]:
                flags, valid = flags | busbar.trips[bar], valid and busbar.bars[bar].core.valid
        set_flags(table, node.feeder_trips[place], flags, valid or flags != 0)


@kernel
def _step_bars(node: BusbarZone, bay: Bay, blocked: bool) -> None:
    bars = node.busbar.replica.bar_count
    _follow_replica(node, bay.table)
    if terminals.change_lost_reference(node.terminals, bay):
        zone.interrupt(node.whole.core)
        for bar in range(bars):
            zone.interrupt(node.busbar.bars[bar].core)
    terminals.find_cycle(node.terminals, bay)
    while terminals.take_next(node.terminals, bay):
        _step_check_zone(node, blocked)
        for bar in range(bars):
            _step_bar(node, bar, blocked)
    _show_bars(node, bay.table)


@kernel
def step(node: BusbarZone, bay: Bay, blocked: bool) -> None:
    if node.busbar.replica.bar_count:
        _step_bars(node, bay, blocked)
    else:
        machine.step(node, bay, blocked)
    _show_trips(node, bay.table)
