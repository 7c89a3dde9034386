"""A node that starts, or gets its samples back, finds the motor already drawing current; and a hot motor's restart."""

import numpy as np
import pytest

from baynode.signals.names import OFF, TEST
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


# From cold it may stall for 0.6 s, so after 0.5 s there is no room for a start of 0.3 s.
REPLICA = '[PTTR1]\nmodel = "motor"\nrated_a = 100\nhot_stall_s = 0.5\nstart_s = 0.3\n'
INHIBITION = "[PMRI1]\nrated_a = 100\n"


@pytest.mark.parametrize("mode", [TEST, OFF])
@pytest.mark.parametrize("too_hot", ["", 'too_hot = "hot"\n[logic]\nhot = "PTTR1.BlkThm"'], ids=["default", "given"])
def test_a_hot_motor_stays_barred_while_its_replica_is_out_of_service(too_hot, mode):
    node = Node(FEEDER + REPLICA + INHIBITION + too_hot).inject(drawing((200, 0), (500, 6), (200, 0)))
    node.operator().control("PTTR1.Mod", mode)
    assert node.inject(drawing((200, 0))).values("PMRI1.StrInh.stVal") == [True]


def test_a_replica_without_samples_bars_a_start():
    other = '[sv.other]\nsv_id = "MU02"\n'
    assert (
        Node(f'{FEEDER}{other}{INHIBITION}{REPLICA}stream = "other"')
        .inject(drawing((200, 0)))
        .point("PMRI1.StrInh")
        .bits
    )


@pytest.mark.parametrize(("name", "mode", "too_hot"), [("LLN0", TEST, ""), ("PTTR1", OFF, 'too_hot = "false"')])
def test_a_cold_motor_may_start_with_the_device_under_test_or_a_replica_that_is_not_asked(name, mode, too_hot):
    node = Node(FEEDER + REPLICA + INHIBITION + too_hot).inject(drawing((200, 0)))
    node.operator().control(f"{name}.Mod", mode)
    assert not node.inject(drawing((200, 0))).point("PMRI1.StrInh").bits
