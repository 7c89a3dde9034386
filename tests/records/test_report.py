"""The fault report, read as its reader would. The faults are built from phasors, or solved from a known line."""

import cmath
import dataclasses
import html
import math
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import numpy as np
import pytest

from baynode.playback.excerpt import excerpt
from baynode.playback.replay import run_file
from baynode.records.disturbance import Disturbance, Waveforms
from baynode.records.report import render_report
from baynode.records.store import RecordStore
from baynode.settings.bay_file import parse_bay
from baynode.signals.events import Event
from baynode.testset.line_study import Fault, LineStudy, TwoSourceLine
from tests.commands import baynode
from tests.playback.test_field_records import NEIGHBOUR_BAY, SEL_BAY
from tests.protection.differential import bench as zones
from tests.sheet import DEVICE, FEEDER, NEAR, RATED_V, START_NS, Node, State, balanced, changed, polar, waves

Z1_OHM, Z0_OHM = 2.206 + 16.12j, 9.382 + 32.77j
OVERCURRENT = "[PIOC1]\npickup_a = 3000\n[PTRC1]\n"
NUMBER = r"[-+]?\d+(?:\.\d+)?"


def earth_fault(ms, at_pu=0.5):
    """5 kA in phase A alone, so that Va = m·I·(2·Z1 + Z0)/3 and the loop measures m·Z1."""
    current = polar(5000, -75)
    return State(ms, [current, 0, 0], [at_pu * current * (2 * Z1_OHM + Z0_OHM) / 3, *balanced(RATED_V)[1:]])


def pole_a_open(ms):
    return State(ms, [0, *balanced(500, -20)[1:]])


def disturbance(text, values, events=(), *, rate=4000, **changes):
    """`values` is the local stream's samples, or each stream's by name."""
    streams = values if isinstance(values, dict) else {"local": values}
    waveforms = {name: Waveforms(each, np.isnan(each[:, ::3])) for name, each in streams.items()}
    made = Disturbance(parse_bay(text, "bay.toml"), "sheet", START_NS, 10, rate, 0, None, waveforms, {}, list(events))
    return dataclasses.replace(made, **changes)


def recorded(text, values):
    """With the events of a node that was given those samples."""
    node = Node(text).inject(np.nan_to_num(values))
    return disturbance(text, values, node.events, rate=node.settings.samples_per_second("local"))


def trip_events(t_ms, function="PIOC1"):
    refs = [f"{function}.Str.general", f"{function}.Str.phsA", f"{function}.Op.general", "PTRC1.Tr.general"]
    refs += [f"PTRC1.Tr.phs{pole}" for pole in "ABC"]
    return [Event(t_ms + after_ms, ref, not after_ms) for after_ms in (0, 60) for ref in refs]


def plain(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).replace("−", "-").split())


def numbers(text):
    return [float(each) for each in re.findall(NUMBER, text)]


class Report:
    def __init__(self, source):
        self.html = source if isinstance(source, str) else render_report(source)
        self.text = plain(self.html.partition("<body>")[2])
        self.facts = {plain(dt): plain(dd) for dt, dd in re.findall(r"<dt>(.*?)</dt><dd>(.*?)</dd>", self.html)}
        assert not re.search(r"\b(nan|inf|None)\b(?!:)", self.text)

    def section(self, name):
        found = re.search(rf'(?s)<(section|table) id="{name}".*?</\1>', self.html)
        return found[0] if found else ""

    def rows(self, name):
        rows = re.findall(r"(?s)<tr.*?</tr>", self.section(name))
        return [[plain(cell) for cell in re.findall(r"(?s)<t[hd]\b.*?</t[hd]>", row)] for row in rows]

    def charts(self):
        return [plain(each) for each in re.findall(r"(?s)<figure>.*?</svg>", self.section("waveforms"))]

    def phasors(self, name):
        """Before the fault, then during it."""
        cells = next(row[1:] for row in self.rows("phasors") if row[0] == name)
        sizes = [numbers(cell)[0] * (1000 if " k" in cell else 1) for cell in cells[::2]]
        return [polar(size, *numbers(cell)) for size, cell in zip(sizes, cells[1::2], strict=True)]

    def impedance_ohm(self):
        return complex(dict(self.rows("impedance"))["Measured"].replace(" ", "").replace("j", "")[:-1] + "j")

    def inception_ms(self):
        return numbers(next(text for label, text in self.facts.items() if "estimate" in label))[1]


@pytest.fixture(scope="module")
def mid_line_fault():
    return recorded(NEAR, waves(State(200), earth_fault(60), pole_a_open(600)))


@pytest.fixture(scope="module")
def report(mid_line_fault):
    return Report(mid_line_fault)


@pytest.fixture(scope="module")
def stored(mid_line_fault, tmp_path_factory):
    """The path of its COMTRADE record."""
    store = RecordStore(tmp_path_factory.mktemp("state"), math.inf)
    initial = {event.ref: False for event in mid_line_fault.events if event.value is True}
    store.add(dataclasses.replace(mid_line_fault, trigger_ms=210, initial=initial))
    return store.path("sheet", ".cfg")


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


class Elements(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes = set(), []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes


def test_text_from_files_stays_text():
    awkward = r"</title></pre><i>$\frac{$ & {{ 1 }} 变电站"
    text = f"# {awkward}\n" + changed(FEEDER, sv_id="<i>$x^$&amp;")
    report = Report(disturbance(text, waves(State(50)), source=awkward + "\udcff\x1b"))
    assert "i" not in Elements(report.html).tags
    assert report.text.count(awkward) == 2
    assert report.rows("streams")[1][1] == "<i>$x^$&amp;"
    assert rb"\udcff\x1b" in report.html.encode()


def test_it_refers_to_nothing_outside_itself(report):
    elements = Elements(report.html)
    assert not elements.tags & {"script", "link", "img", "image", "iframe", "object"}
    assert "://" not in report.html
    ids = [value for name, value in elements.attributes if name == "id"]
    links = [value for name, value in elements.attributes if name.endswith(("href", "src"))]
    assert len(ids) == len(set(ids))
    assert {*links, *re.findall(r"url\((.*?)\)", report.html)} <= {f"#{each}" for each in ids}


def test_threads_make_the_same_report(report, mid_line_fault):
    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(render_report, [mid_line_fault] * 2)) == {report.html}


def test_a_stored_record_is_reported_quietly_with_no_home_no_numba_and_no_pyplot(stored, tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\n")
    program = (
        "import sys, pathlib; from baynode.records import report, store\n"
        "page = report.render_report(store.RecordStore(pathlib.Path(sys.argv[1]), 1e9).load('sheet'))\n"
        "print('Trip of pole A' in page, {'numba', 'matplotlib.pyplot'} & set(sys.modules))"
    )
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "MPL"))}
    environment["HOME"] = str(tmp_path / "matplotlibrc" / "home")  # under a file, so not even root can make it
    command = [sys.executable, "-c", program, stored.parents[2]]
    result = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("True set()\n", "")


def test_replay_writes_the_report(stored, tmp_path):
    result = baynode("replay", stored.with_suffix(".hdr"), stored, "--report", tmp_path / "out.html")
    assert result.returncode == 0, result.stderr
    report = Report((tmp_path / "out.html").read_text(encoding="utf-8"))
    assert "Trip of pole A" in report.text
    assert report.inception_ms() == pytest.approx(200, abs=0.5)
    assert report.impedance_ohm() == pytest.approx(Z1_OHM / 2, abs=0.03)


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


def test_chromium_loads_it_without_complaint_and_prints_it_on_a4(report, tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not browser:
        pytest.skip("Chromium is not installed")
    page, pdf = tmp_path / "report.html", tmp_path / "report.pdf"
    page.write_text(report.html, encoding="utf-8")
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += ["--enable-logging=stderr", f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={pdf}"]
    result = subprocess.run([browser, *options, page.as_uri()], capture_output=True, text=True, timeout=120)
    assert result.returncode == 0, result.stderr
    assert "CONSOLE" not in result.stderr  # where a malformed chart or a refused load would show
    pages = re.findall(r"/MediaBox \[(.*?)\]", pdf.read_bytes().decode("latin-1"))
    assert 2 <= len(pages) <= 5
    assert numbers(pages[0]) == pytest.approx([0, 0, 595, 842], abs=2)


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
