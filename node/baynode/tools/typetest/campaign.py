"""Gathers the trials of a bay's nodes, and runs them on several cores."""

import dataclasses
import itertools
import multiprocessing
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor

from baynode.bay.bay_file import BayFile
from baynode.bay.wiring import wire
from baynode.common.errors import InputError, suggest
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plans_for
from baynode.tools.typetest.results import NodeResults, Result
from baynode.tools.typetest.states import Impossible
from baynode.tools.typetest.trials import Sheet, Trial

_inherited: list[tuple[Bench, Trial]] = []
"""The trials, in a worker. They hold compiled code and closures, so they come by fork and not by pickle."""


def _trials(bench: Bench) -> Iterator[Trial]:
    for plan in plans_for(bench.bay.nodes[bench.name].node_class.name):
        try:
            yield from plan(bench)
        except Impossible as reason:
            yield Sheet(bench, "Not planned").skip(plan.__name__.strip("_").replace("_", " ").capitalize(), str(reason))


def _thinned(trials: Iterator[Trial]) -> Iterator[Trial]:
    """The first and the last of each sheet."""
    for _, grouped in itertools.groupby(trials, lambda trial: trial.blank.heading):
        first, *others = grouped
        yield from (first, *others[-1:])


def _run(bench: Bench, trial: Trial) -> Result:
    before = bench.shots
    try:
        result = dataclasses.replace(trial.blank, measured=trial.measure())
    except Impossible as reason:
        result = dataclasses.replace(trial.blank, skipped=str(reason))
    return dataclasses.replace(result, shots=bench.shots - before)


def _begin_worker(trials: list[tuple[Bench, Trial]]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the run
    _inherited[:] = trials


def _run_inherited(index: int) -> Result:
    return _run(*_inherited[index])


class Campaign:
    """`nodes` may name nodes or classes; without any, all are tested. Raises InputError."""

    def __init__(self, bay: BayFile, nodes: Sequence[str] = (), *, group: int = 1, quick: bool = False) -> None:
        wired = wire(bay)
        self.warnings = wired.warnings
        if not 1 <= group <= bay.group_count:
            raise InputError(bay.source, "--group", f"no group {group}; the bay has {bay.group_count}")
        self.bay = bay.with_values(wired.standing_alone(bay.groups[group - 1].values))
        self.group, self.quick = group, quick
        classes = {name: node.node_class.name for name, node in bay.nodes.items()}
        for name in (name for name in nodes if name not in classes and name not in classes.values()):
            raise InputError(bay.source, "--node", f"no logical node {name}{suggest(name, classes)}")
        self.nodes = [name for name in classes if not nodes or name in nodes or classes[name] in nodes]
        self.left_out = [name for name in classes if name not in self.nodes]
        benches = [Bench(self.bay, name) for name in self.nodes if plans_for(classes[name])]
        self.trials = [(x, trial) for x in benches for trial in (_thinned(_trials(x)) if quick else _trials(x))]

    def _results(self, jobs: int) -> Iterator[Result]:
        if jobs == 1:
            yield from itertools.starmap(_run, self.trials)
            return
        pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("fork"), _begin_worker, (self.trials,))
        try:
            yield from pool.map(_run_inherited, range(len(self.trials)))
        finally:
            pool.shutdown(cancel_futures=True)

    def run(self, jobs: int = 1, on_trial: Callable[[str], None] = lambda _node: None) -> list[NodeResults]:
        """`on_trial` is told the node of each trial that ends."""
        found = {name: NodeResults(name, self.bay.nodes[name].node_class.title, []) for name in self.nodes}
        jobs = max(1, min(jobs, len(self.trials)))
        for (bench, _), result in zip(self.trials, self._results(jobs), strict=True):
            found[bench.name].results.append(result)
            on_trial(bench.name)
        return list(found.values())
