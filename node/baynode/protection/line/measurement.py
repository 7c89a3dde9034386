"""What the functions of one line end measure in common."""

import math
from typing import Final

import numpy as np

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import struct_at
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import (
    distortion,
    estimators,
    fault_side,
    increments,
    loops,
    poles,
    rl_fit,
    selection,
    transient_energy,
)
from baynode.measure.loops import LOOPS
from baynode.measure.meter import Meter, turn_towards
from baynode.measure.sequence import squared
from baynode.protection.disturbance import DISTURBANCE, watch_at
from baynode.protection.node import NO_STREAM, Bay, Measurement, Node, Wiring
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import SettingError
from baynode.settings.line import LineData
from baynode.signals.table import PHASE_A, PHASE_B, PHASE_C

LOOP_PHASES: Final = (PHASE_A, PHASE_B, PHASE_C, PHASE_A | PHASE_B, PHASE_B | PHASE_C, PHASE_C | PHASE_A)
SNAPSHOT_CYCLES: Final = 0.125
SNAPSHOTS: Final = 4
"""Together they cover half a cycle, over which a zone judges how fast its loop still moves."""
_PARALLEL_LIMIT: Final = 1.35
"""The parallel line's residual current over ours. With more, the fault is on that line, and compensation would make
this one overreach."""
_WAVE_KM_PER_S: Final = 280_000
"""A little slower than the waves of an overhead line, which nearly reach light's speed, so the smoothing is not
short."""
_REST_CYCLES: Final = 0.1
"""While nothing is disturbed and no zone has a loop near it, the loops are worked out only this often."""


class Snapshot(Struct):
    voltages: Array[complex] = array(LOOPS)
    currents: Array[complex] = array(LOOPS)


class LineEnd(Node):
    watch: int
    parallel: int  # its stream, or NO_STREAM
    valid: bool
    fresh: bool  # what follows was worked out for this sample
    wanted: bool  # for the next sample too, by a zone
    idle_cycles: float
    line: loops.LineModel
    loops: loops.Loops
    poles: poles.Poles
    distortion: distortion.Distortion
    selection: selection.Selection
    snapshot_cycles: float  # the age of the newest
    newest: int
    snapshots: Array[Snapshot] = array(SNAPSHOTS)
    increments: increments.Increments
    direction: transient_energy.Direction
    side: fault_side.Side
    load_a: Array[complex] = array(3)  # from before the fault, for as long as that stands; 0 if it is not known
    estimator: estimators.Estimator
    rl_fit: rl_fit.RlFit


line_end_at = struct_at(LineEnd)


def _configure_estimator(end: LineEnd, line: LineData, wiring: Wiring) -> None:
    method, nominal_hz = estimators.METHODS[line.estimator], 1000 / wiring.cycle_ms
    per_cycle = wiring.samples_per_second / nominal_hz
    corner_hz = line.anti_alias_hz or (method.corner or 0) * nominal_hz
    front = estimators.anti_alias(corner_hz, wiring.samples_per_second) if corner_hz else np.ones(1)
    if line.estimator == estimators.RL_FIT:
        rl_fit.configure(end.rl_fit, estimators.spacing(per_cycle), front, line.z1, line.z0)
    elif method.taps:
        estimators.configure(end.estimator, np.convolve(method.taps(per_cycle), front))
    elif line.anti_alias_hz:
        raise SettingError("", f"[line] anti_alias_hz has no effect on the {line.estimator} estimator")


def configure(end: LineEnd, wiring: Wiring) -> None:
    line = wiring.line
    use_three_voltages(wiring)
    end.watch = wiring.measurement(DISTURBANCE)
    if (line.parallel is None) != (line.z0m_ohm is None):
        raise SettingError("", "[line] needs both `parallel` and `z0m_ohm`, or neither")
    end.parallel = NO_STREAM if line.parallel is None else wiring.other_stream("parallel", line.parallel, currents=True)
    if end.parallel == end.stream:
        raise SettingError("", f"[line] parallel is sv.{line.parallel}, which is this function's own stream")
    end.line.rated_z1_ohm, end.line.rated_z0_ohm, end.line.rated_z0m_ohm = (
        line.z1,
        line.z0,
        complex(*line.z0m_ohm or [0]),
    )
    for loop, factor in enumerate(line.loop_factors):
        end.line.factors[loop] = factor
    if line.series_capacitor_at is not None and not line.series_capacitor_ohm:
        raise SettingError("", "[line] has `series_capacitor_at`, and needs `series_capacitor_ohm` with it")
    end.line.capacitor_ohm, end.line.capacitor_ahead_ohm = line.series_capacitor_ohm, line.capacitor_ahead_ohm
    end.line.inverting_ohm = line.inverting_ohm
    end.line.dividing_ohm, end.line.dividing_zero_ohm = line.dividing_ohm(line.z1), line.dividing_ohm(line.z0)
    end.poles.open_phase, end.side.loop_behind = poles.NONE, loops.NO_LOOP
    end.selection.by_increments = line.phase_selection == "incremental"
    _configure_estimator(end, line, wiring)
    nominal_hz = 1000 / wiring.cycle_ms
    travel_s = max(
        line.length_km / _WAVE_KM_PER_S, math.sqrt(line.z1.imag * line.c1_uf / 1e6 / (math.tau * nominal_hz))
    )
    increments.configure(end.increments, wiring.samples_per_second / nominal_hz, 2 * travel_s * nominal_hz)


@kernel
def _parallel_residual(end: LineEnd, meter: Meter, bay: Bay) -> complex:
    if end.parallel == NO_STREAM or not bay.meters[end.parallel].currents_valid:
        return 0j
    other = bay.meters[end.parallel]
    if squared(other.current.zero) > _PARALLEL_LIMIT**2 * squared(meter.current.zero):
        return 0j
    return 3 * other.current.zero * turn_towards(meter, other)


@kernel
def _take_snapshot(end: LineEnd, cycles: float) -> None:
    end.snapshot_cycles += cycles
    if end.snapshot_cycles >= SNAPSHOT_CYCLES:
        end.snapshot_cycles, end.newest = 0, (end.newest + 1) % SNAPSHOTS
        snapshot = end.snapshots[end.newest]
        for loop in range(LOOPS):
            snapshot.voltages[loop], snapshot.currents[loop] = end.loops.voltages[loop], end.loops.currents[loop]


@kernel
def step(end: LineEnd, bay: Bay) -> None:
    meter, prefault = bay.meters[end.stream], watch_at(bay.measurements[end.watch]).prefault
    end.idle_cycles += meter.period_s * meter.tracker.nominal_hz
    at_rest = end.valid and prefault.calm > 0 and not prefault.age and not end.wanted
    end.fresh = not at_rest or end.idle_cycles >= _REST_CYCLES or not (meter.currents_valid and meter.voltages_valid)
    if not end.fresh:
        return
    cycles, end.idle_cycles, end.wanted = end.idle_cycles, 0.0, False
    estimators.step(end.estimator, meter)
    end.valid = end.estimator.valid
    if not end.valid:
        end.increments.active = end.increments.fitting = False
        return
    speed = meter.tracker.frequency_hz / meter.tracker.nominal_hz
    if end.line.speed != speed:
        loops.tune(end.line, speed)
    loops.form(end.loops, end.line, end.estimator.phasors, _parallel_residual(end, meter, bay))
    if end.rl_fit.spacing:
        rl_fit.step(end.rl_fit, meter)
        for loop in range(LOOPS):
            end.loops.voltages[loop] = (
                end.rl_fit.impedances_ohm[loop] * end.loops.currents[loop] / end.line.factors[loop]
            )
    loops.polarise(end.loops, end.line, meter.memory.voltage)
    _take_snapshot(end, cycles)
    distortion.step(end.distortion, meter, cycles)
    poles.step(end.poles, meter, cycles)
    selection.step(end.selection, end.loops, end.line, meter, prefault, end.poles, end.distortion, cycles)
    increments.step(end.increments, meter, prefault, end.line, end.selection.held_pair)
    transient_energy.step(end.direction, end.increments, meter, prefault, end.line)
    fault_side.step(end.side, end.direction, meter, prefault, end.line, end.selection, end.distortion, cycles)
    for phase in range(3):
        if prefault.age and end.increments.from_load:
            end.load_a[phase] = prefault.before.currents[phase]
        elif end.side.sense == transient_energy.UNKNOWN:
            end.load_a[phase] = 0


LINE_MEASUREMENT = Measurement("Distance loops", LineEnd, configure, step)
