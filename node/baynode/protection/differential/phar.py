"""Harmonic restraint. A transformer's PDIF restrains itself; this shows it, for SCADA and for other nodes' `block`."""

from typing import Literal

from baynode.common.errors import suggest
from baynode.compiled.kernel import kernel
from baynode.protection.control import links
from baynode.protection.differential.settings import Settings as ZoneSettings
from baynode.protection.node import Bay, Function, FunctionSettings, NodeClass, Wiring, is_blocked, output
from baynode.settings.base import SettingError
from baynode.signals.names import ACD
from baynode.signals.table import flags_of, is_valid, set_flags

_SOURCES = {"both": ("InrBlk", "OvExBlk"), "inrush": ("InrBlk",), "overexcitation": ("OvExBlk",)}


class Settings(FunctionSettings):
    zone: str | None = None
    """A PDIF of kind `transformer`, which holds the thresholds. Default: the first."""
    cause: Literal["both", "inrush", "overexcitation"] = "both"
    """Which restraint to show."""


class Restraint(Function):
    start: int = output("Str", ACD, "The zone has started, and magnetising current holds it back")
    source: int


def configure(restraint: Restraint, settings: Settings, wiring: Wiring) -> None:
    zones = [name for name, each in wiring.graph.having(ZoneSettings).items() if each.kind == "transformer"]
    if not zones:
        raise SettingError("", 'needs a PDIF section with kind = "transformer"')
    name = settings.zone or zones[0]
    if name not in zones:
        raise SettingError("zone", f"no transformer zone {name}{suggest(name, zones)}")
    source = links.any_output([name], *_SOURCES[settings.cause])
    restraint.source = wiring.input("zone", source)
    wiring.note(f"shows {source}")


@kernel
def step(restraint: Restraint, bay: Bay) -> None:
    flags = 0 if is_blocked(bay.table, restraint.block, restraint.blocked) else flags_of(bay.table, restraint.source)
    set_flags(bay.table, restraint.start, flags, is_valid(bay.table, restraint.source))


PHAR = NodeClass("PHAR", "Harmonic restraint", Settings, Restraint, configure, step)
