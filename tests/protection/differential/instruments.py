"""What stands between a zone's primary currents and its samples. These models share no code with the simulator's."""

import numba
import numpy as np


@numba.njit
def _ideal_core(current, step_rad, limit, flux):
    """Its output is zero while its flux is at the limit."""
    output = np.empty_like(current)
    for index, value in enumerate(current):
        moved = min(max(flux + step_rad * value, -limit), limit)
        output[index], flux = (moved - flux) / step_rad, moved
    return output


@numba.njit
def _smooth_core(current, step_rad, limit, flux, exponent, reactance):
    """At the limit the core takes 10 % of the current that just reaches it. The burden has that X/R."""
    output, resistive = np.empty_like(current), flux
    for index, value in enumerate(current):
        low, high = -4 * limit, 4 * limit
        for _ in range(24):
            flux = (low + high) / 2
            output[index] = value - 0.1 * flux * abs(flux / limit) ** (exponent - 1)
            low, high = (low, flux) if flux > resistive + (step_rad + reactance) * output[index] else (flux, high)
        resistive += step_rad * output[index]
    return output


def through_ct(current, step_rad, limit, flux=0.0, exponent=None, burden_x_over_r=0.0):
    """`limit` is the crest of the symmetrical current that just saturates it, and `flux` its first, in that unit."""
    current, numbers = np.ascontiguousarray(current, float), (float(step_rad), float(limit), float(flux))
    if exponent is None:
        return _ideal_core(current, *numbers)
    return _smooth_core(current, *numbers, float(exponent), float(burden_x_over_r))


def wild_sample(count, at, period):
    """One sample of size 1 in a slow record, drawn out by a cubic through each next sample and the three before it.

    `at` and the record's `period` are in samples of the result.
    """
    x = (np.arange(count) - at) / period
    pieces = (
        (x + 1) * (x + 2) * (x + 3) / 6,
        (1 - x) * (x + 1) * (x + 2) / 2,
        (x - 2) * (x - 1) * (x + 1) / 2,
        (3 - x) * (x - 2) * (x - 1) / 6,
    )
    return np.select([np.floor(x) == each for each in range(-1, 3)], pieces)


def with_harmonics(rows, step_rad, third, fifth, angle_rad):
    """Reads every current at one wavering time, so that those that summed to zero still do. The shares are rough."""
    steps = np.arange(len(rows))
    angles = step_rad * steps + angle_rad
    warped = steps + 2 * (third * np.sin(2 * angles) + fifth * np.sin(4 * angles)) / step_rad
    return np.column_stack([np.interp(warped, steps, column) for column in rows.T])
