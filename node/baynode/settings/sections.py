"""The sections of a bay file that are not logical nodes."""

import ipaddress
import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from baynode.settings.base import Amperes, Mode, Section
from baynode.streams.publication import MAX_MEMBERS
from baynode.streams.subscription import MAX_ROUTE
from baynode.wire import sv
from baynode.wire.ethernet import MAX_NAME_OCTETS, mac_text

MOST_VALUES = 750
"""More than fit in a GOOSE frame."""

_MAC = re.compile(r"[0-9A-F]{2}([-:][0-9A-F]{2}){5}", re.IGNORECASE)
_IED_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,59}")


def _check_mac(text: str) -> str:
    if not _MAC.fullmatch(text.strip()):
        raise ValueError(f'"{text}" is not a MAC address like "01-0C-CD-01-00-01"')
    return mac_text(mac_number(text))


def _check_individual(text: str) -> str:
    if int(text[:2], 16) & 1:
        raise ValueError(f"{text} is a multicast address, which belongs in `mac`; give the publisher's own")
    return text


def mac_number(text: str) -> int:
    return int(re.sub("[-:]", "", text), 16)


def is_wire_name(text: str) -> bool:
    return 1 <= len(text) <= MAX_NAME_OCTETS and text.isascii() and text.isprintable()


def _check_wire_name(text: str) -> str:
    if not is_wire_name(text):
        raise ValueError(f"must be 1 to {MAX_NAME_OCTETS} printable ASCII characters")
    return text


def _check_ied_name(text: str) -> str:
    if not _IED_NAME.fullmatch(text):
        raise ValueError("must be a letter, then up to 59 letters, digits or underscores")
    return text


def _check_phase_channels(numbers: list[int]) -> list[int]:
    if numbers and (len(numbers) not in (1, 3) or len(set(numbers)) != len(numbers) or min(numbers) < 1):
        raise ValueError("must be three different channel numbers, counted from 1; or one; or [] for none")
    return numbers


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


Mac = Annotated[str, AfterValidator(_check_mac)]
SourceMac = Annotated[Mac, AfterValidator(_check_individual)]
Appid = Annotated[int, Field(ge=0, le=0xFFFF)]
ConfRev = Annotated[int, Field(ge=0, le=0xFFFF_FFFF)]
WireName = Annotated[str, AfterValidator(_check_wire_name)]
PhaseChannels = Annotated[list[int], AfterValidator(_check_phase_channels)]
Position = Annotated[int, Field(ge=0, le=MOST_VALUES)]
Route = Annotated[list[Position], Field(max_length=MAX_ROUTE), BeforeValidator(_as_list)]


def source_for(settings: "SvInput | GooseInput", otherwise: int) -> int:
    """The address from which a stand-in for that publisher must send."""
    return mac_number(settings.source_mac) if settings.source_mac else otherwise


class Device(Section):
    ied: Annotated[str, AfterValidator(_check_ied_name)]
    """The IED's name. Its logical device is this name and `PROT`."""
    frequency_hz: Literal[50, 60] = 50
    """Nominal frequency."""
    voltage_kv: Annotated[float, Field(gt=0, le=2000)]
    """Rated voltage, phase to phase."""
    current_a: Amperes
    """Rated current."""
    mode: Mode = "on"
    """The Mod of LLN0, and so of the whole device, until a command changes it."""
    simulation: bool = False
    """Whether simulated frames may take over, until a command to `LPHD1.Sim` changes it."""
    prp: bool = False
    """The process bus is two LANs. `--interface-b` sets this too."""


class SvInput(Section):
    sv_id: WireName
    """The stream's svID."""
    samples_per_second: Annotated[int, Field(ge=800, le=19200)] | None = None
    """Default: 80 a cycle. The number of ASDUs in a frame needs no setting."""
    appid: Appid | None = None
    """Default: any."""
    mac: Mac | None = None
    """The destination address. Default: any."""
    source_mac: SourceMac | None = None
    """The publisher's own address. Frames from any other are dropped, and raise an alarm. Default: any."""
    conf_rev: ConfRev | None = None
    """Default: any."""
    channels: Annotated[int, Field(ge=1, le=180)] = 8
    """How many channels the data set has. A stream with another number is refused."""
    currents: PhaseChannels = [1, 2, 3]
    """The channels of Ia, Ib and Ic, counted from 1; `[]` for none. One alone, such as a neutral's, counts as Ia."""
    voltages: PhaseChannels = [5, 6, 7]
    """The channels of Va, Vb and Vc, counted from 1; `[]` for none. One alone counts as Va."""
    voltage_kv: Annotated[float, Field(gt=0, le=2000)] | None = None
    """Rated voltage at this point, such as a transformer's other side. Default: the bay's."""
    current_a: Amperes | None = None
    """Rated current at this point. Default: the bay's."""
    amps_per_count: Annotated[float, Field(ge=-1e3, le=1e3)] = sv.AMPS_PER_COUNT
    """The primary amperes of one count. Make it negative if the CTs are earthed the other way."""
    volts_per_count: Annotated[float, Field(gt=0, le=1e3)] = sv.VOLTS_PER_COUNT
    """The primary volts of one count."""
    voltages_from: str | None = None
    """Another stream, whose voltages go with this one's currents, in place of `voltages`."""
    standby: str | None = None
    """Another stream of the same currents and voltages, used while this one is silent or bad."""
    wait_ms: Annotated[float, Field(ge=0, le=20)] = 3
    """How long a sample waits for its partner from `voltages_from`, and how much silence brings in `standby`."""
    trust_local_clock: bool = False
    """Pair samples whose smpSynch is 1, as Edition 1 merging units send when synchronised."""
    timeout_ms: Annotated[float, Field(ge=2, le=200)] = 40
    """After this long without a frame, its functions are blocked. In a bay that sends a `TxBlk`, the default is 10."""

    @property
    def own_voltages(self) -> list[int]:
        return [] if self.voltages_from else self.voltages

    @property
    def columns(self) -> list[int]:
        """Which of Ia, Ib, Ic, Va, Vb and Vc it carries, counted from 0."""
        return [*range(len(self.currents)), *range(3, 3 + len(self.own_voltages))]


class JournalLimits(Section):
    max_events: Annotated[int, Field(ge=1000, le=100_000_000)] = 500_000
    """How many entries are kept before the oldest are deleted. Each takes about 130 bytes."""


def _check_network(text: str) -> str:
    try:
        return str(ipaddress.ip_network(text.strip(), strict=False))
    except ValueError:
        raise ValueError(f'"{text}" is not an address like "192.0.2.7", or a network like "192.0.2.0/28"') from None


def _check_fingerprint(text: str) -> str:
    digits = re.sub(r"[:\s]", "", text).lower()
    if not re.fullmatch(r"[0-9a-f]{64}", digits):
        raise ValueError("must be 64 hexadecimal digits, as from `openssl x509 -noout -fingerprint -sha256`")
    return digits


class MmsAccess(Section):
    writers: list[Annotated[str, AfterValidator(_check_network)]] = []
    """The addresses or networks that may operate controls and change settings. With neither list, no client may."""
    writer_certificates: list[Annotated[str, AfterValidator(_check_fingerprint)]] = []
    """The SHA-256 fingerprints of the client certificates that may write. With both lists, a client must be in both."""


class GooseOutput(Section):
    appid: Appid
    """By custom 0x8000 to 0xBFFF for a trip, and below 0x4000 otherwise."""
    mac: Mac
    """The destination address."""
    members: Annotated[list[str], Field(max_length=MAX_MEMBERS)]
    """The signals to send, in order. A data object, such as `PTRC1.Tr` or `MMXU1.Hz[MX]`, goes as a structure."""
    conf_rev: ConfRev = 1
    """Raise it whenever `members` changes."""
    dat_set: WireName | None = None
    """Default: `<ied>PROT/LLN0$<name>`."""
    go_id: WireName | None = None
    """Default: the control block's reference, `<ied>PROT/LLN0$GO$<name>`."""
    vlan_id: Annotated[int, Field(ge=0, le=4094)] = 0
    """0 gives the frame a priority and no VLAN."""
    vlan_priority: Annotated[int, Field(ge=0, le=7)] = 4
    """7 is the highest."""
    vlan_tag: bool = True
    """`false` sends untagged frames."""
    min_time_ms: Annotated[int, Field(ge=1, le=60_000)] = 4
    """The first two repeats come this far apart. Then the interval doubles."""
    max_time_ms: Annotated[int, Field(ge=1, le=60_000)] = 1000
    """The longest interval. With the `TxBlk` of a blocking scheme among the members, the default is 4."""
    simulation: bool = False
    """Mark every frame as simulated."""


class ReceivedSignal(Section):
    position: Position | Literal["none"]
    """In the data set, counted from 0. With `none` the signal is not bound, and stays invalid."""
    type: Literal["boolean", "integer", "float", "dbpos"] = "boolean"
    """A member of another type makes the subscription invalid."""
    element: Route = []
    """Which part of a member that is a structure or an array, from 0; for nested ones, a list. Default: the first."""
    quality: Position | Literal["none"] | None = None
    """The position of its quality. Default: that of the nearest structure around it, or else the next one sent."""


def _expand_position(value: Any) -> Any:
    return value if isinstance(value, dict | ReceivedSignal) else {"position": value}


class GooseInput(Section):
    gocb_ref: WireName
    """As on the wire, such as `BAY2PROT/LLN0$GO$permit`."""
    appid: Appid | None = None
    """Default: any."""
    mac: Mac | None = None
    """The destination address. Default: any."""
    source_mac: SourceMac | None = None
    """The publisher's own address. Frames from any other are dropped, and raise an alarm. Default: any."""
    conf_rev: ConfRev | None = None
    """Default: that of the first usable frame."""
    go_id: WireName | None = None
    """A difference is named when settings are compared with traffic, and refuses no frame."""
    entries: Position | None = None
    """How many members the data set has. Default: as in the first usable frame."""
    signals: dict[str, Annotated[ReceivedSignal, BeforeValidator(_expand_position)]] = {}
    """`name = position`, or `name = { position = 2, ... }` with the keys below."""
