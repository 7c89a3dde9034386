"""Finds control blocks and data by the names that people write, and names what they have not."""

import re
import zlib
from collections.abc import Iterable, Sequence

from baynode.common.errors import suggest
from baynode.scl.members import Leaf, lies_within
from baynode.scl.station import ControlBlock, Station
from baynode.settings.base import SettingError

_MOST_LISTED = 20
_MAX_NAME = 32
_CONSTRAINT = re.compile(r"\$(GO|MS|US|ST|MX|SP|SV|CF)\$")


def listing(names: Iterable[object]) -> str:
    distinct = list(dict.fromkeys(map(str, names)))
    more = f" and {len(distinct) - _MOST_LISTED} more" if len(distinct) > _MOST_LISTED else ""
    return (", ".join(distinct[:_MOST_LISTED]) or "none") + more


def alternatives(written: str, present: Sequence[str]) -> str:
    """The tail of a message about something absent."""
    return f"; it has {listing(present)}{suggest(written, present, most_listed=0) if len(present) > 1 else ''}"


def _split(written: str) -> tuple[str, str]:
    """The logical device, if there is one, and the rest with dots."""
    device, _, rest = _CONSTRAINT.sub(".", written.strip()).replace("$", ".").rpartition("/")
    return device, rest


def _is_device(written: str, station: Station, ied: str, ld_inst: str) -> bool:
    forms = ("", ld_inst, ied, ied + ld_inst, f"{ied}/{ld_inst}", f"{ied}.{ld_inst}")
    return written in forms or written == station.ieds[ied].devices.get(ld_inst)


def block_named(station: Station, written: str, key: str, *, is_sv: bool) -> ControlBlock:
    device, rest = _split(written)
    present = station.blocks(is_sv=is_sv)
    named = [block for block in present if block.name == rest.removeprefix("LLN0.")]
    found = [block for block in named if block.device == device] or [
        block for block in named if _is_device(device, station, block.ied, block.ld_inst)
    ]
    if len(found) > 1:
        raise SettingError(key, f'"{written}" could be any of {listing(block.reference for block in found)}')
    if not found:
        others = alternatives(written, [block.reference for block in present])
        kind = "SV" if is_sv else "GOOSE"
        raise SettingError(key, f'{station.path.name} has no {kind} control block "{written}"{others}')
    return found[0]


def leaves_named(station: Station, block: ControlBlock, among: Sequence[Leaf], written: str, key: str) -> list[Leaf]:
    """Those at or below a reference. They are all of one logical device."""
    device, path = _split(written)
    found = [
        leaf for leaf in among if lies_within(leaf.path, path) and _is_device(device, station, block.ied, leaf.ld_inst)
    ]
    if not found:
        values = [str(leaf) for leaf in among if leaf.b_type not in ("Quality", "Timestamp")]
        raise SettingError(key, f'{block.reference} does not send "{written}"{alternatives(written, values)}')
    if len({leaf.ld_inst for leaf in found}) > 1:
        raise SettingError(key, f'"{written}" could be any of {listing(f"{leaf.ld_inst}/{path}" for leaf in found)}')
    return found


def bay_name(*words: str) -> str:
    """A legal name for a section or a signal. One that is too long ends in a checksum of the whole."""
    name = re.sub(r"[^A-Za-z0-9_]", "_", "_".join(filter(None, words)))
    name = name if name[:1].isalpha() else f"x{name}"
    return name if len(name) <= _MAX_NAME else f"{name[: _MAX_NAME - 7]}_{zlib.crc32(name.encode()) >> 8:06x}"


def section_name(station: Station, block: ControlBlock) -> str:
    namesakes = sum(each.name == block.name for each in station.ieds[block.ied].blocks)
    return bay_name(block.ied, block.ld_inst if namesakes > 1 else "", block.name)
