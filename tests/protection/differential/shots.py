"""Seeded events on simulated plant, seen through CTs that are chosen to be bad, by zones with default settings."""

import dataclasses
import math

import numba
import numpy as np

from baynode.testset.plant import Plant
from baynode.testset.scenario.file import parse_scenario
from tests.protection.differential.bench import bay, bench

EVENT_MS = 140
MVA, WINDINGS_KV = 40, [110, 20, 10]
GROUPS = {"YNd11": [0, 11], "Dyn5": [0, 5], "YNyn0": [0, 0], "Yd1": [0, 1], "YNyn0d1": [0, 0, 1]}
FAULTS = ["AG", "BG", "CG", "AB", "BC", "CA", "ABG", "BCG", "CAG", "ABC"]
PICKUP_PU = {"transformer": 0.3, "line": 0.3, "busbar": 1.2, "generator": 0.2}
RATED_A = 1000


@numba.njit
def ideal_ct(current, step_rad, limit, flux):
    """Its output is zero while its flux is at the limit."""
    output = np.empty_like(current)
    for index, value in enumerate(current):
        moved = min(max(flux + step_rad * value, -limit), limit)
        output[index], flux = (moved - flux) / step_rad, moved
    return output


@numba.njit
def smooth_ct(current, step_rad, limit, flux, exponent, reactance):
    """At the limit the core takes 10 % of the current that just reaches it. The burden has that X/R."""
    output, resistive = np.empty_like(current), flux
    for index, value in enumerate(current):
        low, high = -4 * limit, 4 * limit
        for _ in range(24):
            flux = (low + high) / 2
            output[index] = value - 0.1 * flux * abs(flux / limit) ** (exponent - 1)
            low, high = (low, flux) if flux > resistive + (step_rad + reactance) * output[index] else (flux, high)
        resistive += step_rad * output[index]
    return output


@dataclasses.dataclass
class Result:
    trip_ms: float | None
    unrestrained_ms: float | None
    poles: str
    multiple: float  # of pickup, in the primary currents at the end
    shot: "Shot"


class Shot:
    def __init__(self, seed, purpose):
        self.seed, self.random = seed, np.random.default_rng([seed, *purpose.encode()])
        self.hz = self.pick([50, 60])
        self.actual_hz = self.hz + self.pick([0, 0, 0.5, 2, 5]) * self.between(-1, 1)
        self.rate, self.event_s, self.cts = 80 * self.hz, (EVENT_MS + self.between(0, 20)) / 1000, []
        self.step_rad = math.tau * self.actual_hz / self.rate
        self.tables = {"frequency_hz": self.hz, "actual_hz": self.actual_hz, "voltage_kv": 110, "step_us": 100}
        self.delays_ms = ()

    def __repr__(self):
        return f"seed {self.seed}, at {1000 * self.event_s:.1f} ms: {self.tables}; CTs {self.cts}"

    def pick(self, choices):
        return choices[self.random.integers(len(choices))]

    def between(self, low, high):
        return float(self.random.uniform(low, high))

    def spread(self, low, high):
        return math.exp(self.between(math.log(low), math.log(high)))

    def add(self, group, name, **keys):
        self.tables.setdefault(group, {})[name] = keys
        return keys

    def source(self, name, bus, ohm, **keys):
        z1_ohm = [ohm / self.spread(5, 40), ohm]
        z0_ohm = [each * self.spread(0.7, 3) for each in z1_ohm]
        return self.add("source", name, bus=bus, z1_ohm=z1_ohm, z0_ohm=z0_ohm, **keys)

    def measured(self, name, bus, feeds, *, reverse=False):
        self.add("unit", f"M{name}", breaker=name, reversed=reverse)
        return self.add("breaker", name, bus=bus, feeds=feeds)

    def close(self, breaker):
        """Its poles touch up to 3 ms apart, or together."""
        scatter_ms = self.pick([0, 3]) * self.random.permutation([0, *self.random.uniform(0, 1, 2)])
        times_ms = (1000 * self.event_s + float(each) for each in scatter_ms)
        breaker |= {
            "closed": False,
            "operations": [{"at_ms": t, "close": p} for t, p in zip(times_ms, "ABC", strict=True)],
        }

    def remanence(self):
        most, share = (
            self.pick([0.8, 0.8, self.between(0, 0.8)]) * self.pick([1, -1]),
            self.pick([0, 0.5, self.between(0, 1)]),
        )
        return [float(each) for each in self.random.permutation([most, -share * most, (share - 1) * most])]

    def fault(self, at, **keys):
        return self.add("fault", "F", **{"kind": self.pick(FAULTS), "at": at, "start_ms": 1000 * self.event_s} | keys)

    def solve(self, after_ms):
        plant = Plant(parse_scenario(self.tables, "shot"), dict.fromkeys(self.tables["unit"], self.rate))
        return [rows[:, :3].copy() for rows in plant.advance(self.event_s + after_ms / 1000).values()]

    def saturate(self, rows, rated_a, *, worst=False):
        """Through three like CTs with remanence, of which the first saturates 3 ms after the event, or later."""
        remanences = self.random.uniform(-0.8, 0.8, 3) * self.pick([0, 1])
        fluxes = self.step_rad * np.cumsum(rows, axis=0)
        cycle, early = round(math.tau / self.step_rad), math.ceil((self.event_s + 0.003) * self.rate) + 1
        starts = -fluxes[:cycle].mean(axis=0)
        fluxes = (fluxes + starts)[:early]
        limit = (abs(fluxes) / (1 - np.sign(fluxes) * remanences)).max() * (1 if worst else self.spread(1, 30))
        limit = max(limit, 2 * math.sqrt(2) * rated_a / (1 - abs(remanences).max()) * (1 if worst else 2.5))
        shape = self.pick([(), (self.pick([9, 15, 25]), self.pick([0, 0.3, 0.75]))])
        self.cts.append((round(float(limit) / math.sqrt(2) / rated_a, 2), remanences.round(2).tolist(), shape))
        model = smooth_ct if shape else ideal_ct
        columns = zip(rows.T, starts + remanences * limit, strict=True)
        return np.column_stack([model(x.copy(), self.step_rad, limit, at, *map(float, shape)) for x, at in columns])

    def through_cts(self, primary, rated_a, *, chance, worst=False):
        """With ratio errors and noise. Some saturate, by that chance."""
        seen = []
        for rows, rated in zip(primary, rated_a, strict=True):
            bad = self.random.random() < chance
            rows = self.saturate(rows, rated, worst=worst and self.pick([True, False])) if bad else rows
            noise = self.pick([0, 0.003, 0.01]) * rated * self.random.standard_normal(rows.shape)
            seen.append(rows * self.random.uniform(0.98, 1.02, 3) + noise)
        return seen

    def phasors(self, rows):
        """Fitted to the last cycle."""
        angles = self.step_rad * np.arange(round(math.tau / self.step_rad))
        basis = np.column_stack([np.cos(angles), -np.sin(angles), angles * 0 + 1, angles])
        fit = np.linalg.lstsq(basis, rows[-len(angles) :], rcond=None)[0]
        return (fit[0] + 1j * fit[1]) / math.sqrt(2)

    def play(self, text, seen, multiple=0.0):
        node = bench(text).play(*seen, delays_ms=self.delays_ms)
        rises = {e.ref: e.t_ms - 1000 * self.event_s for e in reversed(node.events) if e.value is True}
        poles = "".join(pole for pole in "ABC" if f"PTRC1.Tr.phs{pole}" in rises)
        return Result(rises.get("PTRC1.Tr.general"), rises.get("PDIF1.UnRstOp.general"), poles, multiple, self)


class TransformerShot(Shot):
    """Fed from either side, with a load or nothing on the other, and its tap up to 10 % from the middle."""

    def __init__(self, seed, purpose, *, loaded):
        super().__init__(seed, purpose)
        self.group = self.pick(list(GROUPS))
        self.kv = WINDINGS_KV[: len(GROUPS[self.group])]
        self.buses = ["H", "L", "T"][: len(self.kv)]
        self.rated_a = [1000 * MVA / math.sqrt(3) / each for each in self.kv]
        self.fed = self.pick([0, 0, 1])
        self.other = 1 - self.fed
        leakage = self.between(6, 16)
        self.unit = self.add(
            "transformer",
            "T1",
            buses=self.buses,
            windings_kv=[self.kv[0] * self.between(0.9, 1.1), *self.kv[1:]],
            rating_mva=MVA,
            vector_group=self.group,
            leakage_pct=[leakage, 1.6 * leakage, 0.7 * leakage][: math.comb(len(self.kv), 2)],
            resistance_pct=self.spread(0.15, 0.8),
            magnetising_pct=self.spread(0.2, 2.5),
            knee_pu=self.between(1.1, 1.35),
            air_core_pct=self.between(11, 40),
        )
        # At 45 Hz the voltage is lowered too, so that the flux is at most 5 % above rated.
        self.supply_kv = self.unit["windings_kv"][self.fed] * self.between(0.95, 1.05) * self.actual_hz / self.hz
        self.supply = self.source("S", self.buses[self.fed], self.ohm(self.fed) * self.spread(0.005, 0.15))
        self.supply["voltage_kv"] = self.supply_kv
        self.breakers = [self.measured(f"Q{bus}", bus, "T1") for bus in self.buses]
        for place, bus in enumerate(self.buses):
            share = self.between(0.1, 1) / (len(self.kv) - 1) if loaded and place != self.fed else 0.001
            self.add(
                "load", f"P{bus}", bus=bus, mw=0.9 * share * MVA, mvar=0.4 * share * MVA, voltage_kv=self.kv[place]
            )

    def ohm(self, place):
        return self.kv[place] ** 2 / MVA

    def energise(self):
        self.unit["remanence_pu"] = self.remanence()
        self.close(self.breakers[self.fed])

    def internal_fault(self):
        place = self.pick([0, 1])
        if self.random.random() < 0.3:
            kind, share = f"turns-{self.pick('abc')}", self.spread(3, 40)
            self.fault("T1", kind=kind, at_pct=share, winding=place + 1)
        else:
            self.fault(f"Q{self.buses[place]}", resistance_ohm=self.pick([0, self.ohm(place) * self.spread(0.02, 1.5)]))

    def finish(self, after_ms, *, chance, worst=False):
        primary = self.solve(after_ms)
        a, total = np.exp(2j * np.pi / 3), 0
        for rows, rated, clock in zip(primary, self.rated_a, GROUPS[self.group], strict=True):
            for turn, sign in ((a, 1), (a * a, -1)):
                sequence = self.phasors(rows) @ turn ** np.arange(3) / 3 * np.exp(sign * 1j * np.pi / 6 * clock)
                total = total + sequence / rated * turn ** -np.arange(3)
        settings = {"rating_mva": MVA, "windings_kv": self.kv, "vector_group": self.group}
        text = bay("transformer", self.buses, hz=self.hz, **settings)
        seen = self.through_cts(primary, self.rated_a, chance=chance, worst=worst)
        return self.play(text, seen, abs(total).max() / PICKUP_PU["transformer"])


def inrush(seed):
    shot = TransformerShot(seed, "inrush", loaded=seed % 3 == 0)
    shot.energise()
    return shot.finish(400, chance=0.6)


def textbook_inrush(seed):
    """Not from the simulator: three limbs with a sharp or soft knee on an ideal source, whose offset hardly decays."""
    shot = Shot(seed, "textbook")
    knee, air_core, volts = shot.between(1.1, 1.35), shot.between(0.11, 0.4), shot.between(1, 1.05)
    elapsed = np.maximum(shot.step_rad * (np.arange(round(0.5 * shot.rate)) - shot.event_s * shot.rate), 0)[:, None]
    closing = shot.between(0, math.tau) - math.tau / 3 * np.arange(3)
    offsets = (shot.remanence() + volts * np.cos(closing)) * np.exp(-elapsed / shot.pick([100, 300, 1e9]))
    fluxes = offsets - volts * np.cos(closing + elapsed)
    over = abs(fluxes) - knee
    limbs = np.sign(fluxes) * (np.sqrt(over**2 + shot.pick([0, 0.002, 0.008])) + over) / (2 * air_core) * (elapsed > 0)
    shot.group, shot.rated_a = (
        shot.pick(["YNd11", "Dyn5", "YNyn0"]),
        [1000 * MVA / math.sqrt(3) / kv for kv in (110, 20)],
    )
    if shot.group == "Dyn5":
        limbs = (limbs - np.roll(limbs, 1, axis=1)) / math.sqrt(3)
    elif shot.group == "YNd11":  # the delta carries some of the zero sequence
        limbs -= shot.between(0, 1) * limbs.mean(axis=1, keepdims=True)
    seen = shot.through_cts([math.sqrt(2) * shot.rated_a[0] * limbs, 0 * limbs], shot.rated_a, chance=0.6)
    settings = {"rating_mva": MVA, "windings_kv": WINDINGS_KV[:2], "vector_group": shot.group}
    return shot.play(bay("transformer", "HL", hz=shot.hz, **settings), seen)


def sympathetic_inrush(seed):
    shot = TransformerShot(seed, "sympathetic", loaded=seed % 2 == 0)
    buses = [bus if place == shot.fed else f"far_{bus}" for place, bus in enumerate(shot.buses)]
    shot.add("transformer", "T2", **shot.unit | {"buses": buses, "remanence_pu": shot.remanence()})
    for bus in (each for each in buses if each.startswith("far")):
        shot.add("load", f"P{bus}", bus=bus, mw=0.001)
    shot.supply["z1_ohm"][0] = shot.supply["z1_ohm"][1] * shot.between(0.1, 0.5)
    shot.close(shot.add("breaker", "Q2", bus=shot.buses[shot.fed], feeds="T2"))
    return shot.finish(500, chance=0.5)


def recovery_inrush(seed):
    shot = TransformerShot(seed, "recovery", loaded=seed % 2 == 0)
    shot.fault(shot.buses[shot.fed], lasts_ms=shot.between(40, 120))
    return shot.finish(350, chance=0.5)


def overexcitation(seed):
    shot = TransformerShot(seed, "overexcitation", loaded=seed % 2 == 0)
    rise = {"at_ms": EVENT_MS, "over_ms": shot.pick([0, 100]), "voltage_pu": shot.between(1.1, 1.43)}
    shot.supply["changes"] = [rise]
    return shot.finish(350, chance=0)


def transformer_external(seed):
    shot = TransformerShot(seed, "external", loaded=seed % 4 != 0)
    shot.fault(shot.buses[shot.pick([shot.other, shot.other, shot.fed])], lasts_ms=shot.between(60, 300))
    return shot.finish(350, chance=0.7, worst=True)


def patiently(*durations_ms):
    """Harmonics hold some faults back for long. To save time, only a shot that has not tripped is run for longer."""

    def wrap(shoot):
        def repeat(seed):
            for after_ms in durations_ms:
                result = shoot(seed, after_ms)
                if result.trip_ms is not None or result.multiple <= 2:
                    break
            return result

        return repeat

    return wrap


@patiently(100, 600)
def transformer_internal(seed, after_ms):
    shot = TransformerShot(seed, "internal", loaded=seed % 4 != 0)
    shot.internal_fault()
    return shot.finish(after_ms, chance=0.3)


@patiently(60, 600)
def transformer_heavy(seed, after_ms):
    """At its terminals, fed with 18 to 40 times rated current."""
    shot = TransformerShot(seed, "heavy", loaded=True)
    shot.source("S", shot.buses[shot.fed], shot.ohm(shot.fed) / shot.between(18, 40), voltage_kv=shot.supply_kv)
    shot.fault(f"Q{shot.buses[shot.fed]}")
    return shot.finish(after_ms, chance=0.3)


@patiently(200, 1000, 8000)
def energising_onto_fault(seed, after_ms):
    """A small fault shows only once the inrush has decayed."""
    shot = TransformerShot(seed, "onto fault", loaded=False)
    shot.internal_fault()
    shot.tables["fault"]["F"]["start_ms"] = 50
    shot.energise()
    return shot.finish(after_ms, chance=0.3)


def _finish(shot, kind, after_ms, *, external):
    primary = shot.solve(after_ms)
    multiple = abs(sum(map(shot.phasors, primary))).max() / RATED_A / PICKUP_PU[kind]
    text = bay(kind, [f"end{place}" for place in range(len(primary))], hz=shot.hz)
    seen = shot.through_cts(primary, [RATED_A] * len(primary), chance=0.7 if external else 0.3, worst=external)
    return shot.play(text, seen, multiple)


def _fault_ohm(shot, external, most_ohm):
    return (
        {"lasts_ms": shot.between(60, 200)}
        if external
        else {"resistance_ohm": shot.pick([0, shot.spread(1, most_ohm)])}
    )


def line(seed, external=False):
    """Of two or three ends, the remote ones up to 3 ms away."""
    shot = Shot(seed, "line")
    ends = ["A", "B", "C"][: shot.pick([2, 2, 3])]
    for end in ends:
        km = shot.between(5, 60)
        data = {
            "z1_ohm": [0.06 * km, 0.38 * km],
            "z0_ohm": [0.25 * km, 1.2 * km],
            "c1_uf": 0.01 * km,
            "c0_uf": 0.006 * km,
        }
        shot.add("line", f"L{end}", buses=[end, "tee"], **data)
        shot.measured(f"Q{end}", end, f"L{end}")
        if end == "A" or shot.random.random() < 0.8:
            shot.source(f"S{end}", end, shot.spread(2, 40), angle_deg=shot.between(-8, 8))
        else:
            shot.add("load", f"P{end}", bus=end, mw=shot.between(5, 80), mvar=10)
    shot.delays_ms = [0, *(shot.between(0, 3) for _ in ends[1:])]
    place = {"at": shot.pick(ends)} if external else {"at": f"L{shot.pick(ends)}", "at_pct": shot.between(1, 99)}
    shot.fault(**place, **_fault_ohm(shot, external, 100))
    return _finish(shot, "line", 280 if external else 120, external=external)


def busbar(seed, external=False):
    shot = Shot(seed, "busbar")
    count = shot.pick([3, 6])
    for number in range(count):
        far = f"F{number}"
        shot.measured(f"Q{number}", "bar", far, reverse=True)
        if number == 0 or shot.random.random() < 0.5:
            shot.source(f"S{number}", far, shot.spread(4, 30), angle_deg=shot.between(-3, 3))
        else:
            shot.add("load", f"P{number}", bus=far, mw=shot.between(5, 120), mvar=15)
    shot.fault(f"F{shot.random.integers(count)}" if external else "bar", **_fault_ohm(shot, external, 20))
    return _finish(shot, "busbar", 280 if external else 100, external=external)


def generator(seed, external=False):
    """Its offset lasts long."""
    shot = Shot(seed, "generator")
    ohm = 110e3 / math.sqrt(3) / RATED_A * shot.between(0.12, 0.35)
    shot.source("G", "winding", ohm)["z1_ohm"][0] = ohm / shot.between(20, 120)
    shot.add("unit", "star", star_point_of="G")
    shot.measured("Q", "winding", "bar", reverse=True)
    shot.add("load", "P", bus="bar", mw=shot.between(5, 170), mvar=30)
    shot.fault("bar" if external else "winding", **_fault_ohm(shot, external, 100))
    return _finish(shot, "generator", 280 if external else 100, external=external)
