import itertools

import pytest
from open61850.data import BoolData

from baynode.common.errors import InputError
from baynode.signals.table import EVENT_RING, set_flags
from tests.peers import GOOD, INVALID, goose_frame
from tests.sheet import DEVICE, FEEDER, Node, State, balanced, waves

INPUTS = '[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals = { a = 0, b = 2 }\n'


def frames(states):
    """`states` maps a time to the values of a and b; None is invalid."""
    for st_num, (ms, values) in enumerate(states.items(), 1):
        data = [part for value in values for part in (BoolData(bool(value)), INVALID if value is None else GOOD)]
        yield ms, goose_frame(st_num, data=data)


def logic(expression, states, until_ms=500):
    return Node(f"{DEVICE}{INPUTS}[logic]\nout = {expression!r}").receive(frames(states), until_ms)


def result(node):
    return None if node.point("out").quality else bool(node.point("out").bits)


@pytest.mark.parametrize(("a", "b"), list(itertools.product([False, True, None], repeat=2)))
@pytest.mark.parametrize(
    "expression", ["a and b", "a or b", "not a", "not a and b", "not (a or b)", "a or b and false"]
)
def test_a_result_is_known_only_if_the_invalid_inputs_cannot_change_it(expression, a, b):
    guesses = itertools.product(*([False, True] if value is None else [value] for value in (a, b)))
    possible = {eval(expression, {"a": x, "b": y, "false": False}) for x, y in guesses}
    written = " ".join(
        f"far.{word}" if word in "ab" else word for word in expression.replace("(", "( ").replace(")", " )").split()
    )
    assert result(logic(written, {1: (a, b)})) == (possible.pop() if len(possible) == 1 else None)


@pytest.mark.parametrize(
    ("expression", "edges_ms"),
    [
        ("pickup(far.a, 50)", [150, 200]),
        ("pickup(far.a, 150)", []),
        ("dropoff(far.a, 50)", [100, 250]),
        ("pulse(far.a, 30)", [100, 130]),
        ("pulse(far.a, 130)", [100, 230]),
        ("latch(far.a, far.b)", [100, 300]),
        ("rise(far.a)", [100, 102]),
        ("fall(far.a)", [200, 202]),
        ("pickup(dropoff(far.a, 80), 120) OR NOT valid(far.b)", [0, 10, 220, 280]),
    ],
)
def test_timers_and_latches_run_without_samples(expression, edges_ms):
    node = logic(expression, {10: (False, False), 100: (True, False), 200: (False, False), 300: (False, True)})
    assert [ms for ms, _ in node.history("out")] == edges_ms


def test_a_signal_that_is_true_from_the_start_has_not_risen():
    assert logic("rise(far.a) or pulse(far.a, 50)", {10: (True, False)}).rose("out") is None


def test_a_node_that_runs_on_samples_sees_an_edge_that_came_between_two():
    bay = f'{FEEDER}{INPUTS}[PIOC1]\npickup_a = 9000\nblock = "rise(far.a)"'
    node = Node(bay).inject(waves(State(200)), *frames({10: (False, False), 150.1: (True, False)}))
    assert [ms for ms, blocked in node.history("PIOC1.Blk.stVal") if blocked][-1] == 150.25


def test_a_latch_keeps_its_state_through_invalid_inputs():
    assert result(logic("latch(far.a, far.b)", {10: (True, False), 20: (None, None)})) is True


def test_signals_flow_through_in_one_pass_whatever_their_order_in_the_file():
    node = Node(f'{DEVICE}[logic]\nthird = "second"\nsecond = "first and true"\nfirst = "far.a"\n{INPUTS}')
    assert node.receive(frames({10.5: (True, False)})).rose("third") == 10.5


@pytest.mark.parametrize(
    ("comparison", "expected"), [("> 499", True), ("> 501", False), ("<= 501", True), ("!= 0", True)]
)
def test_a_measurement_can_be_compared(comparison, expected):
    assert result(Node(f'{FEEDER}[logic]\nout = "MMXU1.A.phsA {comparison}"').inject(waves(State(100)))) is expected


@pytest.mark.parametrize(
    ("block", "a", "operates"),
    [("far.a", False, True), ("far.a", True, False), ("far.a", None, False), ("valid(far.a) and far.a", None, True)],
)
def test_a_function_is_blocked_while_its_block_is_true_or_unknown(block, a, operates):
    node = Node(f'{FEEDER}{INPUTS}[PIOC1]\npickup_a = 1000\nblock = "{block}"')
    node.inject(waves(State(100), State(50, balanced(3000))), *frames({1: (a, False)}))
    assert (node.rose("PIOC1.Op.general") is not None) == operates


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("far.c", "no signal far.c; did you mean far."),
        ("far.a & far.b", 'at character 7, expected "and" or "or" but found "&"; write "and"'),
        ("(far.a", 'expected ")" but found the end'),
        ("", "expected a signal"),
        ("pickup(far.a)", 'expected ","'),
        ("pickup(far.a, -1)", "must be 0 to"),
        ("pikup(far.a, 1)", "did you mean pickup?"),
        ("far.a.q", "use valid()"),
        ("LGOS1.Cause", "expected a comparison"),
        ("far.a > 1", "cannot be compared"),
        ("not out", "depends on itself"),
        ("(" * 5000, "nested more than 40 deep"),
        (" or ".join(["far.a"] * 300), "more than 512"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_expression_is_refused_with_its_place(expression, message):
    with pytest.raises(InputError, match=r"^bay.toml: \[logic\] out: ") as error:
        logic(expression, {})
    assert message in str(error.value)


def test_a_reader_that_falls_a_ring_behind_counts_what_it_missed():
    node = logic("true", {}, until_ms=1)
    table, reader = node.engine.bay.table, node.wired.event_reader(int(node.engine.bay.table.events_written))
    table.events_written += EVENT_RING + 7
    set_flags(table, node.wired.names.find("out").point, 0, True)
    changes = reader.read()
    assert (reader.missed, changes[-1].ref, changes[-1].value) == (9, "out", False)
