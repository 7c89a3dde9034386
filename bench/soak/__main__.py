"""Long runs with faults: every expected trip, no other, flat memory, no drift. Exits with 1 if one fails."""

import argparse
import sys

from bench.harness import Results
from bench.soak import live, simulated


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.soak", description=__doc__)
    kinds = parser.add_subparsers(dest="kind", required=True)
    kinds.add_parser("live", help="two daemons on a local bus").add_argument("--minutes", type=float, default=30)
    kinds.add_parser("simulated", help="one engine, in sample time").add_argument("--hours", type=float, default=24)
    arguments, results = parser.parse_args(), Results()
    seconds = 60 * arguments.minutes if arguments.kind == "live" else 3600 * arguments.hours
    if not 60 <= seconds < float("inf"):
        parser.error("a soak lasts at least a minute")
    (live if arguments.kind == "live" else simulated).soak(results, seconds)
    return results.missed


sys.exit(main())
