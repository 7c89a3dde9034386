"""Time overcurrent (ANSI 51P, 51N, 51Q).

An inverse stage operates when ∫dt / t(M) reaches 1, with the time t(M) of `curves`, as in "Introduction to Practical
Power System Protection".
"""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure.meter import briefly_invalid
from baynode.protection import roles
from baynode.protection.node import Bay, Function, NodeClass, Wiring, is_blocked, output
from baynode.protection.overcurrent import curves, detector
from baynode.settings.base import Milliseconds, SettingError, one_of
from baynode.signals import timers
from baynode.signals.names import ACD, ACT
from baynode.signals.table import set_flags

_FILTER_LAG_CYCLES: Final = 0.5
"""The full-cycle phasor shows the current of this long ago, on average. The curve's time counts from the fault."""


class Settings(detector.Settings):
    curve: Annotated[str | None, one_of("definite", *curves.CONSTANTS)] = None
    """Default: `definite` if `delay_ms` is given, otherwise `iec-standard`."""
    time_multiplier: Annotated[float, Field(ge=0.005, le=100)] = 1
    """Scales an inverse curve, for operation and for reset."""
    delay_ms: Milliseconds | None = None
    """The operate time of a definite-time stage, or the least operate time on an inverse curve."""
    reset: Literal["instant", "integrating"] = "instant"
    """`integrating` unwinds an inverse curve as an induction disc does, so that repeated faults add up."""

    @property
    def curve_in_use(self) -> str:
        return self.curve or ("iec-standard" if self.delay_ms is None else "definite")

    def has(self, key: str) -> bool:
        return super().has(key) and not (key == "time_multiplier" and self.curve_in_use == "definite")


class Stage(Function):
    start: int = output("Str", ACD, "The current is above pickup")
    operate: int = output("Op", ACT, "The time has run out; the phases are all those that have started")
    detector: detector.Detector
    inverse: bool
    integrating_reset: bool
    curve: curves.Curve
    filter_lag_s: float
    delays: Array[timers.Timer] = array(3)
    travel: Array[float] = array(3)  # 0 at rest, 1 at operation


def configure(stage: Stage, settings: Settings, wiring: Wiring) -> None:
    detector.configure(stage.detector, settings, wiring)
    curve = settings.curve_in_use
    stage.inverse = curve != "definite"
    stage.integrating_reset = settings.reset == "integrating"
    for delay in stage.delays:
        delay.delay_ns = timers.nanoseconds(settings.delay_ms or 0)
    if stage.inverse:
        curves.configure(stage.curve, curve, settings.time_multiplier)
        stage.filter_lag_s = _FILTER_LAG_CYCLES * wiring.cycle_ms / 1000
        times_s = [max(curves.operate_time_s(stage.curve, m), (settings.delay_ms or 0) / 1000) for m in (2, 5, 10)]
        wiring.note(f"{curve}: {' / '.join(f'{time_s:.3f}' for time_s in times_s)} s at 2 / 5 / 10 x pickup")
        return
    if settings.delay_ms is None:
        raise SettingError("delay_ms", "missing; a definite-time stage needs it")
    if "time_multiplier" in settings.model_fields_set or stage.integrating_reset:
        key = "reset" if stage.integrating_reset else "time_multiplier"
        raise SettingError(key, "has no effect on a definite-time stage; remove it, or name an inverse `curve`")
    wiring.note(f"definite time, {settings.delay_ms:g} ms")


@kernel
def _turn_disc(stage: Stage, element: int, period_s: float) -> None:
    # Integrate rather than time, so that a changing current gives the right operate time.
    multiple, travel = stage.detector.multiples[element], stage.travel[element]
    if stage.detector.picked_up[element]:
        if multiple > 1:
            travel += period_s / curves.operate_time_s(stage.curve, multiple)
    elif not stage.integrating_reset:
        travel = 0.0
    elif multiple < 1:
        travel -= period_s / curves.reset_time_s(stage.curve, multiple)
    stage.travel[element] = min(max(travel, 0.0), 1.0)


@kernel
def _has_run_out(stage: Stage, element: int) -> bool:
    multiple, left = stage.detector.multiples[element], 1 - stage.travel[element]
    return left <= 0 or (multiple > 1 and left * curves.operate_time_s(stage.curve, multiple) <= stage.filter_lag_s)


@kernel
def step(stage: Stage, bay: Bay) -> None:
    meter = bay.meters[stage.stream]
    blocked = is_blocked(bay.table, stage.block, stage.blocked)
    at_rest = detector.is_idle(stage.detector, meter) and not stage.travel[0] + stage.travel[1] + stage.travel[2]
    if at_rest or (not blocked and briefly_invalid(meter, False)):
        set_flags(bay.table, stage.start, 0, meter.currents_valid)
        set_flags(bay.table, stage.operate, 0, meter.currents_valid)
        return
    enabled = meter.currents_valid and not blocked
    flags = detector.step(stage.detector, meter, bay.table, enabled, bay.now_ns)
    timed_out = False
    for element in range(stage.detector.elements):
        if not enabled:
            stage.travel[element] = 0.0
        elif stage.inverse:
            _turn_disc(stage, element, meter.period_s)
        if timers.pickup(stage.delays[element], stage.detector.picked_up[element], bay.now_ns):
            timed_out = timed_out or not stage.inverse or _has_run_out(stage, element)
    set_flags(bay.table, stage.start, flags, meter.currents_valid)
    set_flags(bay.table, stage.operate, flags if timed_out else 0, meter.currents_valid)


PTOC = NodeClass(
    "PTOC",
    "Time overcurrent",
    Settings,
    Stage,
    configure,
    step,
    trips=True,
    roles=lambda _: [roles.ClearsLineFaults()],
    setting_objects={"pickup_a": "StrVal", "time_multiplier": "TmMult", "delay_ms": "OpDlTmms"},
)
