"""Measurements for display."""
