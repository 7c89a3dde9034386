"""Energy in four quadrants, and demand with its peak, of the fundamental. Forward is from the bus into the line."""

from typing import Annotated, Any, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import highest, magnitude
from baynode.protection import threshold
from baynode.protection.button import Button, is_pressed
from baynode.protection.metering import demand
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Output, Outputs, Wiring, output
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import Retained, read_retained, retain
from baynode.signals.names import BCR, MV, SPC, Control
from baynode.signals.table import SignalTable, set_measurand

# The registers. The first four are reactive energy, by quadrant.
_FORWARD_WH: Final = 4
_BACKWARD_WH: Final = 5
_VAH: Final = 6
_REGISTERS: Final = 7
_ROLLOVER: Final = 1e14
_CREEP_PU: Final = 0.001
"""Of rated power. Less is noise, and turns no register."""
_SHOW_EVERY_MS: Final = 1000

_DEMANDS: Final = (
    ("DmdW", "Active power forward", "W"),
    ("SupW", "Active power backward", "W"),
    ("DmdVAr", "Reactive power forward", "var"),
    ("SupVAr", "Reactive power backward", "var"),
    ("VA", "Apparent power", "VA"),
    ("Amp", "Current of the highest phase", "A"),
)
_DEMAND_COUNT: Final = len(_DEMANDS)


def _declared(*parts: Output) -> Any:
    return Outputs(len(parts), None, parts)


def _demands(prefix: str, meaning: str) -> Any:
    return _declared(
        *(Output(prefix + name, MV, f"{what}: {meaning}", unit, extension=True) for name, what, unit in _DEMANDS)
    )


class Settings(MeterSettings):
    demand_s: Annotated[float, Field(ge=3, le=86_400)] = 900
    """The period over which demand is averaged."""


class Metering(Node):
    shown: Array[int] = _declared(
        *(Output(f"Qd{n}VArh", BCR, "Reactive energy in that quadrant", "varh", extension=True) for n in range(1, 5)),
        Output("DmdWh", BCR, "Active energy forward", "Wh"),
        Output("SupWh", BCR, "Active energy backward", "Wh"),
        Output("TotVAh", BCR, "Apparent energy", "VAh"),
    )
    forward_varh: int = output("DmdVArh", BCR, "Reactive energy forward: quadrants 1 and 2", "varh")
    backward_varh: int = output("SupVArh", BCR, "Reactive energy backward: quadrants 3 and 4", "varh")
    net_wh: int = output("TotWh", BCR, "Active energy, forward less backward", "Wh")
    net_varh: int = output("TotVArh", BCR, "Reactive energy, forward less backward", "varh")
    shown_demands: Array[int] = _demands("Av", "the demand")
    shown_peaks: Array[int] = _demands("Max", "the peak demand")
    reset_peaks: int = output("MaxRs", SPC, "Resets the peaks", control=Control.PULSE, extension=True)
    power: complex
    current_a: float
    pace: Pace
    display: Pace
    reset: Button
    demands: Array[demand.Demand] = array(_DEMAND_COUNT)
    registers: Array[Retained] = array(_REGISTERS)
    peaks: Array[Retained] = array(_DEMAND_COUNT)


def configure(node: Metering, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    wiring.use_voltages()
    configure_pace(node.pace, wiring.cycle_ms)
    configure_pace(node.display, _SHOW_EVERY_MS)
    node.reset.point = node.reset_peaks
    for each in node.demands:
        each.part_s = settings.demand_s / demand.PARTS
    wiring.note(f"demand over {settings.demand_s:g} s")


@kernel
def _measure(node: Metering, meter: Meter) -> None:
    node.power, node.current_a = 0j, highest(meter.currents)
    for phase in range(3):
        node.power += meter.voltages[phase] * meter.currents[phase].conjugate()
    if magnitude(node.power) < _CREEP_PU * 3 * meter.rated_voltage_v * meter.rated_current_a:
        node.power = 0j


@kernel
def _count(node: Metering, table: SignalTable, register: int, power: float) -> None:
    retained = node.registers[register]
    retain(retained, (read_retained(retained, table) + abs(power) * node.pace.elapsed_s / 3600) % _ROLLOVER)


@kernel
def _integrate(node: Metering, table: SignalTable) -> None:
    watts, vars_, apparent = node.power.real, node.power.imag, magnitude(node.power)
    _count(node, table, (0 if watts >= 0 else 1) if vars_ >= 0 else (2 if watts < 0 else 3), vars_)
    _count(node, table, _FORWARD_WH if watts >= 0 else _BACKWARD_WH, watts)
    _count(node, table, _VAH, apparent)
    for index, value in enumerate((watts, -watts, vars_, -vars_, apparent, node.current_a)):
        demand.add(node.demands[index], max(value, 0.0), node.pace.elapsed_s)


@kernel
def _show_count(table: SignalTable, point: int, value: float, valid: bool) -> None:
    set_measurand(table, point, float(int(value)), 0.0, valid)


@kernel
def _show(node: Metering, table: SignalTable, valid: bool) -> None:
    registers = node.registers
    for index in range(_REGISTERS):
        _show_count(table, node.shown[index], read_retained(registers[index], table), valid)
    forward = read_retained(registers[0], table) + read_retained(registers[1], table)
    backward = read_retained(registers[2], table) + read_retained(registers[3], table)
    net_wh = read_retained(registers[_FORWARD_WH], table) - read_retained(registers[_BACKWARD_WH], table)
    _show_count(table, node.forward_varh, forward, valid)
    _show_count(table, node.backward_varh, backward, valid)
    _show_count(table, node.net_varh, forward - backward, valid)
    _show_count(table, node.net_wh, net_wh, valid)
    for index in range(_DEMAND_COUNT):
        each = node.demands[index]
        set_measurand(table, node.shown_demands[index], each.average, 0.0, valid and demand.is_known(each))
        set_measurand(table, node.shown_peaks[index], read_retained(node.peaks[index], table), 0.0, valid)


@kernel
def step(node: Metering, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    verdict = max(threshold.by_currents(meter), threshold.by_voltages(meter))
    counting = verdict != threshold.RESET and meter.history.unbroken > 0
    if not is_due(node.pace, counting, bay.now_ns):
        return
    if verdict == threshold.JUDGE:  # a brief gap is bridged with the last power
        _measure(node, meter)
    if counting:
        _integrate(node, table)
    reset = is_pressed(node.reset, table)
    for index in range(_DEMAND_COUNT):
        each, peak = node.demands[index], read_retained(node.peaks[index], table)
        if not counting:
            demand.forget(each)
        retain(node.peaks[index], max(0.0 if reset else peak, each.average if demand.is_known(each) else 0.0))
    if is_due(node.display, counting, bay.now_ns) or reset:
        _show(node, table, counting)


MMTR = NodeClass("MMTR", "Energy and demand", Settings, Metering, configure, step)
