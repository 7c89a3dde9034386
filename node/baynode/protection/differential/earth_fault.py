"""Restricted earth fault (ANSI 87N): the residual current at a winding's terminals against that in its neutral.

The residual is the sum of three CTs, whose errors can be far larger than the earth fault's current. So the neutral
has the last word. It must carry current, and while a CT may be saturated:

- it is the neutral's current that must swing both ways by more than flows through (see `saturation`). Two phase CTs
  that are silent in opposite directions let it do so for some cycles, so this waits as long as for any silent CT;
- it must be steady, which inrush and the output of a saturated neutral CT are not, or else swing by more than load.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.differential import saturation, trace, zone
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.differential.zone import Characteristic, Zone
from baynode.protection.node import Wiring
from baynode.settings.base import SettingError

_LEAST_NEUTRAL: Final = 0.5
"""Of pickup. Errors of the phase CTs make a residual current, and none in the neutral."""


class Neutral(Struct):
    place: int
    currents: trace.Trace
    spectrum: trace.Spectrum


def configure(neutral: Neutral, settings: Settings, wiring: Wiring) -> None:
    name = settings.neutral or settings.streams[-1]
    neutral.place = settings.place_of("neutral", name)
    if wiring.current_channels(name) != 1:
        raise SettingError("neutral", f"sv.{name} must carry the neutral's current alone, as with currents = [4]")


@kernel
def take(neutral: Neutral, terminals: Terminals) -> None:
    trace.append(neutral.currents, terminals.each[neutral.place].currents[0])


@kernel
def supervise(neutral: Neutral, core: Zone, curve: Characteristic, cycle: float) -> None:
    """After `zone.measure`."""
    element = core.elements[0]
    trace.analyse(neutral.currents, cycle, neutral.spectrum)
    element.started = element.started and neutral.spectrum.fundamental > _LEAST_NEUTRAL * curve.pickup
    if element.guarded:
        steady = saturation.is_steady(neutral.spectrum)
        beyond = 0.0 if steady else saturation.LOAD_PU
        cycles = saturation.cycles_by_swing(neutral.currents, element.through_currents, beyond, cycle)
        element.confirm_cycles = max(cycles, saturation.SILENT_CONFIRM_CYCLES)
        if steady:
            zone.set_wait(core, element, min(element.confirm_cycles, zone.cycles_by_shape(core, element, cycle)))
