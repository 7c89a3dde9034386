"""Prints the table by condition. Exits with 1 after a false trip, a wrong pole or a missed fault, and lists those."""

import argparse
import multiprocessing
import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tests.protection.cross_product import shots, tally, verdicts

parser = argparse.ArgumentParser(prog="python -m tests.protection.cross_product", description=__doc__)
parser.add_argument("--shots", type=int, default=200_000)
parser.add_argument("--first", type=int, default=10_000, help="the first system; the tests use those under 1,000")
parser.add_argument("--jobs", type=int, default=os.cpu_count())
options = parser.parse_args()

numbers = range(options.first, options.first - options.shots // -shots.SHOTS_ON_A_SYSTEM)
total = tally.run_system(numbers[0])  # which compiles, once for all the workers
with multiprocessing.get_context("fork").Pool(options.jobs) as pool:
    for each in pool.imap(tally.run_system, numbers[1:]):
        total += each
failures = [each for each in total.mistakes if each[0] in verdicts.FAILURES]
print(*failures, total.table(), sep="\n")
sys.exit(bool(failures))
