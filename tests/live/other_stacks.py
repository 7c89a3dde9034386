"""The near merging unit and the far relay, played by another IEC 61850 stack in a process of its own.

Reads its orders as one line of JSON, and runs until its input closes. Prints, as lines of JSON, the time of its first
sample and then each GOOSE message that libiec61850 has decoded.
"""

import contextlib
import ctypes
import importlib.metadata
import json
import os
import select
import sys
import time
from ctypes import c_bool, c_char_p, c_int, c_uint8, c_uint16, c_uint32, c_uint64, c_void_p

RATE = 4000
SECOND_NS = 10**9
SV_MAC, PERMIT_MAC, OWN_MAC = "01:0c:cd:04:00:01", "01:0c:cd:01:00:03", "02:00:00:00:00:09"
PERMIT_BLOCK, PERMIT_SET = "BAY2PROT/LLN0$GO$permit", "BAY2PROT/LLN0$permit"


def report(**fields):
    print(json.dumps(fields), flush=True)


def dismissed(wait_s):
    return bool(select.select([sys.stdin], [], [], wait_s)[0])


class CommParameters(ctypes.Structure):
    _fields_ = (("priority", c_uint8), ("vlan", c_uint16), ("appid", c_uint16), ("mac", c_uint8 * 6))


class Handle(c_void_p):
    """As a subclass, it comes back from C as a pointer and not as an int, which would be passed on cut short."""


class Libiec61850:
    """The C library in the pyiec61850-ng wheel."""

    def __init__(self, interface):
        path = next(each for each in importlib.metadata.files("pyiec61850-ng") if each.name.startswith("libiec61850"))
        self._library, self._interface = ctypes.CDLL(str(path.locate())), interface.encode()
        self._listener = ctypes.CFUNCTYPE(None, Handle, c_void_p)(self._report_message)

    def call(self, name, *arguments, returns=Handle):
        function = getattr(self._library, name)
        function.restype = returns
        return function(*arguments)

    def _publisher(self, kind, appid, mac):
        address = CommParameters(4, 0, appid, tuple(bytes.fromhex(mac.replace(":", ""))))
        publisher = self.call(f"{kind}_create", ctypes.byref(address), self._interface)
        assert publisher, f"no {kind}"
        return publisher

    def _report_message(self, subscriber, _unused):
        def get(name, returns):
            return self.call(f"GooseSubscriber_{name}", subscriber, returns=returns)

        values = ctypes.create_string_buffer(1000)
        self.call("MmsValue_printToBuffer", get("getDataSetValues", Handle), values, len(values))
        report(
            gocb_ref=get("getGoCbRef", c_char_p).decode(),
            dat_set=get("getDataSet", c_char_p).decode(),
            go_id=get("getGoId", c_char_p).decode(),
            st_num=get("getStNum", c_uint32),
            conf_rev=get("getConfRev", c_uint32),
            t_ms=get("getTimestamp", c_uint64),
            usable=get("isValid", c_bool) and not get("isTest", c_bool) and not get("needsCommission", c_bool),
            parse_error=get("getParseError", c_int),
            values=values.value.decode().strip("{}").split(","),
        )

    def subscribe(self, gocb_refs):
        receiver = self.call("GooseReceiver_create")
        self.call("GooseReceiver_setInterfaceId", receiver, self._interface)
        for gocb_ref in gocb_refs:
            subscriber = self.call("GooseSubscriber_create", gocb_ref.encode(), None)
            self.call("GooseSubscriber_setListener", subscriber, self._listener, None)
            self.call("GooseReceiver_addSubscriber", receiver, subscriber)
        assert self.call("GooseReceiver_startThreadless", receiver)
        return lambda: self.call("GooseReceiver_tick", receiver, returns=c_bool)

    def send_permissive(self, states):
        publisher = self._publisher("GoosePublisher", 0x0002, PERMIT_MAC)
        self.call("GoosePublisher_setGoCbRef", publisher, PERMIT_BLOCK.encode())
        self.call("GoosePublisher_setDataSetRef", publisher, PERMIT_SET.encode())
        self.call("GoosePublisher_setConfRev", publisher, 1)
        self.call("GoosePublisher_setTimeAllowedToLive", publisher, 10_000)
        for state in states:
            members = self.call("LinkedList_create")
            self.call("LinkedList_add", members, self.call("MmsValue_newBoolean", state))
            self.call("LinkedList_add", members, self.call("MmsValue_newBitString", 13))
            assert self.call("GoosePublisher_publish", publisher, members, returns=c_int) == 0
            self.call("GoosePublisher_increaseStNum", publisher)

    def send_samples(self, rows):
        publisher = self._publisher("SVPublisher", 0x4000, SV_MAC)
        sv_id = ctypes.create_string_buffer(b"MU01")  # the library keeps the pointer
        asdu = self.call("SVPublisher_addASDU", publisher, sv_id, None, 1)
        places = [
            [self.call(f"SVPublisher_ASDU_add{kind}", asdu, returns=c_int) for kind in ("INT32", "Quality")]
            for _ in rows[0]
        ]
        self.call("SVPublisher_setupComplete", publisher)
        self.call("SVPublisher_ASDU_setSmpSynch", asdu, 2)
        first = time.time_ns() * RATE // SECOND_NS + 1
        report(start_s=first / RATE)
        for number, row in enumerate(rows, first):
            for (value_at, quality_at), count in zip(places, row, strict=True):
                self.call("SVPublisher_ASDU_setINT32", asdu, value_at, count)
                self.call("SVPublisher_ASDU_setQuality", asdu, quality_at, 0)
            self.call("SVPublisher_ASDU_setSmpCnt", asdu, number % RATE)
            time.sleep(max(number * SECOND_NS // RATE - time.time_ns(), 0) / SECOND_NS)
            self.call("SVPublisher_publish", publisher)


def play_libiec61850(interface, rows, permissive, gocb_refs):
    stack = Libiec61850(interface)
    take_frame = stack.subscribe(gocb_refs)
    stack.send_permissive(permissive)
    stack.send_samples(rows)
    while take_frame() or not dismissed(0.01):
        pass


def play_open61850(interface, rows, permissive, gocb_refs):
    from open61850.data import BitStringData, BoolData
    from open61850.goose_publisher import GooseControl, GoosePublisher
    from open61850.sv_publisher import Playback, Publisher, SvStream, Wave

    first, *later = ([BoolData(state), BitStringData(bytes(2), 3)] for state in permissive)
    control = GooseControl(PERMIT_BLOCK, PERMIT_SET, 0x0002, PERMIT_MAC, OWN_MAC, min_time_ms=500)
    with GoosePublisher(interface, control, first) as relay, Publisher(interface, RATE, 1) as unit:
        relay.start()
        while not relay.frames_sent:
            time.sleep(0.001)
        for members in later:
            relay.publish(members, send_now=True)
        second, smp_cnt = divmod(time.time_ns() * RATE // SECOND_NS + RATE // 10, RATE)
        # It starts only on a whole second, so it first catches up with samples that are marked invalid.
        playback = Playback(rows, second, smp_cnt, qualities=[[0] * 8] * len(rows))
        unit.add(SvStream("MU01", 0x4000, SV_MAC, OWN_MAC, [Wave(quality=1)] * 8, smp_synch=2, playback=playback))
        unit.start(at_second=second)
        report(start_s=second + smp_cnt / RATE)
        dismissed(None)


if __name__ == "__main__":
    orders = json.loads(sys.stdin.readline())
    with contextlib.suppress(PermissionError):
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(10))
    {"libiec61850": play_libiec61850, "open61850": play_open61850}[sys.argv[1]](**orders)
