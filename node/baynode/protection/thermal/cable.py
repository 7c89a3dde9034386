"""A cable as a ladder: each layer is a thermal resistance, with a body at its inner face.

A layer's resistance is ρ·ln(D/d) / 2π and its capacity c·π·(D² - d²) / 4, as in "Introduction to Practical Power System
Protection".
"""

import math
from typing import Annotated

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.thermal import conductor
from baynode.protection.thermal.core import MAX_BODIES, Heat, relax
from baynode.settings.base import SettingError

Layer = Annotated[list[Annotated[float, Field(ge=1e-4, le=1e4)]], Field(min_length=3, max_length=3)]


class Settings(conductor.Settings):
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_BODIES)] | None = None
    """Cable, required: up to six of `[outer diameter in mm, K·m/W, MJ/(m³·K)]`, out to where `ambient` holds."""


class Cable(Struct):
    conductor: conductor.Conductor
    layers: int
    w_per_m_k: Array[float] = array(MAX_BODIES)  # through each layer
    j_per_m_k: Array[float] = array(MAX_BODIES)


def configure(model: Cable, settings: Settings, max_c: float) -> str:
    wire = model.conductor
    conductor.configure(wire, settings)
    if settings.layers is None:
        raise SettingError("layers", "missing; the model of a cable needs it")
    model.layers, inner_m, from_within, k_m_per_w = len(settings.layers), wire.diameter_m, wire.j_per_m_k, 0.0
    for index, (outer_mm, resistivity, mj_per_m3_k) in enumerate(settings.layers):
        ratio = outer_mm / 1000 / inner_m
        if ratio < 1.001:
            raise SettingError("layers", f"layer {index + 1} must be wider than the {1000 * inner_m:g} mm within it")
        capacity = 1e6 * mj_per_m3_k * math.pi / 4 * inner_m**2 * (ratio**2 - 1)
        inner_share = 1 / (2 * math.log(ratio)) - 1 / (ratio**2 - 1)  # Van Wormer's, which stores the right heat
        model.w_per_m_k[index] = math.tau / (resistivity * math.log(ratio))
        model.j_per_m_k[index] = from_within + inner_share * capacity
        inner_m, from_within = outer_mm / 1000, (1 - inner_share) * capacity
        k_m_per_w += 1 / model.w_per_m_k[index]
    hot_ohm_per_m = wire.ohm_per_m * (1 + wire.per_k * (max_c - 20))
    rating_a = math.sqrt((max_c - settings.ambient_c) / (k_m_per_w * hot_ohm_per_m)) / wire.share
    return f"it carries {rating_a:.0f} A for ever at {settings.ambient_c:g} °C"


@kernel
def advance(model: Cable, heat: Heat, elapsed_s: float) -> float:
    """Returns the conductor's temperature."""
    for body in range(model.layers):
        inwards, outwards = model.w_per_m_k[body - 1] if body else 0.0, model.w_per_m_k[body]
        driven = inwards * heat.bodies[body - 1] if body else conductor.loss_w_per_m(model.conductor, heat)
        if body + 1 < model.layers:
            driven += outwards * heat.bodies[body + 1]
        relax(heat, body, driven / (inwards + outwards), model.j_per_m_k[body] / (inwards + outwards), elapsed_s)
    return heat.ambient_c + heat.bodies[0]
