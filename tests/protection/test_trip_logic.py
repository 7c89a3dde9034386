import itertools

import numpy as np
import pytest

from tests.peers import decoded, le_counts, sv_frames
from tests.sheet import FEEDER, NEAR, Node, State, balanced, polar, waves

IDLE = State(100, [0] * 3)


def on(ms, phases):
    return State(ms, [polar(3000, -120 * n) if phase in phases else 0 for n, phase in enumerate("ABC")])


def bay(settings="", extra=""):
    return Node(f"{FEEDER}[PIOC1]\npickup_a = 1000\n[PTRC1]\n{settings}\n{extra}")


def test_the_default_is_three_poles_for_at_least_150_ms():
    node = bay().inject(waves(IDLE, on(30, "B"), State(300, [0] * 3)))
    assert node.poles() == "ABC"
    assert node.fell("PTRC1.Tr.general") - node.rose("PTRC1.Tr.general") == pytest.approx(150)


def test_the_trip_lasts_as_long_as_the_fault():
    node = bay("min_pulse_ms = 20").inject(waves(IDLE, on(300, "B"), IDLE))
    assert node.fell("PTRC1.Tr.general") == node.fell("PIOC1.Op.general") > 400


@pytest.mark.parametrize(("phases", "poles"), [("A", "A"), ("C", "C"), ("AB", "ABC")])
def test_one_pole_is_opened_only_for_one_phase(phases, poles):
    assert bay("single_pole = true").inject(waves(IDLE, on(50, phases))).poles() == poles


@pytest.mark.parametrize(
    ("pause_ms", "second", "poles"), [(20, "B", "ABC"), (500, "B", "ABC"), (1000, "A", "ABC"), (2500, "B", "AB")]
)
def test_a_fault_that_spreads_or_is_reclosed_onto_opens_all_three(pause_ms, second, poles):
    assert bay("single_pole = true").inject(waves(IDLE, on(50, "A"), on(pause_ms, ""), on(50, second))).poles() == poles


def test_overcurrent_opens_three_poles_when_a_second_phase_is_just_below_pickup():
    assert bay("single_pole = true").inject(waves(IDLE, State(50, [0, polar(1100), polar(900, 150)]))).poles() == "ABC"


def test_a_function_that_names_no_phase_opens_all_three():
    node = bay("single_pole = true", '[PIOC2]\npickup_a = 1000\nquantity = "residual"')
    assert node.inject(waves(IDLE, on(50, "A"))).poles() == "ABC"


@pytest.mark.parametrize(
    ("settings", "poles"),
    [
        ('trip = "PIOC1.Op.general and pickup(PIOC1.Str, 5)"', "B"),
        ('trip = "PIOC1.Op.phsB"', "B"),
        ('trip = "PIOC1.Op.phsA"', ""),
        ('trip = "MMXU1.A.phsB > 2000"', "ABC"),
        ('three_pole = "true"', "ABC"),
        ('block = "PIOC1.Str"', ""),
    ],
)
def test_expressions_decide_the_trip_and_its_poles(settings, poles):
    assert bay(f"single_pole = true\n{settings}").inject(waves(IDLE, on(150, "B"))).poles() == poles


def test_a_trip_runs_its_full_pulse_when_the_samples_stop_and_then_goes_invalid():
    node = bay().inject(waves(IDLE, on(20, "A"))).wait(500)
    assert node.fell("PTRC1.Tr.general") - node.rose("PTRC1.Tr.general") == pytest.approx(150, abs=1)
    assert node.history("PTRC1.Tr.q")[-1] == (node.fell("PTRC1.Tr.general"), "invalid")


def test_a_step_of_the_wall_clock_moves_no_timer():
    values = waves(IDLE, on(500, "A"))
    node = Node(f"{FEEDER}[PTOC1]\npickup_a = 1000\ndelay_ms = 300\n").inject(values[:1000])
    node.engine.clock.utc_offset_ns = 3600 * 10**9
    node.inject(values[1000:])
    assert np.isclose(node.rose("PTOC1.Op.general") - 3_600_000 - node.rose("PTOC1.Str.general"), 300, atol=1.01)


@pytest.mark.parametrize("held_ms", [60, 105, 130])
def test_samples_that_come_late_and_all_at_once_do_not_shorten_the_pulse_or_trip_twice(held_ms):
    frames = sv_frames(le_counts(waves(State(200), State(80, balanced(9000)), State(300))))
    late = [(max(ms, 215 + held_ms) if ms >= 215 else ms, frame) for ms, frame in frames]
    node = Node(NEAR.replace("pickup_a = 12000", "pickup_a = 2000")).receive(late)
    sent = [(ms, pdu.all_data[0].value) for ms, pdu in decoded(node.sent("trip"))]
    (rose_ms, _), (fell_ms, _) = (new for old, new in itertools.pairwise(sent) if old[1] != new[1])
    assert fell_ms - rose_ms >= 150 - 0.25
