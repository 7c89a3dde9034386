import pytest

from baynode.testset.expectations import Expectations
from baynode.testset.simulation import Simulation
from tests.scenarios import cases


@pytest.mark.parametrize("name", [name for name, each in cases().items() if each.expect is not None])
def test_a_shipped_scenario_meets_its_expectations(name):
    simulation = Simulation(cases()[name])
    expectations = Expectations(simulation)
    simulation.run()
    findings = expectations.findings()
    assert findings and not [each for each in findings if not each.met]
