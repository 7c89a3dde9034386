"""The Substation sections: a voltage level for each bus, and in it a bay for each breaker."""

from collections.abc import Mapping

from baynode.bay.bay_file import BayFile
from baynode.scl.document import Element
from baynode.scl.writing import add
from scl.generator.system import System
from scl.generator.units import parts_of

Node = tuple[str, str, str, str]
"""The substation, voltage level, bay and name of a connectivity node."""


def _terminal(equipment: Element, node: Node) -> None:
    names = dict(zip(("substationName", "voltageLevelName", "bayName", "cNodeName"), node, strict=True))
    add(equipment, "Terminal", connectivityNode="/".join(node), **names)


def _equipment(bay: Element, name: str, kind: str, *nodes: Node) -> Element:
    equipment = add(bay, "ConductingEquipment", name=name, type=kind)
    for node in nodes:
        _terminal(equipment, node)
    return equipment


def _connectivity_nodes(bay: Element, *nodes: Node) -> None:
    for node in nodes:
        add(bay, "ConnectivityNode", name=node[-1], pathName="/".join(node))


def _bay(level: Element, name: str, system: System, bays: Mapping[str, BayFile]) -> Element:
    """With the functions that protect it."""
    element = add(level, "Bay", name=name)
    for bay in (bays[key] for key, relay in system.description.bay.items() if relay.at == name):
        for node in bay.nodes:
            parts = {key: value for key, value in parts_of(f"{node}.Beh").items() if key != "doName"}
            add(element, "LNode", iedName=bay.device.ied, ldInst="PROT", **parts)
    return element


def _feeder_bay(bay: Element, system: System, name: str, bar: Node) -> Node:
    """From the bar: the breaker, the CT, then the plant. Returns the plant's node."""
    plant, feeds = system.plant, system.plant.breaker[name].feeds
    inner, outer = ((*bar[:2], name, each) for each in ("inner", "outer"))
    breaker = _equipment(bay, name, "CBR", bar, inner)
    breaker.insert(0, add(breaker, "LNode", iedName=name, ldInst="CTRL", lnClass="XCBR", lnInst=1))
    for key, unit in plant.unit.items():
        if unit.breaker == name:
            _equipment(bay, f"{key}_CT", "CTR", inner, outer)
            _equipment(bay, f"{key}_VT", "VTR", outer if unit.vt == "feeder" else bar)
    kinds = dict.fromkeys(plant.line, "IFL") | dict.fromkeys(plant.capacitor, "CAP") | system.description.equipment
    if feeds not in plant.transformer:
        _equipment(bay, feeds, kinds[feeds], outer)
    _connectivity_nodes(bay, inner, outer)
    return outer


def _substation(root: Element, system: System, bays: Mapping[str, BayFile], name: str) -> None:
    plant, substation = system.plant, add(root, "Substation", name=name)
    transformers: dict[str, Element] = {}
    for bus, voltage_kv in system.description.substations[name].items():
        level, bar = add(substation, "VoltageLevel", name=bus), (name, bus, bus, "bar")
        add(level, "Voltage", f"{voltage_kv:g}", unit="V", multiplier="k")
        busbar = _bay(level, bus, system, bays)
        for key in (key for key, unit in plant.unit.items() if unit.vt == bus and not unit.breaker):
            _equipment(busbar, f"{key}_VT", "VTR", bar)
        _connectivity_nodes(busbar, bar)
        for key, breaker in plant.breaker.items():
            if breaker.bus == bus:
                node = _feeder_bay(_bay(level, key, system, bays), system, key, bar)
                if breaker.feeds in plant.transformer:
                    if breaker.feeds not in transformers:
                        transformers[breaker.feeds] = add(
                            substation, "PowerTransformer", name=breaker.feeds, type="PTR"
                        )
                    _terminal(add(transformers[breaker.feeds], "TransformerWinding", name=bus, type="PTW"), node)
    substation[:] = [*transformers.values(), *substation.iter("{*}VoltageLevel")]


def add_substations(root: Element, system: System, bays: Mapping[str, BayFile]) -> None:
    for name in system.description.substations:
        _substation(root, system, bays, name)
