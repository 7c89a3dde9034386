import asyncio
import socket
from unittest import mock

import pytest

from baynode.station.mms.proxy import LOOPBACK, Client, Connection, MmsProxy
from tests.station.clock import now_s, run_in_simulated_time


def test_the_thirteenth_connection_is_closed_at_once_and_the_twelve_stay():
    async def closed():
        async with await asyncio.start_server(MmsProxy().admit, LOOPBACK, 0) as server:
            clients = [await asyncio.open_connection(*server.sockets[0].getsockname()) for _ in range(13)]
            await clients[-1][0].read()
            found = [reader.at_eof() for reader, _ in clients]
            for _, writer in clients:
                writer.close()
        return found

    assert asyncio.run(closed()) == [False] * 12 + [True]


@pytest.mark.parametrize(
    ("sent", "closed_s"), [(b"", 10), (b"\x03\x00\x00\x16\x11", 10), (b"GET ", 0)], ids=["nothing", "part", "HTTP"]
)
def test_a_new_connection_is_closed_unless_it_sends_a_packet_within_10_s(sent, closed_s):
    async def closing_time_s():
        with socket.create_server((LOOPBACK, 0)) as server, socket.create_connection(server.getsockname()) as client:
            reader, writer = await asyncio.open_connection(sock=server.accept()[0])
            reader.feed_data(sent)
            await MmsProxy().admit(reader, writer)
            time_s = now_s()
            await writer.wait_closed()
            assert client.recv(1) == b""
        return time_s

    assert run_in_simulated_time(closing_time_s()) == pytest.approx(closed_s)


def test_requests_sent_in_one_block_reach_the_library_whole_and_at_the_limit():
    packet = b"\x03\x00\x00\x07\x02\xf0\x80"

    async def relayed():
        reader, library = asyncio.StreamReader(), mock.Mock(drain=mock.AsyncMock())
        reader.feed_data(packet * 5499)
        reader.feed_eof()
        await MmsProxy()._copy_requests(Connection(Client(LOOPBACK, None)), packet, reader, library)
        return [each.args[0] for each in library.write.call_args_list], now_s()

    assert run_in_simulated_time(relayed()) == ([packet] * 5500, pytest.approx(1))
