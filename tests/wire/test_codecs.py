"""Uncompiled, a decoder that reads past a frame raises IndexError, so these tests prove the bounds."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from open61850 import sv as their_sv
from open61850.data import BoolData, FloatData, StructureData

from baynode.wire import sv
from baynode.wire.ethernet import Address
from baynode.wire.reading import FrameReader
from tests.peers import GOOD, goose_frame, le_counts, sv_frames
from tests.sheet import NEAR, Node, State, waves

COUNTS = le_counts(waves(State(2)))
FRAMES = [
    sv_frames(COUNTS)[0][1],
    sv_frames(COUNTS, asdus=8, vlan=5, dat_set="ds", smp_rate=80)[0][1],
    goose_frame(),
    goose_frame(data=[StructureData([BoolData(True), StructureData([FloatData(1.0)]), GOOD])], vlan=0),
]


@pytest.mark.parametrize("length", [4, 127, 128, 129])
@pytest.mark.parametrize("asdus", [1, 2, 8])
def test_another_stack_reads_our_sv(length, asdus):
    encoder = sv.SvEncoder(Address(0x010CCD040001, 1, 0x4000, 7), "M" * length, 4000, asdus_per_frame=asdus)
    frames = encoder.encode(3996, COUNTS, np.full_like(COUNTS, 0x2000))
    read = [asdu for frame in frames for asdu in their_sv.decode_sv_frame(frame.tobytes())[1].asdus]
    assert [asdu.smp_cnt for asdu in read] == [3996, 3997, 3998, 3999, 0, 1, 2, 3]
    assert {asdu.sv_id for asdu in read} == {"M" * length}
    assert their_sv.decode_int32_samples(read[5].sample) == [(count, 0x2000) for count in COUNTS[5]]


def test_what_an_int32_cannot_hold_is_sent_as_invalid():
    counts, qualities = sv.quantise(np.array([1.0, np.nan, -3e6]) / 0.001)
    assert (counts.tolist(), qualities.tolist()) == ([1000, 0, 1 - 2**31], [0, 2, 6])


@pytest.mark.parametrize("frame", FRAMES, ids=range(len(FRAMES)))
def test_a_frame_cut_anywhere_is_dropped_and_counted(frame):
    reader = FrameReader()
    assert reader.read(frame)
    assert not any(reader.read(frame[:length]) for length in range(len(frame)))
    node = Node(NEAR).receive((1, frame[:length]) for length in range(18, len(frame)))
    assert node.engine.counters.malformed == len(frame) - 18


def mutated(frame, edits):
    octets = bytearray(frame)
    for at, value in edits:
        octets[at % len(octets)] = value
    return bytes(octets)


@settings(max_examples=1500)
@given(st.sampled_from(FRAMES), st.lists(st.tuples(st.integers(12, 140), st.integers(0, 255)), min_size=1, max_size=4))
def test_whatever_is_decoded_from_a_damaged_frame_lies_inside_it(frame, edits):
    frame = mutated(frame, edits)
    for found in FrameReader().read(frame):
        assert found.octets in frame


def test_the_compiled_decoders_agree_with_the_uncompiled_on_damaged_frames():
    rng = np.random.default_rng(1)
    edits = rng.integers((12, 0), (140, 256), (20_000, 2, 2)).tolist()
    frames = [mutated(FRAMES[n % len(FRAMES)], each) for n, each in enumerate(edits)]
    reader = FrameReader()
    for frame in frames:
        reader.read(frame)
    node = Node(NEAR).receive((n / 4, frame) for n, frame in enumerate(frames))
    assert node.engine.counters.malformed == reader.malformed_frames > 5000
    assert not node.pickups()
