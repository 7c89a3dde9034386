"""Finds the members of a data set in the data model."""

from collections.abc import Sequence

from baynode.model.tree import DataAttribute, DataObject, Entry, LogicalNode
from baynode.signals.names import Names, Signal, SignalError

Content = Signal | list["Content"]
"""A signal, or the contents of a structure."""

_PROCESS = ("ST", "MX")


def _trail(nodes: Sequence[LogicalNode], path: str) -> list[DataObject | DataAttribute]:
    """The elements from the data object down to the one named. Empty if there is none."""
    node_name, *rest = path.split(".")
    level: Sequence[DataObject | DataAttribute] = next((n.objects for n in nodes if n.name == node_name), ())
    trail = []
    for name in rest:
        found = next((each for each in level if each.name == name), None)
        if found is None:
            return []
        trail.append(found)
        level = (*found.parts, *found.attributes) if isinstance(found, DataObject) else found.parts
    return trail


def _locate(nodes: Sequence[LogicalNode], names: Names, ref: str) -> tuple[str, list[DataObject | DataAttribute]]:
    ref = ref.strip()
    trail = _trail(nodes, ref)
    # In a bay file, the name of a measurement alone is its number; the whole of it is written with [MX].
    whole = ref.endswith(("[ST]", "[MX]"))
    if whole and (trail := _trail(nodes, ref[:-4].strip())):
        return ref[:-4].strip(), trail
    if trail and not (isinstance(trail[-1], DataObject) and trail[-1].cdc in ("MV", "CMV")):
        return ref, trail
    signal = names.find(ref[:-4].strip() if whole else ref)
    for node in nodes:
        for path, leaf in node.leaves():
            if leaf.signal and (leaf.signal.point, leaf.signal.attribute) == (signal.point, signal.attribute):
                path = ".".join(path.split(".")[:2]) if whole else path
                return path, _trail(nodes, path)
    raise SignalError(f"{ref} is not in the data model")


def _content(path: str, element: DataObject | DataAttribute) -> Content:
    if isinstance(element, DataAttribute) and not element.parts:
        if element.signal is None:
            raise SignalError(f"{path} cannot be published; name the signals beside it one by one")
        return element.signal
    own = [each for each in element.attributes if each.fc in _PROCESS] if isinstance(element, DataObject) else []
    parts: list[DataObject | DataAttribute] = [*element.parts, *own]
    if not parts:
        raise SignalError(f"{path} is neither a status nor a measurement")
    return [_content(f"{path}.{part.name}", part) for part in parts]


def content_of(nodes: Sequence[LogicalNode], names: Names, ref: str) -> Content:
    """Raises SignalError."""
    path, trail = _locate(nodes, names, ref)
    return _content(path, trail[-1])


def entry_of(nodes: Sequence[LogicalNode], names: Names, ref: str) -> Entry:
    path, trail = _locate(nodes, names, ref)
    objects = [each.name for each in trail if isinstance(each, DataObject)]
    fc = next(leaf.fc for _, leaf in trail[-1].leaves("") if leaf.fc in _PROCESS)
    return Entry(path.partition(".")[0], ".".join(objects), ".".join(each.name for each in trail[len(objects) :]), fc)
