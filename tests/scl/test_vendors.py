import dataclasses
import json
import subprocess
import tomllib
from datetime import datetime

import pytest

from baynode.bus.capture import read_capture
from baynode.cli.inspect import inspect
from baynode.common.errors import InputError
from baynode.wire.reading import FrameReader
from tests.live.lab import tool
from tests.scl.stations import Vendor, bay_from
from tests.sheet import DEVICE, RATED_V, Node


@pytest.mark.parametrize(
    "name", ["sel487e_nr_pcs221s_ed21", "siemens_7ut85_6mu85_ed21", "multivendor_siemens_abb_omicron_ed2"]
)
def test_the_node_subscribes_to_a_vendor_s_goose_and_sv(corpus, tmp_path, name):
    path = corpus / f"scl/{name}.scd"
    vendor = Vendor(path)
    node = Node(bay_from(tmp_path, vendor.sections, scd=path).text)
    node.receive([(0, vendor.goose_frame()), *vendor.sv_frames(1200)])
    assert node.rose("closed") is not None
    assert node.reading("MSQI1.SeqA.c1") == pytest.approx(500, rel=0.01)
    assert node.reading("MSQI1.SeqV.c1") in (pytest.approx(RATED_V, rel=0.01), pytest.approx(RATED_V / 1e3, rel=0.01))


@pytest.mark.parametrize("name", ["VoltUnicast", "VoltMulticast"])
def test_a_stream_of_one_voltage_without_its_quality_is_refused(corpus, tmp_path, name):
    with pytest.raises(InputError, match=r"pairs of value and quality, and C1/TVTR1\.VolSv\.instMag in"):
        bay_from(tmp_path, f'[sv.x]\ncontrol_block = "{name}"', scd=corpus / "scl/sisco_sample_ed2.scd")


def by_tshark(path):
    """Each publisher's frames, as (number, booleans, integers, two-bit strings)."""
    fields = ("frame.number", "goose.gocbRef", "goose.boolean", "goose.integer", "goose.bit_string")
    command = [tool("tshark", "tshark"), "-n", "-r", path, "-Y", "goose", "-Tfields", *(f"-e{each}" for each in fields)]
    publishers = {}
    for line in subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines():
        number, gocb_ref, *lists = line.split("\t")
        booleans, integers, bits = ([each for each in text.split(",") if each] for text in lists)
        values = {
            "boolean": [each in ("1", "True") for each in booleans],
            "integer": [int(each) for each in integers],
            "dbpos": [int(each, 16) >> 6 for each in bits if len(each) == 2],
        }
        publishers.setdefault(gocb_ref, []).append((int(number), values))
    return publishers


def flat(members):
    return [leaf for each in members for leaf in (flat(each["value"]) if each["type"] == "structure" else [each])]


@pytest.mark.parametrize("name", ["abb_named_loopback", "lab_14_publishers_modified_pcap"])
def test_every_goose_stream_decodes_to_what_tshark_shows(corpus, capsys, name):
    path = corpus / f"goose/{name}.pcap"
    frames, expected = [frame for _, frame in read_capture(path).frames], by_tshark(path)
    inspect(path, as_json=True)
    shown = {each["gocb_ref"]: flat(each["members"]) for each in json.loads(capsys.readouterr().out)["goose"]}
    assert shown.keys() == expected.keys()
    for gocb_ref, messages in expected.items():
        for kind in ("boolean", "integer"):
            assert [each["value"] for each in shown[gocb_ref] if each["type"] == kind] == messages[-1][1][kind]
        inspect(path, section=gocb_ref)
        section = capsys.readouterr().out
        ((subscription, table),) = tomllib.loads(section)["goose"]["in"].items()
        node = Node(DEVICE + section)
        for step, (number, values) in enumerate(messages):
            node.receive([(step, frames[number - 1])])
            inputs = list(zip(node.engine.subscriptions[0].inputs, table["signals"].values(), strict=False))
            assert node.values("LGOS1.St.stVal") == [True], (subscription, number)
            assert {kind: [got.value for got, each in inputs if each["type"] == kind] for kind in values} == values


@pytest.mark.parametrize("name", ["abb_named_loopback", "lab_14_publishers_modified_pcap"])
def test_qualities_times_and_floats_are_those_that_tshark_shows(corpus, name):
    path, fields = (
        corpus / f"goose/{name}.pcap",
        ("frame.number", "goose.bit_string", "goose.utc_time", "goose.float_value"),
    )
    command = [tool("tshark", "tshark"), "-n", "-r", path, "-Ygoose", "-Tfields", "-Eaggregator=;"]
    rows = subprocess.check_output([*command, *(f"-e{each}" for each in fields)], text=True).splitlines()
    frames, compared = [frame for _, frame in read_capture(path).frames], 0
    for number, *lists in (row.split("\t") for row in rows):
        bits, times, floats = ([each for each in text.split(";") if each] for text in lists)
        (message,) = FrameReader().read(frames[int(number) - 1])
        leaves = flat([dataclasses.asdict(each) for each in message.values])
        ours = {
            kind: [each["value"] for each in leaves if each["type"] == kind] for kind in ("quality", "time", "float")
        }
        validities = [("good", "invalid", "reserved", "questionable")[int(x, 16) >> 14] for x in bits if len(x) == 4]
        assert [each.partition(",")[0] for each in ours["quality"]] == validities
        stamps = (datetime.strptime(f"{each[:-7]} +0000", "%b %d, %Y %H:%M:%S.%f %z") for each in times)
        assert ours["time"] == pytest.approx([each.timestamp() for each in stamps], abs=2e-6, rel=0)
        assert ours["float"] == pytest.approx(list(map(float, floats)), rel=1e-5)
        compared += sum(map(len, ours.values()))
    assert compared
