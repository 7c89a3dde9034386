"""Real records on the shipped bays. Neither record gives the machine's full ratings."""

import numpy as np
import pytest

from baynode.bay.bay_file import parse_bay
from baynode.playback.replay import run_file
from tests.scenarios import ROOT
from tests.sheet import Node

BAYS = ROOT / "scenarios/bays"


def test_a_real_start_of_an_8_mw_motor_trips_nothing(corpus):
    """It holds Uab, Ubc, Ia and Ic, in secondary values. 10 kV and CTs of 1000:5 make the start 4.4 times rated."""
    rows = (corpus / "comtrade/motor_8mw_start.dat").read_text("latin-1").splitlines()
    counts = np.loadtxt([row for row in rows if "," in row], delimiter=",", usecols=(2, 3, 7, 9))
    uab, ubc, ia, ic = (counts * [2.419, 2.419, 2.371, 2.371]).T
    values = np.column_stack([ia, -ia - ic, ic, (2 * uab + ubc) / 3, (ubc - uab) / 3, -(uab + 2 * ubc) / 3])
    bay = (BAYS / "motor.toml").read_text().replace('sv_id = "MOTOR"', 'sv_id = "MOTOR"\nsamples_per_second = 2400')
    node = Node(bay).inject(values)
    assert not node.pickups()
    assert node.values("PMSS1.MotStrSt.stVal") == [True]
    heat = np.sum(values[:, :3] ** 2) / 3 / 540**2 / 2400
    assert node.reading("PTTR1.TmpRl") == pytest.approx(100 * heat / (6**2 * 12), rel=0.12)


@pytest.mark.parametrize("first", [1, 8], ids=["unit 1", "unit 2"])
def test_a_real_external_fault_trips_nothing_on_a_generator(corpus, first):
    """The rated current is taken as that of the CTs."""
    text = (BAYS / "generator.toml").read_text().replace("frequency_hz = 50", "frequency_hz = 60")
    text = text.replace("pickup_hz = 47.5", "pickup_hz = 59.5").replace("pickup_hz = 52", "pickup_hz = 60.5")
    maps = {"local": [first + each for each in (4, 5, 6, 0, 1, 2)], "neutral": [first + 3]}
    events = run_file(parse_bay(text, "bay"), corpus / "comtrade/generator_dfr_external_fault.cfg", maps, None).events
    assert not [each.ref for each in events if each.value is True and each.ref.startswith("P")]
    judged = {each.ref.partition(".")[0] for each in events if each.ref.endswith(".Op.q") and each.value == "good"}
    assert judged >= {"PDOP1", "PDUP1", "PTOV1", "PHIZ1", "PVPH1", "PTUF1", "PTTR1", "PVOC1"}
