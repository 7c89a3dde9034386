"""Writes the type templates of a data model."""

import zlib
from collections.abc import Callable

from lxml import etree

from baynode.model.tree import DataAttribute, DataObject, LogicalNode
from baynode.scl.document import Element
from baynode.scl.writing import NAMESPACE, add
from baynode.signals.names import Enumeration

_ORDER = ("LNodeType", "DOType", "DAType", "EnumType")
_SERVICES = ("SBOw", "Oper", "Cancel")


def constant_text(attribute: DataAttribute) -> str:
    enumeration, value = attribute.enumeration, attribute.value
    return enumeration.literals[value] if enumeration and isinstance(value, int) else str(value)


class Templates:
    """An id ends in a checksum of its type, so that the ICDs of different bays never clash in one SCD."""

    def __init__(self) -> None:
        self._types: dict[str, tuple[str, Element]] = {}

    def _declare(self, tag: str, name: str, fill: Callable[[Element], None], **attributes: str) -> str:
        element = etree.Element(f"{{{NAMESPACE}}}{tag}", {"id": "", **attributes})
        fill(element)
        type_id = f"baynode_{name}_{zlib.crc32(etree.tostring(element)):08x}"
        element.set("id", type_id)
        self._types.setdefault(type_id, (tag, element))
        return type_id

    def _enumeration(self, enumeration: Enumeration) -> str:
        def fill(element: Element) -> None:
            for number, literal in enumeration.literals.items():
                add(element, "EnumVal", literal, ord=number)

        return self._declare("EnumType", enumeration.name, fill)

    def _type_of(self, attribute: DataAttribute) -> str | None:
        def fill(element: Element) -> None:
            for part in attribute.parts:
                add(element, "BDA", name=part.name, bType=part.basic_type, type=self._type_of(part))
            if attribute.name in _SERVICES:
                add(element, "ProtNs", "IEC 61850-8-1:2003", type="8-MMS")

        if attribute.enumeration:
            return self._enumeration(attribute.enumeration)
        return self._declare("DAType", attribute.name, fill) if attribute.parts else None

    def _data_object(self, data_object: DataObject) -> str:
        def fill(element: Element) -> None:
            for part in data_object.parts:
                add(element, "SDO", name=part.name, type=self._data_object(part))
            for each in data_object.attributes:
                kind = {"fc": "SE" if each.fc == "SG" else each.fc}
                if each.trigger:
                    kind[each.trigger] = "true"
                declared = add(element, "DA", name=each.name, bType=each.basic_type, type=self._type_of(each), **kind)
                if isinstance(each.value, int):  # texts differ between instances, and are written there
                    declared.set("valKind", "RO")
                    add(declared, "Val", constant_text(each))

        return self._declare("DOType", data_object.cdc, fill, cdc=data_object.cdc)

    def logical_node(self, node: LogicalNode) -> str:
        def fill(element: Element) -> None:
            for each in node.objects:
                add(element, "DO", name=each.name, type=self._data_object(each))

        return self._declare("LNodeType", node.ln_class, fill, lnClass=node.ln_class)

    def write(self, root: Element) -> None:
        ordered = sorted(self._types.values(), key=lambda each: _ORDER.index(each[0]))
        add(root, "DataTypeTemplates").extend(element for _, element in ordered)
