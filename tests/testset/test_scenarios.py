import numpy as np
import pytest

from baynode.simulator.expectations import Expectations
from baynode.simulator.simulation import Simulation
from tests.scenarios import cases
from tests.testset.plants import EXAMPLE, GUIDE, plant

# The whole station's eight bays take seconds to wire and run, so `make test` has one case of it.
STATION, ITS_QUICK_CASE = "scl/substation/", "line_breaker_stuck"
CASES = [
    pytest.param(name, marks=[pytest.mark.slow] if name.startswith(STATION) and each.name != ITS_QUICK_CASE else [])
    for name, each in cases().items()
    if each.expect is not None
]


@pytest.mark.parametrize("name", CASES)
def test_a_shipped_scenario_meets_its_expectations(name):
    simulation = Simulation(cases()[name])
    expectations = Expectations(simulation)
    simulation.run()
    findings = expectations.findings()
    assert findings and not [each for each in findings if not each.met]


def test_each_further_example_of_the_guide_changes_the_first():
    examples = [each.removeprefix("toml\n") for each in GUIDE.split("```")[3::2] if each.startswith("toml")]
    assert len(examples) >= 4
    first = plant(EXAMPLE).advance(0.3)["MU01"]
    for each in examples:
        assert np.abs(plant(EXAMPLE, each).advance(0.3)["MU01"][:, :3] - first[:, :3]).max() > 10
