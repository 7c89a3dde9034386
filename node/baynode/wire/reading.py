"""Frames as Python objects, for tools outside the loop. The decoders are the loop's own, uncompiled."""

import dataclasses
from collections.abc import Iterator
from typing import cast

from baynode.compiled.struct import Octets, plain
from baynode.wire import ber, data, ethernet, goose, sv

_VALIDITIES = ("good", "invalid", "reserved", "questionable")
DBPOS = ("moving", "open", "closed", "bad")
_STRINGS = (0x8A, 0x90)
_MAX_DEPTH = 16


@dataclasses.dataclass(frozen=True)
class Envelope:
    destination: int
    source: int
    vlan_tag: int
    appid: int
    simulated: bool
    short_length: bool  # the Length field cuts the APDU short, so a node drops the frame as malformed


@dataclasses.dataclass(frozen=True)
class SvSample:
    envelope: Envelope
    sv_id: str
    smp_cnt: int
    conf_rev: int
    smp_synch: int
    asdus_in_frame: int
    octets: bytes


@dataclasses.dataclass(frozen=True)
class Value:
    type: str
    value: "bool | int | float | str | list[Value]"


@dataclasses.dataclass(frozen=True)
class GooseMessage:
    envelope: Envelope
    gocb_ref: str
    dat_set: str
    go_id: str | None  # a publisher may leave it out
    conf_rev: int
    st_num: int
    sq_num: int
    time_ns: int
    time_allowed_to_live_ms: int
    needs_commissioning: bool
    octets: bytes

    @property
    def values(self) -> list[Value]:
        return list(values_in(self.octets))


def values_in(content: bytes, depth: int = 0) -> Iterator[Value]:
    """Decodes a run of MMS Data."""
    octets, at = cast(Octets, content), 0
    while at < len(content):
        tag, start, at = ber.read_element(octets, at, len(content))
        if tag & ber.CONSTRUCTED and depth < _MAX_DEPTH:
            yield Value("structure", list(values_in(content[start:at], depth + 1)))
        elif tag == data.BOOLEAN:
            yield Value("boolean", any(content[start:at]))
        elif tag in (data.INTEGER, data.UNSIGNED):
            yield Value("integer", int.from_bytes(content[start:at][:8], signed=tag == data.INTEGER))
        elif data.is_float32(octets, tag, start, at):
            yield Value("float", data.read_float32(octets, start))
        elif data.is_quality(octets, tag, start, at):
            quality = data.read_quality(octets, start)
            yield Value("quality", _VALIDITIES[quality >> 14] + (", test" if quality & data.TEST else ""))
        elif data.is_dbpos(octets, tag, start, at):
            yield Value("dbpos", DBPOS[data.read_dbpos(octets, start)])
        elif tag == data.UTC_TIME and at - start == data.TIME_OCTETS:
            yield Value("time", data.read_time_ns(octets, start) / data.SECOND_NS)
        elif tag in _STRINGS:
            yield Value("string", _text(content[start:at]))
        else:
            yield Value(f"tag {tag:#04x}", content[start:at].hex())


def _text(octets: bytes) -> str:
    return octets.decode("utf-8", "backslashreplace")


class FrameReader:
    def __init__(self) -> None:
        self.other_frames = 0
        self.malformed_frames = 0
        self._header, self._sv, self._goose = plain(ethernet.Header), plain(sv.SvPdu), plain(goose.GoosePdu)

    def read(self, frame: bytes) -> list[SvSample] | list[GooseMessage]:
        verdict = ethernet.decode_header(cast(Octets, frame), len(frame), self._header)
        if verdict == ethernet.Verdict.OTHER_PROTOCOL:
            self.other_frames += 1
            return []
        found = self._decode(frame, short_length=False) if verdict == ethernet.Verdict.WELL_FORMED else []
        if not found:
            self.malformed_frames += 1
            if verdict == ethernet.Verdict.WELL_FORMED:
                self._header.apdu_stop = len(frame)
                return self._decode(frame, short_length=True)
        return found

    def _decode(self, frame: bytes, *, short_length: bool) -> list[SvSample] | list[GooseMessage]:
        header, pdu = self._header, self._goose
        is_goose = header.ethertype == ethernet.GOOSE
        octets = cast(Octets, frame)
        if not (goose.decode_goose(octets, header, pdu) if is_goose else sv.decode_sv(octets, header, self._sv)):
            return []
        simulated = pdu.simulated if is_goose else header.simulated
        envelope = Envelope(header.destination, header.source, header.vlan_tag, header.appid, simulated, short_length)
        if is_goose:
            tag, start, stop = ber.read_element(
                octets, pdu.dat_set_stop, header.apdu_stop
            )  # the loop has no use for it
            message = GooseMessage(
                envelope,
                gocb_ref=_text(frame[pdu.gocb_ref_start : pdu.gocb_ref_stop]),
                dat_set=_text(frame[pdu.dat_set_start : pdu.dat_set_stop]),
                go_id=_text(frame[start:stop]) if tag == goose.GO_ID else None,
                conf_rev=pdu.conf_rev,
                st_num=pdu.st_num,
                sq_num=pdu.sq_num,
                time_ns=pdu.time_ns,
                time_allowed_to_live_ms=pdu.time_allowed_to_live_ms,
                needs_commissioning=pdu.needs_commissioning,
                octets=frame[pdu.data_start : pdu.data_stop],
            )
            return [message]
        return [
            SvSample(
                envelope,
                sv_id=_text(frame[asdu.id_start : asdu.id_stop]),
                smp_cnt=asdu.smp_cnt,
                conf_rev=asdu.conf_rev,
                smp_synch=asdu.smp_synch,
                asdus_in_frame=self._sv.asdu_count,
                octets=frame[asdu.samples_start : asdu.samples_stop],
            )
            for asdu, _ in zip(self._sv.asdus, range(self._sv.asdu_count), strict=False)
        ]
