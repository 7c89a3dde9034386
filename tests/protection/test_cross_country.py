"""Two earth faults near the far bus of an untransposed pair of lines, each on a line and a phase of its own."""

import itertools
from pathlib import Path

import pytest

from baynode.simulator.scenario.file import overlaid, parse_scenario, read_tables
from baynode.simulator.simulation import Simulation

SCENARIO = Path(__file__).parents[2] / "scenarios/cross_country.toml"
PAIRS = ["".join(pair) for pair in itertools.permutations("ABC", 2)]


def poles_tripped(case, pair, lag_cycles, start_ms=200, **changes):
    tables = read_tables(SCENARIO)
    faults = {
        "F1": {"kind": f"{pair[0]}G", "start_ms": start_ms},
        "F2": {"kind": f"{pair[1]}G", "start_ms": start_ms + 20 * lag_cycles},
    }
    tables = overlaid(overlaid(tables, tables.pop("case")[case]), {"fault": faults, "step_us": 50, **changes})
    tables.pop("case", None)
    commands = Simulation(parse_scenario(tables, case)).run().yard.commands
    breakers = ("Q1a", "Q1b", "Q2a", "Q2b")
    return ["".join(sorted({pole for x in commands if x.breaker == name for pole in x.poles})) for name in breakers]


@pytest.mark.parametrize("pair", PAIRS)
def test_plain_pott_opens_three_poles_at_a_sending_end(pair):
    first_sending, first_receiving, second_sending, second_receiving = poles_tripped("pott", pair, 0.5)
    assert "ABC" in (first_sending, second_sending)
    assert first_receiving + second_receiving == pair


@pytest.mark.parametrize("scheme", ["two_key", "per_phase"])
@pytest.mark.parametrize(("pair", "lag_cycles"), list(zip(PAIRS, (0, 0.5, 1, 1.5, 2, 0.25), strict=True)))
def test_one_correct_pole_opens_at_all_four_ends(scheme, pair, lag_cycles):
    assert poles_tripped(scheme, pair, lag_cycles) == [pair[0], pair[0], pair[1], pair[1]]


@pytest.mark.sweep
@pytest.mark.parametrize("scheme", ["two_key", "per_phase"])
@pytest.mark.parametrize("pair", PAIRS)
@pytest.mark.parametrize("changes", [{}, {"load": {"receiving": False}}], ids=["loaded", "unloaded"])
def test_it_does_so_for_every_pair_and_lag(scheme, pair, changes):
    shots = {(eighths / 8, 200 + 1.3 * eighths) for eighths in range(17)}
    found = {shot: poles_tripped(scheme, pair, *shot, **changes) for shot in shots}
    assert {shot: poles for shot, poles in found.items() if poles != [pair[0], pair[0], pair[1], pair[1]]} == {}
