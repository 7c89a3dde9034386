"""Three-phase measurements, of the fundamental."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array
from baynode.measure.sequence import magnitude
from baynode.protection.metering import display
from baynode.protection.metering.display import show_phasor
from baynode.protection.node import Bay, Node, NodeClass, Wiring, output, outputs
from baynode.protection.pace import Pace
from baynode.signals.names import CMV, MV
from baynode.signals.table import set_measurand


class Measurements(Node):
    currents: Array[int] = outputs("A", ("phsA", "phsB", "phsC", "res"), CMV, "Phase and residual currents", "A")
    voltages: Array[int] = outputs("PhV", ("phsA", "phsB", "phsC", "res"), CMV, "Voltages to earth, and their sum", "V")
    line_voltages: Array[int] = outputs("PPV", ("phsAB", "phsBC", "phsCA"), CMV, "Voltages between phases", "V")
    frequency: int = output("Hz", MV, "Frequency", "Hz")
    active_power: int = output("TotW", MV, "Active power, into the line", "W")
    reactive_power: int = output("TotVAr", MV, "Reactive power, into the line", "var")
    apparent_power: int = output("TotVA", MV, "Apparent power", "VA")
    power_factor: int = output("TotPF", MV, "Power factor, with the sign of the active power")
    refresh: Pace


def configure(node: Measurements, settings: display.Settings, wiring: Wiring) -> None:
    display.configure(node.refresh, settings, wiring)


@kernel
def step(node: Measurements, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    if not display.is_stale(node.refresh, meter, bay.now_ns):
        return
    power = 0j
    for phase in range(3):
        current, voltage = meter.currents[phase], meter.voltages[phase]
        show_phasor(table, node.currents[phase], current, meter, meter.currents_valid)
        show_phasor(table, node.voltages[phase], voltage, meter, meter.voltages_valid)
        between = voltage - meter.voltages[(phase + 1) % 3]
        show_phasor(table, node.line_voltages[phase], between, meter, meter.voltages_valid)
        power += voltage * current.conjugate()
    show_phasor(table, node.currents[3], 3 * meter.current.zero, meter, meter.currents_valid)
    show_phasor(table, node.voltages[3], 3 * meter.voltage.zero, meter, meter.voltages_valid)

    measured = meter.tracker.measured and (meter.currents_valid or meter.voltages_valid)
    set_measurand(table, node.frequency, meter.tracker.frequency_hz, 0.0, measured)
    both = meter.currents_valid and meter.voltages_valid
    apparent = magnitude(power)
    set_measurand(table, node.active_power, power.real, 0.0, both)
    set_measurand(table, node.reactive_power, power.imag, 0.0, both)
    set_measurand(table, node.apparent_power, apparent, 0.0, both)
    set_measurand(table, node.power_factor, power.real / apparent if apparent else 0.0, 0.0, both and apparent > 0)


MMXU = NodeClass("MMXU", "Measurements", display.Settings, Measurements, configure, step, always=True)
