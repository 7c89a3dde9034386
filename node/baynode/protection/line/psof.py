"""Switch onto fault. A line that was dead has no voltage to remember, and its far end can give no permission.

For `enable_ms` after a pole was dead, it trips on the start of an overreaching zone, or on a phase with |I| >
`pickup_a` and |V| < `dead_pct`. This is the customary logic.
"""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure.meter import NO_CURRENT_PU
from baynode.measure.sequence import squared
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.control.xcbr import poles_of
from baynode.protection.graph import Graph
from baynode.protection.line import zone_settings
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked_or,
    output,
)
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Amperes, Milliseconds
from baynode.signals import timers
from baynode.signals.names import ACT, SPS
from baynode.signals.table import GENERAL, NEVER, PHASE_A, THREE_POLE, flags_of, is_true, set_flags
from baynode.signals.terms import FALSE, Ref, Term

_CONFIRM_CYCLES: Final = 0.75
"""On a healthy line the voltage's phasor has passed one half by then, whatever the current does."""


class Settings(FunctionSettings, MeterSettings):
    elements: str | None = None
    """What trips at once after closing, by its `Str`. Default: the shortest forward zone that covers the line."""
    pickup_a: Amperes | None = None
    """After closing, a phase with this current and no voltage trips at once. Default: rated current."""
    dead_pct: Annotated[float, Field(ge=10, le=70)] = 50
    """A phase has no voltage below this share of rated."""
    open: str | None = None
    """An expression for an open breaker. With VTs on the bus, nothing else shows that the line is dead."""
    dead_ms: Milliseconds = 150
    """A pole must have been dead this long."""
    enable_ms: Milliseconds = 300
    """How long after closing it acts."""


class Closing(Function):
    armed: int = output("Armed", SPS, "A pole is dead, or has just been closed", extension=True)
    operate: int = output("Op", ACT, "There is a fault as well; it opens three poles")
    elements: int
    breaker_open: int
    potential_lost: int
    pickup_a: float
    dead_v: float
    dead: Array[timers.Timer] = array(3)
    enabled: Array[timers.Timer] = array(3)
    confirm: Array[timers.Timer] = array(3)


def _covering_zone(graph: Graph, stream: str | None) -> Term:
    zones = graph.having(zone_settings.Settings, stream).items()
    reaches = {name: zone.reach_pct for name, zone in zones if zone.direction == "forward" and zone.reach_pct > 100}
    return Ref(min(reaches, key=reaches.__getitem__)) if reaches else FALSE


def configure(closing: Closing, settings: Settings, wiring: Wiring) -> None:
    wiring.use_currents()
    use_three_voltages(wiring)
    elements = settings.elements or wiring.default("elements", lambda graph: _covering_zone(graph, wiring.stream))
    closing.elements = wiring.input("elements", elements, bare="Str")
    closing.breaker_open = NEVER if settings.open is None else wiring.input("open", settings.open)
    closing.potential_lost = links.beside(wiring, roles.VtSupervision, "FuStr")
    closing.pickup_a = settings.pickup_a or wiring.rated_current_a
    closing.dead_v = settings.dead_pct / 100 * wiring.rated_voltage_v
    for phase in range(3):
        closing.dead[phase].delay_ns = timers.nanoseconds(settings.dead_ms)
        closing.enabled[phase].delay_ns = timers.nanoseconds(settings.enable_ms)
        closing.confirm[phase].delay_ns = timers.nanoseconds(_CONFIRM_CYCLES * wiring.cycle_ms)
    wiring.note(f"for {settings.enable_ms:g} ms after closing: {elements}, or {closing.pickup_a:g} A with no voltage")


@kernel
def step(closing: Closing, bay: Bay) -> None:
    meter, table, now_ns = bay.meters[closing.stream], bay.table, bay.now_ns
    valid, armed, faulted = meter.currents_valid and meter.voltages_valid, 0, 0
    for phase in range(3):
        current, low = squared(meter.currents[phase]), squared(meter.voltages[phase]) < closing.dead_v**2
        idle = valid and current < (NO_CURRENT_PU * meter.rated_current_a) ** 2
        dead = timers.pickup(closing.dead[phase], idle and (low or is_true(table, closing.breaker_open)), now_ns)
        armed |= PHASE_A << phase if timers.dropoff(closing.enabled[phase], dead, now_ns) else 0
        shorted = valid and armed & PHASE_A << phase != 0 and low and current > closing.pickup_a**2
        faulted |= PHASE_A << phase if timers.pickup(closing.confirm[phase], shorted, now_ns) else 0
    # While one pole is open for reclosing, a zone's start on the others may be for a fault beyond the line.
    started = flags_of(table, closing.elements)
    if poles_of(started) & armed:
        faulted |= started
    blocked = is_blocked_or(table, closing.block, closing.blocked, is_true(table, closing.potential_lost))
    operate = GENERAL | THREE_POLE | faulted if faulted and not blocked else 0
    set_flags(table, closing.armed, GENERAL if armed else 0, valid)
    set_flags(table, closing.operate, operate, valid)


PSOF = NodeClass(
    "PSOF",
    "Switch onto fault",
    Settings,
    Closing,
    configure,
    step,
    trips=True,
    needs=("TVTR",),
    setting_objects={"pickup_a": "StrVal", "enable_ms": "EnaTmms"},
)
