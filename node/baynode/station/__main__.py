"""The station process. The protection process starts it, and closes its standard input to end it."""

import asyncio
import contextlib
import logging
import os
import signal
import socket
import sys
from pathlib import Path

from baynode.bay.bay_file import parse_bay
from baynode.common.logs import log_to_stderr
from baynode.daemon import shared
from baynode.daemon.handover import Handover
from baynode.station.alarms import watch_alarms
from baynode.station.commands import Commands
from baynode.station.counter_alarms import CounterAlarms
from baynode.station.disturbance_recorder import DisturbanceRecorder
from baynode.station.event_logger import EventLogger
from baynode.station.notifications import Notifications
from baynode.station.rate_limit import Requests
from baynode.station.station import Station
from baynode.station.view import NodeView

log = logging.getLogger("baynode.station")

_NICENESS = 5
_FAREWELL_S = 2
"""For the broker to take the last events."""


def _journal_the_end(station: Station) -> None:
    view = station.view
    clean = bool(view.shared.process.stopped)
    if not clean:
        log.error("the protection process has gone, and the bay is not protected")
    for kind in Requests:
        station.commands.count_left_out(kind)
    station.event_logger.add(
        "stop", view.bay.device.ied, clean, "on request" if clean else "the protection process was lost"
    )
    station.event_logger.remember("running", False)


async def serve(handover: Handover) -> None:
    bay, folder = parse_bay(handover.bay_text, handover.bay_source).with_prp(handover.prp), Path(handover.state_folder)
    view = NodeView(bay, shared.attach(handover.memory_descriptor), handover.bus_name)
    notifications = Notifications(handover.notifier_descriptor)
    event_logger = EventLogger(view, folder, notifications)
    station = Station(
        view,
        event_logger,
        DisturbanceRecorder(view, event_logger, folder),
        Commands(socket.socket(fileno=handover.command_descriptor), view, event_logger),
        CounterAlarms(bay, view.shared),
    )
    node_gone, records_done, journal_done = asyncio.Event(), asyncio.Event(), asyncio.Event()

    def on_end_of_input() -> None:
        asyncio.get_running_loop().remove_reader(sys.stdin.fileno())
        node_gone.set()
        notifications.notify()

    asyncio.get_running_loop().add_reader(sys.stdin.fileno(), on_end_of_input)
    # If any part fails, the process ends and is started again.
    async with asyncio.TaskGroup() as tasks:
        journalling = tasks.create_task(event_logger.run(records_done))
        recording = tasks.create_task(station.recorder.run(node_gone))
        services = [tasks.create_task(watch_alarms(station))]
        await asyncio.sleep(0)
        if handover.http_descriptor is not None:
            from baynode.station.http import serve_http

            services.append(tasks.create_task(serve_http(station, socket.socket(fileno=handover.http_descriptor))))
        if handover.mms and handover.mms_descriptor is not None:
            from baynode.station.mms.server import serve_mms

            listener = socket.socket(fileno=handover.mms_descriptor)
            services.append(tasks.create_task(serve_mms(station, handover.mms, listener)))
        publishing = None
        if handover.mqtt:
            from baynode.station.mqtt import publish_mqtt

            publishing = tasks.create_task(publish_mqtt(station, handover.mqtt, journal_done))

        await recording
        for service in services:
            service.cancel()
        records_done.set()
        notifications.notify()
        await journalling
        _journal_the_end(station)
        await event_logger.flush()
        journal_done.set()
        event_logger.wake_readers()
        if publishing:
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(publishing, _FAREWELL_S)
    await event_logger.flush()
    await event_logger.close()


def main() -> None:
    # These reach the whole process group, and the journal is not complete until the loop has stopped.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    log_to_stderr()
    os.nice(_NICENESS)
    descriptor = int(sys.argv[1])
    handover = Handover.decode(os.pread(descriptor, os.fstat(descriptor).st_size, 0))
    asyncio.new_event_loop().run_until_complete(serve(handover))
    os._exit(0)  # without waiting for a report that is being drawn; the next start makes it


if __name__ == "__main__":
    main()
