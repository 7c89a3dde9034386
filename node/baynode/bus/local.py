"""A bus without privileges: a folder of Unix sockets, each packet one Ethernet frame.

Every member listens on a socket in the folder, and connects to the others on joining. The sockets are
SOCK_SEQPACKET, because Linux queues only ten datagrams for a SOCK_DGRAM receiver: 2.5 ms of one stream.
"""

import contextlib
import errno
import fcntl
import os
import secrets
import select
import socket
from collections.abc import Iterator, Sequence
from pathlib import Path

from baynode.bus import ports
from baynode.bus.bus import Listener
from baynode.bus.socket_filter import Wanted
from baynode.common.errors import InputError
from baynode.wire.ethernet import MAX_FRAME_OCTETS

_SUFFIX = ".bus"


def _new_socket() -> socket.socket:
    sock = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET | socket.SOCK_NONBLOCK)
    sock.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, ports.SEND_BUFFER_BYTES)
    sock.setsockopt(socket.SOL_SOCKET, ports.SO_TIMESTAMPNS, 1)
    return sock


class LocalBus:
    """A member of the bus. It either hands its sockets to the loop with `attach`, or uses them after `join`."""

    source_mac: int | None = None
    links_up = (True,)

    def __init__(self, folder: Path) -> None:
        self.name = str(folder)
        self._folder = folder
        try:
            folder.mkdir(parents=True, exist_ok=True)
            self._descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
        except OSError as error:
            raise InputError(folder, "", f"cannot be the local bus's folder: {error.strerror}") from None
        self._own_name = f"{os.getpid()}-{secrets.token_hex(4)}{_SUFFIX}"
        self._listener = _new_socket()
        self._peers: list[socket.socket] = []

    def _address(self, name: str) -> str:
        # A socket's path may be only 107 bytes long, so it goes by way of the open folder.
        return f"/proc/self/fd/{self._descriptor}/{name}"

    def join(self) -> None:
        # Two that joined at once would connect to each other twice, or not at all.
        fcntl.flock(self._descriptor, fcntl.LOCK_EX)
        try:
            for path in self._folder.glob(f"*{_SUFFIX}"):
                self._connect(path)
            self._listener.bind(self._address(self._own_name))
            self._listener.listen(ports.MAX_PORTS)
        except OSError as error:
            raise InputError(self._folder, "", f"cannot join the local bus: {error.strerror}") from None
        finally:
            fcntl.flock(self._descriptor, fcntl.LOCK_UN)

    def _connect(self, path: Path) -> None:
        peer = _new_socket()
        failure = peer.connect_ex(self._address(path.name))
        if not failure:
            self._peers.append(peer)
            return
        peer.close()
        if failure == errno.ECONNREFUSED and path.is_socket():
            path.unlink(missing_ok=True)  # its member was killed
        elif failure == errno.EACCES:
            raise PermissionError(failure, f"{path.name} belongs to another user")

    def attach(self, into: ports.Ports, wanted: Sequence[Wanted] | None) -> None:
        self.join()
        ports.add(into, self._listener.fileno(), ports.LISTENER)
        while self._peers:
            if not ports.add(into, self._peers.pop().detach(), ports.PEER):
                raise InputError(self._folder, "", f"the local bus is limited to {ports.MAX_PORTS} members")

    def send(self, frame: bytes) -> None:
        """A member that has stopped reading loses frames, as it would on a wire."""
        for peer in self._peers:
            with contextlib.suppress(BlockingIOError, ConnectionError):
                peer.send(frame, socket.MSG_NOSIGNAL)

    def receive(self, timeout_s: float) -> bytes | None:
        """The next frame; None after the timeout, or sooner if a member joins or leaves."""
        for ready in select.select([self._listener, *self._peers], [], [], timeout_s)[0]:
            if ready is self._listener:
                self._peers.append(ready.accept()[0])
                self._peers[-1].setblocking(False)
                self._peers[-1].setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, ports.SEND_BUFFER_BYTES)
                continue
            self._peers.remove(ready)
            with contextlib.suppress(ConnectionError):
                if frame := ready.recv(MAX_FRAME_OCTETS):
                    self._peers.append(ready)  # to the back, so that a busy member starves no other
                    return bytes(frame)
            ready.close()
        return None

    def maintain(self) -> int:
        return 0

    @contextlib.contextmanager
    def listen(self, ethertype: int) -> Iterator[Listener]:
        with contextlib.closing(LocalBus(self._folder)) as other:
            other.join()
            yield other.receive

    def close(self) -> None:
        (self._folder / self._own_name).unlink(missing_ok=True)
        for sock in (self._listener, *self._peers):
            sock.close()
        os.close(self._descriptor)
