"""Arcs, restrikes, arc-suppression coils, load steps and harmonics, against closed forms and ngspice."""

import math
import shutil

import numpy as np
import pytest

from baynode.common.errors import InputError
from tests.testset import test_against_ngspice as spice
from tests.testset.plants import FEEDER, FEEDER_V, phasors, plant

OMEGA = math.tau * 50
CABLES = """
voltage_kv = 20
source.grid = { bus = "S", z1_ohm = [0.01, 0.1] }
line.L1 = { buses = ["S", "R"], z1_ohm = [0.05, 0.05], c1_uf = 1 }
line.L2 = { buses = ["S", "T"], z1_ohm = [0.05, 0.05], c1_uf = 9 }
breaker.Q1 = { bus = "S", feeds = "L1" }
unit.MU01 = { breaker = "Q1", neutral_of = "Q1" }
"""
PHASE_V, CABLES_SIEMENS = 20e3 / math.sqrt(3), 3 * OMEGA * 10e-6
BEHIND_A_TRANSFORMER = """
source.grid = { bus = "H", voltage_kv = 110 }
[transformer.T1]
buses = ["H", "S"]
windings_kv = [110, 20]
rating_mva = 400
vector_group = "Dyn11"
"""


def fault(keys, kind="AG", at="R"):
    return f'fault.F1 = {{ kind = "{kind}", at = "{at}", {keys} }}'


@pytest.mark.parametrize(("kind", "volts"), [("AG", [1, 0, 0]), ("BC", [0, 1, -1])])
def test_an_arc_is_a_square_wave_in_phase_with_its_current(kind, volts):
    rows = plant(FEEDER, fault("arc_kv = 3, start_ms = 5", kind), 'unit.far.vt = "R"').advance(0.1)
    current, across = rows["MU01"][40:, np.argmax(volts)], rows["far"][40:, 3:] @ volts
    burning = abs(current) > 200
    assert burning.mean() > 0.9
    assert across[burning] == pytest.approx(3000 * np.sign(current[burning]), abs=1)


def test_arcs_in_parallel_hold_the_lower_voltage():
    second = 'fault.F2 = { kind = "ABC", at = "R", arc_kv = 0.2, start_ms = 20 }\nunit.far.vt = "R"'
    voltages = plant(FEEDER, fault("arc_kv = 0.3, start_ms = 5", "ABCG"), second).advance(0.1)["far"][100:, 3:]
    assert abs(voltages).max() < 301
    assert np.ptp(voltages, axis=1) == pytest.approx(400, abs=1)


def test_an_arc_in_an_inductive_circuit_moves_the_current_zero():
    # With L·di/dt = E·sin(ωt) - U·sign(i), the current turns positive where cos(ωt) = π·U / (2·E).
    reactive = "source.grid.z1_ohm = [0, 10]\nline.L1 = { z1_ohm = [0, 20], z0_ohm = [0, 20] }"
    current = plant(FEEDER, reactive, fault("arc_kv = 40, start_ms = 0")).advance(0.3)["MU01"][-80:, 0]
    zero_deg = 4.5 * np.interp(0, current[10:20], range(10, 20))
    assert zero_deg == pytest.approx(math.degrees(math.acos(math.pi * 40e3 / (2 * math.sqrt(2) * FEEDER_V))), abs=0.7)


@pytest.mark.skipif(not shutil.which("ngspice"), reason="ngspice is not installed")
def test_an_arc_between_two_sources_agrees_with_ngspice(tmp_path):
    lines = [*spice.two_sources(), *spice.earth_fault("foot", 0.5, 0.171), "varc f_a arc 0"]
    lines += ["barc arc foot v=2e4*tanh(i(varc)/10)"]
    for start, end, share in (("bay", "f", 0.3), ("f", "r", 0.7)):
        lines += spice.coupled(f"to{end}", spice.three(start), spice.three(end), spice.LINE_OHM * share)
    layer = fault("at_pct = 30, arc_kv = 20, resistance_ohm = 0.5, start_ms = 171", at="L1")
    spice.assert_agreement(["long_line.toml", "step_us = 5", layer], spice.ngspice(tmp_path, lines, 0.22), from_s=0.16)


@pytest.mark.parametrize(
    "earthing",
    [
        "source.grid.coil = { tuning_pct = 15, losses_pct = 4 }",
        f"source.grid.coil = {{ current_a = {1.15 * PHASE_V * CABLES_SIEMENS}, losses_pct = 4 }}",
        BEHIND_A_TRANSFORMER + "coil = { tuning_pct = 15, losses_pct = 4 }",
    ],
)
def test_a_coil_leaves_the_residual_current_of_its_tuning_and_losses(earthing):
    near = phasors(plant(CABLES, earthing, fault("resistance_ohm = 200, start_ms = 0")).advance(1)["MU01"])
    network_siemens = CABLES_SIEMENS * (
        1.15 * 0.04 + 10e-6 * OMEGA - 0.15j
    )  # the capacitors' damping adds to the losses
    assert abs(near[3]) / 200 == pytest.approx(abs(PHASE_V / (200 + 1 / network_siemens)), rel=0.02)
    assert near[6] / -near[3:6].mean() == pytest.approx(network_siemens - 0.1j * CABLES_SIEMENS, rel=0.02)


def test_after_the_fault_the_neutral_rings_at_the_frequency_of_the_tuning():
    coil = "source.grid.coil = { tuning_pct = 21, losses_pct = 4 }"
    rows = plant(CABLES, coil, fault("resistance_ohm = 5, start_ms = 5, lasts_ms = 40")).advance(0.5)["MU01"]
    neutral = rows[400:, 3:6].mean(axis=1)
    rises = np.flatnonzero((neutral[:-1] < 0) & (neutral[1:] >= 0))
    assert 4000 / np.diff(rises).mean() == pytest.approx(55, abs=0.1)
    # Half of the losses are across the coil, and half in its winding.
    decay_per_s = OMEGA * (1.21 * 0.02 + 0.02 + 1.21 * OMEGA * 10e-6) / 2
    assert neutral[800:].std() / neutral[:800].std() == pytest.approx(math.exp(-0.2 * decay_per_s), rel=0.02)


def strikes(keys, earthing="source.grid.coil = { tuning_pct = 0, losses_pct = 6 }", lasts_ms=400):
    """The times at which it strikes and goes out, and the voltage just before each strike."""
    layer = fault(f"resistance_ohm = 20, start_ms = 5, lasts_ms = {lasts_ms}, restrike = {{ {keys} }}")
    rows = plant(CABLES, earthing, layer, rate=40_000).advance(0.6)["MU01"]
    edges = np.flatnonzero(np.diff(abs(rows[:, 6]) > 100))
    first = edges[np.diff(edges, prepend=-1000) > 200]
    return first / 40, abs(rows[first - 1, 3])


def test_a_fault_restrikes_when_the_voltage_has_recovered():
    times_ms, volts = strikes("voltage_kv = 8")
    assert volts[1:] == pytest.approx(8000, rel=0.02)
    # The envelope recovers as 1 - exp(-t·ω·d/2), and the strike comes at the first crest above the level.
    wait_ms = -1000 * math.log(1 - 8e3 / (math.sqrt(2) * PHASE_V)) / (OMEGA * (0.06 + OMEGA * 10e-6) / 2)
    assert np.diff(times_ms[1:]) == pytest.approx(wait_ms + 5, abs=10)
    assert 405 - wait_ms - 15 < times_ms[-1] < 405


def test_a_fault_restrikes_after_an_interval():
    times_ms, _ = strikes("after_ms = 58", lasts_ms=200)
    assert len(times_ms) == 4
    assert all(58.5 <= each < 69 for each in np.diff(times_ms))  # it burns for up to half a cycle


def test_a_load_steps_on_and_off():
    load = 'load.town = { bus = "R", mw = 100, mvar = 20, on_ms = 40, off_ms = 100 }'
    currents = plant(FEEDER, load).advance(0.14)["MU01"][:, :3]
    assert phasors(currents[:400])[0] == pytest.approx(FEEDER_V / (3 + 30j + 220**2 / (100 - 20j)), rel=1e-3)
    assert abs(currents[:160]).max() < 0.01 > abs(currents[-80:]).max()


def test_harmonics_drive_their_own_sequences_from_the_start():
    harmonics = "source.grid.harmonics = [{ order = 3, size_pct = 12 }, { order = 5, size_pct = 3 }]"
    rows = plant(FEEDER, harmonics, 'load.town = { bus = "R", mw = 100 }').advance(0.02)["MU01"]
    assert phasors(rows, 3) == pytest.approx([0] * 3 + [0.12 * FEEDER_V] * 3, rel=2e-3, abs=0.01)
    fifth_a = 0.03 * FEEDER_V / (3 + 5 * 30j + 484)
    assert phasors(rows, 5)[:2] == pytest.approx([fifth_a, fifth_a * np.exp(2j * np.pi / 3)], rel=2e-3)


@pytest.mark.parametrize(
    ("layer", "cause"),
    [
        ("source.grid.coil = {}", "give either this or `current_a`"),
        ("source.grid.coil.tuning_pct = 5", "no line at S has capacitance"),
        (BEHIND_A_TRANSFORMER + "coil = { current_a = 50, winding = 1 }", "Dyn11 has no N in winding 1"),
        (fault("restrike = {}", "BC"), "one phase to earth"),
        (fault("at_pct = 5, arc_kv = 1", "open-a", "L1"), "arc_kv.*open conductor"),
        ('load.town = { bus = "R", mw = 1, on_ms = 9, off_ms = 5 }', "must come after `on_ms`"),
        ("unit.MU01.neutral_offset_a = 1", "no meaning without `neutral_of`"),
        ('unit.MU01.outliers = [{ at_ms = 1, channel = "in", size = 1 }]', "needs `neutral_of`"),
    ],
)
def test_what_cannot_be_is_refused(layer, cause):
    with pytest.raises(InputError, match=cause):
        plant(FEEDER, layer)
