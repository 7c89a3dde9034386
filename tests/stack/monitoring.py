"""The monitoring files, and a client for the Prometheus that runs them."""

import json
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path

import yaml

DOCKER = Path(__file__).parents[2] / "docker"
DASHBOARDS = {path.stem: json.loads(path.read_text()) for path in sorted(DOCKER.glob("grafana/dashboards/*.json"))}

_direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def load(name):
    return yaml.safe_load((DOCKER / name).read_text())


def alert_rules():
    return [rule for group in load("prometheus/alerts.yaml")["groups"] for rule in group["rules"]]


def fetch(url):
    """The body whatever the status, or "" if nothing answers."""
    try:
        with _direct.open(url, timeout=10) as response:
            return response.read().decode()
    except urllib.error.HTTPError as error:
        return error.read().decode()
    except OSError:
        return ""


class Prometheus:
    def __init__(self, address):
        self.url = f"http://{address}"

    def ask(self, path, **parameters):
        """None until the server is ready."""
        body = fetch(f"{self.url}/api/v1/{path}?{urllib.parse.urlencode(parameters)}")
        if not body.startswith("{"):
            return None
        answer = json.loads(body)
        assert answer["status"] == "success", (parameters, answer)
        return answer["data"]

    def query(self, expression):
        """The labels of each series that has a number."""
        series = (self.ask("query", query=expression) or {}).get("result", [])
        return [each["metric"] for each in series if each["value"][1] != "NaN"]

    def firing(self, name, **labels):
        alerts = self.query(f'ALERTS{{alertname="{name}", alertstate="firing"}}')
        return any(labels.items() <= each.items() for each in alerts)
