"""What the clients of libiec61850 and open61850 get from a running node: its model, reports and records."""

import contextlib

import pytest
from open61850 import mms, scl
from open61850.mms import model, rcb, report

from tests.commands import baynode
from tests.live.equipment import LOAD, ZONE_1_FAULT
from tests.live.lab import wait_for
from tests.live.mms_clients import DEVICE, Client, Refused
from tests.live.mms_server import (
    READ_ONLY,
    WRITABLE,
    connected,
    dissected,
    loaded,
)

pytestmark = pytest.mark.live


def trip_and_clear(node, units):
    count = len(node.values("PTRC1.Tr.general"))
    units.apply(ZONE_1_FAULT)
    node.wait_for(lambda: len(node.values("PTRC1.Tr.general")) > count)
    units.apply(LOAD)
    node.wait_for(lambda: len(node.values("PTRC1.Tr.general")) == count + 2)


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
        assert "over the limit" not in node.log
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
