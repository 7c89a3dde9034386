"""Sags, swells and interruptions, from one cycle's RMS voltage at every half cycle, as in IEC 61000-4-30."""

import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import waveform
from baynode.protection import threshold
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import Retained, read_retained, retain
from baynode.settings.base import SettingError
from baynode.signals.names import INS, MV, SPS
from baynode.signals.table import GENERAL, SignalTable, report, set_flags, set_status

_HYSTERESIS_PCT: Final = 2
"""The customary one for sags and swells."""


class Settings(MeterSettings):
    quantity: Literal["phase", "phase-to-phase"] = "phase"
    """Which voltages are watched."""
    sag_pct: Annotated[float, Field(ge=20, le=97)] = 90
    """A sag lasts while any voltage is below this share of rated."""
    swell_pct: Annotated[float, Field(ge=103, le=200)] = 110
    """A swell lasts while any is above this."""
    interruption_pct: Annotated[float, Field(ge=1, le=15)] = 10
    """An interruption lasts while all are below this."""


class Variation(Struct):
    status: int
    count: int
    began_ns: int
    extreme_pct: float
    stage: threshold.Stage


class Variations(Node):
    under_way: int = output("VaStr", SPS, "A variation is under way")
    ended: int = output("VaEnd", SPS, "One has just ended")
    sag: int = output("DipStr", SPS, "A sag is under way")
    swell: int = output("SwlStr", SPS, "A swell is under way")
    interruption: int = output("IntrStr", SPS, "An interruption is under way")
    extreme: int = output("VVa", MV, "The lowest or highest voltage of the last variation, of rated", "%")
    duration: int = output("VVaTm", MV, "How long it lasted", "s")
    sags: int = output("DipCnt", INS, "Sags so far, interruptions among them", extension=True)
    swells: int = output("SwlCnt", INS, "Swells so far", extension=True)
    interruptions: int = output("IntrCnt", INS, "Interruptions so far", extension=True)
    phases: int
    between_phases: bool
    volts_per_pct: float
    pace: Pace
    kinds: Array[Variation] = array(3)
    counts: Array[Retained] = array(3)


def configure(node: Variations, settings: Settings, wiring: Wiring) -> None:
    wiring.use_voltages()
    node.phases, node.between_phases = wiring.voltage_count(), settings.quantity == "phase-to-phase"
    if node.between_phases and node.phases == 1:
        raise SettingError("quantity", "needs three voltages, and the stream has one")
    node.volts_per_pct = wiring.rated_voltage_v * (math.sqrt(3) if node.between_phases else 1) / 100
    configure_pace(node.pace, wiring.cycle_ms / 2)
    kinds = (
        (node.interruption, node.interruptions, settings.interruption_pct),
        (node.sag, node.sags, settings.sag_pct),
        (node.swell, node.swells, settings.swell_pct),
    )
    for kind, (status, count, level_pct) in zip(node.kinds, kinds, strict=True):
        kind.status, kind.count = status, count
        threshold.configure(kind.stage, level_pct, level_pct + math.copysign(_HYSTERESIS_PCT, 100 - level_pct))
    wiring.note(f"sags below {settings.sag_pct:g} %, swells above {settings.swell_pct:g} %")


@kernel
def _follow(node: Variations, index: int, table: SignalTable, level_pct: float, verdict: int, now_ns: int) -> bool:
    """Returns whether a variation has ended. One whose end is lost in bad data is counted, and not reported."""
    kind, count, valid = node.kinds[index], read_retained(node.counts[index], table), verdict == threshold.JUDGE
    before = kind.stage.started
    threshold.step(kind.stage, level_pct, verdict, now_ns)
    if kind.stage.started and not before:
        kind.began_ns, kind.extreme_pct, count = now_ns, level_pct, count + 1
        retain(node.counts[index], count)
    if valid and kind.stage.sign * (level_pct - kind.extreme_pct) > 0:
        kind.extreme_pct = level_pct
    ended = valid and before and not kind.stage.started
    if ended:
        report(table, node.extreme, kind.extreme_pct)
        report(table, node.duration, (now_ns - kind.began_ns) * 1e-9)
    set_flags(table, kind.status, GENERAL if kind.stage.started else 0, valid)
    set_status(table, kind.count, 0, count, True)
    return ended


@kernel
def step(node: Variations, bay: Bay) -> None:
    meter, table = bay.meters[node.stream], bay.table
    if not is_due(node.pace, meter.voltages_valid, bay.now_ns):
        return
    lowest_pct, highest_pct = math.inf, 0.0
    for phase in range(node.phases):
        less = 3 + (phase + 1) % 3 if node.between_phases else waveform.EARTH
        level_pct = waveform.rms(meter, 3 + phase, less) / node.volts_per_pct
        lowest_pct, highest_pct = min(lowest_pct, level_pct), max(highest_pct, level_pct)
    under_way = ended = False
    for index, level_pct in enumerate((highest_pct, lowest_pct, highest_pct)):
        ended |= _follow(node, index, table, level_pct, threshold.by_voltages(meter), bay.now_ns)
        under_way |= node.kinds[index].stage.started
    set_flags(table, node.under_way, GENERAL if under_way else 0, meter.voltages_valid)
    set_flags(table, node.ended, GENERAL if ended else 0, meter.voltages_valid)


QVVR = NodeClass(
    "QVVR",
    "Sags and swells",
    Settings,
    Variations,
    configure,
    step,
    setting_objects={"sag_pct": "DipStrVal", "swell_pct": "SwlStrVal", "interruption_pct": "IntrStrVal"},
)
