import contextlib
import gzip
import shutil
import struct
import subprocess
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from open61850.pcap import read_pcap

from baynode.bus.capture import is_capture, read_capture, write_capture
from baynode.common.errors import InputError
from baynode.wire.frames import Frames

SOURCE = bytes.fromhex("020000000007")
FRAME = bytes.fromhex("010ccd040001") + SOURCE + b"\x88\xba" + bytes(range(47))
SECOND = 1_700_000_000
TIME_NS = SECOND * 10**9 + 123_456_789  # more digits than a float holds


def pcap(packets, *, order="<", magic=0xA1B23C4D, link_type=1, ticks=123_456_789, extra=b"", wire_bytes=0):
    return struct.pack(f"{order}IHHiIII", magic, 2, 4, 0, 0, 65535, link_type) + b"".join(
        struct.pack(f"{order}IIII", SECOND, ticks, len(packet), wire_bytes or len(packet)) + extra + packet
        for packet in packets
    )


def block(order, kind, body):
    body += bytes(-len(body) % 4)
    return struct.pack(f"{order}II", kind, len(body) + 12) + body + struct.pack(f"{order}I", len(body) + 12)


def section(order):
    return block(order, 0x0A0D0D0A, struct.pack(f"{order}IHHq", 0x1A2B3C4D, 1, 0, -1))


def interface(order, *, resolution=None, offset_s=0):
    options = b"" if resolution is None else struct.pack(f"{order}HHB3x", 9, 1, resolution)
    return block(
        order, 1, struct.pack(f"{order}HHI", 1, 0, 0) + options + struct.pack(f"{order}HHqI", 14, 8, offset_s, 0)
    )


def packet(order, index, ticks):
    return block(order, 6, struct.pack(f"{order}5I", index, *divmod(ticks, 2**32), len(FRAME), len(FRAME)) + FRAME)


PCAPNG = (
    section("<")
    + interface("<")
    + interface("<", resolution=9)
    + packet("<", 1, TIME_NS)
    + block("<", 0x777, b"a block of an unknown kind")
    + packet("<", 0, TIME_NS // 1000)
    + section(">")
    + interface(">", resolution=0x80 | 10, offset_s=SECOND)
    + packet(">", 0, 1536)
)
PCAPNG_TIMES_NS = [TIME_NS, TIME_NS - 789, SECOND * 10**9 + 1_500_000_000]


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "bus.cap").write_bytes(data)
        return read_capture(tmp_path / "bus.cap")

    return read


def tshark_times_ns(path):
    if not shutil.which("tshark"):
        pytest.skip("tshark is not installed")
    command = ["tshark", "-n", "-r", path, "-T", "fields", "-e", "frame.time_epoch"]
    return [int(Decimal(time) * 10**9) for time in subprocess.check_output(command, text=True).split()]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("magic", "ticks", "extra", "time_ns"),
    [
        pytest.param(0xA1B2C3D4, 123_456, b"", TIME_NS - 789, id="microsecond"),
        pytest.param(0xA1B23C4D, 123_456_789, b"", TIME_NS, id="nanosecond"),
        pytest.param(0xA1B2CD34, 123_456, bytes(8), TIME_NS - 789, id="modified"),
    ],
)
def test_pcap_times_are_exact(read, order, magic, ticks, extra, time_ns):
    capture = read(pcap([FRAME, FRAME[:20]], order=order, magic=magic, ticks=ticks, extra=extra))
    assert list(capture.frames) == [(time_ns, FRAME), (time_ns, FRAME[:20])]
    assert is_capture(capture.path)
    assert not capture.warnings


@pytest.mark.parametrize(("pack", "name"), [(bytes, "pcapng"), (gzip.compress, "pcapng, gzip")])
def test_each_pcapng_interface_and_section_keeps_its_own_clock(read, pack, name):
    capture = read(pack(PCAPNG))
    assert list(capture.frames) == [(time_ns, FRAME) for time_ns in PCAPNG_TIMES_NS]
    assert (capture.format, capture.warnings, is_capture(capture.path)) == (name, (), True)


def test_a_packet_without_a_time_follows_the_one_before(read):
    capture = read(PCAPNG + block(">", 3, struct.pack(">I", len(FRAME)) + FRAME))
    assert list(capture.frames)[-1] == (PCAPNG_TIMES_NS[-1], FRAME)
    assert "no time stamp" in capture.warnings[0]


@pytest.mark.parametrize(
    ("link_type", "header"),
    [
        pytest.param(113, struct.pack(">HHH8sH", 2, 1, 6, SOURCE, 0x88BA), id="SLL"),
        pytest.param(276, struct.pack(">HHIHBB8s", 0x88BA, 0, 3, 1, 2, 6, SOURCE), id="SLL2"),
    ],
)
def test_a_cooked_capture_gets_an_ethernet_header(read, link_type, header):
    assert list(read(pcap([header + FRAME[14:]], link_type=link_type)).frames) == [(TIME_NS, bytes(6) + FRAME[6:])]


@pytest.mark.parametrize("cut_bytes", [1, 70])
@pytest.mark.parametrize("data", [pcap([FRAME] * 3), PCAPNG], ids=["pcap", "pcapng"])
@pytest.mark.parametrize("compressed", [False, True])
def test_a_cut_file_gives_its_whole_packets(read, data, cut_bytes, compressed):
    trailer_bytes = 8
    capture = read(gzip.compress(data, 0)[: -trailer_bytes - cut_bytes] if compressed else data[:-cut_bytes])
    assert [frame for _, frame in capture.frames] == [FRAME] * 2
    assert "cut short" in capture.warnings[0]


def test_the_packets_of_another_kind_of_interface_are_left_out(read):
    radio = block("<", 1, struct.pack("<HHI", 105, 0, 0))
    found = read(section("<") + radio + interface("<", resolution=9) + packet("<", 0, 1) + packet("<", 1, TIME_NS))
    assert list(found.frames) == [(TIME_NS, FRAME)]
    assert found.warnings == ("1 packets are left out, since link type 105 is not Ethernet",)


def test_a_short_snapshot_length_is_pointed_out(read):
    assert "snapshot length" in read(pcap([FRAME], wire_bytes=130)).warnings[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"ied = 'BAY1'", "is not a pcap or pcapng capture"),
        (pcap([])[:10], "ends inside its file header"),
        (pcap([FRAME], link_type=105), "link type 105 is not Ethernet"),
        (pcap([FRAME]) + b"\xff" * 16, "packet 2: a length of 4294967295 bytes is impossible"),
        (PCAPNG + packet(">", 1, 0), "packet 4: it comes from an interface"),
        (PCAPNG + packet(">", 0, 2**63), "packet 4: its time is outside"),
        (b"\x1f\x8b" + bytes(30), "gzip compression is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_is_refused_with_the_cause(read, data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_paths_that_cannot_be_used(tmp_path):
    with (tmp_path / "huge").open("wb") as sparse:
        sparse.truncate(3 * 2**30)
    for name, message in [("absent", "No such file"), (".", "is a directory"), ("huge", "limit of 2 GiB")]:
        assert not is_capture(tmp_path / name)
        with pytest.raises(InputError, match=message):
            read_capture(tmp_path / name)
    with pytest.raises(InputError, match="cannot be written"):
        write_capture(tmp_path / "absent/out.pcap", Frames.of([]))


@settings(max_examples=200, deadline=None)
@given(st.sampled_from([pcap([FRAME] * 3), PCAPNG, gzip.compress(PCAPNG)]), st.integers(0, 400), st.binary(max_size=4))
def test_damage_gives_frames_or_an_input_error(tmp_path_factory, data, at, damage):
    path = tmp_path_factory.getbasetemp() / "damaged.cap"
    path.write_bytes(data[:at] + damage + data[at + len(damage) :])
    with contextlib.suppress(InputError):
        read_capture(path)


@pytest.mark.parametrize("count", [0, 2])
def test_frames_suit_a_compiled_loop(read, count):
    frames = read(pcap([FRAME] * count)).frames
    assert frames.starts.tolist() == [len(FRAME) * k for k in range(count + 1)]
    assert (frames.octets.dtype, frames.starts.dtype, frames.times_ns.dtype) == ("uint8", "int64", "int64")
    assert frames.octets.flags.writeable and frames.octets.flags.c_contiguous


def test_other_tools_read_what_is_written(tmp_path):
    write_capture(tmp_path / "out.pcap", Frames.of([(TIME_NS, FRAME), (TIME_NS + 1, FRAME[:60])]))
    assert [frame.data for frame in read_pcap(tmp_path / "out.pcap")] == [FRAME, FRAME[:60]]
    assert tshark_times_ns(tmp_path / "out.pcap") == [TIME_NS, TIME_NS + 1]


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("sv/abb_rex640_50hz_h3_h5.pcapng", 23486),
        ("sv/dt6000_12ch_50hz.pcap", 6400),
        ("sv/le80_50hz_vlan0_unsynced.pcap", 10),
        ("sv/missing_samples.pcap", 73),
        ("sv/prp_trailer_one_frame.pcap", 1),
        ("sv/quality_bits.pcap", 80),
        ("sv/xj_20streams_5asdu_12ch.pcap", 20),
        ("goose/abb_named_loopback.pcap", 94),
    ],
)
def test_real_captures_agree_with_open61850(corpus, name, count):
    frames = read_capture(corpus / name).frames
    assert len(frames) == count
    for (time_ns, frame), peer in zip(frames, read_pcap(corpus / name), strict=True):
        assert frame == peer.data
        assert abs(time_ns / 1e9 - peer.timestamp) < 1e-6


def test_a_real_modified_pcap_agrees_with_tshark(corpus):
    path = corpus / "goose/lab_14_publishers_modified_pcap.pcap"
    frames = read_capture(path).frames
    assert sum(frame[12:14] == b"\x88\xb8" for _, frame in frames) == 827
    assert frames.times_ns.tolist() == tshark_times_ns(path)
