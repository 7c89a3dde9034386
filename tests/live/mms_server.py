"""A running node that serves MMS, and what its tests share."""

import contextlib
import socket
import subprocess
from unittest import mock

from open61850 import mms

from tests.commands import baynode, json_lines
from tests.live.equipment import MergingUnits, Wire, carry_load, patient
from tests.live.lab import RunningNode, tool
from tests.live.mms_clients import DEVICE, HOST, PORT
from tests.peers import write_capture
from tests.scl.stations import FULL_BAY

READ_ONLY = patient(FULL_BAY) + "[RDRE1]\npre_ms = 100\npost_ms = 100\n"
WRITABLE = READ_ONLY + '[mms]\nwriters = ["127.0.0.0/30"]\n'


@contextlib.contextmanager
def serving(network, bay, *options):
    with RunningNode(bay, "--mms", PORT, "--state-dir", "state", *options, interface=network.node_side) as node:
        node.wait_for_log("MMS on ")
        yield node
        assert "Traceback" not in node.log and "station process" not in node.log


@contextlib.contextmanager
def loaded(network, bay):
    with serving(network, bay) as node, Wire(network.test_side) as wire, MergingUnits(wire) as units:
        carry_load(node, units)
        yield node, wire, units


def connected(**options):
    return contextlib.closing(mms.MmsClient.connect(HOST, PORT, **options))


def connected_from(host):
    connect = socket.create_connection
    with mock.patch("socket.create_connection", lambda to, timeout: connect(to, timeout, (host, 0))):
        return connected()


def variable(item):
    return mms.ObjectName(item, DEVICE)


def commands(node):
    assert node.stop() == 0
    entries = json_lines(baynode("events", "--state-dir", node.folder / "state", "--json"))
    return [(each["ref"], each["value"], each["detail"]) for each in entries if each["kind"] in ("command", "setting")]


@contextlib.contextmanager
def dissected(path):
    """Afterwards the list holds the info column of each MMS packet. It fails if any is malformed."""
    tshark, rows = tool("tshark", "Wireshark"), []
    with socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0) as tap:
        tap.setsockopt(socket.SOL_SOCKET, 33, 1 << 26)  # SO_RCVBUFFORCE
        tap.bind(("lo", 0x0800))
        yield rows
        tap.setblocking(False)
        frames = []
        with contextlib.suppress(BlockingIOError):
            while frame := tap.recv(1 << 17):
                frames.append(frame)
    write_capture(path, frames)
    command = [tshark, "-n", "-r", path, "-d", f"tcp.port=={PORT},tpkt", "-Y", "mms || _ws.malformed", "-T", "fields"]
    listing = subprocess.run(
        [*command, "-e_ws.col.Info", "-e_ws.malformed"], check=True, capture_output=True, text=True
    )
    rows += listing.stdout.splitlines()
    assert not [row for row in rows if "Malformed" in row]
