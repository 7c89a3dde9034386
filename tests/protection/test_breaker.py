"""What the scenarios and type-test plans of the breaker functions leave out."""

import numpy as np
import pytest
from open61850.data import BoolData

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.common.errors import InputError
from baynode.daemon.operator import RefusedError
from baynode.protection.node import Refusal
from baynode.tools.typetest.campaign import Campaign
from baynode.wire.frames import Frames, merge
from tests.peers import GOOD, INVALID, goose_frame
from tests.scenarios import cases
from tests.sheet import FEEDER, MS, RATED_V, START_NS, Node, State, balanced, changed, waves

INPUTS = '[goose.in.cb]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals = { trip = 0, closed = 2 }\n'
TRIPPED_BY_GOOSE = FEEDER + INPUTS + '[PTRC1]\ntrip = "cb.trip"\n[XCBR1]\nclosed = "cb.closed"\n'
RECLOSING = (
    FEEDER + INPUTS + '[PIOC1]\npickup_a = 2000\n[PTRC1]\n[XCBR1]\nclosed = "cb.closed"\n[RREC1]\nready_ms = 50\n'
)
POTT = '[PSCH1]\nforward = "PIOC1"\nreceive = "false"\nreceive_trip = "cb.trip"'
SYNCHRONISING = '[sv.bus]\nsv_id = "VT"\ncurrents = []\n{}\n[RSYN1]\nbus = "bus"\n{}\n'


def report(ms, *, trip=False, closed=True, quality=GOOD):
    data = [BoolData(trip), GOOD, BoolData(closed), quality]
    return ms, goose_frame(round(ms) + 1, data=data, time_allowed_to_live=60_000)


@pytest.mark.parametrize(
    ("case", "bay", "nodes"),
    [
        ("feeders.toml:trip_circuit", "f1", ["RREC", "SCBR"]),
        ("reclosing.toml:one_pole", "near", ["RREC", "RSYN", "XCBR"]),
        ("breaker_failure.toml:by_contact", "bay", ["RBRF"]),
    ],
)
def test_the_type_tests_pass(case, bay, nodes):
    found = Campaign(cases()[f"scenarios/{case}"].load_bays()[bay], nodes).run()
    assert all(node.results for node in found)
    assert not [each for node in found for each in node.results if each.verdict != "passed"]


@pytest.mark.parametrize(("miles", "fails"), [(11, False), (12, True)])
def test_e15_the_sensitive_detector_needs_12_miles_of_charging_current(miles, fails):
    node = Node(f"{TRIPPED_BY_GOOSE}[RBRF1]\nlow_current_a = {0.1 * 2000 / 5}\n")
    node.inject(waves(State(500, balanced(3.5 * miles, 90))), report(100, trip=True))
    assert node.rose("RBRF1.OpEx.general") == (pytest.approx(400, abs=1) if fails else None)


@pytest.mark.parametrize(("single_pole", "failed"), [("true", ""), ("false", "AC")])
def test_a_real_breaker_that_opened_one_pole_has_failed_only_if_three_were_tripped(corpus, single_pole, failed):
    """In the record, pole B's fault current stops at about 520 ms, and A and C carry load until after 1000 ms."""
    nodes = f"[PIOC1]\npickup_a = 600\n[PTRC1]\nsingle_pole = {single_pole}\n"
    nodes += "[RBRF1]\npickup_a = 80\nretrip_ms = 20\ndelay_ms = 70\n"
    bay = parse_bay(changed(FEEDER, voltage_kv=330, current_a=600) + nodes, "bay")
    events = replay(bay, corpus / "comtrade/ge_c60_bg.cfg", maps={"local": [1, 2, 3, 5, 6, 7]}, until_ms=900)
    rose = {event.ref for event in events if event.value is True}
    assert "RBRF1.OpIn.phsB" in rose  # as the relay that was there retripped it
    assert "".join(pole for pole in "ABC" if f"RBRF1.OpEx.phs{pole}" in rose) == failed


@pytest.mark.parametrize("size_a", [300, 3000, 1e6])
@pytest.mark.parametrize("at_ms", [236, 239, 242])
def test_an_outlier_just_after_the_interruption_is_no_current(size_a, at_ms):
    values = waves(State(230, balanced(8000)), State(100, [0] * 3))
    values[4 * at_ms, 0] = size_a
    node = Node(TRIPPED_BY_GOOSE + "[RBRF1]\npickup_a = 100\n").inject(values, report(100, trip=True))
    assert node.rose("RBRF1.OpIn.general") and node.rose("RBRF1.OpEx.general") is None


@pytest.mark.parametrize(("after_a", "failed_ms"), [(8000, 240), (0, None)])
def test_lost_samples_neither_restart_breaker_failure_nor_let_it_guess(after_a, failed_ms):
    node = Node(TRIPPED_BY_GOOSE + "[RBRF1]\n")
    frames = node.frames(waves(State(185, balanced(8000)), State(150, balanced(after_a))))
    kept = frames.picked(np.r_[:720, 760 : len(frames)])
    ms, trip = report(100, trip=True)
    node.offline.feed(merge([kept, Frames.of([(START_NS + ms * MS, trip)])]), int(frames.times_ns[-1]))
    assert node.rose("RBRF1.OpEx.general") == (failed_ms and pytest.approx(failed_ms, abs=12))


def test_breaker_failure_does_not_stand_for_ever_when_the_stream_stops():
    node = Node(TRIPPED_BY_GOOSE + "[RBRF1]\n").inject(waves(State(270, balanced(8000))), report(100, trip=True))
    node.wait(1000)
    assert node.values("RBRF1.OpEx.general") == node.values("RBRF1.OpIn.general") == [True, False]


@pytest.mark.parametrize(("lost_ms", "released"), [(1200, False), (0, True)], ids=["a fuse", "a dead bus"])
def test_a_bus_vt_that_was_lost_under_load_is_not_taken_for_a_dead_bus(lost_ms, released):
    node = Node(FEEDER + SYNCHRONISING.format("voltages = [5]", "dead_bus = true"))
    line = waves(State(400 + lost_ms), State(300, [0] * 3))
    bus = waves(State(400), State(lost_ms + 300, voltages=[0] * 3))
    frames = merge([node.frames(line), node.frames(bus, "bus")])
    node.offline.feed(frames, int(frames.times_ns[-1]))
    assert node.values("RSYN1.Rel.stVal")[-1] == released


def test_breaker_failure_is_not_started_by_the_lockout_that_it_trips():
    lockout = '[logic]\nclear = "RBRF1.OpEx"\n[PTRC2]\ntrip = "clear"\nlatched = true\n[RBRF1]\n'
    node = Node(TRIPPED_BY_GOOSE + lockout).inject(waves(State(600)), report(100, trip=True), report(300))
    assert node.values("PTRC2.Tr.general") == [True] and node.values("RBRF1.OpEx.general") == [True, False]
    with pytest.raises(InputError, match=r"\[RBRF1\] start: depends on RBRF1 itself"):
        Node(TRIPPED_BY_GOOSE + lockout + 'start = "PTRC1 or PTRC2"')


def reclose(text, *later):
    node = Node(text)
    values = waves(State(200), State(50, balanced(5000)), State(900, [0] * 3))
    return node.inject(values, report(1), report(250, closed=False), *later)


@pytest.mark.parametrize(
    ("settings", "later", "closes"),
    [
        ("", [], True),
        ("", [report(600, closed=False, quality=INVALID)], False),
        ('block = "cb.trip"', [report(600, closed=False, trip=True), report(610, closed=False)], False),
        ('[PTRC2]\ntrip = "cb.trip"', [report(400, closed=False, trip=True), report(410, closed=False)], False),
        ('mode = "blocked"', [], False),
        (POTT, [], True),
        (POTT, [report(260, closed=False, trip=True), report(290, closed=False)], False),
    ],
    ids=["nothing", "unknown position", "a brief block", "another trip", "blocked mode", "a scheme", "its direct trip"],
)
def test_what_comes_in_the_dead_time_ends_the_cycle(settings, later, closes):
    node = reclose(RECLOSING + settings, *later)
    assert node.rose("RREC1.OpCls.general") == (pytest.approx(750, abs=1) if closes else None)


@pytest.mark.parametrize(("charged_ms", "closes_ms"), [(600, 750), (900, 900), (None, None)])
def test_a_close_waits_for_the_breaker_to_be_ready(charged_ms, closes_ms):
    charged = [report(charged_ms, closed=False)] if charged_ms else []
    text = RECLOSING + 'breaker_ready = "not cb.trip"\nwait_ms = 300'
    node = reclose(text, report(300, closed=False, trip=True), *charged)
    assert node.rose("RREC1.OpCls.general") == (closes_ms and pytest.approx(closes_ms, abs=1))


def test_a_breaker_that_is_not_ready_at_the_trip_is_not_reclosed():
    node = reclose(RECLOSING + 'breaker_ready = "not cb.trip"', report(150, trip=True))
    assert node.values("RREC1.AutoRecSt.stVal")[-3:] == ["Ready", "NotReady", "Aborted"]


def in_dead_time(text):
    values = waves(State(200), State(50, balanced(5000)), State(250, [0] * 3))
    return Node(text).inject(values, report(1), report(250, closed=False))


def test_a_command_to_open_in_the_dead_time_is_taken_and_locks_out():
    node = in_dead_time(RECLOSING + "[CSWI1]")
    node.operator().control("CSWI1.Pos", False)
    node.inject(waves(State(600, [0] * 3)))
    assert node.values("RREC1.AutoRecSt.stVal")[-2:] == ["InProgress", "Aborted"]
    assert not node.rose("RREC1.OpCls.general")
    with pytest.raises(RefusedError, match="position reached"):
        node.operator().control("CSWI1.Pos", False)


def test_with_one_pole_open_a_command_to_open_is_taken_and_one_to_close_is_not():
    text = changed(RECLOSING, closed="").replace("closed = ''", 'poles_closed = ["cb.closed", "true", "true"]')
    node = Node(text.replace("[PTRC1]", "[PTRC1]\nsingle_pole = true") + 'poles = "one"\n[CSWI1]')
    node.inject(waves(State(200), State(50, [5000, 0, 0]), State(250, [0] * 3)), report(1), report(250, closed=False))
    assert node.values("RREC1.OnePole.stVal") == [True]
    with pytest.raises(RefusedError, match="invalid position"):
        node.operator().control("CSWI1.Pos", True)
    node.operator().control("CSWI1.Pos", False)
    node.inject(waves(State(1000, [0] * 3)))
    assert node.rose("CSWI1.OpOpn.phsB") and node.rose("RREC1.Lockout.stVal") and not node.rose("RREC1.OpCls.general")


@pytest.mark.parametrize("mode", ["off", "test"])
@pytest.mark.parametrize("scheme", ["", POTT.replace("PIOC1", "PIOC2")], ids=["a stage", "a scheme on it"])
def test_a_function_out_of_service_is_no_protection_to_reclose_with(mode, scheme):
    text = f'{RECLOSING}[PIOC2]\npickup_a = 3000\nmode = "{mode}"\n{scheme}'
    assert reclose(text).rose("RREC1.OpCls.general")
    node = in_dead_time(text).wait(3000)
    assert not node.rose("RREC1.OpCls.general") and node.rose("RREC1.Lockout.stVal")


def test_a_device_under_test_recloses():
    assert reclose('mode = "test"\n' + RECLOSING).rose("RREC1.OpCls.general") == pytest.approx(750, abs=1)


def test_a_transfer_trip_beside_a_reclosable_one_is_not_reclosed():
    text = RECLOSING.replace("[PTRC1]", '[PTRC1]\ntrip = "PIOC1 or cb.trip"')
    node = reclose(text, report(255, closed=False, trip=True), report(300, closed=False))
    assert node.values("RREC1.AutoRecSt.stVal")[-2:] == ["TripFromProtection", "Aborted"]


def test_a_close_by_hand_that_holds_ends_the_reclosers_lockout():
    node = reclose(RECLOSING + "pulse_ms = 50", report(1000))
    assert node.history("RREC1.Lockout.stVal") == [
        (pytest.approx(800, abs=1), True),
        (pytest.approx(1050, abs=1), False),
    ]


def synchronising(line, bus, stream="", settings="", delay_ms=0):
    node = Node(TRIPPED_BY_GOOSE + SYNCHRONISING.format(stream, settings) + '[CSWI1]\nsynchronism = "RSYN1"')
    own, other = node.frames(waves(State(400, [0] * 3, line))), node.frames(waves(State(400, [0] * 3, bus)), "bus")
    late = Frames(other.octets, other.starts, other.times_ns + delay_ms * MS)
    position = Frames.of([(START_NS, report(0, closed=False)[1])])
    node.offline.feed(merge([own, late, position]), int(own.times_ns[-1]))
    return node


@pytest.mark.parametrize("delay_ms", [0, 7])
@pytest.mark.parametrize("phase", ["a", "c", "bc"])
def test_one_channel_of_any_phase_is_compared_by_smp_cnt_and_not_by_arrival(phase, delay_ms):
    plus, *minus = (balanced(RATED_V)["abc".index(letter)] for letter in phase)
    node = synchronising(
        balanced(RATED_V, 12), [plus - sum(minus), 0, 0], "voltages = [8]", f'phase = "{phase}"', delay_ms
    )
    assert node.reading("RSYN1.DifAngClc") == pytest.approx(12, abs=0.05)
    node.operator().control("CSWI1.Pos", True)
    assert node.values("CSWI1.OpCls.general") == [True]


@pytest.mark.parametrize("line", [balanced(RATED_V, 25), [0, *balanced(RATED_V)[1:]]], ids=["angle", "blown fuse"])
def test_a_close_without_release_is_refused_by_the_synchrocheck(line):
    node = synchronising(line, balanced(RATED_V), settings="dead_line = true")
    with pytest.raises(RefusedError) as refused:
        node.operator().control("CSWI1.Pos", True)
    assert refused.value.refusal == Refusal.BLOCKED_BY_SYNCHROCHECK == 11


def test_the_trip_circuit_is_supervised_without_samples():
    node = Node(TRIPPED_BY_GOOSE + '[SCBR1]\ncoil = "cb.closed"\n').inject(waves(State(100)), report(1))
    node.receive([report(500, closed=False), report(1500, quality=INVALID)], 1600)
    assert node.rose("SCBR1.ColAlm.stVal") == pytest.approx(500 + 500, abs=6)
    assert node.history("SCBR1.ColAlm.q")[-1] == (1500, "invalid")


def test_wear_is_cleared_by_command():
    node = Node(TRIPPED_BY_GOOSE + "[SCBR1]\nwear_limit = 100\n")
    node.inject(waves(State(200, balanced(9500)), State(50, [0] * 3)), report(1), report(205, closed=False))
    assert node.reading("SCBR1.AccmAbr") == pytest.approx(9.5**2, rel=0.01)
    node.operator().control("SCBR1.AbrRs", True)
    node.inject(waves(State(10, [0] * 3)))
    assert node.values("SCBR1.AbrWrn.stVal") == [True, False] and not node.values("SCBR1.AbrAlm.stVal")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (RECLOSING + 'poles = "one"', "one pole needs `pole_positions`"),
        (RECLOSING + 'trip_logic = "PTRC2"', r"no section \[PTRC2\]"),
        (TRIPPED_BY_GOOSE + "[RREC1]", "start: is needed"),
        (TRIPPED_BY_GOOSE + "[RBRF1]\nretrip_ms = 200", "must be less than delay_ms"),
        (TRIPPED_BY_GOOSE + "[RBRF1]\nresistor_ohm = 400", "needs `other_side`"),
        (FEEDER + "[RBRF1]", "start: is needed"),
        (TRIPPED_BY_GOOSE + SYNCHRONISING.format("", 'stream = "bus"'), "must be another stream"),
    ],
    ids=range(7),
)
def test_settings_that_cannot_work_are_refused(text, complaint):
    with pytest.raises(InputError, match=complaint):
        Node(text)
