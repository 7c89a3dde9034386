"""What the loop only counts reaches the journal."""

import contextlib
import signal

import pytest

from baynode.records.journal import FILE_NAME, Journal
from tests.live.equipment import NEAR_BAY, RATE, LocalPort, MergingUnits, assert_protects, carry_load
from tests.live.lab import RunningNode
from tests.peers import SOURCE

pytestmark = pytest.mark.live


def standing_alarms(state):
    if not (state / FILE_NAME).exists():
        return set()
    with contextlib.closing(Journal(state, writing=False)) as journal:
        entries = [entry.as_json() for entry in journal.select()]
    return {each["ref"] for each in entries if each["ref"].startswith("alarm.") and each["value"] is True}


def test_a_stall_a_lost_sample_and_an_unpinned_source_are_journalled_and_the_bay_still_protects(tmp_path):
    bay, bus, state = NEAR_BAY.replace("[sv.local]", f'[sv.local]\nsource_mac = "{SOURCE}"'), tmp_path / "bus", tmp_path

    def withhold(stream, sample):
        return sample == 100 if stream == 0 else sample > 200

    with (
        RunningNode(bay, "--state-dir", state, local_bus=bus) as node,
        LocalPort(bus) as port,
        MergingUnits(port, {}, {"source": "02:00:00:00:00:77"}, withhold=withhold) as units,
    ):
        carry_load(node, units)
        node.process.send_signal(signal.SIGSTOP)
        until = units.sent + RATE // 2
        node.wait_for(lambda: units.sent >= until)
        node.process.send_signal(signal.SIGCONT)
        wanted = {"alarm.loop_late", "alarm.sv.local.lost", "alarm.sv.local.wrong_source"}
        node.wait_for(lambda: wanted <= standing_alarms(state))
        assert_protects(node, port, units)
