"""What an overhead line and a cable have in common: a metre of conductor, whose resistance grows as it warms."""

from typing import Annotated

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.thermal.core import Heat, Surroundings
from baynode.settings.base import SettingError


class Settings(Surroundings):
    diameter_mm: Annotated[float, Field(ge=1, le=200)] | None = None
    """Line and cable, required: the diameter of one conductor."""
    ohm_per_km: Annotated[float, Field(ge=1e-3, le=100)] | None = None
    """Line and cable, required: its resistance to alternating current, at 20 °C."""
    heat_capacity_j_per_m_k: Annotated[float, Field(ge=0.1, le=1e5)] | None = None
    """Line and cable, required: the heat capacity of a metre of one conductor."""
    resistance_per_k: Annotated[float, Field(ge=0, le=0.01)] = 0.004
    """Line and cable: the temperature coefficient of its resistance."""
    conductors: Annotated[int, Field(ge=1, le=12)] = 1
    """Line and cable: how many share the current of a phase."""


class Conductor(Struct):
    diameter_m: float
    ohm_per_m: float
    j_per_m_k: float
    per_k: float
    share: float  # of the phase's current


def _required(settings: Settings, key: str) -> float:
    value: float | None = getattr(settings, key)
    if value is None:
        raise SettingError(key, "missing; the model of a conductor needs it")
    return value


def configure(conductor: Conductor, settings: Settings) -> None:
    conductor.diameter_m = _required(settings, "diameter_mm") / 1000
    conductor.ohm_per_m = _required(settings, "ohm_per_km") / 1000
    conductor.j_per_m_k = _required(settings, "heat_capacity_j_per_m_k")
    conductor.per_k, conductor.share = settings.resistance_per_k, 1 / settings.conductors


@kernel
def loss_w_per_m(conductor: Conductor, heat: Heat) -> float:
    """The conductor is the first body."""
    over_20_k = min(heat.ambient_c + heat.bodies[0], 1000.0) - 20  # it has melted by then, and the sum stays finite
    return (conductor.share * heat.current_a) ** 2 * conductor.ohm_per_m * (1 + conductor.per_k * over_20_k)
