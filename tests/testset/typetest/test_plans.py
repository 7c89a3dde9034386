import dataclasses
import functools
from pathlib import Path

import pytest

from baynode.bay.bay_file import load_bay, parse_bay
from baynode.protection.catalogue import CLASSES
from baynode.tools.typetest.campaign import Campaign
from baynode.tools.typetest.plans import plans_for
from tests.scenarios import bays_of_every_kind
from tests.sheet import FEEDER

pytestmark = pytest.mark.slow

LINE_BAY = Path(__file__).with_name("line_bay.toml")
LINE_VARIANTS = Path(__file__).with_name("line_variants.toml")
RECORDERS = {"RDRE"}


def failures(nodes):
    results = ((node.name, each) for node in nodes for each in node.results if each.verdict == "failed")
    return [(name, each.heading.title, each.label, each.expected, each.measured) for name, each in results]


@pytest.mark.parametrize(
    "name", [x for x, each in CLASSES.items() if each.trips or (x[0] in "PRMT" and x not in RECORDERS)]
)
def test_every_class_that_protects_or_measures_has_a_plan(name):
    assert plans_for(name)


@functools.cache
def nodes_of_every_kind():
    """By class and the choices, as against numbers and expressions, in its settings."""
    found = {}
    for bay in (load_bay(LINE_BAY), *bays_of_every_kind()):
        for name, node in bay.nodes.items():
            fields = type(node.settings).model_json_schema()["properties"]
            choices = (
                str(getattr(node.settings, key)) for key, x in fields.items() if "'enum'" in str(x) and key != "mode"
            )
            if plans_for(node.node_class.name):
                found.setdefault(" ".join((node.node_class.name, *choices)), (bay, name))
    return found


@pytest.mark.parametrize("kind", nodes_of_every_kind())
def test_a_slice_of_the_plan_passes_for_each_kind_of_node(kind):
    bay, name = nodes_of_every_kind()[kind]
    (node,) = Campaign(bay, [name], quick=True).run()
    assert not failures([node])
    assert node.verdict == "passed"


def test_the_supervision_of_a_lone_voltage_passes():
    bay = parse_bay(FEEDER + 'voltages = [8]\n[TVTR1]\nfailed = "LPHD1.Sim"', "bay.toml")
    (node,) = Campaign(bay, ["TVTR1"]).run()
    assert (node.verdict, len(node.results)) == ("passed", 2)


def test_the_blocking_schemes_pass_in_full():
    nodes = Campaign(load_bay(LINE_VARIANTS), ["PSCH"]).run()
    assert [node.verdict for node in nodes] == ["passed"] * 3, failures(nodes)


@pytest.mark.parametrize(
    ("path", "key", "wrong", "sheet"),
    [
        (LINE_BAY, "PIOC1.pickup_a", 12180, "Pickup and reset"),
        (LINE_BAY, "PTOC1.time_multiplier", 0.103, "Inverse curve"),
        (LINE_BAY, "PDIS3.reach_pct", 40.6, "Characteristic"),
        (LINE_BAY, "PDIS3.polarisation", "cross", "Characteristic"),
        (LINE_BAY, "PDIS3.delay_ms", 1015, "Zone delay"),
        (LINE_BAY, "PSCH1.scheme", "dcub", "Channel failure"),
        (LINE_BAY, "RFLO1.method", "reactance", "Distance"),
        (LINE_BAY, "PTRC1.min_pulse_ms", 145, "Times"),
        (LINE_VARIANTS, "PDIS1.earth_blinder_ohm", 41, "Characteristic"),
        (LINE_VARIANTS, "PSOF1.pickup_a", 1630, "Pickup"),
        (LINE_VARIANTS, "RPSB1.radius_ohm", 41, "Radius"),
        (LINE_VARIANTS, "PPAM1.reverse_ohm", 11, "Reach"),
        (LINE_VARIANTS, "RDIR1.angle_deg", 84, "Sectors"),
    ],
    ids=lambda each: getattr(each, "stem", None),
)
def test_a_function_that_misses_its_setting_fails(monkeypatch, path, key, wrong, sheet):
    from baynode.tools.typetest import bench

    wire = bench.wire_for_bench
    monkeypatch.setattr(bench, "wire_for_bench", lambda bay, node: wire(bay.with_values({key: wrong}), node))
    campaign = Campaign(load_bay(path), [key.partition(".")[0]], quick=sheet != "Channel failure")
    campaign.trials = [each for each in campaign.trials if each[1].blank.heading.title == sheet]
    assert failures(campaign.run())


def test_a_stage_that_overreaches_on_an_offset_fails(monkeypatch):
    from baynode.bay import bus_wiring

    monkeypatch.setattr(bus_wiring, "_offset_decay_s", lambda _bay: 1e-5)  # no mimic filter
    found = Campaign(parse_bay(FEEDER + "[PIOC1]\npickup_a = 1000", "bay.toml"), ["PIOC1"], quick=True).run()
    assert "Transient overreach" in {title for _, title, *_ in failures(found)}


def test_the_results_do_not_depend_on_the_number_of_processes():
    campaign = Campaign(load_bay(LINE_BAY), ["PIOC1", "PTRC1"], quick=True)
    assert [dataclasses.asdict(x) for x in campaign.run(2)] == [dataclasses.asdict(x) for x in campaign.run(1)]


def test_extreme_settings_are_skipped_with_the_reason():
    text = FEEDER + "[PIOC1]\npickup_a = 1e6\n[PTOC1]\npickup_a = 1000\ndelay_ms = 3.6e6"
    nodes = Campaign(parse_bay(text, "bay.toml"), ["PIOC", "PTOC"], quick=True).run()
    assert not failures(nodes)
    assert any("more than sv.local can carry" in each.skipped for each in nodes[0].results)
    assert any("a shot may last 600 s" in each.skipped for each in nodes[1].results)


@pytest.mark.sweep
def test_the_line_bay_passes_in_full():
    nodes = Campaign(load_bay(LINE_BAY)).run(2)
    assert sum(node.shots for node in nodes) >= 2000
    assert not failures(nodes)


@pytest.mark.sweep
def test_the_line_functions_pass_in_full_with_other_settings():
    assert not failures(Campaign(load_bay(LINE_VARIANTS)).run(2))
