"""Frequency stages, in the manner of IEC 60255-181."""

from collections.abc import Iterator
from functools import partial
from typing import Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Within
from baynode.tools.typetest.states import NONE, State, balanced, from_sequences
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_TEN_MILLIHERTZ: Final = Within(units=0.01)
_SETTLE_MS: Final = 250
_DISTORTION: Final = {3: 0.05, 5: 0.06, 7: 0.05, 11: 0.035, 13: 0.03}


@plan("PTOF", "PTUF")
def frequency_stage(bench: Bench) -> Iterator[Trial]:
    pickup_hz = bench.settings.pickup_hz
    under, sign = pickup_hz < bench.hz, -1 if pickup_hz < bench.hz else 1
    rest_hz = pickup_hz - sign * 0.2

    def ramp_to(hz: float, harmonics: dict[int, float] | None = None, negative_pu: float = 0) -> Shot:
        voltages = from_sequences(bench.rated_v, negative_pu * bench.rated_v)
        state = partial(State, voltages=voltages, voltage_harmonics=harmonics or {})
        return [state(_SETTLE_MS, hz=rest_hz), state(100, hz=hz, ramp=True), state(200, hz=hz)]

    sheet = Sheet(bench, "Pickup", "Hz", _TEN_MILLIHERTZ, "The frequency is ramped to a level, and held there.")
    yield sheet.threshold("Clean", "Str", ramp_to, pickup_hz, under=under)
    yield sheet.threshold("10 % of V2", "Str", partial(ramp_to, negative_pu=0.1), pickup_hz, under=under)
    yield sheet.threshold("10 % of harmonics", "Str", partial(ramp_to, harmonics=_DISTORTION), pickup_hz, under=under)

    delay_ms = max(bench.settings.delay_ms, bench.cycle_ms)
    tolerance = Within(late=4.5 * bench.cycle_ms)
    sheet = Sheet(bench, "Operate time", "ms", tolerance, "From the instant at which the true frequency passes pickup.")
    for hz_per_s in (0.5, 2, 5):
        shot = [
            State(_SETTLE_MS, hz=rest_hz),
            State(200 / hz_per_s, hz=pickup_hz, ramp=True),
            State(200, hz=pickup_hz + sign * 0.2 * hz_per_s, ramp=True),
            State(delay_ms, hz=pickup_hz + sign * 0.2 * hz_per_s),
        ]
        yield sheet.time(f"{hz_per_s:g} Hz/s", "Op", shot, delay_ms, since=2)


@plan("PFRC")
def rate_stage(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    sign, lead_ms = 1 if settings.direction == "rising" else -1, _SETTLE_MS + settings.window_ms

    def ramp_at(hz_per_s: float, more_ms: float = 0) -> Shot:
        ms = settings.window_ms + 200 + more_ms
        return [State(lead_ms), State(ms, hz=bench.hz + sign * hz_per_s * ms / 1000, ramp=True)]

    pickup = settings.pickup_hz_per_s
    yield Sheet(bench, "Pickup", "Hz/s", Within(pct=2, units=0.02)).threshold("Ramp", "Str", ramp_at, pickup)
    if 2 * pickup * (settings.window_ms + 200 + settings.delay_ms) < 14_000:
        expected_ms = settings.window_ms / 2 + max(settings.delay_ms, bench.cycle_ms)
        sheet = Sheet(bench, "Operate time", "ms", Within(late=4.5 * bench.cycle_ms), "From the ramp's beginning.")
        yield sheet.time("Twice pickup", "Op", ramp_at(2 * pickup, settings.delay_ms), expected_ms)
    both = settings.direction == "either"
    yield Sheet(bench, "Direction").operates("The other way", "Str", ramp_at(-1.5 * pickup), both)


@plan("PTOF", "PTUF", "PFRC")
def security(bench: Bench) -> Iterator[Trial]:
    sheet, rated_v, before = Sheet(bench, "Security"), bench.rated_v, State(800)
    for jump_deg in (-170, -30, -5, -1, 1, 5, 30, 90):
        yield sheet.holds(f"Phase jump of {jump_deg}°", "Str", [before, State(800, NONE, balanced(rated_v, jump_deg))])
    for ms in (20, 50, 100, 300):
        for left_pu in (0.85, 0.1):
            dip = State(ms, NONE, balanced(left_pu * rated_v, -20))
            yield sheet.holds(f"Dip to {left_pu:.0%} for {ms} ms", "Str", [before, dip, State(800)])
    for seconds in (2, 0.5):
        dying = State(1000 * seconds, NONE, NONE, hz=bench.hz - 10, ramp=True)
        yield sheet.holds(f"The bus dies in {seconds:g} s, slowing by 10 Hz", "Str", [before, dying])
