"""Makes SCL elements."""

from lxml import etree

from baynode.scl.document import Element

NAMESPACE = "http://www.iec.ch/61850/2003/SCL"


def _spelled(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    """Attributes that are None are left out."""
    present = {name: _spelled(value) for name, value in attributes.items() if value is not None}
    child = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", present)
    child.text = None if text is None else _spelled(text)
    return child


def new_document(header_id: str) -> Element:
    """Of Edition 2.1."""
    edition = {"version": "2007", "revision": "B", "release": "4"}
    root = etree.Element(f"{{{NAMESPACE}}}SCL", edition, nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    add(root, "Header", id=header_id, toolID="baynode")
    return root


def serialised(root: Element) -> bytes:
    etree.indent(root, " ")
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="UTF-8") + b"\n"
