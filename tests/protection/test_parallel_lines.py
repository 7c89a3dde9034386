"""The reach of a self-polarised mho on the lines of Pillay (2013), as recomputed with a short-circuit model."""

import functools

import pytest

from tests.protection.steady import Relay
from tests.sheet import polar
from tests.testset.plants import settled

LONE = 2.422 + 22.129j, 28.87 + 76.64j
Z1, Z0, Z0M = 2.432 + 22.123j, 30.10 + 67.45j, 26.07 + 29.29j  # of the pair, 37 m apart
STATES = ("in-service", "open", "earthed")
UNTRANSPOSED = "line.L1.transposed = false"
ALONE = "line.L2 = false\nbreaker = { Q2a = false, Q2b = false }\nunit = { MU2a = false, MU2b = false }"


@functools.cache
def units(kind, at_pct, *layers):
    fault = f'fault.F1 = {{ kind = "{kind}", at = "L1", at_pct = {at_pct}, start_ms = 0 }}'
    return settled("twin_lines.toml", "step_us = 100\ntower.flat.capacitance = false", fault, *layers, seconds=0.3)


def relay(phasors, *constants, **more):
    return Relay(phasors, 275e3 / 3**0.5 + 0j, *constants or LONE, rated_a=1600, **more)


def other(state):
    return f'line.L2.state = "{state}"'


@pytest.mark.parametrize(
    ("state", "at_pct", "unit", "ohm", "reach"),
    [
        ("in-service", 80, "MU1a", 4.31 + 19.58j, 0.906),
        ("in-service", 20, "MU1b", -0.65 + 11.74j, 0.536),
        ("in-service", 100, "MU1a", 6.63 + 26.43j, 1.236),
        ("earthed", 80, "MU1a", 0.52 + 14.92j, 0.673),
    ],
)
def test_coupling_moves_the_earth_loop(state, at_pct, unit, ohm, reach):
    seen = relay(units("CG", at_pct, other(state))[unit])
    assert seen.impedance_ohm("CG") == pytest.approx(ohm, abs=0.015)
    assert seen.mho_reach("CG") == pytest.approx(reach, abs=1e-3)


@pytest.mark.parametrize(
    ("spacing_m", "ends_pct"),
    [
        (16, (71.0, 88.2, None)),
        (20, (71.9, 87.5, None)),
        (34, (72.5, 86.0, 98.3)),
        (37, (72.6, 85.7, 97.1)),
        (40, (72.6, 85.6, 96.0)),
        (100, (73.7, 83.5, 87.6)),
        (300, (75.4, 81.7, 82.5)),
        (1000, (78.0, 80.4, 80.0)),
    ],
)
def test_the_end_of_zone_1_against_the_towers_spacing(spacing_m, ends_pct):
    """None is beyond the far bus."""
    for state, end_pct in zip(STATES, ends_pct, strict=True):
        reach = relay(units("CG", end_pct or 100, other(state), f"line.L2.offset_m = {spacing_m}")["MU1a"]).mho_reach(
            "CG"
        )
        assert reach == pytest.approx(0.8, abs=1e-3) if end_pct else reach < 0.8, state


@pytest.mark.parametrize(
    ("k0", "ends_pct", "at_far_bus"),
    [
        (polar(1.377, -29.5), (85.3, None, None), (1.00, 0.77, 0.69)),
        (polar(0.795, -25.1), (68.7, 80.0, 89.5), (1.32, 1.00, 0.88)),
        (polar(0.540, -9.4), (60.7, 69.4, 77.6), (1.54, 1.15, 1.00)),
    ],
    ids=STATES,
)
def test_each_state_of_the_other_line_has_its_own_k0(k0, ends_pct, at_far_bus):
    def reach(at_pct, state):
        return relay(units("CG", at_pct, other(state))["MU1a"], Z1, Z1 * (1 + 3 * k0)).mho_reach("CG")

    assert [reach(100, state) for state in STATES] == pytest.approx(at_far_bus, abs=6e-3)
    ends = [reach(end_pct, state) for end_pct, state in zip(ends_pct, STATES, strict=True) if end_pct]
    assert ends == pytest.approx([0.8] * len(ends), abs=1.5e-3)


@pytest.mark.parametrize(("at_pct", "healthy"), [(5, 0.15), (10, 0.28), (20, 0.49), (30, 0.65), (40, 0.77), (50, 0.86)])
def test_compensation_with_no_guard_is_right_on_the_faulted_line_and_overreaches_on_the_other(at_pct, healthy):
    first, second = (units("CG", at_pct)[name] for name in ("MU1a", "MU2a"))
    assert relay(first, Z1, Z0, Z0M, second[:3].sum()).mho_reach("CG") == pytest.approx(at_pct / 100, abs=1e-3)
    assert relay(second, Z1, Z0, Z0M, first[:3].sum()).mho_reach("CG") == pytest.approx(healthy, abs=6e-3)
    assert relay(second, Z1, Z0).mho_reach("CG") > 1.6


@pytest.mark.parametrize(("kind", "end_pct"), [("AB", 104.6), ("BC", 104.6), ("CA", 91.9)])
def test_reach_factors_correct_the_loops_of_an_untransposed_line(kind, end_pct):
    """`end_pct` is where a zone of 100 % ends without them."""
    phasors = units(kind, 80, ALONE, UNTRANSPOSED)["MU1a"]
    assert 80 / relay(phasors).mho_reach(kind) == pytest.approx(end_pct, abs=0.15)
    assert relay(phasors, factors=(1, 1, 1, 0.956, 0.956, 1.088)).mho_reach(kind) == pytest.approx(0.8, abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "state", "reaches"),
    [
        ("ABCG", "in-service", {"AG": 1.15, "BG": 0.98, "CG": 0.87, "AB": 0.96, "BC": 0.94, "CA": 1.06}),
        ("ABCG", "earthed", {"AG": 1.05, "BG": 0.99, "CG": 0.95}),
        ("ABG", "in-service", {"AG": 1.11, "BG": 1.13, "AB": 0.95}),
        ("ABG", "earthed", {"AG": 0.99, "BG": 0.82, "AB": 0.95}),
        ("CAG", "in-service", {"AG": 1.36, "CG": 0.95, "CA": 1.06}),
        ("CAG", "earthed", {"AG": 0.90, "CG": 0.96, "CA": 1.09}),
        ("AG", "in-service", {"AG": 1.27}),
        ("BG", "in-service", {"BG": 1.23}),
        ("CG", "in-service", {"CG": 1.19}),
    ],
)
def test_untransposed_and_coupled_with_the_fault_at_the_far_end(kind, state, reaches):
    seen = relay(units(kind, 100, UNTRANSPOSED, other(state))["MU1a"])
    assert {loop: seen.mho_reach(loop) for loop in reaches} == pytest.approx(reaches, abs=6e-3)


@pytest.mark.parametrize(
    ("at_pct", "first", "second"),
    [(95, (0.99, 1.23, 0.98), (1.07, 1.11, 0.98)), (80, (0.78, 1.35, 0.99), (1.34, 1.11, 1.17))],
)
def test_the_sending_ends_see_a_cross_country_fault_in_three_loops(at_pct, first, second):
    seen = units("AG", at_pct, UNTRANSPOSED, 'fault.F2 = { kind = "BG", at = "L2", at_pct = 95, start_ms = 0 }')
    found = [relay(seen[unit]).mho_reach(loop) for unit in ("MU1a", "MU2a") for loop in ("AG", "BG", "AB")]
    assert found == pytest.approx([*first, *second], abs=6e-3)
