"""Which SV frames a stream believes: by name and address, simulation, and the settings that they must match."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Octets
from baynode.streams.sv_stream import CAUSE_HOLD_NS, NO_SOURCE, Cause, SvStream, note_cause
from baynode.wire import ethernet, sv
from baynode.wire.ber import same_octets

_RIVAL_WAIT_S: Final = 2
"""A second publisher is followed once it has been alone this long, so that a link flap does not hand it the stream."""
_CONTEST_S: Final = 0.015
"""Two publishers first heard this close together were both there already. No function has filled its window by then."""
_PUBLISHING_S: Final = 0.005
"""Fewer samples than this from one address are strays, as with a damaged address, and contest nothing."""


@kernel
def subscribes_to(stream: SvStream, frame: Octets, header: ethernet.Header, asdu: sv.Asdu) -> bool:
    return ethernet.addressed_to(header, stream.destination, stream.appid) and same_octets(
        frame, asdu.id_start, asdu.id_stop, stream.sv_id, stream.sv_id_length
    )


@kernel
def _refuse(stream: SvStream, cause: Cause, now_ns: int) -> None:
    # Beside a healthy stream, the counter is enough.
    if not stream.live:
        note_cause(stream, cause, now_ns)


@kernel
def _change_source(stream: SvStream, simulated: bool) -> None:
    """The next sample begins a new run, and the jump of its counter is no loss."""
    stream.taken_over, stream.live, stream.source = simulated, False, NO_SOURCE


@kernel
def allow_simulation(stream: SvStream, allowed: bool) -> None:
    stream.may_simulate = allowed
    if stream.taken_over and not allowed:
        _change_source(stream, False)


@kernel
def _is_rival(stream: SvStream, source: int, fits: bool) -> bool:
    """For a sample from another address than the one followed. Only one that `fits` the settings can contest it."""
    if stream.live:
        stream.rival, stream.rival_run = source, (stream.rival_run if source == stream.rival else 0) + fits
        rate = stream.samples_per_second
        early = stream.written - stream.first_of_source < (_CONTEST_S + _PUBLISHING_S) * rate
        if fits and stream.rival_run >= _PUBLISHING_S * rate and (stream.contested or early):
            stream.contested = _RIVAL_WAIT_S * rate
    elif source != stream.rival or not stream.written or stream.source == NO_SOURCE:
        return False
    stream.rival_samples += 1
    return stream.live or stream.rival_samples < _RIVAL_WAIT_S * stream.samples_per_second


@kernel
def admits(stream: SvStream, header: ethernet.Header, asdu: sv.Asdu, now_ns: int) -> bool:
    if header.simulated:
        stream.counters.simulated += 1
        if stream.may_simulate and not stream.taken_over:
            _change_source(stream, True)
    elif not ethernet.comes_from(header, stream.pinned_source):
        stream.counters.wrong_source += 1
        stream.rival_until_ns = now_ns + CAUSE_HOLD_NS
        return False
    if header.simulated == stream.taken_over:
        stream.received_rev = asdu.conf_rev
    right_size = asdu.samples_stop - asdu.samples_start == stream.channel_count * sv.CHANNEL_OCTETS
    right_rev = stream.conf_rev in (ethernet.ANY, asdu.conf_rev)
    if header.simulated and not stream.taken_over:
        _refuse(stream, Cause.SIMULATED, now_ns)
    elif stream.taken_over and not header.simulated:
        stream.counters.overridden += 1
    elif header.source != stream.source and _is_rival(stream, header.source, right_size and right_rev):
        stream.counters.second_publisher += 1
        stream.rival_until_ns = now_ns + CAUSE_HOLD_NS
    elif not right_size:
        stream.counters.invalid += 1
        _refuse(stream, Cause.WRONG_CHANNEL_COUNT, now_ns)
    elif not right_rev:
        stream.counters.invalid += 1
        _refuse(stream, Cause.WRONG_CONF_REV, now_ns)
    else:
        return True
    return False
