"""The faulted loop's impedance against the zones."""

import itertools
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from baynode.reports.canvas import INK, MUTED, TRIP, Canvas
from baynode.reports.findings import Findings
from baynode.reports.phasors import Phasors
from baynode.reports.samples import Floats
from baynode.reports.wording import impedance
from baynode.settings.line import LineData

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ZONE_COLOURS = ("#1667b1", "#2b7f78", "#7a52a8", "#8a6d1d", "#5d6875")
_LOCUS = "#c8401c"
_WIDTH_IN, _HEIGHT_IN = 4.1, 3.7
_FARTHEST = 6
"""Times the zones' extent. With a point further off in view, the zones would be too small to see."""
_MARK_STEP_MS = 1
_ENTRY_CYCLES = 3
_LABEL_ROOM = 0.075
"""Of the chart's height."""


def _times_ms(findings: Findings, measured_ms: float) -> Floats:
    """Close together while the locus moves in, and then spread over the rest of the fault."""
    meter, began_ms = findings.meter, findings.began_ms
    from_ms = began_ms - meter.window_ms if findings.inception_ms is None else began_ms
    until_ms = max(measured_ms, findings.decided_ms)
    entered_ms = min(from_ms + _ENTRY_CYCLES * meter.cycle_ms, until_ms)
    return np.concatenate([np.linspace(from_ms, entered_ms, 120), np.linspace(entered_ms, until_ms, 80)])


def _frame(axes: "Axes", outline_ohm: Phasors, points_ohm: Phasors) -> tuple[complex, float]:
    """Sets equal scales. Gives the view's centre and height."""
    outline_ohm = np.append(outline_ohm, points_ohm[np.abs(points_ohm) < _FARTHEST * np.abs(outline_ohm).max()])
    low = complex(outline_ohm.real.min(), outline_ohm.imag.min())
    high = complex(outline_ohm.real.max(), outline_ohm.imag.max())
    aspect, centre = _WIDTH_IN / _HEIGHT_IN, (low + high) / 2
    height_ohm = 1.25 * max((high - low).imag, (high - low).real / aspect)
    axes.set_xlim(centre.real - aspect * height_ohm / 2, centre.real + aspect * height_ohm / 2)
    axes.set_ylim(centre.imag - height_ohm / 2, centre.imag + height_ohm / 2)
    return centre, height_ohm


def _label(axes: "Axes", at_ohm: complex, text: str, colour: str, offset_pt: tuple[float, float]) -> None:
    side = "left" if offset_pt[0] > 0 else "right"
    place = (at_ohm.real, at_ohm.imag)
    axes.annotate(text, place, offset_pt, textcoords="offset points", color=colour, size=7.5, ha=side, va="center")


def _draw_zones(axes: "Axes", outlines_ohm: dict[str, Phasors], room_ohm: float) -> list[complex]:
    """Gives the places of their labels."""
    labelled_ohm: list[complex] = []
    for (name, outline_ohm), colour in zip(outlines_ohm.items(), itertools.cycle(ZONE_COLOURS)):
        forward = outline_ohm.mean().imag > 0
        axes.fill(outline_ohm.real, outline_ohm.imag, color=colour, alpha=0.05, linewidth=0)
        axes.plot(outline_ohm.real, outline_ohm.imag, color=colour, linestyle="-" if forward else "--")
        edge_ohm = complex(outline_ohm[(outline_ohm * complex(-0.8, -0.6 if forward else 0.6)).real.argmax()])
        if all(abs(edge_ohm - other) > room_ohm / 2 for other in labelled_ohm):
            _label(axes, edge_ohm, name, colour, (-4, 2 if forward else -3))
            labelled_ohm.append(edge_ohm)
    return labelled_ohm


def _point_towards(axes: "Axes", fault_ohm: complex, centre_ohm: complex, height_ohm: float) -> None:
    step_ohm = (fault_ohm - centre_ohm) / abs(fault_ohm - centre_ohm) * height_ohm
    tail, tip = centre_ohm + 0.41 * step_ohm, centre_ohm + 0.49 * step_ohm
    axes.annotate("", (tip.real, tip.imag), (tail.real, tail.imag), arrowprops={"arrowstyle": "-|>", "color": _LOCUS})
    _label(axes, tip, f"off the chart: {impedance(fault_ohm)}", _LOCUS, (-8 if step_ohm.real > 0 else 8, 6))


def locus_chart(findings: Findings, line: LineData, loop: str, measured_ms: float) -> Markup:
    meter, canvas = findings.meter, Canvas(_HEIGHT_IN + 0.5, _WIDTH_IN + 0.65)
    axes = canvas.axes(0.55, 0.08, _WIDTH_IN, _HEIGHT_IN)
    axes.set(xlabel="R (Ω, primary)", ylabel="X (Ω, primary)")
    axes.grid()
    axes.axhline(0, color=MUTED, linewidth=0.5)
    axes.axvline(0, color=MUTED, linewidth=0.5)
    line_ohm = meter.at_frequency(line.z1)
    bay, tuned = findings.disturbance.bay, line.model_copy(update={"z1_ohm": [line_ohm.real, line_ohm.imag]})
    rated_ohm = bay.rated_voltage_v(None) / bay.rated_current_a(None)
    outlines_ohm = {name: x.outline(tuned, rated_ohm, earth="G" in loop) for name, x in findings.zones.items()}
    outline_ohm = np.concatenate([[0, line_ohm], *outlines_ohm.values()])
    fault_ohm, decided_ohm = meter.impedances_ohm(line, loop, [measured_ms, findings.decided_ms])
    centre_ohm, height_ohm = _frame(axes, outline_ohm, np.array([fault_ohm, decided_ohm if findings.trips else 0]))
    room_ohm = _LABEL_ROOM * height_ohm

    def in_view(at_ohm: complex) -> bool:
        off_ohm = at_ohm - centre_ohm
        return max(abs(off_ohm.real), abs(off_ohm.imag)) < 0.46 * height_ohm

    taken_ohm = [*_draw_zones(axes, outlines_ohm, room_ohm), fault_ohm, line_ohm, line_ohm + room_ohm]
    axes.plot([0, line_ohm.real], [0, line_ohm.imag], color=INK, linewidth=1.8, marker="s", markersize=3.5)
    _label(axes, line_ohm, "far bus", INK, (5, 4))
    locus_ohm = meter.impedances_ohm(line, loop, _times_ms(findings, measured_ms))
    axes.plot(locus_ohm.real, locus_ohm.imag, color=_LOCUS, linewidth=1.2)
    axes.plot(fault_ohm.real, fault_ohm.imag, "o", color=_LOCUS, markersize=6, markeredgecolor="white", zorder=4)
    if not in_view(fault_ohm):
        _point_towards(axes, fault_ohm, centre_ohm, height_ohm)
    if findings.trips:
        axes.plot(decided_ohm.real, decided_ohm.imag, "D", color=TRIP, markerfacecolor="none", markersize=7, zorder=5)

    since_ms = np.arange(0, min(_ENTRY_CYCLES * meter.cycle_ms, measured_ms - findings.began_ms), _MARK_STEP_MS)
    for time_ms, at_ohm in zip(since_ms, meter.impedances_ohm(line, loop, findings.began_ms + since_ms), strict=True):
        if in_view(at_ohm) and not any(abs(at_ohm - other) < room_ohm for other in taken_ohm):
            axes.plot(at_ohm.real, at_ohm.imag, "o", color=_LOCUS, markersize=2.8)
            away_pt = 4 if (at_ohm / line_ohm).imag < 0 else -4
            _label(axes, at_ohm, f"{time_ms:.0f} ms", _LOCUS, (away_pt, 4))
            taken_ohm.append(at_ohm)
    return canvas.svg(f"Impedance of loop {loop} against the zones")
