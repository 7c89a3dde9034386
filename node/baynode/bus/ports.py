"""The sockets of a bus, as the compiled loop uses them: wait for any, receive, send."""

import errno
import select
import socket
import time
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.primitives import c_function, pointer
from baynode.compiled.struct import Array, Int16, Int32, Octets, Struct, array
from baynode.wire.data import SECOND_NS
from baynode.wire.ethernet import MAX_FRAME_OCTETS

MAX_PORTS: Final = 128
SO_TIMESTAMPNS: Final = 35
SEND_BUFFER_BYTES: Final = 2 << 20

# What a port is.
WIRE: Final = 0
LISTENER: Final = 1
PEER: Final = 2

_CLOSED: Final = -1
"""`ppoll` skips a negative descriptor."""
_POLLIN: Final = select.POLLIN
_DONT_WAIT: Final = int(socket.MSG_DONTWAIT)
_SEND_FLAGS: Final = int(socket.MSG_DONTWAIT | socket.MSG_NOSIGNAL)
_CLOSE_ON_EXEC: Final = int(socket.SOCK_CLOEXEC)
_TRY_AGAIN: Final = (-errno.EAGAIN, -errno.EINTR)
_STAMP_OCTETS: Final = 32

_accept4 = c_function("accept4")
_clock_gettime = c_function("clock_gettime")
_close = c_function("close")
_ppoll = c_function("ppoll")
_recvmsg = c_function("recvmsg", 64)
_send = c_function("send", 64)
_setsockopt = c_function("setsockopt")
_eventfd_write = c_function("eventfd_write")


class Timespec(Struct):
    seconds: int
    nanoseconds: int


class PollEntry(Struct):
    descriptor: Int32
    events: Int16
    returned: Int16


class IoVector(Struct):
    start: int
    length: int


class StampMessage(Struct):
    """A `struct cmsghdr` and its content."""

    length: int
    level: Int32
    kind: Int32
    stamp: Timespec


class Option(Struct):
    value: Int32


class Receipt(Struct):
    """A `struct msghdr`."""

    name: int
    name_length: Int32
    vector: int
    vector_count: int
    control: int
    control_length: int
    message_flags: Int32


class Held(Struct):
    length: int  # 0 while there is none
    received_ns: int  # when the kernel took it in, in UTC
    frame: Octets = array(MAX_FRAME_OCTETS)


class Ports(Struct):
    count: int
    polls: Array[PollEntry] = array(MAX_PORTS)
    kinds: Array[int] = array(MAX_PORTS)
    send_errors: int
    receipt: Receipt
    vector: IoVector
    control: StampMessage
    option: Option
    scratch: Timespec
    held: Array[Held] = array(MAX_PORTS)


@kernel
def add(ports: Ports, descriptor: int, kind: int) -> bool:
    index = 0
    while index < ports.count and ports.polls[index].descriptor != _CLOSED:
        index += 1
    if index == MAX_PORTS:
        return False
    ports.count = max(ports.count, index + 1)
    ports.kinds[index] = kind
    ports.polls[index].descriptor, ports.polls[index].events, ports.polls[index].returned = descriptor, _POLLIN, 0
    return True


@kernel
def _read_clock_ns(ports: Ports, clock: int) -> int:
    _clock_gettime(clock, pointer(ports.scratch))
    return ports.scratch.seconds * SECOND_NS + ports.scratch.nanoseconds


@kernel
def monotonic_ns(ports: Ports) -> int:
    return _read_clock_ns(ports, time.CLOCK_MONOTONIC)


@kernel
def utc_ns(ports: Ports) -> int:
    return _read_clock_ns(ports, time.CLOCK_REALTIME)


@kernel
def thread_cpu_ns(ports: Ports) -> int:
    return _read_clock_ns(ports, time.CLOCK_THREAD_CPUTIME_ID)


@kernel
def wait(ports: Ports, timeout_ns: int) -> int:
    """How many ports have something to say: 0 when the time ran out, negative when interrupted."""
    ports.scratch.seconds, ports.scratch.nanoseconds = timeout_ns // SECOND_NS, timeout_ns % SECOND_NS
    return _ppoll(pointer(ports.polls), ports.count, pointer(ports.scratch), 0)


@kernel
def _set_option(ports: Ports, descriptor: int, option: int, value: int) -> None:
    ports.option.value = value
    _setsockopt(descriptor, socket.SOL_SOCKET, option, pointer(ports.option), 4)


@kernel
def _admit_peer(ports: Ports, listener: int) -> None:
    descriptor = _accept4(listener, 0, 0, _CLOSE_ON_EXEC)
    if descriptor >= 0:
        _set_option(ports, descriptor, SO_TIMESTAMPNS, 1)
        _set_option(ports, descriptor, socket.SO_SNDBUF, SEND_BUFFER_BYTES)
        if not add(ports, descriptor, PEER):
            _close(descriptor)


@kernel
def receive(ports: Ports, index: int, waiting: bool) -> None:
    """Reads a frame into `ports.held`, if there is one. `waiting` blocks for a jiffy or two."""
    descriptor, receipt, held = ports.polls[index].descriptor, ports.receipt, ports.held[index]
    if ports.kinds[index] == LISTENER:
        _admit_peer(ports, descriptor)
        return
    ports.vector.start, ports.vector.length = pointer(held.frame), MAX_FRAME_OCTETS
    receipt.vector, receipt.vector_count = pointer(ports.vector), 1
    receipt.control, receipt.control_length = pointer(ports.control), _STAMP_OCTETS
    length = _recvmsg(descriptor, pointer(receipt), 0 if waiting else _DONT_WAIT)
    if length > 0:
        stamp = ports.control.stamp
        held.received_ns = stamp.seconds * SECOND_NS + stamp.nanoseconds if receipt.control_length else utc_ns(ports)
        held.length = length
    elif ports.kinds[index] == PEER and length not in _TRY_AGAIN:
        # A peer has gone for good. A packet socket reports a link going down once, and waits for it to return.
        _close(descriptor)
        ports.polls[index].descriptor = _CLOSED


@kernel
def oldest_held(ports: Ports) -> int:
    """The port, or -1."""
    oldest = -1
    for index in range(ports.count):
        held = ports.held[index]
        if held.length and (oldest < 0 or held.received_ns < ports.held[oldest].received_ns):
            oldest = index
    return oldest


@kernel
def send(ports: Ports, index: int, frame: Octets, length: int) -> None:
    """Never waits. What is lost here, the next repeat makes good."""
    descriptor = ports.polls[index].descriptor
    is_open = descriptor != _CLOSED and ports.kinds[index] != LISTENER
    if is_open and _send(descriptor, pointer(frame), length, _SEND_FLAGS) != length:
        ports.send_errors += 1


@kernel
def notify(notifier: int) -> None:
    """Adds one to an eventfd, which never waits."""
    _eventfd_write(notifier, 1)
