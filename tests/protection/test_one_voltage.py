"""A stream with one voltage channel, as from a neutral or an open-delta VT."""

import re

import pytest

from baynode.common.errors import InputError
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, polar, waves

ONE = FEEDER + "voltages = [8]\n"
LINE = "[line]\nlength_km = 50\nz1_ohm = [2, 16]\nz0_ohm = [9, 33]\n"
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
        *(ONE + LINE + each for each in ("[PDIS1]\nreach_pct = 80", "[PSOF1]", "[PPAM1]")),
        *(ONE + LINE + each for each in ("[RPSB1]\nradius_ohm = 40", "[RFLO1]")),
    ],
    ids=lambda text: re.findall(r"\[([A-Z]{4})1]", text)[-1],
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
    assert bool(node.point("TVTR1.FuFail").bits) != trips


@pytest.mark.parametrize("amps", [0, 500])
def test_one_healthy_phase_voltage_is_no_blown_fuse(amps):
    node = Node(ONE + "[TVTR1]").inject(waves(State(5300, balanced(amps, -20))))
    assert not node.values("TVTR1.FuFail.stVal")
