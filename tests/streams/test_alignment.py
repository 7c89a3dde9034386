import math

import pytest

from tests.peers import le_counts, sv_frames
from tests.sheet import FEEDER, Node, State, balanced, waves

COUNTS = le_counts(waves(State(200), State(200, balanced(5000, -80))))
FAULT_POWER_FACTOR = pytest.approx(math.cos(math.radians(80)), abs=1e-3)  # one sample out would make it 0.096


def two_streams(*, voltage_delay_ms=0.0, synchs=(2, 2), extra="", lost=()):
    text = f'{FEEDER}voltages_from = "bus"\n{extra}\n[sv.bus]\nsv_id = "VT"\ncurrents = []\n[PIOC1]\npickup_a = 2000\n'
    currents = sv_frames(COUNTS * [1, 1, 1, 1, 0, 0, 0, 0], first=3600, smp_synch=synchs[0], start_ms=5)
    voltages = sv_frames(COUNTS, sv_id="VT", first=3600, smp_synch=synchs[1], start_ms=5 + voltage_delay_ms)
    text += '[goose.out.op]\nappid = 1\nmac = "01-0C-CD-01-00-01"\nmembers = ["PIOC1.Op.general"]\n'
    return Node(text).receive(sorted(currents + [timed for n, timed in enumerate(voltages) if n not in lost]))


def trip_sent_ms(node):
    return next(ms for ms, frame in node.sent("op") if frame.endswith(b"\x01"))


@pytest.mark.parametrize("voltage_delay_ms", [-4, 0, 0.6, 2.9])
def test_samples_are_paired_by_counter_whatever_their_arrival(voltage_delay_ms):
    assert two_streams(voltage_delay_ms=voltage_delay_ms).reading("MMXU1.TotPF") == FAULT_POWER_FACTOR


def test_a_lost_partner_sample_is_bridged():
    node = two_streams(lost=range(3, 1600, 10))
    assert node.reading("MMXU1.TotPF") == FAULT_POWER_FACTOR


def test_the_wait_for_a_slow_partner_is_bounded():
    node = two_streams(voltage_delay_ms=10)
    assert trip_sent_ms(node) - trip_sent_ms(two_streams()) == pytest.approx(3, abs=0.01)
    assert node.reading("MMXU1.PhV.phsA") is None
    assert node.values("LSVS1.Cause.stVal")[-1] == "voltages missing"


def test_a_dead_partner_is_not_waited_for():
    assert trip_sent_ms(two_streams(lost=range(100, 1600))) == trip_sent_ms(two_streams())


@pytest.mark.parametrize(
    ("synchs", "trusted", "paired"),
    [
        ((2, 2), False, True),
        ((7, 7), False, True),
        ((7, 8), False, False),
        ((2, 7), False, False),
        ((0, 0), True, False),
        ((2, 0), True, False),
        ((1, 1), False, False),
        ((1, 1), True, True),
    ],
)
def test_streams_are_combined_only_on_one_clock_and_overcurrent_carries_on(synchs, trusted, paired):
    node = two_streams(synchs=synchs, extra="trust_local_clock = true" if trusted else "")
    assert node.reading("MMXU1.TotPF") == (FAULT_POWER_FACTOR if paired else None)
    assert node.rose("PIOC1.Op.general") is not None
