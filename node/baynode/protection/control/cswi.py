"""Switch control: checks a command against the interlocking, and passes it to the breaker unit as a pulse."""

from typing import Annotated

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.errors import suggest
from baynode.protection.control.xcbr import CLOSED, OPEN
from baynode.protection.node import Bay, Node, NodeClass, NodeSettings, Refusal, Wiring, output
from baynode.section import SettingError
from baynode.signals import timers
from baynode.signals.board import GENERAL, PHASES, Board, is_true, is_valid, set_flags, set_status, value_of
from baynode.signals.names import ACT, BLOCKED, DPC, TEST, TEST_BLOCKED, Control


class Settings(NodeSettings):
    breaker: str = "XCBR1"
    """The breaker that it controls."""
    enable_open: str = "true"
    """The interlocking: an expression that must be true, and known, for a command to open."""
    enable_close: str = "true"
    """Likewise to close. Closing is also refused while any PTRC trips."""
    pulse_ms: Annotated[float, Field(ge=10, le=5000)] = 200
    """How long `OpOpn` and `OpCls` last."""


class Controller(Node):
    position: int = output("Pos", DPC, "The breaker's position; select, then operate", control=Control.SWITCH)
    opening: int = output("OpOpn", ACT, "The command to open, for the breaker unit")
    closing: int = output("OpCls", ACT, "The command to close")
    breaker: int
    local: int
    opening_blocked: int
    closing_blocked: int
    enable_open: int
    enable_close: int
    tripping: int
    latch_hidden: int
    breaker_blocked: int
    open_pulse: timers.Timer
    close_pulse: timers.Timer


def configure(controller: Controller, settings: Settings, wiring: Wiring) -> None:
    breakers = wiring.nodes_of("XCBR")
    if settings.breaker not in breakers:
        raise SettingError("breaker", f"no section [{settings.breaker}]{suggest(settings.breaker, breakers)}")
    controller.breaker, controller.local, controller.opening_blocked, controller.closing_blocked = (
        wiring.point(f"{settings.breaker}.{name}") for name in ("Pos", "Loc", "BlkOpn", "BlkCls")
    )
    controller.enable_open = wiring.input("enable_open", settings.enable_open)
    controller.enable_close = wiring.input("enable_close", settings.enable_close)
    controller.tripping = wiring.input("breaker", " or ".join(wiring.nodes_of("PTRC")) or "false", bare="Tr")
    # A latched trip cannot be seen while its node is off or under test.
    latching = (name for name in wiring.nodes_of("PTRC") if getattr(wiring.settings_of(name), "latched", False))
    controller.latch_hidden = wiring.input("breaker", " or ".join(f"{n}.Beh >= {TEST}" for n in latching) or "false")
    blocked = " or ".join(f"{settings.breaker}.Beh == {mode}" for mode in (BLOCKED, TEST_BLOCKED))
    controller.breaker_blocked = wiring.input("breaker", blocked)
    controller.open_pulse.delay_ns = controller.close_pulse.delay_ns = timers.nanoseconds(settings.pulse_ms)
    wiring.note(f"opens {settings.breaker} if {settings.enable_open}, and closes it if {settings.enable_close}")


@kernel
def _refusal(controller: Controller, board: Board, close: bool) -> Refusal:
    position = value_of(board, controller.breaker)
    latch_hidden = is_true(board, controller.latch_hidden) and not board.marks
    if is_true(board, controller.breaker_blocked) or (close and latch_hidden):
        return Refusal.BLOCKED_BY_MODE
    if is_true(board, controller.local) or not is_valid(board, controller.local):
        return Refusal.BLOCKED_BY_SWITCHING_HIERARCHY
    if not is_valid(board, controller.breaker) or (position != OPEN and position != CLOSED):
        return Refusal.INVALID_POSITION
    if position == (CLOSED if close else OPEN):
        return Refusal.POSITION_REACHED
    if controller.open_pulse.running or controller.close_pulse.running:
        return Refusal.COMMAND_ALREADY_IN_EXECUTION
    if is_true(board, controller.closing_blocked if close else controller.opening_blocked):
        return Refusal.BLOCKED_BY_PROCESS
    if close and is_true(board, controller.tripping):
        return Refusal.BLOCKED_BY_PROCESS
    if not is_true(board, controller.enable_close if close else controller.enable_open):
        return Refusal.BLOCKED_BY_INTERLOCKING
    return Refusal.NONE


@kernel
def step(controller: Controller, bay: Bay) -> None:
    board, command = bay.board, bay.command
    execute, close = False, command.value != 0
    if command.point == controller.position:
        command.refusal = _refusal(controller, board, close)
        execute = command.refusal == Refusal.NONE and not command.check_only
    if is_true(board, controller.tripping):
        timers.reset(controller.close_pulse)  # a trip wins over a close that is under way
    opening = timers.pulse(controller.open_pulse, execute and not close, bay.now_ns)
    closing = timers.pulse(controller.close_pulse, execute and close, bay.now_ns)
    set_flags(board, controller.opening, GENERAL | PHASES if opening else 0, True)
    set_flags(board, controller.closing, GENERAL | PHASES if closing else 0, True)
    set_status(board, controller.position, 0, value_of(board, controller.breaker), is_valid(board, controller.breaker))


CSWI = NodeClass("CSWI", "Switch control", Settings, Controller, configure, step)
