"""Reads a scenario file into its cases. Whether the sections fit together is for `plant` and `switchyard` to find."""

import dataclasses
from pathlib import Path
from typing import Annotated, Any, Literal

import tomli_w
from pydantic import Field

from baynode.bay.bay_file import BayFile, load_bay, parse_bay
from baynode.common.errors import InputError, suggest
from baynode.settings.base import Section
from baynode.settings.tables import as_table, in_section, named_sections, parse_toml, read_settings
from baynode.settings.validation import validate
from baynode.simulator.scenario import bus_sections as bus
from baynode.simulator.scenario import plant_sections as plant

Table = dict[str, Any]

MAX_BASES = 8
MAX_SECTIONS = 256
MAX_CASES = 1000
_EXPECTATION_KEYS = {"rises", "ends", "value", "tolerance"}
SECTIONS: dict[str, type[Section]] = {
    "source": plant.Source,
    "tower": plant.Tower,
    "line": plant.Line,
    "series_capacitor": plant.SeriesCapacitor,
    "transformer": plant.Transformer,
    "load": plant.Load,
    "capacitor": plant.Capacitor,
    "fault": plant.Fault,
    "breaker": bus.Breaker,
    "unit": bus.Unit,
    "goose": bus.Signals,
    "bay": bus.BayEntry,
    "channel": bus.Channel,
}


class Study(Section):
    title: str = ""
    """What it shows."""
    frequency_hz: Literal[50, 60] = 50
    """Nominal."""
    actual_hz: plant.Hertz | None = None
    """That of the sources. Default: nominal."""
    voltage_kv: plant.Kilovolts
    """Of the sources, loads and capacitors that give none."""
    duration_ms: Annotated[float, Field(gt=0, le=86_400_000)] = 600
    """How long it runs."""
    goose_delay_ms: Annotated[float, Field(ge=0, le=1000)] = 1
    """From one bay to another."""
    step_us: Annotated[float, Field(ge=1, le=100)] = 25
    """The solver's longest step."""
    seed: Annotated[int, Field(ge=0)] = 0
    """Of noise and losses."""


@dataclasses.dataclass(frozen=True)
class Scenario:
    """One case. Its fields up to `channel` are the file's sections, by name."""

    source: dict[str, plant.Source]
    tower: dict[str, plant.Tower]
    line: dict[str, plant.Line]
    series_capacitor: dict[str, plant.SeriesCapacitor]
    transformer: dict[str, plant.Transformer]
    load: dict[str, plant.Load]
    capacitor: dict[str, plant.Capacitor]
    fault: dict[str, plant.Fault]
    breaker: dict[str, bus.Breaker]
    unit: dict[str, bus.Unit]
    goose: dict[str, bus.Signals]
    bay: dict[str, bus.BayEntry]
    channel: dict[str, bus.Channel]
    origin: str  # the file and the case, for messages
    name: str
    study: Study
    expect: Table | None
    bay_files: dict[str, BayFile] = dataclasses.field(default_factory=dict, compare=False)  # those read, by path

    def load_bays(self) -> dict[str, BayFile]:
        bays = {}
        for name, entry in self.bay.items():
            if entry.file and entry.file not in self.bay_files:
                self.bay_files[entry.file] = load_bay(entry.file)
            written = self.bay_files.get(entry.file or "")
            if written and not entry.settings:
                bays[name] = written
            else:
                tables = overlaid(parse_toml(written.source, written.text) if written else {}, entry.settings)
                bays[name] = parse_bay(tomli_w.dumps(tables), f"{self.origin}: [bay.{name}]")
            own_hz, nominal_hz = bays[name].device.frequency_hz, self.study.frequency_hz
            if own_hz != nominal_hz:
                cause = f"the bay is for {own_hz} Hz, and the scenario's `frequency_hz` is {nominal_hz}"
                raise InputError(self.origin, f"[bay.{name}]", cause)
        return bays


def overlaid(below: Table, above: Table, *, keep_false: bool = False) -> Table:
    """Tables merge, anything else replaces, and `false` in place of a table removes it, now or, if kept, later."""
    result = dict(below)
    for key, value in above.items():
        if isinstance(result.get(key), dict) and isinstance(value, dict):
            result[key] = overlaid(result[key], value, keep_false=keep_false)
        elif isinstance(result.get(key), dict) and value is False and not keep_false:
            del result[key]
        else:
            result[key] = value
    return result


def flat_expectations(table: Table, prefix: str = "") -> Table:
    """A dotted key means the same with quotes and without."""
    flat: Table = {}
    for key, value in table.items():
        if isinstance(value, dict) and value and not value.keys() & _EXPECTATION_KEYS:
            flat |= flat_expectations(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def _with_case(tables: Table, case: Table) -> Table:
    """A case's expectation replaces the file's for that signal, whole. Its `false` is a value, and removes nothing."""
    result, shared, own = overlaid(tables, case), tables.get("expect"), case.get("expect")
    if isinstance(shared, dict) and isinstance(own, dict):
        result["expect"] = flat_expectations(shared) | flat_expectations(own)
    return result


def parse_scenario(tables: Table, origin: str, name: str = "") -> Scenario:
    top = dict(tables)
    groups = {group: top.pop(group, {}) for group in SECTIONS}
    shared = as_table(origin, "bays", top.pop("bays", {}))
    expect = as_table(origin, "expect", top.pop("expect")) if "expect" in top else None
    with in_section(origin, ""):
        study = validate(Study, top, [*SECTIONS, "bays", "expect", "case", "base"])
    sections: Table = {group: named_sections(origin, group, groups[group], model) for group, model in SECTIONS.items()}
    for key, entry in sections["bay"].items():
        sections["bay"][key] = entry.model_copy(update={"settings": overlaid(shared, entry.settings, keep_false=True)})
    if sum(map(len, sections.values())) > MAX_SECTIONS:
        raise InputError(origin, "", f"has more than the limit of {MAX_SECTIONS} sections")
    if not sections["source"]:
        raise InputError(origin, "", "has no [source.NAME] section, so nothing is live")
    return Scenario(**sections, origin=origin, name=name, study=study, expect=expect)


def _anchor_bay_files(tables: object, folder: Path) -> None:
    bays = tables.get("bay") if isinstance(tables, dict) else None
    for entry in bays.values() if isinstance(bays, dict) else ():
        if isinstance(entry, dict) and isinstance(entry.get("file"), str):
            entry["file"] = str(folder / entry["file"])


def read_tables(path: Path, depth: int = 0) -> Table:
    """With those of its `base` beneath, less that file's cases and expectations."""
    tables = parse_toml(str(path), read_settings(path))
    for each in (tables, *as_table(str(path), "case", tables.get("case", {})).values()):
        _anchor_bay_files(each, path.parent)
    for name, case in tables.get("case", {}).items():
        for key in {"base", "case"} & as_table(str(path), f"case.{name}", case).keys():
            raise InputError(path, f"[case.{name}] {key}", "belongs at the top of the file, ahead of every section")
    base = tables.pop("base", None)
    if base is None:
        return tables
    if not isinstance(base, str) or depth == MAX_BASES:
        raise InputError(path, "base", f"must name another scenario file, in a chain of at most {MAX_BASES}")
    below = read_tables(path.parent / base, depth + 1)
    return overlaid({key: value for key, value in below.items() if key not in ("case", "expect")}, tables)


def load_scenarios(path: Path, case: str | None = None) -> list[Scenario]:
    """Every case of the file, or the one named. A file without any is a case itself."""
    tables = read_tables(path)
    cases = tables.pop("case", {})
    if len(cases) > MAX_CASES:
        raise InputError(path, "", f"has {len(cases)} cases, and the limit is {MAX_CASES}")
    if case is not None and case not in cases:
        raise InputError(path, "", f"has no [case.{case}]{suggest(case, cases, most_listed=40)}")
    if not cases:
        return [parse_scenario(tables, str(path), path.stem)]
    shared: dict[str, BayFile] = {}  # an SCD is slow to read again for each case
    return [
        dataclasses.replace(parse_scenario(_with_case(tables, each), f"{path}: case {name}", name), bay_files=shared)
        for name, each in cases.items()
        if case in (None, name)
    ]
