"""The voltages and currents of a line's six distance loops.

An earth loop is Va over Ia + k0·3I0, with k0 = (Z0 - Z1) / 3Z1, and a phase loop is Va - Vb over Ia - Ib. For a bolted
fault at a share m of the line, the faulted loop gives m·Z1. See "Introduction to Practical Power System Protection".
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import scaled
from baynode.measure.sequence import A2, dot, magnitude, squared

AG: Final = 0
BG: Final = 1
CG: Final = 2
AB: Final = 3
BC: Final = 4
CA: Final = 5
LOOPS: Final = 6
NO_LOOP: Final = -1
NAMES: Final = ("AG", "BG", "CG", "AB", "BC", "CA")

_TO_PAIR: Final = (1 - A2) / math.sqrt(3)
"""Vab leads Va by 30°."""


class LineModel(Struct):
    """Of the whole line. The reactances follow the frequency, so that a reach stays the same length of it."""

    rated_z1_ohm: complex
    rated_z0_ohm: complex
    rated_z0m_ohm: complex
    factors: Array[float] = array(LOOPS)  # each loop's impedance over Z1, which is not 1 without transposition
    capacitor_ohm: float  # in series, wherever it is; this and the next four are as in `LineData`
    capacitor_ahead_ohm: float
    inverting_ohm: float
    dividing_ohm: complex
    dividing_zero_ohm: complex
    speed: float  # the frequency over the nominal
    z1_ohm: complex
    k0: complex
    km: complex


class Loops(Struct):
    voltages: Array[complex] = array(LOOPS)
    currents: Array[complex] = array(LOOPS)  # with the earth return, the parallel line's, and the loop's factor
    residual: complex
    polarising: Array[complex] = array(LOOPS)  # the memory voltage, turned to each loop
    # A loop is inside a mho of reach r, per unit of the line, when restraint < r·torque. Torque is negative in reverse.
    restraints: Array[float] = array(LOOPS)
    torques: Array[float] = array(LOOPS)


@kernel
def at_speed(ohm: complex, speed: float) -> complex:
    return complex(ohm.real, ohm.imag * speed)


@kernel
def tune(line: LineModel, speed: float) -> None:
    line.speed, line.z1_ohm = speed, at_speed(line.rated_z1_ohm, speed)
    third = scaled(line.z1_ohm.conjugate(), 1 / (3 * dot(line.z1_ohm, line.z1_ohm)))
    line.k0 = (at_speed(line.rated_z0_ohm, speed) - line.z1_ohm) * third
    line.km = at_speed(line.rated_z0m_ohm, speed) * third


@kernel
def following(phase: int) -> int:
    return phase + 1 if phase < 2 else 0


@kernel
def of_loop(phases: Array[complex], loop: int) -> complex:
    """Without any earth return."""
    return phases[loop] if loop < AB else phases[loop - AB] - phases[following(loop - AB)]


@kernel
def form(loops: Loops, line: LineModel, phasors: Array[complex], parallel_residual: complex) -> None:
    """From three currents and then three voltages."""
    loops.residual = phasors[0] + phasors[1] + phasors[2]
    earth_return = line.k0 * loops.residual + line.km * parallel_residual
    for phase in range(3):
        loops.voltages[phase] = phasors[3 + phase]
        loops.currents[phase] = scaled(phasors[phase] + earth_return, line.factors[phase])
        loops.voltages[AB + phase] = phasors[3 + phase] - phasors[3 + following(phase)]
        loops.currents[AB + phase] = scaled(phasors[phase] - phasors[following(phase)], line.factors[AB + phase])


@kernel
def polarise(loops: Loops, line: LineModel, memory: complex) -> None:
    for phase in range(3):
        loops.polarising[phase], loops.polarising[AB + phase] = memory, memory * _TO_PAIR
        memory *= A2
    for loop in range(LOOPS):
        loops.restraints[loop] = dot(loops.voltages[loop], loops.polarising[loop])
        loops.torques[loop] = dot(line.z1_ohm * loops.currents[loop], loops.polarising[loop])


@kernel
def nearest_share(loops: Loops, line: LineModel, loop: int) -> float:
    """The place, within a line's length either way, at which the loop's voltage is least."""
    drop = line.z1_ohm * loops.currents[loop]
    return min(max(dot(loops.voltages[loop], drop) / max(squared(drop), 1e-12), -1.0), 1.0)


@kernel
def voltage_at(loops: Loops, line: LineModel, loop: int, share: float) -> complex:
    return loops.voltages[loop] - scaled(line.z1_ohm * loops.currents[loop], share)


@kernel
def least_voltage(loops: Loops, line: LineModel, loop: int) -> float:
    """Along the line: 0 for the loop of a bolted fault, whatever feeds it."""
    return magnitude(voltage_at(loops, line, loop, nearest_share(loops, line, loop)))
