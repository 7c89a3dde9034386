"""Past each limit of docs/limits.md comes a refusal that names it. Those of single formats are tested with them."""

import gzip
from pathlib import Path

import numpy as np
import pytest

from baynode import InputError, load_bay, replay
from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire
from baynode.bus import capture
from baynode.records.comtrade import read_record
from baynode.records.resample import resample
from baynode.scl.members import member_leaves
from baynode.scl.reader import read_station
from baynode.simulator.scenario.file import load_scenarios
from baynode.simulator.simulation import Simulation
from baynode.tools.inject.files import load_programme
from baynode.tools.inject.options import Options
from baynode.wire.frames import Frames
from baynode.wire.reading import FrameReader
from tests.peers import sv_frames, write_capture
from tests.records import samples
from tests.scl.stations import station
from tests.sheet import DEVICE, FEEDER, START_NS, changed
from tests.testset import plants

LINE = f'base = "{Path(__file__).parent.parent / "scenarios/line.toml"}"\n'


def repeated(pattern, count, joint="\n"):
    return joint.join(pattern.replace("#", str(number)) for number in range(1, count + 1))


def publications(count, members=1):
    listed = repeated('"LSVS1.St.stVal"', members, ",")
    return repeated(f'[goose.out.g#]\nappid = #\nmac = "01-0C-CD-01-00-01"\nmembers = [{listed}]', count)


def subscriptions(count, signals=1):
    listed = repeated("s# = #", signals, ",")
    return repeated(f'[goose.in.g#]\ngocb_ref = "R#/LLN0$GO$g"\nsignals = {{ {listed} }}', count)


BAYS = {
    "size": (2**20, "1 MiB", lambda n: "#" * (n - len(FEEDER))),
    "streams": (32, "limit is 32", lambda n: repeated('[sv.s#]\nsv_id = "#"', n - 1)),
    "subscriptions": (128, "limit is 128", subscriptions),
    "signals": (128, "limit is 128", lambda n: subscriptions(1, n)),
    "publications": (32, "limit is 32", publications),
    "members": (256, "limit is 256", lambda n: publications(1, n)),
    "slowest stream": (-800, "greater than or equal to 800", lambda n: f"samples_per_second = {-n}"),
    "fastest stream": (19200, "less than or equal to 19200", lambda n: f"samples_per_second = {n}"),
    "route": (
        8,
        "limit is 8",
        lambda n: subscriptions(1).replace("s1 = 1", f"s1 = {{ position = 0, element = {[0] * n} }}"),
    ),
    "groups": (8, "from 2 to 8", lambda n: "".join(f"[group.{number}]\n" for number in range(2, n + 1))),
    "gates": (256, "more than 512", lambda n: f'[logic]\nx = "{repeated("true", n, " or ")}"'),
    "brackets": (40, "more than 40 deep", lambda n: f'[logic]\nx = "{"(" * (n - 1)}true{")" * (n - 1)}"'),
}


@pytest.mark.parametrize(("most", "message", "sections"), BAYS.values(), ids=BAYS)
def test_a_bay_may_reach_each_limit_and_not_pass_it(tmp_path, most, message, sections):
    path = tmp_path / "bay.toml"
    path.write_text(FEEDER + sections(most))
    wire(load_bay(path))
    path.write_text(FEEDER + sections(most + 1))
    with pytest.raises(InputError, match=message):
        wire(load_bay(path))


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        (repeated("[PDIS#]", 5000), "5000 logical nodes, and the limit is 1024"),
        ("[logic]\n" + repeated('x# = "true"', 1025), "limit is 1024"),
        (subscriptions(64, 128), "more than 8192 signals"),
        (
            "[PIOC1]\npickup_a = 9000\n[PTRC1]\n" + publications(1, 100).replace("LSVS1.St.stVal", "PTRC1.Tr"),
            "parts, and the limit is 512",
        ),
        (
            "[line]\nlength_km = 50\nz1_ohm = [2, 16]\nz0_ohm = [9, 32]\n"
            + repeated("[PDIS#]\nreach_pct = 80\n[group.2.PDIS#]\nreach_pct = 67.89\ndelay_ms = 123.4", 250),
            "differ in more than 512 settings",
        ),
        ("x" + ".a" * 400_000 + " = 1", "line 7: its keys or brackets are nested too deep"),
        ("[x" + " . 'a' . \"b\"" * 50_000 + "]", "nested too deep"),
        ("channels = " + "[" * 40 + "]" * 40, "nested too deep; the limit is 32"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bay_far_past_a_limit_is_refused_before_the_work_begins(sections, message):
    with pytest.raises(InputError, match=message):
        wire(parse_bay(FEEDER + sections, "bay.toml"))


@pytest.mark.parametrize("text", [changed(FEEDER, voltage_kv=5e-324), FEEDER + "volts_per_count = 1e-300"])
def test_a_number_too_small_to_divide_by_counts_as_zero(text):
    with pytest.raises(InputError, match="must be greater than 0"):
        parse_bay(text, "bay.toml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LINE + repeated("[case.c#]", 1001), "1001 cases, and the limit is 1000"),
        (LINE + repeated('[fault.F#]\nkind = "AG"\nat = "W"', 256), "limit of 256 sections"),
        ('base = "scenario.toml"', "a chain of at most 8"),
        ('base = "\\u0000"', "is not a file name"),
    ],
    ids=lambda text: text[-20:],
)
def test_a_scenario_past_a_limit_is_refused(tmp_path, text, message):
    (tmp_path / "scenario.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        load_scenarios(tmp_path / "scenario.toml")


NETWORKS = {
    "sources": (
        32,
        "33 sources, and the limit is 32",
        lambda n: repeated('source.s# = { bus = "S", z1_ohm = [1, 10] }', n - 1),
    ),
    "channels": (
        53,
        "324 measured channels, and the limit is 320",
        lambda n: repeated('unit.u# = { breaker = "Q1" }', n - 1),
    ),
    "varistors": (
        16,
        "51 cores and varistors, three to an element, and the limit is 48",
        lambda n: repeated('series_capacitor.c# = { line = "L1", at_pct = #, x_ohm = 0.1, varistor_kv = 50 }', n),
    ),
}


@pytest.mark.parametrize(("most", "message", "sections"), NETWORKS.values(), ids=NETWORKS)
def test_a_network_may_reach_each_limit_and_not_pass_it(most, message, sections):
    plants.plant(plants.FEEDER, sections(most))
    with pytest.raises(InputError, match=message):
        plants.plant(plants.FEEDER, sections(most + 1))


@pytest.mark.parametrize(
    ("setting", "keep", "message"),
    [
        ("line.feeder.c1_uf = 1e7", False, "limit of 2000 voltages and currents"),
        ("duration_ms = 86_400_001", False, "less than or equal to 86400000"),
        ("duration_ms = 60_001", True, "at most 60000 ms"),
    ],
)
def test_a_simulation_that_is_too_large_or_long_is_refused(setting, keep, message):
    with pytest.raises(InputError, match=message):
        Simulation(plants.scenario(plants.EXAMPLE, setting), keep=keep)


def test_a_capture_of_over_a_million_samples_is_injected_only_in_part(tmp_path):
    timed = [sv_frames([[0] * 8], first=399 + 400 * n, start_ms=100 * n)[0] for n in range(2501)]  # one in 400
    capture.write_capture(tmp_path / "bus.pcap", Frames.of([(START_NS + round(ms * 1e6), x) for ms, x in timed]))
    with pytest.raises(InputError, match="limit of 1,000,000 samples; use --until-ms"):
        load_programme(tmp_path / "bus.pcap", Options())
    load_programme(tmp_path / "bus.pcap", Options(until_ms=250_000))


def test_a_packed_capture_is_measured_after_decompression(tmp_path, monkeypatch):
    write_capture(tmp_path / "bus.pcap", [frame for _, frame in sv_frames(np.zeros((1000, 8)))])
    plain = (tmp_path / "bus.pcap").read_bytes()
    (tmp_path / "bus.pcap.gz").write_bytes(gzip.compress(plain))
    monkeypatch.setattr(capture, "MOST_CAPTURE_BYTES", len(plain) // 2)
    with pytest.raises(InputError, match="over the limit"):
        capture.read_capture(tmp_path / "bus.pcap.gz")


@pytest.mark.parametrize(("asdus", "read"), [(32, 32), (33, 0)])
def test_an_sv_frame_may_hold_32_asdus(asdus, read):
    ((_, frame),) = sv_frames(np.zeros((asdus, 1)), asdus=asdus)
    assert len(list(FrameReader().read(frame))) == read


def nested_types(depth):
    """Tr has `depth` levels below it, and ends in one boolean."""
    links = "".join(f'<DOType id="T{n}"><SDO name="a" type="T{n + 1}"/></DOType>' for n in range(1, depth))
    return f'{links}<DOType id="T{depth}"><DA name="on" bType="BOOLEAN" fc="ST"/></DOType>'


def wide_type(count):
    attributes = repeated('<DA name="a#" bType="BOOLEAN" fc="ST"/>', count)
    return f'<DOType id="T1">{attributes}</DOType>'


def write_station(folder, types):
    text = station().replace('name="Tr" type="ACT"', 'name="Tr" type="T1"')
    (folder / "station.scd").write_text(text.replace("</DataTypeTemplates>", f"{types}</DataTypeTemplates>"))
    return folder / "station.scd"


@pytest.mark.parametrize(
    ("types", "most", "leaves", "message"),
    [(nested_types, 12, 1, "nested more than 12 deep"), (wide_type, 10_000, 10_000, "more than 10000 parts")],
)
def test_an_scl_type_may_reach_each_limit_and_not_pass_it(tmp_path, types, most, leaves, message):
    def read(count):
        found = read_station(write_station(tmp_path, types(count)))
        return member_leaves(found, found.ieds["FAR"].blocks[0], 0)

    assert len(read(most)) == leaves
    with pytest.raises(InputError, match=message):
        read(most + 1)


def test_a_signal_may_lie_8_deep_in_its_member(tmp_path):
    def load(depth):
        write_station(tmp_path, nested_types(depth))
        signals = f'signals = {{ x = "PRO/PTRC1.Tr{".a" * (depth - 1)}.on" }}'
        text = f'{DEVICE}scl = "station.scd"\n[goose.in.far]\ngocb_ref = "FARPRO/LLN0$GO$one"\n{signals}'
        (tmp_path / "bay.toml").write_text(text)
        return load_bay(tmp_path / "bay.toml")

    assert load(8).goose_in["far"].signals["x"].element == [0] * 8
    with pytest.raises(InputError, match="nested more than 8 deep"):
        load(9)


@pytest.mark.parametrize("markup", ["<Text>{}</Text>", '<Text source="{}"/>', "<!--{}-->"])
def test_an_scl_text_of_over_10_mb_is_refused(tmp_path, markup):
    with pytest.raises(InputError, match="the limit for a text is 10 MB"):
        read_station(write_station(tmp_path, markup.format("x" * 10_100_000)))


def test_too_many_states_are_refused(tmp_path):
    (tmp_path / "states.toml").write_text(repeated("[[state]]\nduration_ms = 1", 1001))
    with pytest.raises(InputError, match="1 to 1000 sections"):
        load_programme(tmp_path / "states.toml", Options())


def test_one_wild_time_stamp_is_named_and_not_filled_with_samples(tmp_path):
    rows = samples.stamped([0, 1000, 2000, 3000, 4000, 2**32 - 2])
    record = read_record(samples.write(tmp_path, rows, rates="0\n0,6"))
    with pytest.raises(InputError, match=r"row 6: comes 4294\.96 s after the row before.* the limit is 300 s"):
        resample(record, record.analogues[0], 4000)


@pytest.mark.filterwarnings("error")
def test_a_value_too_large_to_compute_with_counts_as_missing(tmp_path):
    rows = [(n + 1, 1000 * n, (-1.7e308 if n == 0 else 8, 0), (0, 0)) for n in range(6)]
    record = read_record(samples.write(tmp_path, rows))
    assert list(record.analogues[0].values) == pytest.approx([np.nan, 5, 5, 5, 5, 5], nan_ok=True)
    assert resample(record, record.analogues[0], 4000)[4:] == pytest.approx(5)


def test_too_many_channels_are_refused(tmp_path):
    with pytest.raises(InputError, match="from 0 to 20000"):
        replay(parse_bay(FEEDER, "bay.toml"), samples.write(tmp_path, digital_count=20_001))


@pytest.mark.parametrize(
    ("name", "read", "mebibytes"), [("station.scd", read_station, 512), ("fault.cfg", read_record, 8)]
)
def test_a_file_that_is_too_large_is_refused_unread(tmp_path, name, read, mebibytes):
    with (tmp_path / name).open("wb") as file:
        file.truncate((mebibytes << 20) + 1)
    with pytest.raises(InputError, match=f"{mebibytes} MiB"):
        read(tmp_path / name)
