"""The plot of a sheet: what was expected as lines, and what was measured as marks."""

import itertools
from collections.abc import Sequence
from typing import TYPE_CHECKING, Final

from markupsafe import Markup

from baynode.reports.canvas import INK, MUTED, TRIP, WIDTH_IN, Canvas
from baynode.tools.typetest.results import Heading, Limit, Plot, Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS: Final = ("#1667b1", "#d99a00", "#246b45", "#7a4fb0", "#5d6875")
_MARKS: Final = "os^D"


def _point(plot: Plot, result: Result, value: object) -> complex | None:
    if result.at is None or isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return value * result.at if plot.plane else complex(result.at.real, value)


def _parts(points: Sequence[complex | None]) -> tuple[list[float], list[float]]:
    return [x.real for x in points if x is not None], [x.imag for x in points if x is not None]


def _draw_series(axes: "Axes", plot: Plot, results: list[Result], name: str, colour: str, mark: str) -> None:
    expected = _parts([_point(plot, each, each.expected) for each in results])
    is_limit = isinstance(results[0].tolerance, Limit)
    if is_limit:
        axes.plot(*expected, color=TRIP, linestyle="--", linewidth=0.7, label=f"limit: {results[0].tolerance_text}")
    else:
        axes.plot(*expected, color=colour, linewidth=0.8)
    if not is_limit and not plot.plane:
        margins = [each.tolerance.margin(each.expected) for each in results]  # type: ignore[union-attr, arg-type]
        low, high = ([y + sign * margin for y, margin in zip(expected[1], margins, strict=True)] for sign in (-1, 1))
        axes.fill_between(expected[0], low, high, color=colour, alpha=0.12, linewidth=0)
    measured = _parts([_point(plot, each, each.measured) for each in results])
    axes.plot(
        *measured, mark, color=colour, markersize=3.5, linestyle="-" if is_limit else "", label=name or "measured"
    )
    failed = [_point(plot, x, x.measured) or _point(plot, x, x.expected) for x in results if x.verdict == "failed"]
    if failed:
        axes.plot(*_parts(failed), "x", color=TRIP, markersize=8, label="failed")


def _scale(axes: "Axes", plot: Plot) -> None:
    from matplotlib import ticker

    for is_log, axis, set_scale in (
        (plot.log_x, axes.xaxis, axes.set_xscale),
        (plot.log_y, axes.yaxis, axes.set_yscale),
    ):
        if is_log:
            set_scale("log")
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
            axis.set_minor_locator(ticker.NullLocator())
    if plot.plane:
        axes.axhline(0, color=INK, linewidth=0.5)
        axes.axvline(0, color=INK, linewidth=0.5)
        axes.set_aspect("equal", "datalim")


def chart(node: str, heading: Heading, results: Sequence[Result]) -> Markup | None:
    """Inside `drawing()`. None if the sheet has nothing to plot."""
    plot, series = heading.plot, dict[str, list[Result]]()
    for result in results:
        if plot and not result.skipped and _point(plot, result, result.expected) is not None:
            series.setdefault(result.series, []).append(result)
    if not plot or not series:
        return None
    height_in = 3.4 if plot.plane else 2.2
    canvas = Canvas(height_in)
    axes = canvas.axes(0.65, 0.1, WIDTH_IN - 2.4, height_in - 0.5)
    # Many series come in pairs, such as two kinds of fault, which then share a colour.
    marks = _MARKS[: -(-len(series) // len(_COLOURS))]
    for (name, each), (colour, mark) in zip(series.items(), itertools.cycle(itertools.product(_COLOURS, marks))):
        _draw_series(axes, plot, each, name, colour, mark)
    _scale(axes, plot)
    axes.grid(True)
    axes.set(xlabel=plot.x_label, ylabel=plot.y_label or heading.unit)
    by_label = dict(zip(*reversed(axes.get_legend_handles_labels()), strict=True))
    axes.legend(
        by_label.values(),
        by_label,
        loc="upper left",
        bbox_to_anchor=(1.01, 1.04),
        frameon=False,
        fontsize=7,
        labelcolor=MUTED,
        labelspacing=0.3,
    )
    return canvas.svg(f"{node}: {heading.title}")
