"""`baynode estimators`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from baynode.cli.output import BayArgument, print_table, refuse_to_overwrite, write_report
from baynode.cli.replay import parse_maps

_FIGURES = ("estimator", "start_ms", "settled_ms", "overreach_pct", "noise_gain")


def estimators(
    bay_file: BayArgument,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A scenario or a COMTRADE record.", show_default=False)],
    case: Annotated[str | None, typer.Option(metavar="NAME", help="The scenario's case.")] = None,
    maps: Annotated[list[str] | None, typer.Option("--map", metavar="STREAM=CHANNELS", help="As in replay.")] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="OUT.html", help="Write frequency responses, settling and impedance loci.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line for each estimator.")] = False,
) -> None:
    """Compare the phasor estimators on a fault, as the bay's first stream and first forward zone see it."""
    from baynode.bay.bay_file import load_bay
    from baynode.tools.comparison.report import render_report, rows
    from baynode.tools.comparison.trials import compare

    refuse_to_overwrite("--report", report, bay_file, file)
    comparison = compare(load_bay(bay_file), file, parse_maps(maps or []), case)
    if report:
        write_report(report, render_report(comparison))
    if as_json:
        print(*(json.dumps({key: getattr(each, key) for key in _FIGURES}) for each in comparison.trials), sep="\n")
    else:
        print(f"Loop {comparison.loop} settles at {comparison.final_ohm:.4g} ohm. Times count from the fault.")
        print_table(rows(comparison))
