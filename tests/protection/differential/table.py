"""Fires the cross product and prints its tables: `python -m tests.protection.differential.table [ROUNDS]`."""

import collections
import dataclasses
import statistics
import sys

from tests.protection.differential import shots

WHOLE_ROUNDS = 75
_MARGIN = 1.5
_UNDER_INRUSH_PU = 2
_SLOPES = {"transformer": (0.25, 0.6), "restricted-earth-fault": (0.4, 0.8), "line": (0.4, 0.7), "busbar": (0.3, 0.6)}
_MACHINE_SLOPES = 0.2, 0.6
_HIDDEN_PU = {"transformer": 2, "busbar": 2, "generator": 4, "motor": 4}
"""What CTs can hide, 1.5 times rated or 3.5 in a machine, with room for a crest that is cut."""
_SINUSOIDAL = 0.07
_STEEPEST_WITH_HARMONICS = 1 + 3 * 0.15 + 5 * 0.05
"""The zone reads the through current from its slope. This is a limit of that method, and not of physics."""


@dataclasses.dataclass
class Outcome:
    """All that is kept of a shot."""

    zone: str
    event: str
    seed: int
    conditions: set
    fault: str | None  # the kind of the internal one
    fault_pu: float
    through_pu: float  # what still leaves the zone at the end
    distortion: float  # of the samples at the end
    must_trip: bool
    trip_ms: float | None
    unrestrained_ms: float | None
    poles: str

    @property
    def is_false(self):
        return self.trip_ms is not None and (self.fault is None or self.trip_ms < 0)

    @property
    def is_missed(self):
        return self.must_trip and self.trip_ms is None

    @property
    def may_wait(self):
        """For longer than the shot lasts: a CT may be saturated, and its error could be this large and this shape."""
        if self.distortion < _SINUSOIDAL:
            return False
        after_external = self.event.startswith("outside")
        if "earth fault" in self.zone:  # the phase CTs' errors have no bound in the earth current
            return after_external or len(self.fault) == len("ABG") or "load step" in self.conditions
        through_pu = self.through_pu * (_STEEPEST_WITH_HARMONICS if "noise" in self.conditions else 1)
        return after_external and self.zone != "line" and self.fault_pu < _HIDDEN_PU[self.zone] + 2 * through_pu

    @property
    def has_wrong_poles(self):
        """Only a line opens one pole, and only for a fault on that phase alone."""
        phases = (self.fault or "").removesuffix("G")
        return bool(self.poles) and self.poles != (phases if self.zone == "line" and len(phases) == 1 else "ABC")


def must_trip(shot):
    """Its true currents are above twice the pickup and half as far again as the default slopes ask."""
    low, high = _SLOPES.get(shot.plant.kind, _MACHINE_SLOPES)
    slopes_pu = low * min(shot.restraint_pu, 2) + high * max(shot.restraint_pu - 2, 0)
    least_pu = _UNDER_INRUSH_PU if shot.magnetising else 2 * shot.plant.pickup_pu
    return shot.inside_s is not None and shot.fault_pu > max(least_pu, _MARGIN * slopes_pu)


def outcome_of(shot):
    fault = shot.tables["fault"]["inside"]["kind"] if shot.inside_s else None
    named = shot.zone, shot.event, shot.seed, shot.conditions
    currents = shot.fault_pu, shot.through_pu, shot.distortion() if fault else 0
    return Outcome(*named, fault, *currents, must_trip(shot), *shot.play())


def fire(zone, event, count):
    return [outcome_of(shots.Shot(zone, event, seed)) for seed in range(count)]


def _row(title, outcomes):
    due = [each for each in outcomes if each.must_trip]
    times_ms = sorted(each.trip_ms for each in due if each.trip_ms is not None)
    cells = [title, len(outcomes), sum(each.is_false for each in outcomes)]
    if times_ms:
        shown_ms = statistics.median(times_ms), times_ms[int(0.9 * len(times_ms))], times_ms[-1]
        cells += [len(due), len(due) - len(times_ms), *(f"{each:.1f}" for each in shown_ms)]
    return "| " + " | ".join(map(str, cells + [""] * (8 - len(cells)))) + " |"


def _table(title, groups):
    head = f"| {title} | Shots | False trips | Must trip | Missed | Median, ms | 90 %, ms | Longest, ms |"
    return "\n".join([head, "|---" * 8 + "|", *(_row(name, each) for name, each in groups.items())])


def tables(outcomes):
    """By zone and event, and by condition. A shot counts under each condition that it has."""
    by_event = collections.defaultdict(list)
    for each in outcomes:
        by_event[f"{each.zone.capitalize()}: {each.event}"].append(each)
    plain = [each for each in outcomes if each.event in shots.MUST_HOLD or each.event == "inside"]
    by_condition = {"None": [each for each in plain if not each.conditions]}
    by_condition |= {x[0].upper() + x[1:]: [each for each in plain if x in each.conditions] for x in shots.CONDITIONS}
    by_condition["Three or more"] = [each for each in plain if len(each.conditions) > 2]
    wrong = sum(each.has_wrong_poles for each in outcomes)
    summary = f"{len(outcomes)} shots; {wrong} opened the wrong poles."
    due = [each for each in outcomes if each.must_trip]
    summary += f" {sum(each.may_wait for each in due)} of the {len(due)} that must trip may wait."
    return f"{_table('Zone and event', by_event)}\n\n{_table('Condition', by_condition)}\n\n{summary}"


if __name__ == "__main__":
    rounds = int(sys.argv[1]) if sys.argv[1:] else WHOLE_ROUNDS
    fired = [each for named, share in shots.SHARES.items() for each in fire(*named, share * rounds)]
    print(tables(fired), *(each for each in fired if each.is_false or each.is_missed), sep="\n")
