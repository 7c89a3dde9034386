"""Lockouts and counters, across a restart and across a test."""

import logging

import pytest

from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire
from baynode.common.errors import InputError
from baynode.daemon.operator import RefusedError
from baynode.daemon.retained_file import RetainedFile
from tests.protection.differential import bench as zones
from tests.protection.test_breaker import RECLOSING, report
from tests.sheet import Node, State, balanced, waves

BAY = RECLOSING + '[PTRC2]\ntrip = "PIOC1"\nlatched = true\n[RBRF1]\n[CSWI1]\n[SCBR1]\n'
LOCKOUTS = ("PTRC2.Lockout", "RREC1.Lockout")
ON, TEST, OFF = 1, 3, 5


def trip(node, from_ms=0):
    values = waves(State(200), State(50, balanced(5000)), State(250, [0] * 3))
    return node.inject(values, report(from_ms + 1), report(from_ms + 250, closed=False))


def locked_out(node):
    return [bool(node.point(ref).bits) for ref in LOCKOUTS]


def restarted(folder, text=BAY):
    node = Node(text)
    return node, RetainedFile(node.wired, folder)


@pytest.fixture
def stored(tmp_path):
    node, file = restarted(tmp_path)
    trip(node)
    file.store()
    return tmp_path


def test_a_restored_lockout_bars_closing_and_starts_nothing_until_it_is_reset(stored):
    node, file = restarted(stored)
    node.inject(waves(State(400)), report(1), report(350, closed=False))
    assert locked_out(node) == [True, True]
    assert not node.pickups() and not node.history("RDRE1.RcdStr.stVal") and not node.history("RBRF1.OpIn.general")
    assert node.reading("XCBR1.OpCnt") == 2
    assert node.reading("SCBR1.AccmAbr") == pytest.approx(100 * (5**2 + 0.5**2) / 20_000, rel=0.05)
    operator = node.operator()
    with pytest.raises(RefusedError, match="blocked by process"):
        operator.control("CSWI1.Pos", True)
    operator.control("LLN0.LEDRs", True)
    operator.control("CSWI1.Pos", True)
    file.store()
    assert locked_out(restarted(stored)[0].wait(10)) == [False, False]


@pytest.mark.parametrize("mode", [TEST, OFF])
def test_a_real_lockout_outlasts_a_test_and_a_reset_made_under_it(mode):
    node = trip(Node(BAY))
    operator = node.operator()
    operator.control("LLN0.Mod", mode)
    if mode == TEST:
        assert locked_out(node) == [True, True]
        operator.control("LLN0.LEDRs", True, test=True)
    assert locked_out(node) == [False, False]
    operator.control("LLN0.Mod", ON)
    assert locked_out(node) == [True, True] and not node.point("PTRC2.Tr").bits


def test_what_a_test_locks_out_or_counts_ends_with_it(tmp_path):
    node, file = restarted(tmp_path)
    operator = node.wait(0).operator()
    operator.control("LLN0.Mod", TEST)
    assert locked_out(trip(node)) == [True, True] and node.reading("XCBR1.OpCnt") == 1
    file.store()
    operator.control("LLN0.Mod", ON)
    assert locked_out(node) == [False, False]
    assert node.reading("XCBR1.OpCnt") == node.reading("SCBR1.AccmAbr") == 0
    assert not list(tmp_path.iterdir())


def test_the_lockout_of_a_node_that_is_gone_is_dropped_with_a_warning(stored, caplog):
    with caplog.at_level(logging.WARNING):
        restarted(stored, RECLOSING)
    assert "PTRC2.lockout was 1, and is dropped" in caplog.text


def test_a_store_that_fails_is_logged_once_and_made_good(tmp_path, caplog):
    node, file = restarted(tmp_path / "missing")
    trip(node)
    file.store()
    file.store()
    assert caplog.text.count("would forget") == 1
    (tmp_path / "missing").mkdir()
    file.store()
    assert locked_out(restarted(tmp_path / "missing")[0].wait(10)) == [True, True]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"[]", "not a node's kept state"),
        (b"\xff", "cannot be used"),
        (b'{"version": 2}', "version 2"),
        (b'{"version": 1, "values": {"XCBR1.openings": NaN}}', "not a number"),
    ],
)
def test_an_unreadable_file_is_refused(tmp_path, content, cause):
    (tmp_path / "kept.json").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        restarted(tmp_path)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        (
            "PDIF1.failed_cts.0",
            3,
            "PDIF1: a CT circuit had failed, in phase A; CTAlm stands until the zone is",
        ),
        ("PDIF1.failed_cts.2", 13, "PDIF1: a CT circuit of zone south had failed, in phases B, C; CTAlm stands"),
        ("TVTR1.vt_lost", 1, "TVTR1: its VT had failed, and counts as failed until the voltages are healthy"),
        ("PTRC1.lockout", 1, "PTRC1.lockout is restored"),
    ],
)
def test_the_start_says_what_is_restored_and_what_ends_it(tmp_path, caplog, name, value, words):
    text = zones.bay("busbar", "ab", more='zones.north = { a = "true" }\nzones.south = { b = "true" }\n[TVTR1]')
    (tmp_path / "kept.json").write_text(f'{{"version": 1, "values": {{"{name}": {value}}}}}')
    RetainedFile(wire(parse_bay(text, "bay.toml")), tmp_path)
    assert words in caplog.text
