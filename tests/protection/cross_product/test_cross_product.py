"""A slice of the cross product, and named shots for each way in which a line's protection has been misled."""

import dataclasses
import statistics

import pytest

from tests.protection.cross_product import tally, verdicts
from tests.protection.cross_product.bench import TRIPS, Seen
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


@pytest.mark.parametrize(("kind", "start_s"), [("AG", 0.132), ("BC", 0.136)])
def test_the_steep_fall_of_a_saturating_ct_is_not_taken_for_a_close_fault(kind, start_s):
    seen = tally.shoot(Event(STRONG, kind, "far bus", 100, start_s=start_s), Instruments(ct_limit=2.5))["near"]
    assert seen.after_ms("PDIS2.Str.general") is not None and seen.after_ms("PDIS1.Str.general") is None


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


def loaded(length_km, z1_ohm, z0_ohm, far_ohm, load_deg, **others):
    return System(length_km=length_km, z1_ohm=z1_ohm, z0_ohm=z0_ohm, far_ohm=far_ohm, load_deg=load_deg, **others)


def converter(kind, rating_mva, active_pu, **others):
    return {"kind": kind, "rating_mva": rating_mva, "active_pu": active_pu, **others}


def spreading(system, kind, to, after_ms, start_ms, place="far bus", **others):
    timing = {"start_s": start_ms / 1000, "spreads_after_s": after_ms / 1000}
    return Event(system, kind, place, 100 * (place == "far bus"), spreads_to=to, **timing, **others)


WIND_ON_A_LONG_LINE = loaded(
    276.8, 6.98 + 96.6j, 34.2 + 275.5j, 23 + 148.2j, 22.7,
    near_ohm=24.2 + 277.4j, zero_ratios=(0.97, 1.94), converter=converter("doubly-fed", 78.5, 0.248),
)  # fmt: skip
WIND_ON_A_SHORT_LINE = loaded(
    11.17, 0.477 + 3.88j, 3.17 + 11.2j, 0.108 + 2j, 28.5,
    hz=60, zero_ratios=(1.85, 2.49), converter=converter("doubly-fed", 230.7, 0.914),
)  # fmt: skip
WIND_ON_A_WEAK_GRID = loaded(
    31.5, 0.773 + 11.01j, 5.8 + 25.5j, 8.64 + 144.6j, -13.1,
    hz=60, zero_ratios=(1.33, 1.92), converter=converter("doubly-fed", 124.2, 0.965),
)  # fmt: skip
LARGE_WIND_FARM = loaded(
    80.8, 2.56 + 28.15j, 25 + 99.7j, 0.59 + 4.05j, 22.6,
    zero_ratios=(1.2, 2.87), converter=converter("doubly-fed", 574.8, 0.6),
)  # fmt: skip
PLANT_BEFORE_A_CAPACITOR = loaded(
    181.5, 11.16 + 62.5j, 68.5 + 244.3j, 19.2 + 112.9j, 13.2,
    zero_ratios=(1.44, 1.18), converter=converter("no-i2", 108.8, 0.153, rise_ms=40.8),
    capacitor_ohm=37.7, capacitor_at=100, varistor_pu=2.6,
)  # fmt: skip
BATTERY_BEHIND_A_CAPACITOR = loaded(
    290, 18.3 + 99.9j, 99.7 + 299.6j, 1.78 + 11.6j, -14,
    hz=60, off_hz=1.7, zero_ratios=(2.53, 2.33), converter=converter("no-i2", 171, -0.895, rise_ms=29.6),
    capacitor_ohm=26.6, capacitor_at="behind", varistor_pu=2.88,
)  # fmt: skip
CAPACITOR_BEHIND = loaded(
    142, 8.3 + 49j, 41.4 + 147.5j, 0.57 + 5.7j, 2.6,
    near_ohm=3.9 + 24.2j, capacitor_ohm=32.6, capacitor_at="behind", varistor_pu=2.8,
)  # fmt: skip
CAPACITOR_IN_THE_MIDDLE = loaded(
    287.2, 9.94 + 100j, 30.7 + 221j, 3.17 + 23.07j, 3.9,
    zero_ratios=(1.92, 1.78), converter=converter("no-i2", 156.4, -0.593, rise_ms=35.2),
    capacitor_ohm=68.1, capacitor_at=42, varistor_pu=2.78,
)  # fmt: skip
SPREADING_OUTSIDE = {
    "a capacitor's ringing turns I2 round": (
        spreading(CAPACITOR_IN_THE_MIDDLE, "AB", "CG", 33.45, 132.85, "near bus"),
        IDEAL,
    ),
    "a crowbar's current dies away": (spreading(WIND_ON_A_LONG_LINE, "BC", "AG", 39.4, 149.5), IDEAL),
    "its converter starts again": (
        spreading(LARGE_WIND_FARM, "CAG", "BG", 15.1, 130.86),
        Instruments(ct_limit=9.05, remanence_pu=((0.06, -0.3, -0.08), (-0.12, 0, -0.58))),
    ),
    "a pair's current is the difference of two saturated ones": (
        spreading(WIND_ON_A_SHORT_LINE, "BC", "AG", 37, 140.1),
        Instruments(ct_limit=3.84, remanence_pu=((-0.6, 0.59, 0.59), (0.63, 0.26, -0.19))),
    ),
    "a crowbar drags the memory round": (
        spreading(WIND_ON_A_WEAK_GRID, "CG", "BG", 24.4, 133.2, resistance_ohm=1.58),
        IDEAL,
    ),
    "the voltage across the fault lags by over 90 degrees": (
        spreading(PLANT_BEFORE_A_CAPACITOR, "ABG", "CG", 31.2, 139.9, resistance_ohm=3.43),
        IDEAL,
    ),
    "a capacitor cancels V0": (
        spreading(BATTERY_BEHIND_A_CAPACITOR, "AB", "CG", 40.7, 146.7, resistance_ohm=3.17),
        IDEAL,
    ),
    "a capacitor inverts the memory": (spreading(CAPACITOR_BEHIND, "BCG", "AG", 18.6, 131.1, "near bus"), IDEAL),
}


@pytest.mark.parametrize("case", SPREADING_OUTSIDE)
def test_a_fault_that_spreads_outside_the_line_trips_nothing(case):
    seen = tally.shoot(*SPREADING_OUTSIDE[case])
    assert [seen[end].poles(trip_logic) for end in ENDS for trip_logic in TRIPS] == [""] * 8


def test_the_grid_end_holds_for_an_earth_fault_at_a_plant_that_takes_nearly_all_the_i0():
    battery = converter("no-i2", 593, -0.54, rise_ms=25.6)
    system = loaded(57, 2.9 + 19.7j, 11 + 39.9j, 2.1 + 12.5j, 0.9, zero_ratios=(1.68, 0.89), converter=battery)
    assert mistakes(Event(system, "BG", "near bus", 0), kinds=verdicts.FAILURES) == []


def test_a_weak_end_trips_for_a_close_fault_on_three_phases_after_an_earth_fault_behind():
    weak = loaded(100, 3 + 36j, 25 + 105j, 2 + 24j, 10, near_ohm=25 + 333j)
    event = Event(weak, "ABC", at_pct=1, preceded_by=("CG", "near bus"), spreads_after_s=0.012, start_s=0.15)
    assert tally.shoot(event, IDEAL)["near"].poles("PTRC1") == "ABC"


def test_a_fault_between_phases_after_one_behind_on_one_of_them_opens_three_poles():
    weak = loaded(50, 1.5 + 17j, 12 + 52j, 0.3 + 4j, -30, near_ohm=25 + 330j)
    event = Event(weak, "AB", at_pct=95, preceded_by=("BG", "near bus"), spreads_after_s=0.028, start_s=0.16)
    assert tally.shoot(event, IDEAL)["near"].poles("PTRC1") in ("", "ABC")


def test_a_resistive_fault_on_three_phases_after_an_earth_fault_beyond_opens_three_poles():
    stiff = loaded(26.3, 0.92 + 9.16j, 6.3 + 29.9j, 0.34 + 1.97j, 7.4, near_ohm=0.16 + 2j, zero_ratios=(0.92, 2.52))
    event = Event(
        stiff, "ABC", "line", 39.7, 2.27, start_s=0.165, preceded_by=("CG", "near bus"), spreads_after_s=0.028
    )
    assert tally.shoot(event, IDEAL)["far"].poles("PTRC1") == "ABC"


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
