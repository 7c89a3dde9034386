"""A 100 MVA transformer on an ideal 230 kV source, against Muchayi (1993) and the textbook."""

import math

import numpy as np
import pytest

from tests.testset.plants import POSITIVE, phasors, plant, polar, settled

BANK = """
voltage_kv = 230
source.grid = { bus = "HV", z1_ohm = [0, 1e-3] }
breaker.Q1 = { bus = "HV", feeds = "T1" }
unit = { hv = { breaker = "Q1" }, lv = { vt = "LV" } }
[transformer.T1]
buses = ["HV", "LV"]
windings_kv = [230, 23]
rating_mva = 100
vector_group = "YNyn0"
magnetising_pct = 0.01
resistance_pct = 0.5
"""
PUBLISHED_CORE = "transformer.T1 = { magnetising_pct = 2.5, knee_pu = 1.25, resistance_pct = 1e-4 }"
LINEAR_CORE = "transformer.T1.knee_pu = 3"  # a fault's offset would saturate it
BASE_V, BASE_A = 230e3 / math.sqrt(3), 100e6 / 230e3 / math.sqrt(3)
LEAKAGE_PU = 0.01 + 0.1j
GROUPS = [
    f"{pair}{clock}"
    for pairs, first in (("Yy Dd Dz Zd Zz", 0), ("Yd Dy Yz Zy", 1))
    for pair in pairs.split()
    for clock in range(first, 12, 2)
]


def group(name):
    return f'transformer.T1.vector_group = "{name}"'


@pytest.mark.parametrize(
    ("remanence", "peak", "fundamental", "shares"),
    [
        (0, 3.754, 1.721, [0.600, 0.547, 0.131, 0.061]),
        (0.64, 6.949, 3.695, [0.732, 0.220, 0.082, 0.027]),
        (0.8, 7.749, 4.137, [0.781, 0.147, 0.077, 0.009]),
    ],
)
def test_inrush_has_the_peak_and_harmonics_of_the_published_curve(remanence, peak, fundamental, shares):
    closing = 'breaker.Q1 = { closed = false, operations = [{ at_ms = 0, close = "ABC" }] }'
    running = plant(BANK, PUBLISHED_CORE, closing, f"transformer.T1.remanence_pu = [{remanence}, 0, 0]")
    current_pu = running.advance(0.02)["hv"][:, 0] / BASE_A
    first, *others = (abs(phasors(current_pu, harmonic)) for harmonic in (1, 2, 3, 5))
    assert [current_pu.max() / math.sqrt(2), first] == pytest.approx([peak, fundamental], rel=2e-3)
    assert np.array([current_pu.mean() / math.sqrt(2), *others]) / first == pytest.approx(shares, abs=2e-3)


@pytest.mark.parametrize(
    ("flux", "fundamental", "fifth"),
    [(1.2, 0.053, 0.249), (1.3, 0.147, 0.410), (1.4, 0.360, 0.392), (1.5, 0.654, 0.300)],
)
def test_overexcitation_has_the_fifth_harmonic_of_the_published_curve(flux, fundamental, fifth):
    current = plant(BANK, PUBLISHED_CORE, f"source.grid.voltage_kv = {230 * flux}").advance(0.04)["hv"][:, 0]
    assert abs(phasors(current)) / BASE_A == pytest.approx(fundamental, abs=1e-3)
    assert abs(phasors(current, 5) / phasors(current)) == pytest.approx(fifth, abs=2e-3)


@pytest.mark.parametrize("name", GROUPS)
def test_the_low_side_lags_by_its_clock_number_behind_the_leakage(name):
    seen = settled(BANK, group(name), 'load.town = { bus = "LV", mw = 100, voltage_kv = 23 }', seconds=0.02)
    current_pu, lag = POSITIVE / (1 + LEAKAGE_PU), polar(1, -30 * int(name[2:]))
    assert seen["lv"][3:] / (BASE_V / 10) == pytest.approx(current_pu * lag, abs=1e-3)
    assert seen["hv"][:3] / BASE_A == pytest.approx(current_pu, abs=2e-3)


@pytest.mark.parametrize(
    ("name", "shares"),
    [
        ("YNyn0", [1, 0, 0]),
        ("YNyn6", [1, 0, 0]),
        ("YNa0", [1, 0, 0]),
        ("Dyn1", [3**-0.5, 0, 3**-0.5]),
        ("Dyn11", [3**-0.5, 3**-0.5, 0]),
        ("Dyn5", [3**-0.5, 3**-0.5, 0]),
        ("Yzn11", [3**-0.5, 3**-0.5, 0]),
        ("Dzn0", [2 / 3, 1 / 3, 1 / 3]),
        ("YNd1", [0, 0, 0]),
        ("YNy0", [0, 0, 0]),
    ],
)
def test_an_earth_fault_on_the_low_side_shows_on_the_high_side_as_the_group_says(name, shares):
    layer = 'fault.F1 = { kind = "AG", at = "LV", resistance_ohm = 5.29, start_ms = 5 }'
    seen = settled(BANK, group(name), layer, LINEAR_CORE, seconds=0.1)["hv"]
    assert np.abs(seen[:3]) / BASE_A == pytest.approx(np.array(shares) / abs(1 + LEAKAGE_PU), abs=3e-3)


@pytest.mark.parametrize(
    ("name", "ohm", "zero_pu"),
    [("YNd1", 0, LEAKAGE_PU), ("YNd11", 52.9, LEAKAGE_PU + 0.3), ("ZNy1", 0, 0.005 + 0.1j), ("YNy0", 0, 1e9)],
)
def test_an_earthed_star_feeds_an_earth_fault_only_with_a_delta_or_a_zigzag(name, ohm, zero_pu):
    layer = f"""
    source.grid.z1_ohm = [52.9, 529]
    transformer.T1.neutral_ohm = [{ohm}]
    unit.hv.neutral_of = "T1"
    fault.F1 = {{ kind = "AG", at = "HV", start_ms = 5 }}
    """
    source_pu, seen = 0.1 + 1j, settled(BANK, group(name), layer, LINEAR_CORE)["hv"]
    both_pu = 1 / (1 / source_pu + 1 / zero_pu)
    assert seen[6] / BASE_A == pytest.approx(3 / (2 * source_pu + both_pu) * both_pu / zero_pu, abs=5e-3)
    assert seen[:3].sum() == pytest.approx(-seen[6], abs=0.01)


@pytest.mark.parametrize(
    ("shorted", "impedance_pu"), [(["LV"], 0.01 + 0.1j), (["TV"], 0.01 + 0.3j), (["LV", "TV"], None)]
)
def test_three_windings_have_the_leakages_of_their_star_equivalent(shorted, impedance_pu):
    layer = """
    unit.tv.vt = "TV"
    transformer.T1 = { buses = ["HV", "LV", "TV"], windings_kv = [230, 110, 11], leakage_pct = [10, 30, 15] }
    """
    faults = [f'fault.at_{bus} = {{ kind = "ABC", at = "{bus}", start_ms = 0 }}' for bus in shorted]
    high, low, third = 0.005 + 1j * np.array([0.125, -0.025, 0.175])
    current = settled(BANK, group("YNyn0d1"), layer, LINEAR_CORE, *faults)["hv"][0]
    assert BASE_A / current == pytest.approx(impedance_pu or high + low * third / (low + third), rel=2e-3)


@pytest.mark.parametrize("share", [0.2, 0.6, 1])
def test_an_earth_fault_in_a_resistance_earthed_star_goes_with_the_square_of_its_turns(share):
    layer = f"""
    transformer.T1.neutral_ohm = [0, 5.29]
    unit.lv = {{ neutral_of = "T1", neutral_winding = 2 }}
    fault.F1 = {{ kind = "AG", at = "T1", winding = 2, at_pct = {100 * share}, start_ms = 0 }}
    """
    seen = settled(BANK, group("Dyn1"), layer, seconds=0.1)
    assert abs(seen["lv"][6]) == pytest.approx(share * 10 * BASE_A, rel=0.02)
    assert np.abs(seen["hv"][:3]) / BASE_A == pytest.approx(np.array([1, 0, 1]) * share**2 / math.sqrt(3), abs=0.01)


def test_shorted_turns_load_their_own_phase_as_a_winding_would():
    layer = 'fault.F1 = { kind = "turns-b", at = "T1", at_pct = 5, resistance_ohm = 52.9, start_ms = 0 }'
    in_turns_pu = 0.05 / (0.1 + 0.05 * (0.005 + 0.1j))
    seen = settled(BANK, layer, seconds=0.1)["hv"]
    assert seen[:3] / BASE_A == pytest.approx(POSITIVE * [0, 0.05 * in_turns_pu, 0], abs=1.5e-3)
