"""16 s of real swings and pole slips at a 110 kV station, on two of its lines.

The record gives no line data or settings. These are for 120 km of a usual 110 kV line, with RPSB and PPAM as they come.
"""

import functools

import numpy as np
import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay

RECORD = "comtrade/dfr_110kv_out_of_step"
LINE_62, LINE_7 = (32, 33, 34, 5, 6, 7), (36, 37, 38, 1, 2, 3)
ZONES = """
ied = "BAY1"
voltage_kv = 110
current_a = 600
sv.local.sv_id = "MU01"
line = { length_km = 120, z1_ohm = [20, 48], z0_ohm = [40, 150] }
PDIS1.reach_pct = 80
PDIS2 = { reach_pct = 120, delay_ms = 400 }
PDIS3 = { reach_pct = 200, delay_ms = 1000 }
PDIS4 = { reach_pct = 120, delay_ms = 400, characteristic = "quadrilateral" }
PTRC1 = {}
"""
SUPERVISED = ZONES + "RPSB1 = {}\nPPAM1 = {}\n"


@functools.cache
def rises_ms(corpus, bay, channels):
    found = {}
    for event in replay(parse_bay(bay, "bay"), corpus / f"{RECORD}.cfg", maps={"local": channels}):
        if event.value is True:
            found.setdefault(event.ref.removesuffix(".general"), []).append(event.t_ms)
    return found


def started_zones(rises):
    return {zone for zone in (1, 2, 3, 4) if f"PDIS{zone}.Str" in rises}


def slips_ms(corpus):
    """From the raw samples: when line 7's power changes sign at a current above rated, in the steady slipping."""
    counts = np.fromfile(corpus / f"{RECORD}.dat", "<i2").reshape(-1, 66)[:, 4:].astype(float)
    currents, voltages = counts[:, 35:38] * 5.05, counts[:, 0:3]
    power, squared_a = ((currents * each).reshape(-1, 72).mean(axis=1) for each in (voltages, currents))
    cycles = np.flatnonzero((power[:-1] * power[1:] < 0) & (squared_a[1:] > 600**2))
    return [ms for ms in 20 * cycles if ms > 3500]


def test_unsupervised_the_swings_start_every_zone_and_trip_zone_1(corpus):
    rises = rises_ms(corpus, ZONES, LINE_7)
    assert started_zones(rises) == {1, 2, 3, 4}
    assert len([ms for ms in rises["PDIS1.Op"] if ms > 3500]) == len(slips_ms(corpus))


def test_on_line_62_they_start_no_zone(corpus):
    """Its own zone 1 tripped at 1470 ms, with the impedance to the left of these zones."""
    assert not started_zones(rises_ms(corpus, ZONES, LINE_62))


@pytest.mark.parametrize("channels", [LINE_62, LINE_7], ids=["line 62", "line 7"])
def test_blocking_comes_before_the_recorded_trip_and_no_zone_starts(corpus, channels):
    rises = rises_ms(corpus, SUPERVISED, channels)
    assert rises["RPSB1.BlkZn.stVal"][0] < 1470
    assert not started_zones(rises)


def test_out_of_step_tripping_operates_once_after_each_slip(corpus):
    """The record ends before the last slip is complete."""
    slips, operations = slips_ms(corpus), rises_ms(corpus, SUPERVISED, LINE_7)["PPAM1.Op"]
    assert len(slips) > 10
    assert list(np.searchsorted(slips, operations)) == list(range(1, len(slips)))


def test_it_holds_on_the_line_that_was_opened_before_it_slipped(corpus):
    assert "PPAM1.Op" not in rises_ms(corpus, SUPERVISED, LINE_62)
