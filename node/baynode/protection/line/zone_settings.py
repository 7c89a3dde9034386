"""The settings of a distance zone, and the outline that they give it in the impedance plane."""

import cmath
import math
from typing import Annotated, Final, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from baynode.protection.node import FunctionSettings, MeterSettings
from baynode.settings.base import Amperes, Milliseconds
from baynode.settings.line import LineData

DIRECTION_DEG: Final = 50
"""The middle of the half-plane that a zone other than a mho takes for forward: between a line's angle and an arc's."""
STEEPEST_SOURCE_DEG: Final = 87
"""An X/R of 19. A pure reactance then overreaches by 16 % of the reach at the default blinder, which 80 % allows."""
MOST_TILT_DEG: Final = -15
"""Enough for such a source beyond one of 72°."""
_DEFAULT_TILT_DEG: Final = -3
"""About the angle errors of protection CTs and VTs together."""
_RESISTIVE_REACHES: Final = 3
"""An angle error ε moves the reach by ε·R. At 0.05 rad that is 15 % of the reach, within the fifth that zone 1
leaves."""
_LOAD_SHARE: Final = 0.6
"""Of rated load's impedance. It takes 1.5 times rated current at 90 % voltage to show so little."""

Ohms = Annotated[float, Field(gt=0, le=1e4)]


class Settings(FunctionSettings, MeterSettings):
    reach_pct: Annotated[float, Field(ge=1, le=2000)]
    """The zone's reach, as a share of the line's `z1_ohm`."""
    delay_ms: Milliseconds = 0
    """From start to operation."""
    direction: Literal["forward", "reverse"] = "forward"
    """Forward is into the line."""
    characteristic: Literal["mho", "quadrilateral", "reactance", "impedance"] = "mho"
    """The zone's shape. Every shape is directional."""
    polarisation: Literal["memory", "cross", "self"] = "memory"
    """The voltage that polarises a mho."""
    earth_blinder_ohm: Ohms | None = None
    """The resistance covered in an earth fault. Default: any for a circle; or else 3 × the reach or 60 % of rated
    load's impedance, whichever is less."""
    phase_blinder_ohm: Ohms | None = None
    """The resistance covered in a fault between two phases. Its default is worked out as for `earth_blinder_ohm`."""
    tilt_deg: Annotated[float, Field(ge=-30, le=30)] | None = None
    """The top line's tilt; negative lowers it on the right. Default: 0, or -3 to -15 by the source in a
    quadrilateral."""
    k0: Annotated[float, Field(ge=0, le=10)] | None = None
    """The size of the zone's own (Z0 - Z1) / 3Z1. Default: the line's."""
    k0_angle_deg: Annotated[float, Field(ge=-180, le=180)] | None = None
    """The angle of the zone's own k0. Default: the line's."""
    load_ohm: Ohms | None = None
    """Load encroachment: a balanced impedance above this, and within `load_angle_deg` of the R axis, is no fault."""
    load_angle_deg: Annotated[float, Field(ge=5, le=70)] = 30
    """How far the load region extends to either side of the R axis, for export and import alike."""
    incremental: bool | None = None
    """Turns on the time-domain elements. Default: on in a forward zone without delay."""
    transient_guard: bool | None = None
    """Hold back by what a CVT or a series capacitor may be adding. Default: on in a forward zone without delay."""
    swing_block: bool = True
    """An RPSB on its stream blocks it."""
    min_current_a: Amperes | None = None
    """Each phase of the loop must carry this much. Default: 5 % of rated."""

    @property
    def is_instant(self) -> bool:
        return self.direction == "forward" and not self.delay_ms

    @property
    def has_top_line(self) -> bool:
        return self.characteristic in ("quadrilateral", "reactance")

    @property
    def tilt(self) -> complex:
        usual_deg = _DEFAULT_TILT_DEG if self.characteristic == "quadrilateral" else 0
        return cmath.rect(1, math.radians(usual_deg if self.tilt_deg is None else self.tilt_deg))

    def top_line_tilts(self, z1_ohm: complex) -> set[complex]:
        """With a source of the line's own angle. A loop must be under each of these lines."""
        if self.tilt_deg is not None or self.characteristic != "quadrilateral":
            return {self.tilt}
        by_source_deg = math.degrees(cmath.phase(z1_ohm)) - STEEPEST_SOURCE_DEG
        return {self.tilt, cmath.rect(1, math.radians(min(max(by_source_deg, MOST_TILT_DEG), _DEFAULT_TILT_DEG)))}

    def k0_on(self, line: LineData) -> complex:
        angle_rad = cmath.phase(line.k0) if self.k0_angle_deg is None else math.radians(self.k0_angle_deg)
        return cmath.rect(abs(line.k0) if self.k0 is None else self.k0, angle_rad)

    def blinder_ohm(self, line: LineData, rated_ohm: float, *, earth: bool) -> float:
        """`rated_ohm` is that of rated load, which the default stays clear of."""
        usual_ohm = min(_RESISTIVE_REACHES * self.reach_pct / 100 * abs(line.z1), _LOAD_SHARE * rated_ohm)
        given_ohm = self.earth_blinder_ohm if earth else self.phase_blinder_ohm
        return given_ohm or (usual_ohm if self.has_top_line else math.inf)

    def contains(
        self, loop_ohm: NDArray[np.complex128], line: LineData, rated_ohm: float, *, earth: bool
    ) -> NDArray[np.bool_]:
        """For a steady fault fed from this end alone, and a mho as if it were self-polarised."""
        seen, reach = loop_ohm if self.direction == "forward" else -loop_ohm, self.reach_pct / 100 * line.z1
        along = 1 + self.k0_on(line) if earth else 2  # the loop's current over the fault's
        resistance = (seen / line.z1).imag / (1 / along / line.z1).imag
        inside = np.abs(resistance) < self.blinder_ohm(line, rated_ohm, earth=earth)
        if self.characteristic == "mho":
            return np.asarray(inside & (np.abs(seen - reach / 2) < abs(reach) / 2))
        inside &= (seen * cmath.rect(1, -math.radians(DIRECTION_DEG))).real > 0
        if self.characteristic == "impedance":
            return np.asarray(inside & (np.abs(seen) < abs(reach)))
        for tilt in self.top_line_tilts(line.z1):
            inside &= ((reach - seen) / (tilt / (along if self.characteristic == "quadrilateral" else 1))).imag > 0
        return np.asarray(inside)

    def outline(self, line: LineData, rated_ohm: float, *, earth: bool) -> NDArray[np.complex128]:
        """Every shape is convex, so its edge can be found along rays from a point inside."""
        reach = self.reach_pct / 100 * line.z1 * (1 if self.direction == "forward" else -1)
        rays = np.exp(2j * np.pi * np.linspace(0, 1, 241))
        inner, outer = np.zeros(len(rays)), np.full(len(rays), 100 * abs(reach))
        for _ in range(24):
            middle = (inner + outer) / 2
            inside = self.contains(reach / 2 + middle * rays, line, rated_ohm, earth=earth)
            inner, outer = np.where(inside, middle, inner), np.where(inside, outer, middle)
        return np.asarray(reach / 2 + inner * rays)
