import numpy as np
import pytest

from tests.sheet import FEEDER, Node, State, balanced, polar, waves

IDLE = State(100, [0] * 3)


def stage(class_name, settings):
    return Node(f"{FEEDER}[{class_name}1]\npickup_a = 1000\n{settings}\n")


def one_phase(ms, amps, angle_deg=0):
    return State(ms, [polar(amps, angle_deg), 0, 0])


# Seconds at 2, 5 and 10 times pickup. The IEEE rows are from GE's L90 manual.
CURVE_TIMES_S = {
    "iec-standard": (10.029, 4.2797, 2.9706),
    "iec-very": (13.5, 3.375, 1.5),
    "iec-extremely": (26.667, 3.3333, 0.8081),
    "iec-long-time": (120, 30, 13.333),
    "iec-short-time": (1.7785, 0.7519, 0.5183),
    "ieee-moderately": (3.803, 1.688, 1.207),
    "ieee-very": (7.028, 1.308, 0.689),
    "ieee-extremely": (9.522, 1.297, 0.407),
    "us-moderately": (0.7676, 0.3405, 0.2433),
    "us-inverse": (2.1633, 0.4279, 0.2401),
    "us-very": (1.3896, 0.2580, 0.1355),
    "us-extremely": (1.9252, 0.2714, 0.0925),
    "us-short-time": (0.2476, 0.1072, 0.0752),
}


@pytest.mark.parametrize("curve", CURVE_TIMES_S)
@pytest.mark.parametrize("column", range(3))
def test_each_curve_operates_within_10_ms_of_its_published_time(curve, column):
    multiplier = round(2 / CURVE_TIMES_S[curve][column], 3)
    expected_ms = 1000 * multiplier * CURVE_TIMES_S[curve][column]
    node = stage("PTOC", f'curve = "{curve}"\ntime_multiplier = {multiplier}')
    node.inject(waves(IDLE, one_phase(2200, 1000 * (2, 5, 10)[column])))
    assert abs(node.rose("PTOC1.Op.general") - 100 - expected_ms) <= 10


def test_a_changing_current_is_integrated():
    """Worked example E3."""
    node = stage("PTOC", 'curve = "us-very"').inject(waves(IDLE, one_phase(500, 2000), one_phase(500, 5000)))
    assert node.rose("PTOC1.Op.general") - 100 == pytest.approx(665, abs=10)


@pytest.mark.parametrize(("reset", "expected_ms"), [("instant", 1390), ("integrating", 1390 * (1 - 1000 / 1390 + 0.5))])
def test_an_integrating_reset_remembers_the_last_fault(reset, expected_ms):
    """By E3, a full reset at half of pickup takes 5.173 s."""
    node = stage("PTOC", f'curve = "us-very"\nreset = "{reset}"')
    node.inject(waves(IDLE, one_phase(1000, 2000), one_phase(2586.5, 500), one_phase(1500, 2000)))
    assert node.rose("PTOC1.Op.general") - 3686.5 == pytest.approx(expected_ms, abs=20)


def test_definite_time_runs_from_the_start():
    node = stage("PTOC", "delay_ms = 300").inject(waves(IDLE, one_phase(500, 3000)))
    assert node.rose("PTOC1.Op.general") - node.rose("PTOC1.Str.general") == pytest.approx(300, abs=1.01)


def test_definite_time_starts_again_after_a_fault_that_was_cleared():
    fault = one_phase(250, 3000)
    assert (
        stage("PTOC", "delay_ms = 300").inject(waves(IDLE, fault, IDLE, fault, IDLE)).rose("PTOC1.Op.general") is None
    )


def test_an_inverse_curve_can_have_a_least_time():
    node = stage("PTOC", 'curve = "iec-extremely"\ntime_multiplier = 0.05\ndelay_ms = 100')
    assert 200 < node.inject(waves(IDLE, one_phase(200, 20000))).rose("PTOC1.Op.general") < 205


@pytest.mark.parametrize(("amps", "operates"), [(990, False), (1010, True)])
def test_pickup_is_within_one_percent(amps, operates):
    ramp = [one_phase(40, amps * share) for share in (0.5, 0.8, 0.95, 0.99)]
    node = stage("PIOC", "").inject(waves(IDLE, *ramp, one_phase(100, amps)))
    assert (node.rose("PIOC1.Op.phsA") is not None) == operates


def test_it_resets_at_95_percent():
    steps = [one_phase(100, amps) for amps in (1100, 1000, 960, 940)]
    assert 400 < stage("PIOC", "").inject(waves(IDLE, *steps)).fell("PIOC1.Op.general") < 422


@pytest.mark.parametrize("decay_ms", [0.01, 10, 40, 382])
@pytest.mark.parametrize("angle_deg", range(0, 180, 15))
def test_transient_overreach_is_under_5_percent_with_or_without_offset(decay_ms, angle_deg):
    values = waves(IDLE, one_phase(100, 950, angle_deg))
    values[400:, 0] -= values[400, 0] * np.exp(-np.arange(400) / 4 / decay_ms)
    assert not stage("PIOC", "").inject(values).pickups()


@pytest.mark.parametrize("quantity", ["phase", "residual"])
@pytest.mark.parametrize("load_a", [0, 800])
@pytest.mark.parametrize("decay_ms", [0.01, 40])
def test_at_twice_pickup_it_operates_within_10_ms_and_does_not_chatter(quantity, load_a, decay_ms):
    node, times_ms = stage("PIOC", f'quantity = "{quantity}"'), []
    for shot, angle_deg in enumerate(range(0, 180, 15)):
        values = waves(one_phase(100, load_a, angle_deg + 60), one_phase(60, 2000, angle_deg), State(40, [0] * 3))
        jump = values[400, 0] - values[320, 0]
        values[400:640, 0] -= jump * np.exp(-np.arange(240) / 4 / decay_ms)
        history = node.inject(values).history("PIOC1.Op.general")
        assert len(history) == 2 * (shot + 1)
        times_ms.append(history[-2][0] - 200 * shot - 100)
    assert np.median(times_ms) <= 10


@pytest.mark.parametrize("quantity", ["phase", "residual", "negative-sequence"])
@pytest.mark.parametrize("standing_a", [0, 970])
def test_one_outlier_starts_nothing(quantity, standing_a):
    values = waves(one_phase(4500, standing_a))
    sizes_a = np.outer(np.geomspace(2e3, 2e6, 12), [1, -1, 1, -1]).ravel()
    for number, size_a in enumerate(sizes_a):
        values[800 + 347 * number, : 1 + number % 3] = size_a
    assert not stage("PIOC", f'quantity = "{quantity}"').inject(values).pickups()


@pytest.mark.parametrize(("amps", "starts"), [(4950, False), (5050, True)])
def test_a_harmonic_at_a_low_rate_is_not_taken_for_outliers(amps, starts):
    node = Node(FEEDER + "samples_per_second = 800\n[PIOC1]\npickup_a = 5000")
    values = waves(one_phase(400, amps), rate=800) + waves(State(400, [1000, 0, 0], [0] * 3), rate=800, hz=250)
    assert bool(node.inject(values).pickups()) == starts


def test_one_outlier_does_not_hurry_a_stage_that_is_timing():
    values = waves(IDLE, one_phase(500, 1100))
    values[1200, 0] = 2e6
    node = stage("PTOC", 'curve = "iec-extremely"\ntime_multiplier = 0.05').inject(values)
    assert node.pickups() == {"PTOC1.Str.general"}


@pytest.mark.parametrize(
    ("quantity", "currents", "flags"),
    [
        ("phase", [0, polar(1500), polar(1500, 180)], {"phsB", "phsC"}),
        ("residual", [0, polar(1500), polar(1500, 180)], None),
        ("residual", [polar(400)] * 3, {"neut"}),
        ("negative-sequence", [polar(400)] * 3, None),
        ("negative-sequence", [0, polar(600), polar(600, 180)], set()),  # 3I2 = √3 × 600
        ("negative-sequence", [0, polar(560), polar(560, 180)], None),
        ("negative-sequence", balanced(20000), None),
        ("negative-sequence", [polar(21100), *balanced(20000)[1:]], None),  # a 5 % CT error
    ],
)
def test_each_quantity_sees_its_own_faults(quantity, currents, flags):
    node = stage("PIOC", f'quantity = "{quantity}"').inject(waves(IDLE, State(100, currents), IDLE))
    operated = {
        e.ref.removeprefix("PIOC1.Op.") for e in node.events if e.ref.startswith("PIOC1.Op") and e.value is True
    }
    assert operated == (set() if flags is None else {"general", *flags})


def test_a_function_measures_the_stream_it_names():
    node = Node(
        FEEDER + '[sv.other]\nsv_id = "MU02"\n[PIOC1]\npickup_a = 1000\n[PIOC2]\npickup_a = 1000\nstream = "other"'
    )
    other = [(n / 4, frame) for n, (_, frame) in enumerate(node.frames(waves(IDLE, one_phase(100, 3000)), "other"))]
    assert node.inject(waves(State(200)), *other).pickups() == {"PIOC2.Str.general", "PIOC2.Op.general"}
