"""Ways to a false trip that are not faults: bad data, a dead line, a blown fuse and a change of settings."""

import numpy as np
import pytest

from tests.peers import goose_frame
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, polar, waves

Z1 = complex(2.206, 16.12)
LINE = FEEDER + "[line]\nlength_km = 52.27\nz1_ohm = [2.206, 16.12]\nz0_ohm = [9.382, 32.77]\n"
ZONES = LINE + "[PDIS1]\nreach_pct = 80\n[PDIS2]\nreach_pct = 120\ndelay_ms = 400\n[PSOF1]\n[PPAM1]\n"
NOTHING = [0, 0, 0]


def operated(node):
    return {ref for ref in node.pickups() if ".Op." in ref}


def test_load_that_comes_after_a_fuse_blew_on_an_idle_line_does_not_trip():
    blown = [0, *balanced(RATED_V)[1:]]
    idle = State(200, NOTHING), State(5200, NOTHING, blown)
    assert not operated(Node(ZONES).inject(waves(*idle, State(200, balanced(1200, -30), blown))))


@pytest.mark.parametrize(("channel", "size"), [(0, 2e4), (0, -2e6), (3, 2e6)])
@pytest.mark.parametrize("line", ["loaded", "dead", "pole open"])
def test_one_outlier_trips_nothing(line, size, channel):
    load, healthy = balanced(500, -20), balanced(RATED_V)
    later = {
        "loaded": State(600),
        "dead": State(600, NOTHING, NOTHING),
        "pole open": State(600, [0, *load[1:]], [0, *healthy[1:]]),
    }
    values = waves(State(200), later[line])
    values[2007, channel] += size
    assert not operated(Node(ZONES).inject(values))


@pytest.mark.parametrize("gap_ms", [1, 150, 400])
@pytest.mark.parametrize("lost", [[0], [0, 1, 2]])
def test_fuses_that_blow_while_the_voltages_are_invalid_trip_nothing(gap_ms, lost):
    blown = [0 if phase in lost else each for phase, each in enumerate(balanced(RATED_V))]
    load = balanced(1200, -30)
    values = waves(State(300, load), State(gap_ms + 600, load, blown))
    values[1200 : 1200 + 4 * gap_ms, 3:] = np.nan
    assert not operated(Node(ZONES).inject(values))


@pytest.mark.parametrize("fade_ms", [50, 300, 2000])
def test_voltages_that_fade_away_under_load_trip_nothing(fade_ms):
    values = waves(State(1000 + 3 * fade_ms, balanced(1200, -30)))
    values[1200:, 3:] *= np.exp(-np.arange(len(values) - 1200) / 4 / fade_ms)[:, None]
    assert not operated(Node(ZONES).inject(values))


@pytest.mark.parametrize("amps", [70, 120])
def test_a_small_step_of_load_behind_never_looks_forward_to_the_incremental_element(amps):
    # It turns the voltage by a degree or two, which the frequency tracker follows.
    load, change = polar(500, -20), -amps
    after = RATED_V + 2 * Z1 * change
    step = State(200, [(load + change) * x for x in balanced(1)], [after * x for x in balanced(1)])
    node = Node(LINE + '[RDIR1]\nquantity = "incremental"').inject(waves(State(300), step))
    assert node.rose("RDIR1.Rev.general")
    assert not node.rose("RDIR1.Fwd.general")


def test_a_current_polarised_element_is_invalid_without_its_neutral_stream():
    neutral = '[sv.neutral]\nsv_id = "MU02"\n'
    element = '[RDIR1]\nquantity = "zero-sequence"\npolarisation = "current"\npolarising_stream = "neutral"'
    assert Node(FEEDER + neutral + element).inject(waves(State(300))).reading("RDIR1.Rev.general") is None


def test_a_started_zone_that_a_setting_group_makes_short_and_instant_does_not_trip():
    zone = "[PDIS1]\nreach_pct = 120\ndelay_ms = 400\n"
    group = '[group.2]\nwhen = "dropoff(pickup(PDIS1.Str, 50), 500)"\nPDIS1 = { reach_pct = 80, delay_ms = 0 }\n'
    amps = RATED_V / (2 * Z1)
    far_bus = State(300, [amps * x for x in balanced(1)], [Z1 * amps * x for x in balanced(1)])
    node = Node(LINE + zone + group).inject(waves(State(200), far_bus))
    assert node.when("LLN0.ActSG.stVal", 2)
    assert not operated(node)


@pytest.mark.parametrize("slip_hz", [0.5, 2, 5])
@pytest.mark.parametrize("returns_at_deg", [130, 150, 170])
def test_a_stream_that_returns_in_mid_swing_trips_nothing(slip_hz, returns_at_deg):
    times_s = np.arange(4000)[:, None] / 4000
    apart = np.radians(returns_at_deg) + 2 * np.pi * slip_hz * (times_s - 0.06)
    near = np.array(balanced(RATED_V))
    currents = near * (1 - np.exp(-1j * apart)) / (0.3 * Z1 + Z1 + 0.7 * Z1)
    values = 2**0.5 * (np.hstack([currents, near - 0.3 * Z1 * currents]) * np.exp(2j * np.pi * 50 * times_s)).real
    zone = LINE + "[PDIS1]\nreach_pct = 90\n"
    assert not operated(Node(zone + "[RPSB1]\n").inject(values))
    assert operated(Node(zone).inject(values))


def test_the_incremental_direction_says_nothing_of_a_line_that_has_opened():
    node = Node(LINE + '[RDIR1]\nquantity = "incremental"\n').inject(waves(State(300), State(40, NOTHING)))
    assert node.reading("RDIR1.Dir.general") is not None and not node.point("RDIR1.Dir.general").bits


EARTH_FAULT = State(200, [polar(3000, -75), 0, 0], [RATED_V / 2, *balanced(RATED_V)[1:]])
EARTH_DIRECTION = LINE + '[RDIR1]\nquantity = "zero-sequence"\n'


@pytest.mark.parametrize(("pole_open", "forward"), [(False, True), (True, False), (None, False)])
def test_a_pole_that_may_be_open_gives_no_direction_and_an_unknown_one_shows_on_blk(pole_open, forward):
    breaker = 'pole_open = "cb.open"\n[goose.in.cb]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals.open = 0\n'
    frames = [] if pole_open is None else [(1, goose_frame(permit=pole_open))]
    node = Node(EARTH_DIRECTION + breaker).inject(waves(State(200), EARTH_FAULT), *frames)
    assert bool(node.rose("RDIR1.Fwd.general")) == forward
    assert bool(node.point("RDIR1.Blk").bits) == (pole_open is None)


def test_a_trip_signal_that_another_function_makes_invalid_opens_no_pole():
    silent = '[sv.other]\nsv_id = "MU02"\n[PIOC1]\nstream = "other"\npickup_a = 9000\n[PTRC1]\nsingle_pole = true'
    node = Node(EARTH_DIRECTION + silent).inject(waves(State(200), EARTH_FAULT))
    assert node.reading("PTRC1.Tr") is None and node.rose("RDIR1.Fwd.general")
