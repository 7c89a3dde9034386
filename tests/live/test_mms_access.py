"""Who may connect to the MMS server, and who may change what."""

import contextlib
import hashlib
import socket
import ssl
import time
from pathlib import Path

import pytest
from open61850 import mms
from open61850.data import BoolData, FloatData, IntData, VisibleStringData
from open61850.mms import sgcb

from tests.commands import baynode, refusal
from tests.live.broker import certify
from tests.live.mms_clients import DEVICE, HOST, PORT, Client, Refused
from tests.live.mms_server import (
    READ_ONLY,
    WRITABLE,
    commands,
    connected,
    connected_from,
    serving,
    variable,
)

pytestmark = [pytest.mark.live, pytest.mark.slow]

NO_AUTHORITY = 20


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
