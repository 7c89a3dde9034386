"""What the fault report says. The faults are built from phasors, or solved from a known line."""

import re

import numpy as np
import pytest

from baynode.signals.events import Event
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.commands import baynode
from tests.protection.differential import bench as zones
from tests.records.reports import (
    OVERCURRENT,
    Z1_OHM,
    Report,
    disturbance,
    earth_fault,
    numbers,
    pole_a_open,
    recorded,
    trip_events,
)
from tests.sheet import DEVICE, FEEDER, NEAR, RATED_V, State, balanced, changed, polar, waves


def test_the_verdict_on_an_earth_fault_at_mid_line(report, mid_line_fault):
    trip_ms = next(event.t_ms for event in mid_line_fault.events if event.ref == "PTRC1.Tr.general")
    assert "Trip of pole A By PDIS1 (distance zone)" in report.text
    assert report.facts["Fault"].startswith("Phase A to earth")
    # 1 700 000 000 s is 2023-11-14 22:13:20, and 10 bits of a second are 0.98 ms.
    clock, date = re.match(r"22:13:(\S+) UTC (\S+),", report.facts["Trip time"]).groups()
    assert (date, float(clock)) == ("2023-11-14", pytest.approx(20 + trip_ms / 1000, abs=1e-4))
    assert "within 0.98 ms" in report.facts["Trip time"]
    assert numbers(report.facts["Operate time (estimate)"]) == pytest.approx([trip_ms - 200, 200], abs=0.3)
    assert report.facts["Fault current"].startswith("5.00 kA RMS, phase A")
    assert numbers(report.facts["Location"]) == pytest.approx([26.1, 50, 52.27], abs=0.3)
    assert numbers(report.facts["Current stopped"]) == pytest.approx([260 - trip_ms, 260, 60], abs=0.3)


def test_phasors_are_those_injected(report):
    assert report.phasors("Ia") == pytest.approx([polar(500, -20), polar(5000, -75)], rel=0.003)
    assert report.phasors("Vb") == pytest.approx([polar(RATED_V, -120)] * 2, rel=0.003)
    assert report.phasors("I1") == pytest.approx([polar(500, -20), polar(5000 / 3, -75)], rel=0.003)
    assert report.phasors("I2") == report.phasors("I0") == pytest.approx([0, polar(5000 / 3, -75)], rel=0.003)


def test_the_locus_ends_at_half_the_line_among_all_three_zones(report):
    assert report.impedance_ohm() == pytest.approx(Z1_OHM / 2, abs=0.02)
    drawn = re.findall(r"<text[^>]*>([^<]*)", report.section("impedance"))
    assert {"PDIS1", "PDIS2", "PDIS3", "far bus"} <= set(drawn)
    assert any(label.endswith(" ms") for label in drawn)
    assert "Memory polarisation expands" in report.text


def test_only_signals_that_changed_are_traced_and_a_long_record_has_an_overview(report):
    detail, overview = report.charts()
    assert all(name in detail for name in ("PDIS1.Op", "PDIS2.Str", "PTRC1.Tr"))
    assert "PDIS3" not in detail
    assert overview.startswith("The whole record")


def test_events_and_settings_are_listed_with_defaults(report):
    assert ["PTRC1.Tr", "Trip logic", "trip: A"] in [row[3:] for row in report.rows("events")]
    settings = dict(report.rows("settings"))
    assert f"forward {0.8 * abs(Z1_OHM):.4g} ohm" in settings["PDIS1 Distance zone"]
    assert "min_pulse_ms = 150" in settings["PTRC1 Trip logic"]


@pytest.mark.parametrize(
    ("kind", "words", "loop", "hz"),
    [("BC", "B–C", "BC", 47), ("CAG", "C–A to earth", "CA", 50), ("ABC", "A–B–C", "AB", 53)],
)
def test_a_solved_fault_with_its_offset_is_measured_at_the_actual_frequency(kind, words, loop, hz):
    study = LineStudy(TwoSourceLine(actual_hz=hz), [Fault(kind, 60, 0.3)], 4000)
    report = Report(recorded(NEAR, study.advance(1600)["near"]))
    assert report.facts["Fault"] == f"{words} three poles tripped"
    assert f"Impedance of loop {loop}" in report.text
    assert f"measured {hz:.2f} Hz" in report.text
    assert report.impedance_ohm() == pytest.approx(0.6 * complex(Z1_OHM.real, Z1_OHM.imag * hz / 50), rel=0.02)
    assert report.inception_ms() == pytest.approx(300, abs=1)
    assert report.facts["Current stopped"].startswith("Not seen")


def test_a_delayed_trip_is_timed_from_the_fault_and_both_ends_of_it_are_drawn():
    text = changed(NEAR, delay_ms=900, time_multiplier=1)
    report = Report(recorded(text, waves(State(200), earth_fault(980, at_pu=1), pole_a_open(100))))
    assert "By PDIS2" in report.text
    assert 900 < numbers(report.facts["Operate time (estimate)"])[0] < 930
    assert "inception (est.)" in report.charts()[0]
    assert "PTRC1.Tr " in report.charts()[1]


def test_steady_load_is_no_fault():
    report = Report(recorded(NEAR, waves(State(300))))
    assert "No trip No protection function started." in report.text
    assert list(report.facts) == ["Record time"]
    assert report.phasors("Ic") == pytest.approx([polar(500, 100)], rel=0.003)
    assert not report.section("impedance")


def test_a_fault_behind_starts_the_reverse_zone_and_a_light_load_after_it_has_not_stopped():
    light, behind = balanced(60), earth_fault(80, at_pu=0.2)
    behind.currents = [-each for each in behind.currents]
    report = Report(recorded(NEAR, waves(State(200, light), behind, State(200, light))))
    assert re.search(r"No trip .*PDIS3 \(distance zone\).* started, and did not operate", report.text)
    assert report.impedance_ohm() == pytest.approx(-0.2 * Z1_OHM, abs=0.02)
    assert "Current stopped" not in report.facts


def test_a_reclosure_onto_the_fault_lists_both_trips():
    states = State(200), earth_fault(60), pole_a_open(800), earth_fault(60, at_pu=0.25), pole_a_open(100)
    report = Report(recorded(NEAR, waves(*states)))
    assert [numbers(row[4])[0] for row in report.rows("trips")[1:]] == pytest.approx([26.1, 13.1], abs=0.3)
    assert numbers(report.facts["Location"])[0] == pytest.approx(26.1, abs=0.3)
    assert all("PTRC1.Tr" in chart for chart in report.charts()[:2])


@pytest.mark.parametrize(
    ("setting", "volts"),
    [("voltages = []\n", np.nan), ("", np.nan), ("", 0), ("", 100)],
    ids=["declared", "missing", "zero", "noise"],
)
def test_a_feeder_with_currents_only_and_no_line(setting, volts):
    values = waves(State(200), earth_fault(60), State(100, [0, 0, 0]))
    values[:, 3:] = volts * np.random.default_rng(1).uniform(-1, 1, (len(values), 3))
    report = Report(recorded(FEEDER + setting + OVERCURRENT, values))
    assert "Trip of three poles By PIOC1" in report.text
    assert report.phasors("Ia") == pytest.approx([500, polar(5000, -55)], rel=0.003)
    assert not any(word in report.text for word in ("Va", "Location", "Impedance", "Missing"))


def test_a_line_bay_is_told_that_it_had_no_voltage():
    values = waves(State(200), earth_fault(60))
    values[:, 3:] = 0
    report = Report(disturbance(NEAR, values))
    assert "sv.local has no voltage throughout the record" in report.text and "Va" not in report.text


def test_the_voltage_of_a_transformers_low_side_is_not_taken_for_noise():
    values = waves(State(200), earth_fault(60))
    values[:, 3:] *= 0.4 / 220
    report = Report(disturbance(FEEDER + "voltage_kv = 0.4\n", values))
    assert abs(report.phasors("Va")[0]) == pytest.approx(400 / 3**0.5, rel=0.003)


def test_a_stream_of_voltages_only():
    values = waves(State(200), earth_fault(100))
    values[:, :3] = np.nan
    report = Report(disturbance(FEEDER + "currents = []\n", values))
    assert "The samples show a disturbance" in report.text
    assert report.phasors("Va") == pytest.approx([RATED_V, earth_fault(0).voltages[0]], rel=0.003)
    assert "Ia" not in report.text


def test_voltages_from_another_stream_make_the_impedance(mid_line_fault):
    text = NEAR.replace('"MU01"', '"MU01"\nvoltages_from = "bus"\n[sv.bus]\nsv_id = "VT"\ncurrents = []')
    currents, voltages = (mid_line_fault.streams["local"].values.copy() for _ in range(2))
    currents[:, 3:] = voltages[:, :3] = np.nan
    report = Report(disturbance(text, {"local": currents, "bus": voltages}, mid_line_fault.events))
    assert report.impedance_ohm() == pytest.approx(Z1_OHM / 2, abs=0.02)


def test_of_32_streams_the_one_that_tripped_comes_first():
    text = DEVICE + "".join(f'[sv.s{n}]\nsv_id = "MU{n}"\n' for n in range(32)) + '[PIOC1]\nstream = "s20"\n'
    streams = {f"s{n}": waves(State(300)) for n in range(32)} | {"s20": waves(State(200), earth_fault(100))}
    report = Report(disturbance(text + "pickup_a = 3000\n[PTRC1]\n", streams, trip_events(215)))
    assert report.charts()[0].startswith("sv.s20")
    assert report.facts["Fault current"].startswith("5.00 kA")
    assert len(report.rows("streams")) == 1 + 32
    assert len(report.html) < 500_000


def test_lost_samples_are_marked_and_are_not_an_open_breaker():
    values = waves(State(200), earth_fault(200))
    values[1000:] = np.nan
    report = Report(disturbance(FEEDER + OVERCURRENT, values, trip_events(215)))
    assert "600 current and 600 voltage samples, of 1600" in report.text
    assert "unfit or missing" in report.charts()[0]
    assert report.facts["Current stopped"].startswith("Not seen")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "values", [np.full((800, 6), np.nan), waves(State(10)), waves(State(0.25))], ids=["all NaN", "10 ms", "one sample"]
)
def test_without_a_usable_cycle_the_trip_is_still_reported_and_nothing_is_made_up(values):
    report = Report(disturbance(NEAR, values, trip_events(0)))
    assert "Trip of three poles" in report.text
    assert "no clear inception" in report.facts["Operate time (estimate)"]
    assert "Fault current" not in report.facts
    assert not report.rows("phasors")


def test_a_minute_at_14400_samples_a_second_keeps_its_peaks_in_a_small_file():
    text = changed(FEEDER, frequency_hz=60) + "samples_per_second = 14400\n" + OVERCURRENT
    load, fault = (waves(each, rate=14400, hz=60) for each in (State(100), earth_fault(100)))
    values = np.vstack([load] * 5 + [fault] + [load] * 594)
    values[700_001, 1] = 40_000
    chatter = [Event(1000 + 10 * n, "PIOC1.Blk.stVal", n % 2 == 0) for n in range(5000)]
    report = Report(disturbance(text, values, trip_events(512) + chatter, rate=14400))
    assert report.inception_ms() == pytest.approx(500, abs=0.1)
    assert report.phasors("Ia")[1] == pytest.approx(polar(5000, -75), rel=0.003)
    assert max(numbers(report.charts()[-1].partition("Ia")[0])) >= 20  # the axis, in kA, makes room for the spike
    assert "more changes are left out" in report.text
    assert len(report.html.encode()) < 500_000


def test_times_count_from_the_origin_and_not_from_the_first_sample():
    values = waves(State(200), earth_fault(100))
    late = disturbance(FEEDER + OVERCURRENT, values, trip_events(90_215), first_sample_ms=90_000, time_quality=0x3F)
    report = Report(late)
    assert report.facts["Trip time"].startswith("22:14:50.2150 UTC")
    assert "not known to be synchronised" in report.facts["Trip time"]
    assert numbers(report.facts["Operate time (estimate)"]) == [15, 90_200]


def test_replay_writes_the_report(stored, tmp_path):
    result = baynode("replay", stored.with_suffix(".hdr"), stored, "--report", tmp_path / "out.html")
    assert result.returncode == 0, result.stderr
    report = Report((tmp_path / "out.html").read_text(encoding="utf-8"))
    assert "Trip of pole A" in report.text
    assert report.inception_ms() == pytest.approx(200, abs=0.5)
    assert report.impedance_ohm() == pytest.approx(Z1_OHM / 2, abs=0.03)


@pytest.mark.parametrize("first", ["loaded", "lost"])
def test_a_busbar_fault_is_shown_on_the_feeder_that_fed_the_faulted_bar(first):
    text = zones.bay(
        "busbar", "abcd", more='zones.A = { a = "true", b = "true" }\nzones.B = { c = "true", d = "true" }\n'
    )
    amps = {"a": (500, 500), "b": (-500, -500), "c": (-800, 0), "d": (800, 6000)}
    rows = {x: zones.currents((300, balanced(a)), (80, balanced(b)), (100, [0] * 3)) for x, (a, b) in amps.items()}
    node = zones.bench(text).play(*(None if (x, first) == ("a", "lost") else each for x, each in rows.items()))
    rows["a"] *= np.nan if first == "lost" else 1
    values = {x: np.pad(each, ((0, 0), (0, 3))) for x, each in rows.items()}
    report = Report(disturbance(text, values, node.events))
    assert "sv.d, " in report.section("waveforms").partition("</figure>")[0]
    assert [abs(each) for each in report.phasors("Ia")] == pytest.approx([800, 6000], rel=0.02)
    assert report.inception_ms() == pytest.approx(300, abs=1)
