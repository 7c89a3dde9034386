"""Measurements for display, metering and supervision. None of them trips."""
