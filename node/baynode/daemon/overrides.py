"""What commands have changed, which outlasts a restart: modes, blocks, the selected group and edited settings."""

import dataclasses
import json
import logging
from pathlib import Path
from typing import Any

from baynode.bay.bay_file import BayFile
from baynode.common.durable import sync_folder, write_whole
from baynode.common.errors import InputError

log = logging.getLogger(__name__)

FILE_NAME = "saved.json"
FORMAT_VERSION = 1

Override = tuple[float, float]
"""The bay file's value, and the one that replaces it for as long as the file still has that."""


@dataclasses.dataclass(frozen=True)
class Overrides:
    controls: dict[str, Override] = dataclasses.field(default_factory=dict)  # by reference
    selected_group: int = 1
    edits: dict[str, dict[str, Override]] = dataclasses.field(default_factory=dict)  # by group, then path

    def encode(self) -> str:
        return json.dumps({"version": FORMAT_VERSION, **dataclasses.asdict(self)})

    @classmethod
    def decode(cls, text: str) -> "Overrides":
        """Raises ValueError."""

        def pairs(table: dict[str, Any]) -> dict[str, Override]:
            return {key: (float(original), float(value)) for key, (original, value) in table.items()}

        try:
            fields = json.loads(text)
            if fields["version"] != FORMAT_VERSION:
                raise ValueError(f"its format is version {fields['version']}, and this baynode knows {FORMAT_VERSION}")
            edits = {str(int(group)): pairs(table) for group, table in fields["edits"].items()}
            return cls(pairs(fields["controls"]), int(fields["selected_group"]), edits)
        except (KeyError, TypeError, AttributeError, OverflowError):
            raise ValueError("it is not a node's saved state") from None

    def group_settings(self, bay: BayFile, number: int) -> dict[str, float]:
        return bay.group_settings(number) | {
            path: value for path, (_, value) in self.edits.get(str(number), {}).items()
        }

    def still_valid_for(self, bay: BayFile, initial: dict[str, float]) -> "Overrides":
        """Whoever changes a value in the bay file means it, so an override of its old value lapses."""

        def kept(overrides: dict[str, Override], present: dict[str, float], where: str) -> dict[str, Override]:
            for key in (key for key, (original, _) in overrides.items() if present.get(key) != original):
                log.warning(
                    "%s%s has changed in the bay file, so the value set by command no longer applies", where, key
                )
            return {key: pair for key, pair in overrides.items() if present.get(key) == pair[0]}

        groups = range(1, bay.group_count + 1)
        edits = {
            group: kept(table, bay.group_settings(int(group)) if int(group) in groups else {}, f"group {group}: ")
            for group, table in self.edits.items()
        }
        selected = self.selected_group if self.selected_group in groups else 1
        return Overrides(
            kept(self.controls, initial, ""), selected, {group: table for group, table in edits.items() if table}
        )


def load_overrides(folder: Path) -> Overrides:
    path = folder / FILE_NAME
    try:
        return Overrides.decode(path.read_text())
    except (FileNotFoundError, NotADirectoryError):
        return Overrides()
    except (OSError, ValueError) as error:
        # Running on other settings or in another mode than the last operator left would be worse than not starting.
        cause = getattr(error, "strerror", None) or error
        raise InputError(path, "", f"cannot be used: {cause}; remove it to start from the bay file alone") from None


def store_overrides(folder: Path, overrides: Overrides) -> None:
    """Atomically. Raises OSError."""
    write_whole(folder / FILE_NAME, overrides.encode().encode(), folder / f"{FILE_NAME}.new")
    sync_folder(folder)
