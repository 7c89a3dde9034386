import numpy as np
import pytest

from baynode.measure.loops import AB, AG, BG, CA, CG
from baynode.simulator.grid.network import FAULT_KINDS
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.sheet import NEAR, RATED_V, Node, State, balanced, changed, polar, waves

Z1, Z0 = 2.206 + 16.12j, 9.382 + 32.77j
LINE_BAY = changed(NEAR, pickup_a=100_000, time_multiplier=10)


def fault(kind, at_pct, ms=100, resistance_ohm=0, place="line", bay=LINE_BAY, **line):
    study = LineStudy(TwoSourceLine(**line), [Fault(kind, at_pct, 0.1, resistance_ohm, place)], 4000)
    return Node(bay).inject(study.advance(4 * (100 + ms))["near"])


def phases(node, ref):
    return "".join(phase for phase in "ABC" if node.rose(f"{ref}.phs{phase}") is not None)


@pytest.mark.parametrize("kind", FAULT_KINDS)
@pytest.mark.parametrize("at_pct", [0, 40, 75])
def test_zone_1_names_the_faulted_phases_and_trips_the_right_poles(kind, at_pct):
    node = fault(kind, at_pct)
    assert 100 < node.rose("PDIS1.Op.general") < 125
    assert sorted(phases(node, "PDIS1.Op")) == sorted(kind.removesuffix("G"))
    assert node.poles() == (kind[0] if kind in ("AG", "BG", "CG") else "ABC")
    assert node.rose("PDIS3.Str.general") is None


@pytest.mark.parametrize("kind", ["AG", "BC", "CAG", "ABC"])
@pytest.mark.parametrize("hz", [45, 50, 55])
def test_the_reach_is_right_to_one_percent_at_any_frequency(kind, hz):
    assert fault(kind, 79.2, 300, actual_hz=hz).rose("PDIS1.Op.general") is not None
    assert fault(kind, 82, 300, actual_hz=hz).rose("PDIS1.Op.general") is None


def test_zone_2_waits_for_its_delay():
    node = fault("BG", 95, 500)
    assert node.rose("PDIS2.Op.general") - node.rose("PDIS2.Str.general") == pytest.approx(400)
    assert node.rose("PTRC1.Tr.general") == node.rose("PDIS2.Op.general")


def test_zone_2_keeps_timing_when_the_fault_spreads():
    faults = [Fault("AG", 95, 0.1), Fault("BG", 95, 0.25), Fault("CG", 95, 0.35)]
    node = Node(LINE_BAY).inject(LineStudy(TwoSourceLine(), faults, 4000).advance(2400)["near"])
    assert 500 < node.rose("PDIS2.Op.general") < 525
    assert node.poles() == "ABC"


@pytest.mark.parametrize("hz", [50, 48.5])
@pytest.mark.parametrize("kind", ["AG", "BC", "BCG", "ABC"])
def test_a_bolted_fault_behind_is_reverse_for_as_long_as_it_lasts(kind, hz):
    node = fault(kind, 0, 2500, place="near bus", actual_hz=hz, bay=changed(LINE_BAY, time_multiplier=100))
    assert 1100 < node.rose("PDIS3.Op.general") < 1130
    assert node.values("PDIS3.Str.dirGeneral")[0] == "backward"
    assert node.rose("PDIS2.Str.general") is None


def test_zones_are_as_many_as_the_file_has():
    zones = "".join(f"[PDIS{n}]\nreach_pct = {n}\n" for n in range(10, 80, 10))
    operated = {
        ref for ref in fault("CG", 45, bay=LINE_BAY + zones).pickups() if ref.startswith("PDIS") and ".Op" in ref
    }
    assert operated == {f"PDIS{n}.Op.general" for n in (1, 50, 60, 70)}


@pytest.mark.parametrize(
    ("at", "rf", "torques"),
    [
        (0, 0, [117.6, -29.4, -29.4, 55.2, 55.2]),
        (0, 2, [46.9, -32.8, 2.3, 33.6, 3.2]),
        (0.5, 0, [19.6, -9.8, -9.8, 4.2, 4.2]),
    ],
)
def test_healthy_loops_pick_up_as_in_worked_example_e4_and_ag_alone_is_released(at, rf, torques):
    z1, z0, source1, source0 = (polar(ohm, 80) for ohm in (8, 24, 1, 3))
    i0 = 70 / (2 * (source1 + at * z1) + source0 + at * z0 + 3 * rf)
    voltages = np.array(balanced(70)) - i0 * np.array([2 * source1 + source0, source0 - source1, source0 - source1])
    ohms = {"z1_ohm": [z1.real, z1.imag], "z0_ohm": [z0.real, z0.imag]}
    node = Node(changed(LINE_BAY, voltage_kv=0.1212, current_a=5, reach_pct=300, **ohms))
    node.inject(waves(State(100, [0] * 3, balanced(70)), State(40, [3 * i0, 0, 0], list(voltages))))
    loops, memory = node.wired.units[1].state.loops, node.engine.bay.meters[0].memory.voltage
    found = [3 * loops.torques[loop] - loops.restraints[loop] for loop in (AG, BG, CG, AB, CA)]
    # The example polarises with the full pre-fault voltage; ours has decayed, and with resistance turned a little.
    assert np.array(found) * 70 / abs(memory) / 1000 == pytest.approx(torques, abs=1.5)
    assert phases(node, "PDIS1.Op") == "A"


@pytest.mark.parametrize("resistance_ohm", [2, 10, 40, 200])
def test_resistance_to_earth_does_not_make_a_two_phase_fault_overreach_or_open_one_pole(resistance_ohm):
    assert fault("BCG", 60, resistance_ohm=resistance_ohm).poles() == "ABC"
    assert fault("BCG", 90, resistance_ohm=resistance_ohm).rose("PDIS1.Str.general") is None


def test_a_weak_end_with_only_an_earthed_transformer_selects_the_right_pole():
    assert fault("BG", 30, near_z1_ohm=200 + 3000j, near_z0_ohm=1 + 20j, load_angle_deg=0).poles() == "B"


def test_one_blown_vt_fuse_under_load_does_not_trip():
    load = balanced(1500, -25)
    assert not Node(LINE_BAY).inject(waves(State(100, load), State(600, load, [0, *balanced(RATED_V)[1:]]))).pickups()


@pytest.mark.parametrize("poles", ["A", "ABC"])
@pytest.mark.parametrize("angle_deg", [-30, 30])
def test_switching_a_loaded_line_with_its_vts_picks_up_nothing(poles, angle_deg):
    study = LineStudy(TwoSourceLine(load_angle_deg=angle_deg, c1_uf=0.6, c0_uf=0.4), [], 4000)
    node = Node(LINE_BAY).inject(study.advance(400)["near"])
    for operate, end in ((study.open, "far"), (study.open, "near"), (study.close, "near"), (study.close, "far")):
        operate(end, poles)
        node.inject(study.advance(1210)["near"])
    assert not node.pickups()


def test_closing_a_dead_line_onto_a_fault_trips():
    dead, faulted = State(200, [0] * 3, [0] * 3), State(100, balanced(5000, -82), balanced(5000 * 0.4 * abs(Z1)))
    assert 200 < Node(LINE_BAY).inject(waves(dead, faulted)).rose("PDIS1.Op.general") < 230


def test_invalid_voltages_block_distance():
    values = LineStudy(TwoSourceLine(), [Fault("AG", 20, 0.1)], 4000).advance(800)["near"]
    values[390:, 4] = np.nan
    node = Node(LINE_BAY).inject(values)
    assert (node.rose("PDIS1.Str.general"), node.values("PDIS1.Op.q")) == (None, ["good", "invalid"])


@pytest.mark.parametrize("kind", ["AG", "CG", "AB", "BCG", "ABC"])
@pytest.mark.parametrize(("at_pct", "resistance_ohm"), [(5, 0), (70, 0), (40, 3)])
def test_the_fault_is_located_once_despite_load_and_resistance(kind, at_pct, resistance_ohm):
    homogeneous = {"near_z1_ohm": Z1, "far_z1_ohm": Z1, "near_z0_ohm": Z0, "far_z0_ohm": Z0}
    node = fault(kind, at_pct, 200, resistance_ohm, load_angle_deg=20, **homogeneous)
    assert node.values("RFLO1.FltDiskm") == [pytest.approx(0.5227 * at_pct, abs=0.005 * 52.27)]
    assert node.values("RFLO1.FltLoop.stVal") == [{"BCG": "BC"}.get(kind, kind)]


def test_a_fault_that_does_not_trip_is_not_located_and_a_delayed_trip_is():
    assert fault("AG", 95, 200).values("RFLO1.FltDiskm") == []
    assert fault("AG", 95, 500).values("RFLO1.FltDiskm") == [pytest.approx(49.66, abs=0.3)]


def injected(kind, at, amps, ms=100):
    """A bolted fault as a test set plays it: a step of phasors, with no offset and no load."""
    healthy, lag = balanced(RATED_V), abs(Z1) / Z1
    if kind == "AG":
        loop_ohm = at * (2 * Z1 + Z0) / 3
        return State(ms, [amps * abs(loop_ohm) / loop_ohm, 0, 0], [amps * abs(loop_ohm), *healthy[1:]])
    if kind == "BC":
        current = -1j * amps * lag
        return State(ms, [0, current, -current], [RATED_V, *(-RATED_V / 2 + s * current * at * Z1 for s in (1, -1))])
    return State(ms, [each * lag for each in balanced(amps)], balanced(amps * at * abs(Z1)))


def nothing(ms):
    return State(ms, [0] * 3, [0] * 3)


@pytest.mark.parametrize("kind", ["AG", "BC", "ABC"])
@pytest.mark.parametrize("before", [nothing, lambda ms: State(ms, [0] * 3)], ids=["dead", "live"])
@pytest.mark.parametrize(("at", "trips"), [(0.76, True), (0.84, False), (2, False)])
def test_test_set_shots_keep_the_reach_whenever_they_are_switched_on_and_off(kind, before, at, trips):
    for shift_ms in np.arange(0, 10, 1.25):
        shot = waves(before(100 + shift_ms), injected(kind, at, 3000, 60 + 2 * shift_ms), nothing(50))
        assert (Node(LINE_BAY).inject(shot).rose("PDIS1.Op.general") is not None) == trips, shift_ms


@pytest.mark.parametrize("ringing_hz", [42, 46, 48])
@pytest.mark.parametrize(
    ("after", "starts"),
    [(State(100, balanced(1000, -20)), set()), (injected("AG", -0.1, 4000), {3}), (injected("BC", 0.3, 4000), {1, 2})],
    ids=["healthy", "fault behind", "fault ahead"],
)
def test_reclosing_after_a_line_with_reactors_has_rung_down(ringing_hz, after, starts):
    for dead_ms in range(300, 700, 40):
        ringing = waves(State(dead_ms, [0] * 3), hz=ringing_hz) * np.exp(-np.arange(4 * dead_ms) / 2400)[:, None]
        node = Node(LINE_BAY).inject(np.vstack([waves(State(200)), ringing, waves(after)]))
        started = {zone: node.rose(f"PDIS{zone}.Str.general") for zone in (1, 2, 3)}
        assert {zone for zone, ms in started.items() if ms} == starts, dead_ms
        assert all(started[zone] < 200 + dead_ms + 30 for zone in starts)


@pytest.mark.parametrize("line_side_vt", [True, False])
@pytest.mark.parametrize("second", ["BCG", "BG", "BC"])
def test_a_fault_while_one_pole_is_open_trips_all_three(second, line_side_vt):
    study = LineStudy(TwoSourceLine(line_side_vt=line_side_vt), [Fault("AG", 30, 0.1), Fault(second, 31, 0.35)], 4000)
    node = Node(LINE_BAY).inject(study.advance(480)["near"])
    study.open("near", "A")
    study.open("far", "A")
    assert 350 < node.inject(study.advance(1200)["near"]).rose("PTRC1.Tr.phsC") < 385


def test_a_fault_on_the_line_is_seen_during_an_earth_fault_behind():
    faults = [Fault("AG", 0, 0.1, place="near bus"), Fault("BC", 50, 0.14)]
    node = Node(LINE_BAY).inject(LineStudy(TwoSourceLine(), faults, 4000).advance(800)["near"])
    assert 140 < node.rose("PDIS1.Op.general") < 170


def with_lost_frames(fault, ms, is_lost, bay=LINE_BAY):
    node = Node(bay)
    frames = node.frames(LineStudy(TwoSourceLine(), [fault], 4000).advance(4 * ms)["near"])
    return node.receive((n / 4, frame) for n, (_, frame) in enumerate(frames) if not is_lost(n / 4))


@pytest.mark.parametrize("from_ms", [240, 305])
def test_the_memory_outlasts_a_short_outage_of_the_stream(from_ms):
    node = with_lost_frames(Fault("ABC", 0, 0.3), 500, lambda ms: from_ms <= ms < from_ms + 50)
    assert node.rose("PDIS1.Op.general") < max(from_ms + 50, 300) + 30


def test_delayed_stages_time_out_through_repeated_short_gaps():
    node = with_lost_frames(Fault("AG", 95, 0.1), 2000, lambda ms: ms > 200 and ms % 300 < 0.7, NEAR)
    assert 500 < node.rose("PDIS2.Op.general") < 530
    assert node.rose("PTOC1.Op.general") is not None
