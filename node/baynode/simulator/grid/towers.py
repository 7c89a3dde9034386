"""Line constants from the geometry of the conductors, with the earth as a return conductor at Carson's depth."""

import dataclasses
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_FARADS_PER_KM = 2 * math.pi * 8.8541878e-9
_HENRIES_PER_KM = 2e-4
_SOLID_GMR = math.exp(-0.25)


@dataclasses.dataclass(frozen=True)
class Conductor:
    """One wire, or a bundle of them evenly round a circle."""

    x_m: float
    height_m: float
    radius_m: float
    ohm_per_km: float  # of each wire
    wires: int = 1
    spacing_m: float = 0  # between neighbours

    def bundled_m(self, own_m: float) -> float:
        """The geometric mean distance within the bundle, given that of one wire from itself."""
        if self.wires == 1:
            return own_m
        circle_m = self.spacing_m / (2 * math.sin(math.pi / self.wires))
        return math.pow(self.wires * own_m * circle_m ** (self.wires - 1), 1 / self.wires)


def _without_earth_wires(matrix: NDArray[np.complex128], phases: int) -> NDArray[np.complex128]:
    """They are at zero volts all along."""
    own, earth = slice(phases), slice(phases, None)
    return np.asarray(matrix[own, own] - matrix[own, earth] @ np.linalg.solve(matrix[earth, earth], matrix[earth, own]))


def line_constants(
    phases: Sequence[Conductor], earth_wires: Sequence[Conductor], earth_ohm_m: float, frequency_hz: float
) -> tuple[NDArray[np.complex128], NDArray[np.float64]]:
    """The matrices of the phases' impedance in ohms and capacitance in farads, for one kilometre."""
    every = [*phases, *earth_wires]
    places = np.array([complex(each.x_m, each.height_m) for each in every])
    apart_m = np.abs(places[:, None] - places)
    if np.count_nonzero(apart_m < 2 * max(each.radius_m for each in every)) > len(every):
        raise ValueError("two conductors touch")
    depth_m, earth_ohm = 658.5 * math.sqrt(earth_ohm_m / frequency_hz), math.pi**2 * 1e-4 * frequency_hz
    magnetic_m = apart_m + np.diag([each.bundled_m(_SOLID_GMR * each.radius_m) for each in every])
    ohms = np.diag([each.ohm_per_km / each.wires for each in every]) + earth_ohm
    ohms = ohms + 1j * math.tau * frequency_hz * _HENRIES_PER_KM * np.log(depth_m / magnetic_m)
    electric_m = apart_m + np.diag([each.bundled_m(each.radius_m) for each in every])
    potentials = np.log(np.abs(places[:, None] - places.conjugate()) / electric_m) / _FARADS_PER_KM
    farads = np.linalg.inv(_without_earth_wires(potentials, len(phases)).real)
    return _without_earth_wires(ohms, len(phases)), farads.astype(np.float64)


def transposed(matrix: np.ndarray) -> np.ndarray:
    """As if every circuit took every position, against every position of the others."""
    result = matrix.copy()
    for first in range(0, len(matrix), 3):
        for second in range(0, len(matrix), 3):
            block = result[first : first + 3, second : second + 3]
            own, mutual = np.trace(block) / 3, (block.sum() - np.trace(block)) / 6
            block[:] = mutual + (own - mutual) * np.eye(3) if first == second else block.mean()
    return result
