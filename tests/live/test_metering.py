"""Energy, harmonics and temperature of a running node: over MMS and HTTP, and in its state folder."""

import urllib.request

import pytest
from open61850 import mms, scl
from open61850.mms import model

from tests.commands import baynode
from tests.live.equipment import MergingUnits, Wire, carry_load
from tests.live.lab import wait_for
from tests.live.mms_clients import DEVICE
from tests.live.mms_server import READ_ONLY, connected, serving

pytestmark = [pytest.mark.live, pytest.mark.slow]

BAY = READ_ONLY + '[MMTR1]\n[MHAI1]\n[QVVR1]\n[PTTR1]\nmodel = "transformer"\n'
SITE = "127.0.0.1:8061"


def fetched(path):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"http://{SITE}{path}") as response:
        return response.read().decode()


def test_counters_and_harmonics_are_served_and_energy_is_stored(network, tmp_path):
    with (
        serving(network, BAY, "--http", SITE) as node,
        Wire(network.test_side) as wire,
        MergingUnits(wire) as units,
        connected() as client,
    ):
        carry_load(node, units)
        (tmp_path / "bay.icd").write_text(baynode("icd", node.folder / "bay.toml", "--named").stdout)
        assert model.compare(scl.load_model(tmp_path / "bay.icd"), mms.discover(client, types=True)) == []
        wait_for(lambda: client.read(f"{DEVICE}/MMTR1.DmdWh.actVal[ST]").value > 10_000)
        assert client.read(f"{DEVICE}/MMTR1.DmdWh.pulsQty[CF]").value == 1
        wait_for(lambda: client.read(f"{DEVICE}/MHAI1.Hz.mag.f[MX]").value == pytest.approx(50, abs=0.01))
        wait_for(lambda: ',ln="MMTR1",object="DmdWh",unit="Wh"}' in fetched("/metrics"))
        assert all(ref in fetched("/") for ref in ("MMTR1.DmdWh", "MHAI1.ThdA.phsA", "PTTR1.Tmp"))
        assert node.stop() == 0
        assert "registers.4" in (node.folder / "state/kept.json").read_text()
