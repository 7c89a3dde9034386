"""Restricted earth fault (ANSI 87N): the residual current at a winding's terminals against that in its neutral."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.sequence import magnitude
from baynode.protection.differential import trace
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.differential.zone import Characteristic
from baynode.protection.node import Wiring
from baynode.section import SettingError

_LEAST_NEUTRAL: Final = 0.5
"""Of pickup. Errors of the phase CTs make a residual current, and none in the neutral."""


class Neutral(Struct):
    place: int
    currents: trace.Trace


def configure(neutral: Neutral, settings: Settings, wiring: Wiring) -> None:
    name = settings.neutral or settings.streams[-1]
    neutral.place = settings.place_of("neutral", name)
    if wiring.current_channels(name) != 1:
        raise SettingError("neutral", f"sv.{name} must carry the neutral's current alone, as with currents = [4]")


@kernel
def take(neutral: Neutral, terminals: Terminals) -> None:
    trace.append(neutral.currents, terminals.each[neutral.place].currents[0])


@kernel
def carries_current(neutral: Neutral, curve: Characteristic, cycle: float) -> bool:
    return magnitude(trace.phasor_of(neutral.currents, cycle)) > _LEAST_NEUTRAL * curve.pickup
