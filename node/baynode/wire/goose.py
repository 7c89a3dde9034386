"""The GOOSE PDU of IEC 61850-8-1."""

from typing import Final

from baynode.compiled.kernel import kernel, rare_kernel
from baynode.compiled.struct import Octets, Struct, array, store
from baynode.wire import ber, data, ethernet
from baynode.wire.ber import integer_width, read_element, read_unsigned, write_head, write_integer, write_octets
from baynode.wire.redundancy import TRAILER_OCTETS

MAX_COUNTER: Final = 0xFFFF_FFFF
GO_ID: Final = 0x83

_GOOSE_PDU: Final = 0x61
_GOCB_REF: Final = 0x80
_TIME_ALLOWED_TO_LIVE: Final = 0x81
_DAT_SET: Final = 0x82
_T: Final = 0x84
_ST_NUM: Final = 0x85
_SQ_NUM: Final = 0x86
_SIMULATION: Final = 0x87
_CONF_REV: Final = 0x88
_NDS_COM: Final = 0x89
_NUM_DAT_SET_ENTRIES: Final = 0x8A
_ALL_DATA: Final = 0xAB
_ABSENT: Final = -1

_NAME_ELEMENT_OCTETS: Final = ethernet.MAX_NAME_OCTETS + 3
_BOOLEAN_ELEMENT_OCTETS: Final = 3


class GoosePdu(Struct):
    gocb_ref_start: int
    gocb_ref_stop: int
    dat_set_start: int
    dat_set_stop: int
    time_allowed_to_live_ms: int
    time_ns: int
    st_num: int
    sq_num: int
    simulated: bool  # by the header's bit or the PDU's flag: publishers differ in which they set
    conf_rev: int
    needs_commissioning: bool
    entries: int
    data_start: int
    data_stop: int
    layout: int


@kernel
def _read_counter(frame: Octets, start: int, stop: int) -> int:
    """Minimal BER needs up to five octets, and fixed-length GOOSE pads to four or five."""
    if not 1 <= stop - start <= 5:
        return _ABSENT
    value = read_unsigned(frame, start, stop)
    return value if value <= MAX_COUNTER else _ABSENT


@kernel
def decode_goose(frame: Octets, header: ethernet.Header, pdu: GoosePdu) -> bool:
    """False if any part of the frame is malformed, the nesting of its values included."""
    tag, at, end = read_element(frame, header.apdu_start, header.apdu_stop)
    if tag != _GOOSE_PDU:
        return False
    pdu.gocb_ref_start = pdu.dat_set_start = pdu.data_start = pdu.time_ns = _ABSENT
    pdu.time_allowed_to_live_ms = pdu.st_num = pdu.sq_num = pdu.conf_rev = pdu.entries = _ABSENT
    pdu.simulated = header.simulated
    pdu.needs_commissioning = False
    while at < end:
        tag, start, at = read_element(frame, at, end)
        if tag == ber.MALFORMED:
            return False
        if tag == _GOCB_REF:
            pdu.gocb_ref_start, pdu.gocb_ref_stop = start, at
        elif tag == _DAT_SET:
            pdu.dat_set_start, pdu.dat_set_stop = start, at
        elif tag == _ALL_DATA:
            pdu.data_start, pdu.data_stop = start, at
        elif tag == _T and at - start == data.TIME_OCTETS:
            pdu.time_ns = data.read_time_ns(frame, start)
        elif tag == _TIME_ALLOWED_TO_LIVE:
            pdu.time_allowed_to_live_ms = _read_counter(frame, start, at)
        elif tag == _ST_NUM:
            pdu.st_num = _read_counter(frame, start, at)
        elif tag == _SQ_NUM:
            pdu.sq_num = _read_counter(frame, start, at)
        elif tag == _CONF_REV:
            pdu.conf_rev = _read_counter(frame, start, at)
        elif tag == _NUM_DAT_SET_ENTRIES:
            pdu.entries = _read_counter(frame, start, at)
        elif tag == _SIMULATION:
            pdu.simulated = pdu.simulated or _read_counter(frame, start, at) != 0
        elif tag == _NDS_COM:
            pdu.needs_commissioning = _read_counter(frame, start, at) != 0
    if min(pdu.gocb_ref_start, pdu.dat_set_start, pdu.data_start, pdu.time_ns) == _ABSENT:
        return False
    if min(pdu.time_allowed_to_live_ms, pdu.st_num, pdu.sq_num, pdu.conf_rev, pdu.entries) == _ABSENT:
        return False
    pdu.layout = data.layout_of(frame, pdu.data_start, pdu.data_stop)
    return pdu.layout != ber.MALFORMED and ber.count_elements(frame, pdu.data_start, pdu.data_stop) == pdu.entries


@kernel
def next_counter(counter: int) -> int:
    """stNum and sqNum both roll over to 1."""
    return 1 if counter == MAX_COUNTER else counter + 1


class Message(Struct):
    """What a publisher sends next. `prepare` encodes the parts that never change."""

    link_header: Octets = array(20)
    link_header_length: int
    gocb_ref: Octets = array(_NAME_ELEMENT_OCTETS)
    gocb_ref_length: int
    names: Octets = array(2 * _NAME_ELEMENT_OCTETS)  # datSet and goID
    names_length: int
    conf_rev: int
    simulated: bool
    entries: int

    time_allowed_to_live_ms: int
    time_ns: int
    time_quality: int
    st_num: int
    sq_num: int
    values: Octets = array(ethernet.MAX_FRAME_OCTETS)
    values_length: int


def prepare(message: Message, address: ethernet.Address, gocb_ref: str, dat_set: str, go_id: str) -> None:
    message.link_header_length = store(message.link_header, address.link_header(ethernet.GOOSE))
    message.gocb_ref_length = store(message.gocb_ref, ber.element(_GOCB_REF, gocb_ref.encode()))
    names = ber.element(_DAT_SET, dat_set.encode()) + ber.element(GO_ID, go_id.encode())
    message.names_length = store(message.names, names)


def room_for_values(message: Message) -> int:
    """The octets of values that fit one frame whatever the counters come to."""
    counters = 5 * (2 + integer_width(MAX_COUNTER))
    fixed = message.gocb_ref_length + message.names_length + 2 + data.TIME_OCTETS + 2 * _BOOLEAN_ELEMENT_OCTETS
    heads = 2 * ber.head_width(ethernet.MAX_PAYLOAD_OCTETS)
    return ethernet.MAX_PAYLOAD_OCTETS - TRAILER_OCTETS - ethernet.PREAMBLE_OCTETS - heads - fixed - counters


@rare_kernel
def encode_goose(message: Message, frame: Octets) -> int:
    """Returns the frame's length."""
    counters = 5 * 2 + integer_width(message.time_allowed_to_live_ms) + integer_width(message.st_num)
    counters += integer_width(message.sq_num) + integer_width(message.conf_rev) + integer_width(message.entries)
    fixed = message.gocb_ref_length + message.names_length + 2 + data.TIME_OCTETS + 2 * _BOOLEAN_ELEMENT_OCTETS
    content = fixed + counters + ber.head_width(message.values_length) + message.values_length

    at = write_octets(frame, 0, message.link_header, message.link_header_length)
    at = ber.write_fixed(frame, at, ethernet.PREAMBLE_OCTETS + ber.head_width(content) + content, 2)
    at = ber.write_fixed(frame, at, ethernet.SIMULATED << 16 if message.simulated else 0, 4)
    at = write_head(frame, at, _GOOSE_PDU, content)
    at = write_octets(frame, at, message.gocb_ref, message.gocb_ref_length)
    at = write_integer(frame, at, _TIME_ALLOWED_TO_LIVE, message.time_allowed_to_live_ms)
    at = write_octets(frame, at, message.names, message.names_length)
    at = data.write_time(frame, at, _T, message.time_ns, message.time_quality)
    at = write_integer(frame, at, _ST_NUM, message.st_num)
    at = write_integer(frame, at, _SQ_NUM, message.sq_num)
    at = data.write_boolean(frame, at, _SIMULATION, message.simulated)
    at = write_integer(frame, at, _CONF_REV, message.conf_rev)
    at = data.write_boolean(frame, at, _NDS_COM, False)
    at = write_integer(frame, at, _NUM_DAT_SET_ENTRIES, message.entries)
    at = write_head(frame, at, _ALL_DATA, message.values_length)
    return write_octets(frame, at, message.values, message.values_length)
