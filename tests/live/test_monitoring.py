"""The dashboards and alert rules, against a real Prometheus that scrapes two nodes which have tripped."""

import contextlib
import re
import subprocess
import sys

import pytest
import yaml

from tests.live.broker import Broker
from tests.live.lab import COLD_START_S, RunningNode, plain_environment, private_network, tool, wait_for
from tests.stack.monitoring import DASHBOARDS, DOCKER, Prometheus, alert_rules, fetch, load

pytestmark = [pytest.mark.live, pytest.mark.slow]

BAYS = {"127.0.0.1:8081": DOCKER / "bays/bay1.toml", "127.0.0.1:8082": DOCKER / "bays/bay2.toml"}
ADDRESS = "127.0.0.1:9090"
GRAFANA_VARIABLES = {"$__rate_interval": "20s", "$__range": "15m"}


@contextlib.contextmanager
def running(*command):
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, env=plain_environment()) as process:
        try:
            yield
        finally:
            process.kill()


@pytest.fixture(scope="module")
def prometheus(tmp_path_factory):
    program, folder = tool("prometheus", "prometheus"), tmp_path_factory.mktemp("monitoring")
    configuration = load("prometheus/prometheus.yaml")
    configuration["global"] = {"scrape_interval": "1s", "evaluation_interval": "1s"}
    configuration["rule_files"] = [str(DOCKER / "prometheus" / name) for name in configuration["rule_files"]]
    configuration["scrape_configs"][0]["static_configs"] = [{"targets": list(BAYS)}]
    (folder / "prometheus.yaml").write_text(yaml.safe_dump(configuration))
    options = [f"--config.file={folder}/prometheus.yaml", f"--storage.tsdb.path={folder}/data", "--log.level=warn"]
    test_set = [sys.executable, "-m", "baynode", "inject", DOCKER / "bays/line.toml"]
    test_set += ["--no-simulation", "--repeat=0", "--every-s=5"]
    with private_network(), Broker() as broker, contextlib.ExitStack() as stack:
        stack.enter_context(running(program, *options, f"--web.listen-address={ADDRESS}"))
        for address, path in BAYS.items():
            arguments = ["--http", address, "--mqtt", broker.url, "--state-dir", "state"]
            stack.enter_context(RunningNode(path.read_text(), *arguments, local_bus=folder / "bus"))
        stack.enter_context(running(*test_set, "--local-bus", folder / "bus"))
        server = Prometheus(ADDRESS)
        wait_for(lambda: all(server.firing("BaynodeTrip", ied=ied) for ied in ("BAY1", "BAY2")), COLD_START_S)
        yield server


def promtool(*arguments, **options):
    result = subprocess.run([tool("promtool", "prometheus"), *arguments], capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr


def test_promtool_passes_the_configuration_and_the_rules():
    promtool("check", "config", DOCKER / "prometheus/prometheus.yaml")
    promtool("check", "rules", DOCKER / "prometheus/alerts.yaml")
    promtool("test", "rules", DOCKER / "prometheus/alerts.test.yaml")


def test_promtool_passes_the_metrics(prometheus):
    for address in BAYS:
        promtool("check", "metrics", input=wait_for(lambda: fetch(f"http://{address}/metrics")))  # noqa: B023


def await_data(prometheus, expression, labels=()):
    def answered():
        return any(set(labels) <= set(series) for series in prometheus.query(expression))

    wait_for(answered, explain=lambda: f"no series with the labels {labels} from {expression}")


def choices(prometheus, dashboard):
    """What the dashboard's variable can stand for."""
    if not dashboard["templating"]["list"]:
        return [{}]
    (variable,) = dashboard["templating"]["list"]
    metric, label = re.fullmatch(r"label_values\((\w+), (\w+)\)", variable["query"]).groups()
    values = prometheus.ask(f"label/{label}/values", **{"match[]": metric})
    assert values == ["BAY1", "BAY2"]
    if variable["multi"]:
        values += [variable["allValue"], "(BAY1|BAY2)"]
    return [{f"${variable['name']}": value} for value in values]


def queries(dashboard):
    """Each with the labels that Grafana is told to show."""
    for panel in dashboard["panels"]:
        for target in panel["targets"]:
            yield target["expr"], re.findall(r"{{(\w+)}}", target["legendFormat"])
    for each in dashboard["annotations"]["list"]:
        yield each["expr"], re.findall(r"{{(\w+)}}", each["titleFormat"] + each["textFormat"])


@pytest.mark.parametrize("dashboard", DASHBOARDS.values(), ids=DASHBOARDS)
def test_every_query_annotation_and_variable_returns_data(prometheus, dashboard):
    for choice in choices(prometheus, dashboard):
        for expression, labels in queries(dashboard):
            for name, value in (GRAFANA_VARIABLES | choice).items():
                expression = expression.replace(name, value)
            await_data(prometheus, expression, labels)


@pytest.mark.parametrize("rule", alert_rules(), ids=lambda rule: rule["alert"])
def test_every_series_that_an_alert_names_exists(prometheus, rule):
    selectors = re.findall(r"\b(?:baynode_\w+|up)(?:\{.*?\})?", rule["expr"])
    assert selectors
    for selector in selectors:
        await_data(prometheus, selector, re.findall(r"\$labels\.(\w+)", rule["annotations"]["summary"]))
