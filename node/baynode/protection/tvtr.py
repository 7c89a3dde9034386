"""Loss of potential (ANSI 60), as when a VT fuse blows."""

from baynode.compiled.kernel import kernel
from baynode.protection import fuses
from baynode.protection.kept import KeptAtOnce
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.section import SettingError
from baynode.signals.board import GENERAL, set_flags
from baynode.signals.names import SPS


class Settings(MeterSettings):
    failed: str | None = None
    """An expression that also means the voltages are lost, such as the contact of the VT's miniature breaker."""


class Supervision(Node):
    lost: int = output("FuFail", SPS, "The voltages are lost, which blocks the functions that need them")
    detector: fuses.Detector
    vt_lost: KeptAtOnce


def configure(supervision: Supervision, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    wiring.use_voltages()
    fuses.configure(supervision.detector, settings.failed, wiring)
    if wiring.voltage_phases == 3:
        wiring.note(f"blocks on a loss of voltage under load{f', and on {settings.failed}' if settings.failed else ''}")
        return
    # Nothing would block these, and they would take the two missing voltages for a fault.
    for name in (name for kind in ("PDIS", "PSOF", "PPAM") for name in wiring.nodes_of(kind, same_stream=True)):
        raise SettingError("stream", f"{name} needs three voltages, and the stream has one")
    wiring.note(f"one voltage cannot show a blown fuse, so it blocks on {settings.failed or 'nothing'}")


@kernel
def step(supervision: Supervision, bay: Bay) -> None:
    meter = bay.meters[supervision.stream]
    lost = fuses.is_lost(supervision.detector, supervision.vt_lost, meter, bay.board, bay.now_ns)
    set_flags(bay.board, supervision.lost, GENERAL if lost else 0, True)


TVTR = NodeClass("TVTR", "Loss of potential", Settings, Supervision, configure, step)
