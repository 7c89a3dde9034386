"""A stream with one voltage channel, as from a neutral or an open-delta VT."""

import pytest

from baynode.errors import InputError
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, polar, waves

ONE = FEEDER + "voltages = [8]\n"
SECOND = '[sv.second]\nsv_id = "MU02"\ncurrents = []\n'
BANK = '[ZCAP1]\ntap_stream = "second"\ntap_pct = 20'
EARTH_FAULT = """
[RDIR1]
quantity = "zero-sequence"
angle_deg = -90
min_current_a = 10
restraint_pct = 0
[PTOC1]
quantity = "residual"
direction = "forward"
pickup_a = 20
delay_ms = 200
"""


@pytest.mark.parametrize(
    "text",
    [
        ONE + "[PDOP1]\npickup_kw = 3000",
        ONE + "[PDUP1]\ndiameter_ohm = 300\noffset_ohm = 10",
        ONE + SECOND + '[PHIZ1]\nwinding = "stator"\nneutral_stream = "second"',
        ONE + "[AVCO1]",
        ONE + SECOND + BANK,
        FEEDER + SECOND + "voltages = [8]\n" + BANK,
        *(f'{ONE}[RDIR1]\nquantity = "{each}"' for each in ("phase", "negative-sequence", "incremental")),
    ],
    ids=["PDOP", "PDUP", "PHIZ", "AVCO", "bus", "tap", "phase", "negative", "incremental"],
)
def test_a_function_of_three_voltages_refuses_it(text):
    with pytest.raises(InputError, match="needs three voltages"):
        Node(text)


@pytest.mark.parametrize(("failed", "trips"), [("false", True), ("true", False)])
def test_the_residual_voltage_of_an_earth_fault_is_no_blown_fuse(failed, trips):
    """In an unearthed network 3V0 is -3·Va, and the healthy feeders' charging current leads Va."""
    load = balanced(500, -20)
    fault = State(400, [load[0] + polar(40, 90), *load[1:]], [-3 * RATED_V, 0, 0])
    node = Node(f'{ONE}{EARTH_FAULT}[TVTR1]\nfailed = "{failed}"').inject(waves(State(300, load, [0] * 3), fault))
    assert bool(node.rose("PTOC1.Op.general")) == trips
