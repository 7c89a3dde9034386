"""The link layer that SV and GOOSE share: addresses, the VLAN tag, and the eight octets ahead of the APDU."""

import dataclasses
import enum
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Octets, Struct
from baynode.wire.ber import read_unsigned

GOOSE: Final = 0x88B8
SV: Final = 0x88BA
VLAN: Final = 0x8100
PROVIDER_VLAN: Final = 0x88A8
HSR: Final = 0x892F

UNTAGGED: Final = -1
ANY: Final = -1
"""In place of an address or a revision that a subscriber does not check."""

SIMULATED: Final = 0x8000
"""The bit in Reserved1."""

PREAMBLE_OCTETS: Final = 8
MAX_PAYLOAD_OCTETS: Final = 1500
MAX_FRAME_OCTETS: Final = 1536
MAX_NAME_OCTETS: Final = 129
"""The longest svID, gocbRef, datSet or goID."""


class Verdict(enum.IntEnum):
    WELL_FORMED = 0
    OTHER_PROTOCOL = 1
    MALFORMED = 2


class Header(Struct):
    destination: int
    source: int
    vlan_tag: int  # priority and VLAN ID, or UNTAGGED
    hsr_sequence: int  # or -1
    ethertype: int
    appid: int
    simulated: bool
    apdu_start: int
    apdu_stop: int


@kernel
def decode_header(frame: Octets, length: int, header: Header) -> Verdict:
    at = 12
    header.vlan_tag, header.hsr_sequence = UNTAGGED, -1
    while True:
        if at + 2 > length:
            return Verdict.OTHER_PROTOCOL
        header.ethertype = read_unsigned(frame, at, at + 2)
        if header.ethertype == HSR and at + 6 <= length:
            header.hsr_sequence = read_unsigned(frame, at + 4, at + 6)
            at += 6
        elif header.ethertype in (VLAN, PROVIDER_VLAN) and at + 4 <= length:
            header.vlan_tag = read_unsigned(frame, at + 2, at + 4)
            at += 4
        else:
            break
    if header.ethertype != SV and header.ethertype != GOOSE:
        return Verdict.OTHER_PROTOCOL
    at += 2
    if at + PREAMBLE_OCTETS > length:
        return Verdict.MALFORMED
    header.destination = read_unsigned(frame, 0, 6)
    header.source = read_unsigned(frame, 6, 12)
    header.appid = read_unsigned(frame, at, at + 2)
    header.simulated = read_unsigned(frame, at + 4, at + 6) & SIMULATED != 0
    header.apdu_start = at + PREAMBLE_OCTETS
    # The Length field ends the APDU: padding and a PRP trailer may follow it.
    header.apdu_stop = at + read_unsigned(frame, at + 2, at + 4)
    if not header.apdu_start <= header.apdu_stop <= length:
        return Verdict.MALFORMED
    return Verdict.WELL_FORMED


@kernel
def addressed_to(header: Header, destination: int, appid: int) -> bool:
    """The VLAN is never compared, since a switch may remove the tag."""
    return (appid == ANY or appid == header.appid) and (destination == ANY or destination == header.destination)


@kernel
def comes_from(header: Header, source: int) -> bool:
    return source == ANY or source == header.source


@dataclasses.dataclass(frozen=True)
class Address:
    """Where a publisher sends from and to."""

    destination: int
    source: int
    appid: int
    vlan_id: int | None = None
    vlan_priority: int = 4

    def link_header(self, ethertype: int) -> bytes:
        """The frame up to and including the APPID."""
        tag = b"" if self.vlan_id is None else VLAN.to_bytes(2) + (self.vlan_priority << 13 | self.vlan_id).to_bytes(2)
        macs = self.destination.to_bytes(6) + self.source.to_bytes(6)
        return macs + tag + ethertype.to_bytes(2) + self.appid.to_bytes(2)


def mac_text(mac: int) -> str:
    return int(mac).to_bytes(6).hex("-").upper()
