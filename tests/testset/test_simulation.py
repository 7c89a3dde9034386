"""The closed loop, on the example of docs/scenarios.md."""

import numpy as np
import pytest

from baynode.common.errors import InputError
from baynode.simulator.expectations import Expectations
from baynode.simulator.scenario.file import load_scenarios
from baynode.simulator.simulation import START_NS, Simulation
from baynode.tools.scenario_reference import with_reference
from baynode.wire.reading import FrameReader, SvSample
from tests.testset.plants import EXAMPLE, GUIDE, scenario

OPEN = 1  # as a double point
SHORT = "duration_ms = 400"
FAULT = 'fault.F1 = { kind = "ABC", at = "feeder", at_pct = 10 }'
POSITION = """
[bay.relay.settings]
XCBR1.position = "q.whole"
goose.in.q.gocb_ref = "Q1CTRL/LLN0$GO$state"
goose.in.q.signals = { whole = { position = 0, type = "dbpos" }, b = { position = 4, type = "dbpos" } }
"""
SCRIPT = """
[goose.other]
gocb_ref = "OTHER/LLN0$GO$x"
values = [false, 7]
changes = [{ at_ms = 150, values = [true, 7] }]
"""
LISTENER = """
[bay.listener.settings]
ied = "LISTENER"
voltage_kv = 33
current_a = 400
goose.in.relay = { gocb_ref = "FEEDERPROT/LLN0$GO$trip", signals = { trip = 0 } }
"""


def run(*layers):
    return Simulation(scenario(EXAMPLE, SHORT, *layers), keep=True).run()


def times_ms(simulation, device, ref, value=True):
    return [x.t_ms for name, x in simulation.timeline() if (name, x.ref, x.value) == (device, ref, value)]


def test_the_reference_of_keys_is_current():
    assert with_reference(GUIDE) == GUIDE, "run `make docs`"


def test_each_pole_opens_within_a_cycle_of_its_contacts_parting_and_the_bay_hears_of_it():
    simulation = run(FAULT, POSITION, "breaker.Q1.open_ms = 42")
    [trip_ms] = times_ms(simulation, "relay", "PTRC1.Tr.general")
    opened_ms = [times_ms(simulation, "Q1", f"pole {pole}", "open")[0] for pole in "ABC"]
    assert trip_ms + 42 <= min(opened_ms) < max(opened_ms) < trip_ms + 62
    assert times_ms(simulation, "relay", "q.b", OPEN) == pytest.approx([opened_ms[1]], abs=0.25)
    assert times_ms(simulation, "relay", "q.whole", OPEN) == pytest.approx([max(opened_ms)], abs=0.25)


def test_a_stuck_pole_stays_closed():
    simulation = run(FAULT, 'breaker.Q1.stuck = "b"')
    assert simulation.yard.closed == {"Q1": "B"} and [x.poles for x in simulation.yard.commands] == ["ABC"]


def test_a_pole_that_flashes_over_conducts_reports_open_and_is_not_cleared_by_a_trip():
    operations = 'breaker.Q1 = { closed = false, operations = [{ at_ms = 200, flashover = "A" }] }'
    simulation = run(FAULT.replace("ABC", "AG"), operations)
    assert simulation.yard.commands and simulation.yard.closed == {"Q1": ""}
    assert [(x.pole, x.closed) for x in simulation.yard.plant.solver.movements] == [("A", True)]


def test_a_scripted_publisher_reaches_a_bay_and_closes_a_breaker():
    wired = """
    breaker.Q1 = { closed = false, close = [{ gocb_ref = "OTHER/LLN0$GO$x", poles = "CA" }], close_ms = 60 }
    bay.relay.settings.goose.in.x.gocb_ref = "OTHER/LLN0$GO$x"
    bay.relay.settings.goose.in.x.signals = { flag = 0, tap = { position = 2, type = "integer" } }
    """
    simulation = run(wired, SCRIPT)
    assert times_ms(simulation, "relay", "x.flag") == [150] and times_ms(simulation, "relay", "x.tap", 7) == [0]
    assert times_ms(simulation, "Q1", "pole C", "closed") == [210] and simulation.yard.closed == {"Q1": "AC"}


@pytest.mark.parametrize(
    ("layer", "delay_ms"),
    [("", 1), ("goose_delay_ms = 0.3", 0.3), ('channel.far = { sender = "relay", delay_ms = 47.5 }', 47.5)],
)
def test_a_channel_delays_goose(layer, delay_ms):
    simulation = run(FAULT, layer, LISTENER)
    [trip_ms] = times_ms(simulation, "relay", "PTRC1.Tr.general")
    assert times_ms(simulation, "listener", "relay.trip") == pytest.approx([trip_ms + delay_ms], abs=1e-3)


def test_after_two_outages_a_change_arrives_with_the_next_repeat():
    outages = """
    channel.first = { sender = "relay", fails_ms = 190, returns_ms = 240 }
    channel.second = { sender = "relay", fails_ms = 235, returns_ms = 300 }
    """
    simulation = run(FAULT, outages, LISTENER)
    [trip_ms] = times_ms(simulation, "relay", "PTRC1.Tr.general")
    assert times_ms(simulation, "listener", "relay.trip") == pytest.approx([trip_ms + 128 + 1], abs=1e-3)


def test_a_lossy_channel_loses_its_share(monkeypatch):
    simulation, fed = Simulation(scenario(EXAMPLE, 'channel.lan = { sender = "MU01", loss_pct = 20 }')), []
    monkeypatch.setattr(simulation.nodes["relay"], "feed", lambda frames, until_ns: fed.extend(frames))
    simulation.run()
    assert len(fed) / 2400 == pytest.approx(0.8, abs=0.03)


def samples_sent(*layers):
    """From 100 to 110 ms the unit has its trouble."""
    reader, traffic = FrameReader(), run("duration_ms = 120", *layers).traffic()
    read = [((time_ns - START_NS) / 1e6, each) for time_ns, frame in traffic for each in reader.read(frame)]
    return [(t_ms, each) for t_ms, each in read if isinstance(each, SvSample)]


def troubled(kind, more=""):
    return samples_sent(f'unit.MU01.troubles = [{{ kind = "{kind}", at_ms = 100, lasts_ms = 10 {more} }}]')


def counts(sent):
    """By sample, channel, and value or quality."""
    return np.array([np.frombuffer(each.octets, ">i4").reshape(8, 2) for _, each in sent])


@pytest.mark.parametrize(
    ("kind", "during"),
    [
        ("drop", []),
        ("duplicate", np.repeat(range(400, 440), 2).tolist()),
        ("reorder", [count ^ 1 for count in range(400, 440)]),
    ],
)
def test_frames_are_dropped_doubled_or_swapped(kind, during):
    assert [each.smp_cnt for _, each in troubled(kind)] == [*range(400), *during, *range(440, 480)]


def test_frames_are_delayed_or_lose_their_clock():
    assert {x.smp_cnt: t_ms - x.smp_cnt / 4 for t_ms, x in troubled("delay", ", delay_ms = 2")} == {
        count: 2 * (400 <= count < 440) for count in range(480)
    }
    assert [x.smp_synch for _, x in troubled("unsynchronised")] == [2] * 400 + [0] * 40 + [2] * 40


@pytest.mark.parametrize(
    ("kind", "channel", "spoil"),
    [
        ("freeze", 1, lambda values: values[399]),
        ("wild", 1, lambda values: values[400:440] + 100_000_000),
        ("open-ct", 1, lambda values: 0),
        ("blown-fuse", 5, lambda values: 0),
    ],
)
def test_one_channel_is_spoilt(kind, channel, spoil):
    expected = counts(samples_sent())[:, :, 0].copy()
    expected[400:440, channel] = spoil(expected[:, channel])
    seen = counts(troubled(kind, ', phases = "B", quantity = "currents"'))[:, :, 0]
    assert np.abs(seen - expected)[:, [0, 1, 2, 4, 5, 6]].max() <= 1


def test_invalid_samples_carry_that_quality():
    validity = counts(troubled("invalid", ', phases = "A", quantity = "voltages"'))[:, :7, 1] & 3
    assert np.argwhere(validity).tolist() == [[count, 4] for count in range(400, 440)]


def test_a_bay_trips_on_eight_samples_a_frame_beside_a_stream_at_another_rate():
    layer = """
    unit = { MU01.asdus_per_frame = 8, MU02 = { breaker = "Q1", asdus_per_frame = 2 } }
    [bay.relay.settings]
    sv = { local.samples_per_second = 12800, other = { sv_id = "MU02", samples_per_second = 4800 } }
    PIOC2 = { pickup_a = 4500, stream = "other" }
    """
    simulation, reader = run(FAULT, layer), FrameReader()
    firsts = [reader.read(frame)[0] for _, frame in simulation.traffic()]
    shapes = [(x.sv_id, x.asdus_in_frame) for x in firsts if isinstance(x, SvSample)]
    assert {each: shapes.count(each) for each in set(shapes)} == {("MU01", 8): 640, ("MU02", 2): 960}
    assert all(200 < times_ms(simulation, "relay", f"PIOC{n}.Op.general")[0] < 220 for n in (1, 2))


def measured(streams):
    """What the bay reads on its stream `x` during an earth fault, as RMS amperes and volts of phases A and B."""
    fault = 'fault.F1 = { kind = "AG", at = "Town", resistance_ohm = 5, start_ms = 0 }\nbreaker.Q1.trip = []'
    settings = 'PIOC1 = false\nPTOC1 = false\nPTRC1.trip = "false"\nMMXU1.stream = "x"'
    node = run(fault, f"[bay.relay.settings]\n{settings}\n{streams}").nodes["relay"]
    refs = ("MMXU1.A.phsA", "MMXU1.A.phsB", "MMXU1.A.res", "MMXU1.PhV.phsA", "MMXU1.PhV.phsB")
    return {ref[6:]: node.wired.engine.bay.table.points[node.wired.names.find(ref).point].value for ref in refs}


ALONE = 'sv.local = false\nsv.x = { sv_id = "MU01", %s }'
BESIDE = 'sv.x = { sv_id = "MU01", %s }'


@pytest.mark.parametrize(
    ("streams", "same"),
    [
        (ALONE % "channels = 12, currents = [4, 5, 6], voltages = []", {"A.phsA": "A.phsA", "A.phsB": "A.phsB"}),
        (ALONE % "currents = [2], amps_per_count = 0.01", {"A.phsA": "A.phsB"}),
        (ALONE % "currents = [4], amps_per_count = 0.01", {"A.phsA": "A.res"}),
        (BESIDE % "currents = [4], amps_per_count = 0.01", {"A.phsA": "A.res"}),
        (ALONE % "voltages = [6], volts_per_count = 1", {"PhV.phsA": "PhV.phsB"}),
    ],
)
def test_a_bay_reads_the_same_plant_whatever_its_channels_and_scales(streams, same):
    usual, found = measured(ALONE % "channels = 8"), measured(streams)
    assert min(usual.values()) > 100
    assert [found[each] for each in same] == pytest.approx([usual[each] for each in same.values()], rel=1e-3)


@pytest.fixture(scope="module")
def cleared():
    return run(FAULT, POSITION, "duration_ms = 600\nbay.relay.settings.MMXU1 = {}\nunit.MU01.vt = 'bus'")


def findings(simulation, expect):
    simulation.scenario = scenario(EXAMPLE, f"expect = {{ {expect} }}")
    return Expectations(simulation).findings()


@pytest.mark.parametrize(
    ("key", "right", "wrong"),
    [
        ("Q1.closed", '""', '"A"'),
        ("relay.PIOC1.Op", "true", "false"),
        ("relay.PTOC1.Op", "false", "true"),
        ("relay.PIOC1.Op", "[0, 20]", "[20, 90]"),
        ("relay.PIOC1.Op", "[0, 20]", "[-5, 0]"),
        ("relay.PTOC1.Op", "{ rises = 0 }", "[0, 1000]"),
        ("relay.PTRC1.Tr", "{ rises = 1 }", "{ rises = 2 }"),
        ("relay.PTRC1.Tr", "{ ends = false }", "{ ends = true }"),
        ("relay.XCBR1.Pos", "{ ends = 1 }", "{ ends = 2 }"),
        ("relay.XCBR1.Pos", "2", "3"),
        ("relay.LLN0.Beh", '"on"', '"test"'),
        ("relay.XCBR1.OpCnt", "1", "2"),
        ("relay.MMXU1.PPV.phsAB", "{ value = 33000, tolerance = 20 }", "{ value = 32900, tolerance = 20 }"),
    ],
)
def test_each_form_of_expectation_can_be_met_and_can_fail(cleared, key, right, wrong):
    for value, met in ((right, True), (wrong, False)):
        assert [x.met for x in findings(cleared, f'Q1.tripped = "ABC", {key} = {value}')] == [True, met]


@pytest.mark.parametrize("expect", ["", 'Q1 = "A"', 'Q1 = ""'])
def test_a_trip_of_other_poles_than_expected_fails(cleared, expect):
    assert [x.met for x in findings(cleared, expect)] == [False]


def test_a_case_replaces_an_expectation_whole(tmp_path):
    cases = """
    [expect]
    "relay.PTRC1.Tr" = { rises = 1 }
    [case.holds]
    expect.relay.PTRC1.Tr = false
    [case.still_holds]
    expect."relay.PTRC1.Tr" = false
    """
    (tmp_path / "base.toml").write_text(EXAMPLE)
    (tmp_path / "top.toml").write_text(f'base = "base.toml"\n{cases}')
    assert [each.expect for each in load_scenarios(tmp_path / "top.toml")] == [{"relay.PTRC1.Tr": False}] * 2


SPUR = 'line.spur = { buses = ["Main", "Town"], z1_ohm = [2, 4], '
MISTAKES = {
    "sorce.x.bus = 'Main'": "sorce: unknown setting; did you mean source?",
    "load.town.mv = 3": "[load.town] mv: unknown setting; did you mean",
    "load.town.bus = 'Twon'": "nothing else names the bus",
    "load.more = { bus = 'TOWN', mw = 1 }": "[load.more]: nothing else names the bus TOWN; did you mean Town?",
    "source.far = { bus = 'Towm', z1_ohm = [1, 9] }": "[source.far]: nothing else names the bus Towm",
    "load = { a = { bus = 'X', mw = 1 }, b = { bus = 'X', mw = 1 } }": "nothing joins X, a, b to a source",
    "line.feeder.buses = ['Main', 'Main']": "[line.feeder]: joins a bus to itself",
    "breaker.Q1.feeds = 'feedr'": "did you mean feeder?",
    "breaker.Q1.stuck = 'L1'": 'stuck: must be some of the letters "ABC"',
    "breaker.Q1.trip = ['relay.PTRC1.Trip']": "relay publishes no PTRC1.Trip; did you mean PTRC1.Tr?",
    "breaker.Q1.trip = [{ gocb_ref = 'X', postion = 1 }]": "did you mean position?",
    "unit.MU01.sv_id = 'MU1'": 'no [unit.NAME] sends its stream "MU01"; did you mean MU1?',
    "unit.MU01.samples_per_second = 4800": "MU01 is wanted at",
    "bay.relay.settings.sv.local = { channels = 1, currents = [1], voltages = [] }": "channel 1 among its currents",
    "bay.relay.settings.sv.local = { channels = 4, voltages = [4] }": "sv.local of relay has channel 4",
    "bay.relay.settings.sv.x = { sv_id = 'MU01', currents = [5, 6, 7], voltages = [] }": "MU01 sends none there",
    "unit.idle = {}": "[unit.idle] breaker: missing, so it measures nothing",
    "unit.odd = { vt = 'Main', samples_per_second = 4801 }": "no common multiple within the limit",
    "frequency_hz = 60": "[bay.relay]: the bay is for 50 Hz, and the scenario's `frequency_hz` is 60",
    "bay.relay.file = 'none.toml'": "none.toml: cannot read it",
    "bay.relay.settings.PIOC1.pickup = 3": "[bay.relay]: [PIOC1] pickup: unknown setting",
    "fault.F1 = { kind = 'AG', at = 'Feeder', at_pct = 5 }": "did you mean feeder?",
    "fault.F1 = { kind = 'AG', at = 'feeder' }": "at_pct: is needed on a line",
    "fault.F1 = { kind = 'AG', at = 'Town', start_ms = 2000 }": "start_ms: the run has ended by then",
    "fault.F1 = { kind = 'open-a', at = 'feeder', at_pct = 5, lasts_ms = 9 }": "no meaning for an open conductor",
    "duration_ms = 1e12": "duration_ms: must be less than or equal to",
    "line.feeder.c1_uf = 1e7": "[line.feeder]: the network needs more than the limit",
    "line.feeder.z1_ohm = [2, -4]": "z1_ohm: must be [R, X]",
    SPUR + "z0m_ohm = [1, 2] }": "[line.spur] beside: missing",
    SPUR + "beside = 'feeder' }": "[line.spur] z0m_ohm: missing",
    SPUR + "beside = 'feeder', z0m_ohm = [1, 20] }": "must be less than the lines' own",
    SPUR.replace('"Main", "Town"', '"Town", "Main"') + "beside = 'feeder', z0m_ohm = [1, 2] }": "in the same order",
    "channel.c = { sender = 'rely' }": "did you mean relay?",
    "channel.c = { fails_ms = 200, returns_ms = 100 }": "must come after `fails_ms`",
    "expect.Q11 = 'A'": "did you mean Q1?",
    "expect.relay.PIOC1.Opp = false": "did you mean PIOC1.Op",
    "expect.relay.PIOC1.Op = 'false'": "does not suit this signal",
    "expect.relay.LLN0.Beh = 'onn'": "did you mean on?",
    "expect.relay.PIOC1.Op = [30, 10]": "does not suit this signal",
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_is_named_before_the_run(mistake):
    with pytest.raises(InputError) as refusal:
        Expectations(Simulation(scenario(EXAMPLE, mistake)))
    assert MISTAKES[mistake] in str(refusal.value)


@pytest.mark.parametrize(
    ("layers", "warning"),
    [
        ([SPUR.replace("Town", "Twon") + "c1_uf = 1 }"], "nothing else names the bus Twon; did you mean Town?"),
        ([LISTENER.replace("$trip", "$Trip")], "did you mean FEEDERPROT/LLN0$GO$trip?"),
        (['channel.c = { sender = "listener", receiver = "relay" }', LISTENER], "no subscription runs over it"),
    ],
)
def test_what_may_be_meant_gets_a_warning(layers, warning):
    [given] = Simulation(scenario(EXAMPLE, *layers)).warnings()
    assert given.endswith(warning)
