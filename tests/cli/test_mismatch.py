import tomllib

from baynode.bus.capture import write_capture
from baynode.cli.inspect import inspect
from baynode.wire.frames import Frames
from tests.commands import baynode
from tests.peers import goose_frame, le_counts, sv_frames
from tests.sheet import DEVICE, MS, START_NS, State, waves


def capture(folder, *others, **stream):
    timed = [*((0, frame) for frame in others), *sv_frames(le_counts(waves(State(50))), **stream)]
    write_capture(folder / "bus.pcap", Frames.of((START_NS + round(ms * MS), frame) for ms, frame in timed))
    return folder / "bus.pcap"


def test_printed_sections_match_the_traffic_even_with_a_hostile_name(tmp_path, capsys):
    name = 'M"] \\ #'
    path = capture(tmp_path, goose_frame(), sv_id=name)
    inspect(path, section=name)
    inspect(path, section="BAY2PROT/LLN0$GO$permit")
    text = DEVICE + capsys.readouterr().out
    assert [each["sv_id"] for each in tomllib.loads(text)["sv"].values()] == [name]
    (tmp_path / "bay.toml").write_text(text)
    result = baynode("check", tmp_path / "bay.toml", "--against", path)
    assert (result.returncode, result.stdout.count(": matches")) == (0, 2), result.stderr


def test_each_differing_field_is_named(tmp_path):
    path = capture(tmp_path, goose_frame(conf_rev=7), goose_frame(gocb_ref="BAY1PROT/LLN0$GO$out"), sv_id="MU01 ")
    (tmp_path / "bay.toml").write_text(
        f'{DEVICE}[sv.local]\nsv_id = "MU01"\nappid = 0x4000\n'
        '[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nappid = 3\nconf_rev = 1\nsignals = { a = 1 }\n'
        '[goose.out.out]\nappid = 2\nmac = "01-0C-CD-01-00-09"\nmembers = ["far.a"]\n'
    )
    result = baynode("check", tmp_path / "bay.toml", "--against", path)
    stream, subscription, publication = result.stdout.splitlines()
    assert result.returncode == 1
    assert '"MU01 " has the same APPID' in stream
    assert all(each in subscription for each in ("APPID 0x0002", "confRev 7", "type quality"))
    assert all(each in publication for each in ("destination MAC", "datSet", "2 members"))
