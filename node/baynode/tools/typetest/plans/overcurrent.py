"""Overcurrent stages, in the manner of IEC 60255-151."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

from baynode.protection.overcurrent.curves import CONSTANTS
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.plans.direction import Element
from baynode.tools.typetest.results import AT_MOST, Plot, Within
from baynode.tools.typetest.states import NONE, State, Three, from_sequences, one_phase, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial, median_ms, search

_LEVEL: Final = Within(pct=1)
_TIME: Final = Within(pct=2, units=10)
_RESET_RATIO: Final = 0.95
_FLAT_FROM_MULTIPLE: Final = 30
_INCEPTIONS_DEG: Final = range(0, 180, 15)
_FAULT_DEG: Final = -70
_LOAD_DEG: Final = -20
_SETTLE_MS: Final = 120
_BY_MULTIPLE: Final = Plot("multiple of pickup", log_x=True, log_y=True)


def _currents(bench: Bench, amps: float, phase: int = 0, angle_deg: float = _FAULT_DEG) -> Three:
    """In which the stage's quantity has that size."""
    if bench.settings.quantity == "negative-sequence" and _phase_count(bench) == 3:
        return from_sequences(negative=polar(amps / 3, angle_deg + 120 * phase))
    return one_phase(polar(amps, angle_deg - 120 * phase), phase)


def _phase_count(bench: Bench) -> int:
    return len(bench.bay.streams[bench.stream].currents)


def _state(bench: Bench, ms: float, amps: float, phase: int = 0, **details: Any) -> State:
    return _holding(bench, ms, _currents(bench, amps, phase), **details)


def _holding(bench: Bench, ms: float, currents: Three = NONE, **details: Any) -> State:
    """For a directional stage, the test set stands in for the RDIR and permits it."""
    if bench.settings.direction != "any":
        permit = f"{_director(bench)}.{'Fwd' if bench.settings.direction == 'forward' else 'Rev'}"
        details["inputs"] = {permit: True, **details.get("inputs", {})}
    return State(ms, currents, **details)


def _director(bench: Bench) -> str:
    return next(name for name in bench.sources if bench.bay.nodes[name].node_class.name == "RDIR")


def _step_to(bench: Bench, multiple: float, ms: float, **details: Any) -> Shot:
    return [State(_SETTLE_MS), _state(bench, ms, multiple * bench.settings.pickup_a, **details)]


def _ramp_to(bench: Bench, amps: float, phase: int = 0, **details: Any) -> Shot:
    """The first state is long enough for the frequency to be tracked from the current alone."""
    steps = ((250, 0.8, False), (60, 1, True), (80, 1, False))
    return [_state(bench, ms, share * amps, phase, ramp=ramp, **details) for ms, share, ramp in steps]


def _fall_to(bench: Bench, amps: float, phase: int) -> Shot:
    state = partial(_state, bench, phase=phase)
    return [state(200, 1.2 * bench.settings.pickup_a), state(100, amps, ramp=True), state(60, amps)]


@plan("PIOC", "PTOC")
def levels(bench: Bench) -> Iterator[Trial]:
    pickup_a, phases = bench.settings.pickup_a, list(enumerate("ABC"[: _phase_count(bench)]))
    sheet = Sheet(bench, "Pickup and reset", "A", _LEVEL, "The current is ramped to a level, and held there.")
    for phase, name in phases:
        yield sheet.threshold(f"Pickup, phase {name}", "Str", partial(_ramp_to, bench, phase=phase), pickup_a)
    for phase, name in phases:
        shot_at = partial(_fall_to, bench, phase=phase)
        yield sheet.threshold(f"Reset, phase {name}", "Str", shot_at, _RESET_RATIO * pickup_a, lasting=True)

    sheet = Sheet(bench, "Pickup off nominal frequency", "A", _LEVEL, plot=Plot("frequency, Hz"))
    for hz in (bench.hz + each for each in (-5, -2, -0.5, 0.5, 2, 5)):
        yield sheet.at(hz).threshold(f"{hz:g} Hz", "Str", partial(_ramp_to, bench, hz=hz), pickup_a)

    sheet = Sheet(bench, "Pickup with harmonics", "A", _LEVEL, "The stage should measure the fundamental alone.")
    for order in (2, 3, 5, 7):
        shot_at = partial(_ramp_to, bench, harmonics={order: 0.2})
        yield sheet.threshold(f"20 % of harmonic {order}", "Str", shot_at, pickup_a)


@plan("PIOC", "PTOC")
def selectivity(bench: Bench) -> Iterator[Trial]:
    sheet, amps = Sheet(bench, "What it responds to"), polar(2 * bench.settings.pickup_a, _FAULT_DEG)
    if _phase_count(bench) == 3:
        for name, currents, seen_by in (
            ("Positive", from_sequences(positive=amps), "phase"),
            ("Negative", from_sequences(negative=amps), "negative-sequence"),
            ("Zero", from_sequences(zero=amps), "residual"),
        ):
            shot, starts = (
                [State(_SETTLE_MS), _holding(bench, 100, currents)],
                bench.settings.quantity in ("phase", seen_by),
            )
            yield sheet.operates(f"{name} sequence of twice pickup", "Str", shot, starts)
    yield sheet.operates("Twice pickup", "Str", _step_to(bench, 2, 100))
    if "block" in bench.inputs:
        yield sheet.holds("Twice pickup, blocked", "Str", _step_to(bench, 2, 100, inputs={"block": True}))
        yield sheet.holds("Twice pickup, block unknown", "Str", _step_to(bench, 2, 100, inputs={"block": None}))


def _overreach_pct(bench: Bench, x_over_r: float, hz: float) -> float | None:
    def starts(multiple: float) -> bool:
        amps, offset_ms = multiple * bench.settings.pickup_a, 1000 * x_over_r / (math.tau * hz)
        # Off nominal frequency, a stream with no voltages needs some load to follow.
        before = State(_SETTLE_MS) if hz == bench.hz else _state(bench, 250, amps / 4, hz=hz)
        shot = [before, _state(bench, 100, amps, hz=hz, offset_ms=offset_ms)]
        return any(bench.shoot(shot, turn_deg=each).ever("Str") for each in _INCEPTIONS_DEG[::2])

    least = search(starts, 0.7, 1.1, 7)
    return least and 100 * (1 / least - 1)


@plan("PIOC", "PTOC")
def transient_overreach(bench: Bench) -> Iterator[Trial]:
    method = "The setting over the least current that starts the stage, at the worst of six points on the wave."
    sheet = Sheet(bench, "Transient overreach", "%", AT_MOST, method, Plot("X/R"))
    for hz in (bench.hz, bench.hz - 2, bench.hz + 2):
        for x_over_r in (0, 3, 10, 40, 120):
            label = f"X/R {x_over_r}, {hz} Hz" if x_over_r else f"No offset, {hz} Hz"
            yield sheet.at(x_over_r, f"{hz} Hz").trial(label, 5, partial(_overreach_pct, bench, x_over_r, hz))


_median_ms = partial(median_ms, turns_deg=_INCEPTIONS_DEG)


def _start_limit_ms(bench: Bench) -> float:
    """For the full-cycle filter: its window and a margin, and the wait of a negative-sequence stage."""
    return bench.cycle_ms * (2.5 if bench.settings.quantity == "negative-sequence" else 1.25) + 2 * bench.sample_ms


@plan("PIOC")
def operate_time(bench: Bench) -> Iterator[Trial]:
    method = "The median of twelve points on the wave. The load is half of pickup, and the offset decays in 50 ms."
    sheet = Sheet(bench, "Operate time", "ms", AT_MOST, method, Plot("multiple of pickup", log_x=True))
    pickup_a = bench.settings.pickup_a
    is_quick = bench.settings.quantity != "negative-sequence" and bench.settings.direction == "any"
    # Half a cycle is promised at 80 samples a cycle. At a lower rate the start is confirmed over longer samples.
    quick_ms = bench.cycle_ms / 2 + 3 * max(bench.sample_ms - bench.cycle_ms / 80, 0)
    for before, load_a in (("zero", 0), ("load", pickup_a / 2)):
        load = State(_SETTLE_MS, _currents(bench, load_a, angle_deg=_LOAD_DEG))
        for offset_ms in (0, 50):
            series = f"from {before}{', with offset' if offset_ms else ''}"
            for multiple in (1.2, 2, 5, 10):
                shot = [load, _state(bench, 80, multiple * pickup_a, offset_ms=offset_ms)]
                limit_ms = quick_ms if is_quick and multiple >= 2 else _start_limit_ms(bench)
                measure = partial(_median_ms, bench, "Op", shot)
                yield sheet.at(multiple, series).trial(f"{multiple} × pickup, {series}", limit_ms, measure)


@plan("PIOC", "PTOC")
def direction(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    if settings.direction == "any":
        return
    element, reverse = Element(bench, _director(bench)), settings.direction == "reverse"
    # The load flows the stage's way, so that a fault the other way has to turn the direction before the stage starts.
    load_a = min(0.8 * settings.pickup_a, bench.rated_a) * (-1 if reverse else 1)

    def fault(kind: str, multiple: float, behind: bool) -> Shot:
        return element.fault(kind, multiple * settings.pickup_a, load_a, behind=behind)

    def start_ms(kind: str) -> float | None:
        return _median_ms(bench, "Str", fault(kind, 3, reverse))

    def wrong_starts(kind: str, multiple: float) -> int:
        shot = fault(kind, multiple, not reverse)
        return sum(bench.shoot(shot, turn_deg=each).ever("Str") for each in _INCEPTIONS_DEG)

    kinds = ("AG", "ABC") if settings.quantity == "phase" and element.sees_balanced else ("AG",)
    method = f"With {element.name}, from load: the median of twelve points on the wave."
    sheet = Sheet(bench, "Start time in its direction", "ms", AT_MOST, method)
    # A negative-sequence stage begins its own wait when it has the direction.
    limit_ms = element.limit_ms + bench.cycle_ms * (1.25 if settings.quantity == "negative-sequence" else 0.25)
    for kind in kinds:
        yield sheet.trial(f"{kind}, 3 × pickup", limit_ms, partial(start_ms, kind))
    method = "The fault comes and is cleared, at twelve points on the wave. The load flows in the stage's direction."
    sheet = Sheet(bench, "Starts for a fault the other way", method=method)
    for kind in kinds:
        for multiple in (3, 10, 20):
            yield sheet.trial(f"{kind}, {multiple} × pickup", 0, partial(wrong_starts, kind, multiple))


@plan("PIOC", "PTOC")
def reset_time(bench: Bench) -> Iterator[Trial]:
    sheet = Sheet(bench, "Reset time", "ms", AT_MOST, "Until the start drops: the median of twelve points on the wave.")
    for multiple in (2, 10):
        measure = partial(_median_ms, bench, "Str", [*_step_to(bench, multiple, 80), State(60)], 2)
        yield sheet.trial(f"From {multiple} × pickup to zero", 1.25 * bench.cycle_ms + 2 * bench.sample_ms, measure)


def _curve_ms(settings: Any, multiple: float) -> float:
    a_s, b_s, exponent, _ = CONSTANTS[settings.curve_in_use]
    return float(1000 * settings.time_multiplier * (a_s / (min(multiple, _FLAT_FROM_MULTIPLE) ** exponent - 1) + b_s))


@plan("PTOC")
def timing(bench: Bench) -> Iterator[Trial]:
    settings, start_ms = bench.settings, _start_limit_ms(bench)
    delay_ms = settings.delay_ms or 0
    if settings.curve_in_use == "definite":
        wait_ms = 1.25 * bench.cycle_ms * (settings.quantity == "negative-sequence")
        method = f"From the start{', whose wait of 1.25 cycles is part of the delay' if wait_ms else ''}."
        sheet = Sheet(bench, "Definite time", "ms", _TIME, method)
        for multiple in (1.2, 2, 10):
            shot = _step_to(bench, multiple, 1.1 * delay_ms + 100)
            yield sheet.time(f"{multiple} × pickup", "Op", shot, max(delay_ms - wait_ms, 0), since="Str")
        if delay_ms > 4 * start_ms:
            fault = _step_to(bench, 2, 0.7 * delay_ms)
            yield Sheet(bench, "Timer reset").holds("Two faults, each of 70 % of the delay", "Op", [*fault, *fault])
        return
    method = "From the step. Where the curve is under the least time, that and up to the start time apply."
    sheet = Sheet(bench, "Inverse curve", "ms", _TIME, method, _BY_MULTIPLE)
    for hz, multiples in (
        (bench.hz, (1.2, 1.5, 2, 3, 5, 7, 10, 15, 20)),
        (bench.hz - 2, (2, 10)),
        (bench.hz + 2, (2, 10)),
    ):
        for multiple in multiples:
            curve_ms, amps = _curve_ms(settings, multiple), multiple * settings.pickup_a
            expected_ms = max(curve_ms, delay_ms)
            late_ms = max(delay_ms + start_ms - expected_ms - _TIME.margin(expected_ms), 0)
            shot = [State(_SETTLE_MS, hz=hz), _state(bench, 1.1 * expected_ms + 100, amps, hz=hz)]
            row = (sheet.at(multiple) if hz == bench.hz else sheet).within(Within(_TIME.pct, _TIME.units, late_ms))
            yield row.time(f"{multiple} × pickup, {hz} Hz", "Op", shot, expected_ms)


@plan("PTOC")
def curve_reset(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    if settings.curve_in_use == "definite":
        return
    # Each of the three steps of current moves the result by up to the tolerance of one.
    method = "Twice pickup for 70 % of the operate time, a pause, then the time to operate at twice pickup again."
    sheet = Sheet(bench, f"Reset of the curve: {settings.reset}", "ms", Within(_TIME.pct, 3 * _TIME.units), method)
    whole_ms = _curve_ms(settings, 2)
    for multiple, unwound in ((0, 0.2), (0.5, 0.4)):
        label, pause_ms, left = f"Pause at {multiple} × pickup", 100.0, 1.0
        if settings.reset == "integrating":
            reset_ms = 1000 * settings.time_multiplier * CONSTANTS[settings.curve_in_use][3] / (1 - multiple**2)
            pause_ms, left = unwound * reset_ms, 0.3 + unwound
        if min(pause_ms, 0.3 * whole_ms - (settings.delay_ms or 0)) < _start_limit_ms(bench):
            yield sheet.skip(label, "the curve is too quick for the filter, or lies under the least time")
            continue
        pause, again = _state(bench, pause_ms, multiple * settings.pickup_a), _step_to(bench, 2, 1.1 * whole_ms)[1]
        yield sheet.time(label, "Op", [*_step_to(bench, 2, 0.7 * whole_ms), pause, again], left * whole_ms, since=3)
