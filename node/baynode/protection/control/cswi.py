"""Switch control: checks a command against the interlocking, and passes it to the breaker unit as a pulse."""

from typing import Annotated

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.protection import roles
from baynode.protection.breaker import rrec
from baynode.protection.control import links
from baynode.protection.control.xcbr import CLOSED, OPEN
from baynode.protection.node import (
    Bay,
    Node,
    NodeClass,
    NodeSettings,
    Refusal,
    Wiring,
    output,
)
from baynode.signals import timers
from baynode.signals.names import ACT, DPC, Control
from baynode.signals.table import GENERAL, PHASES, SignalTable, is_true, is_valid, set_flags, set_status, value_of


class Settings(NodeSettings):
    breaker: str = "XCBR1"
    """The breaker that it controls, and that no other CSWI may."""
    enable_open: str = "true"
    """The interlocking: an expression that must be true, and known, for a command to open."""
    enable_close: str = "true"
    """An expression that must be true, and known, to close. A PTRC's trip or lockout also bars closing."""
    synchronism: str = "true"
    """An expression that must also be true to close, in which an RSYN's name means its `Rel`."""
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
    synchronism: int
    tripping: int
    latch_hidden: int
    breaker_blocked: int
    reclosing: int
    open_pulse: timers.Timer
    close_pulse: timers.Timer


def configure(controller: Controller, settings: Settings, wiring: Wiring) -> None:
    graph = wiring.graph
    links.named(graph, "breaker", settings.breaker, roles.Breaker)
    controller.breaker, controller.local, controller.opening_blocked, controller.closing_blocked = (
        wiring.point(f"{settings.breaker}.{name}") for name in ("Pos", "Loc", "BlkOpn", "BlkCls")
    )
    wiring.take_commands("breaker", f"{settings.breaker}.Pos", "Pos")
    controller.enable_open = wiring.input("enable_open", settings.enable_open)
    controller.enable_close = wiring.input("enable_close", settings.enable_close)
    controller.synchronism = wiring.input("synchronism", settings.synchronism, bare="Rel")
    controller.tripping = wiring.input("breaker", links.any_output(graph.having(roles.TripLogic), "Tr", "Lockout"))
    controller.latch_hidden = wiring.input("breaker", links.out_of_service(*links.latching(graph)))
    controller.breaker_blocked = wiring.input("breaker", links.outputs_blocked(settings.breaker))
    controller.reclosing = wiring.input("breaker", rrec.about_to_close(graph, settings.breaker), late=True)
    controller.open_pulse.delay_ns = controller.close_pulse.delay_ns = timers.nanoseconds(settings.pulse_ms)
    wiring.note(f"opens {settings.breaker} if {settings.enable_open}, and closes it if {settings.enable_close}")
    if settings.synchronism != "true":
        wiring.note(f"a close also needs {settings.synchronism}")


@kernel
def _refusal(controller: Controller, table: SignalTable, close: bool) -> Refusal:
    position = value_of(table, controller.breaker)
    latch_hidden = is_true(table, controller.latch_hidden) and not table.quality_flags
    if is_true(table, controller.breaker_blocked) or (close and latch_hidden):
        return Refusal.BLOCKED_BY_MODE
    if is_true(table, controller.local) or not is_valid(table, controller.local):
        return Refusal.BLOCKED_BY_SWITCHING_HIERARCHY
    if close or not is_true(table, controller.reclosing):  # a command to open stops a recloser, in any position
        if not is_valid(table, controller.breaker) or (position != OPEN and position != CLOSED):
            return Refusal.INVALID_POSITION
        if position == (CLOSED if close else OPEN):
            return Refusal.POSITION_REACHED
    if controller.open_pulse.running or controller.close_pulse.running:
        return Refusal.COMMAND_ALREADY_IN_EXECUTION
    if is_true(table, controller.closing_blocked if close else controller.opening_blocked):
        return Refusal.BLOCKED_BY_PROCESS
    if close and is_true(table, controller.tripping):
        return Refusal.BLOCKED_BY_PROCESS
    if not is_true(table, controller.enable_close if close else controller.enable_open):
        return Refusal.BLOCKED_BY_INTERLOCKING
    if close and not is_true(table, controller.synchronism):
        return Refusal.BLOCKED_BY_SYNCHROCHECK
    return Refusal.NONE


@kernel
def step(controller: Controller, bay: Bay) -> None:
    table, command = bay.table, bay.command
    execute, close = False, command.value != 0
    if command.point == controller.position:
        command.refusal = _refusal(controller, table, close)
        execute = command.refusal == Refusal.NONE and not command.check_only
    if is_true(table, controller.tripping):
        timers.reset(controller.close_pulse)  # a trip wins over a close that is under way
    opening = timers.pulse(controller.open_pulse, execute and not close, bay.now_ns)
    closing = timers.pulse(controller.close_pulse, execute and close, bay.now_ns)
    set_flags(table, controller.opening, GENERAL | PHASES if opening else 0, True)
    set_flags(table, controller.closing, GENERAL | PHASES if closing else 0, True)
    set_status(table, controller.position, 0, value_of(table, controller.breaker), is_valid(table, controller.breaker))


CSWI = NodeClass(
    "CSWI", "Switch control", Settings, Controller, configure, step, roles=lambda each: [roles.Controller(each.breaker)]
)
