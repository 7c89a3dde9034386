"""Line faults from another transient model, from a compensated line that real relays judged, and from the field.

The right answers come with the files.
"""

import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire

TIME_DOMAIN = '\n[RDIR4]\nquantity = "time-domain"\n'
SERIES_FAULT_MS = 49.4


def rises_ms(bay, record, fault_ms, **maps):
    events = replay(parse_bay(bay, "bay.toml"), record, maps=maps)
    return {each.ref: each.t_ms - fault_ms for each in reversed(events) if each.value is True}


def poles(rises, trip_logic="PTRC1"):
    return "".join(pole for pole in "ABC" if f"{trip_logic}.Tr.phs{pole}" in rises)


@pytest.fixture
def model(corpus):
    def run(number, **further):
        (folder,) = (corpus.parent / "cases/model").glob(f"{number:02}-*")
        return rises_ms((folder / "bay.toml").read_text(), folder / "rec.cfg", 400, near=range(1, 7), **further)

    return run


def series_bay(corpus, end):
    """The capacitor is at end B, between its bus and its VT."""
    text = (corpus.parent / "cases/series/bay.toml").read_text()
    return text.replace("[line]", f"[line]\nseries_capacitor_at = {'behind' if end == 'B' else 100!r}") + TIME_DOMAIN


@pytest.fixture
def series(corpus):
    def run(name, fault_ms=SERIES_FAULT_MS):
        record = corpus.parent / f"cases/series/{name}.cfg"
        return rises_ms(series_bay(corpus, name[-1]), record, fault_ms, local=range(7, 13))

    return run


def test_a_fault_behind_a_plant_without_i2_is_no_blown_fuse(model):
    rises = model(1)
    assert "TVTR1.FuFail.stVal" not in rises
    assert poles(rises) == "ABC" and rises["PTRC1.Tr.general"] < 40


@pytest.mark.parametrize(("number", "zone"), [(2, "PDIS1"), (3, "PDIS2")], ids=["saturated CTs", "a fault spreads"])
def test_zone_1_does_not_overreach(model, number, zone):
    assert f"{zone}.Str.general" not in model(number)


def test_the_quadrilateral_needs_no_i2(model):
    rises = model(6)
    assert rises["PDIS2.Op.general"] == pytest.approx(rises["PDIS1.Op.general"], abs=5)


def test_weak_infeed_opens_three_poles_for_a_fault_between_two_phases(model):
    assert poles(model(7, far=range(7, 13)), "PTRC4") == "ABC"


def test_zone_1_opens_three_poles_for_two_phases_on_a_crowbar(model):
    assert poles(model(8)) == "ABC"


def test_the_incremental_direction_is_not_wrong_at_a_charging_battery(model):
    assert "RDIR3.Rev.general" not in model(9)


def test_a_close_fault_on_a_compensated_line_trips_sooner_than_the_relay_there(corpus):
    folder = corpus.parent / "cases/lines"
    bay = (folder / "close_ab_500kv.toml").read_text()
    rises = rises_ms(bay, folder / "close_ab_500kv.cfg", 199.8, local=[5, 6, 7, 21, 22, 23])
    assert 0 < rises["PDIS1.Op.phsA"] == rises["PDIS1.Op.phsB"] == rises["PTRC1.Tr.phsC"] < 10


@pytest.mark.parametrize("name", ["c01_0_A", "c01_0_B", "c03_90_MOV_B", "c13_90_A", "c13_90_B", "c24_90_75OHMS_A"])
def test_a_fault_on_the_compensated_line_is_ahead_and_no_swing(series, name):
    rises = series(name)
    assert 0 < rises["RDIR4.Fwd.general"] < 5
    assert {"RDIR3.Fwd.general", "PDIS2.Str.general"} <= rises.keys()
    # Some records go on past the fault's clearing, after about 50 ms.
    wrong = [ref for ref, ms in rises.items() if ms < 50 and (".Rev." in ref or ref.startswith("PDIS3"))]
    assert not wrong and "RPSB1.Str.general" not in rises


@pytest.mark.parametrize("name", ["c01_0_B", "c03_90_MOV_B"])
def test_the_sequence_elements_allow_for_the_capacitor_behind_the_vt(series, name):
    assert {"RDIR1.Fwd.general", "RDIR2.Fwd.general"} <= series(name).keys()


@pytest.mark.parametrize("name", ["c04_90_A", "c04_90_B", "c17_90_A", "c19_90_A", "c25_InsertingCapacitor_A"])
def test_a_fault_outside_or_inserting_the_capacitor_trips_nothing(series, name):
    assert not poles(series(name))


def test_the_two_ends_do_not_both_key_for_a_fault_on_the_parallel_line(series):
    assert not [ref for ref in series("c04_90_B") if ".Fwd." in ref or ref.startswith("PDIS2")]


def test_load_after_a_fault_on_the_parallel_line_is_no_swing(series):
    assert 0 < series("c12_90_AGABnofault_B", 645)["PDIS2.Str.general"] < 12


def test_check_warns_of_a_swing_radius_that_reaches_load(corpus):
    (warning,) = wire(parse_bay(series_bay(corpus, "B"), "bay.toml")).warnings
    assert "[RPSB1]" in warning and "reaches rated load" in warning
