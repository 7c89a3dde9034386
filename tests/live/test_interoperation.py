"""A fault at 90 % of the line, played by other stacks on a veth pair, and what they make of our GOOSE."""

import contextlib
import functools
import json
import struct
import subprocess
import sys
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import pytest
from open61850 import goose
from open61850.data import BoolData
from open61850.pcap import PcapWriter

from tests.live.equipment import END_ZONE_FAULT, LINE_KM, LOAD, NEAR_BAY, Wire, cycle_of
from tests.live.lab import PATIENCE_S, RunningNode, private_network, tool
from tests.peers import GOOD

pytestmark = pytest.mark.live

STACKS = ["libiec61850", "open61850"]
LOAD_CYCLES, FAULT_CYCLES = 10, 25
TRIP = "BAY1PROT/LLN0$GO$trip"
REPORT = "BAY1PROT/LLN0$GO$report"
LONG_DAT_SET, LONG_GO_ID = "BAY1PROT/LLN0$".ljust(129, "d"), "g" * 129
BAY = f"""{NEAR_BAY}
[goose.out.report]
appid = 0x0123
mac = "01-0C-CD-01-00-05"
vlan_id = 0xABC
vlan_priority = 6
conf_rev = 200
dat_set = "{LONG_DAT_SET}"
go_id = "{LONG_GO_ID}"
members = ["PTRC1.Tr.general", "PTRC1.Tr.t", "RFLO1.FltDiskm"]
"""
LOCATION_KM = pytest.approx(0.9 * LINE_KM, abs=0.035 * LINE_KM)


@dataclass
class Shot:
    fault_s: float
    events: list
    frames: list  # (time, frame) from the node
    by_libiec61850: list

    def rose_ms(self, ref):
        """In sample time, from the fault's inception."""
        return next(((e.time_s - self.fault_s) * 1000 for e in self.events if e.ref == ref and e.value is True), None)

    def by_open61850(self, gocb_ref):
        decoded = (goose.decode_goose_frame(frame, strict=True) for _, frame in self.frames)
        return [(link, pdu) for link, pdu in decoded if pdu.gocb_ref == gocb_ref]

    @property
    def trip(self):
        return next(pdu for _, pdu in self.by_open61850(TRIP) if pdu.all_data[0].value)

    @property
    def trip_s(self):
        return self.fault_s + self.rose_ms("PTRC1.Tr.general") / 1000


@contextlib.contextmanager
def other_stack(name, output, **orders):
    """Gives a function that returns what it has reported so far."""
    command = [sys.executable, Path(__file__).with_name("other_stacks.py"), name]
    with output.open("w") as file, subprocess.Popen(command, stdin=subprocess.PIPE, stdout=file, text=True) as process:

        def reports():
            assert process.poll() is None, f"{name} ended with status {process.returncode}"
            return [json.loads(line) for line in output.read_text().split("\n")[:-1]]

        try:
            print(json.dumps(orders), file=process.stdin, flush=True)
            yield reports
        finally:
            process.kill()


@functools.cache
def shoot(stack, permitted):
    """The permissive is up before the fault, so that the trip's time does not depend on when a sender gets to run."""
    rows = cycle_of(LOAD) * LOAD_CYCLES + cycle_of(END_ZONE_FAULT) * FAULT_CYCLES
    orders = {"rows": rows, "permissive": [False, True] if permitted else [False], "gocb_refs": [TRIP, REPORT]}
    with (
        private_network() as network,
        RunningNode(BAY, interface=network.node_side) as node,
        Wire(network.test_side) as wire,
        other_stack(stack, node.folder / stack, interface=network.test_side, **orders) as reports,
    ):
        node.wait_for(lambda: reports() and node.when("PDIS2.Op.general") and node.values("RFLO1.FltDiskm"))
        node.wait_for(lambda: wire.tripped() and any(pdu.all_data[2].value for pdu in wire.messages("report")))
        if stack == "libiec61850":
            node.wait_for(lambda: any(m["gocb_ref"] == REPORT and float(m["values"][2]) for m in reports()[1:]))
        start, *messages = reports()
        return Shot(start["start_s"] + LOAD_CYCLES / 50, node.events, wire.heard, messages)


@pytest.mark.parametrize("stack", STACKS)
def test_an_end_zone_fault_trips_at_once_with_permission(stack):
    shot = shoot(stack, True)
    assert shot.rose_ms("PDIS1.Op.general") is None
    assert 0 < shot.rose_ms("PDIS2.Str.general") < 30
    assert shot.rose_ms("PSCH1.Op.general") == pytest.approx(shot.rose_ms("RDIR1.Fwd.general"), abs=0.5)
    assert 0 < shot.trip.timestamp.timestamp() - shot.fault_s < 0.030
    assert [member.value for member in shot.trip.all_data[:4]] == [True, True, False, False]


@pytest.mark.parametrize("stack", STACKS)
def test_an_end_zone_fault_waits_for_zone_2_without_permission(stack):
    shot = shoot(stack, False)
    assert shot.rose_ms("LGOS1.St.stVal") < 0
    assert shot.rose_ms("PDIS1.Op.general") is None
    assert shot.rose_ms("PSCH1.Op.general") is None
    assert shot.rose_ms("PDIS2.Op.general") - shot.rose_ms("PDIS2.Str.general") == pytest.approx(400, abs=0.5)
    assert 0.400 < shot.trip.timestamp.timestamp() - shot.fault_s < 0.430


def test_libiec61850_decodes_our_goose():
    shot = shoot("libiec61850", True)
    assert all(message["usable"] and not message["parse_error"] for message in shot.by_libiec61850)

    trip = next(m for m in shot.by_libiec61850 if m["gocb_ref"] == TRIP and m["values"][0] == "true")
    assert trip["values"] == ["true", "true", "false", "false", "0" * 13]
    assert (trip["dat_set"], trip["go_id"], trip["conf_rev"]) == ("BAY1PROT/LLN0$trip", TRIP, 1)
    assert trip["st_num"] == shot.trip.st_num
    assert trip["t_ms"] / 1000 == pytest.approx(shot.trip_s, abs=0.0011)

    report = next(m for m in shot.by_libiec61850 if m["gocb_ref"] == REPORT and float(m["values"][2]))
    assert (report["dat_set"], report["go_id"], report["conf_rev"]) == (LONG_DAT_SET, LONG_GO_ID, 200)
    tripped_at = datetime.strptime(report["values"][1], "%Y%m%d%H%M%S.%f%z")
    assert tripped_at.timestamp() == pytest.approx(shot.trip_s, abs=0.0011)
    assert float(report["values"][2]) == LOCATION_KM


def test_open61850_decodes_our_goose():
    shot = shoot("open61850", True)
    link, _ = shot.by_open61850(TRIP)[0]
    assert (link.dst_mac, link.app_id, link.vlan_id, link.vlan_priority) == ("01:0c:cd:01:00:01", 0x8001, 0, 4)
    trip = shot.trip
    assert trip.all_data == [BoolData(True), BoolData(True), BoolData(False), BoolData(False), GOOD]
    assert (trip.sq_num, trip.conf_rev, trip.simulation, trip.nds_com) == (0, 1, False, False)
    assert trip.timestamp.timestamp() == pytest.approx(shot.trip_s, abs=1e-5)

    link, report = next((link, pdu) for link, pdu in shot.by_open61850(REPORT) if pdu.all_data[2].value)
    assert (link.app_id, link.vlan_id, link.vlan_priority) == (0x0123, 0xABC, 6)
    assert (report.dat_set, report.go_id, report.conf_rev) == (LONG_DAT_SET, LONG_GO_ID, 200)
    assert report.all_data[2].value == LOCATION_KM


def dissect(tshark, path, fields):
    command = [tshark, "-n", "-r", path, "-T", "fields", *(f"-e{field}" for field in fields)]
    output = subprocess.run(command, check=True, capture_output=True, text=True, timeout=3 * PATIENCE_S).stdout
    return [dict(zip(fields, line.split("\t"), strict=True)) for line in output.splitlines()]


def test_tshark_decodes_our_goose_without_complaint(tmp_path):
    tshark = tool("tshark", "Wireshark")
    shot = shoot("libiec61850", True)
    with PcapWriter(tmp_path / "goose.pcap") as capture:
        for time_s, frame in shot.frames:
            capture.write(frame, time_s)
    names = ["gocbRef", "datSet", "goID", "stNum", "confRev", "boolean", "bit_string", "floating_point"]
    fields = ["_ws.malformed", "_ws.expert", "vlan.id", *(f"goose.{name}" for name in names)]
    rows = dissect(tshark, tmp_path / "goose.pcap", fields)

    assert len(rows) == len(shot.frames)
    assert not [row for row in rows if row["_ws.malformed"] or row["_ws.expert"] or not row["goose.gocbRef"]]

    trip = next(row for row in rows if row["goose.gocbRef"] == TRIP and row["goose.stNum"] == str(shot.trip.st_num))
    assert trip["goose.boolean"] in ("1,1,0,0", "True,True,False,False")  # before and from Wireshark 4.2
    assert trip["goose.bit_string"] == "0000"

    report = [row for row in rows if row["goose.gocbRef"] == REPORT][-1]
    assert (report["goose.datSet"], report["goose.goID"]) == (LONG_DAT_SET, LONG_GO_ID)
    assert (report["goose.confRev"], report["vlan.id"]) == ("200", str(0xABC))
    assert struct.unpack(">Bf", bytes.fromhex(report["goose.floating_point"])) == (8, LOCATION_KM)
