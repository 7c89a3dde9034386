"""The channels of an SV data set: which are the phases, and what a count is worth."""

import dataclasses
import math
import re
from collections.abc import Sequence

from baynode.scl.lookup import listing
from baynode.scl.members import Leaf, configured_value, member_leaves
from baynode.scl.station import ControlBlock, Reference, Station
from baynode.settings.base import SettingError
from baynode.wire import sv

_DEFAULTS = {"amps_per_count": sv.AMPS_PER_COUNT, "volts_per_count": sv.VOLTS_PER_COUNT}
_PHASE_IN_PREFIX = re.compile(r"(.*?)(?:([ABCN])|L([123]))_?")
_EXPONENTS = {"": 0, "n": -9, "µ": -6, "μ": -6, "u": -6, "m": -3, "c": -2, "d": -1, "da": 1, "h": 2, "k": 3, "M": 6}


@dataclasses.dataclass(frozen=True)
class Channel:
    number: int  # from 1
    member: Reference
    value: Leaf

    def __str__(self) -> str:
        return f"{self.number} {self.member.ld_inst}/{self.member.node}"


def channels_of(station: Station, block: ControlBlock) -> list[Channel]:
    """Raises SettingError unless each is a value and its quality, as one member or as two."""
    channels: list[Channel] = []
    positions = iter(range(len(block.members)))
    for position in positions:
        member = block.members[position]
        if member.da_name:
            following = next(positions, None)
            if member.da_name == "q" or following is None or block.members[following].da_name != "q":
                cause = f"the node reads pairs of value and quality, and {member} in {block.reference} begins none"
                raise SettingError("", cause)
        channels.append(Channel(len(channels) + 1, member, member_leaves(station, block, position)[0]))
    if not channels:
        raise SettingError("", f"{block.reference} has no members")
    return channels


def _instance(channel: Channel) -> int:
    digits = channel.member.node.rpartition(channel.member.ln_class)[2]
    return int(digits) if digits.isdecimal() and len(digits) < 13 else 0


def phases_among(channels: Sequence[Channel], key: str) -> list[int]:
    """The numbers of phases A, B and C among channels of one kind, or none if there are too few."""
    if len(channels) < 3:
        return []
    sets: dict[tuple[str, str], dict[str, list[int]]] = {}
    for channel in channels:
        prefix = channel.member.node.rpartition(channel.member.ln_class)[0]
        if match := _PHASE_IN_PREFIX.fullmatch(prefix):
            phase = match[2] or "ABC"[int(match[3]) - 1]
            sets.setdefault((channel.member.ld_inst, match[1]), {}).setdefault(phase, []).append(channel.number)
    whole = [each for each in sets.values() if all(phase in each for phase in "ABC")]
    if len(whole) == 1 and all(len(whole[0][phase]) == 1 for phase in "ABC"):
        return [whole[0][phase][0] for phase in "ABC"]
    instances = [_instance(channel) for channel in channels]
    named_phases = {phase for each in sets.values() for phase in each}
    if len(channels) <= 4 and not named_phases and instances == sorted(instances):  # as in 9-2LE, the neutral last
        return [channel.number for channel in channels[:3]]
    raise SettingError(
        key, f"cannot tell which are phases A, B and C; give three numbers or names of {listing(channels)}"
    )


def _configured(station: Station, block: ControlBlock, channel: Channel, attribute: str) -> str | None:
    member = channel.member
    return configured_value(station, block.ied, member.ld_inst, f"{member.node}.{member.do_name}.{attribute}")


def _per_count(station: Station, block: ControlBlock, channel: Channel, key: str) -> float | None:
    factor, offset, multiplier = (
        _configured(station, block, channel, name) or ""
        for name in ("sVC.scaleFactor", "sVC.offset", "units.multiplier")
    )
    try:
        if not factor or not float(factor):  # tools write 0 for a value that nobody has set
            return None
        exponent = _EXPONENTS[multiplier] if multiplier in _EXPONENTS else int(multiplier)
        per_count = float(f"{float(factor) * 10.0**exponent:.12g}")
        if math.isfinite(per_count) and not float(offset or 0):
            return per_count
    except (ValueError, OverflowError):
        pass
    found = f'scaleFactor "{factor}", offset "{offset}" and multiplier "{multiplier}"'
    raise SettingError(key, f"needed, because channel {channel} has {found}, which the node cannot apply")


def per_count(station: Station, block: ControlBlock, phases: Sequence[Channel], key: str) -> float | None:
    """Amperes or volts; None if the file does not say."""
    scales = {_per_count(station, block, channel, key) for channel in phases}
    if len(scales) > 1:
        scales = {scale or _DEFAULTS[key] for scale in scales}
    if len(scales) > 1:
        raise SettingError(key, f"needed, because the channels {listing(phases)} are not scaled alike")
    return scales.pop() if scales else None
