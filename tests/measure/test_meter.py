import numpy as np
import pytest

from baynode.compiled.struct import new
from baynode.measure import memory
from tests.sheet import FEEDER, NEAR, RATED_V, Node, State, balanced, changed, polar, waves

EVERY_SAMPLE = FEEDER + "[MMXU1]\ninterval_ms = 5\n"


def trace(node, values, read, every=1):
    return np.array([read(node.inject(values[at : at + every])) for at in range(0, len(values), every)])


def current_a(node):
    return abs(node.engine.bay.meters[0].currents[0])


def test_measurements_of_an_unbalanced_load_match_the_definitions():
    currents, voltages = [polar(800, -30), polar(500, -140), polar(300, 95)], balanced(RATED_V)
    node = Node(FEEDER).inject(waves(State(200, currents, voltages)))
    a = polar(1, 120)
    power = sum(v * i.conjugate() for v, i in zip(voltages, currents, strict=True))
    expected = {
        "MMXU1.A.phsB": 500,
        "MMXU1.A.res": abs(sum(currents)),
        "MMXU1.PPV.phsCA": 220e3,
        "MMXU1.TotW": power.real,
        "MMXU1.TotVAr": power.imag,
        "MMXU1.TotPF": power.real / abs(power),
        "MMXU1.Hz": 50,
        "MSQI1.SeqA.c1": abs(currents[0] + a * currents[1] + a * a * currents[2]) / 3,
        "MSQI1.SeqA.c2": abs(currents[0] + a * a * currents[1] + a * currents[2]) / 3,
        "MSQI1.SeqA.c3": abs(sum(currents)) / 3,
        "MSQI1.SeqV.c1": RATED_V,
    }
    assert {ref: node.reading(ref) for ref in expected} == pytest.approx(expected, rel=1e-4)
    assert node.point("MMXU1.A.phsC").angle_deg == pytest.approx(95, abs=0.01)


@pytest.mark.parametrize("nominal_hz", [50, 60])
@pytest.mark.parametrize("off_hz", [-5, -2.3, 0, 0.4, 5])
def test_it_is_ready_and_right_within_three_cycles_at_any_frequency(nominal_hz, off_hz):
    node = Node(changed(FEEDER, frequency_hz=nominal_hz) + "[PIOC1]\npickup_a = 505\n")
    node.inject(waves(State(3000 / nominal_hz), rate=80 * nominal_hz, hz=nominal_hz + off_hz))
    assert node.values("PIOC1.Op.q") == ["good"]
    assert node.reading("MMXU1.Hz") == pytest.approx(nominal_hz + off_hz, abs=0.005)
    assert node.reading("MMXU1.A.phsA") == pytest.approx(500, rel=0.001)
    assert not node.pickups()


@pytest.mark.parametrize("hz", [45, 50, 55])
@pytest.mark.parametrize("angle_deg", range(0, 360, 45))
def test_starting_up_under_load_picks_up_nothing(hz, angle_deg):
    sensitive = "".join(
        f'[PIOC{n}]\npickup_a = 30\nquantity = "{quantity}"\nrestraint_pct = 0\n'
        for n, quantity in ((2, "residual"), (3, "negative-sequence"))
    )
    load = State(300, balanced(1900, angle_deg - 30), balanced(RATED_V, angle_deg))
    assert not Node(NEAR + sensitive).inject(waves(load, hz=hz)).pickups()


def test_a_dead_line_is_protected_too():
    dead = State(60, [0] * 3, [0] * 3)
    node = Node(NEAR).inject(waves(dead))
    assert (node.values("PTRC1.Tr.q"), node.reading("MMXU1.Hz")) == (["good"], None)


def test_the_frequency_follows_the_current_when_there_is_no_voltage():
    node = Node(FEEDER).inject(waves(State(500, [polar(1000), 0, 0], [0] * 3), hz=46))
    assert node.reading("MMXU1.Hz") == pytest.approx(46, abs=0.01)
    assert node.reading("MMXU1.A.phsA") == pytest.approx(1000, rel=0.001)


def test_a_frequency_ramp_is_followed():
    t = np.arange(4000)[:, None] / 4000
    angle = 2 * np.pi * (50 * t - 4 * t**2 / 2) - np.radians([0, 120, 240] * 2)
    node = Node(EVERY_SAMPLE).inject(np.sqrt(2) * np.cos(angle) * np.repeat([500, RATED_V], 3))
    assert node.reading("MMXU1.Hz") == pytest.approx(46, abs=0.2)
    assert node.reading("MMXU1.A.phsA") == pytest.approx(500, rel=0.005)


@pytest.mark.parametrize("jump_deg", [1, 5, 30, 120])
def test_a_phase_jump_is_not_taken_for_a_frequency(jump_deg):
    values = waves(State(200), State(200, voltages=balanced(RATED_V, jump_deg)))
    hz = trace(Node(FEEDER), values, lambda node: node.engine.bay.meters[0].tracker.frequency_hz, every=20)
    assert np.abs(hz - 50).max() < 0.1


def test_the_frequency_is_found_again_during_an_unbalanced_fault():
    node = Node(FEEDER).inject(waves(State(500), hz=44))
    node.inject(waves(State(300, voltages=[RATED_V, -RATED_V / 2, -RATED_V / 2])))
    assert node.reading("MMXU1.Hz") == pytest.approx(50, abs=0.05)


def test_a_60_hz_system_on_a_50_hz_setting_blocks_distance_and_says_why():
    node = Node(NEAR).inject(waves(State(300), hz=60))
    assert node.values("PDIS1.Op.q") == []
    assert node.values("LSVS1.Cause.stVal")[-1] == "frequency out of range"


@pytest.mark.parametrize("hz", [50, 47.3])
def test_harmonics_and_direct_current_are_rejected(hz):
    values = waves(State(500), hz=hz) + 100
    for harmonic in (2, 3, 5, 7):
        values += 0.1 * waves(State(500), hz=harmonic * hz)
    node = Node(FEEDER).inject(values[:1600])
    assert trace(node, values[1600:], current_a) == pytest.approx(500, rel=0.002)


@pytest.mark.parametrize("decay_ms", [15, 30, 100, 300])
def test_a_fully_offset_current_reads_within_3_percent(decay_ms):
    """A plain Fourier filter reads 0.913 to 1.115 for 30 ms at 60 Hz."""
    t = np.arange(400) / 4000
    fault = waves(State(100, [0] * 3))
    fault[:, 0] = np.sqrt(2) * 5000 * (np.exp(-t * 1000 / decay_ms) - np.cos(2 * np.pi * 50 * t))
    node = Node(NEAR).inject(waves(State(100, [0] * 3)))
    amps = trace(node, fault, current_a)
    assert amps.max() < 1.03 * 5000
    assert amps[90:].min() > 0.97 * 5000


def test_a_huge_transient_leaves_no_trace_in_the_filter():
    node = Node(EVERY_SAMPLE).inject(waves(State(100, balanced(1.4e6)), State(200, balanced(1))))
    assert node.reading("MMXU1.A.phsA") == pytest.approx(1, rel=1e-3)


def test_the_memory_falls_to_0_275_in_ten_cycles():
    """Worked example E1."""
    remembered = new(memory.Memory)
    memory.configure(remembered, 4800, 60, rated_v=1)
    remembered.voltage = 1
    for _ in range(800):
        memory.step(remembered, 0j, True, 88)
    assert abs(remembered.voltage) == pytest.approx(0.275, abs=0.001)
