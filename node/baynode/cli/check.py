"""`baynode check`."""

import logging
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import BayArgument, print_table, printable

if TYPE_CHECKING:
    from baynode.bay.bay_file import BayFile
    from baynode.bay.wiring import WiredBay
    from baynode.settings.sections import GooseInput, GooseOutput, SvInput

log = logging.getLogger(__name__)


def _address(settings: "SvInput | GooseInput | GooseOutput") -> str:
    appid = "any APPID" if settings.appid is None else f"APPID {settings.appid:#06x}"
    pinned = getattr(settings, "source_mac", None)
    return f"{appid}, {settings.mac or 'any address'}" + (f", only from {pinned}" if pinned else "")


def _numbers(channels: list[int]) -> str:
    return ", ".join(map(str, channels)) or "none"


def _sections(wired: "WiredBay") -> Iterator[tuple[str, list[str]]]:
    import cmath
    import math

    from baynode.bay.bus_wiring import control_block
    from baynode.protection.node import FunctionSettings

    bay = wired.settings
    for number, (name, stream) in enumerate(bay.streams.items(), 1):
        voltages = f"from sv.{stream.voltages_from}" if stream.voltages_from else _numbers(stream.voltages)
        yield f"sv.{name}", [
            f'svID "{stream.sv_id}", {_address(stream)}; supervised by LSVS{number}',
            f"{bay.samples_per_second(name)} samples/s, {stream.channels} channels: "
            f"currents {_numbers(stream.currents)}; voltages {voltages}",
        ]  # fmt: skip
    if line := bay.line:
        values = {"Z1": line.z1, "Z0": line.z0, "k0": (line.z0 - line.z1) / (3 * line.z1)}
        polar = (f"{name} {abs(z):.4g} at {math.degrees(cmath.phase(z)):.1f} deg" for name, z in values.items())
        yield "line", [f"{line.length_km:g} km; {', '.join(polar)}"]
    blocks = {name: [f"blocked by {x.block}"] for name, x in bay.graph.having(FunctionSettings).items() if x.block}
    for name, node in bay.nodes.items():
        yield name, [node.node_class.title, *wired.configuration.notes[name], *blocks.get(name, [])]
    for name, expression in bay.logic.items():
        yield name, [" ".join(expression.split())]
    for name, out in bay.goose_out.items():
        repeats = f"repeats from {out.min_time_ms} to {out.max_time_ms} ms"
        yield f"goose.out.{name}", [f"{control_block(bay, name)}, {_address(out)}; {repeats}", ", ".join(out.members)]
    for number, (name, source) in enumerate(bay.goose_in.items(), 1):
        signals = (f"{name}.{signal} at {each.position}" for signal, each in source.signals.items())
        yield (
            f"goose.in.{name}",
            [f"{source.gocb_ref}, {_address(source)}; supervised by LGOS{number}", ", ".join(signals)],
        )


def _compare(bay: "BayFile", target: str, seconds: float) -> bool:
    from baynode.bay.mismatch import compare
    from baynode.bus.listening import survey_of

    verdicts = compare(bay, *survey_of(target, seconds))
    for section, mismatch in verdicts.items():
        print(printable(f"{section}: {mismatch or 'matches'}"))
    return not any(verdicts.values())


def check(
    bay_file: BayArgument,
    signals: Annotated[bool, typer.Option("--signals", help="List the bay's signals instead.")] = False,
    against: Annotated[
        str | None, typer.Option(metavar="CAPTURE|INTERFACE", help="Compare the settings with that traffic instead.")
    ] = None,
    seconds: Annotated[float, typer.Option(min=0.1, max=600, help="How long to listen on an interface.")] = 3,
) -> None:
    """Validate a bay file, and show what its settings come to."""
    from baynode.bay.bay_file import load_bay
    from baynode.bay.wiring import wire

    wired = wire(load_bay(bay_file))
    for warning in wired.warnings:
        log.warning("%s", warning)
    if against is not None:
        raise typer.Exit(0 if _compare(wired.settings, against, seconds) else 1)
    if signals:
        print("\n".join(signal.ref for each in wired.names.objects.values() for signal in each.signals))
        return
    device = wired.settings.device
    ratings = f"{device.frequency_hz} Hz, {device.voltage_kv:g} kV, {device.current_a:g} A"
    print(printable(f"{bay_file} is valid: {device.ied}, {ratings}"))
    print_table((name if not row else "", line) for name, lines in _sections(wired) for row, line in enumerate(lines))
