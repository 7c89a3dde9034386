"""What an SCL file says about who sends what, and who listens."""

import dataclasses
from pathlib import Path
from typing import NamedTuple


class Reference(NamedTuple):
    """Data within one IED, as an FCDA or an ExtRef names it."""

    ld_inst: str
    node: str  # prefix, class and instance
    ln_class: str
    do_name: str
    da_name: str
    fc: str = ""

    @property
    def path(self) -> str:
        return ".".join(filter(None, (self.node, self.do_name, self.da_name)))

    def __str__(self) -> str:
        return f"{self.ld_inst}/{self.path}"


class Part(NamedTuple):
    """A child of a type template."""

    b_type: str  # "DO" for a data object
    type_id: str
    fc: str
    value: str | None
    length: str = ""  # of an array: a number, or the name of the attribute beside it that holds one


class ExtRef(NamedTuple):
    line: int
    int_addr: str
    service: str  # serviceType, or else pServT
    ied: str  # empty while unbound
    data: Reference  # while unbound, what pDO and pDA expect
    source_ld_inst: str
    source_block: str


@dataclasses.dataclass(frozen=True)
class Address:
    mac: str | None = None
    appid: int | None = None
    vlan_id: int | None = None
    vlan_priority: int | None = None
    min_time_ms: int | None = None
    max_time_ms: int | None = None


@dataclasses.dataclass
class ControlBlock:
    line: int
    is_sv: bool
    ied: str
    ld_inst: str
    device: str  # the logical device's name on the wire
    name: str
    identifier: str  # goID or svID
    data_set: str
    members: list[Reference]
    conf_rev: int | None
    subscribers: list[str]
    smp_rate: int | None = None
    smp_mod: str = ""
    asdus_per_frame: int | None = None
    address: Address = Address()

    @property
    def reference(self) -> str:
        return f"{self.device}/LLN0${'MS' if self.is_sv else 'GO'}${self.name}"

    @property
    def data_set_reference(self) -> str:
        return f"{self.device}/LLN0${self.data_set}"


@dataclasses.dataclass
class Ied:
    name: str
    manufacturer: str
    type: str
    devices: dict[str, str] = dataclasses.field(default_factory=dict)  # names on the wire, by inst
    node_types: dict[tuple[str, str], str] = dataclasses.field(default_factory=dict)  # by ldInst and node
    scaling: dict[tuple[str, str], str] = dataclasses.field(default_factory=dict)  # values, by ldInst and path
    signal_names: dict[str, str] = dataclasses.field(default_factory=dict)  # of our own IED's GAPC and GGIO objects
    blocks: list[ControlBlock] = dataclasses.field(default_factory=list)
    inputs: list[ExtRef] = dataclasses.field(default_factory=list)


@dataclasses.dataclass
class Station:
    path: Path
    edition: str = ""
    ieds: dict[str, Ied] = dataclasses.field(default_factory=dict)
    templates: dict[tuple[str, str], dict[str, Part]] = dataclasses.field(default_factory=dict)  # by tag and id
    warnings: list[str] = dataclasses.field(default_factory=list)

    def blocks(self, *, is_sv: bool) -> list[ControlBlock]:
        return [block for ied in self.ieds.values() for block in ied.blocks if block.is_sv == is_sv]
