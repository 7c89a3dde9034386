"""A capacitor bank's voltage differential (ANSI 87V), and the wait while it discharges.

In each phase dV = |Vbus| - K·|Vtap|. Magnitudes are used, since half a degree between two VTs looks like a blown fuse.

The method is that of "Introduction to Practical Power System Protection".
"""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure.meter import Meter
from baynode.measure.sequence import highest, magnitude
from baynode.protection import threshold
from baynode.protection.button import Button, is_pressed
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked,
    output,
    written,
)
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import Retained, RetainedAtOnce, read_retained, retain, set_basis
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals import timers
from baynode.signals.names import ACD, ACT, MV, SPC, SPS, Control
from baynode.signals.table import GENERAL, PHASE_A, THREE_POLE, SignalTable, set_flags, set_measurand
from baynode.signals.terms import timed

IN_SERVICE_PU: Final = 0.1
"""Of rated current."""
_RESET_RATIO: Final = 0.9
"""Wider than the customary 0.95, since dV is a small difference of two large voltages."""
_LIVE_PU: Final = 0.7
"""Service voltage is 0.9 or more. A bus phase under this is faulted, dead or without its VT, and dV means nothing."""
_SETTLE_MS: Final = 100
"""After the voltages have come back, for the ringing of the bank to die away."""
_SMOOTHING: Final = 0.25
"""Of each half cycle's value: a time constant of under two cycles."""
_CONFIRM_CYCLES: Final = 2
"""Outlasts the 1.25 cycles for which a step of the voltage is in the two filters' windows."""
_MOST_NULLED_PCT: Final = 5
"""The tolerances of units and VTs explain no more. Beyond it a null would hide a failure."""

_DV: Final = "dV, of the bus voltage; positive for a loss above the tap"

Share = Annotated[float, Field(ge=0.05, le=50)]


class Settings(FunctionSettings, MeterSettings):
    tap_stream: str
    """The stream with the voltages at the bank's tap. Give it its own `voltage_kv`."""
    tap_pct: Annotated[float, Field(ge=0.01, le=90)]
    """The share of the bus voltage that a healthy bank has at its tap."""
    alarm_pct: Share = 0.5
    """The dV that raises the alarm, as a share of the bus voltage."""
    alarm_ms: Milliseconds = 5000
    """How long that must last."""
    trip_pct: Share = 1
    """dV at which the remaining units have more voltage than they can bear."""
    delay_ms: Annotated[Milliseconds, Field(ge=100)] = 500
    """How long that must last."""
    null: str | None = None
    """An expression whose rise does what a command to `NulCmd` does."""
    discharge_s: Annotated[float, Field(ge=0, le=3600)] = 300
    """How long `DschBlk` lasts after the current has stopped."""


class Bank(Function):
    start: int = output("Str", ACD, "dV is above `trip_pct`", extension=True)
    operate: int = output("Op", ACT, "The time has run out", extension=True)
    alarm: int = output("DifAlm", SPS, "dV has been above `alarm_pct` for `alarm_ms`", extension=True)
    discharging: int = output("DschBlk", SPS, "The bank is off, and may still be charged")
    null_command: int = output("NulCmd", SPC, "Takes the present dV as zero", control=Control.PULSE, extension=True)
    null_refused: int = output("NulFail", SPS, "The last null found the bank dead, or dV above 5 %", extension=True)
    shown_a: int = output("DifVPhsA", MV, _DV, "%", extension=True)
    shown_b: int = output("DifVPhsB", MV, _DV, "%", extension=True)
    shown_c: int = output("DifVPhsC", MV, _DV, "%", extension=True)
    tap: int
    ratio: float
    discharge_s: float
    refused: bool
    pace: Pace
    command: Button
    null: Button
    settle: timers.Timer
    smoothed: Array[float] = array(3)  # K·|Vtap| / |Vbus|, with the K of the settings
    alarm_stage: threshold.Stage
    trip_stage: threshold.Stage
    charged_s: Retained
    basis: Retained
    corrections: Array[RetainedAtOnce] = array(3)  # to K, as shares of it


def configure(bank: Bank, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    use_three_voltages(wiring)
    bank.tap = wiring.other_stream("tap_stream", settings.tap_stream, voltages=True)
    if bank.tap == bank.stream:
        raise SettingError("tap_stream", "must be another stream than the bus voltage's")
    if wiring.voltage_count(settings.tap_stream) == 1:
        raise SettingError("tap_stream", "needs three voltages, and the stream has one")
    if settings.alarm_pct > settings.trip_pct:
        raise SettingError("alarm_pct", "must not be above trip_pct")
    bank.ratio, bank.discharge_s = 100 / settings.tap_pct, settings.discharge_s
    set_basis(bank.basis, f"{settings.tap_pct:g}")
    for correction in bank.corrections:  # a test set may have taken over any stream that a null depends on
        correction.simulated = wiring.point("LPHD1.Sim")
    bank.command.point = bank.null_command
    # A switch that was left on must not null a blown fuse away when its signal comes back.
    if settings.null is not None:
        bank.null.point = wiring.input("null", timed("pulse", written("null", settings.null), 1))
    configure_pace(bank.pace, wiring.cycle_ms / 2)
    bank.settle.delay_ns = timers.nanoseconds(_SETTLE_MS)
    for stage, level_pct, delay_ms in (
        (bank.alarm_stage, settings.alarm_pct, settings.alarm_ms),
        (bank.trip_stage, settings.trip_pct, settings.delay_ms),
    ):
        confirm_ms = _CONFIRM_CYCLES * wiring.cycle_ms
        threshold.configure(stage, level_pct, _RESET_RATIO * level_pct, delay_ms, confirm_ms=confirm_ms)
    wiring.note(f"K = {bank.ratio:.5g}; alarm at {settings.alarm_pct:g} %, trip at {settings.trip_pct:g} %")


@kernel
def _is_live(bank: Bank, meter: Meter, tap: Meter) -> bool:
    """Every phase of the bus, and any of the tap: one tap without voltage is a fault."""
    lowest_v = min(magnitude(meter.voltages[0]), magnitude(meter.voltages[1]), magnitude(meter.voltages[2]))
    return min(lowest_v, bank.ratio * highest(tap.voltages)) > _LIVE_PU * meter.rated_voltage_v


@kernel
def _null(bank: Bank, table: SignalTable, measuring: bool) -> None:
    bank.refused = not measuring
    for phase in range(3):
        bank.refused = bank.refused or 100 * abs(1 - bank.smoothed[phase]) > _MOST_NULLED_PCT
    for phase in range(0 if bank.refused else 3):
        read_retained(bank.corrections[phase], table)
        retain(bank.corrections[phase], 1 / bank.smoothed[phase] - 1)


@kernel
def _follow_charge(bank: Bank, meter: Meter, table: SignalTable) -> None:
    in_service = meter.currents_valid and highest(meter.currents) > IN_SERVICE_PU * meter.rated_current_a
    left_s = max(read_retained(bank.charged_s, table) - (bank.pace.elapsed_s if meter.currents_valid else 0.0), 0.0)
    retain(bank.charged_s, bank.discharge_s if in_service else left_s)
    set_flags(table, bank.discharging, GENERAL if left_s > 0 and not in_service else 0, meter.currents_valid)


@kernel
def step(bank: Bank, bay: Bay) -> None:
    meter, tap, table = bay.meters[bank.stream], bay.meters[bank.tap], bay.table
    valid = meter.voltages_valid and tap.voltages_valid
    if not is_due(bank.pace, valid + 2 * meter.currents_valid, bay.now_ns):
        return
    _follow_charge(bank, meter, table)
    verdict = max(threshold.by_voltages(meter), threshold.by_voltages(tap))
    if not tap.history.unbroken or (valid and not _is_live(bank, meter, tap)):
        verdict = threshold.RESET
    settled = timers.pickup(bank.settle, verdict != threshold.RESET, bay.now_ns)
    for phase in range(3 if verdict == threshold.JUDGE else 0):
        ratio = min(bank.ratio * magnitude(tap.voltages[phase]) / magnitude(meter.voltages[phase]), 2.0)
        bank.smoothed[phase] += (ratio - bank.smoothed[phase]) * (_SMOOTHING if settled else 1.0)
    if is_pressed(bank.command, table) | is_pressed(bank.null, table):
        _null(bank, table, valid and settled)

    worst_pct, flags = 0.0, GENERAL | THREE_POLE
    for phase, point in enumerate((bank.shown_a, bank.shown_b, bank.shown_c)):
        dv_pct = 100 * (1 - bank.smoothed[phase] * (1 + read_retained(bank.corrections[phase], table)))
        set_measurand(table, point, dv_pct, 0.0, valid and settled)
        worst_pct = max(worst_pct, abs(dv_pct))
        flags |= PHASE_A << phase if threshold.is_beyond(bank.trip_stage, abs(dv_pct)) else 0
    if is_blocked(table, bank.block, bank.blocked) or not settled:
        verdict = threshold.RESET
    threshold.step(bank.alarm_stage, worst_pct, verdict, bay.now_ns)
    threshold.step(bank.trip_stage, worst_pct, verdict, bay.now_ns)
    threshold.show(table, bank.trip_stage, bank.start, bank.operate, flags, valid)
    set_flags(table, bank.alarm, GENERAL if bank.alarm_stage.operated else 0, valid)
    set_flags(table, bank.null_refused, GENERAL if bank.refused else 0, True)


ZCAP = NodeClass(
    "ZCAP",
    "Capacitor voltage differential",
    Settings,
    Bank,
    configure,
    step,
    trips=True,
    setting_objects={"alarm_pct": "AlmVal*", "trip_pct": "StrVal*", "delay_ms": "OpDlTmms*"},
)
