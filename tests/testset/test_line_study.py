import cmath
import dataclasses
import math

import numpy as np
import pytest

from baynode import InputError
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine

RATE = 4000
A = cmath.rect(1, math.tau / 3)
TO_PHASES = np.array([[1, 1, 1], [1, A * A, A], [1, A, A * A]])
BAY = TwoSourceLine()
CHARGED = TwoSourceLine(c1_uf=0.6, c0_uf=0.4)
EMF_V = 220e3 / math.sqrt(3)


def polar(magnitude, angle_deg):
    return cmath.rect(magnitude, math.radians(angle_deg))


# A textbook's long line in secondary ohms; the results are those of its steady-state solution.
LONG_LINE = TwoSourceLine(
    voltage_kv=0.0664 * math.sqrt(3),
    z1_ohm=polar(8, 84),
    z0_ohm=polar(24, 80),
    near_z1_ohm=polar(2, 88),
    near_z0_ohm=polar(2, 88),
    far_z1_ohm=polar(2, 88),
    far_z0_ohm=polar(2, 88),
    load_angle_deg=15,
)


def phasors(study, after_s=0.0, frequency_hz=50):
    """RMS, against the near EMF, with the response of the 1.2 kHz Butterworth filter divided out."""
    study.advance(round(after_s * RATE))
    angle = math.tau * frequency_hz * (study.time_s + np.arange(80) / RATE)
    basis = math.sqrt(2) * np.column_stack([np.sin(angle), np.cos(angle)])
    s = 1j * frequency_hz / 1200
    undo = 1 + math.sqrt(2) * s + s * s
    return {end: [1, 1j] @ np.linalg.lstsq(basis, rows)[0] * undo for end, rows in study.advance(80).items()}


def settled(line, *faults):
    return phasors(LineStudy(line, faults, RATE), after_s=1)


def negative_sequence(three):
    return np.linalg.solve(TO_PHASES, three)[2]


def test_long_line_load_flow():
    near = phasors(LineStudy(LONG_LINE, [], RATE))["near"]
    assert near[[3, 0]] == pytest.approx([polar(66.22, -2.49), polar(1.445, -2.83)], rel=5e-4)


@pytest.mark.parametrize(
    ("resistance_ohm", "va", "ia"),
    [(0, polar(51.00, -2.47), polar(7.800, -79.91)), (5, polar(59.95, -8.88), polar(5.852, -35.77))],
)
def test_long_line_earth_fault_at_the_middle(resistance_ohm, va, ia):
    near = settled(LONG_LINE, Fault("AG", 50, 0.02, resistance_ohm))["near"]
    assert near[[3, 0]] == pytest.approx([va, ia], rel=3e-4)


def test_long_line_negative_sequence_at_both_ends():
    ends = settled(LONG_LINE, Fault("AG", 80, 0.02, 10))
    measured = [negative_sequence(ends[end][part]) for end in ("near", "far") for part in (slice(3, 6), slice(3))]
    expected = [polar(1.2085, -119.65), polar(0.6042, -27.65), polar(2.8203, -120.92), polar(1.4101, -28.92)]
    assert measured == pytest.approx(expected, rel=3e-4)


def sequence_currents(kind, z0, z1, ohm):
    """I0, I1 and I2 into a fault that is symmetrical about phase A, for one volt before the fault."""
    if kind == "AG":
        return np.ones(3) / (2 * z1 + z0 + 3 * ohm)
    if kind == "BC":
        return np.array([0, 1, -1]) / (2 * z1 + ohm)
    if kind == "BCG":
        earth = z0 + 3 * ohm
        return np.array([-z1, z1 + earth, -earth]) / (z1 * z1 + 2 * z1 * earth)
    return np.array([0, 1, 0]) / (z1 + (ohm if kind == "ABC" else 0))


@pytest.mark.parametrize(("at_pct", "ohm"), [(0, 0), (30, 7), (100, 2)])
@pytest.mark.parametrize(
    ("kind", "like", "turns"),
    [
        *((kind, "AG", turns) for turns, kind in enumerate(["AG", "BG", "CG"])),
        *((kind, "BC", turns) for turns, kind in enumerate(["BC", "CA", "AB"])),
        *((kind, "BCG", turns) for turns, kind in enumerate(["BCG", "CAG", "ABG"])),
        ("ABC", "ABC", 0),
        ("ABCG", "ABCG", 0),
    ],
)
def test_every_fault_type_agrees_with_symmetrical_components(kind, like, turns, at_pct, ohm):
    line_ohm = np.array([BAY.z0_ohm, BAY.z1_ohm, BAY.z1_ohm])
    near_ohm = np.array([BAY.near_z0_ohm, BAY.near_z1_ohm, BAY.near_z1_ohm]) + line_ohm * at_pct / 100
    far_ohm = np.array([BAY.far_z0_ohm, BAY.far_z1_ohm, BAY.far_z1_ohm]) + line_ohm * (1 - at_pct / 100)
    z0, z1, _ = near_ohm * far_ohm / (near_ohm + far_ohm)
    from_near = EMF_V * sequence_currents(like, z0, z1, ohm) * far_ohm / (near_ohm + far_ohm)
    expected = np.roll(TO_PHASES @ from_near, turns) / A**turns

    near = settled(dataclasses.replace(BAY, load_angle_deg=0), Fault(kind, at_pct, 0.02, ohm))["near"]
    assert near[:3] == pytest.approx(expected, abs=0.3)


@pytest.mark.parametrize(
    ("place", "end", "seen_ohm"),
    [("near bus", "near", BAY.z1_ohm + BAY.far_z1_ohm), ("far bus", "far", BAY.z1_ohm + BAY.near_z1_ohm)],
)
def test_a_bus_fault_is_behind_its_end(place, end, seen_ohm):
    measured = settled(BAY, Fault("AG", 0, 0.02, place=place))[end]
    assert negative_sequence(measured[3:]) / negative_sequence(measured[:3]) == pytest.approx(seen_ohm, rel=1e-4)


def test_current_reverses_in_the_healthy_line_when_one_end_of_the_parallel_line_opens():
    line = TwoSourceLine(parallel=True, load_angle_deg=0)
    study = LineStudy(line, [Fault("ABC", 10, 0.02, place="parallel")], RATE)
    before = phasors(study, 0.3)["near"][0]
    study.open("parallel_near")
    after = phasors(study, 0.3)
    assert before.imag > 500
    assert after["near"][0].imag < -500
    assert after["parallel_near"][:3] == pytest.approx([0] * 3, abs=1e-6)


def test_sources_off_nominal_see_reactances_in_proportion():
    loop_ohm = BAY.near_z1_ohm + BAY.z1_ohm + BAY.far_z1_ohm
    near = phasors(LineStudy(TwoSourceLine(actual_hz=47), [], RATE), frequency_hz=47)["near"]
    expected = (EMF_V - polar(EMF_V, -10)) / complex(loop_ohm.real, loop_ohm.imag * 47 / 50)
    assert near[0] == pytest.approx(expected, rel=1e-4)


def test_an_open_ended_line_follows_the_long_line_equations():
    line = TwoSourceLine(z1_ohm=10 + 100j, z0_ohm=60 + 300j, c1_uf=3.6, c0_uf=2.4)
    study = LineStudy(line, [], RATE)
    study.open("far")
    ends = phasors(study, 1)
    admittance = 1j * math.tau * 50 * 3.6e-6
    angle, surge_ohm = cmath.sqrt(line.z1_ohm * admittance), cmath.sqrt(line.z1_ohm / admittance)
    assert ends["near"][0] == pytest.approx(ends["near"][3] * cmath.tanh(angle) / surge_ohm, rel=5e-3)
    assert ends["far"][3] == pytest.approx(ends["near"][3] / cmath.cosh(angle), rel=5e-4)


@pytest.mark.parametrize("line", [BAY, CHARGED, dataclasses.replace(CHARGED, parallel=True)])
def test_the_first_cycle_equals_the_tenth(line):
    for rows in LineStudy(line, [Fault("AG", 37, 1)], RATE).advance(800).values():
        assert rows[:80] == pytest.approx(rows[-80:], abs=1e-3)


def cleared(line, pieces):
    study = LineStudy(line, [Fault("BCG", 37, 0.0213, 2)], RATE)
    rows = [study.advance(160)["near"]]
    for samples in pieces:
        study.open("near")
        study.open("far")
        rows.append(study.advance(samples)["near"])
    return study, np.concatenate(rows)


@pytest.mark.parametrize("line", [BAY, CHARGED])
def test_advancing_in_pieces_with_repeated_trips_equals_advancing_at_once(line):
    whole, at_once = cleared(line, [440])
    pieces, in_pieces = cleared(line, [1, 0, 7, 3] * 40)
    assert np.array_equal(in_pieces, at_once)
    assert pieces.opened_s("far") == whole.opened_s("far")
    assert pieces.time_s == 0.15


def test_a_line_opened_at_both_ends_is_dead_within_a_cycle_of_contact_parting():
    study, near = cleared(BAY, [440])
    for end in ("near", "far"):
        assert study.opened_s(end) == pytest.approx(dict.fromkeys("ABC", 0.08), abs=0.01)
    assert np.abs(near[400:]).max() < 1e-3


def test_direct_current_left_in_an_unloaded_line_does_not_hold_the_breaker_closed():
    study = LineStudy(TwoSourceLine(load_angle_deg=0), [Fault("BC", 85, 0.025, end_s=0.06)], RATE)
    study.advance(200)
    study.open("near")
    near = study.advance(400)["near"]
    assert np.abs(near[120:200, 1]).min() > 10
    assert list(study.opened_s("near")) == ["A", "B", "C"]
    assert np.abs(near[:, 3:]).max() < 1.1 * math.sqrt(2) * EMF_V


def test_a_bus_side_vt_sees_the_source_once_the_line_is_open():
    study, _ = cleared(TwoSourceLine(line_side_vt=False), [440])
    assert phasors(study)["near"][3:] == pytest.approx(EMF_V * TO_PHASES[:, 1], rel=1e-4)


@pytest.mark.parametrize("line", [BAY, CHARGED])
def test_single_pole_reclosing_after_a_passing_fault_restores_the_load(line):
    study = LineStudy(line, [Fault("AG", 60, 0.03, end_s=0.15)], RATE)
    load = phasors(study)["near"]
    for end in ("near", "far"):
        study.open(end, "A")
    dead = phasors(study, 0.3)["near"]
    assert list(study.opened_s("near")) == ["A"]
    assert abs(dead[0]) < 1e-6
    assert min(abs(dead[1:3])) > 300
    for end in ("near", "far"):
        study.close(end)
    assert phasors(study, 0.5)["near"] == pytest.approx(load, rel=1e-4)
    assert study.opened_s("near") == {}


def test_a_trip_given_with_the_close_command_opens_the_breaker_again():
    study, _ = cleared(BAY, [440])
    study.close("near")
    study.open("near")
    assert np.abs(study.advance(400)["near"][:, 1]).max() > 3000
    assert study.opened_s("near") == pytest.approx(dict.fromkeys("ABC", 0.19), abs=0.0101)


def test_a_fault_evolves_at_one_point():
    evolved = settled(BAY, Fault("BG", 40, 0.02), Fault("BCG", 40, 0.05))["near"]
    assert evolved == pytest.approx(settled(BAY, Fault("BCG", 40, 0.02))["near"], rel=1e-4)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (Fault("AX", 50, 0), 'kind: "ax" is not a choice'),
        (Fault("AG", 101, 0), "at_pct: must be less than or equal to 100"),
        (Fault("AG", 50, 0, -1), "resistance_ohm: must be greater"),
        (Fault("AG", 50, 0.1, end_s=0.05), "lasts_ms: must be greater"),
        (Fault("AG", 50, 0, place="parallel"), "no bus, line, transformer or breaker parallel"),
    ],
)
def test_an_impossible_fault_is_refused(fault, message):
    with pytest.raises(InputError, match=message):
        LineStudy(BAY, [fault], RATE)


@pytest.mark.parametrize(("end", "poles", "message"), [("naer", "A", "did you mean near"), ("far", "AG", "poles")])
def test_an_unknown_end_or_pole_is_refused(end, poles, message):
    with pytest.raises(ValueError, match=message):
        LineStudy(BAY, [], RATE).open(end, poles)
