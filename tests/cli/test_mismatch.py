import tomllib

from open61850.data import ArrayData, BoolData, StructureData

from baynode.bus.capture import write_capture
from baynode.cli.inspect import inspect
from baynode.wire.frames import Frames
from tests.commands import baynode
from tests.peers import GOOD, goose_frame, le_counts, sv_frames
from tests.scenarios import ROOT
from tests.sheet import DEVICE, MS, START_NS, State, waves


def capture(folder, *others, **stream):
    timed = [*((0, frame) for frame in others), *sv_frames(le_counts(waves(State(50))), **stream)]
    write_capture(folder / "bus.pcap", Frames.of((START_NS + round(ms * MS), frame) for ms, frame in timed))
    return folder / "bus.pcap"


def test_printed_sections_match_the_traffic_even_with_a_hostile_name(tmp_path, capsys):
    name = 'M"] \\ #'
    path = capture(tmp_path, goose_frame(data=[StructureData([GOOD, ArrayData([BoolData(True)] * 2)])]), sv_id=name)
    inspect(path, section=name)
    inspect(path, section="BAY2PROT/LLN0$GO$permit")
    text = DEVICE + capsys.readouterr().out
    assert [each["sv_id"] for each in tomllib.loads(text)["sv"].values()] == [name]
    assert 'member0_1_1 = { position = 0, element = [1, 1], type = "boolean" }' in text
    (tmp_path / "bay.toml").write_text(text)
    result = baynode("check", tmp_path / "bay.toml", "--against", path)
    assert (result.returncode, result.stdout.count(": matches")) == (0, 2), result.stderr


def test_each_differing_field_is_named(tmp_path):
    path = capture(tmp_path, goose_frame(conf_rev=7), goose_frame(gocb_ref="BAY1PROT/LLN0$GO$out"), sv_id="MU01 ")
    (tmp_path / "bay.toml").write_text(
        f'{DEVICE}[sv.local]\nsv_id = "MU01"\nappid = 0x4000\n'
        '[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nappid = 3\nconf_rev = 1\ngo_id = "pott"\n'
        'signals = { a = 1, b = { position = 0, element = [0, 1] }, c = "none" }\n'
        '[goose.out.out]\nappid = 2\nmac = "01-0C-CD-01-00-09"\nmembers = ["far.a"]\n'
    )
    result = baynode("check", tmp_path / "bay.toml", "--against", path)
    stream, subscription, publication = result.stdout.splitlines()
    assert result.returncode == 1
    assert '"MU01 " has the same APPID' in stream
    assert all(each in subscription for each in ("APPID 0x0002", "confRev 7", "type quality", "no element [0, 1]"))
    assert 'goID "permit", not go_id = "pott"' in subscription and "for c" not in subscription
    assert all(each in publication for each in ("destination MAC", "datSet", "goID", "2 members"))


def test_a_pin_beside_scl_is_compared_with_the_source_address(tmp_path):
    path = capture(tmp_path, goose_frame(), source="02:00:00:00:00:77")
    (tmp_path / "bay.toml").write_text(
        f'scl = "{ROOT}/scl/line/station.scd"\n{DEVICE}[sv.local]\nsource_mac = "02:00:00:00:00:01"\n'
        '[goose.in.far]\nsource_mac = "02:00:00:00:00:02"\n'
        '[PTRC1]\ntrip = "far.permit"\n[PSCH1]\nscheme = "dtt"\nreceive = "far.permit"\n'
    )
    result = baynode("check", tmp_path / "bay.toml", "--against", path)
    assert result.returncode == 1, result.stderr
    assert 'source MAC 02-00-00-00-00-77, not source_mac = "02-00-00-00-00-01"' in result.stdout
    assert 'source MAC 02-00-00-00-00-09, not source_mac = "02-00-00-00-00-02"' in result.stdout
