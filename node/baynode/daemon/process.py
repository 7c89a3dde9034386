"""The protection process. The loop has a thread to itself and never takes the GIL, so nothing here can delay it."""

import contextlib
import dataclasses
import gc
import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Callable

from baynode.bay.bay_file import BayFile
from baynode.bay.wiring import wire
from baynode.bus.bus import Bus
from baynode.bus.socket_filter import Wanted
from baynode.daemon import host, notification, shared
from baynode.daemon.operator import Operator
from baynode.daemon.precompile import compile_apart, compiled_loop
from baynode.daemon.retained_file import RetainedFile
from baynode.daemon.silence import watch_for_silence
from baynode.daemon.station_link import StationLink, StationOptions
from baynode.engine.spin import FOR_EVER_NS
from baynode.settings.sections import GooseInput, SvInput, mac_number
from baynode.signals.events import Change
from baynode.wire import ethernet

log = logging.getLogger(__name__)

_LOG_BATCH_S = 0.05
_MAINTAIN_S = 0.25
_STOP_TIMEOUT_S = 1


@dataclasses.dataclass(frozen=True)
class RealTime:
    priority: int
    cpu: int | None
    spin: bool = False
    spin_on_fault: bool = False


def _wanted(bay: BayFile) -> list[Wanted]:
    subscribed: list[tuple[int, str, SvInput | GooseInput]] = [
        *((ethernet.SV, each.sv_id, each) for each in bay.streams.values()),
        *((ethernet.GOOSE, each.gocb_ref, each) for each in bay.goose_in.values()),
    ]
    return [Wanted(kind, name.encode(), mac_number(x.mac) if x.mac else None, x.appid) for kind, name, x in subscribed]


def _log_totals(bay: BayFile, memory: shared.Shared) -> None:
    engine = memory.engine
    for name, stream in zip(bay.streams, engine.streams, strict=False):
        counters = stream.counters
        log.info(
            "sv.%s: %d samples received, %d lost, %d late, %d invalid",
            *(name, counters.received, counters.lost, counters.late, counters.invalid),
        )
    log.info(
        "stopped: %d frames, %d malformed, %d dropped by the kernel, %d not sent",
        *(
            engine.counters.frames,
            engine.counters.malformed,
            memory.process.kernel_drops,
            memory.service.ports.send_errors,
        ),
    )


class Daemon:
    def __init__(self, bay: BayFile, bus: Bus, real_time: RealTime, show: Callable[[Change], None]) -> None:
        self._bus, self._real_time, self._show = bus, real_time, show
        self._memory, self._memory_descriptor = shared.create()
        self._process, self._service = self._memory.process, self._memory.service
        self._process.pid, self._process.started_ns = os.getpid(), time.time_ns()
        self._service.notifier = self._notifier = notification.new_notifier()
        self._wired = wire(bay, source_mac=bus.source_mac, engine=self._memory.engine)
        self._wired.engine.clock.time_quality = host.time_quality()

    def run(self, options: StationOptions) -> bool:
        """Until SIGTERM or SIGINT. False if the loop ended for any other reason."""
        bay = self._wired.settings
        self._on_stop_signal(self._abandon_start)
        with contextlib.ExitStack() as stack:
            station = None
            if options.wanted:
                station = StationLink(
                    options, bay, self._bus.name, self._memory_descriptor, self._notifier, self._process
                )
                stack.callback(station.close)
            stack.callback(self._note_end)
            operator = Operator(
                self._wired,
                options.state_folder,
                lambda overrides: shared.set_document(self._process.overrides, overrides.encode()),
            )
            retained = RetainedFile(self._wired, options.state_folder) if options.state_folder else None
            if station:
                threading.Thread(target=operator.serve, args=(station.commands,), name="commands", daemon=True).start()
            for warning in self._wired.warnings:
                log.warning("%s", warning)
            loop, stopping = self._prepare_loop(), threading.Event()
            self._on_stop_signal(self._request_stop)
            loop.start()
            log.info("%s is running on %s", bay.device.ied, self._bus.name)
            if not options.state_folder:
                log.info("no --state-dir, so its events and records are not kept, nor are lockouts and counters")
            # The log has its own thread, since a full pipe could hold it up for ever.
            logger = threading.Thread(target=self._show_events, args=(stopping,), name="log", daemon=True)
            logger.start()
            watches = watch_for_silence(self._wired, self._bus, self._process, stopping)
            retainers = (
                [
                    threading.Thread(
                        target=retained.serve,
                        args=(stopping, notification.Listener(self._notifier)),
                        name="retained",
                        daemon=True,
                    )
                ]
                if retained
                else []
            )
            for thread in retainers:
                thread.start()
            try:
                self._attend(loop, station)
            finally:
                requested = bool(self._service.stop)
                self._request_stop()
                loop.join()
                self._service.stop = requested
                stopping.set()
                notification.notify(self._notifier)
                for thread in (*retainers, logger, *watches):
                    thread.join(_STOP_TIMEOUT_S)
            _log_totals(bay, self._memory)
        return requested

    def _on_stop_signal(self, handler: Callable[..., None]) -> None:
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, handler)

    def _request_stop(self, *_signal: object) -> None:
        self._service.stop = True

    def _abandon_start(self, *_signal: object) -> None:
        self._request_stop()
        self._on_stop_signal(self._request_stop)
        sys.exit(0)

    def _note_end(self) -> None:
        self._process.stopped = self._service.stop

    def _note_links(self) -> None:
        link_up = any(self._bus.links_up)
        if self._process.link_up and not link_up:
            self._process.link_falls += 1
        self._process.link_up = link_up
        for channel, up in zip(self._wired.engine.ied.channels, self._bus.links_up, strict=False):
            channel.link_down = not up

    def _prepare_loop(self) -> threading.Thread:
        engine = self._wired.engine
        if not compile_apart(unit.step for unit in self._wired.units):
            gc.enable()  # or the compiler's garbage would be locked
        self._wired.link()
        serve = compiled_loop(engine, self._service)
        self._bus.attach(self._service.ports, _wanted(self._wired.settings))
        self._note_links()

        def protect() -> None:
            self._process.memory_locked = host.lock_memory(engine)  # here, so that this thread's stack is included
            self._process.real_time = host.enter_real_time(self._real_time.priority, self._real_time.cpu)
            self._service.spin.until_ns = FOR_EVER_NS if self._real_time.spin else 0
            self._service.spin.on_fault = self._real_time.spin_on_fault
            serve()

        return threading.Thread(target=protect, name="protection")

    def _attend(self, loop: threading.Thread, station: StationLink | None) -> None:
        while loop.is_alive():
            loop.join(notification.until_beat_s(_MAINTAIN_S))
            if self._wired.engine.started:
                gc.enable()  # no sooner, since the loop's thread needs the GIL to begin
            self._process.kernel_drops += self._bus.maintain()
            self._note_links()
            self._wired.engine.clock.time_quality = host.time_quality()
            if station:
                station.maintain()

    def _show_events(self, stopping: threading.Event) -> None:
        events, listener, running = self._wired.event_reader(), notification.Listener(self._notifier), True
        while running:
            listener.wait(pause_s=_LOG_BATCH_S)
            running = not stopping.is_set()
            missed = events.missed
            for change in events.read():
                self._show(change)
            if events.missed > missed:
                log.warning("the log fell behind, and lacks %d events", events.missed - missed)
