"""`baynode run`."""

import contextlib
import json
import logging
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import BayArgument, spelled, utc_text
from baynode.errors import InputError

if TYPE_CHECKING:
    from baynode.bus.bus import Bus
    from baynode.signals.events import Change

log = logging.getLogger(__name__)


def _log_change(change: "Change") -> None:
    if not change.is_quality:
        log.info("%s %s %s", utc_text(change.time_ns), change.ref, spelled(change.value))


def _print_change(change: "Change") -> None:
    try:
        print(json.dumps({"time": utc_text(change.time_ns), "ref": change.ref, "value": change.value}), flush=True)
    except OSError as error:
        # Losing the reader of our output is no reason to stop protecting.
        log.warning("standard output is lost (%s)", error.strerror)
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _open_bus(interface: str | None, local_bus: Path | None) -> "Bus":
    from baynode.bus.local import LocalBus
    from baynode.bus.packet import PacketBus

    if interface and not local_bus:
        return PacketBus(interface)
    if local_bus and not interface:
        return LocalBus(local_bus)
    raise InputError("baynode run", "", "give either --interface or --local-bus")


def run(
    bay_file: BayArgument,
    interface: Annotated[
        str | None, typer.Option(envvar="BAYNODE_INTERFACE", metavar="IF", help="The process bus; needs CAP_NET_RAW.")
    ] = None,
    local_bus: Annotated[
        Path | None,
        typer.Option(envvar="BAYNODE_LOCAL_BUS", metavar="DIR", help="A folder of Unix sockets to use in its place."),
    ] = None,
    priority: Annotated[
        int, typer.Option(envvar="BAYNODE_PRIORITY", min=0, max=99, help="The loop's real-time priority; 0 for none.")
    ] = 50,
    cpu: Annotated[
        int | None, typer.Option(envvar="BAYNODE_CPU", min=0, max=8191, help="Pin the loop to this CPU.")
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", envvar="BAYNODE_JSON", help="Print events as JSON lines, and not to the log.")
    ] = False,
) -> None:
    """Protect a bay, until SIGTERM."""
    from baynode.daemon.process import Daemon, RealTime
    from baynode.engine.wiring import wire
    from baynode.settings.bay_file import load_bay

    bay = load_bay(bay_file)
    wire(bay)  # an error in the settings comes before any in the options
    with contextlib.closing(_open_bus(interface, local_bus)) as bus:
        if not Daemon(bay, bus, RealTime(priority, cpu), _print_change if as_json else _log_change).run():
            log.critical("the protection loop has ended, and the bay is not protected")
            raise typer.Exit(1)
