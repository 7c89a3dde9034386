"""Commands and setting groups over MMS, with the clients of libiec61850 and open61850."""

import ctypes
import os
import signal
from pathlib import Path

import pytest
from open61850 import mms
from open61850.data import FloatData
from open61850.mms import control, sgcb

from tests.engine.test_commands import CLOSED, OPEN, breaker_frame
from tests.live.equipment import END_ZONE_FAULT, LOAD
from tests.live.lab import RunningNode, wait_for
from tests.live.mms_clients import DEVICE, PORT, Client, Refused
from tests.live.mms_server import WRITABLE, commands, connected, dissected, loaded, variable

pytestmark = [pytest.mark.live, pytest.mark.slow]

INTERLOCKED, NOT_SELECTED, ALREADY_SELECTED = 10, 18, 19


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
