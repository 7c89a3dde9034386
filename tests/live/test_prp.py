"""A node on two LANs."""

import itertools
import subprocess

import pytest

from tests.live.equipment import (
    NEAR_BAY,
    ZONE_1_FAULT,
    MergingUnits,
    Wire,
    carry_load,
    stop_when_drained,
    totals,
)
from tests.live.lab import RunningNode, tool, wait_for
from tests.peers import with_prp_trailer, write_capture

pytestmark = pytest.mark.live

PRP = 0x88FB


class BothLans:
    def __init__(self, wires):
        self._wires, self._sequence = wires, itertools.count(65_000)

    def send(self, frame):
        sequence = next(self._sequence)
        for lan, wire in enumerate(self._wires):
            wire.send(with_prp_trailer(frame, sequence, lan))


@pytest.mark.parametrize("cut", [0, 1], ids=["LAN A", "LAN B"])
def test_cutting_a_link_during_a_fault_loses_no_sample_and_no_trip(network, cut, tmp_path):
    network.ip("link", "add", "bay1", "up", "type", "veth", "peer", "name", "rig1")
    network.ip("link", "set", "rig1", "up")
    wait_for(lambda: network.ip("-oneline", "link", "show", "type", "veth").count(b"state UP") == 4)
    timed = NEAR_BAY.replace("reach_pct = 80", "reach_pct = 80\ndelay_ms = 150")
    with (
        Wire("rig0") as lan_a,
        Wire("rig1") as lan_b,
        Wire(f"rig{1 - cut}", PRP) as supervision,
        RunningNode(timed, "--interface-b", "bay1", interface="bay0") as node,
    ):
        wires = (lan_a, lan_b)
        with MergingUnits(BothLans(wires)) as units:
            carry_load(node, units)
            units.apply(ZONE_1_FAULT)
            node.wait_for_event("PDIS1.Str.general")
            network.ip("link", "set", f"bay{cut}", "down")
            node.wait_for(wires[1 - cut].tripped)
            node.wait_for_event("PDIS1.Op.general")
            node.wait_for_event(("LCCH1.ChLiv.stVal", "LCCH1.RedChLiv.stVal")[cut], False)
            assert node.values("PDIS1.Op.q") == ["good"]
        assert node.when("PDIS1.Op.general") - node.when("PDIS1.Str.general") == pytest.approx(0.15, abs=0.001)
        stop_when_drained(node)
        counts = totals(node, "sv.local")
        assert (counts["received"], counts["lost"], counts["late"]) == (units.sent, 0, 0)

        # The copies differ in the LAN's name alone.
        (_, on_a), (_, on_b) = (wire.heard[0] for wire in wires)
        assert on_a[:-4] == on_b[:-4] and (on_a[-4] >> 4, on_b[-4] >> 4) == (0xA, 0xB)
        frames = [frame for _, frame in (*wires[1 - cut].heard, *supervision.heard)]
    write_capture(tmp_path / "prp.pcap", frames)
    command = [tool("tshark", "Wireshark"), "-n", "--enable-protocol", "prp", "-r", tmp_path / "prp.pcap", "-Tfields"]
    fields = ["-eframe.protocols", "-eprp.trailer.prp_lan", "-e_ws.malformed"]
    rows = subprocess.run([*command, *fields], check=True, capture_output=True, text=True).stdout.splitlines()
    assert {tuple(row.split("\t")[1:]) for row in rows} == {(str(0xB - cut), "")}
    assert any("supervision" in row for row in rows) and any("goose" in row for row in rows)
