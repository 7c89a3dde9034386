"""The compiled engine beside plain models, whose counters never wrap."""

import functools

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from baynode.bay.offline import Snapshot
from baynode.streams import sv_stream
from baynode.streams.alignment import MISSING, NOT_YET, partner_of
from tests.peers import goose_frame, sv_frames
from tests.sheet import DEVICE, FEEDER, MS, START_NS, Node

RATE, LAST_COUNTER = 4000, 2**32 - 1
FIRST_COUNTS = st.integers(RATE - 40, RATE - 1) | st.integers(0, RATE - 1)


@functools.cache
def wired_once(text):
    node = Node(text)
    return node, Snapshot(node.wired)


def fresh(text):
    node, snapshot = wired_once(text)
    node.offline.rewind(snapshot)
    return node


def numbered(count, **options):
    """Every channel of sample n holds 10 n, so a straight line across a gap gives the same."""
    return sv_frames(np.repeat(10 * np.arange(count), 8).reshape(-1, 8), **options)


@settings(max_examples=40)
@given(FIRST_COUNTS, st.lists(st.lists(st.integers(0, 5), max_size=2), min_size=10, max_size=25))
def test_samples_that_are_lost_copied_and_delayed_end_up_in_order_and_counted(first, delays):
    """Each sample has a delay, in periods, for each copy of it that arrives."""
    frames = numbered(len(delays) + 1, first=first)
    arrivals = [(0, 0), *sorted((n + delay, n) for n, copies in enumerate(delays, 1) for delay in copies)]
    stream = fresh(FEEDER).receive((period / 4, frames[n][1]) for period, n in arrivals).engine.streams[0]

    taken, late, duplicate = [], 0, 0
    for _, n in arrivals:
        if n in taken:
            duplicate += 1
        elif n < max(taken, default=0):
            late += 1
        else:
            taken.append(n)
    counters = stream.counters
    assert (counters.received, counters.late, counters.duplicate) == (len(taken), late, duplicate)
    assert counters.received + counters.lost == stream.written == taken[-1] + 1
    for n, sample in enumerate(stream.ring[: stream.written]):
        gap = min(x for x in taken if x >= n) - max(x for x in taken if x <= n) - 1
        assert (sample["smp_cnt"], sample["counts"][0]) == ((first + n) % RATE, 10 * n)
        assert bool(sample["quality_flags"] & sv_stream.LOST) == (n not in taken)
        assert bool(sample["quality_flags"] & sv_stream.CURRENTS_INVALID) == (gap > 2)


@settings(max_examples=40)
@given(FIRST_COUNTS, st.integers(0, 20), st.integers(21, 50), st.sets(st.integers(21, 49)), st.integers(0, 60))
def test_a_sample_is_paired_with_the_one_taken_at_its_instant_or_with_none(first, joins, newest, lost, late_periods):
    """The partner sends its samples from `joins` to `newest`."""
    own, other = numbered(41, first=first), numbered(51, first=first, sv_id="VT", start_ms=-1)
    other = [other[n] for n in range(joins, newest + 1) if n == newest or n not in lost]
    node = fresh(f'{FEEDER}voltages_from = "bus"\n[sv.bus]\nsv_id = "VT"\ncurrents = []\n')
    node.receive((ms + 1, frame) for ms, frame in sorted(own + other))
    lead, partner = node.engine.streams[:2]
    for n in range(41):
        now_ns = START_NS + MS + (n + late_periods) * MS // 4
        index = partner_of(node.engine.feeds[0].alignment, lead.ring[n], partner, now_ns)
        if joins <= n <= newest:
            assert index >= 0
            assert partner.ring[index].counts[3] == 10 * n
        else:
            assert index == (NOT_YET if n > newest and late_periods / 4 < 3 else MISSING)


DELIVERIES = st.tuples(st.integers(1, 30), st.integers(0, 3), st.integers(0, 3), st.integers(1, 60))
BASES = st.sampled_from([0, 2**31 - 2, LAST_COUNTER - 2])


@settings(max_examples=50)
@given(BASES, BASES, st.lists(DELIVERIES, min_size=5, max_size=15))
def test_a_goose_signal_is_that_of_the_newest_living_frame(state_base, repeat_base, deliveries):
    node = fresh(f'{DEVICE}[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals.permit = 0\n')
    now_ms, newest, expires_ms = 0, None, 0
    for wait_ms, state, repeat, alive_ms in deliveries:
        now_ms += wait_ms
        assert (node.wait(now_ms).reading("far.permit") is not None) == (now_ms < expires_ms)
        if now_ms >= expires_ms or (state, repeat) > newest:
            newest, expires_ms = (state, repeat), now_ms + alive_ms
        counters = ((state_base + state) % LAST_COUNTER + 1, (repeat_base + repeat) % LAST_COUNTER + 1)
        node.receive([(now_ms, goose_frame(*counters, state % 2 == 1, time_allowed_to_live=alive_ms))])
        assert node.reading("far.permit") is not None
        assert bool(node.point("far.permit").bits) == (newest[0] % 2 == 1)
