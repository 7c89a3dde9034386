"""The figures' common look, and how they are stored."""

import io
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter
from numpy.typing import ArrayLike

from baynode import Event

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, RED, GREEN, ORANGE, PINK, SKY, GREY = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#555555"
_STYLE = {
    "axes.prop_cycle": f"cycler(color={[BLUE, RED, GREEN, ORANGE, PINK, SKY, GREY, '#000000']})",
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "font.size": 9,
    "grid.color": "#e4e4e4",
    "legend.fontsize": 8,
    "legend.edgecolor": "none",
    "svg.fonttype": "none",  # text stays text, which keeps the file small
    "svg.hashsalt": "baynode",  # the same ids in every run
}


def save(draw: Callable[[], Figure], path: Path) -> None:
    text = io.StringIO()
    with matplotlib.style.context(["default", _STYLE]):
        draw().savefig(text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    # A hundredth of a point cannot be seen, and finer digits would differ between machines.
    svg = re.sub(r"(?<=\d\.\d\d)\d{3,}", "", text.getvalue())
    svg = re.sub(r"'DejaVu Sans'[^;\"]*sans-serif", "'DejaVu Sans', sans-serif", svg)
    path.write_text(re.sub(r" *\n *", "\n", svg), "utf-8")


def side_by_side(count: int = 1, height_in: float = 3.4) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(7.6 if count > 1 else 6.2, height_in), layout="constrained")
    return figure, list(figure.subplots(1, count, squeeze=False)[0])


def stacked(*heights_in: float) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(7.2, sum(heights_in) + 0.5), layout="constrained")
    return figure, list(figure.subplots(len(heights_in), sharex=True, height_ratios=heights_in, squeeze=False)[:, 0])


def logarithmic(axes: Axes, *, x: Sequence[float] = (), y: Sequence[float] = ()) -> None:
    """Makes each axis that is given ticks logarithmic, from its first tick to its last."""
    for name, axis, ticks in (("x", axes.xaxis, x), ("y", axes.yaxis, y)):
        if ticks:
            axes.set(**{f"{name}scale": "log", f"{name}lim": (ticks[0], ticks[-1])})
            axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
            axis.set_ticks([], minor=True)
            axis.set_minor_formatter(NullFormatter())


def plane(axes: Axes, title: str, xlabel: str = "R, Ω", ylabel: str = "X, Ω") -> None:
    axes.axhline(0, color=GREY, linewidth=0.6)
    axes.axvline(0, color=GREY, linewidth=0.6)
    axes.set(title=title, xlabel=xlabel, ylabel=ylabel, aspect="equal")


def region(axes: Axes, outline: ArrayLike, colour: str, label: str = "") -> None:
    points = np.asarray(outline)
    axes.fill(points.real, points.imag, facecolor=(colour, 0.12), edgecolor=colour, linewidth=1.4, label=label)


def spans(events: Iterable[Event], ref: str, end_ms: float, value: object = True) -> list[tuple[float, float]]:
    """When the signal had that value."""
    changes = [event for event in events if event.ref == ref]
    ends = [event.t_ms for event in changes[1:]] + [end_ms]
    return [(event.t_ms, until) for event, until in zip(changes, ends, strict=False) if event.value == value]


def traces(axes: Axes, rows: Mapping[str, Sequence[tuple[float, float]]], origin_ms: float = 0) -> None:
    """A bar for each span, as a disturbance record draws its digital channels."""
    for row, (name, times) in enumerate(rows.items()):
        if not times:
            raise ValueError(f"{name} never rose, so the figure would not show what its page says")
        axes.broken_barh([(start - origin_ms, stop - start) for start, stop in times], (row - 0.25, 0.5), color=BLUE)
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set_ylim(len(rows) - 0.4, -0.6)
