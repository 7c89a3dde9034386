"""A node that serves HTTP on loopback, and a plain client for it."""

import contextlib
import http.client
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tests.live.equipment import NEAR_BAY, LocalPort
from tests.live.lab import PATIENCE_S, RunningNode


@dataclass(frozen=True)
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()


@dataclass(frozen=True)
class Site:
    node: RunningNode
    bus: LocalPort
    port: int
    records: Path

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}/"

    def get(self, path, method="GET"):
        """The path is sent just as it is written."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, PATIENCE_S)) as connection:
            connection.request(method, path)
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())

    def wait_for(self, path, text):
        """Returns the first answer that has `text` in it."""
        return self.node.wait_for(lambda: answer if text in (answer := self.get(path)).text else None)


def stand_in_record(number=0, verdict="No trip.", **others):
    """The contents, by suffix, of a record that the store lists but that cannot be loaded."""
    sidecar = {"origin_ns": number * 10**9, "trigger_ms": 0, "duration_ms": 1500, "tripped": False, "verdict": verdict}
    return {"json": json.dumps(sidecar).encode(), **others}


@contextlib.contextmanager
def serving(bay=NEAR_BAY, records=None):
    """`records` are there from the start, by name."""
    with tempfile.TemporaryDirectory(prefix="baynode-test-") as temporary:
        state, bus = Path(temporary, "state"), Path(temporary, "bus")
        for name, contents in (records or {}).items():
            (state / "records" / name).mkdir(parents=True)
            for suffix, content in contents.items():
                (state / "records" / name / f"{name}.{suffix}").write_bytes(content)
        with RunningNode(bay, "--http", "0", "--state-dir", state, local_bus=bus) as node, LocalPort(bus) as port:
            address = node.wait_for_log("status page at")
            site = Site(node, port, int(address.rstrip("/").rpartition(":")[2]), state / "records")
            site.wait_for("/healthz", "ok")
            if records:
                site.wait_for("/", "Download zip")
            yield site
