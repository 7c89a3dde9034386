import math
from datetime import UTC, datetime

import pytest
from open61850.data import (
    ArrayData,
    BitStringData,
    BoolData,
    FloatData,
    IntData,
    StructureData,
    TimestampData,
    UIntData,
)

from tests.peers import GOOD, INVALID, QUESTIONABLE, TEST, goose_frame, with_simulation_bit
from tests.sheet import DEVICE, Node

LAST = 2**32 - 1
TRUE, FALSE = BoolData(True), BoolData(False)
TIME = TimestampData(datetime(2023, 1, 1, tzinfo=UTC))


def subscriber(signals="permit = 0", extra=""):
    section = 'gocb_ref = "BAY2PROT/LLN0$GO$permit"\nappid = 2\nmac = "01-0C-CD-01-00-03"'
    return Node(f"{DEVICE}[goose.in.far]\n{section}\n{extra}\nsignals = {{ {signals} }}\n")


def hears(*frames, **options):
    return subscriber(**options).receive((10 * n, frame) for n, frame in enumerate(frames, 1))


def counters(node):
    each = node.engine.subscriptions[0].counters
    return {name: int(each[name]) for name in each.dtype.names if each[name]}


def test_an_old_state_changes_nothing_until_the_last_one_has_expired():
    node = hears(goose_frame(10, 0, True), goose_frame(9, 0, False), goose_frame(10, 1, True))
    assert node.values("far.permit") == [True]
    assert counters(node) == {"received": 2, "out_of_order": 1}
    node.receive([(3000, goose_frame(1, 0, True))])
    assert node.history("far.permit") == [(10, True), (2030, False), (3000, True)]


def test_a_refused_frame_does_not_keep_the_subscription_alive():
    node = hears(goose_frame(10)).receive([(1500, goose_frame(9))], until_ms=4000)
    assert node.fell("far.permit") == 2010


def test_expiry_follows_each_frames_own_time_and_makes_the_signal_false_and_invalid():
    node = hears(goose_frame(1, 0), goose_frame(1, 1, time_allowed_to_live=7)).wait(100)
    assert node.fell("far.permit") == node.when("far.permit.q", "invalid") == 27
    assert node.values("LGOS1.Cause.stVal") == ["none", "expired"]


def test_reordered_repeats_are_one_change_and_one_out_of_order_count():
    node = hears(goose_frame(1, 5, False), *(goose_frame(2, sq_num) for sq_num in (1, 0, 2)))
    assert node.history("far.permit") == [(20, True)]
    assert counters(node) == {"received": 3, "out_of_order": 1}


def test_the_same_frame_twice_is_one_event():
    node = hears(goose_frame(), goose_frame())
    assert (node.values("far.permit"), counters(node)) == ([True], {"received": 1, "duplicate": 1})


def test_a_state_is_acted_on_when_its_first_frame_and_the_state_before_were_lost():
    node = hears(goose_frame(1, 9, False), goose_frame(3, 1, True))
    assert (node.rose("far.permit"), counters(node)["states_missed"]) == (20, 1)


def test_both_counters_roll_over_to_one():
    node = hears(goose_frame(LAST, LAST, False), goose_frame(LAST, 1, False), goose_frame(1, 0, True))
    assert (node.rose("far.permit"), counters(node)) == (30, {"received": 3})


@pytest.mark.parametrize("octet", [b"\x01", b"\xff"])
def test_true_may_be_any_octet_but_zero(octet):
    assert hears(goose_frame(data=[TRUE])[:-1] + octet).rose("far.permit") == 10


@pytest.mark.parametrize("quality", [INVALID, QUESTIONABLE, TEST])
@pytest.mark.parametrize(
    "layout",
    [lambda q: [TRUE, q], lambda q: [TRUE, FALSE, FALSE, q, TIME], lambda q: [StructureData([TRUE, q, TIME]), GOOD]],
    ids=["next", "after its phases", "in a structure"],
)
def test_a_value_with_bad_quality_is_false_and_invalid(layout, quality):
    node = hears(goose_frame(1, data=layout(GOOD)), goose_frame(2, data=layout(quality)))
    assert node.history("far.permit") == [(10, True), (20, False)]
    assert node.values("far.permit.q") == ["good", "invalid"]


@pytest.mark.parametrize(("quality", "believed"), [("0", False), ('"none"', True)])
def test_the_quality_can_be_named_or_ignored(quality, believed):
    node = hears(
        goose_frame(data=[INVALID, TRUE, INVALID]), signals=f"permit = {{ position = 1, quality = {quality} }}"
    )
    assert (node.rose("far.permit") is not None) == believed


def test_numbers_and_switch_positions_are_received():
    data = [
        IntData(-300),
        UIntData(LAST),
        BitStringData(b"\x80", 6),
        StructureData([TRUE, StructureData([FloatData(1.5)])]),
    ]
    signals = {"a": (0, "integer", 0), "b": (1, "integer", 0), "c": (2, "dbpos", 0), "d": (3, "float", 1)}
    text = ", ".join(
        f'{name} = {{ position = {p}, type = "{t}", element = {e} }}' for name, (p, t, e) in signals.items()
    )
    node = hears(goose_frame(data=data), signals=text)
    assert [node.reading(f"far.{name}") for name in signals] == [-300, LAST, 2, 1.5]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"data": [TRUE, TRUE, GOOD]}, "data set changed"),
        ({"data": [TRUE, TIME]}, "data set changed"),
        ({"conf_rev": 2}, "wrong conf rev"),
        ({"nds_com": True}, "needs commissioning"),
    ],
)
def test_after_a_data_set_edit_the_values_are_invalid_with_the_reason(change, cause):
    node = hears(goose_frame(1, 0, False), goose_frame(2, 0, True, **change))
    assert node.rose("far.permit") is None
    assert (node.values("far.permit.q")[-1], node.values("LGOS1.Cause.stVal")[-1]) == ("invalid", cause)
    assert node.receive([(30, goose_frame(1, 1, True)), (40, goose_frame(3, 0, True))]).rose("far.permit") == 40


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"signals": "permit = 1"}, "wrong member type"),
        ({"signals": "permit = 2"}, "member missing"),
        ({"extra": "entries = 3"}, "data set changed"),
        ({"extra": "conf_rev = 5"}, "wrong conf rev"),
    ],
)
def test_a_first_frame_that_differs_from_the_settings_is_not_believed(options, cause):
    node = hears(goose_frame(), **options)
    assert (node.rose("far.permit"), node.values("LGOS1.Cause.stVal")) == (None, [cause])


def test_a_repeat_with_other_data_is_invalid_until_the_next_state():
    node = hears(goose_frame(1, 0, False), goose_frame(1, 1, True), goose_frame(1, 2, True), goose_frame(2, 0, True))
    assert node.history("far.permit.q") == [(10, "good"), (20, "invalid"), (40, "good")]


@pytest.mark.parametrize("header_bit", [False, True])
@pytest.mark.parametrize("pdu_flag", [False, True])
def test_either_simulation_mark_means_not_real(header_bit, pdu_flag):
    node = hears(with_simulation_bit(goose_frame(simulation=pdu_flag), header_bit))
    assert (node.rose("far.permit") is None) == (header_bit or pdu_flag)


def test_simulated_frames_do_not_disturb_the_real_publisher():
    node = hears(goose_frame(1, 0, False), goose_frame(50, simulation=True), goose_frame(2, 0, True))
    assert node.rose("far.permit") == 30


@pytest.mark.parametrize("other", [{"app_id": 3}, {"mac": "01:0c:cd:01:00:04"}, {"gocb_ref": "BAY2PROT/LLN0$GO$permi"}])
def test_destination_appid_and_reference_must_all_match(other):
    assert counters(hears(goose_frame(**other))) == {}


@pytest.mark.parametrize("options", [{"vlan": 0}, {"vlan": 0xABC}, {"go_id": None}, {"dat_set": "D" * 129}])
def test_the_vlan_and_the_optional_names_do_not_matter(options):
    assert hears(goose_frame(**options)).rose("far.permit") == 10


def phasor(magnitude, angle_deg, quality):
    vector = StructureData([StructureData([FloatData(magnitude)]), StructureData([FloatData(angle_deg)])])
    return StructureData([vector, quality, TIME])


@pytest.mark.parametrize("group", [StructureData, ArrayData])
def test_a_route_finds_a_nested_value_and_the_nearest_quality(group):
    routes = {"a": [0], "angle": [0, 0, 1], "b": 1, "c": [2, 0, 0, 0]}
    signals = ", ".join(f'{name} = {{ position = 0, type = "float", element = {to} }}' for name, to in routes.items())
    phases = group([phasor(100.0, -30.0, GOOD), phasor(200.0, -150.0, INVALID), phasor(300.0, 90.0, GOOD)])
    node = hears(goose_frame(data=[phases, INVALID]), signals=signals)
    assert [node.reading(f"far.{name}") for name in routes] == [100, -30, None, 300]


@pytest.mark.parametrize("route", [[2], [0, 1], [0, 0, 0, 1], [1]])
def test_a_route_that_leads_nowhere_invalidates(route):
    data = [StructureData([ArrayData([TRUE]), StructureData([])])]
    node = hears(goose_frame(data=data), signals=f"a = {{ position = 0, element = {route} }}")
    assert (node.reading("far.a"), node.values("LGOS1.Cause.stVal")) == (None, ["member missing"])


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_a_number_that_is_not_finite_is_invalid_whatever_its_quality_says(value):
    node = hears(goose_frame(data=[FloatData(1.5), GOOD]), signals='level = { position = 0, type = "float" }')
    assert node.reading("far.level") == 1.5
    assert node.receive([(20, goose_frame(2, data=[FloatData(value), GOOD]))]).reading("far.level") is None
