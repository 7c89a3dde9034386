"""Readiness names the stream that keeps a function out of service."""

import time
from types import SimpleNamespace

import numpy as np
import pytest

from baynode.compiled.struct import new
from baynode.daemon.shared import Process
from baynode.station.view import NodeView
from baynode.testset.scenario.bus_sections import Trouble
from baynode.testset.troubles import Troubles
from tests.protection.differential.bench import bay, bench, currents
from tests.sheet import START_NS, balanced

ONE_BAR = bay("busbar", "abcd")
TWO_BARS = bay("busbar", "abcd", more='zones.A = { a = "true", b = "true" }\nzones.B = { c = "true", d = "true" }\n')


def readiness(text, troubled="", kind="drop"):
    spoilt = {
        x: Troubles([Trouble(kind=kind, at_ms=150, lasts_ms=1000)], START_NS, np.random.default_rng(0))
        for x in troubled
    }
    node = bench(text).play(*(currents((400, balanced(amps))) for amps in (500, -500, 800, -800)), troubles=spoilt)
    shared = SimpleNamespace(engine=node.engine, process=new(Process), service=SimpleNamespace(stop=False))
    view = NodeView(node.settings, shared, "eth1")
    shared.process.link_up, shared.service.heartbeat_ns = True, time.monotonic_ns() + 10**12
    return view.readiness()


@pytest.mark.parametrize("text", [ONE_BAR, TWO_BARS], ids=["one bar", "two bars"])
@pytest.mark.parametrize("kind", ["drop", "invalid", "freeze", "unsynchronised"])
@pytest.mark.parametrize("troubled", ["", "a", "c", "bd"])
def test_a_zone_is_out_of_service_for_the_streams_that_are_in_trouble(text, kind, troubled):
    found = readiness(text, troubled, kind)
    assert found.in_service == (not troubled)
    assert [reason.partition(":")[0] for reason in found.reasons] == [f"sv.{name}" for name in troubled]
    assert all(reason.endswith("out of service: PDIF1") and "settling" not in reason for reason in found.reasons)
    assert not found.warnings
