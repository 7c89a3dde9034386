"""All that a running engine knows, as one struct. Its fixed sizes are the product's limits."""

from typing import Final

from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.protection.node import MAX_STREAMS, Bay
from baynode.streams.alignment import Alignment
from baynode.streams.clock import Clock
from baynode.streams.publication import Publication
from baynode.streams.subscription import Subscription
from baynode.streams.sv_stream import SvStream
from baynode.wire.ethernet import MAX_FRAME_OCTETS, Header
from baynode.wire.goose import GoosePdu
from baynode.wire.sv import SvPdu

MAX_PUBLICATIONS: Final = 32
MAX_SUBSCRIPTIONS: Final = 128
MAX_TASKS: Final = 1024
OUTBOX_FRAMES: Final = 4 * MAX_PUBLICATIONS


class Task(Struct):
    """A compiled step and its state: a logical node or an expression."""

    code_address: int
    state_address: int
    stream: int


class Feed(Struct):
    """Takes one stream's samples to its meter."""

    voltage_stream: int  # its own index, unless the voltages come from elsewhere
    alignment: Alignment
    status_point: int
    cause_point: int
    taken: int  # the index of the next sample
    clock_ns: int  # protection time for the nodes on this stream
    live: bool
    resumed_at: int  # `taken`, at the end of the last outage


class OutgoingFrame(Struct):
    length: int
    octets: Octets = array(MAX_FRAME_OCTETS)


class Counters(Struct):
    frames: int
    malformed: int
    unsubscribed: int


class Engine(Struct):
    clock: Clock
    started: bool
    due_ns: int  # the engine must be given the time again by then, with a frame or without
    logic_ns: int  # protection time, for what runs on every pass
    logic_monotonic_ns: int
    lead_stream: int  # the first live stream, whose samples advance `logic_ns`
    published_changes: int
    counters: Counters

    stream_count: int
    subscription_count: int
    publication_count: int
    task_count: int
    outbox_count: int  # whoever drives the engine sends these frames and zeroes the count

    header: Header
    sv_pdu: SvPdu
    goose_pdu: GoosePdu
    feeds: Array[Feed] = array(MAX_STREAMS)
    tasks: Array[Task] = array(MAX_TASKS)
    outbox: Array[OutgoingFrame] = array(OUTBOX_FRAMES)
    publications: Array[Publication] = array(MAX_PUBLICATIONS)
    subscriptions: Array[Subscription] = array(MAX_SUBSCRIPTIONS)
    bay: Bay
    streams: Array[SvStream] = array(MAX_STREAMS)
