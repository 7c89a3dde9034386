"""How a file is to be played. Each field is the option of `baynode inject` with the same name."""

import dataclasses
import re
import tomllib
from collections.abc import Mapping, Sequence
from typing import Any, Final

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError, suggest
from baynode.settings.base import SettingError
from baynode.settings.sections import SvInput
from baynode.settings.validation import validate
from baynode.simulator.merging_unit import Vlan
from baynode.simulator.scenario.bus_sections import Impairment

PROFILES: Final = {
    f"{rate}/{asdus}": (rate, asdus)
    for rate, asdus in ((4000, 1), (4800, 1), (4800, 2), (5760, 1), (12800, 8), (14400, 6), (15360, 8))
}
"""Those of IEC 61869-9: samples a second, and samples in a frame."""
LE_PROFILES: Final = {"9-2le-80": (80, 1), "9-2le-256": (256, 8)}
"""Samples a cycle, and samples in a frame."""


@dataclasses.dataclass(frozen=True)
class Options:
    bay: BayFile | None = None
    case: str | None = None
    map: Mapping[str, Sequence[str | int]] | None = None
    until_ms: float | None = None
    send_goose: bool = False
    lead_in_ms: float = 1000
    every_s: float | None = None
    simulation: bool = True
    profile: str | None = None
    sv_id: str | None = None
    appid: int | None = None
    mac: str | None = None
    vlan: Vlan | None = None
    impairments: Sequence[Impairment] = ()

    def refuse(self, kind: str, *names: str) -> None:
        """Those options mean nothing for that kind of file."""
        for name in names:
            if getattr(self, name):
                raise InputError(f"--{name.replace('_', '-')}", "", f"does not apply to {kind}")

    def rate_and_asdus(self, nominal_hz: int) -> tuple[int, int] | None:
        if self.profile is None:
            return None
        known = PROFILES | {name: (each * nominal_hz, asdus) for name, (each, asdus) in LE_PROFILES.items()}
        if self.profile.lower() not in known:
            raise InputError("--profile", "", f"no profile {self.profile}{suggest(self.profile, known)}")
        return known[self.profile.lower()]

    def address(self, stream_count: int) -> dict[str, Any]:
        """The keys of a stream that the options give."""
        given = {key: getattr(self, key) for key in ("sv_id", "appid", "mac") if getattr(self, key) is not None}
        try:
            checked = validate(SvInput, {"sv_id": "any"} | given)
        except SettingError as error:
            raise InputError(f"--{error.key.replace('_', '-')}", "", str(error)) from None
        if "sv_id" in given and stream_count > 1:
            raise InputError("--sv-id", "", f"names one stream, and there are {stream_count} to send")
        return {key: getattr(checked, key) for key in given}


def usual_asdus(rate: int) -> int:
    return next((asdus for each, asdus in PROFILES.values() if each == rate), 1)


def parse_vlan(text: str) -> Vlan:
    if text.lower() == "none":
        return Vlan(None)
    match = re.fullmatch(r"(0x[0-9a-f]{1,3}|[0-9]{1,4})(?::([0-7]))?", text.lower())
    if not match or (vlan_id := int(match[1], 16 if "x" in match[1] else 10)) > 4094:
        raise InputError("--vlan", "", "must be an ID up to 4094, with or without a priority as in 10:4; or none")
    return Vlan(vlan_id, int(match[2])) if match[2] else Vlan(vlan_id)


def parse_impairment(text: str) -> Impairment:
    """From a kind and any of an impairment's keys, as in `drop,at_ms=200,share_pct=5`."""
    kind, *pairs = (each.strip() for each in text.split(","))
    table: dict[str, object] = {"kind": kind}
    for key, _, value in (each.partition("=") for each in pairs):
        try:
            table[key.strip()] = tomllib.loads(f"value = {value}")["value"]
        except (ValueError, RecursionError):
            table[key.strip()] = value.strip()
    try:
        return validate(Impairment, table)
    except SettingError as error:
        raise InputError("--trouble", error.key, str(error)) from None
