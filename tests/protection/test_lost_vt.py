"""A lost VT trips nothing by default, and a true loss of voltage still does."""

import numpy as np
import pytest

from baynode.daemon.retained_file import RetainedFile
from baynode.signals.names import ON, TEST
from tests.peers import le_counts, sv_frames, with_simulation_bit
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, waves

UNDER = "[PTUV1]\npickup_v = 100e3\ndelay_ms = 0\n"
SEQUENCES = "".join(
    f'[PTOV{number}]\nquantity = "{quantity}"\npickup_v = 4000\ndelay_ms = 0\n'
    for number, quantity in enumerate(("negative-sequence", "zero-sequence", "residual"), 1)
)
OTHERS = """
[PDOP1]
pickup_kw = 3000
delay_ms = 0
[PDUP1]
diameter_ohm = 300
offset_ohm = 10
delay_ms = 0
[PVPH1]
pickup_pct = 120
delay_ms = 0
[PTUF1]
pickup_hz = 49.8
least_voltage_pct = 20
[PFRC1]
pickup_hz_per_s = 0.5
least_voltage_pct = 20
"""
LOAD, IDLE = balanced(500, -20), balanced(0)


def without(phases, ms, currents=LOAD):
    voltages = [0 if name in phases else each for name, each in zip("ABC", balanced(RATED_V), strict=True)]
    return State(ms, currents, voltages)


def run(settings, *states):
    return Node(FEEDER + settings).inject(waves(*states))


@pytest.mark.parametrize("phases", ["A", "BC", "ABC"])
@pytest.mark.parametrize("currents", [LOAD, [LOAD[0] * 1.3, *LOAD[1:]]], ids=["balanced", "unbalanced"])
def test_blown_fuses_start_nothing_wherever_on_the_wave(phases, currents):
    for at_ms in np.arange(300, 320, 1.75):
        states = without("", at_ms, currents), without(phases, 400, currents), without("", 200, currents)
        node = run(UNDER + SEQUENCES + OTHERS, *states)
        assert not node.pickups()
        assert node.values("PTUV1.Blk.stVal")[-2:] == [True, False]


@pytest.mark.parametrize("phases", ["A", "BC", "ABC"])
def test_a_node_that_starts_with_blown_fuses_starts_nothing(phases):
    node = run(UNDER + SEQUENCES, without(phases, 300, [LOAD[0] * 1.3, *LOAD[1:]]))
    assert not node.pickups()
    assert node.values("PTUV1.Blk.stVal") == [True]


BLOCKS = ("TVTR1.FuFail", "PTUV1.Blk", "PDOP1.Blk", "PVOC1.Blk")
BLOCKED = "[TVTR1]\n[PVOC1]\n[PDOP1]\npickup_kw = 3000\n" + UNDER


def blocks(node):
    return [bool(node.point(ref).bits) for ref in BLOCKS]


def restarted_with_blown_fuses(folder, settings=BLOCKED):
    before, after = Node(FEEDER + BLOCKED), Node(FEEDER + settings)
    file = RetainedFile(before.wired, folder)
    before.inject(waves(State(200), without("ABC", 200)))
    file.store()
    RetainedFile(after.wired, folder)
    return after


@pytest.mark.parametrize("currents", [LOAD, IDLE], ids=["loaded", "idle"])
def test_three_blown_fuses_block_across_a_restart_until_they_are_replaced(tmp_path, currents):
    node = restarted_with_blown_fuses(tmp_path).inject(waves(without("ABC", 300, currents)))
    assert all(blocks(node))
    assert not any(blocks(node.inject(waves(State(200))))) and not node.pickups()


def test_three_blown_fuses_block_across_a_test():
    node = run(BLOCKED, State(200), without("ABC", 200))
    node.operator().control("LLN0.Mod", TEST)
    node.inject(waves(State(200))).operator().control("LLN0.Mod", ON)
    assert all(blocks(node.inject(waves(without("ABC", 300)))))


def test_three_blown_fuses_block_across_a_simulation():
    node = run(BLOCKED, State(200), without("ABC", 200))
    node.operator().control("LPHD1.Sim", True)
    node.receive(
        (ms, with_simulation_bit(frame)) for ms, frame in sv_frames(le_counts(waves(State(300))), start_ms=400)
    )
    assert not any(blocks(node))
    node.operator().control("LPHD1.Sim", False)
    assert all(blocks(node.inject(waves(without("ABC", 300)))))


def test_a_kept_block_ends_when_it_is_switched_off(tmp_path):
    node = restarted_with_blown_fuses(tmp_path, BLOCKED + "fuse_block = false")
    assert node.inject(waves(without("ABC", 300))).rose("PTUV1.Op.general")


def test_a_node_that_starts_on_a_three_phase_fault_finds_no_blown_fuse():
    assert not run("[TVTR1]", without("ABC", 300, balanced(5000, -80))).values("TVTR1.FuFail.stVal")


def test_a_blown_fuse_of_vts_in_open_delta_is_no_reverse_power():
    """Phase A then follows phase B, which turns V1 back by 30°, past a leading current's quadrature."""
    leading, healthy = balanced(800, 70), balanced(1.1 * RATED_V)
    states = State(300, leading, healthy), State(300, leading, [healthy[1], *healthy[1:]])
    assert not run(UNDER + SEQUENCES + "[PDOP1]\npickup_kw = 3000\ndelay_ms = 0", *states).pickups()


def test_the_stage_is_back_in_service_once_the_fuse_is_replaced():
    node = run(UNDER, State(200), without("A", 200), State(200), without("ABC", 100, IDLE))
    assert 600 < node.rose("PTUV1.Op.general") < 640


@pytest.mark.parametrize("step_pu", [0.002, 0.5], ids=["slow", "sudden"])
@pytest.mark.parametrize("exponent", [-1, 0, 1], ids=["constant power", "constant current", "constant impedance"])
def test_a_collapse_sheds_load_of_any_kind(step_pu, exponent):
    def at(ms, pu):
        return State(ms, balanced(500 * pu**exponent, -20), balanced(pu * RATED_V))

    fall = [at(10, pu) for pu in np.arange(1, 0.5, -step_pu)]
    node = run("[TVTR1]\n[PTUV1]\npickup_v = 80e3\ndelay_ms = 300", at(200, 1), *fall, at(400, 0.5))
    assert node.values("PTUV1.Op.general") == [True]


def test_a_reversed_supply_is_no_blown_fuse():
    node = run(SEQUENCES, State(6000, IDLE, balanced(RATED_V)[::-1]))
    assert node.values("PTOV1.Op.general") == [True]


def test_overvoltage_on_the_other_phases_stays_in_service():
    high = State(100, voltages=[0, *balanced(1.3 * RATED_V)[1:]])
    assert run("[PTOV1]\npickup_v = 150e3\ndelay_ms = 0", State(200), without("A", 200), high).rose("PTOV1.Op.phsB")


def test_the_block_can_be_switched_off():
    assert run(UNDER + "fuse_block = false", State(200), without("A", 100)).rose("PTUV1.Op.phsA")


@pytest.mark.parametrize(("failed", "trips"), [("true", False), ("false", True)])
def test_without_load_only_the_vts_breaker_tells(failed, trips):
    node = run(f'{UNDER}[TVTR1]\nfailed = "{failed}"', without("", 200, IDLE), without("ABC", 100, IDLE))
    assert bool(node.rose("PTUV1.Op.general")) == trips


@pytest.mark.parametrize(("lost", "trips"), [("ABC", False), ("", True)])
def test_a_machine_that_lost_its_vts_is_not_taken_for_dead_when_its_load_goes(lost, trips):
    states = State(200), without(lost, 200), without("ABC", 400, IDLE), without("ABC", 100, balanced(3000, -80))
    assert bool(run("[PVOC1]\narm_ms = 200", *states).rose("PVOC1.Op.general")) == trips
