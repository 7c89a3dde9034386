"""The models run as plain Python here, so that hours cost nothing."""

import json
import math

import numpy as np
import pytest
from scipy.linalg import expm

from baynode.bay.bay_file import parse_bay
from baynode.common.errors import InputError
from baynode.compiled.struct import plain
from baynode.daemon.retained_file import RetainedFile
from baynode.protection.thermal import cable, motor, overhead_line, transformer
from baynode.protection.thermal.core import Heat
from baynode.signals.names import ON, TEST
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.campaign import Campaign
from baynode.tools.typetest.states import State as BenchState
from baynode.tools.typetest.states import balanced as three_phase
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, waves

SENSORS = '[goose.in.s]\ngocb_ref = "S/LLN0$GO$s"\nsignals.celsius = { position = 0, type = "float" }\n'
CONDUCTOR = "diameter_mm = 28\nohm_per_km = 0.07\nheat_capacity_j_per_m_k = 1300\n"


def heat_at(ambient_c=30, **currents):
    heat = plain(Heat)
    vars(heat).update(ambient_c=ambient_c, **currents)
    return heat


def e12_transformer():
    model, heat = plain(transformer.Transformer), heat_at(current_a=1.2)
    transformer.configure(model, transformer.Settings(), 1)
    heat.bodies[:2] = 55, 25
    return model, heat


def test_e12_an_hour_at_120_percent_takes_the_hot_spot_to_123_8():
    model, heat = e12_transformer()
    assert transformer.advance(model, heat, 3600) == pytest.approx(123.8, abs=0.05)
    assert heat.bodies[:2] == pytest.approx([60.36, 33.47], abs=0.005)


def test_e12_in_small_steps_and_then_to_its_end():
    model, heat = e12_transformer()
    assert [transformer.advance(model, heat, 1) for _ in range(3600)][-1] == pytest.approx(123.8, abs=0.1)
    for _ in range(100):
        transformer.advance(model, heat, 3600)
    assert heat.bodies[0] == pytest.approx(70.34, abs=0.005)


@pytest.mark.parametrize(
    ("before_pu", "positive_pu", "negative_pu", "trip_s"),
    [(0, 6, 0, 12), (1, 6, 0, 10), (1, 1.5, 0, 64.5), (1, 1, 0.5, 64.5), (1, 1.14, 0, math.inf)],
    ids=["cold stall", "hot stall", "overload", "unbalance counts five times", "within the service factor"],
)
def test_e12_motor(before_pu, positive_pu, negative_pu, trip_s):
    model, heat = plain(motor.Motor), heat_at(positive_a=before_pu)
    motor.configure(model, motor.Settings(locked_rotor_pu=6, hot_stall_s=10, service_factor=1.15), 1)
    motor.advance(model, heat, 1e5)
    heat.positive_a, heat.negative_a = positive_pu, negative_pu
    times_s = (0.02 * step for step in range(1, 60_000) if motor.advance(model, heat, 0.02) >= 1)
    assert next(times_s, math.inf) == pytest.approx(trip_s, abs=0.06)


def test_a_motor_may_run_on_after_a_start_that_used_nearly_all_its_heat():
    model, heat = plain(motor.Motor), heat_at(positive_a=6)
    motor.configure(model, motor.Settings(), 1)
    motor.advance(model, heat, 11.9)
    heat.positive_a = 1.1
    assert max(motor.advance(model, heat, 1) for _ in range(3000)) < 1


def test_drake_reaches_100_degrees_at_the_1025_a_of_ieee_738():
    """The standard's example: 40 °C, 0.61 m/s, 22.4 W/m of sun, and 72.83 and 86.88 µΩ/m at 25 and 75 °C."""
    model, heat = plain(overhead_line.OverheadLine), heat_at(40, current_a=1025)
    settings = overhead_line.Settings(
        diameter_mm=28.14, ohm_per_km=0.071425, resistance_per_k=0.003934, heat_capacity_j_per_m_k=1310,
        ambient_c=40, wind_m_per_s=0.61, sun_w_per_m2=997,
    )  # fmt: skip
    note = overhead_line.configure(model, settings, 100)
    assert int(note.split()[2]) == pytest.approx(1025, rel=0.002)
    assert [overhead_line.advance(model, heat, 0.61, 997, 60) for _ in range(200)][-1] == pytest.approx(100, abs=0.2)


def test_a_cable_follows_the_heat_equation():
    """Against the same cylinder of insulation in 200 shells, and against Fourier's law at the end."""
    radii = np.geomspace(0.015, 0.03, 201)
    conductance = math.tau / (3.5 * np.log(radii[1] / radii[0]))
    faces = np.concatenate([radii[:1], np.sqrt(radii[1:] * radii[:-1])])
    capacities = 2.4e6 * math.pi * np.diff(faces**2) + 2000 * np.eye(200)[0]
    flows = conductance * (np.eye(200, k=1) + np.eye(200, k=-1) - np.diag([1] + [2] * 199))
    final_k = 100 / conductance * np.arange(200, 0, -1)

    model, heat = plain(cable.Cable), heat_at(0, current_a=1000)
    layers = [[outer_mm, 3.5, 2.4] for outer_mm in (34.0, 38.0, 43.0, 48.0, 54.0, 60.0)]
    data = {"diameter_mm": 30, "ohm_per_km": 0.1, "resistance_per_k": 0, "heat_capacity_j_per_m_k": 2000}
    cable.configure(model, cable.Settings(layers=layers, **data), 90)
    found_k = [cable.advance(model, heat, 1) for _ in range(20_000)]
    for seconds in (300, 1000, 3000):
        expected_k = final_k - expm(flows / capacities[:, None] * seconds) @ final_k
        assert found_k[seconds - 1] == pytest.approx(expected_k[0], rel=0.02)
    assert found_k[-1] == pytest.approx(100 * 3.5 / math.tau * math.log(2), rel=0.001)


@pytest.mark.parametrize("model", ['"line"', '"cable"\nlayers = [[40, 3.5, 2.4], [60, 3.5, 2.4]]'])
def test_a_real_conductor_passes_its_type_test(model):
    (node,) = Campaign(parse_bay(f"{FEEDER}[PTTR1]\n{CONDUCTOR}model = {model}", "bay"), ["PTTR1"]).run()
    assert [each.verdict for each in node.results] == ["passed"] * 2


def test_heat_is_held_through_bad_samples():
    node = Node(FEEDER + '[PTTR1]\nmodel = "motor"\nhot_stall_s = 1').inject(waves(State(600, balanced(9600))))
    before = node.reading("PTTR1.TmpRl")
    assert node.inject(np.full((20_000, 6), np.nan)).reading("PTTR1.TmpRl") is None
    node.inject(waves(State(100, balanced(9600))))
    assert before + 5 < node.reading("PTTR1.TmpRl") < before + 20  # 8.3 for each 100 ms of heating


@pytest.mark.parametrize("cause", ["restart", "test"])
def test_plant_that_tripped_stays_barred_until_it_has_cooled(tmp_path, cause):
    text = FEEDER + '[PTTR1]\nmodel = "generator"\ni2_squared_t_s = 0.5\ncooling_s = 2\nrestart_pct = 50'
    node, idle = Node(text), balanced(0)
    file = RetainedFile(node.wired, tmp_path)
    node.inject(waves(State(200), State(580, balanced(1600)[::-1]), State(400, idle)))
    assert node.values("PTTR1.Op.general") == [True, False]
    cooled_ms = 2000 * math.log(node.reading("PTTR1.TmpRl") / 50)
    if cause == "restart":
        file.store()
        RetainedFile((node := Node(text)).wired, tmp_path)
    else:
        for mode in (TEST, ON):
            node.operator().control("PTTR1.Mod", mode)
    assert node.inject(waves(State(20 * (cooled_ms // 20) - 100, idle))).point("PTTR1.BlkThm").bits
    assert not node.inject(waves(State(300, idle))).point("PTTR1.BlkThm").bits


MOTOR = '[PTTR1]\nmodel = "motor"\nhot_stall_s = 10\ncold_stall_s = 12\n'


def stalled_for_4_s(folder):
    node = Node(FEEDER + MOTOR)
    file = RetainedFile(node.wired, folder)
    node.inject(waves(State(200, balanced(0)), State(4040, balanced(6 * 1600))))
    file.store()


def restarted(folder, settings):
    node = Node(FEEDER + settings)
    RetainedFile(node.wired, folder)
    return node.inject(waves(State(200, balanced(0))))


@pytest.mark.parametrize(
    ("settings", "cold_pct"),
    [
        ('[PTTR1]\nmodel = "generator"', 0),
        ('[PTTR1]\nmodel = "transformer"', 100 * 30 / 140),
        (MOTOR + "locked_rotor_pu = 3", 0),
    ],
    ids=["generator", "transformer", "another motor"],
)
def test_the_heat_of_another_model_is_dropped_with_a_warning(tmp_path, caplog, settings, cold_pct):
    stalled_for_4_s(tmp_path)
    node = restarted(tmp_path, settings)
    assert node.reading("PTTR1.TmpRl") == pytest.approx(cold_pct, abs=0.1) and not node.pickups()
    assert "PTTR1.bodies.0 was 14" in caplog.text and "settings" in caplog.text


@pytest.mark.parametrize("has_basis", [True, False])
def test_heat_outlasts_a_change_of_the_alarm_level(tmp_path, has_basis):
    stalled_for_4_s(tmp_path)
    if not has_basis:
        content = json.loads((tmp_path / "kept.json").read_text())
        content["values"].pop("PTTR1.basis", None)
        (tmp_path / "kept.json").write_text(json.dumps(content))
    assert restarted(tmp_path, MOTOR + "alarm_pct = 80").reading("PTTR1.TmpRl") == pytest.approx(100 * 4 / 12, abs=0.5)


def generator_level_pct(hz, negative_pu, volts):
    """After 3 s at rated current. I2²t = 1 s, and with 2 % for ever next to nothing cools."""
    node = Node(FEEDER + '[PTTR1]\nmodel = "generator"\ni2_squared_t_s = 1\ncontinuous_i2_pct = 2')
    currents = np.add(balanced(1600), np.conj(balanced(1600 * negative_pu)))
    return node.inject(waves(State(3000, currents, balanced(volts)), hz=hz)).reading("PTTR1.TmpRl")


@pytest.mark.parametrize("volts", [0, RATED_V], ids=["by current", "by voltage"])
@pytest.mark.parametrize("hz", [10, 20, 30, 40, 45, 55, 65, 75])
def test_balanced_current_at_any_speed_does_not_heat_a_rotor(hz, volts):
    assert generator_level_pct(hz, 0, volts) < 100 * 0.03**2 * 3


@pytest.mark.parametrize(("hz", "least"), [(45, 0.9), (50, 0.9), (55, 0.9), (40, 0.5), (60, 0.5)])
def test_unbalance_off_nominal_frequency_still_heats_it(hz, least):
    assert least < generator_level_pct(hz, 0.5, RATED_V) / (100 * 0.5**2 * 3) < 1


def test_harmonics_heat_a_transformer():
    settings = '[PTTR1]\nmodel = "transformer"\ncooling = "odaf"\nwinding_time_constant_s = 0.05'
    values = waves(State(1000, balanced(1600))) + waves(State(1000, balanced(800), [0] * 3), hz=250)
    assert Node(FEEDER + settings).inject(values).reading("PTTR1.Tmp") == pytest.approx(30 + 25 * 1.25, abs=0.1)


@pytest.mark.parametrize(("key", "hot_spot_c"), [("oil", 65), ("ambient", 30)])
@pytest.mark.parametrize("failure", [None, 850.0, math.nan])
def test_a_failed_sensor_moves_no_temperature(key, hot_spot_c, failure):
    bench = Bench(parse_bay(f'{FEEDER}{SENSORS}[PTTR1]\nmodel = "transformer"\n{key} = "s.celsius"', "bay"), "PTTR1")
    states = [BenchState(200, three_phase(100), inputs={key: value}) for value in (65.0, failure)]
    for count in (1, 2):
        outcome = bench.shoot(states[:count])
        assert outcome.reading("Tmp") == pytest.approx(hot_spot_c, abs=0.1)
        assert outcome.ever("SnsAlm") == (count == 2)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ('"motor"\noil_rise_k = 50', "no effect on the model of a motor"),
        ('"motor"\ncold_stall_s = 9', "must exceed hot_stall_s"),
        ('"line"', "diameter_mm: missing"),
        (f'"cable"\n{CONDUCTOR}layers = [[20, 3.5, 2.4]]', "must be wider than the 28 mm"),
    ],
)
def test_settings_that_make_no_sense_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        Node(f"{FEEDER}[PTTR1]\nmodel = {settings}")
