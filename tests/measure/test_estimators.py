"""The estimators against Muchayi (1993), at 12 samples a cycle, and against the textbook's worked example E1."""

import itertools
import math

import numpy as np
import pytest

from baynode.compiled.struct import new
from baynode.measure import estimators, history, meter, rl_fit
from baynode.measure.loops import AB, AG

SINE = [0, 0.0833, 0.1443, 0.1667, 0.1443, 0.0833]
COSINE = [0.1667, 0.1443, 0.0833, 0, -0.0833, -0.1443]
FILTERS = {name: method.taps for name, method in estimators.METHODS.items() if method.taps}


def gains(taps, hertz, rate=720):
    return np.abs(np.exp(1j * math.tau * np.outer(hertz, np.arange(len(taps))) / rate) @ taps)


def metered(rows, per_cycle):
    """A meter that stays tuned to 60 Hz, after each sample."""
    point = new(meter.Meter)
    meter.configure(point, 60 * per_cycle, 60, 1, 1, 0.04)
    for row in rows:
        history.append(point.history, row, history.CURRENTS_FIT | history.VOLTAGES_FIT)
        yield point


def peaks(name, wave, per_cycle, cycles=3, first=0):
    """The amplitude read after each sample of `wave`, a function of ωt, from the `first`."""
    estimator, read = new(estimators.Estimator), []
    estimators.configure(estimator, FILTERS[name](per_cycle))
    samples = wave(np.arange(round(cycles * per_cycle)) * math.tau / per_cycle)
    for point in itertools.islice(metered(np.outer(samples, np.ones(6)), per_cycle), first, None):
        estimators.step(estimator, point)
        read.append(math.sqrt(2) * abs(estimator.phasors[0]))
    return np.array(read)


def test_the_fourier_coefficients():
    half = np.array(SINE) + 1j * np.array(COSINE)
    assert estimators.full_cycle(12) == pytest.approx(np.append(half, -half), abs=6e-5)


def test_the_least_squares_coefficients():
    real = [0.3110, -0.0833, -0.1443, -0.1667, -0.1443, -0.0833]
    imaginary = [-0.0870, -0.1371, -0.0906, 0.0072, 0.0761, 0.1516]
    taps = estimators.least_squares(12)
    assert taps.real == pytest.approx([*real, 0, *(-each for each in real[::-1])], abs=5e-5)
    assert taps.imag == pytest.approx([*imaginary, 0.1594, *imaginary[::-1]], abs=5e-5)


def test_the_rectangular_wave_has_no_weight_at_its_zeros():
    assert estimators.rectangular(12).real * 7.4641 == pytest.approx([0, *[1] * 5, 0, *[-1] * 5], abs=1e-5)


def test_the_derivatives_lose_a_little_of_the_fundamental():
    parts = estimators.mann_morrison(12), estimators.gilcrest(12)
    found = [gains(part, [60])[0] for taps in parts for part in (taps.real, taps.imag)]
    assert found == pytest.approx([0.9549, 1, 0.9549, 0.9774], abs=5e-5)


@pytest.mark.parametrize(
    ("name", "part", "response", "noise_gain"),
    [
        ("full-cycle", np.real, [0, 0.834, 1, 0.524, 0, 0, 0, 0, 0], 0.408),
        ("full-cycle", np.imag, [0, 0.463, 1, 0.760, 0, 0, 0, 0, 0], 0.408),
        ("least-squares", np.real, [0, 0.212, 1, 1.146, 0, 0, 0, 0, 0], 0.600),
        ("least-squares", np.imag, [0, 0.433, 1, 0.739, 0, 0, 0, 0, 0.087], 0.390),
        ("mann-morrison", np.real, [0, 0.494, 0.955, 1.351, 1.654, 1.910, 1.654, 0.955, 0], 1.350),
        ("rectangular", np.real, [0, 0.884, 1, 0.457, 0, 0.268, 0, 0.072, 0], 0.424),
    ],
)
def test_the_table_of_responses(name, part, response, noise_gain):
    taps = part(FILTERS[name](12))
    assert gains(taps, [0, 30, 60, 90, 120, 180, 240, 300, 360]) == pytest.approx(response, abs=6e-4)
    assert np.linalg.norm(taps) == pytest.approx(noise_gain, abs=6e-4)


def test_the_anti_alias_filter():
    taps = estimators.anti_alias(360, 23040)
    published = [0.9896, 0.9592, 0.7810, 0.7067, 0.3721, 0.2785]
    assert gains(taps, [60, 120, 300, 360, 660, 780], 23040) == pytest.approx(published, abs=2e-4)
    turned = taps[::-1] @ np.exp(-1j * math.tau * 60 / 23040 * np.arange(len(taps)))
    assert np.angle(turned, deg=True) == pytest.approx(-16.59, abs=0.01)


@pytest.mark.parametrize(("name", "span"), [("least-squares", (0.988, 1.009)), ("full-cycle", (0.913, 1.115))])
def test_a_fully_offset_current(name, span):
    read = peaks(name, lambda x: np.exp(-x / (math.tau * 60 * 0.03)) - np.cos(x), 12)[len(FILTERS[name](12)) - 1 :]
    assert (read.min(), read.max()) == pytest.approx(span, abs=6e-4)


@pytest.mark.parametrize("name", FILTERS)
def test_each_is_exact_for_a_sinusoid_once_its_window_is_full(name):
    assert peaks(name, lambda x: np.sin(x + 1), 12)[15:] == pytest.approx(1)


@pytest.mark.parametrize(("offset", "error"), [(0, 1e-9), (1, 0.05)])
def test_the_differential_equation_gives_the_reactance_with_and_without_offset(offset, error):
    """The study's line, with current in phase A alone. The study counts 5 % as settled."""
    z1, z0, x = 1.145 + 8.602j, 7.327 + 27.058j, np.arange(80) * math.tau / 80
    current, slope = offset * np.exp(-x / 11) - np.cos(x), np.sin(x) - offset * np.exp(-x / 11) / 11
    own, mutual = (ohm.real * current + ohm.imag * slope for ohm in ((z0 + 2 * z1) / 3, (z0 - z1) / 3))
    fit = new(rl_fit.RlFit)
    rl_fit.configure(fit, estimators.spacing(80), np.ones(1), z1, z0)
    assert (fit.resistive_earth, fit.inductive_earth) == pytest.approx((5.398, 2.146), abs=1.5e-3)
    for count, point in enumerate(metered(np.column_stack([current, 0 * x, 0 * x, own, mutual, mutual]), 80)):
        rl_fit.step(fit, point)
        if count >= 2 * fit.spacing:
            assert [fit.impedances_ohm[loop].imag for loop in (AG, AB)] == pytest.approx([z1.imag] * 2, rel=error)


@pytest.mark.parametrize(("per_cycle", "exact_from"), [(16, 20), (80, 100)])
def test_e1_the_cosine_filter_is_exact_after_a_cycle_and_a_quarter(per_cycle, exact_from):
    read = peaks("cosine", lambda x: np.sin(x + 1), per_cycle, 1.4, exact_from - 2)
    assert read[1:] == pytest.approx(1)
    assert read[0] != pytest.approx(1)


@pytest.mark.parametrize("harmonic", [0, 2, 3, 5, 7])
def test_e1_it_rejects_direct_current_and_harmonics(harmonic):
    assert peaks("cosine", lambda x: np.cos(harmonic * x + 1), 16, 2)[19:] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("name", "peak"), [("cosine", 1.041), ("full-cycle", 1.125)])
def test_e1_the_overshoot_of_an_offset_current(name, peak):
    assert peaks(name, lambda x: np.cos(x) - np.exp(-x / 10), 16).max() == pytest.approx(peak, abs=6e-4)


def test_e1_an_untracked_59_hz():
    read = peaks("cosine", lambda x: np.cos(x * 59 / 60), 16, 6, 19)
    assert (read.min(), read.max()) == pytest.approx((0.979, 1.004), abs=6e-4)
