"""The measurement that gives several functions the state before a disturbance."""

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import struct_at
from baynode.measure import prefault
from baynode.protection.node import Bay, Measurement, Node, Wiring


class Watch(Node):
    prefault: prefault.Prefault


watch_at = struct_at(Watch)


def configure(_watch: Watch, wiring: Wiring) -> None:
    wiring.use_currents()
    wiring.use_voltages()


@kernel
def step(watch: Watch, bay: Bay) -> None:
    prefault.step(watch.prefault, bay.meters[watch.stream])


DISTURBANCE = Measurement("Disturbance detection", Watch, configure, step)
