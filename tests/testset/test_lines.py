"""Lines and their faults, against Pillay (2013) and symmetrical components."""

import math

import numpy as np
import pytest

from baynode.simulator.scenario.corridor import constants_of
from tests.testset.plants import FEEDER, FEEDER_V, POSITIVE, A, phasors, plant, polar, scenario, settled

TWINS = "twin_lines.toml"
LONE = "line.L2 = false\nbreaker = { Q2a = false, Q2b = false }\nunit = { MU2a = false, MU2b = false }"
UNTRANSPOSED = "line.L1.transposed = false"
NO_CAPACITANCE = "tower.flat.capacitance = false"
Z1, Z0, Z0M = 2.432 + 22.123j, 30.10 + 67.45j, 26.07 + 29.29j  # of the pair, 37 m apart


def constants(*layers):
    whole = scenario(TWINS, *layers)
    return constants_of(whole, list(whole.line))


@pytest.mark.parametrize(
    ("tower", "published"),
    [
        ("earth_wires_m = []", [0.0830 + 0.6691j, 0.0830 + 0.6691j, 0.0493 + 0.3608j, 0.0493 + 0.3173j]),
        ("bundle = 1", [0.1979 + 0.7044j, 0.1962 + 0.7049j, 0.1288 + 0.2790j, 0.1273 + 0.2359j]),
        ("bundle = 2", [0.1643 + 0.5868j, 0.1626 + 0.5873j, 0.1289 + 0.2791j, 0.1274 + 0.2359j]),
    ],
)
def test_a_lone_line_has_the_published_ohms_per_km(tower, published):
    ohms = constants(LONE, UNTRANSPOSED, f"tower.flat.{tower}")[0] / 68.65
    assert [ohms[0, 0], ohms[1, 1], ohms[0, 1], ohms[0, 2]] == pytest.approx(published, abs=1.5e-4)


def test_two_lines_have_the_published_matrix():
    published = [
        [0.1678 + 0.5453j, 0.1338 + 0.2353j, 0.1340 + 0.1894j, 0.1283 + 0.1432j, 0.1246 + 0.1335j, 0.1217 + 0.1253j],
        [0.1338 + 0.2353j, 0.1689 + 0.5414j, 0.1372 + 0.2302j, 0.1315 + 0.1570j, 0.1277 + 0.1439j, 0.1246 + 0.1335j],
        [0.1340 + 0.1894j, 0.1372 + 0.2302j, 0.1747 + 0.5350j, 0.1356 + 0.1760j, 0.1315 + 0.1570j, 0.1283 + 0.1432j],
    ]
    ohms = constants(UNTRANSPOSED, "line.L2.offset_m = 34")[0] / 68.65
    assert ohms[:3] == pytest.approx(np.array(published), abs=1.5e-4)


def test_the_transposed_pair_has_the_published_sequence_impedances():
    ohms = constants()[0]
    assert [ohms[0, 0] - ohms[0, 1], ohms[0, :3].sum(), ohms[0, 3:].sum()] == pytest.approx([Z1, Z0, Z0M], abs=0.01)


def test_capacitance_from_a_tower_follows_the_mean_distances():
    farads = constants(LONE, "tower.flat.earth_wires_m = []")[1]
    by_hand = math.tau * 8.854e-9 * 68.65 / math.log(7.9 * 2 ** (1 / 3) / math.sqrt(0.01155819 * 0.38))
    assert farads[0, 0] - farads[0, 1] == pytest.approx(by_hand, rel=0.025)  # the formula leaves out the earth


@pytest.mark.parametrize(
    ("state", "unit", "expected"),
    [
        ("in-service", "MU1a", 0.8 * Z1 * (1 + 0.8 / 1.2 * Z0M / (2 * Z1 + Z0))),
        ("in-service", "MU1b", 0.2 * Z1 * (1 - Z0M / (2 * Z1 + Z0))),
        ("open", "MU1a", 0.8 * Z1),
        ("earthed", "MU1a", 0.8 * Z1 * (1 - 0.8 * Z0M**2 / (Z0 * (2 * Z1 + Z0)))),
    ],
)
def test_the_parallel_line_moves_the_earth_loop_as_the_closed_forms_say(state, unit, expected):
    fault = 'fault.F1 = { kind = "CG", at = "L1", at_pct = 80, start_ms = 0 }'
    seen = settled(TWINS, NO_CAPACITANCE, fault, f'line.L2.state = "{state}"')[unit]
    assert seen[5] / (seen[2] + (Z0 - Z1) / (3 * Z1) * seen[:3].sum()) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("kind", "error_pct"), [("AB", -4.41), ("BC", -4.41), ("CA", 8.84)])
def test_an_untransposed_line_gives_the_published_error_of_each_loop(kind, error_pct):
    fault = f'fault.F1 = {{ kind = "{kind}", at = "R", start_ms = 0 }}'
    seen, (p, q) = settled(TWINS, LONE, UNTRANSPOSED, NO_CAPACITANCE, fault)["MU1a"], map("ABC".index, kind)
    loop_ohm = (seen[3 + p] - seen[3 + q]) / (seen[p] - seen[q])
    assert 100 * (abs(loop_ohm / (2.422 + 22.129j)) - 1) == pytest.approx(error_pct, abs=0.1)


@pytest.mark.parametrize(
    ("ohm", "volts", "amperes"), [(0, (51.00, -2.47), (7.800, -79.91)), (5, (59.95, -8.88), (5.852, -35.77))]
)
def test_the_long_line_gives_the_worked_example_in_secondary_values(ohm, volts, amperes):
    fault = f'fault.F1 = {{ kind = "AG", at = "L1", at_pct = 50, resistance_ohm = {5 * ohm} }}'
    seen = settled("long_line.toml", fault)["MU01"]
    assert [seen[3] / 2000, seen[0] / 400] == pytest.approx([polar(*volts), polar(*amperes)], rel=1e-3)


def sequence_currents(shape, z1, z0, ohm):
    """I0, I1 and I2 for a fault that is symmetrical about phase A."""
    if shape == "AG":
        return np.ones(3) / (2 * z1 + z0 + 3 * ohm)
    if shape == "BC":
        return np.array([0, 1, -1]) / (2 * z1 + ohm)
    if shape == "BCG":
        earth = z0 + 3 * ohm
        return np.array([-z1, z1 + earth, -earth]) / (z1 * (z1 + 2 * earth))
    return np.array([0, 1, 0]) / (z1 + ohm * (shape == "ABC"))


@pytest.mark.parametrize("kinds", ["AG BG CG", "BC CA AB", "BCG CAG ABG", "ABC", "ABCG"])
def test_every_kind_of_fault_draws_the_current_of_its_sequence_networks(kinds):
    zero, positive, negative = FEEDER_V * sequence_currents(kinds.split()[0], 3 + 30j, 9 + 70j, 7)
    for turns, kind in enumerate(kinds.split()):
        seen = settled(FEEDER, f'fault.F1 = {{ kind = "{kind}", at = "R", resistance_ohm = 7 }}')["MU01"]
        expected = np.roll(zero + positive * POSITIVE + negative * POSITIVE.conj(), turns) / A**turns
        assert seen[:3] == pytest.approx(expected, abs=0.5)


@pytest.mark.parametrize(
    ("kind", "angle_deg", "first_deg"), [("AG", 90, 90), ("BG", 0, 120), ("BC", 30, 120), ("CAG", 0, 210)]
)
@pytest.mark.parametrize("closed", ["true", "false"])
def test_a_fault_waits_for_its_inception_angle(kind, angle_deg, first_deg, closed):
    fault = f'fault.F1 = {{ kind = "{kind}", at = "R", start_ms = 20, inception_deg = {angle_deg} }}'
    running = plant(
        FEEDER, fault, f'breaker.Q1 = {{ closed = {closed}, operations = [{{ at_ms = 5, close = "ABC" }}] }}'
    )
    expected_s = 0.02 + first_deg / 360 / 50
    assert running.faults_s["F1"] == pytest.approx(expected_s, abs=1e-6)
    first_flowing = np.flatnonzero(np.abs(running.advance(0.05)["MU01"][:, :3]).max(axis=1) > 0.5)[0]
    assert first_flowing == math.ceil(expected_s * 4000 + 1e-6)


def test_an_evolving_fault_takes_in_a_second_phase_and_a_passing_one_goes_out():
    faults = """
    fault.F1 = { kind = "BG", at = "L1", at_pct = 50, start_ms = 0 }
    fault.F2 = { kind = "CG", at = "L1", at_pct = 50, start_ms = 300, lasts_ms = 400 }
    """
    rows = plant(FEEDER, faults).advance(1)["MU01"]
    one, two = (3 * FEEDER_V * abs(sequence_currents(x, 2 + 20j, 5 + 40j, 0)[0]) for x in ("AG", "BCG"))
    residuals = [abs(phasors(rows[:end, :3].sum(axis=1))) for end in (1200, 2800, 4000)]
    assert residuals == pytest.approx([one, two, one], rel=1e-3)


def test_a_cross_country_fault_on_an_unearthed_system_flows_out_on_one_line_and_back_on_the_other():
    second = """
    source.grid.z0_ohm = [1e5, 10]
    line.L2 = { buses = ["S", "T"], z1_ohm = [2, 20], z0_ohm = [8, 60] }
    fault.F1 = { kind = "AG", at = "R" }
    fault.F2 = { kind = "BG", at = "T" }
    """
    loop_ohm = 2 * (1 + 10j) + 2 * (2 * (2 + 20j) + 8 + 60j) / 3
    assert settled(FEEDER, second)["MU01"][0] == pytest.approx(FEEDER_V * (1 - A * A) / loop_ohm, rel=2e-3)


def test_an_open_conductor_puts_the_sequence_networks_in_parallel():
    far = 'source.far = { bus = "R", z1_ohm = [1, 10], angle_deg = -20 }'
    seen = settled(FEEDER, far, 'fault.F1 = { kind = "open-a", at = "L1", at_pct = 30 }')["MU01"]
    zero, positive, negative = FEEDER_V * (1 - polar(1, -20)) * sequence_currents("BCG", 4 + 40j, 10 + 80j, 0)
    assert seen[:3] == pytest.approx(zero + positive * POSITIVE + negative * POSITIVE.conj(), abs=0.2)


def test_a_series_capacitor_cancels_reactance():
    layer = 'series_capacitor.C1 = { line = "L1", x_ohm = 12 }\nfault.F1 = { kind = "ABC", at = "R", start_ms = 0 }'
    assert settled(FEEDER, layer)["MU01"][0] == pytest.approx(FEEDER_V / (3 + 18j), rel=1e-3)
