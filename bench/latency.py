"""From a frame to its answer, beside a bare echo."""

import dataclasses
import sys
import time
from pathlib import Path

import numpy as np

from bench import harness, script, stages, troubles
from bench.harness import Results, percentile, spread

_TRANSFER_CLASS_US = 3000
_TRIPS_A_ROUND = 10
_SPARSE_EVERY = 5  # rounds
_ROUND_S = _TRIPS_A_ROUND * script.FAULT_EVERY_S
_ANSWERS = {
    "echo": "C echo of every frame",
    "sparse": "C echo of deciding frames",
    "trip": "deciding SV frame to trip GOOSE",
    "goose": "GOOSE in to GOOSE out",
    "pilot": "the same during a fault",
}
_CLIENTS = f"""
import time, urllib.request
from tests.live.mms_clients import Client
with Client() as client:
    while True:
        urllib.request.urlopen("http://127.0.0.1:{troubles.HTTP_PORT}/metrics").read()
        for _ in range(10):
            client.read("MMXU1", "MX")
            time.sleep(0.01)
"""


@dataclasses.dataclass(frozen=True)
class _Layout:
    title: str
    cpu: int
    options: tuple[str, ...]
    share: float  # of the time asked for


_LAYOUTS = (
    _Layout("on a core of its own", 1, (), 1),
    _Layout("the same, with --spin-on-fault", 1, ("--spin-on-fault",), 1),
    _Layout("the same, with --spin", 1, ("--spin",), 1),
    _Layout("on the core of all the rest", 0, (), 0.1),
)


def _take_turns(folder: Path, layout: _Layout, rounds: int) -> dict[str, stages.Answers]:
    """A virtual machine's wake-up time wanders by the second. The station and its clients stay busy throughout."""
    wire_program, trips = harness.build_wire(folder), script.trip_steps(_ROUND_S, script.RELAYING_BAY)
    scripts = {"echo": script.echo_steps(0.5), "sparse": script.sparse_steps(trips), "trip": trips}
    scripts |= {"goose": script.goose_steps(1), "pilot": script.goose_steps(3 * script.FAULT_EVERY_S, faulted=True)}
    stamps, answers = stages.Stamps(folder), {kind: stages.Answers() for kind in scripts}
    options = ["--cpu", str(layout.cpu), *layout.options]
    with (
        harness.confined(0),
        troubles.Station(folder) as site,
        harness.running_node(folder, script.RELAYING_BAY, *options, *site.options, env=stamps.environment) as node,
    ):
        site.wait_until_idle()
        with harness.running([sys.executable, "-c", _CLIENTS], folder / "clients.log") as clients:
            for number in range(rounds):
                for kind in ("echo",) if number % _SPARSE_EVERY else ("echo", "sparse"):
                    command = [*harness.on_cpu(layout.cpu), *harness.REAL_TIME, wire_program, kind, harness.ECHO_END]
                    with harness.stopped(node.pid), harness.running(command, folder / "log", env=stamps.environment):
                        time.sleep(0.1)
                        answers[kind].add(
                            stamps, *harness.play_timed(wire_program, scripts[kind], harness.ECHO_TESTER_END)
                        )
                # Calm comes last, or the next round's first fault would be in the reclaim time, and trip otherwise.
                for kind in ("trip", "pilot", "goose"):
                    time.sleep(0.2)  # so that the node takes the script as a restarted stream
                    answers[kind].add(stamps, *harness.play_timed(wire_program, scripts[kind]))
            if clients.poll() is not None:
                raise RuntimeError(f"the clients ended early: {(folder / 'clients.log').read_text()}")
    return answers


def latency(results: Results, folder: Path, seconds: float) -> None:
    for number, layout in enumerate(_LAYOUTS):
        (folder / str(number)).mkdir()
        answers = _take_turns(folder / str(number), layout, max(1, round(layout.share * seconds / _ROUND_S)))
        results.show(layout.title, "")
        for kind, name in _ANSWERS.items():
            delays_us = answers[kind].delays_us
            results.show(f"  {name}", spread(delays_us))
            results.show("", answers[kind].profile())
            if kind != "echo":
                median, high = (percentile(delays_us, x) / percentile(answers["echo"].delays_us, x) for x in (50, 99))
                within_pct = 100 * np.mean(delays_us <= _TRANSFER_CLASS_US)
                target = "at most 1.2 x and 1.5 x" if kind != "sparse" and layout.cpu == 1 else ""
                figure = f"median {median:.2f} x, 99 % {high:.2f} x; {within_pct:.4g} % within 3 ms"
                results.show("", figure, target, not target or (median <= 1.2 and high <= 1.5))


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
                peak_mb = max(peak_mb, harness.peak_mb(node.pid) + harness.peak_mb(harness.station_pid(node.pid)))
                with trouble(site, harness.station_pid(node.pid)):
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
