"""The daemon as a service: stopping, outages, privileges and stalls."""

import os
import re
import signal
import time
from pathlib import Path

import pytest
from open61850.data import BoolData

from tests.live.equipment import (
    END_ZONE_FAULT,
    FAR_BAY,
    LOAD,
    NEAR_BAY,
    RATE,
    LocalPort,
    MergingUnits,
    Wire,
    assert_protects,
    carry_load,
    cycle_of,
    pickups,
    real_time,
    stop_when_drained,
    totals,
)
from tests.live.lab import RunningNode, tool
from tests.peers import INVALID, goose_frame, sv_frames
from tests.sheet import changed

pytestmark = pytest.mark.live


@pytest.fixture
def wire(network):
    with Wire(network.test_side) as plugged_in:
        yield plugged_in


@pytest.fixture
def node(network, wire):
    with RunningNode(NEAR_BAY, interface=network.node_side) as running:
        yield running


def status(pid, field):
    """Of a process or a thread."""
    return re.search(rf"(?m)^{field}:\s+(\S+)", Path(f"/proc/{pid}/status").read_text())[1]


def threads(node):
    return [int(path.name) for path in Path(f"/proc/{node.pid}/task").iterdir()]


def loop_thread(node):
    """Without samples the loop wakes every millisecond, and the other threads a few times a second."""

    def wakes(thread):
        return int(status(thread, "voluntary_ctxt_switches"))

    before = {thread: wakes(thread) for thread in threads(node)}
    return node.wait_for(lambda: next((thread for thread in before if wakes(thread) > before[thread] + 200), None))


def test_sigterm_in_mid_trip_gives_exit_0_and_a_last_goose_that_is_false_and_invalid(node, wire):
    with MergingUnits(wire) as units:
        assert_protects(node, wire, units)
        assert node.stop(signal.SIGTERM) == 0
    node.wait_for(lambda: wire.messages("trip")[-1].all_data[-1] == INVALID)
    *_, before, last = wire.messages("trip")
    assert before.all_data[0] == BoolData(True)
    assert last.all_data == [BoolData(False)] * 4 + [INVALID]
    assert (last.st_num, last.sq_num) == (before.st_num + 1, 0)
    assert wire.messages("permit")[-1].all_data == [BoolData(False), INVALID]


@pytest.mark.parametrize(("cut", "mend"), [("link_down", "link_up"), ("delete_pair", "make_pair")])
def test_it_protects_again_after_losing_its_interface(network, node, wire, cut, mend):
    with MergingUnits(wire) as units:
        carry_load(node, units)
        getattr(network, cut)()
        node.wait_for_event("LSVS1.St.stVal", False)
        node.wait_for_log(f"warning: {network.node_side}: link down")
        getattr(network, mend)()
        with Wire(network.test_side) as afterwards:
            node.wait_for(lambda: node.values("LSVS1.St.stVal")[-1])
            assert_protects(node, afterwards, units)
    node.wait_for_log(f"{network.node_side}: link up")
    assert "Traceback" not in node.log
    assert node.stop() == 0


@pytest.mark.parametrize("given_as", ["options", "variables"])
def test_the_loop_has_its_priority_its_cpu_and_locked_memory(network, given_as):
    with real_time() as permitted:
        if not permitted:
            pytest.skip("real-time priority is not permitted here")
    allowed = os.sched_getaffinity(0)
    options = {"interface": network.node_side, "priority": 42, "cpu": max(allowed)}
    if given_as == "options":
        starting = RunningNode(NEAR_BAY, *(f"--{name}={value}" for name, value in options.items()))
    else:
        variables = {f"BAYNODE_{name.upper()}": value for name, value in options.items()}
        starting = RunningNode(NEAR_BAY, environment=variables)

    with starting as node:
        loop = loop_thread(node)
        assert os.sched_getscheduler(loop) == os.SCHED_FIFO
        assert os.sched_getparam(loop).sched_priority == 42
        assert os.sched_getaffinity(loop) == {max(allowed)}
        for other in set(threads(node)) - {loop}:
            assert (os.sched_getscheduler(other), os.sched_getaffinity(other)) == (os.SCHED_OTHER, allowed)
        assert int(status(node.pid, "VmLck")) > int(status(node.pid, "VmRSS")) / 2


def test_a_spinning_loop_keeps_its_timers_rests_and_protects(network, wire):
    with RunningNode(NEAR_BAY, "--spin", f"--cpu={max(os.sched_getaffinity(0))}", interface=network.node_side) as node:
        loop = loop_thread(node)  # found by its rests
        node.wait_for(lambda: status(loop, "State") == "R")
        wire.send(goose_frame(permit=True, time_allowed_to_live=300))
        assert node.wait_for_event("far.permit", False) - node.when("far.permit", True) > 0.299
        with MergingUnits(wire) as units:
            carry_load(node, units)
            assert loop_thread(node) == loop
            assert_protects(node, wire, units)
        stop_when_drained(node)
        assert totals(node, "sv.local") == {"received": units.sent, "lost": 0, "late": 0, "invalid": 0}


def test_a_loop_that_spins_on_a_fault_trips_and_loses_no_sample(network, wire):
    options = "--spin-on-fault", f"--cpu={max(os.sched_getaffinity(0))}"
    with RunningNode(NEAR_BAY, *options, interface=network.node_side) as node:
        with MergingUnits(wire) as units:
            assert_protects(node, wire, units)
            for _ in range(2):  # until it has gone back to sleeping
                carry_load(node, units)
        stop_when_drained(node)
        assert totals(node, "sv.local") == {"received": units.sent, "lost": 0, "late": 0, "invalid": 0}


def test_the_stack_of_the_loop_is_locked_too(node):
    loop = loop_thread(node)
    # While a thread waits in a system call, the last word but one is its stack pointer.
    words = node.wait_for(lambda: Path(f"/proc/{loop}/syscall").read_text().split()[1:])
    mappings = re.findall(r"(?ms)^(\w+)-(\w+) .*?^VmFlags:(.*?)$", Path(f"/proc/{node.pid}/smaps").read_text())
    (flags,) = (flags for start, end, flags in mappings if int(start, 16) <= int(words[-2], 16) < int(end, 16))
    assert "lo" in flags.split()


def test_without_the_privileges_for_real_time_it_warns_and_still_protects(network, wire):
    limits = [tool("prlimit", "util-linux"), "--rtprio=0", "--memlock=65536"]
    capabilities = [tool("setpriv", "util-linux"), "--inh-caps=-all", "--bounding-set=-sys_nice,-ipc_lock,-net_admin"]
    with RunningNode(NEAR_BAY, "--cpu=8191", interface=network.node_side, prefix=limits + capabilities) as node:
        for remedy in ("CAP_SYS_NICE", "CAP_IPC_LOCK", "CPU 8191"):
            assert node.wait_for_log(remedy).startswith("warning: ")
        assert {os.sched_getscheduler(thread) for thread in threads(node)} == {os.SCHED_OTHER}
        assert status(node.pid, "VmLck") == "0"
        with MergingUnits(wire) as units:
            assert_protects(node, wire, units)


def test_goose_is_repeated_and_a_subscription_expires_with_no_samples(node, wire):
    wire.send(goose_frame(permit=True, time_allowed_to_live=300))
    expired_s = node.wait_for_event("far.permit", False)
    assert expired_s - node.when("far.permit", True) > 0.299
    node.wait_for(lambda: node.values("far.permit.q") == ["good", "invalid"])
    assert node.values("LGOS1.St.stVal") == [True, False]

    repeats = node.wait_for(lambda: len(heard := wire.messages("trip")) >= 9 and heard)
    assert [(pdu.st_num, pdu.sq_num) for pdu in repeats] == [(1, n) for n in range(len(repeats))]
    assert {pdu.timestamp for pdu in repeats} == {repeats[0].timestamp}
    assert all(pdu.all_data == [BoolData(False)] * 4 + [INVALID] for pdu in repeats)


def cut_short(frame):
    """An untagged frame, ended at every octet of its APDU: first with the old Length, then with one that agrees."""
    cuts = [frame[:length] for length in range(22, len(frame))]
    return cuts + [cut[:16] + (len(cut) - 14).to_bytes(2) + cut[18:] for cut in cuts]


def test_malformed_frames_are_counted_and_harmless(node, wire):
    ((_, sample),) = sv_frames(cycle_of(LOAD)[:1])
    malformed = cut_short(sample) + cut_short(goose_frame(permit=True))
    with MergingUnits(wire) as units:
        carry_load(node, units)
        for frame in malformed:
            wire.send(frame)
        assert_protects(node, wire, units)
    stop_when_drained(node)
    assert totals(node, "stopped")["malformed"] == len(malformed)
    assert totals(node, "sv.local") == {"received": units.sent, "lost": 0, "late": 0, "invalid": 0}
    assert node.when("far.permit") is None


def test_a_stall_of_half_a_second_loses_no_sample_and_trips_nothing(node, wire):
    with MergingUnits(wire) as units:
        carry_load(node, units)
        node.process.send_signal(signal.SIGSTOP)
        node.wait_for(lambda: status(node.pid, "State") == "T")
        until = units.sent + RATE // 2
        node.wait_for(lambda: units.sent >= until)
        node.process.send_signal(signal.SIGCONT)
        carry_load(node, units)
    stop_when_drained(node)
    assert totals(node, "sv.local") == {"received": units.sent, "lost": 0, "late": 0, "invalid": 0}
    assert node.values("LSVS1.St.stVal") == [True, False]
    assert not pickups(node)
    assert not wire.tripped()


def test_after_a_stall_it_does_not_send_the_repeats_that_fell_due_meanwhile(network, wire):
    bay = NEAR_BAY.replace("[goose.out.permit]", "[goose.out.permit]\nmax_time_ms = 4")
    with RunningNode(bay, interface=network.node_side) as node, MergingUnits(wire) as units:
        carry_load(node, units)
        node.process.send_signal(signal.SIGSTOP)
        node.wait_for(lambda: status(node.pid, "State") == "T")
        until = units.sent + RATE
        node.wait_for(lambda: units.sent >= until)
        before, resumed_s = len(wire.messages("permit")), time.monotonic()
        node.process.send_signal(signal.SIGCONT)
        node.wait_for(lambda: len(wire.messages("permit")) > before)
        carry_load(node, units)
        repeats = len(wire.messages("permit")) - before
        assert repeats < (time.monotonic() - resumed_s) / 0.004 + 50  # the second's own would be 250 more


def test_a_member_of_the_local_bus_is_heard_again_after_being_killed(tmp_path):
    far_bay = FAR_BAY.replace("[goose.out.permit]", "[goose.out.permit]\nmax_time_ms = 250")
    with RunningNode(NEAR_BAY, local_bus=tmp_path) as near:

        def hears_far():
            return near.values("LGOS1.St.stVal")[-1:] == [True]

        with RunningNode(far_bay, local_bus=tmp_path) as far:
            near.wait_for(hears_far)
            assert far.stop(signal.SIGKILL) == -signal.SIGKILL
        near.wait_for(lambda: not hears_far())
        with RunningNode(far_bay, local_bus=tmp_path) as far:
            near.wait_for(hears_far)
            far.wait_for_event("LGOS1.St.stVal")
        assert near.stop() == 0
    assert not list(tmp_path.iterdir())


def test_an_aided_trip_on_a_local_bus_with_a_long_path_given_as_a_variable(tmp_path):
    folder = tmp_path / ("long" * 40) / "with spaces" / ("deep" * 40)
    variables = {"BAYNODE_LOCAL_BUS": folder, "BAYNODE_JSON": 1}
    bay = changed(NEAR_BAY, delay_ms=30_000, time_multiplier=10)  # so that the permissive may take its time
    with (
        RunningNode(bay, environment=variables, as_json=False) as node,
        LocalPort(folder) as port,
        MergingUnits(port) as units,
    ):
        carry_load(node, units)
        units.apply(END_ZONE_FAULT)
        node.wait_for(lambda: any(pdu.all_data[0].value for pdu in port.messages("permit")))
        assert not port.tripped()
        port.send(goose_frame(permit=True))
        node.wait_for(port.tripped)
        node.wait_for_event("PSCH1.Op.general")
