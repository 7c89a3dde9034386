"""`python -m tests.release.freeze NAME` freezes the baynode that is imported, from a checkout, as `frozen/NAME`.

It runs a node on a local bus, trips it, commands it over MMS on loopback and stops it. Then it copies the example
scenarios and their bays, and writes the lists.
"""

import json
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

from open61850 import mms
from open61850.data import FloatData
from open61850.mms import sgcb

import baynode
from tests.live.lab import COLD_START_S, plain_environment, wait_for
from tests.release import interface, stored

HERE = Path(__file__).parent
FROZEN = HERE / "frozen"
LISTS = interface.LISTS | stored.LISTS
_DEVICE = "BAY1PROT"


def listed(name, release):
    """One list, made on a copy, since opening a journal or a state folder may write to it."""
    with tempfile.TemporaryDirectory() as scratch:
        found = LISTS[name](shutil.copytree(release, Path(scratch) / "release"))
    return {key: sorted(set(facts)) for key, facts in found.items()}


def _command(port):
    client = mms.MmsClient.connect("127.0.0.1", port)
    mms.operate(client, f"{_DEVICE}/PDIS3.Mod", 5)
    sgcb.select_edit_sg(client, _DEVICE, 2)
    client.write(f"{_DEVICE}/PDIS1.PctRch.setMag.f[SE]", FloatData(70.0))
    sgcb.confirm_edit_sg_values(client, _DEVICE)
    sgcb.select_active_sg(client, _DEVICE, 2)
    client.close()


def _fill_state_folder(folder):
    """Every path is relative, so that none of this machine's gets into the journal or a record."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    program, log = [sys.executable, "-m", "baynode"], folder / "log"
    environment = plain_environment() | {"PYTHONPATH": str(Path(baynode.__file__).parents[1])}
    options = f"--local-bus bus --state-dir state --mms {port} --priority 0".split()
    with log.open("wb") as output:
        node = subprocess.Popen([*program, "run", "bay.toml", *options], cwd=folder, env=environment, stderr=output)
    try:
        wait_for(lambda: "MMS on " in log.read_text(), COLD_START_S, log.read_text)
        inject = "inject states.toml --bay bay.toml --local-bus bus --no-simulation --priority 0"
        subprocess.run([*program, *inject.split()], cwd=folder, env=environment, check=True)
        wait_for(lambda: any(folder.glob("state/records/*/*.html")), explain=log.read_text)
        _command(port)
    finally:
        node.terminate()
        node.wait()


def freeze(name):
    release, checkout = FROZEN / name, Path(baynode.__file__).parents[2]
    if release.exists():
        sys.exit(f"{release} exists, and a release is frozen only once")
    with tempfile.TemporaryDirectory() as scratch:
        work, made = shutil.copytree(HERE / "inputs", Path(scratch) / "work"), Path(scratch) / "made"
        _fill_state_folder(work)
        shutil.copytree(work, made, ignore=shutil.ignore_patterns("bus", "log", ".*", "*lock"))
        shutil.copytree(checkout / "scenarios", made / "scenarios")
        shutil.copytree(checkout / "scl/line", made / "scl/line", ignore=shutil.ignore_patterns("s*.toml"))
        (made / "lists").mkdir()
        for title in LISTS:
            lines = (f"{json.dumps(key)}: {json.dumps(facts)}" for key, facts in listed(title, made).items())
            (made / f"lists/{title}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
        shutil.copytree(made, release)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("give the release's name, such as its commit")
    freeze(sys.argv[1])
