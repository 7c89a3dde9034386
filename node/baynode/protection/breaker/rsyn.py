"""Synchronism check (ANSI 25): releases a close between two live sides that are in step, or onto a dead one.

Two sides are in step if their magnitudes, the slip s and the angle δ are within the settings. The angle must also be so
when the contacts touch, at δ + 360°·s·t after a closing time t. These are the customary conditions.
"""

import cmath
import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history
from baynode.measure.meter import NO_CURRENT_PU, Meter
from baynode.measure.sequence import highest, magnitude
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked,
    output,
)
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.names import MV, SPS
from baynode.signals.table import GENERAL, SignalTable, set_flags, set_measurand

_VA: Final = 3
_NO_CHANNEL: Final = -1
_INTERVAL_CYCLES: Final = 0.5
"""Between comparisons. At the default limit of slip, 0.1 Hz, the angle moves by under 0.4° in this time."""
_WINDOW_CYCLES: Final = 2
"""The shortest Hann window that rejects an offset and every harmonic."""
_SLIP_INTERVALS: Final = 10
"""Five cycles, over which 0.1° of noise is 3 mHz."""

_VT_LOST_MS: Final = 1000
"""Outlasts a fault beyond a transformer between the two VTs."""

_DEAD: Final = 0
_LIVE: Final = 1
_NEITHER: Final = 2
_NO_RELEASE: Final = -1


class Settings(FunctionSettings, MeterSettings):
    bus: str
    """The stream with the bus's voltage. The node's own `stream` has the line's."""
    phase: Literal["a", "b", "c", "ab", "bc", "ca"] = "a"
    """The voltage that is compared. A stream with one voltage channel must carry this one."""
    shift_deg: Annotated[float, Field(ge=-180, le=180)] = 0
    """By how much the line's voltage leads the bus's when they are in step, as across a transformer."""
    voltage_pct: Annotated[float, Field(gt=0, le=50)] = 10
    """The largest difference of magnitude. Each side counts against its own rated voltage."""
    angle_deg: Annotated[float, Field(gt=0, le=90)] = 20
    """The largest difference of angle, both now and when the contacts will touch."""
    slip_hz: Annotated[float, Field(ge=0.005, le=2)] = 0.1
    """The largest difference of frequency."""
    closing_ms: Annotated[float, Field(ge=0, le=1000)] = 60
    """From the command to the contacts' touching."""
    live_pct: Annotated[float, Field(ge=20, le=110)] = 80
    """A side is live when all its voltages are above this."""
    dead_pct: Annotated[float, Field(ge=1, le=80)] = 20
    """A side is dead when all its voltages are below this."""
    both_live: bool = True
    """Release two live sides that are in step."""
    dead_line: bool = False
    """Release a dead line onto a live bus."""
    dead_bus: bool = False
    """Release a live line onto a dead bus."""
    both_dead: bool = False
    """Release two dead sides."""
    confirm_ms: Annotated[float, Field(ge=20, le=60_000)] = 50
    """How long one of those conditions must have held."""


class Side(Struct):
    channels: int
    plus: int  # the channel that is compared
    minus: int  # and the one taken from it


class SynchronismCheck(Function):
    release: int = output("Rel", SPS, "The breaker may close")
    voltage_differs: int = output("VInd", SPS, "The magnitudes differ too much")
    angle_differs: int = output("AngInd", SPS, "The angles differ too much")
    frequency_differs: int = output("HzInd", SPS, "The frequencies differ too much")
    voltage_difference: int = output("DifVClc", MV, "Line less bus, referred to the line", "V")
    angle_difference: int = output("DifAngClc", MV, "By how much the line leads", "deg")
    slip: int = output("DifHzClc", MV, "By how much it is faster", "Hz")
    bus_stream: int
    line: Side
    bus: Side
    compared_pu: float  # of the phase voltage
    shift: complex
    most_difference_pu: float
    most_angle_rad: float
    most_slip_hz: float
    closing_s: float
    live_pu: float
    dead_pu: float
    allowed: Array[bool] = array(4)  # by twice the bus's state and the line's
    confirm: timers.Timer
    disagreement: timers.Timer
    vt_lost: bool
    condition: int
    interval: int  # samples
    until_due: int

    comparisons: int  # in a row
    angle_rad: float
    difference_pu: float
    age_s: float  # of the middle of the window
    newest_sample: int
    turns_rad: Array[float] = array(_SLIP_INTERVALS)
    spans: Array[int] = array(_SLIP_INTERVALS)


def configure(check: SynchronismCheck, settings: Settings, wiring: Wiring) -> None:
    wiring.use_voltages()
    check.bus_stream = wiring.other_stream("bus", settings.bus, voltages=True)
    if check.bus_stream == check.stream:
        raise SettingError("bus", "must be another stream than `stream`, which has the line's voltage")
    if settings.dead_pct >= settings.live_pct:
        raise SettingError("dead_pct", f"must be less than live_pct, {settings.live_pct:g}")
    plus, minus, *_ = (*(_VA + "abc".index(letter) for letter in settings.phase), _NO_CHANNEL)
    for side, count in ((check.line, wiring.voltage_count()), (check.bus, wiring.voltage_count(settings.bus))):
        side.channels = count
        side.plus, side.minus = (_VA, _NO_CHANNEL) if count == 1 else (plus, minus)
    check.compared_pu, check.shift = (
        math.sqrt(3) if minus != _NO_CHANNEL else 1,
        cmath.rect(1.0, -math.radians(settings.shift_deg)),
    )
    check.most_difference_pu, check.most_angle_rad = settings.voltage_pct / 100, math.radians(settings.angle_deg)
    check.most_slip_hz, check.closing_s = settings.slip_hz, settings.closing_ms / 1000
    check.live_pu, check.dead_pu = settings.live_pct / 100, settings.dead_pct / 100
    check.confirm.delay_ns = timers.nanoseconds(settings.confirm_ms)
    check.disagreement.delay_ns = timers.nanoseconds(_VT_LOST_MS)
    check.interval = round(_INTERVAL_CYCLES * wiring.cycle_ms / 1000 * wiring.samples_per_second)
    in_step = f"within {settings.voltage_pct:g} %, {settings.angle_deg:g} deg and {settings.slip_hz:g} Hz"
    conditions = {
        "both sides dead": settings.both_dead,
        "a dead bus": settings.dead_bus,
        "a dead line": settings.dead_line,
        f"live sides {in_step}": settings.both_live,
    }
    if not any(conditions.values()):
        raise SettingError("both_live", "with this and every dead mode off, nothing is ever released")
    for index, allowed in enumerate(conditions.values()):
        check.allowed[index] = allowed
    wiring.note(f"releases {', or '.join(text for text, allowed in conditions.items() if allowed)}")


@kernel
def _state(check: SynchronismCheck, side: Side, meter: Meter) -> int:
    """One blown fuse of three leaves a side neither live nor dead."""
    rated_v = meter.rated_voltage_v * (check.compared_pu if side.channels == 1 else 1)
    least_pu, most_pu = math.inf, 0.0
    for phase in range(side.channels):
        voltage_pu = magnitude(meter.voltages[phase]) / rated_v
        least_pu, most_pu = min(least_pu, voltage_pu), max(most_pu, voltage_pu)
    return _LIVE if least_pu > check.live_pu else _DEAD if most_pu < check.dead_pu else _NEITHER


@kernel
def _phasor_pu(side: Side, meter: Meter, newest: int, length: int) -> complex:
    """Through a Hann window. Both sides get the same one, so that any error of tuning is common to them."""
    total, turn, rotor = 0j, cmath.rect(1.0, math.tau / length), 1 + 0j
    for age in range(newest, newest + length):
        sample = history.value(meter.history, age, side.plus)
        if side.minus != _NO_CHANNEL:
            sample -= history.value(meter.history, age, side.minus)
        total += sample * (1 - rotor.real) * rotor * rotor
        rotor *= turn
    return total * math.sqrt(2) / (length * meter.rated_voltage_v)


@kernel
def _compare(check: SynchronismCheck, line: Meter, bus: Meter) -> bool:
    """On samples of the same instants. False if there are none."""
    age = 0
    while history.partner_age(line.history, age, bus.history) == history.NOT_YET:
        age += 1
    tuned = line if check.line.channels >= check.bus.channels else bus
    length = round(_WINDOW_CYCLES * line.samples_per_second / tuned.tracker.frequency_hz)
    bus_age = history.partner_age(line.history, age, bus.history)
    if bus_age < 0 or history.partner_age(line.history, age + length - 1, bus.history) < 0:
        return False
    if line.fit_voltages < age + length or bus.fit_voltages < bus_age + length:
        return False
    own, other = _phasor_pu(check.line, line, age, length), _phasor_pu(check.bus, bus, bus_age, length)
    angle_rad, newest = cmath.phase(own * other.conjugate() * check.shift), line.history.written - age
    slot = check.comparisons % _SLIP_INTERVALS
    check.turns_rad[slot], check.spans[slot] = _wrapped(angle_rad - check.angle_rad), newest - check.newest_sample
    check.angle_rad, check.newest_sample, check.age_s = angle_rad, newest, (age + length / 2) * line.period_s
    check.difference_pu = (magnitude(own) - magnitude(other)) / check.compared_pu
    return True


@kernel
def _wrapped(angle_rad: float) -> float:
    return (angle_rad + math.pi) % math.tau - math.pi


@kernel
def _in_step(check: SynchronismCheck, line: Meter, table: SignalTable, known: bool) -> bool:
    """Also shows the differences."""
    turned_rad, samples = 0.0, 0
    for slot in range(_SLIP_INTERVALS):
        turned_rad, samples = turned_rad + check.turns_rad[slot], samples + check.spans[slot]
    slip_hz = turned_rad / (math.tau * max(samples, 1) * line.period_s)
    now_rad = _wrapped(check.angle_rad + math.tau * slip_hz * check.age_s)
    # The release stands until the next comparison, so a command may come that much later.
    touching_rad = now_rad + math.tau * slip_hz * (check.closing_s + check.interval * line.period_s)
    voltage = abs(check.difference_pu) > check.most_difference_pu
    angle, frequency = max(abs(now_rad), abs(touching_rad)) > check.most_angle_rad, abs(slip_hz) > check.most_slip_hz
    set_flags(table, check.voltage_differs, GENERAL if voltage else 0, known)
    set_flags(table, check.angle_differs, GENERAL if angle else 0, known)
    set_flags(table, check.frequency_differs, GENERAL if frequency else 0, known)
    difference_v = check.difference_pu * check.compared_pu * line.rated_voltage_v
    set_measurand(table, check.voltage_difference, difference_v, 0.0, known)
    set_measurand(table, check.angle_difference, math.degrees(now_rad), 0.0, known)
    set_measurand(table, check.slip, slip_hz, 0.0, known)
    return known and not (voltage or angle or frequency)


@kernel
def step(check: SynchronismCheck, bay: Bay) -> None:
    line, bus, table = bay.meters[check.stream], bay.meters[check.bus_stream], bay.table
    blocked, valid = is_blocked(table, check.block, check.blocked), line.voltages_valid and bus.voltages_valid
    check.until_due -= 1
    if check.until_due > 0 and valid and not (blocked and check.confirm.running):
        return
    check.until_due = check.interval
    line_state, bus_state = _state(check, check.line, line), _state(check, check.bus, bus)
    both_live = valid and line_state == _LIVE and bus_state == _LIVE
    check.comparisons = check.comparisons + 1 if both_live and _compare(check, line, bus) else 0
    compared = check.comparisons > _SLIP_INTERVALS
    in_step = _in_step(check, line, table, compared)

    # Current shows that the breaker is closed, and then one side cannot be dead and the other live.
    closed = line.currents_valid and highest(line.currents) > NO_CURRENT_PU * line.rated_current_a
    disagree = valid and closed and min(line_state, bus_state) == _DEAD and max(line_state, bus_state) == _LIVE
    check.vt_lost = timers.pickup(check.disagreement, disagree, bay.now_ns) or (check.vt_lost and not both_live)

    condition = 2 * bus_state + line_state
    if blocked or check.vt_lost or not valid or _NEITHER in (line_state, bus_state) or (both_live and not in_step):
        condition = _NO_RELEASE
    holds = condition != _NO_RELEASE and condition == check.condition and bool(check.allowed[condition])
    check.condition = condition
    released = timers.pickup(check.confirm, holds, bay.now_ns)
    set_flags(table, check.release, GENERAL if released else 0, valid and (compared or not both_live))


RSYN = NodeClass(
    "RSYN",
    "Synchronism check",
    Settings,
    SynchronismCheck,
    configure,
    step,
    setting_objects={"voltage_pct": "DifV", "angle_deg": "DifAng", "slip_hz": "DifHz", "closing_ms": "CbTmms*"},
)
