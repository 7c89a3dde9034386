"""Runs the shots of some systems, and counts their mistakes by condition."""

import collections
import dataclasses

from tests.protection.cross_product import shots, verdicts, waveforms
from tests.protection.cross_product.bench import Bench

ALL = "all shots"


@dataclasses.dataclass
class Tally:
    counts: collections.Counter = dataclasses.field(default_factory=collections.Counter)  # by condition and kind
    mistakes: list = dataclasses.field(default_factory=list)  # the kind, the element, the end, event and instruments

    def __iadd__(self, other):
        self.counts += other.counts
        self.mistakes += other.mistakes
        return self

    def table(self):
        columns = ("shots", *verdicts.KINDS)
        rows = [("Condition", *(each.capitalize() for each in columns)), ("---",) * (1 + len(columns))]
        for condition in sorted({condition for condition, _ in self.counts}):
            rows.append((condition, *(f"{self.counts[condition, each]:,}" for each in columns)))
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def shoot(event, instruments):
    """One event through one set of instruments: what each end saw."""
    (waves,) = waveforms.solve(event, [instruments])
    return Bench(event.system).play(event, waves)


def run_system(number):
    tally, drawn = Tally(), shots.draw(number)
    bench = Bench(drawn[0][0].system)
    for event, instrument_sets in drawn:
        for instruments, waves in zip(instrument_sets, waveforms.solve(event, instrument_sets), strict=True):
            for end, seen in bench.play(event, waves).items():
                found = verdicts.mistakes(event, end, seen)
                tally.mistakes += [(*each, end, event, instruments) for each in found]
                kinds = {"shots", *(kind for kind, _ in found)}
                tally.counts.update((x, kind) for x in (ALL, *shots.conditions(event, instruments)) for kind in kinds)
    return tally
