"""Prints how soon a bay's container publishes, and its memory after a trip: `python docker/measure.py [IMAGE]`."""

import contextlib
import secrets
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

_BAYS = Path(__file__).resolve().parent / "bays"
_STARTS = 5
_PATIENCE_S = 120
_CONFINED = ("--read-only", "--tmpfs=/tmp", "--cap-drop=ALL", "--cap-add=NET_RAW", "--cap-add=SYS_NICE")
# The peer shares the host's clock.
_PEER = """
import socket, time
bus = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(0x88B8))
print("listening", flush=True)
bus.recv(2000)
print(time.time())
"""


def docker(*arguments: str) -> str:
    return subprocess.check_output(["docker", *arguments], text=True, stdin=subprocess.DEVNULL).strip()


@contextlib.contextmanager
def created(network: str, *arguments: str) -> Iterator[str]:
    options = (f"--network={network}", f"--volume={_BAYS}:/etc/baynode:ro", "--env=BAYNODE_INTERFACE=eth0")
    container = docker("create", *options, *_CONFINED, *arguments)
    try:
        yield container
    finally:
        docker("rm", "--force", "--volumes", container)


def await_output(*arguments: str, lines: int = 1) -> list[str]:
    deadline_s = time.monotonic() + _PATIENCE_S
    while len(output := docker(*arguments).splitlines()) < lines:
        if time.monotonic() > deadline_s:
            sys.exit(f"still waiting for: docker {' '.join(arguments)}")
        time.sleep(1)
    return output


def seconds_to_first_goose(network: str, image: str, bay: str) -> float:
    with created(network, "--user=0", "--no-healthcheck", "--entrypoint=python", image, "-c", _PEER) as peer:
        docker("start", peer)
        await_output("logs", peer)
        started_s = time.time()
        docker("start", bay)
        return float(await_output("logs", peer, lines=2)[1]) - started_s


def print_memory(network: str, image: str, bay: str) -> None:
    test_set = ("inject", "/etc/baynode/line.toml", "--interface=eth0", "--no-simulation", "--repeat=0", "--every-s=8")
    with created(network, "--no-healthcheck", image, *test_set) as container:
        docker("start", container)
        await_output("exec", bay, "find", "/var/lib/baynode", "-name", "*.html")
        total_mb = total_peak_mb = 0.0
        for pid, command in (row.split(None, 1) for row in docker("top", bay, "-o", "pid,args").splitlines()[1:]):
            if "python" in command:
                status = dict(line.split(":", 1) for line in Path("/proc", pid, "status").read_text().splitlines())
                now_mb, peak_mb = (int(status[name].split()[0]) * 1024 / 1e6 for name in ("VmRSS", "VmHWM"))
                name = "protection" if "launch.py" in command else command.partition(" -m ")[2].split()[0]
                print(f"{name}: {now_mb:.0f} MB resident, at most {peak_mb:.0f}")
                total_mb, total_peak_mb = total_mb + now_mb, total_peak_mb + peak_mb
        print(f"the bay, after a trip and its report: {total_mb:.0f} MB resident, at most {total_peak_mb:.0f}")


def main() -> None:
    image = sys.argv[1] if len(sys.argv) > 1 else "baynode:local"
    network = docker("network", "create", "--internal", f"baynode-measure-{secrets.token_hex(4)}")
    # No broker answers on the container's loopback, but the client is loaded as it would be in service.
    options = ("--cap-add=IPC_LOCK", "--volume=/var/lib/baynode", "--env=BAYNODE_MQTT=mqtt://127.0.0.1")
    try:
        with created(network, *options, image, "run", "/etc/baynode/bay1.toml") as bay:
            times_s = []
            for _ in range(_STARTS):
                docker("stop", bay)
                times_s.append(seconds_to_first_goose(network, image, bay))
            listed = ", ".join(f"{each:.2f}" for each in times_s)
            print(f"docker start to first GOOSE: median {statistics.median(times_s):.2f} s ({listed})")
            print_memory(network, image, bay)
    finally:
        docker("network", "rm", network)


if __name__ == "__main__":
    main()
