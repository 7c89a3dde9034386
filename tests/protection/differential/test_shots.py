"""With `-m sweep -s`, over 10,000 shots, and their counts and median times."""

import statistics
from functools import partial

import pytest

from tests.protection.differential import shots

SLICE = 8
MUST_HOLD = {
    "inrush": (shots.inrush, 1500),
    "textbook inrush": (shots.textbook_inrush, 1500),
    "sympathetic inrush": (shots.sympathetic_inrush, 400),
    "recovery inrush": (shots.recovery_inrush, 600),
    "overexcitation": (shots.overexcitation, 400),
    "transformer, external": (shots.transformer_external, 1000),
    "line, external": (partial(shots.line, external=True), 700),
    "busbar, external": (partial(shots.busbar, external=True), 700),
    "generator, external": (partial(shots.generator, external=True), 500),
}
# The last is the most that the median may be, in ms.
MUST_TRIP = {
    "transformer": (shots.transformer_internal, 1000, 22),
    "unrestrained": (shots.transformer_heavy, 300, 10),
    "energising onto a fault": (shots.energising_onto_fault, 300, None),
    "line": (shots.line, 800, 12),
    "busbar": (shots.busbar, 600, 10),
    "generator": (shots.generator, 300, 10),
}
SIZES = pytest.mark.parametrize("whole", [False, pytest.param(True, marks=pytest.mark.sweep)], ids=["quick", "sweep"])


@SIZES
@pytest.mark.parametrize("name", MUST_HOLD)
def test_no_trip_without_an_internal_fault(name, whole):
    shoot, count = MUST_HOLD[name]
    seeds = range(count if whole else SLICE)
    tripped = [result for result in map(shoot, seeds) if result.trip_ms is not None]
    print(f"\n{name}: {len(seeds)} shots, {len(tripped)} tripped")
    assert not tripped


def test_a_saturated_ct_with_an_inductive_burden_trips_nothing_although_its_error_is_clean():
    assert shots.transformer_external(461).trip_ms is None


def test_a_fault_behind_a_ct_that_saturates_both_ways_is_not_taken_for_overexcitation():
    assert 0 < shots.transformer_internal(656).trip_ms < 100


@SIZES
@pytest.mark.parametrize("name", MUST_TRIP)
def test_every_internal_fault_above_twice_pickup_trips_the_right_poles_in_time(name, whole):
    shoot, count, most_ms = MUST_TRIP[name]
    seeds = range(count if whole else SLICE)
    results = [result for result in map(shoot, seeds) if result.multiple > 2]
    missed = [each for each in results if each.trip_ms is None]
    times_ms = [each.unrestrained_ms if name == "unrestrained" else each.trip_ms for each in results]
    median_ms = statistics.median(float("inf") if each is None else each for each in times_ms)
    longest_ms = max(each.trip_ms or 0 for each in results)
    print(f"\n{name}: {len(seeds)} shots, {len(results)} above twice pickup, {len(missed)} missed; ", end="")
    print(f"median {median_ms:.1f} ms, longest {longest_ms:.0f} ms")
    assert not missed
    assert most_ms is None or median_ms <= most_ms
    for each in results:
        phases = each.shot.tables["fault"]["F"]["kind"].removesuffix("G")
        assert each.trip_ms > 0, each
        assert each.poles == (phases if name == "line" and len(phases) == 1 else "ABC"), each
