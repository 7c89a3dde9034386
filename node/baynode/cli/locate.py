"""`baynode locate`."""

import dataclasses
import json
from pathlib import Path
from typing import Annotated

import typer

from baynode.cli.output import BayArgument, print_table
from baynode.cli.replay import parse_maps
from baynode.common.errors import InputError

_TITLES = {
    "reactance": "one end, reactance",
    "takagi": "one end, Takagi",
    "unaligned": "all ends, unaligned",
    "aligned": "both ends, aligned by the load",
}


def locate(
    bay_file: BayArgument,
    records: Annotated[
        list[Path], typer.Argument(metavar="NEAR [FAR [THIRD]]", help="A COMTRADE record from each end.")
    ],
    maps: Annotated[
        list[str] | None,
        typer.Option("--map", metavar="END=CHANNELS", help="For near, far or third: three currents, three voltages."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line for each method.")] = False,
) -> None:
    """Locate a fault from the records of a line's ends. Their clocks need not agree."""
    from baynode.bay.bay_file import load_bay
    from baynode.playback import location

    if len(records) > len(location.ENDS):
        raise InputError("", "", f"{len(records)} records, and a line has at most {len(location.ENDS)} ends")
    found = location.locate(load_bay(bay_file), records, parse_maps(maps or []))
    if as_json:
        print(*(json.dumps(dataclasses.asdict(each)) for each in found), sep="\n")
        return
    places = (
        "not on this line"
        if x.distance_km is None
        else f"{x.loop} at {x.distance_km:.2f} km{f', on the {x.leg} leg' if x.leg else ''}"
        for x in found
    )
    print_table(zip((_TITLES[each.method] for each in found), places, strict=True), indent=0)
