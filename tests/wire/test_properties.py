"""Whatever one stack encodes, the other reads. The other stack is open61850."""

from datetime import UTC, datetime, timedelta

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from open61850 import goose as their_goose
from open61850 import sv as their_sv
from open61850.data import ArrayData, BitStringData, BoolData, FloatData, IntData, StructureData, UIntData

from baynode.compiled.struct import plain
from baynode.wire import ber, data, ethernet, goose, sv
from baynode.wire.reading import FrameReader, Value
from tests.peers import goose_frame, sv_frames


def sized(least, most):
    """BER changes its width at the powers of two."""
    edges = [sign * 2**bits + step for bits in (7, 8, 15, 16, 23, 24, 31, 32) for sign in (1, -1) for step in (-1, 0)]
    return st.sampled_from([each for each in edges if least <= each <= most]) | st.integers(least, most)


NAMES = st.builds(lambda stem, length: (stem * 129)[:length], st.sampled_from(["MU01", "aB/9$_"]), sized(1, 129))
COUNTERS, INT32, FLOAT32 = sized(0, 2**32 - 1), sized(-(2**31), 2**31 - 1), st.floats(width=32, allow_nan=False)
VLANS = st.none() | st.integers(0, 4095)
CHANNELS = st.lists(st.tuples(INT32, st.integers(0, 0x3FFF)), min_size=1, max_size=12)
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MICROSECONDS = st.integers(0, 2**32 * 10**6 - 1)


def structure(kind, members):
    return kind([theirs for theirs, _ in members]), Value("structure", [ours for _, ours in members])


MEMBERS = st.recursive(
    st.booleans().map(lambda x: (BoolData(x), Value("boolean", x)))
    | INT32.map(lambda x: (IntData(x), Value("integer", x)))
    | COUNTERS.map(lambda x: (UIntData(x), Value("integer", x)))
    | FLOAT32.map(lambda x: (FloatData(x), Value("float", x))),
    lambda inner: st.builds(structure, st.sampled_from([StructureData, ArrayData]), st.lists(inner, max_size=4)),
    max_leaves=6,
)


@given(NAMES, CHANNELS, st.integers(1, 4), st.integers(0, 15359), COUNTERS, st.integers(0, 255), VLANS, st.booleans())
def test_we_read_their_sv(sv_id, channels, asdus, first, conf_rev, smp_synch, vlan, optional):
    rows = [[count for count, _ in channels]] * asdus
    fields = {"sv_id": sv_id, "conf_rev": conf_rev, "smp_synch": smp_synch, "vlan": vlan}
    fields |= {"dat_set": "set", "smp_rate": 256} if optional else {}
    ((_, frame),) = sv_frames(rows, 15360, asdus, first=first, quality=lambda _, c: channels[c][1], **fields)
    header, pdu = plain(ethernet.Header), plain(sv.SvPdu)
    assert ethernet.decode_header(frame, len(frame), header) == ethernet.Verdict.WELL_FORMED
    assert sv.decode_sv(frame, header, pdu)
    assert pdu.asdu_count == asdus
    for number, asdu in enumerate(pdu.asdus[:asdus]):
        assert frame[asdu.id_start : asdu.id_stop].decode() == sv_id
        assert (asdu.smp_cnt, asdu.conf_rev, asdu.smp_synch) == ((first + number) % 15360, conf_rev, smp_synch)
        assert [sv.read_channel(frame, asdu, channel) for channel in range(len(channels))] == channels


@given(NAMES, CHANNELS, st.integers(1, 4), st.integers(0, 4799), COUNTERS, st.integers(0, 0xFFFF), VLANS)
def test_they_read_our_sv(sv_id, channels, asdus, first, conf_rev, appid, vlan):
    address = ethernet.Address(0x010CCD040001, 1, appid, vlan)
    encoder = sv.SvEncoder(address, sv_id, 4800, channels=len(channels), asdus_per_frame=asdus, conf_rev=conf_rev)
    rows = np.array([np.roll(channels, shift, axis=0) for shift in range(asdus)])
    (frame,) = encoder.encode(first, rows[:, :, 0], rows[:, :, 1])
    link, pdu = their_sv.decode_sv_frame(frame.tobytes())
    assert (link.app_id, link.vlan_id) == (appid, vlan)
    assert [(x.sv_id, x.conf_rev, x.smp_cnt) for x in pdu.asdus] == [
        (sv_id, conf_rev, (first + number) % 4800) for number in range(asdus)
    ]
    assert np.array_equal([their_sv.decode_int32_samples(x.sample) for x in pdu.asdus], rows)


@given(NAMES, st.tuples(*[COUNTERS] * 4), MICROSECONDS, st.lists(MEMBERS, max_size=8), VLANS, st.booleans())
def test_we_read_their_goose(name, counters, time_us, members, vlan, simulation):
    st_num, sq_num, conf_rev, alive_ms = counters
    fields = {"gocb_ref": name, "conf_rev": conf_rev, "time_allowed_to_live": alive_ms, "simulation": simulation}
    fields |= {"timestamp": EPOCH + timedelta(microseconds=time_us), "data": [theirs for theirs, _ in members]}
    (read,) = FrameReader().read(goose_frame(st_num, sq_num, vlan=vlan, **fields))
    assert (read.st_num, read.sq_num, read.conf_rev, read.time_allowed_to_live_ms) == counters
    assert (read.gocb_ref, read.envelope.simulated) == (name, simulation)
    assert abs(read.time_ns - 1000 * time_us) <= 1000
    assert read.values == [ours for _, ours in members]


@given(NAMES, st.tuples(*[COUNTERS] * 4), MICROSECONDS, INT32, FLOAT32, st.integers(0, 3), st.integers(0, 100), VLANS)
def test_they_read_our_goose(name, counters, time_us, integer, number, position, booleans, vlan):
    message, frame = plain(goose.Message), np.zeros(ethernet.MAX_FRAME_OCTETS, np.uint8)
    goose.prepare(message, ethernet.Address(0x010CCD010001, 1, 3, vlan), name, name[::-1], name.lower())
    message.st_num, message.sq_num, message.conf_rev, message.time_allowed_to_live_ms = counters
    message.time_ns, message.entries = 1000 * time_us, 3 + booleans
    at = data.write_float32(message.values, ber.write_integer(message.values, 0, data.INTEGER, integer), number)
    at = data.write_dbpos(message.values, at, position)
    for index in range(booleans):
        at = data.write_boolean(message.values, at, data.BOOLEAN, index % 3 == 0)
    message.values_length = at
    link, pdu = their_goose.decode_goose_frame(frame[: goose.encode_goose(message, frame)].tobytes(), strict=True)
    assert (link.vlan_id, pdu.gocb_ref, pdu.dat_set, pdu.go_id) == (vlan, name, name[::-1], name.lower())
    assert (pdu.st_num, pdu.sq_num, pdu.conf_rev, pdu.time_allowed_to_live) == counters
    assert abs((pdu.timestamp - EPOCH) // timedelta(microseconds=1) - time_us) <= 1
    assert np.float32(pdu.all_data.pop(1).value) == number  # they round it to its shortest spelling
    expected = [IntData(integer), BitStringData(bytes([position << 6]), 6)]
    assert pdu.all_data == expected + [BoolData(index % 3 == 0) for index in range(booleans)]
