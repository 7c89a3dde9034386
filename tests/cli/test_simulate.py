import json
import shutil
import subprocess
import tomllib

import comtrade
import numpy as np
import pytest
import tomli_w

from tests.commands import baynode, json_lines, refusal
from tests.stack.monitoring import DOCKER
from tests.testset.plants import EXAMPLE

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """What the guide's example writes, with its bay's file."""
    folder = tmp_path_factory.mktemp("simulate")
    (folder / "feeder.toml").write_text(EXAMPLE, "utf-16")
    result = baynode("simulate", folder / "feeder.toml", "--out", folder)
    assert result.returncode == 0 and "close_in: passed" in result.stdout and "far_end: passed" in result.stdout
    (folder / "close_in/bay.toml").write_text(tomli_w.dumps(tomllib.loads(EXAMPLE)["bay"]["relay"]["settings"]))
    return folder / "close_in"


def trip_ms(events):
    [t_ms] = [each["t_ms"] for each in events if (each["ref"], each["value"]) == ("PTRC1.Tr.general", True)]
    return t_ms


def written_trip_ms(out):
    return trip_ms(map(json.loads, (out / "events.jsonl").read_text().splitlines()))


def test_the_record_opens_in_another_reader_with_the_fault_current(out):
    record = comtrade.load(str(out / "relay.cfg"))
    load_a = 33e3 / 3**0.5 / abs(2.2 + 6j + 33**2 / 10)
    assert np.sqrt(np.mean(np.square(record.analog[0][400:800]))) == pytest.approx(load_a, rel=1e-3)
    assert np.abs(record.analog[0]).max() > 2**0.5 * 33e3 / 3**0.5 / abs(0.4 + 2.4j)
    [trip] = [k for k, name in enumerate(record.status_channel_ids) if name.endswith("PTRC1.Tr.general")]
    assert 1000 * record.time[np.argmax(record.status[trip])] == pytest.approx(written_trip_ms(out), abs=0.26)
    assert "PIOC1" in (out / "relay.html").read_text()


@pytest.mark.skipif(not shutil.which("tshark"), reason="tshark is not installed")
def test_tshark_reads_every_sample_and_the_trip(out):
    fields = ("frame.time_relative", "sv.smpCnt", "goose.boolean", "_ws.malformed")
    command = ["tshark", "-n", "-r", out / "traffic.pcap", "-T", "fields", *(f"-e{each}" for each in fields)]
    rows = [line.split("\t") for line in subprocess.run(command, capture_output=True, text=True).stdout.splitlines()]
    assert [int(count) for _, count, _, _ in rows if count] == list(range(2400))
    assert not any(malformed for *_, malformed in rows)
    first_s = next(float(time_s) for time_s, _, flags, _ in rows if flags.startswith(("1", "True")))
    assert 1000 * first_s == pytest.approx(written_trip_ms(out), abs=1e-3)


@pytest.mark.parametrize("name", ["relay.cfg", "traffic.pcap"])
def test_what_it_writes_replays_to_the_same_trip(out, name):
    assert trip_ms(json_lines(baynode("replay", out / "bay.toml", out / name, "--json"))) == written_trip_ms(out)


def test_an_unmet_expectation_exits_with_1_and_says_what_was_found(tmp_path):
    (tmp_path / "feeder.toml").write_text(EXAMPLE.replace("4500", "45000"))
    result = baynode("simulate", tmp_path / "feeder.toml", "--events")
    assert result.returncode == 1 and "1 of 2 cases failed" in result.stderr
    assert "close_in: FAILED" in result.stdout and "found: never rose" in result.stdout


def test_a_mistake_exits_with_2(tmp_path):
    (tmp_path / "feeder.toml").write_text(EXAMPLE.replace('at = "Town"', 'at = "Towm"'))
    assert "case far_end: [fault.F1] at: no bus" in refusal(
        baynode("simulate", tmp_path / "feeder.toml", "--case", "far_end")
    )


def test_two_cases_are_not_written_into_one_folder(tmp_path):
    (tmp_path / "two.toml").write_text(f'base = "{DOCKER}/bays/line.toml"\n[case."a b"]\n[case.a_b]\n')
    assert "would share" in refusal(baynode("simulate", tmp_path / "two.toml", "--out", tmp_path))
