"""Whatever befalls the station process, trips leave, and afterwards nothing is missing uncounted."""

import contextlib
import os
import random
import signal
import sqlite3
import subprocess
import time
from pathlib import Path

import comtrade
import pytest

from baynode.records.journal import FILE_NAME, Journal
from baynode.signals.table import EVENT_RING
from tests.commands import baynode, json_lines, refusal
from tests.live.broker import Broker
from tests.live.equipment import LOAD, NEAR_BAY, ZONE_1_FAULT, LocalPort, MergingUnits, assert_protects, carry_load
from tests.live.lab import RunningNode, plain_environment, tool, wait_for
from tests.peers import goose_frame
from tests.sheet import changed

pytestmark = [pytest.mark.live, pytest.mark.slow]

SHORT_RECORDS = NEAR_BAY.replace("single_pole = true", "min_pulse_ms = 20") + "[RDRE1]\npre_ms = 100\npost_ms = 60\n"


def station_pid(node):
    def find():
        children = Path(f"/proc/{node.pid}/task/{node.pid}/children").read_text().split()
        return next(
            (int(pid) for pid in children if b"baynode.station" in Path(f"/proc/{pid}/cmdline").read_bytes()), None
        )

    return node.wait_for(find)


def journal(state, **filters):
    if not (state / FILE_NAME).exists():
        return []
    with contextlib.closing(Journal(state, writing=False)) as opened:
        return [entry.as_json() for entry in opened.select(**filters)]


def from_the_loop(entries):
    own = "alarm."
    kinds = ("signal", "quality", "alarm")
    return [
        (each["ref"], each["value"]) for each in entries if each["kind"] in kinds and not each["ref"].startswith(own)
    ]


@contextlib.contextmanager
def full_disk(folder):
    filler = folder / "filler"
    with filler.open("wb", buffering=0) as file, pytest.raises(OSError, match="No space"):
        for size in (1 << 16, 1):
            with contextlib.suppress(OSError) if size > 1 else contextlib.nullcontext():
                while True:
                    file.write(bytes(size))
    yield
    filler.unlink()


@pytest.fixture
def small_disk(tmp_path):
    folder = tmp_path / "disk"
    folder.mkdir()
    if subprocess.run([tool("mount", "mount"), "-t", "tmpfs", "-o", "size=8m", "tmpfs", folder]).returncode:
        pytest.skip("mounting a small disk needs root")
    yield folder
    subprocess.run(["umount", "--lazy", folder], check=True)


@contextlib.contextmanager
def suffering(trouble, node, disk, broker):
    if trouble == "disk full":
        with full_disk(disk):
            yield
            node.wait_for_log("cannot write the journal")
            node.wait_for_log("cannot write records")
    elif trouble == "broker down":
        broker.stop()
        yield
        broker.start()
    else:
        pid = station_pid(node)
        os.kill(pid, signal.SIGKILL if trouble == "station killed" else signal.SIGSTOP)
        yield
        if trouble == "station stopped":
            os.kill(pid, signal.SIGCONT)


@pytest.mark.parametrize("trouble", ["disk full", "broker down", "station killed", "station stopped"])
def test_the_trip_leaves_and_afterwards_journal_broker_and_record_have_it_all(tmp_path, small_disk, trouble):
    state, bus = small_disk / "state", tmp_path / "bus"
    with (
        Broker() as broker,
        RunningNode(SHORT_RECORDS, "--state-dir", state, "--mqtt", broker.url, local_bus=bus) as node,
        LocalPort(bus) as port,
    ):
        node.wait_for(broker.events)
        with MergingUnits(port) as units, suffering(trouble, node, small_disk, broker):
            assert_protects(node, port, units)
            units.apply(LOAD)
            node.wait_for_event("RDRE1.RcdStr.stVal", False)
        node.wait_for(lambda: journal(state, kinds=["record"]))
        node.wait_for(lambda: any(each["kind"] == "record" for each in broker.events()))
        node.wait_for(lambda: list(state.rglob("*.html")))
        assert node.stop() == 0
        broker.settle()

        entries = journal(state)
        assert from_the_loop(entries) == [(each.ref, each.value) for each in node.events]
        assert [entries[0]["kind"], entries[-1]["kind"]] == ["start", "stop"]
        assert [each["id"] for each in broker.events()] == [each["id"] for each in entries]
        (record,) = state.rglob("*.cfg")
        replayed = json_lines(baynode("replay", record.with_suffix(".hdr"), record, "--json"))
        assert {"ref": "PDIS1.Op.phsA", "value": True} in [{"ref": e["ref"], "value": e["value"]} for e in replayed]


def test_a_node_starts_and_protects_on_a_disk_that_is_already_full(tmp_path, small_disk):
    state, bus = small_disk / "state", tmp_path / "bus"
    with contextlib.ExitStack() as stack:
        with full_disk(small_disk):
            node = stack.enter_context(RunningNode(NEAR_BAY, "--state-dir", state, local_bus=bus))
            with LocalPort(bus) as port, MergingUnits(port) as units:
                assert_protects(node, port, units)
        node.wait_for(lambda: journal(state, refs=["PTRC1.Tr.general"]))


def test_when_the_ring_overflows_a_gap_counts_what_went(tmp_path):
    state, bus = tmp_path / "state", tmp_path / "bus"
    copies = "".join(f'copy{n} = "far.permit"\n' for n in range(98))
    toggles = EVENT_RING // 100 + 45
    with (
        RunningNode(f"{NEAR_BAY}[logic]\n{copies}", "--state-dir", state, local_bus=bus) as node,
        LocalPort(bus) as port,
    ):
        port.send(goose_frame(1, 0, False, time_allowed_to_live=600_000))
        node.wait_for(lambda: journal(state, refs=["copy97.q"]) and journal(state, refs=["LCCH1.ChLiv.stVal"]))
        before = len(from_the_loop(journal(state)))
        os.kill(pid := station_pid(node), signal.SIGSTOP)
        for toggle in range(1, toggles + 1):  # each changes far.permit, PSCH1.RxPrm1 and the 98 copies
            port.send(goose_frame(1 + toggle, 0, toggle % 2 == 1, time_allowed_to_live=600_000))
            time.sleep(0.001)
        port.send(goose_frame(2 + toggles, nds_com=True))  # a last event to wait for
        node.wait_for(lambda: b"needs commissioning" in (node.folder / "stdout").read_bytes()[-30_000:])
        os.kill(pid, signal.SIGCONT)
        wait_for(lambda: len(journal(state, refs=["copy97.q"])) == 2, 60)
        entries = journal(state)
    (gap,) = (each for each in entries if each["kind"] == "gap")
    later = (ref for ref, _ in from_the_loop(entries)[before:] if not ref.startswith(("LGOS", "LCCH", "PSCH1.ChLiv")))
    kept = [ref for ref in later if not ref.endswith(".q")]
    assert len(kept) + gap["value"] == 100 * (toggles + toggles % 2)


def test_a_changed_setting_is_journalled_at_the_next_start(tmp_path):
    for bay in (NEAR_BAY, changed(NEAR_BAY, reach_pct=85)):
        with RunningNode(bay, "--state-dir", tmp_path, local_bus=tmp_path / "bus"):
            pass
    own = [
        (each["kind"], each["ref"], each["value"])
        for each in journal(tmp_path, kinds=["start", "stop", "setting", "gap"])
    ]
    start, stop = ("start", "BAY1", True), ("stop", "BAY1", True)
    assert own == [start, stop, start, ("setting", "PDIS1.reach_pct", 85), stop]


def test_the_loss_of_the_protection_process_is_journalled(tmp_path):
    with RunningNode(NEAR_BAY, "--state-dir", tmp_path, local_bus=tmp_path / "bus") as node:
        node.stop(signal.SIGKILL)
        (stop,) = wait_for(lambda: journal(tmp_path, kinds=["stop"]))
    assert (stop["value"], stop["detail"]) == (False, "the protection process was lost")


def test_a_damaged_journal_is_kept_and_a_new_one_begun(tmp_path):
    (tmp_path / FILE_NAME).write_bytes(b"not a database" * 500)
    with RunningNode(NEAR_BAY, "--state-dir", tmp_path, local_bus=tmp_path / "bus") as node:
        node.wait_for_log("has been renamed")
    assert [path.stat().st_size for path in tmp_path.glob(f"damaged-*{FILE_NAME}")] == [7000]
    assert "was damaged" in journal(tmp_path, kinds=["gap"])[0]["detail"]


def test_two_nodes_cannot_share_a_state_folder(tmp_path):
    with RunningNode(NEAR_BAY, "--state-dir", tmp_path, local_bus=tmp_path / "bus") as node:
        options = ("--state-dir", tmp_path, "--local-bus", tmp_path / "bus")
        second = baynode("run", node.folder / "bay.toml", *options, env=plain_environment(), timeout=60)
    assert "another node that is running" in refusal(second)


@pytest.mark.parametrize("kills", [4, pytest.param(100, marks=pytest.mark.sweep)])
def test_killing_the_whole_node_at_any_moment_loses_nothing_shown_and_leaves_no_half_record(tmp_path, kills):
    state, bus, rng = tmp_path / "state", tmp_path / "bus", random.Random(kills)
    bay = SHORT_RECORDS + "keep_mb = 2\n"  # so that some kills fall on the removal of an old record
    shown, records = {}, set()
    with Broker() as broker:
        for kill in range(kills):
            arguments = ("--state-dir", state, "--mqtt", broker.url)
            with (
                RunningNode(bay, *arguments, local_bus=bus, prefix=[tool("setsid", "util-linux")]) as node,
                LocalPort(bus) as port,
                MergingUnits(port) as units,
            ):
                if kill % 4:  # the others fall on the station's start
                    carry_load(node, units)
                    node.wait_for(lambda runs=kill: len(journal(state, kinds=["start"])) > runs // 4)
                if kill == 1:  # however slow the machine, there is then a record to keep whole
                    units.apply(ZONE_1_FAULT)
                    node.wait_for(port.tripped)
                    units.apply(LOAD)
                    node.wait_for(lambda: list(state.glob("records/*")))
                end_s = time.monotonic() + rng.uniform(0, 1.2 if kill % 4 else 0.3)
                while (left_s := end_s - time.monotonic()) > 0:
                    units.apply(ZONE_1_FAULT if left_s % 0.25 < 0.06 else LOAD)
                    with contextlib.suppress(sqlite3.OperationalError):  # while the file is being made
                        shown |= {each["id"]: each for each in journal(state, last=100)}
                    time.sleep(min(left_s, 0.01))
                os.killpg(node.pid, signal.SIGKILL)
                node.process.wait()

            broker.settle()
            if (state / FILE_NAME).exists():
                kept = {each["id"]: each for each in json_lines(baynode("events", "--state-dir", state, "--json"))}
                published = [{key: each[key] for key in each.keys() - {"ied", "journal"}} for each in broker.events()]
                assert [each for each in [*shown.values(), *published] if kept.get(each["id"]) != each] == []
            for folder in state.glob("records/*"):
                read = comtrade.load(str(folder / f"{folder.name}.cfg"))
                assert read.time[-1] == pytest.approx((read.total_samples - 1) / 4000)
                assert read.hdr.strip() == bay.strip()
                assert all(path.read_text().rstrip().endswith("</html>") for path in folder.glob("*.html"))
                records.add(folder.name)
    assert shown and broker.events() and records
    with contextlib.closing(sqlite3.connect(state / FILE_NAME)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
