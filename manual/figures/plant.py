"""Thermal models, machines, capacitor banks and the synchronism check."""

import functools
import math
from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure

from baynode.compiled.struct import new
from baynode.protection.thermal import motor, transformer
from baynode.protection.thermal.core import Heat
from manual.figures.drawing import BLUE, GREY, ORANGE, RED, logarithmic, plane, region, side_by_side
from manual.figures.probe import (
    RATED_A,
    RATED_V,
    Probe,
    held,
    moving,
    outline,
    rose_ms,
    times_s,
    waves,
)


def _trip_time_s(advance: Callable[[Heat, float], float], limit: float, before_pu: float, load_pu: float) -> float:
    """Of a model with a rating of 1 A, which has settled at `before_pu` in air at 30 °C."""
    heat = new(Heat)
    heat.ambient_c, heat.current_a, heat.positive_a = 30, before_pu, before_pu
    advance(heat, 1e9)
    heat.current_a = heat.positive_a = load_pu
    time_s = 0.0
    while time_s < 1e5:
        step_s = max(time_s / 100, 0.02)
        time_s += step_s
        if advance(heat, step_s) >= limit:
            return time_s
    return math.nan


def thermal_curves() -> Figure:
    figure, (left, right) = side_by_side(2)
    windings, rotor = new(transformer.Transformer), new(motor.Motor)
    transformer.configure(windings, transformer.Settings(), rated_a=1)
    motor.configure(rotor, motor.Settings(), rated_a=1)
    heat_windings, heat_rotor = (
        functools.partial(transformer.advance, windings),
        functools.partial(motor.advance, rotor),
    )
    for before_pu, label in ((0, "From no load"), (1, "From rated load")):
        loads = np.geomspace(1.26, 4, 30)
        left.plot(loads, [_trip_time_s(heat_windings, 140, before_pu, load) / 60 for load in loads], label=label)
        loads = np.sort(np.append(np.geomspace(1.16, 8, 36), [2.499, 2.501]))
        right.plot(loads, [_trip_time_s(heat_rotor, 1, before_pu, load) for load in loads], label=label)
    logarithmic(left, x=(1, 1.5, 2, 3, 4), y=(0.3, 1, 3, 10, 30, 100, 300, 1000))
    logarithmic(right, x=(1, 1.5, 2.5, 4, 6, 8), y=(3, 10, 30, 100, 300, 1000))
    left.set(title="Transformer", xlabel="Multiple of rated current", ylabel="Operate time, min")
    right.set(title="Motor", xlabel="Multiple of rated current", ylabel="Operate time, s")
    left.legend()
    return figure


def loss_of_field() -> Figure:
    figure, (axes,) = side_by_side(1, 3.8)
    zones = "[PDUP1]\ndiameter_ohm = 3.98\noffset_ohm = 0.6\n[PDUP2]\ndiameter_ohm = 7.17\noffset_ohm = 0.6\n"
    probe, volts = Probe(zones, voltage_kv=13.8), 13.8e3 / math.sqrt(3)

    def starts(name: str, ohm: complex) -> bool:
        return probe.ends_true(f"{name}.Str.general", waves(held(160, volts / 2 / ohm, volts / 2)))

    for name, colour in (("PDUP2", BLUE), ("PDUP1", RED)):
        region(axes, outline(functools.partial(starts, name), -2.5j, 8), colour, name)
    load = 3.98 * np.exp(1j * np.radians(np.linspace(-18, 32, 20)))
    axes.plot(
        load.real, load.imag, color=GREY, linewidth=2.5, label="Rated load, power factor\n0.85 lagging to 0.95 leading"
    )
    plane(axes, "")
    axes.set(xlim=(-5, 5), ylim=(-8.5, 3))
    figure.legend(loc="outside right center")
    return figure


def motor_start() -> Figure:
    figure, (axes,) = side_by_side()
    probe, loads = Probe("[PMSS1]\nstart_pu = 6\nmax_start_s = 8\n"), np.geomspace(2.6, 8, 10)
    for before_pu, label in ((0, "Starting"), (1, "Stalled while running")):
        shots = (
            waves(held(400, before_pu * RATED_A), held(4000 if before_pu else 45_000, pu * RATED_A)) for pu in loads
        )
        axes.plot(loads, [rose_ms(probe.shoot(shot), "PMSS1.Op.general") / 1000 - 0.4 for shot in shots], label=label)
    logarithmic(axes, x=(2, 2.5, 3, 4, 5, 6, 8), y=(1, 2, 4, 8, 16, 32, 64))
    axes.set(xlabel="Multiple of rated current", ylabel="Operate time, s")
    axes.legend()
    return figure


def capacitor_differential() -> Figure:
    figure, (axes,) = side_by_side()
    probe = Probe('[ZCAP1]\ntap_stream = "tap"\ntap_pct = 20\n', ("local", "tap"))
    groups, units, below = 10, 10, 2

    def measured_pct(blown: int, is_below: bool) -> float:
        extra = units / (units - blown) - 1  # the damaged group's reactance over a healthy one's, less 1
        share = (below + extra * is_below) / (groups + extra)
        probe.shoot(waves(held(600, RATED_A)), waves(held(600, 0, share * RATED_V)))
        return probe.reading("ZCAP1.DifVPhsA")

    for is_below, label in ((False, "In a group above the tap"), (True, "In a group below the tap")):
        axes.plot(range(4), [measured_pct(blown, is_below) for blown in range(4)], "o-", label=label)
    axes.axhspan(-1.8, 1.8, color=ORANGE, alpha=0.2, linewidth=0, label="Alarm only: 0.8 to 1.8 %")
    axes.axhspan(-0.8, 0.8, color="white", linewidth=0)
    axes.set(xlabel="Blown fuses in one group", ylabel="dV, % of the bus voltage", xticks=range(4))
    axes.legend()
    return figure


def synchronism_window() -> Figure:
    figure, (axes,) = side_by_side()
    probe, time_s = Probe('[RSYN1]\nbus = "bus"\nslip_hz = 0.2\nclosing_ms = 100\n', ("local", "bus")), times_s(400)

    def releases(point: complex) -> bool:
        """The real part is the present angle in degrees, and the imaginary part the slip in hundredths of a hertz."""
        line = RATED_V * np.exp(1j * (math.radians(point.real) + math.tau * point.imag / 100 * (time_s - time_s[-1])))
        return probe.ends_true("RSYN1.Rel.stVal", waves(moving(0 * line, line)), waves(held(400)))

    points = np.array(outline(releases, 0, 40, 72))
    region(axes, points.real + 1j * points.imag / 100, BLUE)
    axes.text(0, 0, "Released", ha="center", va="center")
    axes.set(xlabel="Angle by which the line leads the bus, degrees", ylabel="Slip of the line, Hz")
    axes.set(xlim=(-30, 30), ylim=(-0.3, 0.3))
    return figure


FIGURES = (thermal_curves, loss_of_field, motor_start, capacitor_differential, synchronism_window)
