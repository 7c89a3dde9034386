"""Days of sample time through one line bay, with five faults in each minute."""

import math
import os
import sys
import time

from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.compiled.struct import dtype_of
from baynode.protection.line.measurement import LineEnd
from baynode.simulator.publisher import Publisher
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from bench.harness import Results, resident_mb
from bench.soak import line
from bench.soak.verdicts import Trips, show_memory

_START_NS, _MS_NS = 1_700_000_000 * SECOND_NS, 1_000_000
_ROUND_NS, _SLOT_NS = line.ROUND_S * SECOND_NS, line.SLOT_S * SECOND_NS
_ROUNDS_A_MINUTE = 60 // line.ROUND_S
_PERMIT_AFTER_MS = 15
_TOLERANCE = math.pi * (line.HZ / line.RATE) ** 2
"""A window of N samples, N not whole, leaves a ripple of up to π/2N² on a phasor. An impedance has two."""
_DRIFT = 1e-5
"""Both looks fall on one point of the wave, and so of the ripple."""


def _errors(node: OfflineNode) -> dict[str, float]:
    """Relative, of the worst phase or loop."""
    voltage_v, current_a = line.load_phasors()
    meter = node.wired.engine.bay.meters[0]
    (loops,) = (unit.state.loops for unit in node.wired.units if unit.state.dtype == dtype_of(LineEnd))
    ratios = {
        "currents": abs(meter.currents) / abs(current_a),
        "voltages": abs(meter.voltages) / abs(voltage_v),
        "loop impedances": loops.voltages / loops.currents / (voltage_v / current_a),
        "memory voltage": loops.polarising[:3] / meter.voltages,
        "frequency": [meter.tracker.frequency_hz / line.HZ],
    }
    return {name: float(max(abs(each - 1) for each in values)) for name, values in ratios.items()}


def _plan_permits(far: Publisher, start_ns: int) -> None:
    for slot, fault in enumerate(line.FAULTS):
        if fault.at != "E":
            from_ns = start_ns + slot * _SLOT_NS + line.FAULT_AT_S * SECOND_NS + _PERMIT_AFTER_MS * _MS_NS
            far.change(from_ns, [True])
            far.change(from_ns + line.FAULT_MS * _MS_NS, [False])


def _play(node: OfflineNode, samples: Frames, goose: Frames) -> None:
    """In pieces, since merging the two would cost more than the engine does."""
    for time_ns, frame in goose:
        due, samples = samples.split(time_ns)
        node.feed(due, time_ns)
        node.feed(Frames.of([(time_ns, frame)]), time_ns)
    node.feed(samples, int(samples.times_ns[-1]))


def _judge(trips: Trips, node: OfflineNode, start_ns: int, faulted: bool) -> None:
    events = [change.since(start_ns) for change in node.changes]
    trips_ms = [each.t_ms for each in events if each.ref == "PTRC1.Tr.general" and each.value]
    for slot, fault in enumerate(line.FAULTS if faulted else ()):
        own = [each for each in trips_ms if each // (1000 * line.SLOT_S) == slot]
        trips.judge(fault, [each - 1000 * (slot * line.SLOT_S + line.FAULT_AT_S) for each in own])
    trips.other += 0 if faulted else len(trips_ms)
    node.changes, node.sent = [], []


def soak(results: Results, seconds: float) -> None:
    bay, minutes = line.bays()["near"], round(seconds / 60)
    rounds = {faulted: line.one_round(faulted=faulted)["MU01"] for faulted in (False, True)}
    node, far = OfflineNode(wire(bay), _START_NS), Publisher(bay.goose_in["far"])
    far.change(_START_NS, [False])
    trips, memory_mb, first_errors, began_s = Trips(), [], {}, time.process_time()
    for number in range(minutes * _ROUNDS_A_MINUTE):
        start_ns, faulted = _START_NS + number * _ROUND_NS, number % _ROUNDS_A_MINUTE == 1
        if faulted:
            _plan_permits(far, start_ns)
        _play(node, line.shifted(rounds[faulted], start_ns), far.frames(start_ns + _ROUND_NS - _MS_NS))
        _judge(trips, node, start_ns, faulted)
        memory_mb.append(resident_mb(os.getpid()))
        first_errors = first_errors or _errors(node)
        if (number + 1) % (60 * _ROUNDS_A_MINUTE) == 0:
            progress = f"{trips.missed} missed, {trips.other} other trips, {memory_mb[-1]:.1f} MB"
            print(f"{(number + 1) // (60 * _ROUNDS_A_MINUTE)} h: {progress}", file=sys.stderr)

    received, sent = int(node.wired.engine.streams[0].counters.received), 60 * minutes * line.RATE
    speed = 60 * minutes / (time.process_time() - began_s)
    figure = f"{received} in {minutes / 60:.3g} h, at {speed:.0f} x real time"
    results.show("samples taken", figure, f"all {sent}", received == sent)
    trips.show(results)
    show_memory(results, "memory", memory_mb)
    for name, error in _errors(node).items():
        figure = f"off by {1e6 * error:.2f} ppm at the end, and {1e6 * first_errors[name]:.2f} after 10 s"
        target = f"within {1e6 * _TOLERANCE:.0f} ppm, and {1e6 * _DRIFT:.0f} of the first"
        results.show(name, figure, target, error < _TOLERANCE and abs(error - first_errors[name]) < _DRIFT)
