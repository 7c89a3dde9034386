"""The Compose stack, running. The test set puts an earth fault at 90 % of the line every few seconds."""

import contextlib
import os
import subprocess

import pytest

from tests.stack.compose import BASE, SERVICES, Stack, docker, inspect, log_of, threads

pytestmark = pytest.mark.stack

BAYS = ("bay1", "bay2")
NET_RAW, IPC_LOCK, SYS_NICE = 1 << 13, 1 << 14, 1 << 23
ZONE_2_MS = 400
"""On a busy host a trip can be late, so the tests wait for a clean fault."""


@pytest.fixture(scope="module")
def stack(image):
    made = Stack()
    try:
        made.compose("up", "--detach", *SERVICES)
        made.wait_for(lambda: all(made.metric(bay, "in_service") and made.metric(bay, "goose_up") for bay in BAYS))
        yield made
    finally:
        made.compose("down", "--volumes")


def await_fault(stack, wanted):
    """Waits for a fault that starts from now on, and for whose trip times at the two ends `wanted` holds."""
    first = len(stack.faults()) + 1
    stack.wait_for(lambda: any(wanted(*each) for each in stack.faults()[first:]))


def operations(stack, ln):
    return stack.metric("bay1", "trips_total", ln=ln)


def assert_aided_tripping(stack):
    before = operations(stack, "PSCH1")
    await_fault(stack, lambda near_ms, far_ms: near_ms and far_ms and 0 < near_ms < ZONE_2_MS)
    assert operations(stack, "PSCH1") > before
    assert operations(stack, "PDIS1") == 0


def test_the_bays_become_healthy(stack):
    stack.wait_for(lambda: all(inspect(stack.container(bay))["State"]["Health"]["Status"] == "healthy" for bay in BAYS))


@pytest.mark.parametrize("bay", BAYS)
def test_only_the_protection_process_has_capabilities_and_only_three(stack, bay):
    container = stack.container(bay)
    protection = inspect(container)["State"]["Pid"]
    statuses = threads(container)
    assert any(status["PPid"] == str(protection) for status in statuses.values())
    for (pid, _), status in statuses.items():
        if protection in (pid, int(status["PPid"])):
            assert set(status["Uid"].split()) == set(status["Gid"].split()) == {"10001"}
            wanted = NET_RAW | IPC_LOCK | SYS_NICE if pid == protection else 0
            assert int(status["CapEff"], 16) == int(status["CapPrm"], 16) == wanted
            assert status["NoNewPrivs"] == "1"
    assert stack.metric(bay, "memory_locked") == 1


def test_the_loop_has_real_time_priority_if_a_container_can(stack):
    # A kernel that shares out real time by control group gives Docker's none, not even to root.
    probe = ["docker", "run", "--rm", "--network=none", "--cap-add=SYS_NICE", BASE, "chrt", "--fifo", "1", "true"]
    allowed = subprocess.run(probe).returncode == 0
    container = stack.container("bay1")
    policies = []
    for _, thread in threads(container):
        with contextlib.suppress(ProcessLookupError):
            policies.append(os.sched_getscheduler(thread))
    assert policies.count(os.SCHED_FIFO) == stack.metric("bay1", "loop_real_time") == allowed
    assert ("no real-time priority" in log_of(container)) != allowed


def test_the_root_is_read_only(stack):
    write = ["docker", "exec", "--user=0", stack.container("bay1"), "touch", "/etc/probe"]
    assert "Read-only file system" in subprocess.run(write, capture_output=True, text=True).stderr


def test_an_end_zone_fault_is_cleared_by_permissive_transfer_trip(stack):
    assert_aided_tripping(stack)
    stack.wait_for(lambda: all(stack.prometheus.firing("BaynodeTrip", ied=bay.upper()) for bay in BAYS))


@contextlib.contextmanager
def stopped(stack):
    docker("stop", stack.container("bay2"))
    try:
        yield "BaynodeNodeDown", {"instance": "bay2:8080"}
    finally:
        docker("start", stack.container("bay2"))


@contextlib.contextmanager
def cut_off(stack):
    docker("network", "disconnect", stack.process_bus, stack.container("bay2"))
    try:
        yield "BaynodeNotInService", {"ied": "BAY2"}
    finally:
        docker("network", "connect", stack.process_bus, stack.container("bay2"))


@pytest.mark.parametrize("outage", [stopped, cut_off])
def test_without_the_far_bay_the_near_one_alarms_and_trips_in_zone_2(stack, outage):
    def channel_lost():
        return stack.prometheus.firing("BaynodeGooseLost", ied="BAY1", subscription="far")

    def channel_events():
        return [each["value"] for each in events if each["ref"] == "LGOS1.St.stVal"]

    stack.wait_for(lambda: stack.metric("bay1", "goose_up") and stack.metric("bay1", "mqtt_up") and not channel_lost())
    with stack.subscribed("baynode/BAY1/events") as events:
        with outage(stack) as (far_alert, labels):
            stack.wait_for(lambda: stack.metric("bay1", "goose_up") == 0)
            stack.wait_for(lambda: channel_events()[-1:] == [False])
            aided, delayed = operations(stack, "PSCH1"), operations(stack, "PDIS2")
            await_fault(stack, lambda near_ms, far_ms: near_ms and near_ms >= ZONE_2_MS and far_ms is None)
            assert operations(stack, "PDIS2") > delayed
            assert operations(stack, "PSCH1") == aided
            stack.wait_for(lambda: channel_lost() and stack.prometheus.firing(far_alert, **labels))
        stack.wait_for(lambda: channel_events()[-1:] == [True])
    assert_aided_tripping(stack)
    stack.wait_for(lambda: not channel_lost() and stack.metric("bay2", "memory_locked"))


def checksums(stack, pattern):
    command = ["find", "/var/lib/baynode/records", "-name", pattern, "-not", "-path", "*/.*"]
    command += ["-exec", "sha256sum", "{}", "+"]
    return set(docker("exec", stack.container("bay1"), *command).splitlines())


def test_nothing_is_compiled_or_cached_at_run_time(stack):
    stack.wait_for(lambda: checksums(stack, "*.html"))
    for service in (*BAYS, "testset"):
        log = log_of(stack.container(service)).lower()
        assert not any(word in log for word in ("compil", "matplotlib", "font cache", "traceback")), log


def test_records_and_journal_survive_recreating_the_container(stack):
    records = stack.wait_for(lambda: checksums(stack, "*.dat"))
    journal, container = stack.journal("bay1"), stack.container("bay1")
    stack.compose("up", "--detach", "--force-recreate", "--no-deps", "bay1")
    assert stack.container("bay1") != container
    stack.wait_for(lambda: stack.metric("bay1", "in_service"))
    assert checksums(stack, "*.dat") >= records
    later = stack.journal("bay1")
    assert later[: len(journal)] == journal
    assert [each["value"] for each in later[len(journal) :] if each["kind"] == "stop"] == [True]
    assert_aided_tripping(stack)
