"""A bay file as it stands after setting groups and edits, for a record to carry."""

import tomllib
from collections.abc import Mapping

import tomli_w

from baynode.bay.bay_file import BayFile, parse_bay
from baynode.bay.wiring import WiredBay


def flattened(wired: WiredBay, values: Mapping[str, float], group: int) -> BayFile:
    bay = wired.settings
    tables, own = tomllib.loads(bay.text.replace("\xa0", " ")), bay.group_settings(1)
    tables.pop("group", None)
    for path, value in wired.standing_alone(values).items():
        if value != own.get(path):
            node, _, key = path.partition(".")
            tables[node][key] = value
    text = f"# Setting group {group}, as it was in force.\n{tomli_w.dumps(tables)}"
    return parse_bay(text, bay.source).with_prp(bay.device.prp)
