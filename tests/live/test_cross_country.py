"""Four daemons on one bus clear a cross-country fault on the twin lines."""

import contextlib

import pytest

from baynode.bus.local import LocalBus
from baynode.tools.inject.files import load_programme
from baynode.tools.inject.injection import Injection
from baynode.tools.inject.options import Options
from tests.live.equipment import patient
from tests.live.lab import RunningNode
from tests.scenarios import ROOT

pytestmark = [pytest.mark.live, pytest.mark.slow]


@pytest.mark.parametrize("case", ["two_key", "per_phase"])
def test_each_of_four_live_nodes_opens_the_one_faulted_pole(case, tmp_path):
    options = Options(case=case, simulation=False, lead_in_ms=1000)
    programme = load_programme(ROOT / "scenarios/cross_country.toml", options)
    with contextlib.ExitStack() as stack:
        nodes = {
            name: stack.enter_context(RunningNode(patient(bay.text), local_bus=tmp_path / "bus"))
            for name, bay in programme.bays.items()
        }
        bus = stack.enter_context(contextlib.closing(LocalBus(tmp_path / "bus")))
        (shot,) = stack.enter_context(Injection(programme, bus, repeat=1))
        opened = sorted((each.breaker, each.pole) for each in shot.breakers)
        assert opened == [("Q1a", "A"), ("Q1b", "A"), ("Q2a", "B"), ("Q2b", "B")]
        for sending in ("r1a", "r2a"):
            nodes[sending].wait_for_event("PSCH1.Op.general")
