"""Serves the node's data model. One thread makes every call into the library, and so runs all its callbacks."""

import asyncio
import functools
import logging
import os
import socket
import ssl
import threading
from collections.abc import Callable
from importlib.metadata import version

from baynode.bay.data_model import device_model
from baynode.common.errors import InputError
from baynode.daemon.handover import MmsOptions
from baynode.daemon.notification import until_beat_s
from baynode.station.mms.access import Gate
from baynode.station.mms.controls import Controllable
from baynode.station.mms.files import Files
from baynode.station.mms.library import Handle, lib
from baynode.station.mms.mirror import Mirror
from baynode.station.mms.options import load_tls
from baynode.station.mms.proxy import FIRST_WORD_S, LOOPBACK, MmsProxy
from baynode.station.mms.served_model import ServedModel
from baynode.station.mms.setting_groups import SettingGroups
from baynode.station.station import Station
from baynode.wire.data import ACCURACY_UNSPECIFIED

log = logging.getLogger(__name__)

_POLL_S = 0.02
"""For the library's timers, while a client is connected or events are left."""
_RETRY_S = 2
_EDITION_2_1 = 2
_EACH_ITS_OWN_PORT = -1
_DATA_SET_OF_A_REPORT = 4
_REPORT_BUFFER_BYTES = 1 << 18


def _create(model: ServedModel, files: Files) -> Handle:
    config = lib.IedServerConfig_create()
    lib.IedServerConfig_setEdition(config, _EDITION_2_1)
    lib.IedServerConfig_setReportBufferSize(config, _REPORT_BUFFER_BYTES)
    lib.IedServerConfig_setReportSetting(config, _DATA_SET_OF_A_REPORT, False)
    lib.IedServerConfig_enableOwnerForRCB(config, True)
    lib.IedServerConfig_enableDynamicDataSetService(config, False)
    lib.IedServerConfig_enableLogService(config, False)
    lib.IedServerConfig_setFileServiceBasePath(config, os.fsencode(files.root) + b"/")
    lib.IedServerConfig_useIntegratedGoosePublisher(config, False)  # the loop sends GOOSE; here it is only described
    server: Handle = lib.IedServer_createWithConfig(model.handle, None, config)
    lib.IedServerConfig_destroy(config)
    lib.IedServer_setServerIdentity(server, b"baynode", b"baynode", version("baynode").encode())
    lib.IedServer_enableGoosePublishing(server)
    files.install(server)
    return server


def _listen(server: Handle, ports: list[int]) -> None:
    # It comes with one access point, on port 102 of every address, and only a start can change that port.
    lib.IedServer_setLocalIpAddress(server, LOOPBACK.encode())
    lib.IedServer_startThreadless(server, ports[0])
    lib.IedServer_stopThreadless(server)
    for port in ports[1:]:
        lib.IedServer_addAccessPoint(server, LOOPBACK.encode(), port, None)
    lib.IedServer_startThreadless(server, _EACH_ITS_OWN_PORT)


def _serve(station: Station, proxy: MmsProxy, on_ready: Callable[[], object], stopping: threading.Event) -> None:
    view = station.view
    model = ServedModel(device_model(view.bay, view.names), view.bay)
    server = _create(model, Files(station))
    gate = Gate(server, proxy, view.bay.mms, station.commands)
    selections: dict[str, str] = {}
    for ref, handle in model.controls.items():
        Controllable(server, handle, ref, station, gate, selections)
    groups, mirror = SettingGroups(server, model, station, gate), Mirror(server, model, view)
    _listen(server, proxy.ports)
    on_ready()
    busy = True
    while not stopping.is_set():
        if lib.IedServer_waitReady(server, 0) <= 0:
            proxy.traffic.wait(_POLL_S if busy or proxy.connections else until_beat_s())
            proxy.traffic.clear()
        # Ahead of the requests, so that a read after a command sees its result.
        busy = mirror.follow(has_clients=bool(proxy.connections))
        groups.follow()
        accuracy = view.time_quality & ACCURACY_UNSPECIFIED
        lib.IedServer_setTimeQuality(server, False, False, not view.clock_synchronised, accuracy)
        lib.IedServer_processIncomingData(server)
        lib.IedServer_performPeriodicTasks(server)
        station.mms_clients = len(proxy.connections)


async def _wait_for_tls(station: Station, options: MmsOptions) -> ssl.SSLContext | None:
    """The files were usable when the node started, but this may be a later station process."""
    while True:
        try:
            context, station.mms_failure = load_tls(options), None
            return context
        except InputError as error:
            station.mms_failure = str(error)
            await asyncio.sleep(_RETRY_S)


async def serve_mms(station: Station, options: MmsOptions, listener: socket.socket) -> None:
    """Until cancelled."""
    station.mms_clients = 0
    tls = await _wait_for_tls(station, options)
    while not station.view.engine.started:
        await asyncio.sleep(_POLL_S)
    proxy, ready, stopping = MmsProxy(), asyncio.Event(), threading.Event()
    station.event_logger.notifications.listeners.append(proxy.traffic.set)
    on_ready = functools.partial(asyncio.get_running_loop().call_soon_threadsafe, ready.set)
    try:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(asyncio.to_thread(_serve, station, proxy, on_ready, stopping))
            await ready.wait()
            patience_s = FIRST_WORD_S if tls else None
            await asyncio.start_server(proxy.admit, sock=listener, ssl=tls, ssl_handshake_timeout=patience_s)
            log.info("MMS on %s port %d%s", *listener.getsockname()[:2], ", with TLS" if tls else "")
    finally:
        stopping.set()
        proxy.traffic.set()
