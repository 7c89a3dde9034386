"""Arguments and ways of printing that several commands share."""

import contextlib
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

from baynode.common.errors import InputError

BayArgument = Annotated[Path, typer.Argument(metavar="BAY.toml", help="The bay file.", show_default=False)]
FileArgument = Annotated[
    Path, typer.Argument(metavar="FILE", help="A capture (pcap, pcapng) or a COMTRADE record.", show_default=False)
]


def printable(text: str) -> str:
    """Text from a file or a frame cannot move the cursor or start a line of its own."""
    return "".join(each if each.isprintable() else each.encode("unicode_escape").decode() for each in text)


def spelled(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def print_table(rows: Iterable[Sequence[object]], indent: int = 2) -> None:
    from rich.cells import cell_len

    cells = [[printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        print(" " * indent + "  ".join(padded).rstrip())


def refuse_to_overwrite(option: str, output: Path | None, *inputs: Path) -> None:
    """The other file of a COMTRADE record counts as an input too."""
    suffixes = (".cfg", ".dat", ".CFG", ".DAT")
    companions = [each.with_suffix(suffix) for each in inputs if each.name for suffix in suffixes]
    if output and output.exists() and any(each.exists() and output.samefile(each) for each in (*inputs, *companions)):
        raise InputError(option, "", f"would overwrite {output}, which is an input")


@contextlib.contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(path, "", f"cannot be written: {error.strerror}") from None


def write_report(path: Path, html: str) -> None:
    with writing(path):
        path.write_text(html, encoding="utf-8")
