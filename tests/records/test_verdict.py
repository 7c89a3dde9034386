import pytest

from baynode.bay.bay_file import parse_bay
from baynode.records.verdict import trips_in
from baynode.signals.events import Event
from tests.sheet import DEVICE


@pytest.mark.parametrize(
    ("trip", "causes"),
    [
        ("", ["PIOC1"]),
        ('trip = "PTOC1 or PIOC1.Op"', ["PIOC1"]),
        ('trip = "PTOC1 or bus.trip"', ["bus.trip"]),
        ('trip = "RBRF1.OpEx"', ["RBRF1.OpEx"]),
        ('trip = "cleared"', ["bus.trip"]),
    ],
)
def test_a_trip_is_put_down_to_what_its_own_expression_reads(trip, causes):
    bay = parse_bay(f'{DEVICE}[PTRC2]\n{trip}\n[logic]\ncleared = "pickup(bus.trip, 5)"', "bay")
    risen = ("PIOC1.Op.general", "RBRF1.OpEx.general", "bus.trip", "cleared", "PTRC2.Op.general", "PTRC2.Tr.general")
    (found,) = trips_in([Event(1, ref, True) for ref in risen], bay)
    assert found.functions == causes
