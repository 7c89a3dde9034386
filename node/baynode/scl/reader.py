"""Reads SCL of Editions 1, 2 and 2.1. It checks what it uses, and not the schema, which few vendors' files meet."""

import collections
import re
from collections.abc import Iterator
from pathlib import Path

from baynode.common.errors import InputError
from baynode.scl.document import Element, elements, line_of, local_name
from baynode.scl.station import Address, ControlBlock, ExtRef, Ied, Part, Reference, Station

_TEMPLATES = ("LNodeType", "DOType", "DAType")
_PARENTS = {
    "LDevice": ["Server", "AccessPoint", "IED", "SCL"],
    "IED": ["SCL"],
    "ConnectedAP": ["SubNetwork", "Communication", "SCL"],
    **{name: ["DataTypeTemplates", "SCL"] for name in _TEMPLATES},
}
_UNUSED = ("Bay", "Substation", "EnumType")  # named so that their memory is freed
_MOST_WARNINGS_OF_A_KIND = 5
_USER_SIGNAL = re.compile(r"\w+\.[A-Za-z]+\d+\.d")
_MAC = re.compile(r"[0-9A-F]{2}(-[0-9A-F]{2}){5}")


def _get(element: Element, name: str) -> str:
    return (element.get(name) or "").strip()


def _children(element: Element, *names: str) -> Iterator[Element]:
    namespace = "".join(str(element.tag).rpartition("}")[:2])
    return element.iterchildren(*(namespace + name for name in names))


def _value(element: Element) -> str | None:
    return next(((each.text or "").strip() for each in _children(element, "Val")), None)


def _reference(element: Element, ld_inst: str) -> Reference:
    ln_class, index = _get(element, "lnClass"), _get(element, "ix")
    node = _get(element, "prefix") + ln_class + _get(element, "lnInst")
    do_name, da_name = _get(element, "doName"), _get(element, "daName")
    if index and "(" not in do_name + da_name:
        do_name, da_name = (do_name, f"{da_name}({index})") if da_name else (f"{do_name}({index})", "")
    return Reference(_get(element, "ldInst") or ld_inst, node, ln_class, do_name, da_name, _get(element, "fc"))


def _ext_ref(element: Element) -> ExtRef:
    ied = _get(element, "iedName")
    data = _reference(element, "") if ied else Reference("", "", "", _get(element, "pDO"), _get(element, "pDA"))
    service = _get(element, "serviceType") or _get(element, "pServT")
    source = _get(element, "srcLDInst"), _get(element, "srcCBName")
    return ExtRef(line_of(element), _get(element, "intAddr"), service, ied, data, *source)


def _inputs(node: Element) -> Iterator[ExtRef]:
    return (_ext_ref(each) for inputs in _children(node, "Inputs") for each in _children(inputs, "ExtRef"))


def _instance_values(element: Element, path: str) -> Iterator[tuple[str, str]]:
    for child in _children(element, "DOI", "SDI", "DAI"):
        inner = f"{path}.{_get(child, 'name')}"
        if (value := _value(child)) is not None:
            yield inner, value
        yield from _instance_values(child, inner)


def _part(element: Element) -> Part:
    b_type, type_id = _get(element, "bType") or "DO", _get(element, "type")
    if b_type == "Enum" and type_id == "Dbpos":  # as some Edition 1 files have it
        b_type = "Dbpos"
    value = _value(element) if len(element) else None
    return Part(b_type, type_id, _get(element, "fc"), value, _get(element, "count").lstrip("0"))


def _edition(root: Element) -> str:
    version, revision, release = (_get(root, name) for name in ("version", "revision", "release"))
    if version in ("", "2003"):
        return "1"
    return "2.1" if (version, revision, release or "1") > ("2007", "B", "1") else "2"


class _Reader:
    def __init__(self, path: Path) -> None:
        self._station = Station(path)
        self._ied: Ied | None = None
        self._addresses: dict[tuple[str, str, str], tuple[int, Address]] = {}
        self._warned: collections.Counter[str] = collections.Counter()

    def _warn(self, line: int, text: str, kind: str = "") -> None:
        self._warned[kind] += 1
        if self._warned[kind] <= _MOST_WARNINGS_OF_A_KIND:
            self._station.warnings.append(f"line {line}: {text}")

    def read(self) -> Station:
        station = self._station
        for element in elements(station.path, [*_PARENTS, *_UNUSED], self._warn):
            name, parents = local_name(element), [local_name(each) for each in element.iterancestors()]
            if not parents:
                station.edition = _edition(element)
            elif parents != _PARENTS.get(name):
                continue  # such as a copy that a tool keeps in a Private
            elif name == "LDevice":
                self._device(self._open_ied(list(element.iterancestors())[-2]), element)
            elif name == "IED":
                clients = (node for point in _children(element, "AccessPoint") for node in _children(point, "LN"))
                self._open_ied(element).inputs += (each for node in clients for each in _inputs(node))
                self._ied = None
            elif name == "ConnectedAP":
                self._access_point(element)
            else:
                self._template(name, element)
        self._give_addresses()
        if more := sum(max(count - _MOST_WARNINGS_OF_A_KIND, 0) for count in self._warned.values()):
            station.warnings.append(f"and {more} more warnings like those")
        return station

    def _open_ied(self, element: Element) -> Ied:
        if self._ied is None:
            name = _get(element, "name")
            if name in self._station.ieds:
                raise InputError(self._station.path, f"line {line_of(element)}", f'a second IED is named "{name}"')
            self._ied = self._station.ieds[name] = Ied(name, _get(element, "manufacturer"), _get(element, "type"))
        return self._ied

    def _template(self, tag: str, element: Element) -> None:
        key = tag, _get(element, "id")
        parts = {_get(each, "name"): _part(each) for each in _children(element, "DO", "SDO", "DA", "BDA")}
        if list(self._station.templates.setdefault(key, parts).items()) != list(parts.items()):
            self._warn(line_of(element), f'a second {tag} has the id "{key[1]}"; the first is used', "template")

    def _number(self, element: Element, what: str, text: str, highest: int, base: int = 10) -> int | None:
        if not text:
            return None
        match = re.fullmatch(r"(?:0[xX])?([0-9A-Fa-f]{1,12})" if base == 16 else r"\+?([0-9]{1,12})", text)
        if match and int(match[1], base) <= highest:
            return int(match[1], base)
        limit = f"a hexadecimal number up to {highest:X}" if base == 16 else f"a number up to {highest}"
        self._warn(line_of(element), f'{what} "{text[:40]}" is not {limit}, and is ignored', what)
        return None

    def _time_ms(self, element: Element, name: str) -> int | None:
        for each in _children(element, name):
            text = (each.text or "").strip()
            if re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?", text):
                return max(round(float(text) * (1000 if each.get("multiplier") == "" else 1)), 1)
            self._warn(line_of(each), f'{name} "{text[:40]}" is not a time, and is ignored', name)
        return None

    def _address(self, element: Element) -> Address:
        fields = (each for address in _children(element, "Address") for each in _children(address, "P"))
        texts = {_get(each, "type").upper(): (each.text or "").strip() for each in fields}
        mac = texts.get("MAC-ADDRESS", "").upper().replace(":", "-")
        if mac and not _MAC.fullmatch(mac):
            self._warn(line_of(element), f'"{mac[:40]}" is not a MAC address, and is ignored', "MAC")
        return Address(
            mac if _MAC.fullmatch(mac) else None,
            self._number(element, "APPID", texts.get("APPID", ""), 0xFFFF, 16),
            self._number(element, "VLAN-ID", texts.get("VLAN-ID", ""), 0xFFF, 16),
            self._number(element, "VLAN-PRIORITY", texts.get("VLAN-PRIORITY", ""), 7),
            self._time_ms(element, "MinTime"),
            self._time_ms(element, "MaxTime"),
        )

    def _access_point(self, element: Element) -> None:
        for each in _children(element, "GSE", "SMV"):
            key = _get(element, "iedName"), _get(each, "ldInst"), _get(each, "cbName")
            address = self._address(each)
            if self._addresses.setdefault(key, (line_of(each), address))[1] != address:
                self._warn(line_of(each), f"{key[2]} of {key[0]} has a second address; the first is used", "second")

    def _give_addresses(self) -> None:
        for block in (block for ied in self._station.ieds.values() for block in ied.blocks):
            if found := self._addresses.get((block.ied, block.ld_inst, block.name)):
                block.address = found[1]
            elif block.members:
                self._warn(block.line, f"{block.reference} has no address under Communication", "address")

    def _device(self, ied: Ied, element: Element) -> None:
        inst = _get(element, "inst")
        ied.devices[inst] = _get(element, "ldName") or ied.name + inst
        for node in _children(element, "LN0", "LN"):
            ln_class = _get(node, "lnClass") or "LLN0"
            name = _get(node, "prefix") + ln_class + _get(node, "inst")
            ied.node_types[inst, name] = _get(node, "lnType")
            if ln_class in ("TCTR", "TVTR"):
                values = _instance_values(node, name)
                ied.scaling |= {(inst, path): text for path, text in values if ".sVC." in path or ".units." in path}
            elif ln_class in ("GAPC", "GGIO") and ied.manufacturer == "baynode":
                values = _instance_values(node, name)
                ied.signal_names |= {path[:-2]: text for path, text in values if _USER_SIGNAL.fullmatch(path)}
            ied.inputs += _inputs(node)
            if ln_class == "LLN0":
                data_sets = {_get(each, "name"): each for each in _children(node, "DataSet")}
                for control in _children(node, "GSEControl", "SampledValueControl"):
                    if _get(control, "type") != "GSSE":
                        ied.blocks.append(self._block(ied, inst, control, data_sets))

    def _block(self, ied: Ied, inst: str, element: Element, data_sets: dict[str, Element]) -> ControlBlock:
        is_sv, data_set = local_name(element) == "SampledValueControl", _get(element, "datSet")
        members = _children(data_sets[data_set], "FCDA") if data_set in data_sets else iter(())
        block = ControlBlock(
            line=line_of(element),
            is_sv=is_sv,
            ied=ied.name,
            ld_inst=inst,
            device=ied.devices[inst],
            name=_get(element, "name"),
            identifier=element.get("smvID" if is_sv else "appID") or "",
            data_set=data_set,
            members=[_reference(each, inst) for each in members],
            conf_rev=self._number(element, "confRev", _get(element, "confRev"), 0xFFFF_FFFF),
            subscribers=[(each.text or "").strip() for each in _children(element, "IEDName")],
            smp_rate=self._number(element, "smpRate", _get(element, "smpRate"), 0xFFFF_FFFF),
            smp_mod=_get(element, "smpMod") or "SmpPerPeriod",
            asdus_per_frame=self._number(element, "nofASDU", _get(element, "nofASDU"), 0xFFFF),
        )
        if data_set and data_set not in data_sets:
            self._warn(block.line, f'{block.reference} names the data set "{data_set}", which is missing', "data set")
        return block


def read_station(path: Path) -> Station:
    """Raises InputError if the file is unusable."""
    return _Reader(path).read()
