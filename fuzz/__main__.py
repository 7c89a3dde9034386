"""Seeded mutation fuzzing of the node's parsers, offline and with bounds checks on. Exits with 1 on any finding."""

import argparse
import logging
import os
import resource
import sys
from pathlib import Path

FOLDER = Path("build/fuzz").absolute()
_MOST_MEMORY_BYTES = 4 << 30

# Numba and NumPy read these as they load.
os.environ |= {"NUMBA_BOUNDSCHECK": "1", "BAYNODE_CACHE_DIR": str(FOLDER / "cache"), "OPENBLAS_NUM_THREADS": "1"}

from fuzz import files, frames  # noqa: E402
from fuzz.front_ends import FRONT_ENDS  # noqa: E402


def main() -> bool:
    targets, found = ["frames", *FRONT_ENDS], False
    parser = argparse.ArgumentParser("python -m fuzz", description=__doc__)
    parser.add_argument("--only", choices=targets, action="append")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--frames", type=int, default=10_000_000, help="damaged ones, among healthy load")
    parser.add_argument("--seconds", type=float, default=60, help="of CPU time, for each kind of file")
    arguments = parser.parse_args()
    logging.disable()
    resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY_BYTES, _MOST_MEMORY_BYTES))
    for name in arguments.only or targets:
        if name == "frames":
            lines = ((line, False) for line in frames.run(arguments.seed, arguments.frames))
        else:
            lines = files.run(name, arguments.seed, arguments.seconds, FOLDER)
        for line, is_finding in lines:
            found |= is_finding
            print(f"{name:<12}{'FOUND ' if is_finding else ''}{line}", flush=True)
    return found


if __name__ == "__main__":
    sys.exit(main())
