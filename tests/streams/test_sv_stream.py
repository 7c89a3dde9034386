import numpy as np
import pytest

from tests.peers import le_counts, sv_frames, with_simulation_bit
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, changed, waves

STAGE = "[PIOC1]\npickup_a = 2000\n"
LOAD = le_counts(waves(State(400)))
FAULT_AT_200 = le_counts(waves(State(200), State(200, balanced(5000, -80))))


def feeder(extra="", hz=50):
    return Node(changed(FEEDER, frequency_hz=hz) + extra + "\n" + STAGE)


def counters(node):
    each = node.engine.streams[0].counters
    return {name: int(each[name]) for name in each.dtype.names if each[name]}


@pytest.mark.parametrize("vlan", [None, 0, 0xABC])
@pytest.mark.parametrize(
    ("hz", "rate", "asdus"),
    [
        (50, 4000, 1),
        (60, 4800, 1),
        (50, 12800, 8),
        (60, 15360, 8),
        (50, 4800, 2),
        (60, 4800, 2),
        (50, 14400, 6),
        (60, 14400, 6),
    ],
)
def test_every_profile_is_measured_across_the_top_of_the_second(hz, rate, asdus, vlan):
    counts = le_counts(waves(State(150), rate=rate, hz=hz))
    node = feeder(f"samples_per_second = {rate}", hz)
    node.receive(sv_frames(counts, rate, asdus, first=rate - 10 * asdus, vlan=vlan))
    assert counters(node) == {"received": len(counts)}
    assert node.reading("MMXU1.A.phsB") == pytest.approx(500, rel=1e-4)
    assert node.reading("MMXU1.PhV.phsC") == pytest.approx(RATED_V, rel=1e-4)


def test_channels_may_come_in_any_number_order_and_scale():
    counts = np.zeros((len(LOAD), 32), int)
    counts[:, [30, 2, 17]], counts[:, [0, 31, 5]] = -LOAD[:, :3] // 10, LOAD[:, 4:7] * 10
    node = feeder(
        "channels = 32\ncurrents = [31, 3, 18]\nvoltages = [1, 32, 6]\namps_per_count = -0.01\nvolts_per_count = 0.001"
    )
    node.receive(sv_frames(counts))
    assert node.reading("MSQI1.SeqA.c1") == pytest.approx(500, rel=1e-4)
    assert node.reading("MMXU1.TotW") == pytest.approx(3 * RATED_V * 500 * np.cos(np.radians(20)), rel=1e-4)


@pytest.mark.parametrize("length", [127, 128, 129])
def test_a_long_sv_id_is_received(length):
    node = Node(changed(FEEDER, sv_id="M" * length)).receive(sv_frames(LOAD[:10], sv_id="M" * length))
    assert counters(node) == {"received": 10}


def test_optional_fields_padding_and_a_prp_trailer_are_passed_over():
    frames = sv_frames(LOAD, dat_set="MU/LLN0$ds", smp_rate=80, smp_mod=0, gm_identity=bytes(8))
    node = feeder().receive((ms, frame + bytes.fromhex("0000 0001 a072 88fb")) for ms, frame in frames)
    assert counters(node) == {"received": len(LOAD)}


@pytest.mark.parametrize("bits", [1, 2, 3, *(1 << bit for bit in range(2, 13))])
def test_a_fault_current_with_any_doubtful_quality_bit_trips_nothing(bits):
    node = feeder().receive(sv_frames(FAULT_AT_200, quality=lambda n, c: bits if c == 1 and n >= 800 else 0))
    assert not node.pickups()
    assert node.history("PIOC1.Op.q")[-1] == (200, "invalid")
    assert node.values("LSVS1.Cause.stVal")[-1] == ("test quality" if bits == 0x800 else "bad quality")


def test_derived_values_and_bad_quality_on_other_channels_do_not_block_overcurrent():
    node = feeder().receive(sv_frames(FAULT_AT_200, quality=lambda n, c: 0x2000 if c < 3 else 2))
    assert 200 < node.rose("PIOC1.Op.general") < 220
    assert node.reading("MMXU1.PhV.phsA") is None


@pytest.mark.parametrize("lost", [1, 2])
def test_one_or_two_lost_samples_are_bridged_without_delaying_a_trip(lost):
    whole = sv_frames(FAULT_AT_200)
    gappy = [timed for n, timed in enumerate(whole) if n % 20 not in range(5, 5 + lost)]
    node = feeder().receive(gappy)
    assert node.rose("PIOC1.Op.general") == pytest.approx(feeder().receive(whole).rose("PIOC1.Op.general"), abs=0.26)
    assert node.values("PIOC1.Op.q") == ["good"]
    assert counters(node) == {"received": len(gappy), "lost": len(whole) - len(gappy)}
    assert node.reading("MMXU1.A.phsA") == pytest.approx(5000, rel=0.002)


@pytest.mark.parametrize("lost", [3, 40, 600])
def test_a_longer_gap_blocks_and_the_stream_recovers_by_itself(lost):
    frames = sv_frames(LOAD)
    del frames[400 : 400 + lost]
    node = feeder().receive(frames)
    (_, _), (blocked_ms, _), (recovered_ms, _) = node.history("PIOC1.Op.q")
    assert 100 <= blocked_ms <= 140
    assert 20 < recovered_ms - (400 + lost) / 4 <= 60
    restarted = {"restarted": 1} if lost >= 600 else {}  # 150 ms
    assert counters(node) == {"received": len(frames), "lost": lost, **restarted}
    assert not node.pickups()


def test_an_outage_of_whole_seconds_shows_although_the_counter_runs_on():
    node = feeder().receive(sv_frames(LOAD) + sv_frames(LOAD, first=1600, start_ms=2400))
    assert node.values("PIOC1.Op.q") == ["good", "invalid", "good"]
    assert counters(node)["lost"] == 8000


def test_a_stream_that_stops_is_blocked_after_its_timeout_with_no_other_traffic():
    node = feeder("timeout_ms = 10").receive(sv_frames(FAULT_AT_200), until_ms=500)
    assert node.fell("PIOC1.Op.general") == node.fell("LSVS1.St.stVal") == pytest.approx(409.75)


def test_duplicates_and_late_samples_are_counted_and_not_used():
    frames = sv_frames(LOAD)
    frames[500:502] = [(frames[501][0], frames[501][1]), (frames[501][0], frames[500][1])]
    frames.insert(700, (frames[699][0], frames[699][1]))
    node = feeder().receive(frames)
    assert counters(node) == {"received": len(LOAD) - 1, "lost": 1, "late": 1, "duplicate": 1}
    assert node.values("PIOC1.Op.q") == ["good"]


@pytest.mark.parametrize("first", [0, 1000, 3000])
def test_a_merging_unit_that_restarts_its_counter_is_followed_again(first):
    node = feeder().receive(sv_frames(LOAD) + sv_frames(LOAD, first=first, start_ms=400))
    assert node.values("PIOC1.Op.q") == ["good", "invalid", "good"]
    assert node.history("PIOC1.Op.q")[-1][0] < 465


def test_one_frame_with_a_wild_counter_costs_one_sample():
    frames = sv_frames(LOAD)
    frames[600] = (frames[600][0], sv_frames(LOAD[:1], first=2000)[0][1])
    assert feeder().receive(frames).values("PIOC1.Op.q") == ["good"]


@pytest.mark.parametrize("asdus", [1, 8])
def test_a_frozen_merging_unit_is_lost_and_stays_lost(asdus):
    frames = sv_frames(LOAD, asdus=asdus)
    node = feeder().receive(frames[:50] + [(ms, frames[49][1]) for ms, _ in frames[50:]])
    assert node.values("LSVS1.St.stVal") == [True, False]


def test_a_second_publisher_of_the_same_sv_id_is_not_mixed_in():
    other = sv_frames(LOAD * 20, source="02:00:00:00:00:77", first=1, start_ms=0.1)
    node = feeder().receive(sorted(sv_frames(LOAD) + other))
    assert counters(node) == {"received": len(LOAD), "second_publisher": len(LOAD)}
    assert not node.pickups()


@pytest.mark.parametrize(
    ("setting", "frames", "cause"),
    [
        ("channels = 9", sv_frames(FAULT_AT_200), "wrong channel count"),
        ("conf_rev = 2", sv_frames(FAULT_AT_200), "wrong conf rev"),
        ("", [(ms, with_simulation_bit(frame)) for ms, frame in sv_frames(FAULT_AT_200)], "simulated"),
        ("", sv_frames(FAULT_AT_200, 4800, first=3900), "wrong sample rate"),
        ("samples_per_second = 4800", sv_frames(FAULT_AT_200, first=3900), "wrong sample rate"),
    ],
    ids=["channels", "confRev", "simulated", "faster", "slower"],
)
def test_a_stream_that_is_not_the_configured_one_trips_nothing_and_says_why(setting, frames, cause):
    node = feeder(setting).receive(frames)
    assert node.values("LSVS1.Cause.stVal")[-1] == cause
    assert not node.pickups()


@pytest.mark.parametrize("setting", ["appid = 0x4001", 'mac = "01-0C-CD-04-00-02"'])
def test_another_address_is_another_stream(setting):
    node = feeder(setting).receive(sv_frames(LOAD[:10]))
    assert (counters(node), node.engine.counters.unsubscribed) == ({}, 10)


def test_a_synchronised_sample_is_stamped_by_its_counter_and_not_its_arrival():
    prompt, delayed = (feeder().receive(sv_frames(FAULT_AT_200, start_ms=ms)) for ms in (0, 2.1))
    assert delayed.rose("PIOC1.Op.general") == prompt.rose("PIOC1.Op.general")


def test_load_at_256_samples_a_cycle_is_not_taken_for_negative_sequence_at_the_default_rate():
    frames = sv_frames(le_counts(waves(State(400, balanced(1200)), rate=12800)), 12800, 8)
    assert not Node(FEEDER + '[PIOC1]\npickup_a = 200\nquantity = "negative-sequence"').receive(frames).pickups()


def test_a_single_stream_protects_without_synchronisation():
    node = feeder().receive(sv_frames(FAULT_AT_200, first=1234, smp_synch=0))
    assert 200 < node.rose("PIOC1.Op.general") < 220


@pytest.mark.parametrize(("smp_cnt", "counted_as"), [(3999, "received"), (4000, "invalid")])
def test_smp_cnt_ends_one_short_of_the_sample_rate(smp_cnt, counted_as):
    node = feeder().receive(sv_frames(LOAD[:1], rate=4800, first=smp_cnt))
    assert counters(node) == {counted_as: 1}
