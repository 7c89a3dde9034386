"""What every kind of zone shares: its settings, bad data, and the real records."""

import numpy as np
import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.common.errors import InputError
from baynode.simulator.impairments import Impairments as Troubles
from baynode.simulator.scenario.bus_sections import Impairment as Trouble
from tests.protection.differential.bench import bay, bench, currents
from tests.sheet import START_NS, Node, balanced

OP = "PDIF1.Op.general"
UNIT = {"rating_mva": 190, "windings_kv": [110, 110], "vector_group": "Yy0"}
KINDS = {"transformer": UNIT, "line": {}, "busbar": {"pickup_a": 300}, "motor": {}}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("stream", "ab")
@pytest.mark.parametrize(
    ("trouble", "blocks"),
    [
        ({"kind": "wild", "lasts_ms": 0.25, "size": 2e6}, False),
        ({"kind": "wild", "lasts_ms": 1, "size": 2e6, "phases": "A"}, None),
        ({"kind": "drop", "lasts_ms": 0.5}, False),
        ({"kind": "drop", "lasts_ms": 8}, True),
        ({"kind": "drop", "lasts_ms": 200}, True),
        ({"kind": "freeze", "lasts_ms": 60, "quantity": "currents"}, True),
        ({"kind": "invalid", "lasts_ms": 5}, True),
        ({"kind": "unsynchronised", "lasts_ms": 100}, True),
    ],
    ids=str,
)
def test_bad_data_never_trips_and_the_zone_comes_back(kind, stream, trouble, blocks):
    spoilt = Troubles([Trouble(at_ms=150, **trouble)], START_NS, np.random.default_rng(0))
    rows = currents((500, balanced(1000)), (50, balanced(6000))), currents((550, balanced(-1000)))
    node = bench(bay(kind, "ab", **KINDS[kind])).play(*rows, troubles={stream: spoilt})
    assert 500 < node.rose(OP) < 525
    assert blocks is None or ("invalid" in node.values("PDIF1.Op.q")) == blocks


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("rate", "hz"), [(800, 50), (4000, 45), (4800, 55), (14400, 50)])
def test_it_holds_on_load_and_trips_at_any_rate_and_frequency(kind, rate, hz):
    states = [(200, balanced(1000)), (50, balanced(4000, -70))], [(250, balanced(-1000))]
    node = bench(bay(kind, "ab", rate=rate, **KINDS[kind])).play(*(currents(*x, rate=rate, hz=hz) for x in states))
    assert 200 < node.rose(OP) < 230


def test_block_resets_the_zone():
    node = bench(bay("motor", "ab", block="true")).play(currents((100, balanced(3000))), currents((100, balanced(0))))
    assert node.rose("PDIF1.Blk.stVal") is not None
    assert not node.pickups()


def test_a_busbar_of_24_feeders_trips_them_all():
    names = [f"f{number}" for number in range(24)]
    rows = [currents((120, balanced(200 * (-1) ** number)), (30, [0, 0, 400])) for number in range(24)]
    node = bench(bay("busbar", names)).play(*rows)
    assert 120 < node.rose("PDIF1.OpFdr1.phsC") == node.rose("PDIF1.OpFdr24.phsC") < 130
    assert node.poles() == "ABC"


@pytest.mark.parametrize(("supervision", "trips"), [("block", False), ("alarm", True)])
def test_a_standing_differential_current_is_a_failed_ct(supervision, trips):
    node = bench(bay("busbar", "ab", ct_alarm_ms=300, ct_supervision=supervision))
    node.play(currents((600, [200, 0, 0]), (50, [5000, 0, 0])), currents((650, [0, 0, 0])))
    assert 300 < node.rose("PDIF1.CTAlm.phsA") < 450
    assert bool(node.rose(OP)) == trips


@pytest.mark.parametrize(("rule", "other_bar_trips"), [("closed", True), ("last", False)])
def test_a_position_that_becomes_invalid_counts_as_set(rule, other_bar_trips):
    """A user signal that depends on a stream stands in for a subscription that expires."""
    more = 'zones.A = { a = "true", b = "true" }\nzones.B = { b = "qb", c = "true" }\n'
    more += '[sv.other]\nsv_id = "other"\n[PIOC1]\nstream = "other"\npickup_a = 900\n[logic]\nqb = "PIOC1.Op"'
    quiet = currents((300, balanced(0)))
    node = bench(bay("busbar", "abc", unknown_position=rule, more=more))
    node.play(currents((250, balanced(0)), (50, balanced(5000))), quiet, quiet, quiet[:500])
    assert node.values("PDIF1.PosAlm.stVal") == [True, False, True]
    assert node.rose("PDIF1.OpFdr2.general")
    assert bool(node.rose("PDIF1.OpFdr3.general")) == other_bar_trips


@pytest.mark.parametrize(("breaker", "trips"), [("true", "B"), ("false", "A")])
def test_a_fault_between_a_coupler_and_its_ct_is_cleared_from_the_side_that_feeds_it(breaker, trips):
    more = 'zones.A = { a = "true" }\nzones.B = { b = "true" }\n'
    more += f'couplers.tie = {{ zones = ["A", "B"], breaker = "{breaker}" }}'
    fault = currents((150, balanced(0)), (40, balanced(5000)))
    node = bench(bay("busbar", ["a", "b", "tie"], more=more)).play(fault, 0 * fault, fault)
    assert "".join(bar for number, bar in enumerate("AB", 1) if node.rose(f"PDIF1.OpZn{number}.general")) == trips


TWO_BARS = 'zones.A = { a = "%s", b = "true" }\nzones.B = { c = "true", d = "true" }\n'


def two_bars(lost, kind, first_closed="true", fault_on="c"):
    """One stream has that trouble from 150 ms on, and a bar is faulted at 300 ms."""
    loads = {"a": 500, "b": -500, "c": 800, "d": -800} | ({} if first_closed == "true" else {"a": 0, "b": 0})
    rows = [currents((300, balanced(a)), (60, balanced(6000 if x == fault_on else a))) for x, a in loads.items()]
    spoilt = Troubles([Trouble(kind=kind, at_ms=150, lasts_ms=1000)], START_NS, np.random.default_rng(0))
    return bench(bay("busbar", "abcd", more=TWO_BARS % first_closed)).play(*rows, troubles={lost: spoilt})


LOSSES = [(lost, kind) for lost in "ab" for kind in ("drop", "unsynchronised", "invalid", "freeze")]


@pytest.mark.parametrize(("lost", "kind"), LOSSES)
def test_a_feeder_without_samples_blocks_its_own_bar_alone(lost, kind):
    node = two_bars(lost, kind)
    assert 300 < node.rose("PDIF1.OpZn2.general") < 315
    assert node.values("PDIF1.OpZn1.q")[-1] == "invalid" and not node.rose("PDIF1.OpZn1.general")
    assert not two_bars(lost, kind, fault_on="b").pickups()


@pytest.mark.parametrize("off_ms", [-300, -20, 300])
def test_a_first_feeder_whose_counter_is_off_blocks_its_own_bar_alone(off_ms):
    """It claims the common clock, as a test set may."""
    loads = {"a": 500, "b": -500, "c": 800, "d": -800}
    rows = [currents((700, balanced(a)), (60, balanced(6000 if x == "c" else a))) for x, a in loads.items()]
    rows[0] = currents((1100, balanced(500)))
    delays_ms = [max(off_ms, 0), *[max(-off_ms, 0)] * 3]
    node = bench(bay("busbar", "abcd", more=TWO_BARS % "true")).play(*rows, delays_ms=delays_ms)
    assert node.rose("PDIF1.OpZn2.general") and not node.rose("PDIF1.OpZn1.general")


@pytest.mark.parametrize("kind", ["drop", "unsynchronised", "invalid"])
def test_an_isolated_first_feeder_blocks_nothing(kind):
    assert 300 < two_bars("a", kind, first_closed="false", fault_on="b").rose("PDIF1.OpZn1.general") < 315


def test_a_zone_whose_first_stream_stops_lets_go_of_its_trip_and_raises_the_alarm():
    fault = currents((150, balanced(0)), (200, balanced(6000)))
    node = bench(bay("busbar", "ab")).play(fault[:800], fault)
    for output in ("Op", "OpFdr1", "OpFdr2"):
        assert node.values(f"PDIF1.{output}.general") == [True, False]
        assert node.values(f"PDIF1.{output}.q")[-1] == "invalid"
    assert node.values("LLN0.Health.stVal")[-1] == "Alarm"


def test_bars_let_go_of_their_trips_when_every_stream_stops():
    fault = currents((150, balanced(0)), (50, balanced(6000)))
    node = bench(bay("busbar", "abcd", more=TWO_BARS % "true")).play(*[fault] * 4).wait(400)
    assert node.values("PDIF1.OpZn1.general") == node.values("PDIF1.OpZn2.general") == [True, False]


def test_restricted_earth_fault_needs_current_in_the_neutral():
    node, fault = bench(bay("restricted-earth-fault", ["hv", "neutral"])), currents((120, [0] * 3), (60, [900, 0, 0]))
    assert not node.play(fault, 0 * fault).rose(OP)
    assert not node.play(-fault, fault).rose(OP)
    assert node.play(fault, fault).rose("PDIF1.Op.neut")
    assert node.poles() == "ABC"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (bay("transformer", "ab"), "rating_mva: missing"),
        (bay("transformer", "abc", **UNIT), "windings_kv: needs a voltage for each of the 3"),
        (bay("transformer", "ab", **UNIT | {"vector_group": "Yd0"}), "vector_group: .* cannot be built"),
        (bay("line", "abcd"), "streams: must name from 2 to 3"),
        (bay("line", "ab").replace('"b"]', '"bb"]'), "streams: no stream bb"),
        (bay("line", "ab", vector_group="Yy0"), 'vector_group: is for kind = "transformer"'),
        (bay("line", "ab", pickup_a=1, pickup_pct=10), "not both"),
        (bay("line", "ab", reversed=["c"]), "reversed: c is not one of"),
        (bay("line", "ab", more="[PHAR1]"), "needs a PDIF"),
        (bay("restricted-earth-fault", "ab"), "neutral: sv.b must carry"),
        (bay("busbar", "ab", more='zones.A = { a = "true" }'), "b is in no zone"),
        (bay("busbar", "ab", more='zones.A = { a = "true", b = "bay.q1" }'), "zones.A.b: .*bay.q1"),
    ],
    ids=lambda each: each if "\n" not in each else "",
)
def test_settings_that_cannot_work_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        Node(text)


def replayed(corpus, record, text, **maps):
    events = replay(parse_bay(text, "bay.toml"), corpus / f"comtrade/{record}.cfg", maps=maps)
    return {event.ref for event in events if event.value is True}


def test_a_recorded_inrush_starts_is_blocked_and_never_trips(corpus):
    text = bay(
        "transformer", ["hv", "lv"], rating_mva=16, windings_kv=[110, 10.5], vector_group="YNd11", more="[PHAR1]"
    )
    rose = replayed(corpus, "transformer_inrush", text, hv=[1, 2, 3], lv=[4, 5, 6])
    assert {"PDIF1.Str.general", "PHAR1.Str.general"} <= rose
    assert OP not in rose


@pytest.mark.parametrize("characteristic", ["percentage", "alpha-plane", "phase-comparison", "charge-comparison"])
def test_a_recorded_line_fault_trips_phase_c(corpus, characteristic):
    text = bay(
        "line", ["local", "remote"], hz=60, voltage_kv=69, current_a=1200, pickup_a=300, characteristic=characteristic
    )
    rose = replayed(corpus, "sel311l_69kv_cg_87l", text, local=[13, 14, 15], remote=[16, 17, 18])
    assert {ref for ref in rose if ".Tr.phs" in ref} == {"PTRC1.Tr.phsC"}


@pytest.mark.parametrize(
    ("kind", "record", "hz", "current_a", "terminals", "star"),
    [
        ("motor", "motor_8mw_start", 50, 3, [3, 4, 5], [6, 7, 8]),
        ("generator", "generator_dfr_external_fault", 60, 2000, [5, 6, 7], [12, 13, 14]),
    ],
)
def test_a_recorded_motor_start_and_external_fault_trip_nothing(corpus, kind, record, hz, current_a, terminals, star):
    """Both records have their two sets of CTs facing one way."""
    maps, details = {"a": terminals, "b": star}, {"hz": hz, "current_a": current_a}
    rose = replayed(corpus, record, bay(kind, "ab", reversed=["b"], **details), **maps)
    assert "PDIF1.ExtFlt.stVal" in rose
    assert OP not in rose
    assert OP in replayed(corpus, record, bay(kind, "ab", **details), **maps)
