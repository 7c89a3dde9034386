"""Turns a bay file that names an SCL file into one that needs none."""

import json
import logging
from pathlib import Path

import tomli_w

from baynode.common.errors import InputError, suggest
from baynode.scl.bindings import Bindings, bindings_of
from baynode.scl.publications import fill_publications
from baynode.scl.reader import read_station
from baynode.scl.streams import fill_streams
from baynode.scl.subscriptions import fill_subscriptions
from baynode.scl.tables import Draft, Table
from baynode.settings.tables import MAX_FILE_BYTES

log = logging.getLogger(__name__)


def _sections(source: Path, tables: Table, group: str) -> dict[str, Table]:
    for key in group.split("."):
        tables = tables.setdefault(key, {})
        if not isinstance(tables, dict):
            raise InputError(source, key, f"must be a section, written [{group}.NAME]")
    for name, table in tables.items():
        if not isinstance(table, dict):
            raise InputError(source, f"[{group}] {name}", f"belongs in a section with a name, like [{group}.NAME]")
    return tables


def _fill(draft: Draft, tables: Table, source: Path) -> None:
    station, bindings = draft.station, Bindings()
    streams, outputs, inputs = (_sections(source, tables, group) for group in ("sv", "goose.out", "goose.in"))
    if ied := station.ieds.get(draft.ied):
        fill_publications(draft, ied, outputs)
        bindings = bindings_of(station, ied, inputs, draft.warnings.append)
    else:
        absent = f"{station.path.name} has no IED {draft.ied}, so it gives no publications or bindings"
        draft.warnings.append(f"{source}: ied: {absent}{suggest(draft.ied, station.ieds, most_listed=0)}")
    fill_streams(draft, bindings, streams)
    fill_subscriptions(draft, bindings, inputs)


def resolve_bay(tables: Table, source: Path) -> str:
    """The text of the plain bay file. Changes `tables`, logs warnings, and raises InputError."""
    name = tables.pop("scl")
    if not isinstance(name, str) or not name or "\0" in name:
        raise InputError(source, "scl", 'must be the name of a file, in quotes, like "station.scd"')
    if not isinstance(tables.get("ied"), str):
        raise InputError(source, "ied", "must be the IED's name, in quotes")
    station = read_station(source.parent / name)
    draft = Draft(str(source), station, tables["ied"], 60 if tables.get("frequency_hz") == 60 else 50)
    _fill(draft, tables, source)
    for warning in dict.fromkeys([*(f"{station.path}: {each}" for each in station.warnings), *draft.warnings]):
        log.warning("%s", warning if warning.isprintable() else warning.encode("unicode_escape").decode())
    tables["goose"] = {direction: sections for direction, sections in tables["goose"].items() if sections != {}}
    plain = {key: value for key, value in tables.items() if value or key not in ("sv", "goose")}
    text = f"# Resolved against {json.dumps(name)}.\n{tomli_w.dumps(plain)}"
    if len(text.encode()) > MAX_FILE_BYTES:
        raise InputError(source, "scl", f"the settings come to more than the {MAX_FILE_BYTES >> 20} MiB of a bay file")
    return text
