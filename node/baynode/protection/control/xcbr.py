"""A circuit breaker, as its breaker unit reports it over GOOSE."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.protection.node import Bay, Node, NodeClass, NodeSettings, Wiring, output
from baynode.section import SettingError
from baynode.signals.board import GENERAL, NEVER, is_true, is_valid, set_flags, set_status
from baynode.signals.names import DPC, INS, SPC, SPS, Control

MOVING: Final = 0
OPEN: Final = 1
CLOSED: Final = 2
BAD: Final = 3


class Settings(NodeSettings):
    position: str | None = None
    """A received signal of type `dbpos`."""
    closed: str | None = None
    """In its place, an expression for the 52a contact."""
    open: str | None = None
    """And one for the 52b contact. Default: not `closed`."""
    local: str | None = None
    """An expression that is true while the breaker is under local control."""


class Breaker(Node):
    position: int = output("Pos", DPC, "The position")
    local: int = output("Loc", SPS, "Under local control")
    operations: int = output("OpCnt", INS, "Openings since the node started")
    opening_blocked: int = output("BlkOpn", SPC, "Commands to open are refused; trips are not", control=Control.STORED)
    closing_blocked: int = output("BlkCls", SPC, "Commands to close are refused", control=Control.STORED)
    contact_a: int
    contact_b: int
    local_switch: int
    was_closed: bool
    openings: int


def configure(breaker: Breaker, settings: Settings, wiring: Wiring) -> None:
    if (settings.position is None) == (settings.closed is None) or (settings.position and settings.open):
        raise SettingError("position", "give either this, or `closed` and optionally `open`")
    if settings.position:
        closed, opened = (f"{settings.position} == {each} or {settings.position} == {BAD}" for each in (CLOSED, OPEN))
        breaker.contact_a, breaker.contact_b = wiring.input("position", closed), wiring.input("position", opened)
    else:
        breaker.contact_a = wiring.input("closed", settings.closed or "")
        breaker.contact_b = wiring.input("open", settings.open or f"not ({settings.closed})")
    breaker.local_switch = NEVER if settings.local is None else wiring.input("local", settings.local)
    wiring.note(f"position from {settings.position or settings.closed}")


@kernel
def step(breaker: Breaker, bay: Bay) -> None:
    board = bay.board
    position = (CLOSED if is_true(board, breaker.contact_a) else 0) | (OPEN if is_true(board, breaker.contact_b) else 0)
    valid = is_valid(board, breaker.contact_a) and is_valid(board, breaker.contact_b)
    if valid and position in (OPEN, CLOSED):
        if position == OPEN and breaker.was_closed:
            breaker.openings += 1
        breaker.was_closed = position == CLOSED
    set_status(board, breaker.position, 0, float(position), valid)
    set_status(board, breaker.operations, 0, float(breaker.openings), True)
    local = GENERAL if is_true(board, breaker.local_switch) else 0
    set_flags(board, breaker.local, local, is_valid(board, breaker.local_switch))


XCBR = NodeClass("XCBR", "Circuit breaker", Settings, Breaker, configure, step)
