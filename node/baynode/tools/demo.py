"""Two real daemons and a test set on a local bus, clearing an end-zone fault by permissive transfer trip."""

import contextlib
import dataclasses
import datetime
import json
import logging
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from baynode.bay.bay_file import BayFile
from baynode.bay.wiring import wire
from baynode.bus.bus import Listener
from baynode.bus.local import LocalBus
from baynode.daemon.precompile import compile_apart
from baynode.records.store import RecordStore
from baynode.records.verdict import Trip, trips_in
from baynode.signals.events import Event
from baynode.simulator.scenario.file import load_scenarios
from baynode.simulator.scenario.plant_sections import Fault
from baynode.tools.inject.closed_loop import ClosedLoop
from baynode.tools.inject.injection import Injection
from baynode.tools.inject.options import Options
from baynode.wire.ethernet import GOOSE
from baynode.wire.reading import FrameReader

log = logging.getLogger(__name__)

BAY_FOLDER = Path(__file__).parent / "demo_bays"
_LEAD_IN_MS = 500
_START_TIMEOUT_S = 120
_STOP_TIMEOUT_S = 10


class DemoError(Exception):
    pass


@dataclasses.dataclass(frozen=True)
class End:
    bay: BayFile
    events: list[Event]  # timed from the fault
    opened_ms: dict[str, float]  # by pole
    report: str | None

    @property
    def trips(self) -> list[Trip]:
        return trips_in(self.events, self.bay)


@contextlib.contextmanager
def _daemon(bay: BayFile, folder: Path) -> Iterator[subprocess.Popen[bytes]]:
    command = [sys.executable, "-m", "baynode", "run", bay.source, "--local-bus", str(folder / "bus"), "--json"]
    name = folder / bay.device.ied
    command += ["--state-dir", str(name)]
    with name.with_suffix(".json").open("wb") as events, name.with_suffix(".log").open("wb") as logged:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=events, stderr=logged, env=_environment())
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(_STOP_TIMEOUT_S)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def _environment() -> dict[str, str]:
    """Without the user's own BAYNODE_* options, which could point a demo node at a real bus."""
    return {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("BAYNODE_") or name == "BAYNODE_CACHE_DIR"
    }


def _await_publishers(next_frame: Listener, daemons: dict[str, subprocess.Popen[bytes]], folder: Path) -> None:
    reader, heard, deadline_s = FrameReader(), set[int](), time.monotonic() + _START_TIMEOUT_S
    while len(heard) < len(daemons):
        heard.update(message.envelope.source for message in reader.read(next_frame(0.1) or b""))
        for ied, process in daemons.items():
            if process.poll() is not None or time.monotonic() > deadline_s:
                raise DemoError(f"{ied} did not start:\n{(folder / ied).with_suffix('.log').read_text()}")


def _events(path: Path, fault_ns: int) -> list[Event]:
    events = []
    for line in path.read_text().splitlines():
        change = json.loads(line)
        time_ms = datetime.datetime.fromisoformat(change["time"]).timestamp() * 1000
        events.append(Event(time_ms - fault_ns / 1e6, change["ref"], change["value"]))
    return events


def _report(state_folder: Path) -> str | None:
    from baynode.reports import render_report

    store = RecordStore(state_folder, keep_bytes=math.inf)
    store.scan()
    return next((render_report(store.load(name)) for name in store.records), None)


def run_demo() -> tuple[Fault, dict[str, End]]:
    (scenario,) = load_scenarios(BAY_FOLDER / "line.toml")
    programme = ClosedLoop(scenario, Options(lead_in_ms=_LEAD_IN_MS, simulation=False))
    bays = programme.bays
    compile_apart(unit.step for unit in wire(bays["near"]).units)  # here, so that the progress shows
    with tempfile.TemporaryDirectory(prefix="baynode-demo-") as name:
        folder = Path(name)
        with contextlib.ExitStack() as stack:
            bus = stack.enter_context(contextlib.closing(LocalBus(folder / "bus")))
            with bus.listen(GOOSE) as next_frame:
                log.info("starting %s", " and ".join(bay.device.ied for bay in bays.values()))
                daemons = {bay.device.ied: stack.enter_context(_daemon(bay, folder)) for bay in bays.values()}
                _await_publishers(next_frame, daemons, folder)
            with Injection(programme, bus) as injection:
                (shot,) = injection
        return scenario.fault["F1"], {
            end: End(
                bay,
                _events((folder / bay.device.ied).with_suffix(".json"), shot.zero_ns),
                {each.pole: each.t_ms for each in shot.breakers if each.breaker == f"{end}_breaker"},
                _report(folder / bay.device.ied),
            )
            for end, bay in bays.items()
        }
