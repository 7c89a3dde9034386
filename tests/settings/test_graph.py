"""A bay is connected once, from group 1. Other groups and edits change only its numbers."""

import dataclasses
import re
import time
from types import SimpleNamespace

import pytest

from baynode.bay.bay_file import parse_bay
from baynode.bay.in_force import flattened
from baynode.bay.wiring import wire
from baynode.cli.check import _sections
from baynode.common.errors import InputError
from baynode.compiled.struct import new
from baynode.daemon.shared import Process
from baynode.protection.catalogue import CLASSES
from baynode.signals.expression import parse
from baynode.simulator.scenario.file import overlaid, parse_scenario, read_tables
from baynode.simulator.simulation import Simulation
from baynode.station.view import NodeView
from tests.scenarios import ROOT
from tests.sheet import FEEDER, NEAR, Node, State, waves

RECLOSING = (ROOT / "scenarios/bays/reclosing_line.toml").read_text()
WITH_PSOF = RECLOSING + "[PDIS3]\nreach_pct = 200\ndelay_ms = 600\n[PSOF1]\n"


def wired(text):
    return wire(parse_bay(text, "bay.toml"))


def reclosures(**settings):
    """Of the near end, after a passing earth fault at mid-line, with those settings in a group that always applies."""
    tables = read_tables(ROOT / "scenarios/reclosing.toml")
    del tables["case"]
    group = {"bay": {"near": {"settings": {"group": {"2": {"when": "true", **settings}}}}}}
    simulation = Simulation(parse_scenario(overlaid(tables, group), "reclosing"))
    simulation.run()
    risen = [event.ref for event in simulation.events("near") if event.value is True]
    assert "PTRC1.Tr.phsA" in risen
    return risen.count("RREC1.OpCls.general")


def test_a_zone_that_a_group_delays_is_still_reclosed():
    assert reclosures(PDIS1={"delay_ms": 20}) == 1


def test_a_zone_that_a_group_makes_instant_is_still_not_reclosed():
    assert reclosures(PDIS2={"delay_ms": 0}) == 0


def test_a_group_that_makes_zone_2_instant_is_accepted_with_warnings():
    reach, start = wired(RECLOSING + "[group.2.PDIS2]\ndelay_ms = 0\n").warnings
    assert reach.startswith("bay.toml: group 2: [PDIS2]: trips at once for faults outside the line")
    assert start.startswith(
        'bay.toml: group 2: [RREC1]: `start` stays "PDIS1", though these values would make it "PDIS1 or'
    )


def test_a_start_that_is_written_out_needs_no_warning():
    text = RECLOSING.replace("[RREC1]", '[RREC1]\nstart = "PDIS1"') + "[group.2.PDIS1]\ndelay_ms = 20\n"
    assert wired(text).warnings == []


def test_an_edit_by_command_changes_the_zone_and_nothing_in_the_recloser(caplog):
    node = Node(RECLOSING).wait(0)
    node.operator().edit_group(1, {"PDIS1.delay_ms": 20})
    bank = node.engine.groups.banks[node.engine.groups.bank]
    assert {node.wired.units[task].name for task in bank.tasks[: bank.patch_count]} == {"PDIS1"}
    assert '`start` stays "PDIS1"' in caplog.text


@pytest.mark.parametrize(
    ("values", "node", "kept"),
    [
        ({"PDIS1.delay_ms": 20}, "RREC1", "recloses XCBR1 after PDIS1"),
        ({"PDIS2.reach_pct": 90}, "PSOF1", "closing: PDIS2,"),
    ],
)
def test_the_settings_that_a_record_carries_connect_as_the_node_did(values, node, kept):
    carried = wire(flattened(wired(WITH_PSOF), values, 2))
    assert kept in carried.configuration.notes[node][0]
    assert values.items() <= carried.settings.group_settings(1).items()


def test_a_number_that_one_node_takes_from_another_follows_the_group():
    bay = wired(RECLOSING + "[RPSB1]\n")
    grouped = bay.configured({"PDIS2.reach_pct": 150}).notes["RPSB1"]
    assert (
        grouped == wired(RECLOSING.replace("= 120\ndelay", "= 150\ndelay") + "[RPSB1]\n").configuration.notes["RPSB1"]
    )
    assert grouped != bay.configuration.notes["RPSB1"]


def change_pioc(monkeypatch, afterwards):
    usual = CLASSES["PIOC"]

    def configure(state, settings, wiring):
        usual.configure(state, settings, wiring)
        afterwards(settings, wiring)

    monkeypatch.setitem(CLASSES, "PIOC", dataclasses.replace(usual, configure=configure))
    return FEEDER + "[PIOC1]\npickup_a = 1000\n"


def test_a_class_cannot_ask_for_another_input_in_a_group(monkeypatch):
    text = change_pioc(monkeypatch, lambda each, wiring: wiring.input("block", f"MMXU1.A.phsA > {each.pickup_a}"))
    with pytest.raises(InputError, match=r"group 2: \[PIOC1\] block: these values need another input"):
        wired(text + "[group.2.PIOC1]\npickup_a = 2000\n")


def test_a_function_that_notes_nothing_is_shown_like_any_other(monkeypatch):
    node = Node(change_pioc(monkeypatch, lambda _, wiring: wiring.notes.clear())).inject(waves(State(100))).wait(300)
    service = SimpleNamespace(stop=False, heartbeat_ns=time.monotonic_ns() + 10**12)
    view = NodeView(node.settings, SimpleNamespace(engine=node.engine, process=new(Process), service=service), "eth1")
    assert {each.name: each.settings for each in view.functions()}["PIOC1"] == []
    assert any(each.startswith("sv.local") and "out of service: PIOC1" in each for each in view.readiness().reasons)
    assert dict(_sections(node.wired))["PIOC1"] == ["Instantaneous overcurrent"]


def test_a_scheme_with_a_blank_forward_is_refused():
    with pytest.raises(InputError, match=r"\[PSCH1\] forward: missing"):
        wired(re.sub(r"(?m)^forward = .*", 'forward = ""', NEAR))


def test_sources_are_followed_through_logic_its_model_names_and_the_trip_logic():
    logic = '[logic]\nfirst = "PDIS2.Str"\nsecond = "pickup(GAPC1.Ind1, 1e3) or PTRC1.Tr"\n'
    graph = parse_bay(RECLOSING.replace("[PTRC1]", '[PTRC1]\ntrip = "PDIS1"') + logic, "bay.toml").graph
    assert graph.sources(parse("not second")) == {"second", "GAPC1", "first", "PDIS2", "PTRC1", "PDIS1"}
    assert (graph.trips_directly("PDIS1"), graph.trips_directly("PDIS2")) == (True, False)


@pytest.mark.parametrize(
    "text", ["a or (b and not (c or d))", "latch(rise(a), x.y >= -1.5) and true", "not pickup(a and b, 0.25)"]
)
def test_an_expression_prints_as_it_was_written(text):
    assert str(parse(text)) == text
