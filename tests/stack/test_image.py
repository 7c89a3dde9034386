"""One container on its own loopback, started in the ways that a user might."""

import contextlib
import subprocess

import pytest

from tests.stack.compose import docker, inspect, log_of, poll, threads
from tests.stack.monitoring import DOCKER

pytestmark = pytest.mark.stack

NET_RAW = 1 << 13
BAY_FILE = f"--volume={DOCKER}/bays/bay1.toml:/etc/baynode/bay.toml:ro"


@contextlib.contextmanager
def started(image, *options):
    container = docker("create", "--network=none", BAY_FILE, *options, image).strip()
    try:
        docker("start", container)
        yield container
    finally:
        print(log_of(container))
        docker("rm", "--force", "--volumes", container)


def test_it_runs_with_dockers_default_capabilities_and_stops_on_sigterm(image):
    with started(image, "--env=BAYNODE_INTERFACE=lo", "--ulimit=memlock=65536") as container:
        poll(lambda: inspect(container)["State"]["Health"]["Status"] == "healthy", lambda: "not healthy")
        pid = inspect(container)["State"]["Pid"]
        assert int(threads(container)[pid, pid]["CapEff"], 16) == NET_RAW
        assert "grant CAP_SYS_NICE" in log_of(container)
        assert "grant CAP_IPC_LOCK" in log_of(container)
        docker("stop", "--time=60", container)
        assert inspect(container)["State"]["ExitCode"] == 0
        assert "stopped: " in log_of(container)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--cap-drop=ALL", "--env=BAYNODE_INTERFACE=lo"], "grant CAP_NET_RAW"),
        (["--env=BAYNODE_INTERFACE=bus*"], "bus* must match one interface, and matches 0"),
        ([], "give either --interface or --local-bus"),
    ],
)
def test_it_says_why_it_cannot_start(image, options, message):
    with started(image, "--read-only", *options) as container:
        assert docker("wait", container).strip() == "2"
        assert message in log_of(container)


def test_the_health_check_fails_when_no_node_answers(image):
    check = "--entrypoint=/usr/local/libexec/baynode/healthcheck.sh"
    assert subprocess.run(["docker", "run", "--rm", "--network=none", check, image]).returncode == 1


def test_the_compiled_code_is_for_no_particular_cpu(image):
    # Numba's index holds the target of each entry, and uses an entry only on that target.
    script = """
import pathlib, pickle
for path in pathlib.Path("/var/cache/baynode").rglob("*.nbi"):
    with path.open("rb") as file:
        pickle.load(file)
        print(*{repr(key[1][1:]) for key in pickle.load(file)[1]})
"""
    targets = docker("run", "--rm", "--network=none", "--entrypoint=python", image, "-c", script)
    assert set(targets.splitlines()) == {"('generic', '')"}


def test_nothing_of_the_way_to_the_package_index_is_in_the_image(image):
    record = docker("history", "--no-trunc", image) + docker("inspect", image)
    assert not any(word in record for word in ("PIP_", "EXTRA_CA", "CERTIFICATE", "_proxy"))
