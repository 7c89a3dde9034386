"""Overcurrent, voltage, frequency, metering and trip logic."""

import numpy as np
from matplotlib.figure import Figure

from baynode.compiled.struct import new
from baynode.protection.overcurrent import curves
from manual.figures.drawing import GREY, RED, logarithmic, side_by_side, spans, stacked, traces
from manual.figures.probe import BALANCED, RATE, RATED_V, Probe, held, moving, rose_ms, times_s, waves


def overcurrent_curves() -> Figure:
    figure, panels = side_by_side(3, 3.8)
    multiples, curve = np.geomspace(1.1, 50, 60), new(curves.Curve)
    for axes, family in zip(panels, ("iec", "ieee", "us"), strict=True):
        for name in (name for name in curves.CONSTANTS if name.startswith(f"{family}-")):
            curves.configure(curve, name, time_multiplier=1)
            axes.plot(multiples, [curves.operate_time_s(curve, multiple) for multiple in multiples], label=name)
        logarithmic(axes, x=(1, 2, 5, 10, 30, 50), y=(0.01, 0.1, 1, 10, 100, 1000, 10_000))
        axes.set(title=family.upper(), xlabel="Multiple of pickup")
        axes.legend(loc="upper right")
    panels[0].set_ylabel("Operate time, s")
    return figure


def voltage_curves() -> Figure:
    figure, panels = side_by_side(2)
    timings = {
        "definite": "delay_ms = 1000",
        "inverse": "time_multiplier = 0.1",
        "inverse-square": "time_multiplier = 0.02",
    }
    stages = (("PTUV", 80, np.arange(30, 78.1, 2)), ("PTOV", 115, np.arange(118, 171, 2)))
    for axes, (kind, pickup_pct, levels_pct) in zip(panels, stages, strict=True):
        probe = Probe(
            "".join(
                f'[{kind}{number}]\npickup_v = {pickup_pct / 100 * RATED_V}\ncurve = "{curve}"\n{timing}\n'
                for number, (curve, timing) in enumerate(timings.items(), 1)
            )
        )
        shots = [probe.shoot(waves(held(200), held(6000, 0, level / 100 * RATED_V))) for level in levels_pct]
        for number, (curve, timing) in enumerate(timings.items(), 1):
            operate_s = [(rose_ms(events, f"{kind}{number}.Op.general") - 200) / 1000 for events in shots]
            axes.plot(levels_pct, operate_s, label=f"{curve}, {timing}")
        axes.axvline(pickup_pct, color=GREY, linestyle="--", linewidth=1)
        axes.set(title=f"{kind} with pickup at {pickup_pct} %", xlabel="Voltage, % of rated", ylim=(0, 5))
    panels[0].set_ylabel("Operate time, s")
    panels[0].legend(loc="upper left")
    return figure


def frequency_ramp() -> Figure:
    figure, (top, bottom) = stacked(1.9, 1.2)
    time_s = times_s(2200)
    frequency_hz = 50 - np.clip(time_s - 0.6, 0, None)
    voltage = RATED_V * np.exp(2j * np.pi * np.cumsum(frequency_hz - 50) / RATE)
    probe = Probe("[PTUF1]\npickup_hz = 49\n[PFRC1]\npickup_hz_per_s = 0.5\n")
    events = probe.shoot(waves(moving(0 * voltage, voltage)))
    top.plot(1000 * time_s, frequency_hz, label="Injected: falling at 1 Hz/s")
    top.axhline(49, color=RED, linestyle="--", linewidth=1, label="PTUF1 pickup")
    top.set(ylabel="Frequency, Hz", xlim=(400, 2200))
    top.legend()
    names = ("PFRC1.Str", "PFRC1.Op", "PTUF1.Str", "PTUF1.Op")
    traces(bottom, {name: spans(events, f"{name}.general", 2200) for name in names})
    bottom.set_xlabel("Time, ms")
    return figure


def voltage_variations() -> Figure:
    figure, (top, bottom) = stacked(1.9, 1.0)
    steps = ((160, 1), (100, 0.6), (80, 1), (100, 1.2), (80, 1), (100, 0.03), (80, 1))
    states = [held(ms, 0, level * RATED_V) for ms, level in steps]
    events = Probe("[QVVR1]\n").shoot(waves(*states))
    top.plot(1000 * times_s(700), 100 * np.abs(np.vstack(states)[:, 3]) / RATED_V)
    for key, level_pct in (("swell_pct", 110), ("sag_pct", 90), ("interruption_pct", 10)):
        top.axhline(level_pct, color=GREY, linestyle="--", linewidth=0.8)
        top.text(702, level_pct, key, va="center", color=GREY)
    top.set(ylabel="Voltage, % of rated", xlim=(100, 700))
    names = ("DipStr", "SwlStr", "IntrStr")
    traces(bottom, {name: spans(events, f"QVVR1.{name}.stVal", 700) for name in names})
    bottom.set_xlabel("Time, ms")
    return figure


def trip_logic() -> Figure:
    figure, (top, bottom) = stacked(1.4, 1.3)
    load, fault = held(200, 500), held(60, BALANCED * [6000, 500, 500])
    samples = waves(load, fault, load, load, fault, load)
    events = Probe("[PIOC1]\npickup_a = 3000\n[PTRC1]\nsingle_pole = true\n").shoot(samples)
    top.plot(1000 * times_s(920)[::4], samples[::4, 0] / 1000, linewidth=0.8)
    top.set(ylabel="Ia, kA", xlim=(150, 900))
    names = ("PIOC1.Op.phsA", "PTRC1.Tr.phsA", "PTRC1.Tr.phsB", "PTRC1.Tr.phsC")
    traces(bottom, {name: spans(events, name, 920) for name in names})
    bottom.set_xlabel("Time, ms")
    return figure


FIGURES = (overcurrent_curves, voltage_curves, frequency_ramp, voltage_variations, trip_logic)
