"""Records from an independent transient model, and staged faults on two laboratory generators."""

import re

import numpy as np
import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay

TRANSFORMER = {"hv": [1, 2, 3], "lv": [4, 5, 6]}
BUSBAR = {"p": [1, 2, 3], "q": [4, 5, 6], "r": [7, 8, 9], "feeder": [10, 11, 12]}
GENERATOR = {"term": [1, 2, 3, 4, 5, 6], "star": [7, 8, 9], "neutral": [10]}
RATED_A = {"g2": 5.25, "g3": 7.9}
A_CYCLE, PER_MS = 16, 0.96  # samples of the generators' records


def trips_ms(bay_path, record, maps):
    events = replay(parse_bay(bay_path.read_text(), bay_path.name), record, maps=maps)
    found = (each for each in reversed(events) if each.value is True and re.match(r"PDIF.\.Op\.general", each.ref))
    return {each.ref[:5]: each.t_ms for each in found}


@pytest.mark.parametrize(
    ("name", "maps", "inside_ms", "within_ms"),
    [
        ("04-transformer-energised-onto-fault", TRANSFORMER, 200, 200),
        ("05-transformer-fault-after-through-fault", TRANSFORMER, 422, 60),
        ("10-busbar-fault-after-external", BUSBAR, 340, 30),
    ],
    ids=["energised onto shorted turns", "into a transformer", "onto a busbar"],
)
def test_a_modelled_fault_trips_in_time(corpus, name, maps, inside_ms, within_ms):
    folder = corpus.parent / "cases/model" / name
    assert 0 < trips_ms(folder / "bay.toml", folder / "rec.cfg", maps)["PDIF1"] - inside_ms < within_ms


class Staged:
    """Its currents are read without the product, in per unit of the rated peak."""

    def __init__(self, path):
        self.name, machine = path.stem, "g2" if path.name.startswith("g2") else "g3"
        self.trips_ms = trips_ms(path.with_name(f"{machine}.toml"), path, GENERATOR)
        scales = [float(line.split(",")[5]) for line in path.read_text().splitlines()[2:12]]
        rows = np.fromfile(path.with_suffix(".dat"), "<i4").reshape(-1, 12)[:, 2:] * scales
        rows /= np.sqrt(2) * RATED_A[machine]
        self.phases, self.neutral = rows[:, :3] + rows[:, 6:9], rows[:, 9:]
        self.earth = rows[:, :3].sum(axis=1, keepdims=True) + self.neutral


def fault_pu(rows):
    """The largest fundamental, late in the fault."""
    return abs(np.fft.rfft(rows[-3 * A_CYCLE : -A_CYCLE], axis=0)[2]).max() / A_CYCLE


def inception_ms(rows):
    """The last sample before the first three in a row that are well off the cycle before."""
    changed = abs(rows[A_CYCLE:] - rows[:-A_CYCLE]).max(axis=1) > max(0.12, 0.1 * fault_pu(rows))
    return (np.flatnonzero(changed[:-2] & changed[1:-1] & changed[2:])[0] + A_CYCLE - 1) / PER_MS


def generators(corpus, pattern):
    return [Staged(path) for path in sorted((corpus.parent / "cases/generators").glob(f"{pattern}.cfg"))]


@pytest.mark.parametrize("pattern", ["load_step", "g3_TM_2.6_ZN_000_TYPE_AG_POS050.0%_ACT2760_REA0890"])
def test_neither_noise_nor_a_load_step_delays_a_stator_earth_fault(corpus, pattern):
    (record,) = generators(corpus, pattern)
    for zone in ("PDIF1", "PDIF2"):
        assert 0 < record.trips_ms[zone] - inception_ms(record.earth) < 5


def test_a_recorded_outlier_trips_nothing(corpus):
    (record,) = generators(corpus, "g3_TM_5_ZN_INF_TYPE_ABCG_POSEXTERN_ACT2400_REA0000")
    assert abs(record.neutral).max() > 2
    assert not record.trips_ms


@pytest.mark.slow
def test_every_staged_fault_is_judged_rightly(corpus):
    """Some begin with a surge of through current, so the limit is that for a fault that moves into a zone."""
    records = generators(corpus, "g[23]_*")
    outside = [each for each in records if "POSEX" in each.name]
    assert len(outside) > 80
    assert not [each.name for each in outside if each.trips_ms]
    inside = [each for each in records if each not in outside]
    due = [(each, "PDIF1", each.phases) for each in inside if fault_pu(each.phases) > 0.25]
    earthed = (each for each in inside if re.search("TYPE_[ABC]+G_", each.name) and fault_pu(each.neutral) > 0.125)
    due += [(each, "PDIF2", each.earth) for each in earthed if fault_pu(each.earth) > 0.25]
    assert len(due) > 180
    late = [(x.name, zone) for x, zone, rows in due if not -2 < x.trips_ms.get(zone, np.inf) - inception_ms(rows) < 30]
    assert not late
