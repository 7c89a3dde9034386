"""The journal and the records across kills and damage, with a node in sample time."""

import asyncio
import contextlib
import errno
import os
import sqlite3
from types import SimpleNamespace

import pytest

from baynode.daemon.notification import new_notifier
from baynode.records import store
from baynode.records.journal import FILE_NAME, Journal
from baynode.records.recorder import Recorder
from baynode.records.store import RecordStore
from baynode.station.disturbance_recorder import DisturbanceRecorder
from baynode.station.event_logger import EventLogger
from baynode.station.mms.files import Files
from baynode.station.notifications import Notifications
from tests.commands import baynode, refusal
from tests.sheet import FEEDER, START_NS, Node, State, balanced, waves

STAGE = FEEDER + "[PIOC1]\npickup_a = 2000\n[PTRC1]\n"
FAULT = State(50, balanced(5000, -80))


def view_of(node, run_ns=START_NS):
    return SimpleNamespace(
        bay=node.settings,
        names=node.wired.names,
        engine=node.engine,
        shared=SimpleNamespace(process=SimpleNamespace(started_ns=run_ns)),
        time_quality=0,
        bus_name="eth1",
        bay_in_force=lambda: node.settings,
    )


def station(view, folder, life):
    """One station process, which is killed when `life` returns."""

    async def live():
        event_logger = EventLogger(view, folder, Notifications(notifier))
        try:
            return await life(event_logger)
        finally:
            await event_logger.close()

    notifier = new_notifier()
    try:
        return asyncio.run(live())
    finally:
        os.close(notifier)


def journalled(folder, **filters):
    with contextlib.closing(Journal(folder, writing=False)) as journal:
        return list(journal.select(**filters))


async def archive(event_logger, view, folder):
    """Until the recorder has made its reports, which is the last of its work."""
    recorder, finishing = DisturbanceRecorder(view, event_logger, folder), asyncio.Event()
    recorder._render = lambda _name: "<html></html>"
    await event_logger.flush()
    running = asyncio.create_task(recorder.run(finishing))
    while not list(folder.glob("records/*/*.html")) and not running.done():
        await asyncio.sleep(0.01)
    finishing.set()
    event_logger.notifications.notify()
    await running
    await event_logger.flush()


def store_unjournalled(node, folder):
    node.inject(waves(State(600), FAULT, State(1200)))
    (recording,) = Recorder(node.settings, node.wired.names, node.engine).poll()
    return RecordStore(folder, 1e9).add(recording.disturbance)


@pytest.mark.parametrize("killed", ["the station", "the node"])
def test_a_record_that_was_stored_just_before_a_kill_is_journalled_once(tmp_path, killed):
    node = Node(STAGE)
    station(view_of(node), tmp_path, EventLogger.flush)
    record = store_unjournalled(node, tmp_path)
    view = view_of(node) if killed == "the station" else view_of(Node(STAGE), START_NS + 10**10)
    for _ in range(2):
        station(view, tmp_path, lambda event_logger: archive(event_logger, view, tmp_path))
        entries = [(each.ref, each.value, each.detail) for each in journalled(tmp_path, kinds=["record"])]
        assert entries == [("RDRE1.RcdMade", record.name, record.verdict)]


def test_a_record_from_before_the_journals_first_entry_is_not_announced_again(tmp_path):
    store_unjournalled(Node(STAGE), tmp_path)
    view = view_of(Node(STAGE), START_NS + 10**10)
    station(view, tmp_path, lambda event_logger: archive(event_logger, view, tmp_path))
    assert journalled(tmp_path, kinds=["record"]) == []


def test_a_record_is_listed_although_the_disk_failed_just_after_its_rename(tmp_path, monkeypatch):
    def fail(folder):
        if folder == tmp_path / "records":
            raise OSError(errno.EIO, "Input/output error")

    node, records = Node(STAGE).inject(waves(State(600), FAULT, State(1200))), RecordStore(tmp_path, 1e9)
    (recording,) = Recorder(node.settings, node.wired.names, node.engine).poll()
    with monkeypatch.context() as patch, pytest.raises(OSError, match="Input/output"):
        patch.setattr(store, "sync_folder", fail)
        records.add(recording.disturbance)
    assert records.add(recording.disturbance).tripped
    assert list(records.records) == [recording.disturbance.source]
    assert records.add(recording.disturbance) is None


def test_a_note_is_never_committed_ahead_of_the_entry_that_it_stands_for(tmp_path, monkeypatch):
    """With a backlog in the ring, a kill can fall between any two batches."""
    node, seen, append = Node(STAGE).inject(waves(*[State(300), FAULT] * 3)), set(), Journal.append

    def watched(journal, *arguments):
        stored = append(journal, *arguments)
        seen.add(("alarms" in journal.notes(), bool(list(journal.select(refs=["alarm.link_down"])))))
        return stored

    async def raise_alarm(event_logger):
        event_logger.add("alarm", "alarm.link_down", True)
        event_logger.remember("alarms", ["alarm.link_down"])
        await event_logger.flush()

    monkeypatch.setattr("baynode.station.event_logger._BATCH", 4)
    monkeypatch.setattr(Journal, "append", watched)
    station(view_of(node), tmp_path, raise_alarm)
    assert seen == {(False, False), (True, True)}


def test_a_journal_that_replaces_a_damaged_one_has_the_alarms_that_stand(tmp_path, monkeypatch):
    def damaged(*_arguments):
        error = sqlite3.DatabaseError("database disk image is malformed")
        error.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
        raise error

    async def life(event_logger):
        for ref in ("alarm.link_down", "alarm.loop_late"):
            event_logger.add("alarm", ref, True)
        event_logger.remember("alarms", ["alarm.link_down", "alarm.loop_late"])
        event_logger.remember("recorder", [START_NS, 7])
        await event_logger.flush()
        event_logger.add("alarm", "alarm.loop_late", False)
        event_logger.remember("alarms", ["alarm.link_down"])
        with monkeypatch.context() as patch:
            patch.setattr(Journal, "append", damaged)
            assert not await event_logger.flush()
        assert await event_logger.flush()
        return event_logger.notes

    notes = station(view_of(Node(STAGE)), tmp_path, life)
    alarms = [(each.ref, each.value) for each in journalled(tmp_path, refs=["alarm"])]
    assert alarms == [("alarm.link_down", True), ("alarm.loop_late", True), ("alarm.loop_late", False)]
    # With these, a later station process clears the alarm, and does not take the run's records again.
    assert (notes["alarms"], notes["recorder"]) == (["alarm.link_down"], [START_NS, 7])


def test_a_start_leaves_the_users_own_folders_in_the_state_folder_alone(tmp_path):
    own = [tmp_path / "mms/key.pem", tmp_path / "scratch/notes.txt"]
    for path in own:
        path.parent.mkdir()
        path.write_text("mine")
    records = RecordStore(tmp_path, 1e9)
    records.scan()
    Files(SimpleNamespace(recorder=SimpleNamespace(store=records), commands=None))
    assert [path for path in own if not path.exists()] == []


@pytest.mark.parametrize("octets", [b"\xff" * 8, b"\0" * 8, None], ids=["not UTF-8", "not JSON", "zeroed row"])
def test_damage_that_sqlite_does_not_notice_is_damage_all_the_same(tmp_path, octets):
    async def life(event_logger):
        event_logger.add("setting", "marked", "a marked value")
        return await event_logger.flush() or await event_logger.flush()

    view, path = view_of(Node(STAGE)), tmp_path / FILE_NAME
    station(view, tmp_path, life)
    content = bytearray(path.read_bytes())
    at = content.index(b"a marked")
    if octets:
        content[at : at + 8] = octets
    else:  # the row is the newest, so it is the first in its page, as the page's header says
        page = at - at % 4096
        start = page + int.from_bytes(content[page + 5 : page + 7])
        content[start:at] = bytes(at - start)
        content[start + 1] = 2  # its id
    path.write_bytes(content)

    assert "cannot read it" in refusal(baynode("events", "--state-dir", tmp_path, "--last", "1"))
    assert station(view, tmp_path, life)
    assert "was damaged" in journalled(tmp_path, kinds=["gap"])[0].detail
