"""Mod and Beh, the test bit in a quality, and simulation."""

import pytest
from open61850.data import BoolData

from tests.live.equipment import END_ZONE_FAULT, ZONE_1_FAULT
from tests.peers import GOOD, TEST, decoded, goose_frame, le_counts, sv_frames, with_simulation_bit
from tests.sheet import FEEDER, NEAR, Node, State, balanced, waves

ON, BLOCKED, TESTING, TEST_BLOCKED, OFF = 1, 2, 3, 4, 5
SV_TEST = 0x800


def lasting(state, ms):
    return State(ms, state.currents, state.voltages)


FAULT = waves(State(100), lasting(ZONE_1_FAULT, 60))


def in_mode(**modes):
    text = NEAR
    for node, mode in modes.items():
        header = "current_a = 1600" if node == "LLN0" else f"[{node}]"
        text = text.replace(header, f'{header}\nmode = "{mode}"')
    return Node(text)


def trips(node):
    """The qualities with which a trip went out."""
    return {pdu.all_data[4].value for _, pdu in decoded(node.sent("trip")) if pdu.all_data[0].value}


@pytest.mark.parametrize(
    ("own", "row"),
    [  # IEC 61850-7-4, annex A: the device's mode runs on, blocked, test, test/blocked, off
        (ON, [ON, BLOCKED, TESTING, TEST_BLOCKED, OFF]),
        (BLOCKED, [BLOCKED, BLOCKED, TEST_BLOCKED, TEST_BLOCKED, OFF]),
        (TESTING, [TESTING, TEST_BLOCKED, TESTING, TEST_BLOCKED, OFF]),
        (TEST_BLOCKED, [TEST_BLOCKED] * 4 + [OFF]),
        (OFF, [OFF] * 5),
    ],
)
def test_behaviour_follows_both_modes(own, row):
    node = Node(NEAR).wait(1)
    operator = node.operator()
    operator.control("PDIS1.Mod", own)
    for device_mode, expected in enumerate(row, 1):
        operator.control("LLN0.Mod", device_mode)
        assert node.reading("PDIS1.Beh") == expected


def test_a_device_under_test_marks_its_trip():
    assert trips(in_mode().inject(FAULT)) == {GOOD.value}
    assert trips(in_mode(LLN0="test").inject(FAULT)) == {TEST.value}


def test_a_test_trip_stays_out_of_a_data_set_without_its_quality():
    bay = NEAR.replace('"PTRC1.Tr.q"', '"MMXU1.Hz"').replace("current_a = 1600", 'current_a = 1600\nmode = "test"')
    node = Node(bay).inject(FAULT)
    assert node.rose("PTRC1.Tr.general")
    assert {value.value for _, pdu in decoded(node.sent("trip")) for value in pdu.all_data} == {0}


def test_a_device_that_is_off_sends_no_trip():
    node = in_mode(LLN0="off").inject(FAULT)
    assert not trips(node) and not node.pickups()


@pytest.mark.parametrize("mode", ["test", "off"])
def test_one_function_out_of_service_trips_nothing_and_leaves_the_rest_in(mode):
    node = in_mode(PDIS1=mode, PTOC1="off").inject(waves(State(100), lasting(ZONE_1_FAULT, 500)))
    assert (node.rose("PDIS1.Op.general") is not None) == (mode == "test")
    assert node.rose("PTRC1.Tr.general") == node.rose("PDIS2.Op.general") > 500
    assert trips(node) == {GOOD.value}


@pytest.mark.parametrize("mode", ["on", "test"])
def test_only_a_device_under_test_uses_test_samples(mode):
    node = in_mode(LLN0=mode).receive(sv_frames(le_counts(FAULT), quality=lambda *_: SV_TEST))
    assert trips(node) == ({TEST.value} if mode == "test" else set())
    assert ("test quality" in node.values("LSVS1.Cause.stVal")) == (mode == "on")


@pytest.mark.parametrize(
    ("modes", "sent"),
    [({}, set()), ({"PSCH1": "test"}, set()), ({"PDIS3": "test"}, set()), ({"LLN0": "test"}, {TEST.value})],
)
def test_a_test_permissive_never_brings_a_real_trip(modes, sent):
    permit = (50, goose_frame(data=[BoolData(True), TEST]))
    assert trips(in_mode(**modes).inject(waves(State(100), lasting(END_ZONE_FAULT, 100)), permit)) == sent


def test_a_test_trip_does_not_linger_into_service():
    node = in_mode(LLN0="test").inject(FAULT)
    node.operator().control("LLN0.Mod", ON)
    node.inject(waves(State(300)))
    assert trips(node) == {TEST.value}
    assert GOOD.value in trips(node.inject(FAULT))


def simulated(timed_frames):
    return [(ms + 0.01, with_simulation_bit(frame)) for ms, frame in timed_frames]


@pytest.mark.parametrize("allowed", [False, True])
def test_simulated_samples_take_over_only_with_sim(allowed):
    node = Node(NEAR).wait(0)
    node.operator().control("LPHD1.Sim", allowed)
    real = sv_frames(le_counts(waves(State(300))))
    test_set = sv_frames(le_counts(FAULT), first=1234, start_ms=100, source="02:00:00:00:00:0a")
    node.receive(sorted(real + simulated(test_set)))
    assert bool(trips(node)) == allowed
    assert (node.rose("LSVS1.SimSt.stVal") is not None) == allowed


def test_real_samples_return_only_when_sim_ends():
    node = Node(NEAR).wait(0)
    operator = node.operator()
    operator.control("LPHD1.Sim", True)
    real = sv_frames(le_counts(waves(State(600))))
    node.receive(sorted(real[:1600] + simulated(sv_frames(le_counts(waves(State(100))), first=77))))
    assert node.values("PDIS1.Op.q")[-1] == "invalid"
    operator.control("LPHD1.Sim", False)
    node.receive(real[1600:])
    assert node.values("PDIS1.Op.q")[-1] == "good" and not node.pickups()


def test_a_simulated_fault_on_a_second_stream_does_not_trip_again_when_sim_ends():
    bay = f'{FEEDER}[sv.other]\nsv_id = "MU02"\n[PIOC1]\nstream = "other"\npickup_a = 2000\n[PTRC1]\n'
    node = Node(bay).wait(0)
    operator = node.operator()
    operator.control("LPHD1.Sim", True)
    test_set = sv_frames(le_counts(waves(State(300, balanced(9000)))), sv_id="MU02")
    node.receive(sorted(sv_frames(le_counts(waves(State(300)))) + simulated(test_set)))
    assert node.point("PTRC1.Tr").bits
    operator.control("LPHD1.Sim", False)
    assert not node.point("PTRC1.Tr").bits


def test_simulated_goose_takes_over_its_own_subscription_alone():
    node = Node(NEAR).wait(0)
    operator = node.operator()
    operator.control("LPHD1.Sim", True)
    test_set = with_simulation_bit(goose_frame(1, permit=True, simulation=True))
    node.inject(
        waves(State(100)), (10, goose_frame(7, permit=False)), (20, test_set), (30, goose_frame(8, permit=False))
    )
    assert node.history("far.permit") == [(20, True)]
    assert node.rose("LGOS1.SimSt.stVal") == 20 and node.values("PDIS1.Op.q")[-1] == "good"
    operator.control("LPHD1.Sim", False)
    assert node.values("far.permit")[-1] is False


def test_health_follows_the_streams_and_subscriptions():
    node = Node(NEAR).inject(waves(State(200)), (100, goose_frame(permit=False))).wait(400)
    assert node.values("LLN0.Health.stVal") == ["Warning", "Ok", "Alarm"]


def test_ltms_and_time_stamps_follow_the_hosts_clock():
    node = Node(NEAR).wait(50)
    assert (node.reading("LTMS1.TmSyn"), node.reading("LTMS1.TmAcc")) == (0, 31)
    node.engine.clock.time_quality = 10  # synchronised to a millisecond
    node.wait(100)
    assert (node.reading("LTMS1.TmSyn"), node.reading("LTMS1.TmAcc")) == (2, 10)
    assert node.point("LTMS1.TmSyn").time_quality == 10


WATCHED = NEAR + '[logic]\npermitted = "far.permit"\nlost = "not LGOS1.St"\n'
OUTPUTS = {
    "LGOS1": "LGOS1.St",
    "LSVS1": "LSVS1.St",
    "LTMS1": "LTMS1.TmSyn",
    "LCCH1": "LCCH1.ChLiv",
    "GGIO1": "far.permit",
    "GAPC1": "permitted",
}


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_node_without_a_section_has_a_mode_of_its_own(name):
    node = Node(WATCHED).inject(waves(State(100)), (10, goose_frame()))
    operator, others = node.operator(), {other: ref for other, ref in OUTPUTS.items() if other != name}
    before = {ref: node.values(f"{ref}.q") for ref in OUTPUTS.values()}
    for mode in (TESTING, OFF, ON):
        operator.control(f"{name}.Mod", mode)
        assert [node.reading(f"{each}.Beh") for each in (name, *others)] == [mode] + [ON] * len(others)
    assert node.values(f"{OUTPUTS[name]}.q") == [*before[OUTPUTS[name]], "test", "invalid", "good"]
    assert all(node.values(f"{ref}.q") == before[ref] for ref in others.values() if ref != "permitted")


def test_the_devices_mode_reaches_those_nodes():
    node = Node(WATCHED).inject(waves(State(100)), (10, goose_frame()))
    node.operator().control("LLN0.Mod", OFF)
    assert {node.reading(f"{name}.Beh") for name in OUTPUTS} == {OFF}
    assert {node.reading(ref) for ref in OUTPUTS.values()} == {None}
    assert node.reading("LLN0.Health") is not None


@pytest.mark.parametrize("mode", [TESTING, OFF])
@pytest.mark.parametrize(("name", "trip"), [("LGOS1", "lost"), ("GGIO1", "not far.permit"), ("GAPC1", "not permitted")])
def test_taking_such_a_node_out_of_service_trips_nothing(name, trip, mode):
    node = Node(WATCHED.replace("[PTRC1]", f'[PTRC1]\ntrip = "PDIS1 or pickup({trip}, 50)"'))
    operator = node.inject(waves(State(100)), (10, goose_frame())).operator()
    operator.control(f"{name}.Mod", mode)
    node.inject(waves(State(100)))
    operator.control(f"{name}.Mod", ON)
    assert not trips(node.inject(waves(State(100))))
    operator.control(f"{name}.Mod", mode)
    assert trips(node.inject(FAULT)) == {GOOD.value}


@pytest.mark.parametrize(("name", "received"), [("GGIO1", [True]), ("LGOS1", [])])
def test_inputs_under_test_accept_a_test_value_and_keep_it_from_logic_in_service(name, received):
    node = Node(WATCHED).wait(0)
    node.operator().control(f"{name}.Mod", TESTING)
    node.inject(waves(State(100)), (10, goose_frame(data=[BoolData(True), TEST])))
    assert (node.values("far.permit"), node.values("permitted")) == (received, [])
