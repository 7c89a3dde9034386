"""Tells a record's phases apart by what it calls them."""

import re
from collections.abc import Sequence

from baynode.records.record import Analogue

_SPELLINGS = {
    "A": "A|А|R|L1",  # the second of each is Cyrillic
    "B": "B|В|S|L2",
    "C": "C|С|T|L3",
    "other": "N|G|E|0|O|AB|BC|CA|L?12|L?23|L?31",
}


def _phase(channel: Analogue) -> str | None:
    """From its phase field, or else from a name such as IA, 3U0 or LINE_UL1."""
    for phase, spelling in _SPELLINGS.items():
        if re.fullmatch(spelling, channel.phase.upper()):
            return phase
    for phase, spelling in _SPELLINGS.items():
        if re.search(rf"(?<![^\W_])3?[IUV]_?({spelling})(?![^\W_])", channel.name.upper()):
            return phase
    return None


def three_phases(channels: Sequence[Analogue]) -> list[Analogue]:
    """A, B and C among three or four channels: as labelled, or else in order if no label is against it; or none."""
    phases = [_phase(channel) for channel in channels]
    if len(channels) not in (3, 4):
        return []
    if all(phases.count(phase) == 1 for phase in "ABC"):
        return [channels[phases.index(phase)] for phase in "ABC"]
    return (
        list(channels[:3]) if all(found in (None, phase) for found, phase in zip(phases, "ABC", strict=False)) else []
    )
