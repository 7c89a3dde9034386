"""The traffic of the benchmarks: a loaded line that is faulted three times a second, and a far end that toggles."""

import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from baynode.bay.bay_file import parse_bay
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.compiled.struct import new, store
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from baynode.simulator.merging_unit import MergingUnit
from baynode.tools.demo import BAY_FOLDER
from baynode.wire import ethernet, goose
from baynode.wire.frames import Frames
from baynode.wire.reading import FrameReader

RATE = 4000
PERIOD_NS = 10**9 // RATE
START_NS = 1_700_000_000 * 10**9
FAULT_EVERY_S, _FAULT_FROM_S, _FAULT_UNTIL_S = 0.32, 0.205, 0.255
TOGGLE_EVERY_NS = 40 * PERIOD_NS

LINE_BAY = (BAY_FOLDER / "near.toml").read_text()
FULL_LINE_BAY = LINE_BAY + Path(__file__).with_name("full_line.toml").read_text()
RELAYING_BAY = f"""{FULL_LINE_BAY}
[goose.out.relay]
appid = 0x0005
mac = "01-0C-CD-01-00-05"
members = ["far.other"]
""".replace("{ permit = 0 }", "{ permit = 0, other = 1 }")

_STEP = struct.Struct("qii208s32s")


@dataclass(frozen=True)
class Step:
    at_ns: int
    frame: bytes
    answer_tail: bytes | None = None


def line_frames(seconds: float, *, faulted: bool = True) -> Frames:
    # So close that one sample always decides. Further out, rounding in the frequency can move the trip by a sample.
    faults = [Fault("AG", 20, start_s=_FAULT_FROM_S, end_s=_FAULT_UNTIL_S)] if faulted else []
    once = LineStudy(TwoSourceLine(), faults, RATE).advance(round(FAULT_EVERY_S * RATE))["near"]
    values = np.resize(once, (round(seconds * RATE), 6))
    return MergingUnit(parse_bay(LINE_BAY, "bay").streams["local"], RATE, START_NS, 0x020000000001).frames(values)


def _untagged(frame: bytes) -> bytes:
    return frame[:12] + frame[16:]


def echo_steps(seconds: float) -> list[Step]:
    return [Step(time_ns - START_NS, _untagged(frame), b"") for time_ns, frame in line_frames(seconds)]


def sparse_steps(steps: list[Step]) -> list[Step]:
    """The same traffic for `wire sparse`, which answers where the node would."""
    marked = steps[0].frame[:-1] + b"\x01"
    return [step if step.answer_tail is None else Step(step.at_ns, marked, b"") for step in steps]


def goose_steps(seconds: float, *, faulted: bool = False) -> list[Step]:
    """Samples, and among them the far end changing state. With faults, only the changes during one are timed."""
    message, frame = new(goose.Message), np.zeros(ethernet.MAX_FRAME_OCTETS, np.uint8)
    address = ethernet.Address(0x010CCD010003, 0x020000000002, 0x0002)
    goose.prepare(message, address, "BAY2PROT/LLN0$GO$permit", "BAY2PROT/LLN0$permit", "permit")
    message.conf_rev, message.entries, message.time_allowed_to_live_ms = 1, 2, 100
    steps = [Step(time_ns - START_NS, _untagged(sample)) for time_ns, sample in line_frames(seconds, faulted=faulted)]
    for state in range(1, round(seconds * 1e9) // TOGGLE_EVERY_NS):
        value = bytes([0x83, 1, state % 2])
        message.st_num, message.values_length = state, store(message.values, b"\x83\x01\x00" + value)
        change = frame[: goose.encode_goose(message, frame)].tobytes()
        # Between two samples, so that the node is asleep when it arrives, as the echo is.
        at_ns = state * TOGGLE_EVERY_NS + PERIOD_NS // 2
        timed = not faulted or _FAULT_FROM_S < at_ns / 1e9 % FAULT_EVERY_S < _FAULT_UNTIL_S
        steps.append(Step(at_ns, change, b"\xab\x03" + value if timed else None))
    return sorted(steps, key=lambda step: step.at_ns)


def trip_steps(seconds: float, bay: str = LINE_BAY) -> list[Step]:
    """The engine is deterministic, so a dry run tells which frames decide a trip."""
    frames = line_frames(seconds)
    node = OfflineNode(wire(parse_bay(bay, "bay")), START_NS)
    node.feed(frames, int(frames.times_ns[-1]))
    reader, tails = FrameReader(), {}
    for time_ns, frame in node.sent:
        (message,) = reader.read(frame)
        if message.gocb_ref.endswith("trip") and message.sq_num == 0 and message.values[0].value:
            tails[time_ns] = message.octets
    return [Step(time_ns - START_NS, _untagged(frame), tails.get(time_ns)) for time_ns, frame in frames]


def write_script(path: Path, steps: list[Step]) -> None:
    with path.open("wb") as file:
        for step in steps:
            tail_length = -1 if step.answer_tail is None else len(step.answer_tail)
            file.write(_STEP.pack(step.at_ns, len(step.frame), tail_length, step.frame, step.answer_tail or b""))
