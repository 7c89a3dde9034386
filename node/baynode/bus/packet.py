"""A network interface, through a Linux packet socket."""

import contextlib
import fcntl
import logging
import socket
import struct
from collections.abc import Iterator, Sequence

from baynode.bus import ports, socket_filter
from baynode.bus.bus import Listener
from baynode.bus.carrier import carrier_losses
from baynode.common.errors import InputError, suggest
from baynode.wire import ethernet, redundancy

log = logging.getLogger(__name__)

_ALL_PROTOCOLS = 3
_SOL_PACKET = 263
_PACKET_ADD_MEMBERSHIP, _PACKET_STATISTICS, _PACKET_IGNORE_OUTGOING = 1, 6, 23
_ONE_ADDRESS, _ALL_MULTICAST = 0, 2
_SO_RCVBUFFORCE = 33
_SIOCGIFFLAGS, _SIOCGIFHWADDR = 0x8913, 0x8927
_IFF_RUNNING = 0x40
_RECEIVE_TIMEOUT_US = 2000
_SMALL_BUFFER_BYTES = 1 << 20
_RECEIVE_BUFFER_BYTES = 16 << 20
"""Holds about a second of eight streams, so that a stall loses nothing."""


class PacketBus:
    def __init__(self, interface: str, option: str = "--interface") -> None:
        self.name = interface
        present = [name for _, name in socket.if_nameindex()]
        if interface not in present:
            raise InputError(option, "", f"no interface {interface}{suggest(interface, present)}")
        self._socket = self._open(ethernet.SV, ethernet.GOOSE, redundancy.PRP)
        self._socket.setsockopt(socket.SOL_SOCKET, ports.SO_TIMESTAMPNS, 1)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVTIMEO, struct.pack("ll", 0, _RECEIVE_TIMEOUT_US))
        try:
            self._socket.setsockopt(socket.SOL_SOCKET, _SO_RCVBUFFORCE, _RECEIVE_BUFFER_BYTES)
        except PermissionError:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _RECEIVE_BUFFER_BYTES)
        self._buffer_bytes = self._socket.getsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF)
        self.source_mac: int | None = int.from_bytes(self._ask(_SIOCGIFHWADDR)[2:8]) or None
        self._destinations: list[int] | None = None
        self._index = 0
        self._carrier_losses: int | None = None
        self._link_up = True

    def _open(self, *ethertypes: int) -> socket.socket:
        try:
            sock = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0)
        except PermissionError:
            cause = "not permitted to open a packet socket; grant CAP_NET_RAW, run as root, or use --local-bus"
            raise InputError(self.name, "", cause) from None
        socket_filter.attach(sock, socket_filter.by_type(*ethertypes))
        sock.setsockopt(_SOL_PACKET, _PACKET_IGNORE_OUTGOING, 1)
        return sock

    def _ask(self, request: int) -> bytes:
        return fcntl.ioctl(self._socket, request, struct.pack("16s24x", self.name.encode()))[16:]

    def _bind(self, sock: socket.socket, destinations: list[int] | None) -> int:
        index = socket.if_nametoindex(self.name)
        sock.bind((self.name, _ALL_PROTOCOLS))
        memberships = [(_ALL_MULTICAST, 0)] if destinations is None else [(_ONE_ADDRESS, mac) for mac in destinations]
        for kind, mac in memberships:
            sock.setsockopt(_SOL_PACKET, _PACKET_ADD_MEMBERSHIP, struct.pack("iHH8s", index, kind, 6, mac.to_bytes(6)))
        return index

    def _narrow_to(self, wanted: Sequence[socket_filter.Wanted]) -> None:
        try:
            socket_filter.attach(self._socket, socket_filter.by_subscription(wanted))
        except OSError:
            log.warning("%s: too many subscriptions for the kernel's filter, so all traffic wakes the node", self.name)
        addresses = [each.destination for each in wanted if each.destination is not None]
        self._destinations = [*addresses, redundancy.SUPERVISION_ADDRESS] if len(addresses) == len(wanted) else None

    def attach(self, into: ports.Ports, wanted: Sequence[socket_filter.Wanted] | None) -> None:
        if self._buffer_bytes < _SMALL_BUFFER_BYTES:
            log.warning(
                "%s: a receive buffer of only %d KiB, so a stall can lose frames; raise net.core.rmem_max",
                *(self.name, self._buffer_bytes >> 10),
            )
        if wanted is not None:
            self._narrow_to(wanted)
        ports.add(into, self._socket.fileno(), ports.WIRE)
        self.maintain()

    @property
    def links_up(self) -> list[bool]:
        return [self._link_up]

    def _has_flapped(self) -> bool:
        before, now = self._carrier_losses, carrier_losses(self._index)
        self._carrier_losses = before if now is None else now
        return before is not None and now is not None and now > before

    def maintain(self) -> int:
        try:
            # An interface that was deleted and made again, as a container's is, has a new index.
            if socket.if_nametoindex(self.name) != self._index:
                self._index = self._bind(self._socket, self._destinations)
                self._carrier_losses = None
            running = bool(struct.unpack_from("H", self._ask(_SIOCGIFFLAGS))[0] & _IFF_RUNNING)
            link_up = not self._has_flapped() and running  # a flap counts as down until the next look
        except OSError:
            link_up, self._index = False, 0
        if link_up != self._link_up:
            self._link_up = link_up
            log.log(logging.INFO if link_up else logging.WARNING, "%s: link %s", self.name, "up" if link_up else "down")
        _, dropped = struct.unpack("II", self._socket.getsockopt(_SOL_PACKET, _PACKET_STATISTICS, 8))
        return int(dropped)

    @contextlib.contextmanager
    def listen(self, ethertype: int) -> Iterator[Listener]:
        with self._open(ethertype) as sock:
            self._bind(sock, None)

            def next_frame(timeout_s: float) -> bytes | None:
                sock.settimeout(timeout_s)
                try:
                    return sock.recv(ethernet.MAX_FRAME_OCTETS)
                except (TimeoutError, BlockingIOError):
                    return None

            yield next_frame

    def close(self) -> None:
        self._socket.close()
