"""Loss of potential and switch onto fault, which tell a missing voltage from a fault by the currents."""

import dataclasses
from collections.abc import Iterator
from functools import partial
from typing import Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import AT_MOST, Within
from baynode.tools.typetest.states import NONE, State, Three, balanced, one_phase, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_LEVEL: Final = Within(pct=1)
_FALLEN_PCT: Final = 80
_UNLOADED_MS: Final = 5000
_FAULT_DEG: Final = -80


def _without(phasors: Three, phases: str) -> Three:
    return [0j if name in phases else each for name, each in zip("ABC", phasors, strict=True)]


@plan("TVTR")
def loss_of_potential(bench: Bench) -> Iterator[Trial]:
    healthy, load = balanced(bench.rated_v), balanced(bench.rated_a / 2, -20)
    loaded, fault = State(200, load), [polar(2 * bench.rated_a, _FAULT_DEG), *load[1:]]

    def blown(phases: str, ms: float = 100, currents: Three = load) -> State:
        return State(ms, currents, _without(healthy, phases))

    if "failed" in bench.inputs:
        failed = State(100, load, inputs={"failed": True})
        yield Sheet(bench, "Its input").operates("`failed` is true", "FuFail", [loaded, failed])
    if bench.bay.voltage_count(bench.stream) == 1:
        yield Sheet(bench, "One voltage").holds("It is lost, or is 3V0", "FuFail", [loaded, blown("A")])
        return

    sheet = Sheet(bench, "Time to block", "ms", AT_MOST, "Under half of rated load.")
    for phases in ("A", "B", "C", "BC", "ABC"):
        yield sheet.time(f"Voltage lost in {phases}", "FuFail", [loaded, blown(phases)], bench.cycle_ms)

    def fallen_to(pct: float) -> Shot:
        return [loaded, State(100, load, balanced(pct / 100 * bench.rated_v))]

    sheet = Sheet(bench, "Level", "% of rated", _LEVEL, "Three voltages fall together, and the load stays.")
    yield sheet.threshold("Blocks below", "FuFail", fallen_to, _FALLEN_PCT, under=True, lasting=True)

    sheet = Sheet(bench, "Times", "ms", Within(pct=1, units=2 * bench.sample_ms, late=1.25 * bench.cycle_ms))
    unloaded = [State(200), blown("A", 1.1 * _UNLOADED_MS, NONE)]
    yield sheet.time("One fuse, with no load", "FuFail", unloaded, _UNLOADED_MS)
    restored = [loaded, blown("A"), loaded]
    yield sheet.time("From healthy voltages to the reset", "FuFail", restored, 2 * bench.cycle_ms, since=2, falls=True)

    def ends_blocked(shot: Shot) -> bool:
        return bench.shoot(shot).last("FuFail") is True

    sheet = Sheet(bench, "What it responds to")
    yield sheet.holds("A fault to earth", "FuFail", [loaded, blown("A", 200, fault)])
    yield sheet.holds(
        "A three-phase fault", "FuFail", [loaded, blown("ABC", 200, balanced(2 * bench.rated_a, _FAULT_DEG))]
    )
    yield sheet.holds("One pole opens", "FuFail", [loaded, blown("A", 1000, _without(load, "A"))])
    yield sheet.holds("The line is switched off", "FuFail", [loaded, blown("ABC", 200, NONE)])
    later_fault = [loaded, blown("A"), blown("A", 200, fault)]
    yield sheet.trial("The block outlasts a later fault", True, partial(ends_blocked, later_fault))


@plan("PSOF")
def switch_onto_fault(bench: Bench) -> Iterator[Trial]:
    settings, healthy = bench.settings, balanced(bench.rated_v)
    pickup_a, load = settings.pickup_a or bench.rated_a, balanced(bench.rated_a / 2, -20)
    dead, live = State(settings.dead_ms + 200, NONE, NONE), State(200, load)
    if settings.enable_ms < 2 * bench.cycle_ms:
        yield Sheet(bench, "Pickup").skip("Closing", "`enable_ms` ends before the filter has seen the fault")
        return

    def closed_onto(amps: float, pct: float = 0) -> Shot:
        """The current is ramped, since a step without its offset overshoots."""
        state = State(bench.cycle_ms / 2, balanced(amps, _FAULT_DEG), balanced(pct / 100 * bench.rated_v), ramp=True)
        return [dead, state, dataclasses.replace(state, ms=100, ramp=False)]

    sheet = Sheet(bench, "Pickup", "A", _LEVEL, "Closing onto three phases with no voltage.")
    yield sheet.threshold("Current", "Op", closed_onto, pickup_a)
    sheet, shot_at = Sheet(bench, "Dead voltage", "% of rated", _LEVEL), partial(closed_onto, 1.2 * pickup_a)
    yield sheet.threshold("Operates below", "Op", shot_at, settings.dead_pct, under=True)

    sheet = Sheet(bench, "Operate time", "ms", AT_MOST, "From closing onto twice pickup.")
    for label, currents, voltages in (
        ("ABC", balanced(2 * pickup_a, _FAULT_DEG), NONE),
        ("AG", one_phase(polar(2 * pickup_a, _FAULT_DEG)), _without(healthy, "A")),
    ):
        yield sheet.time(label, "Op", [dead, State(100, currents, voltages, offset_ms=40)], 1.75 * bench.cycle_ms)

    sheet = Sheet(bench, "Times", "ms", Within(pct=1, units=2 * bench.sample_ms, late=1.25 * bench.cycle_ms))
    yield sheet.time("From a dead line to arming", "Armed", [live, dead], settings.dead_ms)
    closed = [dead, State(1.1 * settings.enable_ms + 100, load)]
    yield sheet.time("From closing to disarming", "Armed", closed, settings.enable_ms, falls=True)

    def started(phases: str, **others: bool) -> State:
        return State(50, load, inputs={"elements": phases, **others})

    sheet, pole_open = Sheet(bench, "What it responds to"), State(dead.ms, _without(load, "A"), _without(healthy, "A"))
    yield sheet.operates("Its elements start on closing", "Op", [dead, started("A")])
    yield sheet.holds("They start after `enable_ms`", "Op", [*closed, started("A")])
    yield sheet.holds("A fault on a line in service", "Op", [live, *closed_onto(2 * pickup_a)[1:]])
    yield sheet.operates("Pole A recloses, and they start in A", "Op", [live, pole_open, started("A")])
    yield sheet.holds("Pole A recloses, and they start in B", "Op", [live, pole_open, started("B")])
    if "open" in bench.inputs:
        opened = State(dead.ms, inputs={"open": True})
        yield sheet.operates("The breaker was open, with VTs on the bus", "Op", [opened, started("A", open=False)])
    if "block" in bench.inputs:
        yield sheet.holds("Blocked", "Op", [dead, started("A", block=True)])
    yield sheet.holds("Closing a healthy line onto ten times pickup", "Op", [dead, State(100, balanced(10 * pickup_a))])
