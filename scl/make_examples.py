"""Writes the ICD and the example station, doing what a system configuration tool would do with two ICDs."""

import re
from pathlib import Path

from baynode.engine.wiring import wire
from baynode.scl.document import Element
from baynode.scl.icd import ACCESS_POINT, TEMPLATE, icd
from baynode.scl.writing import add, new_document, serialised
from baynode.settings.bay_file import parse_bay
from baynode.testset.demo import BAY_FOLDER

# The bay file, then its IED, its merging unit and its peer.
_ENDS = {"near.toml": ("BAY1", "MU01", "BAY2"), "far.toml": ("BAY2", "MU02", "BAY1")}
_SENSORS = [(kind, number, name) for kind, name in (("TCTR", "AmpSv"), ("TVTR", "VolSv")) for number in (1, 2, 3, 4)]


def _icd(text: str, name: str) -> Element:
    bay = parse_bay(text, name)
    return icd(bay, wire(bay).names, name)


def _one(root: Element, tag: str) -> Element:
    return next(root.iter(f"{{*}}{tag}"))


def _merging_unit(root: Element, network: Element, name: str, number: int) -> None:
    """Of 9-2LE, with no more of its model than a subscriber needs."""
    point = add(network, "ConnectedAP", iedName=name, apName=ACCESS_POINT)
    address = add(add(point, "SMV", ldInst="MU", cbName="MSVCB01"), "Address")
    add(address, "P", f"01-0C-CD-04-00-{number:02X}", type="MAC-Address")
    add(address, "P", "4000", type="APPID")
    server = add(add(add(root, "IED", name=name, type="merging unit"), "AccessPoint", name=ACCESS_POINT), "Server")
    add(server, "Authentication")
    device = add(server, "LDevice", inst="MU")
    zero = add(device, "LN0", lnClass="LLN0", inst="", lnType="unit_LLN0")
    data_set = add(zero, "DataSet", name="PhsMeas1")
    for kind, instance, data_object in _SENSORS:
        add(data_set, "FCDA", ldInst="MU", lnClass=kind, lnInst=instance, doName=data_object, fc="MX")
        add(device, "LN", lnClass=kind, inst=instance, lnType=f"unit_{kind}")
    stream = {"smvID": name, "smpRate": 80, "nofASDU": 1, "confRev": 1}
    add(add(zero, "SampledValueControl", name="MSVCB01", datSet="PhsMeas1", **stream), "SmvOpts")


def _merging_unit_types(templates: Element) -> None:
    behaviour = next(each.get("type") for each in templates.iter("{*}DO") if each.get("name") == "Beh")
    for kind, data_object in (("LLN0", None), ("TCTR", "AmpSv"), ("TVTR", "VolSv")):
        node = add(templates, "LNodeType", id=f"unit_{kind}", lnClass=kind)
        add(node, "DO", name="Beh", type=behaviour)
        if data_object:
            add(node, "DO", name=data_object, type="unit_SAV")
    sample = add(templates, "DOType", id="unit_SAV", cdc="SAV")
    add(sample, "DA", name="instMag", bType="Struct", type="unit_count", fc="MX")
    add(sample, "DA", name="q", bType="Quality", fc="MX", qchg=True)
    add(add(templates, "DAType", id="unit_count"), "BDA", name="i", bType="INT32")


def _bind(ext_ref: Element, unit: str, peer: str) -> None:
    address = ext_ref.get("intAddr", "")
    if ext_ref.get("pServT") == "SMV":
        source = (unit, "MU", ext_ref.get("pLN"), "abc".index(address[-1]) + 1, ext_ref.get("pDO"), "instMag.i")
        block = "MSVCB01"
    else:
        source, block = (peer, "PROT", "PSCH", 1, "TxPrm", "q" if address.endswith(".q") else "general"), "permit"
    binding = dict(zip(("iedName", "ldInst", "lnClass", "lnInst", "doName", "daName"), source, strict=True))
    binding |= {"serviceType": ext_ref.get("pServT"), "srcLDInst": source[1], "srcLNClass": "LLN0", "srcCBName": block}
    for name, value in binding.items():
        ext_ref.set(name, str(value))


def _station() -> Element:
    root, types = new_document("line"), dict[str | None, Element]()
    network = add(add(root, "Communication"), "SubNetwork", name="Bus", type="8-MMS")
    for number, (file_name, (name, unit, peer)) in enumerate(_ENDS.items(), 1):
        bay = _icd((BAY_FOLDER / file_name).read_text(), name)
        for ext_ref in bay.iter("{*}ExtRef"):
            _bind(ext_ref, unit, peer)
        network.append(_one(bay, "ConnectedAP"))
        root.append(_one(bay, "IED"))
        types |= {each.get("id"): each for each in _one(bay, "DataTypeTemplates")}
        _merging_unit(root, network, unit, number)
    templates = add(root, "DataTypeTemplates")
    templates.extend(types.values())
    _merging_unit_types(templates)
    order = ["LNodeType", "DOType", "DAType", "EnumType"]
    templates[:] = sorted(templates, key=lambda each: order.index(str(each.tag).rpartition("}")[2]))
    return root


def _bay_file(file_name: str) -> bytes:
    text = re.sub(r"(?m)^\[(sv|goose)\..*\n(.+\n)*\n?", "", (BAY_FOLDER / file_name).read_text())
    return text.replace("\nfrequency_hz", '\nscl = "station.scd"\nfrequency_hz').rstrip().encode() + b"\n"


def examples() -> dict[str, bytes]:
    return {
        "baynode.icd": serialised(_icd((BAY_FOLDER / "near.toml").read_text(), TEMPLATE)),
        "line/station.scd": serialised(_station()),
        **{f"line/{name}": _bay_file(name) for name in _ENDS},
    }


if __name__ == "__main__":
    for relative, content in examples().items():
        (Path(__file__).parent / relative).write_bytes(content)
