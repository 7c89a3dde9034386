"""Harmonics and total harmonic distortion."""

from typing import Annotated, Any, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array
from baynode.measure import harmonics
from baynode.measure.meter import Meter
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Output, Outputs, Wiring, output, outputs
from baynode.settings.base import Amperes
from baynode.signals.names import CMV, MV
from baynode.signals.table import SignalTable, set_measurand
from baynode.signals.timers import nanoseconds

_PHASES: Final = ("phsA", "phsB", "phsC")
_SHOWN: Final = (2, 3, 4, 5, 7, 9, 11, 13)
_LEAST_PU: Final = 0.01
"""Of a smaller fundamental, a share would be noise."""
_MOST_DRIFT_HZ: Final = 0.05
"""In one window. It leaves the highest order within a tenth of its size."""


def _each_order(quantity: str, meaning: str) -> Any:
    names = [f"Har{order}{quantity}.{phase}" for order in _SHOWN for phase in _PHASES]
    return Outputs(len(names), None, tuple(Output(name, CMV, meaning, "%", extension=True) for name in names))


class Settings(MeterSettings):
    interval_ms: Annotated[float, Field(ge=250, le=600_000)] = 1000
    """How often ten cycles are analysed."""
    demand_a: Amperes | None = None
    """The current to which `TddA` refers. Default: rated."""


class Harmonics(Node):
    frequency: int = output("Hz", MV, "The fundamental", "Hz")
    current_thd: Array[int] = outputs("ThdA", _PHASES, CMV, "Current distortion, of the fundamental", "%")
    current_tdd: Array[int] = outputs("TddA", _PHASES, CMV, "Current distortion, of `demand_a`", "%")
    voltage_thd: Array[int] = outputs("ThdPhV", _PHASES, CMV, "Voltage distortion, of the fundamental", "%")
    currents: Array[int] = _each_order("A", "That harmonic of the current, of the fundamental")
    voltages: Array[int] = _each_order("PhV", "That harmonic of the voltage, of the fundamental")
    demand_a: float
    interval_ns: int
    due_ns: int
    showing: bool
    spectrum: harmonics.Spectrum


def configure(node: Harmonics, settings: Settings, wiring: Wiring) -> None:
    node.demand_a, node.interval_ns = settings.demand_a or wiring.rated_current_a, nanoseconds(settings.interval_ms)
    wiring.note(f"{harmonics.CYCLES} cycles in every {settings.interval_ms:g} ms")


@kernel
def _show_channel(
    spectrum: harmonics.Spectrum,
    table: SignalTable,
    channel: int,
    thd: int,
    points: Array[int],
    least: float,
    fit: bool,
) -> None:
    fundamental = harmonics.rms(spectrum, channel, 1)
    valid, per_pct = fit and fundamental > least, max(fundamental, least) / 100
    set_measurand(table, thd, harmonics.distortion(spectrum, channel) / per_pct, 0.0, valid)
    for index, order in enumerate(_SHOWN):
        share_pct = harmonics.rms(spectrum, channel, order) / per_pct
        set_measurand(table, points[3 * index + channel % 3], share_pct, 0.0, valid and order <= spectrum.orders)


@kernel
def _show(node: Harmonics, meter: Meter, table: SignalTable) -> None:
    spectrum = node.spectrum
    steady = abs(meter.tracker.frequency_hz - spectrum.frequency_hz) < _MOST_DRIFT_HZ
    currents = steady and meter.currents_valid and meter.fit_currents >= spectrum.length
    voltages = steady and meter.voltages_valid and meter.fit_voltages >= spectrum.length
    least_a, least_v = _LEAST_PU * meter.rated_current_a, _LEAST_PU * meter.rated_voltage_v
    for phase in range(3):
        _show_channel(spectrum, table, phase, node.current_thd[phase], node.currents, least_a, currents)
        _show_channel(spectrum, table, 3 + phase, node.voltage_thd[phase], node.voltages, least_v, voltages)
        tdd_pct = 100 * harmonics.distortion(spectrum, phase) / node.demand_a
        set_measurand(table, node.current_tdd[phase], tdd_pct, 0.0, currents)
    node.showing = currents or voltages
    set_measurand(table, node.frequency, spectrum.frequency_hz, 0.0, node.showing and meter.tracker.measured)


@kernel
def step(node: Harmonics, bay: Bay) -> None:
    meter, spectrum = bay.meters[node.stream], node.spectrum
    if not (meter.currents_valid or meter.voltages_valid):
        if node.showing:
            _show(node, meter, bay.table)
        spectrum.left = node.due_ns = 0
    elif spectrum.left:
        harmonics.step(spectrum, meter)
        if not spectrum.left:
            _show(node, meter, bay.table)
    elif bay.now_ns >= node.due_ns:
        node.due_ns = bay.now_ns + node.interval_ns
        harmonics.begin(spectrum, meter)


MHAI = NodeClass("MHAI", "Harmonics", Settings, Harmonics, configure, step)
