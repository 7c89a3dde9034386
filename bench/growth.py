"""Time and memory for each kind of input at its usual size and at ten times that. `scl` does the same for an SCD."""

import dataclasses
import logging
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np

from baynode import load_bay, replay
from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire
from baynode.bus.capture import write_capture
from baynode.simulator.scenario.file import load_scenarios
from baynode.simulator.simulation import Simulation
from bench import script
from bench.harness import Results
from tests import sheet
from tests.records import samples

_MOST_GROWTH = 13
_REPEATS = 3
_LINE = Path(__file__).parent.parent / "scenarios/line.toml"


@dataclasses.dataclass(frozen=True)
class _Input:
    usual: int
    unit: str
    write: Callable[[Path, int], Path]
    use: Callable[[Path], object]


def _toml(folder: Path, text: str) -> Path:
    (folder / "input.toml").write_text(text)
    return folder / "input.toml"


def _bay(folder: Path, nodes: int) -> Path:
    stages = (
        f'[PTOC{n}]\npickup_a = {2000 + n}\nblock = "PDIS1.Str"\n[PDIS{n}]\nreach_pct = 50\n'
        for n in range(10, 10 + nodes // 2)
    )
    return _toml(folder, script.LINE_BAY + "".join(stages))


def _expressions(folder: Path, terms: int) -> Path:
    """Twenty, so that they outweigh the rest of the bay."""
    expression = " or ".join(f"pickup(MMXU1.A.phsA > {n}, 10)" for n in range(terms))
    return _toml(folder, f"{sheet.FEEDER}[logic]\n" + "".join(f'x{n} = "{expression}"\n' for n in range(20)))


def _record(folder: Path, seconds: int) -> Path:
    channels = [f"{n},C{n},,,{'A' if n < 4 else 'V'},1,0,0,-999998,999998,1,1,P" for n in range(1, 7)]
    values = sheet.waves(sheet.State(1000 * seconds), rate=2000).astype(int).tolist()
    rows = [(n + 1, 500 * n, row, (0,) * 32) for n, row in enumerate(values)]
    return samples.write(folder, rows, analogues=channels, digital_count=32, rates=f"1\n2000,{len(rows)}")


def _capture(folder: Path, seconds: int) -> Path:
    write_capture(folder / "bus.pcap", script.line_frames(seconds))
    return folder / "bus.pcap"


def _long_scenario(folder: Path, seconds: int) -> Path:
    return _toml(folder, f'base = "{_LINE}"\nduration_ms = {1000 * seconds}\n')


def _wide_scenario(folder: Path, feeders: int) -> Path:
    sections = (
        f'[line.F{n}]\nbuses = ["W", "B{n}"]\nz1_ohm = [1, 8]\nz0_ohm = [3, 24]\n[load.D{n}]\nbus = "B{n}"\nmw = 1\n'
        for n in range(feeders)
    )
    return _toml(folder, f'base = "{_LINE}"\n' + "".join(sections))


def _wire(path: Path) -> object:
    return wire(load_bay(path))


def _replay(path: Path) -> object:
    return replay(parse_bay(script.LINE_BAY, "bay"), path)


def _simulate(path: Path) -> object:
    return [Simulation(each).run() for each in load_scenarios(path)]


_INPUTS = {
    "bay file": _Input(20, "nodes", _bay, _wire),
    "expressions": _Input(10, "terms", _expressions, _wire),
    "record": _Input(3, "s", _record, _replay),
    "capture": _Input(5, "s", _capture, _replay),
    "scenario": _Input(1, "s", _long_scenario, _simulate),
    "scenario's network": _Input(4, "feeders", _wide_scenario, _simulate),
}


def _cost(use: Callable[[Path], object], path: Path) -> np.ndarray:
    """CPU seconds, and the peak of allocated MB. Tracing slows Python, so it has a run of its own."""
    times_s = []
    for _ in range(_REPEATS):
        began_s = time.process_time()
        use(path)
        times_s.append(time.process_time() - began_s)
    tracemalloc.start()
    use(path)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([min(times_s), peak_bytes / 1e6])


def growth(results: Results, folder: Path, _seconds: float) -> None:
    logging.getLogger("baynode.playback").setLevel(logging.ERROR)  # the capture lacks the far end's GOOSE
    for name, each in _INPUTS.items():
        usual, large = (_cost(each.use, each.write(folder, size)) for size in (each.usual, 10 * each.usual))
        ratios = large / usual
        figure = (
            f"{usual[0]:.2f} s, {usual[1]:.0f} MB; at ten times, {ratios[0]:.1f} x the time, {ratios[1]:.1f} x memory"
        )
        met = bool(ratios.max() <= _MOST_GROWTH)
        results.show(f"{name}, {each.usual} {each.unit}", figure, f"at most {_MOST_GROWTH} x", met)
