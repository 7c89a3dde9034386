"""The alarms that the station journals, with the protection process's side played by the test."""

import asyncio
import time
from types import SimpleNamespace

import pytest

from baynode.bay.bay_file import parse_bay
from baynode.compiled.struct import new
from baynode.daemon.process import Daemon
from baynode.daemon.shared import Shared
from baynode.station import alarms
from baynode.station.counter_alarms import CounterAlarms
from baynode.station.view import NodeView
from tests.sheet import FEEDER

LINK = "alarm.link_down"


def journalled(monkeypatch, looks, standing=()):
    """`looks` has the time of each look, and the states that the link had since the one before."""
    bay, shared, entries, now = parse_bay(FEEDER, "bay.toml"), new(Shared), [], [0.0]
    shared.service.heartbeat_ns = time.monotonic_ns() + 10**12
    daemon = SimpleNamespace(_process=shared.process, _wired=shared)

    def note(states):
        for up in states:
            daemon._bus = SimpleNamespace(links_up=[up])
            Daemon._note_links(daemon)

    async def next_look(_seconds):
        if not looks:
            raise EOFError
        now[0], states = looks.pop(0)
        note(states)

    note([True])
    event_logger = SimpleNamespace(opened=asyncio.Event(), notes={"alarms": standing}, failure=None)
    event_logger.remember = event_logger.notes.__setitem__
    event_logger.add = lambda _kind, ref, value, _detail: entries.append((now[0], ref, value))
    event_logger.opened.set()
    view, recorder = NodeView(bay, shared, "eth1"), SimpleNamespace(failure=None)
    station = SimpleNamespace(
        view=view, event_logger=event_logger, recorder=recorder, counter_alarms=CounterAlarms(bay, shared)
    )
    monkeypatch.setattr(alarms, "asyncio", SimpleNamespace(sleep=next_look))
    monkeypatch.setattr(alarms, "time", SimpleNamespace(monotonic=lambda: now[0]))
    with pytest.raises(EOFError):
        asyncio.run(alarms.watch_alarms(station))
    return entries


def test_flaps_between_two_looks_are_one_alarm_that_clears_30_s_after_the_last(monkeypatch):
    looks = [(1, [True]), (2, [False, True]), (10, [False, True]), (39, [True]), (41, [True])]
    assert journalled(monkeypatch, looks) == [(2, LINK, True), (41, LINK, False)]


def test_the_alarm_stands_for_as_long_as_the_link_is_down(monkeypatch):
    looks = [(1, [False]), (50, [False]), (100, [False]), (101, [True])]
    assert journalled(monkeypatch, looks) == [(1, LINK, True), (101, LINK, False)]


def test_the_alarm_of_a_stream_that_has_left_the_bay_file_is_cleared(monkeypatch):
    ref = "alarm.mismatch.sv.misnamed"
    assert journalled(monkeypatch, [(1, [True])], [ref]) == [(0, ref, False)]


def test_a_storm_of_one_second_is_seen_by_looks_that_come_a_little_early():
    shared = new(Shared)
    counter_alarms = CounterAlarms(parse_bay(FEEDER, "bay.toml"), shared)
    for now_s, frames in ((0.001, 0), (0.5, 1250), (1.0, 2500), (1.5, 2500)):
        shared.engine.counters.goose_frames = frames
        stands, _ = counter_alarms.look(now_s)["alarm.goose_storm"]
    assert stands
