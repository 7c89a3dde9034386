"""The report of a type test: one HTML page that needs no other file."""

from collections.abc import Sequence
from importlib.metadata import version

import jinja2

from baynode.reports.canvas import drawing
from baynode.reports.page import bay_text, environment
from baynode.tools.typetest.campaign import Campaign
from baynode.tools.typetest.chart import chart
from baynode.tools.typetest.results import NodeResults


def render_report(campaign: Campaign, nodes: Sequence[NodeResults]) -> str:
    template = environment(jinja2.PackageLoader("baynode.tools.typetest")).get_template("typetest.html")
    with drawing():
        return template.render(
            campaign=campaign,
            bay=campaign.bay,
            bay_text=bay_text(campaign.bay),
            version=version("baynode"),
            nodes=nodes,
            counts={each: sum(node.count(each) for node in nodes) for each in ("passed", "failed", "skipped")},
            chart=chart,
        )
