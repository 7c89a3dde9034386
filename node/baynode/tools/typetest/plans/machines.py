"""Generator and motor functions."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

import numpy as np

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import AT_MOST, Plot, Within
from baynode.tools.typetest.states import NONE, State, balanced, from_sequences, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_LEVEL: Final = Within(pct=1)
_SETTLE_MS: Final = 150


def _delay(bench: Bench, shot: Shot, delay_ms: float) -> Trial:
    sheet = Sheet(bench, "Operate time", "ms", Within(pct=1, units=2, late=2 * bench.cycle_ms))
    return sheet.time("From the step", "Op", shot, max(delay_ms, 1.25 * bench.cycle_ms))


@plan("PDOP")
def power(bench: Bench) -> Iterator[Trial]:
    settings, sign = bench.settings, 1 if bench.settings.direction == "forward" else -1

    def step_to(kw: float, reactive_pu: float = 0, ms: float = 150) -> Shot:
        current = complex(sign * 1000 * kw / (3 * bench.rated_v), -reactive_pu * bench.rated_a)
        return [State(_SETTLE_MS), State(ms, from_sequences(current * polar(1, -settings.correction_deg)))]

    sheet = Sheet(bench, "Pickup", "kW", _LEVEL, plot=Plot("reactive current, of rated"))
    for reactive_pu in (-0.5, 0, 0.5):
        shot_at = partial(step_to, reactive_pu=reactive_pu)
        yield sheet.at(reactive_pu).threshold(f"Q = {reactive_pu:g} pu", "Str", shot_at, settings.pickup_kw)
    yield _delay(bench, step_to(2 * settings.pickup_kw, ms=settings.delay_ms + 200), settings.delay_ms)
    yield Sheet(bench, "Direction").holds("The other way", "Str", step_to(-10 * settings.pickup_kw))


@plan("PDUP")
def loss_of_field(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    radius_ohm, volts = settings.diameter_ohm / 2, min(0.8 * bench.rated_v, 0.9 * (settings.below_v or math.inf))

    def step_to(distance_ohm: float, towards: complex = 1, ms: float = 150) -> Shot:
        impedance = -1j * (settings.offset_ohm + radius_ohm) + distance_ohm * towards
        return [State(_SETTLE_MS), State(ms, from_sequences(volts / impedance), balanced(volts))]

    sheet = Sheet(bench, "Radius", "ohm", _LEVEL, "From the circle's centre.", Plot("R, ohm", "X, ohm", plane=True))
    for angle_deg in range(0, 360, 60):
        towards = polar(1, angle_deg)
        shot_at = partial(step_to, towards=towards)
        yield sheet.at(towards).threshold(f"{angle_deg}°", "Str", shot_at, radius_ohm, under=True)
    yield _delay(bench, step_to(radius_ohm / 2, ms=settings.delay_ms + 200), settings.delay_ms)
    inside = step_to(radius_ohm / 2)[1]
    lost_phase = State(300, inside.currents, [0, *balanced(volts)[1:]])
    yield Sheet(bench, "Security").holds("A blown VT fuse", "Str", [State(_SETTLE_MS), lost_phase])


@plan("PVOC")
def inadvertent_energisation(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    pickup_a, dead_ms = settings.pickup_a or bench.rated_a / 2, settings.arm_ms + _SETTLE_MS

    def energise(amps: float, after_ms: float = dead_ms) -> Shot:
        return [State(after_ms, NONE, NONE), State(150, balanced(amps, -85), balanced(0.4 * bench.rated_v))]

    yield Sheet(bench, "Pickup", "A", _LEVEL).threshold("After it has armed", "Op", energise, pickup_a)
    sheet = Sheet(bench, "Operate time", "ms", AT_MOST)
    yield sheet.time("Three times pickup", "Op", energise(3 * pickup_a), 2 * bench.cycle_ms)
    sheet, heavy = Sheet(bench, "Security"), energise(3 * pickup_a)[1]
    yield sheet.holds("Not yet armed", "Op", energise(3 * pickup_a, settings.arm_ms / 2))
    excited = State(settings.disarm_ms + 100)
    yield sheet.holds("A fault once it is excited", "Op", [State(dead_ms, NONE, NONE), excited, heavy])


def _stator(bench: Bench, ms: float, neutral_pct: float, whole_pct: float) -> State:
    angle = math.tau * bench.hz / 1000 * np.arange(0, ms + 2, bench.sample_ms)[:, None]
    third = math.sqrt(2) * whole_pct / 100 * bench.rated_v * np.cos(3 * angle)
    terminals, neutral = np.zeros((2, len(angle), 6))
    terminals[:, 3:] = math.sqrt(2) * bench.rated_v * np.cos(angle - math.tau / 3 * np.arange(3))
    terminals[:, 3:] += (1 - neutral_pct / 100) * third
    neutral[:, 3:4] = -neutral_pct / 100 * third
    return State(ms, samples={bench.stream: terminals, bench.settings.neutral_stream: neutral})


@plan("PHIZ")
def earth_detector(bench: Bench) -> Iterator[Trial]:
    settings, in_field = bench.settings, bench.settings.winding == "field"

    def step_to(level: Any, ms: float = 200, whole_pct: float = 2 * settings.least_harmonic_pct) -> Shot:
        if in_field:
            return [State(200, inputs={"resistance": 1e9}), State(ms, inputs={"resistance": level})]
        return [_stator(bench, 200, 60, whole_pct), _stator(bench, ms, level, whole_pct)]

    pickup, unit = (settings.pickup_ohm, "ohm") if in_field else (settings.pickup_pct, "%")
    yield Sheet(bench, "Pickup", unit, _LEVEL).threshold(settings.winding, "Str", step_to, pickup, under=True)
    yield _delay(bench, step_to(pickup / 4, settings.delay_ms + 200), max(settings.delay_ms, 2 * bench.cycle_ms))
    unusable = step_to(None) if in_field else step_to(0, whole_pct=settings.least_harmonic_pct / 2)
    yield Sheet(bench, "Security").holds("Invalid" if in_field else "Too little harmonic", "Str", unusable)


@plan("PMSS")
def start_supervision(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    rated_a = settings.rated_a or bench.rated_a
    stopped = State(200, inputs={"turning": True} if settings.turning else {})

    def draw(ms: float, load_pu: float) -> State:
        return State(ms, balanced(load_pu * rated_a, -70))

    sheet = Sheet(bench, "Longest start", "ms", Within(pct=2, late=2 * bench.cycle_ms), plot=Plot("of `start_pu`"))
    for share in (0.9, 1, 1.1):
        expected_ms = 1000 * settings.max_start_s / share**2
        shot = [stopped, draw(1.1 * expected_ms + 100, share * settings.start_pu)]
        yield sheet.at(share).time(f"{share:.0%} of the starting current", "Op", shot, expected_ms)
    run_up = [stopped, draw(500 * settings.max_start_s, settings.start_pu), draw(300, 1)]
    yield Sheet(bench, "Security").holds("A start in half the time", "Op", run_up)
    sheet = Sheet(bench, "Stall", "ms", Within(pct=1, units=2, late=2 * bench.cycle_ms))
    stall = [*run_up, draw(settings.stall_ms + 200, 1.5 * settings.stall_pu)]
    yield sheet.time("While running", "Op", stall, max(settings.stall_ms, 1.25 * bench.cycle_ms), since=3)
    if settings.turning and settings.locked_rotor_ms < 900 * settings.max_start_s:
        locked = [State(200), draw(settings.locked_rotor_ms + 200, settings.start_pu)]
        yield sheet.time("Locked at the start", "Op", locked, settings.locked_rotor_ms)


@plan("PMRI")
def restart_inhibition(bench: Bench) -> Iterator[Trial]:
    settings, sheet = bench.settings, Sheet(bench, "Count of starts")
    cycle = [State(150, balanced(5 * (settings.rated_a or bench.rated_a))), State(250)]
    if settings.period_s < settings.max_starts:
        yield sheet.skip("Starts", "they are forgotten faster than they can be made")
        return
    for starts in range(1, settings.max_starts + 1):
        yield sheet.reading(
            f"Left after {starts}", "StrRsvCnt", [State(200), *cycle * starts], settings.max_starts - starts
        )
    sheet = Sheet(bench, "Inhibition")
    fewer = [State(200), *cycle * (settings.max_starts - 1)]
    yield sheet.operates("One start is left", "StrInh", fewer, settings.rest_s > 0.1 and settings.max_starts > 1)
    yield sheet.operates("None is left", "StrInh", [*fewer, *cycle])
