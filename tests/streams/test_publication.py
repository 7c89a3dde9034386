from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from open61850.data import BitStringData, BoolData, FloatData, IntData
from open61850.goose import decode_goose_frame

from tests.peers import GOOD, INVALID, decoded, goose_frame
from tests.sheet import DEVICE, FEEDER, NEAR, START_NS, Node, State, balanced, waves

LAST = 2**32 - 1
START = datetime.fromtimestamp(START_NS // 10**9, UTC)


def relay(members='"far.permit"', extra="", signals="permit = 0"):
    return Node(
        f'{DEVICE}[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals = {{ {signals} }}\n'
        f'[goose.out.copy]\nappid = 0x8001\nmac = "01-0C-CD-01-00-01"\nmembers = [{members}]\n{extra}'
    )


def test_a_change_goes_at_once_and_is_repeated_at_a_doubling_interval():
    node = relay().receive([(5000, goose_frame(time_allowed_to_live=60000))], until_ms=9000)
    sent = [(ms, pdu) for ms, pdu in decoded(node.sent("copy")) if pdu.st_num == 2]
    assert sent[0][0] == 5000
    assert np.diff([ms for ms, _ in sent]).tolist() == [4, 4, 8, 16, 32, 64, 128, 256, 512, 1000, 1000]
    assert [pdu.sq_num for _, pdu in sent] == list(range(12))
    assert {(pdu.timestamp, pdu.all_data[0].value) for _, pdu in sent} == {(START + timedelta(seconds=5), True)}


def test_each_frame_lives_at_least_twice_the_wait_for_the_next():
    sent = decoded(relay(extra="min_time_ms = 30\nmax_time_ms = 200").wait(2000).sent("copy"))
    waits_ms = np.diff([ms for ms, _ in sent])
    assert waits_ms[:6].tolist() == [30, 30, 60, 120, 200, 200]
    assert all(pdu.time_allowed_to_live >= 2 * wait_ms for (_, pdu), wait_ms in zip(sent, waits_ms, strict=False))


def test_the_first_frame_is_state_one_with_the_standard_names_and_invalid_quality():
    link, pdu = decode_goose_frame(Node(NEAR).wait(1).sent("trip")[0][1], strict=True)
    assert (link.dst_mac, link.app_id, link.vlan_id, link.vlan_priority) == ("01:0c:cd:01:00:01", 0x8001, 0, 4)
    assert (pdu.gocb_ref, pdu.dat_set) == ("BAY1PROT/LLN0$GO$trip", "BAY1PROT/LLN0$trip")
    assert (pdu.st_num, pdu.sq_num, pdu.conf_rev, pdu.nds_com) == (1, 0, 1, False)
    assert pdu.all_data == [BoolData(False)] * 4 + [INVALID]


def test_true_is_sent_as_01():
    assert relay().receive([(1, goose_frame())]).sent("copy")[-1][1].endswith(bytes.fromhex("ab03 830101"))


def test_a_change_of_quality_alone_is_a_new_state():
    sent = decoded(Node(NEAR).inject(waves(State(100))).sent("permit"))
    assert {pdu.st_num: pdu.all_data[1] for _, pdu in sent} == {1: INVALID, 2: GOOD}


def test_a_change_of_time_alone_is_a_new_state():
    node = relay('"far.permit.t"').receive([(250, goose_frame())])
    _, pdu = decoded(node.sent("copy"))[-1]
    assert (pdu.st_num, pdu.all_data[0].value) == (2, START + timedelta(milliseconds=250))


def test_a_change_of_another_signal_is_no_new_state():
    node = relay('"far.other"', signals="permit = 0, other = 1")
    node.receive((n, goose_frame(n, data=[BoolData(n % 2 == 0), BoolData(False)])) for n in range(1, 6))
    assert {pdu.st_num for _, pdu in decoded(node.sent("copy"))} == {1}


def test_both_counters_roll_over_to_one():
    node = relay().wait(1)
    message = node.engine.publications[0].message
    message.st_num = message.sq_num = LAST
    node.receive([(10, goose_frame())])
    assert [(pdu.st_num, pdu.sq_num) for _, pdu in decoded(node.sent("copy"))[1:]] == [(LAST, LAST), (LAST, 1), (1, 0)]


@pytest.mark.parametrize("simulation", [False, True])
def test_both_simulation_marks_are_sent_together(simulation):
    link, pdu = decode_goose_frame(relay(extra=f"simulation = {str(simulation).lower()}").wait(1).sent("copy")[0][1])
    assert (link.reserved1, pdu.simulation) == (0x8000 * simulation, simulation)


@pytest.mark.parametrize("length", [127, 128, 129])
@pytest.mark.parametrize("members", [0, 42, 43, 86, 256])
def test_long_names_and_data_sets_are_well_formed(length, members):
    node = relay(", ".join(['"far.permit"'] * members), f'go_id = "{"G" * length}"\nvlan_tag = false').wait(1)
    link, pdu = decode_goose_frame(node.sent("copy")[0][1], strict=True)
    assert (link.vlan_id, pdu.go_id, len(pdu.all_data)) == (None, "G" * length, members)


@pytest.mark.parametrize("number", [0, 127, 128, -128, -129, 2**31 - 1])
def test_received_numbers_are_sent_on_with_their_types(number):
    data = [IntData(number), FloatData(-2.25), BitStringData(b"\x40", 6)]
    signals = ", ".join(
        f'{t} = {{ position = {p}, type = "{t}" }}' for p, t in enumerate(("integer", "float", "dbpos"))
    )
    node = relay('"far.integer", "far.float", "far.dbpos"', signals=signals).receive([(1, goose_frame(data=data))])
    assert decoded(node.sent("copy"))[-1][1].all_data == data


def test_a_whole_data_object_goes_as_a_structure_in_the_standards_order():
    members = '["PTOC1.Str", "MMXU1.A[MX]", "MMXU1.Hz[MX]"]'
    bay = (
        f'{FEEDER}[PTOC1]\npickup_a = 1000\n[goose.out.all]\nappid = 1\nmac = "01-0C-CD-01-00-01"\nmembers = {members}'
    )
    node = Node(bay).inject(waves(State(400, [2000, 0, 0])))
    start, currents, frequency = decoded(node.sent("all"))[-1][1].all_data
    # general, dirGeneral, then each of phsA, phsB, phsC and neut with its direction
    assert [each.value for each in start.members[:10]] == [True, 0, True, 0, False, 0, False, 0, False, 0]
    assert start.members[10] == GOOD and len(start.members) == 12
    magnitudes_a = [phase.members[0].members[0].members[0].value for phase in currents.members[:3]]
    assert magnitudes_a == pytest.approx([2000, 0, 0], abs=2)
    assert frequency.members[0].members[0].value == pytest.approx(50, abs=0.01)


@pytest.mark.parametrize(("member", "appid"), [("PTRC1.Tr.general", 2), ("opens", 2), ("PIOC1.Op.general", 0x8002)])
def test_a_trip_leaves_ahead_of_what_changes_with_it(member, appid):
    def publication(name, appid, member):
        return f'[goose.out.{name}]\nappid = {appid}\nmac = "01-0C-CD-01-00-01"\nmembers = ["{member}"]\n'

    bay = f'{FEEDER}[PIOC1]\npickup_a = 2000\n[PTRC1]\n[logic]\nopens = "PTRC1.Tr"\nnoPTRC = "PIOC1.Op"\n'
    node = Node(bay + publication("news", 1, "noPTRC") + publication("trip", appid, member))
    node.inject(waves(State(100), State(50, balanced(5000))))
    raised = [pdu for _, pdu in decoded(node.sent("")) if pdu.sq_num == 0 and pdu.all_data[0].value]
    assert [pdu.gocb_ref.rpartition("$")[2] for pdu in raised] == ["trip", "news"]
    assert {pdu.timestamp for pdu in raised} == {raised[0].timestamp} and node.rose("PTRC1.Tr.general")
