"""Seeded random faults on lines of 10 to 300 km, each cleared by a breaker so that its opening is tested too."""

import cmath
import math
import random
from dataclasses import dataclass

from baynode.testset.line_study import Fault, LineStudy, TwoSourceLine
from baynode.testset.network import FAULT_KINDS
from tests.sheet import NEAR, Node, changed

CLEARED_AFTER_MS = 70


@dataclass
class Shot:
    line: TwoSourceLine
    fault: Fault
    sir: float
    node: Node

    def __str__(self):
        return f"SIR {self.sir:.2f}, {self.fault}, {self.line}"

    def after_ms(self, ref):
        rose = self.node.rose(ref)
        return None if rose is None else rose - self.fault.start_s * 1000

    @property
    def wanted_poles(self):
        return self.fault.kind[0] if len(self.fault.kind) == 2 and self.fault.kind[1] == "G" else "ABC"


def shoot(seed, place, at_pct=(0, 100), resistance_pu=0.0, sirs=(0.1, 20)):
    """`resistance_pu` is the largest fault resistance, as a share of the line's reactance."""
    rng = random.Random(f"{seed} {place} {at_pct}")
    hz, length_km = rng.choice((50, 60)), math.exp(rng.uniform(math.log(10), math.log(300)))
    z1 = cmath.rect(0.35 * length_km, math.radians(rng.uniform(76, 87)))
    z0 = cmath.rect(abs(z1) * rng.uniform(2, 4), cmath.phase(z1) - math.radians(rng.uniform(2, 9)))

    def source():
        sir = math.exp(rng.uniform(*map(math.log, sirs)))
        positive = cmath.rect(min(sir * abs(z1), 150), math.radians(rng.uniform(80, 88)))
        return positive, positive * rng.uniform(0.6, 3)

    (near_z1, near_z0), (far_z1, far_z0) = source(), source()
    parallel = place == "parallel"
    # Up to rated current or 30°, and not so much that the load itself is near zone 2.
    most_a = min(1600, 127e3 / (3 * abs(z1)))
    most_deg = min(30, math.degrees(most_a * abs(near_z1 + z1 + far_z1) / 127e3))
    line = TwoSourceLine(
        frequency_hz=hz,
        actual_hz=hz + rng.uniform(-2, 2),
        z1_ohm=z1,
        z0_ohm=z0,
        near_z1_ohm=near_z1,
        near_z0_ohm=near_z0,
        far_z1_ohm=far_z1,
        far_z0_ohm=far_z0,
        load_angle_deg=rng.uniform(-most_deg, most_deg),
        c1_uf=0.011 * length_km,
        c0_uf=0.007 * length_km,
        parallel=parallel,
        line_side_vt=rng.random() < 0.5,
        breaker_ms=0,
    )
    start_s = rng.uniform(0.1, 0.125)
    resistance_ohm = rng.uniform(0, resistance_pu) * z1.imag
    inside = place == "line"
    end_s = None if inside else start_s + CLEARED_AFTER_MS / 1000
    fault = Fault(rng.choice(FAULT_KINDS), rng.uniform(*at_pct), start_s, resistance_ohm, place, end_s)

    parts = {"z1_ohm": [z1.real, z1.imag], "z0_ohm": [z0.real, z0.imag]}
    text = changed(NEAR, frequency_hz=hz, length_km=length_km, pickup_a=1e6, time_multiplier=10, **parts)
    shot = Shot(line, fault, abs(near_z1 / z1), Node(text))
    rate = 80 * hz
    study = LineStudy(line, [fault], rate)
    shot.node.inject(study.advance(round((start_s + CLEARED_AFTER_MS / 1000) * rate))["near"])
    if inside:
        study.open("near", shot.wanted_poles)
        study.open("far", shot.wanted_poles)
    shot.node.inject(study.advance(rate // 10)["near"])
    return shot
