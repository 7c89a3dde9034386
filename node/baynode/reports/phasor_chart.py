"""Phasor diagrams before and during the fault, to one scale where that leaves both readable."""

from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from baynode.reports.canvas import MUTED, PHASE_COLOURS, RULE, WIDTH_IN, Canvas
from baynode.reports.findings import Findings
from baynode.reports.phasors import Phasors
from baynode.reports.samples import Quantity
from baynode.reports.wording import amount

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 121))
_SIDE_IN = 1.75
_OWN_SCALE = 0.2
_SHORTEST_ARROW = 0.06
_LABEL_ROOM = 0.2
"""All three of the outer ring."""


def _draw(axes: "Axes", title: str, quantity: Quantity, phasors: Phasors, full_scale: float) -> None:
    axes.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.3))
    axes.set_axis_off()
    spokes = [end for spoke in CIRCLE[:60:10] for end in (spoke, -spoke, np.nan)]
    web = np.concatenate([CIRCLE, [np.nan], CIRCLE / 2, [np.nan], spokes])
    axes.plot(web.real, web.imag, color=RULE, linewidth=0.6)
    axes.text(0, 1.36, title, ha="center", weight="bold")
    axes.text(0, -1.45, f"outer ring {amount(full_scale, quantity.unit)}", ha="center", color=MUTED, size=7.5)
    labels: list[complex] = []
    for suffix, tip, colour in zip("abc", phasors / full_scale, PHASE_COLOURS, strict=True):
        if not abs(tip) > _SHORTEST_ARROW / 10:
            continue
        if abs(tip) > _SHORTEST_ARROW:
            head = min(0.11, abs(tip) * 0.7)
            shape = {"width": 0.018, "head_width": 0.7 * head, "head_length": head, "length_includes_head": True}
            axes.arrow(0, 0, tip.real, tip.imag, color=colour, linewidth=0, zorder=3, **shape)
        else:
            axes.plot([0, tip.real], [0, tip.imag], color=colour, linewidth=1.2)
        place = tip + 0.16 * tip / abs(tip)
        while any(abs(place - other) < _LABEL_ROOM for other in labels):
            place += 0.5j * _LABEL_ROOM * tip / abs(tip)
        labels.append(place)
        axes.text(place.real, place.imag, quantity.symbol + suffix, color=colour, ha="center", va="center")


def phasor_chart(findings: Findings, turn: complex) -> Markup:
    named = (("before" if findings.disturbed else "", findings.before), ("during", findings.during))
    snapshots = {when: snapshot for when, snapshot in named if snapshot}
    quantities, canvas = findings.meter.samples.quantities, Canvas(_SIDE_IN + 0.35)
    pitch_in = WIDTH_IN / (len(quantities) * len(snapshots))
    left_in = (pitch_in - _SIDE_IN) / 2
    for quantity in quantities:
        is_current = quantity.symbol == "I"
        sets = {when: each.currents_a if is_current else each.voltages_v for when, each in snapshots.items()}
        largest = {when: np.fmax.reduce(np.abs(each), initial=0.02 * quantity.rated) for when, each in sets.items()}
        common = max(largest.values())
        for when, phasors in sets.items():
            full_scale = common if largest[when] > _OWN_SCALE * common else largest[when]
            title = f"{'Currents' if is_current else 'Voltages'} {when}"
            _draw(canvas.axes(left_in, 0.18, _SIDE_IN, _SIDE_IN), title, quantity, phasors * turn, full_scale)
            left_in += pitch_in
    return canvas.svg("Phasor diagrams")
