"""A program written against a release keeps working, and what a release stored opens whole."""

import json
import shutil

import pytest

from baynode import load_bay, replay
from baynode.protection.catalogue import CLASSES
from baynode.records.store import RecordStore
from baynode.reports import render_report
from baynode.tools.inject.files import load_programme
from baynode.tools.inject.options import Options
from tests.release.freeze import FROZEN, listed
from tests.release.interface import broken, record_in

RELEASES = sorted(FROZEN.iterdir())
SLOW = {"study_json_fields"}
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def released(release, name):
    return json.loads((release / f"lists/{name}.json").read_text())


@pytest.mark.parametrize(
    ("release", "name"),
    [
        pytest.param(x, path.stem, id=f"{x.name} {path.stem}", marks=[pytest.mark.slow] * (path.stem in SLOW))
        for x in RELEASES
        for path in sorted(x.glob("lists/*.json"))
    ],
)
def test_all_that_a_release_listed_is_still_so(release, name):
    assert released(release, name)
    assert broken(released(release, name), listed(name, release)) == []


@each_release
def test_a_releases_bays_have_each_of_its_classes(release):
    """Or the signals and model objects of one would not be held."""
    classes = {key.split()[0] for key in released(release, "bay_file_keys")} & CLASSES.keys()
    assert classes and classes <= {key.partition(".")[0] for key in released(release, "model_objects")}


@each_release
def test_a_stored_record_replays_to_its_trip_and_makes_a_report(release, tmp_path):
    path = record_in(release)
    stored = json.loads(path.with_suffix(".json").read_text())["events"]
    events = replay(load_bay(path.with_suffix(".hdr")), path)
    then = {x["ref"]: x["t_ms"] for x in stored if x["ref"].startswith("PTRC1.Tr.") and x["value"] is True}
    now = {x.ref: x.t_ms for x in events if x.ref.startswith("PTRC1.Tr.") and x.value is True}
    assert then and now == pytest.approx(then, abs=20)
    store = RecordStore(shutil.copytree(release / "state", tmp_path / "state"), 1e9)
    assert "PDIS1" in render_report(store.load(path.stem))


@each_release
def test_a_file_of_states_still_plays(release):
    programme = load_programme(release / "states.toml", Options(bay=load_bay(release / "bay.toml"), lead_in_ms=0))
    assert programme.schedule.period_ns == 700_000_000


@pytest.mark.parametrize(
    ("today", "lost"),
    [
        ({"key": ["optional", "least 1", "most 9", "choice new"], "other": []}, []),
        ({"key": ["optional", "least 0"]}, []),
        ({"renamed": ["optional", "least 1", "most 9"]}, ["key"]),
        ({"key": ["least 1", "most 9"]}, ["key: optional"]),
        ({"key": ["optional", "least 2", "most 8"]}, ["key: least 1", "key: most 9"]),
    ],
)
def test_a_list_may_grow_and_a_limit_widen_but_no_more(today, lost):
    assert broken({"key": ["optional", "least 1", "most 9"]}, today) == lost


@pytest.mark.parametrize(
    ("name", "pattern", "old", "new"),
    [
        ("bays", "bay.toml", b"reach_pct = 80", b"reach_pct = 81"),
        ("restored", "state/kept.json", b"PTRC1.lockout", b"PTRC1.latch"),
        ("restored", "state/saved.json", b"PDIS3.Mod", b"PDIS3.Mode"),
        ("records", "state/records/*/*.cfg", b"local.Ib", b"local.I2"),
        ("journal", "state/journal.sqlite", b"PTRC1.Tr.phsA", b"PTRC1.Tr.phsB"),
    ],
)
def test_a_file_that_opens_with_other_content_is_noticed(tmp_path, name, pattern, old, new):
    changed = shutil.copytree(RELEASES[0], tmp_path / "release")
    path = next(changed.glob(pattern))
    path.write_bytes(path.read_bytes().replace(old, new))
    assert broken(released(changed, name), listed(name, changed))
