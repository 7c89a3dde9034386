"""The keys of a source that is a converter plant."""

import cmath
import math
from typing import Annotated, Final, Literal

from pydantic import Field

from baynode.settings.base import Section, SettingError
from baynode.simulator.grid import converters

_KINDS: Final = {"grid-forming": converters.FORMING, "doubly-fed": converters.DOUBLY_FED}
_K2: Final = {"ieee-2800": 2.0, "drifting-i2": 0.3}
_FOLLOWING: Final = ("no-i2", "ieee-2800", "drifting-i2")
_MEANT_FOR: Final = {
    **dict.fromkeys(("k1", "rise_ms", "pll_hz"), _FOLLOWING),
    **dict.fromkeys(("k2", "i2_lead_deg"), tuple(_K2)),
    "drift_hz": ("drifting-i2",),
    **dict.fromkeys(("speed_pu", "crowbar_pu", "crowbar_ms"), ("doubly-fed",)),
}


class Converter(Section):
    kind: Literal["no-i2", "ieee-2800", "drifting-i2", "grid-forming", "doubly-fed"]
    """The first three follow the grid with a PLL, and differ in their negative-sequence current."""
    rating_mva: Annotated[float, Field(ge=0.001, le=100_000)]
    """The base of its per-unit values."""
    active_pu: Annotated[float, Field(ge=-1, le=1)] = 1
    """The active current that it exports. It is negative while a battery charges."""
    reactive_pu: Annotated[float, Field(ge=-1, le=1)] = 0
    """The reactive current that it exports before a fault."""
    limit_pu: Annotated[float, Field(ge=1, le=3)] = 1.2
    """Of the positive- and negative-sequence currents together."""
    transformer_pct: Annotated[float, Field(ge=2, le=50)] = 12
    """The leakage of the plant's transformer, which is also its zero-sequence reactance."""
    earthed: bool = True
    """The transformer's star point on the line side. `false` leaves no zero-sequence current."""
    k1: Annotated[float, Field(ge=0, le=6)] = 2
    """The added reactive current over the dip in V1."""
    k2: Annotated[float, Field(ge=0, le=6)] | None = None
    """I2 over V2. Default: 2 for `ieee-2800`, and 0.3 for `drifting-i2`."""
    i2_lead_deg: Annotated[float, Field(ge=60, le=150)] = 95
    """By which I2 leads V2."""
    drift_hz: Annotated[float, Field(ge=-10, le=10)] = 3
    """By which the frequency of a drifting I2 is above that of V2."""
    rise_ms: Annotated[float, Field(ge=10, le=200)] = 25
    """In which the ordered currents make 90 % of a step."""
    pll_hz: Annotated[float, Field(ge=0, le=20)] = 5
    """The PLL's bandwidth."""
    speed_pu: Annotated[float, Field(ge=0.6, le=1.4)] = 1.2
    """Of a doubly fed machine's rotor."""
    crowbar_pu: Annotated[float, Field(ge=0.005, le=0.5)] = 0.05
    """The resistance of rotor and crowbar together."""
    crowbar_ms: Annotated[float, Field(ge=1, le=86_400_000)] = 150
    """How long the crowbar stays in."""


def design_of(plant: Converter, voltage_kv: float) -> converters.Design:
    """Raises SettingError."""
    for key, kinds in _MEANT_FOR.items():
        if key in plant.model_fields_set and plant.kind not in kinds:
            raise SettingError(f"converter.{key}", f"has no meaning for the kind `{plant.kind}`")
    current_pu = complex(plant.active_pu, -plant.reactive_pu)
    if abs(current_pu) > plant.limit_pu:
        raise SettingError("converter.limit_pu", f"is under the {abs(current_pu):.2f} pu with which the plant starts")
    return converters.Design(
        kind=_KINDS.get(plant.kind, converters.FOLLOWING),
        rating_mva=plant.rating_mva,
        voltage_kv=voltage_kv,
        current_pu=current_pu,
        limit_pu=plant.limit_pu,
        transformer_pu=plant.transformer_pct / 100,
        k1=plant.k1,
        k2=cmath.rect(_K2.get(plant.kind, 0) if plant.k2 is None else plant.k2, math.radians(plant.i2_lead_deg)),
        drift_hz=plant.drift_hz if plant.kind == "drifting-i2" else 0,
        rise_s=plant.rise_ms / 1000,
        pll_hz=plant.pll_hz,
        speed_pu=plant.speed_pu,
        rotor_pu=plant.crowbar_pu,
        crowbar_s=plant.crowbar_ms / 1000,
    )
