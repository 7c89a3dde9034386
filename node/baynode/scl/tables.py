"""A bay file's tables while they are being filled in from SCL."""

import dataclasses
import json
from typing import Any

from baynode.scl.station import ControlBlock, Station

Table = dict[str, Any]


def _same(key: str, written: object, found: object) -> bool:
    if key == "mac" and isinstance(written, str):
        written = written.strip().upper().replace(":", "-")
    return written == found


def _spelled(key: str, value: object) -> str:
    return f"{value:#06x}" if key == "appid" and isinstance(value, int) else json.dumps(value, default=str)


def addressing(block: ControlBlock) -> Table:
    return {"appid": block.address.appid, "mac": block.address.mac, "conf_rev": block.conf_rev}


def placeholder(name: str) -> str:
    """No logical device has a space in its name."""
    return f"not bound: {name}"


@dataclasses.dataclass
class Draft:
    source: str
    station: Station
    ied: str
    frequency_hz: int
    warnings: list[str] = dataclasses.field(default_factory=list)

    def warn(self, section: str, key: str, text: str) -> None:
        self.warnings.append(f"{self.source}: {f'[{section}] {key}'.strip()}: {text}")

    def fill(self, section: str, table: Table, found: Table, key_prefix: str = "") -> None:
        """What the bay file has written stays."""
        for key, value in found.items():
            if value is not None and not _same(key, table.setdefault(key, value), value):
                theirs = f"{self.station.path.name} has {_spelled(key, value)}"
                self.warn(section, key_prefix + key, f"{_spelled(key, table[key])} is used, but {theirs}")
