"""The protection process. The loop has a thread to itself and never takes the GIL, so nothing here can delay it."""

import dataclasses
import logging
import signal
import sys
import threading
import time
from collections.abc import Callable

from baynode.bus.bus import Bus
from baynode.compiled.struct import new
from baynode.daemon import host
from baynode.daemon.silence import watch_for_silence
from baynode.engine import live
from baynode.engine.wiring import WiredBay, wire
from baynode.settings.bay_file import BayFile
from baynode.settings.sections import GooseInput, SvInput, mac_number
from baynode.signals.events import Change

log = logging.getLogger(__name__)

_POLL_S = 0.05
_MAINTAIN_S = 0.5
_STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)


@dataclasses.dataclass(frozen=True)
class RealTime:
    priority: int
    cpu: int | None


def _destinations(bay: BayFile) -> list[int] | None:
    subscribed: list[SvInput | GooseInput] = [*bay.streams.values(), *bay.goose_in.values()]
    macs = [each.mac for each in subscribed]
    return None if None in macs else [mac_number(mac) for mac in macs if mac]


def _log_totals(wired: WiredBay, service: live.Service) -> None:
    engine = wired.engine
    for name, stream in zip(wired.settings.streams, engine.streams, strict=False):
        counters = stream.counters
        log.info(
            "sv.%s: %d samples received, %d lost, %d late, %d invalid",
            *(name, counters.received, counters.lost, counters.late, counters.invalid),
        )
    log.info(
        "stopped: %d frames, %d malformed, %d dropped by the kernel, %d not sent",
        *(engine.counters.frames, engine.counters.malformed, service.kernel_drops, service.ports.send_errors),
    )


class Daemon:
    def __init__(self, bay: BayFile, bus: Bus, real_time: RealTime, show: Callable[[Change], None]) -> None:
        self._bus, self._real_time, self._show = bus, real_time, show
        self._service = new(live.Service)
        self._wired = wire(bay, source_mac=bus.source_mac)
        self._events = self._wired.event_reader()

    def run(self) -> bool:
        """Until SIGTERM or SIGINT. False if the loop ended for any other reason."""
        for number in _STOP_SIGNALS:
            signal.signal(number, lambda *_: sys.exit(0))
        wired, service = self._wired, self._service
        for warning in wired.warnings:
            log.warning("%s", warning)
        loop = self._prepare_loop()
        for number in _STOP_SIGNALS:
            signal.signal(number, self._request_stop)
        stopping = threading.Event()
        loop.start()
        log.info("%s is running on %s", wired.settings.device.ied, self._bus.name)
        watches = watch_for_silence(wired, self._bus, stopping)
        try:
            self._attend(loop)
            return bool(service.stop)
        finally:
            self._request_stop()
            stopping.set()
            for thread in (loop, *watches):
                thread.join()
            _log_totals(wired, service)

    def _request_stop(self, *_signal: object) -> None:
        self._service.stop = True

    def _prepare_loop(self) -> threading.Thread:
        from baynode.compiled import native

        engine = self._wired.engine
        self._wired.link()
        serve = native.entry(live.serve, "the protection loop")
        host.lock_memory(engine)
        engine.clock.time_quality = host.time_quality()
        self._bus.attach(self._service.ports, _destinations(self._wired.settings))

        def protect() -> None:
            host.enter_real_time(self._real_time.priority, self._real_time.cpu)
            serve(engine, self._service)

        return threading.Thread(target=protect, name="protection")

    def _attend(self, loop: threading.Thread) -> None:
        maintained_s = time.monotonic()
        running = True
        while running:
            loop.join(_POLL_S)
            running = loop.is_alive()
            missed = self._events.missed
            for change in self._events.read():
                self._show(change)
            if self._events.missed > missed:
                log.warning("the log fell behind, and lacks %d events", self._events.missed - missed)
            if time.monotonic() - maintained_s >= _MAINTAIN_S or not running:
                maintained_s = time.monotonic()
                self._service.kernel_drops += self._bus.maintain()
                self._wired.engine.clock.time_quality = host.time_quality()
