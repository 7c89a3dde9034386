"""The worked examples of *Introduction to Practical Power System Protection*, in secondary values at 60 Hz.

E1 is in tests/measure, and E3 in test_overcurrent.py. E8's CVT thresholds have no counterpart: the guard has none.
"""

import functools

import numpy as np
import pytest

from baynode.compiled.struct import new
from baynode.measure import locating, loops, selection
from baynode.measure.prefault import Prefault
from baynode.protection.line.characteristic import Polarisation, Shape
from tests.protection.steady import Relay
from tests.sheet import Node, State, balanced, polar, waves
from tests.testset.plants import settled

Z1, Z0 = polar(8, 84), polar(24, 80)
BAY = 'ied = "BOOK"\nfrequency_hz = 60\nvoltage_kv = 0.115\ncurrent_a = 5\n'
NOISE_A = 1e-9 + 0j
STREAM = '[sv.local]\nsv_id = "MU01"\n'


def line_section(z1=Z1, z0=Z0):
    return f"[line]\nlength_km = 100\nz1_ohm = {[z1.real, z1.imag]}\nz0_ohm = {[z0.real, z0.imag]}\n"


def played(sections, *timed):
    """Each of `timed` is milliseconds, and six phasors."""
    states = [State(ms, list(phasors[:3]), list(phasors[3:])) for ms, phasors in timed]
    return Node(BAY + STREAM + sections).inject(waves(*states, rate=4800, hz=60))


@pytest.mark.parametrize(
    ("amperes", "fuse_ms", "time_dial"), [(1164.4, 60, 7.158), (886.2, 90, 6.361), (1214.4, 60, 7.336)]
)
def test_e2_the_time_dial_leaves_300_ms_after_the_fuse(amperes, fuse_ms, time_dial):
    stage = f'[PTOC1]\npickup_a = 3\ncurve = "us-extremely"\ntime_multiplier = {time_dial}\n'
    node = played(stage, (100, [0] * 6), (450, [amperes / 20, *[0] * 5]))
    assert node.rose("PTOC1.Op.general") - 100 == pytest.approx(fuse_ms + 300, abs=10)


@pytest.mark.parametrize(
    ("at", "fault_ohm", "torques", "loop_ohm"),
    [
        (0, 0, [117.6, -29.4, -29.4, 55.2, 55.2], 0),
        (0, 1, [81.3, -38.1, -6.2, 50.2, 22.5], 0.6),
        (0, 2, [46.9, -32.8, 2.3, 33.6, 3.2], 1.2),
        (0, 4, [18.0, -22.7, 3.7, 14.8, -8.0], 2.4),
        (0.25, 0, [35.9, -13.1, -13.1, 12.7, 12.7], 2),
        (0.5, 0, [19.6, -9.8, -9.8, 4.2, 4.2], 4),
        (1, 0, [8.7, -7.6, -7.6, -1.4, -1.4], 8),
    ],
)
def test_e4_healthy_loops_have_torque_and_the_earth_loop_is_selected(at, fault_ohm, torques, loop_ohm):
    z1, z0, source1, source0 = (polar(ohm, 80) for ohm in (8, 24, 1, 3))
    i0 = 70 / (2 * (source1 + at * z1) + source0 + at * z0 + 3 * fault_ohm)
    voltages = np.array(balanced(70)) - i0 * np.array([2 * source1 + source0, source0 - source1, source0 - source1])
    relay = Relay([3 * i0, NOISE_A, NOISE_A, *voltages], 70 + 0j, z1, z0)
    found = [relay.torque(loop, 3) / 1000 for loop in ("AG", "BG", "CG", "AB", "CA", "BC")]
    assert found == pytest.approx([*torques, -8.5], abs=0.051)
    assert abs(relay.impedance_ohm("AG")) == pytest.approx(loop_ohm, abs=1e-6)
    assert relay.selected() == "AG"


@functools.cache
def long_line(kind=None, at_pct=None, ohm=0):
    """E5's phasors at both ends. With no place, the fault is on the bus behind the near end."""
    place = 'at = "S"' if at_pct is None else f'at = "L1", at_pct = {at_pct}'
    fault = f'fault.F1 = {{ kind = "{kind}", {place}, resistance_ohm = {5 * ohm}, start_ms = 0 }}' if kind else ""
    units = settled("long_line.toml", "step_us = 50", fault, seconds=0.6)
    return [units[name] / np.repeat([400, 2000], 3) for name in ("MU01", "MU02")]


def e5_relay(*fault):
    return Relay(long_line(*fault)[0], long_line()[0][3], Z1, Z0)


def e5_node(sections, *fault):
    return played(line_section() + sections, (150, long_line()[0]), (100, long_line(*fault)[0]))


def test_e5_the_load_and_the_residual_factor():
    assert long_line()[0][[3, 0]] == pytest.approx([polar(66.22, -2.49), polar(1.445, -2.83)], rel=1e-3)
    assert e5_relay().line.k0 == pytest.approx(polar(0.668, -6.0), abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "ohm", "mho", "resistance_ohm"),
    [("AG", 0, 0.5, 0), ("AG", 5, 1.187, 10), ("BG", 5, 1.187, 10), ("CG", 5, 1.187, 10), ("BC", 4, 0.788, 8)],
)
def test_e5_resistance_at_mid_line_moves_the_mho_and_not_the_top_line(kind, ohm, mho, resistance_ohm):
    relay = e5_relay(kind, 50, ohm)
    assert relay.selected() == kind
    assert relay.mho_reach(kind, Polarisation.MEMORY) == pytest.approx(mho, abs=1e-3)
    assert relay.top_line_reach(kind) == pytest.approx(0.5, abs=1e-3)
    assert relay.blinder_ohm(kind) == pytest.approx(resistance_ohm, abs=0.05)


def test_e5_remote_infeed_inflates_the_resistance_and_tilts_the_top_line():
    relay = e5_relay("AG", 80, 10)
    assert relay.top_line_reach("AG", Shape.REACTANCE) == pytest.approx(0.530, abs=1e-3)
    assert relay.top_line_reach("AG") == pytest.approx(0.771, abs=1e-3)
    assert relay.blinder_ohm("AG") == pytest.approx(36.8, abs=0.06)


def test_e5_the_residual_current_takes_over_the_top_line_where_the_negative_sequence_is_weak():
    relay = e5_relay("AG", 80, 10)
    relay.meter.current.negative /= 10
    assert relay.top_line_reach("AG") == pytest.approx(0.760, abs=1e-3)
    assert relay.top_line_reach("AG", tilt_deg=-1.21) == pytest.approx(0.800, abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "ohm", "ratios"),
    [("AG", 0, [1, 0, 1]), ("BG", 5, [1, 1, 0]), ("CG", 5, [0, 1, 1]), ("BC", 4, [0.25, 1, 0.25])],
)
def test_e5_the_changes_between_phases_name_the_fault(kind, ohm, ratios):
    relay, prefault, chosen = e5_relay(kind, 50, ohm), new(Prefault), new(selection.Selection)
    prefault.before.currents[:], prefault.before.voltages[:] = np.split(long_line()[0], 2)
    changes = np.array([selection._change(relay.meter, prefault, relay.line, loop) for loop in (3, 4, 5)])
    assert changes / changes.max() == pytest.approx(ratios, abs=1e-3)
    selection._by_increments(chosen, relay.line, relay.meter, prefault)
    assert loops.NAMES[chosen.nearest] == kind


def test_e5_two_phases_to_earth_through_resistance_select_their_own_loop():
    relay = e5_relay("BCG", 50, 5)
    assert np.angle(relay.meter.current.zero / relay.meter.current.negative, deg=True) == pytest.approx(62.1, abs=0.1)
    assert (relay.selected(), relay.mho_reach("BC", Polarisation.MEMORY)) == ("BC", pytest.approx(0.5, abs=1e-3))


@pytest.mark.parametrize(
    ("element", "at_pct", "ohm"),
    [
        ('quantity = "negative-sequence"', 50, -1.995),
        ('quantity = "zero-sequence"\npolarisation = "impedance"', 50, -1.981),
        ('quantity = "negative-sequence"', None, 9.995),
    ],
)
def test_e5_the_sequence_impedances(element, at_pct, ohm):
    """A threshold just above the impedance sees the fault ahead, and one just below it does not."""
    pair = "".join(f"[RDIR{n}]\n{element}\nthreshold_ohm = {ohm + by}\n" for n, by in ((1, 0.003), (2, -0.003)))
    node = e5_node(pair, "AG", at_pct)
    assert [True in node.values(f"RDIR{n}.Fwd.general")[-1:] for n in (1, 2)] == [True, False]


@pytest.mark.parametrize(("at_pct", "seen"), [(50, "Fwd"), (None, "Rev")])
@pytest.mark.parametrize("quantity", ["negative-sequence", "incremental"])
def test_e5_the_default_threshold_tells_ahead_from_behind(quantity, at_pct, seen):
    node = e5_node(f'[RDIR1]\nquantity = "{quantity}"\n', "AG", at_pct)
    assert [each for each in ("Fwd", "Rev") if node.rose(f"RDIR1.{each}.general")] == [seen]


LOCATOR = '[PIOC1]\npickup_a = 0.5\nquantity = "residual"\n[RFLO1]\n'


@pytest.mark.parametrize(
    ("method", "at_pct", "ohm", "found_pct"),
    [("reactance", 50, 5, 45.2), ("takagi", 50, 5, 50), ("reactance", 80, 10, 53.0), ("takagi", 80, 10, 77.1)],
)
def test_e5_the_locators(method, at_pct, ohm, found_pct):
    """Through the whole node, within three cycles of the step. The comparators above have the steady phasors."""
    node = e5_node(f'{LOCATOR}method = "{method}"\n', "AG", at_pct, ohm)
    assert node.values("RFLO1.FltDiskm") == [pytest.approx(found_pct, abs=0.2)]


@pytest.mark.parametrize(
    ("at", "uncompensated", "own_a", "parallel_a"),
    [
        (0.1, 0.102, 24.1, 1.27),
        (0.2, 0.207, 15.7, 1.74),
        (0.3, 0.316, 11.5, 2.03),
        (0.5, 0.550, 7.30, 2.43),
        (0.7, 0.813, 5.16, 2.78),
        (0.9, 1.121, 3.83, 3.13),
        (0.99, 1.281, 3.37, 3.30),
    ],
)
def test_e6_mutual_compensation_returns_the_true_distance(at, uncompensated, own_a, parallel_a):
    constants = 'buses = ["S", "R"], z1_ohm = [1, 8], z0_ohm = [3, 24]'
    units = settled(
        f"""
        frequency_hz = 60
        voltage_kv = 0.11605
        step_us = 100
        source.grid = {{ bus = "S", z1_ohm = [0.1, 0.8], z0_ohm = [0.3, 2.4] }}
        line.L1 = {{ {constants} }}
        line.L2 = {{ {constants}, beside = "L1", z0m_ohm = [1.5, 12] }}
        breaker = {{ Q1 = {{ bus = "S", feeds = "L1" }}, Q2 = {{ bus = "S", feeds = "L2" }} }}
        unit = {{ own.breaker = "Q1", other.breaker = "Q2" }}
        fault.F1 = {{ kind = "AG", at = "L1", at_pct = {100 * at}, start_ms = 0 }}
        """,
        seconds=0.3,
    )
    own, residual = units["own"], units["other"][:3].sum()
    assert [abs(own[:3].sum()), abs(residual)] == pytest.approx([own_a, parallel_a], rel=5e-3)
    found = [Relay(own, 67 + 0j, 1 + 8j, 3 + 24j, z0m, residual).mho_reach("AG") for z0m in (0j, 1.5 + 12j)]
    assert found == pytest.approx([uncompensated, at], abs=1e-3)


@pytest.mark.parametrize(("mutual_in_k0", "seen_pct"), [(0, 140), (1, 100), (-1, 233)])
def test_e6_a_zones_own_k0_reaches_the_far_bus_of_twin_lines(mutual_in_k0, seen_pct):
    """Fed from one end, each line carries the same current."""
    z0m, source, i0 = polar(16, 78), polar(2, 88), 66.4 / (2 * Z1 + Z0 + polar(16, 78) + 6 * polar(2, 88))
    healthy = [0, 0, 0, *balanced(66.4)]
    faulted = [3 * i0, 0, 0, 66.4 - 6 * i0 * source, *healthy[4:]]
    k0 = (Z0 - Z1 + mutual_in_k0 * z0m) / (3 * Z1)
    zone = f"k0 = {abs(k0)}\nk0_angle_deg = {np.angle(k0, deg=True)}\ndelay_ms = 60\n"
    zones = "".join(f"[PDIS{n}]\nreach_pct = {seen_pct + by}\n{zone}" for n, by in ((1, 1), (2, -1)))
    node = played(line_section() + zones, (150, healthy), (150, faulted))
    assert [bool(node.rose(f"PDIS{n}.Op.general")) for n in (1, 2)] == [True, False]


def test_e7_half_the_impedance_is_half_the_line():
    z1, healthy = polar(16, 80), balanced(66.4)
    faulted = [polar(3, -80), 0, 0, polar(3, -80) * polar(8, 80), *healthy[1:]]
    node = played(line_section(z1, z1) + LOCATOR, (150, [0, 0, 0, *healthy]), (100, faulted))
    assert node.values("RFLO1.FltDiskm") == [pytest.approx(50, abs=0.05)]


@pytest.mark.parametrize(
    ("method", "clock_deg"), [(locating.aligned, 0), (locating.unaligned, 0), (locating.unaligned, 77)]
)
def test_e7_from_two_ends(method, clock_deg):
    near = polar(1.2085, -119.65), polar(0.6042, -27.65)
    far = polar(2.8203, clock_deg - 120.92), polar(1.4101, clock_deg - 28.92)
    assert method(near, far, Z1, 0j) == pytest.approx(0.8, abs=5e-4)


def test_e8_an_angle_error_limits_the_reach_that_a_wide_zone_can_have():
    """A fault at the far bus through 8 times the line's reactance, with the currents 0.05 rad early."""
    current = polar(1, 0.05 * 180 / np.pi)
    relay = Relay([current, 0j, 0j, 8 + 1j, *balanced(10, 37)[1:]], polar(10, 37), 1j, 1j)
    assert relay.top_line_reach("AG") == pytest.approx(0.60, abs=0.005)
    assert relay.top_line_reach("AG", tilt_deg=-3) >= 1  # the default tilt is there for this


@pytest.mark.parametrize(
    ("error", "volts"),
    [(1.01, 0.22), (1.02, 0.44), (polar(1, 0.66), 0.255), (polar(1, 1.33), 0.514), (polar(1.01, 0.66), 0.34)],
)
def test_e13_one_vt_in_error_shows_a_standing_unbalance_that_is_no_fault(error, volts):
    phasors = [*balanced(5, -20), 66.4 * error, *balanced(66.4)[1:]]
    node = played(line_section() + '[PDIS1]\nreach_pct = 80\n[RDIR1]\nquantity = "zero-sequence"\n', (200, phasors))
    voltage = node.engine.bay.meters[0].voltage
    assert [abs(voltage.negative), abs(voltage.zero)] == pytest.approx([volts, volts], abs=0.004)
    assert not node.pickups() and not node.values("RDIR1.Dir.general") and not node.values("TVTR1.FuFail.stVal")
