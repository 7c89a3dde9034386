"""Energy, demand, harmonics, voltage variations and the battery."""

import math
from collections.abc import Iterator
from functools import partial

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Plot, Within
from baynode.tools.typetest.states import NONE, State, balanced
from baynode.tools.typetest.trials import Sheet, Shot, Trial


@plan("MMTR")
def energy(bench: Bench) -> Iterator[Trial]:
    rated_va, seconds = 3 * bench.rated_v * bench.rated_a, 10
    sheet = Sheet(bench, "Energy in 10 s at rated current", "Wh or varh", Within(pct=0.5, units=1))
    for quadrant, lag_deg in enumerate((30, 120, 210, 300), 1):
        shot = [State(200), State(1000 * seconds, balanced(bench.rated_a, -lag_deg)), State(1100)]
        active, reactive = (rated_va * seconds / 3600 * each(math.radians(lag_deg)) for each in (math.cos, math.sin))
        yield sheet.reading(f"Quadrant {quadrant}, active", "DmdWh" if active > 0 else "SupWh", shot, abs(active))
        yield sheet.reading(f"Quadrant {quadrant}, reactive", f"Qd{quadrant}VArh", shot, abs(reactive))
    period_ms = 1000 * bench.settings.demand_s
    shot = [State(period_ms / 2), State(period_ms / 4, balanced(bench.rated_a)), State(period_ms / 2 + 1100)]
    sheet = Sheet(bench, "Peak demand", "W", Within(pct=1))
    yield sheet.reading("Rated power for a quarter of the period", "MaxDmdW", shot, rated_va / 4)


@plan("MHAI")
def harmonics(bench: Bench) -> Iterator[Trial]:
    shares, stream = {2: 0.02, 3: 0.05, 5: 0.1, 7: 0.03}, bench.bay.streams[bench.stream]
    quantities = ["A"] * bool(stream.currents) + ["PhV"] * bool(stream.own_voltages or stream.voltages_from)
    sheet = Sheet(bench, "Harmonics", "%", Within(pct=1, units=0.05), plot=Plot("frequency, Hz"))
    for hz in (bench.hz - 2.7, bench.hz, bench.hz + 4):
        ms = bench.settings.interval_ms + 500
        shot = [State(ms, balanced(bench.rated_a), hz=hz, harmonics=shares, voltage_harmonics=shares)]
        for name in quantities:
            thd_pct = 100 * math.hypot(*shares.values())
            yield sheet.at(hz).reading(f"Thd{name} at {hz:g} Hz", f"Thd{name}.phsA", shot, thd_pct)
            yield sheet.at(hz).reading(f"Har5{name} at {hz:g} Hz", f"Har5{name}.phsA", shot, 100 * shares[5])


@plan("QVVR")
def variations(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings

    def step_to(level_pct: float, ms: float = 200) -> Shot:
        return [State(200), State(ms, NONE, balanced(level_pct / 100 * bench.rated_v)), State(100)]

    sheet = Sheet(bench, "Levels", "%", Within(units=0.2))
    yield sheet.threshold("Sag", "DipStr", step_to, settings.sag_pct, under=True)
    yield sheet.threshold("Swell", "SwlStr", step_to, settings.swell_pct)
    yield sheet.threshold("Interruption", "IntrStr", step_to, settings.interruption_pct, under=True)
    depths = Sheet(bench, "Depth", "%", Within(units=0.2))
    durations = Sheet(bench, "Duration", "s", Within(units=1.5 * bench.cycle_ms / 1000))
    cases = ((0.8 * settings.sag_pct, 60), (1.1 * settings.swell_pct, 500))
    yield from (depths.reading(f"{pct:.0f} %", "VVa", step_to(pct, ms), pct) for pct, ms in cases)
    yield from (durations.reading(f"{ms} ms", "VVaTm", step_to(pct, ms), ms / 1000) for pct, ms in cases)


@plan("ZBAT")
def battery(bench: Bench) -> Iterator[Trial]:
    settings, rated_v = bench.settings, bench.settings.rated_v

    def hold(key: str, volts: float) -> Shot:
        return [State(settings.delay_ms + 100, inputs={"voltage": rated_v, key: volts})]

    sheet = Sheet(bench, "Alarm levels", "V", Within(pct=0.2))
    across, to_earth = partial(hold, "voltage"), partial(hold, "positive_to_earth")
    yield sheet.threshold("High", "BatHi", across, settings.high_v or 1.15 * rated_v)
    yield sheet.threshold("Low", "BatLo", across, settings.low_v or 0.9 * rated_v, under=True)
    if settings.positive_to_earth:
        yield sheet.threshold("Positive earthed", "PosGndAlm", to_earth, rated_v / 2 / settings.earth_ratio, under=True)
        yield sheet.threshold("Negative earthed", "NegGndAlm", to_earth, rated_v / 2 * settings.earth_ratio)
