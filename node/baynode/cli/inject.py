"""`baynode inject`. No option has an environment variable: a test set must never find a bus by itself."""

import contextlib
import dataclasses
import json
import logging
import signal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import print_table, printable
from baynode.cli.replay import MapOption, parse_maps
from baynode.common.errors import InputError

if TYPE_CHECKING:
    from baynode.tools.inject.injection import Injection, Rise, Shot, Summary
    from baynode.tools.inject.stopwatch import Spread

log = logging.getLogger(__name__)


def _whole_number(option: str, text: str) -> int:
    try:
        return int(text, 16 if text.lower().startswith("0x") else 10)
    except ValueError:
        raise InputError(option, "", f"must be a number like 16384 or 0x4000, not {text}") from None


def _circumstances(rise: "Rise") -> str:
    values = [f"{name} = {value:.6g}" for name, value in rise.ramp.items()]
    return ", ".join([f"in {rise.state}", *values]) if rise.state else ""


def _print_shot(shot: "Shot", as_json: bool) -> None:
    from baynode.common.utc import utc_text
    from baynode.tools.inject.pacer import LATE_US

    if as_json:
        fields = dataclasses.asdict(shot)
        print(json.dumps({"shot": fields.pop("number"), "time": utc_text(fields.pop("zero_ns")), **fields}), flush=True)
        return
    late = f" (frames up to {shot.worst_lateness_us / 1000:.1f} ms late)" if shot.worst_lateness_us > LATE_US else ""
    print(f"Shot {shot.number}{'' if shot.trips else ': no trip'}{late}")
    rows = [(each.t_ms, each.signal, _circumstances(each)) for each in (*shot.early, *shot.trips)]
    rows += [(x.t_ms, f"{x.breaker} pole {x.pole} {'closed' if x.closed else 'open'}", "") for x in shot.breakers]
    print_table((f"{t_ms:9.2f} ms", *rest) for t_ms, *rest in sorted(rows))
    print(end="", flush=True)


def _print_summary(summary: "Summary", as_json: bool) -> None:
    def row(name: str, spread: "Spread", form: str) -> list[str]:
        values = (spread.median, spread.least, spread.most)
        return [name, f"{spread.count} of {summary.shots}", *(form.format(each) for each in values)]

    if as_json:
        print(json.dumps({"summary": dataclasses.asdict(summary)}))
        return
    rows = [["", "shots", "median", "least", "most"]]
    for timing in summary.trips:
        rows.append(row(timing.signal, timing.t_ms, "{:.2f} ms"))
        rows += [row(f"  at {name}", spread, "{:g}") for name, spread in timing.ramp.items()]
    if summary.trips:
        print(printable(f"Timed from {summary.timed_from}:"))
        print_table(rows)
    else:
        print("Nothing tripped." if summary.shots else "Stopped before the end of the first shot.")
    for note in summary.notes:
        print(printable(note))
    pacing = summary.pacing
    print(
        f"{pacing.frames} frames left {pacing.median_us} µs after their time at the median, "
        f"{pacing.p99_us} µs at the 99th percentile and {pacing.worst_us} µs at worst."
    )


def _play(injection: "Injection", as_json: bool) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: injection.stop())
    with injection:
        for shot in injection:
            _print_shot(shot, as_json)
    _print_summary(injection.summary(), as_json)


def inject(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="A scenario, a file of states, a COMTRADE record or a capture."),
    ],
    interface: Annotated[str | None, typer.Option(metavar="IF", help="Send here. It needs CAP_NET_RAW.")] = None,
    local_bus: Annotated[Path | None, typer.Option(metavar="DIR", help="Or on the local bus in this folder.")] = None,
    simulation: Annotated[bool, typer.Option(help="Set the simulation bit in SV and GOOSE.")] = True,
    bay: Annotated[
        Path | None, typer.Option(metavar="BAY.toml", help="Send this bay's streams, and name its GOOSE members.")
    ] = None,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Which case of a scenario.")] = None,
    maps: MapOption = None,
    send_goose: Annotated[
        bool, typer.Option("--send-goose", help="Also send a capture's GOOSE, with any trips in it.")
    ] = False,
    profile: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="9-2LE-80, 9-2LE-256, 4000/1, 4800/1, 4800/2, 5760/1, 12800/8, 14400/6 or 15360/8. "
            "Default: the bay's rate, or else 9-2LE-80.",
        ),
    ] = None,
    sv_id: Annotated[str | None, typer.Option(metavar="TEXT", help="Default: the bay's, or else MU01.")] = None,
    appid: Annotated[str | None, typer.Option(metavar="N", help="Default: the bay's, or else 0x4000.")] = None,
    mac: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Default: the bay's, or else 01-0C-CD-04-00-00.")
    ] = None,
    vlan: Annotated[
        str | None, typer.Option(metavar="ID[:PRIORITY]", help="Of the SV; `none` for no tag. Default: 0:4.")
    ] = None,
    lead_in_ms: Annotated[
        float, typer.Option(min=0, metavar="T", help="Of pre-fault cycles, before each shot.")
    ] = 1000,
    until_ms: Annotated[float | None, typer.Option(min=1, metavar="T", help="Play only this much of the file.")] = None,
    repeat: Annotated[int, typer.Option(min=0, metavar="N", help="How many shots; 0 for until stopped.")] = 1,
    every_s: Annotated[
        float | None, typer.Option(min=0, metavar="T", help="From shot to shot. It sets the lead-in.")
    ] = None,
    trip: Annotated[
        list[str] | None,
        typer.Option(metavar="SIGNAL", help="Time only these: GOCBREF:POSITION, or a bay's member such as PTRC1.Tr."),
    ] = None,
    trouble: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KIND[,KEY=VALUE...]",
            help="drop, delay, duplicate, reorder, invalid, unsynchronised, freeze, wild, blown-fuse or open-ct; "
            "with at_ms, lasts_ms, share_pct, delay_ms, phases, quantity or size.",
        ),
    ] = None,
    priority: Annotated[int, typer.Option(min=0, max=99, metavar="N", help="SCHED_FIFO; 0 for none.")] = 60,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line: each shot, then a summary.")] = False,
) -> None:
    """Act as merging units and breakers, and time a device's trip GOOSE. It can trip a live breaker."""
    if bool(interface) == bool(local_bus):
        raise InputError("inject", "", "give either --interface or --local-bus; there is no default")

    from baynode.bay.bay_file import load_bay
    from baynode.bus.local import LocalBus
    from baynode.bus.packet import PacketBus
    from baynode.tools.inject.files import load_programme
    from baynode.tools.inject.injection import Injection
    from baynode.tools.inject.options import Options, parse_impairment, parse_vlan

    options = Options(
        bay=load_bay(bay) if bay else None,
        case=case,
        map=parse_maps(maps or []),
        until_ms=until_ms,
        send_goose=send_goose,
        lead_in_ms=lead_in_ms,
        every_s=every_s,
        simulation=simulation,
        profile=profile,
        sv_id=sv_id,
        appid=None if appid is None else _whole_number("--appid", appid),
        mac=mac,
        vlan=None if vlan is None else parse_vlan(vlan),
        impairments=[parse_impairment(each) for each in trouble or []],
    )
    with contextlib.closing(LocalBus(local_bus) if local_bus else PacketBus(interface or "")) as bus:
        programme = load_programme(file, options)
        injection = Injection(programme, bus, repeat=repeat or None, trips=trip or [], priority=priority)
        log.info(
            "injecting on %s, %s the simulation bit; a shot takes %g s",
            *(bus.name, "with" if simulation else "WITHOUT", programme.schedule.period_ns / 1e9),
        )
        _play(injection, as_json)
