"""The example stations: their SCDs against the bay files, the simulator's traffic and another stack's reader."""

import pytest
from lxml import etree
from open61850 import scl as other_stack

from baynode import load_bay
from baynode.bay.mismatch import compare
from baynode.bus.survey import Survey
from baynode.simulator.scenario.file import parse_scenario, read_tables
from baynode.simulator.simulation import Simulation
from scl.make_examples import STATIONS, examples

each_station = pytest.mark.parametrize("folder", STATIONS, ids=lambda folder: folder.name)


def test_the_generated_files_are_current():
    assert [path for path, content in examples().items() if path.read_bytes() != content] == [], "run `make docs`"


@each_station
def test_the_bays_load_without_a_warning_and_find_their_traffic(folder, caplog):
    tables = {
        key: value for key, value in read_tables(folder / "scenario.toml").items() if key not in ("case", "fault")
    }
    simulation = Simulation(parse_scenario(tables | {"duration_ms": 20}, "example"), keep=True).run()
    assert [*caplog.messages, *simulation.warnings()] == []
    survey = Survey()
    for time_ns, frame in simulation.traffic():
        survey.add(time_ns, frame)
    for bay in simulation.bays.values():
        assert set(compare(bay, survey, "").values()) == {None}


@each_station
def test_another_stack_reads_the_same_addresses_and_none_is_used_twice(folder):
    ieds = other_stack.load_ieds(folder / "station.scd")
    blocks = {each.gocb_ref: each.address for ied in ieds for each in ied.goose_controls}
    streams = {each.sv_id: each.address for ied in ieds for each in ied.sv_controls}
    assert len({each.mac for each in (*blocks.values(), *streams.values())}) == len(blocks) + len(streams)
    assert len({each.app_id for each in blocks.values()}) == len(blocks)
    for bay in (load_bay(path) for path in folder.glob("*.toml") if path.stem not in ("scenario", "system")):
        pairs = [(x, blocks[x.gocb_ref]) for x in bay.goose_in.values()]
        for ours, theirs in pairs + [(x, streams[x.sv_id]) for x in bay.streams.values()]:
            assert (ours.appid, ours.mac) == (theirs.app_id, theirs.mac.upper().replace(":", "-"))


@each_station
def test_every_reference_leads_to_a_logical_node_or_a_connectivity_node(folder):
    root = etree.parse(folder / "station.scd")
    nodes = {
        (ied.get("name"), node.getparent().get("inst"), node.get("prefix"), node.get("lnClass"), node.get("inst"))
        for ied in root.iter("{*}IED")
        for node in ied.iter("{*}LN")
    }
    keys = ("iedName", "ldInst", "prefix", "lnClass", "lnInst")
    assert set() < {tuple(map(each.get, keys)) for each in root.iter("{*}ExtRef", "{*}LNode")} <= nodes
    terminals = {each.get("connectivityNode") for each in root.iter("{*}Terminal")}
    assert set() < terminals == {each.get("pathName") for each in root.iter("{*}ConnectivityNode")}
