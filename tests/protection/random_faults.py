"""Seeded random faults on lines of 10 to 300 km, each cleared by a breaker so that its opening is tested too."""

import cmath
import math
import random
from dataclasses import dataclass

from baynode.simulator.grid.network import FAULT_KINDS
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.sheet import FEEDER, Node, changed

WEAKEST_OHM = 400
"""Such a source still gives twice the least current that a zone needs."""
ZONES = (
    FEEDER
    + """
[line]
length_km = 1
z1_ohm = 1
z0_ohm = 1
[PDIS1]
reach_pct = 80
[PDIS2]
reach_pct = 120
delay_ms = 400
[PDIS3]
reach_pct = 40
direction = "reverse"
delay_ms = 1000
[PTRC1]
single_pole = true
[RFLO1]
"""
)


@dataclass
class Shot:
    seed: int
    line: TwoSourceLine
    fault: Fault
    sir: float
    node: Node

    def __str__(self):
        return f"seed {self.seed}, SIR {self.sir:.2f}, {self.fault}, {self.line}"

    def after_ms(self, ref):
        rose = self.node.rose(ref)
        return None if rose is None else rose - self.fault.start_s * 1000

    def starts(self):
        return {ref.partition(".")[0] for ref in self.node.pickups() if ref.startswith("PDIS")}

    @property
    def wanted_poles(self):
        return self.fault.kind[0] if len(self.fault.kind) == 2 and self.fault.kind[1] == "G" else "ABC"


def _log_uniform(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def _instruments(rng, cvt_share):
    unit = {"noise_a": rng.choice((0, 1)), "noise_v": rng.choice((0, 20))}
    if rng.random() < cvt_share:
        unit["cvt"] = {"suppression": rng.choice(("active", "passive")), "burden_pu": _log_uniform(rng, 0.02, 0.2)}
    return unit


def random_line(rng, sirs, cvt_share, hz, km):
    """Returns the line, its length and the near end's SIR."""
    hz, sir = hz or rng.choice((50, 60)), _log_uniform(rng, *sirs)
    length_km = _log_uniform(rng, km[0], min(km[1], WEAKEST_OHM / sir / 0.35))
    z1 = cmath.rect(0.35 * length_km, math.radians(rng.uniform(76, 87)))
    z0 = cmath.rect(abs(z1) * rng.uniform(2, 4), cmath.phase(z1) - math.radians(rng.uniform(2, 9)))

    def source(ohm):
        positive = cmath.rect(ohm, math.radians(rng.uniform(80, 88)))
        return positive, positive * rng.uniform(0.6, 3)

    near_z1, near_z0 = source(sir * abs(z1))
    far_z1, far_z0 = source(min(_log_uniform(rng, 0.1, 50) * abs(z1), 150))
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
        line_side_vt=rng.random() < 0.5,
        breaker_ms=0,
        unit=_instruments(rng, cvt_share),
        extra={"step_us": 50, "seed": rng.randrange(1 << 30), "unit": {"far": False}},
    )
    return line, length_km, sir


def shoot(
    seed, place, at_pct=(0, 100), resistance_pu=0.0, sirs=(0.1, 50), cvt_share=0.5, zones=ZONES, hz=None, km=(10, 300)
):
    """`resistance_pu` is the largest fault resistance, as a share of the line's reactance."""
    rng = random.Random(f"{seed} {place} {at_pct}")
    line, length_km, sir = random_line(rng, sirs, cvt_share, hz, km)
    start_s, lasts_s = rng.uniform(0.13, 0.155), rng.uniform(0.16, 0.18) if sir > 4 else rng.uniform(0.07, 0.09)
    inside = place == "line"
    resistance_ohm = rng.uniform(0, resistance_pu) * line.z1_ohm.imag
    end_s = None if inside else start_s + lasts_s
    fault = Fault(rng.choice(FAULT_KINDS), rng.uniform(*at_pct), start_s, resistance_ohm, place, end_s)

    ohms = {"z1_ohm": [line.z1_ohm.real, line.z1_ohm.imag], "z0_ohm": [line.z0_ohm.real, line.z0_ohm.imag]}
    node = Node(changed(zones, frequency_hz=line.frequency_hz, length_km=length_km, **ohms))
    shot, rate = Shot(seed, line, fault, sir, node), 80 * line.frequency_hz
    study = LineStudy(line, [fault], rate)
    node.inject(study.advance(round((start_s + lasts_s) * rate))["near"])
    if inside:
        study.open("near", shot.wanted_poles)
        study.open("far", shot.wanted_poles)
    node.inject(study.advance(rate // 12)["near"])
    return shot
