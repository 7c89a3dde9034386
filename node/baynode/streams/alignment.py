"""Pairs the samples of different streams by smpCnt, never by arrival, and waits only so long for a slow one."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.history import MISSING, NOT_YET, UNSYNCHRONISED
from baynode.streams.sv_stream import Sample, SvStream, sample_at
from baynode.wire import sv

_FIRST_NAMED_CLOCK: Final = 5
_LAST_NAMED_CLOCK: Final = 254
"""An smpSynch between these two names one local clock."""


class Alignment(Struct):
    wait_ns: int
    trust_local_clock: bool  # smpSynch 1 does not say which clock, but Edition 1 units send nothing better


@kernel
def clock_of(alignment: Alignment, smp_synch: int) -> int:
    """A number for the clock that took a sample, or 0 if that is not known."""
    if smp_synch == sv.SYNCH_GLOBAL or (smp_synch == sv.SYNCH_LOCAL and alignment.trust_local_clock):
        return sv.SYNCH_GLOBAL
    return smp_synch if _FIRST_NAMED_CLOCK <= smp_synch <= _LAST_NAMED_CLOCK else 0


@kernel
def share_a_clock(alignment: Alignment, first_synch: int, second_synch: int) -> bool:
    return clock_of(alignment, first_synch) == clock_of(alignment, second_synch) != 0


@kernel
def partner_of(alignment: Alignment, lead: Sample, partner: SvStream, now_ns: int) -> int:
    """The index in `partner` of the sample taken with `lead`, or else NOT_YET, MISSING or UNSYNCHRONISED."""
    if not partner.live:
        return MISSING
    if not share_a_clock(alignment, lead.smp_synch, sample_at(partner, partner.written - 1).smp_synch):
        return UNSYNCHRONISED
    behind = (partner.smp_cnt - lead.smp_cnt) % partner.samples_per_second
    if behind > partner.samples_per_second // 2:
        return NOT_YET if now_ns < lead.arrival_ns + alignment.wait_ns else MISSING
    index = partner.written - 1 - behind
    if index < partner.run_start:
        return MISSING
    return index if share_a_clock(alignment, lead.smp_synch, sample_at(partner, index).smp_synch) else UNSYNCHRONISED
