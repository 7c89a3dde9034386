"""A 220 kV source feeds one line; the expected waveforms are the textbook's closed forms."""

import cmath
import math

import numpy as np
import pytest
from scipy import signal

from baynode.simulator.grid.instruments import Instrument
from baynode.simulator.grid.network import EARTH, Network, impedance_matrix, phase_matrix
from baynode.simulator.grid.solver import Solver

RATE = 4000
OMEGA = math.tau * 50
PEAK_V = 220e3 * math.sqrt(2 / 3)
SOURCE_OHM = 1 + 10j
LINE_OHM = 2 + 20j
LOOP_OHM = SOURCE_OHM + LINE_OHM
PEAK_A = PEAK_V / abs(LOOP_OHM)


def feeder(actual_hz=None, closed=True):
    network = Network(50, actual_hz)
    network.source("bus", 220, 0, SOURCE_OHM, SOURCE_OHM)
    network.breaker("bay", "bus", "line", closed=closed)
    network.series(network.bus("line"), network.bus("end"), impedance_matrix(LINE_OHM, LINE_OHM))
    network.meters["bay"] = [Instrument(place) for place in (*network.breaker_currents("bay"), *network.bus("line"))]
    return network


def add_capacitance(network, c1_uf, c0_uf):
    network.capacitors(network.bus("end"), [EARTH] * 3, phase_matrix(c1_uf, c0_uf) * 1e-6)


def faulted_feeder(start_s, end_s=None):
    network = feeder()
    network.fault("end", "AG", start_s, end_s)
    return network


def offset_current(t, start_s, loop_ohm=LOOP_OHM):
    lag = cmath.phase(loop_ohm)
    decay = np.exp(-np.maximum(t - start_s, 0) * OMEGA * loop_ohm.real / loop_ohm.imag)
    wave = np.sin(OMEGA * t - lag) - math.sin(OMEGA * start_s - lag) * decay
    return np.where(t > start_s, PEAK_V / abs(loop_ohm) * wave, 0)


def voltage_at_the_bay(t, start_s):
    """Source and line have the same X/R, so they divide the EMF at every instant."""
    return PEAK_V * np.sin(OMEGA * t) * np.where(t > start_s, abs(LINE_OHM / LOOP_OHM), 1)


def first_zero_s(after_s, start_s):
    t = after_s + np.arange(0, 0.025, 1e-7)
    return t[np.flatnonzero(np.diff(np.sign(offset_current(t, start_s))))[0]]


@pytest.mark.parametrize("rate", [1000, 4000, 4800, 14400])
@pytest.mark.parametrize("start_s", [0, 0.02, 0.0231234, 0.02499])
def test_fault_current_has_the_offset_of_its_inception_angle(start_s, rate):
    bay = Solver(faulted_feeder(start_s), rate, None).advance(rate // 5)["bay"]
    t = np.arange(len(bay)) / rate
    assert bay[:, 0] == pytest.approx(offset_current(t, start_s), abs=3e-5 * PEAK_A)
    assert bay[:, 3] == pytest.approx(voltage_at_the_bay(t, start_s), abs=3e-5 * PEAK_V)


def test_phase_and_earth_resistance_add_in_an_earth_fault():
    network = feeder()
    network.fault("end", "AG", 0.013, phase_ohm=4, earth_ohm=6)
    current = Solver(network, RATE, None).advance(400)["bay"][:, 0]
    assert current == pytest.approx(offset_current(np.arange(400) / RATE, 0.013, LOOP_OHM + 10), abs=3e-5 * PEAK_A)


def test_current_and_voltage_pass_through_the_same_butterworth_filter():
    start_s = 0.0251105
    bay = Solver(faulted_feeder(start_s), RATE).advance(160)["bay"]
    t = np.arange(40_000) * 1e-6
    low_pass = signal.butter(2, math.tau * 1200, analog=True)
    for column, ideal, tolerance in ((0, offset_current, 1e-4 * PEAK_A), (3, voltage_at_the_bay, 2e-3 * PEAK_V)):
        expected = signal.lsim(low_pass, ideal(t, start_s), t)[1][::250]
        assert bay[20:, column] == pytest.approx(expected[20:], abs=tolerance)


@pytest.mark.parametrize("actual_hz", [45, 50, 61.3])
def test_charging_current_is_steady_from_the_first_sample(actual_hz):
    network = feeder(actual_hz)
    add_capacitance(network, 2, 1)
    current = Solver(network, RATE, None).advance(400)["bay"][:, 0]
    omega = math.tau * actual_hz
    phasor = PEAK_V / (LOOP_OHM.real + 1j * LOOP_OHM.imag * actual_hz / 50 + 1 / (1j * omega * 2e-6))
    expected = (phasor * np.exp(1j * omega * np.arange(400) / RATE)).imag
    assert current == pytest.approx(expected, abs=5e-3 * abs(phasor))  # the damping turns it by 0.2°


def test_an_energised_capacitance_rings_at_its_resonance_and_settles():
    network = feeder(closed=False)
    add_capacitance(network, 1, 1)
    solver = Solver(network, RATE, None)
    solver.close("bay", delay_s=0.005)
    current = solver.advance(RATE)["bay"][:, 0]
    resonance_hz = 1 / (math.tau * math.sqrt(LOOP_OHM.imag / OMEGA * 1e-6))
    assert 100 + np.abs(np.fft.rfft(current))[100:].argmax() == pytest.approx(resonance_hz, abs=2)
    assert np.abs(current[-80:]).max() == pytest.approx(PEAK_V * OMEGA * 1e-6, rel=0.015)


@pytest.mark.parametrize("delay_s", [0, 0.0123, 0.03])
def test_a_pole_opens_at_the_first_current_zero_after_its_contacts_part(delay_s):
    solver = Solver(faulted_feeder(0.02), RATE, None)
    solver.advance(100)
    solver.open("bay", "A", delay_s)
    current = solver.advance(400)["bay"][:, 0]
    zero_s = first_zero_s(0.025 + delay_s, 0.02)
    t = np.arange(100, 500) / RATE
    assert solver.opened_s("bay") == {"A": pytest.approx(zero_s, abs=1e-6)}
    assert current == pytest.approx(offset_current(t, 0.02) * (t < zero_s), abs=3e-5 * PEAK_A)


def test_a_pole_without_current_opens_as_its_contacts_part():
    solver = Solver(feeder(), RATE)
    solver.open("bay", delay_s=0.0123)
    solver.advance(80)
    assert solver.opened_s("bay") == pytest.approx(dict.fromkeys("ABC", 0.0123))


def test_the_voltage_recovers_without_chatter_when_a_fault_goes_out():
    rate = 100_000
    voltage = Solver(faulted_feeder(0.02, end_s=0.05), rate, None).advance(rate // 10)["bay"][:, 3]
    t = np.arange(len(voltage)) / rate
    out = t > first_zero_s(0.05, 0.02)
    assert voltage[out] == pytest.approx(PEAK_V * np.sin(OMEGA * t[out]), abs=1e-3 * PEAK_V)
    assert voltage[out][1:] == pytest.approx(PEAK_V * np.sin(OMEGA * t[out][1:]), abs=1e-5 * PEAK_V)


def test_a_capacitance_keeps_the_peak_voltage_once_switched_off():
    network = feeder()
    add_capacitance(network, 1, 1)
    solver = Solver(network, RATE, None)
    solver.open("bay")
    assert np.abs(solver.advance(400)["bay"][-1, 3:]) == pytest.approx([PEAK_V] * 3, rel=0.015)


def test_closing_on_to_a_fault_starts_the_offset_afresh():
    network = feeder(closed=False)
    network.fault("end", "AG", 0)
    solver = Solver(network, RATE, None)
    solver.close("bay", delay_s=0.0317)
    current = solver.advance(400)["bay"][:, 0]
    assert current == pytest.approx(offset_current(np.arange(400) / RATE, 0.0317), abs=3e-5 * PEAK_A)
