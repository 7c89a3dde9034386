"""Line faults in which any condition may meet any other.

A system is drawn, then some faults on it. Each fault is solved once, and seen from both ends through several sets of
instruments. What one end sees through one set is a shot.
"""

import cmath
import dataclasses
import math
import random

from baynode.simulator.grid.network import FAULT_KINDS

ENDS = ("near", "far")
RATED_V, RATED_A = 220e3 / math.sqrt(3), 1600
FAULTS_ON_A_SYSTEM, INSTRUMENT_SETS = 10, 3
SHOTS_ON_A_SYSTEM = FAULTS_ON_A_SYSTEM * INSTRUMENT_SETS * len(ENDS)
WEAKEST_OHM = 400
"""Such a source still gives twice the least current that a zone needs."""
CONVERTERS = ("no-i2", "ieee-2800", "drifting-i2", "grid-forming", "doubly-fed")


@dataclasses.dataclass(frozen=True)
class System:
    """The primary plant. A converter or a series capacitor "behind" is at the near end."""

    hz: int = 50
    off_hz: float = 0
    length_km: float = 100
    z1_ohm: complex = 3 + 35j
    z0_ohm: complex = 25 + 105j
    cable: bool = False
    travelling_waves: bool = False  # or pi sections
    harmonics: bool = False  # in the far source, as large as in the records of real generators
    near_ohm: complex = 2 + 30j
    far_ohm: complex = 2 + 30j
    zero_ratios: tuple = (1, 1)  # Z0 over Z1, of each source
    load_deg: float = 0
    converter: dict | None = None  # the scenario's table
    capacitor_ohm: float = 0
    capacitor_at: float | str = 50
    varistor_pu: float | None = None  # it conducts at this multiple of rated current

    @property
    def c1_uf(self):
        return (0.18 if self.cable else 0.011) * self.length_km

    def capacitor_from(self, end):
        """As that end's `series_capacitor_at`."""
        if end == "near":
            return self.capacitor_at
        return 100 if self.capacitor_at == "behind" else 100 - self.capacitor_at


@dataclasses.dataclass(frozen=True)
class Instruments:
    ct_limit: float | None = None  # the CTs' knee, over the fault's symmetrical current
    remanence_pu: tuple = ((0, 0, 0), (0, 0, 0))  # at each end
    cvt: dict | None = None
    noise_pu: float = 0  # of rated current; the voltages get half as much
    outlier: dict | None = None
    line_side_vt: bool = True


@dataclasses.dataclass(frozen=True)
class Event:
    """A fault, or with `place` "opening" or "closing" the far breaker's working those phases."""

    system: System
    kind: str = "AG"
    place: str = "line"  # or "near bus" or "far bus"
    at_pct: float = 50
    resistance_ohm: float = 0
    arc_kv: float = 0
    start_s: float = 0.13
    spreads_to: str | None = None  # a second fault at the same place
    spreads_after_s: float = 0
    preceded_by: tuple | None = None  # the kind and the bus of a fault outside, which begins `spreads_after_s` earlier
    seed: int = 0  # of the noise

    @property
    def lasts_s(self):
        return 0.15 + self.spreads_after_s

    @property
    def is_fault(self):
        return self.place not in ("opening", "closing")

    @property
    def phases(self):
        return "".join(sorted(set(self.kind + (self.spreads_to or "")) - {"G"}))

    @property
    def poles(self):
        return self.phases if len(self.phases) == 1 else "ABC"

    def distance_pct(self, end):
        return self.at_pct if end == "near" else 100 - self.at_pct


def conditions(event, instruments):
    system = event.system
    named = {
        "saturating CTs": instruments.ct_limit,
        "CVT": instruments.cvt,
        f"converter: {system.converter and system.converter['kind']}": system.converter,
        "series capacitor": system.capacitor_ohm,
        "noise, harmonics or an outlier": instruments.noise_pu or instruments.outlier or system.harmonics,
        "fault spreads": event.spreads_to,
        "fault outside first": event.preceded_by,
        "cable": system.cable,
        "switching": not event.is_fault,
    }
    return [name for name, present in named.items() if present] or ["none of these"]


def _log_uniform(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def _source_ohm(rng, ohm):
    return cmath.rect(ohm, math.radians(rng.uniform(80, 88)))


def _with_converter(rng, system):
    """Of a fifth of the line's rating or more, at a short-circuit ratio of 2.5 or more."""
    kind, grid_mva = rng.choice(CONVERTERS), 220**2 / abs(system.z1_ohm + system.far_ohm)
    rating_mva = min(rng.uniform(0.2, 1) * 3 * RATED_V * RATED_A / 1e6, grid_mva / 2.5)
    active_pu = rng.uniform(0.1 if kind == "doubly-fed" else -1, 1)
    converter = {"kind": kind, "rating_mva": rating_mva, "active_pu": active_pu}
    if kind in CONVERTERS[:3]:
        converter["rise_ms"] = rng.uniform(10, 2500 / system.hz)
    return dataclasses.replace(system, converter=converter)


def _with_capacitor(rng, system):
    """Of 20 to 70 %. A bank that would resonate with its source has a varistor, as every real one does."""
    at = rng.choice((0, "behind", "behind", 50, 100, round(rng.uniform(10, 90))))
    ohm = rng.uniform(0.2, 0.7) * system.z1_ohm.imag
    resonant = ohm > 0.7 * min(system.near_ohm.imag, system.far_ohm.imag)
    varistor_pu = rng.uniform(2, 3) if resonant or rng.random() < 0.7 else None
    return dataclasses.replace(system, capacitor_ohm=ohm, capacitor_at=at, varistor_pu=varistor_pu)


def draw_system(number):
    rng = random.Random(f"system {number}")
    compensated, cable = rng.random() < 0.2, rng.random() < 0.08
    cable = cable and not compensated
    length_km = _log_uniform(rng, *((100, 300) if compensated else (10, 40) if cable else (10, 300)))
    z1 = cmath.rect((0.15 if cable else 0.35) * length_km, math.radians(rng.uniform(76, 87)))
    z0 = cmath.rect(abs(z1) * rng.uniform(2, 4), cmath.phase(z1) - math.radians(rng.uniform(2, 9)))
    if cable:
        z0 = cmath.rect(abs(z1) * rng.uniform(0.8, 2), math.radians(rng.uniform(30, 60)))
    most_sir = 2 if compensated else min(30, WEAKEST_OHM / abs(z1))
    system = System(
        hz=rng.choice((50, 60)),
        off_hz=rng.uniform(-2, 2) * (rng.random() < 0.3),
        length_km=length_km,
        z1_ohm=z1,
        z0_ohm=z0,
        cable=cable,
        travelling_waves=rng.random() < 0.3,
        harmonics=rng.random() < 0.1,
        near_ohm=_source_ohm(rng, max(_log_uniform(rng, 0.1, most_sir) * abs(z1), 2)),
        far_ohm=_source_ohm(rng, min(max(_log_uniform(rng, 0.1, most_sir) * abs(z1), 2), 150)),
        zero_ratios=(rng.uniform(0.6, 3), rng.uniform(0.6, 3)),
    )
    system = _with_capacitor(rng, system) if compensated else system
    # Up to rated current or 30°, and not so much that the load itself is near zone 2.
    through_ohm = abs(system.near_ohm + z1 + system.far_ohm - 1j * system.capacitor_ohm)
    most_deg = min(30, math.degrees(min(RATED_A, RATED_V / (3.5 * abs(z1))) * through_ohm / RATED_V))
    system = dataclasses.replace(system, load_deg=rng.uniform(-most_deg, most_deg))
    return _with_converter(rng, system) if rng.random() < 0.3 else system


def draw_event(rng, system):
    kind, place = rng.choice(FAULT_KINDS), rng.choice(("line", "line", "line", "near bus", "far bus"))
    event = {"kind": kind, "place": place, "start_s": rng.uniform(0.13, 0.15), "seed": rng.randrange(1 << 30)}
    if not system.converter and rng.random() < 0.04:  # a plant that is left alone runs away
        return Event(system, **event | {"place": rng.choice(("opening", "closing"))})
    event["at_pct"] = {"near bus": 0, "far bus": 100}.get(place, min(max(rng.uniform(-2, 102), 0), 100))
    if (chance := rng.random()) < 0.3:
        event["resistance_ohm"] = _log_uniform(rng, 0.5, 50 if "G" in kind else 10)
    elif chance < 0.36:
        event["arc_kv"] = rng.uniform(1, 5)
    healthy, after_s = sorted(set("ABC") - set(kind)), rng.uniform(0.002, 0.05)
    if (chance := rng.random()) < 0.25 and healthy:
        event |= {"spreads_to": rng.choice(healthy) + "G", "spreads_after_s": after_s}
    elif chance > 0.94 and place == "line":
        outside = rng.choice(FAULT_KINDS[:3]), rng.choice(("near bus", "far bus"))
        event |= {"preceded_by": outside, "spreads_after_s": after_s, "start_s": event["start_s"] + after_s}
    return Event(system, **event)


def draw_instruments(rng):
    drawn = {"line_side_vt": rng.random() < 0.6}
    if rng.random() < 0.3:
        remanence_pu = tuple(tuple(rng.uniform(-0.7, 0.7) for _ in "ABC") for _ in ENDS)
        drawn |= {"ct_limit": _log_uniform(rng, 3, 15), "remanence_pu": remanence_pu}
    if rng.random() < 0.35:
        drawn["cvt"] = {"suppression": rng.choice(("active", "passive")), "burden_pu": _log_uniform(rng, 0.02, 0.2)}
    if rng.random() < 0.3:
        drawn["noise_pu"] = _log_uniform(rng, 0.001, 0.03)
    if rng.random() < 0.05:
        channel = rng.choice(("ia", "ib", "ic", "va", "vb", "vc"))
        size = rng.uniform(-5, 5) * (RATED_A if channel[0] == "i" else RATED_V)
        drawn["outlier"] = {"at_ms": rng.uniform(100, 200), "channel": channel, "size": size}
    return Instruments(**drawn)


def draw(number):
    """A system's events, each with its sets of instruments."""
    system, rng = draw_system(number), random.Random(f"events {number}")
    return [
        (draw_event(rng, system), [draw_instruments(rng) for _ in range(INSTRUMENT_SETS)])
        for _ in range(FAULTS_ON_A_SYSTEM)
    ]
