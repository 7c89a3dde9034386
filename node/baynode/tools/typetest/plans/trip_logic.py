"""The trip logic. The test set plays the protection functions."""

from collections.abc import Iterator

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Within
from baynode.tools.typetest.states import Input, State
from baynode.tools.typetest.trials import Sheet, Shot, Trial


def _trip(flags: Input, ms: float = 20, **others: Input) -> Shot:
    return [State(100), State(ms, inputs={"trip": flags, **others})]


@plan("PTRC")
def poles(bench: Bench) -> Iterator[Trial]:
    settings, sheet = bench.settings, Sheet(bench, "Poles opened")
    for phase in "ABC":
        yield sheet.phases(
            f"Phase {phase} and earth", "Tr", _trip(f"{phase}N"), phase if settings.single_pole else "ABC"
        )
    yield sheet.phases("Two phases", "Tr", _trip("BC"), "ABC")
    yield sheet.phases("No phase named", "Tr", _trip(True), "ABC")
    yield sheet.holds("The input is invalid", "Tr", _trip(None))
    if "block" in bench.inputs:
        yield sheet.holds("Blocked", "Tr", _trip("A", block=True))
    if "three_pole" in bench.inputs:
        yield sheet.phases("Phase A, with three_pole", "Tr", _trip("A", three_pole=True), "ABC")
    if settings.single_pole:
        yield sheet.phases("Phase A, then B", "Tr", [*_trip("A"), _trip("B")[1]], "ABC")
    if settings.single_pole and not settings.latched and settings.reclaim_ms >= 20:
        for share, expected in ((0.9, "ABC"), (1.1, "A")):
            pause = State(max(settings.min_pulse_ms - 20, 0) + share * settings.reclaim_ms, inputs={"trip": False})
            shot = [*_trip("A"), pause, _trip("A")[1]]
            yield sheet.phases(f"Phase A again after {share:.0%} of the reclaim time", "Tr", shot, expected)


@plan("PTRC")
def times(bench: Bench) -> Iterator[Trial]:
    pulse_ms, sheet = bench.settings.min_pulse_ms, Sheet(bench, "Times", "ms", Within(pct=1, units=2 * bench.sample_ms))
    after = State(1.1 * pulse_ms + 100, inputs={"trip": False})
    yield sheet.time("From the input to the trip", "Tr", _trip(True), 0)
    if bench.settings.latched:
        shot = [*_trip(True), after, State(20, inputs={"reset": True})]
        yield sheet.time("Latched: from the reset to the end", "Tr", shot, 0, since=3, falls=True)
        return
    for input_ms in (pulse_ms + 50, 5):
        shot, expected_ms = [*_trip(True, input_ms), after], max(pulse_ms, input_ms)
        yield sheet.time(f"Length, for an input of {input_ms:g} ms", "Tr", shot, expected_ms, falls=True)
