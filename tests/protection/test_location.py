"""Two-ended location on seeded random lines, with faults of up to 50 ohms that the breakers clear in four cycles."""

import math
import random

import numpy as np
import pytest

from baynode.simulator.grid.network import FAULT_KINDS
from baynode.simulator.line_study import Fault, LineStudy
from baynode.wire.frames import merge
from tests.protection.random_faults import random_line
from tests.sheet import Node

METHODS = {
    "aligned": 'method = "aligned"',
    "unaligned": 'method = "unaligned"',
    "aligned by load": 'method = "aligned"\nclocks_agree = false',
}
SLIP_SAMPLES = 7
"""Where the method needs no common clock, the far end's is this far out."""


def bay(line, length_km, method):
    return f"""
        ied = "BAY1"
        frequency_hz = {line.frequency_hz}
        voltage_kv = 220
        current_a = 1600
        sv = {{ local.sv_id = "MU01", far.sv_id = "MU02" }}
        RDIR1 = {{ quantity = "incremental", stream = "local" }}
        [line]
        length_km = {length_km}
        z1_ohm = {[line.z1_ohm.real, line.z1_ohm.imag]}
        z0_ohm = {[line.z0_ohm.real, line.z0_ohm.imag]}
        c1_uf = {line.c1_uf}
        [RFLO1]
        stream = "local"
        start = "RDIR1.Fwd"
        trigger = "RDIR1.Fwd"
        remote = ["far"]
        {METHODS[method]}
    """


def errors_pct(seed):
    """By method, as a share of the line. Infinite if there is no result from two ends."""
    rng = random.Random(seed)
    line, length_km, _ = random_line(rng, (0.1, 5), 0, None, (20, 300))
    line.extra["unit"] = {}
    ohm = rng.choice((0, 50, rng.uniform(0, 50)))
    fault = Fault(FAULT_KINDS[seed % len(FAULT_KINDS)], rng.uniform(0, 100), rng.uniform(0.2, 0.22), ohm)
    rate = 80 * line.frequency_hz
    study = LineStudy(line, [fault], rate)
    before = study.advance(round(fault.start_s * rate) + 4 * 80)
    study.open("near")
    study.open("far")
    after, found = study.advance(3 * 80), {}
    near, far = (np.vstack([before[end], after[end]]) for end in ("near", "far"))
    for method in METHODS:
        node, slip = Node(bay(line, length_km, method)), SLIP_SAMPLES * (method != "aligned")
        frames = merge([node.frames(near[: len(near) - slip]), node.frames(far[slip:], "far")])
        node.offline.feed(frames, int(frames.times_ns[-1]))
        located_km = node.values("RFLO1.FltDiskm")[:1] if node.values("RFLO1.FltEnds.stVal")[:1] == [2] else []
        found[method] = 100 * located_km[0] / length_km - fault.at_pct if located_km else math.inf
    return found, f"seed {seed}, {length_km:.0f} km, {fault}"


def check(seeds):
    shots = [errors_pct(seed) for seed in seeds]
    print({method: max(abs(errors[method]) for errors, _ in shots) for method in METHODS})
    assert not [f"{shot}: {errors}" for errors, shot in shots if max(map(abs, errors.values())) > 0.5]


def test_each_kind_of_fault_is_located_within_half_a_percent():
    check(range(len(FAULT_KINDS)))


def test_a_phase_jump_that_pulls_the_frequency_tracker_does_not_move_a_balanced_fault():
    check([196])


@pytest.mark.sweep
def test_so_is_every_fault_of_a_sweep():
    check(range(330))
