"""The fundamental's magnitudes, angles, powers and sequence quantities."""

import math
from collections.abc import Iterator
from typing import Any, Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Plot, Within
from baynode.tools.typetest.states import State, Three, balanced, from_sequences, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_MAGNITUDE: Final = Within(pct=0.2)
_POWER_PCT: Final = 0.5
"""Of the apparent power."""


def _steady(bench: Bench, currents: Three, voltages: Three | None = None, **details: Any) -> Shot:
    """Long enough for the frequency to be followed, and then for a refresh."""
    return [State(300 + bench.settings.interval_ms, currents, voltages, **details)]


def _channels(bench: Bench) -> tuple[int, int]:
    """How many currents and voltages the stream has."""
    section = bench.bay.streams[bench.stream]
    return len(section.currents), len(bench.bay.streams[section.voltages_from or bench.stream].own_voltages)


@plan("MMXU")
def magnitudes(bench: Bench) -> Iterator[Trial]:
    currents, voltages = _channels(bench)
    rated = balanced(bench.rated_a, -30)
    for title, unit, name, count, rating, levels_pu in (
        ("Current", "A", "A", currents, bench.rated_a, (0.05, 1, 20)),
        ("Voltage", "V", "PhV", voltages, bench.rated_v, (0.1, 1, 1.5)),
    ):
        sheet = Sheet(bench, title, unit, _MAGNITUDE)
        for phase, letter in enumerate("ABC"[:count]):
            for level_pu in levels_pu:
                # The phases differ, so that one cannot pass for another.
                three = [x * rating * (level_pu if each == phase else 0.8) for each, x in enumerate(balanced(1))]
                shot = _steady(bench, three) if unit == "A" else _steady(bench, rated, three)
                yield sheet.reading(
                    f"Phase {letter}, {level_pu} × rated", f"{name}.phs{letter}", shot, level_pu * rating
                )
        if count:
            for hz in (bench.hz - 5, bench.hz + 5):
                yield sheet.reading(f"{hz} Hz", f"{name}.phsA", _steady(bench, rated, hz=hz), rating)
            content = {3: 0.1, 5: 0.1}
            shot = _steady(bench, rated, harmonics=content, voltage_harmonics=content)
            yield sheet.reading("10 % each of harmonics 3 and 5", f"{name}.phsA", shot, rating)
    if voltages == 3:
        sheet = Sheet(bench, "Voltage", "V", _MAGNITUDE)
        yield sheet.reading("Between A and B", "PPV.phsAB", _steady(bench, rated), math.sqrt(3) * bench.rated_v)


@plan("MMXU")
def frequency_and_power(bench: Bench) -> Iterator[Trial]:
    sheet = Sheet(bench, "Frequency", "Hz", Within(units=0.01), plot=Plot("frequency, Hz"))
    for hz in (bench.hz + each for each in (-5, -2, -0.1, 0, 0.1, 2, 5)):
        yield sheet.at(hz).reading(f"{hz:g} Hz", "Hz", _steady(bench, balanced(bench.rated_a), hz=hz), hz)
    if _channels(bench) != (3, 3):
        return
    apparent = 3 * bench.rated_a * bench.rated_v
    for title, unit, name, part in (
        ("Active power", "W", "TotW", math.cos),
        ("Reactive power", "var", "TotVAr", math.sin),
    ):
        sheet = Sheet(bench, title, unit, Within(units=apparent * _POWER_PCT / 100), "At rated current and voltage.")
        for lag_deg in (30, 120, -150, -60):
            shot = _steady(bench, balanced(bench.rated_a, -lag_deg))
            yield sheet.reading(f"Current lagging by {lag_deg}°", name, shot, apparent * part(math.radians(lag_deg)))
    sheet = Sheet(bench, "Angle of the current", "°", Within(units=0.2))
    for angle_deg in (-30, 100):
        shot = _steady(bench, balanced(bench.rated_a, angle_deg))
        yield sheet.reading(f"Phase A at {angle_deg}°", "A.phsA", shot, angle_deg, angle=True)


@plan("MSQI")
def sequences(bench: Bench) -> Iterator[Trial]:
    parts_pu = (polar(1), polar(0.2, 40), polar(0.1, -110))
    amps, volts = (from_sequences(*(rating * x for x in parts_pu)) for rating in (bench.rated_a, bench.rated_v))
    for title, unit, name, rating, count in zip(
        ("Currents", "Voltages"), "AV", ("SeqA", "SeqV"), (bench.rated_a, bench.rated_v), _channels(bench), strict=True
    ):
        sheet = Sheet(bench, title, unit, Within(units=_MAGNITUDE.margin(rating)), "All three sequences at once.")
        if count == 1:
            yield sheet.skip("Sequences", "the stream has one channel")
        for hz in (bench.hz, bench.hz - 2, bench.hz + 2) if count == 3 else ():
            for number, (kind, part_pu) in enumerate(zip(("positive", "negative", "zero"), parts_pu, strict=True), 1):
                shot = _steady(bench, amps, volts, hz=hz)
                yield sheet.reading(f"{kind.capitalize()}, {hz} Hz", f"{name}.c{number}", shot, rating * abs(part_pu))
