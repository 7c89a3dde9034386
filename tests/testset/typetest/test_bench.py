import math

import numpy as np
import pytest

from baynode.bay.bay_file import parse_bay
from baynode.signals.names import SignalError
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.results import AT_LEAST, AT_MOST, EXACT, Heading, Result, Within
from baynode.tools.typetest.states import Impossible, State, Wave, balanced, one_phase, polar
from tests.sheet import DEVICE, FEEDER

FAULT = [State(100), State(100, one_phase(3000))]


def bench(text, name="PIOC1"):
    return Bench(parse_bay(text, "bay.toml"), name)


def samples(*states):
    wave, start_s, rows = Wave("local", True, 4000, 1000, 50, 0), 0, []
    for state in states:
        wave.enter(state, start_s)
        rows.append(wave.between(start_s, start_s + state.ms / 1000))
        start_s += state.ms / 1000
    return np.vstack(rows)


def test_a_frequency_ramp_keeps_its_phase():
    t = np.arange(4400) / 4000
    cycles = 50 * t - np.maximum(t - 0.1, 0) ** 2  # -2 Hz/s
    found = samples(State(100), State(1000, hz=48, ramp=True))[:, 3]
    assert found == pytest.approx(1000 * math.sqrt(2) * np.cos(math.tau * cycles), abs=1e-6)


def test_an_offset_keeps_the_current_from_jumping():
    t = np.arange(400) / 4000
    found = samples(State(100), State(100, one_phase(1 / math.sqrt(2)), offset_ms=30))[400:, 0]
    assert found == pytest.approx(np.cos(math.tau * 50 * t) - np.exp(-t / 0.03), abs=1e-9)


def test_a_harmonic_has_its_share():
    spectrum = abs(np.fft.rfft(samples(State(20, balanced(100, 40), harmonics={3: 0.2}))[:, 1])) * math.sqrt(2) / 80
    assert spectrum[:5] == pytest.approx([0, 100, 0, 20, 0], abs=1e-9)


def test_a_shot_leaves_nothing_behind():
    stage = bench(FEEDER + '[PTOC1]\npickup_a = 1000\ntime_multiplier = 0.01\nreset = "integrating"', "PTOC1")
    first = stage.shoot(FAULT)
    stage.shoot([State(333, balanced(5000), hz=46)])
    assert first.rose("Op") and stage.shoot(FAULT).events == first.events


def test_the_test_set_stands_in_for_a_block_that_comes_by_goose():
    goose = '[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$x"\nsignals = { stop = 0 }\n'
    stage = bench(FEEDER + goose + '[PIOC1]\npickup_a = 1000\nblock = "far.stop"\nmode = "off"')
    assert stage.shoot([State(100, inputs={"block": True}), FAULT[1]]).rose("Op") is None
    assert stage.shoot(FAULT).rose("Op") < 10


@pytest.mark.parametrize(
    "streams",
    [
        '[sv.a]\nsv_id = "I"\nvoltages_from = "b"\n[sv.b]\nsv_id = "V"\ncurrents = []\nappid = 0x4002\nconf_rev = 7',
        '[sv.a]\nsv_id = "X"\nvoltages_from = "b"\n[sv.b]\nsv_id = "X"\ncurrents = [4]\nappid = 0x4002',
        '[sv.a]\nsv_id = "X"\nchannels = 6\nvoltages = [4, 5, 6]\namps_per_count = -0.01\nsamples_per_second = 4800',
    ],
)
def test_any_arrangement_of_streams_is_fed(streams):
    outcome = bench(DEVICE + streams, "MMXU1").shoot([State(250, balanced(700, -30), balanced(90e3))])
    found = outcome.reading("A.phsA"), outcome.reading("PhV.phsB"), outcome.reading("A.phsA", angle=True)
    assert found == pytest.approx((700, 90e3, -30), rel=1e-3)


def test_a_bay_with_no_streams_is_tested_on_its_inputs():
    logic = bench(DEVICE + '[PTRC1]\ntrip = "false"', "PTRC1")
    outcome = logic.shoot([State(10), State(10, inputs={"trip": True}), State(200, inputs={"trip": False})])
    assert (outcome.rose("Tr"), outcome.when("Tr", False)) == pytest.approx((0, 150), abs=1)


def test_impossible_shots_and_misspelt_signals_are_refused():
    stage = bench(FEEDER + "[PIOC1]\npickup_a = 1000")
    with pytest.raises(Impossible, match=r"more than sv\.local can carry"):
        stage.shoot([State(100, one_phase(polar(2e6)))])
    with pytest.raises(Impossible, match="would last 3600 s"):
        stage.shoot([State(3.6e6)])
    with pytest.raises(SignalError):
        stage.shoot(FAULT).ever("Opp")


@pytest.mark.parametrize(
    ("expected", "tolerance", "passes", "fails"),
    [
        (1000, Within(2, 10), (980, 1020), (979, 1021, None, math.nan, "over")),
        (100, Within(2, 10), (90, 110), (89, 111)),
        (100, Within(units=1, late=20), (99, 121), (98, 122)),
        (5, AT_MOST, (-1, 5), (5.1, None, math.nan)),
        (5, AT_LEAST, (5, 6), (4.9, None)),
        ("AB", EXACT, ("AB",), ("ABC", "", None)),
    ],
)
def test_verdicts(expected, tolerance, passes, fails):
    verdicts = [Result(Heading(""), "", expected, tolerance, measured=each).verdict for each in (*passes, *fails)]
    assert verdicts == ["passed"] * len(passes) + ["failed"] * len(fails)
