"""A cross product of zones, events and conditions, on simulated plant and with default settings.

A shot is one event in one kind of zone. Each condition is then added by chance, whatever the others are.
"""

import functools
import math

import numpy as np

from tests.protection.differential import instruments, plants
from tests.protection.differential.bench import bench

FAULTS = ["AG", "BG", "CG", "AB", "BC", "CA", "ABG", "BCG", "CAG", "ABC"]
CONVERTERS = ["no-i2", "ieee-2800", "drifting-i2", "grid-forming", "doubly-fed"]
CONDITIONS = {"saturating CTs": 0.55, "noise": 0.25, "load step": 0.2, "wild sample": 0.25, "converter": 0.15}
"""With the chance of each."""
ZONES = {
    "transformer": plants.Transformer,
    "textbook transformer": plants.TextbookTransformer,
    "busbar": plants.Busbar,
    "line": plants.Line,
    "generator": plants.Generator,
    "motor": plants.Motor,
    "reactor": plants.Reactor,
    "stator earth fault": plants.StatorEarthFault,
    "winding earth fault": plants.WindingEarthFault,
}
_READY_S = 0.14


class Shot:
    def __init__(self, zone, event, seed):
        self.zone, self.event, self.seed = zone, event, seed
        self.random = np.random.default_rng([seed, *f"{zone}, {event}".encode()])
        self.conditions = {name for name, chance in CONDITIONS.items() if self.chance(chance)}
        self.hz = self.pick([50, 60])
        self.actual_hz = self.hz + self.pick([0, 0, 0.5, 2, 5]) * self.between(-1, 1)
        self.rate, self.delays_ms, self.notes = 80 * self.hz, (), []
        self.step_rad = math.tau * self.actual_hz / self.rate
        self.tables = {"frequency_hz": self.hz, "actual_hz": self.actual_hz, "voltage_kv": 110, "step_us": 100}
        self.plant = ZONES[zone](self)
        self.event_s = _READY_S + self.between(0, 0.02)
        self.inside_s = None  # when the internal fault begins
        self.magnetising = False
        after_s = EVENTS[event](self)
        streams = self.plant.solve((self.inside_s or self.event_s) + after_s)
        self._draw_samples(streams)
        if self.magnetising and self.inside_s:  # the fault's own current, in a core that cannot saturate
            self.plant.unit["knee_pu"], knee_pu = 100, self.plant.unit["knee_pu"]
            streams = self.plant.solve(self.inside_s + 0.1)
            self.plant.unit["knee_pu"] = knee_pu
        phasors = [self._phasors(rows) / rated_a for rows, rated_a in streams.values()]
        self.fault_pu, self.restraint_pu, self.through_pu = self.plant.operating_point(phasors)

    def __repr__(self):
        return (
            f"Shot({self.zone!r}, {self.event!r}, {self.seed}) with {sorted(self.conditions)}, "
            f"at {1000 * self.event_s:.1f} ms: {self.tables}; {self.notes}"
        )

    def chance(self, share):
        return self.random.random() < share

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
        operations = [{"at_ms": t, "close": pole} for t, pole in zip(times_ms, "ABC", strict=True)]
        breaker |= {"closed": False, "operations": operations}

    def remanence(self):
        most = self.pick([0.8, 0.8, self.between(0, 0.8)]) * self.pick([1, -1])
        share = self.pick([0, 0.5, self.between(0, 1)])
        return [float(each) for each in self.random.permutation([most, -share * most, (share - 1) * most])]

    def fault(self, name, start_s, **keys):
        return self.add("fault", name, **{"kind": self.pick(FAULTS), "start_ms": 1000 * start_s} | keys)

    def fault_outside(self, name, start_s, **keys):
        """It has a little resistance, so that a bolted fault on the other side of a CT takes its current."""
        place, rated_ohm = self.plant.outside()
        return self.fault(name, start_s, resistance_ohm=rated_ohm * self.spread(0.0005, 0.005), **place | keys)

    def fault_inside(self, start_s, **keys):
        self.inside_s = start_s
        return self.fault("inside", start_s, **self.plant.inside() | keys)

    def surround(self, *, live=True):
        """Adds the conditions that are part of the plant. They need a zone that is in service before the event."""
        plant = self.plant
        if not live:
            self.conditions -= {"load step", "converter"}
        if "converter" in self.conditions:
            converter = {
                "kind": self.pick(CONVERTERS),
                "rating_mva": plant.mva * self.between(0.2, 0.6),
                "active_pu": self.between(-1, 1),
            }
            self.add("source", "plant", bus=plant.far_bus, voltage_kv=plant.far_kv, converter=converter)
        if "load step" in self.conditions:
            mva, angle_rad = plant.mva * self.between(0.25, 0.8), self.between(0.1, 1.3)
            power = {"mw": mva * math.cos(angle_rad), "mvar": mva * math.sin(angle_rad)}
            self.add("load", "step", bus=plant.far_bus, voltage_kv=plant.far_kv, **power)
            self.close(self.add("breaker", "Qstep", bus=plant.far_bus, feeds="step"))
            self.event_s += self.spread(0.02, 0.2)

    def _draw_samples(self, streams):
        self.bay, self.samples = self.plant.bay(list(streams)), []
        self.rated_a = [rated_a for _, rated_a in streams.values()]
        harmonics = self.between(0, 0.15), self.between(0, 0.05), self.between(0, math.tau)
        for primary, rated_a in streams.values():
            rows, rated_peak = primary, math.sqrt(2) * rated_a
            if "noise" in self.conditions and not self.magnetising:
                rows = instruments.with_harmonics(rows, self.step_rad, *harmonics)
            if "saturating CTs" in self.conditions and self.chance(0.75):
                rows = self._saturated(rows, rated_peak)
            ratios = self.random.uniform(0.98, 1.02, rows.shape[1])
            self.samples.append(rows * ratios + rated_peak * self._noise(*rows.shape))
        if "wild sample" in self.conditions:
            place = self.random.integers(len(streams))
            self._spoil(self.samples[place], math.sqrt(2) * list(streams.values())[place][1])

    def _phasors(self, rows):
        """Fitted to the last cycle."""
        angles = self.step_rad * np.arange(round(math.tau / self.step_rad))
        basis = np.column_stack([np.cos(angles), -np.sin(angles), angles * 0 + 1, angles])
        fit = np.linalg.lstsq(basis, rows[-len(angles) :], rcond=None)[0]
        return (fit[0] + 1j * fit[1]) / math.sqrt(2)

    def distortion(self):
        """Of the samples: the most, in any of the last five cycles, of all but the fundamental over the fundamental.

        Only channels with a third or more of the largest current count. An offset is distortion too.
        """
        cycle = round(math.tau / self.step_rad)
        basis = np.column_stack([wave(self.step_rad * np.arange(cycle)) for wave in (np.cos, np.sin)])
        rows = np.hstack([each / rated_a for each, rated_a in zip(self.samples, self.rated_a, strict=True)])
        rows, worst = rows[-5 * cycle :], 0.0
        for window in np.split(rows[:, rows.std(axis=0) > rows.std(axis=0).max() / 3], 5):
            fitted = basis @ np.linalg.lstsq(basis, window, rcond=None)[0]
            worst = max(worst, (np.linalg.norm(window - fitted, axis=0) / np.linalg.norm(fitted, axis=0)).max())
        return float(worst)

    def _saturated(self, rows, rated_peak):
        """Through like CTs of unequal remanence, of which the first saturates 3 ms after the event, or later."""
        remanences = self.random.uniform(-0.8, 0.8, rows.shape[1]) * self.pick([0, 1, 1])
        fluxes = self.step_rad * np.cumsum(rows, axis=0)
        cycle, early = round(math.tau / self.step_rad), math.ceil((self.event_s + 0.003) * self.rate) + 1
        starts = -fluxes[:cycle].mean(axis=0)
        fluxes = (fluxes + starts)[:early]
        # The least CTs carry twice rated current. Where a fault must trip, they carry five times.
        worst = self.event not in MUST_TRIP and self.pick([True, False])
        limit = (abs(fluxes) / (1 - np.sign(fluxes) * remanences)).max() * (1 if worst else self.spread(1, 30))
        limit = max(limit, (2 if worst else 5) * rated_peak / (1 - abs(remanences).max()))
        shape = self.pick([(), (self.pick([9, 15, 25]), self.pick([0, 0.3, 0.75]))])
        self.notes.append(("CTs", round(float(limit / rated_peak), 2), remanences.round(2).tolist(), shape))
        columns = zip(rows.T, starts + remanences * limit, strict=True)
        return np.column_stack([instruments.through_ct(x, self.step_rad, limit, at, *shape) for x, at in columns])

    def _noise(self, count, channels):
        """In per unit of the rated peak. The heavy kind is that of a recorder with 16 samples a cycle."""
        if "noise" not in self.conditions:
            return self.pick([0, 0.002, 0.007]) * self.random.standard_normal((count, channels))
        slow = self.between(0.015, 0.035) * self.random.standard_normal((channels, count // 5 + 2))
        rows = np.column_stack([np.interp(np.arange(count) / 5, np.arange(len(each)), each) for each in slow])
        return rows + self.random.uniform(-0.07, 0.07, channels)

    def _spoil(self, rows, rated_peak):
        """Half of the outliers come within a cycle of the event."""
        at_s = self.pick([self.event_s + self.between(-0.02, 0.02), self.between(0.11, len(rows) / self.rate)])
        size_pu, a_cycle = self.pick([1, -1]) * self.spread(0.5, 50), self.pick([16, 16, 20, 32])
        channel = self.random.integers(rows.shape[1])
        rows[:, channel] += size_pu * rated_peak * instruments.wild_sample(len(rows), at_s * self.rate, 80 / a_cycle)
        self.notes.append(("wild", round(1000 * at_s, 1), round(size_pu, 1), a_cycle))

    def play(self):
        """The times of the trip and the unrestrained stage, from the internal fault or else the event; the poles."""
        node = bench(self.bay).play(*self.samples, delays_ms=self.delays_ms)
        zero_ms = 1000 * (self.inside_s or self.event_s)
        rises = {e.ref: e.t_ms - zero_ms for e in reversed(node.events) if e.value is True}
        poles = "".join(pole for pole in "ABC" if f"PTRC1.Tr.phs{pole}" in rises)
        return rises.get("PTRC1.Tr.general"), rises.get("PDIF1.UnRstOp.general"), poles


# Each event adds itself to a shot, and returns for how many seconds the shot goes on.


def _outside(shot):
    shot.surround()
    shot.fault_outside("first", shot.event_s, lasts_ms=shot.between(60, 250))
    return 0.33


def _outside_twice(shot):
    """The second fault comes while the first stands, or after it has been cleared."""
    shot.surround()
    first = shot.fault_outside("first", shot.event_s, lasts_ms=shot.between(60, 200))
    same_place = {key: first[key] for key in ("at",) if shot.chance(0.5)}
    shot.fault_outside("second", shot.event_s + shot.spread(0.005, 0.2), lasts_ms=shot.between(60, 120), **same_place)
    return 0.38


def _switching_in(shot):
    shot.surround(live=False)
    shot.magnetising = isinstance(shot.plant, plants.Transformer)
    shot.plant.energise()
    return 1.2 if shot.zone == "reactor" else 0.4


def _sympathetic_inrush(shot):
    shot.surround()
    plant, shot.magnetising = shot.plant, True
    buses = [bus if place == plant.fed else f"far_{bus}" for place, bus in enumerate(plant.buses)]
    shot.add("transformer", "T2", **plant.unit | {"buses": buses, "remanence_pu": shot.remanence()})
    for bus in (each for each in buses if each.startswith("far")):
        shot.add("load", f"P{bus}", bus=bus, mw=0.001)
    plant.supply["z1_ohm"][0] = plant.supply["z1_ohm"][1] * shot.between(0.1, 0.5)
    shot.close(shot.add("breaker", "Q2", bus=plant.buses[plant.fed], feeds="T2"))
    return 0.5


def _recovery_inrush(shot):
    shot.surround()
    shot.magnetising = True
    shot.fault("first", shot.event_s, at=shot.plant.buses[shot.plant.fed], lasts_ms=shot.between(40, 120))
    return 0.35


def _overexcitation(shot):
    shot.surround()
    shot.magnetising = True
    rise = {"at_ms": 1000 * shot.event_s, "over_ms": shot.pick([0, 100]), "voltage_pu": shot.between(1.1, 1.43)}
    shot.plant.supply["changes"] = [rise]
    return 0.35


def _inside(shot):
    shot.surround()
    shot.fault_inside(shot.event_s)
    return 0.4 if shot.zone == "transformer" else 0.15


def _at_the_terminals(shot):
    """Fed with 18 to 40 times rated current, for the unrestrained stage."""
    plant = shot.plant
    shot.surround()
    plant.feed(1 / shot.between(18, 40))
    shot.inside_s = shot.event_s
    shot.fault("inside", shot.event_s, at=f"Q{plant.buses[plant.fed]}")
    return 0.2


def _moving_inside(shot, *, outer_stays=False):
    """The outer fault goes out as the inner one begins. Half of the inner ones are of the same phases."""
    shot.surround()
    later_s = shot.spread(0.01, 0.1)
    first = shot.fault_outside("first", shot.event_s, lasts_ms=1000 if outer_stays else 1000 * later_s)
    inner = shot.fault_inside(shot.event_s + later_s)
    if shot.chance(0.5) and inner["at"] != "T1":
        inner["kind"] = first["kind"]
    return 0.3


def _energised_onto_a_fault(shot):
    shot.surround(live=False)
    shot.magnetising = True
    shot.fault_inside(shot.event_s)["start_ms"] = 50
    shot.plant.energise()
    return 0.6


MUST_HOLD = {
    "outside": _outside,
    "outside, then outside": _outside_twice,
    "switching in": _switching_in,
    "sympathetic inrush": _sympathetic_inrush,
    "recovery inrush": _recovery_inrush,
    "overexcitation": _overexcitation,
}
MUST_TRIP = {
    "inside": _inside,
    "at the terminals": _at_the_terminals,
    "outside, then inside": _moving_inside,
    "outside and inside": functools.partial(_moving_inside, outer_stays=True),
    "energised onto a fault": _energised_onto_a_fault,
}
EVENTS = MUST_HOLD | MUST_TRIP

_FAULTS = {"outside": 4, "outside, then outside": 4, "inside": 4, "outside, then inside": 3, "outside and inside": 1}
_MAGNETISING = {"switching in": 10, "sympathetic inrush": 2, "recovery inrush": 4, "overexcitation": 2}
_EVENTS_OF = {
    "transformer": _FAULTS | _MAGNETISING | {"outside": 7, "at the terminals": 2, "energised onto a fault": 4},
    "textbook transformer": {"switching in": 10},
    "busbar": _FAULTS,
    "line": _FAULTS,
    "generator": _FAULTS,
    "motor": {"outside": 1, "switching in": 2, "inside": 1, "outside, then inside": 1},
    "reactor": {"switching in": 1},
    "stator earth fault": _FAULTS,
    "winding earth fault": _FAULTS | {"switching in": 2},
}
SHARES = {(zone, event): share for zone, events in _EVENTS_OF.items() for event, share in events.items()}
"""The shots of each zone and event in one round."""
