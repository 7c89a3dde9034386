"""The busbar's replica: which feeders belong to which bar's zone, from the positions of their disconnectors."""

import contextlib
from typing import Final

from baynode.common.errors import suggest
from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.control.xcbr import CLOSED, OPEN
from baynode.protection.differential.settings import MAX_BARS, Settings
from baynode.protection.node import MAX_STREAMS, Wiring, written
from baynode.settings.base import SettingError
from baynode.signals.table import NEVER, SignalTable, is_true, is_valid
from baynode.signals.terms import Ref, Term, timed

_ARC_MS: Final = 60
"""A coupler that reports open may conduct for a little longer: three cycles, a breaker's usual interrupting time."""


class Disconnector(Struct):
    fitted: bool
    open_point: int
    closed_point: int
    is_open: bool


class Feeder(Struct):
    """Sets of bars are bits."""

    disconnectors: Array[Disconnector] = array(MAX_BARS)
    bars: int  # those that it is on
    # Of a coupler:
    from_bar: int
    to_bar: int
    breaker_open_point: int
    measures: bool


class Replica(Struct):
    bar_count: int
    feeder_count: int
    keeps_last: bool
    changes_seen: int
    position_unknown: bool  # of some position
    merged: bool
    joined: Array[int] = array(MAX_BARS)  # each bar, with all that disconnectors join it to
    feeders: Array[Feeder] = array(MAX_STREAMS)


def _input(key: str, position: str, wanted: int, wiring: Wiring, delay_ms: float = 0) -> int:
    """`position` is a signal of type `dbpos`, or else an expression that is true while the switch is closed."""

    def connect(term: Term) -> int:
        return wiring.input(key, timed("pickup", term, delay_ms) if delay_ms else term)

    closed = written(key, position)
    if isinstance(closed, Ref) and not closed.relation:
        with contextlib.suppress(SettingError):
            return connect(Ref(closed.ref, "==", wanted))
    return connect(closed if wanted == CLOSED else ~closed)


def configure(replica: Replica, settings: Settings, wiring: Wiring) -> None:
    bars = list(settings.zones)
    replica.bar_count, replica.feeder_count = len(bars), len(settings.streams)
    replica.keeps_last, replica.changes_seen = settings.unknown_position == "last", -1
    for bar, (name, members) in enumerate(settings.zones.items()):
        for stream, position in members.items():
            key = f"zones.{name}.{stream}"
            if stream in settings.couplers:
                raise SettingError(key, "is a coupler, which `couplers` puts in its two zones")
            switch = replica.feeders[settings.place_of(key, stream)].disconnectors[bar]
            switch.fitted = True
            switch.closed_point = _input(key, position, CLOSED, wiring)
            switch.open_point = _input(f"{key}.open", position, OPEN, wiring)
        wiring.note(f"OpZn{bar + 1} is zone {name}: {', '.join(members)}")
    for stream, coupler in settings.couplers.items():
        key = f"couplers.{stream}"
        for name in (name for name in coupler.zones if name not in bars):
            raise SettingError(key, f"no zone {name}{suggest(name, bars)}")
        if len(set(coupler.zones)) < 2:
            raise SettingError(key, "must join two different zones")
        feeder = replica.feeders[settings.place_of(key, stream)]
        feeder.from_bar, feeder.to_bar = (1 << bars.index(name) for name in coupler.zones)
        feeder.breaker_open_point = NEVER
        if coupler.breaker:
            feeder.breaker_open_point = _input(key, coupler.breaker, OPEN, wiring, _ARC_MS)
    placed = {*settings.couplers, *(stream for members in settings.zones.values() for stream in members)}
    for stream in (stream for stream in settings.streams if bars and stream not in placed):
        raise SettingError("zones", f"{stream} is in no zone, and is no coupler")
    wiring.note(", ".join(f"OpFdr{number} trips {name}" for number, name in enumerate(settings.streams, 1)))


@kernel
def _read(replica: Replica, feeder: Feeder, table: SignalTable) -> None:
    """Whatever is not open counts as closed: it can only make a zone larger, and never unbalance it."""
    feeder.bars = feeder.from_bar | feeder.to_bar
    feeder.measures = not is_true(table, feeder.breaker_open_point)
    for bar in range(replica.bar_count):
        switch = feeder.disconnectors[bar]
        if switch.fitted:
            if is_valid(table, switch.open_point) or not replica.keeps_last:
                switch.is_open = is_true(table, switch.open_point)
            known = is_true(table, switch.open_point) or is_true(table, switch.closed_point)
            replica.position_unknown = replica.position_unknown or not known
            feeder.bars |= 0 if switch.is_open else 1 << bar


@kernel
def update(replica: Replica, table: SignalTable) -> bool:
    """Returns whether anything may have moved."""
    if not replica.bar_count or replica.changes_seen == table.changes:
        return False
    replica.changes_seen, replica.position_unknown, replica.merged = table.changes, False, False
    for bar in range(replica.bar_count):
        replica.joined[bar] = 1 << bar
    for place in range(replica.feeder_count):
        feeder = replica.feeders[place]
        _read(replica, feeder, table)
        if not feeder.from_bar and feeder.bars & (feeder.bars - 1):
            # Current passes between those bars by no CT.
            replica.merged, union = True, 0
            for bar in range(replica.bar_count):
                union |= replica.joined[bar] if feeder.bars >> bar & 1 else 0
            for bar in range(replica.bar_count):
                if union >> bar & 1:
                    replica.joined[bar] = union
    return True


@kernel
def sign_in(replica: Replica, bar: int, place: int) -> float:
    """Of a feeder's current in that bar's zone. An open coupler is in none, so a fault beside its CT has one side."""
    feeder, joined = replica.feeders[place], replica.joined[bar]
    if not feeder.from_bar:
        return 1.0 if feeder.bars & joined else 0.0
    return (
        (1.0 if feeder.to_bar & joined else 0.0) - (1.0 if feeder.from_bar & joined else 0.0)
        if feeder.measures
        else 0.0
    )
