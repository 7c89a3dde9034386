"""Binds the ExtRefs of a station to the control blocks that send their data."""

from baynode.scl.document import Element
from baynode.scl.members import lies_within
from baynode.scl.writing import add
from scl.generator.relays import channels_of
from scl.generator.system import System
from scl.generator.units import parts_of, quality_of, sample_of

Sources = dict[str, str]
"""By intAddr: a device of the scenario, and then its data."""


def _members_within(system: System, wire: str) -> list[str]:
    """A breaker may be wired to a data object that is sent attribute by attribute."""
    bay, _, path = wire.partition(".")
    members = [member for block in system.description.bay[bay].publishes.values() for member in block]
    return [f"{bay}.{each}" for each in members if lies_within(each, path) and not each.endswith(".q")] or [wire]


def coil_sources(system: System, name: str) -> Sources:
    breaker, sources = system.plant.breaker[name], Sources()
    for coil, wires in (("trip", breaker.trip), ("close", breaker.close)):
        members = [member for wire in wires for member in _members_within(system, str(wire))]
        sources |= {f"{coil}{number}": member for number, member in enumerate(members, 1)}
    return sources


def relay_sources(system: System, bay: str) -> Sources:
    relay, sources = system.description.bay[bay], Sources()
    for stream, source in relay.streams.items():
        unit, channels = channels_of(source)
        for names in channels.values():
            for phase, name in zip("abc", names, strict=False):
                sources[f"{stream}.{name[0]}{phase}"] = f"{unit}.{sample_of(name)}"
    for subscription, signals in relay.inputs.items():
        for signal, source in signals.items():
            device, _, path = source.partition(".")
            sources[f"{subscription}.{signal}"] = source
            sources[f"{subscription}.{signal}.q"] = f"{device}.{quality_of(path)}"
    return sources


def _holds(member: Element, data: dict[str, str]) -> bool:
    same_object = all(member.get(key) == data.get(key) for key in ("prefix", "lnClass", "lnInst", "doName"))
    return same_object and member.get("daName") in (None, data.get("daName"))


def _sender(ied: Element, path: str) -> Element:
    data_sets, data = {each.get("name"): each for each in ied.iter("{*}DataSet")}, parts_of(path)
    for block in ied.iter("{*}GSEControl", "{*}SampledValueControl"):
        if any(_holds(member, data) for member in data_sets[block.get("datSet")]):
            return block
    raise ValueError(f"{ied.get('name')} does not publish {path}")


def bind(subscriber: Element, sources: Sources, ieds: dict[str, Element]) -> None:
    """`ieds` are by their names in the scenario. Each control block is also told of its subscriber."""
    for ext_ref in subscriber.iter("{*}ExtRef"):
        device, _, path = sources[ext_ref.get("intAddr", "")].partition(".")
        ied, block = ieds[device], _sender(ieds[device], path)
        ld_inst = next(ied.iter("{*}LDevice")).get("inst")
        source = {"iedName": ied.get("name"), "ldInst": ld_inst, **parts_of(path), "serviceType": ext_ref.get("pServT")}
        source |= {"srcLDInst": ld_inst, "srcLNClass": "LLN0", "srcCBName": block.get("name")}
        for name, value in source.items():
            ext_ref.set(name, str(value))
        listed = [each.text for each in block.iter("{*}IEDName")]
        if subscriber.get("name") not in listed:
            block.insert(len(listed), add(block, "IEDName", subscriber.get("name")))
