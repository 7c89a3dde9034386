"""Instantaneous overcurrent (ANSI 50P, 50N, 50Q)."""

from baynode.compiled.kernel import kernel
from baynode.protection import roles
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked, output
from baynode.protection.overcurrent import detector
from baynode.signals.names import ACD, ACT
from baynode.signals.table import set_flags


class Stage(Function):
    start: int = output("Str", ACD, "The current is above pickup")
    operate: int = output("Op", ACT, "The current is above pickup; there is no delay")
    detector: detector.Detector


def configure(stage: Stage, settings: detector.Settings, wiring: Wiring) -> None:
    detector.configure(stage.detector, settings, wiring, quick=True)


@kernel
def step(stage: Stage, bay: Bay) -> None:
    meter = bay.meters[stage.stream]
    enabled = not is_blocked(bay.table, stage.block, stage.blocked) and meter.currents_valid
    idle = detector.is_idle(stage.detector, meter)
    flags = 0 if idle else detector.step(stage.detector, meter, bay.table, enabled, bay.now_ns)
    set_flags(bay.table, stage.start, flags, meter.currents_valid)
    set_flags(bay.table, stage.operate, flags, meter.currents_valid)


PIOC = NodeClass(
    "PIOC",
    "Instantaneous overcurrent",
    detector.Settings,
    Stage,
    configure,
    step,
    trips=True,
    roles=lambda _: [roles.ClearsLineFaults()],
    setting_objects={"pickup_a": "StrVal"},
)
