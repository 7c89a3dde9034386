"""A private network with two veth pairs, the programs at their ends, and the table of results."""

import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from bench.script import Step, write_script

NODE_END, TESTER_END = "node0", "tester0"
ECHO_END, ECHO_TESTER_END = "echo0", "tester1"
REAL_TIME = ["chrt", "--fifo", "50"]
"""As the node's loop has."""
BAYNODE = [sys.executable, "-m", "baynode"]


def enter_private_network() -> None:
    """Starts this program again in network and mount namespaces of its own, where no frame can reach a real device."""
    if os.environ.get("BENCH_PARENT_NETWORK", _network()) == _network():
        if os.geteuid():
            sys.exit("the benchmarks need root, for a network namespace and real-time priority")
        os.execvpe(
            "unshare",
            ["unshare", "--net", "--mount", *sys.orig_argv],
            {**os.environ, "BENCH_PARENT_NETWORK": _network()},
        )
    for end, peer in ((NODE_END, TESTER_END), (ECHO_END, ECHO_TESTER_END)):
        subprocess.run(["ip", "link", "add", end, "type", "veth", "peer", "name", peer], check=True)
    for end in ("lo", NODE_END, TESTER_END, ECHO_END, ECHO_TESTER_END):
        subprocess.run(["ip", "link", "set", end, "up"], check=True)


def _network() -> str:
    return str(Path("/proc/self/ns/net").readlink())


def build_wire(folder: Path) -> Path:
    subprocess.run(
        ["cc", "-O2", "-Wall", Path(__file__).with_name("wire.c"), "-o", folder / "wire", "-ldl"], check=True
    )
    return folder / "wire"


@contextlib.contextmanager
def running(command: list[str | Path], log: Path, **options: object) -> Iterator[subprocess.Popen[bytes]]:
    with log.open("wb") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def running_node(folder: Path, bay: str, *arguments: str, **options: object) -> Iterator[subprocess.Popen[bytes]]:
    """Yields once its first GOOSE frame has come."""
    (folder / "bay.toml").write_text(bay)
    command = [*BAYNODE, "run", folder / "bay.toml", "--interface", NODE_END, *arguments]
    with socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as listener:
        listener.bind((TESTER_END, 0x88B8))
        listener.settimeout(300)
        with running(command, folder / "node.log", **options) as process:
            listener.recv(1536)
            listener.close()
            yield process


def on_cpu(cpu: int) -> list[str]:
    return ["taskset", "-c", str(cpu)]


@contextlib.contextmanager
def confined(cpu: int) -> Iterator[None]:
    """This process, and so all that it starts meanwhile. A node's `--cpu` still moves its loop."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {cpu})
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


@contextlib.contextmanager
def stopped(pid: int) -> Iterator[None]:
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


def station_pid(node_pid: int) -> int:
    return int(Path(f"/proc/{node_pid}/task/{node_pid}/children").read_text().split()[0])


def cpu_s(pid: int) -> float:
    """Of all its threads, from the scheduler's own count."""
    return sum(int(each.read_text().split()[0]) for each in Path(f"/proc/{pid}/task").glob("*/schedstat")) / 1e9


def samples_received(log: Path) -> int:
    """By a node that has stopped."""
    return sum(map(int, re.findall(r"(\d+) samples received", log.read_text())))


def play_timed(wire: Path, steps: list[Step], interface: str = TESTER_END) -> tuple[np.ndarray, np.ndarray]:
    """From CPU 0. When each awaited answer was asked for, in UTC, and its microseconds; infinite where none came."""
    script = wire.with_name("script")
    write_script(script, steps)
    command = [*on_cpu(0), *REAL_TIME, wire, "play", interface, script]
    printed = subprocess.run(command, check=True, capture_output=True).stdout.split()
    sent_ns, delays_ns = np.array(printed, np.int64).reshape(-1, 2).T
    return sent_ns, np.where(delays_ns > 0, delays_ns / 1000, np.inf)


def play(wire: Path, steps: list[Step], interface: str = TESTER_END) -> np.ndarray:
    return play_timed(wire, steps, interface)[1]


def resident_mb(pid: int) -> float:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def peak_mb(pid: int) -> float:
    status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) * 1024 / 1e6


class Results:
    def __init__(self) -> None:
        self.missed = False

    def show(self, name: str, figure: str, target: str = "", met: bool = True) -> None:
        self.missed |= not met
        verdict = f"{'met' if met else 'MISSED'}: {target}" if target else ""
        print(f"{name:<34}{figure:<80}{verdict}".rstrip(), flush=True)


def percentile(delays_us: np.ndarray, percent: float) -> float:
    return float(np.percentile(delays_us, percent, method="inverted_cdf"))


def spread(delays_us: np.ndarray) -> str:
    median, high, higher, highest = (percentile(delays_us, each) for each in (50, 99, 99.9, 100))
    return f"median {median:.1f}, 99 % {high:.0f}, 99.9 % {higher:.0f}, max {highest:.0f} us (n = {len(delays_us)})"
