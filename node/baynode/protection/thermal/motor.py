"""A motor's heat U, in per-unit current squared times seconds. With Rt = IL²·(cold stall time - hot stall time):

starting:  dU/dt = I1² + I2²                up to IL²·(cold stall time)
running:   3·dU/dt = I1² + 5·I2² - U/Rt     up to (service factor)²·Rt

The model is rebuilt from the factors in "Introduction to Practical Power System Protection".
"""

from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.machine.motor_state import STOPPED_PU
from baynode.protection.thermal.core import Heat, Rating, relax
from baynode.settings.base import Seconds, SettingError

ROTOR: Final = 0
ALLOWANCE: Final = 1  # by which the limit still exceeds the running one after a start; it fades as that heat does

_STARTING_PU: Final = 2.5
"""The book's boundary between the two: above any overload, and under half a locked rotor's usual 6."""
_STANDSTILL_RESISTANCE: Final = 3
"""Of the rotor, against that at speed."""
_NEGATIVE_RESISTANCE: Final = 5
"""Likewise, at the double frequency of the negative sequence."""
_COLD_OVER_HOT: Final = 1.2
"""The book's ratio of the two stall times, for a motor whose data give only one."""


class Settings(Rating):
    locked_rotor_pu: Annotated[float, Field(gt=_STARTING_PU, le=15)] = 6
    """Motor: its locked-rotor current, in multiples of `rated_a`."""
    hot_stall_s: Seconds = 10
    """Motor: how long it may stay locked from its rated temperature."""
    cold_stall_s: Seconds | None = None
    """Motor: how long it may stay locked from cold. Default: 1.2 times `hot_stall_s`."""
    service_factor: Annotated[float, Field(ge=1, le=1.5)] = 1.15
    """Motor: the load that it can carry for ever."""
    standstill_factor: Annotated[float, Field(ge=1, le=20)] = 3
    """Motor: how many times slower it cools when stopped."""
    start_s: Seconds | None = None
    """Motor: how long a start takes. `BlkThm` is then also true while there is no room for one."""


class Motor(Struct):
    rated_a: float
    resistance_s: float
    running_limit: float
    starting_limit: float
    start_heat: float
    standstill_factor: float


def configure(model: Motor, settings: Settings, rated_a: float) -> str:
    hot_s, locked = settings.hot_stall_s, settings.locked_rotor_pu**2
    cold_s = settings.cold_stall_s or _COLD_OVER_HOT * hot_s
    model.rated_a, model.standstill_factor = rated_a, settings.standstill_factor
    model.resistance_s, model.starting_limit = locked * (cold_s - hot_s), locked * cold_s
    model.running_limit = settings.service_factor**2 * model.resistance_s
    model.start_heat = locked * (settings.start_s or 0)
    if not 0 < model.running_limit < model.starting_limit:
        raise SettingError("cold_stall_s", "must exceed hot_stall_s, by less than cold_stall_s / service_factor²")
    if (settings.start_s or 0) >= cold_s:
        raise SettingError("start_s", f"must be less than the cold stall time of {cold_s:g} s")
    running_s = _STANDSTILL_RESISTANCE * model.resistance_s
    return f"a stall trips in {cold_s:g} s cold and {hot_s:g} s hot; the running time constant is {running_s:.4g} s"


@kernel
def advance(model: Motor, heat: Heat, elapsed_s: float) -> float:
    """Returns the share of its limit that is used."""
    positive, negative = (heat.positive_a / model.rated_a) ** 2, (heat.negative_a / model.rated_a) ** 2
    if positive + negative > _STARTING_PU**2:
        heat.bodies[ROTOR] += (positive + negative) * elapsed_s
        heat.bodies[ALLOWANCE] = model.starting_limit - model.running_limit
    else:
        slowness = model.standstill_factor if positive + negative < STOPPED_PU**2 else 1.0
        time_constant_s = _STANDSTILL_RESISTANCE * model.resistance_s * slowness
        target = (positive + _NEGATIVE_RESISTANCE * negative) * model.resistance_s
        relax(heat, ROTOR, target, time_constant_s, elapsed_s)
        relax(heat, ALLOWANCE, 0.0, time_constant_s, elapsed_s)
    return heat.bodies[ROTOR] / (model.running_limit + heat.bodies[ALLOWANCE])


@kernel
def is_too_hot_to_start(model: Motor, heat: Heat) -> bool:
    return heat.bodies[ROTOR] + model.start_heat > model.starting_limit
