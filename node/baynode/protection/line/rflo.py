"""Single-ended fault location, by Takagi's method.

    m = Im[V·P*] / Im[Z1·I·P*]

P is in phase with the current in the fault, so the fault resistance drops out. For an earth loop it is the
negative-sequence current, and for a phase loop the change from the load current.
"""

import enum
import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.loops import AB, Loops
from baynode.measure.meter import Meter
from baynode.measure.sequence import A2, A, magnitude
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.signals import timers
from baynode.signals.board import Board, is_true, report
from baynode.signals.names import MV, Enumeration, enumerated

_LOOP_LITERALS = [f"Phase{each}" for each in ("AtoGround", "BtoGround", "CtoGround", "AtoB", "BtoC", "CtoA")]
_LOOPS = Enumeration(
    "FaultLoopKind",
    dict(enumerate([*_LOOP_LITERALS, "Others"], 1)),
    dict(enumerate(("AG", "BG", "CG", "AB", "BC", "CA", "ABC"), 1)),
)
_THREE_PHASE: Final = 7
_TO_PHASE: Final = (1 + 0j, A, A2)

_ESTIMATES: Final = 8
_ESTIMATE_CYCLES: Final = 1 / 16
_SEARCH_CYCLES: Final = 3
"""The steadiest half cycle in this time is used. By its end a breaker may have opened."""
_SETTLED: Final = 0.001
_LOAD_CYCLES: Final = 2
"""The load current is taken at least this long before the start, which lags the fault."""
_NEAREST: Final = -0.1
_FARTHEST: Final = 1.5
"""Per unit of the line. A result outside these is not this line's fault."""
_WEAK_NEGATIVE_SEQUENCE: Final = 0.2


class Settings(MeterSettings):
    start: str | None = None
    """An expression that marks the fault's beginning. Default: the `Str` of any function on this stream."""
    trigger: str | None = None
    """An expression that asks for the location. Default: any trip."""


class Phase(enum.IntEnum):
    WAITING = 0
    SEARCHING = 1
    FOUND = 2
    REPORTED = 3


class Estimate(Struct):
    distance: float  # per unit of the line
    current_a: float
    impedance_ohm: complex
    loop: int


class Locator(Node):
    distance: int = output("FltDiskm", MV, "The distance to the last fault", "km")
    loop: int = output("FltLoop", enumerated(_LOOPS), "Its loop")
    resistance: int = output("FltR", MV, "The resistance that loop measured", "ohm")
    reactance: int = output("FltX", MV, "The reactance that loop measured", "ohm")
    start: int
    trigger: int
    length_km: float
    cycle_ns: int

    load_ns: int
    recent_load: Array[complex] = array(3)
    load: Array[complex] = array(3)
    phase: Phase
    triggered: bool
    began_ns: int
    estimate_ns: int
    estimate_count: int
    estimates: Array[Estimate] = array(_ESTIMATES)
    best: Estimate
    best_spread: float


def configure(locator: Locator, settings: Settings, wiring: Wiring) -> None:
    wiring.use_loops()
    locator.start = wiring.input("start", settings.start or wiring.any_of("Str", same_stream=True), bare="Str")
    trips = " or ".join(wiring.nodes_of("PTRC")) or wiring.any_of("Op")
    locator.trigger = wiring.input("trigger", settings.trigger or trips)
    locator.length_km = wiring.line.length_km
    locator.cycle_ns = timers.nanoseconds(wiring.cycle_ms)
    wiring.note(f"locates on {wiring.line.length_km:g} km after {settings.trigger or trips}")


@kernel
def _remember_load(locator: Locator, meter: Meter, now_ns: int, first: bool) -> None:
    if first or now_ns - locator.load_ns >= _LOAD_CYCLES * locator.cycle_ns:
        locator.load_ns = now_ns
        for phase in range(3):
            locator.load[phase] = meter.currents[phase] if first else locator.recent_load[phase]
            locator.recent_load[phase] = meter.currents[phase]


@kernel
def _estimate(locator: Locator, meter: Meter, loops: Loops, estimate: Estimate) -> None:
    loop = AB if loops.balanced else loops.nearest
    voltage, current = loops.voltages[loop], loops.currents[loop]
    if loop >= AB:
        polarising = current - (locator.load[loop - AB] - locator.load[(loop + 1) % 3])
    elif magnitude(meter.current.negative) > _WEAK_NEGATIVE_SEQUENCE * magnitude(meter.current.zero):
        polarising = meter.current.negative * _TO_PHASE[loop]
    else:
        polarising = meter.current.zero
    estimate.loop = _THREE_PHASE if loops.balanced else loop + 1
    estimate.current_a = magnitude(current)
    line_drop = (loops.z1_ohm * current * polarising.conjugate()).imag
    if line_drop == 0:
        estimate.loop = 0
        return
    estimate.distance = (voltage * polarising.conjugate()).imag / line_drop
    estimate.impedance_ohm = voltage / current


@kernel
def _keep_if_steadiest(locator: Locator, newest: Estimate) -> None:
    distance, impedance_ohm, spread = 0.0, 0j, 0.0
    for index in range(_ESTIMATES):
        estimate = locator.estimates[index]
        if estimate.loop != newest.loop or not newest.loop:
            return
        distance += estimate.distance / _ESTIMATES
        impedance_ohm += estimate.impedance_ohm / _ESTIMATES
        spread = max(spread, abs(estimate.distance - newest.distance) + abs(estimate.current_a / newest.current_a - 1))
    if spread < locator.best_spread and _NEAREST <= distance <= _FARTHEST:
        locator.best_spread = spread
        locator.best.distance, locator.best.impedance_ohm, locator.best.loop = distance, impedance_ohm, newest.loop


@kernel
def _search(locator: Locator, meter: Meter, loops: Loops, now_ns: int) -> None:
    if now_ns - locator.estimate_ns >= _ESTIMATE_CYCLES * locator.cycle_ns:
        locator.estimate_ns = now_ns
        newest = locator.estimates[locator.estimate_count % _ESTIMATES]
        _estimate(locator, meter, loops, newest)
        locator.estimate_count += 1
        if locator.estimate_count >= _ESTIMATES:
            _keep_if_steadiest(locator, newest)


@kernel
def _report(locator: Locator, board: Board) -> None:
    if math.isfinite(locator.best_spread):
        report(board, locator.loop, float(locator.best.loop))
        report(board, locator.resistance, locator.best.impedance_ohm.real)
        report(board, locator.reactance, locator.best.impedance_ohm.imag)
        report(board, locator.distance, locator.best.distance * locator.length_km)


@kernel
def step(locator: Locator, bay: Bay) -> None:
    meter, loops, now_ns = bay.meters[locator.stream], bay.loops[locator.stream], bay.now_ns
    trigger = is_true(bay.board, locator.trigger)
    active = loops.valid and (trigger or is_true(bay.board, locator.start))
    # A delayed trip searches again, since the fault that started the function may not be the one that tripped it.
    if (locator.phase == Phase.WAITING and active) or (locator.phase == Phase.FOUND and trigger):
        locator.phase = Phase.SEARCHING
        locator.began_ns = now_ns
        locator.estimate_count = 0
        locator.best_spread = math.inf
        locator.triggered = False

    if locator.phase == Phase.SEARCHING:
        locator.triggered = locator.triggered or trigger
        if active:
            _search(locator, meter, loops, now_ns)
        if (
            not active
            or locator.best_spread < _SETTLED
            or now_ns - locator.began_ns >= _SEARCH_CYCLES * locator.cycle_ns
        ):
            locator.phase = Phase.REPORTED if locator.triggered else Phase.FOUND
            if locator.triggered:
                _report(locator, bay.board)
    elif not active:
        _remember_load(locator, meter, now_ns, locator.phase != Phase.WAITING or not loops.valid)
        locator.phase = Phase.WAITING


RFLO = NodeClass("RFLO", "Fault locator", Settings, Locator, configure, step)
