"""`baynode inspect`."""

import json
import logging
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from baynode.cli.output import print_table, printable, spelled
from baynode.common.errors import InputError

log = logging.getLogger(__name__)

_MOST_CHANGES_SHOWN = 6


def _say(text: str) -> None:
    print(printable(text))


def _addressing(each: dict[str, Any]) -> str:
    vlan = "untagged" if each["vlan_id"] is None else f"VLAN {each['vlan_id']} priority {each['vlan_priority']}"
    simulated = ", simulated" if each["simulated"] else ""
    route = f"from {each['source_mac']} to {each['mac']}"
    return f"APPID {each['appid']:#06x}, {route}, {vlan}, confRev {each['conf_rev']}{simulated}"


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


def _configured_address(block: dict[str, Any]) -> str:
    forms = {
        "appid": "APPID {:#06x}",
        "mac": "to {}",
        "vlan_id": "VLAN {}",
        "vlan_priority": "priority {}",
        "conf_rev": "confRev {}",
    }
    return ", ".join(form.format(block[key]) for key, form in forms.items() if block[key] is not None) or "no address"


def _member_type(member: dict[str, Any]) -> str:
    return f"{{{', '.join(part['name'] for part in member['parts'])}}}" if "parts" in member else str(member["type"])


def _show_station(found: dict[str, Any]) -> None:
    _say(f"{found['format']}: {len(found['ieds'])} IEDs")
    for ied in found["ieds"]:
        print()
        product = f"{ied['manufacturer']} {ied['type']}".strip() or "no type given"
        _say(f"IED {ied['name']} ({product}): {ied['bound_inputs']} of {ied['inputs']} inputs bound")
        for block in ied["goose"]:
            _say(f'  GOOSE "{block["gocb_ref"]}": {_configured_address(block)}')
            print_table(((n, each["ref"], _member_type(each)) for n, each in enumerate(block["members"])), indent=4)
        for block in ied["sv"]:
            _say(f'  SV "{block["sv_id"]}": {_configured_address(block)}')
            rate = f"smpRate {block['smp_rate']} {block['smp_mod']}, {block['asdus_per_frame']} to a frame"
            _say(f"    {block['control_block']}; {rate}")
            channels = (each for each in block["members"] if each["type"] != "Quality")
            print_table(((n, each["ref"], _member_type(each)) for n, each in enumerate(channels, 1)), indent=4)


def _warn(file: Path, warnings: Iterable[str]) -> None:
    for warning in warnings:
        log.warning("%s", printable(f"{file}: {warning}"))


def _print_section(file: Path, name: str) -> None:
    from baynode.bus.capture import read_capture
    from baynode.bus.survey import survey_capture
    from baynode.scl.from_traffic import section_for

    capture = read_capture(file)
    text, warnings = section_for(survey_capture(capture), name, str(file))
    _warn(file, [*capture.warnings, *warnings])
    print(text)


def _contents(file: Path) -> dict[str, Any]:
    from baynode.bus.capture import Capture
    from baynode.playback.contents import capture_contents, record_contents
    from baynode.playback.source import is_scl, read_source

    if is_scl(file):
        from baynode.scl.contents import station_contents
        from baynode.scl.reader import read_station

        return station_contents(read_station(file))
    source = read_source(file)
    return capture_contents(source) if isinstance(source, Capture) else record_contents(source)


def inspect(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A capture, a COMTRADE record or an SCL file.", show_default=False)
    ],
    as_json: Annotated[bool, typer.Option("--json", help="As one JSON object.")] = False,
    section: Annotated[
        str | None, typer.Option(metavar="NAME", help="Print the bay-file section for this svID or gocbRef.")
    ] = None,
) -> None:
    """Show what a capture, a COMTRADE record or an SCL file holds."""
    if section is not None:
        if as_json:
            raise InputError("--section", "", "prints TOML, so it cannot go with --json")
        _print_section(file, section)
        return
    found = _contents(file)
    _warn(file, found["warnings"])
    if as_json:
        print(json.dumps(found))
    else:
        {"capture": _show_capture, "record": _show_record, "scl": _show_station}[found["kind"]](found)
