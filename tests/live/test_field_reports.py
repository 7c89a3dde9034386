"""Faults that users have reported against other IEC 61850 software, and that only a real interface can show."""

import itertools
import subprocess
import sys

import pytest

from tests.live.equipment import NEAR_BAY, RATE, MergingUnits, Wire, patient, stop_when_drained, totals
from tests.live.lab import PATIENCE_S, RunningNode, plain_environment, tool
from tests.peers import goose_frame
from tests.sheet import DEVICE

pytestmark = [pytest.mark.live, pytest.mark.slow]


def bay_of_streams(sv_ids):
    return patient(DEVICE + "".join(f'[sv.{sv_id}]\nsv_id = "{sv_id}"\n' for sv_id in sv_ids))


def test_frames_are_received_whatever_their_vlan(network):
    vlans = {"untagged": None, "vid0": 0, "vidABC": 0xABC}
    bay = bay_of_streams(vlans) + "".join(f'[goose.in.from_{name}]\ngocb_ref = "{name}"\n' for name in vlans)
    streams = [{"sv_id": name, "vlan": vlan} for name, vlan in vlans.items()]
    with RunningNode(bay, interface=network.node_side) as node, Wire(network.test_side) as wire:
        for number, (name, vlan) in enumerate(vlans.items(), 1):
            wire.send(goose_frame(gocb_ref=name, vlan=vlan))
            node.wait_for_event(f"LGOS{number}.St.stVal")
        with MergingUnits(wire, *streams, samples=400) as units:
            node.wait_for(lambda: units.sent == 400)
        stop_when_drained(node, len(vlans))
        assert [totals(node, f"sv.{name}")["received"] for name in vlans] == [400, 400, 400]


def test_every_sample_of_eight_streams_is_received_or_reported_lost(network):
    sv_ids = [f"MU{number}" for number in range(8)]
    streams = [{"sv_id": sv_id, "app_id": 0x4000 + number} for number, sv_id in enumerate(sv_ids)]
    gaps = [0, 0, 1, 2, 3, 10, 80, 200]
    sent = 10 * RATE

    def withhold(stream, sample):
        return 0 <= sample - stream * RATE < gaps[stream]

    with RunningNode(bay_of_streams(sv_ids), interface=network.node_side) as node, Wire(network.test_side) as wire:
        with MergingUnits(wire, *streams, samples=sent, withhold=withhold) as units:
            node.wait_for(lambda: units.sent == sent, 10 + PATIENCE_S)
        stop_when_drained(node, len(sv_ids))
        counts = [totals(node, f"sv.{sv_id}") for sv_id in sv_ids]
        assert [each["received"] + each["lost"] for each in counts] == [sent] * 8
        assert [each["lost"] for each in counts] == gaps
        assert totals(node, "stopped")["dropped by the kernel"] == 0


def test_without_cap_net_raw_there_is_one_clear_line_and_exit_2(network, tmp_path):
    (tmp_path / "bay.toml").write_text(NEAR_BAY)
    without_it = [tool("setpriv", "util-linux"), "--bounding-set=-net_raw", "--inh-caps=-net_raw"]
    command = [*without_it, sys.executable, "-m", "baynode", "run", "bay.toml", "--interface", network.node_side]
    ran = subprocess.run(
        command, cwd=tmp_path, env=plain_environment(), capture_output=True, text=True, timeout=PATIENCE_S
    )
    assert (ran.returncode, ran.stdout) == (2, "")
    (line,) = ran.stderr.splitlines()
    assert network.node_side in line
    assert "CAP_NET_RAW" in line


MISMATCHED = """
[sv.by_appid]
sv_id = "MU01"
appid = 0x4001

[sv.by_mac]
sv_id = "MU01"
mac = "01-0C-CD-04-00-02"

[sv.by_name]
sv_id = "MU1"

[goose.in.on_appid]
gocb_ref = "BAY2PROT/LLN0$GO$permit"
appid = 0x0003

[goose.in.on_mac]
gocb_ref = "BAY2PROT/LLN0$GO$permit"
mac = "01-0C-CD-01-00-04"

[goose.in.on_name]
gocb_ref = "BAY2PROT/LLN0.permit"
"""


def test_the_log_names_the_field_that_differs_from_the_traffic(network):
    # The field, its value on the wire, and its value in the bay file.
    differences = {
        "sv.by_appid": ("APPID", "0x4000", "0x4001"),
        "sv.by_mac": ("MAC", "01-0C-CD-04-00-01", "01-0C-CD-04-00-02"),
        "sv.by_name": ("svID", '"MU01"', '"MU1"'),
        "goose.in.on_appid": ("APPID", "0x0002", "0x0003"),
        "goose.in.on_mac": ("MAC", "01-0C-CD-01-00-03", "01-0C-CD-01-00-04"),
        "goose.in.on_name": ("gocbRef", '"BAY2PROT/LLN0$GO$permit"', '"BAY2PROT/LLN0.permit"'),
    }
    repeats = itertools.count()

    with (
        RunningNode(DEVICE + MISMATCHED, interface=network.node_side) as node,
        Wire(network.test_side) as wire,
        MergingUnits(wire),
    ):

        def explained():
            wire.send(goose_frame(sq_num=next(repeats)))
            return all(
                any(all(word in line for word in (f"{section}:", *words)) for line in node.log.splitlines())
                for section, words in differences.items()
            )

        node.wait_for(explained)
        assert not [event for event in node.events if ".St." in event.ref and event.value is True]
