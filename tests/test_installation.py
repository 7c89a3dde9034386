"""The package as a user gets it: installed in a clean environment, and run far from the checkout."""

import re
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.live.lab import plain_environment, tool

pytestmark = [pytest.mark.live, pytest.mark.slow]

CHECKOUT = Path(__file__).resolve().parent.parent
TIMEOUT_S = 600
"""Enough to download the dependencies, or to compile the loop."""


def run(*command, cwd=None):
    variables = {name: value for name, value in plain_environment().items() if not name.startswith("PYTHON")}
    ran = subprocess.run(
        command, cwd=cwd, env=variables, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=TIMEOUT_S
    )
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """Empty, without even pip. The second installation finds the dependencies already there."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=True)
    return folder


def install(environment, requirement):
    pip = (sys.executable, "-m", "pip", "--python", environment / "bin/python")
    if (environment / "bin/baynode").exists():
        run(*pip, "uninstall", "--yes", "baynode")
    run(*pip, "install", "--no-compile", requirement)


def assert_demo_runs(environment, folder):
    origin = run(environment / "bin/python", "-c", "import baynode; print(baynode.__file__)", cwd=folder)
    assert Path(origin.strip()).is_relative_to(environment)

    output = run(environment / "bin/baynode", "demo", cwd=folder)
    assert re.search(r"BAY2 +zone 1 operates", output)
    assert not re.search(r"BAY1 +zone 1 operates", output)
    # In any order: a receipt is stamped by the clock and a trip by its sample, which a busy machine sends late.
    for moment in ("BAY2 +permissive sent", "BAY1 +permissive received", "BAY1 +aided trip"):
        assert re.search(moment, output), output
    location_km = float(re.search(r"BAY1 +fault located ([\d.]+) km", output)[1])
    assert location_km == pytest.approx(0.9 * 52.27, abs=0.035 * 52.27)


def test_the_demo_runs_from_a_wheel(environment, tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path / "dist", CHECKOUT)
    (wheel,) = (tmp_path / "dist").glob("baynode-*.whl")
    install(environment, wheel)
    assert_demo_runs(environment, tmp_path)


def test_the_demo_runs_from_a_git_url(environment, tmp_path):
    if not (CHECKOUT / ".git").exists():
        pytest.skip("this is not a git checkout")
    head = run(tool("git", "git"), "rev-parse", "HEAD", cwd=CHECKOUT).strip()
    install(environment, f"git+{CHECKOUT.as_uri()}@{head}")
    assert_demo_runs(environment, tmp_path)
