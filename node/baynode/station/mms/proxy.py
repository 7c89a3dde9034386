"""Accepts clients and relays each to the library, on loopback.

The library holds five clients on a port, and its TLS handshake stops it serving the others until that is over.
"""

import asyncio
import contextlib
import dataclasses
import hashlib
import socket
import threading
from collections.abc import Callable, Iterable
from pathlib import Path

from baynode.bay.data_model import MMS_CLIENTS
from baynode.station.mms.pace import Pace
from baynode.station.mms.writes import TPKT_HEAD_OCTETS, Write, WriteWatch, packet_octets

LOOPBACK = "127.0.0.1"
FIRST_WORD_S = 10
_CLIENTS_ON_A_PORT = 4
"""The fifth place is for a connection whose end the library has yet to notice."""
_KEEP_ALIVE = {socket.TCP_KEEPIDLE: 10, socket.TCP_KEEPINTVL: 5, socket.TCP_USER_TIMEOUT: 30_000}
_BLOCK_BYTES = 1 << 16


@dataclasses.dataclass(frozen=True)
class Client:
    host: str
    fingerprint: str | None  # of its certificate

    def __str__(self) -> str:
        return f"MMS {self.host}, certificate {self.fingerprint[:16]}" if self.fingerprint else f"MMS {self.host}"


@dataclasses.dataclass(frozen=True)
class Connection:
    client: Client
    writes: WriteWatch = dataclasses.field(default_factory=WriteWatch)


def _spelled(address: tuple[str, int]) -> str:
    return f"{address[0]}:{address[1]}"


def _identify(writer: asyncio.StreamWriter) -> Client:
    tls = writer.get_extra_info("ssl_object")
    fingerprint = hashlib.sha256(tls.getpeercert(binary_form=True)).hexdigest() if tls else None
    return Client(writer.get_extra_info("peername")[0], fingerprint)


async def _read_packet(reader: asyncio.StreamReader) -> bytes:
    """One TPKT packet. Empty at the end, or if the client speaks something else."""
    try:
        head = await reader.readexactly(TPKT_HEAD_OCTETS)
        length = packet_octets(head)
        return head + await reader.readexactly(length - len(head)) if length else b""
    except asyncio.IncompleteReadError:
        return b""


class MmsProxy:
    def __init__(self) -> None:
        self.connections: dict[str, Connection] = {}  # by the address that the library sees
        self.write_listeners: list[Callable[[Client, Write], None]] = []  # told of each once it is answered
        self.traffic = threading.Event()  # wakes the library's thread
        self._pace = Pace()
        with contextlib.ExitStack() as stack:
            count = -(-MMS_CLIENTS // _CLIENTS_ON_A_PORT)
            trials = [stack.enter_context(socket.create_server((LOOPBACK, 0))) for _ in range(count)]
            self.ports: list[int] = [each.getsockname()[1] for each in trials]
        self._places = (self.ports * _CLIENTS_ON_A_PORT)[:MMS_CLIENTS]

    def _tell(self, client: Client, writes: Iterable[Write]) -> None:
        for write in writes:
            for listener in self.write_listeners:
                listener(client, write)

    async def _forward(self, block: bytes, writer: asyncio.StreamWriter) -> None:
        writer.write(block)
        self.traffic.set()
        await writer.drain()

    async def _copy_requests(
        self, connection: Connection, packet: bytes, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        clock = asyncio.get_running_loop().time
        with contextlib.suppress(OSError), contextlib.closing(writer):
            while packet:
                # Even a wait of zero lets other tasks run, which nothing else here does while a client floods.
                await asyncio.sleep(self._pace.wait_s(connection.client.host, len(packet), clock()))
                connection.writes.from_client(packet)
                await self._forward(packet, writer)
                packet = await _read_packet(reader)

    async def _copy_answers(
        self, connection: Connection, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        with contextlib.suppress(OSError), contextlib.closing(writer):
            while block := await reader.read(_BLOCK_BYTES):
                self._tell(connection.client, connection.writes.from_server(block))
                await self._forward(block, writer)
                await asyncio.sleep(0)

    async def _relay(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, port: int) -> None:
        outer = writer.get_extra_info("socket")
        outer.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for option, value in {**_KEEP_ALIVE, socket.TCP_NODELAY: 1}.items():
            outer.setsockopt(socket.IPPROTO_TCP, option, value)
        client, first = _identify(writer), await asyncio.wait_for(_read_packet(reader), FIRST_WORD_S)
        if not first:
            return
        inner = socket.socket(type=socket.SOCK_STREAM | socket.SOCK_NONBLOCK, proto=socket.IPPROTO_TCP)
        inner.bind((LOOPBACK, 0))
        address = _spelled(inner.getsockname())
        connection = self.connections[address] = Connection(client)  # before the library can see the connection
        try:
            await asyncio.get_running_loop().sock_connect(inner, (LOOPBACK, port))
            inner_reader, inner_writer = await asyncio.open_connection(sock=inner)
            await asyncio.gather(
                self._copy_requests(connection, first, reader, inner_writer),
                self._copy_answers(connection, inner_reader, writer),
            )
        finally:
            del self.connections[address]
            self._tell(client, connection.writes.close())

    def turn_away(self, address: str) -> None:
        """Ends the library's connection from there. Its own abort would free memory that it is still using."""
        for entry in Path("/proc/self/fd").iterdir():
            with (
                contextlib.suppress(OSError),
                socket.fromfd(int(entry.name), socket.AF_INET, socket.SOCK_STREAM) as each,
            ):
                peer = each.getpeername()
                if isinstance(peer, tuple) and _spelled(peer) == address and each.getsockname()[1] in self.ports:
                    each.shutdown(socket.SHUT_RDWR)

    async def admit(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with contextlib.closing(writer):
            if not self._places:
                return
            port = self._places.pop(0)
            try:
                with contextlib.suppress(OSError):  # which a timeout is
                    await self._relay(reader, writer, port)
            finally:
                self._places.append(port)
