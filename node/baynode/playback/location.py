"""Locates a fault from the records of a line's ends, whatever their clocks say, with the node's own locator."""

import dataclasses
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import tomli_w

from baynode.bay.bay_file import BayFile, parse_bay
from baynode.bay.bus_wiring import local_mac
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.common.errors import InputError
from baynode.playback.from_record import samples_of
from baynode.playback.inception import LEAD_CYCLES, from_the_fault
from baynode.playback.replay import Maps, checked_maps
from baynode.playback.source import read_and_warn
from baynode.records.record import Record
from baynode.simulator.merging_unit import MergingUnit
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import merge

ENDS = ("near", "far", "third")
_START_NS = 946_684_800 * SECOND_NS
_FAULT_CYCLES = 5


@dataclasses.dataclass(frozen=True)
class Location:
    method: str
    distance_km: float | None  # from the near end
    loop: str | None
    leg: str | None  # of a teed line: the end that it leads to


def line_end(bay: BayFile, stream: str, streams: Sequence[str], nodes: dict[str, Any], **line: Any) -> BayFile:
    """A bay with that stream's ratings and the line, less any parallel one, and nothing else but what is given."""
    if bay.line is None:
        raise InputError(bay.source, "[line]", "missing; it gives the line's length and impedances")
    tables = {
        "ied": bay.device.ied,
        "frequency_hz": bay.device.frequency_hz,
        "voltage_kv": bay.streams[stream].voltage_kv or bay.device.voltage_kv,
        "current_a": bay.rated_current_a(stream),
        "line": bay.line.model_dump(exclude_none=True, exclude={"parallel", "z0m_ohm", "anti_alias_hz"}) | line,
        "sv": {name: {"sv_id": name, "samples_per_second": bay.samples_per_second(stream)} for name in streams},
    }
    return parse_bay(tomli_w.dumps(tables | nodes), bay.source)


def first_stream(bay: BayFile) -> str:
    if not bay.streams:
        raise InputError(bay.source, "", "has no [sv.NAME] section")
    return next(iter(bay.streams))


def record_at(path: Path) -> Record:
    source = read_and_warn(path)
    if not isinstance(source, Record):
        raise InputError(path, "", "is a capture, and this needs a COMTRADE record")
    return source


def locate(bay: BayFile, paths: Sequence[Path], maps: Maps) -> list[Location]:
    """`bay` is the near end's. `maps` are by the names in ENDS."""
    stream, ends = first_stream(bay), ENDS[: len(paths)]
    if len(paths) > 1 and len(paths) != (3 if bay.line and bay.line.tee else 2):
        raise InputError(bay.source, "[line]", "needs two records, or three if it has a `tee`")
    for name in maps:
        if name not in ends:
            raise InputError("--map", "", f"{name} is not one of the ends given: {', '.join(ends)}")
    start = f"pickup(true, {1000 * (LEAD_CYCLES + 0.5) / bay.device.frequency_hz})"
    methods: dict[str, Any] = {"reactance": {"method": "reactance"}, "takagi": {}}
    for name in ("unaligned", "aligned")[: (0, 0, 2, 1)[len(paths)]]:
        methods[name] = {"method": name, "remote": ends[1:], "clocks_agree": False}
    nodes = {f"RFLO{n}": {"start": start, "trigger": start, **each} for n, each in enumerate(methods.values(), 1)}
    study, rate = line_end(bay, stream, ends, nodes), bay.samples_per_second(stream)
    keys, frames = checked_maps(study, maps), []
    for end, path in zip(ends, paths, strict=True):
        alone = dataclasses.replace(study, streams={end: study.streams[end]})
        values, _ = from_the_fault(
            samples_of(alone, record_at(path), {end: keys[end]} if end in keys else {})[end], study, end, str(path)
        )
        values = values[: round((LEAD_CYCLES + _FAULT_CYCLES) * rate / bay.device.frequency_hz)]
        frames.append(MergingUnit(study.streams[end], rate, _START_NS, local_mac(end)).frames(values))
    node = OfflineNode(wire(study), _START_NS)
    node.feed(merge(frames), _START_NS + SECOND_NS)

    found: dict[str, Any] = {change.ref: change.value for change in node.changes}
    locations = []
    for name, method in zip(nodes, methods, strict=True):
        leg, whole = found.get(f"{name}.FltLeg.stVal"), found.get(f"{name}.FltEnds.stVal") != 1
        distance_km = found.get(f"{name}.FltDiskm") if whole else None
        locations.append(Location(method, distance_km, found.get(f"{name}.FltLoop.stVal"), leg and ENDS[leg - 1]))
    return locations
