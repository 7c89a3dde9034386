"""The ICD against the schema and the namespace files of the standard, and the example station."""

import re
import runpy
from pathlib import Path

import pytest
from lxml import etree

from baynode import load_bay
from baynode.protection.catalogue import CLASSES
from tests.commands import baynode
from tests.live.equipment import END_ZONE_FAULT
from tests.peers import decoded, le_counts, sv_frames
from tests.scl.stations import FULL_BAY
from tests.sheet import Node, State, waves

EXAMPLES = Path(__file__).parents[2] / "scl"


@pytest.fixture(scope="module")
def icd(tmp_path_factory):
    path = tmp_path_factory.mktemp("icd") / "bay.toml"
    path.write_text(FULL_BAY)
    return etree.fromstring(baynode("icd", path, check=True).stdout.encode())


@pytest.fixture(scope="module")
def standard(corpus):
    kinds = ("LNClass", "AbstractLNClass", "CDC", "Enumeration")
    files = [etree.parse(path) for path in (corpus / "xsd/nsd").glob("*7-[234]*.nsd")]
    return {each.get("name"): each for file in files for each in file.iter(*(f"{{*}}{kind}" for kind in kinds))}


def standard_objects(standard, ln_class):
    base = standard[ln_class].get("base")
    own = {each.get("name"): each for each in standard[ln_class].iter("{*}DataObject")}
    return (standard_objects(standard, base) if base else {}) | own


def types_of(icd):
    return {each.get("id"): each for each in icd.find("{*}DataTypeTemplates")}


def test_the_icd_and_the_examples_meet_the_schema(icd, corpus):
    schema = etree.XMLSchema(file=corpus / "xsd/SCL2007B4/SCL.xsd")
    for document in (icd, etree.parse(EXAMPLES / "baynode.icd"), etree.parse(EXAMPLES / "line/station.scd")):
        schema.assertValid(document)


def test_logical_nodes_have_the_mandatory_objects_and_mark_their_own(icd, standard):
    types, nodes = types_of(icd), list(icd.iter("{*}LNodeType"))
    assert {node.get("lnClass") for node in nodes} >= CLASSES.keys()
    for node in nodes:
        known = standard_objects(standard, node.get("lnClass"))
        ours = {each.get("name"): types[each.get("type")] for each in node}
        assert {name for name, each in known.items() if each.get("presCond") in ("M", "MOrootLD")} <= ours.keys()
        for name, data_type in ours.items():
            theirs = known.get(name, known.get(name.rstrip("0123456789")))
            has_namespace = data_type.find("{*}DA[@name='dataNs']") is not None
            assert has_namespace == (theirs is None), (node.get("lnClass"), name)
            assert theirs is None or data_type.get("cdc") == theirs.get("type"), name


def test_data_objects_have_the_standards_attributes_in_its_order(icd, standard):
    for data_type in icd.iter("{*}DOType"):
        cdc = standard[data_type.get("cdc")]
        known = {each.get("name"): each for each in cdc.iter("{*}DataAttribute")}
        ours = [each for each in data_type.iter("{*}DA") if each.get("fc") != "CO"]
        names = [each.get("name") for each in ours]
        assert names == [name for name in known if name in names], data_type.get("id")
        assert {name for name, each in known.items() if each.get("presCond") == "M"} <= set(names)
        for each in (each for each in ours if each.get("fc") != "SE"):
            assert each.get("fc") == known[each.get("name")].get("fc") or data_type.get("cdc") == "ORG"


def test_standard_enumerations_have_the_standards_numbers(icd, standard):
    own = set()
    for ours in icd.iter("{*}EnumType"):
        name = ours.get("id").split("_")[1]
        if name in standard:
            literals = {(each.get("literalVal"), each.get("name")) for each in standard[name].iter("{*}Literal")}
            assert {(each.get("ord"), each.text) for each in ours} <= literals
        else:
            own.add(name)
    assert own == {"SvCauseKind", "GooseCauseKind"}


def test_every_input_can_be_bound_later(icd):
    inputs = {each.get("intAddr"): each.get("pServT") for each in icd.iter("{*}ExtRef")}
    signals = ("far.permit", "breaker.position", "breaker.ready")
    expected = {f"local.{name}": "SMV" for name in ("Ia", "Ib", "Ic", "Va", "Vb", "Vc")}
    assert inputs == expected | {signal + part: "GOOSE" for signal in signals for part in ("", ".q")}


def test_the_shipped_examples_are_current():
    for name, content in runpy.run_path(str(EXAMPLES / "make_examples.py"))["examples"]().items():
        assert (EXAMPLES / name).read_bytes() == content, "run `make docs`"


def test_the_example_station_clears_an_end_zone_fault_with_permission(caplog):
    near, far = (Node(load_bay(EXAMPLES / "line" / name).text) for name in ("near.toml", "far.toml"))
    assert not caplog.records
    counts = le_counts(waves(State(100), State(60, END_ZONE_FAULT.currents, END_ZONE_FAULT.voltages)))
    far.receive(sv_frames(counts, sv_id="MU02", mac="01:0c:cd:04:00:02"))
    near.receive(sorted([*sv_frames(counts), *far.sent("permit")]))
    assert 100 < near.rose("PSCH1.Op.general") < 140
    assert [value.value for value in decoded(near.sent("trip"))[-1][1].all_data[:4]] == [True, True, False, False]


def test_a_node_configured_from_its_own_icd_sends_the_same_frames(tmp_path):
    (tmp_path / "bay.toml").write_text(FULL_BAY)
    (tmp_path / "bay.cid").write_text(baynode("icd", tmp_path / "bay.toml", "--named", check=True).stdout)
    bare = re.sub(r"(?m)^\[goose\.out\..*\n(.+\n)*", "", FULL_BAY)
    assert "members" not in bare
    unbound = re.sub(r"(?m)^(\[sv\.local\]|sv_id = .*|gocb_ref = .*)\n", "", bare)
    (tmp_path / "bay.toml").write_text(f'scl = "bay.cid"\n{unbound}')
    direct, engineered = Node(FULL_BAY).wait(10), Node(load_bay(tmp_path / "bay.toml").text).wait(10)
    for name in ("trip", "permit", "control"):
        assert engineered.sent(name) == direct.sent(name) != []
