"""The fault report: one HTML file that needs nothing else."""

from baynode.records.report.page import render_report

__all__ = ["render_report"]
