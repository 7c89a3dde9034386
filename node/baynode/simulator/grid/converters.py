"""Converter plants, as an EMF behind an impedance that a control sets afresh for every step. The controls are ours.

Quantities are space vectors per unit of the rated peaks, measured at the plant's terminal. Positive sequence turns
forward and negative sequence backward. Current counts out of the plant.

Grid-following. A PLL gives the frame in which I1 = Id - j·Iq is ordered, with Iq = Iq0 + k·(V0 - |V1|). I2 is ordered
as k2·V2, advanced by an angle. Iq and I2 are scaled together until |Iq| + |I2| is within the limit, and Id gets what is
left. A proportional-resonant loop makes the current follow: e = Kp·(ordered - i) + an integral in each sequence. Its
term -Kp·i is a resistance of the network, so the fastest loop is solved implicitly and is passive.

Grid-forming. A balanced EMF E, whose angle follows a power droop, stands behind the plant's impedance Z and a virtual
one. That grows until |Z + Zv| = (|E - V1| + |V2|) / limit. It is an inductance with a resistance across it, so it too
is passive.

Doubly fed. A dip fires the crowbar, which leaves an induction machine. The rotor flux λ, as the stator sees it, obeys
dλ/dt = ω·(j·speed·λ - Rr/Xr·(λ + Xm·i)), and e = dλ/dt / ω. At other times the plant acts as a grid-forming one.
"""

import cmath
import dataclasses
import math
from collections.abc import Sequence
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct

MAX_CONVERTERS: Final = 8
FOLLOWING: Final = 0
FORMING: Final = 1
DOUBLY_FED: Final = 2

_CURRENT_GAIN_PU: Final = 3.0
"""Kp. Behind 0.3 pu the loop has a bandwidth of 500 Hz, and a full dip adds a third of rated current at first."""
_RESONANT_S: Final = 0.006
"""In which the integrals take over from the proportional term."""
_CEILING_PU: Final = 1.5
"""Of the EMF, as the DC link sets it: enough for 1.2 pu of reactive current into 1.1 pu. It bounds an island too."""
_MOST_SLIP: Final = 0.1
"""Of the PLL, as a share of the first frequency."""
_DRIFTS_ABOVE_PU: Final = 0.05
"""Of V2: above a healthy network's unbalance, and under that of a fault."""
_DROOP: Final = 0.02
_VIRTUAL_LAG_RAD: Final = 0.3
"""ω·L/R of the virtual impedance, which gives it an angle of 73°."""
_CLAMP: Final = 1.2
"""Times the limit. Above it, Kp opposes a grid-forming plant's current while the virtual impedance catches up."""
_FIRES_PU: Final = 0.8
_REARMS_PU: Final = 0.9
_REARMS_S: Final = 0.1
"""Of healthy voltage. Sooner, the swing that follows the crowbar's release would fire it again."""
_MAGNETISING_PU: Final = 3.0
_RESISTANCE_PU: Final = {FOLLOWING: _CURRENT_GAIN_PU, FORMING: 0.04, DOUBLY_FED: 0.02}
_OWN_REACTANCE_PU: Final = 0.18
"""Of the filter, or the machine's transient reactance. The transformer's comes on top."""
_POSITIVE: Final = np.exp(2j * np.pi / 3 * np.arange(3)) / 3


@dataclasses.dataclass(frozen=True)
class Design:
    kind: int
    rating_mva: float
    voltage_kv: float
    current_pu: complex  # at the start, against the terminal's voltage
    limit_pu: float
    transformer_pu: float
    k1: float
    k2: complex  # I2 over V2, as phasors
    drift_hz: float
    rise_s: float
    pll_hz: float
    speed_pu: float
    rotor_pu: float  # the resistance of rotor and crowbar
    crowbar_s: float

    @property
    def impedance_pu(self) -> complex:
        return complex(_RESISTANCE_PU[self.kind], _OWN_REACTANCE_PU + self.transformer_pu)

    @property
    def base_ohm(self) -> float:
        return self.voltage_kv**2 / self.rating_mva

    @property
    def peak_v(self) -> float:
        return self.voltage_kv * 1e3 * math.sqrt(2 / 3)


@dataclasses.dataclass(frozen=True)
class Converter:
    name: str
    design: Design
    emf: int  # its place among the network's
    voltages: Sequence[int]
    currents: Sequence[int]


class Control(Struct):
    kind: int
    source: int
    at: int  # of its three voltages and three currents in the solver's vector
    peak_v: float
    peak_a: float
    first_omega: float
    impedance: complex
    limit: float
    ceiling: float
    first_voltage: float
    first_current: complex
    emf: complex  # for the end of the coming step
    omega: float
    frame: complex  # the PLL's unit vector, or the grid-forming EMF
    v1: complex
    v2: complex
    # Grid-following
    k1: float
    k2: complex
    drift_rad_s: float
    drifted: complex
    lag_s: float
    pll_rad_s: float
    ordered1: complex  # in the PLL's frame
    ordered2: complex
    integral1: complex
    integral2: complex
    # Grid-forming
    virtual: float
    lagging: complex  # the current in the virtual inductance
    power: float
    # Doubly fed
    speed: float
    rotor: float
    crowbar_s: float
    crowbar_left_s: float
    healthy_s: float
    flux: complex


def _terminals(converters: Sequence[Converter], phasors: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """V1 of each plant and then I1 of each, per unit, from the phasors of every unknown."""
    voltages = [_POSITIVE @ phasors[each.voltages] / each.design.peak_v for each in converters]
    currents = [_POSITIVE @ phasors[x.currents] * x.design.base_ohm / x.design.peak_v for x in converters]
    return np.array(voltages + currents)


def load_flow(
    converters: Sequence[Converter], without: NDArray[np.complex128], by_each: NDArray[np.complex128]
) -> NDArray[np.complex128]:
    """The EMFs that give each plant its current, from the phasors without them and a column for a unit of each."""
    count, wanted = len(converters), np.array([each.design.current_pu for each in converters])
    idle, gains = _terminals(converters, without), _terminals(converters, by_each)
    to_emfs = np.linalg.inv(gains[count:])
    impedances = gains[:count] @ to_emfs
    voltages = open_circuit = idle[:count] - impedances @ idle[count:]
    for _ in range(200):
        currents = wanted * np.exp(1j * np.angle(voltages))
        voltages, before = open_circuit + impedances @ currents, voltages
        if (invalid := (abs(voltages - before) > 1e-9) | (abs(abs(voltages) - 1) > 0.5)).sum() == 0:
            return np.asarray(to_emfs @ (currents - idle[count:]))
    name = converters[int(invalid.argmax())].name
    raise ValueError(f"the network cannot take the current of converter {name} at between 0.5 and 1.5 pu of voltage")


def configure(
    control: Control, converter: Converter, emf: complex, phasors: NDArray[np.complex128], omega: float, step_s: float
) -> None:
    """In the steady state that has this EMF and these phasors at time 0."""
    design, (voltage, current) = converter.design, _terminals([converter], phasors)
    control.kind, control.source, control.limit = design.kind, converter.emf, design.limit_pu
    control.peak_v, control.peak_a = design.peak_v, design.peak_v / design.base_ohm
    control.first_omega = control.omega = omega
    control.impedance, control.first_voltage = design.impedance_pu, abs(voltage)
    control.first_current = control.ordered1 = design.current_pu
    control.emf, control.v1 = emf * cmath.rect(1, omega * step_s), voltage
    control.frame = voltage / abs(voltage) if design.kind == FOLLOWING else emf
    control.integral1 = emf - _CURRENT_GAIN_PU * current
    control.ceiling = max(_CEILING_PU, 1.1 * abs(control.integral1 if design.kind == FOLLOWING else emf))
    control.k1, control.k2, control.drifted = design.k1, design.k2.conjugate(), 1
    control.drift_rad_s, control.pll_rad_s = math.tau * design.drift_hz, math.tau * design.pll_hz
    control.lag_s = design.rise_s / math.log(10)
    control.lagging, control.power = current / complex(1, _VIRTUAL_LAG_RAD), abs(voltage) * design.current_pu.real
    control.speed, control.rotor, control.crowbar_s = design.speed_pu, design.rotor_pu, design.crowbar_s
    control.healthy_s = _REARMS_S


@kernel
def _turn(rad: float) -> complex:
    """exp(j·rad), for the small angle of a step."""
    square = rad * rad
    return complex(1 - square / 2 * (1 - square / 12), rad * (1 - square / 6 * (1 - square / 20)))


@kernel
def _size(vector: complex) -> float:
    return math.sqrt(vector.real * vector.real + vector.imag * vector.imag)


@kernel
def _within(value: float, bound: float) -> float:
    return min(max(value, -bound), bound)


@kernel
def _space_vector(values: NDArray[np.float64], at: int, base: float) -> complex:
    """exp(j·angle) for a balanced set whose phase A is sin(angle)."""
    a, b, c = values[at], values[at + 1], values[at + 2]
    return complex((c - b) / (math.sqrt(3) * base), (2 * a - b - c) / (3 * base))


@kernel
def _order_currents(control: Control, passed_s: float) -> None:
    unbalanced = _size(control.v2) > _DRIFTS_ABOVE_PU
    control.drifted = control.drifted * _turn(-control.drift_rad_s * passed_s) if unbalanced else 1 + 0j
    negative = control.k2 * control.drifted * control.v2
    reactive = control.k1 * (control.first_voltage - _size(control.v1)) - control.first_current.imag
    scale = control.limit / max(abs(reactive) + _size(negative), control.limit)
    reactive, negative = scale * reactive, scale * negative
    room = math.sqrt(max((control.limit - _size(negative)) ** 2 - reactive**2, 0.0))
    share = passed_s / (control.lag_s + passed_s)
    control.ordered1 += share * (complex(_within(control.first_current.real, room), -reactive) - control.ordered1)
    control.ordered2 += share * (negative - control.ordered2)


@kernel
def _follow(control: Control, current: complex, passed_s: float, step_s: float) -> None:
    turn = _turn(control.omega * passed_s)
    control.frame, control.integral1 = control.frame * turn, control.integral1 * turn
    control.ordered2, control.integral2 = control.ordered2 * turn.conjugate(), control.integral2 * turn.conjugate()

    # The PLL is critically damped at full voltage, and slows with the voltage.
    ahead, most = (control.v1 * control.frame.conjugate()).imag, _MOST_SLIP * control.first_omega
    slip = control.omega - control.first_omega + control.pll_rad_s**2 / 4 * ahead * passed_s
    control.omega = control.first_omega + _within(slip, most)
    control.frame *= _turn((_within(slip + control.pll_rad_s * ahead, most) - _within(slip, most)) * passed_s)

    _order_currents(control, passed_s)
    ordered1, turn = control.ordered1 * control.frame, _turn(control.omega * step_s)
    proportional = _CURRENT_GAIN_PU * (ordered1 + control.ordered2 - current)
    wanted = control.integral1 + control.integral2 + proportional
    excess = wanted * (1 - control.ceiling / max(_size(wanted), control.ceiling))
    gained = (proportional - excess) * (passed_s / _RESONANT_S)  # so the integrals do not wind up
    control.integral1, control.integral2 = control.integral1 + gained, control.integral2 + gained
    forward = control.integral1 + _CURRENT_GAIN_PU * ordered1 - excess
    control.emf = forward * turn + (control.integral2 + _CURRENT_GAIN_PU * control.ordered2) * turn.conjugate()


@kernel
def _form(control: Control, voltage: complex, current: complex, passed_s: float, step_s: float) -> None:
    control.frame *= _turn(control.omega * passed_s)
    passed_rad = control.first_omega * passed_s
    control.lagging += (current - control.lagging) * (passed_rad / (_VIRTUAL_LAG_RAD + passed_rad))
    control.power += ((voltage * current.conjugate()).real - control.power) * passed_rad / 2

    # Zv = virtual · j / (1 + j·lag), and |Z + Zv| = needed is a quadratic in its size.
    needed = max(_size(control.frame - control.v1) + _size(control.v2), _size(control.frame - voltage)) / control.limit
    own, slant = control.impedance, math.sqrt(1 + _VIRTUAL_LAG_RAD**2)
    along = (own.real * _VIRTUAL_LAG_RAD + own.imag) / slant
    control.virtual = slant * (math.sqrt(along**2 + max(needed**2 - _size(own) ** 2, 0.0)) - along)

    # The angle is held while the current is limited, so that the plant comes out of a fault in step.
    lacking = control.first_voltage * control.first_current.real - control.power
    held = needed > _size(own) or control.crowbar_left_s > 0
    control.omega = control.first_omega * (1 if held else 1 + _DROOP * lacking)
    over = 1 - _CLAMP * control.limit / max(_size(current), _CLAMP * control.limit)
    drop = control.virtual / _VIRTUAL_LAG_RAD * (current - control.lagging) + _CURRENT_GAIN_PU * over * current
    control.emf = control.frame * _turn(control.omega * step_s) - drop


@kernel
def _crowbar(control: Control, voltage: complex, current: complex, passed_s: float, step_s: float) -> None:
    if control.crowbar_left_s > 0:
        control.crowbar_left_s -= passed_s
        damping = control.rotor * (control.flux / _MAGNETISING_PU + current) * control.first_omega * passed_s
        flux = (control.flux - damping) * _turn(control.speed * control.first_omega * passed_s)
        control.flux = flux * (control.ceiling / max(_size(flux), control.ceiling))  # the iron saturates
    elif control.healthy_s >= _REARMS_S and _size(voltage) < _FIRES_PU * control.first_voltage:
        control.healthy_s, control.crowbar_left_s, control.flux = 0.0, control.crowbar_s, -1j * control.frame
    elif _size(control.v1) - _size(control.v2) > _REARMS_PU * control.first_voltage:
        control.healthy_s += passed_s
    if control.crowbar_left_s > 0:
        turning = 1j * control.speed * control.flux * _turn(control.speed * control.first_omega * step_s)
        control.emf = turning - control.rotor * (control.flux / _MAGNETISING_PU + current)


@kernel
def advance(control: Control, now: NDArray[np.float64], passed_s: float, step_s: float) -> None:
    """Takes in the step that has just passed, which a switching may have cut short, and sets the next EMF."""
    voltage = _space_vector(now, control.at, control.peak_v)
    current = _space_vector(now, control.at + 3, control.peak_a)
    # Two filters share one error, so that each holds one sequence alone.
    turn = _turn(control.omega * passed_s)
    v1, v2 = control.v1 * turn, control.v2 * turn.conjugate()
    correction = (voltage - v1 - v2) * (control.first_omega * passed_s / math.sqrt(2))
    control.v1, control.v2 = v1 + correction, v2 + correction
    if control.kind == FOLLOWING:
        _follow(control, current, passed_s, step_s)
    else:
        _form(control, voltage, current, passed_s, step_s)
    if control.kind == DOUBLY_FED:
        _crowbar(control, voltage, current, passed_s, step_s)
