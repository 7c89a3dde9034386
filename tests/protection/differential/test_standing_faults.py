"""A fault begins in the zone while an external one still stands. The plant is simulated, at 110 kV and 50 Hz."""

import math

import numpy as np
import pytest

from baynode.simulator.plant import Plant
from baynode.simulator.scenario.file import parse_scenario
from tests.protection.differential.bench import bay, bench
from tests.protection.differential.instruments import through_ct

OP = "PDIF1.Op.general"
OUTSIDE_MS, INSIDE_MS = 150, 203
UNIT = {"rating_mva": 40, "windings_kv": [110, 20], "vector_group": "YNd11"}
RATED_A = [210, 1155]


def source(bus, ohm):
    return {"bus": bus, "z1_ohm": [ohm / 15, ohm], "z0_ohm": [ohm / 15, ohm]}


def fault(kind, at, start_ms, ohm=0.01):
    return {"kind": kind, "at": at, "start_ms": start_ms, "resistance_ohm": ohm}


def simulate(breakers, **tables):
    """The currents in two breakers, until 300 ms after the inner fault."""
    tables |= {"frequency_hz": 50, "voltage_kv": 110, "step_us": 100, "breaker": breakers}
    tables["unit"] = {f"M{name}": {"breaker": name} for name in breakers}
    units = Plant(parse_scenario(tables, "case"), dict.fromkeys(tables["unit"], 4000)).advance(INSIDE_MS / 1000 + 0.3)
    return [rows[:, :3] for rows in units.values()]


def through_cts(rows, rated_a, limit_pu, burden_x_over_r=0.0):
    limit = math.sqrt(2) * rated_a * limit_pu
    return np.column_stack([through_ct(each, math.tau / 80, limit, 0, 15, burden_x_over_r) for each in rows.T])


def transformer(**inside):
    """A source of 40 times rated current, and a three-phase fault of eight times on the low-voltage bar."""
    return simulate(
        {"QH": {"bus": "H", "feeds": "T1"}, "QL": {"bus": "L", "feeds": "T1"}},
        source={"S": source("H", 7.5)},
        transformer={"T1": UNIT | {"buses": ["H", "L"], "leakage_pct": [10], "resistance_pct": 0.5}},
        load={"P": {"bus": "L", "mw": 20, "voltage_kv": 20}},
        fault={"outside": fault("ABC", "L", OUTSIDE_MS), **inside},
    )


def transformer_trip_ms(high, low):
    return bench(bay("transformer", ["high", "low"], **UNIT)).play(high, low).rose(OP)


@pytest.mark.parametrize("kind", ["AG", "CA", "BCG"])
@pytest.mark.parametrize("limit_pu", [15, 30])
def test_a_terminal_fault_that_saturates_its_own_cts_trips_while_the_other_winding_feeds_a_fault(kind, limit_pu):
    high, low = transformer(inside=fault(kind, "QH", INSIDE_MS))
    trip_ms = transformer_trip_ms(through_cts(high, RATED_A[0], limit_pu), through_cts(low, RATED_A[1], 20))
    assert 0 < trip_ms - INSIDE_MS < 60


@pytest.mark.parametrize("limit_pu", [2, 5, 20])
@pytest.mark.parametrize("burden_x_over_r", [0, 0.75])
def test_the_external_fault_alone_trips_nothing_although_its_three_cts_are_never_right_together(
    limit_pu, burden_x_over_r
):
    high, low = transformer()
    assert transformer_trip_ms(high, through_cts(low, RATED_A[1], limit_pu, burden_x_over_r)) is None


@pytest.mark.parametrize(("outside", "inside"), [("BC", "CG"), ("AB", "BG")])
def test_a_busbar_fault_trips_while_a_feeder_still_takes_a_fault_between_two_phases(outside, inside):
    """The through current is as large as the fault's. The manual's limits allow three cycles, not the usual 30 ms."""
    currents = simulate(
        {"Q0": {"bus": "bar", "feeds": "F0"}, "Q1": {"bus": "bar", "feeds": "F1"}},
        source={"S": source("F0", 4)},
        load={"P": {"bus": "F1", "mw": 50}},
        fault={"outside": fault(outside, "F1", OUTSIDE_MS, 2), "inside": fault(inside, "bar", INSIDE_MS)},
    )
    assert 0 < bench(bay("busbar", ["a", "b"])).play(*currents).rose(OP) - INSIDE_MS < 60
