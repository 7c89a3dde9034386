import json
import re

import pytest

from baynode.bus.capture import Capture
from baynode.cli.inspect import inspect
from baynode.playback.contents import capture_contents
from baynode.playback.source import read_source


def contents(path):
    source = read_source(path)
    assert isinstance(source, Capture)
    return capture_contents(source)


def test_every_capture_and_record_in_the_corpus_is_shown(corpus, capsys):
    paths = [path for path in corpus.rglob("*") if path.suffix in (".pcap", ".pcapng", ".cfg", ".cff")]
    assert len(paths) >= 26
    for path in paths:
        inspect(path, as_json=True)
        found = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
        assert found["analogues"] if found["kind"] == "record" else found["sv"] + found["goose"], path
        inspect(path)
        assert capsys.readouterr().out.startswith(found["format"])


def test_the_streams_are_those_in_the_corpus_index(corpus):
    for row in (corpus / "SOURCES.tsv").read_text().splitlines():
        if row.startswith("sv/"):
            found = contents(corpus / row.split("\t")[0])
            count, sv_id, appid, asdus, samples, channels = re.search(
                r"(\d+) stream\(s\): svID='(.*?)'.*APPID (\w+) (\d+) ASDU/frame, (\d+) samples.* (\d+) ch, RMS", row
            ).groups()
            first = found["sv"][0]
            assert (len(found["sv"]), first["sv_id"], first["appid"]) == (int(count), sv_id, int(appid, 16))
            assert [first[key] for key in ("asdus_per_frame", "samples", "channels")] == [
                *map(int, (asdus, samples, channels))
            ]


def test_lost_samples_a_rate_and_a_wrong_length_field_are_reported(corpus):
    assert contents(corpus / "sv/missing_samples.pcap")["sv"][0]["lost"] == 7
    assert contents(corpus / "sv/dt6000_12ch_50hz.pcap")["sv"][0]["samples_per_second"] == 4000
    assert contents(corpus / "sv/le80_50hz_vlan0_unsynced.pcap")["malformed_frames"] == 10


def test_all_fourteen_publishers_of_the_lab_network_are_found(corpus):
    found = contents(corpus / "goose/lab_14_publishers_modified_pcap.pcap")
    assert (len(found["goose"]), sum(each["frames"] for each in found["goose"]), found["malformed_frames"]) == (
        14,
        827,
        0,
    )
