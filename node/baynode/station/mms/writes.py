"""Finds the MMS Write requests of one connection, and their answers, in the octets that pass. It does no I/O.

The library answers many writes without a callback. Every control, and every change to a block, is a write.
"""

import collections
import dataclasses
import itertools
import math
from collections.abc import Iterator
from typing import cast

from baynode.compiled.struct import Octets
from baynode.wire import ber
from baynode.wire.reading import Value, values_in

UNKNOWN = "unknown"

_TPKT_VERSION, TPKT_HEAD_OCTETS = 3, 4
_COTP_DATA, _COTP_HEAD_OCTETS, _COTP_LAST = b"\x02\xf0", 3, 0x80
_SESSION_DATA = b"\x01\x00\x01\x00"
_USER_DATA, _SEQUENCE, _FIRST_CHOICE = 0x61, 0x30, 0xA0
_REQUEST, _RESPONSE, _ERROR, _REJECT = 0xA0, 0xA1, 0xA2, 0xA4
_INVOKE_ID, _FAILED_INVOKE_ID, _WRITE, _SUCCESS = 0x02, 0x80, 0xA5, 0x81
_ACCESS_ERRORS = dict(
    enumerate(
        (
            *("object invalidated", "hardware fault", "temporarily unavailable", "access denied", "object undefined"),
            *("invalid address", "type unsupported", "type inconsistent", "attribute inconsistent"),
            *("access unsupported", "no such object", "value invalid"),
        )
    )
)
_MOST_MESSAGE_OCTETS = 1 << 17
"""Twice the longest that the library takes."""
_MOST_VARIABLES = 100
"""In one request; the library's limit too."""
_MOST_UNANSWERED = 32
_MOST_CHARACTERS = 129


@dataclasses.dataclass(frozen=True)
class Write:
    ref: str = UNKNOWN  # with dots and without its FC, such as CSWI1.Pos.Oper
    fc: str = ""
    value: bool | int | float | str | None = None  # of a structure, its first
    failure: str | None = None
    journalled: bool = False  # by a callback


def packet_octets(head: bytes | bytearray) -> int:
    """The length of the TPKT packet that begins so, or 0 if none does."""
    length = int.from_bytes(head[2:TPKT_HEAD_OCTETS])
    return length if head[0] == _TPKT_VERSION and length >= TPKT_HEAD_OCTETS else 0


class _Messages:
    """Joins the TPKT packets and COTP segments of one direction."""

    def __init__(self) -> None:
        self._octets, self._message = bytearray(), bytearray()
        self._lost = False

    def add(self, block: bytes) -> Iterator[bytes]:
        self._octets += b"" if self._lost else block
        while len(self._octets) >= TPKT_HEAD_OCTETS:
            if not (length := packet_octets(self._octets)):
                self._lost, self._octets = True, bytearray()  # nothing marks the start of the next packet
            if self._lost or len(self._octets) < length:
                return
            packet = self._octets[TPKT_HEAD_OCTETS:length]
            del self._octets[:length]
            if packet.startswith(_COTP_DATA) and len(packet) >= _COTP_HEAD_OCTETS:
                self._message += packet[_COTP_HEAD_OCTETS:]
                del self._message[_MOST_MESSAGE_OCTETS:]
                if packet[_COTP_HEAD_OCTETS - 1] & _COTP_LAST:
                    message, self._message = self._message, bytearray()
                    yield bytes(message)


def _elements(content: bytes) -> list[tuple[int, bytes]]:
    """Tag and content, as far as they are well formed."""
    found, at = list[tuple[int, bytes]](), 0
    while len(found) < _MOST_VARIABLES:
        tag, start, at = ber.read_element(cast(Octets, content), at, len(content))
        if tag == ber.MALFORMED:
            break
        found.append((tag, content[start:at]))
    return found


def _inside(content: bytes, *tags: int) -> bytes:
    """Empty if there is no such element."""
    for tag in tags:
        content = dict(_elements(content)).get(tag, b"")
    return content


def _pdus(message: bytes) -> dict[int, bytes]:
    presented = message[len(_SESSION_DATA) :] if message.startswith(_SESSION_DATA) else b""
    return dict(_elements(_inside(presented, _USER_DATA, _SEQUENCE, _FIRST_CHOICE)))


def _printable(text: str) -> str:
    return text[:_MOST_CHARACTERS].encode("unicode_escape").decode()[:_MOST_CHARACTERS]


def _plain(value: Value | None) -> bool | int | float | str | None:
    content = value.value if value else None
    if isinstance(content, list):
        return _plain(content[0] if content else None)
    if isinstance(content, float):
        return float(f"{content:.7g}") if math.isfinite(content) else str(content)
    return _printable(content) if isinstance(content, str) else content


def _write(object_name: bytes, value: Value | None) -> Write:
    tag, item = next(iter(_elements(object_name)), (0, b""))
    if tag & ber.CONSTRUCTED:  # the logical device, then the item
        item = next((content for _, content in reversed(_elements(item))), b"")
    names = _printable(item.decode("latin-1")).split("$")
    fc = names.pop(1) if len(names) > 2 else ""
    return Write(".".join(names) or UNKNOWN, fc, _plain(value))


def _writes(service: bytes) -> list[Write]:
    parts = _elements(service)
    if len(parts) != 2:
        return [Write()]
    (choice, variables), (_, data) = parts
    # The other choice names a data set.
    names = (
        [_inside(each, _FIRST_CHOICE) for _, each in _elements(variables)] if choice == _FIRST_CHOICE else [variables]
    )
    return [
        _write(*pair) for pair in zip(names, itertools.chain(values_in(data), itertools.repeat(None)), strict=False)
    ]


def _failure(tag: int, code: bytes) -> str | None:
    return None if tag == _SUCCESS else f"refused, {_ACCESS_ERRORS.get(int.from_bytes(code), 'cause unknown')}"


class WriteWatch:
    """An answer whose request could not be read still counts, as a write to UNKNOWN."""

    def __init__(self) -> None:
        self._requests, self._answers = _Messages(), _Messages()
        self._unanswered: list[tuple[int, list[Write]]] = []
        self._claims = collections.deque[str](maxlen=_MOST_UNANSWERED * _MOST_VARIABLES)

    def claim(self, ref: str) -> None:
        """From the library's thread, before it answers: a callback journals this write to `ref`, or below it."""
        self._claims.append(f"{ref}.")

    def _settled(self, write: Write, failure: str | None) -> Write:
        own = "" if write.ref == UNKNOWN else f"{write.ref}."
        claim = next((each for each in list(self._claims) if own.startswith(each) or each.startswith(own)), None)
        if claim:
            self._claims.remove(claim)
        return dataclasses.replace(write, failure=failure, journalled=claim is not None)

    def _take_request(self, invoke_id: bytes) -> list[Write]:
        for index, (number, _) in enumerate(self._unanswered):
            if invoke_id and number == int.from_bytes(invoke_id):
                return self._unanswered.pop(index)[1]
        return []

    def from_client(self, block: bytes) -> None:
        for message in self._requests.add(block):
            request = dict(_elements(_pdus(message).get(_REQUEST, b"")))
            if _WRITE in request and len(self._unanswered) < _MOST_UNANSWERED:
                invoke_id = int.from_bytes(request.get(_INVOKE_ID, b"")[-4:])
                self._unanswered.append((invoke_id, _writes(request[_WRITE])))

    def from_server(self, block: bytes) -> Iterator[Write]:
        """The writes that it answers."""
        for kind, pdu in (each for message in self._answers.add(block) for each in _pdus(message).items()):
            fields = dict(_elements(pdu))
            if kind == _RESPONSE and _WRITE in fields:
                writes = self._take_request(fields.get(_INVOKE_ID, b""))
                failures = [_failure(*result) for result in _elements(fields[_WRITE])]
                yield from map(self._settled, writes or [Write()] * len(failures), failures)
            elif kind in (_ERROR, _REJECT):
                for write in self._take_request(fields.get(_FAILED_INVOKE_ID, b"")):
                    yield self._settled(write, "refused, the request was rejected")

    def close(self) -> list[Write]:
        """The writes that have had no answer."""
        unanswered = (write for _, writes in self._unanswered for write in writes)
        return [self._settled(write, "the connection ended before the answer") for write in unanswered]
