"""When `--spin-on-fault` keeps the loop awake."""

import numpy as np
import pytest

from baynode.compiled.struct import new
from baynode.engine.spin import Spin, watch_for_fault
from tests.sheet import FEEDER, MS, RATED_V, START_NS, Node, State, balanced, polar, waves


def awake_ms(values):
    """The times of the samples for which the loop would be waiting awake, after the first 100 ms."""
    node, spin, times_ms = Node(FEEDER).inject(values[:400]), new(Spin), []
    for index in range(400, len(values)):
        if spin.until_ns > START_NS + index * MS // 4:
            times_ms.append(index / 4)
        watch_for_fault(spin, node.inject(values[index : index + 1]).engine)
    return times_ms


@pytest.mark.parametrize("hz", [48, 50, 51.3])
def test_it_sleeps_under_a_distorted_load_at_any_frequency(hz):
    harmonic = waves(State(200, balanced(300), balanced(0.05 * RATED_V)), hz=5 * hz)
    values = waves(State(200, balanced(1600)), hz=hz) + harmonic
    assert not awake_ms(values + np.random.default_rng(1).normal(0, [10] * 3 + [500] * 3, values.shape))


@pytest.mark.parametrize("inception_ms", [120, 123, 125])
@pytest.mark.parametrize(
    "fault", [{"currents": [polar(3000, -80), *balanced(500, -20)[1:]]}, {"voltages": balanced(RATED_V / 2)}]
)
def test_it_is_awake_within_a_millisecond_of_a_fault_until_100_ms_after_its_first_cycle(inception_ms, fault):
    times_ms = awake_ms(waves(State(inception_ms), State(150, **fault)))
    assert inception_ms < times_ms[0] <= inception_ms + 1
    assert times_ms[-1] == pytest.approx(inception_ms + 20 + 100, abs=1)
    assert set(np.diff(times_ms)) == {0.25}
