"""The fault report."""

from baynode.records.disturbance import Disturbance


def render_report(disturbance: Disturbance) -> str:
    raise NotImplementedError
