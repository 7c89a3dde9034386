"""An MMS client that asks too much, and those beside it."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from open61850.data import BoolData

from tests.commands import baynode, json_lines
from tests.live.lab import wait_for
from tests.live.mms_clients import Client
from tests.live.mms_server import WRITABLE, commands, connected_from, loaded, serving, variable

pytestmark = [pytest.mark.live, pytest.mark.slow]


def test_a_flood_of_writes_is_counted_and_hides_no_command(network):
    with serving(network, WRITABLE) as node, connected_from("127.0.0.5") as flooder, Client() as client:
        for _ in range(20):
            assert all(flooder.write_many([variable("PTRC1$ST$Tr$general")] * 50, [BoolData(True)] * 50))
        client.operate("LLN0.Mod", 3)
        assert [ref for ref, _, _ in commands(node)] == ["PTRC1.Tr.general"] * 250 + ["LLN0.Mod"]
        entries = json_lines(baynode("events", "--state-dir", node.folder / "state", "--json"))
    assert [(each["ref"], each["value"]) for each in entries if each["kind"] == "gap"] == [("commands", 750)]


def test_a_host_that_floods_is_made_to_wait_while_another_browses_commands_and_downloads(network):
    many, ending = [variable("PTRC1$ST$Tr$general")] * 100, threading.Event()

    def flood(client):
        while not ending.is_set():
            assert [each.value for each in client.read_many(many)] == [False] * 100

    with loaded(network, WRITABLE) as (node, _, _):
        with connected_from("127.0.0.5") as flooder, ThreadPoolExecutor() as pool, Client() as client:
            flooding = pool.submit(flood, flooder)
            try:
                node.wait_for_log("MMS 127.0.0.5 is over the limit of 500 requests a second")
                assert "PDIS1" in client.logical_nodes()
                client.operate("RDRE1.RcdTrg", True)
                for name in wait_for(lambda: client.files("/COMTRADE")):
                    (stored,) = node.folder.glob(f"state/records/*/{name.rpartition('/')[2]}")
                    assert client.download(name) == stored.read_bytes()
            finally:
                ending.set()
            flooding.result()
        assert [ref for ref, _, _ in commands(node)] == ["RDRE1.RcdTrg"]
