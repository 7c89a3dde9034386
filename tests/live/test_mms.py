"""The MMS server of a running node, with the clients of libiec61850 and open61850."""

import contextlib
import ctypes
import hashlib
import os
import signal
import socket
import ssl
import subprocess
import time
from pathlib import Path
from unittest import mock

import pytest
from open61850 import mms, scl
from open61850.data import BoolData, FloatData, IntData, VisibleStringData
from open61850.mms import control, model, rcb, report, sgcb

from tests.commands import baynode, json_lines, refusal
from tests.engine.test_commands import CLOSED, OPEN, breaker_frame
from tests.live.broker import certify
from tests.live.equipment import END_ZONE_FAULT, LOAD, ZONE_1_FAULT, MergingUnits, Wire, carry_load, patient
from tests.live.lab import RunningNode, tool, wait_for
from tests.live.mms_clients import DEVICE, HOST, PORT, Client, Refused
from tests.peers import write_capture
from tests.scl.stations import FULL_BAY

pytestmark = pytest.mark.live

READ_ONLY = patient(FULL_BAY) + "[RDRE1]\npre_ms = 100\npost_ms = 100\n"
WRITABLE = READ_ONLY + '[mms]\nwriters = ["127.0.0.0/30"]\n'
NO_AUTHORITY, INTERLOCKED, NOT_SELECTED, ALREADY_SELECTED = 20, 10, 18, 19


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


def trip_and_clear(node, units):
    count = len(node.values("PTRC1.Tr.general"))
    units.apply(ZONE_1_FAULT)
    node.wait_for(lambda: len(node.values("PTRC1.Tr.general")) > count)
    units.apply(LOAD)
    node.wait_for(lambda: len(node.values("PTRC1.Tr.general")) == count + 2)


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


def test_twelve_clients_find_the_model_of_the_icd_and_read_live_values(network, tmp_path):
    with loaded(network, READ_ONLY) as (node, _, _), dissected(tmp_path / "mms.pcap") as packets:
        (tmp_path / "bay.icd").write_text(baynode("icd", node.folder / "bay.toml", "--named").stdout)
        described = scl.load_model(tmp_path / "bay.icd")
        with contextlib.ExitStack() as stack:
            other, clients = stack.enter_context(Client()), [stack.enter_context(connected()) for _ in range(11)]
            found = mms.discover(clients[0], types=True)
            assert model.compare(described, found) == []
            assert sorted(other.logical_nodes()) == sorted(each.name for each in described.logical_nodes())
            for each in found.logical_nodes():
                readable = [ref for fc in ("ST", "MX", "CF", "DC", "EX", "SG", "SP") for ref in each.references(fc)]
                assert not [x for x in clients[1].read_many(readable) if isinstance(x, mms.DataAccessError)]

            current = "MMXU1.A.phsA.cVal.mag.f"
            wait_for(lambda: float(other.read(current, "MX")) == pytest.approx(500, rel=0.01))
            for client in clients:
                assert client.read(f"{DEVICE}/{current}[MX]").value == pytest.approx(500, rel=0.01)
            assert other.read("PDIS1.Op.q", "ST") == "0" * 13
            assert other.read("GGIO1.Ind1.q", "ST").startswith("01")
            assert other.read("PDIS2.OpDlTmms.setVal", "SG") == "400"
            assert (other.read("LLN0.trip.GoEna", "GO"), other.read("LLN0.trip.DstAddress.APPID", "GO")) == (
                "true",
                "32769",
            )
            stamp = clients[0].read(f"{DEVICE}/PDIS1.Op.t[ST]").value.timestamp()
            assert stamp == pytest.approx([e.time_s for e in node.events if e.ref == "PDIS1.Op.q"][-1], abs=2e-6)
    assert len(packets) > 100


def test_both_clients_get_the_reports_that_they_missed(network, tmp_path):
    block, messages = mms.ObjectName("LLN0$BR$brcbStatus02", DEVICE), []

    def ours(reports):
        return [values["PTRC1.Tr[ST]"][1:].split(",")[:3] for _, values in reports if "PTRC1.Tr[ST]" in values]

    def theirs():
        entries = (entry for message in messages for entry in report.decode_report(message).entries)
        return [entry.value.members[0].value for entry in entries if entry.index == position]

    pulse = [["true", "true", "false"], ["false", "false", "false"]]
    with loaded(network, READ_ONLY) as (node, _, units), dissected(tmp_path / "mms.pcap") as packets:
        settings = rcb.RcbSettings(intg_pd_ms=0, general_interrogation=False, purge_buf=True, resv_tms=10)
        with Client() as client, connected(on_information_report=messages.append) as other:
            position = [each.item for each in other.get_data_set_members(f"{DEVICE}/LLN0.AllStatus")].index(
                "PTRC1$ST$Tr"
            )
            reports, measured = client.subscribe("BR.brcbStatus01"), client.subscribe("RP.urcbMeasurements01")
            rcb.enable(other, block, settings)
            trip_and_clear(node, units)
            wait_for(lambda: pulse[0] in ours(reports) and ours(reports)[-1] == pulse[1] and theirs() == [True, False])
            wait_for(lambda: any("RFLO1.FltDiskm[MX]" in values for _, values in measured))
        settings.purge_buf, settings.entry_id = None, report.decode_report(messages[-1]).entry_id
        trip_and_clear(node, units)
        with Client() as client, connected(on_information_report=messages.append) as other:
            later = client.subscribe("BR.brcbStatus01", after=reports[-1][0])
            rcb.enable(other, block, settings)
            wait_for(lambda: theirs() == [True, False] * 2, explain=theirs)
            wait_for(lambda: [each[0] for each in ours(later)][-1:] == ["false"])
            assert ours(later)[0][0] == "true"
    assert packets


def test_both_clients_operate_and_every_command_is_journalled(network, tmp_path):
    with loaded(network, WRITABLE) as (node, wire, _), dissected(tmp_path / "mms.pcap"):
        with Client() as client, connected() as other:
            client.operate("LLN0.Mod", 3)
            assert client.read("PDIS1.Beh.stVal", "ST") == "3"
            mms.operate(other, f"{DEVICE}/LLN0.Mod", 1)
            mms.operate(other, f"{DEVICE}/LPHD1.Sim", True)
            assert client.read("LPHD1.Sim.stVal", "ST") == "true"

            wire.send(breaker_frame(1, OPEN, ready=False))
            node.wait_for_event("CSWI1.Pos.stVal", OPEN)
            for select, cause in ((True, INTERLOCKED), (False, NOT_SELECTED)):
                with pytest.raises(Refused, match=f"^{cause}$"):
                    client.operate("CSWI1.Pos", True, select=select)
            assert not node.values("CSWI1.OpCls.general")
            wire.send(breaker_frame(2, OPEN))
            node.wait_for_event("breaker.ready")
            client.operate("CSWI1.Pos", True, select=True)
            node.wait_for(lambda: any(pdu.all_data[1].value for pdu in wire.messages("control")))
            wire.send(breaker_frame(3, CLOSED))
            node.wait_for_event("CSWI1.OpCls.general", False)
            with pytest.raises(mms.ControlError, match=r"(?i)time.limit.over"):  # this time the breaker sticks
                mms.operate(other, f"{DEVICE}/CSWI1.Pos", False, termination_timeout=10)
        entries = commands(node)
    assert entries[0] == ("LLN0.Mod", 3, 'MMS 127.0.0.1, orCat 2 "tester": done')
    assert [detail.rpartition(": ")[2] for ref, _, detail in entries if ref.startswith("CSWI1.Pos")] == [
        "refused, blocked by interlocking",
        "refused, access denied",  # the operate without a select
        *("selected", "done", "position reached"),
        *("selected", "done", "failed, the position was not reached in time"),
    ]


def test_both_clients_switch_and_edit_setting_groups(network):
    reach = "PDIS1.PctRch.setMag.f"
    with loaded(network, WRITABLE) as (node, _, units), Client() as client, connected() as other:
        client.write("LLN0.SGCB.ActSG", "SP", "Unsigned32", 2)
        assert float(client.read(reach, "SG")) == 95
        sgcb.select_active_sg(other, DEVICE, 1)
        assert (sgcb.read_sgcb(other, DEVICE).act_sg, float(client.read(reach, "SG"))) == (1, 80)

        client.write("LLN0.SGCB.EditSG", "SP", "Unsigned32", 2)
        client.write(reach, "SE", "Float", ctypes.c_float(70.1))
        client.write("LLN0.SGCB.CnfEdit", "SP", "Boolean", True)
        sgcb.select_edit_sg(other, DEVICE, 1)
        with pytest.raises(mms.DataAccessError, match=r"(?i)value.invalid"):
            other.write(f"{DEVICE}/{reach}[SE]", FloatData(-5.0))
        other.write(f"{DEVICE}/{reach}[SE]", FloatData(99.0))
        assert float(client.read(reach, "SG")) == 80
        sgcb.confirm_edit_sg_values(other, DEVICE)
        assert float(client.read(reach, "SG")) == 99

        units.apply(END_ZONE_FAULT)
        node.wait_for_event("PDIS1.Op.general")
        units.apply(LOAD)
        header = node.wait_for(lambda: next(node.folder.glob("state/records/*/*.hdr"), None))
        assert "reach_pct = 99" in header.read_text()
        entries = commands(node)
    assert ("group.2.PDIS1.reach_pct", 70.1, "was 95; MMS 127.0.0.1") in entries
    assert [ref.removeprefix("LLN0.SGCB.") for ref, _, detail in entries if not detail.startswith("was")] == [
        *("ActSG", "ActSG", "EditSG", "PDIS1.reach_pct", "CnfEdit"),
        *("EditSG", "PDIS1.reach_pct", "PDIS1.reach_pct", "CnfEdit"),
    ]


@pytest.mark.parametrize("bay", [READ_ONLY, READ_ONLY + '[mms]\nwriters = ["127.0.0.2"]'], ids=["no list", "unlisted"])
def test_a_client_that_is_not_a_writer_changes_nothing(network, bay):
    with serving(network, bay) as node, Client() as client, connected() as other:
        with pytest.raises(Refused, match=f"^{NO_AUTHORITY}$"):
            client.operate("CSWI1.Pos", True, select=True)
        for ref, value in (("LLN0.Mod", 5), ("LPHD1.Sim", True), ("LLN0.LEDRs", True), ("RDRE1.RcdTrg", True)):
            with pytest.raises(mms.ControlError):
                mms.operate(other, f"{DEVICE}/{ref}", value, error_grace=0)
        attempts = [
            lambda: sgcb.select_active_sg(other, DEVICE, 2),
            lambda: sgcb.select_edit_sg(other, DEVICE, 1),
            lambda: other.write(f"{DEVICE}/PDIS1.PctRch.setMag.f[SG]", FloatData(1.0)),
            lambda: other.write(f"{DEVICE}/PTRC1.Tr.general[ST]", BoolData(True)),
            lambda: other.write(f"{DEVICE}/LLN0.NamPlt.vendor[DC]", VisibleStringData("x")),
            lambda: other.write(f"{DEVICE}/LGOS1.GoCBRef.setSrcRef[SP]", VisibleStringData("x")),
            lambda: other.write(mms.ObjectName("LLN0$GO$trip$GoEna", DEVICE), BoolData(False)),
        ]
        for attempt in attempts:
            with pytest.raises(mms.DataAccessError):
                attempt()
        assert not [e for e in node.events if e.ref.endswith(("Mod.stVal", "Sim.stVal", "ActSG.stVal", "Rs.stVal"))]
        entries = commands(node)
    assert ["not a listed writer" in detail for _, _, detail in entries] == [True] * 7 + [False] * 5
    assert [(ref, value) for ref, value, detail in entries[7:] if "MMS 127.0.0.1: refused" in detail] == [
        *(("PDIS1.PctRch.setMag.f", 1), ("PTRC1.Tr.general", True), ("LLN0.NamPlt.vendor", "x")),
        *(("LGOS1.GoCBRef.setSrcRef", "x"), ("LLN0.trip.GoEna", None)),
    ]


def test_a_breaker_and_its_controller_are_never_selected_at_once(network):
    close = control.oper_value(True)
    with loaded(network, WRITABLE) as (node, wire, _), Client() as client, connected() as other:
        wire.send(breaker_frame(1, OPEN))
        node.wait_for_event("CSWI1.Pos.stVal", OPEN)
        assert client.read("XCBR1.Pos.ctlModel", "CF") == "4"
        for held, wanted in (("CSWI1", "XCBR1"), ("XCBR1", "CSWI1")):
            other.write(variable(f"{held}$CO$Pos$SBOw"), close)
            with pytest.raises(Refused, match=f"^{ALREADY_SELECTED}$"):
                client.operate(f"{wanted}.Pos", True, select=True)
            other.write(variable(f"{held}$CO$Pos$Cancel"), control.cancel_value(True))
        with connected() as passing:
            passing.write(variable("CSWI1$CO$Pos$SBOw"), close)
        wait_for(lambda: client.read("CSWI1.Pos.stSeld", "ST") == "false")
        client.operate("XCBR1.Pos", True, select=True)
        node.wait_for_event("CSWI1.OpCls.general")
        wire.send(breaker_frame(2, CLOSED))
        node.wait_for_event("CSWI1.OpCls.general", False)
        other.write(variable("CSWI1$CO$Pos$SBOw"), control.oper_value(False))
        entries = commands(node)
    assert [f"{ref} {detail.rpartition(': ')[2]}" for ref, _, detail in entries] == [
        *("CSWI1.Pos selected", "XCBR1.Pos refused, CSWI1.Pos is selected", "CSWI1.Pos selection cancelled"),
        *("XCBR1.Pos selected", "CSWI1.Pos refused, XCBR1.Pos is selected", "XCBR1.Pos selection cancelled"),
        *("CSWI1.Pos selected", "CSWI1.Pos selection ended with the connection"),
        *("XCBR1.Pos selected", "XCBR1.Pos done", "XCBR1.Pos position reached", "CSWI1.Pos selected"),
    ]


def test_only_its_user_or_a_writer_can_purge_a_buffered_block(network):
    def purges(host, block="brcbStatus01"):
        with connected_from(host) as client:
            names = [variable(f"LLN0$BR${block}${name}") for name in ("ResvTms", "PurgeBuf", "ResvTms")]
            return client.write_many(names, [IntData(10), BoolData(True), IntData(0)])[1] is None

    first, second, writer = "127.0.0.5", "127.0.0.6", "127.0.0.2"
    with serving(network, WRITABLE) as node:
        assert [purges(host) for host in (first, second, first, writer, first)] == [True, False, True, True, False]
        assert purges(second, "brcbStatus02")
        entries = [detail for ref, _, detail in commands(node) if ref == "LLN0.brcbStatus01.PurgeBuf"]
    assert entries[:2] == [f"MMS {first}: done", f"MMS {second}: refused, another client has used this block"]
    assert len(entries) == 5


def test_a_flood_of_writes_is_counted_and_hides_no_command(network):
    with serving(network, WRITABLE) as node, connected_from("127.0.0.5") as flooder, Client() as client:
        for _ in range(20):
            assert all(flooder.write_many([variable("PTRC1$ST$Tr$general")] * 50, [BoolData(True)] * 50))
        client.operate("LLN0.Mod", 3)
        assert [ref for ref, _, _ in commands(node)] == ["PTRC1.Tr.general"] * 250 + ["LLN0.Mod"]
        entries = json_lines(baynode("events", "--state-dir", node.folder / "state", "--json"))
    assert [(each["ref"], each["value"]) for each in entries if each["kind"] == "gap"] == [("commands", 750)]


def test_a_record_can_be_triggered_and_downloaded_and_no_other_file_touched(network, tmp_path):
    with loaded(network, WRITABLE) as (node, _, _), Client() as client:
        client.operate("RDRE1.RcdTrg", True)
        names = wait_for(lambda: client.files("/COMTRADE"))
        assert sorted(name[-4:] for name in names) == [".cfg", ".dat", ".hdr"]
        for name in names:
            (stored,) = node.folder.glob(f"state/records/*/{name.rpartition('/')[2]}")
            assert client.download(name) == stored.read_bytes()
            with pytest.raises(Refused):
                client.ask("deleteFile", name.encode())
        (tmp_path / "new.cfg").write_text("x")
        outside = ("../../bay.toml", "COMTRADE/../../../bay.toml", str(node.folder / "bay.toml"), "COMTRADE")
        attempts = [lambda name=name: client.download(name) for name in outside]
        for attempt in (*attempts, lambda: client.files(".."), lambda: client.upload(tmp_path, "new.cfg", "new.cfg")):
            with pytest.raises(Refused):
                attempt()
        assert sorted(client.files("/COMTRADE")) == sorted(names) and not list(node.folder.rglob("new.cfg"))


def test_tls_admits_the_authoritys_clients_and_lets_the_listed_one_write(network, tmp_path):
    for authority, names in (("ca", ("node", "writer", "reader")), ("other", ("stranger",))):
        certify(tmp_path, authority)
        for name in names:
            certify(tmp_path, name, signer=authority)
    fingerprint = hashlib.sha256(ssl.PEM_cert_to_DER_cert((tmp_path / "writer.crt").read_text())).hexdigest()
    files = {"cert": "node.crt", "key": "node.key", "ca": "ca.crt"}
    options = [f"--mms-{kind}-file={tmp_path / name}" for kind, name in files.items()]
    with serving(network, READ_ONLY + f'[mms]\nwriter_certificates = ["{fingerprint}"]', *options) as node:
        for tls in (None, (tmp_path, None), (tmp_path, "stranger")):
            with pytest.raises(Refused), Client(tls):
                pass
        with Client((tmp_path, "reader")) as client:
            with pytest.raises(Refused):
                client.operate("LLN0.Mod", 3)
            assert client.read("LLN0.Beh.stVal", "ST") == "1"
        with Client((tmp_path, "writer")) as client:
            client.operate("LLN0.Mod", 3)
            with socket.create_connection((HOST, PORT)):  # a client that never says anything
                time.sleep(0.1)
                assert client.read("LLN0.Beh.stVal", "ST") == "3"
        assert fingerprint[:16] in commands(node)[-1][2]


def test_a_mode_set_by_command_is_served_again_after_either_process_restarts(network, tmp_path):
    options = ("--mms", PORT, "--state-dir", tmp_path)
    with RunningNode(WRITABLE, *options, interface=network.node_side) as node:
        node.wait_for_log("MMS on ")
        with Client() as client:
            client.operate("PDIS1.Mod", 5)
        os.kill(int(Path(f"/proc/{node.pid}/task/{node.pid}/children").read_text().split()[0]), signal.SIGKILL)
        node.wait_for(lambda: node.log.count("MMS on ") == 2)
        with Client() as client:
            assert client.read("PDIS1.Beh.stVal", "ST") == "5"
            client.operate("LLN0.Mod", 3)
    with RunningNode(WRITABLE, *options, interface=network.node_side) as node:
        node.wait_for_log("MMS on ")
        with Client() as client:
            assert [client.read(f"{name}.Beh.stVal", "ST") for name in ("PDIS1", "PDIS2")] == ["5", "3"]
        assert "LLN0.Mod is as a command left it" in node.log


def test_the_librarys_own_ports_are_on_loopback_and_serve_nobody(network):
    with serving(network, WRITABLE), Client() as client:
        table = [line.split() for line in Path("/proc/thread-self/net/tcp").read_text().splitlines()[1:]]
        listening = [row[1].split(":") for row in table if row[3] == "0A"]
        assert len(listening) == 4 and {host for host, _ in listening} == {"0100007F"}
        for port in {int(port, 16) for _, port in listening} - {PORT}:
            with (
                pytest.raises(mms.MmsError),
                contextlib.closing(mms.MmsClient.connect(HOST, port, timeout=2)) as direct,
            ):
                direct.read(f"{DEVICE}/LLN0.Beh.stVal[ST]")
        for _ in range(30):  # places are given back
            with connected() as passing:
                passing.read(f"{DEVICE}/LLN0.Beh.stVal[ST]")
        assert client.read("LLN0.Beh.stVal", "ST") == "1"


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--mms=nowhere"], "not HOST:PORT"),
        ([f"--mms={PORT}", "--mms-cert-file=a"], "TLS needs all of"),
        (
            [f"--mms={PORT}", "--mms-cert-file=a", "--mms-key-file=b", "--mms-ca-file=c"],
            "--mms-ca-file: cannot be read",
        ),
        (["--interface-b=nowhere0"], "--interface-b: no interface nowhere0"),
    ],
)
def test_a_faulty_option_is_named(network, tmp_path, options, complaint):
    (tmp_path / "bay.toml").write_text(READ_ONLY)
    assert complaint in refusal(baynode("run", tmp_path / "bay.toml", "--interface", network.node_side, *options))
