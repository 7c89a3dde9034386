"""The heating of a generator's rotor by negative sequence (ANSI 46). Well above the continuous limit, I2²·t = K.

The heat tends to (I2 / continuous limit)² with a time constant of K / limit², and it operates at 1. The law I2²·t = K
is from "Introduction to Practical Power System Protection".
"""

from typing import Annotated

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.thermal.core import Heat, Rating, relax
from baynode.settings.base import Seconds


class Settings(Rating):
    i2_squared_t_s: Annotated[float, Field(ge=0.01, le=100)] = 10
    """Generator: K, the I2²·t that it withstands, with I2 in multiples of `rated_a`."""
    continuous_i2_pct: Annotated[float, Field(ge=2, le=50)] = 8
    """Generator: the I2 that it can carry for ever."""
    cooling_s: Seconds = 240
    """Generator: the time constant with which its rotor cools."""


class Generator(Struct):
    continuous_a: float
    heating_s: float
    cooling_s: float


def configure(model: Generator, settings: Settings, rated_a: float) -> str:
    continuous_pu = settings.continuous_i2_pct / 100
    model.continuous_a, model.cooling_s = continuous_pu * rated_a, settings.cooling_s
    model.heating_s = settings.i2_squared_t_s / continuous_pu**2
    return f"I2²t = {settings.i2_squared_t_s:g} s, and {model.continuous_a:.4g} A of I2 for ever"


@kernel
def advance(model: Generator, heat: Heat, elapsed_s: float) -> float:
    """Returns the share of its limit that is used."""
    target = (heat.negative_a / model.continuous_a) ** 2
    relax(heat, 0, target, model.heating_s if target > heat.bodies[0] else model.cooling_s, elapsed_s)
    return heat.bodies[0]
