"""Muchayi's (1993) study of a line that ends in a transformer, for every estimator. The line starts dead."""

import functools

import pytest

from baynode.measure.estimators import METHODS
from tests.scenarios import ROOT
from tests.sheet import Node
from tests.testset.plants import plant

BAY = (ROOT / "scenarios/bays/transformer_ended.toml").read_text()
REMANENCES = ((0, 0, 0), (0.64, -0.32, -0.32))
WEAK = "source.grid.z1_ohm = [52.9, 529]"
UNLOADED = "load.town = false"


@functools.cache
def energised(angle_deg, *layers):
    """When it is closed, and the samples."""
    at_ms = 100 + angle_deg / 21.6
    closing = f'step_us = 50\nbreaker.Q1 = {{ closed = false, operations = [{{ at_ms = {at_ms}, close = "ABC" }}] }}'
    return at_ms, plant("transformer_ended.toml", closing, *layers, rate=4800).advance(0.3)["MU01"]


def relay(estimator, samples):
    return Node(BAY.replace("[line]", f'[line]\nestimator = "{estimator}"')).inject(samples)


def starts_on_inrush(estimator, angle_deg, remanence, *layers):
    _, samples = energised(angle_deg, f"transformer.T1.remanence_pu = {list(remanence)}", *layers)
    node = relay(estimator, samples)
    assert node.values("PDIS1.Op.q") == ["good"], "a blocked zone proves nothing"
    return bool(node.pickups())


def phases_tripped(estimator, kind, at_pct, angle_deg):
    at_ms, samples = energised(
        angle_deg, f'fault.F1 = {{ kind = "{kind}", at = "L1", at_pct = {at_pct}, start_ms = 0 }}'
    )
    node = relay(estimator, samples)
    assert 0 < (node.rose("PDIS1.Op.general") or 0) - at_ms < 35
    return "".join(phase for phase in "ABC" if node.rose(f"PDIS1.Op.phs{phase}"))


def test_the_inrush_is_several_times_rated_current():
    _, samples = energised(0, f"transformer.T1.remanence_pu = {list(REMANENCES[1])}")
    assert abs(samples[:, :3]).max() > 3 * 251 * 2**0.5


@pytest.mark.parametrize("estimator", METHODS)
def test_no_estimator_starts_on_inrush(estimator):
    assert not any(starts_on_inrush(estimator, 0, REMANENCES[1], *layers) for layers in ((), (UNLOADED,), (WEAK,)))


@pytest.mark.parametrize("estimator", METHODS)
def test_every_estimator_trips_by_the_faulted_loop(estimator):
    assert [phases_tripped(estimator, kind, 100, 0) for kind in ("AG", "AB")] == ["A", "AB"]


@pytest.mark.sweep
@pytest.mark.parametrize("estimator", METHODS)
@pytest.mark.parametrize("layers", [(), (UNLOADED,), (WEAK,)], ids=["loaded", "unloaded", "weak"])
def test_nor_at_any_closing_angle(estimator, layers):
    shots = [(angle_deg, remanence) for angle_deg in range(0, 360, 30) for remanence in REMANENCES]
    assert not [shot for shot in shots if starts_on_inrush(estimator, *shot, *layers)]


@pytest.mark.sweep
@pytest.mark.parametrize("estimator", METHODS)
@pytest.mark.parametrize(("kind", "phases"), [("AG", "A"), ("AB", "AB")])
def test_and_the_loop_is_right_at_any_closing_angle(estimator, kind, phases):
    shots = [(at_pct, angle_deg) for at_pct in (50, 100) for angle_deg in range(0, 180, 30)]
    assert {shot: phases_tripped(estimator, kind, *shot) for shot in shots} == dict.fromkeys(shots, phases)
