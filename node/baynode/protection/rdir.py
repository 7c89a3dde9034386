"""Direction (ANSI 32, 67). Forward is the way that the stream's currents count as positive.

With u for the unit phasor at the set angle, a fault is ahead when

    phase:               Re[Ia·u·(j·Vbc)*] > 0, and so round the phases
    sequence impedance:  Re[V·(I·u)*] / |I|² < threshold, in the negative or zero sequence or their changes
    zero, by voltage:    Re[I0·u·(-V0)*] > 0
    zero, by current:    Re[I0·(the neutral's current)*] > 0

These are the elements of "Introduction to Practical Power System Protection". The time-domain element is ours, and
`transient_energy` derives it.
"""

import cmath
import enum
import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.measure import distortion, sources
from baynode.measure.loops import following
from baynode.measure.meter import NO_CURRENT_PU, Meter, turn_towards
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import A2, Sequence, dot, highest, magnitude, resolve, squared
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.disturbance import DISTURBANCE, watch_at
from baynode.protection.line import time_domain
from baynode.protection.line.measurement import LINE_MEASUREMENT, line_end_at
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked_or,
    output,
    set_start,
)
from baynode.protection.voltage.channels import use_three_voltages
from baynode.settings.base import Amperes, SettingError
from baynode.signals import timers
from baynode.signals.names import ACD, ACT
from baynode.signals.table import GENERAL, NEUTRAL, NEVER, PHASE_A, is_true, is_valid, set_flags
from baynode.signals.terms import Ref, any_of, timed

_USUAL_ANGLE_DEG: Final = 60
"""Without a `[line]`. A customary value, which leaves a fault that lags by 0° to 90° at least 24° inside forward."""
_LEAST_COSINE: Final = 0.1
"""A torque smaller than this decides nothing."""
_GAP: Final = 0.1
"""Between the forward and the reverse threshold, as a share of them."""
_CROSS_PU: Final = 0.1
"""Of the other two phases' voltage. A fault on one phase leaves about 1, and a close one on all three an arc's 0.05."""
_HEALTHY_PU: Final = 0.5
"""Of V1 before the disturbance: midway between a dead line and a live one."""
_UNBALANCED: Final = 0.5
"""The change of V2 over that of V1. It is 1 for a fault on one phase or between two."""
_NEGATIVE_SHARE: Final = 0.5
"""The change of I2 over that of I1, for I2 to have a say. It is 1 for a fault on one phase, and 0 for all three."""
_CONFIRM_CYCLES: Final = 0.25
"""As the window begins to fill with a fault, the sign can be wrong for a moment. It must stand this long."""
_CONFIRM_SEQUENCE_CYCLES: Final = 0.65
"""While the window holds a balanced step, a false negative sequence can point the wrong way for this long."""
_DRIFT_PU: Final = 0.04
_DRIFT_FROM_CYCLES: Final = 1.1
"""The frequency tracker takes a jump of phase of up to 2° for a change of frequency. In the cycles after, it so turns
the voltage by this much against that from before the disturbance."""
_SATURATING_PU: Final = 1.5
"""Of rated current. Load saturates no CT, and its harmonics must not silence the element."""
_PHASOR_KEYS: Final = ("angle_deg", "threshold_ohm", "min_voltage_pct", "restraint_pct")
_OPENING_MS, _DEAD_TIME_MS = 40, 1500
"""From when a pole may have opened until any recloser has closed it."""


class Element(enum.IntEnum):
    PHASE = 0
    NEGATIVE_SEQUENCE = 1
    INCREMENTAL = 2
    TIME_DOMAIN = 3
    VOLTAGE = 4  # the zero sequence, by its polarisation
    CURRENT = 5
    DUAL = 6
    IMPEDANCE = 7


class Settings(FunctionSettings, MeterSettings):
    quantity: Literal["phase", "zero-sequence", "negative-sequence", "incremental", "time-domain"] = "phase"
    """`incremental` is the change of the positive and negative sequences, for six cycles after a disturbance.
    `time-domain` goes by the first milliseconds of a fault, and needs a `[line]`."""
    polarisation: Literal["voltage", "current", "dual", "impedance"] = "voltage"
    """The zero-sequence element's reference. `dual` takes the voltage or the current, unless they disagree."""
    polarising_stream: str | None = None
    """For `current` and `dual`: one whose residual current flows up a transformer's neutral, on the same clock."""
    angle_deg: Annotated[float, Field(ge=-180, le=180)] | None = None
    """The lag of a forward current. Default: the line's angle, or 60. Give -90 for an unearthed network's zero
    sequence."""
    threshold_ohm: Annotated[float, Field(ge=-1e4, le=1e4)] | None = None
    """A sequence impedance below this is forward. Default: half the line's, with any series capacitor; or 0."""
    min_current_a: Amperes | None = None
    """The least phase current, 3I0 or 3I2 that gives a direction. Default: 5 % of rated."""
    min_voltage_pct: Annotated[float, Field(ge=0.1, le=100)] = 1
    """The least V0 that polarises, as a share of rated. It applies to an impedance element if the threshold is 0."""
    restraint_pct: Annotated[float, Field(ge=0, le=100)] = 10
    """I0 or I2 must also be above this share of I1."""
    pole_open: str | None = None
    """An expression that blocks the sequence elements. Default: for 1.5 s after a PTRC with `single_pole` trips."""


class Directional(Function):
    direction: int = output("Dir", ACD, "There is a direction; for `phase`, that of the largest current")
    forward: int = output("Fwd", ACT, "Forward, with the phases", extension=True)
    reverse: int = output("Rev", ACT, "Reverse", extension=True)
    element: Element
    watch: int
    three_voltages: bool  # polarise it
    heeds_side: bool  # it says nothing against the line end's own finding
    line_end: int
    distortion: distortion.Distortion
    time_domain: time_domain.Element
    polarising_stream: int
    potential_lost: int
    pole_open: int
    pole_open_given: bool
    along: complex
    threshold_ohm: float
    behind_ohm: float  # of a series capacitor between the bus and the VT
    min_current_a: float
    min_voltage_v: float
    restraint: float
    signs: Array[int] = array(3)
    confirm: Array[timers.Timer] = array(3)
    positive_sign: int  # by the change of the positive sequence, when that was last beyond doubt
    voltage_before: Sequence
    current_before: Sequence


def _configure_line(node: Directional, settings: Settings, wiring: Wiring) -> None:
    line_ohm = 0j
    if wiring.graph.line is not None:  # a feeder needs none
        line = wiring.line
        line_ohm = 2 * line.dividing_ohm(line.z0 if settings.quantity == "zero-sequence" else line.z1)
        node.behind_ohm = line.capacitor_behind_ohm
    usual_deg = math.degrees(cmath.phase(line_ohm)) if line_ohm.imag > 0 else _USUAL_ANGLE_DEG
    angle_deg = usual_deg if settings.angle_deg is None else settings.angle_deg
    node.along = cmath.rect(1, math.radians(angle_deg))
    node.threshold_ohm = (
        max(dot(line_ohm, node.along), 0) / 2 if settings.threshold_ohm is None else settings.threshold_ohm
    )
    by_energy = node.element == Element.TIME_DOMAIN
    wiring.note(
        f"{settings.quantity}, " + ("by the transient energy" if by_energy else f"forward at {angle_deg:.0f} deg")
    )


def configure(node: Directional, settings: Settings, wiring: Wiring) -> None:
    is_zero = settings.quantity == "zero-sequence"
    if "polarisation" in settings.model_fields_set and not is_zero:
        raise SettingError("polarisation", 'is only for quantity = "zero-sequence"')
    node.element = Element[(settings.polarisation if is_zero else settings.quantity).upper().replace("-", "_")]
    if (settings.polarising_stream is not None) != (node.element in (Element.CURRENT, Element.DUAL)):
        raise SettingError("polarising_stream", 'goes with polarisation = "current" or "dual", which need it')
    for key in _PHASOR_KEYS if node.element == Element.TIME_DOMAIN else ():
        if key in settings.model_fields_set:
            raise SettingError(key, 'has no effect with quantity = "time-domain"')
    wiring.use_currents()
    if settings.polarising_stream:
        node.polarising_stream = wiring.other_stream("polarising_stream", settings.polarising_stream, currents=True)
    if node.element != Element.CURRENT:
        if is_zero:
            wiring.use_voltages()  # a lone channel carries 3V0
        else:
            use_three_voltages(wiring)
        node.potential_lost = links.beside(wiring, roles.VtSupervision, "FuStr")
    if node.element in (Element.INCREMENTAL, Element.TIME_DOMAIN):
        node.watch = wiring.measurement(DISTURBANCE)
    # A converter can turn the incremental element round, and a capacitor's ringing any that goes by a voltage.
    node.three_voltages = node.element != Element.CURRENT and wiring.voltage_count() == 3
    doubtful = wiring.graph.line is not None and (
        wiring.line.series_capacitor_ohm > 0 or node.element == Element.INCREMENTAL
    )
    node.heeds_side = node.three_voltages and doubtful
    if node.element == Element.TIME_DOMAIN or node.heeds_side:
        node.line_end = wiring.measurement(LINE_MEASUREMENT)
    trips = [Ref(f"{name}.Tr") for name, each in wiring.graph.having(roles.TripLogic).items() if each.single_pole]
    dead_times = [timed("dropoff", timed("pickup", each, _OPENING_MS), _DEAD_TIME_MS) for each in trips]
    pole_open = settings.pole_open or (any_of(*dead_times) if trips else None)
    quick = node.element in (Element.PHASE, Element.INCREMENTAL, Element.TIME_DOMAIN)
    node.pole_open = wiring.input("pole_open", pole_open, late=True) if pole_open and not quick else NEVER
    # The default is unknown whenever any function is invalid, and no pole has been tripped then.
    node.pole_open_given = bool(settings.pole_open) and not quick
    node.min_current_a = settings.min_current_a or NO_CURRENT_PU * wiring.rated_current_a
    node.min_voltage_v, node.restraint = (
        settings.min_voltage_pct / 100 * wiring.rated_voltage_v,
        settings.restraint_pct / 100,
    )
    for timer in node.confirm:
        timer.delay_ns = timers.nanoseconds((_CONFIRM_CYCLES if quick else _CONFIRM_SEQUENCE_CYCLES) * wiring.cycle_ms)
    _configure_line(node, settings, wiring)


@kernel
def _compare(operating: complex, polarising: complex) -> int:
    """1 forward, -1 reverse, or 0."""
    torque = dot(operating, polarising)
    return 0 if torque**2 <= _LEAST_COSINE**2 * squared(operating) * squared(polarising) else 1 if torque > 0 else -1


@kernel
def _by_phase(node: Directional, meter: Meter, phase: int) -> int:
    """Polarised by the other two phases, or by the memory if they are faulted too."""
    polarising = 1j * (meter.voltages[following(phase)] - meter.voltages[following(following(phase))])
    if squared(polarising) < 3 * (_CROSS_PU * meter.rated_voltage_v) ** 2:
        polarising = meter.memory.voltage * A2**phase if meter.memory.usable else 0j
    enough = squared(meter.currents[phase]) > node.min_current_a**2
    return _compare(meter.currents[phase] * node.along, polarising) if enough else 0


@kernel
def _by_impedance(node: Directional, voltage: complex, current: complex) -> int:
    """A fault ahead shows minus the source behind, and a fault behind shows the line and the far source."""
    if not node.threshold_ohm and squared(voltage) < node.min_voltage_v**2:
        return 0
    excess_ohm = dot(voltage, current * node.along) / squared(current) - node.threshold_ohm
    return 1 if excess_ohm < 0 else -1 if excess_ohm > _GAP * abs(node.threshold_ohm) else 0


@kernel
def _unless_opposed(first: int, second: int) -> int:
    return 0 if first * second < 0 else first or second


@kernel
def _by_increments(node: Directional, meter: Meter, prefault: Prefault) -> int:
    if not prefault.age:
        node.positive_sign = 0
        return 0
    voltage, current, least = node.voltage_before, node.current_before, (node.min_current_a / 3) ** 2
    resolve(prefault.before.voltages, voltage)
    resolve(prefault.before.currents, current)
    positive, negative = meter.current.positive - current.positive, meter.current.negative - current.negative
    # Energising the line is a change too, but not one that a fault has made.
    if squared(voltage.positive) < (_HEALTHY_PU * meter.rated_voltage_v) ** 2 or squared(positive) < least:
        return 0
    if highest(meter.currents) ** 2 < least:  # nor is opening it
        return 0
    change_v = meter.voltage.positive - voltage.positive
    unbalanced = squared(meter.voltage.negative - voltage.negative) > _UNBALANCED**2 * squared(change_v)
    if unbalanced and not sources.has_negative_sequence(meter):  # a converter, whose I1 says nothing either
        return 0
    margin_v = abs(
        dot(change_v, positive * node.along) / magnitude(positive) - node.threshold_ohm * magnitude(positive)
    )
    if prefault.cycles < _DRIFT_FROM_CYCLES or margin_v > _DRIFT_PU * meter.rated_voltage_v:
        node.positive_sign = _by_impedance(node, change_v, positive)
    if squared(negative) < max(least, _NEGATIVE_SHARE**2 * squared(positive)):
        return node.positive_sign
    return _unless_opposed(node.positive_sign, _by_impedance(node, meter.voltage.negative - voltage.negative, negative))


@kernel
def _has_neutral(node: Directional, meter: Meter, bay: Bay) -> bool:
    neutral = bay.meters[node.polarising_stream]
    uses = node.element in (Element.CURRENT, Element.DUAL)
    return uses and neutral.currents_valid and turn_towards(meter, neutral) != 0


@kernel
def _by_sequence(node: Directional, meter: Meter, bay: Bay, has_voltage: bool) -> int:
    negative = node.element == Element.NEGATIVE_SEQUENCE
    voltage = meter.voltage.negative if negative else meter.voltage.zero
    current = meter.current.negative if negative else meter.current.zero
    if squared(current) <= max((node.min_current_a / 3) ** 2, node.restraint**2 * squared(meter.current.positive)):
        return 0
    is_false = not sources.has_negative_sequence(meter) if negative else sources.has_balanced_dip(meter)
    if has_voltage and node.three_voltages and is_false:
        return 0
    if negative or node.element == Element.IMPEDANCE:
        return _by_impedance(node, voltage, current)
    by_voltage = by_current = 0
    voltage -= 1j * node.behind_ohm * current  # that of the bus, which no capacitor has inverted
    if has_voltage and node.element != Element.CURRENT and squared(voltage) > node.min_voltage_v**2:
        by_voltage = _compare(current * node.along, -voltage)
    neutral = bay.meters[node.polarising_stream]
    if _has_neutral(node, meter, bay) and 3 * magnitude(neutral.current.zero) > node.min_current_a:
        by_current = _compare(current, neutral.current.zero * turn_towards(meter, neutral))
    return _unless_opposed(by_voltage, by_current)


@kernel
def _unless_distorted(node: Directional, meter: Meter, sign: int) -> int:
    """A saturated CT can turn a sequence current round. While one may be, the element keeps the answer that it has."""
    if highest(meter.currents) < _SATURATING_PU * meter.rated_current_a:
        node.distortion.phase_a = node.distortion.residual_a = 0
        return sign
    distortion.step(node.distortion, meter, meter.period_s * meter.tracker.nominal_hz)
    negative = node.element == Element.NEGATIVE_SEQUENCE
    error_a = node.distortion.phase_a if negative else node.distortion.residual_a
    clean = distortion.outweighs(meter.current.negative if negative else meter.current.zero, error_a)
    return sign if clean else node.signs[0]


@kernel
def step(node: Directional, bay: Bay) -> None:
    meter, table, element = bay.meters[node.stream], bay.table, node.element
    has_voltage = meter.voltages_valid and not is_true(table, node.potential_lost)
    # A blocking scheme trusts a valid Rev that is false, so an element with nothing to polarise it must say so.
    valid = meter.currents_valid and ((has_voltage and element != Element.CURRENT) or _has_neutral(node, meter, bay))
    unknown = node.pole_open_given and not is_valid(table, node.pole_open)
    enabled = (
        not is_blocked_or(table, node.block, node.blocked, unknown) and valid and not is_true(table, node.pole_open)
    )
    if element == Element.TIME_DOMAIN:
        end, prefault = line_end_at(bay.measurements[node.line_end]), watch_at(bay.measurements[node.watch]).prefault
        forward, reverse = time_domain.step(node.time_domain, end, prefault, node.min_current_a, enabled)
        set_start(table, node.direction, forward | reverse, 1 if forward else 2, valid)
        set_flags(table, node.forward, forward, valid)
        set_flags(table, node.reverse, reverse, valid)
        return
    forward = reverse = 0
    leading, most = 0, 0.0
    for index in range(3 if element == Element.PHASE else 1):
        if not enabled:
            sign = 0
        elif element == Element.PHASE:
            sign = _by_phase(node, meter, index)
        elif element == Element.INCREMENTAL:
            sign = _by_increments(node, meter, watch_at(bay.measurements[node.watch]).prefault)
        else:
            sign = _unless_distorted(node, meter, _by_sequence(node, meter, bay, has_voltage))
        if node.heeds_side:
            end = line_end_at(bay.measurements[node.line_end])
            sign = 0 if sign * (end.side.sense or end.direction.sense) < 0 else sign
        if timers.pickup(node.confirm[index], sign != 0 and sign == node.signs[index], bay.now_ns):
            flags = GENERAL | (
                PHASE_A << index if element == Element.PHASE else NEUTRAL if element >= Element.VOLTAGE else 0
            )
            forward, reverse = forward | (flags if sign > 0 else 0), reverse | (flags if sign < 0 else 0)
            if squared(meter.currents[index]) >= most:
                leading, most = sign, squared(meter.currents[index])
        node.signs[index] = sign
    set_start(table, node.direction, forward if leading > 0 else reverse, 1 if leading > 0 else 2, valid)
    set_flags(table, node.forward, forward, valid)
    set_flags(table, node.reverse, reverse, valid)


RDIR = NodeClass(
    "RDIR",
    "Direction",
    Settings,
    Directional,
    configure,
    step,
    roles=lambda each: [roles.MeasuresLine()] if each.quantity == "time-domain" else [],
    needs=("TVTR",),
    setting_objects={"angle_deg": "ChrAng", "min_current_a": "BlkValA"},
)
