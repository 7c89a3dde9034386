"""`baynode inspect`."""

import json
import logging
from typing import Annotated, Any

import typer

from baynode.cli.output import FileArgument, print_table, printable, spelled

log = logging.getLogger(__name__)

_MOST_CHANGES_SHOWN = 6


def _say(text: str) -> None:
    print(printable(text))


def _addressing(each: dict[str, Any]) -> str:
    vlan = "untagged" if each["vlan_id"] is None else f"VLAN {each['vlan_id']} priority {each['vlan_priority']}"
    simulated = ", simulated" if each["simulated"] else ""
    return f"APPID {each['appid']:#06x}, to {each['mac']}, {vlan}, confRev {each['conf_rev']}{simulated}"


def _value(member: dict[str, Any]) -> str:
    value = member["value"]
    return f"{{{', '.join(map(_value, value))}}}" if isinstance(value, list) else spelled(value)


def _show_capture(found: dict[str, Any]) -> None:
    _say(
        f"{found['format']}: {found['frames']} frames over {found['duration_ms']:.1f} ms; "
        f"{found['other_frames']} neither SV nor GOOSE, {found['malformed_frames']} malformed"
    )
    for stream in found["sv"]:
        print()
        _say(f'SV "{stream["sv_id"]}": {_addressing(stream)}')
        rate = f"{stream['samples_per_second']}/s" if stream["samples_per_second"] else "an unknown rate"
        _say(
            f"  {stream['samples']} samples at {rate}, {stream['asdus_per_frame']} to a frame, {stream['lost']} lost; "
            f"smpSynch {', '.join(map(str, stream['smp_synch']))}"
        )
        channels = enumerate(zip(stream["rms_counts"], stream["qualities"], strict=True), 1)
        rows = [(number, f"{rms:.0f}", ", ".join(map(hex, qualities))) for number, (rms, qualities) in channels]
        print_table([("channel", "RMS, counts", "quality"), *rows])
    for publisher in found["goose"]:
        print()
        _say(f'GOOSE "{publisher["gocb_ref"]}": {_addressing(publisher)}')
        _say(f'  data set "{publisher["dat_set"]}"; {publisher["frames"]} frames, {publisher["states"]} states')
        rows = [(position, each["type"], _value(each)) for position, each in enumerate(publisher["members"])]
        print_table([("position", "type", "last value"), *rows])


def _changes(digital: dict[str, Any]) -> str:
    times = [f"{time_ms:.1f}" for time_ms in digital["changes_ms"][:_MOST_CHANGES_SHOWN]]
    return ", ".join(times) + (", ..." if len(digital["changes_ms"]) > _MOST_CHANGES_SHOWN else "")


def _show_record(found: dict[str, Any]) -> None:
    rates = " then ".join(f"{rate['samples_per_second']:g}/s" for rate in found["rates"]) or "their time stamps"
    _say(f'{found["format"]}: station "{found["station"]}", device "{found["device"]}", {found["frequency_hz"]:g} Hz')
    _say(f"{found['samples']} samples over {found['duration_ms']:.1f} ms, at {rates}")
    _say(f"start {found['start'] or 'unknown'}, trigger {found['trigger'] or 'unknown'}")
    print(f"\n{len(found['analogues'])} analogue channels")
    if found["analogues"]:
        rows = [
            (each["number"], each["name"], each["phase"], each["peak"], each["unit"]) for each in found["analogues"]
        ]
        print_table([("", "name", "phase", "peak, primary", "unit"), *rows])
    moving = [each for each in found["digitals"] if each["changes_ms"]]
    print(f"\n{len(found['digitals'])} digital channels, of which {len(moving)} change")
    if moving:
        changes = [(each["number"], each["name"], int(each["initial"]), _changes(each)) for each in moving]
        print_table([("", "name", "at first", "changes at, ms"), *changes])


def inspect(
    file: FileArgument, as_json: Annotated[bool, typer.Option("--json", help="As one JSON object.")] = False
) -> None:
    """Show what a capture or a COMTRADE record holds."""
    from baynode.bus.capture import Capture
    from baynode.playback.contents import capture_contents, record_contents
    from baynode.playback.source import read_source

    source = read_source(file)
    found = capture_contents(source) if isinstance(source, Capture) else record_contents(source)
    for warning in found["warnings"]:
        log.warning("%s", printable(f"{file}: {warning}"))
    if as_json:
        print(json.dumps(found))
    elif isinstance(source, Capture):
        _show_capture(found)
    else:
        _show_record(found)
