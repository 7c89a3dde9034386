"""Lays out the measurements: a phasor diagram for each node that measures phases, and the values around it."""

import cmath
import dataclasses
import math
import re

from baynode.settings.sections import Device
from baynode.station.view import Measurement

_PHASE = re.compile(r"\w+\.(?:A|PhV)\.phs([ABC])")
# Currents reach only the inner ring, so that one in phase with its voltage does not hide it.
_RADII = {"V": 100, "A": 66}
_LABEL_GAP = 13
_SHORTEST = 8
"""The length of an arrow's head."""
_LEAST_CURRENT_PU = 0.05
"""The scale shrinks no further, or the noise on a dead line would look like load."""
_NOISE_PU = 0.002


@dataclasses.dataclass(frozen=True)
class Arrow:
    ref: str
    phase: str
    unit: str
    length: float
    angle_deg: float
    label_side: int  # 1 is clockwise; a current's label keeps clear of its voltage's shaft

    @property
    def label_at(self) -> complex:
        """On the screen, where y runs down."""
        return complex(self.length + _LABEL_GAP, self.label_side * _LABEL_GAP / 2) * cmath.rect(
            1, -math.radians(self.angle_deg)
        )


@dataclasses.dataclass(frozen=True)
class Diagram:
    node: str
    arrows: list[Arrow]
    rings: dict[str, float]  # the value at each ring, by unit
    valid: bool


def _rated(device: Device) -> dict[str, float]:
    return {"V": device.voltage_kv * 1000 / math.sqrt(3), "A": device.current_a}


def by_node(measurements: list[Measurement], device: Device) -> dict[str, list[Measurement]]:
    """Without the angles of phasors that are only noise, which would spin."""
    rated, nodes = _rated(device), dict[str, list[Measurement]]()
    for each in measurements:
        if each.value is not None and not math.isfinite(each.value):
            each = Measurement(each.ref, None, None, each.unit)
        elif (each.value or 0) < _NOISE_PU * rated.get(each.unit, 0):
            each = dataclasses.replace(each, angle_deg=None)
        nodes.setdefault(each.ref.partition(".")[0], []).append(each)
    # Present values come before the last fault's.
    return dict(sorted(nodes.items(), key=lambda node: not any(each.unit in rated for each in node[1])))


def diagram(node: str, measurements: list[Measurement], device: Device) -> Diagram | None:
    phases = [(each, match[1]) for each in measurements if (match := _PHASE.fullmatch(each.ref))]
    if not phases:
        return None
    rings = _rated(device)
    rings["A"] *= _LEAST_CURRENT_PU
    for each, _ in phases:
        rings[each.unit] = max(rings[each.unit], each.value or 0)
    voltage_deg = {phase: each.angle_deg or 0 for each, phase in phases if each.unit == "V"}
    arrows = []
    for each, phase in phases:
        length = (each.value or 0) / rings[each.unit] * _RADII[each.unit]
        if each.angle_deg is not None and length >= _SHORTEST:
            lags = math.remainder(each.angle_deg - voltage_deg.get(phase, 0), 360) < 0
            side = 0 if each.unit == "V" else 1 if lags else -1
            arrows.append(Arrow(each.ref, phase, each.unit, length, each.angle_deg, side))
    return Diagram(node, arrows, rings, any(each.value is not None for each, _ in phases))
