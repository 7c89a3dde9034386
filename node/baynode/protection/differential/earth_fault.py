"""Restricted earth fault (ANSI 87N): the residual current at a winding's terminals against that in its neutral.

The residual is the sum of three CTs, whose errors can be far larger than the earth fault's current. So the neutral
has the last word. It must carry current, and while a CT may be saturated:

- it is the neutral's current that must swing both ways by more than flows through (see `saturation`). Two phase CTs
  that are silent in opposite directions let it do so for some cycles, so this waits as long as for any silent CT;
- its half-waves must be alike. Inrush can silence two phase CTs for good, and swing the neutral both ways. But opposite
  pulses of two limbs are 60° apart, so their sum has √3 times the share of second harmonic that each has;
- if it is in narrow pulses, as from a saturated neutral CT, it must swing by more than load.

A fault that saturates its own CTs fails those tests, since the edges of their pulses look like the slopes of a through
current. Such a fault is found by direction. With r the residual and n the neutral current, the part that they share is
m = min(|r|, |n|). Over a cycle, and scaled so that a sinusoid gives its amplitude,

    inflow = the lesser of Σm where both are positive and Σm where both are negative,
    outflow = Σm where their signs differ,
    fault if inflow - outflow > 1 pu and the neutral swings both ways by 1.9 times the balanced through current.

The method is ours. The balanced through current is that of rule 2 in `saturation`, with its last term. Neither test is
secure alone. A weak and a strong CT on two faulted phases turn the residual round, and pass the first; but both are
right after each zero, which fails the second. Three CTs that are never right together pass the second; but their errors
oppose the neutral about as much as they follow it, which fails the first.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.differential import common, saturation, terminals, trace, zone
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.differential.zone import Characteristic, Zone
from baynode.protection.node import Bay, Wiring
from baynode.settings.base import SettingError
from baynode.signals.table import GENERAL, NEUTRAL, THREE_POLE

_LEAST_NEUTRAL: Final = 0.5
"""Of pickup. Errors of the phase CTs make a residual current, and none in the neutral. Half leaves room for a fault
that is fed mostly from the terminals."""
_NET_INFLOW_PU: Final = 1.0
"""In the sweep, inrush and external faults keep up at most 0.36 for five cycles."""


class Neutral(Struct):
    place: int
    currents: trace.Trace
    balanced_through_currents: trace.Trace
    spectrum: trace.Spectrum


class EarthFaultZone(common.Common):
    neutral: Neutral


def configure(node: EarthFaultZone, settings: Settings, wiring: Wiring) -> None:
    name = settings.neutral or settings.streams[-1]
    node.neutral.place = settings.place_of("neutral", name)
    if wiring.graph.streams[name].current_count != 1:
        raise SettingError("neutral", f"sv.{name} must carry the neutral's current alone, as with currents = [4]")


@kernel
def _take(neutral: Neutral, cts: Terminals) -> None:
    own, current, slope = cts.each[neutral.place], 0.0, 0.0
    for place in range(cts.count):
        current, slope = current + cts.each[place].currents[0], slope + cts.each[place].slopes[0]
    through = (abs(own.slopes[0]) + abs(slope - own.slopes[0]) - abs(slope)) / 2
    trace.append(neutral.currents, own.currents[0])
    trace.append(neutral.balanced_through_currents, through - zone.unbalance(cts, current, slope))


@kernel
def _net_inflow(neutral: Neutral, differences: trace.Trace, cycle: float) -> float:
    positive = negative = outflow = 0.0
    for age in range(int(cycle)):
        current = trace.at(neutral.currents, age)
        residual = trace.at(differences, age) - current
        shared = min(abs(residual), abs(current))
        if residual * current < 0:
            outflow += shared
        elif current > 0:
            positive += shared
        else:
            negative += shared
    return math.pi * (min(positive, negative) - outflow / 2) / cycle


@kernel
def _flows_inward(neutral: Neutral, differences: trace.Trace, cycle: float) -> bool:
    swings = saturation.cycles_by_swing(neutral.currents, neutral.balanced_through_currents, 0.0, cycle)
    return swings < saturation.NEVER and _net_inflow(neutral, differences, cycle) > _NET_INFLOW_PU


@kernel
def _supervise(neutral: Neutral, core: Zone, curve: Characteristic, cycle: float) -> None:
    """Lets the neutral withdraw the start, and say how long it must last."""
    element = core.elements[0]
    trace.analyse(neutral.currents, cycle, neutral.spectrum)
    element.started = element.started and neutral.spectrum.fundamental > _LEAST_NEUTRAL * curve.pickup
    if element.secure:
        steady = saturation.is_steady(neutral.spectrum)
        beyond = 0.0 if steady else saturation.LOAD_PU
        cycles = saturation.cycles_by_swing(neutral.currents, element.through_currents, beyond, cycle)
        symmetrical = saturation.is_symmetrical(neutral.spectrum)
        element.confirm_cycles = max(cycles, saturation.SILENT_CONFIRM_CYCLES) if symmetrical else saturation.NEVER
        if _flows_inward(neutral, element.differences, cycle):
            element.confirm_cycles = saturation.SILENT_CONFIRM_CYCLES
        if steady:
            zone.set_wait(core, element, min(element.confirm_cycles, zone.cycles_by_shape(core, element, cycle)))


@kernel
def step(node: EarthFaultZone, bay: Bay, blocked: bool) -> None:
    whole = node.whole
    terminals.find_cycle(node.terminals, bay)
    while terminals.take_next(node.terminals, bay):
        _take(node.neutral, node.terminals)
        if common.advance(node):
            _supervise(node.neutral, whole.core, whole.curve, node.terminals.cycle)
            common.confirm_starts(whole, node.terminals.cycle)
        common.apply_block(whole, blocked)
    common.interrupt_if_stopped(node, bay)
    started, operated = zone.flags(whole.core)
    earth = GENERAL | NEUTRAL
    common.show(node, bay.table, earth if started else 0, earth | THREE_POLE if operated else 0)
