"""What `inject` would send, made without a clock and decoded by open61850."""

import math

import numpy as np
import pytest
from open61850 import goose, sv

from baynode.bay.bay_file import parse_bay
from baynode.bus.capture import write_capture
from baynode.common.errors import InputError
from baynode.settings.sections import GooseInput
from baynode.simulator.publisher import Publisher
from baynode.tools.inject.files import load_programme
from baynode.tools.inject.options import Options, parse_impairment, parse_vlan
from baynode.tools.inject.stopwatch import Spread, Stopwatch, Tally
from baynode.wire.frames import Frames, merge
from baynode.wire.reading import FrameReader
from tests.commands import baynode, refusal
from tests.peers import le_counts, sv_frames
from tests.playback.test_other_recorders import TWO_CTS, record
from tests.sheet import DEVICE, NEAR, START_NS, State, balanced, changed, waves
from tests.stack.monitoring import DOCKER

LOAD = "[[state]]\nduration_ms = 100\ncurrents_a = [500, -20]\nvoltages_v = [127000, 0]\n"
LINE = f'base = "{DOCKER}/bays/line.toml"\nduration_ms = 300\n'


@pytest.fixture
def programme(tmp_path):
    def load(text, **options):
        (tmp_path / "file.toml").write_text(text)
        return load_programme(tmp_path / "file.toml", Options(**{"lead_in_ms": 100} | options))

    return load


def played(programme, shots=1, before_turn=lambda until_ns: None):
    """In turns that fit neither cycles nor frames."""
    runs, period_ns = [], programme.schedule.period_ns
    for number in range(shots):
        start_ns = START_NS + number * period_ns
        programme.begin(number, start_ns)
        for until_ns in (*range(start_ns + 7_300_000, start_ns + period_ns, 17_300_000), start_ns + period_ns):
            before_turn(until_ns)
            runs += programme.frames(until_ns)
    return merge(runs)


def asdus(frames, sv_id="MU01"):
    return [x for _, frame in frames if sv_id.encode() in frame for x in sv.decode_sv_frame(frame)[1].asdus]


def words(frames, sv_id="MU01"):
    """By sample and channel, the count and the quality."""
    return np.array([np.frombuffer(each.sample, ">i4").reshape(-1, 2) for each in asdus(frames, sv_id)], np.int64)


def amperes(frames, sv_id="MU01"):
    return words(frames, sv_id)[:, 0, 0] / 1000


def simulated(frames):
    return {bool(frame[22] & 0x80) if frame[12:14] == b"\x81\x00" else bool(frame[18] & 0x80) for _, frame in frames}


def goose_of(frames):
    return [goose.decode_goose_frame(frame, strict=True)[1] for _, frame in frames if b"$GO$" in frame]


def sine(rms, turns, degrees=0):
    return math.sqrt(2) * rms * np.sin(math.tau * turns + math.radians(degrees))


@pytest.mark.parametrize(
    ("profile", "rate", "in_frame"),
    [
        *(("9-2LE-80", 4000, 1), ("9-2LE-256", 12800, 8), ("4000/1", 4000, 1), ("4800/1", 4800, 1)),
        *(("4800/2", 4800, 2), ("5760/1", 5760, 1), ("12800/8", 12800, 8), ("14400/6", 14400, 6)),
        ("15360/8", 15360, 8),
    ],
)
def test_each_profile_is_evenly_spaced_and_seamless_off_nominal(programme, profile, rate, in_frame):
    frames = played(programme(LOAD + "frequency_hz = 48.7", profile=profile), shots=2)
    numbers = np.arange(round(0.4 * rate))
    assert [each.smp_cnt for each in asdus(frames)] == list(numbers)
    assert frames.times_ns - START_NS == pytest.approx(numbers[in_frame - 1 :: in_frame] * 1e9 / rate, abs=1)
    assert amperes(frames) == pytest.approx(sine(500, 48.7 * (numbers / rate - 0.1), -20), abs=0.002)


def test_the_options_give_the_address_and_the_simulation_bit_is_the_default(programme):
    frames = played(programme(LOAD, sv_id="X1", appid=0x4321, mac="01:0c:cd:04:01:ff", vlan=parse_vlan("0xABC:6")))
    _, frame = next(iter(frames))
    assert frame[:6].hex() == "010ccd0401ff" and frame[12:20].hex() == "8100cabc88ba4321"
    assert len(asdus(frames, "X1")) == 800 and simulated(frames) == {True}
    assert simulated(played(programme(LOAD, simulation=False, vlan=parse_vlan("none")))) == {False}


def test_ramps_of_magnitude_angle_frequency_and_harmonic_follow_their_formula(programme):
    ramp = "currents_a = [1500, 70], frequency_hz = 52, harmonics = [{ order = 2, pct = 40 }]"
    states = programme(f'{LOAD}[[state]]\nname = "ramp"\nduration_ms = 400\nto = {{ {ramp} }}\n')
    t = np.arange(1600) / 4000
    turns, rms, degrees = 50 * t + 2.5 * t**2, 500 + 2500 * t, -20 + 225 * t
    angles = math.tau * turns + np.radians(degrees)
    expected = math.sqrt(2) * rms * (np.sin(angles) + t * np.sin(2 * angles))
    assert amperes(played(states))[800:] == pytest.approx(expected, abs=0.002)
    name, values = states.doing(0.3)
    assert name == "ramp" and "Va_v" not in values
    assert [values[key] for key in ("Ia_a", "Ia_deg", "frequency_hz", "Ia_h2_pct")] == [750, 2.5, 50.5, 10]


def test_a_staircase_of_frequency_keeps_its_phase(programme):
    states = programme(f"{LOAD}steps = 5\nto.frequency_hz = 46\n", lead_in_ms=0)
    turns = np.concatenate([[0], np.cumsum(np.tile(np.repeat([50, 49, 48, 47, 46], 80), 2))[:-1]]) / 4000
    assert amperes(played(states, shots=2)) == pytest.approx(sine(500, turns, -20), abs=0.002)


def test_a_bays_sections_share_a_stream_or_have_their_own(programme):
    streams = '[sv.a]\nsv_id = "MU01"\n[sv.n]\nsv_id = "MU01"\ncurrents = [4]\nvoltages = []\n[sv.b]\nsv_id = "MU02"\n'
    text = f"{LOAD}stream.n.currents_a = [7, 0]\nstream.b.currents_a = [90, 0]\n"
    frames = played(programme(text, bay=parse_bay(DEVICE + streams, "bay")))
    turns = np.arange(800) / 80
    assert amperes(frames) == pytest.approx(sine(500, turns, -20), abs=0.002)
    assert words(frames)[:, 3, 0] / 1000 == pytest.approx(sine(7, turns), abs=0.002)
    assert amperes(frames, "MU02") == pytest.approx(sine(90, turns), abs=0.002)


@pytest.fixture
def capture(tmp_path):
    """60 Hz with jitter, a lost sample, a questionable one and a trip, from the middle of a second."""
    counts = le_counts(waves(State(100), State(50, balanced(9000)), rate=4800, hz=60))
    samples = [bytearray(each) for _, each in sv_frames(counts, first=4500, rate=4800)]
    samples[200][-57] = 3
    jitter = np.random.default_rng(1).integers(0, 150_000, len(samples))
    timed = [(START_NS + n * 10**9 // 4800 + int(jitter[n]), bytes(x)) for n, x in enumerate(samples) if n != 300]
    relay = Publisher(GooseInput(gocb_ref="R/LLN0$GO$trip"))
    relay.change(START_NS + 10**7, [False])
    relay.change(START_NS + 12 * 10**7, [True])
    write_capture(tmp_path / "bus.pcap", merge([Frames.of(timed), relay.frames(START_NS + 15 * 10**7)]))
    return tmp_path / "bus.pcap", counts[:, 0] / 1000


def test_a_capture_is_retimed_after_a_lead_in_and_keeps_its_goose_to_itself(capture):
    path, captured = capture
    frames = played(load_programme(path, Options(lead_in_ms=100)), shots=2)
    assert not goose_of(frames) and simulated(frames) == {True}
    numbers = np.delete(np.arange(2880), [780, 2220])
    assert [each.smp_cnt for each in asdus(frames)] == list(numbers)
    assert frames.times_ns - START_NS == pytest.approx(numbers * 1e9 / 4800, abs=1)
    shot = np.concatenate([captured[:480], captured, captured[:240]])
    assert amperes(frames) == pytest.approx(np.tile(shot, 2)[numbers], abs=0.002)
    assert list(numbers[words(frames)[:, 0, 1] == 3]) == [680, 2120]


def test_a_captures_goose_goes_when_asked_and_counts_on(capture):
    messages = goose_of(played(load_programme(capture[0], Options(lead_in_ms=0, send_goose=True)), shots=2))
    changes = [(each.st_num, each.all_data[0].value) for each in messages if each.sq_num == 0]
    assert changes == [(1, False), (2, True), (3, False), (4, True)]
    assert all(each.simulation for each in messages)


PIN, STRANGER = "02:00:00:00:00:77", "02:00:00:00:00:88"
PINNED = (
    f'{DEVICE}[sv.local]\nsv_id = "MU01"\nsource_mac = "{PIN}"\n'
    f'[goose.in.far]\ngocb_ref = "R/LLN0$GO$trip"\nsource_mac = "{PIN}"\nsignals = {{ trip = 0 }}\n'
)


@pytest.mark.parametrize("simulation", [False, True])
def test_an_unmarked_capture_comes_from_the_addresses_that_the_bay_pins(capture, simulation):
    options = Options(bay=parse_bay(PINNED, "bay.toml"), lead_in_ms=0, send_goose=True, simulation=simulation)
    frames = played(load_programme(capture[0], options))
    assert goose_of(frames) and asdus(frames)
    assert {frame[6:12].hex(":") == PIN for _, frame in frames} == {not simulation}


@pytest.mark.parametrize(("second", "pinned_a"), [(PIN, 2), ("02:00:00:00:00:99", 1)], ids=["owner", "first"])
def test_of_two_captured_streams_with_one_name_only_one_gets_the_pin(tmp_path, second, pinned_a):
    streams = [sv_frames(np.full((400, 8), 1000 * n), source=mac) for n, mac in enumerate((STRANGER, second), 1)]
    timed = (Frames.of([(START_NS + round(ms * 1e6), frame) for ms, frame in each]) for each in streams)
    write_capture(tmp_path / "bus.pcap", merge(list(timed)))
    options = Options(bay=parse_bay(PINNED, "bay.toml"), lead_in_ms=0, simulation=False)
    frames = played(load_programme(tmp_path / "bus.pcap", options))
    assert set(amperes(frames)) == {1, 2}
    assert set(amperes([each for each in frames if each[1][6:12].hex(":") == PIN])) == {pinned_a}


def test_real_captures_are_played_unless_smp_cnt_runs_free(corpus):
    free_running = corpus / "sv/xj_20streams_5asdu_12ch.pcap"
    with pytest.raises(InputError, match="smpCnt runs to 27224"):
        load_programme(free_running, Options())
    for path in sorted({*(corpus / "sv").iterdir()} - {free_running}):
        frames = played(load_programme(path, Options(lead_in_ms=0, until_ms=100)))
        assert simulated(frames) == {True}, path
        assert all(sv.decode_sv_frame(frame)[1].asdus for _, frame in frames), path


@pytest.mark.parametrize("kind", ["states", "scenario", "capture"])
def test_troubles_strike_each_shot_at_their_time_in_the_file(programme, capture, kind):
    kinds = ["drop,at_ms=5", "duplicate,at_ms=15", "invalid,at_ms=25,phases=A", "unsynchronised,at_ms=35"]
    kinds += ["delay,at_ms=70,delay_ms=8", "reorder,at_ms=90"]
    options = {"impairments": [parse_impairment(f"{each},lasts_ms=5") for each in kinds], "until_ms": 100}
    if kind == "capture":
        loaded, rate = load_programme(capture[0], Options(lead_in_ms=100, **options)), 4800
    else:
        loaded, rate = programme(LOAD if kind == "states" else LINE, **options), 4000
    frames = played(loaded, shots=2).between(START_NS + 2 * 10**8, START_NS + 10**9)
    sent = asdus(frames)
    numbers = np.array([each.smp_cnt for each in sent]) - rate * 3 // 10

    def during(at_ms):
        return set(range(at_ms * rate // 1000, (at_ms + 5) * rate // 1000))

    assert not during(5) & set(numbers)
    assert set(numbers[1:][np.diff(numbers) == 0]) == during(15)
    assert set(numbers[words(frames)[:, 0, 1] == 2]) == during(25)
    assert {n for n, each in zip(numbers, sent, strict=True) if not each.smp_synch} == during(35)
    overtaken = set(numbers[numbers < np.maximum.accumulate(numbers)])
    assert overtaken - during(70) in ({each for each in during(90) if each % 2 == odd} for odd in (0, 1))
    assert overtaken >= during(70)


@pytest.mark.parametrize(("trouble", "sent"), [("drop,at_ms=0", 400), ("drop", 0)])
def test_only_a_trouble_without_a_time_strikes_in_the_lead_in(programme, trouble, sent):
    for text in (LOAD, LINE):
        assert len(asdus(played(programme(text, impairments=[parse_impairment(trouble)])))) == sent


@pytest.mark.parametrize(
    "later",
    [
        "[fault.F1]\nstart_ms = 150",
        'fault = false\n[breaker.near_breaker]\noperations = [{ at_ms = 150, open = "ABC" }]',
        "fault = false\n[source.west]\nchanges = [{ at_ms = 150, angle_deg = 60 }]",
    ],
    ids=["fault", "operation", "source"],
)
def test_what_a_scenario_has_after_until_ms_is_not_played(programme, later):
    current = amperes(played(programme(LINE + later, until_ms=120)))
    assert current[-80:] == pytest.approx(current[:80], abs=1)


def test_a_scenario_is_seamless_off_nominal(programme):
    frames = played(programme(f"{LINE}actual_hz = 49.3\nfault = false\n"), shots=2)
    assert [each.smp_cnt for each in asdus(frames)] == list(range(3200))
    current = amperes(frames)
    # Any sinusoid obeys this recurrence.
    assert current[2:] + current[:-2] == pytest.approx(2 * math.cos(math.tau * 49.3 / 4000) * current[1:-1], abs=0.2)
    assert current.max() > 500


def test_a_scenarios_breaker_obeys_reports_and_is_closed_for_the_next_shot(programme):
    relay = Publisher(GooseInput(gocb_ref="BAY1PROT/LLN0$GO$trip"))
    relay.change(START_NS + 120_000_000, [True])

    def answer(until_ns):
        for time_ns, frame in relay.frames(until_ns):
            scenario.hear(FrameReader().read(frame)[0], time_ns)

    scenario = programme(
        f'{LINE}[breaker.near_breaker]\nannounce = true\ntrip = [{{ gocb_ref = "BAY1PROT/LLN0$GO$trip" }}]\n'
    )
    frames = played(scenario, shots=2, before_turn=answer)
    current = np.abs(amperes(frames))
    assert current[:400].max() < 700 < 4000 < current[560:600].max() and current[700:1600].max() < 1
    assert 500 < current[1600:2000].max() < 700
    changes = [each for each in goose_of(frames) if each.sq_num == 0]
    assert [each.st_num for each in changes] == [1, 2, 3, 4, 5]
    assert changes[0].all_data == changes[4].all_data != changes[3].all_data
    assert simulated(frames) == {True}


def message(gocb_ref, *states):
    """The first frame of the last state."""
    relay = Publisher(GooseInput(gocb_ref=gocb_ref))
    for values in states:
        relay.change(START_NS, values)
    return FrameReader().read(list(relay.frames(START_NS + 1))[-1][1])[0]


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ([], ["B.PTRC1.Tr.phsB", "other:2"]),
        (["PTRC1.Tr"], ["B.PTRC1.Tr.phsB"]),
        (["other:2", "B.PSCH1"], ["other:2"]),
    ],
)
def test_the_stopwatch_sees_rises_and_not_what_was_already_true(wanted, expected):
    stopwatch = Stopwatch({"B": parse_bay(NEAR, "bay")}, wanted)
    blocks, before, after = ("BAY1PROT/LLN0$GO$trip", "other"), [True, False], [True, True]
    assert [name for block in blocks for name in stopwatch.rises(message(block, before))] == []
    assert [name for block in blocks * 2 for name in stopwatch.rises(message(block, before, after))] == expected


def test_a_trip_counts_when_it_is_the_first_frame_heard():
    assert Stopwatch({}).rises(message("slow", [False], [True])) == ["slow:0"]


def test_the_median_and_range():
    tally = Tally()
    for value in (9, 2, 2, 4, 30, 5):
        tally.add(value)
    assert tally.spread() == Spread(6, 4.5, 2, 30)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (LOAD + "curents_a = [1, 2]", {}, "did you mean currents_a"),
        (LOAD + "to.currents_a = [1, 2, 3]", {}, "three such pairs"),
        (LOAD + "harmonics = [{ order = 41, pct = 1 }]", {}, "too high for 4000"),
        (LOAD + "stream.remote.frequency_hz = 51", {}, "no stream remote"),
        ("[state]\nduration_ms = 1", {}, r"written \[\[state\]\]"),
        (LOAD, {"profile": "4800/3"}, "no profile"),
        (LOAD, {"mac": "1-2"}, "--mac: .* not a MAC"),
        (LOAD, {"lead_in_ms": math.nan}, "--lead-in-ms"),
        (LOAD, {"case": "x"}, "does not apply"),
        (LINE, {"every_s": 0.1}, "at least the 0.3 s"),
        (LINE, {"sv_id": "X"}, "there are 2"),
        (LINE + "[case.a]\n[case.b]", {}, "choose one with --case: a, b"),
        (LINE, {"bay": parse_bay(changed(NEAR, frequency_hz=60), "bay.toml")}, "is 50, and bay.toml has 60"),
        (NEAR, {}, "is a bay file"),
    ],
    ids=lambda each: each if isinstance(each, str) and "\n" not in each else "",
)
def test_unusable_input_is_refused(programme, text, options, cause):
    with pytest.raises(InputError, match=cause):
        programme(text, **options)


def test_no_variable_gives_it_a_bus(tmp_path, monkeypatch):
    monkeypatch.setenv("BAYNODE_INTERFACE", "no-such-bus")
    monkeypatch.setenv("BAYNODE_LOCAL_BUS", str(tmp_path / "bus"))
    assert "there is no default" in refusal(baynode("inject", DOCKER / "bays/line.toml"))


def test_a_section_without_a_map_is_sent_as_invalid_beside_its_neighbour(tmp_path):
    options = Options(bay=parse_bay(TWO_CTS, "bay.toml"), map={"a": [1, 2, 3]}, lead_in_ms=100)
    validity = words(played(load_programme(record(tmp_path), options)))[:, :, 1] & 3
    assert not validity[:, :3].any() and validity[:, 8:11].all()
