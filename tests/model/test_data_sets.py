import re

import pytest

from baynode.bay.bay_file import parse_bay
from baynode.bay.data_model import device_model
from baynode.bay.wiring import wire
from baynode.model.tree import Entry
from tests.sheet import FEEDER


def model(**dat_sets):
    """Each block is named for the object of PIOC1 that it sends."""
    text = FEEDER + "[PIOC1]\npickup_a = 1000\n"
    for appid, (name, dat_set) in enumerate(dat_sets.items(), 1):
        text += f'[goose.out.{name}]\nappid = {appid}\nmac = "01-0C-CD-01-00-01"\n'
        text += f'members = ["PIOC1.{name}.general"]\ndat_set = "{dat_set}"\n'
    bay = parse_bay(text, "bay.toml")
    return device_model(bay, wire(bay).names)


@pytest.mark.parametrize(
    "dat_sets",
    [
        {"Op": "X/LLN0$AllStatus", "Str": "X/LLN0$AllMeasurements"},
        {"Op": "X/LLN0$AllStatus", "Str": "X/LLN0$AllStatus_2"},
        {"Op": "X/LLN0$same", "Str": "X/LLN0$same"},
        {"Op": "X/LLN0$", "Str": "X/LLN0$1 a"},
    ],
)
def test_each_control_block_keeps_its_own_members_under_a_legal_name(dat_sets):
    device, plain = model(**dat_sets), model()
    for block in device.publications:
        assert device.data_sets[block.data_set] == (Entry("PIOC1", block.name, "general", "ST"),)
    assert [device.data_sets[x.data_set] for x in device.reports] == [
        plain.data_sets[x.data_set] for x in plain.reports
    ]
    assert all(re.fullmatch(r"[A-Za-z]\w{0,31}", name) for name in device.data_sets)


def test_the_name_that_goose_frames_carry_wins_over_that_of_a_report():
    assert model(Op="X/LLN0$AllStatus").publications[0].data_set == "AllStatus"
