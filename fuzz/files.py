"""Gives a front end mutated files. It may accept one or raise InputError, and must do either quickly."""

import collections
import contextlib
import io
import itertools
import random
import shutil
import signal
import sys
import time
import traceback
import warnings
from collections.abc import Iterator
from pathlib import Path

from baynode.common.errors import InputError
from fuzz.front_ends import FRONT_ENDS, Files, FrontEnd

_QUICK_S = 3
_HUNG_S = 30
"""Both in CPU time, so that a busy machine makes no difference."""


def _hung(*_: object) -> None:
    raise TimeoutError(f"still running after {_HUNG_S} s")


def _write(files: Files, folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder / next(iter(files))


def _outcome(front_end: FrontEnd, path: Path) -> str:
    """A warning from NumPy counts as a failure, since it shows a number that no check had stopped."""
    in_steps: list[str] = []
    sys.unraisablehook = lambda unraisable: in_steps.append(f"{unraisable.exc_value!r} in {unraisable.object}")
    signal.signal(signal.SIGPROF, _hung)
    signal.setitimer(signal.ITIMER_PROF, _HUNG_S)
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="error"):
            front_end.use(path)
    except InputError:
        return "refused"
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        ours = [each for each in frames if "/baynode/" in each.filename] or frames
        return f"{type(error).__name__} at {Path(ours[-1].filename).name}:{ours[-1].lineno}"
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        sys.unraisablehook = sys.__unraisablehook__
    return in_steps[0] if in_steps else "accepted"


def _timed_outcome(front_end: FrontEnd, path: Path) -> str:
    for _ in range(2):  # the first time may have compiled a step
        began_s = time.process_time()
        outcome = _outcome(front_end, path)
        if time.process_time() - began_s < _QUICK_S or outcome not in ("accepted", "refused"):
            return outcome
    return f"over {_QUICK_S} s"


def run(name: str, seed: int, seconds: float, folder: Path) -> Iterator[tuple[str, bool]]:
    """Lines to print, and whether each is a finding. The first files to show each finding stay in `folder`."""
    front_end, outcomes, scratch = FRONT_ENDS[name], collections.Counter[str](), folder / name
    examples = list(front_end.examples())
    for files in examples:
        with contextlib.redirect_stdout(io.StringIO()):
            front_end.use(_write(files, scratch))
    stop_s = time.process_time() + seconds
    for number in itertools.takewhile(lambda _: time.process_time() < stop_s, itertools.count()):
        chance = random.Random(f"{seed} {number}")
        files = front_end.mutate(chance.choice(examples), chance)
        outcome = _timed_outcome(front_end, _write(files, scratch))
        if outcome not in ("accepted", "refused", *outcomes):
            yield f"{outcome}: {_write(files, folder / f'{name}-{seed}-{number}')}", True
        outcomes[outcome] += 1
    yield f"{outcomes.total():,} files, {outcomes['accepted']:,} accepted, {outcomes['refused']:,} refused", False
