"""ICDs for the devices that the simulator plays, with no more of a model than their subscribers need."""

import re
from collections.abc import Sequence
from typing import Any

from baynode.bay.icd import ACCESS_POINT
from baynode.scl.document import Element
from baynode.scl.writing import add, new_document
from baynode.simulator.breaker_unit import position_block

CHANNELS = ("Ia", "Ib", "Ic", "In", "Va", "Vb", "Vc", "Vn")
"""Of 9-2LE."""

# By the attribute that is sent: its common data class, functional constraint and basic type.
_KINDS = {
    "instMag.i": ("SAV", "MX", "INT32"),
    "mag.f": ("MV", "MX", "FLOAT32"),
    "Pos.stVal": ("DPS", "ST", "Dbpos"),
    "stVal": ("SPS", "ST", "BOOLEAN"),
}
_PATH = re.compile(r"(?P<prefix>\w*)(?P<lnClass>[A-Z]{4})(?P<lnInst>\d+)\.(?P<doName>\w+)\.?(?P<daName>.*)")
_BEHAVIOURS = ("on", "blocked", "test", "test/blocked", "off")


def parts_of(path: str) -> dict[str, str]:
    """`PTRC1.Tr.general` as the attributes of an FCDA or ExtRef."""
    match = _PATH.fullmatch(path)
    if not match:
        raise ValueError(f"{path} is not a data object or attribute, like PTRC1.Tr.general")
    return {key: value for key, value in match.groupdict().items() if value}


def quality_of(path: str) -> str:
    return ".".join([*path.split(".")[:2], "q"])


def sample_of(channel: str) -> str:
    number = CHANNELS.index(channel) % 4 + 1
    return f"TCTR{number}.AmpSv.instMag.i" if channel[0] == "I" else f"TVTR{number}.VolSv.instMag.i"


def goose_address(number: int, block: str) -> dict[str, Any]:
    """Trips have the APPIDs from 0x8000."""
    return {"appid": number + (0x8000 if block == "trip" else 0), "mac": f"01-0C-CD-01-00-{number:02X}"}


def _kind_of(path: str) -> tuple[str, str, str]:
    return next(kind for ending, kind in _KINDS.items() if path.endswith(f".{ending}"))


def _object_type(templates: Element, cdc: str, fc: str, attribute: str, basic_type: str, enum: str | None) -> str:
    declared, (outer, _, inner) = add(templates, "DOType", id=f"unit_{cdc}", cdc=cdc), attribute.partition(".")
    if inner:
        add(declared, "DA", name=outer, bType="Struct", type=f"unit_{outer}", fc=fc)
        add(add(templates, "DAType", id=f"unit_{outer}"), "BDA", name=inner, bType=basic_type)
    else:
        add(declared, "DA", name=outer, bType=basic_type, type=enum, fc=fc, dchg=True)
    add(declared, "DA", name="q", bType="Quality", fc=fc, qchg=True)
    if cdc != "SAV":
        add(declared, "DA", name="t", bType="Timestamp", fc=fc)
    return f"unit_{cdc}"


def _types(root: Element, paths: Sequence[str]) -> None:
    """Each node has `Beh`, and the one object that it sends. The SCD keeps one of each id."""
    templates = add(root, "DataTypeTemplates")
    behaviours = add(templates, "EnumType", id="unit_Beh")
    for number, literal in enumerate(_BEHAVIOURS, 1):
        add(behaviours, "EnumVal", literal, ord=number)
    behaviour = _object_type(templates, "ENS", "ST", "stVal", "Enum", "unit_Beh")
    add(add(templates, "LNodeType", id="unit_LLN0", lnClass="LLN0"), "DO", name="Beh", type=behaviour)
    for path in paths:
        parts, (cdc, fc, basic_type) = parts_of(path), _kind_of(path)
        node = add(templates, "LNodeType", id=f"unit_{parts['lnClass']}_{parts['doName']}", lnClass=parts["lnClass"])
        add(node, "DO", name="Beh", type=behaviour)
        add(node, "DO", name=parts["doName"], type=_object_type(templates, cdc, fc, parts["daName"], basic_type, None))


def _icd(name: str, kind: str, ld_inst: str, data_set: str, paths: Sequence[str]) -> tuple[Element, Element, Element]:
    """Also its ConnectedAP and LN0, which lack the control block."""
    root = new_document(name)
    point = add(add(add(root, "Communication"), "SubNetwork"), "ConnectedAP", iedName=name, apName=ACCESS_POINT)
    server = add(add(add(root, "IED", name=name, type=kind), "AccessPoint", name=ACCESS_POINT), "Server")
    add(server, "Authentication")
    device = add(server, "LDevice", inst=ld_inst)
    zero = add(device, "LN0", lnClass="LLN0", inst="", lnType="unit_LLN0")
    members = add(zero, "DataSet", name=data_set)
    for path in paths:
        parts, (cdc, fc, _) = parts_of(path), _kind_of(path)
        for member in [path.removesuffix(".instMag.i")] if cdc == "SAV" else [path, quality_of(path)]:
            add(members, "FCDA", ldInst=ld_inst, **parts_of(member), fc=fc)
        node = {"prefix": parts.get("prefix"), "lnClass": parts["lnClass"], "inst": parts["lnInst"]}
        add(device, "LN", **node, lnType=f"unit_{parts['lnClass']}_{parts['doName']}")
    _types(root, paths)
    return root, point, zero


def _address(block: Element, mac: str, appid: int) -> None:
    address = add(block, "Address")
    add(address, "P", mac, type="MAC-Address")
    add(address, "P", f"{appid:04X}", type="APPID")


def merging_unit(name: str, number: int) -> Element:
    root, point, zero = _icd(name, "merging unit", "MU", "PhsMeas1", [sample_of(each) for each in CHANNELS])
    _address(add(point, "SMV", ldInst="MU", cbName="MSVCB01"), f"01-0C-CD-04-00-{number:02X}", 0x4000)
    stream = {"smvID": name, "smpRate": 80, "nofASDU": 1, "confRev": 1}
    add(add(zero, "SampledValueControl", name="MSVCB01", datSet="PhsMeas1", **stream), "SmvOpts")
    return root


def sensor_unit(
    name: str, number: int, gocb_ref: str, paths: Sequence[str], kind: str = "sensors", inputs: Sequence[str] = ()
) -> Element:
    """It sends each attribute, and then its quality."""
    ld_inst, _, block = gocb_ref.removeprefix(name).partition("/LLN0$GO$")
    root, point, zero = _icd(name, kind, ld_inst, block, paths)
    _address(add(point, "GSE", ldInst=ld_inst, cbName=block), **goose_address(number, block))
    if inputs:
        ext_refs = add(zero, "Inputs")
        for address in inputs:
            add(ext_refs, "ExtRef", intAddr=address, pServT="GOOSE")
    add(zero, "GSEControl", name=block, datSet=block, confRev=1, appID=gocb_ref)
    return root


def breaker_unit(name: str, number: int, coils: Sequence[str]) -> Element:
    paths = [f"{prefix}XCBR1.Pos.stVal" for prefix in ("", "A", "B", "C")]
    return sensor_unit(name, number, position_block(name), paths, "breaker unit", coils)
