"""Past each limit of docs/limits.md comes a refusal that names it. Those of single formats are tested with them."""

from pathlib import Path

import pytest

from baynode import InputError, load_bay, replay
from baynode.engine.wiring import wire
from baynode.records.comtrade import read_record
from baynode.records.resample import resample
from baynode.scl.reader import read_station
from baynode.settings.bay_file import parse_bay
from baynode.testset.inject.files import load_programme
from baynode.testset.inject.options import Options
from baynode.testset.scenario.file import load_scenarios
from tests.records import samples
from tests.sheet import FEEDER, changed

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


def test_too_many_states_are_refused(tmp_path):
    (tmp_path / "states.toml").write_text(repeated("[[state]]\nduration_ms = 1", 1001))
    with pytest.raises(InputError, match="1 to 1000 sections"):
        load_programme(tmp_path / "states.toml", Options())


def test_one_wild_time_stamp_is_named_and_not_filled_with_samples(tmp_path):
    rows = samples.stamped([0, 1000, 2000, 3000, 4000, 2**32 - 2])
    record = read_record(samples.write(tmp_path, rows, rates="0\n0,6"))
    with pytest.raises(InputError, match=r"row 6: comes 4294\.96 s after the row before.* the limit is 300 s"):
        resample(record, record.analogues[0], 4000)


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
