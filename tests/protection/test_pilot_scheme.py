import numpy as np
import pytest
from open61850.data import BoolData

from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.peers import INVALID, goose_frame
from tests.sheet import FAR, NEAR, Node, State, changed, closed_loop, waves

BY_ZONES = {"forward": "PDIS2", "reverse": "PDIS3"}


def end_zone_fault(*goose, ms=700, bay=None):
    values = LineStudy(TwoSourceLine(), [Fault("AG", 95, 0.1)], 4000).advance(4 * ms)["near"]
    return Node(bay or changed(NEAR, time_multiplier=1)).inject(values, *goose)


@pytest.mark.parametrize(("kind", "poles"), [("AG", "A"), ("CG", "C"), ("BC", "ABC"), ("ABC", "ABC")])
def test_both_ends_clear_an_end_zone_fault_at_once(kind, poles):
    near, far, study = closed_loop(TwoSourceLine(), [Fault(kind, 92, 0.1, 1)], 300)
    assert far.rose("PDIS1.Op.general") < 125
    assert near.rose("PTRC1.Tr.general") == near.rose("PSCH1.Op.general") < 127
    assert near.rose("PDIS1.Op.general") is None
    assert ["".join(study.opened_s(end)) for end in ("near", "far")] == [poles, poles]


def test_the_demos_aided_trip_takes_under_8_ms_at_the_median():
    faults = (Fault("AG", 90, 0.1 + eighth / 800, 1) for eighth in range(8))
    times_ms = [closed_loop(TwoSourceLine(), [x], 130)[0].rose("PSCH1.Op.phsA") - 1000 * x.start_s for x in faults]
    assert np.median(times_ms) < 8


def test_without_the_channel_the_near_end_waits_for_zone_2():
    near, _, _ = closed_loop(
        TwoSourceLine(), [Fault("AG", 92, 0.1)], 560, near=changed(NEAR, time_multiplier=1), channel_ms=None
    )
    assert 500 < near.rose("PTRC1.Tr.general") == near.rose("PDIS2.Op.general")
    assert near.values("PTRC1.Tr.q") == ["good"]


def test_a_permission_trips_on_arrival_without_waiting_for_a_sample():
    assert end_zone_fault((150.1, goose_frame()), ms=200).rose("PTRC1.Tr.general") == 150.1


@pytest.mark.parametrize(
    "frame",
    [goose_frame(time_allowed_to_live=50), goose_frame(data=[BoolData(True), INVALID]), goose_frame(simulation=True)],
    ids=["expired", "invalid", "simulated"],
)
def test_a_permission_that_cannot_be_believed_does_not_speed_up_the_trip(frame):
    assert end_zone_fault((10, frame)).rose("PTRC1.Tr.general") > 500


BLOCKING = changed(NEAR, time_multiplier=1, **BY_ZONES).replace('"pott"', '"dcb"')
SENDS_BLOCK = BLOCKING.replace("PSCH1.TxPrm", "PSCH1.TxBlk")


def no_block(every_ms, until_ms, life_ms):
    times_ms = np.arange(0.1, until_ms, every_ms)
    frames = (goose_frame(data=[BoolData(False)], sq_num=n, time_allowed_to_live=life_ms) for n in range(len(times_ms)))
    return zip(times_ms, frames, strict=True)


@pytest.mark.parametrize("receive", ['receive = "far.permit"', 'receive = "stop"'])
def test_a_blocking_scheme_waits_for_one_more_frame_of_a_peer_that_repeats_often(receive):
    bay = BLOCKING.replace('receive = "far.permit"', receive) + '[logic]\nstop = "far.permit or false"'
    heard = end_zone_fault(*no_block(20, 200, 50), ms=200, bay=bay)
    assert heard.rose("PDIS2.Str.general") + 30 < heard.rose("PSCH1.Op.general") == pytest.approx(160.1, abs=0.01)
    assert end_zone_fault(*no_block(4, 125, 50), ms=200, bay=bay).rose("PSCH1.Op.general") is None


def test_it_does_not_wait_for_a_peer_that_repeats_rarely():
    node = end_zone_fault(*no_block(1000, 200, 2000), ms=200, bay=BLOCKING)
    assert node.rose("PSCH1.Op.general") == pytest.approx(node.rose("PDIS2.Str.general") + 30, abs=0.3)


def test_a_bay_that_sends_a_block_repeats_it_often_and_soon_misses_its_samples():
    def times_ms(text):
        bay = parse_bay(text, "bay")
        return bay.goose_out["permit"].max_time_ms, bay.goose_out["trip"].max_time_ms, bay.streams["local"].timeout_ms

    assert (times_ms(SENDS_BLOCK), times_ms(NEAR)) == ((4, 1000, 10), (1000, 1000, 40))
    assert not wire(parse_bay(SENDS_BLOCK, "bay")).warnings
    slow = SENDS_BLOCK.replace("[sv.local]", "[sv.local]\ntimeout_ms = 40").replace(
        "out.permit]", "out.permit]\nmax_time_ms = 51"
    )
    channel, samples = wire(parse_bay(slow, "bay")).warnings
    assert "[goose.out.permit] max_time_ms: above 50" in channel and "[sv.local] timeout_ms: above 10" in samples


@pytest.mark.parametrize(
    ("member", "repeat_ms"), [("stop", 4), ("sent.stVal", 4), ("GAPC1.Ind2 [ST]", 4), ("stopped", 1000)]
)
def test_so_does_one_that_sends_it_through_its_own_logic(member, repeat_ms):
    logic = '[logic]\nstop = "PSCH1.TxBlk.general"\nsent = "dropoff(stop.stVal, 10)"\nstopped = "PDIS1.Op"\n'
    more = f'[goose.out.more]\nappid = 9\nmac = "01-0C-CD-01-00-09"\nmembers = ["{member}"]\n'
    assert wire(parse_bay(SENDS_BLOCK + logic + more, "bay")).settings.goose_out["more"].max_time_ms == repeat_ms


def test_a_permission_alone_trips_nothing():
    node = Node(NEAR).inject(waves(State(200)), (100, goose_frame()))
    assert (node.rose("PSCH1.RxPrm1.general"), node.pickups()) == (100, set())


@pytest.mark.parametrize("place", ["near bus", "far bus"])
def test_an_external_fault_trips_neither_end(place):
    near, far, _ = closed_loop(TwoSourceLine(), [Fault("BG", 0, 0.1, place=place, end_s=0.18)], 350)
    assert (near.poles(), far.poles()) == ("", "")


@pytest.mark.parametrize(("guarded", "keys"), [(True, BY_ZONES), (False, BY_ZONES), (True, {})])
def test_the_guard_holds_the_healthy_line_when_the_current_reverses(guarded, keys):
    """The parallel line's far breaker opens first, while the near end's permission is still on a slow channel."""
    sources = {"near_z1_ohm": 0.5 + 6j, "near_z0_ohm": 0.5 + 6j, "far_z1_ohm": 0.5 + 6j, "far_z0_ohm": 0.5 + 6j}
    far_bay = changed(FAR, pickup_a=100_000, time_multiplier=1, **keys).replace("reach_pct = 120", "reach_pct = 600")
    far_bay = far_bay.replace("reach_pct = 40", "reach_pct = 600")
    near_bay = changed(NEAR, pickup_a=100_000, time_multiplier=1, **keys).replace("reach_pct = 120", "reach_pct = 250")
    near, far, _ = closed_loop(
        TwoSourceLine(parallel=True, breaker_ms=20, **sources),
        [Fault("ABC", 95, 0.1, place="parallel")],
        320,
        near=near_bay,
        far=far_bay if guarded else far_bay.replace("reverse = 'PDIS3'\n", ""),
        channel_ms=20,
        schedule=[(130, "parallel_far", "ABC"), (190, "parallel_near", "ABC")],
    )
    assert near.rose("PSCH1.TxPrm.general") < far.rose("PDIS2.Str.general")
    assert (far.poles() == "") == guarded
