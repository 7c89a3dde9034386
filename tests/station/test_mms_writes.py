"""The relay's watch on writes, and the journal's rate limit. Real clients face both in the live tests."""

import random
import tracemalloc

import pytest

from baynode.station.mms.writes import Write, WriteWatch
from baynode.station.rate_limit import RateLimit
from baynode.wire.ber import element

DENIED, SUCCESS = element(0x80, b"\x03"), element(0x81, b"")


def packets(pdu, segment_octets=1000):
    message = b"\x01\x00\x01\x00" + element(0x61, element(0x30, element(0x02, b"\x03") + element(0xA0, pdu)))
    parts = [message[at : at + segment_octets] for at in range(0, len(message), segment_octets)]
    return b"".join(
        b"\x03\x00" + (len(part) + 7).to_bytes(2) + bytes([2, 0xF0, 0x80 * (number == len(parts))]) + part
        for number, part in enumerate(parts, 1)
    )


def request(invoke_id, *items, **options):
    names = (element(0xA1, element(0x1A, b"BAY1PROT") + element(0x1A, item)) for item in items)
    variables = element(0xA0, b"".join(element(0x30, element(0xA0, name)) for name in names))
    write = element(0xA5, variables + element(0xA0, element(0x83, b"\x01") * len(items)))
    return packets(element(0xA0, element(0x02, bytes([invoke_id])) + write), **options)


def answer(invoke_id, *results):
    return packets(element(0xA1, element(0x02, bytes([invoke_id])) + element(0xA5, b"".join(results))))


def test_answers_are_paired_by_invoke_id_however_the_octets_are_cut():
    watch = WriteWatch()
    for octet in request(1, b"A$ST$x", b"B$CO$Pos$Oper", segment_octets=9) + request(2, b"C$BR$b$GI"):
        watch.from_client(bytes([octet]))
    watch.claim("B.Pos.Oper")
    assert list(watch.from_server(answer(2, SUCCESS) + answer(1, DENIED, SUCCESS))) == [
        Write("C.b.GI", "BR", True),
        Write("A.x", "ST", True, "refused, access denied"),
        Write("B.Pos.Oper", "CO", True, journalled=True),
    ]
    assert watch.close() == []


def test_a_write_that_is_rejected_unanswered_or_unreadable_still_counts():
    watch = WriteWatch()
    watch.from_client(request(1, b"A$ST$x") + request(2, b"\x1b[2J\n") + b"no packet" + request(3, b"C$ST$x"))
    rejection = packets(element(0xA4, element(0x80, b"\x01") + element(0x81, b"\x04")))
    writes = [*watch.from_server(rejection + answer(3, DENIED)), *watch.close()]
    assert [(each.ref, each.failure) for each in writes] == [
        ("A.x", "refused, the request was rejected"),
        ("unknown", "refused, access denied"),
        ("\\x1b[2J\\n", "the connection ended before the answer"),
    ]


def test_no_damage_to_a_request_hides_the_write():
    chance = random.Random(1)
    for _ in range(3000):
        watch, damaged = WriteWatch(), bytearray(request(1, b"A$ST$x"))
        for _ in range(chance.randint(1, 3)):
            damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        watch.from_client(bytes(damaged))
        assert [each.failure for each in watch.from_server(answer(1, DENIED))] == ["refused, access denied"]


@pytest.mark.parametrize(
    "block", [b"\x03\x00\x40\x00\x02\xf0\x00".ljust(0x4000), request(1, b"A" * 16000)], ids=["endless", "unanswered"]
)
def test_the_watch_keeps_a_bounded_amount(block):
    watch = WriteWatch()
    tracemalloc.start()
    for _ in range(500):
        watch.from_client(block)
    kept, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept < 300_000


def test_a_rate_limit_holds_for_an_hour():
    rate_limit = RateLimit(500_000)
    admitted_s = [now_s for now_s in range(7200) if rate_limit.admits("MMS", now_s)]
    assert (admitted_s, rate_limit.left_out) == ([*range(250), *range(3600, 3850)], 6700)
