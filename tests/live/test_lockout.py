"""A lockout outlasts the death of the daemon."""

import signal

import pytest

from tests.live.equipment import NEAR_BAY, LocalPort, MergingUnits, assert_protects, carry_load, pickups
from tests.live.lab import RunningNode

pytestmark = [pytest.mark.live, pytest.mark.slow]


def test_a_lockout_comes_back_after_sigkill_and_trips_nothing(tmp_path):
    bay, bus, state = NEAR_BAY.replace("[PTRC1]", "[PTRC1]\nlatched = true"), tmp_path / "bus", tmp_path / "state"
    with RunningNode(bay, "--state-dir", state, local_bus=bus) as node, LocalPort(bus) as port:
        with MergingUnits(port) as units:
            assert_protects(node, port, units)
        node.wait_for((state / "kept.json").exists)
        assert node.stop(signal.SIGKILL) == -signal.SIGKILL
    with RunningNode(bay, "--state-dir", state, local_bus=bus) as node, LocalPort(bus) as port:
        with MergingUnits(port) as units:
            carry_load(node, units)
        assert node.values("PTRC1.Lockout.stVal") == [True]
        assert "PTRC1.lockout is restored" in node.log
        assert port.messages("trip") and not port.tripped() and not pickups(node)
