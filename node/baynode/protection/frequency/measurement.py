"""The frequency that all the stages of one stream share."""

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import struct_at
from baynode.measure import system_frequency
from baynode.protection.node import Bay, Measurement, Node, Wiring


class BusFrequency(Node):
    estimator: system_frequency.Estimator


bus_frequency_at = struct_at(BusFrequency)


def configure(bus: BusFrequency, wiring: Wiring) -> None:
    system_frequency.configure(
        bus.estimator, wiring.samples_per_second, 1000 / wiring.cycle_ms, wiring.rated_voltage_v, wiring.voltage_count()
    )


@kernel
def step(bus: BusFrequency, bay: Bay) -> None:
    system_frequency.step(bus.estimator, bay.meters[bus.stream])


BUS_FREQUENCY = Measurement("Frequency", BusFrequency, configure, step)
