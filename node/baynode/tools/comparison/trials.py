"""Runs the engine with each estimator on the same samples, and follows the faulted loop's impedance."""

import dataclasses
import math
from pathlib import Path
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import local_mac
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.common.errors import InputError
from baynode.compiled.struct import as_numpy
from baynode.measure import estimators, loops
from baynode.measure.meter import Meter
from baynode.playback.from_record import samples_of
from baynode.playback.inception import LEAD_CYCLES, from_the_fault
from baynode.playback.location import first_stream, line_end, record_at
from baynode.playback.replay import Maps, checked_maps
from baynode.protection.line import zone_settings
from baynode.protection.line.measurement import LINE_MEASUREMENT, LineEnd
from baynode.simulator.merging_unit import MergingUnit
from baynode.simulator.plant import Plant
from baynode.simulator.scenario.file import load_scenarios
from baynode.simulator.simulation import START_NS

Floats = NDArray[np.float64]

SETTLED = 0.05
HARMONICS = np.linspace(0, 8, 321)
_CYCLES = 5


@dataclasses.dataclass(frozen=True)
class Run:
    impedances_ohm: NDArray[np.complex128]  # a row for each sample, of the six loops
    currents_a: Floats
    loops: list[int]  # the selected one
    start_ms: float | None
    taps: estimators.Taps | None


@dataclasses.dataclass(frozen=True)
class Trial:
    estimator: str
    start_ms: float | None  # of the first forward zone
    settled_ms: float | None  # within SETTLED of the final impedance for good
    overreach_pct: float  # the most by which it read short
    noise_gain: float | None  # None for one that is no filter
    locus_ohm: NDArray[np.complex128]
    gains: Floats | None  # at HARMONICS, for the worst phase of the input


@dataclasses.dataclass(frozen=True)
class Comparison:
    bay: BayFile
    source: str
    inception_ms: float
    loop: str
    final_ohm: complex
    zone: zone_settings.Settings
    times_ms: Floats
    trials: list[Trial]


def _samples(bay: BayFile, path: Path, maps: Maps, case: str | None) -> Floats:
    stream = first_stream(bay)
    if path.suffix.lower() != ".toml":
        alone = dataclasses.replace(bay, streams={stream: bay.streams[stream]})
        return samples_of(alone, record_at(path), checked_maps(alone, maps))[stream]
    cases, sv_id = load_scenarios(path, case), bay.streams[stream].sv_id
    if len(cases) > 1:
        raise InputError(path, "", f"has several cases; give --case as one of {', '.join(x.name for x in cases)}")
    unit = next((name for name, each in cases[0].unit.items() if (each.sv_id or name) == sv_id), None)
    if unit is None or cases[0].study.frequency_hz != bay.device.frequency_hz:
        raise InputError(path, "", f'has no unit that sends "{sv_id}" at {bay.device.frequency_hz} Hz')
    plant = Plant(cases[0], dict.fromkeys(cases[0].unit, bay.samples_per_second(stream)))
    return plant.advance(min(cases[0].study.duration_ms / 1000, 60))[unit]


def _taps(end: LineEnd, meter: Meter) -> estimators.Taps | None:
    """Those that the currents pass through, oldest first."""
    if end.estimator.tap_count:
        return as_numpy(end.estimator.taps)[: end.estimator.tap_count][::-1].copy()
    mimic = np.zeros(meter.mimic.span + 1)
    mimic[0], mimic[-1] = -meter.mimic.decay, 1
    per_cycle = meter.samples_per_second / meter.tracker.nominal_hz
    return None if end.rl_fit.spacing else np.convolve(estimators.full_cycle(per_cycle), mimic)


def _run(bay: BayFile, values: Floats, lead: int) -> Run:
    wired, (stream,) = wire(bay), bay.streams
    node, end = (
        OfflineNode(wired, START_NS),
        cast(LineEnd, next(x.state for x in wired.units if x.step is LINE_MEASUREMENT.step)),
    )
    frames = MergingUnit(bay.streams[stream], bay.samples_per_second(stream), START_NS, local_mac(stream)).frames(
        values
    )
    rows, selected, zero_ns = [], [], int(frames.times_ns[lead])
    for time_ns in frames.times_ns[lead:].tolist():
        end.wanted = True
        due, frames = frames.split(time_ns)
        node.feed(due, time_ns)
        rows.append((as_numpy(end.loops.voltages).copy(), as_numpy(end.loops.currents).copy()))
        selected.append(int(end.selection.nearest))
    voltages, currents = np.array(rows).transpose(1, 0, 2)
    starts_ms = ((x.time_ns - zero_ns) / 1e6 for x in node.changes if x.ref == "PDIS1.Str.general" and x.value)
    impedances_ohm = voltages / np.where(currents == 0, 1e-9, currents)
    return Run(
        impedances_ohm, np.abs(currents), selected, next(starts_ms, None), _taps(end, wired.engine.bay.meters[0])
    )


def gains_of(taps: estimators.Taps, per_cycle: float, harmonics: Floats) -> tuple[Floats, float]:
    """At those multiples of the frequency, and for white noise, once the fundamental has been made exact."""
    turns = np.exp(1j * math.tau / per_cycle * np.outer(np.append(1, harmonics), np.arange(len(taps))))
    gain, leak = turns[0] @ taps, turns[0].conj() @ taps
    exact = 2 * (gain.conjugate() * taps - leak * taps.conj()) / (abs(gain) ** 2 - abs(leak) ** 2)
    return (np.abs(turns[1:] @ exact) + np.abs(turns[1:].conj() @ exact)) / 2, float(
        np.linalg.norm(exact) / math.sqrt(2)
    )


def _steadiest(run: Run, cycle: int) -> tuple[int, int]:
    """The last sample of the steadiest half cycle while the fault current flows, and the loop that it is in."""
    candidates = []
    for last in range(2 * cycle - cycle // 3, len(run.loops)):
        loop, half = run.loops[last], slice(last - cycle // 2, last + 1)
        if loop != loops.NO_LOOP and run.currents_a[last, loop] > run.currents_a[:, loop].max() / 2:
            moved = np.abs(run.impedances_ohm[half, loop] / run.impedances_ohm[last, loop] - 1).max()
            candidates.append((moved + np.ptp(run.currents_a[half, loop]) / run.currents_a[last, loop], last, loop))
    if not candidates:
        raise ValueError
    return min(candidates)[1:]


def compare(bay: BayFile, path: Path, maps: Maps, case: str | None) -> Comparison:
    stream = first_stream(bay)
    rate, cycle = bay.samples_per_second(stream), bay.samples_per_second(stream) / bay.device.frequency_hz
    values, inception_ms = from_the_fault(_samples(bay, path, maps, case), bay, stream, str(path))
    values = values[: round((LEAD_CYCLES + _CYCLES) * cycle)]
    zones = (x.settings for x in bay.nodes.values() if isinstance(x.settings, zone_settings.Settings))
    zone = next((each for each in zones if each.direction == "forward"), zone_settings.Settings(reach_pct=80))
    # The zone goes by the estimator alone.
    table: dict[str, Any] = zone.model_dump(exclude_unset=True, exclude={"block", "stream", "mode", "delay_ms"})
    nodes = {"PDIS1": table | {"incremental": False, "transient_guard": False}}
    runs = {
        name: _run(line_end(bay, stream, [stream], nodes, estimator=name), values, round(LEAD_CYCLES * cycle))
        for name in estimators.METHODS
    }
    try:
        last, loop = _steadiest(runs["least-squares"], round(cycle))
    except ValueError:
        raise InputError(path, "", "its fault does not last the two cycles that a comparison needs") from None
    # No one estimator is the judge of the others.
    steady = np.array([each.impedances_ohm[last - round(cycle / 2) : last + 1, loop] for each in runs.values()])
    final_ohm, times_ms = complex(np.median(steady.real), np.median(steady.imag)), np.arange(last + 1) * 1000 / rate
    trials = []
    for name, run in runs.items():
        locus_ohm = run.impedances_ohm[: last + 1, loop]
        astray = np.flatnonzero(np.abs(locus_ohm / final_ohm - 1) > SETTLED).max(initial=-1) + 1
        settled_ms = float(times_ms[astray]) if astray < last - cycle / 4 else None
        gains, noise_gain = (None, None) if run.taps is None else gains_of(run.taps, cycle, HARMONICS)
        overreach_pct = max(100 * (1 - np.abs(locus_ohm).min() / abs(final_ohm)), 0)
        trials.append(Trial(name, run.start_ms, settled_ms, float(overreach_pct), noise_gain, locus_ohm, gains))
    return Comparison(bay, path.name, inception_ms, loops.NAMES[loop], final_ohm, zone, times_ms, trials)
