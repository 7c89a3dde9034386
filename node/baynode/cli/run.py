"""`baynode run`."""

import contextlib
import gc
import json
import logging
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import BayArgument, spelled
from baynode.common.errors import InputError
from baynode.common.utc import utc_text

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


def _open_bus(interface: str | None, interface_b: str | None, prp: bool, local_bus: Path | None) -> "Bus":
    from baynode.bus.local import LocalBus
    from baynode.bus.packet import PacketBus
    from baynode.bus.prp import PrpBus

    if prp:
        if not (interface and interface_b) or local_bus:
            raise InputError("baynode run", "", "PRP needs both --interface and --interface-b")
        return PrpBus(interface, interface_b)
    if interface and not local_bus:
        return PacketBus(interface)
    if local_bus and not interface:
        return LocalBus(local_bus)
    raise InputError("baynode run", "", "give either --interface or --local-bus")


def _hasten_start() -> None:
    """The bay is unprotected until the loop runs."""
    gc.disable()  # the daemon turns it on again
    # Where SciPy is installed, Numba loads its linear algebra just to see whether it can. No kernel uses it.
    sys.modules.setdefault("scipy.linalg.cython_blas", None)  # type: ignore[arg-type]


def run(
    bay_file: BayArgument,
    interface: Annotated[
        str | None, typer.Option(envvar="BAYNODE_INTERFACE", metavar="IF", help="The process bus; needs CAP_NET_RAW.")
    ] = None,
    interface_b: Annotated[
        str | None, typer.Option(envvar="BAYNODE_INTERFACE_B", metavar="IF", help="LAN B, for PRP.")
    ] = None,
    local_bus: Annotated[
        Path | None,
        typer.Option(envvar="BAYNODE_LOCAL_BUS", metavar="DIR", help="A folder of Unix sockets to use in its place."),
    ] = None,
    state_dir: Annotated[
        Path | None, typer.Option(envvar="BAYNODE_STATE_DIR", metavar="DIR", help="Keep the journal and records here.")
    ] = None,
    http: Annotated[
        str | None,
        typer.Option(
            envvar="BAYNODE_HTTP", metavar="HOST:PORT", help="Serve metrics and status; a port alone is on loopback."
        ),
    ] = None,
    mms: Annotated[
        str | None,
        typer.Option(envvar="BAYNODE_MMS", metavar="HOST:PORT", help="Serve MMS; a port alone is on loopback."),
    ] = None,
    mms_cert_file: Annotated[
        str | None, typer.Option(envvar="BAYNODE_MMS_CERT_FILE", metavar="FILE", help="Serve it over TLS, with this.")
    ] = None,
    mms_key_file: Annotated[
        str | None, typer.Option(envvar="BAYNODE_MMS_KEY_FILE", metavar="FILE", help="Its key.")
    ] = None,
    mms_ca_file: Annotated[
        str | None,
        typer.Option(envvar="BAYNODE_MMS_CA_FILE", metavar="FILE", help="The CA of the clients' certificates."),
    ] = None,
    mqtt: Annotated[
        str | None,
        typer.Option(envvar="BAYNODE_MQTT", metavar="URL", help="Publish to mqtt[s]://HOST[:PORT][/PREFIX]."),
    ] = None,
    mqtt_ca_file: Annotated[
        str | None,
        typer.Option(envvar="BAYNODE_MQTT_CA_FILE", metavar="FILE", help="Trust this, not the system's CAs."),
    ] = None,
    mqtt_cert_file: Annotated[
        str | None, typer.Option(envvar="BAYNODE_MQTT_CERT_FILE", metavar="FILE", help="A client certificate.")
    ] = None,
    mqtt_key_file: Annotated[
        str | None, typer.Option(envvar="BAYNODE_MQTT_KEY_FILE", metavar="FILE", help="Its key.")
    ] = None,
    mqtt_username: Annotated[
        str | None, typer.Option(envvar="BAYNODE_MQTT_USERNAME", metavar="NAME", help="For the broker.")
    ] = None,
    mqtt_password_file: Annotated[
        str | None,
        typer.Option(envvar="BAYNODE_MQTT_PASSWORD_FILE", metavar="FILE", help="Or set BAYNODE_MQTT_PASSWORD."),
    ] = None,
    priority: Annotated[
        int, typer.Option(envvar="BAYNODE_PRIORITY", min=0, max=99, help="The loop's real-time priority; 0 for none.")
    ] = 50,
    cpu: Annotated[
        int | None, typer.Option(envvar="BAYNODE_CPU", min=0, max=8191, help="Pin the loop to this CPU.")
    ] = None,
    spin: Annotated[
        bool, typer.Option("--spin", envvar="BAYNODE_SPIN", help="Use that whole CPU, to answer without waking first.")
    ] = False,
    spin_on_fault: Annotated[
        bool, typer.Option("--spin-on-fault", envvar="BAYNODE_SPIN_ON_FAULT", help="The same, only in a disturbance.")
    ] = False,
    as_json: Annotated[
        bool, typer.Option("--json", envvar="BAYNODE_JSON", help="Print events as JSON lines, and not to the log.")
    ] = False,
) -> None:
    """Protect a bay, until SIGTERM."""
    _hasten_start()
    from baynode.bay.bay_file import load_bay
    from baynode.bay.wiring import wire
    from baynode.daemon.handover import MmsOptions, MqttOptions
    from baynode.daemon.process import Daemon, RealTime
    from baynode.daemon.station_link import StationOptions
    from baynode.station.mms.options import check_mms
    from baynode.station.mqtt_options import check_mqtt

    bay = load_bay(bay_file)
    bay = bay.with_prp(bay.device.prp or bool(interface_b))
    wire(bay)  # an error in the settings comes before any in the options
    if (spin or spin_on_fault) and cpu is None:
        raise InputError(
            "--spin" if spin else "--spin-on-fault",
            "",
            "takes a whole core; name one that nothing else needs with --cpu",
        )
    server = MmsOptions(mms, mms_cert_file, mms_key_file, mms_ca_file) if mms else None
    if server:
        check_mms(server, bay)
    broker = None
    if mqtt:
        password = os.environ.get("BAYNODE_MQTT_PASSWORD")
        broker = MqttOptions(
            mqtt, mqtt_ca_file, mqtt_cert_file, mqtt_key_file, mqtt_username, password, mqtt_password_file
        )
        check_mqtt(broker)
    with contextlib.closing(_open_bus(interface, interface_b, bay.device.prp, local_bus)) as bus:
        real_time = RealTime(priority, cpu, spin, spin_on_fault)
        daemon = Daemon(bay, bus, real_time, _print_change if as_json else _log_change)
        if not daemon.run(StationOptions(state_dir, http, broker, server)):
            log.critical("the protection loop has ended, and the bay is not protected")
            raise typer.Exit(1)
