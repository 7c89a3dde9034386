import pytest

from baynode.testset.expectations import Expectations
from baynode.testset.simulation import Simulation
from tests.scenarios import cases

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
