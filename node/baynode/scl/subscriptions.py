"""Fills in `[goose.in.*]`, from ExtRefs and from the names in the bay file."""

from collections.abc import Sequence

from baynode.scl.bindings import Bindings, source_of, unusable
from baynode.scl.lookup import bay_name, block_named, leaves_named, listing, section_name
from baynode.scl.members import ARRAY, UNKNOWN, Leaf, leaves
from baynode.scl.station import ControlBlock, ExtRef
from baynode.scl.tables import Draft, Table, addressing, placeholder
from baynode.settings.base import SettingError
from baynode.settings.sections import is_wire_name
from baynode.settings.tables import in_section
from baynode.streams.subscription import MAX_ROUTE

_TYPES = {"BOOLEAN": "boolean", "FLOAT32": "float", "Dbpos": "dbpos", "Enum": "integer"} | {
    f"INT{bits}{sign}": "integer" for bits in (8, 16, 24, 32) for sign in ("", "U")
}
_UNBOUND = "none"
_MAIN_ATTRIBUTES = ("general", "stVal", "mag.f", "cVal.mag.f", "mag.i", "cVal.mag.i", "valWTr.posVal", "f", "i")


def _main_leaf(found: Sequence[Leaf], key: str) -> Leaf:
    if not found:
        raise SettingError(key, "that is not in the data set")
    values = [leaf for leaf in found if leaf.b_type not in ("Quality", "Timestamp")] or found
    if len({leaf.path for leaf in values}) == 1:
        return values[0]
    levels = list(zip(*(leaf.path.split(".") for leaf in values), strict=False))
    depth = next((index for index, names in enumerate(levels) if len(set(names)) > 1), len(levels))
    by_rest = {".".join(leaf.path.split(".")[depth:]): leaf for leaf in reversed(values)}
    if main := next((by_rest[name] for name in _MAIN_ATTRIBUTES if name in by_rest), None):
        return main
    raise SettingError(key, f"that has several values; name one of {listing(values)}")


def _quality_of(value: Leaf, among: Sequence[Leaf]) -> Leaf | None:
    qualities = [
        leaf
        for leaf in among
        if leaf.ld_inst == value.ld_inst and leaf.path.endswith(".q") and value.path.startswith(leaf.path[:-1])
    ]
    return max(qualities, key=lambda leaf: (len(leaf.path), leaf.position == value.position), default=None)


def _quality_setting(value: Leaf, quality: Leaf | None, key: str) -> int | str | None:
    """`quality` is the one wanted; the loop finds that of the nearest structure by itself."""
    if quality is None:
        return "none"  # the default would take the next object's
    if not quality.route:
        return quality.position
    if quality.position == value.position and quality.route[:-1] == value.route[: len(quality.route) - 1]:
        return None
    cause = f"{quality} is inside a structure that {value} is not in; have it published as a member"
    raise SettingError(key, f'{cause}, or write quality = "none"')


def _signal(found: Sequence[Leaf], among: Sequence[Leaf], written: Table, key: str, quality: Leaf | None) -> Table:
    leaf = _main_leaf(found, key)
    if len(leaf.route) > MAX_ROUTE:
        raise SettingError(key, f"{leaf} is nested more than {MAX_ROUTE} deep; have it published alone")
    if leaf.b_type == ARRAY:
        raise SettingError(key, f"the type templates give {leaf} no usable length; give position, element and type")
    if leaf.b_type == UNKNOWN and "type" not in written:
        raise SettingError(key, f"the type templates lack {leaf}; give its position and type")
    if leaf.b_type not in (*_TYPES, UNKNOWN):
        raise SettingError(key, f"{leaf} is a {leaf.b_type}, and a signal is a boolean, integer, float or Dbpos")
    signal: Table = {"position": leaf.position, "type": _TYPES.get(leaf.b_type)}
    signal["element"] = list(leaf.route) if len(leaf.route) > 1 else next(iter(leaf.route), None)
    try:
        signal["quality"] = _quality_setting(leaf, quality or _quality_of(leaf, among), key)
    except SettingError:
        if "quality" not in written:
            raise
    return signal


def _as_table(written: object) -> Table:
    return written if isinstance(written, dict) else {"position": written}


def _fill_by_name(draft: Draft, section: str, block: ControlBlock, among: Sequence[Leaf], signals: Table) -> None:
    for name in signals:
        key, written = f"signals.{name}", _as_table(signals[name])
        position = written.get("position")
        if isinstance(position, str) and position != _UNBOUND:
            found = leaves_named(draft.station, block, among, written.pop("position"), key)
        elif type(position) is int and "element" not in written:
            found = [leaf for leaf in among if leaf.position == position and not leaf.route and leaf.b_type in _TYPES]
        else:
            continue
        if found:
            signals[name] = written
            draft.fill(section, written, _signal(found, among, written, key, None), f"{key}.")


def _bound_signal(draft: Draft, among: Sequence[Leaf], written: Table, value: ExtRef, quality: ExtRef | None) -> Table:
    found = [leaf for leaf in among if leaf.is_within(value.data)]
    bound_quality = None
    if quality and quality.ied:
        qualities = (leaf for leaf in among if leaf.is_within(quality.data) and leaf.b_type == "Quality")
        if (bound_quality := next(qualities, None)) is None:
            raise unusable(draft.station, quality, f"{quality.data} is not a quality")
    try:
        return _signal(found, among, written, "", bound_quality)
    except SettingError as error:
        raise unusable(draft.station, value, str(error)) from None


def _fill_bound(draft: Draft, section: str, among: Sequence[Leaf], signals: Table, inputs: dict[str, ExtRef]) -> None:
    for name, ext_ref in inputs.items():
        if not ext_ref.ied or name.endswith(".q"):
            continue
        written = signals[name] = _as_table(signals.get(name, {}))
        found = _bound_signal(draft, among, written, ext_ref, inputs.get(f"{name}.q"))
        if written.get("position", found["position"]) != found["position"]:
            found = {"position": found["position"]}  # the rest describes a member that is not the one in use
        draft.fill(section, written, found, f"signals.{name}.")


def _expected_type(ext_ref: ExtRef) -> str:
    if ext_ref.data.da_name.endswith(".f"):
        return "float"
    return {"Pos": "dbpos", "DPCSO": "dbpos", "AnIn": "float", "IntIn": "integer", "ISCSO": "integer"}.get(
        ext_ref.data.do_name.rstrip("0123456789"), "boolean"
    )


def _leave_unbound(draft: Draft, name: str, table: Table, inputs: dict[str, ExtRef]) -> None:
    draft.warn(f"goose.in.{name}", "", f"not bound in {draft.station.path.name}, so its signals stay invalid")
    table["gocb_ref"], signals = placeholder(name), table["signals"]
    for signal in [*signals, *(each for each in inputs if not each.endswith(".q"))]:
        written = signals[signal] = _as_table(signals.get(signal, {}))
        if isinstance(written.setdefault("position", _UNBOUND), str) and written["position"] != _UNBOUND:
            raise SettingError("gocb_ref", f"missing, and needed to find {written['position']}")
        if signal in inputs:
            written.setdefault("type", _expected_type(inputs[signal]))


def _fill_subscription(draft: Draft, name: str, table: Table, inputs: dict[str, ExtRef]) -> None:
    station, section, signals = draft.station, f"goose.in.{name}", table.setdefault("signals", {})
    bound = [each for each in inputs.values() if each.ied]
    block = bound_block = source_of(station, draft.ied, bound, draft.warnings.append, is_sv=False) if bound else None
    if not isinstance(signals, dict) or not isinstance(table.get("gocb_ref", ""), str):
        return  # validation says what is wrong
    if "gocb_ref" in table:
        block = block_named(station, table["gocb_ref"], "gocb_ref", is_sv=False)
    if block is None:
        if inputs:
            _leave_unbound(draft, name, table, inputs)
        return
    table["gocb_ref"], among = block.reference, leaves(station, block)
    go_id = block.identifier if is_wire_name(block.identifier) else None
    draft.fill(section, table, addressing(block) | {"go_id": go_id, "entries": len(block.members) or None})
    _fill_by_name(draft, section, block, among, signals)
    if block is bound_block:
        _fill_bound(draft, section, among, signals, inputs)
    elif bound_block:
        draft.fill(section, table, {"gocb_ref": bound_block.reference})
    for signal, ext_ref in inputs.items():
        written = signals.get(signal, {})
        if not signal.endswith(".q") and isinstance(written, dict) and "position" not in written:
            signals[signal] = {"position": _UNBOUND, "type": _expected_type(ext_ref), **written}
            draft.warn(section, f"signals.{signal}", f"not bound to {block.reference}, so it stays invalid")


def _add_early(draft: Draft, sections: dict[str, Table], block: ControlBlock, ext_ref: ExtRef) -> None:
    name, among, data = section_name(draft.station, block), leaves(draft.station, block), ext_ref.data
    devices = {leaf.ld_inst for leaf in among if leaf.is_within(data._replace(ld_inst=leaf.ld_inst))}
    signal = bay_name(data.ld_inst if len(devices) > 1 else "", data.path)
    try:
        found = _signal([leaf for leaf in among if leaf.is_within(data)], among, {}, "", None)
    except SettingError as error:
        draft.warnings.append(f"{unusable(draft.station, ext_ref, str(error))}; the input is left out")
        return
    table = sections.setdefault(name, {})
    if table.setdefault("gocb_ref", block.reference) == block.reference:
        signals = table.setdefault("signals", {})
        if isinstance(signals, dict):
            signals.setdefault(signal, {key: value for key, value in found.items() if value is not None})


def fill_subscriptions(draft: Draft, bindings: Bindings, sections: dict[str, Table]) -> None:
    for name in bindings.subscriptions:
        sections.setdefault(name, {})
    for block, ext_ref in bindings.early:
        if not block.is_sv:
            _add_early(draft, sections, block, ext_ref)
    for name, table in sections.items():
        with in_section(draft.source, f"goose.in.{name}"):
            _fill_subscription(draft, name, table, bindings.subscriptions.get(name, {}))
