"""Pilot scheme (ANSI 85): permissive overreaching transfer trip, with a current-reversal guard."""

from typing import Literal

from baynode.compiled.kernel import kernel
from baynode.protection.line import pdis
from baynode.protection.node import Bay, Function, FunctionSettings, NodeClass, Wiring, is_blocked, output
from baynode.section import Milliseconds, SettingError
from baynode.signals import timers
from baynode.signals.board import NEVER, flags_of, is_true, is_valid, set_flags
from baynode.signals.names import ACT

_GUARD_CYCLES = 5


class Settings(FunctionSettings):
    scheme: Literal["pott"] = "pott"
    """Permissive overreaching transfer trip."""
    forward: str
    """The overreaching elements: an expression, in which a node's name means its `Str`."""
    reverse: str | None = None
    """The reverse elements, likewise. They must see further than the far end's `forward` does."""
    receive: str
    """The far end's permission: an expression. While it is invalid there is no permission."""
    reversal_guard_ms: Milliseconds | None = None
    """How long `reverse` keeps blocking: more than the far end's reset and the channel delay. Default: 5 cycles."""


class Scheme(Function):
    transmit: int = output("TxPrm", ACT, "Permission for the far end")
    received: int = output("RxPrm1", ACT, "Permission from the far end")
    operate: int = output("Op", ACT, "Both ends see the fault ahead")
    forward: int
    reverse: int
    receive: int
    guard: timers.Timer


def configure(scheme: Scheme, settings: Settings, wiring: Wiring) -> None:
    for key, text in (("forward", settings.forward), ("reverse", settings.reverse)):
        zone = wiring.settings_of((text or "").strip().partition(".")[0])
        if isinstance(zone, pdis.Settings) and zone.direction != key and len((text or "").split()) == 1:
            raise SettingError(key, f"{text} is a {zone.direction} zone")
        if ".Op" in (text or ""):
            wiring.warn(f"`{key}` waits for the delay of an Op; name the node alone, which means its Str")
    scheme.forward = wiring.input("forward", settings.forward, bare="Str")
    scheme.reverse = NEVER if settings.reverse is None else wiring.input("reverse", settings.reverse, bare="Str")
    scheme.receive = wiring.input("receive", settings.receive)
    guard_ms = _GUARD_CYCLES * wiring.cycle_ms if settings.reversal_guard_ms is None else settings.reversal_guard_ms
    scheme.guard.delay_ns = timers.nanoseconds(guard_ms)
    wiring.note(f"POTT: sends on {settings.forward}, and trips when {settings.receive} agrees")
    if settings.reverse is None:
        wiring.warn("has no `reverse`, so clearing a fault on a parallel line can trip this one")
    else:
        wiring.note(f"{settings.reverse} blocks both, and for {guard_ms:.4g} ms after it resets")


@kernel
def step(scheme: Scheme, bay: Bay) -> None:
    board = bay.board
    # When one breaker of a parallel line opens first, this end turns from reverse to forward while the far end's
    # permission is still on its way.
    guarded = timers.dropoff(scheme.guard, is_true(board, scheme.reverse), bay.now_ns)
    valid = is_valid(board, scheme.forward) and is_valid(board, scheme.reverse)
    blocked = is_blocked(board, scheme.block, scheme.blocked)
    forward = 0 if guarded or blocked else flags_of(board, scheme.forward)
    set_flags(board, scheme.transmit, forward, valid)
    set_flags(board, scheme.received, flags_of(board, scheme.receive), is_valid(board, scheme.receive))
    # A lost channel leaves Op good and false: the zones still trip, so the trip signal stays trustworthy.
    set_flags(board, scheme.operate, forward if is_true(board, scheme.receive) else 0, valid)


PSCH = NodeClass(
    "PSCH",
    "Pilot scheme",
    Settings,
    Scheme,
    configure,
    step,
    trips=True,
    setting_objects={"reversal_guard_ms": "RvGrdTmms*"},
)
