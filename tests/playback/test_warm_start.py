"""A record with only a few cycles before its fault gives what a running bay would, and never a sooner trip."""

import dataclasses

import numpy as np
import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.bus.capture import write_capture
from baynode.playback import replay as playback
from baynode.playback.excerpt import excerpt
from baynode.playback.replay import run_file
from baynode.playback.steady import continued_backwards
from baynode.records.comtrade import read_record
from baynode.records.writer import encode_record
from baynode.wire.reading import FrameReader, GooseMessage, SvSample
from tests.playback.test_field_records import SEL_BAY
from tests.playback.test_other_recorders import CHANNELS, LINE, TWO_CTS, ZONE, poles, record
from tests.records.reports import earth_fault
from tests.sheet import FEEDER, NEAR, RATED_V, Node, State, balanced, waves

DEAD = {"currents": [0] * 3, "voltages": [0] * 3}


def pickups(events, since_ms=0):
    """When each start, operation and trip first came."""
    wanted = [x for x in events if x.value is True and x.ref.split(".")[1] in ("Str", "Op", "Tr", "FuFail")]
    return {each.ref: each.t_ms - since_ms for each in reversed(wanted)}


def played(folder, text, values, **options):
    return replay(parse_bay(text, "bay.toml"), record(folder, values), **options)


@pytest.mark.parametrize("hz", [47.5, 50, 51.3])
@pytest.mark.parametrize("cycles", [1.6, 2, 4])
def test_the_lead_in_is_the_waveform_that_came_before(hz, cycles):
    truth = waves(State(1000 + 20 * cycles), earth_fault(60), hz=hz)
    truth += 0.05 * waves(State(1060 + 20 * cycles), hz=5 * hz) + [30, 0, 0, 0, 0, 0]
    lead_in = continued_backwards(LINE, {"local": truth[4000:]}, 1)["local"]
    assert np.abs((lead_in - truth) / truth[:4000].max(axis=0)).max() < 1e-3


def test_the_lead_in_is_as_noisy_as_the_record():
    clean = waves(State(1080))
    noisy = clean[4000:] + np.random.default_rng(0).normal(0, [40] * 3 + [500] * 3, (320, 6))
    lead_in = continued_backwards(LINE, {"local": noisy}, 1)["local"][:4000]
    assert np.diff(lead_in[:, :3], 3, axis=0).std() / np.sqrt(20) == pytest.approx(40, rel=0.15)


def test_currents_that_balance_in_the_record_balance_in_the_lead_in():
    first, second = (waves(State(45, balanced(amps, -20)), hz=49.6) for amps in (500, 900))
    first += np.random.default_rng(0).normal(0, 20, first.shape)
    bay = parse_bay(FEEDER + '[sv.b]\nsv_id = "B"\n[sv.c]\nsv_id = "C"\n', "bay.toml")
    streams = continued_backwards(bay, {"local": first, "b": second, "c": -first - second}, 1)
    assert np.abs(sum(streams.values())[:, :3]).max() < 1e-6


def test_a_voltage_beyond_an_open_breaker_keeps_its_slip():
    bay = parse_bay(FEEDER + '[sv.bus]\nsv_id = "B"\n', "bay.toml")
    truth = {"local": waves(State(1060)), "bus": waves(State(1060, [0] * 3), hz=50.3)}
    streams = continued_backwards(bay, {name: each[4000:] for name, each in truth.items()}, 1)
    assert all(np.abs(streams[name] - truth[name]).max() < 1e-3 * RATED_V for name in truth)


@pytest.mark.parametrize("hz", [50, 48.5])
@pytest.mark.parametrize("cycles", [2, 3, 4])
@pytest.mark.parametrize(
    "fault", [earth_fault(100), State(100, balanced(9000, -80), [0] * 3)], ids=["earth fault", "no voltage left"]
)
def test_a_short_record_gives_what_a_running_bay_does(tmp_path, caplog, fault, cycles, hz):
    values = waves(State(1000 + 20 * cycles), fault, hz=hz)
    running = pickups(Node(NEAR).inject(values).events, 1000)
    assert "PDIS1.Op.general" in running
    assert pickups(played(tmp_path, NEAR, values[4000:])) == pytest.approx(running, abs=0.3)
    assert not [each for each in caplog.records if each.levelname == "WARNING"]


@pytest.mark.parametrize("cycles", [2, 3, 4])
@pytest.mark.parametrize(
    ("bay", "name", "channels", "fault_ms"),
    [
        (SEL_BAY, "sel421_230kv_cg", [1, 2, 3, 7, 8, 9], 84.8),
        (NEAR, "dfr_220kv_ag_end_x", [33, 34, 35, 1, 2, 3], 210.8),
    ],
    ids=["230 kV", "220 kV"],
)
def test_a_field_record_cut_short_trips_as_the_whole_one(corpus, monkeypatch, bay, name, channels, fault_ms, cycles):
    settings, whole = parse_bay(bay, "bay"), read_record(corpus / f"comtrade/{name}.cfg")

    def trips(start_ms):
        first, stop = np.searchsorted(whole.times_s, [start_ms / 1000, fault_ms / 1000 + 0.06])
        part = dataclasses.replace(
            whole,
            rates=((0, stop - first),),
            times_s=whole.times_s[first:stop] - whole.times_s[first],
            analogues=tuple(dataclasses.replace(each, values=each.values[first:stop]) for each in whole.analogues),
            digitals=(),
        )
        monkeypatch.setattr(playback, "read_and_warn", lambda _path: part)
        found = pickups(replay(settings, whole.path, maps={"local": channels}), -1000 * whole.times_s[first])
        return {ref: t_ms for ref, t_ms in found.items() if ".Tr." in ref}

    assert len(trips(0)) == 2
    assert trips(fault_ms - 1000 * cycles / settings.device.frequency_hz) == pytest.approx(trips(0), abs=1)


def test_a_line_that_is_dead_at_the_start_has_armed_switch_onto_fault(tmp_path):
    values = waves(State(40, **DEAD), State(100, balanced(9000, -80), [0] * 3))
    events = played(tmp_path, NEAR + "[PSOF1]\n", values)
    assert [(each.t_ms, each.value) for each in events if each.ref == "PSOF1.Armed.stVal"] == [(0, True)]
    assert 40 < pickups(events)["PSOF1.Op.general"] < 70
    assert min(each.t_ms for each in events) == 0


@pytest.mark.parametrize(
    "section",
    [
        "[PTOC1]\npickup_a = 2000\ndelay_ms = 300\ncurve = 'definite'\n[PTRC1]\n",
        "[PTOC1]\npickup_a = 1000\ncurve = 'iec-standard'\ntime_multiplier = 0.2\n[PTRC1]\n",
        "[MMXU1]\n[PTRC1]\ntrip = 'pickup(true, 700)'\nlatched = true\n",
    ],
    ids=["definite time", "inverse time", "a timer in an expression"],
)
def test_a_standing_overload_trips_when_it_would_from_cold(tmp_path, section):
    values = waves(State(1500, balanced(3000, -20)))
    cold_ms = Node(FEEDER + section).inject(values).rose("PTRC1.Tr.general")
    assert cold_ms <= pickups(played(tmp_path, FEEDER + section, values))["PTRC1.Tr.general"] < cold_ms + 2


def test_the_lead_in_heats_nothing(tmp_path):
    """As in a running bay whose overload begins at the record's first sample."""
    text, overload = FEEDER + "[PTTR1]\nmodel = 'motor'\nrated_a = 400\n", State(8000, balanced(3000, -20))
    running_ms = Node(text).inject(waves(State(200, [0] * 3), overload)).rose("PTTR1.Op.general") - 200
    assert pickups(played(tmp_path, text, waves(overload)))["PTTR1.Op.general"] == pytest.approx(running_ms, abs=100)


def test_a_stage_that_stands_picked_up_leaves_the_rest_of_the_bay_warm(tmp_path):
    values = waves(State(1040), earth_fault(100))
    text = NEAR + "[PTOC2]\npickup_a = 400\ndelay_ms = 600\ncurve = 'definite'\n"
    found = pickups(played(tmp_path, text, values[4000:]))
    assert found["PDIS1.Op.general"] == pytest.approx(Node(NEAR).inject(values).rose("PDIS1.Op.general") - 1000)
    assert found["PTOC2.Str.general"] < 60 and "PTOC2.Op.general" not in found


def swing():
    times_s = np.arange(1200)[:, np.newaxis] / 4000
    return waves(State(300)) * np.where(np.arange(6) < 3, 1 + 5 * np.sin(2 * np.pi * 1.5 * times_s), 1)


def with_gap():
    values = waves(State(60), earth_fault(100))
    values[50:60] = np.nan
    return values


@pytest.mark.parametrize(
    "values",
    [waves(earth_fault(100)), waves(earth_fault(500, 1.05)), waves(State(22), earth_fault(100)), swing(), with_gap()],
    ids=["in a fault", "in a fault of zone 2", "one cycle of load", "in a swing", "a gap"],
)
def test_a_record_that_does_not_begin_in_steady_load_starts_cold_with_a_warning(tmp_path, caplog, values):
    events = played(tmp_path, NEAR, values)
    assert "the bay starts cold" in caplog.text
    assert pickups(events) == pytest.approx(pickups(Node(NEAR).inject(values).events), abs=0.3)


def test_a_through_fault_two_cycles_in_trips_no_differential_zone(tmp_path):
    into = waves(State(40), State(100, balanced(9000, -75)), hz=49)[:, :3]
    path = record(tmp_path, np.hstack([into, -into]), CHANNELS[:3] * 2, skew_us=100)
    outcome = run_file(parse_bay(TWO_CTS + ZONE, "bay.toml"), path, {"a": [1, 2, 3], "b": [4, 5, 6]}, None)
    assert not poles(outcome.events)
    assert [(each.t_ms, each.value) for each in outcome.events if each.ref == "PDIF1.Op.q"] == [(0, "good")]


def test_what_is_written_begins_at_the_records_first_sample(tmp_path):
    values = waves(State(40), earth_fault(100))
    outcome, reader = run_file(LINE, record(tmp_path, values), {}, None), FrameReader()
    heard = [(ns - outcome.origin_ns, each) for ns, frame in outcome.traffic() for each in reader.read(frame)]
    assert [ns for ns, each in heard if isinstance(each, SvSample)] == list(range(0, 140_000_000, 250_000))
    assert len({each.gocb_ref for ns, each in heard if isinstance(each, GooseMessage) and ns == 0}) == 2
    assert min(ns for ns, _ in heard) == 0

    write_capture(tmp_path / "out.pcap", outcome.traffic())
    assert replay(LINE, tmp_path / "out.pcap") == replay(LINE, tmp_path / "fault.cfg")
    assert replay(LINE, tmp_path / "fault.cfg", until_ms=30) == [
        x for x in replay(LINE, tmp_path / "fault.cfg") if x.t_ms <= 30
    ]

    shown = excerpt(outcome)
    assert shown.first_sample_ms == pytest.approx(0, abs=0.01)
    assert shown.streams["local"].values[: len(values)] == pytest.approx(values, abs=0.1)
    assert pickups(shown.events) == pytest.approx(pickups(outcome.events), abs=0.01)


def test_a_received_signal_stands_through_the_lead_in(tmp_path):
    """A node's own record, in which the far end's permission is there from the start."""
    shown = excerpt(run_file(LINE, record(tmp_path, waves(State(40), earth_fault(100, 0.95))), {}, None))
    shown = dataclasses.replace(shown, initial=shown.initial | {"far.permit": True, "far.permit.q": "good"})
    for suffix, content in encode_record(shown).items():
        (tmp_path / f"own{suffix}").write_bytes(content)
    events = replay(LINE, tmp_path / "own.cfg")
    assert [(each.t_ms, each.value) for each in events if each.ref == "far.permit"] == [(0, True)]
    assert 40 < pickups(events)["PSCH1.Op.general"] < 75
