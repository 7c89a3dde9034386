"""`baynode replay`."""

import dataclasses
import json
import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import BayArgument, FileArgument, print_table, refuse_to_overwrite, spelled, write_report
from baynode.common.errors import InputError

if TYPE_CHECKING:
    from baynode.playback.replay import Outcome


MapOption = Annotated[
    list[str] | None,
    typer.Option(
        "--map",
        metavar="STREAM=CHANNELS",
        help="A stream's three currents, then optionally three voltages, by number from 1 or by name.",
    ),
]


def parse_maps(options: list[str]) -> dict[str, list[str]]:
    maps = {}
    for option in options:
        name, equals, keys = (part.strip() for part in option.partition("="))
        if not equals:
            raise InputError("--map", option, "write the stream's name first, as in local=1,2,3")
        if name in maps:
            raise InputError("--map", name, "given twice")
        maps[name] = keys.split(",")
    return maps


def _write_report(path: Path, outcome: "Outcome") -> None:
    from baynode.playback.excerpt import excerpt
    from baynode.reports import render_report

    write_report(path, render_report(excerpt(outcome)))


def replay(
    bay_file: BayArgument,
    file: FileArgument,
    maps: MapOption = None,
    until_ms: Annotated[float | None, typer.Option(min=0, metavar="T", help="Stop this long after the start.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line for each event.")] = False,
    quality: Annotated[bool, typer.Option("--quality", help="Also show each change of quality.")] = False,
    report: Annotated[Path | None, typer.Option(metavar="OUT.html", help="Write a fault report.")] = None,
    pcap_out: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Write the node's GOOSE, and the SV made from a record.")
    ] = None,
) -> None:
    """Run a bay on a capture or a COMTRADE record."""
    from baynode.bay.bay_file import load_bay
    from baynode.bus.capture import write_capture
    from baynode.playback.replay import run_file
    from baynode.records.verdict import trips_in

    if until_ms is not None and math.isnan(until_ms):
        raise InputError("--until-ms", "", "must be a number")
    refuse_to_overwrite("--pcap-out", pcap_out, bay_file, file)
    refuse_to_overwrite("--report", report, bay_file, file)
    if report and pcap_out and report.resolve() == pcap_out.resolve():
        raise InputError("--report", "", f"would overwrite {pcap_out}, which --pcap-out writes")
    bay = load_bay(bay_file)
    outcome = run_file(bay, file, parse_maps(maps or []), until_ms)
    if pcap_out:
        write_capture(pcap_out, outcome.traffic())
    if report:
        _write_report(report, outcome)
    events = [event for event in outcome.events if quality or not event.is_quality]
    if as_json:
        for event in events:
            print(json.dumps(dataclasses.asdict(event)))
        return
    print_table(((f"{event.t_ms:10.2f} ms", event.ref, spelled(event.value)) for event in events), indent=0)
    trips = trips_in(outcome.events, bay)
    for trip in trips:
        print(trip.sentence())
    if not trips:
        print(f"No trip in {outcome.duration_ms:.0f} ms.")
