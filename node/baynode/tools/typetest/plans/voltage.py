"""Voltage stages, in the manner of IEC 60255-127, and volts per hertz."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Plot, Within
from baynode.tools.typetest.states import NONE, State, balanced, from_sequences, one_phase
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_LEVEL: Final = Within(pct=0.5)
_EXPONENTS: Final = {"inverse": 1, "inverse-square": 2}
_SETTLE_MS: Final = 150


def _operate_ms(settings: Any, excess: float, least_ms: float) -> float:
    if settings.curve == "definite":
        return max(1000 if settings.delay_ms is None else settings.delay_ms, least_ms)
    curve_ms: float = 1000 * settings.time_multiplier / excess ** _EXPONENTS[settings.curve]
    return max(curve_ms, settings.delay_ms or 0, least_ms)


def _sign(bench: Bench) -> int:
    return -1 if bench.bay.nodes[bench.name].node_class.name == "PTUV" else 1


def _state(bench: Bench, ms: float, volts: float, angle_deg: float = 0, **details: Any) -> State:
    """In which the stage's quantity has that size."""
    quantity, healthy_v = bench.settings.quantity, bench.rated_v
    if len(bench.bay.streams[bench.stream].own_voltages) == 1:
        voltages = one_phase(volts)
    elif quantity == "negative-sequence":
        voltages = from_sequences(healthy_v, negative=volts)
    elif quantity in ("zero-sequence", "residual"):
        voltages = from_sequences(healthy_v, zero=volts / 3 if quantity == "residual" else volts)
    else:
        voltages = balanced(volts / math.sqrt(3) if quantity == "phase-to-phase" else volts, angle_deg)
    return State(ms, NONE, voltages, **details)


def _beyond(bench: Bench, share: float) -> float:
    pickup_v: float = bench.settings.pickup_v
    return pickup_v * (1 + _sign(bench) * share)


@plan("PTOV", "PTUV")
def voltage_stage(bench: Bench) -> Iterator[Trial]:
    settings, under, state = bench.settings, _sign(bench) < 0, partial(_state, bench)
    rest_v = _beyond(bench, -0.1)

    def ramp_to(volts: float, hz: float | None = None) -> Shot:
        return [state(250, rest_v, hz=hz), state(60, volts, hz=hz, ramp=True), state(80, volts, hz=hz)]

    def return_to(volts: float) -> Shot:
        return [state(200, _beyond(bench, 0.1)), state(100, volts, ramp=True), state(80 + settings.reset_ms, volts)]

    sheet = Sheet(bench, "Pickup and reset", "V", _LEVEL, "The voltage is ramped to a level, and held there.")
    yield sheet.threshold("Pickup", "Str", ramp_to, settings.pickup_v, under=under)
    reset_v = _beyond(bench, -settings.hysteresis_pct / 100)
    yield sheet.threshold("Reset", "Str", return_to, reset_v, under=under, lasting=True)

    if len(bench.bay.streams[bench.stream].own_voltages) != 1:  # a lone channel gives the meter little to track
        sheet = Sheet(bench, "Pickup off nominal frequency", "V", _LEVEL, plot=Plot("frequency, Hz"))
        for hz in (bench.hz + each for each in (-5, -1, 1, 5)):
            yield sheet.at(hz).threshold(f"{hz:g} Hz", "Str", partial(ramp_to, hz=hz), settings.pickup_v, under=under)

    tolerance = Within(pct=2, units=2, late=1.1 * bench.cycle_ms)
    sheet = Sheet(bench, "Operate time", "ms", tolerance, "From the step.", Plot("share beyond pickup"))
    for share in (0.1, 0.2, 0.4):
        expected_ms = _operate_ms(settings, share, 1.25 * bench.cycle_ms)
        shot = [state(_SETTLE_MS, rest_v), state(1.1 * expected_ms + 100, _beyond(bench, share))]
        if _beyond(bench, share) / math.sqrt(3) > (getattr(settings, "dead_bus_v", None) or 0) * 1.8:
            yield sheet.at(share).time(f"{share:.0%} beyond", "Op", shot, expected_ms)

    sheet = Sheet(bench, "Security", method="The voltage stays 3 % short of pickup.")
    near_v = _beyond(bench, -0.03)
    for jump_deg in (30, 180):
        yield sheet.holds(
            f"Phase jump of {jump_deg}°", "Str", [state(_SETTLE_MS, near_v), state(200, near_v, jump_deg)]
        )
    yield sheet.holds("Harmonics", "Str", [state(300, near_v, voltage_harmonics={3: 0.1, 5: 0.1})])


@plan("PVPH")
def volts_per_hertz(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    rated_v = 1000 * settings.rated_kv / math.sqrt(3) if settings.rated_kv else bench.rated_v

    def step_to(level_pct: float, hz: float = bench.hz, ms: float = 400) -> Shot:
        pcts = (0.9 * settings.pickup_pct, level_pct)
        rest, high = (balanced(each / 100 * rated_v * hz / bench.hz) for each in pcts)
        return [State(_SETTLE_MS, NONE, rest, hz=hz), State(ms, NONE, high, hz=hz)]

    sheet = Sheet(bench, "Pickup", "%", _LEVEL, "The voltage goes with the frequency.", Plot("frequency, Hz"))
    for hz in (bench.hz * each for each in (0.3, 0.6, 0.9, 1, 1.2)):
        yield sheet.at(hz).threshold(f"{hz:g} Hz", "Str", partial(step_to, hz=hz), settings.pickup_pct)

    tolerance = Within(pct=3, units=5, late=2 * bench.cycle_ms)
    sheet = Sheet(bench, "Operate time", "ms", tolerance, "From the step.", Plot("share above pickup"))
    for share in (0.1, 0.2, 0.4):
        expected_ms = _operate_ms(settings, share, 2.5 * bench.cycle_ms)
        shot = step_to((1 + share) * settings.pickup_pct, ms=1.1 * expected_ms + 200)
        yield sheet.at(share).time(f"{share:.0%} above", "Op", shot, expected_ms)

    near_v, sheet = 0.97 * settings.pickup_pct / 100 * rated_v, Sheet(bench, "Security", method="At 97 % of pickup.")
    before = State(_SETTLE_MS, NONE, balanced(near_v))
    yield sheet.holds("Phase jump of -60°", "Str", [before, State(200, NONE, balanced(near_v, -60))])
    yield sheet.holds("Displaced neutral", "Str", [before, State(200, NONE, from_sequences(near_v, zero=-near_v))])
