"""Both ends of a line as daemons on a local bus, with journals and records, and a fault every two seconds."""

import collections
import contextlib
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from pathlib import Path

from prometheus_client.parser import text_string_to_metric_families

from baynode.bus.local import LocalBus
from baynode.tools.inject.injection import Injection
from baynode.tools.inject.programme import Programme, Schedule, Take
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from bench.harness import BAYNODE, Results, resident_mb, running
from bench.soak import line
from bench.soak.verdicts import Trips, show_memory

_START_S = 600
"""A first start compiles the loop."""


class _Rounds(Programme):
    """Each shot is one slot of the round."""

    simulated, timed_from = False, "the fault's inception"
    schedule = Schedule(SECOND_NS, line.FAULT_AT_S * SECOND_NS, line.SLOT_S * SECOND_NS)

    def __init__(self) -> None:
        self.bays, self._units = line.bays(), line.one_round(faulted=True)
        self._left: list[Frames] = []

    def begin(self, number: int, start_ns: int) -> Take:
        first_ns = number % len(line.FAULTS) * self.schedule.period_ns
        slot = (each.between(first_ns, first_ns + self.schedule.period_ns - 1) for each in self._units.values())
        self._left = [line.shifted(each, start_ns - first_ns) for each in slot]
        return Take(line.FAULT_AT_S)

    def frames(self, until_ns: int) -> list[Frames]:
        parts = [each.split(until_ns - 1) for each in self._left]
        self._left = [later for _, later in parts]
        return [due for due, _ in parts]


class _Daemon:
    def __init__(self, process: subprocess.Popen[bytes], port: int) -> None:
        self.process, self._port = process, port

    def metrics(self) -> collections.Counter[str]:
        """Summed over their labels. Of the functions' trips, only the PTRC's count."""
        with urllib.request.urlopen(f"http://127.0.0.1:{self._port}/metrics", timeout=10) as answer:
            families = list(text_string_to_metric_families(answer.read().decode()))
        totals = collections.Counter[str]()
        for sample in (each for family in families for each in family.samples):
            if sample.labels.get("ln_class", "PTRC") == "PTRC":
                totals[sample.name.removeprefix("baynode_")] += round(sample.value)
        return totals

    def memory_mb(self) -> dict[str, float]:
        tasks = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        children = [int(pid) for each in tasks for pid in each.read_text().split()]
        return {"protection": resident_mb(self.process.pid), "station": sum(map(resident_mb, children))}


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextlib.contextmanager
def _daemon(folder: Path, end: str) -> Iterator[_Daemon]:
    bay, log, port = folder / f"{end}.toml", folder / f"{end}.log", _free_port()
    bay.write_text(line.bay_text(end))
    options = [f"--local-bus={folder / 'bus'}", f"--state-dir={folder / end}", f"--http=127.0.0.1:{port}"]
    with running([*BAYNODE, "run", bay, *options], log) as process:
        daemon, deadline_s = _Daemon(process, port), time.monotonic() + _START_S
        while process.poll() is None and time.monotonic() < deadline_s:
            with contextlib.suppress(OSError):
                if daemon.metrics()["goose_frames_sent_total"]:
                    break
            time.sleep(0.5)
        else:
            sys.exit(f"the {end} bay did not start:\n{log.read_text()}")
        yield daemon


def soak(results: Results, seconds: float) -> None:
    programme, trips, shots = _Rounds(), Trips(), round(seconds / line.SLOT_S)
    memory_mb = collections.defaultdict[str, list[float]](list)
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="baynode-soak-")))
        daemons = {end: stack.enter_context(_daemon(folder, end)) for end in programme.bays}
        bus = stack.enter_context(contextlib.closing(LocalBus(folder / "bus")))
        with Injection(programme, bus, repeat=shots, trips=["PTRC1.Tr.general"]) as injection:
            for shot in injection:
                for end, daemon in daemons.items():
                    if daemon.process.poll() is not None:
                        sys.exit(f"the {end} bay ended:\n{(folder / f'{end}.log').read_text()[-2000:]}")
                    rises_ms = [each.t_ms for each in (*shot.early, *shot.trips) if each.signal.startswith(f"{end}.")]
                    fault, wrong = line.FAULTS[(shot.number - 1) % len(line.FAULTS)], trips.missed + trips.other
                    trips.judge(fault, rises_ms)
                    if trips.missed + trips.other > wrong:
                        late = f"the test set was up to {shot.worst_lateness_us / 1000:.0f} ms late"
                        print(f"shot {shot.number}, {fault}: {end} tripped at {rises_ms} ms; {late}", file=sys.stderr)
                    for process, used_mb in daemon.memory_mb().items():
                        memory_mb[f"memory, {end} {process}"].append(used_mb)
                if shot.number * line.SLOT_S % 60 == 0:
                    used = ", ".join(f"{each[-1]:.1f}" for each in memory_mb.values())
                    progress = f"{trips.missed} missed, {trips.other} other trips, {used} MB"
                    print(f"{shot.number * line.SLOT_S // 60} min: {progress}", file=sys.stderr)
        totals = sum((each.metrics() for each in daemons.values()), collections.Counter[str]())

    # The test set notes one trip a fault, so any second one shows only in the nodes' own count.
    trips.other = max(trips.other, totals["trips_total"] - len(trips.times_ms))
    trips.show(results)
    received, sent = totals["sv_samples_received_total"], len(daemons) * shots * line.SLOT_S * line.RATE
    figure = f"{totals['sv_samples_lost_total']}; {received} of {sent} received"
    results.show("lost samples", figure, "none", received == sent and not totals["sv_samples_lost_total"])
    results.show("the test set's latest frame", f"{injection.summary().pacing.worst_us / 1000:.1f} ms late")
    troubles = [totals[f"{name}_total"] for name in ("records_lost", "ring_overruns", "station_restarts")]
    figure = "{} records made, {} lost; {} events lost; {} restarts".format(totals["records_made_total"], *troubles)
    results.show("station processes", figure, "nothing lost", not any(troubles))
    for name, readings_mb in memory_mb.items():
        show_memory(results, name, readings_mb)
