"""Derives a bay's data model from the declarations of its logical nodes."""

import collections
import functools
import itertools
import re
import zlib
from collections.abc import Container, Iterator
from importlib.metadata import version

from baynode.bay.bay_file import BayFile
from baynode.model import classes
from baynode.model.members import entry_of
from baynode.model.tree import (
    STANDARD_NAMESPACE,
    DataAttribute,
    DataObject,
    Device,
    Entry,
    GooseControl,
    Input,
    LogicalNode,
    ReportControl,
)
from baynode.protection.roles import VtSupervision
from baynode.signals.names import Enumeration, Names

MMS_CLIENTS = 12
"""Each can have its own instance of every report."""
_NODE_NAME = re.compile(r"(.*)([A-Z]{4})(\d+)")
_CLOCK_SOURCES = Enumeration(
    "ClockSourceKind", {1: "Unknown", 2: "SNTP", 3: "PTP", 4: "IRIG-B", 5: "Substation internal"}
)
_CHANNELS = ("Ia", "Ib", "Ic", "Va", "Vb", "Vc")


@functools.cache
def _version() -> str:
    return version("baynode")


def _constants(bay: BayFile, node: str) -> Iterator[DataObject]:
    maker = (classes.text("vendor", "DC", "baynode"), classes.text("swRev", "DC", _version()))
    if node == "LLN0":
        revision = classes.text("configRev", "DC", f"{zlib.crc32(bay.text.encode()):08x}")
        yield DataObject("NamPlt", "LPL", (*maker, classes.text("ldNs", "EX", STANDARD_NAMESPACE), revision))
    elif node == "LPHD1":
        yield DataObject("PhyNam", "DPL", maker)
    elif node == "LTMS1":
        yield classes.constant_status(
            "TmSrc", "VSS", DataAttribute("stVal", "ST", "VisString255", "dchg", value="host clock")
        )
        yield classes.constant_status(
            "TmSrcTyp", "ENS", DataAttribute("stVal", "ST", "Enum", "dchg", _CLOCK_SOURCES, value=1)
        )
    elif node in bay.graph.having(VtSupervision):
        yield classes.rating("VRtg", bay.rated_voltage_v(bay.graph.nodes[node].stream))
        yield classes.rating("HzRtg", float(bay.device.frequency_hz))
    elif node.startswith("LGOS") and node not in bay.nodes:
        gocb_ref = list(bay.goose_in.values())[int(node[4:]) - 1].gocb_ref
        yield classes.reference("GoCBRef", gocb_ref.replace("$GO$", "."))
    elif node.startswith("LSVS") and node not in bay.nodes:
        yield classes.reference("SvCBRef", "")  # an SV frame does not name its control block


def _settings(bay: BayFile, node: str) -> Iterator[DataObject]:
    if node in bay.nodes:
        for key, name in bay.nodes[node].node_class.setting_objects.items():
            if bay.nodes[node].settings.has(key):
                yield classes.setting(name.removesuffix("*"), f"{node}.{key}", extension=name.endswith("*"))


def _objects(names: Names, paths: list[str]) -> Iterator[DataObject]:
    own = [(path.split(".")[1:], names.modelled[path]) for path in paths]
    for name, members in itertools.groupby(own, key=lambda each: each[0][0]):
        found = [(path, classes.from_point(path[-1], source)) for path, source in members]
        yield classes.group(name, [part for _, part in found]) if len(found[0][0]) > 1 else found[0][1]


def logical_nodes(bay: BayFile, names: Names, wanted: Container[str]) -> tuple[LogicalNode, ...]:
    nodes, paths = [], collections.defaultdict[str, list[str]](list)
    for path in names.modelled:
        paths[path.partition(".")[0]].append(path)
    for name in (name for name in names.nodes if name in wanted):
        match = _NODE_NAME.fullmatch(name)
        prefix, ln_class, instance = match.groups() if match else ("", name, "")
        objects = (*_constants(bay, name), *_objects(names, paths[name]), *_settings(bay, name))
        nodes.append(LogicalNode(prefix, ln_class, instance, names.nodes[name], objects))
    return tuple(nodes)


def published_nodes(bay: BayFile, names: Names) -> tuple[LogicalNode, ...]:
    """Enough of the model for its GOOSE data sets. User and received signals lie in nodes that have no step."""
    named = {member.strip().partition(".")[0] for out in bay.goose_out.values() for member in out.members}
    return logical_nodes(bay, names, named if named <= names.nodes.keys() else {*named, *names.stepless})


def _inputs(bay: BayFile) -> Iterator[Input]:
    for name, stream in bay.streams.items():
        for channel in [*_CHANNELS[: len(stream.currents)], *_CHANNELS[3 : 3 + len(stream.own_voltages)]]:
            source = ("TCTR", "AmpSv") if channel[0] == "I" else ("TVTR", "VolSv")
            yield Input(f"{name}.{channel}", "SMV", f"{channel} of sv.{name}", *source, "instMag.i")
    for name, subscription in bay.goose_in.items():
        for signal, settings in subscription.signals.items():
            yield Input(f"{name}.{signal}", "GOOSE", f"{signal} from {name}, {settings.type}")
            yield Input(f"{name}.{signal}.q", "GOOSE", f"Quality of {signal} from {name}", attribute="q")


def _reported(nodes: tuple[LogicalNode, ...], fc: str, counters: bool) -> tuple[Entry, ...]:
    """Counters move all the time, and would crowd the events out of a buffer."""
    return tuple(
        Entry(node.name, each.name, "", fc)
        for node in nodes
        for each in node.objects
        if (each.cdc == "BCR") == counters
        and any(leaf.fc == fc and leaf.signal and leaf.signal.point for _, leaf in each.leaves(""))
    )


def _add_data_set(data_sets: dict[str, tuple[Entry, ...]], wanted: str, entries: tuple[Entry, ...]) -> str:
    """Returns its name. Two control blocks may share a data set, but not its name alone."""
    names = itertools.chain([wanted[:32]], (f"{wanted[:29]}_{number}" for number in itertools.count(len(data_sets))))
    return next(name for name in names if data_sets.setdefault(name, entries) == entries)


def device_model(bay: BayFile, names: Names) -> Device:
    nodes = logical_nodes(bay, names, names.nodes)
    data_sets: dict[str, tuple[Entry, ...]] = {}
    publications = []
    for name, publication in bay.goose_out.items():
        sent = re.sub(r"\W", "_", re.split(r"[$./]", publication.dat_set or name)[-1])
        entries = tuple(entry_of(nodes, names, member) for member in publication.members)
        publications.append(GooseControl(name, _add_data_set(data_sets, sent if sent[:1].isalpha() else name, entries)))
    reports = []
    for fc, data_set, report in (
        ("ST", "AllStatus", "brcbStatus"),
        ("MX", "AllMeasurements", "urcbMeasurements"),
        ("ST", "AllCounters", "urcbCounters"),
    ):
        if entries := _reported(nodes, fc, data_set == "AllCounters"):
            data_set = _add_data_set(data_sets, data_set, entries)  # the name in a GOOSE frame comes first
            conf_rev = zlib.crc32(repr(entries).encode()) % 1_000_000 + 1
            buffered = report.startswith("brcb")
            reports.append(
                ReportControl(report, data_set, buffered, MMS_CLIENTS, conf_rev, 0 if buffered else 500, 10_000)
            )
    return Device(
        bay.device.ied, nodes, data_sets, tuple(reports), tuple(publications), tuple(_inputs(bay)), bay.group_count
    )
