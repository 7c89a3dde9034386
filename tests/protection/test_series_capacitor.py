"""`series_capacitor_at` in the reach and the location. Its part in the direction is tested with the cross product."""

import pytest

from baynode import InputError
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.sheet import FEEDER, Node

LINE = FEEDER + "[line]\nlength_km = 200\nz1_ohm = [6, 70]\nz0_ohm = [50, 210]\n"
ZONE = "[PDIS1]\nreach_pct = 80\n[PTRC1]\n"
LOCATOR = '[PDIS2]\nreach_pct = 150\ndelay_ms = 400\n[RFLO1]\ntrigger = "PDIS2.Str"\n'


def with_capacitor(at):
    return f"{LINE}series_capacitor_ohm = 21\nseries_capacitor_at = {at!r}\n"


def fault(bay, capacitor_pct, kind, at_pct, place="line"):
    bank = {"series_capacitor": {"C1": {"line": "line", "at_pct": capacitor_pct, "x_ohm": 21}}}
    sources = dict.fromkeys(("near_z1_ohm", "near_z0_ohm", "far_z1_ohm", "far_z0_ohm"), 6 + 40j)
    line = TwoSourceLine(z1_ohm=6 + 70j, z0_ohm=50 + 210j, extra=bank, **sources)
    return Node(bay).inject(LineStudy(line, [Fault(kind, at_pct, 0.15, place=place)], 4000).advance(1600)["near"])


@pytest.mark.parametrize("kind", ["AG", "BC"])
def test_zone_1_is_held_short_of_the_far_bus_once_the_place_is_known(kind):
    """The far bus reads 70 % between phases."""
    node = fault(with_capacitor(50) + ZONE, 50, kind, 100, "far bus")
    assert not node.poles()
    assert "held to 63 %" in node.wired.warnings[0]
    assert fault(with_capacitor(50) + ZONE, 50, kind, 45).poles()


def test_without_its_place_the_reach_stays_as_it_is_set():
    node = fault(LINE + "series_capacitor_ohm = 21\n" + ZONE, 50, "BC", 100, "far bus")
    assert node.poles() and "keep it under 63 %" in node.wired.warnings[0]


def test_a_capacitor_behind_the_vt_takes_nothing_off_the_reach():
    assert not Node(with_capacitor("behind") + ZONE).wired.warnings


@pytest.mark.parametrize("kind", ["AG", "BC"])
@pytest.mark.parametrize(("capacitor_pct", "at_pct"), [(0, 15), (0, 70), (50, 10), (50, 40), (50, 60), (50, 90)])
def test_a_fault_is_located_on_either_side_of_the_capacitor(kind, capacitor_pct, at_pct):
    """The ringing limits the accuracy beyond it. Left out, it would cost 15 to 30 % of the line."""
    (found_km,) = fault(with_capacitor(capacitor_pct) + LOCATOR, capacitor_pct, kind, at_pct).values("RFLO1.FltDiskm")
    assert found_km / 2 == pytest.approx(at_pct, abs=7 if at_pct > capacitor_pct else 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (with_capacitor(101), 'from 0 to 100, or "behind"'),
        (with_capacitor("ahead"), 'from 0 to 100, or "behind"'),
        (LINE + "series_capacitor_at = 50\n", "needs `series_capacitor_ohm`"),
    ],
)
def test_a_place_that_makes_no_sense_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        Node(text + ZONE)
