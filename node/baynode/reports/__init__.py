"""The fault report: one HTML file that needs nothing else."""

from baynode.reports.page import render_report

__all__ = ["render_report"]
