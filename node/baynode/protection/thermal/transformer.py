"""A transformer's top oil and hot spot, after clause 7 of IEEE C57.91.

At K times rated current, and with R for the ratio of the losses, the oil's rise tends to its rated one times ((K²·R +
1) / (R + 1))^n. The hot spot's rise over the oil tends to its rated one times K^2m.
"""

from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.thermal.core import Heat, Rating, Surroundings, relax
from baynode.settings.base import Seconds

OIL: Final = 0
WINDING: Final = 1  # its rise is over the oil
_EXPONENTS: Final = {"onan": (0.8, 0.8), "onaf": (0.8, 0.9), "ofaf": (0.8, 0.9), "odaf": (1, 1)}  # m and n
_NEARLY_EQUAL: Final = 1e-6
"""Closer than this, the quotient for the time constant tends to 0/0, and its limit is used."""


class Settings(Rating, Surroundings):
    cooling: Literal["onan", "onaf", "ofaf", "odaf"] = "onan"
    """Transformer: it sets the exponents for the winding and the oil."""
    oil_rise_k: Annotated[float, Field(ge=10, le=100)] = 55
    """Transformer: the rise of the top oil over ambient, at rated load."""
    hot_spot_rise_k: Annotated[float, Field(ge=1, le=100)] = 25
    """Transformer: the rise of the hot spot over the top oil, at rated load."""
    loss_ratio: Annotated[float, Field(ge=0.1, le=50)] = 4.5
    """Transformer: load loss over no-load loss."""
    oil_time_constant_s: Seconds = 10_800
    """Transformer: the top oil's time constant, at rated load."""
    winding_time_constant_s: Seconds = 288
    """Transformer: the hot spot's time constant."""
    oil: str | None = None
    """Transformer: the signal with the top oil's temperature, in °C. While it is invalid the model carries on."""


class Transformer(Struct):
    rated_a: float
    m: float
    n: float
    oil_rise_k: float
    hot_spot_rise_k: float
    loss_ratio: float
    oil_s: float
    winding_s: float


def configure(model: Transformer, settings: Settings, rated_a: float) -> str:
    model.rated_a, model.loss_ratio = rated_a, settings.loss_ratio
    model.m, model.n = _EXPONENTS[settings.cooling]
    model.oil_rise_k, model.hot_spot_rise_k = settings.oil_rise_k, settings.hot_spot_rise_k
    model.oil_s, model.winding_s = settings.oil_time_constant_s, settings.winding_time_constant_s
    return f"the hot spot settles {settings.oil_rise_k + settings.hot_spot_rise_k:g} K over ambient at {rated_a:g} A"


@kernel
def _oil_time_constant_s(model: Transformer, target_pu: float, present_pu: float) -> float:
    if abs(target_pu - present_pu) < _NEARLY_EQUAL:
        slope: float = target_pu ** (1 / model.n - 1) / model.n
    else:
        slope = (target_pu ** (1 / model.n) - present_pu ** (1 / model.n)) / (target_pu - present_pu)
    return model.oil_s / slope


@kernel
def advance(model: Transformer, heat: Heat, elapsed_s: float) -> float:
    """Returns the hot spot's temperature."""
    load = (heat.current_a / model.rated_a) ** 2
    oil_pu = ((load * model.loss_ratio + 1) / (model.loss_ratio + 1)) ** model.n
    oil_s = _oil_time_constant_s(model, oil_pu, max(heat.bodies[OIL], 0.0) / model.oil_rise_k)
    relax(heat, OIL, model.oil_rise_k * oil_pu, oil_s, elapsed_s)
    relax(heat, WINDING, model.hot_spot_rise_k * load**model.m, model.winding_s, elapsed_s)
    return heat.ambient_c + heat.bodies[OIL] + heat.bodies[WINDING]
