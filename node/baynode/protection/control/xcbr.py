"""A circuit breaker, as its breaker unit reports it over GOOSE, and pole discrepancy (ANSI 52PD)."""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.node import (
    Bay,
    Node,
    NodeClass,
    NodeSettings,
    Wiring,
    each_pole,
    if_written,
    output,
    written,
)
from baynode.protection.retained import Retained, read_retained, retain
from baynode.settings.base import Milliseconds, SettingError
from baynode.signals import timers
from baynode.signals.names import DPC, INS, SPC, SPS, Control
from baynode.signals.table import (
    GENERAL,
    NEVER,
    PHASE_A,
    PHASES,
    SignalTable,
    flags_of,
    is_true,
    is_valid,
    set_flags,
    set_status,
    value_of,
)
from baynode.signals.terms import Ref, any_of

MOVING: Final = 0
OPEN: Final = 1
CLOSED: Final = 2
BAD: Final = 3
_UNKNOWN: Final = -1

ThreeSignals = Annotated[list[str], Field(min_length=3, max_length=3)]


class Settings(NodeSettings):
    position: str | None = None
    """A received signal of type `dbpos`."""
    closed: str | None = None
    """In place of `position`, an expression for the 52a contact."""
    open: str | None = None
    """With `closed`, an expression for the 52b contact. Default: not `closed`."""
    pole_positions: ThreeSignals | None = None
    """In place of `position`, a `dbpos` signal for each of poles A, B and C."""
    poles_closed: ThreeSignals | None = None
    """In place of `position`, an expression for each pole's 52a contact."""
    discrepancy_ms: Milliseconds = 2000
    """How long the poles may differ before `Dsc` trips all three. A recloser's one-pole dead time does not count."""
    local: str | None = None
    """An expression that is true while the breaker is under local control."""

    @property
    def by_pole(self) -> bool:
        return bool(self.pole_positions or self.poles_closed)

    def has(self, key: str) -> bool:
        return super().has(key) and (key != "discrepancy_ms" or self.by_pole)


class Contacts(Struct):
    closed: int  # 52a
    opened: int  # 52b


class Breaker(Node):
    position: int = output("Pos", DPC, "The position; commands go through its CSWI")
    poles: Array[int] = each_pole("Pos", DPC, "The position of one pole")
    discrepancy: int = output("Dsc", SPS, "The poles have differed for too long")
    local: int = output("Loc", SPS, "Under local control")
    operations: int = output("OpCnt", INS, "Openings, of one pole or three; it outlasts a restart")
    opening_blocked: int = output("BlkOpn", SPC, "Commands to open are refused; trips are not", control=Control.STORED)
    closing_blocked: int = output("BlkCls", SPC, "Commands to close are refused", control=Control.STORED)
    contacts: Array[Contacts] = array(3)
    local_switch: int
    reclosing: int
    differing: timers.Timer
    changes_seen: int
    was_closed: bool
    openings: Retained


def configure(breaker: Breaker, settings: Settings, wiring: Wiring) -> None:
    ways = {
        "position": [settings.position] if settings.position else None,
        "closed": [settings.closed] if settings.closed else None,
        "pole_positions": settings.pole_positions,
        "poles_closed": settings.poles_closed,
    }
    given = [(key, signals) for key, signals in ways.items() if signals]
    if len(given) != 1 or (settings.open and not settings.closed):
        raise SettingError(
            "position", "give either this, or `closed` and optionally `open`, or `pole_positions`, or `poles_closed`"
        )
    ((key, signals),) = given
    points = []
    for signal in signals:
        if "position" in key:
            closed, opened = (any_of(*(Ref(signal.strip(), "==", x) for x in (each, BAD))) for each in (CLOSED, OPEN))
        else:
            closed = written(key, signal)
            opened = if_written("open", settings.open) or ~closed
        points.append((wiring.input(key, closed), wiring.input("open" if settings.open else key, opened)))
    for pole, contacts in enumerate(breaker.contacts):
        contacts.closed, contacts.opened = points[pole % len(points)]
    breaker.local_switch = NEVER if settings.local is None else wiring.input("local", settings.local)
    wiring.note(f"position from {', '.join(signals)}")
    if settings.by_pole:
        breaker.reclosing = wiring.input(key, links.any_output(links.reclosers(wiring.graph, wiring.name), "OnePole"))
        breaker.differing.delay_ns = timers.nanoseconds(settings.discrepancy_ms)
        wiring.note(f"pole discrepancy after {settings.discrepancy_ms:g} ms")


def find_poles(poles: Array[int], wiring: Wiring, breaker: str) -> roles.Breaker:
    """For a node with a `breaker` setting: the points that `poles_at` reads."""
    found = links.named(wiring.graph, "breaker", breaker, roles.Breaker)
    for pole, letter in enumerate("ABC"):
        poles[pole] = wiring.point(f"{breaker}.Pos{letter}")
    return found


@kernel
def poles_at(table: SignalTable, poles: Array[int], position: int) -> int:
    """The flags of those known to be OPEN, or CLOSED."""
    flags = 0
    for pole in range(3):
        if value_of(table, poles[pole]) == position:
            flags |= PHASE_A << pole
    return flags


@kernel
def poles_of(flags: int) -> int:
    """A signal that names no phase is for all three."""
    return flags & PHASES or (PHASES if flags else 0)


@kernel
def commanded_poles(table: SignalTable, command: int) -> int:
    return poles_of(flags_of(table, command))


@kernel
def _position(table: SignalTable, contacts: Contacts) -> int:
    if not is_valid(table, contacts.closed) or not is_valid(table, contacts.opened):
        return _UNKNOWN
    return (CLOSED if is_true(table, contacts.closed) else 0) | (OPEN if is_true(table, contacts.opened) else 0)


@kernel
def step(breaker: Breaker, bay: Bay) -> None:
    table = bay.table
    if breaker.changes_seen == table.changes and not breaker.differing.running:
        return
    breaker.changes_seen = table.changes
    opened, closed, bad, valid = 0, 0, 0, True
    for pole in range(3):
        position = _position(table, breaker.contacts[pole])
        set_status(table, breaker.poles[pole], 0, float(position), position != _UNKNOWN)
        opened, closed, bad = opened + (position == OPEN), closed + (position == CLOSED), bad + (position == BAD)
        valid = valid and position != _UNKNOWN
    whole = BAD if bad else OPEN if opened == 3 else CLOSED if closed == 3 else MOVING
    set_status(table, breaker.position, 0, float(whole), valid)

    openings = read_retained(breaker.openings, table) + (1 if opened and breaker.was_closed else 0)
    retain(breaker.openings, openings)
    breaker.was_closed = closed == 3 or (breaker.was_closed and not opened)
    set_status(table, breaker.operations, 0, openings, True)

    differ = valid and opened > 0 and closed > 0 and not is_true(table, breaker.reclosing)
    set_flags(table, breaker.discrepancy, GENERAL if timers.pickup(breaker.differing, differ, bay.now_ns) else 0, valid)
    local = GENERAL if is_true(table, breaker.local_switch) else 0
    set_flags(table, breaker.local, local, is_valid(table, breaker.local_switch))


XCBR = NodeClass(
    "XCBR",
    "Circuit breaker",
    Settings,
    Breaker,
    configure,
    step,
    roles=lambda each: [roles.Breaker(each.by_pole)],
    setting_objects={"discrepancy_ms": "DscDlTmms"},
)
