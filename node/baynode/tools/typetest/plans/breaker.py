"""Breaker failure, pole discrepancy, reclosing, synchronism check and breaker supervision."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

import numpy as np

from baynode.protection.control.xcbr import CLOSED, OPEN
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import AT_MOST, Plot, Within
from baynode.tools.typetest.states import NONE, Input, Phasors, State, Three, balanced, one_phase, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial, search

_LEVEL: Final = Within(pct=1)
_TIME: Final = Within(pct=1, units=2)
_SETTLE_MS: Final = 150
_TRIP_MS: Final = 50


def _positions(bench: Bench, opened: str = "") -> dict[str, Input]:
    return {f"{bench.settings.breaker}.Pos{pole}": OPEN if pole in opened else CLOSED for pole in "ABC"}


def _failure_pickup_a(bench: Bench) -> float:
    return float(bench.settings.pickup_a or 0.2 * bench.rated_a)


def _tripped(currents: Three, ms: float, key: str = "start", poles: Input = True, **details: Any) -> Shot:
    return [State(2 * _SETTLE_MS, currents, **details), State(ms, currents, inputs={key: poles}, **details)]


def _reset_ms(bench: Bench, multiple: float, tail_ms: float) -> float | None:
    """The longest, over the point on the wave, by which the current must stop ahead of the timer."""
    currents, delay_ms = one_phase(multiple * _failure_pickup_a(bench)), bench.settings.delay_ms

    def holds(turn_deg: float, early_ms: float) -> bool:
        shot = [*_tripped(currents, delay_ms - early_ms), State(3 * bench.cycle_ms, offset_ms=tail_ms)]
        return not bench.shoot(shot, turn_deg=turn_deg).ever("OpEx")

    found = [search(partial(holds, turn_deg), -2, bench.cycle_ms, 6) for turn_deg in range(0, 180, 45)]
    return None if None in found else max(filter(None, found))


@plan("RBRF")
def failure(bench: Bench) -> Iterator[Trial]:
    settings, pickup_a = bench.settings, _failure_pickup_a(bench)
    long_ms, heavy = settings.delay_ms + 50, balanced(5 * pickup_a)

    def flowing(amps: float, pole: int = 0, hz: float | None = None) -> Shot:
        return _tripped(one_phase(amps, pole), long_ms, hz=hz)

    sheet = Sheet(bench, "Current check", "A", _LEVEL, "The start stands, and the current is steady.")
    for pole, name in enumerate("ABC"):
        yield sheet.threshold(f"Pole {name}", "OpEx", partial(flowing, pole=pole), pickup_a)
    for hz in (bench.hz - 5, bench.hz + 5):
        yield sheet.threshold(f"{hz:g} Hz", "OpEx", partial(flowing, hz=hz), pickup_a)

    sheet = Sheet(bench, "Delays", "ms", _TIME)
    yield sheet.time("Retrip", "OpIn", _tripped(heavy, long_ms), settings.retrip_ms)
    yield sheet.time("Trip of the neighbours", "OpEx", _tripped(heavy, long_ms), settings.delay_ms)
    late = [*_tripped(NONE, long_ms), State(long_ms, heavy)]
    sheet = sheet.within(Within(1, 2, late=bench.cycle_ms))
    yield sheet.time("Current after the start", "OpEx", late, settings.sequential_ms or settings.delay_ms, since=2)

    method = "How long before the end of the delay the current must stop. A tail begins at the current's last value."
    sheet = Sheet(bench, "Reset of the current check", "ms", AT_MOST, method, Plot("multiple of pickup", log_x=True))
    for tail_ms in (0, 10, 100):
        for multiple in (2, 20, 100):
            series = f"tail of {tail_ms} ms" if tail_ms else "no tail"
            measure = partial(_reset_ms, bench, multiple, tail_ms)
            yield sheet.at(multiple, series).trial(f"{multiple} × pickup, {series}", bench.cycle_ms / 2, measure)

    sheet = Sheet(bench, "By pole")
    yield sheet.phases("Pole B tripped, current in all", "OpEx", _tripped(heavy, long_ms, poles="B"), "B")
    yield sheet.holds("Pole B tripped, current in A", "OpIn", _tripped(one_phase(5 * pickup_a), long_ms, poles="B"))
    yield sheet.holds("Current and no start", "OpIn", _tripped(heavy, long_ms, poles=False))
    yield sheet.holds("An unknown start", "OpIn", _tripped(heavy, long_ms, poles=None))


@plan("RBRF")
def other_modes(bench: Bench) -> Iterator[Trial]:
    settings, load_a = bench.settings, max(1.5 * _failure_pickup_a(bench), 0.2 * bench.rated_a)
    sheet = Sheet(bench, "Further modes", "ms", Within(1, 2, late=1.5 * bench.cycle_ms))
    low_ms, start = settings.low_current_ms, "low_current_start"
    if settings.low_current_a:
        yield sheet.time(
            "Low current", "OpEx", _tripped(balanced(1.1 * settings.low_current_a), low_ms + 50, start), low_ms
        )
        yield sheet.holds(
            "Less than that", "OpEx", _tripped(balanced(0.9 * settings.low_current_a), low_ms + 50, start)
        )
    if settings.by_contact:
        tripped = State(low_ms + 50, inputs={start: True})
        yield sheet.time("By contact", "OpEx", [State(_SETTLE_MS, inputs=_positions(bench, "AB")), tripped], low_ms)
        yield sheet.holds("Contacts open", "OpEx", [State(_SETTLE_MS, inputs=_positions(bench, "ABC")), tripped])
    if delay_ms := settings.fail_to_close_ms:
        command = [State(_SETTLE_MS), State(50, inputs={"closing": True})]
        two_poles = State(delay_ms + 100, [0, *balanced(load_a)[1:]])
        yield sheet.time("Fail to close", "ClsFail.phsA", [*command, two_poles], delay_ms, since=2)
        yield sheet.holds("A sound close", "ClsFail", [*command, State(delay_ms + 100, balanced(load_a))])
    if delay_ms := settings.flashover_ms:
        opposed = (
            {settings.other_side: Phasors(voltages=balanced(1.5 * bench.rated_v, 180))} if settings.other_side else {}
        )
        stood_open = State(2 * _SETTLE_MS, streams=opposed, inputs=_positions(bench, "ABC"))
        yield sheet.time("Flashover", "OpEx", [stood_open, State(delay_ms + 100, one_phase(load_a))], delay_ms)
        yield sheet.holds("Current in all poles", "OpEx", [stood_open, State(delay_ms + 100, balanced(load_a))])
    if settings.resistor_ohm:
        drop_v, cooling_s = bench.rated_v / 2, 60 * settings.cooling_min
        share = settings.resistor_mj * 1e6 / (drop_v**2 / settings.resistor_ohm * cooling_s)
        if share < 1:
            expected_ms = -1000 * cooling_s * math.log(1 - share)
            heating = State(1.1 * expected_ms + 100, balanced(drop_v / settings.resistor_ohm), balanced(drop_v))
            yield sheet.time("Half the voltage on the resistor", "ResOp", [State(_SETTLE_MS), heating], expected_ms)


@plan("XCBR")
def position(bench: Bench) -> Iterator[Trial]:
    # The inputs come in pairs, 52a and then 52b. With three pairs, one more follows for the recloser.
    contacts, sheet = [key for key in bench.inputs if key != "local"], Sheet(bench, "Position")
    for label, closed, expected in (("Closed", True, CLOSED), ("Open", False, OPEN)):
        inputs = {key: closed == (index % 2 == 0) for index, key in enumerate(contacts[:6])}
        yield sheet.reading(label, "Pos", [State(50, inputs=inputs)], expected)


@plan("XCBR")
def pole_discrepancy(bench: Bench) -> Iterator[Trial]:
    if not bench.settings.by_pole:
        return
    *contacts, reclosing = (key for key in bench.inputs if key.startswith("pole"))
    delay_ms = bench.settings.discrepancy_ms

    def opening(poles: str, dead_time: bool = False) -> Shot:
        def inputs(opened: str) -> dict[str, Input]:
            return dict(
                zip(contacts, [(pole in opened) == is_b for pole in "ABC" for is_b in (False, True)], strict=True)
            )

        return [State(50, inputs=inputs("")), State(delay_ms + 50, inputs=inputs(poles) | {reclosing: dead_time})]

    sheet = Sheet(bench, "Pole discrepancy", "ms", _TIME)
    for poles in ("A", "B", "C", "AB"):
        yield sheet.time(f"{poles} open", "Dsc", opening(poles), delay_ms)
    yield sheet.holds("All open", "Dsc", opening("ABC"))
    yield sheet.holds("In a one-pole dead time", "Dsc", opening("A", True))


def _in_service(bench: Bench, **changes: Input) -> State:
    # The second input of `start` says that the starting functions have their data.
    healthy = dict.fromkeys(("enable", "start.2", "breaker_ready", "synchronism"), True)
    quiet = dict.fromkeys((f"{bench.settings.trip_logic}.{name}" for name in ("Tr", "Op")), False)
    return State(bench.settings.ready_ms + 50, inputs={**healthy, **quiet, **_positions(bench), **changes})


def _cycle(bench: Bench, poles: str, dead_ms: float, starts: bool = True) -> list[State]:
    """A trip, the dead time, and a breaker that closes just after it."""
    trip = f"{bench.settings.trip_logic}.Tr"
    return [
        State(_TRIP_MS, inputs={trip: poles, "start": starts}),
        State(dead_ms + 20, inputs={trip: False, "start": False, **_positions(bench, poles)}),
        State(20, inputs=_positions(bench)),
    ]


@plan("RREC")
def reclosing(bench: Bench) -> Iterator[Trial]:
    settings, ready = bench.settings, _in_service(bench)
    three = [] if settings.poles == "one" else [("ABC", ms) for ms in (settings.dead_ms, *settings.later_dead_ms)]
    one = [] if settings.poles == "three" else [("B", settings.one_pole_dead_ms)]
    shots = three or one
    permanent = [ready, *(state for shot in shots for state in _cycle(bench, *shot))]
    first = _cycle(bench, *shots[0])

    def closed_after_ms(state: int) -> float | None:
        return bench.shoot(permanent[: state + 1]).rose("OpCls", state)

    sheet = Sheet(bench, "Dead and reclaim times", "ms", _TIME, "The test set plays the trip logic and the breaker.")
    for poles, dead_ms in one:
        yield sheet.time("One pole", "OpCls", [ready, *_cycle(bench, poles, dead_ms)], dead_ms, since=2)
    for number, (_, dead_ms) in enumerate(three):
        yield sheet.trial(f"Shot {number + 1}", dead_ms, partial(closed_after_ms, 3 * number + 2))
    held = [ready, *first, State(settings.reclaim_ms + 50)]
    yield sheet.trial("Reclaim", settings.reclaim_ms, lambda: bench.shoot(held).when("AutoRecSt", "Successful", 3))

    sheet = Sheet(bench, "Lockout and blocking")
    yield sheet.trial(
        "A trip after the last shot", "Unsuccessful", lambda: str(bench.shoot([*permanent, first[0]]).last("AutoRecSt"))
    )
    yield sheet.holds("A trip that may not be reclosed", "OpCls", [ready, *_cycle(bench, *shots[0], starts=False)])
    for key in ("enable", "breaker_ready", *(["synchronism"] if three else [])):
        for value, word in ((False, "false"), (None, "unknown")):
            yield sheet.holds(f"`{key}` is {word}", "OpCls", [_in_service(bench, **{key: value}), *first])


def _sides(bench: Bench, line_pu: float = 1, bus_pu: float = 1, angle_deg: float = 0) -> dict[str, Three]:
    settings, sides = bench.settings, {}
    for name, size_pu, turn_deg in ((bench.stream, line_pu, angle_deg + settings.shift_deg), (settings.bus, bus_pu, 0)):
        three, stream = balanced(size_pu * bench.bay.rated_voltage_v(name), turn_deg), bench.bay.streams[name]
        plus, *minus = (three["abc".index(letter)] for letter in settings.phase)
        sides[name] = one_phase(plus - sum(minus)) if len(stream.own_voltages) == 1 else three
    return sides


def _standing(bench: Bench, hz: float | None = None, **sides: float) -> Shot:
    streams = {name: Phasors(voltages=each) for name, each in _sides(bench, **sides).items()}
    return [State(400 + bench.settings.confirm_ms, streams=streams, hz=hz)]


def _slipping(bench: Bench, slip_hz: float, in_phase_ms: float, ms: float) -> Shot:
    """The line is faster, and the two are in phase at `in_phase_ms`."""
    times_s, samples = np.arange(math.ceil(ms / bench.sample_ms) + 1) * bench.sample_ms / 1000, {}
    for (name, voltages), ahead_hz in zip(_sides(bench).items(), (slip_hz, 0), strict=True):
        turn = np.exp(2j * np.pi * (bench.hz * times_s + ahead_hz * (times_s - in_phase_ms / 1000)))
        samples[name] = math.sqrt(2) * np.outer(turn, [*NONE, *voltages]).real
    return [State(ms, samples=samples)]


@plan("RSYN")
def synchronism(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    sheet = Sheet(bench, "Live and dead sides")
    live, dead = settings.live_pct / 100 + 0.02, settings.dead_pct / 100 * 0.9
    for label, line_pu, bus_pu, released in (
        ("Both live", live, live, settings.both_live),
        ("Dead line", dead, live, settings.dead_line),
        ("Dead bus", live, dead, settings.dead_bus),
        ("Both dead", dead, dead, settings.both_dead),
        ("A line that is neither", (settings.live_pct + settings.dead_pct) / 200, live, False),
    ):
        yield sheet.operates(label, "Rel", _standing(bench, line_pu=line_pu, bus_pu=bus_pu), released)
    if not settings.both_live:
        return

    def apart(sign: int, hz: float, angle_deg: float) -> Shot:
        return _standing(bench, hz, angle_deg=sign * angle_deg)

    sheet = Sheet(bench, "Angle", "deg", Within(units=0.5))
    for sign, hz in ((1, bench.hz), (-1, bench.hz), (1, bench.hz - 5), (-1, bench.hz + 5)):
        label = f"The line {'leads' if sign > 0 else 'lags'}, {hz:g} Hz"
        yield sheet.threshold(label, "Rel", partial(apart, sign, hz), settings.angle_deg, under=True, lasting=True)
    yield Sheet(bench, "Voltage", "%", Within(units=0.3)).threshold(
        "The line is higher",
        "Rel",
        lambda pct: _standing(bench, line_pu=live + pct / 100, bus_pu=live),
        settings.voltage_pct,
        under=True,
    )
    middle_ms = 300 + settings.confirm_ms
    yield Sheet(bench, "Slip", "Hz", Within(pct=2, units=0.002)).threshold(
        "The line is faster", "HzInd", lambda hz: _slipping(bench, hz, middle_ms, middle_ms + 50), settings.slip_hz
    )
    slip_hz = 0.8 * settings.slip_hz
    leaves_ms = middle_ms + settings.closing_ms + 1000 * settings.angle_deg / (360 * slip_hz)
    shot = _slipping(bench, slip_hz, middle_ms + settings.closing_ms, leaves_ms + 50)
    method = "While the sides slip apart, the release ends this long before the angle passes its limit."
    sheet = Sheet(bench, "Closing time", "ms", Within(units=2, late=bench.cycle_ms / 2), method)

    def lead_ms() -> float | None:
        fell_ms = [event.t_ms for event in bench.shoot(shot).changes("Rel") if event.value is False]
        return leaves_ms - fell_ms[-1] if fell_ms else None

    yield sheet.trial(f"At {slip_hz:.3g} Hz", settings.closing_ms, lead_ms)


@plan("SCBR")
def supervision(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings

    def opening(amps: float, ms: float = 40) -> Shot:
        return [
            State(_SETTLE_MS, one_phase(polar(amps), 1), inputs=_positions(bench)),
            State(ms, one_phase(polar(amps), 1), inputs={"opening": True}),
            State(50, inputs={"opening": False, **_positions(bench, "ABC")}),
        ]

    sheet = Sheet(bench, "Wear", "%", Within(pct=settings.exponent), "Pole B opens twice at that current.")
    for amps in (bench.rated_a, 20 * bench.rated_a):
        expected_pct = 2 * 100 * (amps / 1000) ** settings.exponent / settings.wear_limit
        yield sheet.reading(f"{amps:g} A", "AccmAbrB", [*opening(amps), *opening(amps)], expected_pct)
    sheet = Sheet(bench, "Operating time", "ms", _TIME)
    yield sheet.reading("Opening", "OpTmOpn", opening(0), 40)
    yield sheet.holds("Just within the limit", "OpTmAlm", opening(0, settings.opening_ms - 2))
    yield sheet.operates("Just beyond it", "OpTmAlm", opening(0, settings.opening_ms + 2))
    if settings.coil:
        sheet = Sheet(bench, "Trip circuit", "ms", Within(1, 2, late=bench.cycle_ms / 4))
        monitors = [key for key in ("coil", "trip_wiring") if key in bench.inputs]
        healthy = State(settings.circuit_ms + 50, inputs={**dict.fromkeys(monitors, True), **_positions(bench)})
        for key in monitors:
            shot = [healthy, State(settings.circuit_ms + 50, inputs={key: False})]
            yield sheet.time(f"`{key}` fails", "ColAlm", shot, settings.circuit_ms)
        yield sheet.holds("Healthy", "ColAlm", [healthy])
