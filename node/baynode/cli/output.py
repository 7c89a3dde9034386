"""Arguments and ways of printing that several commands share."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated

import typer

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
