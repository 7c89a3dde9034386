"""Zone 1 is set to 80 % of the line. Source impedance ratios run from 0.1 to 50, and half the shots have a CVT."""

import statistics

import pytest

from tests.protection.random_faults import shoot

SLICES = [pytest.param(range(first, first + 1000), marks=pytest.mark.sweep) for first in range(40, 4040, 1000)]
SEEDS = pytest.mark.parametrize("seeds", [range(40), *SLICES], ids=lambda seeds: f"from {seeds[0]}")


def failures(shots, is_right):
    return [str(shot) for shot in shots if not is_right(shot)]


@SEEDS
def test_a_bolted_fault_inside_90_percent_of_the_reach_opens_the_right_poles(seeds):
    def is_right(shot):
        untroubled = shot.after_ms("PDIS3.Str.general") is None and shot.after_ms("TVTR1.FuFail.stVal") is None
        return untroubled and shot.after_ms("PDIS1.Op.general") is not None and shot.node.poles() == shot.wanted_poles

    assert failures((shoot(seed, "line", (0, 72)) for seed in seeds), is_right) == []


@SEEDS
def test_a_resistive_fault_never_opens_a_wrong_pole(seeds):
    shots = (shoot(seed, "line", (0, 80), resistance_pu=0.5) for seed in seeds)
    assert failures(shots, lambda shot: shot.node.poles() in ("", shot.wanted_poles)) == []


@SEEDS
def test_a_fault_past_105_percent_of_the_reach_starts_zone_2_and_never_zone_1(seeds):
    shots = (shoot(seed, "line", (84, 100) if seed % 2 else (84, 85)) for seed in seeds)
    assert failures(shots, lambda shot: shot.starts() == {"PDIS2"}) == []


def test_nor_does_a_lightly_burdened_cvt_draw_it_into_the_time_domain_element():
    assert shoot(3016, "line", (84, 85)).starts() == {"PDIS2"}


@SEEDS
def test_zone_1_holds_for_a_fault_on_the_far_bus(seeds):
    shots = (shoot(seed, "far bus", resistance_pu=0.5 * (seed % 2)) for seed in seeds)
    assert failures(shots, lambda shot: "PDIS1" not in shot.starts()) == []


@SEEDS
def test_no_forward_zone_starts_for_a_fault_behind(seeds):
    shots = (shoot(seed, "near bus", resistance_pu=0.5 * (seed % 2)) for seed in seeds)
    assert failures(shots, lambda shot: shot.starts() <= {"PDIS3"}) == []


def test_a_bolted_fault_is_located_from_one_end():
    for shot in (shoot(seed, "line", (0, 70), sirs=(0.1, 20), cvt_share=0) for seed in range(30)):
        located_pct = 100 * shot.node.values("RFLO1.FltDiskm")[0] / shot.node.settings.line.length_km
        assert located_pct == pytest.approx(shot.fault.at_pct, abs=3.5), shot


@pytest.mark.parametrize(
    ("at_pct", "sirs", "cvt_share", "most_ms"), [((0, 40), (0.1, 1), 0.5, 6), ((64, 64), (5, 5), 0, 16)]
)
def test_the_median_operate_time(at_pct, sirs, cvt_share, most_ms):
    shots = (shoot(seed, "line", at_pct, sirs=sirs, cvt_share=cvt_share, hz=50) for seed in range(31))
    assert statistics.median(shot.after_ms("PDIS1.Op.general") for shot in shots) <= most_ms
