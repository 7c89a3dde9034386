"""`baynode typetest`."""

import contextlib
import json
import logging
import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import BayArgument, print_table, refuse_to_overwrite, write_report, writing

if TYPE_CHECKING:
    from baynode.tools.typetest.results import NodeResults

log = logging.getLogger(__name__)

_LOG_EVERY_S = 5


@contextlib.contextmanager
def _progress(total: int) -> Iterator[Callable[[str], None]]:
    """A bar on a terminal, and otherwise a line now and then."""
    from rich.console import Console
    from rich.progress import Progress

    done, logged_s = 0, time.monotonic()
    # No refreshing thread, since the workers are forked.
    with Progress(
        console=Console(stderr=True), auto_refresh=False, transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("", total=total)

        def advance(node: str) -> None:
            nonlocal done, logged_s
            done += 1
            bar.update(task, description=node, completed=done, refresh=True)
            if bar.disable and (done == total or time.monotonic() > logged_s + _LOG_EVERY_S):
                logged_s = time.monotonic()
                log.info("%d of %d trials, at %s", done, total, node)

        yield advance


def _print_json(nodes: "list[NodeResults]") -> None:
    for node in nodes:
        if not node.results:
            print(json.dumps({"node": node.name, "verdict": node.verdict}))
        for each in node.results:
            trial = {"node": node.name, "sheet": each.heading.title, "trial": each.label, "unit": each.heading.unit}
            found = {"expected": each.expected, "tolerance": each.tolerance_text, "measured": each.measured}
            reason = {"reason": each.skipped} if each.skipped else {}
            print(json.dumps(trial | found | {"shots": each.shots, "verdict": each.verdict} | reason))


def _print_summary(nodes: "list[NodeResults]") -> None:
    print_table(((x.name, x.title, x.outcome, _counts([x]) if x.results else "") for x in nodes), indent=0)
    for node in nodes:
        for each in node.results:
            trial = f"{node.name}, {each.heading.title}, {each.label}"
            if each.skipped:
                print(f"skipped: {trial}: {each.skipped}")
            elif each.verdict == "failed":
                expected = f"{each.spelled(each.expected)} {each.tolerance_text}".strip()
                print(f"FAILED: {trial}: expected {expected}, measured {each.spelled(each.measured)}")
    print(_counts(nodes))


def _counts(nodes: "list[NodeResults]") -> str:
    counts = {each: sum(node.count(each) for node in nodes) for each in ("passed", "failed", "skipped")}
    found = ", ".join(f"{count} {verdict}" for verdict, count in counts.items() if count)
    return f"{found or 'no trials'} in {sum(node.shots for node in nodes)} shots"


def typetest(
    bay_file: BayArgument,
    report: Annotated[Path | None, typer.Option(metavar="OUT.html", help="Write the report.")] = None,
    node: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this node, or this class. May be repeated.")
    ] = None,
    group: Annotated[int, typer.Option(metavar="N", help="The setting group.")] = 1,
    quick: Annotated[bool, typer.Option("--quick", help="Only the first and the last trial of each table.")] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, max=256, metavar="N", help="Processes. Default: one a core.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line for each trial.")] = False,
) -> None:
    """Test each function of a bay against its settings. Exits with 1 if a tolerance is missed."""
    from baynode.bay.bay_file import load_bay
    from baynode.tools.typetest.campaign import Campaign
    from baynode.tools.typetest.report import render_report

    refuse_to_overwrite("--report", report, bay_file)
    campaign = Campaign(load_bay(bay_file), node or (), group=group, quick=quick)
    if report:
        with writing(report):
            report.open("a").close()  # better to find that out before the shots
    for warning in campaign.warnings:
        log.warning("%s", warning)
    with _progress(len(campaign.trials)) as advance:
        nodes = campaign.run(jobs or len(os.sched_getaffinity(0)), advance)
    (_print_json if as_json else _print_summary)(nodes)
    if report:
        write_report(report, render_report(campaign, nodes))
    if any(each.verdict == "failed" for each in nodes):
        raise typer.Exit(1)
