"""Fault reports of real records. The answers come from the relays and recorders that were there."""

import cmath
import math
import re

import pytest

from baynode.bay.bay_file import parse_bay
from baynode.playback.excerpt import excerpt
from baynode.playback.replay import run_file
from tests.playback.test_field_records import NEIGHBOUR_BAY, SEL_BAY
from tests.records.reports import (
    Report,
)
from tests.sheet import NEAR


def field_report(corpus, text, record, channels):
    outcome = run_file(parse_bay(text, "bay"), corpus / f"comtrade/{record}.cfg", {"local": channels}, None)
    return Report(excerpt(outcome))


@pytest.mark.parametrize(
    ("text", "record", "channels", "fault_ms", "phase"),
    [
        (SEL_BAY, "sel421_230kv_cg", [1, 2, 3, 7, 8, 9], 84.8, "C"),
        (NEAR, "dfr_220kv_ag_end_x", [33, 34, 35, 1, 2, 3], 210.8, "A"),
    ],
    ids=["230 kV", "220 kV"],
)
def test_a_field_fault_has_its_inception_and_one_opened_pole(corpus, text, record, channels, fault_ms, phase):
    report = field_report(corpus, text, record, channels)
    assert report.inception_ms() == pytest.approx(fault_ms, abs=1)
    assert report.facts["Fault"].startswith(f"Phase {phase} to earth")
    assert re.findall(r"\b([ABC]) at", report.facts["Current stopped"]) == [phase]


def test_the_healthy_neighbour_shows_the_fault_behind_it(corpus):
    report = field_report(corpus, NEIGHBOUR_BAY, "dfr_220kv_ag_end_x", [13, 14, 15, 1, 2, 3])
    assert "No trip" in report.text
    assert math.degrees(cmath.phase(report.impedance_ohm())) == pytest.approx(-98, abs=15)
    assert "off the chart" in report.text
