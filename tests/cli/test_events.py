import contextlib
import csv
import io
import sqlite3
import time

import pytest

from baynode.records.journal import FILE_NAME, Entry, Journal
from tests.commands import baynode, json_lines, refusal

NOON_NS = 1_704_110_400 * 10**9  # 2024-01-01T12:00:00Z
HOSTILE = '=HYPERLINK("x"),\'; DROP TABLE events; --\n\x1b[2J'
ENTRIES = [
    Entry(NOON_NS + 250_400, 10, "signal", "PDIS1.Op.general", True),
    Entry(NOON_NS + 10**9, 0x3F, "signal", "PDIS10.Op.general", False),
    Entry(NOON_NS + 2 * 10**9, 10, "signal", "RFLO1.FltDiskm", -1.5),
    Entry(NOON_NS + 3 * 10**9, 10, "alarm", "alarm.mismatch.sv.local", "@SUM(1)", HOSTILE),
    Entry(time.time_ns(), 10, "stop", "BAY1", True),
]


@pytest.fixture
def state(tmp_path):
    folder = tmp_path / "bay 1?#%"
    folder.mkdir()
    with contextlib.closing(Journal(folder, writing=True)) as journal:
        journal.append(ENTRIES, {}, keep=100)
    return folder


def test_json_has_the_ref_and_value_of_replay_with_the_time_and_its_quality(state):
    first, second, *_ = json_lines(baynode("events", "--state-dir", state, "--json"))
    assert first == {
        "id": 1,
        "time": "2024-01-01T12:00:00.000250Z",
        "time_quality": "synchronised",
        "kind": "signal",
        "ref": "PDIS1.Op.general",
        "value": True,
        "detail": "",
    }
    assert second["time_quality"] == "not synchronised"


@pytest.mark.parametrize(
    ("options", "ids"),
    [
        (["--ref", "PDIS1"], [1]),
        (["--ref", "PDIS*.Op", "--ref", "BAY1"], [1, 2, 5]),
        (["--ref", "' OR 1=1 --"], []),
        (["--ref", "[A-Z]*"], []),
        (["--since", "2024-01-01T12:00:01", "--until", "2024-01-01 13:00:02+01:00"], [2, 3]),
        (["--until", "2024-01-01T12:00:00.000250Z"], [1]),
        (["--since", "2h"], [5]),
        (["--kind", "signal", "--last", "2"], [2, 3]),
    ],
)
def test_it_filters(state, options, ids):
    assert [each["id"] for each in json_lines(baynode("events", "--state-dir", state, "--json", *options))] == ids


def test_text_stays_text_in_csv_and_on_the_terminal_and_numbers_stay_numbers(state):
    rows = list(csv.DictReader(io.StringIO(baynode("events", "--state-dir", state, "--csv").stdout)))
    assert [row["value"] for row in rows] == ["true", "false", "-1.5", "'@SUM(1)", "true"]
    assert rows[3]["detail"].startswith("'=HYPERLINK(\"x\"),'; DROP")
    shown = baynode("events", "--state-dir", state).stdout
    assert (len(shown.splitlines()), "\x1b" in shown) == (5, False)


def test_retention_drops_the_oldest_and_never_gives_an_id_again(state):
    with contextlib.closing(Journal(state, writing=True)) as journal:
        journal.append(ENTRIES[:2], {}, keep=3)
        assert [entry.id for entry in journal.select()] == [5, 6, 7]


def test_unusable_input_gets_one_line(state):
    assert "holds no journal.sqlite" in refusal(baynode("events", "--state-dir", state.parent))
    assert "is not a time" in refusal(baynode("events", "--state-dir", state, "--since", "01/02/2024"))
    assert "did you mean alarm?" in refusal(baynode("events", "--state-dir", state, "--kind", "alarms"))
    with contextlib.closing(sqlite3.connect(state / FILE_NAME)) as database:
        database.execute("PRAGMA user_version = 99")
    assert "its schema is version 99" in refusal(baynode("events", "--state-dir", state))
    (state / FILE_NAME).write_bytes(b"x" * 5000)
    assert "file is not a database" in refusal(baynode("events", "--state-dir", state))
