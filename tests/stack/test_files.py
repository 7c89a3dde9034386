"""What can be told from the files in docker/ without an engine."""

import dataclasses
import itertools
import re
import subprocess
import sys
from pathlib import Path

import pytest

from baynode.simulator.scenario.file import load_scenarios
from baynode.simulator.simulation import Simulation
from tests.stack.monitoring import DASHBOARDS, DOCKER, alert_rules, load

SERVICES = load("compose.yaml")["services"]
each_dashboard = pytest.mark.parametrize("dashboard", DASHBOARDS.values(), ids=DASHBOARDS)


def test_hadolint_passes_the_dockerfile():
    result = subprocess.run([Path(sys.executable).with_name("hadolint"), DOCKER / "Dockerfile"], capture_output=True)
    assert (result.returncode, result.stdout) == (0, b"")


def test_ports_are_published_on_loopback_and_never_the_brokers():
    assert all(port.startswith("127.0.0.1:") for each in SERVICES.values() for port in each.get("ports", []))
    assert "ports" not in SERVICES["mosquitto"]


def test_only_the_bays_and_the_test_set_are_on_the_process_bus():
    assert load("compose.yaml")["networks"]["process-bus"]["internal"]
    assert {name for name, each in SERVICES.items() if "process-bus" in each["networks"]} == {"bay1", "bay2", "testset"}
    assert SERVICES["testset"]["networks"] == ["process-bus"]


def test_the_test_sets_scenario_trips_both_bays_by_permissive_transfer_trip():
    command, path, *_ = SERVICES["testset"]["command"]
    assert command == "inject" and "./bays:/etc/baynode:ro" in SERVICES["testset"]["volumes"]
    (scenario,) = load_scenarios(DOCKER / path.replace("/etc/baynode", "bays"))
    later = {"F1": scenario.fault["F1"].model_copy(update={"start_ms": 200})}  # for the lead-in
    run = Simulation(dataclasses.replace(scenario, fault=later)).run()
    assert run.yard.closed == {"near_breaker": "BC", "far_breaker": "BC"}
    operated = {each.ref.removesuffix(".Op.general") for each in run.events("near") if ".Op.general" in each.ref}
    assert operated == {"PSCH1", "PTRC1"}


def test_grafana_has_no_account_unless_it_is_given_a_password():
    plain = SERVICES["grafana"]["environment"]
    assert plain["GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION"] == "true"
    assert plain["GF_AUTH_ANONYMOUS_ORG_ROLE"] == "Viewer"
    admin = load("compose.admin.yaml")["services"]["grafana"]["environment"]
    assert admin["GF_SECURITY_ADMIN_PASSWORD"].startswith("${GRAFANA_ADMIN_PASSWORD:?")


@pytest.mark.parametrize("name", ["mosquitto", "prometheus", "grafana"])
def test_an_upstream_image_is_pinned_and_can_be_replaced(name):
    assert re.fullmatch(rf"\$\{{{name.upper()}_IMAGE:-[\w/-]+:v?\d+\.\d+\.\d+\}}", SERVICES[name]["image"])


def test_every_alert_has_cases_that_fire_and_hold_and_is_documented():
    checks = [check for case in load("prometheus/alerts.test.yaml")["tests"] for check in case["alert_rule_test"]]
    names = {rule["alert"] for rule in alert_rules()}
    assert {each["alertname"] for each in checks if "exp_alerts" in each} == names
    assert {each["alertname"] for each in checks if "exp_alerts" not in each} == names
    assert set(re.findall(r"`(Baynode\w+)`", (DOCKER.parent / "docs/containers.md").read_text())) == names


def test_the_dashboards_are_where_grafana_looks():
    (provider,) = load("grafana/provisioning/dashboards/baynode.yaml")["providers"]
    assert f"./grafana/dashboards:{provider['options']['path']}:ro" in SERVICES["grafana"]["volumes"]
    assert len({each["uid"] for each in DASHBOARDS.values()}) == len(DASHBOARDS) == 3


@each_dashboard
def test_ids_are_unique(dashboard):
    panels = dashboard["panels"]
    assert len({each["id"] for each in panels}) == len(panels)
    assert all(len({target["refId"] for target in each["targets"]}) == len(each["targets"]) for each in panels)


@each_dashboard
def test_panels_tile_the_grid_without_overlap_or_hole(dashboard):
    places = [each["gridPos"] for each in dashboard["panels"]]
    cells = [(p["x"] + x, p["y"] + y) for p in places for x in range(p["w"]) for y in range(p["h"])]
    assert sorted(cells) == list(itertools.product(range(24), range(max(p["y"] + p["h"] for p in places))))


@each_dashboard
def test_everything_reads_the_provisioned_data_source(dashboard):
    (source,) = load("grafana/provisioning/datasources/prometheus.yaml")["datasources"]
    for each in (*dashboard["panels"], *dashboard["annotations"]["list"], *dashboard["templating"]["list"]):
        assert each["datasource"] == {"type": source["type"], "uid": source["uid"]}


@each_dashboard
def test_trips_are_annotated_at_their_own_time(dashboard):
    (trips,) = dashboard["annotations"]["list"]
    assert trips["enable"] and trips["useValueForTime"]
    assert re.fullmatch(r"baynode_last_trip_timestamp_seconds\{.*\} \* 1000", trips["expr"])
