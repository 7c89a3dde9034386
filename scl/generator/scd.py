"""Joins the ICDs of a station into its SCD."""

import itertools
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

from baynode.bay.bay_file import BayFile
from baynode.scl.document import Element
from baynode.scl.writing import add, new_document, serialised
from scl.generator.binding import bind, coil_sources, relay_sources
from scl.generator.relays import bound_bays, brief_icd, unbound_bays
from scl.generator.single_line import add_substations
from scl.generator.system import System
from scl.generator.units import breaker_unit, merging_unit, sensor_unit

SCD_NAME = "station.scd"
_TYPE_ORDER = ("LNodeType", "DOType", "DAType", "EnumType")
_ON_ONE_LINE = re.compile(rb"<(DOI|DA|Address) ?[^>]*(?<!/)>.*?</\1>", re.DOTALL)


def _icds(system: System, bays: Mapping[str, BayFile]) -> dict[str, Element]:
    numbers = itertools.count(sum(len(bay.goose_out) for bay in bays.values()) + 1)
    icds = {name: brief_icd(bay) for name, bay in bays.items()}
    icds |= {name: merging_unit(name, number) for number, name in enumerate(system.plant.unit, 1)}
    icds |= {name: breaker_unit(name, next(numbers), list(coil_sources(system, name))) for name in system.breakers}
    for name, paths in system.description.sensors.items():
        icds[name] = sensor_unit(name, next(numbers), system.plant.goose[name].gocb_ref, paths)
    return icds


def _joined(system: System, bays: Mapping[str, BayFile]) -> bytes:
    root, icds = new_document(system.name), _icds(system, bays)
    add_substations(root, system, bays)
    network = add(add(root, "Communication"), "SubNetwork", name="Bus", type="8-MMS")
    network.extend([point for icd in icds.values() for point in icd.iter("{*}ConnectedAP")])
    ieds = {name: next(icd.iter("{*}IED")) for name, icd in icds.items()}
    root.extend(ieds.values())
    types = {each.get("id"): each for tag in _TYPE_ORDER for icd in icds.values() for each in icd.iter(f"{{*}}{tag}")}
    add(root, "DataTypeTemplates").extend(types.values())
    for name in bays:
        bind(ieds[name], relay_sources(system, name), ieds)
    for name in system.breakers:
        bind(ieds[name], coil_sources(system, name), ieds)
    return _ON_ONE_LINE.sub(lambda match: re.sub(rb"\n *", b"", match[0]), serialised(root))


def scd(system: System) -> bytes:
    """A model holds the references of its sources and a checksum of its settings, so it is made again once bound."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, SCD_NAME).write_bytes(_joined(system, unbound_bays(system)))
        return _joined(system, bound_bays(system, Path(folder)))
