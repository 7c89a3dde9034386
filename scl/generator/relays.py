"""The baynode IEDs of a station."""

import copy
import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tomli_w

from baynode.bay.bay_file import BayFile, parse_bay
from baynode.bay.icd import icd
from baynode.bay.wiring import wire
from baynode.scl.document import Element
from baynode.scl.resolve import resolve_bay
from scl.generator.system import System
from scl.generator.units import CHANNELS, goose_address

_NAMED_BY_THE_USER = ("GAPC", "GGIO")
_SIGNAL_TYPES = {".Pos.stVal": "dbpos", ".mag.f": "float"}


def channels_of(source: str) -> tuple[str, dict[str, list[str]]]:
    """The merging unit that an entry of `streams` names, and its channels for `currents` and `voltages`."""
    unit, _, wanted = source.partition(".")
    chosen = [wanted] if wanted in CHANNELS else [x for x in CHANNELS if x.startswith(wanted) and x[1] != "n"]
    return unit, {key: [x for x in chosen if x[0] == letter] for key, letter in (("currents", "I"), ("voltages", "V"))}


def _unbound_signal(source: str) -> dict[str, str]:
    kind = next((kind for ending, kind in _SIGNAL_TYPES.items() if source.endswith(ending)), "boolean")
    return {"position": "none", "type": kind}


def _unbound_bay(system: System, name: str, block_numbers: Iterator[int]) -> BayFile:
    relay, tables = system.description.bay[name], copy.deepcopy(system.bay_tables[name])
    del tables["scl"]
    for stream, source in relay.streams.items():
        unit, channels = channels_of(source)
        numbers = {key: [CHANNELS.index(each) + 1 for each in names] for key, names in channels.items()}
        tables.setdefault("sv", {}).setdefault(stream, {}).update(sv_id=unit, **numbers)
    goose: dict[str, Any] = {"in": {}, "out": {}}
    for block, members in relay.publishes.items():
        goose["out"][block] = {**goose_address(next(block_numbers), block), "members": members}
    for subscription, sources in relay.inputs.items():
        signals = {signal: _unbound_signal(source) for signal, source in sources.items()}
        goose["in"][subscription] = {"gocb_ref": subscription, "signals": signals}
    return parse_bay(tomli_w.dumps(tables | {"goose": goose}), str(system.plant.bay[name].file))


def unbound_bays(system: System) -> dict[str, BayFile]:
    """As they are before there is an SCD: with every input declared, and no signal bound."""
    block_numbers = itertools.count(1)
    return {name: _unbound_bay(system, name, block_numbers) for name in system.description.bay}


def bound_bays(system: System, folder: Path) -> dict[str, BayFile]:
    """As they are with the SCD in that folder."""
    return {
        name: parse_bay(resolve_bay(copy.deepcopy(tables), folder / f"{name}.toml"), name)
        for name, tables in system.bay_tables.items()
    }


def brief_icd(bay: BayFile) -> Element:
    """Without the standard texts that describe each data object, which would double the size of an SCD."""
    root = icd(bay, wire(bay).names, bay.device.ied)
    nodes = [node for node in root.iter("{*}LN0", "{*}LN") if node.get("lnClass") not in _NAMED_BY_THE_USER]
    for element in reversed([each for node in nodes for each in node.iter("{*}DOI", "{*}SDI", "{*}DAI")]):
        element.attrib.pop("desc", "")
        parent = element.getparent()
        if parent is not None and (element.get("name") == "d" or not len(element)):
            parent.remove(element)
    return root
