"""What the loop only counts reaches the journal."""

import contextlib
import signal

import pytest

from baynode.bus import packet
from baynode.records.journal import FILE_NAME, Journal
from tests.live.equipment import NEAR_BAY, RATE, LocalPort, MergingUnits, Wire, assert_protects, carry_load
from tests.live.lab import RunningNode
from tests.peers import SOURCE, goose_frame

pytestmark = pytest.mark.live


def standing_alarms(state):
    if not (state / FILE_NAME).exists():
        return set()
    with contextlib.closing(Journal(state, writing=False)) as journal:
        entries = [entry.as_json() for entry in journal.select()]
    return {each["ref"] for each in entries if each["ref"].startswith("alarm.") and each["value"] is True}


def test_a_stall_a_lost_sample_and_an_unpinned_source_are_journalled_and_the_bay_still_protects(tmp_path):
    bay, bus, state = NEAR_BAY.replace("[sv.local]", f'[sv.local]\nsource_mac = "{SOURCE}"'), tmp_path / "bus", tmp_path

    def withhold(stream, sample):
        return sample == 100 if stream == 0 else sample > 200

    with (
        RunningNode(bay, "--state-dir", state, local_bus=bus) as node,
        LocalPort(bus) as port,
        MergingUnits(port, {}, {"source": "02:00:00:00:00:77"}, withhold=withhold) as units,
    ):
        carry_load(node, units)
        node.process.send_signal(signal.SIGSTOP)
        until = units.sent + RATE // 2
        node.wait_for(lambda: units.sent >= until)
        node.process.send_signal(signal.SIGCONT)
        wanted = {"alarm.loop_late", "alarm.sv.local.lost", "alarm.sv.local.wrong_source"}
        node.wait_for(lambda: wanted <= standing_alarms(state))
        assert_protects(node, port, units)


def test_a_flap_between_two_looks_at_the_link_is_journalled(network, tmp_path):
    with RunningNode(NEAR_BAY, "--state-dir", tmp_path, interface=network.node_side) as node:
        assert "link down" not in node.log
        node.process.send_signal(signal.SIGSTOP)
        network.ip("link", "set", network.test_side, "down")
        network.ip("link", "set", network.test_side, "up")
        network.link_up()
        node.process.send_signal(signal.SIGCONT)
        node.wait_for(lambda: "alarm.link_down" in standing_alarms(tmp_path))
        node.wait_for_log(f"{network.node_side}: link up")


def test_a_count_that_the_kernel_fails_to_give_is_no_flap(network, monkeypatch):
    counts, states = iter([3, None, 3, None, 4, 4]), []
    monkeypatch.setattr(packet, "carrier_losses", lambda _index: next(counts))
    with contextlib.closing(packet.PacketBus(network.node_side)) as bus:
        for _ in range(6):
            bus.maintain()
            states += bus.links_up
    assert states == [True, True, True, True, False, True]


def test_a_storm_of_old_permissions_is_journalled_and_permits_nothing(network, tmp_path):
    old = goose_frame(permit=True, st_num=4)
    with (
        Wire(network.test_side) as wire,
        RunningNode(NEAR_BAY, "--state-dir", tmp_path, interface=network.node_side) as node,
        MergingUnits(wire) as units,
    ):
        carry_load(node, units)
        wire.send(goose_frame(permit=False, st_num=5, time_allowed_to_live=60_000))

        def storm_is_journalled():
            for _ in range(1000):
                wire.send(old)
            return {"alarm.goose_storm", "alarm.goose.far.out_of_order"} <= standing_alarms(tmp_path)

        node.wait_for(storm_is_journalled)
        assert_protects(node, wire, units)
        assert node.when("far.permit", True) is None
