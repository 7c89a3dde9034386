"""Fault location. From one end it is

    m = Im[V·P*] / Im[Z1·I·P*]

With the loop's current for P, that is the reactance method. Takagi's takes a P in phase with the current in the fault,
so that the fault resistance drops out. With the other ends' streams or results, it is where their voltages meet.
"""

import cmath
import enum
import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import locating
from baynode.measure.fourier import scaled
from baynode.measure.loops import AB, NAMES, NO_LOOP, at_speed, of_loop
from baynode.measure.meter import Meter, turn_towards
from baynode.measure.selection import faulted_loop
from baynode.measure.sequence import Sequence, magnitude, resolve
from baynode.protection.line.characteristic import reactance_reference
from baynode.protection.line.measurement import LINE_MEASUREMENT, LineEnd, line_end_at
from baynode.protection.node import Bay, MeterSettings, Node, NodeClass, Wiring, output
from baynode.section import SettingError, one_of
from baynode.signals import timers
from baynode.signals.board import Board, is_true, is_valid, report, set_measurand, value_of
from baynode.signals.names import INS, MV, Enumeration, enumerated

_LOOP_LITERALS = [f"Phase{each}" for each in ("AtoGround", "BtoGround", "CtoGround", "AtoB", "BtoC", "CtoA")]
_LOOPS = Enumeration(
    "FaultLoopKind", dict(enumerate([*_LOOP_LITERALS, "Others"], 1)), dict(enumerate((*NAMES, "ABC"), 1))
)
_THREE_PHASE: Final = 7
_MAX_ENDS: Final = 3

_ESTIMATES: Final = 8
_ESTIMATE_CYCLES: Final = 1 / 16
_SEARCH_CYCLES: Final = 3
"""The steadiest half cycle in this time is used. By its end a breaker may have opened."""
_SETTLED: Final = 0.001
_LOAD_CYCLES: Final = 2
"""The load is taken at least this long before the start, which lags the fault."""
_NEAREST: Final = -0.1
_FARTHEST: Final = 1.5
"""Per unit of the line. A result outside these is not this line's fault."""
_UNBALANCED: Final = 0.3
"""The change of I2 over that of I1. Both divide between the ends alike, so all come to the same choice."""
_PEER_WAIT_NS: Final = 200_000_000


class Method(enum.IntEnum):
    REACTANCE = 0
    TAKAGI = 1
    UNALIGNED = 2
    ALIGNED = 3
    BY_CLOCK = 4  # aligned while one clock takes the samples


class Settings(MeterSettings):
    start: str | None = None
    """An expression that marks the fault's beginning. Default: the `Str` of any function on this stream."""
    trigger: str | None = None
    """An expression that asks for the location. Default: any trip."""
    method: Annotated[str | None, one_of("reactance", "takagi", "unaligned", "aligned")] = None
    """Default: Takagi's from one end; with `remote`, aligned while one clock takes the samples, or else unaligned."""
    remote: Annotated[list[str], Field(max_length=_MAX_ENDS - 1)] = []
    """The far end's stream, with its voltages; and the third end's, if the line has a `tee`."""
    peer: Annotated[list[str], Field(min_length=3, max_length=3)] | None = None
    """In place of `remote`: the far end's `SrcA`, `SrcR` and `SrcX`, received as floats."""
    clocks_agree: bool = True
    """`false` distrusts smpSynch. `aligned` then goes by the load before the fault, as it does with no common clock."""


class Phase(enum.IntEnum):
    WAITING = 0
    SEARCHING = 1
    FOUND = 2
    AWAITING_PEER = 3
    REPORTED = 4


class Load(Struct):
    rotor: complex  # the meter's reference when they were taken
    frequency_hz: float
    sample: int
    currents: Array[complex] = array(3)
    voltages: Array[complex] = array(3)


class End(Struct):
    stream: int
    leg_ohm: complex  # to the tee, and its share of the line's capacitance
    leg_share: float
    recent: Load
    load: Load
    load_current: Sequence
    load_voltage: Sequence
    drift: complex  # of the reference, from the load to the best estimate


class Estimate(Struct):
    loop: int
    distance: float  # per unit of the line, from this end alone
    impedance_ohm: complex
    # The changes at each end, in the negative sequence or else the positive. All zero for an end that is not heard.
    voltages: Array[complex] = array(_MAX_ENDS)
    currents: Array[complex] = array(_MAX_ENDS)


class Locator(Node):
    distance: int = output("FltDiskm", MV, "The distance to the last fault", "km")
    loop: int = output("FltLoop", enumerated(_LOOPS), "Its loop")
    resistance: int = output("FltR", MV, "The resistance that loop measured", "ohm")
    reactance: int = output("FltX", MV, "The reactance that loop measured", "ohm")
    ends_used: int = output("FltEnds", INS, "How many ends the location comes from", extension=True)
    leg: int = output("FltLeg", INS, "With a tee: 1 for this end's leg, 2 the far end's, 3 the third's", extension=True)
    source_a: int = output("SrcA", MV, "For the far end: this end's current, for a second", "A", extension=True)
    source_r: int = output("SrcR", MV, "And the resistance behind it", "ohm", extension=True)
    source_x: int = output("SrcX", MV, "And the reactance", "ohm", extension=True)
    start: int
    trigger: int
    line_end: int
    method: Method
    clocks_agree: bool
    has_peer: bool
    peer: Array[int] = array(3)
    length_km: float
    admittance_siemens: complex
    cycle_ns: int
    end_count: int
    ends: Array[End] = array(_MAX_ENDS)

    load_ns: int
    phase: Phase
    triggered: bool
    began_ns: int
    estimate_ns: int
    estimate_count: int
    estimates: Array[Estimate] = array(_ESTIMATES)
    best: Estimate
    best_spread: float
    turn: complex  # from the far end's reference to ours, by the clock
    offered: timers.Timer


def _configure_ends(locator: Locator, settings: Settings, wiring: Wiring) -> None:
    line, tee = wiring.line, wiring.line.tee
    if settings.remote and (settings.peer or (len(settings.remote) == 2) != bool(tee)):
        raise SettingError("remote", "names one stream, or two if the [line] has a `tee`; and then there is no `peer`")
    if settings.peer and tee:
        raise SettingError("peer", "cannot locate on a line with a tee; give `remote`")
    others = [wiring.other_stream("remote", name, currents=True, voltages=True) for name in settings.remote]
    if len({int(locator.stream), *others}) <= len(others):
        raise SettingError("remote", "each end needs a stream of its own")
    locator.end_count = 1 + len(others)
    for end, stream in zip(locator.ends, [int(locator.stream), *others], strict=False):
        end.stream = stream
    if tee:
        if tee.at_km >= line.length_km:
            raise SettingError("", "[line] tee.at_km must be less than length_km")
        for end, km in zip(locator.ends, (tee.at_km, line.length_km - tee.at_km, tee.length_km), strict=True):
            end.leg_share, end.leg_ohm = km / line.length_km, km / line.length_km * line.z1
        locator.ends[2].leg_ohm = complex(*tee.z1_ohm) if tee.z1_ohm else locator.ends[2].leg_ohm
    locator.has_peer = settings.peer is not None
    for index, ref in enumerate(settings.peer or ()):
        locator.peer[index] = wiring.number("peer", ref)


def configure(locator: Locator, settings: Settings, wiring: Wiring) -> None:
    line = wiring.line
    locator.line_end = wiring.measurement(LINE_MEASUREMENT)
    _configure_ends(locator, settings, wiring)
    usual = Method.BY_CLOCK if settings.remote else Method.UNALIGNED if settings.peer else Method.TAKAGI
    locator.method = Method[settings.method.upper()] if settings.method else usual
    if (locator.method >= Method.UNALIGNED) != bool(settings.remote or settings.peer):
        raise SettingError("method", "the two-ended methods go with `remote` or `peer`, and the others without")
    if locator.method == Method.ALIGNED and len(settings.remote) != 1:
        raise SettingError("method", "aligned needs one `remote` stream")
    locator.start = wiring.input("start", settings.start or wiring.any_of("Str", same_stream=True), bare="Str")
    trips = " or ".join(wiring.nodes_of("PTRC")) or wiring.any_of("Op")
    locator.trigger = wiring.input("trigger", settings.trigger or trips)
    locator.length_km, locator.clocks_agree = line.length_km, settings.clocks_agree
    locator.admittance_siemens = 1j * math.tau * line.c1_uf / 1000 / wiring.cycle_ms
    locator.cycle_ns, locator.offered.delay_ns = timers.nanoseconds(wiring.cycle_ms), timers.nanoseconds(1000)
    ends = 1 + len(settings.remote) + bool(settings.peer)
    wiring.note(
        f"locates on {line.length_km:g} km from {ends} end{'s' * (ends > 1)}, after {settings.trigger or trips}"
    )


@kernel
def _remember_load(locator: Locator, bay: Bay, first: bool) -> None:
    locator.load_ns = bay.now_ns
    for index in range(locator.end_count):
        end, meter = locator.ends[index], bay.meters[locator.ends[index].stream]
        for phase in range(3):
            end.load.currents[phase] = meter.currents[phase] if first else end.recent.currents[phase]
            end.load.voltages[phase] = meter.voltages[phase] if first else end.recent.voltages[phase]
            end.recent.currents[phase], end.recent.voltages[phase] = meter.currents[phase], meter.voltages[phase]
        end.load.rotor = meter.fourier.rotor if first else end.recent.rotor
        end.load.frequency_hz = meter.tracker.frequency_hz if first else end.recent.frequency_hz
        end.load.sample = meter.history.written if first else end.recent.sample
        end.recent.rotor, end.recent.frequency_hz = meter.fourier.rotor, meter.tracker.frequency_hz
        end.recent.sample = meter.history.written
        resolve(end.load.currents, end.load_current)
        resolve(end.load.voltages, end.load_voltage)


@kernel
def _drift(load: Load, meter: Meter) -> complex:
    """What refers the load to the meter's present reference, which a fault's phase jump pulls a little off."""
    if not load.frequency_hz:
        return 1 + 0j
    cycles = load.frequency_hz * meter.period_s * (meter.history.written - load.sample)
    cycles += (meter.tracker.frequency_hz / load.frequency_hz - 1) / 2  # a phasor is half a cycle old
    return meter.fourier.rotor * load.rotor.conjugate() * cmath.rect(1.0, math.tau * cycles)


@kernel
def _measure_ends(locator: Locator, bay: Bay, estimate: Estimate) -> None:
    own, load = bay.meters[locator.stream].current, locator.ends[0].load_current
    negative = magnitude(own.negative - load.negative) > _UNBALANCED * magnitude(own.positive - load.positive)
    for index in range(locator.end_count):
        end, meter = locator.ends[index], bay.meters[locator.ends[index].stream]
        if not (meter.currents_valid and meter.voltages_valid):
            estimate.voltages[index] = estimate.currents[index] = 0
        elif negative:
            estimate.voltages[index] = meter.voltage.negative - end.load_voltage.negative
            estimate.currents[index] = meter.current.negative - end.load_current.negative
        else:
            drift = _drift(end.load, meter)
            estimate.voltages[index] = meter.voltage.positive - end.load_voltage.positive * drift
            estimate.currents[index] = meter.current.positive - end.load_current.positive * drift


@kernel
def _estimate(locator: Locator, meter: Meter, end: LineEnd, estimate: Estimate) -> None:
    loop, estimate.loop = faulted_loop(end.selection, end.loops), 0
    if loop == NO_LOOP:
        return
    voltage, current = end.loops.voltages[loop], end.loops.currents[loop]
    if locator.method == Method.REACTANCE:
        reference = current
    elif loop >= AB:
        reference = of_loop(meter.currents, loop) - of_loop(locator.ends[0].load.currents, loop)
    else:
        reference = reactance_reference(meter, loop)
    line_drop = (end.line.z1_ohm * current * reference.conjugate()).imag
    if line_drop != 0:
        estimate.loop = _THREE_PHASE if end.selection.balanced else loop + 1
        estimate.distance = (voltage * reference.conjugate()).imag / line_drop
        estimate.impedance_ohm = scaled(voltage / current, end.line.factors[loop])


@kernel
def _spread(locator: Locator, newest: Estimate, z1_ohm: complex) -> float:
    """Of the last estimates, as a share of the line."""
    spread, total_a = 0.0, 1e-9
    for end in range(locator.end_count):
        total_a += magnitude(newest.currents[end])
    for index in range(_ESTIMATES):
        estimate = locator.estimates[index]
        if estimate.loop != newest.loop or not newest.loop:
            return math.inf
        moved = abs(estimate.distance - newest.distance) if locator.method < Method.UNALIGNED else 0.0
        for end in range(locator.end_count):
            moved += magnitude(estimate.currents[end] - newest.currents[end]) / total_a
            if locator.method >= Method.UNALIGNED:
                moved += magnitude((estimate.voltages[end] - newest.voltages[end]) / z1_ohm) / total_a
        spread = max(spread, moved)
    return spread


@kernel
def _average(locator: Locator, loop: int) -> None:
    best = locator.best
    best.loop, best.distance, best.impedance_ohm = loop, 0.0, 0j
    for end in range(_MAX_ENDS):
        best.voltages[end] = best.currents[end] = 0
    for index in range(_ESTIMATES):
        estimate = locator.estimates[index]
        best.distance += estimate.distance / _ESTIMATES
        best.impedance_ohm += scaled(estimate.impedance_ohm, 1 / _ESTIMATES)
        for end in range(locator.end_count):
            best.voltages[end] += scaled(estimate.voltages[end], 1 / _ESTIMATES)
            best.currents[end] += scaled(estimate.currents[end], 1 / _ESTIMATES)


@kernel
def _search(locator: Locator, bay: Bay, end: LineEnd) -> None:
    meter, newest = bay.meters[locator.stream], locator.estimates[locator.estimate_count % _ESTIMATES]
    locator.estimate_ns = bay.now_ns
    locator.estimate_count += 1
    _estimate(locator, meter, end, newest)
    _measure_ends(locator, bay, newest)
    spread = _spread(locator, newest, end.line.z1_ohm) if locator.estimate_count >= _ESTIMATES else math.inf
    plausible = locator.method >= Method.UNALIGNED or _NEAREST <= newest.distance <= _FARTHEST
    if spread < locator.best_spread and plausible:
        locator.best_spread = spread
        _average(locator, newest.loop)
        for index in range(locator.end_count):
            locator.ends[index].drift = _drift(locator.ends[index].load, bay.meters[locator.ends[index].stream])
        locator.turn = turn_towards(meter, bay.meters[locator.ends[1].stream]) if locator.clocks_agree else 0j


@kernel
def _from_two_ends(locator: Locator, z_ohm: complex, y_siemens: complex) -> float:
    best, turn, own = locator.best, locator.turn, locator.ends[0]
    near = best.voltages[0], best.currents[0]
    if locator.method == Method.ALIGNED and turn == 0:
        there, _ = locating.carried(own.load_voltage.positive, own.load_current.positive, z_ohm, y_siemens)
        turn = there * own.drift * (locator.ends[1].load_voltage.positive * locator.ends[1].drift).conjugate()
    if locator.method == Method.UNALIGNED or turn == 0:
        return locating.unaligned(near, (best.voltages[1], best.currents[1]), z_ohm, y_siemens)
    turn = scaled(turn, 1 / magnitude(turn))
    return locating.aligned(near, (best.voltages[1] * turn, best.currents[1] * turn), z_ohm, y_siemens)


@kernel
def _at_tee(locator: Locator, index: int, speed: float) -> tuple[complex, complex]:
    end, best = locator.ends[index % _MAX_ENDS], locator.best
    y_siemens = scaled(locator.admittance_siemens, speed * end.leg_share)
    voltage, current = best.voltages[index % _MAX_ENDS], best.currents[index % _MAX_ENDS]
    return locating.carried(voltage, current, at_speed(end.leg_ohm, speed), y_siemens)


@kernel
def _from_three_ends(locator: Locator, speed: float) -> tuple[float, int]:
    """The two legs that agree best on the voltage at the tee are healthy. Returns the distance and the other."""
    leg, least = 0, math.inf
    for index in range(_MAX_ENDS):
        apart = abs(magnitude(_at_tee(locator, index + 1, speed)[0]) - magnitude(_at_tee(locator, index + 2, speed)[0]))
        leg, least = (index, apart) if apart < least else (leg, least)
    end, best = locator.ends[leg], locator.best
    tee = locating.joined(_at_tee(locator, leg + 1, speed), _at_tee(locator, leg + 2, speed))
    y_siemens = scaled(locator.admittance_siemens, speed * end.leg_share)
    share = locating.unaligned((best.voltages[leg], best.currents[leg]), tee, at_speed(end.leg_ohm, speed), y_siemens)
    return locator.ends[0].leg_share + (1 - share) * end.leg_share if leg else share * end.leg_share, leg


@kernel
def _report(locator: Locator, board: Board, end: LineEnd) -> None:
    """If another end is not heard, or the voltages do not meet on the line, this end's own result stands."""
    best, ends, distance, leg = locator.best, locator.end_count + locator.has_peer, math.nan, 0
    heard = best.voltages[1] != 0 and (ends == 2 or best.voltages[2] != 0)
    if heard and ends == 2:
        distance = _from_two_ends(locator, end.line.z1_ohm, scaled(locator.admittance_siemens, end.line.speed))
    elif heard:
        distance, leg = _from_three_ends(locator, end.line.speed)
    if math.isnan(distance) or (ends == 2 and not _NEAREST <= distance <= 1 - _NEAREST):
        distance, ends = best.distance, 1
    if ends > 1 or _NEAREST <= distance <= _FARTHEST:
        if locator.method >= Method.UNALIGNED:
            report(board, locator.ends_used, float(ends))
        if ends == _MAX_ENDS:
            report(board, locator.leg, float(leg + 1))
        report(board, locator.loop, float(best.loop))
        report(board, locator.resistance, best.impedance_ohm.real)
        report(board, locator.reactance, best.impedance_ohm.imag)
        report(board, locator.distance, distance * locator.length_km)


@kernel
def _offer(locator: Locator, board: Board, valid: bool) -> None:
    """The far end must not take an old fault's values for this one's, so they do not last."""
    best = locator.best
    behind_ohm = -best.voltages[0] / best.currents[0] if valid else 0j
    set_measurand(board, locator.source_a, magnitude(best.currents[0]), 0.0, valid)
    set_measurand(board, locator.source_r, behind_ohm.real, 0.0, valid)
    set_measurand(board, locator.source_x, behind_ohm.imag, 0.0, valid)


@kernel
def _hears_peer(locator: Locator, board: Board) -> bool:
    heard = is_valid(board, locator.peer[0]) and is_valid(board, locator.peer[1]) and is_valid(board, locator.peer[2])
    current_a = locator.best.currents[1] = value_of(board, locator.peer[0]) if heard else 0.0
    locator.best.voltages[1] = -current_a * complex(value_of(board, locator.peer[1]), value_of(board, locator.peer[2]))
    return heard


@kernel
def _conclude(locator: Locator, board: Board, now_ns: int) -> None:
    found = math.isfinite(locator.best_spread) and locator.best.currents[0] != 0
    locator.phase = Phase.FOUND if not locator.triggered else Phase.AWAITING_PEER if found else Phase.REPORTED
    if locator.phase == Phase.AWAITING_PEER:
        _offer(locator, board, True)
        timers.pulse(locator.offered, True, now_ns)


@kernel
def step(locator: Locator, bay: Bay) -> None:
    end, board, now_ns = line_end_at(bay.measurements[locator.line_end]), bay.board, bay.now_ns
    if locator.offered.running and not timers.pulse(locator.offered, False, now_ns):
        _offer(locator, board, False)
    trigger = is_true(board, locator.trigger)
    active = end.valid and (trigger or is_true(board, locator.start))
    # A delayed trip searches again, since the fault that started the function may not be the one that tripped it.
    if (locator.phase == Phase.WAITING and active) or (locator.phase == Phase.FOUND and trigger):
        locator.phase, locator.began_ns, locator.triggered = Phase.SEARCHING, now_ns, False
        locator.estimate_count, locator.best_spread = 0, math.inf

    if locator.phase == Phase.SEARCHING:
        end.wanted, locator.triggered = True, locator.triggered or trigger
        if active and end.fresh and now_ns - locator.estimate_ns >= _ESTIMATE_CYCLES * locator.cycle_ns:
            _search(locator, bay, end)
        overdue = now_ns - locator.began_ns >= _SEARCH_CYCLES * locator.cycle_ns
        if not active or overdue or locator.best_spread < _SETTLED:
            _conclude(locator, board, now_ns)
    if locator.phase == Phase.AWAITING_PEER:
        if not locator.has_peer or _hears_peer(locator, board) or now_ns - locator.began_ns > _PEER_WAIT_NS:
            _report(locator, board, end)
            locator.phase = Phase.REPORTED
    elif not active:
        first = locator.phase != Phase.WAITING or not end.valid
        if first or now_ns - locator.load_ns >= _LOAD_CYCLES * locator.cycle_ns:
            _remember_load(locator, bay, first)
        locator.phase = Phase.WAITING


RFLO = NodeClass("RFLO", "Fault locator", Settings, Locator, configure, step)
