"""All that a running engine knows, as one struct. Its fixed sizes are the product's limits."""

import enum
from typing import Final

from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.protection.node import MAX_STREAMS, Bay, Refusal
from baynode.streams.alignment import Alignment
from baynode.streams.clock import Clock
from baynode.streams.publication import Publication
from baynode.streams.screen import Screen
from baynode.streams.subscription import Subscription
from baynode.streams.sv_stream import SvStream
from baynode.wire.ethernet import MAX_FRAME_OCTETS, Header
from baynode.wire.goose import GoosePdu
from baynode.wire.redundancy import Duplicates
from baynode.wire.sv import SvPdu

MAX_PUBLICATIONS: Final = 32
MAX_SUBSCRIPTIONS: Final = 128
MAX_TASKS: Final = 1024
MAX_GROUPS: Final = 8
MAX_PATCHES: Final = 4096
MAX_STEPLESS_NODES: Final = MAX_STREAMS + 2 * MAX_SUBSCRIPTIONS + 3
"""Each LSVS, LGOS and GGIO, and LTMS1, LCCH1 and GAPC1."""
OUTBOX_FRAMES: Final = 4 * MAX_PUBLICATIONS


class Task(Struct):
    """A compiled step and its state: a logical node or an expression."""

    code_address: int
    state_address: int
    stream: int
    suspended: bool  # a replay's lead-in or a type test leaves it out
    quality_flags: int
    mode_point: int
    behaviour_point: int
    fresh_address: int  # of a copy of the state as it was configured
    state_octets: int


class Feed(Struct):
    """Takes one stream's samples to its meter."""

    voltage_stream: int  # its own index, unless the voltages come from elsewhere
    standby: int  # or NO_STREAM
    source: int  # its own stream or the standby, whichever is in use
    patient_from_ns: int  # silence before this is no reason to change over
    needed: int  # the quality flags of a sample that make it useless
    protects: bool
    alignment: Alignment
    screen: Screen
    voltage_screen: Screen  # of the other stream
    status_point: int
    cause_point: int
    simulated_point: int
    commissioning_point: int
    expected_rev_point: int
    received_rev_point: int
    standby_point: int
    taken: int  # the index of the next sample in the source
    samples: int
    clock_ns: int  # protection time for the nodes on this stream
    live: bool
    passed_ns: int  # monotonic, of its last pass
    counted_ns: int  # of its next samples' time, which an outage may have added to `logic_ns` already


class Channel(Struct):
    live_point: int
    link_down: bool
    heard_ns: int
    frames: int
    wrong_lan: int  # frames whose PRP trailer names the other LAN


class SteplessNode(Struct):
    mode_point: int
    behaviour_point: int


class Device(Struct):
    mode_point: int
    behaviour_point: int
    simulation_point: int
    health_point: int
    accuracy_point: int
    synchronisation_point: int
    quality_flags: int  # TEST, while the whole device is under test
    source_mac: int
    channel_count: int  # two with PRP
    channels: Array[Channel] = array(2)
    stepless_count: int
    stepless: Array[SteplessNode] = array(MAX_STEPLESS_NODES)


class Bank(Struct):
    patch_count: int
    tasks: Array[int] = array(MAX_PATCHES)
    offsets: Array[int] = array(MAX_PATCHES)
    octets: Octets = array(MAX_GROUPS * MAX_PATCHES)


class Groups(Struct):
    count: int
    selected: int
    active: int
    active_point: int
    conditions: Array[int] = array(MAX_GROUPS)
    bank: int  # an edit is prepared in the other
    banks: Array[Bank] = array(2)


class Action(enum.IntEnum):
    STORE = 0
    PULSE = 1
    CHECK = 2
    OPERATE = 3
    SELECT_GROUP = 4
    SWITCH_BANK = 5


class Mailbox(Struct):
    """Holds one command. The sender raises `posted` last, and waits for `done` to equal it."""

    posted: int
    done: int
    action: Action
    point: int
    bits: int
    value: float
    refusal: Refusal


class OutgoingFrame(Struct):
    length: int
    octets: Octets = array(MAX_FRAME_OCTETS)


class Counters(Struct):
    frames: int
    goose_frames: int
    malformed: int
    unsubscribed: int
    copies: int  # discarded, of PRP or HSR


class Engine(Struct):
    clock: Clock
    started: bool
    due_ns: int  # the engine must be given the time again by then, with a frame or without
    logic_ns: int  # protection time, for what runs on every pass
    logic_monotonic_ns: int
    lead_stream: int  # the first live stream, whose samples advance `logic_ns`
    published_changes: int
    counters: Counters
    mailbox: Mailbox
    ied: Device

    stream_count: int
    subscription_count: int
    publication_count: int
    task_count: int
    last_publisher: int  # no later task sets a published signal
    outbox_count: int  # whoever drives the engine sends these frames and zeroes the count
    # It may give a step, and that step's state, to do so in mid-pass.
    transmit_code: int
    transmit_state: int

    header: Header
    sv_pdu: SvPdu
    goose_pdu: GoosePdu
    feeds: Array[Feed] = array(MAX_STREAMS)
    tasks: Array[Task] = array(MAX_TASKS)
    outbox: Array[OutgoingFrame] = array(OUTBOX_FRAMES)
    publications: Array[Publication] = array(MAX_PUBLICATIONS)
    subscriptions: Array[Subscription] = array(MAX_SUBSCRIPTIONS)
    groups: Groups
    duplicates: Duplicates
    bay: Bay
    streams: Array[SvStream] = array(MAX_STREAMS)
