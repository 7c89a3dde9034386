"""`baynode demo`."""

import logging
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import print_table
from baynode.common.errors import InputError

if TYPE_CHECKING:
    from baynode.tools.demo import End

log = logging.getLogger(__name__)

_MEANINGS = {
    "PDIS1.Op.general": "zone 1 operates",
    "PDIS2.Str.general": "zone 2 starts",
    "PDIS2.Op.general": "zone 2 times out",
    "PSCH1.TxPrm.general": "permissive sent",
    "far.permit": "permissive received",
    "PSCH1.Op.general": "aided trip: both ends see the fault",
    **{f"PTRC1.Tr.phs{pole}": f"trip GOOSE for pole {pole}" for pole in "ABC"},
}


def _moments(end: "End") -> Iterator[tuple[float, str, str, str]]:
    ied = end.bay.device.ied
    for event in end.events:
        if event.ref in _MEANINGS and event.value is True:
            yield event.t_ms, ied, _MEANINGS[event.ref], event.ref
        elif event.ref == "RFLO1.FltDiskm":
            yield event.t_ms, ied, f"fault located {event.value:.1f} km away", event.ref
    for pole, time_ms in end.opened_ms.items():
        yield time_ms, ied, f"breaker pole {pole} is open", ""


def _write_reports(ends: "Iterable[End]", folder: Path | None) -> None:
    try:
        folder = folder or Path(tempfile.mkdtemp(prefix="baynode-reports-"))
        folder.mkdir(parents=True, exist_ok=True)
        for end in ends:
            if end.report:
                path = folder / f"{end.bay.device.ied}.html"
                path.write_text(end.report, encoding="utf-8")
                print(f"Fault report: {path}")
            else:
                log.warning("%s stopped before it had stored its record, so there is no report", end.bay.device.ied)
    except OSError as error:
        raise InputError(folder or "--reports", "", f"cannot be written: {error.strerror}") from None


def demo(
    reports: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where the fault reports go. Default: a new temporary folder.")
    ] = None,
) -> None:
    """Clear a simulated line fault with two real daemons. Needs no root and no network."""
    from baynode.tools.demo import DemoError, run_demo

    try:
        fault, ends = run_demo()
    except DemoError as error:
        log.error("%s", error)
        raise typer.Exit(1) from None
    near, far = ends["near"].bay, ends["far"].bay
    length_km, at_pct = near.line.length_km if near.line else 0, fault.at_pct or 0
    print(
        f"{near.device.ied} and {far.device.ied} protect a {length_km:g} km line. Phase A faults to earth at "
        f"{at_pct:g} %, {length_km * at_pct / 100:.1f} km from {near.device.ied}: beyond its zone 1.\n"
    )
    moments = sorted((moment for end in ends.values() for moment in _moments(end)), key=lambda moment: moment[0])
    print_table([(f"{0:6.1f} ms", "", "fault", ""), *((f"{t_ms:6.1f} ms", *rest) for t_ms, *rest in moments)])
    print()
    for end in ends.values():
        for trip in end.trips:
            print(f"{end.bay.device.ied}: {trip.sentence()}")
    if any(list(end.opened_ms) != ["A"] for end in ends.values()):
        log.error("pole A alone should have opened at both ends; is this machine too busy to keep real time?")
        raise typer.Exit(1)
    print(f"The fault was cleared in {max(end.opened_ms['A'] for end in ends.values()):.0f} ms.")
    _write_reports(ends.values(), reports)
