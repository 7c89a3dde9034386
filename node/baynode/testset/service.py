"""A test set that faults a line again and again: `python -m baynode.testset.service NEAR.toml FAR.toml ...`.

Its samples make real relays trip, so it belongs only on a bus that has none.
"""

import argparse
import contextlib
import json
import logging
import os
import select
import signal
import socket
import struct
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from baynode.bus.local import LocalBus
from baynode.errors import InputError, suggest
from baynode.logs import log_to_stderr
from baynode.settings.bay_file import BayFile, load_bay
from baynode.testset.line_study import Fault, TwoSourceLine
from baynode.testset.rig import Link, Rig
from baynode.text import utc_text
from baynode.wire import ethernet
from baynode.wire.data import SECOND_NS

log = logging.getLogger("baynode.testset")

_SOL_PACKET, _PACKET_ADD_MEMBERSHIP, _ALL_MULTICAST = 263, 1, 2
_BATCH_S = 0.002
_BURNS_S = 0.7
"""Longer than zone 2 takes. Then the fault goes out, so that an end without its bay does not feed it for ever."""
_RECLOSE_AFTER_S = 1.0
_LAST_PART_S = 2
"""Each interval ends with the fault, the reclosing, and a second for the load to settle."""
_SHORTEST_INTERVAL_S = 3
_PRIORITY = 10
"""Above ordinary work, and below a node's loop."""


class _Interface:
    """Sends anything and hears GOOSE. Like a merging unit, it carries on when its cable is pulled."""

    def __init__(self, name: str) -> None:
        present = [each for _, each in socket.if_nameindex()]
        if name not in present:
            raise InputError("--interface", "", f"no interface {name}{suggest(name, present)}")
        try:
            self._socket = socket.socket(socket.AF_PACKET, socket.SOCK_RAW | socket.SOCK_NONBLOCK, 0)
        except PermissionError:
            raise InputError(name, "", "not permitted to open a packet socket; grant CAP_NET_RAW") from None
        self._name = name
        self._bind()

    def _bind(self) -> None:
        self._socket.bind((self._name, ethernet.GOOSE))
        membership = struct.pack("iHH8x", socket.if_nametoindex(self._name), _ALL_MULTICAST, 0)
        self._socket.setsockopt(_SOL_PACKET, _PACKET_ADD_MEMBERSHIP, membership)

    def send(self, frame: bytes) -> None:
        try:
            self._socket.send(frame)
        except OSError:
            with contextlib.suppress(OSError):
                self._bind()  # it may have been made anew

    def receive(self, timeout_s: float) -> bytes | None:
        if select.select([self._socket], [], [], timeout_s)[0]:
            with contextlib.suppress(OSError):
                return self._socket.recv(ethernet.MAX_FRAME_OCTETS)
        return None

    def close(self) -> None:
        self._socket.close()


def _line_of(bay: BayFile) -> TwoSourceLine:
    if bay.line is None:
        raise InputError(bay.source, "[line]", "missing; the test set simulates that line")
    return TwoSourceLine(bay.device.frequency_hz, None, bay.device.voltage_kv, bay.line.z1, bay.line.z0)


def _outcome(rig: Rig, fault: Fault, bays: Mapping[str, BayFile]) -> dict[str, object]:
    outcome: dict[str, object] = {
        "time": utc_text(rig.start_ns + round(fault.start_s * SECOND_NS)),
        "fault": fault.kind,
        "at_pct": fault.at_pct,
    }
    for end, bay in bays.items():
        commands = [each for each in rig.commands if each.end == end]
        outcome[end] = {
            "ied": bay.device.ied,
            "trip_ms": round((commands[0].time_s - fault.start_s) * 1000, 1) if commands else None,
            "poles": "".join(sorted({pole for each in commands for pole in each.poles})),
        }
    return outcome


def fault_repeatedly(
    link: Link, bays: Mapping[str, BayFile], interval_s: int, should_stop: Callable[[], bool]
) -> Iterator[dict[str, object]]:
    """Yields the outcome of each fault. Whole seconds are whole cycles and whole samples, so the studies join up."""
    start_s = interval_s - _LAST_PART_S + 0.005  # at the voltage's peak
    fault = Fault("AG", at_pct=90, start_s=start_s, resistance_ohm=1, end_s=start_s + _BURNS_S)
    rig = Rig(link, _line_of(bays["near"]), [fault], bays, _BATCH_S)
    rig.run(0)
    while True:
        rig.resume(start_s + _RECLOSE_AFTER_S, should_stop)
        if should_stop():
            return
        for end in bays:
            rig.study.close(end)
        yield _outcome(rig, fault, bays)
        rig.resume(interval_s, should_stop)
        rig.renew([fault])


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m baynode.testset.service", description=__doc__)
    parser.add_argument("near", type=Path, help="the bay file at one end, which also gives the line")
    parser.add_argument("far", type=Path, help="that at the other")
    parser.add_argument("--interface", default=os.environ.get("BAYNODE_INTERFACE"), help="or BAYNODE_INTERFACE")
    parser.add_argument("--local-bus", type=Path, metavar="DIR")
    parser.add_argument("--interval-s", type=int, default=60, help="from one fault to the next; default 60")
    arguments = parser.parse_args()
    if bool(arguments.interface) == bool(arguments.local_bus):
        parser.error("give either --interface or --local-bus")
    if arguments.interval_s < _SHORTEST_INTERVAL_S:
        parser.error(f"--interval-s must be at least {_SHORTEST_INTERVAL_S}")
    return arguments


def _serve(arguments: argparse.Namespace) -> None:
    bays = {"near": load_bay(arguments.near), "far": load_bay(arguments.far)}
    stopping = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stopping.set())
    link = LocalBus(arguments.local_bus) if arguments.local_bus else _Interface(arguments.interface)
    with contextlib.closing(link):
        if isinstance(link, LocalBus):
            link.join()
        with contextlib.suppress(PermissionError):
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(_PRIORITY))
        log.info("a fault every %d s on %s", arguments.interval_s, arguments.interface or arguments.local_bus)
        for outcome in fault_repeatedly(link, bays, arguments.interval_s, stopping.is_set):
            print(json.dumps(outcome), flush=True)


def main() -> None:
    log_to_stderr()
    try:
        _serve(_arguments())
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
