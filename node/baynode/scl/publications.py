"""Fills in `[goose.out.*]` from our IED's control blocks."""

from baynode.common.errors import InputError
from baynode.scl.station import Ied, Reference
from baynode.scl.tables import Draft, Table, addressing


def _member(ied: Ied, member: Reference) -> str:
    """In a bay file, a measurement's name alone would be its number."""
    # GAPC1.Ind2 is whatever now comes second in [logic], so the name that the ICD gave it counts.
    if name := ied.signal_names.get(f"{member.node}.{member.do_name}"):
        if member.da_name in ("q", "t"):
            return f"{name}.{member.da_name}"
        return name if member.da_name else f"{name}[{'MX' if member.fc == 'MX' else 'ST'}]"
    return f"{member.path}[MX]" if member.fc == "MX" and not member.da_name else member.path


def fill_publications(draft: Draft, ied: Ied, sections: dict[str, Table]) -> None:
    path, filled = draft.station.path, set()
    for block in ied.blocks:
        section, address, place = f"goose.out.{block.name}", block.address, f"line {block.line}"
        if block.is_sv or not (block.members or block.name in sections):
            cause = "the node publishes no sampled values" if block.is_sv else "it has no members"
            draft.warnings.append(f"{path}: {place}: {block.reference} is not sent: {cause}")
            continue
        if block.name in filled:
            raise InputError(path, place, f"{ied.name} has a second GOOSE control block named {block.name}")
        filled.add(block.name)
        table = sections.setdefault(block.name, {})
        found = addressing(block) | {
            "vlan_id": address.vlan_id,
            "vlan_priority": address.vlan_priority,
            "min_time_ms": address.min_time_ms,
            "max_time_ms": address.max_time_ms,
            "dat_set": block.data_set_reference if block.data_set else None,
            "go_id": block.identifier or None,
            "members": [_member(ied, each) for each in block.members] or None,
        }
        draft.fill(section, table, found)
        if not {"appid", "mac"} <= table.keys():
            cause = f"{block.reference} needs an APPID and a MAC address, under Communication or in [{section}]"
            raise InputError(path, place, cause)
        if block.device != f"{ied.name}PROT":
            draft.warn(section, "", f"is sent from {ied.name}PROT, but subscribers will expect {block.reference}")
    for name in sections:
        if name not in filled:
            draft.warn(f"goose.out.{name}", "", f"is sent, but {ied.name} has no such control block in {path.name}")
