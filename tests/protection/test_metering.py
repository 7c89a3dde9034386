import numpy as np
import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.states import State as BenchState
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, waves

WATTS_PER_AMP = 3 * RATED_V
BATTERY = """
[goose.in.dc]
gocb_ref = "DC/LLN0$GO$dc"
signals = { total = { position = 0, type = "float" }, plus = { position = 1, type = "float" } }
[ZBAT1]
voltage = "dc.total"
positive_to_earth = "dc.plus"
rated_v = 125
delay_ms = 100
"""


@pytest.mark.parametrize(
    ("plus_v", "alarms"),
    [(63.0, {"PosGndAlm"}), (63.2, set()), (66.9, set()), (67.0, {"NegGndAlm"}), (None, set())],
)
def test_e15_a_130_v_battery_is_healthy_from_63_1_to_66_95(plus_v, alarms):
    bench = Bench(parse_bay(FEEDER + BATTERY, "bay"), "ZBAT1")
    outcome = bench.shoot([BenchState(200, inputs={"voltage": 130.0, "positive_to_earth": plus_v})])
    assert {each for each in ("PosGndAlm", "NegGndAlm", "BatHi", "BatLo") if outcome.ever(each)} == alarms


def test_demand_rolls_and_its_peak_stays_until_it_is_reset():
    node = Node(FEEDER + "[MMTR1]\ndemand_s = 3").inject(waves(State(2000, balanced(400))))
    assert node.reading("MMTR1.AvDmdW") is None
    node.inject(waves(State(1500, balanced(1000)), State(4200, balanced(100))))
    assert node.reading("MMTR1.AvDmdW") == pytest.approx(100 * WATTS_PER_AMP, rel=0.001)
    assert node.reading("MMTR1.MaxAmp") == pytest.approx(700, rel=0.03)  # it is renewed every 0.2 s
    node.operator().control("MMTR1.MaxRs", 1)
    assert node.inject(waves(State(100, balanced(100)))).reading("MMTR1.MaxAmp") == pytest.approx(100, rel=0.001)


def test_energy_bridges_a_brief_gap_and_nets_both_ways():
    values = waves(State(200, [0] * 3), State(2000, balanced(1000)), State(500, balanced(-1000)), State(1100, [0] * 3))
    values[4000:4100] = np.nan
    node = Node(FEEDER + "[MMTR1]").inject(values)
    assert node.reading("MMTR1.TotWh") == pytest.approx(1.5 * 1000 * WATTS_PER_AMP / 3600, rel=0.01)


def test_distortion_counts_orders_up_to_the_35th_off_nominal():
    values = waves(State(500), hz=49.3) + 0.02 * waves(State(500), hz=35 * 49.3)
    node = Node(FEEDER + "[MHAI1]").inject(values)
    assert node.reading("MHAI1.ThdPhV.phsC") == pytest.approx(2, rel=0.01)
    assert node.reading("MHAI1.TddA.phsA") == pytest.approx(2 * 500 / 1600, rel=0.01)
    assert node.wait(1000).reading("MHAI1.ThdPhV.phsC") is None


def test_the_sag_of_a_real_fault_has_the_depth_that_the_record_shows(corpus):
    """Phase A has 5.40 kV in the record's lowest whole cycle, by a plain DFT."""
    bay = FEEDER.replace("= 50", "= 60").replace("= 220", "= 13.2") + "[QVVR1]"
    record = corpus / "comtrade/generator_dfr_external_fault.cfg"
    events = replay(parse_bay(bay, "bay"), record, maps={"local": [5, 6, 7, 1, 2, 3]})
    assert [each.value for each in events if each.ref == "QVVR1.VVa"] == [pytest.approx(100 * 5.40 / 7.621, abs=1)]
