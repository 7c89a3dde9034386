"""The kernel's count of an interface's losses of carrier, which shows a flap however short it was.

It is asked through rtnetlink, since /sys may be that of another network namespace.
"""

import socket
import struct

_GET_LINK, _NEW_LINK, _REQUEST = 18, 16, 1
_CARRIER_DOWN_COUNT = 48
_LINK_MESSAGE = struct.Struct("IHHII4xi8x")  # nlmsghdr and ifinfomsg
_ATTRIBUTE = struct.Struct("HH")
_ANSWER_OCTETS = 1 << 15


def carrier_losses(index: int) -> int | None:
    """None if the kernel will not say."""
    try:
        with socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, socket.NETLINK_ROUTE) as kernel:
            kernel.send(_LINK_MESSAGE.pack(_LINK_MESSAGE.size, _GET_LINK, _REQUEST, 0, 0, index))
            answer = kernel.recv(_ANSWER_OCTETS, socket.MSG_DONTWAIT)
    except OSError:
        return None
    at = _LINK_MESSAGE.size if _LINK_MESSAGE.unpack_from(answer)[1] == _NEW_LINK else len(answer)
    while at + _ATTRIBUTE.size <= len(answer):
        octets, kind = _ATTRIBUTE.unpack_from(answer, at)
        if kind == _CARRIER_DOWN_COUNT:
            return int(struct.unpack_from("I", answer, at + _ATTRIBUTE.size)[0])
        at += max(-(-octets // 4) * 4, _ATTRIBUTE.size)
    return None
