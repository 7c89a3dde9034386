"""Voltage control by switching a capacitor bank, with a guard against hunting."""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure.sequence import highest, magnitude
from baynode.protection import roles, threshold
from baynode.protection.button import Button, is_pressed
from baynode.protection.capacitor import zcap
from baynode.protection.capacitor.zcap import IN_SERVICE_PU
from baynode.protection.control import links
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    OnLeadIn,
    Wiring,
    is_blocked,
    output,
)
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Milliseconds, Seconds, SettingError
from baynode.signals import timers
from baynode.signals.names import ACT, SPS
from baynode.signals.table import GENERAL, NEVER, PHASES, is_true, is_valid, set_flags
from baynode.signals.terms import Ref, any_of

_HYSTERESIS_PCT: Final = 0.2
"""A customary value: enough that noise restarts no timer, and small against the default band of 7 %."""
_LIVE_PU: Final = 0.7
"""A phase below this is faulted, dead or without its VT, and no bank will mend that."""
_CONFIRM_MS: Final = 100
"""Outlasts the ringing of a bank that has just been switched."""

Level = Annotated[float, Field(ge=80, le=120)]


class Settings(FunctionSettings, MeterSettings):
    low_pct: Level = 97
    """The bank is switched in when the mean of the three voltages is below this share of rated."""
    high_pct: Level = 104
    """Above this it is switched out. Make the band wider than the step that the bank causes."""
    close_ms: Milliseconds = 30_000
    """How long the voltage must be low."""
    open_ms: Milliseconds = 30_000
    """How long it must be high."""
    hunting_s: Seconds = 10
    """It is hunting if the voltage leaves the band on the other side this soon after a command."""
    inhibit: str | None = None
    """An expression that bars closing while true or unknown. Default: any `DschBlk`, `Tr` or `Lockout`."""


class VoltageControl(Function):
    close: int = output("OpCls", ACT, "Switch the bank in; it lasts until current flows", extension=True)
    open: int = output("OpOpn", ACT, "Switch it out; it lasts until the current stops", extension=True)
    hunting_alarm: int = output("HntAlm", SPS, "It was hunting, and closes no more until `LLN0.LEDRs`", extension=True)
    inhibit: int
    hunting: bool
    reset: Button
    pace: Pace
    after_close: timers.Timer
    after_open: timers.Timer
    low: threshold.Stage
    high: threshold.Stage


def configure(node: VoltageControl, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    use_three_voltages(wiring)
    low_pct, high_pct = settings.low_pct, settings.high_pct
    if high_pct - low_pct <= 2 * _HYSTERESIS_PCT:
        raise SettingError("high_pct", f"must be more than {2 * _HYSTERESIS_PCT:g} above low_pct")
    banks, logics = wiring.graph.having(zcap.Settings), wiring.graph.having(roles.TripLogic)
    bars = [*(Ref(f"{name}.DschBlk") for name in banks), *(links.any_output([x], "Tr", "Lockout") for x in logics)]
    # A node that is off or under test shows no charge and no lockout.
    bars += [~links.heeded(wiring, name) for name in (*banks, *logics)]
    node.inhibit = wiring.input("inhibit", settings.inhibit or any_of(*bars)) if settings.inhibit or bars else NEVER
    node.reset.point = wiring.point("LLN0.LEDRs")
    configure_pace(node.pace, wiring.cycle_ms)
    node.after_close.delay_ns = node.after_open.delay_ns = timers.nanoseconds(1000 * settings.hunting_s)
    threshold.configure(node.low, low_pct, low_pct + _HYSTERESIS_PCT, settings.close_ms, confirm_ms=_CONFIRM_MS)
    threshold.configure(node.high, high_pct, high_pct - _HYSTERESIS_PCT, settings.open_ms, confirm_ms=_CONFIRM_MS)
    kv_per_pct = math.sqrt(3) * wiring.rated_voltage_v / 1e5
    wiring.note(f"in below {low_pct * kv_per_pct:.4g} kV, out above {high_pct * kv_per_pct:.4g} kV")
    if not all(each.latched for each in logics.values()):
        wiring.warn("it may switch a failed bank in again; give the PTRC latched = true")


@kernel
def step(node: VoltageControl, bay: Bay) -> None:
    meter, table, now_ns = bay.meters[node.stream], bay.table, bay.now_ns
    verdict = max(threshold.by_currents(meter), threshold.by_voltages(meter))
    valid = verdict == threshold.JUDGE
    if not is_due(node.pace, valid, now_ns):
        return
    mean_pct = 0.0
    for phase in range(3):
        voltage_pu = magnitude(meter.voltages[phase]) / meter.rated_voltage_v
        mean_pct += 100 * voltage_pu / 3
        verdict = threshold.RESET if valid and voltage_pu < _LIVE_PU else verdict
    if is_blocked(table, node.block, node.blocked):
        verdict = threshold.RESET
    in_service = highest(meter.currents) > IN_SERVICE_PU * meter.rated_current_a
    threshold.step(node.low, mean_pct, threshold.RESET if valid and in_service else verdict, now_ns)
    threshold.step(node.high, mean_pct, threshold.RESET if valid and not in_service else verdict, now_ns)

    barred = node.hunting or is_true(table, node.inhibit) or not is_valid(table, node.inhibit)
    closing = node.low.operated and not barred
    just_closed = timers.dropoff(node.after_close, closing, now_ns)
    just_opened = timers.dropoff(node.after_open, node.high.operated, now_ns)
    stands = not is_pressed(node.reset, table) and node.hunting
    node.hunting = stands or (just_closed and node.high.started) or (just_opened and node.low.started)
    set_flags(table, node.close, GENERAL | PHASES if closing and not node.hunting else 0, valid)
    set_flags(table, node.open, GENERAL | PHASES if node.high.operated else 0, valid)
    set_flags(table, node.hunting_alarm, GENERAL if node.hunting else 0, True)


AVCO = NodeClass(
    "AVCO",
    "Capacitor voltage control",
    Settings,
    VoltageControl,
    configure,
    step,
    on_lead_in=OnLeadIn.SITS_OUT,
    setting_objects={"low_pct": "LoVol*", "high_pct": "HiVol*", "close_ms": "ClsDlTmms*", "open_ms": "OpnDlTmms*"},
)
