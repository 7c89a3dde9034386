"""Loss of potential (ANSI 60), as when a VT fuse blows."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection import fuses, roles
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.protection.retained import RetainedAtOnce
from baynode.signals import timers
from baynode.signals.names import SPS
from baynode.signals.table import GENERAL, set_flags

_CONFIRM_CYCLES: Final = 0.5
"""A converter holds its current through the first milliseconds of a fault, as load does when a fuse blows."""


class Settings(MeterSettings):
    failed: str | None = None
    """An expression that also means the voltages are lost, such as the contact of the VT's miniature breaker."""


class Supervision(Node):
    lost: int = output("FuFail", SPS, "The voltages are lost, which blocks the functions that need them")
    suspect: int = output("FuStr", SPS, "They look lost, which blocks them already", extension=True)
    confirm: timers.Timer
    sure: bool
    detector: fuses.Detector
    vt_lost: RetainedAtOnce


def configure(supervision: Supervision, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    wiring.use_voltages()
    fuses.configure(supervision.detector, settings.failed, wiring)
    supervision.confirm.delay_ns = timers.nanoseconds(_CONFIRM_CYCLES * wiring.cycle_ms)
    if wiring.voltage_count() == 3:
        wiring.note(f"blocks on a loss of voltage under load{f', and on {settings.failed}' if settings.failed else ''}")
    else:
        wiring.note(f"one voltage cannot show a blown fuse, so it blocks on {settings.failed or 'nothing'}")


@kernel
def step(supervision: Supervision, bay: Bay) -> None:
    meter = bay.meters[supervision.stream]
    lost = fuses.is_lost(supervision.detector, supervision.vt_lost, meter, bay.table, bay.now_ns)
    lasted = timers.pickup(supervision.confirm, lost, bay.now_ns)
    supervision.sure = lasted or (
        lost and (supervision.sure or fuses.is_certain(supervision.detector, meter, bay.table))
    )
    set_flags(bay.table, supervision.suspect, GENERAL if lost else 0, True)
    set_flags(bay.table, supervision.lost, GENERAL if supervision.sure else 0, True)


TVTR = NodeClass(
    "TVTR",
    "Loss of potential",
    Settings,
    Supervision,
    configure,
    step,
    roles=lambda each: [roles.VtSupervision(each.failed)],
)
