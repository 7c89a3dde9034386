"""Puts the parts of the report into its template."""

import functools

import jinja2
import numpy as np
from markupsafe import Markup

from baynode.bay.bay_file import BayFile
from baynode.records.disturbance import Disturbance
from baynode.reports import tables, wording
from baynode.reports.canvas import drawing
from baynode.reports.findings import Findings, examine
from baynode.reports.locus_chart import ZONE_COLOURS, locus_chart
from baynode.reports.oscillograms import oscillograms
from baynode.reports.phasor_chart import phasor_chart
from baynode.reports.summary import summarise

_LONGEST_BAY_TEXT = 20_000


def _finalise(value: object) -> object:
    return wording.visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def environment(*others: jinja2.BaseLoader) -> jinja2.Environment:
    """With this report's templates, and those of any that shares its style."""
    made = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader("baynode.reports"), *others]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_finalise,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters |= {"number": wording.number, "impedance": wording.impedance}
    return made


@functools.cache
def _template() -> jinja2.Template:
    return environment().get_template("report.html")


def bay_text(bay: BayFile) -> str:
    return wording.clipped(bay.text.replace("\r\n", "\n"), _LONGEST_BAY_TEXT)


def _locus(findings: Findings) -> dict[str, object] | None:
    line, loop, during = findings.disturbance.bay.line, findings.loop, findings.during
    if not (line and loop and during):
        return None
    fault_ohm = complex(findings.meter.impedances_ohm(line, loop, during.t_ms))
    if not np.isfinite(fault_ohm):
        return None
    return {"svg": locus_chart(findings, line, loop, during.t_ms), "fault_ohm": fault_ohm}


def render_report(disturbance: Disturbance) -> str:
    # NaN stands for a missing sample throughout, and is meant to spread.
    with np.errstate(invalid="ignore"), drawing():
        findings = examine(disturbance)
        reference, turn = tables.reference_turn(findings)
        return _template().render(
            disturbance=disturbance,
            bay=disturbance.bay,
            bay_text=bay_text(disturbance.bay),
            origin=" ".join(wording.utc(disturbance.origin_ns, 0)),
            findings=findings,
            summary=summarise(findings),
            trips=tables.trip_listing(findings),
            oscillograms=list(oscillograms(findings)),
            phasor_svg=phasor_chart(findings, turn) if findings.before or findings.during else None,
            phasor_tables=tables.phasor_tables(findings),
            reference=reference,
            locus=_locus(findings),
            zone_colours=ZONE_COLOURS,
            events=tables.event_listing(findings),
            streams=tables.stream_rows(findings),
            settings=tables.setting_groups(findings),
        )
