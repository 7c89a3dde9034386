"""The HTTP server's limits, in simulated time."""

import asyncio
import contextlib
import socket

import pytest

from baynode.station.page.connections import accept_forever
from tests.station.clock import now_s, run_in_simulated_time


class Listener(socket.socket):
    def accept(self):
        return super().accept()[0], ("192.0.2.1", 0)


class Answering(asyncio.Protocol):
    """Answers a whole line, and closes."""

    def connection_made(self, transport):
        self._transport = transport

    def data_received(self, data):
        if data.endswith(b"\n"):
            self._transport.write(b"ok")
            self._transport.close()


@pytest.fixture
def answers(tmp_path):
    """Of requests that are all sent at once, each answer and its time."""
    path = str(tmp_path / "http")

    async def ask(request):
        reader, writer = await asyncio.open_unix_connection(path)
        with contextlib.closing(writer):
            writer.write(request)
            return await reader.read(), now_s()

    async def ask_all(requests):
        with Listener(socket.AF_UNIX) as listener:
            listener.bind(path)
            serving = asyncio.create_task(accept_forever(listener, Answering))
            found = await asyncio.gather(*map(ask, requests))
            serving.cancel()
            await asyncio.wait([serving])
        return found

    return lambda *requests: run_in_simulated_time(ask_all(requests))


def test_requests_queue_and_500_are_answered_in_a_second(answers):
    assert answers(*[b"\n"] * 100) == [(b"ok", pytest.approx(n / 500)) for n in range(100)]


def test_a_request_may_have_32_kib_and_no_more(answers):
    assert [answer for answer, _ in answers(bytes(32767) + b"\n", bytes(32768) + b"\n")] == [b"ok", b""]


def test_a_request_that_stalls_is_closed_after_10_s(answers):
    assert answers(b"GET") == [(b"", pytest.approx(10))]
