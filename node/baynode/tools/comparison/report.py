"""The comparison as one HTML page."""

import jinja2
import numpy as np
from markupsafe import Markup

from baynode.reports.canvas import INK, MUTED, PHASE_COLOURS, RULE, Canvas, drawing
from baynode.reports.page import environment
from baynode.tools.comparison.trials import HARMONICS, SETTLED, Comparison, Trial

_SIDE_IN, _GAP_IN = 1.95, 0.48


def _charts(comparison: Comparison, trial: Trial) -> Markup:
    canvas, bay, final_ohm = Canvas(_SIDE_IN + 0.55), comparison.bay, comparison.final_ohm
    response, settling, plane = (
        canvas.axes(_GAP_IN + n * (_SIDE_IN + _GAP_IN), 0.1, _SIDE_IN, _SIDE_IN) for n in range(3)
    )
    response.set(xlabel="frequency, Hz", ylabel="gain", xlim=(0, HARMONICS[-1] * bay.device.frequency_hz))
    if trial.gains is None:
        response.text(0.5, 0.5, "not a linear filter", color=MUTED, ha="center", transform=response.transAxes)
    else:
        response.plot(HARMONICS * bay.device.frequency_hz, trial.gains, color=PHASE_COLOURS[2])
    settling.set(xlabel="ms", ylabel="|Z| over its final value", ylim=(0, 2))
    settling.axhspan(1 - SETTLED, 1 + SETTLED, color=RULE)
    settling.plot(comparison.times_ms, np.abs(trial.locus_ohm / final_ohm).clip(max=3), color=PHASE_COLOURS[0])

    assert bay.line
    rated_ohm = bay.rated_voltage_v(None) / bay.rated_current_a(None)
    outline_ohm = comparison.zone.outline(bay.line, rated_ohm, earth="G" in comparison.loop)
    span_ohm = 1.3 * max(np.abs(outline_ohm).max(), abs(final_ohm))
    plane.set(
        xlabel="R, Ω", ylabel="X, Ω", xlim=(-0.6 * span_ohm, 0.9 * span_ohm), ylim=(-0.3 * span_ohm, 1.2 * span_ohm)
    )
    plane.plot(outline_ohm.real, outline_ohm.imag, color=PHASE_COLOURS[2])
    plane.plot(trial.locus_ohm.real, trial.locus_ohm.imag, color=PHASE_COLOURS[0])
    plane.plot(final_ohm.real, final_ohm.imag, "o", color=INK, markersize=3)
    for axes in (response, settling, plane):
        axes.grid()
    return canvas.svg(f"Frequency response, settling and impedance locus of {trial.estimator}")


def rows(comparison: Comparison) -> list[tuple[str, ...]]:
    def cell(value: float | None, form: str) -> str:
        return "-" if value is None else format(value, form)

    head = ("Estimator", "Zone starts, ms", f"Within {100 * SETTLED:g} %, ms", "Overreach, %", "Noise gain")
    return [
        head,
        *(
            (
                x.estimator,
                cell(x.start_ms, ".1f"),
                cell(x.settled_ms, ".1f"),
                f"{x.overreach_pct:.1f}",
                cell(x.noise_gain, ".2f"),
            )
            for x in comparison.trials
        ),
    ]


def render_report(comparison: Comparison) -> str:
    template = environment(jinja2.PackageLoader("baynode.tools.comparison")).get_template("comparison.html")
    with drawing():
        charts = {each.estimator: _charts(comparison, each) for each in comparison.trials}
        return template.render(comparison=comparison, rows=rows(comparison), charts=charts)
