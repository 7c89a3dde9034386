"""What every live test stands on: a private network, and the daemon as a real process."""

import contextlib
import ctypes
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import pytest

PATIENCE_S = 20
"""Only a failing test waits this long."""
COLD_START_S = 240
"""The first start compiles the loop."""

_CLONE_NEWNET = 0x4000_0000
_libc = ctypes.CDLL(None, use_errno=True)


def wait_for(predicate, timeout=PATIENCE_S, explain=lambda: ""):
    """Polls until `predicate()` gives something true, and returns that."""
    deadline = time.monotonic() + timeout
    while not (result := predicate()):
        assert time.monotonic() < deadline, f"still waiting after {timeout} s\n{explain()}"
        time.sleep(0.01)
    return result


def tool(name, package):
    """The path of a system tool. Skips the test if there is none."""
    path = shutil.which(name) or shutil.which(name, path="/usr/sbin:/sbin")
    if not path:
        pytest.skip(f"{name} is not installed; it comes with {package}")
    return path


def plain_environment():
    """Without the developer's own BAYNODE_* options, which could put a node under test on a real bus."""
    return {k: v for k, v in os.environ.items() if not k.startswith("BAYNODE_") or k == "BAYNODE_CACHE_DIR"}


class Network:
    """A veth pair: the node listens on `node_side`, and the test equipment is plugged into `test_side`."""

    node_side = "bay0"
    test_side = "rig0"

    def ip(self, *arguments):
        return subprocess.run([tool("ip", "iproute2"), *arguments], check=True, stdout=subprocess.PIPE).stdout

    def make_pair(self):
        self.ip("link", "add", self.node_side, "type", "veth", "peer", "name", self.test_side)
        self.ip("link", "set", self.test_side, "up")
        self.link_up()

    def delete_pair(self):
        self.ip("link", "delete", self.node_side)

    def link_up(self):
        self.ip("link", "set", self.node_side, "up")
        # The kernel drops frames until it has noticed the carrier, which it does in its own time.
        wait_for(lambda: self.ip("-oneline", "link", "show", "type", "veth").count(b"state UP") == 2)

    def link_down(self):
        self.ip("link", "set", self.node_side, "down")


@contextlib.contextmanager
def private_network():
    """Moves the calling thread into a new network namespace, with the sockets, threads and processes that it makes.

    The namespace has no name, so it goes with its last user even if the tests are killed.
    """
    if os.geteuid():
        pytest.skip("a network namespace needs root")
    tool("ip", "iproute2")
    with Path("/proc/thread-self/ns/net").open("rb") as home:
        if _libc.unshare(_CLONE_NEWNET):
            pytest.skip(f"cannot make a network namespace: {os.strerror(ctypes.get_errno())}")
        try:
            network = Network()
            network.ip("link", "set", "lo", "up")
            network.make_pair()
            yield network
        finally:
            if _libc.setns(home.fileno(), _CLONE_NEWNET):
                pytest.exit(f"cannot leave the network namespace: {os.strerror(ctypes.get_errno())}")


@dataclass(frozen=True)
class Event:
    time_s: float  # Unix time, as the node stamped it
    ref: str
    value: object


class RunningNode:
    """`baynode run` on the text of a bay file, for the length of a `with` block.

    It works in `folder`, which holds `bay.toml`. `prefix` is a command that replaces itself with the node's.
    """

    def __init__(self, bay, *arguments, interface=None, local_bus=None, environment=None, prefix=(), as_json=True):
        options = ["--interface", interface] if interface else []
        options += ["--local-bus", local_bus] if local_bus else []
        options += ["--json"] if as_json else []
        self._command = [*prefix, sys.executable, "-m", "baynode", "run", "bay.toml", *options, *arguments]
        self._environment = plain_environment() | {name: str(value) for name, value in (environment or {}).items()}
        self._bay = bay

    def __enter__(self):
        with contextlib.ExitStack() as stack:
            self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="baynode-test-")))
            (self.folder / "bay.toml").write_text(self._bay)
            with (self.folder / "stdout").open("wb") as stdout, (self.folder / "stderr").open("wb") as stderr:
                self.process = subprocess.Popen(
                    [str(word) for word in self._command],
                    cwd=self.folder,
                    env=self._environment,
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                )
            self.pid = self.process.pid
            stack.callback(self.stop)
            self.wait_for_log(" is running on ", COLD_START_S)
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_error):
        self.stop()
        print(self._account())  # which pytest shows if the test has failed
        self._cleanup.close()

    def stop(self, signal_number=signal.SIGTERM):
        """Returns the exit status. The log and the events stay readable until the block ends."""
        self.process.send_signal(signal_number)
        self.process.send_signal(signal.SIGCONT)
        try:
            return self.process.wait(PATIENCE_S)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
            raise

    @property
    def log(self):
        return (self.folder / "stderr").read_text()

    @property
    def events(self):
        whole_lines = (self.folder / "stdout").read_text().split("\n")[:-1]
        changes = map(json.loads, whole_lines)
        return [Event(datetime.fromisoformat(c["time"]).timestamp(), c["ref"], c["value"]) for c in changes]

    def values(self, ref):
        return [event.value for event in self.events if event.ref == ref]

    def when(self, ref, value=True):
        """The stamp of the first such event, or None."""
        return next((event.time_s for event in self.events if (event.ref, event.value) == (ref, value)), None)

    def wait_for(self, predicate, timeout=PATIENCE_S):
        """As `wait_for`, but fails at once if the node ends."""

        def checked():
            status, result = self.process.poll(), predicate()
            assert result or status is None, f"the node ended with status {status}\n{self._account()}"
            return result

        return wait_for(checked, timeout, self._account)

    def wait_for_event(self, ref, value=True, timeout=PATIENCE_S):
        """Returns its stamp."""
        return self.wait_for(lambda: self.when(ref, value), timeout)

    def wait_for_log(self, text, timeout=PATIENCE_S):
        """Returns the first line that has `text` in it."""
        return self.wait_for(lambda: next((line for line in self.log.splitlines() if text in line), None), timeout)

    def _account(self):
        return f"log:\n{self.log}last events:\n{(self.folder / 'stdout').read_text()[-6000:]}"
