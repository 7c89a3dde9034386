import concurrent.futures
import os
import struct
import types

import pytest

from baynode.daemon import host


def clock(state, max_error_us):
    def adjtimex(timex):
        struct.pack_into("q", timex, 24, max_error_us)  # after modes, offset and freq: see adjtimex(2)
        return state

    return types.SimpleNamespace(adjtimex=adjtimex)


@pytest.mark.parametrize(("max_error_us", "bits"), [(1, 19), (976, 10), (977, 9), (500_000, 1), (16_000_000, 0)])
def test_the_time_accuracy_is_the_bits_of_a_second_that_the_kernel_vouches_for(monkeypatch, max_error_us, bits):
    monkeypatch.setattr(host, "_libc", clock(0, max_error_us))
    assert host.time_quality() == bits


@pytest.mark.parametrize("state", [5, -1], ids=["TIME_ERROR", "the call fails"])
def test_a_clock_that_is_not_disciplined_is_marked_not_synchronised(monkeypatch, state):
    monkeypatch.setattr(host, "_libc", clock(state, 1))
    assert host.time_quality() & 0x20


def in_a_thread(function):
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        return pool.submit(function).result()


def test_only_the_loops_thread_is_pinned():
    allowed = os.sched_getaffinity(0)
    pinned = in_a_thread(lambda: (host.enter_real_time(0, max(allowed)), os.sched_getaffinity(0)))
    assert pinned == (False, {max(allowed)})
    assert os.sched_getaffinity(0) == allowed


def test_a_core_that_does_not_exist_costs_a_warning_and_not_the_start(caplog):
    assert in_a_thread(lambda: host.enter_real_time(0, 1000)) is False
    assert "not pinned to CPU 1000" in caplog.text
