"""What an SCL file holds, as the plain data that `inspect --json` prints."""

import dataclasses
from typing import Any

from baynode.scl.members import member_leaves
from baynode.scl.station import ControlBlock, Station

Json = dict[str, Any]


def _member(station: Station, block: ControlBlock, position: int) -> Json:
    member, found = block.members[position], member_leaves(station, block, position)
    parts = [{"name": leaf.path.removeprefix(f"{member.path}."), "type": leaf.b_type} for leaf in found if leaf.route]
    described: Json = {"ref": str(member), "fc": member.fc, "type": "structure" if parts else found[0].b_type}
    return described | ({"parts": parts} if parts else {})


def _block(station: Station, block: ControlBlock) -> Json:
    address = dataclasses.asdict(block.address)
    identity: Json = {"gocb_ref": block.reference, "go_id": block.identifier}
    if block.is_sv:
        del address["min_time_ms"], address["max_time_ms"]
        identity = {"sv_id": block.identifier, "control_block": block.reference}
        identity |= {"smp_rate": block.smp_rate, "smp_mod": block.smp_mod, "asdus_per_frame": block.asdus_per_frame}
    return {
        **identity,
        **address,
        "conf_rev": block.conf_rev,
        "dat_set": block.data_set_reference if block.data_set else None,
        "members": [_member(station, block, position) for position in range(len(block.members))],
    }


def station_contents(station: Station) -> Json:
    ieds = [
        {
            "name": ied.name,
            "manufacturer": ied.manufacturer,
            "type": ied.type,
            "inputs": len(ied.inputs),
            "bound_inputs": sum(bool(each.ied) for each in ied.inputs),
            "goose": [_block(station, block) for block in ied.blocks if not block.is_sv],
            "sv": [_block(station, block) for block in ied.blocks if block.is_sv],
        }
        for ied in station.ieds.values()
    ]
    return {"kind": "scl", "format": f"SCL Edition {station.edition}", "ieds": ieds, "warnings": station.warnings}
