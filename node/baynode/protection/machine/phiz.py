"""A generator's earth faults that draw no current: in the field (ANSI 64F), and near the stator's star point (64TN).

The winding's third harmonic divides between neutral and terminals. An earth fault at a share x of the winding, from the
star point, leaves the neutral with that share of it.

So the stator's stage starts when |V3 neutral| / (|V3 neutral| + |V3 terminals|) is under its pickup, which is then the
share of the winding that it covers. The field's stage compares a resistance that an injection unit measures.
"""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.measure import waveform
from baynode.measure.sequence import magnitude
from baynode.protection import fuses, threshold
from baynode.protection.analogue import Analogue, configure_analogue, read_analogue
from baynode.protection.node import NO_STREAM, Bay, Function, NodeClass, Wiring, is_blocked_or, output
from baynode.protection.pace import Pace, configure_pace, is_due
from baynode.protection.retained import RetainedAtOnce, read_retained, retain
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals.names import ACD, ACT, MV
from baynode.signals.table import GENERAL, NEUTRAL, SignalTable, set_measurand

_RESET_RATIO: Final = 1.1
"""Wider than the customary 1.05, since the harmonic is only about a per cent of the voltage."""
_CONFIRM_CYCLES: Final = 2
"""Outlasts the cycle for which a step of the fundamental leaks into the third harmonic."""
_EXCITED_PU: Final = 0.8
"""Of V1. A machine in service has 0.95 or more. With less, it is running up or there is a fault outside."""
_PLAUSIBLE_OHM: Final = (0, 1e12)
"""A reading outside these is a failed injection unit, and no insulation."""
_GONE_PCT: Final = 3
"""Of the third harmonic: what noise leaves at a lost neutral VT."""
_SAME: Final = 0.05
"""A fault that leaves so little raises the terminals' harmonic by more, from any healthy share over 30 %."""
_SMOOTHING: Final = 0.05
"""Of each half cycle's value: a time constant of ten cycles."""
_KEYS: Final = {
    "field": ("resistance", "pickup_ohm"),
    "stator": ("neutral_stream", "pickup_pct", "least_harmonic_pct", "fuse_block"),
}


class Settings(fuses.Settings, threshold.Settings):
    winding: Literal["field", "stator"]
    """Which is protected."""
    resistance: str | None = None
    """Field, required: the signal with its insulation resistance, in ohms, from an injection unit."""
    pickup_ohm: Annotated[float, Field(ge=10, le=1e7)] = 5000
    """Field: it starts below this."""
    neutral_stream: str | None = None
    """Stator, required: a stream whose one voltage is the star point's."""
    pickup_pct: Annotated[float, Field(ge=1, le=50)] = 15
    """Stator: it starts when the neutral has less than this share of the third harmonic."""
    least_harmonic_pct: Annotated[float, Field(ge=0.05, le=10)] = 0.5
    """Stator: of rated voltage to earth. With less third harmonic in all, the stage is reset."""
    delay_ms: Milliseconds = 2000
    """From start to operation."""

    def has(self, key: str) -> bool:
        return super().has(key) and all(key not in keys for name, keys in _KEYS.items() if name != self.winding)


class EarthDetector(Function):
    start: int = output("Str", ACD, "The resistance, or the neutral's share, is below pickup")
    operate: int = output("Op", ACT, "The time has run out")
    share: int = output("NeutHarRl", MV, "Stator: the neutral's share of the third harmonic", "%", extension=True)
    neutral: int  # NO_STREAM for the field
    least_v: float
    resistance: Analogue
    pace: Pace
    stage: threshold.Stage
    watches_vt: bool
    healthy_terminal_v: float  # the third harmonic there; 0 once the stage has started
    vt_lost: RetainedAtOnce


def configure(node: EarthDetector, settings: Settings, wiring: Wiring) -> None:
    for key in sorted(key for key in settings.model_fields_set if not settings.has(key)):
        raise SettingError(key, f"has no effect on the {settings.winding}")
    source_key = _KEYS[settings.winding][0]
    if not settings.has(source_key):
        raise SettingError(source_key, f"missing; the {settings.winding} needs it")
    if settings.neutral_stream is None:
        node.neutral, pickup = NO_STREAM, settings.pickup_ohm
        configure_analogue(node.resistance, wiring, "resistance", settings.resistance, _PLAUSIBLE_OHM)
        wiring.note(f"field insulation below {pickup:g} ohm for {settings.delay_ms:g} ms")
    else:
        use_three_voltages(wiring)
        node.watches_vt = settings.fuse_block
        node.neutral = wiring.other_stream("neutral_stream", settings.neutral_stream, voltages=True)
        node.least_v, pickup = settings.least_harmonic_pct / 100 * wiring.rated_voltage_v, settings.pickup_pct
        wiring.note(f"the {pickup:g} % of the stator next to its star point, {settings.delay_ms:g} ms")
    configure_pace(node.pace, wiring.cycle_ms / 2)
    times_ms = {"confirm_ms": _CONFIRM_CYCLES * wiring.cycle_ms, "reset_ms": settings.reset_ms}
    threshold.configure(node.stage, pickup, _RESET_RATIO * pickup, settings.delay_ms, **times_ms)


@kernel
def _watch_neutral_vt(node: EarthDetector, table: SignalTable, share_pct: float, terminal_v: float) -> None:
    """A fault moves the harmonic from the neutral to the terminals. A lost VT only takes it away."""
    read_retained(node.vt_lost, table)
    if share_pct > node.stage.dropout:
        retain(node.vt_lost, 0.0)
        weight = _SMOOTHING if node.healthy_terminal_v else 1.0
        node.healthy_terminal_v += weight * (terminal_v - node.healthy_terminal_v)
    elif node.stage.started:
        node.healthy_terminal_v = 0.0
    elif share_pct < _GONE_PCT and abs(terminal_v - node.healthy_terminal_v) < _SAME * node.healthy_terminal_v:
        retain(node.vt_lost, 1.0)


@kernel
def _neutral_share_pct(node: EarthDetector, bay: Bay, valid: bool) -> float:
    """Negative, if the machine makes too little third harmonic to tell."""
    meter = bay.meters[node.stream]
    neutral_v = waveform.residual_harmonic_v(bay.meters[node.neutral], meter, 3)
    terminal_v = waveform.residual_harmonic_v(meter, meter, 3) / 3
    excited = magnitude(meter.voltage.positive) > _EXCITED_PU * meter.rated_voltage_v
    if not excited or neutral_v + terminal_v <= node.least_v:
        node.healthy_terminal_v = 0.0
        return -1.0
    share_pct = 100 * neutral_v / (neutral_v + terminal_v)
    if node.watches_vt and valid:
        _watch_neutral_vt(node, bay.table, share_pct, terminal_v)
    return share_pct


@kernel
def step(node: EarthDetector, bay: Bay) -> None:
    meter, table, in_field = bay.meters[node.stream], bay.table, node.neutral == NO_STREAM
    if in_field:  # the stream is only its clock
        verdict = threshold.JUDGE if meter.history.unbroken else threshold.RESET
    else:
        verdict = max(threshold.by_voltages(meter), threshold.by_voltages(bay.meters[node.neutral]))
        if meter.voltages_valid and not bay.meters[node.neutral].history.unbroken:
            verdict = threshold.RESET
    valid = verdict == threshold.JUDGE
    if not is_due(node.pace, valid, bay.now_ns):
        return
    if read_analogue(node.resistance, table):
        valid, verdict = False, threshold.RESET
    value = node.resistance.value if in_field else _neutral_share_pct(node, bay, valid)
    lost = node.watches_vt and read_retained(node.vt_lost, table) != 0
    if is_blocked_or(table, node.block, node.blocked, lost) or (valid and value < 0):
        verdict = threshold.RESET
    threshold.step(node.stage, value, verdict, bay.now_ns)
    threshold.show(table, node.stage, node.start, node.operate, GENERAL | NEUTRAL, valid)
    set_measurand(table, node.share, value, 0.0, valid and not in_field and value >= 0)


PHIZ = NodeClass(
    "PHIZ",
    "Field and star-point earth fault",
    Settings,
    EarthDetector,
    configure,
    step,
    trips=True,
    setting_objects={"pickup_ohm": "RisStr*", "pickup_pct": "HVStr", "delay_ms": "OpDlTmms"},
)
