"""Currents and voltages over the digital traces, on one time axis."""

import dataclasses
import math
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from baynode.reports.canvas import INK, INVALID, MUTED, PHASE_COLOURS, RULE, TRIP, WIDTH_IN, Canvas
from baynode.reports.findings import Findings
from baynode.reports.history import FLAG_LETTERS, History, split_ref
from baynode.reports.samples import Quantity, Samples, Span

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LEFT_IN, _RIGHT_IN, _TOP_IN, _BOTTOM_IN, _GAP_IN, _TRACE_IN = 1.1, 0.15, 0.3, 0.38, 0.12, 0.155
_PLOT_IN = WIDTH_IN - _LEFT_IN - _RIGHT_IN
_COLUMNS = 500
"""Each is a third of a millimetre on paper."""
_MOST_TRACES, _LONGEST_NAME = 24, 20
_MOST_TRIP_LINES = 10
_BAR_COLOURS = {"Tr": TRIP, "Op": "#34465c", "Str": "#7c8fa6"}
_OTHER_BAR = "#2b7f78"


@dataclasses.dataclass(frozen=True)
class Layout:
    panel_in: float
    columns: int
    traces: bool


DETAIL = Layout(1.45, _COLUMNS, traces=True)
FURTHER_DETAIL = Layout(0.95, _COLUMNS, traces=True)
STRIP = Layout(0.62, _COLUMNS // 2, traces=False)


def changed_signals(history: History, window: Span) -> list[str]:
    """The digital signals that changed in the window, trips last. The flags of one data object count as one."""
    refs: dict[str, None] = {}
    for ref, events in history.changes.items():
        data_object, attribute = split_ref(ref)
        if isinstance(events[0].value, bool) and any(window[0] <= event.t_ms <= window[1] for event in events):
            refs[f"{data_object}.general" if attribute in FLAG_LETTERS else ref] = None
    return sorted(refs, key=lambda ref: ref.endswith(".Tr.general"))


def _kept(refs: list[str]) -> list[str]:
    trips = [ref for ref in refs if ref.endswith(".Tr.general")][: _MOST_TRACES // 2]
    return [ref for ref in refs if not ref.endswith(".Tr.general")][: _MOST_TRACES - len(trips)] + trips


def _bars(spans: list[Span], window: Span) -> list[Span]:
    """As (from, width). None is too thin to see, and those that would touch are one."""
    least_ms = (window[1] - window[0]) / _COLUMNS
    merged: list[list[float]] = []
    for from_ms, until_ms in spans:
        if until_ms < window[0] or from_ms > window[1]:
            continue
        from_ms = max(from_ms, window[0])
        until_ms = max(min(until_ms, window[1]), from_ms + least_ms)
        if merged and from_ms <= merged[-1][1] + least_ms:
            merged[-1][1] = until_ms
        else:
            merged.append([from_ms, until_ms])
    return [(from_ms, until_ms - from_ms) for from_ms, until_ms in merged]


def _draw_quantity(axes: "Axes", samples: Samples, quantity: Quantity, window: Span, columns: int) -> None:
    rows = samples.rows(*window)
    values, peak = quantity.values[rows], quantity.peak(rows)
    limit = 1.08 * max(peak, 0.02 * quantity.rated)
    scale, prefix = (1000, "k") if limit >= 2000 else (1, "")
    stride = math.ceil(len(values) / columns) if len(values) > 3 * columns else 1
    starts = np.arange(0, len(values), stride)
    times_ms = samples.time_ms(rows.start) + (starts + (stride - 1) / 2) * samples.period_ms
    for phase, colour in enumerate(PHASE_COLOURS):
        # The least and the greatest of each column, so that no peak is lost.
        low, high = (extreme.reduceat(values[:, phase], starts) / scale for extreme in (np.fmin, np.fmax))
        if stride == 1:
            axes.plot(times_ms, low, color=colour, linewidth=0.9)
        else:
            axes.fill_between(times_ms, low, high, color=colour, linewidth=0.6, alpha=0.7)
        label = quantity.symbol + "abc"[phase]
        offset_pt = (-72, 10 - 10 * phase)
        axes.annotate(
            label, (0, 0.5), offset_pt, "axes fraction", "offset points", color=colour, weight="bold", va="center"
        )

    invalid = np.logical_or.reduceat(quantity.invalid[rows], starts)
    for phase in range(3):
        invalid |= np.isnan(np.maximum.reduceat(values[:, phase], starts))
    width_ms = stride * samples.period_ms
    if bars := _bars([(each - width_ms / 2, each + width_ms / 2) for each in times_ms[invalid]], window):
        axes.broken_barh(bars, (-limit / scale, 2 * limit / scale), color=INVALID, linewidth=0, zorder=0)
        from_ms, widest_ms = max(bars, key=lambda bar: bar[1])
        margin_ms = (window[1] - window[0]) / 14
        at_ms = min(max(from_ms + widest_ms / 2, window[0] + margin_ms), window[1] - margin_ms)
        mark = axes.text(
            at_ms, 0.85 * limit / scale, "unfit or missing", color="#5b3f8c", size=7, ha="center", va="top"
        )
        mark.set_bbox({"facecolor": INVALID, "linewidth": 0, "pad": 1})
    axes.set_ylim(-limit / scale, limit / scale)
    axes.locator_params(axis="y", nbins=6 if axes.bbox.height > 100 else 3)
    axes.text(-0.075, 0.5, prefix + quantity.unit, color=MUTED, ha="center", va="center", transform=axes.transAxes)
    axes.grid(axis="y")


def _draw_traces(axes: "Axes", history: History, refs: list[str], window: Span) -> None:
    span_ms = window[1] - window[0]
    for row, ref in enumerate(refs):
        data_object = split_ref(ref)[0]
        axes.plot(window, (row, row), color=RULE, linewidth=0.8, zorder=1)
        name = data_object if len(data_object) <= _LONGEST_NAME else f"…{data_object[1 - _LONGEST_NAME :]}"
        axes.text(window[0] - span_ms / 120, row, name, size=7.5 if len(name) < 17 else 6, ha="right", va="center")
        if invalid := _bars(history.spans(f"{data_object}.q", "invalid"), window):
            axes.broken_barh(invalid, (row - 0.5, 1), color=INVALID, linewidth=0, zorder=0)
        colour = _BAR_COLOURS.get(data_object.partition(".")[2], _OTHER_BAR)
        bars = _bars(history.spans(ref), window)
        axes.broken_barh(bars, (row - 0.36, 0.72), color=colour, linewidth=0, zorder=3)
        flags = (event.t_ms for flag in FLAG_LETTERS for event in history.changes.get(f"{data_object}.{flag}", []))
        changes_ms = sorted({*(bar[0] for bar in bars), *(each for each in flags if window[0] < each < window[1])})
        for from_ms, until_ms in zip(changes_ms, [*changes_ms[1:], window[1]], strict=False):
            if until_ms - from_ms > span_ms / 20 and (letters := history.letters(data_object, from_ms)):
                axes.text(from_ms + span_ms / 200, row + 0.04, " ".join(letters), color="white", size=6.5, va="center")
    axes.set_ylim(len(refs) - 0.4, -0.6)
    axes.set_yticks([])


def _draw_moments(panels: list["Axes"], findings: Findings, window: Span, labelled: bool) -> None:
    moments = [(trip.t_ms, "trip", TRIP, "center") for trip in findings.trips if window[0] <= trip.t_ms <= window[1]]
    del moments[_MOST_TRIP_LINES:]
    if findings.inception_ms is not None:
        moments.append((findings.inception_ms, "inception (est.)", INK, "right"))
    if findings.stopped_ms:
        moments.append((max(findings.stopped_ms.values()), "current stopped", MUTED, "left"))
    span_ms, labels_ms = window[1] - window[0], list[float]()
    for time_ms, label, colour, side in moments:
        if not window[0] <= time_ms <= window[1]:
            continue
        for axes in panels:
            axes.axvline(time_ms, color=colour, linewidth=0.7, linestyle=(0, (4, 2)), zorder=2.5)
        if labelled:
            crowded = any(abs(time_ms - each) < span_ms / 40 for each in labels_ms)
            panels[0].annotate(
                label,
                (time_ms, 1),
                (0, 11 if crowded else 2),
                xycoords=panels[0].get_xaxis_transform(),
                textcoords="offset points",
                color=colour,
                size=7.5,
                ha=side,
                va="bottom",
            )
            labels_ms.append(time_ms)


def waveform_chart(
    findings: Findings, samples: Samples, window: Span, layout: Layout, description: str, boxed: tuple[Span, ...] = ()
) -> tuple[Markup, int]:
    """With the number of digital traces that there was no room for. `boxed` marks the windows of other charts."""
    changed = changed_signals(findings.history, window) if layout.traces else []
    refs = _kept(changed)
    heights_in = [layout.panel_in] * len(samples.quantities) + ([_TRACE_IN * (len(refs) + 0.2)] if refs else [])
    top_in = _TOP_IN if layout.traces else 0.08
    canvas = Canvas(top_in + sum(heights_in) + _GAP_IN * (len(heights_in) - 1) + _BOTTOM_IN)
    panels = []
    for height_in in heights_in:
        panels.append(canvas.axes(_LEFT_IN, top_in, _PLOT_IN, height_in))
        top_in += height_in + _GAP_IN
    for axes, quantity in zip(panels, samples.quantities, strict=False):
        _draw_quantity(axes, samples, quantity, window, layout.columns)
        for from_ms, until_ms in boxed:
            axes.axvspan(from_ms, until_ms, fill=False, edgecolor=INK, linewidth=0.8, zorder=4, clip_on=False)
    if refs:
        _draw_traces(panels[-1], findings.history, refs, window)
    if not boxed:
        _draw_moments(panels, findings, window, labelled=layout.traces)
    for axes in panels:
        axes.set_xlim(window)
        axes.grid(axis="x")
        axes.tick_params(labelbottom=axes is panels[-1])
    panels[-1].set_xlabel("Time (ms)")
    return canvas.svg(description), len(changed) - len(refs)
