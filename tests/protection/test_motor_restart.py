"""A node that starts, or gets its samples back, finds the motor already drawing current."""

import numpy as np
import pytest

from tests.sheet import FEEDER, Node, State, balanced, waves

# A start may have 6² × 0.1 s, which 1.5 pu uses up in 1.6 s.
BAY = FEEDER + "[PMSS1]\nrated_a = 100\nmax_start_s = 0.1\nstall_ms = 50\n"


def drawing(*timed):
    return waves(*(State(ms, balanced(100 * pu, -30)) for ms, pu in timed))


@pytest.mark.parametrize("load_pu", [1, 1.5, 2.3])
@pytest.mark.parametrize("cause", ["restart", "bad samples"])
def test_a_running_motor_is_not_taken_to_be_starting_and_a_stall_still_trips(cause, load_pu):
    values = drawing((400, 1 if cause == "bad samples" else load_pu), (2600, load_pu), (100, 3))
    if cause == "bad samples":
        values[1200:2000] = np.nan
    node = Node(BAY).inject(values)
    assert not node.values("PMSS1.MotStrSt.stVal")
    assert node.rose("PMSS1.Op.general") == pytest.approx(3050, abs=25)


def test_a_motor_found_in_its_start_is_not_taken_to_be_stalled():
    node = Node(BAY).inject(drawing((250, 3), (2000, 1.5)))
    assert node.values("PMSS1.MotStrSt.stVal") == [True, False]
    assert not node.pickups()


def test_a_motor_found_locked_trips_within_the_longest_start():
    assert 400 < Node(BAY).inject(drawing((600, 3))).rose("PMSS1.Op.general") < 400 + 100


def test_a_start_that_was_seen_to_begin_must_fall_below_125_percent():
    node = Node(BAY).inject(drawing((200, 0), (2000, 1.5)))
    assert node.rose("PMSS1.Op.general") == pytest.approx(200 + 1600, abs=40)
