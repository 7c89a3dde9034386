"""Readiness names the stream that keeps a function out of service."""

import time
from types import SimpleNamespace

import numpy as np
import pytest

from baynode.compiled.struct import new
from baynode.daemon.shared import Process
from baynode.simulator.impairments import Impairments
from baynode.simulator.scenario.bus_sections import Impairment
from baynode.station.view import NodeView
from tests.protection.differential.bench import bay, bench, currents
from tests.sheet import START_NS, balanced

ONE_BAR = bay("busbar", "abcd")
TWO_BARS = bay("busbar", "abcd", more='zones.A = { a = "true", b = "true" }\nzones.B = { c = "true", d = "true" }\n')


def readiness(text, failing="", kind="drop"):
    spoilt = {
        x: Impairments([Impairment(kind=kind, at_ms=150, lasts_ms=1000)], START_NS, np.random.default_rng(0))
        for x in failing
    }
    node = bench(text).play(*(currents((400, balanced(amps))) for amps in (500, -500, 800, -800)), troubles=spoilt)
    shared = SimpleNamespace(engine=node.engine, process=new(Process), service=SimpleNamespace(stop=False))
    view = NodeView(node.settings, shared, "eth1")
    shared.process.link_up, shared.service.heartbeat_ns = True, time.monotonic_ns() + 10**12
    return view.readiness()


@pytest.mark.parametrize("text", [ONE_BAR, TWO_BARS], ids=["one bar", "two bars"])
@pytest.mark.parametrize("kind", ["drop", "invalid", "freeze", "unsynchronised"])
@pytest.mark.parametrize("failing", ["", "a", "c", "bd"])
def test_a_zone_is_out_of_service_for_the_streams_that_fail(text, kind, failing):
    found = readiness(text, failing, kind)
    assert found.in_service == (not failing)
    assert [reason.partition(":")[0] for reason in found.reasons] == [f"sv.{name}" for name in failing]
    assert all(reason.endswith("out of service: PDIF1") and "settling" not in reason for reason in found.reasons)
    assert not found.warnings
