"""The `baynode` command. Each command's module imports what it needs when it runs, so that `--help` is instant."""

import os
import sys
from typing import Annotated

import typer

from baynode.cli import check, demo, estimators, events, icd, inject, inspect, locate, replay, run, simulate, typetest
from baynode.common.errors import InputError
from baynode.common.logs import log_to_stderr

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    *(demo.demo, run.run, replay.replay, check.check, inspect.inspect, icd.icd, events.events),
    *(simulate.simulate, inject.inject, typetest.typetest, locate.locate, estimators.estimators),
):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"baynode {version('baynode')}")
        raise typer.Exit


@app.callback()
def _common(
    _version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """An IEC 61850 protection node: sampled values in, GOOSE trips out. It is not a certified relay."""


def main() -> None:
    # Nothing here has matrices large enough to repay a pool of threads spinning beside the loop.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    log_to_stderr()
    try:
        app(prog_name="baynode")
    except InputError as error:
        from baynode.cli.output import printable

        print(printable(str(error)), file=sys.stderr)
        sys.exit(2)
