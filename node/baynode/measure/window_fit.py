"""Phasors from a least-squares fit over all the samples since a fault began, and how wrong they may be.

Each signal is fitted with a sinusoid and some slow terms, tᵏ·exp(-t/τ). Cholesky's factor makes the terms orthonormal
in their order. The last two are left out of the fit, and the RMS values c and d that they would explain are its misfit:
the slow part of what remains, such as a CVT's transient. Ringing and noise are quick, and average out.

    Fit         Slow terms kept   Window w, in cycles   Error bound
    PLAIN       None              0.3 to 0.9            4·|c| / w² + 6·|d| / w³
    DETRENDED   Two               0.6 to 1.25           (8 + 8 / w⁴)·√(c² + d²)

The plain fit is the quicker. The detrended one also takes out a slow exponential, which is all the transient of a CVT
with passive damping. The method is ours. The bounds' factors are the largest that 3,000 CVT models needed to come
within 0.6 % of the collapse, with their burdens, tanks and damping resistors each drawn over a range of 7 to 20.
"""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure.fourier import scaled
from baynode.measure.sequence import magnitude

SIGNALS: Final = 8
PLAIN: Final = 0
DETRENDED: Final = 1
FITS: Final = 2
WAIT_CYCLES: Final = (0.0, 0.1)
"""Before each window opens. A passive CVT takes that long to follow the voltage's first step."""

_FROM_CYCLES: Final = (0.3, 0.6)
"""A shorter window cannot tell a sinusoid from the other terms."""
_TO_CYCLES: Final = (0.9, 1.25)
"""In a longer one, the two terms of the misfit can miss an oscillation."""
_DECAY_CYCLES: Final = 1.4
"""τ. It lies among the time constants of offsets and of passive CVTs, which run from 0.8 cycle up."""
_MOST_TERMS: Final = 6


class Window(Struct):
    samples: int
    cycles: float
    phasors: Array[complex] = array(SIGNALS)
    misfits: Array[complex] = array(SIGNALS)  # c + jd
    gram: Array[float] = array(_MOST_TERMS * _MOST_TERMS)
    moments: Array[float] = array(SIGNALS * _MOST_TERMS)
    terms: Array[float] = array(_MOST_TERMS)
    factor: Array[float] = array(_MOST_TERMS * _MOST_TERMS)


@kernel
def is_usable(window: Window, fit: int) -> bool:
    return _FROM_CYCLES[fit] <= window.cycles <= _TO_CYCLES[fit]


@kernel
def error_bound(fit: int, misfit: complex, cycles: float) -> float:
    if fit == PLAIN:
        return 4 * abs(misfit.real) / cycles**2 + 6 * abs(misfit.imag) / cycles**3
    return (8 + 8 / cycles**4) * magnitude(misfit)


@kernel
def clear(window: Window) -> None:
    window.samples, window.cycles = 0, 0.0
    for index in range(_MOST_TERMS * _MOST_TERMS):
        window.gram[index] = 0
    for index in range(SIGNALS * _MOST_TERMS):
        window.moments[index] = 0


@kernel
def _factorise(window: Window, count: int) -> None:
    factor = window.factor
    for row in range(count):
        for column in range(row + 1):
            rest = window.gram[row * _MOST_TERMS + column]
            for inner in range(column):
                rest -= factor[row * _MOST_TERMS + inner] * factor[column * _MOST_TERMS + inner]
            own = math.sqrt(max(rest, 1e-18)) if row == column else rest / factor[column * _MOST_TERMS + column]
            factor[row * _MOST_TERMS + column] = own


@kernel
def _solve(window: Window, signal: int, count: int) -> None:
    terms, factor = window.terms, window.factor
    for row in range(count):
        rest = window.moments[signal * _MOST_TERMS + row]
        for column in range(row):
            rest -= factor[row * _MOST_TERMS + column] * terms[column]
        terms[row] = rest / factor[row * _MOST_TERMS + row]
    window.misfits[signal] = scaled(complex(terms[count - 2], terms[count - 1]), 1 / math.sqrt(window.samples))
    for row in range(count - 3, -1, -1):
        for later in range(row + 1, count - 2):
            terms[row] -= factor[later * _MOST_TERMS + row] * terms[later]
        terms[row] /= factor[row * _MOST_TERMS + row]
    window.phasors[signal] = complex(terms[0], terms[1])


@kernel
def add(
    window: Window, fit: int, earlier: Array[float], changes: Array[float], rotor: complex, step_cycles: float
) -> None:
    """Takes in one sample of each signal, as its two parts. `rotor` is the phasors' reference, with a size of √2."""
    terms, count = window.terms, _MOST_TERMS if fit == DETRENDED else _MOST_TERMS - 2
    window.samples += 1
    window.cycles = window.samples * step_cycles
    terms[0], terms[1], terms[2] = rotor.real, rotor.imag, math.exp(-window.cycles / _DECAY_CYCLES)
    for term in range(3, count):
        terms[term] = terms[term - 1] * window.cycles
    for row in range(count):
        for column in range(row + 1):
            window.gram[row * _MOST_TERMS + column] += terms[row] * terms[column]
        for signal in range(SIGNALS):
            window.moments[signal * _MOST_TERMS + row] += terms[row] * (earlier[signal] + changes[signal])
    if is_usable(window, fit):
        _factorise(window, count)
        for signal in range(SIGNALS):
            _solve(window, signal, count)
