"""Lists what the baynode that is imported reads from a frozen release's files, in the form of `interface`."""

import hashlib
import json
from collections import defaultdict

import numpy as np

from baynode import load_bay
from baynode.bay.wiring import wire
from baynode.daemon.operator import Operator
from baynode.daemon.retained_file import RetainedFile
from baynode.records.comtrade import read_record
from baynode.records.store import RecordStore
from baynode.simulator.scenario.file import SECTIONS, load_scenarios
from tests.release.interface import bay_files, printed


def _flat(value, path):
    if isinstance(value, dict) and value:
        return {line for key, each in value.items() for line in _flat(each, f"{path}.{key}".lstrip("."))}
    return {f"{path} = {json.dumps(value)}"}


def _written(section):
    """Without the defaults, which a release may make safer."""
    return section.model_dump(mode="json", exclude_unset=True, by_alias=True) if section else {}


def _settings(bay):
    groups = {"sv": bay.streams, "goose.out": bay.goose_out, "goose.in": bay.goose_in}
    tables = {group: {name: _written(x) for name, x in named.items()} for group, named in groups.items() if named}
    tables |= {name: written for name in ("line", "journal", "mms") if (written := _written(getattr(bay, name)))}
    tables |= {name: _written(node.settings) for name, node in bay.nodes.items()}
    tables |= {f"group.{n}": {"when": each.when, **each.values} for n, each in enumerate(bay.groups[1:], 2)}
    return _flat(_written(bay.device) | tables | {f"logic.{name}": x for name, x in bay.logic.items()}, "")


def bays(folder):
    return {str(path.relative_to(folder)): _settings(load_bay(path)) for path in bay_files(folder)}


def scenarios(folder):
    """What a file's cases hold between them."""
    found = defaultdict(set)
    for path in sorted(folder.glob("scenarios/*.toml")):
        for case in load_scenarios(path):
            tables = {group: {name: _written(x) for name, x in getattr(case, group).items()} for group in SECTIONS}
            tables = {group: named for group, named in tables.items() if named} | {"expect": case.expect}
            lines = {
                f"case {case.name}, with bays {' '.join(case.load_bays())}",
                *_flat(_written(case.study) | tables, ""),
            }
            found[path.name] |= {line.replace(f"{folder}/", "") for line in lines}
    return found


def journal(folder):
    entries = printed("events", "--state-dir", folder / "state")
    return {"entries": [str(len(entries))]} | {str(each["id"]): _flat(each, "") for each in entries}


def _digest(values):
    return hashlib.sha256(np.nan_to_num(np.round(values * 1000.0), nan=-1).astype("<i8").tobytes()).hexdigest()[:16]


def records(folder):
    store, found = RecordStore(folder / "state", 1e9), {}
    store.scan()
    for name, listed in store.records.items():
        record, whole = read_record(store.path(name, ".cfg")), store.load(name)
        found[name] = {listed.verdict, f"triggered at {listed.trigger_ns}", *_flat(listed.files, "bytes")}
        found[f"{name}.cfg"] = {f"{each.name} {_digest(each.values)}" for each in (*record.analogues, *record.digitals)}
        found[f"{name}.cfg"] |= {f"{len(record.times_s)} samples from {record.start}", f"warnings {record.warnings}"}
        found[f"{name}.dat"] = {
            f"{x} {_digest(each.values)} {_digest(each.invalid)}" for x, each in whole.streams.items()
        }
        found[f"{name}.hdr"] = _settings(whole.bay)
        found[f"{name}.json"] = _flat(whole.initial, "") | {f"{x.t_ms} {x.ref} {x.value}" for x in whole.events}
    return found


def restored(folder):
    """What a node has taken from saved.json and kept.json when it starts."""
    wired, shown = wire(load_bay(folder / "bay.toml")), []
    Operator(wired, folder / "state", shown.append)
    RetainedFile(wired, folder / "state")
    points = {ref: wired.engine.bay.table.points[wired.names.find(ref).point] for ref in shown[0].controls}
    kept = {f"{unit.name}.{name}": float(each.value) for unit in wired.units for name, each, _ in unit.retained}
    group = int(wired.engine.groups.selected)
    settings = shown[0].group_settings(wired.settings, group)
    return {
        "saved.json": {f"group {group}", *(f"{ref} = {int(x.bits or x.value)}" for ref, x in points.items())}
        | {f"{path} = {settings[path]:g}" for path in shown[0].edits.get(str(group), ())},
        "kept.json": _flat({name: value for name, value in kept.items() if value}, ""),
    }


LISTS = {each.__name__: each for each in (bays, scenarios, journal, records, restored)}
