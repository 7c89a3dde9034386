"""A dead bus holds an undervoltage stage, its trip and so the recorder's trigger true for good."""

import pytest

from tests.sheet import FEEDER, Node, State, balanced, waves

BAY = f"""{FEEDER}
[PTUV1]
pickup_v = 100e3
delay_ms = 0
fuse_block = false
[PIOC1]
pickup_a = 2000
[PTRC1]
trip = "PTUV1"
[PTRC2]
trip = "PIOC1"
[RDRE1]
post_ms = 100
max_ms = 200
"""
DEAD = balanced(0)


@pytest.fixture
def node():
    node = Node(BAY).inject(waves(State(200), State(400, DEAD, DEAD)))
    assert node.values("RDRE1.RcdStr.stVal") == [True, False]
    return node


def test_a_request_still_takes_a_record(node):
    node.operator().control("RDRE1.RcdTrg", 1)
    assert node.inject(waves(State(300, DEAD, DEAD))).reading("RDRE1.FltNum") == 2


def test_another_trip_still_takes_a_record(node):
    node.inject(waves(State(300, balanced(5000), DEAD)))
    assert node.history("RDRE1.RcdStr.stVal")[2:3] == [(node.rose("PTRC2.Op.general"), True)]
