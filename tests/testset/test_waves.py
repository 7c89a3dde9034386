"""Travelling-wave lines against the lattice diagram, the long-line equations and ngspice."""

import cmath
import math
import shutil

import numpy as np
import pytest

from baynode.common.errors import InputError
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.testset import test_against_ngspice as spice
from tests.testset.plants import FEEDER, FEEDER_V, phasors, plant

WAVES = 'line.L1.model = "travelling-wave"'
OMEGA = math.tau * 50
OVERHEAD = "line.L1 = { z1_ohm = [9, 100], z0_ohm = [60, 330], c1_uf = 3.3, c0_uf = 2.1 }"
CABLE = "line.L1 = { z1_ohm = [1, 5], z0_ohm = [6, 3], c1_uf = 8 }"


def test_each_mode_arrives_at_its_time_and_doubles_at_an_open_end():
    # Surge impedances of 300 and 600 ohms; travel times of 1 and 1.5 ms.
    layer = f"""
    step_us = 5
    source.grid = {{ z1_ohm = [0.001, 0.001], angle_deg = 90 }}
    actual_hz = 10
    line.L1 = {{ z1_ohm = [0, {OMEGA * 0.3}], z0_ohm = [0, {OMEGA * 0.9}], c1_uf = {1e3 / 300}, c0_uf = 2.5 }}
    breaker.Q1 = {{ closed = false, operations = [{{ at_ms = 0, close = "A" }}] }}
    unit.far.vt = "R"
    """
    rows = plant(FEEDER, WAVES, layer, rate=100_000).advance(0.002)
    amperes = math.sqrt(2) * FEEDER_V / ((600 + 2 * 300) / 3)
    assert rows["MU01"][5, 0] == pytest.approx(amperes, rel=1e-3)
    aerial, earth = amperes * 300 / 3 * np.array([2, -1, -1]), amperes * 600 / 3 * np.ones(3)
    for row, volts in ((98, 0 * earth), (102, 2 * aerial), (148, 2 * aerial), (152, 2 * (aerial + earth))):
        assert rows["far"][row, 3:] == pytest.approx(volts, abs=500)


@pytest.mark.parametrize(("line", "ohms", "farads"), [(OVERHEAD, 9 + 100j, 3.3e-6), (CABLE, 1 + 5j, 8e-6)])
@pytest.mark.parametrize("cut_pct", [0, 0.5, 37])
def test_it_starts_in_the_steady_state_of_the_long_line_equations(line, ohms, farads, cut_pct):
    later = f'unit.far.vt = "R"\nfault.F1 = {{ kind = "AG", at = "L1", at_pct = {cut_pct} }}'
    rows = plant(FEEDER, WAVES, line, later).advance(0.1)
    near, far = phasors(rows["MU01"][:80]), phasors(rows["far"][:80])
    spread, surge_ohm = cmath.sqrt(ohms * 1j * OMEGA * farads), cmath.sqrt(ohms / (1j * OMEGA * farads))
    assert near[3] / far[3] == pytest.approx(cmath.cosh(spread), rel=2e-4)
    assert near[3] / near[0] == pytest.approx(surge_ohm / cmath.tanh(spread), rel=2e-3)
    assert rows["MU01"][-80:] == pytest.approx(rows["MU01"][:80], abs=0.01)


@pytest.mark.parametrize("at_pct", [0.5, 60, 100])
def test_a_fault_is_seen_through_the_impedance_of_a_long_line(at_pct):
    fault = f'fault.F1 = {{ kind = "ABC", at = "L1", at_pct = {at_pct}, start_ms = 3 }}'
    near = phasors(plant(FEEDER, WAVES, OVERHEAD, fault).advance(0.8)["MU01"])
    spread, surge_ohm = cmath.sqrt((9 + 100j) * 3.3e-6j * OMEGA), cmath.sqrt((9 + 100j) / (3.3e-6j * OMEGA))
    assert near[3] / near[0] == pytest.approx(surge_ohm * cmath.tanh(spread * at_pct / 100), rel=2e-3)


def test_coupled_untransposed_lines_agree_with_pi_sections_at_power_frequency():
    fault = 'fault.F1 = { kind = "BG", at = "L1", at_pct = 40, resistance_ohm = 10, start_ms = 0 }\nstep_us = 50'
    pi, waves = (plant("twin_lines.toml", fault, model).advance(0.4) for model in ("", WAVES))
    for name in pi:
        assert phasors(waves[name]) == pytest.approx(phasors(pi[name]), rel=5e-3, abs=0.01)


@pytest.mark.parametrize("c1_uf", [0.29, 0.3, 0.31, 0.32, 0.33, 0.34, 0.4])
def test_a_short_line_between_stiff_sources_rings_down_after_a_bus_fault(c1_uf):
    # A wave takes two or three steps along these 35 km, and the sources reflect nearly all of it.
    line = TwoSourceLine(
        frequency_hz=60,
        z1_ohm=0.68 + 12.36j,
        z0_ohm=4.3 + 34.3j,
        near_z1_ohm=0.31 + 3.88j,
        near_z0_ohm=0.89 + 11j,
        far_z1_ohm=0.14 + 2j,
        far_z0_ohm=0.14 + 1.96j,
        c1_uf=c1_uf,
        c0_uf=0.64 * c1_uf,
        travelling_waves=True,
        extra={"step_us": 50},
    )
    rows = LineStudy(line, [Fault("BG", 100, 0.021, 0, "far bus", 0.09)], 4800).advance(9600)["near"]
    assert rows[-80:, 3:] == pytest.approx(rows[:80, 3:], abs=1e-3 * rows[:80, 3:].max())


def test_a_line_without_capacitance_is_refused():
    with pytest.raises(InputError, match=r"model.*need capacitance"):
        plant(FEEDER, WAVES)


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("ngspice"), reason="ngspice is not installed")
def test_an_earth_fault_at_the_crest_agrees_with_ngspice(tmp_path):
    layer = """
    step_us = 2
    line.L1 = { c1_uf = 1.2, c0_uf = 0.8 }
    fault.F1 = { kind = "AG", at = "L1", at_pct = 60, resistance_ohm = 2, start_ms = 171 }
    """
    clarke = np.array([[1, 1, 1], [2, -1, -1], [0, 1, -1]]) / np.sqrt([[3], [6], [2]])
    lines = [*spice.two_sources(), *spice.earth_fault("f_a", 2, 0.171)]
    for piece, (buses, share) in enumerate(((("bay", "f"), 0.6), (("f", "r"), 0.4))):
        for mode, (ohms, farads) in enumerate([(20.838 + 118.177j, 0.8e-6), *[(4.181 + 39.781j, 1.2e-6)] * 2]):
            henries, name = ohms.imag / spice.OMEGA, f"{piece}{mode}"
            for bus in buses:
                weights = list(zip(clarke[mode], spice.three(bus), strict=True))
                lines += [f"bm{name}{bus} m{name}{bus} 0 v=" + "+".join(f"({x})*v({node})" for x, node in weights)]
                lines += [f"vm{name}{bus} m{name}{bus} t{name}{bus} 0"]
                lines += [f"fm{name}{bus}{node} {node} 0 vm{name}{bus} {x}" for x, node in weights]
            # Four lossless lines with the resistance spread between them.
            joints = [f"t{name}{buses[0]}", *(f"j{name}{k}" for k in range(3)), f"t{name}{buses[1]}"]
            for k in range(4):
                ends, eighth = (f"x{name}{k}", f"y{name}{k}"), share * ohms.real / 8
                lines += [f"r{end} {joints[k + side]} {end} {eighth}" for side, end in enumerate(ends)]
                wave = f"z0={math.sqrt(henries / farads)} td={share / 4 * math.sqrt(henries * farads)} rel=10 abs=1e12"
                lines += [f"t{name}{k} {ends[0]} 0 {ends[1]} 0 {wave}"]
    spice.assert_agreement(
        ["long_line.toml", WAVES, layer], spice.ngspice(tmp_path, lines, 0.19, step_s=1e-6), from_s=0.16
    )
