"""A slice of the cross product, and named shots for each way in which a line's protection has been misled."""

import dataclasses
import statistics

import pytest

from tests.protection.cross_product import shots, tally, verdicts
from tests.protection.cross_product.bench import Seen
from tests.protection.cross_product.shots import ENDS, Event, Instruments, System

IDEAL = Instruments()
STRONG = System(length_km=40, z1_ohm=0.8 + 11.6j, z0_ohm=8.8 + 38j, near_ohm=0.1 + 3j, far_ohm=0.3 + 6j, load_deg=5)
INCEPTIONS_S = [0.13 + eighth / 400 for eighth in range(0, 8, 3)]


def plant(kind, active_pu=0.9):
    return System(far_ohm=2 + 20j, converter={"kind": kind, "rating_mva": 300, "active_pu": active_pu})


def compensated(at, varistor_pu=None):
    """The capacitor outweighs the near source, so a close fault's current leads."""
    return System(
        length_km=250,
        z1_ohm=6 + 85j,
        z0_ohm=60 + 260j,
        near_ohm=1 + 15j,
        load_deg=10,
        capacitor_ohm=50,
        capacitor_at=at,
        varistor_pu=varistor_pu,
    )


def mistakes(event, instruments=IDEAL, kinds=verdicts.KINDS):
    found = []
    for start_s in INCEPTIONS_S:
        moved = dataclasses.replace(event, start_s=start_s + event.spreads_after_s * bool(event.preceded_by))
        for end, seen in tally.shoot(moved, instruments).items():
            found += [(start_s, end, *each) for each in verdicts.mistakes(moved, end, seen) if each[0] in kinds]
    return found


@pytest.mark.parametrize("number", [*range(4), *(pytest.param(x, marks=pytest.mark.slow) for x in range(4, 30))])
def test_no_false_trip_wrong_pole_or_missed_fault(number):
    assert [each for each in tally.run_system(number).mistakes if each[0] in verdicts.FAILURES] == []


@pytest.mark.parametrize(
    ("event", "rose_ms", "kind"),
    [
        (Event(STRONG, place="far bus"), {"PTRC1.Tr.general": 9, "PTRC1.Tr.phsA": 9}, verdicts.FALSE_TRIP),
        (Event(STRONG, "AB"), {"PTRC1.Tr.general": 9, "PTRC1.Tr.phsA": 9}, verdicts.WRONG_POLE),
        (Event(STRONG), {}, verdicts.MISSED),
        (Event(STRONG, at_pct=99), {"RDIR4.Rev.general": 2}, verdicts.WRONG_DIRECTION),
    ],
)
def test_the_verdicts_find_each_mistake(event, rose_ms, kind):
    assert verdicts.mistakes(event, "near", Seen(rose_ms))[0][0] == kind


@pytest.mark.parametrize("kind", ["ABC", "BC", "CAG"])
@pytest.mark.parametrize("place", ["far bus", "near bus"])
def test_cts_that_saturate_unequally_trip_nothing_for_a_fault_outside(kind, place):
    cts = Instruments(ct_limit=4, remanence_pu=((0, -0.7, 0.7), (0.7, 0, -0.4)))
    assert mistakes(Event(STRONG, kind, place, 100 * (place == "far bus")), cts, verdicts.FAILURES) == []


@pytest.mark.parametrize("after_ms", [8, 22])
def test_an_earth_fault_that_spreads_beyond_the_line_stays_outside(after_ms):
    assert mistakes(Event(System(), "AG", "far bus", 100, spreads_to="BG", spreads_after_s=after_ms / 1000)) == []


@pytest.mark.parametrize("kind", ["no-i2", "ieee-2800", "drifting-i2", "grid-forming", "doubly-fed"])
@pytest.mark.parametrize("fault", ["CA", "BCG"])
def test_a_fault_on_two_phases_behind_a_converter_opens_three_poles_at_both_ends(kind, fault):
    assert mistakes(Event(plant(kind), fault, at_pct=30)) == []


@pytest.mark.parametrize(("kind", "active_pu"), [("no-i2", -1), ("doubly-fed", 0.9)], ids=["charging", "crowbar"])
@pytest.mark.parametrize("fault", ["CA", "ABC"])
def test_the_grid_end_takes_no_plants_current_for_a_fault_ahead(kind, active_pu, fault):
    assert mistakes(Event(plant(kind, active_pu), fault, "far bus", 100), kinds=verdicts.FAILURES) == []


@pytest.mark.parametrize("at", ["behind", 0])
@pytest.mark.parametrize("fault", ["AG", "ABC"])
@pytest.mark.parametrize("place", ["line", "near bus"])
def test_a_capacitor_that_inverts_the_current_turns_nothing_round(at, fault, place):
    assert mistakes(Event(compensated(at, 2.5), fault, place, 10 * (place == "line"))) == []


def test_a_fault_on_three_phases_ahead_is_seen_after_an_earth_fault_behind():
    event = Event(STRONG, "ABC", at_pct=50, preceded_by=("AG", "near bus"), spreads_after_s=0.045)
    assert mistakes(event) == []


def test_so_it_is_at_a_weak_end_whose_current_could_be_a_converters():
    weak = System(length_km=170, z1_ohm=6 + 58j, z0_ohm=50 + 170j, near_ohm=15 + 150j, far_ohm=6 + 60j, load_deg=-12)
    event = Event(weak, "ABC", at_pct=45, preceded_by=("BG", "near bus"), spreads_after_s=0.017)
    assert mistakes(event, kinds=verdicts.FAILURES) == []


@pytest.mark.parametrize("start_s", [0.133, 0.13375, 0.1345])
def test_a_long_line_that_rings_between_weak_sources_does_not_overreach(start_s):
    sources = {"near_ohm": 13.4 + 147.5j, "far_ohm": 24 + 148j, "zero_ratios": (2.2, 1.47), "load_deg": 4.3}
    ringing = System(length_km=209.7, z1_ohm=12.1 + 72.4j, z0_ohm=43.7 + 172j, travelling_waves=True, **sources)
    event = Event(ringing, "AG", "far bus", 100, start_s=start_s)
    seen = tally.shoot(event, IDEAL)["near"]
    assert seen.after_ms("PDIS2.Str.general") is not None
    assert verdicts.mistakes(event, "near", seen) == []


def test_an_earth_fault_that_joins_a_resistive_one_between_the_other_phases_opens_three_poles():
    short = System(length_km=40, z1_ohm=2 + 14j, z0_ohm=12 + 42j, near_ohm=0.3 + 3j, far_ohm=1 + 13j, load_deg=19)
    event = Event(short, "BC", at_pct=31, resistance_ohm=5.3, spreads_to="AG", spreads_after_s=0.027)
    assert mistakes(event, kinds=verdicts.FAILURES) == []


def test_the_quadrilateral_remembers_the_load_while_a_resistive_fault_stands_beyond_the_line():
    line = {"length_km": 117, "z1_ohm": 7.7 + 40.3j, "z0_ohm": 34 + 102.5j, "capacitor_ohm": 25.1, "varistor_pu": 2.05}
    loaded = System(near_ohm=2.2 + 44j, far_ohm=3.6 + 48j, zero_ratios=(2.7, 1.4), load_deg=-24.3, **line)
    event = Event(loaded, "ABG", "near bus", 0, resistance_ohm=3.9, spreads_to="CG", spreads_after_s=0.042)
    assert mistakes(event, kinds=verdicts.FAILURES) == []


def test_a_crowbar_current_that_dies_away_does_not_turn_a_fault_behind_round():
    drawn = (each for each in shots.draw(30112) if (each[0].kind, each[0].place) == ("BC", "far bus"))
    event, instrument_sets = next(drawn)
    for instruments in instrument_sets:
        assert tally.shoot(event, instruments)["far"].poles("PTRC1") == ""


@pytest.mark.parametrize(("place", "poles"), [("opening", "AG"), ("opening", "ABC"), ("closing", "ABC")])
@pytest.mark.parametrize("load_deg", [-30, 30])
def test_switching_trips_nothing_even_with_vts_on_the_bus(place, poles, load_deg):
    assert mistakes(Event(System(load_deg=load_deg), poles, place), Instruments(line_side_vt=False)) == []


def test_the_time_domain_direction_takes_under_3_ms_and_its_aided_trip_under_8():
    events = [
        Event(STRONG, kind, at_pct=at_pct, start_s=start_s)
        for kind, at_pct in (("AG", 90), ("BC", 10), ("CAG", 50), ("ABC", 95))
        for start_s in INCEPTIONS_S
    ]
    seen = [tally.shoot(event, IDEAL)[end] for event in events for end in ENDS[:1]]
    assert statistics.median(each.after_ms("RDIR4.Fwd.general") for each in seen) < 3
    assert statistics.median(each.after_ms("PTRC4.Tr.general") for each in seen) < 8
