"""Sequence quantities."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array
from baynode.measure.meter import Meter
from baynode.measure.sequence import Sequence
from baynode.protection.metering import display
from baynode.protection.node import Bay, Node, NodeClass, Wiring, outputs
from baynode.protection.pace import Pace
from baynode.signals.names import CMV
from baynode.signals.table import SignalTable


class Sequences(Node):
    currents: Array[int] = outputs("SeqA", ("c1", "c2", "c3"), CMV, "I1, I2 and I0", "A")
    voltages: Array[int] = outputs("SeqV", ("c1", "c2", "c3"), CMV, "V1, V2 and V0", "V")
    refresh: Pace


def configure(node: Sequences, settings: display.Settings, wiring: Wiring) -> None:
    display.configure(node.refresh, settings, wiring)


@kernel
def _show(table: SignalTable, points: Array[int], sequence: Sequence, meter: Meter, valid: bool) -> None:
    display.show_phasor(table, points[0], sequence.positive, meter, valid)
    display.show_phasor(table, points[1], sequence.negative, meter, valid)
    display.show_phasor(table, points[2], sequence.zero, meter, valid)


@kernel
def step(node: Sequences, bay: Bay) -> None:
    meter = bay.meters[node.stream]
    if display.is_stale(node.refresh, meter, bay.now_ns):
        _show(bay.table, node.currents, meter.current, meter, meter.currents_valid)
        _show(bay.table, node.voltages, meter.voltage, meter, meter.voltages_valid)


MSQI = NodeClass("MSQI", "Sequence quantities", display.Settings, Sequences, configure, step, always=True)
