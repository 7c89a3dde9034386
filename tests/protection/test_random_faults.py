import pytest

from tests.protection.random_faults import shoot

SEEDS = pytest.mark.parametrize(
    "seeds", [range(60), pytest.param(range(60, 4000), marks=pytest.mark.sweep)], ids=["quick", "sweep"]
)


@SEEDS
def test_a_bolted_fault_in_zone_1_opens_the_right_poles_and_is_located(seeds):
    for shot in (shoot(seed, "line", (0, 70)) for seed in seeds):
        assert shot.node.poles() == shot.wanted_poles, shot
        assert shot.after_ms("PDIS1.Op.general") < 25, shot
        assert shot.after_ms("PDIS3.Str.general") is None, shot
        located_pct = 100 * shot.node.values("RFLO1.FltDiskm")[0] / shot.node.settings.line.length_km
        assert located_pct == pytest.approx(shot.fault.at_pct, abs=3.5), shot


@SEEDS
def test_a_resistive_fault_never_opens_a_wrong_pole(seeds):
    for shot in (shoot(seed, "line", (0, 70), resistance_pu=0.5) for seed in seeds):
        assert shot.node.poles() in ("", shot.wanted_poles), shot


@SEEDS
def test_an_end_zone_fault_starts_zone_2_and_never_zone_1(seeds):
    for shot in (shoot(seed, "line", (86, 100)) for seed in seeds):
        assert shot.after_ms("PDIS2.Str.general") is not None, shot
        assert shot.after_ms("PDIS1.Str.general") is None, shot


@SEEDS
def test_zone_1_holds_for_a_fault_on_the_far_bus(seeds):
    for shot in (shoot(seed, "far bus", resistance_pu=0.5 * (seed % 2)) for seed in seeds):
        assert shot.after_ms("PDIS1.Str.general") is None, shot


@SEEDS
def test_no_forward_zone_starts_for_a_fault_behind(seeds):
    for shot in (shoot(seed, "near bus", resistance_pu=0.5 * (seed % 2)) for seed in seeds):
        assert not shot.node.pickups() & {"PDIS1.Str.general", "PDIS2.Str.general"}, shot
