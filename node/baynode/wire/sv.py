"""Sampled values: IEC 61850-9-2, in its 9-2LE and IEC 61869-9 profiles."""

from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Octets, Struct, array
from baynode.wire import ber, ethernet
from baynode.wire.ber import read_element, read_unsigned

MAX_ASDUS: Final = 32
CHANNEL_OCTETS: Final = 8
"""An INT32 and its quality word."""

AMPS_PER_COUNT: Final = 0.001
VOLTS_PER_COUNT: Final = 0.01
STANDARD_RATES: Final = (4000, 4800, 5760, 12800, 14400, 15360)

# The quality word.
INVALID: Final = 0x2
OVERFLOW: Final = 0x4
TEST: Final = 0x800
DERIVED: Final = 0x2000
INVALIDATING: Final = (DERIVED - 1) & ~TEST
"""Every bit but `test` and `derived`, which only marks a computed value.

Stacks disagree on whether 1 or 2 means invalid.
"""

# smpSynch. 5 to 254 each name a local clock.
SYNCH_LOCAL: Final = 1
SYNCH_GLOBAL: Final = 2

_SAV_PDU: Final = 0x60
_NO_ASDU: Final = 0x80
_SEQUENCE_OF_ASDU: Final = 0xA2
_ASDU: Final = 0x30
_SV_ID: Final = 0x80
_SMP_CNT: Final = 0x82
_CONF_REV: Final = 0x83
_SMP_SYNCH: Final = 0x85
_SAMPLES: Final = 0x87
_ABSENT: Final = -1


class Asdu(Struct):
    id_start: int
    id_stop: int
    smp_cnt: int
    conf_rev: int
    smp_synch: int
    samples_start: int
    samples_stop: int


class SvPdu(Struct):
    asdu_count: int
    asdus: Array[Asdu] = array(MAX_ASDUS)


@kernel
def _decode_asdu(frame: Octets, at: int, end: int, asdu: Asdu) -> bool:
    asdu.id_start = asdu.smp_cnt = asdu.conf_rev = asdu.smp_synch = asdu.samples_start = _ABSENT
    while at < end:
        tag, start, at = read_element(frame, at, end)
        if tag == ber.MALFORMED:
            return False
        width = at - start
        if tag == _SV_ID:
            asdu.id_start, asdu.id_stop = start, at
        elif tag == _SAMPLES:
            asdu.samples_start, asdu.samples_stop = start, at
        # These have fixed widths, but some stacks write them as BER integers, an octet shorter or longer.
        elif tag == _SMP_CNT and 1 <= width <= 4:
            asdu.smp_cnt = read_unsigned(frame, start, at)
        elif tag == _CONF_REV and 1 <= width <= 5:
            asdu.conf_rev = read_unsigned(frame, start, at)
        elif tag == _SMP_SYNCH and 1 <= width <= 2:
            asdu.smp_synch = read_unsigned(frame, start, at)
    return min(asdu.id_start, asdu.smp_cnt, asdu.conf_rev, asdu.smp_synch, asdu.samples_start) != _ABSENT


@kernel
def decode_sv(frame: Octets, header: ethernet.Header, pdu: SvPdu) -> bool:
    """Locates every ASDU. False if any part of the frame is malformed, and then none of it may be used."""
    tag, at, end = read_element(frame, header.apdu_start, header.apdu_stop)
    if tag != _SAV_PDU:
        return False
    tag, start, at = read_element(frame, at, end)
    if tag != _NO_ASDU or not 1 <= at - start <= 3:
        return False
    declared = read_unsigned(frame, start, at)
    while tag != _SEQUENCE_OF_ASDU:
        tag, start, at = read_element(frame, at, end)
        if tag == ber.MALFORMED:
            return False
    at, end = start, at
    pdu.asdu_count = 0
    while at < end:
        tag, start, at = read_element(frame, at, end)
        if tag != _ASDU or pdu.asdu_count == MAX_ASDUS:
            return False
        if not _decode_asdu(frame, start, at, pdu.asdus[pdu.asdu_count]):
            return False
        pdu.asdu_count += 1
    return pdu.asdu_count == declared > 0


@kernel
def read_channel(frame: Octets, asdu: Asdu, channel: int) -> tuple[int, int]:
    """The value and quality of a channel, counted from 0. The caller has checked the data set's length."""
    at = asdu.samples_start + channel * CHANNEL_OCTETS
    return (read_unsigned(frame, at, at + 4) ^ 0x80000000) - 0x80000000, read_unsigned(frame, at + 4, at + 8)


class SvEncoder:
    """A merging unit's frames: encoded once, then patched."""

    def __init__(
        self,
        address: ethernet.Address,
        sv_id: str,
        samples_per_second: int,
        *,
        channels: int = 8,
        asdus_per_frame: int = 1,
        conf_rev: int = 1,
        smp_synch: int = SYNCH_GLOBAL,
        simulated: bool = False,
    ) -> None:
        self._samples_per_second = samples_per_second
        self._asdus_per_frame = asdus_per_frame
        self._sample_octets = channels * CHANNEL_OCTETS
        after_count = (
            ber.element(_CONF_REV, conf_rev.to_bytes(4))
            + ber.element(_SMP_SYNCH, bytes([smp_synch]))
            + ber.element(_SAMPLES, bytes(self._sample_octets))
        )
        asdu = ber.element(_ASDU, ber.element(_SV_ID, sv_id.encode()) + ber.element(_SMP_CNT, bytes(2)) + after_count)
        count = ber.element(_NO_ASDU, bytes([asdus_per_frame]))
        apdu = ber.element(_SAV_PDU, count + ber.element(_SEQUENCE_OF_ASDU, asdu * asdus_per_frame))
        length = (ethernet.PREAMBLE_OCTETS + len(apdu)).to_bytes(2)
        reserved = (ethernet.SIMULATED if simulated else 0).to_bytes(2) + bytes(2)
        self._template = np.frombuffer(address.link_header(ethernet.SV) + length + reserved + apdu, np.uint8)
        self._asdu_stops = [len(self._template) - len(asdu) * later for later in reversed(range(asdus_per_frame))]
        self._count_from_stop = len(after_count) + 2

    def encode(self, first_smp_cnt: int, counts: NDArray[np.int64], qualities: NDArray[np.int64]) -> Octets:
        """One frame a row, from `counts` and `qualities` of shape (samples, channels). Samples fill whole frames."""
        samples = np.stack([counts, qualities], axis=-1).astype(">i4").reshape(len(counts), -1).view(np.uint8)
        smp_cnts = (first_smp_cnt + np.arange(len(counts))) % self._samples_per_second
        smp_cnt_octets = smp_cnts.astype(">u2").reshape(-1, 1).view(np.uint8)
        frames = np.tile(self._template, (len(counts) // self._asdus_per_frame, 1))
        for first, stop in enumerate(self._asdu_stops):
            count_at = stop - self._count_from_stop
            frames[:, count_at : count_at + 2] = smp_cnt_octets[first :: self._asdus_per_frame]
            frames[:, stop - self._sample_octets : stop] = samples[first :: self._asdus_per_frame]
        return frames


def quantise(scaled: NDArray[np.float64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Whole counts and their quality words. NaN is invalid, and so is what an INT32 cannot hold."""
    limit = np.iinfo(np.int32).max
    counts = np.rint(scaled)
    qualities = np.where(np.isnan(counts), INVALID, np.where(np.abs(counts) > limit, INVALID | OVERFLOW, 0))
    return np.clip(np.nan_to_num(counts), -limit, limit).astype(np.int64), qualities.astype(np.int64)
