"""The kernel runs a filter on a Unix socket as it does on a packet socket, and that needs no privilege."""

import socket

import numpy as np
import pytest

from baynode.bus import socket_filter
from baynode.bus.socket_filter import Wanted
from baynode.wire.ethernet import GOOSE, SV
from tests.peers import goose_frame, sv_frames, with_hsr_tag, with_prp_trailer

PERMIT = "BAY2PROT/LLN0$GO$permit"
WANTED = [
    Wanted(SV, b"M" * 129, None, None),
    Wanted(SV, b"MU01", None, None),
    Wanted(SV, b"AA1J1Q01MU0102", 0x010CCD040002, 0x4002),
    Wanted(GOOSE, PERMIT.encode(), None, 2),
]


def sample(asdus=1, **options):
    return sv_frames(np.zeros((asdus, 8)), asdus=asdus, **options)[0][1]


def passes(frame, wanted=WANTED):
    sender, receiver = socket.socketpair(type=socket.SOCK_DGRAM | socket.SOCK_NONBLOCK)
    with sender, receiver:
        socket_filter.attach(receiver, socket_filter.by_subscription(wanted))
        sender.send(frame)
        try:
            return receiver.recv(2000) == frame
        except BlockingIOError:
            return False


ADDRESSED = {"sv_id": "AA1J1Q01MU0102", "mac": "01:0c:cd:04:00:02", "app_id": 0x4002}


@pytest.mark.parametrize("asdus", [1, 2, 8], ids=["short lengths", "of one octet", "of two"])
@pytest.mark.parametrize(
    ("options", "passed"),
    [
        ({}, True),
        ({"sv_id": "MU02"}, False),
        ({"sv_id": "MU0"}, False),
        ({"sv_id": "MU011"}, False),
        (ADDRESSED, True),
        (ADDRESSED | {"sv_id": "AA1J1Q02MU0102"}, False),
        (ADDRESSED | {"mac": "01:0c:cd:04:00:03"}, False),
        (ADDRESSED | {"app_id": 0x4003}, False),
    ],
)
def test_only_subscribed_streams_pass(asdus, options, passed):
    assert passes(sample(asdus, **options)) == passed


def test_the_longest_name_passes():
    assert passes(sample(sv_id="M" * 129)) and not passes(sample(sv_id="M" * 128 + "N"))


def test_only_subscribed_control_blocks_pass():
    assert passes(goose_frame()) and passes(with_prp_trailer(goose_frame(), 1, 0))
    assert not passes(goose_frame(app_id=3)) and not passes(goose_frame(gocb_ref=PERMIT.replace("2", "3")))
    assert not passes(goose_frame(), WANTED[:3]) and not passes(sample(), WANTED[3:])


def test_what_the_filter_cannot_judge_is_left_to_the_engine_and_other_protocols_are_not():
    other = sample(sv_id="MU02")
    assert passes(with_hsr_tag(other, 1, 0)) and passes(sample(sv_id="MU02", vlan=5))
    assert passes(other[:22] + b"\x6f" + other[23:])
    assert not passes(other[:12] + b"\x08\x00" + other[14:])


def test_a_subscribed_frame_passes_wherever_it_is_cut():
    for frame in (sample(), sample(sv_id="M" * 129), goose_frame()):
        assert all(passes(frame[:length]) for length in range(14, len(frame)))


def test_the_most_subscriptions_fit_the_kernel_s_limit_of_4096_instructions():
    streams = [Wanted(SV, f"AA1J1Q{n:02}MU0101".encode(), n, n) for n in range(32)]
    blocks = [Wanted(GOOSE, f"AA1J1Q{n:03}PROT/LLN0$GO$trip".encode(), n, n) for n in range(128)]
    assert len(socket_filter.by_subscription(streams + blocks)) <= 4096
