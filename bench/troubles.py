"""A broker and a small disk for the station process, and the things that can go wrong there."""

import contextlib
import os
import signal
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from pathlib import Path

from bench.harness import running, stopped
from tests.live import mms_clients

HTTP_PORT, MQTT_PORT, MMS_PORT = 9161, 1883, mms_clients.PORT

_FLOOD = f"""
import asyncio, contextlib
async def client(path):
    for _ in range(5000):
        with contextlib.suppress(OSError):
            reader, writer = await asyncio.open_connection("127.0.0.1", {HTTP_PORT})
            writer.write(b"GET %s HTTP/1.0\\r\\n\\r\\n" % path)
            await reader.read()
            writer.close()
async def flood():
    await asyncio.gather(*(client(path) for path in [b"/", b"/metrics"] * 32))
asyncio.run(flood())
"""


class Station(contextlib.ExitStack):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder, self.disk, self.broker = folder, folder / "disk", contextlib.ExitStack()
        self.options = [f"--state-dir={self.disk}", f"--http={HTTP_PORT}", f"--mqtt=mqtt://127.0.0.1:{MQTT_PORT}"]
        self.options.append(f"--mms={MMS_PORT}")
        self.disk.mkdir()
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=100m", "tmpfs", self.disk], check=True)
        self.callback(subprocess.run, ["umount", "--lazy", self.disk])
        self.callback(self.broker.close)
        self.start_broker()

    def start_broker(self) -> None:
        self.broker.enter_context(running(["mosquitto", "-p", str(MQTT_PORT)], self.folder / "broker.log"))

    def wait_until_idle(self) -> None:
        """Until the last round's record has its report, and the broker has every event."""
        time.sleep(1.5)
        for _ in range(300):
            metrics = urllib.request.urlopen(f"http://127.0.0.1:{HTTP_PORT}/metrics").read()
            reported = len(list(self.disk.glob("records/*/*.html"))) == len(list(self.disk.glob("records/*")))
            if reported and b'baynode_mqtt_backlog{ied="BAY1"} 0.0' in metrics:
                return
            time.sleep(0.1)
        raise TimeoutError("the station process did not catch up")


@contextlib.contextmanager
def _nothing(_site: Station, _pid: int) -> Iterator[None]:
    yield


@contextlib.contextmanager
def _broker_down(site: Station, _pid: int) -> Iterator[None]:
    site.broker.close()
    yield
    site.start_broker()


@contextlib.contextmanager
def _disk_full(site: Station, _pid: int) -> Iterator[None]:
    with (site.disk / "filler").open("wb", buffering=0) as filler, contextlib.suppress(OSError):
        while True:
            filler.write(bytes(1 << 20))
    yield
    (site.disk / "filler").unlink()


@contextlib.contextmanager
def _killed(_site: Station, pid: int) -> Iterator[None]:
    os.kill(pid, signal.SIGKILL)
    yield


@contextlib.contextmanager
def _flooded(site: Station, _pid: int) -> Iterator[None]:
    # Below the tester, which shares its two cores and would otherwise send late.
    with running(["nice", sys.executable, "-c", _FLOOD], site.folder / "flood.log"):
        yield


TROUBLES = {
    "nothing wrong": _nothing,
    "broker down": _broker_down,
    "disk full": _disk_full,
    "station killed": _killed,
    "station stopped": lambda _site, pid: stopped(pid),
    "HTTP flood": _flooded,
}
