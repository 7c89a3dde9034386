"""A private network with one veth pair, the programs at its ends, and the table of results."""

import contextlib
import os
import socket
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from bench.script import Step, write_script

NODE_END, TESTER_END = "node0", "tester0"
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
    subprocess.run(["ip", "link", "add", NODE_END, "type", "veth", "peer", "name", TESTER_END], check=True)
    for end in ("lo", NODE_END, TESTER_END):
        subprocess.run(["ip", "link", "set", end, "up"], check=True)


def _network() -> str:
    return str(Path("/proc/self/ns/net").readlink())


def build_wire(folder: Path) -> Path:
    subprocess.run(["cc", "-O2", "-Wall", Path(__file__).with_name("wire.c"), "-o", folder / "wire"], check=True)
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
    with socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as ear:
        ear.bind((TESTER_END, 0x88B8))
        ear.settimeout(300)
        with running(command, folder / "node.log", **options) as process:
            ear.recv(1536)
            ear.close()
            yield process


def play(wire: Path, steps: list[Step]) -> np.ndarray:
    """From CPU 0. Returns the microseconds to each awaited answer; infinite where none came."""
    script = wire.with_name("script")
    write_script(script, steps)
    command = ["taskset", "-c", "0", wire, "play", TESTER_END, script]
    delays_ns = np.array(subprocess.run(command, check=True, capture_output=True).stdout.split(), float)
    return np.where(delays_ns > 0, delays_ns / 1000, np.inf)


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
        print(f"{name:<34}{figure:<62}{verdict}".rstrip(), flush=True)


def spread(delays_us: np.ndarray) -> str:
    median, high, highest = np.percentile(delays_us, [50, 99, 100], method="inverted_cdf")
    return f"median {median:.1f}, 99 % {high:.0f}, max {highest:.0f} us (n = {len(delays_us)})"
