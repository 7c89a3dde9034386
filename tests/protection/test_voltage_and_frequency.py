"""The type-test plans check levels and times. Here are the choices, bad data, and a real record."""

import numpy as np
import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.common.errors import InputError
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, changed, waves

TIGHT = """
[PTOV1]
pickup_v = 135000
delay_ms = 0
[PTOV2]
quantity = "negative-sequence"
pickup_v = 4000
delay_ms = 0
[PTUV1]
pickup_v = 120000
delay_ms = 0
[PVPH1]
pickup_pct = 125
delay_ms = 0
[PDOP1]
pickup_kw = 3000
delay_ms = 0
[PTTR1]
model = "generator"
i2_squared_t_s = 0.1
"""
FREQUENCY = "[PTUF1]\npickup_hz = 49.9\ndelay_ms = 0\n[PTOF1]\npickup_hz = 50.1\ndelay_ms = 0\n"
RATE = '[PFRC1]\npickup_hz_per_s = 0.2\ndirection = "either"\ndelay_ms = 0\n'


def at(ms, *levels_pu):
    shares = levels_pu * (3 // len(levels_pu))
    voltages = [share * each for share, each in zip(shares, balanced(RATED_V), strict=True)]
    return State(ms, [each / 250 for each in voltages], voltages)


def run(settings, *states):
    return Node(FEEDER + settings).inject(waves(*states))


@pytest.mark.parametrize(
    ("choice", "levels_pu", "phases"),
    [
        ("pickup_v = 100e3", (1, 0.5, 1), "B"),
        ('pickup_v = 100e3\nphases = "all"', (0.5, 0.5, 1), ""),
        ('pickup_v = 100e3\nphases = "all"', (0.5,), "ABC"),
        ('pickup_v = 150e3\nquantity = "phase-to-phase"', (1, 0.5, 0.5), "BC"),
        ("pickup_v = 100e3", (0,), "ABC"),
        ("pickup_v = 100e3\ndead_bus_v = 20e3", (0,), ""),
        ("pickup_v = 100e3\ndead_bus_v = 20e3", (0, 1, 1), "A"),
    ],
)
def test_undervoltage_names_its_phases_and_trips_three_poles(choice, levels_pu, phases):
    node = run(
        f"[PTRC1]\nsingle_pole = true\n[PTUV1]\ndelay_ms = 0\n{choice}", at(150, 1), at(150, *levels_pu), at(99, 1)
    )
    assert "".join(each for each in "ABC" if node.rose(f"PTUV1.Op.phs{each}")) == phases
    assert node.poles() == ("ABC" if phases else "")


def test_inverse_time_follows_a_changing_voltage():
    # 0.1 s / 0.1 = 1 s, of which half is used; then half of 0.1 s / 0.25.
    node = run(
        f'[PTOV1]\npickup_v = {1.1 * RATED_V}\ncurve = "inverse"\ntime_multiplier = 0.1',
        at(100, 1),
        at(500, 1.21),
        at(400, 1.375),
    )
    assert node.rose("PTOV1.Op.general") == pytest.approx(800, abs=25)


def test_a_reset_time_bridges_an_intermittent_earth_fault():
    settings = '[PTOV1]\nquantity = "residual"\npickup_v = 50e3\ndelay_ms = 300\n'
    bursts = [at(100, 1), *[at(60, 0, 1, 1), at(60, 1)] * 4]
    assert not run(settings, *bursts).rose("PTOV1.Op.general")
    assert run(settings + "reset_ms = 150", *bursts).rose("PTOV1.Op.neut")


def test_a_stage_keeps_its_time_through_a_gap():
    values = waves(at(100, 1), at(500, 0.5))
    values[1000:1020] = np.nan
    node = Node(FEEDER + "[PTUV1]\npickup_v = 100e3\ndelay_ms = 400").inject(values)
    assert 500 < node.rose("PTUV1.Op.general") < 522


def test_overexcitation_remembers_its_heat_while_it_cools():
    # At 150 %, as in worked example E10, the curve takes 0.2 s / (1.5 / 1.1 - 1) = 550 ms. A quarter cools off.
    settings = '[PVPH1]\ncurve = "inverse"\ntime_multiplier = 0.2\ncooling_s = 4'
    node = run(settings, at(100, 1), at(275, 1.5), at(1000, 1), at(600, 1.5))
    assert node.reading("PVPH1.VHz") == pytest.approx(150, rel=0.002)
    assert node.rose("PVPH1.Op.general") - 1375 == pytest.approx(0.75 * 550 + 30, abs=30)


@pytest.mark.parametrize("lasts_ms", range(440, 460, 3))
def test_overexcitation_that_is_switched_off_before_its_time_does_not_operate(lasts_ms):
    node = run("[PVPH1]\ndelay_ms = 500", at(200, 1), at(lasts_ms, 1.3), at(40, 0))
    assert node.values("PVPH1.Str.general") == [True, False] and node.reading("PVPH1.VHz") == 0
    assert not node.inject(waves(at(200, 0))).rose("PVPH1.Op.general")


@pytest.mark.parametrize("jump_deg", [-170, -90, 90, 180])
@pytest.mark.parametrize("at_ms", [300, 302, 305, 308])
def test_a_phase_jump_is_not_taken_for_the_end_of_overexcitation(at_ms, jump_deg):
    node = run("[PVPH1]\npickup_pct = 50", at(at_ms, 1.5), State(200, voltages=balanced(1.5 * RATED_V, jump_deg)))
    assert node.values("PVPH1.Str.general") == [True]


@pytest.mark.parametrize("hz", [5.5, 12, 30])
def test_a_machine_that_runs_up_after_a_stop_has_its_flux_measured(hz):
    node = run("[PVPH1]", at(200, 1), at(200, 0)).inject(waves(at(1000, 1.3 * hz / 50), hz=hz))
    assert node.reading("PVPH1.VHz") == pytest.approx(130, rel=0.005)
    assert node.values("PVPH1.Str.general") == [True]


@pytest.mark.parametrize(("nominal", "rate"), [(50, 4000), (60, 4000), (60, 4800), (50, 14400)])
@pytest.mark.parametrize("off_hz", [-12, -4.3, -0.01, 5])
def test_frequency_is_right_to_10_mhz_with_noise_and_unbalance(nominal, rate, off_hz):
    bay = changed(FEEDER, frequency_hz=nominal) + f"samples_per_second = {rate}\n[PTOF1]\npickup_hz = {nominal + 6}"
    values = waves(at(300, 1, 0.9, 1), rate=rate, hz=nominal + off_hz)
    values[:, 3:] += np.random.default_rng(1).normal(0, 0.002 * RATED_V, (len(values), 3))
    assert Node(bay).inject(values).reading("PTOF1.Hz") == pytest.approx(nominal + off_hz, abs=0.01)


@pytest.mark.parametrize("trouble", ["wild", "two wild", "invalid", "frozen"])
def test_bad_samples_start_nothing(trouble):
    values = waves(State(900))
    if "wild" in trouble:
        values[2001 : 2002 + ("two" in trouble), [0, 4]] = 2e6, -2e7
    else:
        values[2001:2400] = np.nan if trouble == "invalid" else values[2000]
    assert not Node(FEEDER + TIGHT + FREQUENCY + RATE).inject(values).pickups()


@pytest.mark.parametrize("hz", [45, 55])
def test_a_frequency_off_nominal_starts_no_other_stage(hz):
    assert not Node(FEEDER + TIGHT + RATE).inject(waves(State(600), hz=hz)).pickups()


def test_pairs_of_phase_jumps_operate_nothing_at_the_default_delay():
    chance, settings = np.random.default_rng(0), (FREQUENCY + RATE).replace("delay_ms = 0", "")
    for _ in range(60):
        first_deg, second_deg = chance.uniform(-30, 30, 2) * chance.choice([0.1, 1])
        during = balanced(RATED_V * chance.choice([1, 0.95, 0.4]), first_deg)
        after = balanced(RATED_V, first_deg + second_deg)
        states = (
            State(chance.uniform(300, 320)),
            State(chance.uniform(20, 150), voltages=during),
            State(400, voltages=after),
        )
        assert not [ref for ref in run(settings, *states).pickups() if ".Op." in ref]


@pytest.mark.parametrize(("then_hz", "sheds"), [(50, False), (48.5, True)])
@pytest.mark.parametrize("trouble", ["invalid", "fault"])
def test_a_frequency_from_before_an_interruption_is_not_acted_on(trouble, then_hz, sheds):
    """The delay runs out while there is no estimate, and the frequency may have recovered meanwhile."""
    hz = np.repeat([50, 48.5, then_hz], [1200, 1200, 1600])
    angles = 2 * np.pi * (np.cumsum(hz)[:, None] / 4000 - np.arange(3) / 3)
    values = np.hstack([0 * angles, np.sqrt(2) * RATED_V * np.cos(angles)])
    values[2400:2600] *= np.nan if trouble == "invalid" else np.linspace(0.9, 0.75, 200)[:, None]
    node = Node(FEEDER + "[PTUF1]\npickup_hz = 49\ndelay_ms = 280").inject(values)
    assert node.rose("PTUF1.Str.general") < 400
    assert bool(node.rose("PTUF1.Op.general")) == sheds
    assert not sheds or 650 < node.rose("PTUF1.Op.general") < 750


@pytest.mark.parametrize("window_ms", [100, 200, 500])
@pytest.mark.parametrize("gap_ms", [10, 60, 150])
@pytest.mark.parametrize(("hz_per_s", "operates"), [(0.85, False), (1.15, True)])
def test_an_interruption_does_not_make_a_ramp_look_steeper(window_ms, gap_ms, hz_per_s, operates):
    hz = 50 - hz_per_s * np.maximum(np.arange(8000) / 4000 - 0.7, 0)
    angles = 2 * np.pi * (np.cumsum(hz)[:, None] / 4000 - np.arange(3) / 3)
    values = np.hstack([0 * angles, np.sqrt(2) * RATED_V * np.cos(angles)])
    values[3400 : 3400 + 4 * gap_ms] = np.nan
    node = Node(FEEDER + f"[PFRC1]\npickup_hz_per_s = 1\nwindow_ms = {window_ms}").inject(values)
    assert bool(node.rose("PFRC1.Op.general")) == bool(node.pickups()) == operates


def test_a_stream_that_stops_resets_the_stages():
    node = Node(FEEDER + FREQUENCY + "[PVPH1]\npickup_pct = 101\ndelay_ms = 0").inject(waves(State(400), hz=49))
    node.wait(1000)
    assert node.values("PTUF1.Op.general") == node.values("PVPH1.Op.general") == [True, False]
    assert node.reading("PTUF1.Hz") is None


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("[PTUF1]\npickup_hz = 59", "must lie below 50 Hz"),
        ("[PTUV1]\npickup_v = 1e5\ndead_bus_v = 1.1e5", "must lie below pickup"),
        ("[PTOV1]\npickup_v = 2e5\ntime_multiplier = 2", "no effect on a definite-time"),
        ('voltages = [8]\n[PTOV1]\npickup_v = 1e4\nquantity = "negative-sequence"', "needs three voltages"),
    ],
)
def test_settings_that_make_no_sense_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        Node(FEEDER + settings)


def test_a_real_earth_fault_raises_the_residual_voltage(corpus):
    """In secondary volts. A plain DFT of the record has 3U0 above 30 V in its cycles from 440 to 520 ms."""
    bay = changed(FEEDER, voltage_kv=0.1) + "currents = []\nvoltages = [8]\n"
    bay += '[PTOV1]\nquantity = "residual"\npickup_v = 30\ndelay_ms = 40\n[PTOV2]\npickup_v = 30\ndelay_ms = 200'
    events = replay(parse_bay(bay, "bay"), corpus / "comtrade/mv_earth_fault.cfg", maps={"local": [5]})
    rose = {each.ref: each.t_ms for each in events if each.value is True}
    assert 480 < rose["PTOV1.Op.general"] < 510
    assert "PTOV2.Str.general" in rose and "PTOV2.Op.general" not in rose
