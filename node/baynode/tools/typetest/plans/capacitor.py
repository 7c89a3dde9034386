"""A capacitor bank's voltage differential and control."""

from collections.abc import Iterator
from functools import partial

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Within
from baynode.tools.typetest.states import NONE, Phasors, State, balanced
from baynode.tools.typetest.trials import Sheet, Shot, Trial


@plan("ZCAP")
def voltage_differential(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings

    def state(ms: float, dv_pct: float = 0, phase: int = 0, tap_pu: float = 1, angle_deg: float = 0) -> State:
        tap = list(balanced(tap_pu * bench.rated_v * settings.tap_pct / 100, angle_deg))
        tap[phase] *= 1 - dv_pct / 100
        return State(ms, balanced(bench.rated_a, 90), streams={settings.tap_stream: Phasors(NONE, tap)})

    def step_to(dv_pct: float, phase: int = 0, sign: int = 1, ms: float = 400) -> Shot:
        return [state(250), state(ms, sign * dv_pct, phase)]

    sheet = Sheet(bench, "Pickup", "%", Within(pct=1, units=0.005))
    for phase, sign in ((0, 1), (1, 1), (2, -1)):
        label = f"Phase {'ABC'[phase]}, {'above' if sign > 0 else 'below'} the tap"
        yield sheet.threshold(label, "Str", partial(step_to, phase=phase, sign=sign), settings.trip_pct)
    sheet = Sheet(bench, "Delays", "ms", Within(pct=1, late=3 * bench.cycle_ms), "At twice the level.")
    yield sheet.time("Trip", "Op", step_to(2 * settings.trip_pct, ms=settings.delay_ms + 200), settings.delay_ms)
    alarm_ms = max(settings.alarm_ms, 2 * bench.cycle_ms)
    yield sheet.time("Alarm", "DifAlm", step_to(2 * settings.alarm_pct, ms=alarm_ms + 200), alarm_ms)
    sheet = Sheet(bench, "Security")
    yield sheet.holds("2° between the VTs", "Str", [state(600, angle_deg=2)])
    yield sheet.holds("All the tap's VTs are lost", "Str", [state(250), state(400, tap_pu=0)])


@plan("AVCO")
def voltage_control(bench: Bench) -> Iterator[Trial]:
    settings, middle_pct = bench.settings, (bench.settings.low_pct + bench.settings.high_pct) / 2

    def state(ms: float, level_pct: float, in_service: bool) -> State:
        return State(ms, balanced(bench.rated_a * in_service, 90), balanced(level_pct / 100 * bench.rated_v))

    sheet = Sheet(bench, "Delays", "ms", Within(pct=1, late=3 * bench.cycle_ms), "0.5 % outside the band.")
    holding = Sheet(bench, "Security")
    for signal, delay_ms, level_pct, outwards, in_service in (
        ("OpCls", max(settings.close_ms, 100), settings.low_pct, -0.5, False),
        ("OpOpn", max(settings.open_ms, 100), settings.high_pct, 0.5, True),
    ):
        before = state(200, middle_pct, in_service)
        yield sheet.time(signal, signal, [before, state(delay_ms + 200, level_pct + outwards, in_service)], delay_ms)
        inside = state(delay_ms + 200, level_pct - outwards / 5, in_service)
        yield holding.holds(f"{signal}, just inside the band", signal, [before, inside])
    yield holding.holds("A dead bus", "OpCls", [state(settings.close_ms + 400, 0, False)])
