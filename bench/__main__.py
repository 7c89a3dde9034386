"""Speed and memory, each beside its baseline. Exits with 1 if a target is missed."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import numpy as np

from baynode.engine.offline import OfflineNode
from baynode.engine.wiring import wire
from baynode.settings.bay_file import parse_bay
from bench import harness, scl, script, troubles
from bench.harness import Results, spread
from tests.protection.random_faults import shoot

_ANSWERS = {
    "sparse": "C echo of deciding frames",
    "trip": "deciding SV frame to trip GOOSE",
    "goose": "GOOSE in to GOOSE out",
}


def engine(results: Results, _folder: Path, seconds: float) -> None:
    for name, faulted in (("engine, load", False), ("engine, 3 faults a second", True)):
        frames, times_s = script.line_frames(seconds, faulted=faulted), []
        for _ in range(5):
            node = OfflineNode(wire(parse_bay(script.LINE_BAY, "bay")), script.START_NS)
            began_s = time.perf_counter()
            node.feed(frames, int(frames.times_ns[-1]))
            times_s.append(time.perf_counter() - began_s)
        speed = seconds / np.median(times_s)
        results.show(name, f"{speed:.0f} x real time", "at least 100 x", speed >= 100)


def faults(results: Results, _folder: Path, _seconds: float) -> None:
    """In sample time, so the machine makes no difference."""
    times_ms, errors_pct = [], []
    for shot in (shoot(seed, "line", (0, 70)) for seed in range(500)):
        times_ms.append(shot.after_ms("PDIS1.Op.general"))
        located_pct = 100 * shot.node.values("RFLO1.FltDiskm")[0] / shot.node.settings.line.length_km
        errors_pct.append(abs(located_pct - shot.fault.at_pct))
    results.show("zone 1, 500 bolted faults", f"median {np.median(times_ms):.1f}, max {max(times_ms):.1f} ms")
    results.show("their location", f"median error {np.median(errors_pct):.2f}, max {max(errors_pct):.2f} % of the line")


def _latency_round(wire_program: Path, cpu: str, scripts: dict[str, list[script.Step]]) -> dict[str, np.ndarray]:
    delays_us = {}
    for mode in ("echo", "sparse"):
        command = ["taskset", "-c", cpu, wire_program, mode, harness.NODE_END]
        with harness.running(command, wire_program.with_suffix(".log")):
            time.sleep(0.1)
            delays_us[mode] = harness.play(wire_program, scripts[mode])
    with harness.running_node(wire_program.parent, script.RELAYING_BAY, "--cpu", cpu):
        for kind in ("trip", "goose"):
            delays_us[kind] = harness.play(wire_program, scripts[kind])
            time.sleep(0.2)  # so that the node takes the next script as a restarted stream
    return delays_us


def latency(results: Results, folder: Path, seconds: float) -> None:
    """Baseline and node take turns, because a virtual machine's wake-up time wanders by the second."""
    wire_program, trips = harness.build_wire(folder), script.trip_steps(10 * script.FAULT_EVERY_S)
    scripts = {"echo": script.echo_steps(1), "sparse": script.sparse_steps(trips), "trip": trips}
    scripts["goose"] = script.goose_steps(1)
    for cpu, where in (("1", "on a core of its own"), ("0", "on the tester's core")):
        rounds = [_latency_round(wire_program, cpu, scripts) for _ in range(max(1, round(seconds / 5)))]
        delays_us = {kind: np.concatenate([each[kind] for each in rounds]) for kind in scripts}
        results.show(where, "")
        results.show("  C echo of every frame", spread(delays_us["echo"]))
        for kind, name in _ANSWERS.items():
            ratio = np.median(delays_us[kind]) / np.median(delays_us["echo"])
            target = "at most 1.5 x" if kind != "sparse" and cpu == "1" else ""
            results.show(f"  {name}", f"{spread(delays_us[kind])}: {ratio:.2f} x", target, not target or ratio <= 1.5)


def endurance(results: Results, folder: Path, seconds: float) -> None:
    wire_program, steps, early_mb = harness.build_wire(folder), script.trip_steps(seconds), []
    with harness.running_node(folder, script.LINE_BAY) as node:
        timer = threading.Timer(seconds / 4, lambda: early_mb.append(harness.resident_mb(node.pid)))
        timer.start()
        answered = np.isfinite(harness.play(wire_program, steps))
        timer.join()
        late_mb = harness.resident_mb(node.pid)
    received = int(re.search(r"(\d+) samples received", (folder / "node.log").read_text())[1])
    figure = f"{received} of {len(steps)} received; {answered.sum()} of {len(answered)} trips within 20 ms"
    results.show(f"samples in {seconds:g} s", figure, "none lost", received == len(steps))
    growth = f"{early_mb[0]:.1f} MB at {seconds / 4:g} s, {late_mb:.1f} MB at {seconds:g} s"
    results.show("resident memory", growth, "flat, within 1 MB", late_mb - early_mb[0] < 1)


def _station_pid(node_pid: int) -> int:
    return int(Path(f"/proc/{node_pid}/task/{node_pid}/children").read_text().split()[0])


def station(results: Results, folder: Path, seconds: float) -> None:
    """One node with journal, records, HTTP, MMS and MQTT, under each trouble in turn, several times over."""
    wire_program, steps = harness.build_wire(folder), script.trip_steps(10 * script.FAULT_EVERY_S)
    with (
        troubles.Station(folder) as site,
        harness.running_node(folder, script.LINE_BAY, "--cpu", "1", *site.options) as node,
    ):
        delays_us: dict[str, list[np.ndarray]] = {name: [] for name in troubles.TROUBLES}
        peak_mb = 0.0
        for _ in range(max(2, round(seconds / 12))):
            for name, trouble in troubles.TROUBLES.items():
                site.wait_until_idle()
                peak_mb = max(peak_mb, harness.peak_mb(node.pid) + harness.peak_mb(_station_pid(node.pid)))
                with trouble(site, _station_pid(node.pid)):
                    delays_us[name].append(harness.play(wire_program, steps))
    results.show("trip latency, with the station", "")
    calm_us = [np.median(each) for each in delays_us["nothing wrong"]]
    for name, rounds in delays_us.items():
        every_us = np.concatenate(rounds)
        figure = (
            f"{spread(every_us)}: {np.median(every_us) / np.median(np.concatenate(delays_us['nothing wrong'])):.2f} x"
        )
        if name == "nothing wrong":
            results.show(f"  {name}", f"{spread(every_us)}; rounds from {min(calm_us):.0f} to {max(calm_us):.0f}")
        else:
            met = np.isfinite(every_us).all() and np.median(every_us) <= max(calm_us)
            results.show(f"  {name}", figure, "every trip; median within the calm rounds", met)
    results.show("both processes, at their peaks", f"{peak_mb:.0f} MB resident", "under 400 MB", peak_mb < 400)


def _command_s(*command: str) -> float:
    began_s = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began_s


def start(results: Results, folder: Path, _seconds: float) -> None:
    def to_first_goose_s() -> float:
        began_s = time.perf_counter()
        with harness.running_node(folder, script.LINE_BAY, env={**os.environ, "BAYNODE_CACHE_DIR": str(folder)}):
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


BENCHMARKS = {each.__name__: each for each in (faults, engine, latency, endurance, station, start, scl.scl)}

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
