"""A bare conductor at sea level, after IEEE 738: m·Cp·dT/dt = I²R + sun - convection - radiation."""

import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.thermal import conductor
from baynode.protection.thermal.core import Heat, relax

_STEFAN_BOLTZMANN: Final = 5.67e-8
_KELVIN: Final = 273.15


class Settings(conductor.Settings):
    emissivity: Annotated[float, Field(ge=0.1, le=1)] = 0.8
    """Line: how well the conductor's surface radiates heat."""
    absorptivity: Annotated[float, Field(ge=0.1, le=1)] = 0.8
    """Line: how well the conductor's surface absorbs sunlight."""
    wind: str | None = None
    """Line: the signal with the wind's speed across it, in m/s."""
    wind_m_per_s: Annotated[float, Field(ge=0, le=60)] = 0.6
    """Line: used without that signal, and while it is invalid."""
    sun: str | None = None
    """Line: the signal with the sunlight that falls on it, in W/m²."""
    sun_w_per_m2: Annotated[float, Field(ge=0, le=1500)] = 1000
    """Line: used without that signal, and while it is invalid."""


class OverheadLine(Struct):
    conductor: conductor.Conductor
    emissivity: float
    absorptivity: float


def configure(model: OverheadLine, settings: Settings, max_c: float) -> str:
    conductor.configure(model.conductor, settings)
    model.emissivity, model.absorptivity = settings.emissivity, settings.absorptivity
    wire, rise_k = model.conductor, max_c - settings.ambient_c
    spare_w = rise_k * _cooling_w_per_m_k(model, settings.ambient_c, rise_k, settings.wind_m_per_s)
    spare_w -= model.absorptivity * settings.sun_w_per_m2 * wire.diameter_m
    rating_a = math.sqrt(max(spare_w, 0) / (wire.ohm_per_m * (1 + wire.per_k * (max_c - 20)))) / wire.share
    return f"it carries {rating_a:.0f} A for ever in the weather that is set"


@kernel
def _cooling_w_per_m_k(model: OverheadLine, ambient_c: float, rise_k: float, wind_m_per_s: float) -> float:
    diameter_m, film_c = model.conductor.diameter_m, ambient_c + min(rise_k, 1000.0) / 2
    density = 1.293 / (1 + 0.00367 * film_c)
    viscosity = 1.458e-6 * (film_c + _KELVIN) ** 1.5 / (film_c + 383.4)
    conductivity = 2.424e-2 + 7.477e-5 * film_c - 4.407e-9 * film_c**2
    reynolds = diameter_m * density * wind_m_per_s / viscosity
    forced: float = conductivity * max(1.01 + 1.35 * reynolds**0.52, 0.754 * reynolds**0.6)
    natural: float = 3.645 * math.sqrt(density) * diameter_m**0.75 * abs(rise_k) ** 0.25
    air_k = ambient_c + _KELVIN
    wire_k = air_k + rise_k
    radiation = math.pi * diameter_m * model.emissivity * _STEFAN_BOLTZMANN * (wire_k**2 + air_k**2) * (wire_k + air_k)
    return max(forced, natural) + radiation


@kernel
def advance(model: OverheadLine, heat: Heat, wind_m_per_s: float, sun_w_per_m2: float, elapsed_s: float) -> float:
    """Returns the conductor's temperature."""
    wire = model.conductor
    gain_w = conductor.loss_w_per_m(wire, heat) + model.absorptivity * sun_w_per_m2 * wire.diameter_m
    cooling = _cooling_w_per_m_k(model, heat.ambient_c, heat.bodies[0], wind_m_per_s)
    relax(heat, 0, gain_w / cooling, wire.j_per_m_k / cooling, elapsed_s)
    return heat.ambient_c + heat.bodies[0]
