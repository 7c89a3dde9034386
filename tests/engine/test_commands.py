"""Setting groups, switching, latched trips, and what outlasts a restart."""

import pytest
from open61850.data import BitStringData, BoolData

from baynode.common.errors import InputError
from baynode.daemon.operator import RefusedError
from baynode.protection.node import Refusal
from tests.live.equipment import END_ZONE_FAULT, ZONE_1_FAULT
from tests.peers import GOOD, INVALID, TEST, goose_frame
from tests.scl.stations import FULL_BAY
from tests.sheet import FEEDER, NEAR, Node, State, balanced, waves

MOVING, OPEN, CLOSED = 0, 1, 2
STAGE = FEEDER + "[PTOC1]\npickup_a = 1000\ndelay_ms = 100\n"


def breaker_frame(st_num, position, ready=True, quality=GOOD):
    members = [BitStringData(bytes([position << 6]), 6), GOOD, BoolData(ready), quality]
    return goose_frame(st_num, data=members, gocb_ref="CB1CTRL/LLN0$GO$state", time_allowed_to_live=60_000)


def refusal(command, *arguments, **options):
    with pytest.raises(RefusedError) as refused:
        command(*arguments, **options)
    return refused.value.refusal


def reaches_90_pct(node):
    before = node.point("PDIS1.Op").rises
    node.inject(waves(State(200), State(60, END_ZONE_FAULT.currents, END_ZONE_FAULT.voltages), State(100)))
    return node.point("PDIS1.Op").rises > before


def test_a_selected_group_changes_the_reach_and_back():
    node = Node(FULL_BAY)
    operator, reached = node.operator(), [reaches_90_pct(node)]
    for group in (2, 1):
        operator.select_group(group)
        reached.append(reaches_90_pct(node))
    assert reached == [False, True, False]
    assert node.values("LLN0.ActSG.stVal") == [2, 1]


def test_a_signal_holds_a_group_also_when_it_is_lost():
    node = Node(FULL_BAY + '[group.2]\nwhen = "far.permit"\n')
    node.inject(waves(State(100)), (10, goose_frame(1, permit=False)), (20, goose_frame(2, time_allowed_to_live=200)))
    assert refusal(node.operator().select_group, 1) == Refusal.BLOCKED_BY_PROCESS
    node.inject(waves(State(400)), (450, goose_frame(3, permit=False)))
    assert node.history("LLN0.ActSG.stVal") == [(20, 2), (450, 1)]


def test_a_change_of_group_does_not_restart_a_running_timer():
    node = Node(STAGE + "[group.2.PTOC1]\ndelay_ms = 200\n").inject(waves(State(100), State(80, balanced(2000))))
    node.operator().select_group(2)
    node.inject(waves(State(200, balanced(2000))))
    always_slow = Node(STAGE.replace("= 100\n", "= 200\n")).inject(waves(State(100), State(280, balanced(2000))))
    assert 300 < node.rose("PTOC1.Op.general") == always_slow.rose("PTOC1.Op.general")


def test_an_edit_applies_whole_or_not_at_all():
    node = Node(FULL_BAY).wait(0)
    operator = node.operator()
    bad = {"PDIS1.reach_pct": 95, "PTOC1.pickup_a": -1}
    assert refusal(operator.edit_group, 1, bad) == Refusal.INCONSISTENT_PARAMETERS
    assert refusal(operator.edit_group, 1, {"PDIS1.reach_pct": float("nan")}) == Refusal.INCONSISTENT_PARAMETERS
    assert not reaches_90_pct(node)
    for reach_pct, expected in ((95, True), (80, False)):
        operator.edit_group(1, {"PDIS1.reach_pct": reach_pct})
        assert reaches_90_pct(node) == expected


def test_commands_outlast_a_restart_until_the_bay_file_changes_that_value(tmp_path):
    operator = Node(FULL_BAY).wait(0).operator(tmp_path)
    operator.edit_group(1, {"PDIS1.reach_pct": 95})
    operator.control("PIOC1.Mod", 5)
    for text, expected in ((FULL_BAY, True), (FULL_BAY.replace("reach_pct = 80", "reach_pct = 75"), False)):
        node = Node(text)
        node.operator(tmp_path)
        assert reaches_90_pct(node) == expected
        assert node.reading("PIOC1.Beh") == 5


def test_unreadable_saved_state_stops_the_start(tmp_path):
    (tmp_path / "saved.json").write_text("[]")
    with pytest.raises(InputError, match="remove it to start from the bay file alone"):
        Node(NEAR).operator(tmp_path)


def test_a_command_that_cannot_be_stored_is_not_carried_out(tmp_path):
    node = Node(NEAR).wait(0)
    assert refusal(node.operator(tmp_path / "absent").control, "LLN0.Mod", 5) == Refusal.BLOCKED_BY_PROCESS
    assert node.reading("LLN0.Beh") == 1


@pytest.mark.parametrize(
    ("section", "complaint"),
    [
        ("[group.3.PTOC1]\npickup_a = 5", "without gaps"),
        ("[group.2.PTOC2]\npickup_a = 5", "PTOC1"),
        ("[group.2.PTOC1]\ncurve = 'definite'", "cannot change this"),
        ("[group.2.PTOC1]\npickup_a = -5", "group 2: .*pickup_a"),
        ("[group.2.PTOC1]\ntime_multiplier = 2", "time_multiplier"),
        ("[group.2]\nwhen = 'nothing'", "no signal nothing"),
    ],
)
def test_a_faulty_group_is_named(section, complaint):
    with pytest.raises(InputError, match=complaint):
        Node(STAGE + section)


def test_a_close_goes_out_as_one_pulse_and_openings_are_counted():
    node = Node(FULL_BAY).inject(waves(State(100)), (1, breaker_frame(1, OPEN)))
    operator = node.operator()
    operator.control("CSWI1.Pos", True, check_only=True)
    assert not node.history("CSWI1.OpCls.general")
    operator.control("CSWI1.Pos", True)
    assert refusal(operator.control, "CSWI1.Pos", True) == Refusal.COMMAND_ALREADY_IN_EXECUTION
    node.inject(waves(State(400)), (150, breaker_frame(2, CLOSED)), (400, breaker_frame(3, OPEN)))
    assert node.fell("CSWI1.OpCls.general") - node.rose("CSWI1.OpCls.general") == pytest.approx(200, abs=0.3)
    assert node.values("CSWI1.Pos.stVal") == [OPEN, CLOSED, OPEN]
    assert node.reading("XCBR1.OpCnt") == 1 and not node.history("CSWI1.OpOpn.general")


@pytest.mark.parametrize(
    ("frame", "earlier", "test", "cause"),
    [
        (breaker_frame(1, OPEN, ready=False), None, False, Refusal.BLOCKED_BY_INTERLOCKING),
        (breaker_frame(1, OPEN, quality=INVALID), None, False, Refusal.BLOCKED_BY_INTERLOCKING),
        (breaker_frame(1, CLOSED), None, False, Refusal.POSITION_REACHED),
        (breaker_frame(1, MOVING), None, False, Refusal.INVALID_POSITION),
        (goose_frame(), None, False, Refusal.INVALID_POSITION),
        (breaker_frame(1, OPEN), ("XCBR1.BlkCls", True), False, Refusal.BLOCKED_BY_PROCESS),
        (breaker_frame(1, OPEN), ("LLN0.Mod", 2), False, Refusal.BLOCKED_BY_MODE),
        (breaker_frame(1, OPEN), ("LLN0.Mod", 3), False, Refusal.BLOCKED_BY_MODE),
        (breaker_frame(1, OPEN), ("XCBR1.Mod", 2), False, Refusal.BLOCKED_BY_MODE),
        (breaker_frame(1, OPEN), ("CSWI1.Mod", 5), False, Refusal.BLOCKED_BY_MODE),
        (breaker_frame(1, OPEN), None, True, Refusal.BLOCKED_BY_MODE),
    ],
    ids=range(11),
)
@pytest.mark.parametrize("ref", ["CSWI1.Pos", "XCBR1.Pos"])
def test_a_close_is_refused_with_its_cause(frame, earlier, test, cause, ref):
    node = Node(FULL_BAY).inject(waves(State(100)), (1, frame))
    operator = node.operator()
    if earlier:
        operator.control(*earlier)
    assert refusal(operator.control, ref, True, test=test) == cause
    assert not node.history("CSWI1.OpCls.general")


def test_a_breaker_takes_commands_through_its_one_controller():
    node = Node(FULL_BAY).inject(waves(State(100)), (1, breaker_frame(1, OPEN)))
    node.operator().control("XCBR1.Pos", True)
    assert node.values("CSWI1.OpCls.general") == [True]
    alone = Node(NEAR + '[XCBR1]\nclosed = "far.permit"\n')
    assert refusal(alone.operator().control, "XCBR1.Pos", True) == Refusal.NOT_SUPPORTED
    with pytest.raises(InputError, match=r"\[CSWI2\] breaker: XCBR1.Pos is already controlled by CSWI1.Pos"):
        Node(FULL_BAY + "[CSWI2]\n")


def test_a_latched_trip_holds_and_bars_closing_until_it_is_reset():
    node = latched()
    operator = node.operator()
    assert node.values("PTRC1.Tr.general") == [True]
    assert refusal(operator.control, "CSWI1.Pos", True) == Refusal.BLOCKED_BY_PROCESS
    operator.control("LLN0.LEDRs", True)
    assert node.values("PTRC1.Tr.general") == [True, False]
    operator.control("CSWI1.Pos", True)
    assert node.values("CSWI1.OpCls.general") == [True]


def latched():
    node = Node(FULL_BAY.replace("[PTRC1]", "[PTRC1]\nlatched = true"))
    return node.inject(waves(State(100), ZONE_1_FAULT, ZONE_1_FAULT, State(1000)), (1, breaker_frame(1, OPEN)))


@pytest.mark.parametrize(
    "commands", [[("PTRC1.Mod", 3)], [("PTRC1.Mod", 5)], [("LPHD1.Sim", True), ("LPHD1.Sim", False)]]
)
def test_no_mode_lets_a_close_past_a_latched_trip(commands):
    node = latched()
    operator = node.operator()
    for command in commands:
        operator.control(*command)
    assert refusal(operator.control, "CSWI1.Pos", True) in (Refusal.BLOCKED_BY_MODE, Refusal.BLOCKED_BY_PROCESS)


def test_a_group_chosen_by_a_test_signal_ends_with_the_test():
    node = Node(FULL_BAY + '[group.2]\nwhen = "far.permit"\n').wait(0)
    operator = node.operator()
    operator.control("LLN0.Mod", 3)
    node.inject(waves(State(100)), (10, goose_frame(data=[BoolData(True), TEST])))
    operator.control("LLN0.Mod", 1)
    assert node.values("LLN0.ActSG.stVal") == [2, 1]
    assert refusal(operator.select_group, 2) == Refusal.BLOCKED_BY_PROCESS
