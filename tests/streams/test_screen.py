import numpy as np
import pytest

from tests.sheet import FEEDER, NEAR, Node, State, balanced, changed, waves

SENSITIVE = changed(NEAR, pickup_a=700)
BORROWING = SENSITIVE.replace('sv_id = "MU01"', 'sv_id = "MU01"\nvoltages_from = "bus"\n[sv.bus]\nsv_id = "MU09"')


@pytest.mark.parametrize("column", range(6))
@pytest.mark.parametrize("size", [-2e6, 60_000])
def test_one_outlier_is_mended_and_named(column, size):
    values = waves(State(300))
    values[[600, 823], column] += size
    node = Node(SENSITIVE).inject(values)
    assert not node.pickups()
    assert node.when("LSVS1.Cause.stVal", "wild sample") == 150
    assert node.values("PIOC1.Op.q") == ["good"]


def test_a_wild_voltage_from_another_stream_is_mended_too():
    values, node = waves(State(201)), Node(BORROWING)
    values[800, 3] += 2e7
    frames = zip(node.frames(values, "bus"), node.frames(values), strict=True)
    node.receive((n / 4, frame) for n, pair in enumerate(frames) for _, frame in pair)
    assert abs(node.engine.bay.meters[0].voltages[0]) == pytest.approx(220e3 / 3**0.5, rel=1e-4)


@pytest.mark.parametrize("shift_ms", np.arange(0, 10, 0.25))
def test_the_step_of_a_real_fault_is_left_alone(shift_ms):
    values = waves(State(100 + shift_ms), State(1, balanced(20_000, -80), balanced(1000)))
    node = Node(FEEDER).inject(values)
    assert node.when("LSVS1.Cause.stVal", "wild sample") is None
    assert node.engine.bay.meters[0].samples == pytest.approx(values[-1], abs=0.01)


@pytest.mark.parametrize("first", range(600, 640, 7))
def test_frozen_values_block_until_they_move_again(first):
    values = waves(State(500))
    values[first:1200] = values[first]
    node = Node(SENSITIVE).inject(values)
    assert not node.pickups()
    assert node.when("LSVS1.Cause.stVal", "frozen") == first / 4 + 1
    assert node.values("PDIS1.Op.q") == ["good", "invalid", "good"]


@pytest.mark.parametrize("size", [-2e6, 60_000])
@pytest.mark.parametrize("lost", [[-1], [-2, -1], [1], [1, 2], [-1, 1], range(-9, 0), range(1, 10)], ids=str)
def test_an_outlier_is_not_spread_over_the_lost_ones_beside_it(lost, size):
    values, node = waves(State(300)), Node(SENSITIVE)
    values[823, 0] += size
    frames = node.frames(values)
    arrived = frames.picked(np.delete(np.arange(len(frames)), 823 + np.array(lost)))
    node.offline.feed(arrived, int(frames.times_ns[-1]))
    assert not node.pickups()
    assert node.reading("MMXU1.A.phsA") == pytest.approx(500, rel=0.01)
