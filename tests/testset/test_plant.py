"""Sources, loads, capacitors and instruments, against their formulas."""

import math

import numpy as np
import pytest
from scipy import signal

from baynode.simulator.grid.instruments import Instrument, four_poles
from baynode.simulator.grid.network import Network
from baynode.simulator.grid.solver import Solver
from baynode.simulator.plant import Plant
from tests.testset.plants import FEEDER, FEEDER_V, POSITIVE, phasors, plant, polar, scenario, settled

OMEGA = math.tau * 50
PEAK_V = math.sqrt(2) * FEEDER_V
T = np.arange(4000) / 4000


def test_load_flows_with_the_angle_between_the_sources():
    far = 'source.far = { bus = "R", z1_ohm = [1, 10], angle_deg = -20, voltage_kv = 209 }'
    expected = FEEDER_V * (1 - polar(0.95, -20)) / (4 + 40j) * POSITIVE
    assert settled(FEEDER, far, seconds=0.02)["MU01"][:3] == pytest.approx(expected, rel=1e-4)


def test_a_source_ramps_its_frequency_size_and_angle_without_a_jump():
    changes = """source.grid.changes = [
        { at_ms = 100, over_ms = 400, frequency_hz = 48 },
        { at_ms = 600, over_ms = 200, voltage_pu = 0.5, angle_deg = 90 },
    ]"""
    turns = 50 * T - 2.5 * np.clip(T - 0.1, 0, 0.4) ** 2 - 2 * np.maximum(T - 0.5, 0)
    ramp = np.clip((T - 0.6) / 0.2, 0, 1)
    expected = PEAK_V * (1 - ramp / 2) * np.sin(math.tau * (turns + ramp / 4))
    assert plant(FEEDER, changes).advance(1)["MU01"][:, 3] == pytest.approx(expected, abs=1e-4 * PEAK_V)


def test_a_slipping_source_beats_against_the_other():
    rows = plant(FEEDER, 'source.far = { bus = "R", z1_ohm = [1, 10], frequency_hz = 48 }').advance(1)["MU01"]
    near, far = (PEAK_V * np.exp(1j * math.tau * hz * T) / (4 + 40j * hz / 50) for hz in (50, 48))
    assert rows[:, 0] == pytest.approx((near - far).imag, abs=1)


@pytest.mark.parametrize(("mw", "mvar"), [(100, 0), (80, 60), (0, 50)])
def test_a_load_draws_its_power(mw, mvar):
    seen = settled(FEEDER, f'load.town = {{ bus = "R", mw = {mw}, mvar = {mvar} }}', seconds=0.02)["MU01"]
    assert seen[0] == pytest.approx(FEEDER_V / (3 + 30j + 220**2 / complex(mw, -mvar)), rel=1e-4)


BANK = """
line.L1 = false
source.grid.z1_ohm = [0.1, 0.1]
capacitor.C1 = { bus = "S", mvar = 50, tap_pct = 10 }
breaker.Q1.feeds = "C1"
unit.tap.vt = "C1_tap"
"""


def test_a_blown_fuse_lowers_the_current_and_the_tap_voltage_of_its_phase():
    fuse = 'capacitor.C1.blown_fuse = { at_ms = 30, phase = "b", loss_pct = 20 }'
    rows, rated_a = plant(FEEDER, BANK, fuse).advance(0.1), 50e6 / 3 / FEEDER_V
    for end, share in ((80, 1), (400, 1 / (0.9 / 0.8 + 0.1))):
        assert phasors(rows["MU01"][:end])[:3] == pytest.approx(1j * rated_a * POSITIVE * [1, share, 1], rel=4e-3)
        assert phasors(rows["tap"][:end])[3:] == pytest.approx(FEEDER_V / 10 * POSITIVE * [1, share, 1], rel=1e-3)


@pytest.mark.parametrize("remanence", [0, 0.5, -0.5])
def test_a_ct_saturates_when_the_textbook_says(remanence):
    """With a full offset, that is when (X/R)·(1 - exp(-t/T)) - sin ωt has used up the knee's margin."""
    loop_ohm, knee_factor = 1 + 30j, 12
    knee_v = knee_factor * FEEDER_V / abs(loop_ohm) / 400 * 2
    layer = f"""
    source.grid.z1_ohm = [0.5, 10]
    line.L1.z1_ohm = [0.5, 20]
    fault.F1 = {{ kind = "ABCG", at = "R", start_ms = 0 }}
    unit.perfect.breaker = "Q1"
    unit.MU01.ct = {{ ratio = 400, knee_v = {knee_v}, burden_ohm = 2, remanence_pu = [{remanence}, 0, 0] }}
    """
    rows = plant(FEEDER, layer).advance(0.2)
    error = (rows["perfect"] - rows["MU01"])[:, 0] / (PEAK_V / abs(loop_ohm))
    saturates_s, t = T[np.argmax(error > 0.5)], T[:800]
    flux_pu = remanence + (30 * (1 - np.exp(-OMEGA * t / 30)) - np.sin(OMEGA * t)) / knee_factor
    assert t[np.argmax(flux_pu > 0.9)] <= saturates_s <= t[np.argmax(flux_pu > 1.1)]  # the knee is round
    assert np.abs(error[: np.argmax(flux_pu > 0.7)]).max() < 1e-3


@pytest.mark.parametrize("suppression", ["active", "passive"])
def test_a_cvt_rings_as_its_circuit_does_when_the_voltage_collapses(suppression):
    layer = f'unit.MU01.cvt.suppression = "{suppression}"\nfault.F1 = {{ kind = "AG", at = "S", start_ms = 600 }}'
    # Per unit: the stack's voltage, the reactor's current, and the tank's voltage and inductor current.
    burden, resistor, tank = 0.1, 2.7 if suppression == "active" else 1e12, 3.6
    output = np.array([0, 1, 1 / resistor, 0]) / (burden + 1 / resistor)
    into_tank = (output - [0, 0, 1, 0]) / resistor
    slopes = [[0, 1, 0, 0], -output - [1, 0.1, 0, 0], tank * (into_tank - [0, 0, 0, 1]), [0, 0, 1 / tank, 0]]
    circuit = signal.StateSpace(OMEGA * np.array(slopes), [[0], [OMEGA], [0], [0]], [output * (1 + 0.1 * burden)], 0)
    t = np.arange(14_000) / 20_000
    expected = signal.lsim(circuit, PEAK_V * np.sin(OMEGA * t) * (t < 0.6), t)[1][::5]
    seen = plant(FEEDER, layer).advance(0.7)["MU01"][:, 3]
    assert seen[2300:] == pytest.approx(expected[2300:], abs=1e-3 * PEAK_V)
    assert np.abs(seen[2410:]).max() > 0.03 * PEAK_V


@pytest.mark.parametrize(
    ("hz", "gain"), [(60, 0.9896), (120, 0.9592), (300, 0.7810), (360, 0.7067), (660, 0.3721), (780, 0.2785)]
)
def test_the_four_pole_filter_has_the_published_gains(hz, gain):
    """A scenario's sources stop at 100 Hz, so this builds its network itself."""
    network = Network(60)
    network.source("bus", 220, 0, 1j, 1j, frequency_hz=hz)
    network.meters["bus"] = [Instrument(node, response=four_poles(360 / 60)) for node in network.bus("bus")]
    volts = Solver(network, 23040, step_s=5e-6).advance(100)["bus"]
    assert np.sqrt((volts**2).mean()) / FEEDER_V == pytest.approx(gain, abs=2e-3)  # the table is of a digital copy


def test_a_unit_with_that_filter_lags_by_the_published_angle():
    layer = 'frequency_hz = 60\nunit.MU01 = { anti_alias = "four-pole", anti_alias_hz = 360 }'
    assert settled(FEEDER, layer, seconds=0.05)["MU01"][3] / FEEDER_V == pytest.approx(polar(0.9896, -16.59), abs=3e-4)


def test_noise_has_its_size_is_white_and_follows_the_seed():
    def noise(seed, steps=1):
        noisy = plant(FEEDER, f"seed = {seed}\nunit.MU01 = {{ noise_a = 3, noise_v = 200 }}")
        rows = np.vstack([noisy.advance((step + 1) / steps)["MU01"] for step in range(steps)])
        return rows - plant(FEEDER).advance(1)["MU01"]

    first = noise(1)
    assert first.std(axis=0) == pytest.approx([3] * 3 + [200] * 3, rel=0.05)
    assert np.corrcoef(np.hstack([first[1:], first[:-1]]).T) == pytest.approx(np.eye(12), abs=0.07)
    assert noise(1, steps=7) == pytest.approx(first) and noise(2) != pytest.approx(first)


def test_units_at_different_rates_each_sample_at_their_own_instants():
    rates = {"MU01": 4000, "fast": 14400}
    whole = scenario(FEEDER, 'unit = { MU01.anti_alias = "none", fast = { vt = "S", anti_alias = "none" } }')
    running = Plant(whole, rates)
    pieces = [running.advance(until_s) for until_s in (0.0001, 0.0123, 0.0123, 0.05)]
    for name, rate in rates.items():
        expected = PEAK_V * np.sin(OMEGA * np.arange(rate // 20) / rate)
        assert np.concatenate([each[name][:, 3] for each in pieces]) == pytest.approx(expected, abs=1e-4 * PEAK_V)
