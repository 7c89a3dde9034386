import os
import subprocess
import sys

import pytest

from tests.live.lab import tool
from tests.stack.compose import BASE, IMAGE, run
from tests.stack.monitoring import DOCKER


@pytest.fixture(scope="session")
def image():
    if os.geteuid():
        pytest.skip("making the stand-in images needs root")
    if subprocess.run([tool("docker", "docker.io"), "info"], capture_output=True).returncode:
        pytest.skip("the Docker engine is not running")
    tool("debootstrap", "debootstrap")
    run(DOCKER / "stand-ins.sh")
    run(sys.executable, DOCKER / "build.py", f"--build-arg=BASE={BASE}", f"--tag={IMAGE}", "--force-rm")
    return IMAGE
