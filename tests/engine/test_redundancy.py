"""Second copies of PRP and HSR frames, and standby streams."""

import pytest

from tests.live.equipment import ZONE_1_FAULT
from tests.peers import goose_frame, le_counts, sv_frames, with_hsr_tag, with_prp_trailer, with_simulation_bit
from tests.sheet import NEAR, Node, State, waves

COUNTS = le_counts(waves(State(200), State(60, ZONE_1_FAULT.currents, ZONE_1_FAULT.voltages)))
WITH_STANDBY = NEAR.replace('sv_id = "MU01"', 'sv_id = "MU01"\nstandby = "spare"\n[sv.spare]\nsv_id = "MU11"')


def undisturbed_trip_ms():
    return Node(NEAR).receive(sv_frames(COUNTS)).rose("PTRC1.Tr.general")


@pytest.mark.parametrize("tagged", [with_prp_trailer, with_hsr_tag])
def test_frames_lost_on_one_path_come_by_the_other(tagged):
    frames = list(enumerate(sv_frames(COUNTS)))
    first = [(ms, tagged(frame, n, 0)) for n, (ms, frame) in frames if n < 810]
    second = [(ms + 0.6, tagged(frame, n, 1)) for n, (ms, frame) in frames if not 100 <= n < 500]
    node = Node(NEAR).receive(sorted(first + second))
    counters = node.engine.streams[0].counters
    assert (counters.received, counters.lost, counters.duplicate, counters.late) == (len(COUNTS), 0, 0, 0)
    assert node.engine.counters.copies == 810 - 400
    assert node.rose("PTRC1.Tr.general") == undisturbed_trip_ms()


def test_a_late_copy_of_an_old_state_is_not_a_replay():
    old, new = (with_prp_trailer(goose_frame(n, permit=n == 1), n, 0) for n in (1, 2))
    node = Node(NEAR).receive([(1, old), (2, new), (3, old), (4, new)])
    assert node.values("far.permit") == [True, False]
    assert (node.engine.counters.copies, node.engine.subscriptions[0].counters.out_of_order) == (2, 0)


@pytest.mark.parametrize("failure", ["silence", "bad quality"])
def test_the_standby_takes_over_in_mid_fault_without_delaying_the_trip(failure):
    if failure == "silence":
        main = sv_frames(COUNTS[:810])
    else:
        main = sv_frames(COUNTS, quality=lambda sample, _channel: int(sample >= 810))
    node = Node(WITH_STANDBY).receive(sorted(main + sv_frames(COUNTS, sv_id="MU11", start_ms=0.1)))
    assert node.rose("PTRC1.Tr.general") == undisturbed_trip_ms()
    assert node.values("LSVS1.StdbyAct.stVal") == [True]
    assert node.values("PDIS1.Op.q") == ["good"]


def test_a_standby_on_another_clock_settles_first_and_picks_nothing_up():
    load = le_counts(waves(State(400)))
    spare = sv_frames(load[33:], sv_id="MU11", smp_synch=0, first=2000)
    node = Node(WITH_STANDBY).receive(sorted(sv_frames(load[:800]) + spare))
    assert node.values("PDIS1.Op.q") == ["good", "invalid", "good"] and not node.pickups()


def test_the_standby_serves_from_the_start_and_gives_way_when_it_fails():
    main = sv_frames(COUNTS[400:], first=400, start_ms=100)
    node = Node(WITH_STANDBY).receive(sorted(main + sv_frames(COUNTS[:600], sv_id="MU11")))
    assert node.values("LSVS1.StdbyAct.stVal") == [True, False]
    assert node.rose("PTRC1.Tr.general") == undisturbed_trip_ms()


def test_a_standby_that_is_merely_first_does_not_take_over():
    node = Node(WITH_STANDBY).receive(sorted(sv_frames(COUNTS, start_ms=0.3) + sv_frames(COUNTS, sv_id="MU11")))
    assert not node.history("LSVS1.StdbyAct.stVal")


def test_a_standby_without_voltages_still_keeps_overcurrent_in():
    spare = sv_frames(COUNTS, sv_id="MU11", quality=lambda _sample, channel: int(channel == 4))
    node = Node(WITH_STANDBY).receive(sorted(sv_frames(COUNTS[:600]) + spare))
    assert node.pickups() >= {"PTOC1.Str.general"} and node.values("PDIS1.Op.q")[-1] == "invalid"


def test_borrowed_voltages_follow_their_own_standby():
    busbars = 'voltages_from = "bus"\n[sv.bus]\nsv_id = "MU00"\nstandby = "spare"\n[sv.spare]\nsv_id = "MU11"'
    frames = sv_frames(COUNTS) + sv_frames(COUNTS[:400], sv_id="MU00") + sv_frames(COUNTS, sv_id="MU11")
    node = Node(NEAR.replace('sv_id = "MU01"', f'sv_id = "MU01"\n{busbars}')).receive(sorted(frames))
    assert node.rose("PDIS1.Op.general") == pytest.approx(undisturbed_trip_ms(), abs=1)


def test_real_samples_never_fail_over_to_simulated_ones():
    node = Node(WITH_STANDBY).wait(0)
    node.operator().control("LPHD1.Sim", True)
    test_set = [(ms, with_simulation_bit(frame)) for ms, frame in sv_frames(COUNTS, sv_id="MU11")]
    assert not node.receive(sorted(sv_frames(COUNTS[:400]) + test_set)).pickups()
