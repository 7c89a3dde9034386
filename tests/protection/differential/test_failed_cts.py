"""A CT that is open, or silenced by an offset, under a load above pickup."""

import pytest

from baynode.daemon.retained_file import RetainedFile
from baynode.signals.names import OFF, ON, TEST
from baynode.wire.frames import Frames, merge
from tests.peers import goose_frame
from tests.protection.differential.bench import bay, bench, currents
from tests.sheet import MS, START_NS, Node, State, balanced, waves

OP, ALARM = "PDIF1.Op.general", "PDIF1.CTAlm"
LOAD, OUT = balanced(1000), balanced(-1000)
BUSBAR = bay("busbar", "ab", pickup_a=300)


def without(phases, phasors=LOAD):
    return [0 if name in phases else each for name, each in zip("ABC", phasors, strict=True)]


def transformer(clock):
    """Rated for 1000 A."""
    group = f"Y{'d' if clock % 2 else 'y'}{clock}"
    unit = {"rating_mva": 190.5, "windings_kv": [110, 110], "vector_group": group}
    return bench(bay("transformer", "ab", ct_supervision="block", **unit))


@pytest.mark.parametrize("clock", [0, 11])
@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("phases", ["A", "C", "AB"])
@pytest.mark.parametrize("load_a", [1000, 1400])
def test_an_open_ct_trips_no_phase_of_a_transformer(clock, side, phases, load_a):
    loads = balanced(load_a), balanced(-load_a, -30 * clock)
    for at_ms in range(1200, 1210, 2):
        later = [without(phases if place == side else "", load) for place, load in enumerate(loads)]
        node = transformer(clock).play(*(currents((at_ms, x), (200, y)) for x, y in zip(loads, later, strict=True)))
        assert node.rose("PDIF1.Str.general") and node.rose(f"{ALARM}.general")
        assert not node.rose(OP)


def test_a_transformer_fault_that_drops_the_load_of_the_healthy_phase_is_no_open_ct():
    """Phase A alone looks like one: its restraint falls, and 15 % is left as differential current."""
    node = transformer(0).play(
        currents((200, LOAD), (150, [150, -75 - 4000j, -75 + 4000j])), currents((200, OUT), (150, [0] * 3))
    )
    assert 200 < node.rose(OP) < 235
    assert not node.rose(f"{ALARM}.general")


@pytest.mark.parametrize(("silent_ms", "trips"), [(80, False), (200, True)])
def test_after_an_external_fault_the_sequence_elements_wait_five_cycles_too(silent_ms, trips):
    near = currents((150, LOAD), (60, balanced(5000)), (300, LOAD))
    far = currents((150, OUT), (60, balanced(-5000)), (40, OUT), (silent_ms, without("A", OUT)), (260 - silent_ms, OUT))
    node = bench(bay("line", "ab")).play(near, far)
    assert node.rose("PDIF1.ExtFlt.stVal") and node.rose("PDIF1.Str.phsA")
    assert 350 < node.rose(OP) < 380 if trips else not node.rose(OP)


def carry(node, ms, *phasors, others=()):
    """The next samples of each stream."""
    runs = [node.frames(waves(State(ms, x)), name) for name, x in zip(node.settings.streams, phasors, strict=True)]
    frames = merge([*runs, Frames.of((START_NS + at_ms * MS, frame) for at_ms, frame in others)])
    node.offline.feed(frames, int(frames.times_ns[-1]))
    return node


def with_open_ct(node):
    carry(carry(node, 200, LOAD, OUT), 200, without("A"), OUT)
    assert node.rose(f"{ALARM}.phsA") and not node.rose(OP)
    return node


def restarted_with_open_ct(folder, text=BUSBAR):
    before, after = Node(BUSBAR), Node(text)
    file = RetainedFile(before.wired, folder)
    with_open_ct(before)
    file.store()
    RetainedFile(after.wired, folder)
    return after


def test_a_failed_ct_stays_blocked_across_a_restart_and_the_other_phases_still_trip(tmp_path):
    node = carry(restarted_with_open_ct(tmp_path), 300, without("A"), OUT)
    assert node.values(f"{ALARM}.phsA") == [True] and not node.rose(OP)
    assert carry(node, 40, [0, 6000, LOAD[2]], OUT).rose("PDIF1.Op.phsB")


@pytest.mark.parametrize(
    ("ref", "mode", "meanwhile"),
    [("PDIF1.Mod", TEST, without("A")), ("PDIF1.Mod", OFF, without("A")), ("LLN0.Mod", TEST, LOAD)],
    ids=["test", "off", "balanced by a test set"],
)
def test_a_failed_ct_stays_blocked_across_a_test(ref, mode, meanwhile):
    node = with_open_ct(Node(BUSBAR))
    node.operator().control(ref, mode)
    carry(node, 200, meanwhile, OUT).operator().control(ref, ON)
    assert not carry(node, 300, without("A"), OUT).rose(OP)


def test_a_ct_that_was_mended_while_the_node_was_stopped_is_in_service_at_once(tmp_path):
    node = carry(restarted_with_open_ct(tmp_path), 60, LOAD, OUT)
    assert node.values(f"{ALARM}.phsA") == [True, False]
    assert carry(node, 60, [9000, *LOAD[1:]], without("A", OUT)).rose("PDIF1.Op.phsA")


def test_a_kept_failure_ends_with_the_supervision(tmp_path):
    node = restarted_with_open_ct(tmp_path, bay("busbar", "ab", pickup_a=300, ct_supervision="off"))
    assert carry(node, 100, without("A"), OUT).rose(OP)
    assert not node.point(ALARM).bits


def test_a_bar_that_is_joined_to_one_with_a_failed_ct_is_blocked_with_it_until_that_is_mended():
    more = 'zones.A = { a = "true", b = "true" }\nzones.B = { b = "bay.qb", c = "true" }\n'
    more += '[goose.in.bay]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals = { qb = 0 }\n'
    node, idle = Node(bay("busbar", "abc", pickup_a=300, more=more)), [0] * 3
    opened, closed = (goose_frame(1 + x, permit=bool(x), time_allowed_to_live=60_000) for x in (0, 1))
    carry(node, 800, LOAD, OUT, idle, others=[(1, opened)])
    carry(node, 1000, without("A"), OUT, idle, others=[(1000, closed)])
    assert node.point("PDIF1.ZnMrg").bits and not node.rose(OP)
    assert carry(node, 300, LOAD, OUT, idle).values(f"{ALARM}.phsA") == [True, False]
