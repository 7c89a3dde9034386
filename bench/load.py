"""What a node costs: against libiec61850, against the number of its streams, and beside other nodes."""

import contextlib
import importlib.metadata
import math
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import tomli_w

from baynode.bay.bay_file import parse_bay
from baynode.simulator.merging_unit import MergingUnit, Vlan
from bench import harness, script, troubles
from bench.harness import Results
from bench.script import RATE, Step

_BUSBAR_FEEDERS = 24
_TURN_S = 5


def _streams_script(folder: Path, count: int, feeders: int = 0) -> Path:
    """A second of load from MU01 and on. The first stream feeds the rest of the feeders, so their currents add to 0."""
    turns = np.sin(math.tau * (50 * np.arange(RATE)[:, None] / RATE - np.arange(3) / 3)) * math.sqrt(2)
    settings, steps = parse_bay(script.LINE_BAY, "bay").streams["local"], []
    for number in range(1, count + 1):
        amps = -50 * (feeders - 1) if feeders and number == 1 else 50 if feeders else 500
        named = settings.model_copy(update={"sv_id": f"MU{number:02}"})
        unit = MergingUnit(named, RATE, script.START_NS, 0x020000000000 + number, vlan=Vlan(None))
        frames = unit.frames(np.hstack([amps * turns, 127_000 * turns]))
        steps += [Step(time_ns - script.START_NS, frame) for time_ns, frame in frames]
    script.write_script(folder / "streams", sorted(steps, key=lambda step: step.at_ns))
    return folder / "streams"


def _cores_used(folder: Path, pids: Sequence[int], seconds: int, interface: str = harness.TESTER_END) -> np.ndarray:
    """By each process while `_streams_script`'s last script plays, less its start and end, which make events."""
    command = [*harness.on_cpu(0), *harness.REAL_TIME, folder / "wire", "loop", interface, folder / "streams"]
    readings = []
    with subprocess.Popen([*command, str(seconds)]) as sender:
        for share in (0.3, 0.65):
            time.sleep(share * seconds)
            readings.append([time.monotonic(), *map(harness.cpu_s, pids)])
    if sender.returncode:
        raise subprocess.CalledProcessError(sender.returncode, command)
    elapsed_s, *used_s = np.diff(readings, axis=0)[0]
    return np.array(used_s) / elapsed_s


def cpu(results: Results, folder: Path, seconds: float) -> None:
    files = importlib.metadata.files("pyiec61850-ng")
    library = next(each.locate() for each in files if each.name.startswith("libiec61850"))
    command = [*harness.on_cpu(1), *harness.REAL_TIME, harness.build_wire(folder), "library", harness.ECHO_END, library]
    _streams_script(folder, 1)
    with (
        harness.confined(0),
        troubles.Station(folder) as site,
        harness.running_node(folder, script.FULL_LINE_BAY, "--cpu=1", "--spin-on-fault", *site.options) as node,
        harness.running(command, folder / "library.log") as baseline,
    ):
        site.wait_until_idle()
        turns = []
        for _ in range(max(2, round(seconds / 2 / _TURN_S))):
            with harness.stopped(baseline.pid):
                ours = _cores_used(folder, [node.pid, harness.station_pid(node.pid)], _TURN_S)
            with harness.stopped(node.pid):
                turns.append([*ours, *_cores_used(folder, [baseline.pid], _TURN_S, harness.ECHO_TESTER_END)])
    protection, station, theirs = 100 * np.median(turns, axis=0)
    ratio = (protection + station) / theirs
    results.show("CPU, libiec61850 answering in C", f"{theirs:.2f} % of a core")
    figure = f"protection {protection:.2f} % and station {station:.2f} %: {ratio:.2f} x"
    results.show("CPU, full line bay, every service", figure, "at most 1.25 x", ratio <= 1.25)


def _station_bay(count: int) -> str:
    """Overcurrent on every stream, and a busbar zone on up to 24."""
    names = [f"mu{number}" for number in range(1, count + 1)]
    tables = {
        "ied": "BAY1",
        "voltage_kv": 220,
        "current_a": 1600,
        "PTRC1": {},
        "sv": {name: {"sv_id": f"MU{number:02}"} for number, name in enumerate(names, 1)},
        "goose": {"out": {"trip": {"appid": 0x8001, "mac": "01-0C-CD-01-00-01", "members": ["PTRC1.Tr"]}}},
    }
    for number, name in enumerate(names, 1):
        tables[f"PIOC{number}"] = {"stream": name, "pickup_a": 12000}
        tables[f"PTOC{number}"] = {"stream": name, "pickup_a": 3000, "curve": "iec-standard", "time_multiplier": 0.1}
    if count > 1:
        tables["PDIF1"] = {"kind": "busbar", "streams": names[:_BUSBAR_FEEDERS]}
    return tomli_w.dumps(tables)


def _unharmed(logs: Sequence[Path], sent: int) -> tuple[str, str, bool]:
    received = sum(map(harness.samples_received, logs))
    tripped = any("PTRC1.Tr.general" in log.read_text() for log in logs)
    return f"{received} of {sent} samples", "none lost, no trip", received == sent and not tripped


def streams(results: Results, folder: Path, seconds: float) -> None:
    harness.build_wire(folder)
    for subscribed, sent in ((1, 1), (1, 30), (3, 3), (10, 10), (30, 30)):
        played_s = math.ceil(seconds / (1 if subscribed == 30 else 6))
        _streams_script(folder, sent, min(sent, _BUSBAR_FEEDERS))
        with harness.running_node(folder, _station_bay(subscribed), "--cpu", "1") as node:
            (cores,), memory_mb = _cores_used(folder, [node.pid], played_s), harness.resident_mb(node.pid)
            time.sleep(0.5)
        figure, *verdict = _unharmed([folder / "node.log"], subscribed * RATE * played_s)
        cost = f"{100 * cores:.1f} % of a core, {1e6 * cores / subscribed / RATE:.1f} us a frame, {memory_mb:.0f} MB"
        results.show(f"{subscribed} of {sent} streams", f"{cost}; {figure}", *verdict)


def bays(results: Results, folder: Path, seconds: float) -> None:
    count = 12
    harness.build_wire(folder)
    _streams_script(folder, count)
    logs, pids, played_s = [], [], math.ceil(seconds)
    with contextlib.ExitStack() as stack:
        for number in range(1, count + 1):
            home = folder / f"bay{number}"
            home.mkdir()
            bay = script.FULL_LINE_BAY.replace("MU01", f"MU{number:02}").replace('"BAY1"', f'"BAY{100 + number}"')
            pids.append(stack.enter_context(harness.running_node(home, bay)).pid)
            logs.append(home / "node.log")
        while not all("is running" in log.read_text() for log in logs):  # any bay's GOOSE ends the wait for another's
            time.sleep(0.2)
        time.sleep(1)
        cores, memory_mb = _cores_used(folder, pids, played_s).sum(), sum(map(harness.resident_mb, pids))
        time.sleep(0.5)
    figure, *verdict = _unharmed(logs, count * RATE * played_s)
    results.show(f"{count} full line bays", f"{100 * cores:.0f} % of a core, {memory_mb:.0f} MB; {figure}", *verdict)
