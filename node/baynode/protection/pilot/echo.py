"""Echo and weak infeed: an end that sees nothing sends a permission back, and trips on undervoltage."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.measure.earth_sector import shows_other_phases
from baynode.measure.transient_energy import REVERSE
from baynode.protection import roles
from baynode.protection.line.measurement import LINE_MEASUREMENT, line_end_at
from baynode.protection.node import NO_STREAM, Bay, Wiring, if_written
from baynode.protection.pilot.settings import Settings
from baynode.signals import timers
from baynode.signals.table import NEVER, PHASE_A, PHASES, THREE_POLE, flags_of

_DELAY_CYCLES: Final = 2
"""A reverse zone starts within 1.5 cycles of the far end's key."""
_PULSE_CYCLES: Final = 4
"""It outlasts the channel and the far end's slowest forward element."""
_BARRED_CYCLES: Final = 10
"""After a forward start or an echo. It outlasts the far breaker's opening and that end's reset."""


class Echo(Struct):
    enabled: bool
    watches_side: bool
    line_end: int
    weak_infeed: int
    weak_stream: int  # whose voltages that goes by, or NO_STREAM
    delay: timers.Timer
    pulse: timers.Timer
    after_forward: timers.Timer
    after_echo: timers.Timer


def configure(echo: Echo, settings: Settings, wiring: Wiring) -> None:
    graph, cycle_ms, weak_infeed = wiring.graph, wiring.cycle_ms, if_written("weak_infeed", settings.weak_infeed)
    echo.enabled = settings.echo
    echo.weak_infeed = wiring.input("weak_infeed", weak_infeed, bare="Str") if weak_infeed else NEVER
    stages = sorted(graph.sources(weak_infeed) & graph.nodes.keys())
    streams = (graph.streams[stream] for name in stages if (stream := graph.nodes[name].stream))
    echo.weak_stream = next((each.index for each in streams if each.voltage_count == 3), NO_STREAM)
    # Such a zone or element has a line end's measurement, which may know of a fault behind that it does not start for.
    by_line = sorted(graph.sources(if_written("reverse", settings.reverse)) & graph.having(roles.MeasuresLine).keys())
    echo.watches_side = settings.echo and bool(by_line)
    echo.line_end = wiring.measurement(LINE_MEASUREMENT, graph.nodes[by_line[0]].stream) if echo.watches_side else 0
    echo.delay.delay_ns = timers.given_or(settings.echo_delay_ms, _DELAY_CYCLES * cycle_ms)
    echo.pulse.delay_ns = timers.given_or(settings.echo_ms, _PULSE_CYCLES * cycle_ms)
    echo.after_forward.delay_ns = echo.after_echo.delay_ns = timers.nanoseconds(_BARRED_CYCLES * cycle_ms)


@kernel
def is_fault_behind(echo: Echo, bay: Bay) -> bool:
    return echo.watches_side and line_end_at(bay.measurements[echo.line_end]).side.sense == REVERSE


@kernel
def step(echo: Echo, permitted: bool, forward: bool, able: bool, now_ns: int) -> bool:
    """After an echo it is barred for a while, or the two ends would hold each other up."""
    asked = timers.pickup(echo.delay, permitted, now_ns)
    barred = timers.dropoff(echo.after_forward, forward, now_ns) or echo.after_echo.running
    sending = timers.pulse(echo.pulse, echo.enabled and able and asked and not barred, now_ns)
    timers.dropoff(echo.after_echo, sending or (asked and echo.after_echo.running), now_ns)
    return sending and able


@kernel
def weak_infeed(echo: Echo, bay: Bay) -> int:
    """An undervoltage stage asks for three poles on its own account. With a permission, its phases choose the pole,
    unless the voltages show a second faulted phase that has stayed above the stage's level."""
    flags = flags_of(bay.table, echo.weak_infeed) & ~THREE_POLE
    for phase in range(3 if echo.weak_stream != NO_STREAM else 0):
        if flags & PHASES == PHASE_A << phase and shows_other_phases(bay.meters[echo.weak_stream], phase):
            flags |= THREE_POLE
    return flags


@kernel
def is_timing(echo: Echo) -> bool:
    return echo.after_forward.running or echo.delay.running or echo.after_echo.running
