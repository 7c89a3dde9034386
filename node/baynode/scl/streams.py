"""Fills in `[sv.*]`, from ExtRefs and from the names in the bay file."""

from collections.abc import Sequence

from baynode.scl.bindings import CURRENTS, VOLTAGES, Bindings, source_of, unusable
from baynode.scl.channels import Channel, channels_of, per_count, phases_among
from baynode.scl.lookup import alternatives, block_named, leaves_named, listing, section_name
from baynode.scl.station import ControlBlock, ExtRef
from baynode.scl.tables import Draft, Table, addressing, placeholder
from baynode.settings.base import SettingError
from baynode.settings.tables import in_section

_QUANTITIES = {"currents": ("TCTR", "amps_per_count", CURRENTS), "voltages": ("TVTR", "volts_per_count", VOLTAGES)}
_LEAST_SAMPLES_PER_SECOND = 800


def _block_with_id(draft: Draft, table: Table, bound: ControlBlock | None) -> ControlBlock:
    sv_id, present = table["sv_id"], draft.station.blocks(is_sv=True)
    found = [block for block in present if block.identifier == sv_id]
    if bound and (not found or bound.identifier == sv_id):
        return bound
    if not found:
        others = alternatives(str(sv_id), [block.identifier for block in present])
        raise SettingError("sv_id", f'{draft.station.path.name} has no stream with svID "{sv_id}"{others}')
    found = [block for block in found if block.address.appid == table.get("appid", "")] or found
    if len(found) > 1:
        choices = listing(block.reference for block in found)
        raise SettingError("sv_id", f'several streams have svID "{sv_id}"; give control_block as one of {choices}')
    return found[0]


def _samples_per_second(draft: Draft, section: str, block: ControlBlock) -> int | None:
    if not block.smp_rate or block.smp_mod == "SmpPerSec":
        return block.smp_rate or None
    if block.smp_mod != "SmpPerPeriod":
        raise SettingError("samples_per_second", f"needed, because {block.reference} has smpMod {block.smp_mod}")
    if block.smp_rate < _LEAST_SAMPLES_PER_SECOND:
        return block.smp_rate * draft.frequency_hz
    draft.warn(
        section, "samples_per_second", f"smpRate {block.smp_rate} cannot be per cycle, so is taken as per second"
    )
    return block.smp_rate


def _bound_channel(draft: Draft, channels: Sequence[Channel], ext_ref: ExtRef) -> Channel:
    data_object = ext_ref.data._replace(da_name="")
    found = next((channel for channel in channels if channel.value.is_within(data_object)), None)
    if found is None:
        raise unusable(draft.station, ext_ref, f"{ext_ref.data} is not a channel of the stream")
    return found


def _numbered(draft: Draft, block: ControlBlock, channels: Sequence[Channel], written: object, key: str) -> object:
    if not isinstance(written, str):
        return written
    found = leaves_named(draft.station, block, [channel.value for channel in channels], written, key)
    return next(channel.number for channel in channels if channel.value is found[0])


def _fill_scale(draft: Draft, section: str, table: Table, block: ControlBlock, used: list[Channel], key: str) -> None:
    for channel in used:
        if channel.value.b_type.startswith("FLOAT"):
            raise SettingError("", f"channel {channel} is a {channel.value.b_type}, and the node reads only INT32")
    try:
        draft.fill(section, table, {key: per_count(draft.station, block, used, key)})
    except SettingError:
        if key not in table:
            raise


def _fill_from_block(draft: Draft, name: str, table: Table, block: ControlBlock, bound: dict[str, list[int]]) -> None:
    section, channels = f"sv.{name}", channels_of(draft.station, block)
    found = {"sv_id": block.identifier or block.reference, **addressing(block), "channels": len(channels)}
    if "samples_per_second" not in table or block.smp_mod != "SecPerSmp":
        found["samples_per_second"] = _samples_per_second(draft, section, block)
    draft.fill(section, table, found)
    for key, (ln_class, scale_key, _) in _QUANTITIES.items():
        if key == "voltages" and "voltages_from" in table:
            continue
        if isinstance(table.get(key), list):
            table[key] = [_numbered(draft, block, channels, each, key) for each in table[key]]
        if key in bound and (bound[key] or key not in table):
            draft.fill(section, table, {key: bound[key]})
        elif key not in table:
            table[key] = phases_among([each for each in channels if each.member.ln_class == ln_class], key)
        if isinstance(table[key], list):
            _fill_scale(
                draft, section, table, block, [each for each in channels if each.number in table[key]], scale_key
            )


def _bound_phases(
    draft: Draft, name: str, table: Table, inputs: dict[str, ExtRef], key: str
) -> tuple[ControlBlock, list[int]] | None:
    phases = _QUANTITIES[key][2]
    bound = [inputs[phase] for phase in phases if phase in inputs and inputs[phase].ied]
    if not bound:
        return None
    block = source_of(draft.station, draft.ied, bound, draft.warnings.append, is_sv=True)
    is_lone = [phase for phase in phases if phase in inputs] == [phases[0]]  # such as a neutral's current
    if len(bound) == len(phases) or is_lone:
        channels = channels_of(draft.station, block)
        return block, [_bound_channel(draft, channels, each).number for each in bound]
    if key not in table:
        raise unusable(draft.station, bound[0], f"bind all of {listing(f'{name}.{each}' for each in phases)}, or none")
    return block, []


def _fill_stream(
    draft: Draft, name: str, table: Table, inputs: dict[str, ExtRef]
) -> tuple[ControlBlock, list[int]] | None:
    """Returns the source of its voltages, if that is another stream."""
    section = f"sv.{name}"
    sources = {key: found for key in _QUANTITIES if (found := _bound_phases(draft, name, table, inputs, key))}
    block = bound_block = next((source for source, _ in sources.values()), None)
    if "control_block" in table:
        block = block_named(draft.station, str(table.pop("control_block")), "control_block", is_sv=True)
    elif "sv_id" in table:
        block = _block_with_id(draft, table, bound_block)
    if block is None:
        if inputs:
            draft.warn(section, "", f"not bound in {draft.station.path.name}, so its functions stay blocked")
            table["sv_id"] = placeholder(name)
        return None
    if block is not bound_block:
        if bound_block:
            draft.warn(section, "", f"{block.reference} is used, but the ExtRefs are bound to {bound_block.reference}")
        _fill_from_block(draft, name, table, block, {})
        return None
    bound = {key: sources[key][1] if key in sources and sources[key][0] is block else [] for key in _QUANTITIES}
    elsewhere = sources["voltages"] if "voltages" in sources and sources["voltages"][0] is not block else None
    if elsewhere and "voltages" in table:
        draft.warn(section, "voltages", f"is used, but the ExtRefs take them from {elsewhere[0].reference}")
        elsewhere = None
    for key, (_, _, phases) in _QUANTITIES.items():
        if phases[0] in inputs and key not in sources and not {key, f"{key}_from"} & table.keys():
            draft.warn(section, key, f"not bound in {draft.station.path.name}, so the stream has none")
    _fill_from_block(draft, name, table, block, bound)
    return elsewhere


def _sections_of(sections: dict[str, Table], block: ControlBlock) -> list[str]:
    wanted = (block.identifier or block.reference, block.address.appid)
    return [name for name, table in sections.items() if (table.get("sv_id"), table.get("appid")) == wanted]


def _add_stream(draft: Draft, sections: dict[str, Table], block: ControlBlock, bound: dict[str, list[int]]) -> str:
    name = section_name(draft.station, block)
    with in_section(draft.source, f"sv.{name}"):
        _fill_from_block(draft, name, sections.setdefault(name, {}), block, bound)
    return name


def _add_early(draft: Draft, sections: dict[str, Table], block: ControlBlock, ext_refs: Sequence[ExtRef]) -> None:
    try:
        channels = channels_of(draft.station, block)
        used = [each for each in channels if any(each.value.is_within(x.data._replace(da_name="")) for x in ext_refs)]
        bound = {
            key: phases_among([each for each in used if each.member.ln_class == ln_class], key)
            for key, (ln_class, _, _) in _QUANTITIES.items()
        }
        if not any(bound.values()):
            raise SettingError("", f"fewer than three phases of {block.reference} are bound")
    except SettingError as error:
        draft.warnings.append(f"{unusable(draft.station, ext_refs[0], str(error))}; the stream is left out")
    else:
        _add_stream(draft, sections, block, bound)


def fill_streams(draft: Draft, bindings: Bindings, sections: dict[str, Table]) -> None:
    early: dict[str, tuple[ControlBlock, list[ExtRef]]] = {}
    for block, ext_ref in bindings.early:
        if block.is_sv:
            early.setdefault(section_name(draft.station, block), (block, []))[1].append(ext_ref)
    unlisted = [name for name in bindings.streams if name not in sections]
    sections |= {name: {} for name in unlisted}
    if len(sections) > 1 and unlisted and unlisted[0] == next(iter(bindings.streams)):
        advice = f"to choose, write a section for each of {listing(sections)}, even an empty one"
        draft.warn(f"sv.{next(iter(sections))}", "", f"is first, so functions with no `stream` measure it; {advice}")
    borrowed = {}
    for name, table in sections.items():
        if name in early and not {"sv_id", "control_block"} & table.keys():
            table["control_block"] = early[name][0].reference
        with in_section(draft.source, f"sv.{name}"):
            if source := _fill_stream(draft, name, table, bindings.streams.get(name, {})):
                borrowed[name] = source
    for name, (block, numbers) in borrowed.items():
        lenders = [each for each in _sections_of(sections, block) if sections[each].get("voltages") == numbers]
        if not lenders and "voltages_from" in sections[name]:
            draft.warn(f"sv.{name}", "voltages_from", f"is used, but the ExtRefs take them from {block.reference}")
            continue
        lender = lenders[0] if lenders else _add_stream(draft, sections, block, {"currents": [], "voltages": numbers})
        draft.fill(f"sv.{name}", sections[name], {"voltages_from": lender})
    for block, ext_refs in early.values():
        if not _sections_of(sections, block):
            _add_early(draft, sections, block, ext_refs)
