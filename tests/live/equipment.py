"""Test equipment for a running node. Its frames are encoded and decoded by open61850."""

import contextlib
import os
import re
import socket
import threading
import time

from open61850 import goose
from open61850.capture import PacketCapture

from baynode.bus.local import LocalBus
from tests.peers import le_counts, sv_frames
from tests.sheet import FAR, NEAR, RATED_V, State, waves

RATE = 4000
SECOND_NS = 10**9
GOOSE, SV = 0x88B8, 0x88BA
_CYCLE = 80
_PRIORITY = 10
"""Above all ordinary work, and below the node's loop."""
_SMP_CNT_TAG, _CONF_REV_TAG = b"\x82\x02", b"\x83\x04"


def patient(bay):
    """The bay file with the longest stream timeout, since a busy machine can hold a sender up."""
    return re.sub(r"(?m)^sv_id = .*$", r"\g<0>\ntimeout_ms = 200", bay)


NEAR_BAY, FAR_BAY = patient(NEAR), patient(FAR)
LINE_KM = 52.27
LOAD = State(20)


def earth_fault(at_pct):
    """Phase A to earth on the example line, fed from the near end on top of the load."""
    z1, z0 = at_pct / 100 * (2.206 + 16.12j), at_pct / 100 * (9.382 + 32.77j)
    source = 1.6 + 18.7j
    residual = RATED_V / (source + (2 * z1 + z0) / 3)
    current = LOAD.currents[0] + residual
    return State(20, [current, *LOAD.currents[1:]], [z1 * current + (z0 - z1) / 3 * residual, *LOAD.voltages[1:]])


ZONE_1_FAULT, END_ZONE_FAULT = earth_fault(40), earth_fault(90)


def cycle_of(state):
    """80 rows of 9-2LE counts."""
    return le_counts(waves(state)).tolist()


@contextlib.contextmanager
def real_time():
    """For the calling thread, if permitted. Gives whether it was."""
    try:
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(_PRIORITY))
    except PermissionError:
        yield False
        return
    try:
        yield True
    finally:
        os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))


class _Port:
    """`heard` is a list of (time, frame)."""

    def messages(self, name):
        """The PDUs so far of the control block `name`."""
        pdus = (goose.decode_goose_frame(frame, strict=True)[1] for _, frame in self.heard)
        return [pdu for pdu in pdus if pdu.gocb_ref.endswith(f"$GO${name}")]

    def tripped(self):
        return any(pdu.all_data[0].value for pdu in self.messages("trip"))

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        self.close()


class Wire(_Port):
    """Sends on an interface, and keeps the frames of one EtherType that arrive there."""

    def __init__(self, interface, ethertype=GOOSE):
        self._interface, self._heard = interface, []
        self._socket = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0)
        self._capture = PacketCapture(
            interface, (ethertype,), buffer_bytes=8 << 20, timeout=0.001, outgoing=False, low_latency=True
        )

    def send(self, frame):
        with contextlib.suppress(OSError):  # a merging unit carries on when its cable is pulled
            self._socket.sendto(frame, (self._interface, 0))

    @property
    def heard(self):
        self._heard += [(frame.timestamp, frame.data) for frame in iter(self._capture.recv, None)]
        return self._heard

    def close(self):
        self._socket.close()
        self._capture.close()


class LocalPort(_Port):
    """A member of a local bus. It listens whenever it sends."""

    def __init__(self, folder):
        self._bus, self._lock, self.heard = LocalBus(folder), threading.Lock(), []
        self._bus.join()

    def send(self, frame):
        with self._lock:
            while arrived := self._bus.receive(0):
                self.heard.append((time.time(), arrived))
            self._bus.send(frame)

    def close(self):
        self._bus.close()


class MergingUnits:
    """Synchronised 9-2LE streams, sent from a thread for the length of a `with` block. They begin with LOAD.

    Each of `streams` holds options of `sv_frames`. `withhold(stream, sample)` picks frames that are never sent.
    """

    def __init__(self, port, *streams, samples=60 * RATE, withhold=lambda stream, sample: False):
        self._port, self._streams, self._samples, self._withhold = port, streams or [{}], samples, withhold
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run)
        self.sent = 0  # samples of each stream, with those withheld
        self.apply(LOAD)

    def apply(self, state):
        def around_smp_cnt(row, options):
            ((_, frame),) = sv_frames([row], **options)
            head, tail = frame.split(_SMP_CNT_TAG + bytes(2) + _CONF_REV_TAG)
            return head + _SMP_CNT_TAG, _CONF_REV_TAG + tail

        self._cycle = [[around_smp_cnt(row, options) for options in self._streams] for row in cycle_of(state)]

    def _run(self):
        with real_time():
            first = time.time_ns() * RATE // SECOND_NS + 1
            while self.sent < self._samples and not self._stopping.is_set():
                number = first + self.sent
                if (early_ns := number * SECOND_NS // RATE - time.time_ns()) > 0:
                    time.sleep(early_ns / SECOND_NS)
                for stream, (head, tail) in enumerate(self._cycle[number % _CYCLE]):
                    if not self._withhold(stream, self.sent):
                        self._port.send(head + (number % RATE).to_bytes(2) + tail)
                self.sent += 1

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_error):
        self._stopping.set()
        self._thread.join()


def carry_load(node, units):
    """Returns when the node has had five more cycles, and its distance zones are ready."""
    until = units.sent + 5 * _CYCLE
    node.wait_for(lambda: units.sent >= until and node.values("PDIS1.Op.q")[-1:] == ["good"])


def assert_protects(node, port, units):
    """Nothing has picked up so far, and a fault in zone 1 now brings a trip GOOSE."""
    carry_load(node, units)
    assert not pickups(node)
    units.apply(ZONE_1_FAULT)
    node.wait_for_event("PDIS1.Op.general")
    node.wait_for(port.tripped)


def pickups(node):
    return {each.ref for each in node.events if each.value is True and re.search(r"\.(Str|Op|Tr|TxPrm)\.", each.ref)}


def stop_when_drained(node, streams=1):
    """For use once the senders have stopped: a stream times out only after its last frame has been read."""
    node.wait_for(lambda: all(node.values(f"LSVS{n + 1}.St.stVal")[-1:] == [False] for n in range(streams)))
    assert node.stop() == 0


def totals(node, subject):
    """The counts that a stopped node has logged, by their names. `subject` is `sv.NAME` or `stopped`."""
    line = re.findall(rf"(?m)^{re.escape(subject)}: (\d.*)$", node.log)[-1]
    return {name: int(count) for count, name in re.findall(r"(\d+) (?:samples )?([a-z ]+)", line)}
