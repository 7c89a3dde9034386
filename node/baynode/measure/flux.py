"""Volts per hertz as what it stands for: the swing of the voltage's integral. That needs no frequency."""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct

_HYSTERESIS_PU: Final = 0.05
"""A half wave has ended when the voltage is this far past zero, so that noise splits none."""
_LONGEST_HALF_WAVE_S: Final = 0.1
"""5 Hz. A voltage that takes longer is taken for none."""


class Flux(Struct):
    hysteresis_v: float
    step_pu: float  # of the swing, for each volt of one sample
    longest: int  # samples

    sign: float  # of the half wave under way
    age: int
    crossings: int  # since the last invalid sample
    integral: float  # since the last crest of the flux
    crest: float
    last_swing: float
    level_pu: float


def configure(flux: Flux, samples_per_second: int, nominal_hz: float, rated_v: float) -> None:
    flux.hysteresis_v, flux.sign = _HYSTERESIS_PU * math.sqrt(2) * rated_v, 1
    flux.step_pu = math.pi * nominal_hz / (math.sqrt(2) * rated_v * samples_per_second)
    flux.longest = round(_LONGEST_HALF_WAVE_S * samples_per_second)


@kernel
def step(flux: Flux, volts: float, fit: bool) -> None:
    """`level_pu` stands still until a whole cycle has been fit."""
    if not fit:
        flux.crossings, flux.integral, flux.crest = 0, 0.0, 0.0
        return
    flux.integral += flux.sign * volts * flux.step_pu
    flux.crest = max(flux.crest, flux.integral)
    flux.age += 1
    if flux.age > flux.longest:
        flux.age, flux.crossings, flux.integral, flux.crest, flux.level_pu = 0, 0, 0.0, 0.0, 0.0
    elif flux.sign * volts < -flux.hysteresis_v:
        flux.crossings += 1
        if flux.crossings > 2:
            flux.level_pu = (flux.crest + flux.last_swing) / 2  # an offset adds to one what it takes from the other
        flux.last_swing, flux.sign, flux.age = flux.crest, -flux.sign, 0
        flux.crest = flux.integral = flux.crest - flux.integral
