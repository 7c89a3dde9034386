"""One earth fault at mid line, for the tests of the fault report."""

import dataclasses
import math

import pytest

from baynode.records.store import RecordStore
from tests.records.reports import Report, earth_fault, pole_a_open, recorded
from tests.sheet import NEAR, State, waves


@pytest.fixture(scope="module")
def mid_line_fault():
    return recorded(NEAR, waves(State(200), earth_fault(60), pole_a_open(600)))


@pytest.fixture(scope="module")
def report(mid_line_fault):
    return Report(mid_line_fault)


@pytest.fixture(scope="module")
def stored(mid_line_fault, tmp_path_factory):
    """The path of its COMTRADE record."""
    store = RecordStore(tmp_path_factory.mktemp("state"), math.inf)
    initial = {event.ref: False for event in mid_line_fault.events if event.value is True}
    store.add(dataclasses.replace(mid_line_fault, trigger_ms=210, initial=initial))
    return store.path("sheet", ".cfg")
