"""Writes the ICD, and the SCD of each folder that has a `system.toml`."""

from pathlib import Path

from baynode.bay.bay_file import load_bay
from baynode.bay.icd import icd
from baynode.bay.wiring import wire
from baynode.scl.writing import serialised
from baynode.tools.demo import BAY_FOLDER
from scl.generator.scd import SCD_NAME, scd
from scl.generator.system import read_system

FOLDER = Path(__file__).parent
STATIONS = sorted(path.parent for path in FOLDER.glob("*/system.toml"))


def examples() -> dict[Path, bytes]:
    bay = load_bay(BAY_FOLDER / "near.toml")
    stations = {folder / SCD_NAME: scd(read_system(folder)) for folder in STATIONS}
    return {FOLDER / "baynode.icd": serialised(icd(bay, wire(bay).names)), **stations}


if __name__ == "__main__":
    for path, content in examples().items():
        path.write_bytes(content)
