"""A running node and a real Mosquitto, with each of them failing in turn."""

import contextlib
import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from baynode.records.journal import FILE_NAME, Entry, Journal
from tests.live.broker import Broker, Tls, certify
from tests.live.equipment import LOAD, NEAR_BAY, LocalPort, MergingUnits, assert_protects, patient
from tests.live.lab import RunningNode, plain_environment, wait_for
from tests.sheet import FEEDER, changed

pytestmark = [pytest.mark.live, pytest.mark.slow]

EVENTS, STATUS, MEASUREMENTS = (f"baynode/BAY1/{topic}" for topic in ("events", "status", "measurements"))
IDLE_BAY = patient(FEEDER)
SECRET = "open/sesame"
OUTAGE = "cannot publish to the MQTT broker"


class Site:
    """The state folder and the local bus, which outlive a node."""

    def __init__(self, folder: Path) -> None:
        self.state, self.bus = folder / "state", folder / "bus"

    def node(self, url: str, *arguments: object, bay: str = IDLE_BAY, **environment: object) -> RunningNode:
        options = ("--state-dir", self.state, "--mqtt", url, *arguments)
        return RunningNode(bay, *options, local_bus=self.bus, environment=environment)

    def protects(self, node: RunningNode) -> None:
        with LocalPort(self.bus) as port, MergingUnits(port) as units:
            assert_protects(node, port, units)

    def fill_journal(self, count: int, keep: int) -> None:
        self.state.mkdir(exist_ok=True)
        with contextlib.closing(Journal(self.state, writing=True)) as journal:
            journal.append([Entry(time.time_ns(), 0, "signal", "earlier", n) for n in range(count)], {}, keep)

    def notes(self) -> dict[str, Any]:
        with contextlib.closing(Journal(self.state, writing=False)) as journal:
            return journal.notes()

    def events(self) -> list[dict[str, Any]]:
        """What the broker should have, by `baynode events`."""
        command = [sys.executable, "-m", "baynode", "events", "--json", "--state-dir", str(self.state)]
        lines = subprocess.run(command, env=plain_environment(), check=True, capture_output=True).stdout.splitlines()
        origin = {"ied": "BAY1", "journal": self.notes()["journal"]}
        return [json.loads(line) | origin for line in lines]


@pytest.fixture
def site(tmp_path: Path) -> Site:
    return Site(tmp_path)


@pytest.fixture
def broker() -> Iterator[Broker]:
    with Broker() as running:
        yield running


def latest(broker: Broker, topic: str = STATUS) -> dict[str, Any]:
    return dict([{}, *broker.payloads(topic)][-1])


def wait_until_online(node: RunningNode, broker: Broker, topic: str = STATUS) -> None:
    node.wait_for(lambda: latest(broker, topic).get("online"))


def stop(node: RunningNode, broker: Broker) -> None:
    assert node.stop() == 0
    broker.settle()
    assert not re.search(r'File ".*mqtt|never retrieved|Exception in callback|ended with status 1', node.log)


def station_pid(node: RunningNode) -> int:
    (child,) = Path(f"/proc/{node.pid}/task/{node.pid}/children").read_text().split()
    return int(child)


def test_a_trip_with_its_events_status_and_measurements(site: Site, broker: Broker) -> None:
    def current() -> dict[str, Any]:
        return dict(latest(broker, MEASUREMENTS).get("MMXU1.A.phsA", {}))

    with site.node(broker.url, bay=NEAR_BAY) as node:
        node.wait_for(lambda: current() and "sv.local" in str(latest(broker).get("reasons")))
        assert current() == {"value": None, "unit": "A", "angle_deg": None}
        assert (latest(broker)["online"], latest(broker)["in_service"]) == (True, False)

        with LocalPort(site.bus) as port, MergingUnits(port) as units:
            node.wait_for(lambda: latest(broker)["in_service"])
            node.wait_for(lambda: current()["value"] == pytest.approx(abs(LOAD.currents[0]), rel=0.01))
            (status,) = broker.retained("baynode/#")
            assert (status.topic, status.json()["online"]) == (STATUS, True)
            assert list(status.json()) == ["online", "in_service", "reasons", "warnings", "time"]
            assert_protects(node, port, units)
        stop(node, broker)

    assert broker.payloads(EVENTS) == site.events()
    assert ("PTRC1.Tr.general", True) in [(each["ref"], each["value"]) for each in broker.events()]
    assert {(each.topic, each.qos) for each in broker.messages()} == {(EVENTS, 1), (STATUS, 1), (MEASUREMENTS, 0)}
    goodbye = broker.retained(STATUS)[0].json()
    assert (goodbye["online"], goodbye["in_service"], goodbye["reasons"]) == (False, False, ["stopped"])


def test_the_will_speaks_for_a_node_that_was_killed_whole(site: Site, broker: Broker) -> None:
    with site.node(broker.url) as node:
        wait_until_online(node, broker)
        station = station_pid(node)
        node.process.send_signal(signal.SIGSTOP)  # so that it starts no other
        os.kill(station, signal.SIGKILL)
        node.stop(signal.SIGKILL)
    wait_for(lambda: not latest(broker)["online"])
    will = broker.retained(STATUS)[0].json()
    assert (will["online"], will["in_service"], will["time"]) == (False, None, None)


def test_the_goodbye_says_when_the_protection_process_was_lost(site: Site, broker: Broker) -> None:
    with site.node(broker.url) as node:
        wait_until_online(node, broker)
        node.stop(signal.SIGKILL)
        wait_for(lambda: not latest(broker)["online"])
    assert latest(broker)["reasons"] == ["protection process lost"]
    assert (broker.events()[-1]["kind"], broker.events()[-1]["value"]) == ("stop", False)


def test_every_event_arrives_after_outages_at_the_start_and_during_a_trip(site: Site, broker: Broker) -> None:
    broker.stop()
    with site.node(broker.url, bay=NEAR_BAY) as node:
        node.wait_for_log(OUTAGE)
        broker.start()
        node.wait_for_log("publishing baynode/BAY1/")
        broker.stop()
        site.protects(node)
        broker.start()
        node.wait_for(lambda: any(each["ref"] == "PTRC1.Tr.general" and each["value"] for each in broker.events()))
        stop(node, broker)
        assert node.log.count(OUTAGE) == 2
    assert broker.events() == site.events()


def test_it_resumes_after_a_killed_station_process_and_after_a_restart(site: Site, broker: Broker) -> None:
    with site.node(broker.url, bay=NEAR_BAY) as node:
        node.wait_for(lambda: broker.events() and "mqtt" in site.notes())
        with broker.frozen():  # so that the trip is in flight, and never acknowledged
            site.protects(node)
            os.kill(station_pid(node), signal.SIGKILL)
        node.wait_for(lambda: any(each["ref"] == "alarm.station_restarted" for each in broker.events()))
        wait_until_online(node, broker)
        broker.stop()
        assert node.stop() == 0
    broker.start()
    assert "stop" not in [each["kind"] for each in broker.events()]
    with site.node(broker.url, bay=NEAR_BAY) as node:
        node.wait_for(lambda: [each["kind"] for each in broker.events()].count("start") == 2)
        stop(node, broker)
    assert broker.events() == site.events()
    assert [each["id"] for each in broker.payloads(EVENTS)].count(1) == 1


def test_a_backlog_follows_a_gap_that_counts_what_retention_dropped(site: Site, broker: Broker) -> None:
    site.fill_journal(5000, keep=4000)
    with site.node(broker.url) as node:
        node.wait_for(lambda: len(broker.messages(EVENTS)) > 4001)
        stop(node, broker)
    gap, *rest = broker.payloads(EVENTS)
    assert (gap["kind"], gap["ref"], gap["value"], gap["id"]) == ("gap", "mqtt", 1000, 1000)
    assert rest == site.events()
    assert site.notes()["mqtt"] == [gap["journal"], rest[-1]["id"]]


def test_status_and_measurements_flow_until_there_is_a_journal(site: Site, broker: Broker) -> None:
    (site.state / FILE_NAME).mkdir(parents=True)
    with site.node(broker.url) as node:
        node.wait_for(lambda: "journal cannot be written" in str(latest(broker)) and broker.messages(MEASUREMENTS))
        assert not broker.events()
        (site.state / FILE_NAME).rmdir()
        node.wait_for(broker.events)
        stop(node, broker)
    assert broker.payloads(EVENTS) == site.events()


def test_a_journal_that_replaces_a_damaged_one_is_sent_from_its_start(site: Site, broker: Broker) -> None:
    site.fill_journal(500, keep=500)
    with site.node(broker.url) as node:
        node.wait_for(lambda: len(broker.events()) > 500 and site.notes().get("mqtt", [0, 0])[1] > 500)
        # Another process's write makes SQLite drop its cache, and so meet the damage.
        script = "PRAGMA writable_schema = 1; UPDATE sqlite_master SET sql = 'torn'; PRAGMA schema_version = 99"
        with contextlib.closing(sqlite3.connect(site.state / FILE_NAME)) as database:
            database.executescript(script)
        with LocalPort(site.bus) as port, MergingUnits(port):
            node.wait_for(lambda: len({each["journal"] for each in broker.events()}) == 2)
        stop(node, broker)
    expected = site.events()
    assert [each for each in broker.events() if each["journal"] == expected[0]["journal"]] == expected


@pytest.mark.parametrize("source", ["environment", "url"])
def test_a_password_is_taken_from(site: Site, source: str) -> None:
    with Broker(users={"bay": SECRET}) as broker:
        if source == "url":
            starting = site.node(broker.url.replace("//", f"//bay:{SECRET.replace('/', '%2F')}@"))
        else:
            starting = site.node(broker.url, BAYNODE_MQTT_USERNAME="bay", BAYNODE_MQTT_PASSWORD=SECRET)
        with starting as node:
            wait_until_online(node, broker)
            stop(node, broker)
            assert "sesame" not in node.log


def test_a_wrong_password_stops_no_trip_and_its_file_can_be_put_right(site: Site, tmp_path: Path) -> None:
    password_file = tmp_path / "password"
    password_file.write_text("closed/sesame\n")
    options = ("--mqtt-username", "bay", "--mqtt-password-file", password_file)
    with Broker(users={"bay": SECRET}) as broker, site.node(broker.url, *options, bay=NEAR_BAY) as node:
        assert "Not authorized" in node.wait_for_log(OUTAGE)
        site.protects(node)
        node.wait_for(lambda: broker.log.count("not authorised") >= 3)
        assert not broker.messages()
        (tmp_path / "new").write_text(f"{SECRET}\r\n", encoding="utf-8-sig")
        (tmp_path / "new").replace(password_file)
        wait_until_online(node, broker)
        stop(node, broker)
        assert node.log.count(OUTAGE) == 1
        assert "sesame" not in node.log
        assert broker.events() == site.events()


def tls_broker(folder: Path, **certificate: str) -> Broker:
    certify(folder, "ca")
    certify(folder, "broker", signer="ca", **certificate)
    certify(folder, "bay", signer="ca")
    return Broker(tls=Tls(folder / "broker.crt", folder / "broker.key", folder / "ca.crt"))


def tls_options(folder: Path, authority: str = "ca") -> list[object]:
    files = {"ca": f"{authority}.crt", "cert": "bay.crt", "key": "bay.key"}
    return [word for option, name in files.items() for word in (f"--mqtt-{option}-file", folder / name)]


def test_tls_needs_trust_both_ways_and_takes_up_renewed_files(site: Site, tmp_path: Path) -> None:
    with tls_broker(tmp_path) as broker:
        certify(tmp_path, "stranger")
        certify(tmp_path, "bay", signer="stranger")
        with site.node(broker.url, *tls_options(tmp_path, authority="stranger")) as node:
            assert "certificate verify failed" in node.wait_for_log(OUTAGE)
            (tmp_path / "stranger.crt").write_text((tmp_path / "ca.crt").read_text())
            node.wait_for(lambda: "certificate verify failed" in broker.log)
            assert not broker.messages()
            certify(tmp_path, "bay", signer="ca")
            wait_until_online(node, broker)
            stop(node, broker)
        assert broker.events() == site.events()


def test_a_broker_with_a_certificate_for_another_name_is_refused(site: Site, tmp_path: Path) -> None:
    with (
        tls_broker(tmp_path, host="DNS:other.invalid") as broker,
        site.node(broker.url, *tls_options(tmp_path)) as node,
    ):
        assert "mismatch" in node.wait_for_log(OUTAGE)
        stop(node, broker)
        assert not broker.messages()


def test_messages_to_its_topics_change_nothing(site: Site, broker: Broker) -> None:
    order = json.dumps({"ref": "PTRC1.Tr.general", "value": True, "online": False, "id": 10**6, "journal": "theirs"})
    with site.node(broker.url, bay=NEAR_BAY) as node:
        wait_until_online(node, broker)
        for topic in (EVENTS, STATUS, MEASUREMENTS, "baynode/BAY1", "baynode/BAY1/command", "baynode/BAY1/set"):
            broker.publish(topic, order, retain=True)
        site.protects(node)
        stop(node, broker)
    assert [each for each in broker.events() if each["journal"] != "theirs"] == site.events()
    assert "observer 1 #" in broker.log  # how Mosquitto logs a subscription
    assert not re.search(r"baynode\w+ [012] ", broker.log)


def test_nodes_with_another_name_or_prefix_share_a_broker(tmp_path: Path, broker: Broker) -> None:
    places = [("a", "BAY1"), ("a", "BAY2"), ("a/b", "BAY1")]
    with contextlib.ExitStack() as stack:
        for number, (prefix, ied) in enumerate(places):
            node = Site(tmp_path / str(number)).node(f"{broker.url}/{prefix}", bay=changed(IDLE_BAY, ied=ied))
            wait_until_online(stack.enter_context(node), broker, f"{prefix}/{ied}/status")
        broker.settle()
        assert all(each.json()["online"] for each in broker.messages() if each.topic.endswith("/status"))
        assert broker.log.count(" as baynode") == len(places)
        assert "already connected" not in broker.log
