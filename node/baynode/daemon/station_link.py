"""Starts the station process, and starts it again whenever it ends. Nothing here ever waits for it but `close`."""

import contextlib
import dataclasses
import errno
import fcntl
import logging
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError
from baynode.daemon.handover import Handover, MmsOptions, MqttOptions
from baynode.daemon.shared import Process

log = logging.getLogger(__name__)

_ADDRESS = re.compile(r"(?:\[(?P<bracketed>[^]]+)\]:|(?P<host>[^:]*):)?(?P<port>\d{1,5})", re.ASCII)
_FIRST_PAUSE_S, _LONGEST_PAUSE_S = 0.1, 10.0
_STEADY_S = 5
"""A station process that ends sooner than this is restarted after ever longer pauses."""
_STOP_TIMEOUT_S = 6
"""Within the ten seconds that a container is given to stop."""
_LOCK_WAIT_S = 3
"""The station process of a node that was killed needs a moment to finish the journal."""
_LOCK_POLL_S = 0.05


@dataclasses.dataclass(frozen=True)
class StationOptions:
    state_folder: Path | None
    http: str | None
    mqtt: MqttOptions | None
    mms: MmsOptions | None = None

    @property
    def wanted(self) -> bool:
        return bool(self.state_folder or self.http or self.mqtt or self.mms)


def _listen(option: str, address: str) -> socket.socket:
    match = _ADDRESS.fullmatch(address.strip())
    if not match or int(match["port"]) > 0xFFFF:
        raise InputError(option, "", f'"{address}" is not HOST:PORT, or a port alone for loopback')
    host, port = match["bracketed"] or match["host"] or "127.0.0.1", int(match["port"])
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=128)
    except (OSError, UnicodeError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        raise InputError(option, "", f"cannot listen on {address}: {cause}") from None


def _claim(folder: Path) -> int | None:
    """Locks the state folder, for as long as either process lives."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            return None  # a full disk must not keep the bay unprotected; the station process reports it
        raise InputError(folder, "", f"cannot be the state folder: {error.strerror}") from None
    if not os.access(folder, os.W_OK):
        log.warning("%s is not writable, so no events or records can be kept", folder)
    for _ in range(round(_LOCK_WAIT_S / _LOCK_POLL_S)):
        with contextlib.suppress(BlockingIOError):
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return descriptor
        time.sleep(_LOCK_POLL_S)
    os.close(descriptor)
    raise InputError(folder, "", "is the state folder of another node that is running; give each its own")


class StationLink:
    def __init__(
        self, options: StationOptions, bay: BayFile, bus_name: str, memory: int, notifier: int, process: Process
    ) -> None:
        self._process = process
        self._child: subprocess.Popen[bytes] | None = None
        self._started_s = self._due_s = 0.0
        self._pause_s = _FIRST_PAUSE_S
        with contextlib.ExitStack() as resources:
            # Bound here, so that a bad address is refused at once and the port stays ours across restarts.
            listener = resources.enter_context(_listen("--http", options.http)) if options.http else None
            mms = resources.enter_context(_listen("--mms", options.mms.address)).fileno() if options.mms else None
            folder = options.state_folder or Path(
                resources.enter_context(tempfile.TemporaryDirectory(prefix="baynode-"))
            )
            lock = _claim(folder)
            http = listener.fileno() if listener else None
            self.commands, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
            commands = resources.enter_context(theirs).fileno()
            services = (http, options.mqtt, options.mms, mms, commands)
            handover = Handover(
                bay.source, bay.text, bus_name, str(folder), memory, *services, bay.device.prp, notifier
            )
            # Not on the command line, where every user could read a password.
            self._handover = os.memfd_create("baynode-handover")
            os.write(self._handover, handover.encode())
            self._descriptors = [
                each for each in (self._handover, memory, notifier, http, mms, lock, commands) if each is not None
            ]
            self._resources = resources.pop_all()
        if listener:
            host, port = listener.getsockname()[:2]
            log.info("status page at http://%s:%d/", f"[{host}]" if ":" in host else host, port)
        self.maintain()

    def maintain(self) -> None:
        now_s = time.monotonic()
        if self._child and (status := self._child.poll()) is not None:
            log.warning("the station process ended with status %d; protection carries on, and it restarts", status)
            self._release_child()
            self._process.station_restarts += 1
            steady = now_s - self._started_s > _STEADY_S
            self._pause_s = _FIRST_PAUSE_S if steady else min(2 * self._pause_s, _LONGEST_PAUSE_S)
            self._due_s = now_s + self._pause_s
        if not self._child and now_s >= self._due_s:
            self._start()

    def _start(self) -> None:
        self._started_s = time.monotonic()
        command = [sys.executable, "-P", "-m", "baynode.station", str(self._handover)]
        try:
            # The end of its standard input tells it that we have gone, however we went.
            self._child = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=sys.stderr, pass_fds=self._descriptors
            )
        except OSError as error:
            log.warning("cannot start the station process: %s", error.strerror)
            self._due_s = self._started_s + _LONGEST_PAUSE_S

    def _release_child(self) -> None:
        if self._child and self._child.stdin:
            self._child.stdin.close()
        self._child = None

    def close(self) -> None:
        """Gives the station process a few seconds to store and publish the last events."""
        if self._child and self._child.poll() is not None:
            self._release_child()
        if not self._child:
            self._start()
        if child := self._child:
            self._release_child()
            child.send_signal(signal.SIGCONT)
            try:
                child.wait(_STOP_TIMEOUT_S)
            except subprocess.TimeoutExpired:
                log.warning("the station process did not finish in %d s", _STOP_TIMEOUT_S)
                child.kill()
                child.wait()
        self._resources.close()
