import asyncio

from baynode.station.mms.entrance import LOOPBACK, Entrance


def test_the_thirteenth_connection_is_closed_at_once_and_the_twelve_stay():
    async def closed():
        async with await asyncio.start_server(Entrance().admit, LOOPBACK, 0) as server:
            clients = [await asyncio.open_connection(*server.sockets[0].getsockname()) for _ in range(13)]
            await clients[-1][0].read()
            found = [reader.at_eof() for reader, _ in clients]
            for _, writer in clients:
                writer.close()
        return found

    assert asyncio.run(closed()) == [False] * 12 + [True]
