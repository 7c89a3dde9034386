import fcntl
import os
import subprocess
import sys
import time

import pytest

from baynode.compiled import cache
from baynode.compiled.fingerprint import fingerprint
from baynode.signals import timers

DAY_S = 86400


@pytest.fixture
def parent(tmp_path, monkeypatch):
    monkeypatch.setenv("BAYNODE_CACHE_DIR", str(tmp_path / "cache"))
    cache.folder.cache_clear()
    yield tmp_path / "cache"
    cache.folder.cache_clear()


def aged(folder, days):
    folder.mkdir(parents=True)
    os.utime(folder, (time.time() - days * DAY_S,) * 2)
    return folder


def test_each_entry_point_has_a_folder_of_its_own(parent):
    assert {cache.folder(timers.pickup), cache.folder(timers.dropoff)} == set(parent.iterdir())
    assert len(list(parent.iterdir())) == 2


def test_new_code_clears_out_only_what_has_not_been_used_for_a_month(parent):
    unused, recent = aged(parent / "kernels-a", 31), aged(parent / "kernels-b", 29)
    not_ours, in_use = aged(parent / "notes", 31), aged(parent / f"kernels-{fingerprint(timers.pickup)}", 31)
    cache.folder(timers.pickup)
    cache.folder(timers.dropoff)
    assert [each.exists() for each in (unused, recent, not_ours, in_use)] == [False, True, True, True]


def test_a_cache_that_cannot_be_made_costs_a_warning_and_not_the_start(parent, caplog):
    parent.write_text("a file is in the way")
    assert os.access(cache.folder(timers.pickup), os.W_OK)
    assert "set BAYNODE_CACHE_DIR" in caplog.text


def test_one_process_at_a_time_compiles_an_entry_point(parent):
    other = os.open(cache.folder(timers.pickup), os.O_RDONLY)
    with cache.locked(timers.pickup), pytest.raises(BlockingIOError):
        fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
    fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
    os.close(other)


def test_the_name_is_the_same_in_another_process():
    script = "from baynode.compiled.fingerprint import *; from baynode.engine.live import *; print(fingerprint(serve))"
    names = {
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(names) == 1
