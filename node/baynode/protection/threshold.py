"""The threshold stage: a level with hysteresis, then a definite or an inverse time.

At M times pickup, an inverse stage operates after T / |M - 1|^p.
"""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.meter import BRIEF_S, Meter
from baynode.protection.node import FunctionSettings, MeterSettings, Wiring
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals import timers
from baynode.signals.table import SignalTable, set_flags

# What a stage is to do with its value. Of two verdicts, the greater counts.
JUDGE: Final = 0
HOLD: Final = 1  # keep the time, and decide nothing
RESET: Final = 2

WINDOW_CYCLES: Final = 1.25
"""To confirm a start. While the filter's window holds a step, a phase jump or an outlier, a phasor means nothing."""
_EXPONENTS: Final = {"inverse": 1, "inverse-square": 2}
_DEFINITE_MS: Final = 1000
"""Outlasts the clearing of a fault elsewhere."""


class Settings(FunctionSettings, MeterSettings):
    reset_ms: Milliseconds = 0
    """The stage stays started, and keeps its time, through a gap this short."""


class CurveSettings(Settings):
    curve: Literal["definite", "inverse", "inverse-square"] = "definite"
    """At M times pickup, the inverse curves take T / abs(M − 1) and T / (M − 1)² seconds."""
    time_multiplier: Annotated[float, Field(ge=0.001, le=1000)] = 1
    """The T of an inverse curve, in seconds."""
    delay_ms: Milliseconds | None = None
    """The operate time of a definite-time stage (default 1000), or the least one on an inverse curve."""

    def has(self, key: str) -> bool:
        return super().has(key) and not (key == "time_multiplier" and self.curve == "definite")


class Stage(Struct):
    sign: float  # 1 for a stage that starts above its pickup, -1 below
    pickup: float
    dropout: float
    curve_s: float  # 0 for definite time
    exponent: int
    cooling_s: float  # for the travel to unwind from 1
    confirm: timers.Timer
    linger: timers.Timer
    delay: timers.Timer  # it runs from the crossing of the level, so the confirmation adds nothing to it
    last_ns: int
    travel: float  # 0 at rest, 1 at operation
    beyond: bool
    started: bool
    operated: bool


def configure(
    stage: Stage, pickup: float, dropout: float, delay_ms: float = 0, *, confirm_ms: float = 0, reset_ms: float = 0
) -> None:
    """With `dropout` above `pickup`, it is an under-stage."""
    stage.sign, stage.pickup, stage.dropout = -1 if dropout > pickup else 1, pickup, dropout
    stage.delay.delay_ns = timers.nanoseconds(delay_ms)
    stage.confirm.delay_ns = timers.nanoseconds(confirm_ms)
    stage.linger.delay_ns = timers.nanoseconds(reset_ms)


def configure_curve(
    stage: Stage, pickup: float, dropout: float, confirm_ms: float, settings: CurveSettings, wiring: Wiring
) -> None:
    delay_ms = settings.delay_ms or 0
    if settings.curve == "definite":
        if "time_multiplier" in settings.model_fields_set:
            raise SettingError("time_multiplier", "has no effect on a definite-time stage; name an inverse `curve`")
        delay_ms = _DEFINITE_MS if settings.delay_ms is None else delay_ms
        wiring.note(f"definite time, {delay_ms:g} ms")
    else:
        stage.curve_s, stage.exponent = settings.time_multiplier, _EXPONENTS[settings.curve]
        times_s = (max(stage.curve_s / excess**stage.exponent, delay_ms / 1000) for excess in (0.1, 0.2, 0.5))
        wiring.note(f"{settings.curve}: {' / '.join(f'{each:.4g}' for each in times_s)} s at 10 / 20 / 50 % beyond")
    configure(stage, pickup, dropout, delay_ms, confirm_ms=confirm_ms, reset_ms=settings.reset_ms)


@kernel
def by_voltages(meter: Meter) -> int:
    return JUDGE if meter.voltages_valid else HOLD if meter.unusable_voltage_s < BRIEF_S else RESET


@kernel
def by_currents(meter: Meter) -> int:
    return JUDGE if meter.currents_valid else HOLD if meter.unusable_current_s < BRIEF_S else RESET


@kernel
def is_beyond(stage: Stage, value: float) -> bool:
    """The hysteresis waits for the start, or a filter's overshoot would bring the pickup down to it."""
    return stage.sign * (value - (stage.dropout if stage.started else stage.pickup)) > 0


@kernel
def _turn_disc(stage: Stage, value: float, elapsed_s: float) -> None:
    if stage.beyond:
        excess = max(stage.sign * (value / stage.pickup - 1), 0.0)
        stage.travel = min(stage.travel + elapsed_s * excess**stage.exponent / stage.curve_s, 1.0)
    elif not stage.started:
        stage.travel = max(stage.travel - elapsed_s / stage.cooling_s, 0.0) if stage.cooling_s else 0.0


@kernel
def step(stage: Stage, value: float, verdict: int, now_ns: int) -> None:
    elapsed_s, stage.last_ns = min((now_ns - stage.last_ns) * 1e-9, BRIEF_S), now_ns
    if verdict == HOLD and stage.started:
        return
    stage.beyond = verdict == JUDGE and is_beyond(stage, value)
    if not (stage.beyond or stage.delay.running or stage.travel):
        return
    if verdict == RESET:
        timers.reset(stage.linger)
    confirmed = timers.pickup(stage.confirm, stage.beyond, now_ns) or (stage.started and stage.beyond)
    stage.started = timers.dropoff(stage.linger, confirmed, now_ns)
    timed_out = timers.pickup(stage.delay, stage.beyond or stage.started, now_ns)
    if stage.curve_s:
        _turn_disc(stage, value, elapsed_s)
        timed_out = timed_out and stage.travel >= 1
    stage.operated = stage.started and (stage.operated or (timed_out and stage.beyond))


@kernel
def show(table: SignalTable, stage: Stage, start: int, operate: int, flags: int, valid: bool) -> None:
    set_flags(table, start, flags if stage.started else 0, valid)
    set_flags(table, operate, flags if stage.operated else 0, valid)
