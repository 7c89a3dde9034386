"""The stack's test set, with no bay to answer it."""

import itertools
import subprocess
import sys
import time

import numpy as np
import pytest

from baynode.settings.bay_file import load_bay
from baynode.testset.service import fault_repeatedly
from tests.live.lab import plain_environment
from tests.stack.monitoring import DOCKER

BAYS = {"near": DOCKER / "bays/bay1.toml", "far": DOCKER / "bays/bay2.toml"}
RATE, CYCLE = 4000, 80


class Recorder:
    def __init__(self):
        self.frames = []

    def send(self, frame):
        self.frames.append(frame)

    def receive(self, timeout_s):
        time.sleep(timeout_s)


def test_the_streams_show_no_seam_from_one_fault_to_the_next():
    link, bays = Recorder(), {end: load_bay(path) for end, path in BAYS.items()}
    outcomes = list(fault_repeatedly(link, bays, 3, lambda: len(link.frames) > 2 * 3.2 * RATE))
    assert [(each["near"]["trip_ms"], each["far"]["trip_ms"]) for each in outcomes] == [(None, None)]

    near = [frame for frame in link.frames if b"MU01" in frame]
    counts = [int.from_bytes(frame.partition(b"MU01\x82\x02")[2][:2]) for frame in near]
    assert all((later - earlier) % RATE == 1 for earlier, later in itertools.pairwise(counts))
    amperes = np.array([int.from_bytes(frame[-64:-60], signed=True) for frame in near]) / 1000
    assert np.abs(amperes[RATE : 2 * RATE]).max() > 4000
    seam = amperes[3 * RATE - 2 * CYCLE : 3 * RATE + 2 * CYCLE]
    assert seam.max() > 500
    assert seam[CYCLE:] == pytest.approx(seam[:-CYCLE], abs=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "give either --interface or --local-bus"),
        (["--interface", "no-such-bus"], "no interface no-such-bus"),
        (["--local-bus", "bus", "--interval-s", "1"], "at least 3"),
    ],
)
def test_unusable_options_are_refused(options, message, tmp_path):
    command = [sys.executable, "-m", "baynode.testset.service", *BAYS.values(), *options]
    result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, env=plain_environment())
    assert result.returncode == 2
    assert message in result.stderr.splitlines()[-1]
