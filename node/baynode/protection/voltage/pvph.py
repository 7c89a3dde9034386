"""Overexcitation, or volts per hertz (ANSI 24).

A core's flux is ∫v dt, which for a sinusoid goes with V / f. `flux` measures it over each half wave, so no frequency
need be known, and `threshold` times it.
"""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure import flux
from baynode.protection import threshold
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked, output
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.settings.base import Kilovolts, Seconds
from baynode.signals.names import ACD, ACT, MV
from baynode.signals.table import GENERAL, set_measurand

_RESET_RATIO: Final = 0.98
"""Resets at 107.8 % from the default 110 %, and so above the 105 % that plant carries for ever."""
_SETTLE_CYCLES: Final = 2
"""A level takes two whole half waves, after the one under way."""
_CONFIRM_CYCLES: Final = 2.5
"""A phase jump stretches up to two half waves, and each counts in two levels."""
_OVERDUE: Final = 2.5
"""A half wave this many times as long as the last, and as a nominal one, has no voltage. A phase jump doubles one."""


class Settings(threshold.CurveSettings):
    pickup_pct: Annotated[float, Field(ge=50, le=300)] = 110
    """The level at which it starts, as a share of rated volts per hertz. It resets below 98 % of this."""
    rated_kv: Kilovolts | None = None
    """The winding's rated voltage, phase to phase. Default: the stream's."""
    cooling_s: Seconds = 240
    """On an inverse curve, the time to cool from operation to rest."""


class Overexcitation(Function):
    start: int = output("Str", ACD, "Volts per hertz are above pickup")
    operate: int = output("Op", ACT, "The time has run out")
    level: int = output("VHz", MV, "Volts per hertz, of rated", "%", extension=True)
    heat: int = output("TmpRl", MV, "How far an inverse curve has run", "%", extension=True)
    elements: int
    settle_samples: int
    nominal_half_wave: int  # samples
    longest_half_wave: int
    pace: Pace
    stage: threshold.Stage
    fluxes: Array[flux.Flux] = array(3)


def configure(node: Overexcitation, settings: Settings, wiring: Wiring) -> None:
    wiring.use_voltages()
    node.elements, nominal_hz = wiring.voltage_count(), 1000 / wiring.cycle_ms
    line_v = settings.rated_kv * 1000 if settings.rated_kv else math.sqrt(3) * wiring.rated_voltage_v
    for each in node.fluxes:
        flux.configure(each, wiring.samples_per_second, nominal_hz, line_v / math.sqrt(3 / node.elements))
    node.settle_samples = round(_SETTLE_CYCLES * wiring.samples_per_second / nominal_hz)
    node.nominal_half_wave = round(wiring.samples_per_second / nominal_hz / 2)
    node.longest_half_wave = node.fluxes[0].longest
    configure_pace(node.pace, wiring.cycle_ms / 4)
    pickup_pct, confirm_ms = settings.pickup_pct, _CONFIRM_CYCLES * wiring.cycle_ms
    wiring.note(f"above {pickup_pct:g} %: {pickup_pct / 100 * line_v / nominal_hz:.5g} V/Hz between phases")
    threshold.configure_curve(node.stage, pickup_pct, _RESET_RATIO * pickup_pct, confirm_ms, settings, wiring)
    node.stage.cooling_s = settings.cooling_s


@kernel
def _follow(node: Overexcitation, element: flux.Flux, volts: float, fit: bool) -> None:
    """The level stands until the half wave ends, so wait for that only as long as the present speed needs."""
    age = element.age
    flux.step(element, volts, fit)
    if element.age < age and element.crossings != 1:  # the first half wave may be a part of one
        due = int(_OVERDUE * max(age, node.nominal_half_wave))
        element.longest = min(due, node.longest_half_wave) if element.crossings else node.longest_half_wave


@kernel
def step(node: Overexcitation, bay: Bay) -> None:
    meter, table, level_pct = bay.meters[node.stream], bay.table, 0.0
    for phase in range(node.elements):
        # Between phases, since an earth fault raises the other two against earth and leaves the flux alone.
        volts = meter.samples[3 + phase] - meter.samples[3 + (phase + 1) % 3]
        _follow(node, node.fluxes[phase], volts, meter.fit_voltages > 0)
        level_pct = max(level_pct, 100 * node.fluxes[phase].level_pu)
    valid = meter.fit_voltages > node.settle_samples
    if not is_due(node.pace, valid, bay.now_ns):
        return
    verdict = threshold.JUDGE if valid else max(threshold.by_voltages(meter), threshold.HOLD)
    if is_blocked(table, node.block, node.blocked):
        verdict = threshold.RESET
    threshold.step(node.stage, level_pct, verdict, bay.now_ns)
    threshold.show(table, node.stage, node.start, node.operate, GENERAL, valid)
    set_measurand(table, node.level, level_pct, 0.0, valid)
    set_measurand(table, node.heat, 100 * node.stage.travel, 0.0, valid)


PVPH = NodeClass(
    "PVPH",
    "Volts per hertz",
    Settings,
    Overexcitation,
    configure,
    step,
    trips=True,
    setting_objects={"pickup_pct": "StrVal", "time_multiplier": "TmMult", "delay_ms": "OpDlTmms"},
)
