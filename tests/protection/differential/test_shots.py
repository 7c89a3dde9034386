"""The cross product. `-m sweep -s` fires it whole, and `table` prints the figures of the manual."""

import statistics

import pytest

from tests.protection.differential import shots, table

MOST_MEDIAN_MS = {
    ("transformer", "inside"): 22,
    ("transformer", "at the terminals"): 10,
    ("transformer", "outside, then inside"): 60,
    ("transformer", "energised onto a fault"): 200,
    ("busbar", "inside"): 10,
    ("busbar", "outside, then inside"): 30,
    ("line", "inside"): 12,
    ("generator", "inside"): 10,
    ("stator earth fault", "inside"): 10,
    ("winding earth fault", "inside"): 10,
}


def check(outcomes):
    assert not [each for each in outcomes if each.is_false]
    assert not [each for each in outcomes if each.has_wrong_poles]
    assert not [each for each in outcomes if each.is_missed and not each.may_wait]


@pytest.mark.parametrize("rounds", [pytest.param(None, id="one"), pytest.param(1, marks=pytest.mark.slow, id="slice")])
@pytest.mark.parametrize(("zone", "event"), shots.SHARES)
def test_a_zone_trips_for_its_own_faults_alone(zone, event, rounds):
    check(table.fire(zone, event, rounds * shots.SHARES[zone, event] if rounds else 1))


@pytest.mark.sweep
@pytest.mark.parametrize(("zone", "event"), shots.SHARES)
def test_the_whole_cross_product(zone, event):
    outcomes = table.fire(zone, event, table.WHOLE_ROUNDS * shots.SHARES[zone, event])
    print(f"\n{table.tables(outcomes)}")
    check(outcomes)
    if (zone, event) in MOST_MEDIAN_MS:
        times_ms = [each.trip_ms or float("inf") for each in outcomes if each.must_trip]
        assert statistics.median(times_ms) <= MOST_MEDIAN_MS[zone, event]
