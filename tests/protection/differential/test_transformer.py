import math

import numpy as np
import pytest

from baynode.simulator.plant import Plant
from baynode.simulator.scenario.file import parse_scenario
from tests.protection.differential.bench import bay, bench, currents, distorted
from tests.sheet import balanced, polar

HV_A, LV_A = 16_000 / math.sqrt(3) / 110, 16_000 / math.sqrt(3) / 10.5
OP = "PDIF1.Op.general"
GROUPS = [f"{pair}{clock}" for pair in ("YNyn", "Dd", "Dzn") for clock in range(0, 12, 2)]
GROUPS += [f"{pair}{clock}" for pair in ("YNd", "Dyn", "YNzn") for clock in range(1, 12, 2)]


def transformer(**settings):
    return bench(
        bay(
            "transformer",
            ["hv", "lv"],
            **{"rating_mva": 16, "windings_kv": [110, 10.5], "vector_group": "YNd11"} | settings,
        )
    )


def fed_with(node, rows):
    return node.play(rows, 0 * rows)


@pytest.mark.parametrize("group", GROUPS)
def test_an_unbalanced_through_fault_is_matched_by_its_own_vector_group(group):
    unit = {"buses": ["H", "L"], "windings_kv": [110, 10.5], "rating_mva": 16, "vector_group": group}
    tables = {
        "voltage_kv": 110,
        "step_us": 100,
        "source": {"S": {"bus": "H", "z1_ohm": [1, 10]}},
        "transformer": {"T": unit},
        "load": {"P": {"bus": "L", "mw": 8, "voltage_kv": 10.5}},
        "breaker": {"QH": {"bus": "H", "feeds": "T"}, "QL": {"bus": "L", "feeds": "T"}},
        "unit": {"hv": {"breaker": "QH"}, "lv": {"breaker": "QL"}},
        "fault": {"F": {"kind": "BCG", "at": "L", "start_ms": 80}},
    }
    rows = Plant(parse_scenario(tables, group), {"hv": 4000, "lv": 4000}).advance(0.15)
    node = transformer(vector_group=group).play(rows["hv"], rows["lv"])
    assert node.rose("PDIF1.Str.general") is None
    assert max(node.reading(f"PDIF1.RstA.phs{phase}") for phase in "ABC") > 5 * HV_A


def test_a_wrong_clock_number_trips_on_load():
    hv, lv = currents((200, balanced(HV_A))), currents((200, balanced(-LV_A, 30)))
    assert transformer().play(hv, lv).rose(OP) is None
    assert transformer(vector_group="YNd1").play(hv, lv).poles() == "ABC"


def test_e10_inrush_blocks_and_the_unrestrained_stage_must_be_set_above_it():
    """71.9 A with 48 A of second harmonic, in a 15 kVA bank of 230 V."""
    bank = {"rating_mva": 0.015, "windings_kv": [0.23, 0.23], "vector_group": "Yy0"}
    rows, fundamental_pct = distorted(71.9, {2: 48 / 71.9}), 100 * 71.9 / (15 / math.sqrt(3) / 0.23)
    node = fed_with(transformer(**bank), rows)
    assert node.rose("PDIF1.InrBlk.general") and not node.rose(OP)
    assert fed_with(transformer(**bank, unrestrained_pct=0.95 * fundamental_pct), rows).rose("PDIF1.UnRstOp.general")


@pytest.mark.parametrize(
    ("settings", "trips"), [({}, False), ({"fifth_harmonic_pct": 21}, False), ({"fifth_harmonic_pct": 23}, True)]
)
def test_e10_overexcitation_is_blocked_only_by_a_limit_under_its_fifth_harmonic(settings, trips):
    bank = {"rating_mva": 0.015, "windings_kv": [0.23, 0.23], "vector_group": "Yy0", "waveform_blocking": False}
    node = fed_with(transformer(**bank, **settings), distorted(22.5, {3: 0.492, 5: 0.217, 7: 0.081}))
    assert bool(node.rose(OP)) == trips


def test_e11_taps_of_2_9_and_8_7_amperes_leave_a_mismatch_of_4_4_pct():
    """5 MVA, 13.8/4.16 kV; CTs of 600:5 in star and 1200:5 in delta. The taps imply another ratio."""
    implied_kv = 13.8 * (2.9 * 120) / (8.7 * 240 / math.sqrt(3))
    node = transformer(rating_mva=5, windings_kv=[13.8, implied_kv], vector_group="Dyn1")
    hv_a = 5000 / math.sqrt(3) / 13.8
    node.play(currents((250, balanced(hv_a))), currents((250, balanced(-hv_a * 13.8 / 4.16, -30))))
    differential_a = node.reading("PDIF1.DifAClc.phsA")
    assert 100 * differential_a / (hv_a - differential_a) == pytest.approx(4.4, abs=0.06)


@pytest.mark.parametrize(
    ("fault_a", "x_over_r", "ratio", "burden_ohm", "class_v", "saturates"),
    [
        (16_000, 12, 800, 1.5, 400, False),
        (16_000, 12, 800, 1.5, 200, True),
        (917, 0.1, 40, 4, 200, False),
        (917, 0.1, 40, 4, 70, True),
    ],
)
def test_e11_a_ct_of_the_calculated_class_does_not_saturate(fault_a, x_over_r, ratio, burden_ohm, class_v, saturates):
    ohm = polar(13_800 / math.sqrt(3) / fault_a, math.degrees(math.atan(x_over_r)))
    ct = {"ratio": ratio, "knee_v": class_v, "burden_ohm": burden_ohm}
    tables = {
        "voltage_kv": 13.8,
        "source": {"S": {"bus": "A", "z1_ohm": [ohm.real, ohm.imag]}},
        "load": {"P": {"bus": "B", "mw": 0.001}},
        "breaker": {"Q": {"bus": "A", "feeds": "B"}},
        "unit": {"true": {"breaker": "Q"}, "seen": {"breaker": "Q", "ct": ct}},
        "fault": {"F": {"kind": "AG", "at": "B", "start_ms": 20, "inception_deg": 0}},
    }
    rows = Plant(parse_scenario(tables, "E11"), {"true": 4000, "seen": 4000}).advance(0.2)
    error = abs(rows["seen"] - rows["true"])[:, 0].max() / (math.sqrt(2) * ratio * class_v / burden_ohm)
    assert (error > 0.1) == saturates  # the class allows 10 % of the current that gives its voltage


@pytest.mark.parametrize(
    ("first", "second", "harmonics", "outcome"),
    [
        (2, 0, {2: 0.25, 5: 0.15}, "blocked"),
        (1, 1, {}, "nothing"),
        (2, 1, {2: 0.15}, "trip"),
        (1.47, 1, {}, "nothing"),
        (1.53, 1, {}, "trip"),
    ],
)
def test_the_published_single_phase_scheme(first, second, harmonics, outcome):
    """Kumar 1999: a bias of 40 %, and a combined harmonic factor of 40 %. Its boundary is at a ratio of 1.5."""
    scheme = {"slope1_pct": 40, "slope2_pct": 40, "harmonics": "combined", "combined_harmonic_pct": 40}
    node = transformer(vector_group="Yy0", waveform_blocking=False, **scheme)
    node.play(distorted(first * HV_A, harmonics), distorted(-second * LV_A, {}))
    found = "trip" if node.rose(OP) else "blocked" if node.point("PDIF1.InrBlk").bits else "nothing"
    assert found == outcome


def test_inrush_in_one_phase_blocks_a_clean_one_only_for_the_set_time_without_gaps():
    turn = 2 * np.pi * np.arange(2000) / 80
    shared = 2 * np.cos(turn + np.pi / 2) + 0.8 * np.cos(2 * turn)
    rows = HV_A * np.column_stack([2 * np.cos(turn), shared - np.cos(turn), -shared - np.cos(turn)])
    rows[:400] = 0
    times_ms = [fed_with(transformer(cross_block_ms=ms), rows).rose("PDIF1.Op.phsA") for ms in (0, 200, 1000)]
    assert times_ms[0] < 130 and 300 < times_ms[1] < 350 and times_ms[2] is None


def test_gaps_block_an_inrush_that_has_too_little_second_harmonic():
    flux = 0.8 + 1.05 * (1 - np.cos(2 * np.pi * np.maximum(np.arange(1200) - 400, 0) / 80))
    rows = np.outer(np.maximum(flux - 1.1, 0) / 0.2 * math.sqrt(2) * HV_A, [1, 0, 0])
    assert fed_with(transformer(waveform_blocking=False), rows).rose(OP)
    assert not fed_with(transformer(), rows).rose(OP)


def test_harmonic_restraint_raises_the_threshold_by_both_harmonics():
    node = transformer(harmonics="restraint")
    assert fed_with(node, distorted(2 * HV_A, {2: 0.09})).rose(OP)
    assert fed_with(node, distorted(2 * HV_A, {5: 0.12})).rose(OP)
    assert not fed_with(node, distorted(2 * HV_A, {2: 0.09, 5: 0.12})).rose(OP)
