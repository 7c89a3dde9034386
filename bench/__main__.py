"""Speed and memory, each beside its baseline. Exits with 1 if a target is missed."""

import argparse
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import numpy as np

from baynode.bay.bay_file import parse_bay
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from bench import faults, growth, harness, latency, load, scl, script
from bench.harness import Results


def engine(results: Results, _folder: Path, seconds: float) -> None:
    for name, bay, faulted, least in (
        ("engine, line bay", script.LINE_BAY, False, 300),
        ("  with 3 faults a second", script.LINE_BAY, True, 0),
        ("engine, full line bay", script.FULL_LINE_BAY, False, 0),
        ("  with 3 faults a second", script.FULL_LINE_BAY, True, 0),
    ):
        frames, times_s = script.line_frames(seconds, faulted=faulted), []
        for _ in range(5):
            node = OfflineNode(wire(parse_bay(bay, "bay")), script.START_NS)
            began_s = time.perf_counter()
            node.feed(frames, int(frames.times_ns[-1]))
            times_s.append(time.perf_counter() - began_s)
        speed = seconds / np.median(times_s)
        results.show(name, f"{speed:.0f} x real time", f"at least {least} x" if least else "", speed >= least)


def endurance(results: Results, folder: Path, seconds: float) -> None:
    wire_program, steps, early_mb = harness.build_wire(folder), script.trip_steps(seconds), []
    with harness.running_node(folder, script.LINE_BAY) as node:
        timer = threading.Timer(seconds / 4, lambda: early_mb.append(harness.resident_mb(node.pid)))
        timer.start()
        answered = np.isfinite(harness.play(wire_program, steps))
        timer.join()
        late_mb = harness.resident_mb(node.pid)
    received = harness.samples_received(folder / "node.log")
    figure = f"{received} of {len(steps)} received; {answered.sum()} of {len(answered)} trips within 20 ms"
    results.show(f"samples in {seconds:g} s", figure, "none lost", received == len(steps))
    growth = f"{early_mb[0]:.1f} MB at {seconds / 4:g} s, {late_mb:.1f} MB at {seconds:g} s"
    results.show("resident memory", growth, "flat, within 1 MB", late_mb - early_mb[0] < 1)


def _command_s(*command: str) -> float:
    began_s = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began_s


def start(results: Results, folder: Path, _seconds: float) -> None:
    # As installed, with Python's own bytecode cached too.
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}

    def to_first_goose_s() -> float:
        began_s = time.perf_counter()
        with harness.running_node(folder, script.LINE_BAY, env={**environment, "BAYNODE_CACHE_DIR": str(folder)}):
            return time.perf_counter() - began_s

    first_s = to_first_goose_s()
    results.show("first start, compiling", f"{first_s:.1f} s to the first GOOSE", "at most 90 s", first_s <= 90)
    later_s = np.median([to_first_goose_s() for _ in range(5)])
    baseline_s = np.median([_command_s(sys.executable, "-c", "import numba") for _ in range(5)])
    results.show(
        "later starts", f"{later_s:.2f} s; importing Numba takes {baseline_s:.2f} s", "at most 3 s", later_s <= 3
    )
    help_s = np.median([_command_s(*harness.BAYNODE, "--help") for _ in range(5)])
    baseline_s = np.median([_command_s(sys.executable, "-c", "") for _ in range(5)])
    results.show("--help", f"{help_s:.2f} s; Python alone takes {baseline_s:.2f} s")


_LIVE = (latency.latency, latency.station, load.cpu, load.streams, load.bays, endurance, start)
BENCHMARKS = {
    each.__name__: each for each in (faults.faults, faults.estimators, engine, *_LIVE, scl.scl, growth.growth)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m bench", description=__doc__)
    parser.add_argument("--only", choices=BENCHMARKS, action="append")
    parser.add_argument("--seconds", type=float, default=60, help="of traffic")
    arguments = parser.parse_args()
    harness.enter_private_network()
    table = Results()
    for benchmark in arguments.only or BENCHMARKS:
        with tempfile.TemporaryDirectory() as scratch:
            BENCHMARKS[benchmark](table, Path(scratch), arguments.seconds)
    sys.exit(table.missed)
