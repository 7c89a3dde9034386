"""A node engineered from a vendor's SCD, on a veth pair with the traffic that open61850 makes from it."""

import contextlib
import itertools
import threading
import time

import pytest

from tests.commands import baynode
from tests.live.equipment import Wire
from tests.live.lab import RunningNode
from tests.scl.stations import Vendor
from tests.sheet import DEVICE

pytestmark = [pytest.mark.live, pytest.mark.slow]


@contextlib.contextmanager
def playing(wire, vendor):
    second, goose, stopping = vendor.sv_frames(1000), vendor.goose_frame(), threading.Event()

    def play():
        began_s = time.monotonic()
        for number, (_, frame) in enumerate(itertools.cycle(second)):
            if stopping.wait(max(began_s + number / len(second) - time.monotonic(), 0)):
                return
            wire.send(frame)
            if number % 400 == 0:
                wire.send(goose)

    thread = threading.Thread(target=play)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()


@pytest.mark.parametrize(
    "name", ["siemens_7ut85_6mu85_ed21", "sel487e_nr_pcs221s_ed21", "multivendor_siemens_abb_omicron_ed2"]
)
def test_a_vendors_streams_are_subscribed_and_checked(corpus, network, name):
    path = corpus / f"scl/{name}.scd"
    vendor = Vendor(path)
    bay = f'{DEVICE}scl = "{path}"\n{vendor.sections}loaded = "MMXU1.A.phsB > 490 and MMXU1.A.phsB < 510"\n'
    with RunningNode(bay, interface=network.node_side) as node, Wire(network.test_side) as wire, playing(wire, vendor):
        node.wait_for_event("closed")
        node.wait_for_event("loaded")
        result = baynode("check", node.folder / "bay.toml", "--against", network.node_side, "--seconds", 1.5)
    assert (result.returncode, result.stdout) == (0, "sv.local: matches\ngoose.in.far: matches\n"), result.stderr
