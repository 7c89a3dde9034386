"""The ICD against the schema and the namespace files of the standard, and the example station."""

import re
from pathlib import Path

import pytest
from lxml import etree

from baynode import load_bay
from baynode.bay.bay_file import parse_bay
from baynode.bay.icd import icd as describe
from baynode.bay.wiring import wire
from baynode.protection.catalogue import CLASSES
from baynode.scl.writing import serialised
from tests.commands import baynode
from tests.live.equipment import END_ZONE_FAULT
from tests.peers import decoded, le_counts, sv_frames
from tests.scenarios import bays_of_every_kind
from tests.scl.stations import FULL_BAY
from tests.sheet import DEVICE, NEAR, Node, State, waves

EXAMPLES = Path(__file__).parents[2] / "scl"


@pytest.fixture(scope="module")
def icd(tmp_path_factory):
    path = tmp_path_factory.mktemp("icd") / "bay.toml"
    path.write_text(FULL_BAY)
    return etree.fromstring(baynode("icd", path, check=True).stdout.encode())


@pytest.fixture(scope="module")
def icds(icd):
    """Between them they have every class of logical node."""
    written = (serialised(describe(bay, wire(bay).names, "BAY")) for bay in bays_of_every_kind())
    return [icd, *map(etree.fromstring, written)]


def everywhere(icds, tag):
    return [each for icd in icds for each in icd.iter(f"{{*}}{tag}")]


@pytest.fixture(scope="module")
def standard(corpus):
    kinds = ("LNClass", "AbstractLNClass", "CDC", "Enumeration")
    files = [etree.parse(path) for path in (corpus / "xsd/nsd").glob("*7-[234]*.nsd")]
    return {each.get("name"): each for file in files for each in file.iter(*(f"{{*}}{kind}" for kind in kinds))}


def standard_objects(standard, ln_class):
    base = standard[ln_class].get("base")
    own = {each.get("name"): each for each in standard[ln_class].iter("{*}DataObject")}
    return (standard_objects(standard, base) if base else {}) | own


def test_the_icd_and_the_examples_meet_the_schema(icds, corpus):
    schema = etree.XMLSchema(file=corpus / "xsd/SCL2007B4/SCL.xsd")
    for document in (*icds, *map(etree.parse, EXAMPLES.rglob("*.[is]cd"))):
        schema.assertValid(document)


def test_logical_nodes_have_the_mandatory_objects_and_mark_their_own(icds, standard):
    types, nodes = {each.get("id"): each for each in everywhere(icds, "DOType")}, everywhere(icds, "LNodeType")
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


def test_data_objects_have_the_standards_attributes_in_its_order(icds, standard):
    for data_type in everywhere(icds, "DOType"):
        cdc = standard[data_type.get("cdc")]
        known = {each.get("name"): each for each in cdc.iter("{*}DataAttribute")}
        ours = [each for each in data_type.iter("{*}DA") if each.get("fc") != "CO"]
        names = [each.get("name") for each in ours]
        assert names == [name for name in known if name in names], data_type.get("id")
        assert {name for name, each in known.items() if each.get("presCond") == "M"} <= set(names)
        for each in (each for each in ours if each.get("fc") != "SE"):
            assert each.get("fc") == known[each.get("name")].get("fc") or each.get("fc") == "SP"


def test_standard_enumerations_have_the_standards_numbers(icds, standard):
    own = set()
    for ours in everywhere(icds, "EnumType"):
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


def test_a_published_user_signal_keeps_its_meaning_when_the_bay_file_is_reordered(tmp_path):
    members = '["yes", "yes.q", "GAPC1.Ind1", "far.permit", "GGIO1.Ind1"]'
    publication = f'[goose.out.own]\nappid = 9\nmac = "01-0C-CD-01-00-09"\nmembers = {members}\n'
    written = f'{NEAR}{publication}[logic]\nyes = "true"\nno = "false"\n'
    bay = parse_bay(written, "bay")
    (tmp_path / "bay.cid").write_bytes(serialised(describe(bay, wire(bay).names, "BAY1")))
    head = f'{DEVICE}scl = "bay.cid"\n[line]{NEAR.partition("[line]")[2].partition("[goose")[0]}'
    (tmp_path / "bay.toml").write_text(f'{head}[logic]\nno = "false"\nyes = "true"\n')
    engineered = load_bay(tmp_path / "bay.toml")
    assert engineered.goose_out["own"].members == ["yes", "yes.q", "yes[ST]", "far.permit", "far.permit[ST]"]
    assert Node(engineered.text).wait(10).sent("own") == Node(written).wait(10).sent("own") != []
