"""`baynode events`."""

import contextlib
import csv
import datetime
import json
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from baynode.cli.output import printable, spelled
from baynode.common.errors import InputError, suggest

if TYPE_CHECKING:
    from baynode.records.journal import Entry

_AGO = re.compile(r"(\d{1,9}(?:\.\d+)?) ?(s|m|min|h|d)")
_SECONDS = {"s": 1, "m": 60, "min": 60, "h": 3600, "d": 86400}
_COLUMNS = ("id", "time", "time_quality", "kind", "ref", "value", "detail")
_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
_LARGEST_NS = 2**63 - 1


def _time_ns(option: str, text: str | None) -> int | None:
    if text is None:
        return None
    try:
        if ago := _AGO.fullmatch(text.strip()):
            time = datetime.datetime.now(datetime.UTC) - datetime.timedelta(seconds=float(ago[1]) * _SECONDS[ago[2]])
        else:
            time = datetime.datetime.fromisoformat(text.strip())
    except (ValueError, OverflowError):
        raise InputError(option, "", f'"{text}" is not a time like 2025-03-01T14:30:00, or an age like 15m') from None
    microseconds = (time.replace(tzinfo=time.tzinfo or datetime.UTC) - _EPOCH) // datetime.timedelta(microseconds=1)
    # Times are shown to the microsecond, so a shown time given as the end must include its event.
    return min(max(microseconds * 1000 + (999 if option == "--until" else 0), 0), _LARGEST_NS)


def _cell(value: object) -> str:
    """A spreadsheet would run text that begins like a formula."""
    text = "" if value is None else spelled(value)
    return f"'{text}" if isinstance(value, str) and text.lstrip()[:1] in tuple("=+-@") else text


def _print_csv(entries: Iterable["Entry"]) -> None:
    writer = csv.writer(sys.stdout, quoting=csv.QUOTE_ALL)
    writer.writerow(_COLUMNS)
    for entry in entries:
        writer.writerow(printable(_cell(value)) for value in map(entry.as_json().get, _COLUMNS))


def _print_text(entries: Iterable["Entry"]) -> None:
    for fields in (entry.as_json() for entry in entries):
        mark = " " if fields["time_quality"] == "synchronised" else "?"
        what = f"{fields['kind']:<8} {fields['ref']:<28} {spelled(fields['value'])}  {fields['detail']}"
        print(printable(f"{fields['time']}{mark} {what}".rstrip()))


def events(
    state_dir: Annotated[
        Path, typer.Option(envvar="BAYNODE_STATE_DIR", metavar="DIR", help="The node's state folder.")
    ],
    since: Annotated[
        str | None, typer.Option(metavar="TIME", help="ISO 8601, in UTC unless it says; or an age: 90s, 15m, 2h, 7d.")
    ] = None,
    until: Annotated[str | None, typer.Option(metavar="TIME", help="Likewise.")] = None,
    refs: Annotated[
        list[str] | None, typer.Option("--ref", metavar="REF", help="This reference and all below it; * is wild.")
    ] = None,
    kinds: Annotated[list[str] | None, typer.Option("--kind", metavar="KIND", help="Such as alarm or setting.")] = None,
    last: Annotated[int | None, typer.Option(min=0, max=10**9, metavar="N", help="Only the last N.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line.")] = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="CSV, with a heading.")] = False,
) -> None:
    """Show a node's journal, whether it is running or not."""
    import sqlite3

    from baynode.records.journal import FILE_NAME, Journal, Kind

    if as_json and as_csv:
        raise InputError("baynode events", "", "give --json or --csv, not both")
    for kind in set(kinds or []) - set(get_args(Kind)):
        raise InputError("--kind", "", f"no kind {kind}{suggest(kind, get_args(Kind))}")
    since_ns, until_ns = _time_ns("--since", since), _time_ns("--until", until)
    try:
        if not (state_dir / FILE_NAME).is_file():
            raise InputError(state_dir, "", f"holds no {FILE_NAME}; give the folder of `baynode run --state-dir`")
        with contextlib.closing(Journal(state_dir, writing=False)) as journal:
            entries = journal.select(
                since_ns=since_ns, until_ns=until_ns, refs=refs or [], kinds=kinds or [], last=last
            )
            if as_json:
                for entry in entries:
                    print(json.dumps(entry.as_json()))
            else:
                (_print_csv if as_csv else _print_text)(entries)
    except (sqlite3.Error, PermissionError, UnicodeError) as error:
        raise InputError(state_dir / FILE_NAME, "", f"cannot read it: {error}") from None
