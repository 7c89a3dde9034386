"""Capture files: pcap and pcapng in, nanosecond pcap out."""

import gzip
import stat
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BufferedIOBase
from pathlib import Path

from baynode.common.errors import InputError
from baynode.wire.frames import Frames

MOST_CAPTURE_BYTES = 2 * 2**30  # after decompression
_MOST_PACKET_BYTES = 262_144  # libpcap's own limit
_MOST_BLOCK_BYTES = 16 * 2**20
_NS_PER_S = 1_000_000_000

_ETHERNET, _LINUX_SLL, _LINUX_SLL2 = 1, 113, 276
_GZIP_MAGIC = b"\x1f\x8b"
_NANOSECOND_MAGIC = 0xA1B23C4D
_PCAPNG_MAGIC = b"\x0a\x0d\x0d\x0a"
_PCAPNG_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
_INTERFACE_BLOCK, _OBSOLETE_PACKET_BLOCK, _SIMPLE_PACKET_BLOCK, _ENHANCED_PACKET_BLOCK = 1, 2, 3, 6
_IF_TSRESOL, _IF_TSOFFSET = 9, 14

# Magic as stored: format, packet header, nanoseconds in a tick.
_PCAP_KINDS = {
    struct.pack(f"{order}I", magic): (name, struct.Struct(f"{order}IIII{extra_bytes}x"), tick_ns)
    for order in "<>"
    for magic, name, extra_bytes, tick_ns in (
        (0xA1B2C3D4, "pcap", 0, 1000),
        (_NANOSECOND_MAGIC, "nanosecond pcap", 0, 1),
        (0xA1B2CD34, "modified pcap", 8, 1000),
    )
}


@dataclass(frozen=True)
class Capture:
    path: Path
    format: str
    frames: Frames  # in file order, which need not be time order
    warnings: tuple[str, ...]


def is_capture(path: Path) -> bool:
    """Whether the file starts like a capture. False if it cannot be read."""
    try:
        with _opened(path) as file:
            magic = file.read(4)
    except (InputError, EOFError):
        return False
    return magic == _PCAPNG_MAGIC or magic in _PCAP_KINDS


def read_capture(path: Path) -> Capture:
    """Every whole packet, as an Ethernet frame. Raises InputError if the file is unusable."""
    with _opened(path) as file:
        reader = _Reader(path, file)
        frames = Frames.of(reader.frames())
        name = f"{reader.format}, gzip" if isinstance(file, gzip.GzipFile) else reader.format
    return Capture(path, name, frames, tuple(reader.warnings))


def write_capture(path: Path, frames: Frames) -> None:
    """Writes a nanosecond pcap."""
    if len(frames) and not 0 <= int(frames.times_ns.min()) <= int(frames.times_ns.max()) < 2**32 * _NS_PER_S:
        raise InputError(path, "", "cannot be written: pcap holds only times from 1970 to 2106")
    try:
        with path.open("wb") as file:
            file.write(struct.pack("<IHH8xII", _NANOSECOND_MAGIC, 2, 4, _MOST_PACKET_BYTES, _ETHERNET))
            for time_ns, frame in frames:
                file.write(struct.pack("<IIII", *divmod(time_ns, _NS_PER_S), len(frame), len(frame)) + frame)
    except OSError as error:
        raise InputError(path, "", f"cannot be written: {error.strerror}") from None


@contextmanager
def _opened(path: Path) -> Iterator[BufferedIOBase]:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(path, "", "is a directory" if path.is_dir() else "is not a regular file")
        with path.open("rb") as file:
            yield gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP_MAGIC) else file
    except (gzip.BadGzipFile, zlib.error) as error:
        raise InputError(path, "", f"the gzip compression is damaged: {error}") from None
    except OSError as error:
        raise InputError(path, "", f"cannot be read: {error.strerror}") from None


@dataclass
class _Interface:
    link_type: int
    snap_bytes: int
    ticks_per_s: int = 1_000_000
    offset_s: int = 0

    def time_ns(self, ticks: int) -> int:
        return self.offset_s * _NS_PER_S + ticks * _NS_PER_S // self.ticks_per_s


class _Reader:
    def __init__(self, path: Path, file: BufferedIOBase) -> None:
        self.format = ""
        self.warnings: list[str] = []
        self._path = path
        self._file = file
        self._bytes_read = 0
        self._packet_count = 0
        self._snapped_count = 0
        self._untimed_count = 0
        self._foreign_count = self._foreign_type = 0

    def frames(self) -> Iterator[tuple[int, bytes]]:
        if self._path.stat().st_size > MOST_CAPTURE_BYTES:
            raise self._too_large()
        try:
            magic = self._take(4, or_end=True)
            if magic != _PCAPNG_MAGIC and magic not in _PCAP_KINDS:
                raise InputError(self._path, "", "is not a pcap or pcapng capture" if magic else "is empty")
            for time_ns, frame in self._pcapng() if magic == _PCAPNG_MAGIC else self._pcap(magic):
                if frame is not None:
                    yield time_ns, frame
        except EOFError:
            if not self.format:
                raise InputError(self._path, "", "ends inside its file header") from None
            self.warnings.append(f"the file is cut short; read the {self._packet_count} whole packets before the cut")
        if self._foreign_count:
            self._account_for_foreign_packets()
        if self._snapped_count:
            self.warnings.append(f"{self._snapped_count} packets were captured only in part; raise the snapshot length")
        if self._untimed_count:
            self.warnings.append(f"{self._untimed_count} packets have no time stamp and take that of the one before")

    def _account_for_foreign_packets(self) -> None:
        cause = f"link type {self._foreign_type} is not Ethernet"
        if self._foreign_count == self._packet_count:
            raise InputError(self._path, "", f"{cause}; capture on an Ethernet interface")
        self.warnings.append(f"{self._foreign_count} packets are left out, since {cause}")

    def _pcap(self, magic: bytes) -> Iterator[tuple[int, bytes | None]]:
        name, layout, tick_ns = _PCAP_KINDS[magic]
        # The upper half of the field describes the frame check sequence.
        link_type = struct.unpack(f"{layout.format[0]}16xI", self._take(20))[0] & 0xFFFF
        self.format = name
        while header := self._take(layout.size, or_end=True):
            seconds, ticks, captured_bytes, wire_bytes = layout.unpack(header)
            if captured_bytes > _MOST_PACKET_BYTES:
                raise self._error(f"a length of {captured_bytes} bytes is impossible; the file is damaged")
            yield seconds * _NS_PER_S + ticks * tick_ns, self._frame(link_type, self._take(captured_bytes), wire_bytes)

    def _pcapng(self) -> Iterator[tuple[int, bytes | None]]:
        interfaces: list[_Interface] = []
        time_ns = 0
        for order, kind, body in self._blocks():
            try:
                if kind is None:
                    interfaces = []
                elif kind == _INTERFACE_BLOCK:
                    interfaces.append(_interface(order, body))
                elif kind in (_ENHANCED_PACKET_BLOCK, _OBSOLETE_PACKET_BLOCK):
                    layout = f"{order}IIIII" if kind == _ENHANCED_PACKET_BLOCK else f"{order}H2xIIII"
                    index, high, low, captured_bytes, wire_bytes = struct.unpack_from(layout, body)
                    time_ns = interfaces[index].time_ns(high << 32 | low)
                    if not 0 <= time_ns < 2**63:
                        raise self._error("its time is outside the years 1970 to 2262")
                    (packet,) = struct.unpack_from(f"{captured_bytes}s", body, 20)
                    yield time_ns, self._frame(interfaces[index].link_type, packet, wire_bytes)
                elif kind == _SIMPLE_PACKET_BLOCK:
                    (wire_bytes,) = struct.unpack_from(f"{order}I", body)
                    packet = body[4 : 4 + min(wire_bytes, interfaces[0].snap_bytes or wire_bytes)]
                    self._untimed_count += 1
                    yield time_ns, self._frame(interfaces[0].link_type, packet, wire_bytes)
            except struct.error:
                raise self._error("a block is too short for its contents; the file is damaged") from None
            except IndexError:
                raise self._error("it comes from an interface that the file does not describe") from None

    def _blocks(self) -> Iterator[tuple[str, int | None, bytes]]:
        """Byte order, type and body of each block. The type is None where a section begins."""
        header = _PCAPNG_MAGIC + self._take(4)
        order = ""
        while header:
            mark = self._take(4) if header.startswith(_PCAPNG_MAGIC) else b""
            if mark:
                if mark not in _PCAPNG_ORDERS:
                    raise self._error("a section has no byte-order mark; the file is damaged")
                order = _PCAPNG_ORDERS[mark]
            kind, length = struct.unpack(f"{order}II", header)
            if length % 4 or not 12 + len(mark) <= length <= _MOST_BLOCK_BYTES:
                raise self._error(f"a block length of {length} bytes is impossible; the file is damaged")
            rest = self._take(length - 8 - len(mark))
            if rest[-4:] != header[4:]:
                raise self._error("a block's two lengths differ; the file is damaged")
            self.format = "pcapng"
            yield order, None if mark else kind, rest[:-4]
            header = self._take(8, or_end=True)

    def _frame(self, link_type: int, packet: bytes, wire_bytes: int) -> bytes | None:
        """None for another kind of link, which a capture of several interfaces may hold."""
        self._packet_count += 1
        if link_type == _ETHERNET:
            frame = packet
        elif link_type == _LINUX_SLL:  # cooked captures keep the source address and the EtherType only
            frame = bytes(6) + packet[6:12] + packet[14:]
        elif link_type == _LINUX_SLL2:
            frame = bytes(6) + packet[12:18] + packet[:2] + packet[20:]
        else:
            self._foreign_count, self._foreign_type = self._foreign_count + 1, link_type
            return None
        self._snapped_count += len(packet) < wire_bytes
        return frame

    def _take(self, size: int, *, or_end: bool = False) -> bytes:
        data = self._file.read(size)
        self._bytes_read += len(data)
        if self._bytes_read > MOST_CAPTURE_BYTES:
            raise self._too_large()
        if len(data) < size and (data or not or_end):
            raise EOFError
        return data

    def _error(self, cause: str) -> InputError:
        return InputError(self._path, f"packet {self._packet_count + 1}", cause)

    def _too_large(self) -> InputError:
        return InputError(self._path, "", f"is over the limit of {MOST_CAPTURE_BYTES >> 30} GiB; split it with editcap")


def _interface(order: str, body: bytes) -> _Interface:
    interface = _Interface(*struct.unpack_from(f"{order}H2xI", body))
    at = 8
    while at < len(body):
        code, length = struct.unpack_from(f"{order}HH", body, at)
        if code == _IF_TSRESOL:
            (exponent,) = struct.unpack_from("B", body, at + 4)
            interface.ticks_per_s = 2 ** (exponent & 0x7F) if exponent & 0x80 else 10**exponent
        elif code == _IF_TSOFFSET:
            (interface.offset_s,) = struct.unpack_from(f"{order}q", body, at + 4)
        at += 4 + length + -length % 4
    return interface
