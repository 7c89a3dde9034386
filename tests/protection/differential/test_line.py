import pytest

from tests.protection.differential.bench import bay, bench, currents
from tests.sheet import balanced, polar

OP = "PDIF1.Op.general"
CHARACTERISTICS = ["percentage", "alpha-plane", "phase-comparison", "charge-comparison"]
LOAD = balanced(1000)


def line(ends=("local", "remote"), **settings):
    return bench(bay("line", ends, **{"pickup_a": 300} | settings))


def with_ratio(node, ratio, local_a=3000, **details):
    return node.play(
        currents((250, balanced(local_a)), **details),
        currents((250, [ratio * each for each in balanced(local_a)]), **details),
    )


@pytest.mark.parametrize("angle_deg", range(0, 360, 45))
def test_e9_a_slope_of_half_the_difference_is_a_circle_in_the_alpha_plane(angle_deg):
    """Centre -1.667 and radius 1.333. On the real axis, half the sum of the magnitudes is half the difference."""
    node = line(slope1_pct=100, slope2_pct=100, external_hold_ms=0)
    assert not with_ratio(node, -5 / 3 + polar(0.96 * 4 / 3, angle_deg)).rose(OP)
    if angle_deg in (0, 180):
        assert with_ratio(node, -5 / 3 + polar(1.04 * 4 / 3, angle_deg)).rose(OP)


@pytest.mark.parametrize("characteristic", CHARACTERISTICS)
def test_e9_the_resistive_fault_operates_and_load_with_2_ms_of_asymmetry_restrains(characteristic):
    node = line(characteristic=characteristic, hz=60)
    assert with_ratio(node, polar(1.014, -24.5), rate=4800, hz=60).rose(OP)
    assert not with_ratio(node, -polar(1, 21.6), 1500, rate=4800, hz=60).rose(OP)


@pytest.mark.parametrize("characteristic", CHARACTERISTICS[:2])
def test_e9_the_negative_sequence_operates_under_a_load_that_restrains_the_phase(characteristic):
    def end(load_a, fault_a):
        return currents((120, balanced(load_a)), (100, [polar(load_a) + fault_a, *balanced(load_a)[1:]]))

    rows = end(1500, 150), end(-1500, 150 * polar(2.334, -1.3))
    assert line(characteristic=characteristic, sequences="negative").play(*rows).poles() == "A"
    assert not line(characteristic=characteristic, sequences="off").play(*rows).rose(OP)


@pytest.mark.parametrize("characteristic", CHARACTERISTICS)
def test_three_ends_hold_on_load_and_trip_with_one_feeding(characteristic):
    node = line(["a", "b", "c"], characteristic=characteristic)
    shares = (1, [0, 4000, 0]), (-0.3, [0, 0, 0]), (-0.7, [0, 0, 0])
    node.play(*(currents((150, balanced(1000 * share)), (60, fault)) for share, fault in shares), delays_ms=(0, 2, 6))
    assert 156 < node.rose(OP) < 180
    assert node.poles() == "B"


def test_a_slow_channel_delays_the_zone_by_as_much_and_no_local_function():
    node = line(more="[PIOC1]\npickup_a = 2000")
    rows = currents((150, LOAD), (80, balanced(5000))), currents((150, balanced(-1000)), (80, balanced(3000)))
    times_ms = {
        ms: [node.play(*rows, delays_ms=(0, ms)).rose(x) for x in (OP, "PIOC1.Op.general")] for ms in (0, 8, 35)
    }
    assert times_ms[8][0] - times_ms[0][0] == pytest.approx(8, abs=0.5)
    assert times_ms[35][0] is None
    assert times_ms[0][1] == times_ms[8][1] == times_ms[35][1] is not None


def test_one_cts_error_on_a_heavy_balanced_current_is_no_earth_fault():
    far = [0.88 * polar(-8000), *balanced(-8000)[1:]]
    assert not line(external_hold_ms=0).play(currents((200, balanced(8000))), currents((200, far))).rose(OP)


def test_a_sequence_element_that_finds_two_phases_opens_three_poles():
    rows = currents((120, LOAD), (100, [LOAD[0], LOAD[1] + 340, LOAD[2] - 340])), currents((220, balanced(-1000)))
    node = line().play(*rows)
    assert node.rose("PDIF1.SeqOp.general") == node.rose(OP) is not None
    assert node.poles() == "ABC"
