"""Matplotlib figures that end as inline SVG. No other module imports matplotlib at run time."""

import contextlib
import gc
import io
import logging
import re
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

if TYPE_CHECKING:
    from matplotlib.axes import Axes

WIDTH_IN = 7.3
"""A4 less its margins, so that a point in a chart is a point on paper."""
PHASE_COLOURS = ("#c8401c", "#d99a00", "#1667b1")
INK, MUTED, RULE, TRIP, INVALID = "#1c2530", "#5d6875", "#dde2e8", "#b3261e", "#e6dff0"

_STYLE = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "text.color": INK,
    "font.size": 8,
    "font.sans-serif": ["DejaVu Sans"],
    "axes.edgecolor": MUTED,
    "axes.labelcolor": MUTED,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-9, 12),
    "grid.color": RULE,
    "grid.linewidth": 0.5,
    "lines.linewidth": 1,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
}
_lock = threading.Lock()


@contextlib.contextmanager
def drawing() -> Iterator[None]:
    """Charts are made inside this. Matplotlib's style is global, and a user's matplotlibrc must not reach it."""
    # Without a home it uses a temporary folder, which is all that is needed, and warns about that.
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    import matplotlib

    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    style: Any = defaults | _STYLE
    with _lock, matplotlib.rc_context(style):
        try:
            yield
        finally:
            gc.collect()  # figures are cycles, which would otherwise pile up between full collections


class Canvas:
    def __init__(self, height_in: float, width_in: float = WIDTH_IN) -> None:
        from matplotlib.figure import Figure

        self._width_in, self._height_in = width_in, height_in
        self._figure = Figure((width_in, height_in))

    def axes(self, left_in: float, top_in: float, width_in: float, height_in: float) -> "Axes":
        """Placed by hand, since automatic layout draws everything twice."""
        across, up = self._width_in, self._height_in
        return self._figure.add_axes(
            (left_in / across, 1 - (top_in + height_in) / up, width_in / across, height_in / up)
        )

    def svg(self, description: str) -> Markup:
        """The description also keeps this chart's ids apart from those of the others on the page."""
        import matplotlib

        text = io.StringIO()
        with matplotlib.rc_context({"svg.hashsalt": description}):
            self._figure.savefig(text, format="svg", transparent=True)
        body = text.getvalue().partition("</metadata>")[2]
        body = re.sub(r'<g id="[^"]*"', "<g", body)
        body = re.sub(r' d="[^"<>]*"', lambda path: re.sub(r"(\.\d\d)\d+", r"\1", path[0]), body)
        head = Markup('<svg viewBox="0 0 {:.1f} {:.1f}" role="img" aria-label="{}">')
        return head.format(72 * self._width_in, 72 * self._height_in, description) + Markup(" ".join(body.split()))
