"""Distance, swings, direction, fault location and the lines that need more care."""

import functools
import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from manual.figures.drawing import BLUE, GREEN, GREY, ORANGE, RED, plane, region, side_by_side, spans, stacked
from manual.figures.probe import (
    BALANCED,
    LINE,
    PHASE_A,
    RATE,
    RATED_V,
    Phasors,
    Probe,
    edge,
    held,
    moving,
    outline,
    polar,
    rose_ms,
    times_s,
    waves,
)

_LINE = TwoSourceLine()
_FAULT_A = 4000  # well above what a converter can give, so that the zones take the source for a machine


def _draw_line(axes: Axes) -> None:
    axes.plot([0, _LINE.z1_ohm.real], [0, _LINE.z1_ohm.imag], "k.-", linewidth=1.5, label="The line")


def _starts_between_phases(probe: Probe, name: str, source_ohm: complex, ohm: complex) -> bool:
    """A steady BC fault that shows `ohm`, fed from this end alone."""
    between = np.array([0, 1, -1]) * (BALANCED[1] - BALANCED[2]) * RATED_V / 2
    currents: Phasors = between / (source_ohm + ohm)
    fault = held(140, currents, RATED_V * BALANCED - source_ohm * currents)
    return probe.ends_true(f"{name}.Str.general", waves(held(100), fault))


def distance_shapes() -> Figure:
    figure, panels = side_by_side(3, 2.5)
    zones = {
        "mho, self": 'polarisation = "self"',
        "mho, cross": 'polarisation = "cross"',
        "quadrilateral": 'characteristic = "quadrilateral"\nphase_blinder_ohm = 20',
        "impedance": 'characteristic = "impedance"',
    }
    static = "reach_pct = 80\nincremental = false\ntransient_guard = false"
    probe = Probe(LINE + "".join(f"[PDIS{n}]\n{static}\n{keys}\n" for n, keys in enumerate(zones.values(), 1)))
    for number, (name, panel) in enumerate(zip(zones, (0, 0, 1, 2), strict=True), 1):
        starts = functools.partial(_starts_between_phases, probe, f"PDIS{number}", _LINE.near_z1_ohm)
        colour = RED if "cross" in name else BLUE
        region(panels[panel], outline(starts, 0.4 * _LINE.z1_ohm, 21, 60), colour, name.removeprefix("mho, "))
    panels[0].legend(loc="upper left", handlelength=1)
    for axes, title in zip(panels, ("mho", "quadrilateral", "impedance"), strict=True):
        _draw_line(axes)
        plane(axes, title, ylabel="X, Ω" if title == "mho" else "")
        axes.set(xlim=(-17, 17), ylim=(-4, 19))
    return figure


def power_swing() -> Figure:
    figure, (axes,) = side_by_side(1, 3.6)
    probe = Probe(LINE + "[PDIS2]\nreach_pct = 120\ndelay_ms = 400\n[RPSB1]\n[PPAM1]\n")
    time_s = times_s(1220)
    far_v = 0.95 * RATED_V * np.exp(-1j * np.radians(20 + 360 * np.clip(time_s - 0.3, 0, None)))
    current = (RATED_V - far_v) / (_LINE.near_z1_ohm + _LINE.z1_ohm + _LINE.far_z1_ohm)
    voltage = RATED_V - _LINE.near_z1_ohm * current
    events, locus = probe.shoot(waves(moving(current, voltage))), voltage / current
    reach = 1.2 * _LINE.z1_ohm
    region(axes, reach / 2 * (1 + np.exp(1j * np.linspace(0, math.tau, 60))), BLUE, "Zone 2")
    _draw_line(axes)
    axes.plot(locus.real[::20], locus.imag[::20], color=GREY, linewidth=1, label="The swing, from right to left")
    ((start_ms, stop_ms),) = spans(events, "RPSB1.BlkZn.stVal", 1220)
    blocked = locus[round(start_ms * RATE / 1000) : round(stop_ms * RATE / 1000) : 20]
    axes.plot(blocked.real, blocked.imag, color=ORANGE, linewidth=3, label="RPSB1.BlkZn")
    for name, marker in (("Str", "o"), ("Op", "s")):
        point = locus[round(rose_ms(events, f"PPAM1.{name}.general") * RATE / 1000)]
        axes.plot(point.real, point.imag, marker, color=RED, label=f"PPAM1.{name} rises")
    plane(axes, "")
    axes.set(xlim=(-35, 55), ylim=(-8, 26))
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def direction_sectors() -> Figure:
    figure, panels = side_by_side(2, 3.8)
    probe = Probe(LINE + '[RDIR1]\n[RDIR2]\nquantity = "zero-sequence"\n')

    def says(ref: str, angle_deg: complex) -> bool:
        current = polar(_FAULT_A, angle_deg.real)
        fault = held(100, current) if "RDIR1" in ref else held(100, current * PHASE_A, BALANCED * [0.5, 1, 1] * RATED_V)
        return probe.ends_true(ref, waves(held(100, 200), fault))

    for axes, name, title in zip(panels, ("RDIR1", "RDIR2"), ("phase", "zero-sequence"), strict=True):
        for output, middle_deg, colour in (("Fwd", -80, BLUE), ("Rev", 100, RED)):
            decides = functools.partial(says, f"{name}.{output}.general")
            first, last = (edge(decides, middle_deg, middle_deg + turn).real for turn in (-120, 120))
            region(axes, [0, *np.exp(1j * np.radians(np.linspace(first, last, 40)))], colour)
            label = polar(0.6, (first + last) / 2)
            axes.text(
                label.real,
                label.imag,
                f"{output}\n{first:.0f}° to {last:.0f}°".replace("-", "−"),
                ha="center",
                va="center",
            )
        axes.annotate("", (1.15, 0), (0, 0), arrowprops={"arrowstyle": "->"})
        axes.text(1.17, 0, "Va" if name == "RDIR1" else "−V0", va="center")
        axes.set(title=f"{title}: the angle of {'Ia' if name == 'RDIR1' else 'I0'}", aspect="equal", xlim=(-1.1, 1.4))
        axes.set_axis_off()
    return figure


def location_errors() -> Figure:
    figure, (axes,) = side_by_side()
    methods = {"reactance": "", "takagi": "", "unaligned": 'remote = ["far"]', "aligned": 'remote = ["far"]'}
    sections = (f'[RFLO{n}]\nmethod = "{name}"\n{keys}\n' for n, (name, keys) in enumerate(methods.items(), 1))
    trip = '[PTOC1]\nquantity = "residual"\npickup_a = 300\ndelay_ms = 40\n'
    probe, resistances = Probe(LINE + trip + "".join(sections), ("local", "far")), range(0, 31, 5)
    found_km = []
    for resistance_ohm in resistances:
        ends = LineStudy(_LINE, [Fault("AG", 60, 0.2, resistance_ohm)], RATE).advance(len(times_s(400)))
        events = probe.shoot(ends["near"], ends["far"])
        reported = {event.ref: float(event.value) for event in events if event.ref.endswith("FltDiskm")}
        found_km.append([reported[f"RFLO{number}.FltDiskm"] for number in range(1, 5)])
    for name, distances, style in zip(methods, np.transpose(found_km), ("o-", "o-", "o-", "x--"), strict=True):
        axes.plot(resistances, distances, style, label=name)
    axes.set(xlabel="Fault resistance, Ω", ylabel="Reported distance, km")
    axes.legend()
    return figure


def series_capacitor() -> Figure:
    figure, (axes,) = side_by_side()
    capacitor_ohm, line_ohm = 6, _LINE.z1_ohm
    places = np.array([0, 50, 50, 100])
    axes.plot(places, places / 100 * line_ohm.imag - [0, 0, capacitor_ohm, capacitor_ohm], "k", label="A bolted fault")
    zone = "[PDIS1]\nreach_pct = 80\nincremental = false\ntransient_guard = false\n[PTRC1]\n"
    for keys, colour, label in (("", RED, "not given"), ("series_capacitor_at = 50\n", BLUE, "given")):
        probe = Probe(f"{LINE}series_capacitor_ohm = {capacitor_ohm}\n{keys}{zone}")
        starts = functools.partial(_starts_between_phases, probe, "PDIS1", _LINE.near_z1_ohm)
        reach = edge(starts, 0.2 * line_ohm, line_ohm)
        axes.axhline(reach.imag, color=colour, linestyle="--", label=f"Zone 1's reach, the capacitor's place {label}")
    axes.set(
        xlabel="Place of the fault, % of the line", ylabel="Reactance at the relay, Ω", xlim=(0, 100), ylim=(0, 14)
    )
    figure.legend(loc="outside lower center")
    return figure


def converter_currents() -> Figure:
    figure, panels = stacked(1.6, 1.6)
    line = TwoSourceLine(far_converter={"kind": "no-i2", "rating_mva": 400, "active_pu": 0.8})
    ends = LineStudy(line, [Fault("BC", 50, 0.1)], RATE).advance(len(times_s(200)))
    for axes, end, title in zip(panels, ("near", "far"), ("Grid end", "Plant end"), strict=True):
        for column, (phase, colour) in enumerate(zip("ABC", (BLUE, RED, GREEN), strict=True)):
            axes.plot(1000 * times_s(200)[::2] - 100, ends[end][::2, column] / 1000, color=colour, lw=1, label=phase)
        axes.set(ylabel=f"{title}, kA", xlim=(-40, 100))
    panels[0].legend(ncols=3, loc="upper left")
    panels[1].set_xlabel("Time from the fault, ms")
    return figure


FIGURES = (distance_shapes, power_swing, direction_sectors, location_errors, series_capacitor, converter_currents)
