"""The thermal core. Every model is a few bodies, each of which tends exponentially to a target."""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.settings.base import Amperes, Section

MAX_BODIES: Final = 6


class Rating(Section):
    rated_a: Amperes | None = None
    """Transformer, motor and generator: the plant's rated current. Default: the stream's."""


class Surroundings(Section):
    ambient: str | None = None
    """Transformer, line and cable: the signal with the temperature of the air or the soil, in °C."""
    ambient_c: Annotated[float, Field(ge=-60, le=70)] = 30
    """The temperature that is used without `ambient`, and while that signal is invalid."""
    max_c: Annotated[float, Field(ge=40, le=300)] | None = None
    """The temperature at which it operates. Default: 140 for a hot spot, 80 for a line, 90 for a cable."""


class Heat(Struct):
    """What a model is given, and what it leaves."""

    current_a: float  # true RMS, of the highest phase
    positive_a: float
    negative_a: float
    ambient_c: float
    bodies: Array[float] = array(MAX_BODIES)  # each is zero when cold: a rise over ambient, or a model's own measure


@kernel
def relax(heat: Heat, body: int, target: float, time_constant_s: float, elapsed_s: float) -> None:
    """Exact for a step of any length, so that no setting can make it unstable."""
    heat.bodies[body] -= (target - heat.bodies[body]) * math.expm1(-elapsed_s / time_constant_s)
