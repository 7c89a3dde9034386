"""The plant around each kind of zone, with its parameters drawn at random."""

import math

import numpy as np

from baynode.simulator.plant import Plant as Simulated
from baynode.simulator.scenario.file import parse_scenario
from tests.protection.differential.bench import bay

MVA, WINDINGS_KV = 40, [110, 20, 10]
GROUPS = {"YNd11": [0, 11], "Dyn5": [0, 5], "YNyn0": [0, 0], "Yd1": [0, 1], "YNyn0d1": [0, 0, 1]}
EARTH_FAULTS = ["AG", "BG", "CG", "ABG", "BCG", "CAG"]
RATED_A = 1000
RATED_OHM = 110e3 / math.sqrt(3) / RATED_A
RATED_MVA = 110**2 / RATED_OHM


class Plant:
    """Adds itself to a shot's scenario. `far_bus` is where a load is switched in, or a converter stands."""

    kind, pickup_pu, far_kv, mva = "", 0.0, 110, RATED_MVA
    far_bus: str

    def __init__(self, shot):
        self.shot = shot

    def outside(self):
        """The keys of a fault outside the zone, and the ohms of rated load there."""
        return {"at": self.far_bus}, RATED_OHM

    def solve(self, until_s):
        rates = dict.fromkeys(self.shot.tables["unit"], self.shot.rate)
        return self.streams(Simulated(parse_scenario(self.shot.tables, "shot"), rates).advance(until_s))

    def streams(self, units):
        """Each stream's primary currents, and its rated current."""
        return {name: (rows[:, :3], RATED_A) for name, rows in units.items()}

    def matched(self, phasors):
        """Each stream's phasors as the zone should add them."""
        return phasors

    def operating_point(self, phasors):
        """The largest differential current, its restraint, and the largest outflow of any phase, in per unit."""
        matched = np.array(self.matched(phasors))
        differential, restraint = abs(matched.sum(axis=0)), abs(matched).sum(axis=0) / 2
        outflow = restraint - differential / 2
        return float(differential.max()), float(restraint[differential.argmax()]), float(outflow.max())

    def bay(self, names):
        return bay(self.kind, [f"end{place}" for place in range(len(names))], hz=self.shot.hz)

    def _resistance(self, most_ohm):
        return {"resistance_ohm": self.shot.pick([0, self.shot.spread(1, most_ohm)])}


class Transformer(Plant):
    """Fed from either side, with a load or nothing on the other, and its tap up to 10 % from the middle."""

    kind, pickup_pu, mva = "transformer", 0.3, MVA

    def __init__(self, shot, groups=tuple(GROUPS)):
        super().__init__(shot)
        self.group = shot.pick(groups)
        self.kv = WINDINGS_KV[: len(GROUPS[self.group])]
        self.buses = ["H", "L", "T"][: len(self.kv)]
        self.rated_a = [1000 * MVA / math.sqrt(3) / each for each in self.kv]
        self.fed = shot.pick([0, 0, 1])
        self.far_bus, self.far_kv = self.buses[1 - self.fed], self.kv[1 - self.fed]
        leakage = shot.between(6, 16)
        self.unit = shot.add(
            "transformer",
            "T1",
            buses=self.buses,
            windings_kv=[self.kv[0] * shot.between(0.9, 1.1), *self.kv[1:]],
            rating_mva=MVA,
            vector_group=self.group,
            leakage_pct=[leakage, 1.6 * leakage, 0.7 * leakage][: math.comb(len(self.kv), 2)],
            resistance_pct=shot.spread(0.15, 0.8),
            magnetising_pct=shot.spread(0.2, 2.5),
            knee_pu=shot.between(1.1, 1.35),
            air_core_pct=shot.between(11, 40),
        )
        self.feed(shot.spread(0.005, 0.15))
        self.breakers = [shot.measured(f"Q{bus}", bus, "T1") for bus in self.buses]
        loaded = shot.pick([True, True, False]) and shot.event != "energised onto a fault"
        for place, bus in enumerate(self.buses):
            share = shot.between(0.1, 1) / (len(self.kv) - 1) if loaded and place != self.fed else 0.001
            shot.add(
                "load", f"P{bus}", bus=bus, mw=0.9 * share * MVA, mvar=0.4 * share * MVA, voltage_kv=self.kv[place]
            )

    def feed(self, source_pu):
        """At 45 Hz the voltage is lowered too, so that the flux is at most 5 % above rated."""
        shot = self.shot
        supply_kv = self.unit["windings_kv"][self.fed] * shot.between(0.95, 1.05) * shot.actual_hz / shot.hz
        self.supply = shot.source("S", self.buses[self.fed], self.ohm(self.fed) * source_pu, voltage_kv=supply_kv)

    def ohm(self, place):
        return self.kv[place] ** 2 / MVA

    def energise(self):
        self.unit["remanence_pu"] = self.shot.remanence()
        self.shot.close(self.breakers[self.fed])

    def outside(self):
        place = self.shot.pick([1 - self.fed, 1 - self.fed, self.fed])
        return {"at": self.buses[place]}, self.ohm(place)

    def inside(self):
        shot, place = self.shot, self.shot.pick([0, 1])
        if shot.chance(0.3):
            return {"at": "T1", "kind": f"turns-{shot.pick('abc')}", "at_pct": shot.spread(3, 40), "winding": place + 1}
        ohm = shot.pick([0, self.ohm(place) * shot.spread(0.02, 1.5)])
        return {"at": f"Q{self.buses[place]}", "resistance_ohm": ohm}

    def streams(self, units):
        return {bus: (units[f"MQ{bus}"][:, :3], rated) for bus, rated in zip(self.buses, self.rated_a, strict=True)}

    def matched(self, phasors):
        a, matched = np.exp(2j * np.pi / 3), np.zeros((len(phasors), 3), complex)
        for place, clock in enumerate(GROUPS[self.group]):
            for turn, sign in ((a, 1), (a * a, -1)):
                sequence = phasors[place] @ turn ** np.arange(3) / 3 * np.exp(sign * 1j * np.pi / 6 * clock)
                matched[place] += sequence * turn ** -np.arange(3)
        return matched

    def bay(self, names):
        return bay(self.kind, names, hz=self.shot.hz, rating_mva=MVA, windings_kv=self.kv, vector_group=self.group)


class TextbookTransformer(Transformer):
    """Not from the simulator: three limbs with a sharp or soft knee on an ideal source, whose offset hardly decays."""

    def __init__(self, shot):
        super().__init__(shot, ("YNd11", "Dyn5", "YNyn0"))

    def solve(self, until_s):
        shot, volts, knee = self.shot, self.shot.between(1, 1.05), self.unit["knee_pu"]
        steps = np.arange(round(until_s * shot.rate)) - shot.event_s * shot.rate
        elapsed = shot.step_rad * np.maximum(steps, 0)[:, None]
        closing = shot.between(0, math.tau) - math.tau / 3 * np.arange(3)
        offsets = (self.unit["remanence_pu"] + volts * np.cos(closing)) * np.exp(-elapsed / shot.pick([100, 300, 1e9]))
        fluxes = offsets - volts * np.cos(closing + elapsed)
        over = abs(fluxes) - knee
        beyond_knee = (np.sqrt(over**2 + shot.pick([0, 0.002, 0.008])) + over) / 2 * (elapsed > 0)
        limbs = np.sign(fluxes) * beyond_knee / (self.unit["air_core_pct"] / 100)
        if self.group == "Dyn5":
            limbs = (limbs - np.roll(limbs, 1, axis=1)) / math.sqrt(3)
        elif self.group == "YNd11":  # the delta carries some of the zero sequence
            limbs -= shot.between(0, 1) * limbs.mean(axis=1, keepdims=True)
        return self.streams({"MQH": math.sqrt(2) * self.rated_a[0] * limbs, "MQL": 0 * limbs})


class Line(Plant):
    """Of two or three ends, the remote ones up to 3 ms away."""

    kind, pickup_pu, far_bus = "line", 0.3, "B"

    def __init__(self, shot):
        super().__init__(shot)
        self.ends = ["A", "B", "C"][: shot.pick([2, 2, 3])]
        for end in self.ends:
            km = shot.between(5, 60)
            series = {"z1_ohm": [0.06 * km, 0.38 * km], "z0_ohm": [0.25 * km, 1.2 * km]}
            shot.add("line", f"L{end}", buses=[end, "tee"], c1_uf=0.01 * km, c0_uf=0.006 * km, **series)
            shot.measured(f"Q{end}", end, f"L{end}")
            if end == "A" or (shot.chance(0.8) and not (end == self.far_bus and "converter" in shot.conditions)):
                shot.source(f"S{end}", end, shot.spread(2, 40), angle_deg=shot.between(-8, 8))
            else:
                shot.add("load", f"P{end}", bus=end, mw=shot.between(5, 80), mvar=10)
        shot.delays_ms = [0, *(shot.between(0, 3) for _ in self.ends[1:])]

    def outside(self):
        return {"at": self.shot.pick(self.ends)}, RATED_OHM

    def inside(self):
        return {"at": f"L{self.shot.pick(self.ends)}", "at_pct": self.shot.between(1, 99), **self._resistance(100)}


class Busbar(Plant):
    kind, pickup_pu, far_bus = "busbar", 1.2, "F1"

    def __init__(self, shot):
        super().__init__(shot)
        self.feeders = [f"F{number}" for number in range(shot.pick([3, 6]))]
        for number, far in enumerate(self.feeders):
            shot.measured(f"Q{number}", "bar", far, reverse=True)
            if number == 0 or (shot.chance(0.5) and not (far == self.far_bus and "converter" in shot.conditions)):
                shot.source(f"S{number}", far, shot.spread(4, 30), angle_deg=shot.between(-3, 3))
            else:
                shot.add("load", f"P{number}", bus=far, mw=shot.between(5, 120), mvar=15)

    def outside(self):
        return {"at": self.shot.pick(self.feeders)}, RATED_OHM

    def inside(self):
        return {"at": "bar", **self._resistance(20)}


class Generator(Plant):
    """Alone or on a grid, earthed solidly or through a resistor. Its offset lasts long."""

    kind, pickup_pu, far_bus = "generator", 0.2, "bar"

    def __init__(self, shot):
        super().__init__(shot)
        ohm = RATED_OHM * shot.between(0.12, 0.35)
        stator = {"neutral_ohm": shot.pick([0.01, RATED_OHM * shot.spread(0.1, 2)]), "tap_pct": shot.between(10, 90)}
        shot.source("G", "winding", ohm, stator=stator)["z1_ohm"][0] = ohm / shot.between(20, 120)
        shot.add("unit", "star", star_point_of="G")
        shot.measured("Q", "winding", "bar", reverse=True)
        shot.add("load", "P", bus="bar", mw=shot.between(5, 170), mvar=30)
        if shot.chance(0.4):
            shot.source("S", "bar", RATED_OHM * shot.spread(0.08, 0.5), angle_deg=shot.between(-8, 0))

    def inside(self):
        return {"at": self.shot.pick(["winding", "winding", "G_tap"]), **self._resistance(100)}


class Motor(Plant):
    """At standstill, where it takes four to seven times rated current."""

    kind, pickup_pu, far_bus = "motor", 0.2, "bar"

    def __init__(self, shot):
        super().__init__(shot)
        shot.source("S", "bar", RATED_OHM * shot.spread(0.03, 0.1))
        self.breaker = shot.measured("Q", "bar", "M")
        shot.add("unit", "star", star_point_of="M")
        shot.add("load", "M", bus="bar", **self._power())

    def _power(self):
        mvar = RATED_MVA * self.shot.between(4, 7)
        return {"mw": mvar / self.shot.spread(3, 20), "mvar": mvar}

    def energise(self):
        self.shot.close(self.breaker)

    def inside(self):
        return {"at": "Q", **self._resistance(100)}


class Reactor(Motor):
    kind = "reactor"

    def _power(self):
        return {"mw": RATED_MVA / self.shot.spread(100, 600), "mvar": RATED_MVA, "earthed": True}


class _EarthFault:
    """The zone of a winding's terminals and its neutral."""

    kind, pickup_pu = "restricted-earth-fault", 0.2

    def matched(self, phasors):
        """With under the pickup in the neutral, there is little that it can do."""
        return [[each.sum() if abs(phasors[1][0]) > self.pickup_pu else 0] for each in phasors]

    def bay(self, names):
        return bay(self.kind, names, hz=self.shot.hz, current_a=round(self.winding_a))


class StatorEarthFault(_EarthFault, Generator):
    winding_a = RATED_A

    def inside(self):
        return super().inside() | {"kind": self.shot.pick(EARTH_FAULTS)}

    def streams(self, units):
        neutral = units["star"][:, :3].sum(axis=1, keepdims=True)
        return {"terminals": (units["MQ"][:, :3], RATED_A), "neutral": (neutral, RATED_A)}


class WindingEarthFault(_EarthFault, Transformer):
    def __init__(self, shot):
        super().__init__(shot, ("YNd11", "YNyn0d1"))
        self.winding_a = self.rated_a[0]
        self.unit["neutral_ohm"] = [shot.pick([0, 0, self.ohm(0) * shot.spread(0.05, 1)])]
        shot.tables["unit"]["MQH"]["neutral_of"] = "T1"

    def outside(self):
        place = self.shot.pick([0, 0, 0, 1])
        return {"at": self.buses[place]}, self.ohm(place)

    def inside(self):
        shot = self.shot
        ohm = shot.pick([0, self.ohm(0) * shot.spread(0.005, 0.5)])
        if shot.chance(0.5):
            return {
                "at": "T1",
                "kind": shot.pick(EARTH_FAULTS[:3]),
                "at_pct": shot.spread(5, 90),
                "resistance_ohm": ohm,
            }
        return {"at": "QH", "kind": shot.pick(EARTH_FAULTS), "resistance_ohm": ohm}

    def streams(self, units):
        rows = units["MQH"]
        return {"terminals": (rows[:, :3], self.winding_a), "neutral": (rows[:, 6:7], self.winding_a)}
