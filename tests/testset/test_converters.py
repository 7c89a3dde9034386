"""Converter plants against their sequence networks, and a crowbar against the machine's own equations."""

import cmath
import itertools
import math

import numpy as np
import pytest
from scipy.linalg import expm

from baynode.common.errors import InputError
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.testset.plants import POSITIVE, phasors, plant, polar

KINDS = ("no-i2", "ieee-2800", "drifting-i2", "grid-forming", "doubly-fed")
BASE_OHM = 220**2 / 200
PEAKS = np.repeat([220e3 / BASE_OHM, 220e3], 3) * math.sqrt(2 / 3)


def study(kind, *faults, line=(), **keys):
    converter = {"kind": kind, "rating_mva": 200, **keys}
    settings = {"near_converter": converter, "unit": {"anti_alias": "none"}, "line_side_vt": False, **dict(line)}
    return LineStudy(TwoSourceLine(**settings), faults, 4000)


def per_unit(running, seconds):
    return running.advance(round(4000 * seconds))["near"] / PEAKS


def sequences(rows):
    """I0, I1, I2 and V0, V1, V2 of the last cycle."""
    each = math.sqrt(2) * phasors(rows).reshape(2, 3)
    return each @ np.array([np.ones(3), POSITIVE.conj(), POSITIVE]).T / 3


@pytest.mark.parametrize("active_pu", [1, -0.8])
@pytest.mark.parametrize("kind", KINDS)
def test_it_starts_in_the_steady_state_with_its_current(kind, active_pu):
    rows = per_unit(study(kind, active_pu=active_pu, reactive_pu=0.2, line={"c1_uf": 0.5, "c0_uf": 0.3}), 0.2)
    (_, i1, _), (_, v1, _) = sequences(rows[:80])
    assert i1 * abs(v1) / v1 == pytest.approx(complex(active_pu, -0.2), abs=1e-3)
    assert abs(rows[-80:] - rows[:80]).max() < 1e-3


@pytest.mark.parametrize("active_pu", [1, -1])
def test_without_i2_the_reactive_current_comes_first(active_pu):
    rows = per_unit(study("no-i2", Fault("BC", 50, 0.02), active_pu=active_pu), 0.5)
    (_, before_i, _), (_, before_v, _) = sequences(rows[:80])
    (_, i1, i2), (_, v1, _) = sequences(rows)
    reactive = 2 * (abs(before_v) - abs(v1))
    assert abs(i2) < 2e-3 < 0.8 < reactive < 1.2
    active = math.copysign(math.sqrt(1.2**2 - reactive**2), before_i.real)
    assert i1 * abs(v1) / v1 == pytest.approx(complex(active, -reactive), abs=5e-3)


def test_i2_of_ieee_2800_is_that_of_a_reactance_and_shares_the_limit():
    (_, _, i2), (_, _, v2) = sequences(per_unit(study("ieee-2800", Fault("BC", 50, 0.02, 60)), 0.4))
    assert i2 / v2 == pytest.approx(polar(2, 95), abs=0.01)
    (_, i1, i2), (_, _, v2) = sequences(per_unit(study("ieee-2800", Fault("BC", 50, 0.02), limit_pu=1.1), 0.4))
    assert math.degrees(cmath.phase(i2 / v2)) == pytest.approx(95, abs=0.5)
    assert (abs(i1), abs(i2)) == pytest.approx((0.55, 0.55), abs=0.02)


def test_a_drifting_i2_turns_against_v2():
    rows = per_unit(study("drifting-i2", Fault("BC", 50, 0.02), drift_hz=2), 0.3)
    early, late = (np.divide(*sequences(rows[:stop])[:, 2]) for stop in (800, 1200))
    assert abs(late) == pytest.approx(0.3, rel=0.1)
    assert math.degrees(cmath.phase(late / early)) == pytest.approx(360 * 2 * 0.1, abs=4)


@pytest.mark.parametrize("rise_ms", [25, 50])
def test_the_current_rises_in_its_time(rise_ms):
    rows = per_unit(study("no-i2", Fault("ABC", 0, 0.02), active_pu=0, rise_ms=rise_ms), 0.2)
    size = np.sqrt(2 / 3 * (rows[80:, :3] ** 2).sum(axis=1))
    assert 0 < np.argmax(size > 0.9 * 1.2) / 4 - rise_ms < 5  # it takes that long to measure the dip
    assert size[-1] == pytest.approx(1.2, abs=0.01)


def test_zero_sequence_comes_from_the_transformer():
    (i0, _, _), (v0, _, _) = sequences(per_unit(study("no-i2", Fault("AG", 50, 0.02, 5), transformer_pct=15), 0.5))
    assert -v0 / i0 == pytest.approx(0.005 + 0.15j, abs=2e-3)
    assert abs(per_unit(study("no-i2", Fault("AG", 50, 0.02), earthed=False), 0.1)[:, :3].sum(axis=1)).max() < 1e-5


def test_a_grid_forming_plant_is_an_impedance_that_grows_to_hold_the_limit():
    (_, _, i2), (_, _, v2) = sequences(per_unit(study("grid-forming", Fault("BC", 50, 0.02, 200), active_pu=0), 0.4))
    assert -v2 / i2 == pytest.approx(0.04 + 0.3j, abs=0.01)
    (_, i1, i2), (_, _, v2) = sequences(per_unit(study("grid-forming", Fault("BC", 50, 0.02)), 0.4))
    assert abs(i1) + abs(i2) == pytest.approx(1.2, rel=0.03)
    assert math.degrees(cmath.phase(-v2 / i2 - (0.04 + 0.3j))) == pytest.approx(73, abs=4)


@pytest.mark.parametrize("speed_pu", [0.8, 1.2])
def test_a_crowbar_leaves_a_short_circuited_induction_machine(speed_pu):
    rows = per_unit(study("doubly-fed", Fault("ABC", 0, 0.02), speed_pu=speed_pu), 0.12)
    (_, i1, _), (_, v1, _) = sequences(rows[:80])
    # The fluxes of stator and rotor, with the currents into the machine and all the leakage in the stator.
    to_currents = np.linalg.inv([[3.3, 3], [3, 3]])
    slopes = np.diag([0, 1j * speed_pu]) - np.diag([0.02, 0.05]) @ to_currents
    stator = (v1 + 0.02 * i1) / 1j
    fluxes = [expm(slopes * math.tau * row / 80) @ [stator, stator + 0.3 * i1] for row in range(400)]
    expected = np.outer(-np.array(fluxes) @ to_currents[0], POSITIVE).imag
    assert abs(rows[80:, :3] - expected).max() < 0.02 * abs(expected).max()


@pytest.mark.parametrize("kind", KINDS)
def test_it_stays_bounded_and_comes_back_on_weak_and_strong_grids(kind):
    for fault, grid_ohm, opened in itertools.product(("AG", "BC", "ABC"), (5, 100), ("", "A", "ABC")):
        line = {"far_z1_ohm": grid_ohm * (0.1 + 1j), "c1_uf": 0.5, "c0_uf": 0.3, "extra": {"step_us": 100}}
        running = study(kind, Fault(fault, 30, 0.023, end_s=0.1), line=line)
        first = per_unit(running, 0.06)
        running.open("far", opened)
        rows = np.vstack([first, per_unit(running, 0.2 if opened else 0.7)])
        currents = rows[:, :3] - rows[:, :3].mean(axis=1, keepdims=True)
        assert abs(currents).max() < (2 / 0.3 if kind == "doubly-fed" else 1.7)
        assert abs(rows[:, 3:]).max() < 2.5
        assert opened or abs(rows[-80:] - rows[:80]).max() < 0.02


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('converter = { kind = "no-i2", rating_mva = 50, k2 = 1 }', "k2.*no meaning for the kind `no-i2`"),
        ('converter = { kind = "no-i2", rating_mva = 50 }, z0_ohm = [1, 5]', "z0_ohm.*no meaning with a `converter`"),
        ('converter = { kind = "no-i2", rating_mva = 50, reactive_pu = 1 }', "limit_pu.*1.41 pu"),
        ('converter = { kind = "no-i2", rating_mva = 9000 }', "cannot take the current of converter park"),
        ("angle_deg = 5", "z1_ohm.*missing"),
    ],
)
def test_a_plant_that_cannot_be_is_refused(keys, cause):
    grid = 'voltage_kv = 220\nsource.grid = { bus = "S", z1_ohm = [1, 10] }'
    with pytest.raises(InputError, match=cause):
        plant(f'source.park = {{ bus = "S", {keys} }}', grid)
