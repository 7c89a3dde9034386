"""Named cases of saturated CTs, outliers and inrush, from closed forms. Currents are in per unit, at 50 Hz."""

import math

import numpy as np
import pytest

from tests.protection.differential.bench import bay, bench
from tests.protection.differential.instruments import through_ct, wild_sample

OP = "PDIF1.Op.general"
STEP_RAD = math.tau / 80
MS = np.arange(2400) / 4
ANGLES = STEP_RAD * np.arange(len(MS))
NOTHING = 0 * MS
UNIT = {"rating_mva": 190.5, "windings_kv": [110, 110], "vector_group": "Yy0"}
KINDS = ["transformer", "restricted-earth-fault", "line", "busbar", "generator"]
RESISTIVE, INDUCTIVE = {}, {"exponent": 25, "burden_x_over_r": 0.75}


def current(size, from_ms=0, until_ms=math.inf, *, inception_deg=90, x_over_r=20):
    """Fully offset at an inception of 0°. It ends at a zero."""
    since, inception = np.maximum(ANGLES - from_ms * math.pi / 10, 0), math.radians(inception_deg)
    wave = size * (math.cos(inception) * np.exp(-since / x_over_r) - np.cos(since + inception))
    return wave * (np.cumsum((until_ms < MS) & (wave * np.roll(wave, 1) <= 0)) == 0)


def trip_ms(kind, first, second):
    """One phase of each stream, or three."""
    names = ["a", "neutral" if kind == "restricted-earth-fault" else "b"]
    rows = (x if x.ndim == 2 else np.column_stack([x, NOTHING, NOTHING]) for x in (first, second))
    node = bench(bay(kind, names, **UNIT if kind == "transformer" else {}))
    return node.play(*(1000 * math.sqrt(2) * each for each in rows)).rose(OP)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("a_cycle", [13, 16, 32])
@pytest.mark.parametrize("size", [3, -20, 1000])
def test_an_outlier_of_a_slow_record_trips_nothing(kind, a_cycle, size):
    spike, load = size * wild_sample(len(MS), 803.3, 80 / a_cycle), current(0.8)
    assert 400 < trip_ms(kind, load, spike - 0.9 * load + current(4, 400)) < 425


def test_nor_do_two_in_one_cycle():
    spikes = 3 * (wild_sample(len(MS), 800, 5) + wild_sample(len(MS), 850, 5))
    assert trip_ms("restricted-earth-fault", NOTHING, spikes) is None


def test_a_train_of_narrow_pulses_is_no_outlier():
    assert 200 < trip_ms("generator", through_ct(current(30, 200), STEP_RAD, 2), NOTHING) < 225


def test_an_idle_neutral_with_an_offset_is_not_frozen():
    assert 200 < trip_ms("restricted-earth-fault", NOTHING, 0.1 + current(3, 200)) < 205


@pytest.mark.parametrize("kind", KINDS)
def test_a_step_of_load_does_not_delay_a_large_fault(kind):
    """The load is between two phases, and the earth fault zone's second stream is its neutral."""
    load, fault = np.outer(current(0.2) + current(0.7, 200), [1, -1, 0]), np.outer(current(8, 300), [1, 0, 0])
    second = fault if kind == "restricted-earth-fault" else fault - load
    assert trip_ms(kind, load, second) == pytest.approx(trip_ms(kind, NOTHING, fault), abs=1)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("burden", [RESISTIVE, INDUCTIVE], ids=["resistive", "inductive"])
@pytest.mark.parametrize(("size", "limit"), [(8, 2), (20, 2.6), (40, 5.3)])
def test_a_through_fault_trips_nothing_although_a_ct_saturates_in_3_ms(kind, burden, size, limit):
    """In 3 ms a fully offset current gives a flux of 0.13 times its size."""
    through = current(size, 200, 500, inception_deg=0)
    assert trip_ms(kind, -through_ct(through, STEP_RAD, limit, **burden), through) is None


def test_nor_does_a_generators_offset_that_saturates_the_cts_on_both_sides():
    through = current(5, 200, 500, inception_deg=0, x_over_r=120)
    star, terminal = through_ct(through, STEP_RAD, 60, 30, 15, 0.75), through_ct(through, STEP_RAD, 44)
    assert trip_ms("generator", star, -terminal) is None


def test_nor_do_two_phase_cts_that_are_silent_in_opposite_directions_beside_a_saturated_neutral_ct():
    first, second = (current(9, 200, 320, inception_deg=0, x_over_r=1e4), current(-6, 200, 320, inception_deg=0))
    phases = np.column_stack([through_ct(first, STEP_RAD, 5), through_ct(second, STEP_RAD, 5), NOTHING])
    assert trip_ms("restricted-earth-fault", -phases, through_ct(first + second, STEP_RAD, 2)) is None


def test_nor_do_two_soft_phase_cts_whose_errors_exceed_the_earth_current_for_many_cycles():
    between, earth = current(5, 200, inception_deg=0, x_over_r=100), current(0.65, 200, inception_deg=80)
    first = through_ct(between + earth, STEP_RAD, 21, 16, 9, 0.3)
    phases = np.column_stack([first, through_ct(-between, STEP_RAD, 21, -4, 9, 0.3), NOTHING])
    assert trip_ms("restricted-earth-fault", -phases, earth) is None


@pytest.mark.parametrize("kind", KINDS)
def test_a_fault_that_saturates_its_ct_in_every_half_wave_trips_during_a_hold(kind):
    through, fault = current(5, 200, 260), through_ct(current(40, 300), STEP_RAD, 5)
    assert 300 < trip_ms(kind, -through, through + fault) < 450


@pytest.mark.parametrize(("kind", "within_ms"), [("transformer", 60), ("busbar", 30), ("line", 30)])
@pytest.mark.parametrize("moves_ms", [222, 240, 267])
@pytest.mark.parametrize("limit", [15, 1000])
def test_a_fault_that_moves_into_the_zone_trips_in_time(kind, within_ms, moves_ms, limit):
    fault = current(12, 200, inception_deg=45)
    leaving = through_ct(fault * (moves_ms > MS), STEP_RAD, limit)
    assert 0 < trip_ms(kind, fault, -leaving) - moves_ms < within_ms


def energised(remanence, fault_pu, faulted):
    """Three limbs with a knee of 1.15 and an air-core reactance of 20 %. Shorted turns take current with the flux."""
    since = np.maximum(ANGLES - 20 * math.pi, 0)[:, None]
    closing = -math.tau / 3 * np.arange(3)
    fluxes = remanence * np.array([1, -0.5, -0.5]) + np.cos(closing) - np.cos(closing + since)
    rows = np.sign(fluxes) * np.maximum(abs(fluxes) - 1.15, 0) / 0.2
    # Less its zero sequence, two thirds of a current in one phase are left.
    rows[:, faulted] += current(1.5 * fault_pu, 200, inception_deg=-120 * faulted, x_over_r=10)
    return rows


@pytest.mark.parametrize("remanence", [0, 0.4, 0.8])
@pytest.mark.parametrize("faulted", [0, 1, 2])
def test_a_fault_of_twice_rated_trips_beneath_an_inrush_that_never_decays(remanence, faulted):
    assert 200 < trip_ms("transformer", energised(remanence, 2, faulted), NOTHING) < 400


@pytest.mark.parametrize("remanence", [0.2, 0.5, 0.8])
@pytest.mark.parametrize("burden_x_over_r", [0, 0.3, 0.75])
def test_an_inrush_whose_gaps_are_filled_by_saturated_cts_is_no_fault(remanence, burden_x_over_r):
    rows = [through_ct(each, STEP_RAD, 2, 0, 9, burden_x_over_r) for each in energised(remanence, 0, 0).T]
    assert trip_ms("transformer", np.column_stack(rows), NOTHING) is None


@pytest.mark.parametrize("outlier_ms", [218.5, 220, 221.5, 240])
@pytest.mark.parametrize("size", [0, 8, -30])
def test_an_outlier_that_fills_the_gap_of_an_inrush_is_no_fault(outlier_ms, size):
    rows = energised(0.8, 0, 0)
    rows[:, 1] += size * wild_sample(len(MS), 4 * outlier_ms, 5)
    assert trip_ms("transformer", rows, NOTHING) is None


@pytest.mark.parametrize("inception_deg", [0, 45, 90])
@pytest.mark.parametrize("burden", [RESISTIVE, INDUCTIVE], ids=["resistive", "inductive"])
def test_a_weak_and_a_strong_phase_ct_that_turn_the_residual_round_are_no_earth_fault(inception_deg, burden):
    """Two phases and earth, outside. While the weak CT is saturated, the residual follows the neutral."""
    larger, smaller = (current(size, 200, inception_deg=inception_deg) for size in (24, -16))
    phases = np.column_stack([through_ct(larger, STEP_RAD, 5, **burden), smaller, NOTHING])
    assert trip_ms("restricted-earth-fault", -phases, larger + smaller) is None


@pytest.mark.parametrize(("limit", "inception_deg"), [(5, 90), (8, 70)], ids=["symmetrical", "offset neutral"])
def test_an_earth_fault_fed_from_both_sides_trips_in_a_hold_although_it_saturates_its_phase_ct(limit, inception_deg):
    """The neutral's current still rises as the phase CT's output collapses. The hold outlasts the samples."""
    through = current(5, 200, 260)
    terminal, neutral = through_ct(current(20, 300), STEP_RAD, limit), current(8, 300, inception_deg=inception_deg)
    assert trip_ms("restricted-earth-fault", terminal - through, neutral + through) > 300


@pytest.mark.parametrize("moves_ms", [250, 255, 260])
def test_the_errors_of_a_ct_in_an_external_fault_do_not_prolong_the_inrush_block(moves_ms):
    """They are pulses of one polarity, as inrush is. The fault that follows is too small to lift a block quickly."""
    through = current(12, 200, moves_ms - 10, inception_deg=0)
    entering = through + current(3.6, moves_ms)
    assert 0 < trip_ms("transformer", entering, -through_ct(through, STEP_RAD, 20)) - moves_ms < 45


@pytest.mark.parametrize("remanence", [0.3, 0.6, 0.8])
def test_an_inrush_that_silences_two_phase_cts_and_swings_the_neutral_both_ways_is_no_earth_fault(remanence):
    """Two limbs saturate in opposite directions. Their pulses never reverse, so they hold the CTs at their knees."""
    since, closing = np.maximum(ANGLES - 20 * math.pi, 0)[:, None], math.radians(-30) - math.tau / 3 * np.arange(3)
    fluxes = remanence * np.array([1, -1, 0]) + np.cos(closing) - np.cos(closing + since)
    limbs = np.sign(fluxes) * np.maximum(abs(fluxes) - 1.15, 0) / 0.2
    phases = np.column_stack([through_ct(each, STEP_RAD, 2) for each in limbs.T])
    assert trip_ms("restricted-earth-fault", phases, -limbs.sum(axis=1)) is None
