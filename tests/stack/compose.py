"""The Compose stack under a project name of its own, on stand-in images and without Grafana."""

import contextlib
import json
import os
import secrets
import subprocess
import time
from pathlib import Path

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion
from prometheus_client.parser import text_string_to_metric_families

from tests.live.lab import wait_for
from tests.stack.monitoring import DOCKER, Prometheus, fetch

IMAGE = "baynode:stack-test"
BASE = "baynode-stand-in/python"
SERVICES = ("mosquitto", "prometheus", "bay1", "bay2", "testset")
PATIENCE_S = 120


def run(*command, **options):
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, **options)
    assert result.returncode == 0, f"{command}\n{result.stdout[-4000:]}\n{result.stderr[-4000:]}"
    return result.stdout


def docker(*arguments):
    return run("docker", *arguments)


def poll(predicate, explain):
    """Slowly, since each look runs Docker's client."""
    return wait_for(lambda: predicate() or time.sleep(0.5), PATIENCE_S, explain)


def log_of(container):
    return subprocess.check_output(["docker", "logs", container], stderr=subprocess.STDOUT, text=True)


def inspect(container):
    return json.loads(docker("inspect", container))[0]


def threads(container):
    """/proc's status of each thread, by process and thread. It is read outside, so that no process is added."""
    pids = docker("top", container, "-o", "pid").split()[1:]
    found = {}
    for path in (path for pid in pids for path in Path("/proc", pid, "task").glob("*/status")):
        with contextlib.suppress(OSError):  # a health check that has ended
            fields = (line.partition(":") for line in path.read_text().splitlines())
            found[int(path.parts[2]), int(path.parts[4])] = {name: value.strip() for name, _, value in fields}
    return found


class Stack:
    def __init__(self):
        self.project = f"baynode-test-{secrets.token_hex(4)}"
        self.process_bus = f"{self.project}_process-bus"
        has_plugin = subprocess.run(["docker", "compose", "version"], capture_output=True).returncode == 0
        self._command = ["docker", "compose"] if has_plugin else ["docker-compose"]
        self._command += ["-p", self.project, "-f", DOCKER / "compose.yaml"]
        self._command += ["-f", Path(__file__).with_name("compose.test.yaml")]
        self._environment = os.environ | {
            "BAYNODE_IMAGE": IMAGE,
            "MOSQUITTO_IMAGE": "baynode-stand-in/mosquitto",
            "PROMETHEUS_IMAGE": "baynode-stand-in/prometheus",
            "FAULT_INTERVAL_S": "5",
            "COMPOSE_HTTP_TIMEOUT": "300",
            **dict.fromkeys(("BAY1_PORT", "BAY2_PORT", "PROMETHEUS_PORT"), ""),
        }

    def compose(self, *arguments):
        return run(*self._command, *arguments, env=self._environment)

    def container(self, service):
        labels = {"project": self.project, "service": service}
        filters = [f"--filter=label=com.docker.compose.{name}={value}" for name, value in labels.items()]
        (found,) = docker("ps", "--all", "--quiet", *filters).split()
        return found

    def address(self, service):
        return inspect(self.container(service))["NetworkSettings"]["Networks"][f"{self.project}_station"]["IPAddress"]

    @property
    def prometheus(self):
        return Prometheus(f"{self.address('prometheus')}:9090")

    def metric(self, service, name, **labels):
        """None if the bay does not give it."""
        families = text_string_to_metric_families(fetch(f"http://{self.address(service)}:8080/metrics"))
        samples = (sample for family in families for sample in family.samples if sample.name == f"baynode_{name}")
        return next((each.value for each in samples if labels.items() <= each.labels.items()), None)

    def faults(self):
        """For each shot, the trip times at the near and the far end, or None."""
        lines = map(json.loads, docker("logs", self.container("testset")).splitlines())
        shots = [{each["signal"]: each["t_ms"] for each in line["trips"]} for line in lines if "shot" in line]
        return [(each.get("near.PTRC1.Tr.general"), each.get("far.PTRC1.Tr.general")) for each in shots]

    def journal(self, service):
        lines = docker("exec", self.container(service), "baynode", "events", "--state-dir=/var/lib/baynode", "--json")
        return [json.loads(line) for line in lines.splitlines()]

    def wait_for(self, predicate):
        return poll(predicate, lambda: self.compose("logs", "--no-color", "--tail=25"))

    @contextlib.contextmanager
    def subscribed(self, topic):
        """Gives a list that grows by each message's JSON."""
        heard, granted = [], []
        client = Client(CallbackAPIVersion.VERSION2)
        client.on_connect = lambda *_: client.subscribe(topic, qos=1)
        client.on_subscribe = lambda *_: granted.append(True)
        client.on_message = lambda _client, _data, message: heard.append(json.loads(message.payload))
        client.connect_async(self.address("mosquitto"))
        client.loop_start()
        try:
            self.wait_for(lambda: granted)
            yield heard
        finally:
            client.disconnect()
            client.loop_stop()
