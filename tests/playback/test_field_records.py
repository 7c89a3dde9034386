"""Real records. The answers come from the relays and recorders that were there."""

import pytest

from baynode import replay
from baynode.bay.bay_file import parse_bay
from tests.commands import baynode, json_lines
from tests.sheet import NEAR, changed

SEL_LINE = {"length_km": 365.5, "z1_ohm": [13.59, 125.27], "z0_ohm": [90.71, 539.73]}
SEL_BAY = changed(NEAR, frequency_hz=60, voltage_kv=230, current_a=1000, **SEL_LINE)
NEIGHBOUR_BAY = changed(NEAR, length_km=5.08, z1_ohm=[0.214, 1.567], z0_ohm=[0.912, 3.185])


def tripped(events):
    return {event.ref: event.t_ms for event in reversed(events) if ".Tr." in event.ref and event.value is True}


@pytest.mark.parametrize("rate", [None, 4800, 14400])
@pytest.mark.parametrize(
    ("bay", "record", "channels", "fault_ms", "relay_ms", "pole", "distance_km"),
    [
        (SEL_BAY, "sel421_230kv_cg", [1, 2, 3, 7, 8, 9], 84.8, 17.2, "C", 235.3),
        (NEAR, "dfr_220kv_ag_end_x", [33, 34, 35, 1, 2, 3], 210.8, 15.2, "A", 31.4),
    ],
    ids=["230 kV", "220 kV"],
)
def test_a_field_fault_trips_its_pole_sooner_than_the_relay_there_and_is_located(
    corpus, bay, record, channels, fault_ms, relay_ms, pole, distance_km, rate
):
    settings = parse_bay(bay, "bay").with_stream("local", samples_per_second=rate)
    events = replay(settings, corpus / f"comtrade/{record}.cfg", maps={"local": channels}, until_ms=1000)
    trips = tripped(events)
    assert set(trips) == {"PTRC1.Tr.general", f"PTRC1.Tr.phs{pole}"}
    assert 0 < trips["PTRC1.Tr.general"] - fault_ms < relay_ms
    located = [event.value for event in events if event.ref == "RFLO1.FltDiskm"]
    assert located[0] == pytest.approx(distance_km, abs=0.035 * settings.line.length_km)


def test_reclosing_onto_the_fault_opens_three_poles_as_the_relays_did(corpus):
    record = corpus / "comtrade/dfr_220kv_ag_end_x.cfg"
    trips = tripped(replay(parse_bay(NEAR, "bay"), record, maps={"local": [33, 34, 35, 1, 2, 3]}))
    assert trips["PTRC1.Tr.phsB"] == trips["PTRC1.Tr.phsC"] < 1353
    assert trips["PTRC1.Tr.phsB"] > 1336  # when the current returned


def test_the_healthy_neighbour_sees_nothing_ahead(corpus):
    record = corpus / "comtrade/dfr_220kv_ag_end_x.cfg"
    events = replay(parse_bay(NEIGHBOUR_BAY, "bay"), record, maps={"local": [13, 14, 15, 1, 2, 3]})
    assert not [event for event in events if event.ref.startswith(("PDIS1", "PDIS2", "PTRC1.Tr"))]


def test_a_real_merging_unit_with_harmonics_starts_nothing(corpus, tmp_path):
    (tmp_path / "bay.toml").write_text(changed(NEAR, sv_id="A1MU0101", voltage_kv=693))
    capture = corpus / "sv/abb_rex640_50hz_h3_h5.pcapng"
    events = json_lines(baynode("replay", tmp_path / "bay.toml", capture, "--json", "--quality"))
    assert [event["value"] for event in events if event["ref"] == "PTRC1.Tr.q"] == ["good"]
    assert [event["ref"] for event in events if event["value"] is True] == ["LSVS1.St.stVal", "LCCH1.ChLiv.stVal"]
